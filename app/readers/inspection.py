"""The account of how a file is read, whether or not it is refused."""

from copy import deepcopy

from ...quantities.errors import InputError
from ...rules.machine import Machine
from .catalog import full_rows
from .machine import parse_machine
from .reading import Choices, Reading

# Both kinds of table have names, torques and speeds. These tell them apart.
_OF_CATALOGS = {"bore_min", "bore_max", "bores", "torque_by_bore", "stiffness", "stock"}
_OF_AXES = {"power", "motor", "driver_shaft", "driven_shaft", "frame", "application", "poles"}


def inspect_file(
    data: bytes, name: str, choices: Choices, holds: str | None = None
) -> tuple[Reading, Machine | None]:
    """`holds` is "axes" or "catalog". Without it, the columns tell."""
    if holds == "catalog":
        return _as_catalog(data, name, choices), None
    reading, machine = Reading(name), None
    try:
        machine = parse_machine(data, name, None, deepcopy(choices), reading)
    except InputError as error:
        reading.problems = error.problems
    if holds is None and _fields(reading).isdisjoint(_OF_AXES):
        other = _as_catalog(data, name, choices)
        is_priced = "price" in _fields(other) or "torque" not in _fields(reading)
        is_price_list = machine is None and not other.problems and is_priced
        if _fields(other) & _OF_CATALOGS or is_price_list or (other.sheets and not reading.sheets):
            return other, None
    return reading, machine


def _as_catalog(data: bytes, name: str, choices: Choices) -> Reading:
    reading = Reading(name)
    try:
        full_rows(data, choices, reading)
    except InputError as error:
        reading.problems = error.problems
    return reading


def _fields(reading: Reading) -> set[str | None]:
    return {column.field for sheet in reading.sheets for column in sheet.columns}
