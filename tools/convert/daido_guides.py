"""Daido's load coefficients, keys and bore fits."""

import re
from collections.abc import Callable, Iterator

from tables import Document, Row

# The text lost its indentation, so the machines that belong to no group are named here.
UNGROUPED = (
    "Printing machin",
    "Tractor",
    "Cutter (for plant stems)",
    "Generator (for general use)",
    "Hammer mill",
    "Briquetting machine",
    "Winch",
    "Canning machine",
)
SUBGROUPS = {
    "Washing machine": 1,
    "Reciprocating": 4,
    "Single-action": 2,
    "Machine tool": 2,
    "Table conveyor": 2,
}
GROUPS_WITHOUT_FIGURES = ("Agitator", "Metal-working machine", "Conveyor", "Water supply")


def applications(text: Document) -> list[Row]:
    top = text.table("**Table 1. Load coefficient")
    rest = text.table("Tractor\t")
    printed = [row[:2] for row in top[5:]] + [r[i : i + 2] for i in (0, 2, 4) for r in rest]
    rows: list[Row] = []
    for name, cell in _named(printed, lambda name, cell: not cell):
        rows.append({"name": name, "coefficient": float(cell.split("-")[-1]), "printed": cell})
    lost = [[row[i], ""] for i in (2, 3) for row in top]
    for name, _ in _named(lost, lambda name, cell: name.startswith(GROUPS_WITHOUT_FIGURES)):
        metal = name.startswith("metal") and not re.search("machine tool|wire", name)
        heavy = metal or "reciprocating" in name
        rows.append({"name": name, "coefficient": 3.0 if heavy else 2.0, "printed": ""})
    return rows


def _named(
    cells: list[list[str]], opens_group: Callable[[str, str], bool]
) -> Iterator[tuple[str, str]]:
    """Each machine's full name, from its group down, with its coefficient cell."""
    group = ""
    open_subgroups: list[tuple[str, int]] = []
    for name, cell in cells:
        if not name:
            continue
        open_subgroups = [(title, left - 1) for title, left in open_subgroups if left]
        if name in SUBGROUPS and not cell and group != "Conveyor":
            open_subgroups.append((name, SUBGROUPS[name]))
        elif name in UNGROUPED:
            yield re.sub(r"machin$", "machine", name).lower(), cell
        elif opens_group(name, cell):
            group = name
        else:
            yield ", ".join([group, *(title for title, _ in open_subgroups), name]).lower(), cell


def keys(text: Document) -> list[Row]:
    rows: list[Row] = []
    for cells in text.table("## Standard dimensions of shaft bore") + text.table("130 ~ 150\t"):
        if "~" in cells[0] and "(" not in cells[1]:  # Bracketed sizes are not recommended.
            low, high = cells[0].split(" ~ ")
            shaft, hub = [cell for cell in cells[6:] if re.fullmatch(r"\d+\.\d", cell)]
            rows.append(
                {
                    "over": low,
                    "up_to": high,
                    "key": cells[1],
                    "shaft_depth": shaft,
                    "hub_depth": hub,
                }
            )
    return rows


def fits(text: Document) -> list[Row]:
    """Merged cells lost their height. Each figure is put back on the ISO 286 band it belongs to."""
    table = text.table("Shaft bore and tolerance and chamfer")[3:]
    tight, transition, loose = (
        [row[i].replace(" ", "") for row in table if row[i]] for i in (1, 2, 3)
    )
    edges = (10, 18, 30, 40, 50, 80, 120, 180)
    rows: list[Row] = []
    for i, band in enumerate((0, 1, 2, 2, 3, 4, 5)):
        interference = tight[3 * i - 3 : 3 * i] if i else []
        rows.append(
            {
                "over": edges[i],
                "up_to": edges[i + 1],
                "transition": "H7 " + "/".join(transition[2 * band : 2 * band + 2]),
                "clearance": "G7 " + "/".join(loose[2 * band : 2 * band + 2]),
                "interference": f"{interference[0][1:-1]} {'/'.join(interference[1:])}"
                if i
                else "",
            }
        )
    return rows
