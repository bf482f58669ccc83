// Reading a file, and what becomes of the machine that was there.
//
// An upload is { file, choices, reading, sheetNames, notes, origins }. `file` is as files.js names
// it, `notes` are [text, kind], and `origins` are those of the rows that it last gave, or null while
// it has given none. All of it can be stored.

import { contentOf } from "./files.js";
import { NO_CHOICES, byHeading, queryOf } from "./mapping.js";
import { Refused, ask, describe, labelOf } from "./requests.js";

// Gives the upload as now read, and `content`: the server's rows and settings, or null if refused.
export async function read({ file, sheetNames = [], reading, origins = null }, choices) {
  const body = await contentOf(file);
  const send = async (route) =>
    (await ask(`${route}?${queryOf(file.name, choices)}`, { method: "POST", body })).json();
  let content = null;
  let problems;
  try {
    if (!body) throw new Refused("This browser no longer keeps the file. Upload it again: your edits stay.");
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

// A file that the user has just opened, where `last` is the upload before it, if any.
export async function readNew(file, last) {
  if (last?.file.id === file.id) {
    const answer = await read(last, last.choices);
    const text = `${file.name} has not changed, so your edits stay. To start afresh, press Clear first.`;
    if (last.origins) answer.upload.notes.unshift([text, "none"]);
    return answer;
  }
  const earlier = last?.file.name === file.name && byHeading(last.choices);
  if (earlier && earlier.columns.length) {
    const answer = await read({ file }, earlier);
    answer.upload.notes.unshift(["Its columns are read as you chose for its earlier copy.", "none"]);
    if (answer.content) return answer;
  }
  return read({ file }, NO_CHOICES);
}

const hasAxes = (machine) => machine.rows.some((row) => Object.keys(row.cells).length);

// The same file, read another way: the user's edits, new rows and removals are made again.
function withEdits(rows, before, origins) {
  const known = new Set(origins);
  const kept = new Map(before.map((row) => [row.origin, row]));
  const merged = rows
    .filter(({ origin }) => kept.has(origin) || !known.has(origin))
    .map(({ origin, place, cells }) => {
      const { edited = [], cells: typed } = kept.get(origin) ?? {};
      // A doubt that was cleared under the last reading is no answer to one that this raises.
      const again = edited.filter((field) => field !== "unread" || typed.unread);
      const edits = Object.fromEntries(again.map((field) => [field, typed[field] ?? ""]));
      return { origin, place, edited: again, cells: { ...cells, ...edits } };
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
