// The machine as the page's fields hold it, all as typed:
// { name, objective, limits, search, rows, source }, where `source` says where the rows came from.

import { ask, clearProblems, describe, markProblems, notice } from "./requests.js";
import { cellOf, clearRemarks, gatherRemarks, getRows, setRows } from "./table.js";
import { filled, setValue, type } from "./values.js";

const MOST_LISTED = 5; // problems under the table

const element = (id) => document.getElementById(id);
const [form, limits, search, objectives] = ["machine", "limits", "search", "objectives"].map(element);
const blankObjective = objectives.querySelector("select");
let source = "";
let checks = 0; // so that only the latest one marks the cells

const getObjectives = () =>
  [...objectives.querySelectorAll("select")].map((select) => select.value).filter(Boolean);

function addObjective(value) {
  const select = blankObjective.cloneNode(true);
  type(select, value);
  objectives.append(select);
}

// There is always a spare choice at the end, for one more objective.
objectives.addEventListener("input", () => {
  if ([...objectives.querySelectorAll("select")].at(-1).value) addObjective("");
});

function fill(area, values) {
  for (const control of area.querySelectorAll("[name]")) setValue(control, values[control.name]);
}

export function setMachine(machine) {
  element("name").value = machine.name ?? "";
  fill(limits, machine.limits ?? {});
  fill(search, machine.search ?? { pareto: "models" });
  for (const select of objectives.querySelectorAll("select")) select.remove();
  for (const value of [...(machine.objective ?? ["inertia"]), ""]) addObjective(value);
  setRows(machine.rows ?? []);
  source = machine.source ?? "";
  element("source").textContent = source && `from ${source}`;
}

export function getMachine() {
  const settings = { objective: getObjectives(), limits: filled(limits), search: filled(search) };
  return { name: element("name").value, ...settings, rows: getRows(), source };
}

const placeOf = ({ place } = {}) => (place ? `${source}, ${place}` : "");

export function machineRequest() {
  const { rows, source, ...settings } = getMachine();
  const [axes, places] = [rows.map((row) => row.cells), rows.map(placeOf)];
  return { method: "POST", body: JSON.stringify({ ...settings, axes, places }) };
}

// The control that a problem or a fix is about.
export function controlOf(problem) {
  const own = (problem.row || problem.axis) && cellOf(problem);
  if (own || problem.field === "name") return own;
  return form.querySelector(`:is(#limits, #search, #objectives) [name="${CSS.escape(problem.field)}"]`);
}

export function mark(problems) {
  checks++;
  clearProblems(form);
  clearRemarks();
  const rows = getRows();
  const message = "keeps the axis unverified; enter what raises the duty, then empty the Unread cell";
  const doubts = rows.flatMap(({ cells }, at) =>
    cells.unread ? [{ row: at + 1, field: "unread", message: `${cells.unread}. This ${message}` }] : [],
  );
  markProblems([...problems, ...doubts], controlOf);
  gatherRemarks();
  // The marked row may be scrolled out of sight. One from a file goes by its place there.
  const placed = (problem, file = placeOf(rows[problem.row - 1])) => (file ? { ...problem, file, row: null } : problem);
  const lines = problems.filter(({ row }) => row).map((problem) => describe(placed(problem)));
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  const lead = "A marked row gets no part until it is mended, and the bill says so.";
  const text = [lead, ...lines.slice(0, MOST_LISTED), ...more].join("\n");
  element("table-notes").replaceChildren(...(lines.length ? [notice(text)] : []));
}

// Marks the cells that the server would refuse. Without an answer, the marks stay as they are.
export async function check() {
  const turn = ++checks;
  const problems = await ask("/machine/problems", machineRequest()).then((r) => r.json(), () => null);
  if (problems && turn === checks) mark(problems);
}
