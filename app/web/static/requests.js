// Asking the server, and showing what it refuses beside the field concerned.

export class Refused extends Error {
  constructor(message, problems = [{ message }]) {
    super(message);
    this.problems = problems;
  }
}

export async function ask(url, options) {
  let response;
  try {
    response = await fetch(url, options);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Refused("The server does not answer. Is shaftmate serve still running?");
  }
  if (response.ok) return response;
  const body = await response.json().catch(() => ({}));
  throw new Refused(body.message ?? `The server answered ${response.status}.`, body.problems);
}

export function notice(text, kind = "fail") {
  const paragraph = document.createElement("p");
  paragraph.className = `notice ${kind}`;
  paragraph.textContent = text;
  return paragraph;
}

export function clearProblems(form) {
  for (const message of form.querySelectorAll(".problem")) message.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

// `controlOf` gives the control that a problem is about, if the page has one.
export function markProblems(problems, controlOf) {
  problems.forEach((problem, number) => {
    const control = problem.field && controlOf(problem);
    if (!control) return;
    const message = document.createElement("p");
    message.className = "problem";
    message.id = `problem-${number}`;
    message.textContent = problem.message;
    control.after(message);
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", message.id);
    reveal(control);
  });
}

export function reveal(control) {
  control.closest("details")?.setAttribute("open", "");
}

// Calls `apply` with the edits of whichever fix is pressed within `area`.
export function onFix(area, apply) {
  area.addEventListener("click", (event) => {
    const button = event.target.closest("[data-edits]");
    if (button) apply(JSON.parse(button.dataset.edits));
  });
}
