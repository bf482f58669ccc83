// The machine as the page's fields hold it: axes, limits and objectives, all as typed.

import { cellOf, filled, getAxes, setAxes } from "./table.js";

const limits = document.getElementById("limits");
const search = document.getElementById("search");
const name = document.getElementById("name");
const objectives = document.getElementById("objectives");
const blankObjective = objectives.querySelector("select");

const getObjectives = () =>
  [...objectives.querySelectorAll("select")].map((select) => select.value).filter(Boolean);

function addObjective(value) {
  const select = blankObjective.cloneNode(true);
  select.value = value;
  objectives.append(select);
}

// There is always a spare choice at the end, for one more objective.
objectives.addEventListener("input", () => {
  if ([...objectives.querySelectorAll("select")].at(-1).value) addObjective("");
});

export function setMachine(machine) {
  name.value = machine.name ?? "";
  for (const control of limits.querySelectorAll("[name]")) {
    control.value = machine.limits?.[control.name] ?? "";
  }
  for (const select of objectives.querySelectorAll("select")) select.remove();
  for (const value of [...(machine.objective ?? ["inertia"]), ""]) addObjective(value);
  setAxes(machine.axes ?? [{}]);
}

export function getMachine() {
  return { name: name.value, objective: getObjectives(), limits: filled(limits), axes: getAxes() };
}

// Groups whose names hold a comma or a semicolon are typed as JSON.
function listsOrText(text) {
  try {
    return text.startsWith("[[") ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

export function machineRequest() {
  const machine = getMachine();
  for (const [key, text] of Object.entries(machine.limits)) machine.limits[key] = listsOrText(text);
  return { method: "POST", body: JSON.stringify(machine) };
}

// The control that a problem or a fix is about.
export function controlOf({ axis, field }) {
  const own = axis && cellOf(axis, field);
  if (own || field === "name") return own;
  const selector = `[name="${CSS.escape(field)}"]`;
  return limits.querySelector(selector) ?? search.querySelector(selector);
}
