// The import view. The page holds what the user has said, and the server shows the draft for it.

import { contentOf, keepFile } from "./files.js";
import { forget, keep, keptAs, keyOf, listImports, titleOf } from "./imports.js";
import { recall, remember } from "./memory.js";
import { Refused, ask, notice } from "./requests.js";

const POLL = 400; // ms between questions about a long file's progress
const FOCUS_KEYS = ["key", "field", "column", "unit", "keep"];
const NOTHING_SAID = { page: null, facts: {}, columns: {}, cells: {}, added: [], dropped: [] };

const [source, draft, facts, review, own, refusals, reading] = [
  "source", "draft", "facts", "review", "own", "refusals", "reading",
].map((id) => document.getElementById(id));
let work; // the import on show, as imports.js describes it, with the server's id of its `upload`
let chosen; // a file that was refused, which other Pages may yet suit
let isKept = true; // in the browser's storage
let pending;

function tell(error) {
  refusals.replaceChildren(...(error?.message.split("\n") ?? []).map((line) => notice(line)));
}

function store() {
  if (work) isKept = keep(work);
  remember("import", work ? keyOf(work) : null);
}

const showList = () => listImports(work, { reopen: open, discard });

// Has the server read the file, and gives its id there.
async function send({ file, pages }) {
  const body = await contentOf(file);
  if (!body) throw new Refused(`${file.name} is no longer kept here. Choose it again: your corrections are kept.`);
  const [bar, words] = reading.children;
  const timer = setInterval(async () => {
    const [done, count] = await ask("/import/progress").then((r) => r.json(), () => [0, 0]);
    if (!count) return;
    Object.assign(bar, { max: count, value: done });
    words.textContent = `Page ${done} of ${count}`;
  }, POLL);
  bar.removeAttribute("value");
  words.textContent = "Reading…";
  source.inert = true;
  reading.hidden = false;
  try {
    const query = new URLSearchParams({ filename: file.name, ...(pages && { pages }) });
    return (await (await ask(`/import/file?${query}`, { method: "POST", body })).json()).id;
  } finally {
    clearInterval(timer);
    source.inert = false;
    reading.hidden = true;
  }
}

// The server keeps few files, and none over a restart, so it may need this one again.
async function post(action, signal) {
  const one = work;
  const body = JSON.stringify({ ...one.said, work: keyOf(one) });
  const request = () => ask(`/import/${one.upload}/${action}`, { method: "POST", body, signal });
  const response = await request().catch(async (error) => {
    if (error.status !== 404) throw error;
    one.upload = await send(one);
    if (one === work) store();
    return request();
  });
  return response.text();
}

// A file that is refused leaves the import on show as it was.
async function open(next) {
  tell();
  try {
    next.upload ??= await send(next);
  } catch (error) {
    return tell(error);
  }
  [work, chosen] = [next, undefined];
  store();
  showList();
  source.elements.pages.value = work.pages;
  showFacts();
  review.replaceChildren();
  draft.hidden = false;
  await refresh();
  draft.scrollIntoView();
  showMarks(review.querySelector("rect"), "start");
}

// The same pages of the same file come back with all that was said of them.
function openPages(file) {
  const pages = /\.pdf$/i.test(file.name) ? source.elements.pages.value.trim() : "";
  return open(keptAs(keyOf({ file, pages })) ?? { file, pages, said: structuredClone(NOTHING_SAID) });
}

async function openFile(file) {
  chosen = await keepFile("import", file, Number(source.dataset.largest));
  await openPages(chosen);
}

function discard(one) {
  if (!confirm(`Discard ${titleOf(one)} and your corrections to it? Rows that you confirmed stay.`)) return;
  forget(one);
  if (work && keyOf(one) === keyOf(work)) {
    pending?.abort();
    work = chosen = undefined;
    draft.hidden = true;
    store();
  }
  showList();
}

// The field for a column that holds for every row. One that the page lacks is added.
function factField(name) {
  if (!facts.querySelector(`[name="${name}"]`)) {
    const label = document.getElementById("other-fact").content.firstElementChild.cloneNode(true);
    label.firstElementChild.textContent = draft.querySelector(`#add-fact [value="${name}"]`).textContent;
    label.lastElementChild.name = name;
    facts.append(label);
  }
  return facts.querySelector(`[name="${name}"]`);
}

function showFacts() {
  for (const label of facts.querySelectorAll(".other")) label.remove();
  for (const name of Object.keys(work.said.facts)) factField(name);
  for (const control of facts.querySelectorAll("[name]")) {
    const text = work.said.facts[control.name] ?? "";
    if (control.type === "checkbox") control.checked = text.split(" ").includes(control.value);
    else control.value = text;
  }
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

const isText = (control) => ["text", "textarea"].includes(control.type);

// Keeps the focus, what is being typed, the open tables and the scroll of each pane.
function replaceReview(html) {
  const active = review.contains(document.activeElement) && document.activeElement;
  const opened = [...review.querySelectorAll("details[open]")].map((item) => item.dataset.table);
  const panes = () => [...review.querySelectorAll(".sheets, .scroll")];
  const scrolled = panes().map((pane) => [pane.scrollLeft, pane.scrollTop]);
  const enlarged = review.querySelector("#zoom")?.checked;
  const typing = active && active.value !== active.defaultValue && isText(active);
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
  if (isText(again)) again.setSelectionRange(start, end);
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

// Whatever is typed is kept at once, though the rows follow only when the field is left.
function note({ name, dataset: { key, field }, value }) {
  const { said } = work;
  if (key) said.cells[key] = { ...said.cells[key], [field]: value };
  if (name) said.facts[name] = new FormData(draft).getAll(name).join(" ");
  store();
}

source.addEventListener("change", async ({ target }) => {
  if (target.name === "pages" && (chosen ?? work)) await openPages(chosen ?? work.file);
  if (target.name !== "file" || !target.files.length) return;
  await openFile(target.files[0]);
  target.value = ""; // so that the same file can be chosen again
});
const { pasted } = source.elements;
pasted.addEventListener("input", () => remember("pasted", pasted.value));
source.addEventListener("submit", (event) => {
  event.preventDefault();
  if (pasted.closest("details").open && pasted.value.trim()) openFile(new File([pasted.value], "pasted table"));
});

draft.addEventListener("submit", (event) => event.preventDefault());
draft.addEventListener("input", (event) => note(event.target));
draft.addEventListener("change", ({ target }) => {
  const [{ said }, { column, unit, keep: row }] = [work, target.dataset];
  if (target.id === "zoom") return;
  if (target.id === "add-fact") {
    factField(target.value).focus();
    target.value = "";
    return;
  }
  if (row) said.dropped = [...said.dropped.filter((key) => key !== row), ...(target.checked ? [] : [row])];
  if (column) said.columns[column] = target.value;
  if (unit) {
    const [{ value: field }] = withData("select", { column: unit });
    said.columns[unit] = target.value.trim() ? `${field} (${target.value.trim()})` : field;
  }
  if (target.id === "add") said.added.push(target.value);
  if (target.id === "page") said.page = Number(target.value);
  store();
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
    const [control] = withData(":is(input, select, textarea)", { ...target.dataset });
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
  }
  if (target.id !== "confirm") return;
  try {
    own.innerHTML = await post("confirm");
    await refresh();
    own.focus();
    own.scrollIntoView();
  } catch (error) {
    tell(error);
  }
});

own.addEventListener("click", async ({ target }) => {
  if (target.id !== "forget") return;
  await ask("/import/forget", { method: "POST" }).then(() => own.replaceChildren(), tell);
  if (work) refresh();
});
addEventListener("beforeunload", (event) => isKept || event.preventDefault());

pasted.value = recall("pasted") ?? "";
showList();
const last = keptAs(recall("import"));
if (last) open(last);
else pasted.closest("details").open = Boolean(pasted.value);
