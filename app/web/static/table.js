// The editable table of axes. Its columns are copies of templates that the server made.
//
// A row is { cells, origin, edited }: its texts by field, its place in an uploaded file if it came
// from one, and the fields that the user has changed since.

import { filled, setValue } from "./values.js";

export const table = document.getElementById("axes");
const heading = table.tHead.rows[0];
const body = table.tBodies[0];
const templates = new Map(
  [...document.querySelectorAll("template[data-field]")].map((t) => [t.dataset.field, t.content]),
);
let columns = [];

const copy = (field, tag) => templates.get(field).querySelector(tag).cloneNode(true);
const controlIn = (row, field) => row.querySelector(`[name="${field}"]`);
// The server calls a nameless axis by the same name.
const nameOf = (row) => controlIn(row, "name").value.trim() || `axis-${row.sectionRowIndex + 1}`;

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

const labelRows = () => [...body.rows].forEach((row, at) => labelRow(row, at + 1));

export const noteEdit = (control) => control.toggleAttribute("data-edited", true);

export function addAxis({ cells = {}, origin = "", edited = [] } = {}) {
  const row = body.insertRow();
  const remove = document.createElement("button");
  remove.type = "button";
  remove.textContent = "✕";
  row.dataset.origin = origin;
  row.insertCell();
  row.insertCell().append(remove);
  for (const field of columns) addCell(row, field, cells[field]);
  for (const field of edited) if (columns.includes(field)) noteEdit(controlIn(row, field));
  labelRow(row, body.rows.length);
  return controlIn(row, "name");
}

export function removeAxis(row) {
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  row.remove();
  (neighbour?.querySelector("button") ?? addAxis()).focus();
  labelRows();
}

export function addColumn(field) {
  if (!columns.includes(field)) {
    columns.push(field);
    heading.lastElementChild.before(copy(field, "th"));
    for (const row of body.rows) addCell(row, field);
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
  for (const row of rows.length ? rows : [{}]) addAxis(row);
}

export function getRows() {
  return [...body.rows].map((row) => ({
    cells: filled(row),
    origin: row.dataset.origin,
    edited: [...row.querySelectorAll("[data-edited]")].map((control) => control.name),
  }));
}

// The control for a field of the row with that number or name. Its column is added if need be.
export function cellOf({ row: number, axis, field }) {
  const row = number ? body.rows[number - 1] : [...body.rows].find((one) => nameOf(one) === axis);
  if (!row || !templates.has(field)) return null;
  addColumn(field);
  return controlIn(row, field);
}

table.addEventListener("input", ({ target }) => noteEdit(target));
