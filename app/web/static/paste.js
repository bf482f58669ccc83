// Cells copied from a spreadsheet, which arrive parted by tabs and line ends.

import { addAxis, clearRemarks, noteEdit } from "./table.js";
import { type } from "./values.js";

// A cell that holds a tab or a line end comes in quotes.
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;

export function gridOf(text) {
  const grid = [[]];
  for (const [, quoted, plain, end] of text.replace(/[\r\n]+$/, "").matchAll(CELL)) {
    grid.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end !== "\t") grid.push([]);
  }
  return grid;
}

const isFigure = (cell) => /^\W*\d/.test(cell);

// Headings have words, in at least two columns, where a later row has figures.
export function hasHeadings([first, ...others]) {
  const overFigures = first.filter((cell, at) => cell && others.some((row) => isFigure(row[at] ?? "")));
  return overFigures.length > 1 && !first.some(isFigure);
}

// Fills rightwards and down from `corner`, adding rows. Gives the cells that found no column.
export function pasteAt(corner, grid) {
  clearRemarks();
  let row = corner.closest("tr");
  const start = [...row.querySelectorAll("[name]")].indexOf(corner);
  const spilt = [];
  for (const cells of grid) {
    row ??= addAxis().closest("tr");
    const controls = [...row.querySelectorAll("[name]")].slice(start);
    controls.slice(0, cells.length).forEach((control, at) => {
      type(control, cells[at]);
      noteEdit(control);
    });
    spilt.push(...cells.slice(controls.length).filter(Boolean));
    row = row.nextElementSibling;
  }
  return spilt;
}
