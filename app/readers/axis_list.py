"""A table with one axis a row."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePath

from ...catalog.motors.motor import library_in_use
from ...quantities.errors import quote, refuse
from ...quantities.notation import listing
from ...rules.drive.axis import Axis
from .cells import EMPTY, shown, shown_in_full
from .columns.layout import Layout
from .larger_figures import Watch
from .motor_lists import (
    axis_vocabulary,
    implied_kind,
    kind_doubt,
    kind_statement,
    review,
    word_statements,
)
from .reading import Choices, Reading
from .rows import Place
from .table import Table


def read_axes(
    content: bytes | str, flags: Mapping[str, object], choices: Choices, reading: Reading
) -> list[Axis]:
    """`flags` replace the table's values on every axis."""
    builder = _Builder(flags, PurePath(reading.file).stem)
    table = Table(axis_vocabulary(), choices, reading)
    records = table.read(content, lambda columns: review(columns, flags), builder.axis, (*flags,))
    for sheet in builder.sheets.values():
        place = reading.file + (f", sheet {sheet.name}" if sheet.name else "")
        reading.warnings += (f"{place}: {text}" for text in sheet.statements())
    reading.warnings[:] = dict.fromkeys(reading.warnings)  # Tables side by side may share some.
    return [axis for _, axis in records]


@dataclass
class _Sheet:
    """What holds for all the rows of a sheet."""

    name: str | None
    watch: Watch
    kind: str | None
    said: list[str]
    kind_statement: str  # for the first row that does not say its kind of motor
    renamed: list[str] = field(default_factory=list)

    def statements(self) -> list[str]:
        raised = [
            f'"{quote(heading)}" gives {name}, which never lowers the figure otherwise sized on'
            for heading, name in self.watch.raised.items()
        ]
        renamed = f"names that repeat were given their row: {quote(listing(self.renamed))}"
        return [*self.said, *raised, *([renamed] if self.renamed else [])]


def _motor_model(place: Place) -> str:
    """The row's motor model, which names the axis where no column does."""
    columns = place.layout.columns
    if "name" in columns or "motor_model" not in columns:
        return ""
    cell = place.cells[columns["motor_model"][0].position]
    return "" if cell in EMPTY else shown_in_full(cell)


def _names_its_kind(fields: Mapping[str, object]) -> bool:
    if not (name := str(fields.get("motor_model") or "")):
        return False
    library = library_in_use()
    return name in library and "motor" in library[name].row.figures


class _Builder:
    def __init__(self, flags: Mapping[str, object], title: str) -> None:
        self._flags, self._title = flags, title
        self.sheets: dict[int, _Sheet] = {}
        self._named: dict[str, Place] = {}
        self._count, self._last = 0, (0, 0)

    def axis(self, values: dict[str, object], place: Place) -> Axis:
        sheet = self.sheets.get(id(place.layout)) or self._begin(place.layout)
        if self._last != (id(place.layout), place.number):  # A row may be tried more than once.
            self._count, self._last = self._count + 1, (id(place.layout), place.number)
        name = _motor_model(place) or f"axis-{self._count}"
        fields = {"name": name, **values, **self._flags}
        if "motor" not in fields and not _names_its_kind(fields):
            if sheet.kind:
                fields["motor"] = sheet.kind
            if sheet.kind_statement and sheet.kind_statement not in sheet.said:
                sheet.said.append(sheet.kind_statement)
        axis = Axis.read(fields)
        changes = sheet.watch.changes(axis, place)
        changes = {k: v for k, v in changes.items() if k not in self._flags}
        first = self._named.setdefault(axis.name, place)
        if (first.layout, first.number) != (place.layout, place.number):
            source = place.layout.columns.get("name")
            is_own = source[0].text == "name" if source else not _motor_model(place)
            if "name" in self._flags or is_own:
                cure = f"is also the name in {first.within_file()}; give each its own"
                raise refuse("name", axis.name, cure)
            sheet.renamed.append(axis.name)
            changes["name"] = f"{axis.name} ({place.within_file()})"
        return Axis.read(fields | changes) if changes else axis

    def _begin(self, layout: Layout) -> _Sheet:
        kind, signs = implied_kind(layout.every)
        said = [] if "motor" in self._flags else list(word_statements(layout.every))
        statement = kind_statement(kind, signs, layout.flags) if kind else ""
        if not (kind or "motor" in self._flags or "motor" in layout.columns):
            above = (cells for number, cells in layout.sheet.rows if number < layout.header[0][0])
            titles = [self._title, layout.sheet.name or "", *(shown(c) for r in above for c in r)]
            statement = kind_doubt(layout.every, titles, layout.flags) or ""
        sheet = _Sheet(layout.sheet.name, Watch(layout, self._flags), kind, said, statement)
        return self.sheets.setdefault(id(layout), sheet)
