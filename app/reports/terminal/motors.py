"""The motor library, for the terminal and as JSON."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from ....catalog.motors.motor import MotorRow, Version
from ....quantities.notation import listing
from ..inputs import shown
from .layout import Lines, counted, heading, paragraph, section, table

_LISTED = {
    "torque": "torque",
    "peak_torque": "peak",
    "max_speed": "top speed",
    "driver_shaft": "shaft",
}
_SECOND_HAND = "*"
_VERSIONS = {
    "geared": "This version is geared, so none of the plain motor's figures apply.",
    "tapered": "This version has a tapered shaft, which is not listed.",
    "other_shaft": "This version has another shaft, which is not listed.",
}


def motor_json(row: MotorRow) -> dict[str, Any]:
    """`figures` are the fields that an axis takes from the row."""
    return {name: value for name, value in row._asdict().items() if name != "file"}


def _origin(row: MotorRow) -> str:
    return row.file or row.maker


def _cell(row: MotorRow, field: str, units: str) -> str:
    if field not in row.figures:
        return ""
    return shown(field, row.figures[field], units) + _SECOND_HAND * (field in row.second_hand)


def motors_lines(rows: Sequence[MotorRow], units: str) -> Lines:
    """A table for each maker, and for each of a user's files."""
    lines: list[str] = []
    for title, group in groupby(sorted(rows, key=lambda row: row.file), key=_origin):
        body = [(row.model, *(_cell(row, field, units) for field in _LISTED)) for row in group]
        lines += section(title, table(("model", *_LISTED.values()), body, wraps=0))
    yield from (*lines[1:], "")
    marked = f" {_SECOND_HAND} is second-hand." * any(row.second_hand for row in rows)
    closing = f"{counted(len(rows), 'motor')}.{marked} `shaftmate motors MODEL` shows all of one."
    yield from paragraph(closing, "")


def motor_lines(row: MotorRow, version: Version, units: str) -> Lines:
    """Every field that the motor gives an axis, and where its figures are from."""
    yield heading(f"{row.model}  {row.file or f'{row.maker} {row.series}'}")
    yield ""
    yield from table((), [(field, _cell(row, field, units)) for field in row.figures])
    yield ""
    notes = [_VERSIONS.get(version, "")]
    if any(field in row.figures for field in row.second_hand):
        notes.append(f"{_SECOND_HAND} is second-hand: retyped by a third party.")
    if row.rated_torque and "torque" in row.figures:
        rated = shown("torque", row.rated_torque, units)
        notes.append(f"torque is that at standstill; the rated one is {rated}.")
    if row.shaft_length and "driver_shaft_length" in row.figures:
        length = shown("driver_shaft_length", row.shaft_length, units)
        notes.append(f"The shaft is {length} long from the mounting face, with the pilot.")
    if version != "geared" and row.figures.get("motor") == "servo":
        lacking = [f for f in (*_LISTED, "motor_inertia") if f not in row.figures]
        notes.append(f"Not listed: {listing(lacking)}." if lacking else "")
    for note in filter(None, [*notes, row.note, f"Source: {row.source}"]):
        yield from paragraph(note, "")
