"""Find tab-separated tables in the text of a maker's catalog, and write ours as CSV."""

import csv
import re
from pathlib import Path
from typing import Any

Row = dict[str, Any]


class Document:
    def __init__(self, path: Path) -> None:
        self.lines = path.read_text(encoding="utf-8").split("\n")

    def table(self, *landmarks: str) -> list[list[str]]:
        """The cells of the first table at or after the last landmark, each found after the last."""
        at = 0
        for landmark in landmarks:
            at = next(i for i in range(at, len(self.lines)) if landmark in self.lines[i])
        while "\t" not in self.lines[at]:
            at += 1
        rows = []
        while at < len(self.lines) and "\t" in self.lines[at]:
            rows.append([cell.strip() for cell in self.lines[at].split("\t")])
            at += 1
            # A blank line followed by another size is a rule across the table, not its end.
            if re.match(r"\n\d\d\t", "\n".join(self.lines[at : at + 2])):
                at += 1
        return rows

    def sizes(self, names: str, *landmarks: str) -> dict[str, dict[str, float]]:
        """A table whose rows start with a two-digit size; `names` labels the other columns."""
        return {
            row[0]: labelled(names, row[1:])
            for row in self.table(*landmarks)
            if re.fullmatch(r"\d\d", row[0])
        }


def labelled(names: str, cells: list[str]) -> dict[str, float]:
    """Figures by name. A bracketed second figure, as in `23 (32)`, is named `<name>_z`."""
    figures = {}
    for name, cell in zip(names.split(), cells, strict=False):
        if bracketed := re.search(r"\(\s*(\d+)\s*\)", cell):
            figures[f"{name}_z"] = float(bracketed[1])
        if cell:
            figures[name] = number(cell)
    return figures


def number(cell: str) -> float:
    """The first figure in a cell, as printed, with its power of ten."""
    digits = re.findall(r"\d[\d,]*\.?\d*", cell)[0].replace(",", "")
    power = re.search(r"10 ?(?:<sup>|\^\{)(-?\d+)", cell)
    return float(f"{digits}e{power[1] if power else 0}")


def pairs(table: dict[float, float]) -> str:
    return " ".join(f"{key:.12g}:{value:.12g}" for key, value in sorted(table.items()))


def write(path: Path, rows: list[Row]) -> None:
    columns = list(dict.fromkeys(name for row in rows for name in row))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else value
