// The text of a control, to and from the text that the server reads.
//
// To the server, in an address and in storage, a bare number is always metric. In a field it has
// the unit on show. So a number is never converted here: it gains or loses the name of its unit.

import { recall, remember } from "./memory.js";

const TOLERANCE = /\s*(?:(?:js|[fghjkmnprs])\d\d?|(?<=\s)\+0\.010)$/i;
// The letters that a number may have: a diameter's sign, and a power of ten.
const NO_UNIT = /^(?:[øφϕ]|dia)|e(?=[-+−]?\d)|x(?=\s*10)/gi;

const choice = document.getElementById("units");
let inches = false;

const isBare = (text) => /\p{N}/u.test(text) && !/[\p{L}"″“”°℃℉?]|''/u.test(text.replace(NO_UNIT, ""));

// Gives a bare number the unit `add`, and leaves bare one that has the unit `drop`.
function restate(text, add, drop) {
  const tolerance = text.trim().match(TOLERANCE)?.[0] ?? "";
  const figure = text.trim().slice(0, tolerance ? -tolerance.length : undefined);
  const bare = figure.endsWith(` ${drop}`) ? figure.slice(0, -drop.length - 1) : "";
  if (isBare(bare)) return bare + tolerance;
  return isBare(figure) ? `${figure} ${add}${tolerance}` : text;
}

export function valueOf(control) {
  if (control.type === "checkbox") return control.checked ? "true" : "";
  const { metric, inch } = control.dataset;
  return inches && inch ? restate(control.value, inch, metric) : control.value;
}

// As if it had been typed. A drop-down gains a choice that it lacks, so that it can be refused.
export function type(control, text) {
  if (control.options) {
    const words = text.toLowerCase().replaceAll(" ", "_");
    const option = [...control.options].find(({ value }) => value === words || value === text);
    if (option) text = option.value;
    else control.append(new Option(text, text));
  }
  control.value = text;
}

export function setValue(control, text = "") {
  const { metric, inch } = control.dataset;
  if (control.type === "checkbox") control.checked = /^(true|yes|y|on|1)$/i.test(text);
  else type(control, inches && inch ? restate(text, metric, inch) : text);
}

export function filled(area) {
  const values = [...area.querySelectorAll("[name]")].map((one) => [one.name, valueOf(one)]);
  return Object.fromEntries(values.filter(([, text]) => text.trim()));
}

export const units = () => (inches ? "inch" : "metric");

function followChoice() {
  const controls = [...document.querySelectorAll("[data-inch]")];
  const values = controls.map(valueOf);
  inches = choice.value === "inch";
  document.body.dataset.units = units();
  controls.forEach((control, at) => setValue(control, values[at]));
}

choice.addEventListener("input", () => {
  followChoice();
  remember("units", units());
});
if (!choice.value && recall("units") === "inch") choice.value = "inch";
followChoice();
