"""A plant's couplings as a workbook or a CSV file, the undersized ones first."""

import csv
import io
from collections.abc import Iterator, Sequence

from ...solver.replace.results import AxisReplacement, Replacement, Replacements
from ..version import VERSION
from .bill_csv import inert
from .figures import kind_title, unit_in, value_in
from .inputs import stated_inputs
from .purchase import Cell
from .replace_words import FINDING_WORDS, cautions, item_texts, open_points, standing
from .workbook import Table, tables_workbook

_FIGURES = {"rated_torque": "N·m", "diameter": "mm", "length": "mm", "gap": "mm"}


def plant_file(result: Replacements, suffix: str, units: str) -> bytes:
    """The CSV file is the workbook's first sheet."""
    plant = _plant(result, units)
    if suffix == ".xlsx":
        return tables_workbook([plant, _replacements(result, units), _notes(result, units)])
    text = io.StringIO()
    csv.writer(text).writerows([plant.columns, *(map(inert, row) for row in plant.rows)])
    return text.getvalue().encode("utf-8-sig")


def _plant(result: Replacements, units: str) -> Table:
    torques = [f"{name} ({unit_in('N·m', units)})" for name in ("design_torque", "rated_torque")]
    columns = ["axis", "finding", "installed", "model", *torques, "reasons", "order_code", "maker"]
    columns += ["fit", "verdict", "quantity", "differences", "items", "notes"]
    rows = [[*_old(axis, units), *_order(axis, units)] for axis in result.worst_first]
    sound = sum(axis.installed.finding == "sound" for axis in result.axes)
    for skipped in result.skipped:  # They stand with those that could not be judged.
        why = " ".join(map(str, skipped.problems))
        row: list[Cell] = [f"row {skipped.row}", "skipped", None, None, None, None, why]
        rows.insert(len(rows) - sound, row + [None] * (len(columns) - len(row)))
    return Table("Plant", columns, rows)


def _old(axis: AxisReplacement, units: str) -> list[Cell]:
    old = axis.installed
    needed = old.candidate.design_torque if old.candidate else None
    rated = old.parts[0].rated_torque if old.model else None
    torques = [value_in(torque, "N·m", units) for torque in (needed, rated)]
    named = [axis.name, FINDING_WORDS[old.finding], old.name, " or ".join(axis.matches)]
    return [*named, *torques, " ".join(old.reasons)]


def _order(axis: AxisReplacement, units: str) -> list[Cell]:
    if not (part := axis.leader):
        return [*[None] * 7, " ".join(axis.notes)]
    points = open_points(part, units) if part.fit != "same" else ""
    notes = [*([f"It is {points}."] if points else []), *axis.notes, *cautions(part, units)]
    return [
        *(part.order_code, part.maker, part.fit.replace("_", "-"), _verdict(part, axis)),
        *(axis.quantity, "; ".join(part.differences), "\n".join(item_texts(part))),
        " ".join(notes),
    ]


def _verdict(part: Replacement, axis: AxisReplacement) -> str:
    return standing(part, axis) or "no duty"


def _replacements(result: Replacements, units: str) -> Table:
    figures = [f"{name} ({unit_in(unit, units)})" for name, unit in _FIGURES.items()]
    columns = ["axis", "installed", "fit", "verdict", "order_code", "maker", "kind", *figures]
    rows = (
        [
            *(axis.name, axis.installed.name, part.fit.replace("_", "-"), _verdict(part, axis)),
            *(part.order_code, part.maker, kind_title(part.kind).lower()),
            *(value_in(getattr(part, name), unit, units) for name, unit in _FIGURES.items()),
            *("; ".join(part.differences), open_points(part, units)),
        ]
        for axis in result.worst_first
        for part in axis.replacements
    )
    return Table("Replacements", [*columns, "differences", "detail"], rows)


def _notes(result: Replacements, units: str) -> Table:
    def rows() -> Iterator[Sequence[Cell]]:
        yield from ([None, "shaftmate", VERSION], [None, "Catalog", result.catalog_version])
        yield from ([None, "Warning", text] for text in result.warnings)
        for axis in result.worst_first:
            stated = (f"{name}: {text}" for name, text in stated_inputs(axis.inputs, units))
            yield [axis.name, "Given", "; ".join(stated)]
            yield from [[axis.name, "Assumed", "; ".join(axis.assumed)]] * bool(axis.assumed)
            yield from ([axis.name, "Warning", text] for text in axis.warnings)

    return Table("Inputs and notes", ["axis", "item", "text"], rows())
