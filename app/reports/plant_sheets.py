"""A plant's couplings as a workbook or a CSV file, the undersized ones first."""

import csv
import io
from collections.abc import Iterator, Sequence

from ...solver.replace.judge import FITTING
from ...solver.replace.results import AxisReplacement, Replacement, Replacements
from ..version import VERSION
from .bill_csv import inert
from .figures import kind_title, unit_in, value_in
from .inputs import stated_inputs
from .purchase import Cell
from .replace_words import (
    FINDING_WORDS,
    cautions,
    is_a_list,
    is_ordered,
    item_texts,
    open_points,
    standing,
    to_order,
)
from .workbook import Table, tables_workbook

_FIGURES = {"rated_torque": "N·m", "diameter": "mm", "length": "mm", "gap": "mm"}
DIGITS = 5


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
    columns = ["axis", "finding", "installed", "model", *torques, "reasons", "action", "order_code"]
    columns += ["maker", "fit", "verdict", "quantity", "differences", "items", "notes", "option"]
    listed = is_a_list(result)
    rows = [[*_old(axis, units), *_order(axis, units, listed)] for axis in result.worst_first]
    sound = sum(axis.installed.finding == "sound" for axis in result.axes)
    for skipped in result.skipped:  # They stand with those that could not be judged.
        why = " ".join(map(str, skipped.problems))
        name = next((p.axis for p in skipped.problems if p.axis), f"row {skipped.row}")
        row: list[Cell] = [name, "skipped", None, None, None, None, why]
        rows.insert(len(rows) - sound, row + [None] * (len(columns) - len(row)))
    return Table("Plant", columns, rows)


def _rounded(value: float | None, unit: str, units: str) -> float | None:
    shown = value_in(value, unit, units)
    return None if shown is None else float(f"{shown:.{DIGITS}g}")


def _old(axis: AxisReplacement, units: str) -> list[Cell]:
    old = axis.installed
    needed = old.candidate.design_torque if old.candidate else None
    rated = old.parts[0].rated_torque if old.model else None
    torques = [_rounded(torque, "N·m", units) for torque in (needed, rated)]
    named = [axis.name, FINDING_WORDS[old.finding], old.name, " or ".join(axis.matches)]
    return [*named, *torques, " ".join([*old.reasons, *axis.warnings])]


def _order(axis: AxisReplacement, units: str, in_list: bool) -> list[Cell]:
    """The columns that purchasing reads are filled only where the terminal says to order."""
    part = axis.leader
    if not (part and is_ordered(axis, in_list)):
        actions = {"pass": "keep", "unknown": "check; no order", "fail": "replace; no part found"}
        if axis.installed.may_fail:
            actions["unknown"] = "check first: it may fail"
        why_none = "" if part else " ".join(axis.notes)
        return [actions[axis.status], *[None] * 7, why_none, _option(axis)]
    points = open_points(part, units) if part.fit != "same" else ""
    notes = [*([f"It is {points}."] if points else []), *axis.notes, *cautions(part, units)]
    return [
        *("order", part.order_code, part.maker, part.fit.replace("_", "-"), _verdict(part, axis)),
        *(axis.quantity, "; ".join(part.differences), "\n".join(item_texts(part))),
        *(" ".join(notes), None),
    ]


def _option(axis: AxisReplacement) -> str:
    """None where the old part would not fit the figures given, as those are then in doubt."""
    failed = (c for old in axis.installed.parts for c in old.shortfalls if c.verdict == "fail")
    if not (part := axis.leader) or any(check.rule in FITTING for check in failed):
        return ""
    about = "; ".join(["the same again"] if part.fit == "same" else part.differences)
    found = f"Only if it is to be replaced: {to_order(part)}, {_verdict(part, axis)}"
    return f"{found}; {about}" if about else found


def _verdict(part: Replacement, axis: AxisReplacement) -> str:
    return standing(part, axis) or "no duty"


def _replacements(result: Replacements, units: str) -> Table:
    figures = [f"{name} ({unit_in(unit, units)})" for name, unit in _FIGURES.items()]
    columns = ["axis", "installed", "action", "fit", "verdict", "order_code", "maker", "kind"]
    listed = is_a_list(result)
    rows = (
        [
            *(axis.name, axis.installed.name),
            "order" if part is axis.leader and is_ordered(axis, listed) else "option",
            *(part.fit.replace("_", "-"), _verdict(part, axis)),
            *(part.order_code, part.maker, kind_title(part.kind).lower()),
            *(_rounded(getattr(part, name), unit, units) for name, unit in _FIGURES.items()),
            *("; ".join(part.differences), open_points(part, units)),
        ]
        for axis in result.worst_first
        for part in axis.replacements
    )
    return Table("Replacements", [*columns, *figures, "differences", "detail"], rows)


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
