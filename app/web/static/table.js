// The editable table of axes. Its columns are copies of templates that the server made.

const table = document.getElementById("axes");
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

function addCell(row, field, text = "") {
  const cell = copy(field, "td");
  cell.firstElementChild.value = text;
  row.lastElementChild.before(cell);
}

function labelRow(row) {
  const number = row.sectionRowIndex + 1;
  for (const control of row.querySelectorAll("[name]")) {
    control.setAttribute("aria-label", `${control.name.replaceAll("_", " ")} of axis ${number}`);
  }
  controlIn(row, "name").placeholder = `axis-${number}`;
  row.querySelector("button").setAttribute("aria-label", `Remove axis ${number}`);
}

export function addAxis(values = {}) {
  const row = body.insertRow();
  const remove = document.createElement("button");
  remove.type = "button";
  remove.textContent = "✕";
  remove.addEventListener("click", () => removeAxis(row));
  row.insertCell().append(remove);
  for (const field of columns) addCell(row, field, values[field]);
  labelRow(row);
  return controlIn(row, "name");
}

function removeAxis(row) {
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  row.remove();
  (neighbour?.querySelector("button") ?? addAxis()).focus();
  for (const other of body.rows) labelRow(other);
  table.dispatchEvent(new Event("input", { bubbles: true }));
}

export function addColumn(field) {
  if (!columns.includes(field)) {
    columns.push(field);
    heading.lastElementChild.before(copy(field, "th"));
    for (const row of body.rows) {
      addCell(row, field);
      labelRow(row);
    }
  }
  return controlIn(body.rows[0], field);
}

export function setAxes(axes) {
  const used = new Set([...table.dataset.first.split(" "), ...axes.flatMap(Object.keys)]);
  columns = [...templates.keys()].filter((field) => used.has(field));
  heading.replaceChildren(...columns.map((field) => copy(field, "th")));
  heading.insertCell();
  body.replaceChildren();
  for (const axis of axes) addAxis(axis);
}

export function filled(area) {
  const given = [...area.querySelectorAll("[name]")].filter((control) => control.value.trim());
  return Object.fromEntries(given.map((control) => [control.name, control.value]));
}

export function getAxes() {
  return [...body.rows].map((row) => ({ ...filled(row), name: nameOf(row) }));
}

// The control for a field of the named axis. Its column is added if it is not there.
export function cellOf(axis, field) {
  const row = [...body.rows].find((other) => nameOf(other) === axis);
  if (!row || !templates.has(field)) return null;
  addColumn(field);
  return controlIn(row, field);
}
