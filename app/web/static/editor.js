// The machine as the page's fields hold it, all as typed:
// { name, objective, limits, search, rows, source }, where `source` says where the rows came from.

import { ask, clearProblems, describe, markProblems, notice } from "./requests.js";
import { cellOf, getRows, setRows } from "./table.js";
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

export function machineRequest() {
  const { rows, source, ...settings } = getMachine();
  return { method: "POST", body: JSON.stringify({ ...settings, axes: rows.map((row) => row.cells) }) };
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
  const message = "keeps this axis unverified; enter what raises the duty, then empty this cell";
  const doubts = getRows().flatMap(({ cells }, at) =>
    cells.unread ? [{ row: at + 1, field: "unread", message: `${cells.unread}. This ${message}` }] : [],
  );
  markProblems([...problems, ...doubts], controlOf);
  // The marked cell may be scrolled out of sight.
  const lines = problems.filter(({ row }) => row).map(describe);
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
