// The machine view: what each button and edit does, and how it is undone and remembered.

import { check, controlOf, getMachine, machineRequest, mark, setMachine } from "./editor.js";
import { keepFile } from "./files.js";
import { onChoice, showReading } from "./mapping.js";
import { recall, remember } from "./memory.js";
import { gridOf, hasHeadings, pasteAt } from "./paste.js";
import { ask, notice, notices, onFix, saveAs, turnTo, watchDownloads } from "./requests.js";
import { cancel, dropResult, optimize, resume, showAgain } from "./search.js";
import { addAxis, addColumn, noteEdit, removeAxis, table } from "./table.js";
import { outcome, read, readNew } from "./uploads.js";
import { setValue } from "./values.js";

const PAUSE = 400; // ms without typing before marked cells are checked again
const MOST_UNDONE = 50;

const element = (id) => document.getElementById(id);
const [form, result, fileNotes] = ["machine", "result", "file-notes"].map(element);
const [past, future] = [[], []]; // of { machine, upload }
let upload = null;
let readings = 0; // so that only the latest one is shown
let isKept = true; // in the browser's storage
let timer;

const present = () => ({ machine: getMachine(), upload });

function store() {
  isKept = remember("draft", { ...present(), earlier: past.at(-1) });
  element("undo").disabled = !past.length;
  element("redo").hidden = !future.length;
}

function changed() {
  dropResult();
  store();
}

// Comes before any change that takes more away than a keystroke does.
function checkpoint() {
  past.push(present());
  past.splice(0, past.length - MOST_UNDONE);
  future.length = 0;
}

function showUpload(next) {
  readings++;
  upload = next;
  showReading(upload);
  fileNotes.replaceChildren(...(upload?.notes ?? []).map((note) => notice(...note)));
}

function load(state) {
  showUpload(state.upload ?? null);
  setMachine(state.machine);
  changed();
  mark([]);
  check();
}

function replaceWith(machine) {
  checkpoint();
  load({ machine });
}

function step(from, to) {
  to.push(present());
  load(from.pop());
}

// `reading` is the promise of a file as read.
async function open(reading) {
  const turn = ++readings;
  const answer = await reading;
  if (turn !== readings) return;
  checkpoint();
  const state = outcome(getMachine(), answer);
  if (answer.content) return load(state);
  showUpload(state.upload);
  store();
}

const kept = (file) => keepFile("machine", file, Number(form.dataset.largest));

async function openChosen({ target }) {
  const [chosen] = target.files;
  if (!chosen) return;
  const file = await kept(chosen);
  target.value = ""; // so that the same file, mended, can be chosen again
  // A refused file has left the table to the upload before it.
  const isAside = upload && !upload.origins && upload.file.name !== file.name;
  const last = isAside ? past.findLast((state) => !state.upload || state.upload.origins)?.upload : upload;
  await open(readNew(file, last));
}

async function paste(event) {
  const [corner, text] = [document.activeElement, event.clipboardData.getData("text/plain")];
  const grid = gridOf(text);
  if (!corner.matches("#axes [name]") || grid.flat().length < 2) return;
  event.preventDefault();
  if (hasHeadings(grid)) return open(readNew(await kept(new File([text], "pasted.tsv")), upload));
  checkpoint();
  const spilt = pasteAt(corner, grid);
  changed();
  await check();
  if (!spilt.length) return;
  const cure = "Undo, add the columns that they belong in, and paste again.";
  element("table-notes").prepend(notice(`Cells beyond the last column were left out: ${spilt.length}. ${cure}`));
}

async function save() {
  try {
    await saveAs(await ask("/machine/file", machineRequest()), `${getMachine().name.trim() || "machine"}.toml`);
  } catch (error) {
    fileNotes.prepend(...notices(error));
  }
}

const clicks = {
  open: () => element("upload").click(),
  example() {
    const { axes, ...settings } = JSON.parse(element("example").dataset.machine);
    replaceWith({ ...settings, rows: axes.map((cells) => ({ cells })), source: "the example" });
  },
  save,
  clear: () => replaceWith({}),
  undo: () => step(past, future),
  redo: () => step(future, past),
  "add-axis": () => addAxis().focus(),
  "add-column": () => addColumn(element("column").value).focus(),
  cancel,
};
for (const [id, action] of Object.entries(clicks)) element(id).addEventListener("click", action);
element("upload").addEventListener("change", openChosen);
onChoice((choices) => open(read(upload, choices)));
document.addEventListener("paste", paste);
table.addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  checkpoint();
  removeAxis(target.closest("tr"));
  changed();
  check();
});
form.addEventListener("input", ({ target }) => {
  if (target.id === "units") return showAgain();
  if (target.matches("#column, #upload, #mapping *")) return;
  changed();
  clearTimeout(timer);
  // A row that is only half typed is left in peace, unless there are marks to keep true.
  if (form.querySelector(".problem")) timer = setTimeout(check, PAUSE);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  clearTimeout(timer);
  optimize();
});
onFix(result, (edits) => {
  checkpoint();
  for (const edit of edits) {
    setValue(controlOf(edit), edit.text);
    noteEdit(controlOf(edit));
  }
  changed();
  optimize();
});
result.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-build]");
  if (!button) return;
  await showAgain(button.dataset.build);
  turnTo(result);
});
watchDownloads(result);
addEventListener("beforeunload", (event) => isKept || event.preventDefault());

const last = recall("draft") ?? {};
if (last.earlier) past.push(last.earlier);
element("undo").disabled = !last.earlier;
showUpload(last.upload ?? null);
setMachine(last.machine ?? {});
check();
resume();
