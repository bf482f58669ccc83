// Reading a file, and what becomes of the machine that was there.
//
// An upload is { file, choices, reading, sheetNames, notes, origins }. `notes` are [text, kind],
// and `origins` are those of the rows that it last gave, or null while it has given none.

import { queryOf } from "./mapping.js";
import { ask, describe, labelOf } from "./requests.js";

// Gives the upload as now read, and `content`: the server's rows and settings, or null if refused.
export async function read({ file, sheetNames = [], reading, origins = null }, choices) {
  const send = async (route) =>
    (await ask(`${route}?${queryOf(file.name, choices)}`, { method: "POST", body: file })).json();
  let content = null;
  let problems;
  try {
    const found = await send("/api/inspect");
    // A choice that spoils the whole reading must stay on show, to be taken back.
    if (found.sheets.length) reading = found;
    content = await send("/machine/read");
    problems = content.problems;
  } catch (error) {
    problems = error.problems;
  }
  const names = (reading?.sheets ?? []).map((sheet) => sheet.name).filter(Boolean);
  const notes = [
    ...problems.map((problem) => [describe(problem), content ? "warning" : "fail"]),
    ...(content?.warnings ?? []).map((text) => [text, "warning"]),
  ];
  sheetNames = [...new Set([...sheetNames, ...names])];
  return { upload: { file, choices, reading, sheetNames, notes, origins }, content };
}

const hasAxes = (machine) => machine.rows.some((row) => Object.keys(row.cells).length);

// The same file, read another way: the user's edits, new rows and removals are made again.
function withEdits(rows, before, origins) {
  const known = new Set(origins);
  const kept = new Map(before.map((row) => [row.origin, row]));
  const merged = rows
    .filter(({ origin }) => kept.has(origin) || !known.has(origin))
    .map(({ origin, cells }) => {
      const { edited = [], cells: typed } = kept.get(origin) ?? {};
      // A doubt that was cleared under the last reading is no answer to one that this raises.
      const again = edited.filter((field) => field !== "unread" || typed.unread);
      const edits = Object.fromEntries(again.map((field) => [field, typed[field] ?? ""]));
      return { origin, edited: again, cells: { ...cells, ...edits } };
    });
  return [...merged, ...before.filter((row) => !row.origin)];
}

function refused(machine, upload) {
  const name = upload.file.name;
  const holds = machine.source ? `the axes from ${machine.source}` : "the axes that you typed";
  const still = hasAxes(machine) ? ` The table, and any result below it, are still of ${holds}.` : "";
  return upload.origins
    ? `${name} cannot be read that way. The table is still as it was last read.`
    : `${name} was not opened.${still}`;
}

// The page's next { machine, upload }, after `read`.
export function outcome(machine, { upload, content }) {
  const noting = (text, kind) => ({ ...upload, notes: [[text, kind], ...upload.notes] });
  if (!content) return { machine, upload: noting(refused(machine, upload), "fail") };
  const [source, { rows, settings }] = [upload.file.name, content];
  const origins = rows.map((row) => row.origin);
  if (upload.origins) {
    const merged = withEdits(rows, machine.rows, upload.origins);
    return { machine: { ...machine, rows: merged }, upload: { ...upload, origins } };
  }
  // A table has no limits. It takes those typed ahead of it, or for an earlier copy of itself.
  const keeps = !settings && (!hasAxes(machine) || machine.source === source);
  const limits = Object.keys(machine.limits).map(labelOf).join("; ");
  if (keeps && limits) upload = noting(`Your limits are kept: ${limits}.`, "none");
  else if (hasAxes(machine) || limits) {
    const what = `the machine that was here${limits ? ", and its limits" : ""}`;
    upload = noting(`${source} replaced ${what}. Undo brings it back.`, "none");
  }
  return { machine: { ...(keeps ? machine : settings), rows, source }, upload: { ...upload, origins } };
}
