// An optimization, from its start to the build on show. It outlasts a broken connection.

import { check, machineRequest, mark } from "./editor.js";
import { recall, rememberInTab } from "./memory.js";
import { ask, notices, pause, persist, turnTo } from "./requests.js";
import { units } from "./values.js";

const POLL = 250; // ms
// With this, the server ends our last job when we start another, even if no cancel reached it.
const OWNER = Math.random().toString(36).slice(2);

const element = (id) => document.getElementById(id);
const [form, result] = ["machine", "result"].map(element);
let job = null; // the one for the present inputs: { id, running, cancelled, build }
let views = 0; // so that only the latest one is shown

const say = (text) => (element("progress").textContent = text);

function setJob(next, text = "") {
  job = next;
  rememberInTab("job", job?.id ? { id: job.id, build: job.build, catalog: form.dataset.catalog } : null);
  element("optimize").disabled = Boolean(job?.running);
  element("cancel").hidden = element("working").hidden = !job?.running;
  say(text);
}

// A beacon is sent even while the page closes.
function abandon(one) {
  if (one?.running && one.id) navigator.sendBeacon(`/api/jobs/${one.id}/cancel`);
}

function askFor(one, request) {
  return persist(request, () => {
    if (job === one) say("No connection to the server. Trying again…");
    return job === one;
  });
}

// A result must never stand beside inputs that it does not answer.
export function dropResult() {
  abandon(job);
  result.replaceChildren();
  if (job) setJob(null, "The inputs changed. Optimize again.");
}

export function cancel() {
  job.cancelled = true;
  say("Stopping, with the best build so far…");
}

async function fetchResult(one) {
  const turn = ++views;
  const url = `/machine/result/${one.id}?${new URLSearchParams({ units: units(), build: one.build ?? "" })}`;
  const html = await (await askFor(one, () => ask(url))).text();
  if (job !== one || turn !== views) return;
  // The server has escaped every value in it.
  result.innerHTML = html;
  setJob(one);
}

async function follow(one) {
  const url = `/api/jobs/${one.id}`;
  const poll = () => (one.cancelled ? ask(`${url}/cancel`, { method: "POST" }) : ask(url));
  while (job === one) {
    const { state, progress } = await (await askFor(one, poll)).json();
    if (job !== one) return;
    one.running = state === "running";
    if (!one.running) return fetchResult(one);
    say(one.cancelled ? "Stopping, with the best build so far…" : progress || "Optimizing…");
    await pause(POLL);
  }
}

export async function optimize() {
  const [one, request] = [{ running: true }, machineRequest()];
  dropResult();
  setJob(one, "Optimizing…");
  element("cancel").focus();
  try {
    await check();
    const start = () => ask(`/machine/jobs?owner=${OWNER}`, request);
    if (job === one) one.id = (await (await askFor(one, start)).json()).id;
    if (job !== one) return abandon(one);
    setJob(one, "Optimizing…");
    await follow(one);
    if (job === one) turnTo(result);
  } catch (error) {
    if (job !== one) return;
    setJob(null);
    mark(error.problems ?? []);
    result.replaceChildren(...notices(error));
    (form.querySelector("[aria-invalid]") ?? result).focus();
  }
}

// Shows the result again in the present units: the same build, or the one with that key.
export async function showAgain(build = job?.build) {
  const one = job;
  if (!one || one.running) return;
  try {
    await fetchResult(Object.assign(one, { build }));
  } catch (error) {
    if (job !== one) return;
    setJob(null);
    result.replaceChildren(...notices(error));
  }
}

// Brings back the result that this tab had, if the server still has it.
export async function resume() {
  const last = recall("job");
  if (last?.catalog !== form.dataset.catalog) return;
  const one = { ...last, running: true };
  setJob(one);
  await follow(one).catch(() => job === one && setJob(null));
}

addEventListener("pagehide", () => abandon(job));
