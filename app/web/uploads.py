"""An uploaded file as the cells of the page's table. A bad row is kept, to be mended there."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel

from ...quantities.errors import InputError, Problem, quote
from ...quantities.fields import is_blank, measure_of
from ...quantities.notation import listing
from ...rules.drive.axis import Axis
from ...rules.limits import Limits
from ...rules.machine import FORMAT, Machine, Search
from ..readers.cells import EMPTY, shown, shown_in_full, value_of
from ..readers.columns.layout import Layout
from ..readers.documents import parse_json, parse_toml
from ..readers.larger_figures import Watch
from ..readers.machine import MACHINE_KEYS
from ..readers.motor_lists import implied_kind
from ..readers.reading import Choices, Reading, skipped_problems
from ..readers.rows import Place
from ..readers.source import unpack
from .cells import as_written, refused, settled
from .drafts import Cells, Draft
from .forms import all_as_typed, as_typed
from .options import FileOptions
from .refusals import first_problems
from .service import UNNAMED, machine_from


@dataclass
class Row:
    origin: str  # its place in the file, by which the page's edits outlast a new reading
    cells: Cells
    place: str = ""  # the same for the user, like "row 11 of sheet Pumps"; only a table has one


@dataclass
class Upload:
    rows: list[Row]
    settings: dict[str, Any] | None = None  # name, objective, limits, search; a table has none
    warnings: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # of the rows that need mending


def read_upload(body: bytes, options: FileOptions) -> Upload:
    """InputError if the page's table cannot hold all that the file does."""
    tables: dict[Layout, dict[int, Row]] = {}

    def keep(place: Place, record: Axis | InputError) -> None:
        cells = _good_row(place, record) if isinstance(record, Axis) else _bad_row(place, record)
        origin = f"{place.within_file()}, {place.layout.letter(0)}"  # Tables may be side by side.
        tables.setdefault(place.layout, {})[place.number] = Row(origin, cells, place.within_file())

    def rows() -> list[Row]:
        return [table[number] for table in tables.values() for number in sorted(table)]

    reading = Reading(options.filename or UNNAMED)
    choices = replace(options.choices(), on_row=keep, flags=False)
    try:
        machine = machine_from(body, options, choices, reading)
    except InputError as error:
        if not reading.sheets and (unfinished := _document(body, reading, choices)):
            return unfinished
        has_every_table = len(tables) == sum(1 for sheet in reading.sheets if sheet.rows)
        if not (has_every_table and any(row.cells for row in rows())):
            raise
        return Upload(rows(), problems=first_problems(error.problems))
    upload = Upload(rows()) if tables else _document(body, reading, choices) or _as_read(machine)
    upload.warnings = list(machine.warnings)
    upload.problems = first_problems(skipped_problems(machine.skipped))
    return upload


def _texts(place: Place) -> Cells:
    """The row's filled cells by field. A bare number has its column's unit."""
    texts = {}
    for name, (column, heading) in place.layout.columns.items():
        if (cell := place.cells[column.position]) not in EMPTY:
            text = shown_in_full(cell)
            units = [measure.bare for measure in heading.measures if measure.scale == 1]
            texts[name] = f"{text} {units[0]}".strip() if units and text[-1].isdigit() else text
    return texts


def _good_row(place: Place, axis: Axis) -> Cells:
    texts, values = _texts(place), axis.stated()
    if "name" not in texts:  # The page numbers such rows itself.
        del values["name"]
    for name in texts.keys() & values.keys():
        if measure := measure_of(Axis.model_fields[name]):
            values[name] = as_written(measure, values[name], texts[name])
    return all_as_typed(values)


def _bad_row(place: Place, error: InputError) -> Cells:
    layout, cells = place.layout, {}
    # A row with too many cells has no place for some of them.
    doubts = [problem.message for problem in error.problems if not problem.field]
    for name, text in _texts(place).items():
        column, heading = layout.columns[name]
        measure = measure_of(Axis.model_fields[name])
        try:
            value = value_of(place.cells[column.position], heading, measure)
        except ValueError:
            cells[name] = refused(measure, text) if measure else text
            continue
        if measure and isinstance(value := settled(measure, value), float):
            value = as_written(measure, value, text)
        cells[name] = as_typed(value)
    if kind := implied_kind(layout.every)[0]:
        cells.setdefault("motor", kind)
    # The reader weighs these against the duty of a good row. Here that is left to the user.
    others = [
        f'"{quote(column.text)}" holds {shown(place.cells[column.position])}'
        for column in (*Watch(layout).columns, *layout.having("also"))
        if place.cells[column.position] not in EMPTY
    ]
    if doubts := [*filter(None, [cells.get("unread")]), *doubts, *filter(None, [listing(others)])]:
        cells["unread"] = f"{place.within_file()} of the file: {'; '.join(doubts)}"
    return cells


def _as_read(machine: Machine) -> Upload:
    rows = [Row(str(n), all_as_typed(axis.stated())) for n, axis in enumerate(machine.axes)]
    tables = {key: all_as_typed(vars(getattr(machine, key))) for key in ("limits", "search")}
    return Upload(rows, {"name": machine.name, "objective": machine.objective} | tables)


def _document(body: bytes, reading: Reading, choices: Choices) -> Upload | None:
    """A machine file as written, bad values and all. None if the page has no place for some."""
    try:
        kind, text = unpack(body, Reading(reading.file), choices)
        data: Any = {"toml": parse_toml, "json": parse_json}[kind](text)
        data = {"axis": data} if isinstance(data, list) else dict(data)
        data.pop("$schema", None)
        if data.keys() & Axis.model_fields.keys() - {"name"}:  # a single axis
            data = {key: data.pop(key) for key in MACHINE_KEYS if key in data} | {"axis": data}
        if str(data.pop("format", FORMAT)) != str(FORMAT) or data.pop("catalogs", None):
            return None
        axes = data.pop("axes" if "axes" in data else "axis", [])
        defaults = _given(data.pop("defaults", None))
        axes = [defaults | _given(axis) for axis in ([axes] if isinstance(axes, dict) else axes)]
        has_search = "search" in data
        limits, search = (_given(data.pop(key, None)) for key in ("limits", "search"))
        objective = as_typed(data.pop("objective", None) or "inertia").split(",")
        draft = Draft(
            name=as_typed(data.pop("name", None)),
            objective=[name.strip() for name in objective],
            limits=_strings(limits),
            search=_strings(search),
            axes=[_strings(axis) for axis in axes],
            **data,
        )
        with draft.decimal_mark():
            rows = [Row(str(number), _cells(Axis, axis)) for number, axis in enumerate(axes)]
            settings = draft.model_dump(include={"name", "objective"})
            settings["limits"] = _cells(Limits, limits)
            if has_search:
                settings["search"] = _cells(Search, search)
    except (ValueError, TypeError, KeyError, AttributeError):  # which the reader has put in words
        return None
    return Upload(rows, settings) if rows or has_search else None


def _given(table: Mapping[str, object] | None) -> dict[str, object]:
    return {name: value for name, value in (table or {}).items() if not is_blank(value)}


def _strings(table: Mapping[str, object]) -> Cells:
    """Only text can show a file's decimal mark."""
    return {name: value if isinstance(value, str) else "" for name, value in table.items()}


def _cells(model: type[BaseModel], table: Mapping[str, object]) -> Cells:
    measures = {name: measure_of(model.model_fields[name]) for name in table}
    return all_as_typed({n: settled(m, table[n]) if m else table[n] for n, m in measures.items()})
