// Asking the server, and showing what it refuses beside the field concerned.

const RETRY = 1000; // ms

export class Refused extends Error {
  constructor(message, problems = [{ message }]) {
    super(message);
    this.problems = problems;
  }
}

class Unanswered extends Refused {}

export const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

export async function ask(url, options) {
  let response;
  try {
    response = await fetch(url, options);
    await response.clone().blob(); // The connection may also break in the middle of an answer.
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Unanswered("The server does not answer. Check the connection, and that it is running.");
  }
  if (response.ok) return response;
  const body = await response.json().catch(() => ({}));
  // A proxy answers with these for a server that it cannot reach.
  const Kind = [502, 503, 504].includes(response.status) ? Unanswered : Refused;
  const message = body.message ?? `The server answered ${response.status}.`;
  throw Object.assign(new Kind(message, body.problems), { status: response.status });
}

// Repeats `request` until it is answered, or until `goOn`, told of each failure, says false.
export async function persist(request, goOn) {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof Unanswered && goOn(error))) throw error;
      await pause(RETRY);
    }
  }
}

export async function saveAs(response, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = name ?? response.headers.get("Content-Disposition").match(/filename="(.*)"/)[1];
  link.click();
}

// A download that is refused says why beside its link, where a browser would only say "failed".
export function watchDownloads(area) {
  area.addEventListener("click", async (event) => {
    const link = event.target.closest("a[download]");
    if (!link) return;
    event.preventDefault();
    area.querySelector(".downloads + .undelivered")?.remove();
    try {
      await saveAs(await ask(link.href));
    } catch (error) {
      link.parentElement.after(notice(error.message, "fail undelivered"));
    }
  });
}

export function notice(text, kind = "fail") {
  const paragraph = document.createElement("p");
  paragraph.className = `notice ${kind}`;
  paragraph.textContent = text;
  return paragraph;
}

// What the page calls a field: its label in a form, or the heading of its column.
export function labelOf(field) {
  const name = CSS.escape(field);
  const column = document.querySelector(`template[data-field="${name}"]`)?.content;
  const label = column?.querySelector("th") ?? document.querySelector(`label[for="${name}"]`);
  return label?.firstElementChild?.textContent ?? field;
}

export function describe(problem) {
  const named = ["sheet", "row", "column", "axis"].filter((key) => problem[key]);
  const place = [problem.file, ...named.map((key) => `${key} ${problem[key]}`)];
  const subject = [problem.field && labelOf(problem.field), problem.value && `"${problem.value}"`];
  const parts = [place.filter(Boolean).join(", "), subject.filter(Boolean).join(" ")];
  return [...parts, problem.message].filter(Boolean).join(": ");
}

export const notices = ({ problems, message }) =>
  (problems ?? [{ message }]).map((problem) => notice(describe(problem)));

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

// What has changed is at the top of a result, wherever in it the user pressed.
export function turnTo(result) {
  result.focus({ preventScroll: true });
  const { top } = result.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) result.scrollIntoView();
}

// Calls `apply` with the edits of whichever fix is pressed within `area`.
export function onFix(area, apply) {
  area.addEventListener("click", (event) => {
    const button = event.target.closest("[data-edits]");
    if (button) apply(JSON.parse(button.dataset.edits));
  });
}
