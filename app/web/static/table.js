// The editable table of axes. Its columns are copies of templates that the server made.
//
// A row is { cells, origin, place, edited }: its texts by field; if it came from a file, its key
// there and the words for where that is; and the fields that the user has changed since.

import { filled, setValue } from "./values.js";

export const table = document.getElementById("axes");
const heading = table.tHead.rows[0];
const body = table.tBodies[0];
const templates = new Map(
  [...document.querySelectorAll("template[data-field]")].map((t) => [t.dataset.field, t.content]),
);
let columns = [];

// A row with marked cells has a line of remarks under it, which is no axis.
export const axisRows = () => [...body.querySelectorAll("tr:not(.remarks)")];

const copy = (field, tag) => templates.get(field).querySelector(tag).cloneNode(true);
const controlIn = (row, field) => row.querySelector(`[name="${field}"]`);
// The server calls a nameless axis by the same name.
const nameOf = (row) => controlIn(row, "name").value.trim() || controlIn(row, "name").placeholder;

function addCell(row, field, text) {
  const cell = copy(field, "td");
  setValue(cell.firstElementChild, text);
  row.lastElementChild.before(cell);
}

function labelRow(row, number) {
  row.cells[0].textContent = number;
  for (const control of row.querySelectorAll("[name]")) {
    control.setAttribute("aria-label", `${control.name.replaceAll("_", " ")} of axis ${number}`);
  }
  controlIn(row, "name").placeholder = `axis-${number}`;
  row.querySelector("button").setAttribute("aria-label", `Remove axis ${number}`);
}

const labelRows = () => axisRows().forEach((row, at) => labelRow(row, at + 1));

export const noteEdit = (control) => control.toggleAttribute("data-edited", true);

export function addAxis({ cells = {}, origin = "", place = "", edited = [] } = {}, number = axisRows().length + 1) {
  const row = body.insertRow();
  const remove = document.createElement("button");
  remove.type = "button";
  remove.textContent = "✕";
  Object.assign(row.dataset, { origin, place });
  row.insertCell();
  row.insertCell().append(remove);
  for (const field of columns) addCell(row, field, cells[field]);
  for (const field of edited) if (columns.includes(field)) noteEdit(controlIn(row, field));
  labelRow(row, number);
  return controlIn(row, "name");
}

export function removeAxis(row) {
  clearRemarks();
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  row.remove();
  (neighbour?.querySelector("button") ?? addAxis()).focus();
  labelRows();
}

export function addColumn(field) {
  if (!columns.includes(field)) {
    columns.push(field);
    heading.lastElementChild.before(copy(field, "th"));
    for (const row of axisRows()) addCell(row, field);
    labelRows();
  }
  return controlIn(body.rows[0], field);
}

export function setRows(rows) {
  const given = rows.flatMap(({ cells, edited = [] }) => [...Object.keys(cells), ...edited]);
  const used = new Set([...table.dataset.first.split(" "), ...given]);
  columns = [...templates.keys()].filter((field) => used.has(field));
  heading.replaceChildren(...columns.map((field) => copy(field, "th")));
  heading.insertCell(0);
  heading.insertCell();
  body.replaceChildren();
  (rows.length ? rows : [{}]).forEach((row, at) => addAxis(row, at + 1));
}

export function getRows() {
  return axisRows().map((row) => ({
    cells: filled(row),
    origin: row.dataset.origin,
    place: row.dataset.place,
    edited: [...row.querySelectorAll("[data-edited]")].map((control) => control.name),
  }));
}

// The control for a field of the row with that number or name. Its column is added if need be.
export function cellOf({ row: number, axis, field }) {
  const row = number ? axisRows()[number - 1] : axisRows().find((one) => nameOf(one) === axis);
  if (!row || !templates.has(field)) return null;
  addColumn(field);
  return controlIn(row, field);
}

export function clearRemarks() {
  for (const line of body.querySelectorAll(".remarks")) line.remove();
}

// Moves each marked cell's message under its row, where it is in view though the cell is not.
export function gatherRemarks() {
  for (const message of body.querySelectorAll(".problem")) {
    const [row, control] = [message.closest("tr"), message.previousElementSibling];
    if (!row.nextElementSibling?.matches(".remarks")) {
      row.after(document.getElementById("remarks").content.firstElementChild.cloneNode(true));
    }
    const link = document.createElement("a");
    link.href = "#";
    link.textContent = templates.get(control.name).querySelector("th > span").textContent;
    link.addEventListener("click", (event) => {
      event.preventDefault();
      control.focus();
    });
    message.prepend(link, ": ");
    row.nextElementSibling.querySelector("div").append(message);
  }
}

table.addEventListener("input", ({ target }) => noteEdit(target));
