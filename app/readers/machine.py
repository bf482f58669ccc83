"""Machines and axis lists from TOML, JSON, CSV and workbooks."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ...catalog.motors.motor import using
from ...quantities.errors import InputError, Problem, quote, refuse, suggest
from ...quantities.fields import is_blank, measure_of
from ...quantities.notation import convention, infer_convention
from ...rules.drive.axis import Axis
from ...rules.limits import Limits
from ...rules.machine import Machine
from .documents import has_more_tables, parse_json, parse_toml
from .reading import Choices, Columns, Reading
from .source import name_of, read_bytes, unpack

if TYPE_CHECKING:
    from ...catalog.motors.library import MotorLibrary

Fields = Mapping[str, object]

# What may stand beside the fields of a single axis.
MACHINE_KEYS = ("format", "objective", "catalogs", "limits", "search", "defaults")
MOST_UNKNOWN_KEYS = 200
OTHER_TABLES = 100  # more than a machine has beside its axes
_NOTICED = ("warnings", "skipped", "unread_columns")


def read_machine(
    path: str | os.PathLike[str],
    overrides: Fields | None = None,
    *,
    columns: Columns = None,
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    motors: "MotorLibrary | None" = None,
) -> Machine:
    """The machine in a file, or on standard input for `-`.

    `overrides` are axis fields that replace the file's on every axis. The machine's `catalogs`
    come back as paths that open from the working directory. `columns` gives headings their
    fields, like {"Rating": "power (hp)", "Notes": ""}. With `skip_bad_rows`, a table's bad rows
    are listed in the machine's `skipped`, and raise no error. `motors`, from load_motors, are
    those that `motor_model` may name.
    """
    with using(motors):
        return open_machine(path, overrides, Choices.read(columns, sheet, encoding, skip_bad_rows))


def open_machine(
    path: str | os.PathLike[str], overrides: Fields | None, choices: Choices
) -> Machine:
    choices.folder = Path(path).parent
    machine = parse_machine(read_bytes(path), name_of(path), overrides, choices)
    catalogs = tuple(str(Path(path).parent / name.replace("\\", "/")) for name in machine.catalogs)
    return machine.model_copy(update={"catalogs": catalogs}) if catalogs else machine


def parse_machine(
    data: bytes,
    name: str,
    overrides: Fields | None = None,
    choices: Choices | None = None,
    reading: Reading | None = None,
) -> Machine:
    """The machine in a file's content. No file is opened, and `catalogs` stay as written."""
    flags, choices, reading = (
        _settled(overrides or {}),
        choices or Choices(),
        reading or Reading(name),
    )
    try:
        kind, text = unpack(data, reading, choices)
        if kind in ("toml", "json"):
            if has_more_tables(text, choices.most_rows + OTHER_TABLES):
                raise _too_many_axes(choices)
            document = (parse_toml if kind == "toml" else parse_json)(text)
            with using(_own_motors(document, choices, reading)):
                machine = _from_document(document, flags, choices)
            reading.warnings += _crawling(machine, name)
            if not choices.shared and not machine.catalogs:
                choices.require_used()
        else:
            from .axis_list import read_axes  # which a TOML file never needs

            axes = read_axes(data if kind == "workbook" else text, flags, choices, reading)
            machine = Machine.read({"axes": axes})
    except InputError as error:
        raise error.at(file=name) from None
    noticed = {key: tuple(getattr(reading, key)) for key in _NOTICED if getattr(reading, key)}
    return machine.model_copy(update=noticed) if noticed else machine


def _own_motors(document: object, choices: Choices, reading: Reading) -> "MotorLibrary | None":
    if not isinstance(document, dict) or "motors" not in document:
        return None
    from .motors import motors_named_in  # which most files never need

    library = motors_named_in(document.pop("motors"), choices)
    reading.warnings += library.warnings
    return library


def _settled(overrides: Fields) -> dict[str, object]:
    """Overrides checked once, and as numbers, so that no file's decimal mark applies to them."""
    flags = {key: value for key, value in overrides.items() if not is_blank(value)}
    if not flags:
        return flags
    with convention("usual"):
        try:
            Axis.read(flags)
        except InputError as error:
            # What the flags lack together, such as a torque, the file may have.
            faults = [p for p in error.problems if _is_own_fault(p)]
            if faults:
                raise InputError(*faults) from None
        for key, value in list(flags.items()):
            if key in ("driver_shaft", "driven_shaft"):  # which may bring a tolerance
                flags |= Axis.read({"torque": 1, key: value}).model_dump(
                    exclude_unset=True, exclude={"torque"}
                )
            elif measure := measure_of(Axis.model_fields[key]):
                flags[key] = measure.read(value)
    return flags


def _is_own_fault(problem: Problem) -> bool:
    if problem.field not in Axis.model_fields:
        return True
    # The file may settle a frame's shaft, and may add the motor.
    return problem.value is not None and problem.field not in ("frame", "motor_model")


def _from_document(document: object, flags: Fields, choices: Choices) -> Machine:
    if isinstance(document, list):
        document = {"axis": document}
    if not isinstance(document, dict):
        raise InputError('must hold an axis, like {"torque": 5}, a list of axes or a machine')
    data = {key: value for key, value in document.items() if key != "$schema"}
    for key in sorted(data.keys() & set(_NOTICED)):
        raise refuse(key, None, "is not a field that a file may set; delete it")
    if "axis" not in data and "axes" not in data:
        beside = {key: data.pop(key) for key in MACHINE_KEYS if key in data}
        data = beside | {"axis": data}
    elif strays := [key for key in data if key in Axis.model_fields and key != "name"]:
        cure = "stands outside every axis; move it under [defaults] or an [[axis]]"
        raise InputError(*(Problem(cure, key) for key in strays))
    key = "axis" if "axis" in data else "axes"
    axes = [data[key]] if isinstance(data[key], dict) else data[key]
    tables = [data.get("defaults"), data.get("limits")]
    if isinstance(axes, list):
        if len(axes) > choices.most_rows:
            raise _too_many_axes(choices)
        tables += axes
        data[key] = [{**axis, **flags} if isinstance(axis, dict) else axis for axis in axes]
    _refuse_floods(data, tables)
    with convention(infer_convention(_quantity_texts(tables), "usual")):
        return Machine.read(data)


def _too_many_axes(choices: Choices) -> InputError:
    cure = f"appears more than {choices.most_rows:,} times; {choices.too_many}"
    return refuse("axis", None, cure)


def _refuse_floods(document: Fields, tables: list[object]) -> None:
    """Finding the name that each of thousands of unknown keys may mean would take minutes."""
    known = {*Axis.model_fields, *Limits.model_fields, *Machine.model_fields, *MACHINE_KEYS, "axis"}
    keyed = [table for table in (document, *tables) if isinstance(table, dict)]
    unknown = [key for table in keyed for key in table if key not in known]
    if isinstance(defaults := document.get("defaults"), dict):  # which every axis repeats
        unknown += [key for key in defaults if key not in known][:MOST_UNKNOWN_KEYS] * len(tables)
    if len(unknown) > MOST_UNKNOWN_KEYS:
        otherwise = "see docs/fields.md for the names"
        first = [quote(key) for key in dict.fromkeys(unknown)][:20]
        cures = (f"is not a known field; {suggest(k, Axis.model_fields, otherwise)}" for k in first)
        raise InputError(*map(Problem, cures, first), "has too many unknown keys to list each")


def _quantity_texts(tables: list[object]) -> Iterator[str]:
    fields = Axis.model_fields | Limits.model_fields
    quantities = {name for name, field in fields.items() if measure_of(field)}
    for table in tables:
        if isinstance(table, dict):
            yield from (v for k, v in table.items() if isinstance(v, str) and k in quantities)


def _crawling(machine: Machine, name: str) -> Iterator[str]:
    """An unquoted 1.460 is a decimal to TOML and JSON, whatever its writer meant."""
    for axis in machine.axes:
        for field, speed in (("speed", axis.speed), ("max_speed", axis.max_speed)):
            if speed and speed < 10 and speed % 0.5:
                message = f"is read as {speed:g} rpm; write thousands without a separator"
                yield str(Problem(message, field, file=name, axis=axis.name))
