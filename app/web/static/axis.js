// The axis and replace views: the URL follows the form, and the result follows the URL.

import { recall, remember } from "./memory.js";
import {
  ask, clearProblems, markProblems, notices, onFix, persist, reveal, turnTo, watchDownloads,
} from "./requests.js";
import { filled, setValue } from "./values.js";

const PAUSE = 200; // ms without typing before the server is asked

const form = document.querySelector("form[data-result]");
const result = document.getElementById("result");
const status = document.getElementById("status");
const controlOf = ({ field }) => form.elements.namedItem(field);
let timer;
let pending;

// The last result goes, because it is no answer to what the form now says.
function refuse(error) {
  clearProblems(form);
  markProblems(error.problems ?? [], controlOf);
  result.replaceChildren(...notices(error));
  result.removeAttribute("aria-busy");
  status.textContent = form.querySelector(".problem") ? "No result: see the marked fields." : "No result.";
}

async function show() {
  const values = filled(form);
  const query = new URLSearchParams(values).toString();
  history.replaceState(null, "", location.pathname + (query && `?${query}`));
  const { signal } = (pending = new AbortController());
  const request = async () => (await ask(`${form.dataset.result}?${query}`, { signal })).text();
  const goOn = (error) => {
    if (!signal.aborted) refuse(error);
    return !signal.aborted;
  };
  try {
    const isEmpty = Object.keys(values).every((name) => ["units", "objective", "imported"].includes(name));
    const html = isEmpty ? document.getElementById("welcome").innerHTML : await persist(request, goOn);
    if (signal.aborted) return;
    clearProblems(form);
    // The server has escaped every value in it.
    result.innerHTML = html;
    result.removeAttribute("aria-busy");
    const headline = result.querySelectorAll(".headline > :not(.about)");
    status.textContent = [...headline].map((part) => part.textContent).join(" ");
  } catch (error) {
    if (!signal.aborted) refuse(error);
  }
}

function update(pause) {
  clearTimeout(timer);
  pending?.abort();
  const { units, ...drive } = filled(form);
  remember(form.id, drive);
  result.setAttribute("aria-busy", "true");
  timer = setTimeout(show, pause);
}

function fill(edits) {
  for (const edit of edits.filter(controlOf)) {
    setValue(controlOf(edit), edit.text);
    reveal(controlOf(edit));
  }
}

form.addEventListener("input", () => update(PAUSE));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  turnTo(result);
});
status.addEventListener("click", () => result.scrollIntoView());
watchDownloads(result);

onFix(result, (edits) => {
  // A step in the history, so that Back takes the change away again.
  history.pushState(null, "", location.href);
  fill(edits);
  update(0);
  turnTo(result);
});
addEventListener("popstate", () => location.reload());

// An address that only says which rows to choose from keeps the drive that was typed.
const asked = new URLSearchParams(location.search);
if ([...asked.keys()].every((name) => name === "imported")) {
  const kept = Object.entries(recall(form.id) ?? {}).filter(([field]) => !asked.has(field));
  fill(kept.map(([field, text]) => ({ field, text })));
}
update(0);
