// How an uploaded table was read, with a choice of field and unit for each column.
//
// What the user has settled is { columns, sheet, encoding }. `columns` pairs a heading or a letter
// with its field, or with "" to set the column aside.

import { labelOf } from "./requests.js";

const panel = document.getElementById("mapping");
const tables = document.getElementById("mapping-tables");
const guesses = document.getElementById("mapping-guesses");
const sheetChoice = document.getElementById("mapping-sheet");
const encoding = document.getElementById("mapping-encoding");
const blankRow = document.getElementById("mapping-row").content.firstElementChild;
const blankTable = document.getElementById("mapping-table").content.firstElementChild;
const UNREAD = "?"; // the value of "not read", which unlike "set aside" settles nothing

export const NO_CHOICES = { columns: [], sheet: "", encoding: "" };
let chosen = new Map();

export function queryOf(filename, { columns, sheet, encoding }) {
  const query = new URLSearchParams({ filename, skip_bad_rows: true });
  for (const [heading, field] of columns) query.append("columns", `${heading}=${field}`);
  if (sheet) query.set("sheet", sheet);
  if (encoding) query.set("encoding", encoding);
  return query;
}

// Those that may hold for a later copy of the file. Its columns may have moved.
export const byHeading = (choices) => ({
  ...choices,
  columns: choices.columns.filter(([key]) => !/^column \w+$/.test(key)),
});

function guessButton(name, guess, field) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = `Read "${name}" as ${labelOf(guess)}`;
  button.addEventListener("click", () => {
    field.value = guess;
    field.focus({ preventScroll: true });
    field.dispatchEvent(new Event("change", { bubbles: true }));
  });
  return button;
}

function rowOf(column, key) {
  const row = blankRow.cloneNode(true);
  const [letter, heading, values, , , why] = row.cells;
  const [field, unit] = row.querySelectorAll("select, input");
  const name = column.heading || `column ${column.column}`;
  letter.textContent = column.column;
  heading.textContent = column.heading;
  values.textContent = column.values.join(" · ");
  why.textContent = column.why;
  field.value = column.field ?? (chosen.get(key) === "" ? "" : UNREAD);
  field.setAttribute("aria-label", `Field for ${name}`);
  unit.value = column.unit;
  unit.disabled = !column.unit && !chosen.get(key); // The server may ask for one.
  unit.setAttribute("aria-label", `Unit for ${name}`);
  row.classList.toggle("unread", field.value === UNREAD);
  guesses.append(...column.guesses.map((guess) => guessButton(name, guess, field)));
  row.addEventListener("change", ({ target }) => {
    const typed = target === unit && unit.value.trim();
    if (field.value === UNREAD) chosen.delete(key);
    else chosen.set(key, typed ? `${field.value} (${typed})` : field.value);
  });
  return row;
}

function tableOf(sheet) {
  const table = blankTable.cloneNode(true);
  table.caption.textContent = `${sheet.name ? `Sheet ${sheet.name}` : "Table"}: ${sheet.why}`;
  table.tHead.hidden = !sheet.columns.length;
  for (const column of sheet.columns) {
    const alike = sheet.columns.filter((other) => other.heading === column.heading);
    const key = column.heading && alike.length === 1 ? column.heading : `column ${column.column}`;
    table.tBodies[0].append(rowOf(column, key));
  }
  return table;
}

// `upload` is as uploads.js describes it, or null.
export function showReading(upload) {
  panel.hidden = !upload?.reading?.sheets.length;
  if (panel.hidden) return;
  const { reading, choices, sheetNames } = upload;
  const labelled = () => [...tables.querySelectorAll("[aria-label]")];
  const focused = labelled().indexOf(document.activeElement);
  chosen = new Map(choices.columns);
  panel.querySelector("summary").textContent = `How ${reading.file} was read`;
  document.getElementById("mapping-effect").textContent = upload.origins
    ? "A change here reads the file again. Your edits below stay."
    : "Once this file can be read, its rows replace those below. Undo brings them back.";
  guesses.replaceChildren();
  tables.replaceChildren(...reading.sheets.map(tableOf));
  const sheets = sheetNames.map((name) => new Option(name, name));
  sheetChoice.replaceChildren(new Option("all that hold axes", ""), ...sheets);
  sheetChoice.value = choices.sheet;
  sheetChoice.parentElement.hidden = sheets.length < 2;
  encoding.value = choices.encoding;
  encoding.parentElement.hidden = sheets.length > 0;
  encoding.placeholder = reading.saved_as.split(" ")[0];
  labelled()[focused]?.focus();
}

export function onChoice(readAgain) {
  panel.addEventListener("change", () =>
    readAgain({ columns: [...chosen], sheet: sheetChoice.value, encoding: encoding.value.trim() }),
  );
  // Enter settles the unit or encoding, and does not start a search.
  panel.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target.tagName !== "INPUT") return;
    event.preventDefault();
    event.target.blur();
    event.target.focus();
  });
}
