// The axis view: the URL follows the form, and the result follows the URL.

import { ask, clearProblems, markProblems, notice, onFix, reveal } from "./requests.js";

const PAUSE = 200; // ms without typing before the server is asked

const form = document.getElementById("axis");
const result = document.getElementById("result");
const status = document.getElementById("status");
const controlOf = ({ field }) => form.elements.namedItem(field);
let timer;
let pending;

async function show(query) {
  const { signal } = (pending = new AbortController());
  try {
    const html = query && (await (await ask(`/axis/result?${query}`, { signal })).text());
    clearProblems(form);
    // The server has escaped every value in it.
    result.innerHTML = html || document.getElementById("welcome").innerHTML;
    const headline = result.querySelectorAll(".headline > :not(.about)");
    status.textContent = [...headline].map((part) => part.textContent).join(" ");
  } catch (error) {
    if (signal.aborted) return;
    // The last result goes, because it is no answer to what the form now says.
    clearProblems(form);
    markProblems(error.problems ?? [], controlOf);
    result.replaceChildren(...error.message.split("\n").map((line) => notice(line)));
    status.textContent = "No result: see the marked fields.";
  }
  result.removeAttribute("aria-busy");
}

function update(pause) {
  clearTimeout(timer);
  pending?.abort();
  result.setAttribute("aria-busy", "true");
  timer = setTimeout(() => {
    const given = [...new FormData(form)].filter(([, value]) => value.trim());
    const query = new URLSearchParams(given).toString();
    history.replaceState(null, "", query ? `/?${query}` : "/");
    show(query);
  }, pause);
}

form.addEventListener("input", () => update(PAUSE));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  result.focus();
});
status.addEventListener("click", () => result.scrollIntoView());

onFix(result, (edits) => {
  // A step in the history, so that Back takes the change away again.
  history.pushState(null, "", location.href);
  for (const edit of edits) {
    const control = controlOf(edit);
    control.value = edit.text;
    reveal(control);
  }
  update(0);
  result.focus();
});
addEventListener("popstate", () => location.reload());

show(location.search.slice(1));
