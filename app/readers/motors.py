"""A user's own motors, from any list of motors that can be read as axes."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from ...catalog.motors.library import MotorLibrary, builtin_motors, motor_key
from ...catalog.motors.motor import SHAFT_FIELDS, MotorName, MotorRow, library_in_use, using
from ...quantities.errors import InputError, Problem, quote, refuse
from ...quantities.notation import listing
from ...rules.drive.axis import Axis
from ...rules.drive.names import motor_of
from ...rules.drive.torques import Drive
from .cells import EMPTY, shown_in_full
from .columns.column import CHOSEN
from .reading import Choices, Columns, skipped_problems
from .rows import Place
from .source import name_of, read_bytes

Paths = Iterable[str | os.PathLike[str]]

# What a row says of its motor. The rest of it is about one use of that motor.
_OF_THE_MOTOR = (
    *("motor", "power", "torque", "peak_torque", "least_peak_torque", "speed", "max_speed"),
    *("poles", "line_frequency", "cylinders", "motor_inertia", *SHAFT_FIELDS, "unread"),
)


class _WithNewNames(MotorLibrary):
    """While a list of motors is read, a model that is not known is one that it adds."""

    def find(self, name: str) -> MotorName:
        if name in self:
            return super().find(name)
        return MotorName.of(name, MotorRow(name, {}), "plain")


def load_motors(
    *paths: str | os.PathLike[str],
    columns: Columns = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> MotorLibrary:
    """The shipped motors, and those of these files, which replace any of the same model.

    `library["MY-400"]` is what an axis takes as its `motor_model`.
    """
    choices = replace(Choices.read(columns, sheet, encoding), shared=True)
    library = open_motors(paths, choices, builtin_motors())
    choices.require_used()
    return library


def open_motors(paths: Paths, choices: Choices, beside: MotorLibrary | None = None) -> MotorLibrary:
    """The motors in use, or those `beside`, with the motors of the files."""
    library = beside or library_in_use()
    for path in paths:
        warnings = list(library.warnings)
        with using(_WithNewNames(library)):
            rows = _read(path, choices, warnings)
        library = MotorLibrary([*library, *rows], warnings)
    return library


def _read(path: str | os.PathLike[str], choices: Choices, warnings: list[str]) -> list[MotorRow]:
    from .machine import parse_machine  # which reads the `motors` of a machine file with this

    file, models = name_of(path), dict[str, str]()

    def note_model(place: Place, axis: Any) -> None:
        if isinstance(axis, Axis):
            models[axis.name] = _model_in(place)

    own = replace(choices, on_row=note_model, skip_bad_rows=True, shared=True, folder=None)
    listed = parse_machine(read_bytes(path), file, None, own)
    choices.motor_files.append(os.fspath(path))
    warnings += listed.warnings
    warnings += (
        f"{problem}. That motor was left out" for problem in skipped_problems(listed.skipped)
    )
    rows = []
    for number, axis in enumerate(listed.axes, 1):
        is_named = axis.name != f"axis-{number}" and (not models or axis.name in models)
        model = models.get(axis.name) or axis.motor_model or (axis.name if is_named else "")
        if motor_key(model) and (axis.torque or axis.peak_torque or axis.torque_of_power):
            rows.append(_row(str(model), axis, file))
    if not rows:
        cure = 'give each a model and a torque or power; --column "HEADING=name" picks the models'
        raise InputError(Problem(f"has no motors with names; {cure}", file=file))
    if left_out := len(listed.axes) - len(rows):
        warnings.append(f"{file}: rows with no model or no torque were left out ({left_out:,})")
    return list(_told_apart(rows, file, warnings))


def _model_in(place: Place) -> str:
    """The row's model. A tag beside it names one use of the motor, and not the motor."""
    read = {field: column for field, (column, _) in place.layout.columns.items()}
    columns = [read[field] for field in ("motor_model", "name") if field in read]
    name = read.get("name")
    if not (name and (name.rank == CHOSEN or "model" in name.parsed.meanings)):
        unread = place.layout.having("unread")
        columns[:0] = (c for c in unread if c.parsed.meanings - {"motor"} == {"model"})
    columns.sort(key=lambda column: column.field != "motor_model")
    cells = (place.cells[column.position] for column in columns)
    return next((shown_in_full(cell) for cell in cells if cell not in EMPTY), "")


def _row(model: str, axis: Axis, file: str) -> MotorRow:
    """A row that names a motor of the library keeps those of its figures that it does not state."""
    named, base = axis.named(), motor_of(axis)
    named.pop("unread", None)  # What a name leaves open, the axis that uses the row may state.
    given = axis.stated() | named
    figures = {field: given[field] for field in _OF_THE_MOTOR if field in given}
    if axis.motor != "induction":
        figures["motor"] = axis.motor
    if axis.torque_of_power and (axis.torque or axis.motor != "stepper"):
        # As a torque it stays true at another speed.
        figures["torque"] = Drive(axis).rated_torque / axis.behind_gear
        del figures["power"]
    second_hand = tuple(field for field in base.row.second_hand if field in named) if base else ()
    maker, series = (base.row.maker, base.row.series) if base else ("", "")
    return MotorRow(model, figures, second_hand, maker, series, axis.power, source=file, file=file)


def _told_apart(rows: list[MotorRow], file: str, warnings: list[str]) -> Iterator[MotorRow]:
    """Rows of one model with different figures are numbered, since neither is the model."""
    distinct = {(motor_key(row.model), repr(row.figures)): row for row in rows}
    counts, seen = Counter(key for key, _ in distinct), Counter[str]()
    for (key, _), row in distinct.items():
        seen[key] += 1
        yield row._replace(model=f"{row.model} (version {seen[key]})") if counts[key] > 1 else row
    repeated = {key: row.model for (key, _), row in distinct.items() if counts[key] > 1}
    if repeated:
        first = next(iter(repeated.values()))
        warnings.append(
            f"{file}: rows of one model differ ({quote(listing(list(repeated.values())))}), so "
            f'each has a name of its own, like "{quote(first)} (version 2)"'
        )


def motors_named_in(listed: object, choices: Choices) -> MotorLibrary:
    """The library with the lists that a machine file's key `motors` names."""
    names: list[Any] = listed if isinstance(listed, list) else [listed]
    if not all(isinstance(name, str) and name.strip() for name in names):
        raise refuse("motors", listed, 'must name files, like ["our motors.csv"]')
    if not names:
        return library_in_use()
    if choices.folder is None:
        cure = "names files, which are not opened from here; state those motors' figures instead"
        raise refuse("motors", listed, cure)
    return open_motors([choices.folder / name.replace("\\", "/") for name in names], choices)
