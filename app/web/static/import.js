// The import view. The page holds what the user has said, and the server shows the draft for it.

import { ask, notice } from "./requests.js";

const POLL = 400; // ms between questions about a long file's progress
const FOCUS_KEYS = ["key", "field", "column", "unit", "keep"];

const [source, draft, review, own, refusals, reading] = [
  "source", "draft", "review", "own", "refusals", "reading",
].map((id) => document.getElementById(id));
let upload;
let said;
let pending;

function tell(error) {
  refusals.replaceChildren(...(error?.message.split("\n") ?? []).map((line) => notice(line)));
}

async function post(action, signal) {
  const common = Object.fromEntries(new FormData(draft));
  const body = JSON.stringify({ ...said, ...common });
  return (await ask(`/import/${upload}/${action}`, { method: "POST", body, signal })).text();
}

async function open(body, filename, pages = "") {
  const [bar, words] = reading.children;
  const timer = setInterval(async () => {
    const [done, count] = await ask("/import/progress").then((r) => r.json(), () => [0, 0]);
    if (!count) return;
    Object.assign(bar, { max: count, value: done });
    words.textContent = `Page ${done} of ${count}`;
  }, POLL);
  bar.removeAttribute("value");
  words.textContent = "Reading…";
  source.inert = draft.hidden = true;
  reading.hidden = false;
  tell();
  try {
    const query = new URLSearchParams({ filename, ...(pages && { pages }) });
    upload = (await (await ask(`/import/file?${query}`, { method: "POST", body })).json()).id;
    said = { page: null, columns: {}, cells: {}, added: [], dropped: [] };
    draft.reset();
    review.replaceChildren();
    await refresh();
    draft.hidden = !review.children.length;
    draft.scrollIntoView();
    showMarks(review.querySelector("rect"), "start");
  } catch (error) {
    tell(error);
  }
  clearInterval(timer);
  source.inert = false;
  reading.hidden = true;
}

function openChosen() {
  const [file] = source.elements.file.files;
  if (file) open(file, file.name, /\.pdf$/i.test(file.name) ? source.elements.pages.value.trim() : "");
}

async function refresh() {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  try {
    replaceReview(await post("review", signal));
    tell();
  } catch (error) {
    if (signal.aborted) return;
    tell(error);
    // The rows on show are no longer those that would be confirmed.
    review.querySelector("#confirm")?.setAttribute("disabled", "");
  }
}

// Keeps the focus, what is being typed, the open tables and the scroll of each pane.
function replaceReview(html) {
  const active = review.contains(document.activeElement) && document.activeElement;
  const opened = [...review.querySelectorAll("details[open]")].map((item) => item.dataset.table);
  const panes = () => [...review.querySelectorAll(".sheets, .scroll")];
  const scrolled = panes().map((pane) => [pane.scrollLeft, pane.scrollTop]);
  const enlarged = review.querySelector("#zoom")?.checked;
  const typing = active && active.value !== active.defaultValue && active.type === "text";
  const [value, start, end] = [active.value, active.selectionStart, active.selectionEnd];
  // The server has escaped every value in it.
  review.innerHTML = html;
  for (const item of review.querySelectorAll("details")) item.open ||= opened.includes(item.dataset.table);
  if (enlarged) review.querySelector("#zoom")?.click();
  panes().forEach((pane, at) => pane.scrollTo(...(scrolled[at] ?? [0, 0])));
  const same = (control) =>
    control.id === active.id && FOCUS_KEYS.every((key) => control.dataset[key] === active.dataset[key]);
  const again = active && [...review.querySelectorAll(active.tagName)].find(same);
  if (!again) return;
  again.focus({ preventScroll: true });
  if (typing) again.value = value;
  if (again.type === "text") again.setSelectionRange(start, end);
}

function withData(tag, data) {
  const wanted = Object.entries(data).map(([key, text]) => `[data-${key}="${CSS.escape(text)}"]`);
  return [...review.querySelectorAll(tag + wanted.join(""))];
}

// Scrolls the catalog's page alone, and only if the mark is out of sight.
function showMarks(mark, place) {
  const pane = mark?.closest(".sheets");
  if (!pane) return;
  const [at, frame] = [mark.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (place === "start") return pane.scrollBy(0, at.top - frame.top - frame.height / 4);
  const away = (low, high, size) =>
    at[low] < frame[low] || at[high] > frame[high] ? at[low] - frame[low] - frame[size] / 2 : 0;
  pane.scrollBy(away("left", "right", "width"), away("top", "bottom", "height"));
}

function note({ dataset: { key, field }, value }) {
  if (key) said.cells[key] = { ...said.cells[key], [field]: value };
}

source.addEventListener("change", (event) => event.target.name !== "pasted" && openChosen());
source.addEventListener("submit", (event) => {
  event.preventDefault();
  const { pasted } = source.elements;
  if (pasted.closest("details").open && pasted.value.trim()) open(pasted.value, "pasted table");
});

draft.addEventListener("submit", (event) => event.preventDefault());
draft.addEventListener("input", (event) => note(event.target));
draft.addEventListener("change", ({ target }) => {
  const { column, unit, keep } = target.dataset;
  if (target.id === "zoom") return;
  if (keep) {
    said.dropped = [...said.dropped.filter((key) => key !== keep), ...(target.checked ? [] : [keep])];
    return;
  }
  if (column) said.columns[column] = target.value;
  if (unit) {
    const [{ value: field }] = withData("select", { column: unit });
    said.columns[unit] = target.value.trim() ? `${field} (${target.value.trim()})` : field;
  }
  if (target.id === "add") said.added.push(target.value);
  if (target.id === "page") said.page = Number(target.value);
  refresh();
});

review.addEventListener("focusin", ({ target }) => {
  const { key, field, column, unit } = target.dataset;
  if (!key && !column && !unit) return;
  for (const mark of review.querySelectorAll("rect.here")) mark.classList.remove("here");
  const marks = withData("rect", key ? { key, field } : { column: column ?? unit });
  for (const mark of marks) mark.classList.add("here");
  showMarks(marks[0]);
});

review.addEventListener("click", async ({ target }) => {
  if (target.matches("rect")) {
    const [control] = withData(":is(input, select)", { ...target.dataset });
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
  }
  if (target.id !== "confirm") return;
  try {
    own.innerHTML = await post("confirm");
    own.focus();
    own.scrollIntoView();
  } catch (error) {
    tell(error);
  }
});

own.addEventListener("click", async ({ target }) => {
  if (target.id !== "forget") return;
  await ask("/import/forget", { method: "POST" }).then(() => own.replaceChildren(), tell);
});
