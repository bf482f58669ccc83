"""Every figure that a table gives for each of its sizes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .by_bore import plan_bores
from .choices import Choice
from .headings import elements_named
from .notation import TICKS, is_figure, is_none
from .plan import Plan, plan_table
from .results import Origin, TableUse
from .tables import Table


class Reading(NamedTuple):
    """One cell, as one field. `value` is None if the cell could not be read."""

    field: str
    value: float | None
    plan: Plan
    origin: Origin
    elements: tuple[str, ...]  # if it holds only for these
    is_over: bool = False
    marked: bool = False


@dataclass
class Size:
    name: str
    origin: Origin
    place: str
    readings: list[Reading] = field(default_factory=list)


@dataclass(eq=False)
class ReadTable:
    table: Table
    plans: list[Plan]
    sizes: dict[str, Size]  # by `size_key`

    @property
    def has_ratings(self) -> bool:
        return any(plan.field == "rated_torque" for plan in self.plans)

    def use(self, is_pdf: bool) -> TableUse:
        table, names = self.table, [size.name for size in self.sizes.values()]
        title = next((title for title in reversed(table.titles) if len(title) > 10), "")
        page = table.page if is_pdf else None
        return TableUse(table.id, page, title, names, [plan.use for plan in self.plans])


def size_key(name: str) -> str:
    """`55 Al` is `55Al`, and `SFC-030` is `SFC 030`; but 19/24 is not 1924."""
    return re.sub(r"(?<=\D)[ -]|[ -](?=\D)", "", name.casefold())


def read_table(table: Table, chosen: Mapping[str, Choice]) -> ReadTable:
    plans = plan_table(table, chosen)
    plan_bores(table, plans)
    names = next(plan for plan in plans if plan.field == "model")
    element = next((plan.column for plan in plans if plan.field == "element"), None)
    sizes: dict[str, Size] = {}
    for row, cell in enumerate(names.column.cells):
        if is_none(cell.text):
            continue
        origin = Origin(names.use.id, cell.text, table.page, cell.box)
        size = sizes.setdefault(size_key(cell.text), Size(cell.text, origin, table.places[row]))
        text = element.cells[row].text if element else ""
        of_row = elements_named(text) or ((text,) if text else elements_named(table.sections[row]))
        for plan in (plan for plan in plans if plan.reader or plan.bore):
            size.readings += _readings(plan, row, table.page, plan.elements or of_row)
    return ReadTable(table, plans, sizes)


def _readings(plan: Plan, row: int, page: int, elements: tuple[str, ...]) -> Iterator[Reading]:
    cell, reader = plan.column.cells[row], plan.reader
    if is_none(cell.text):
        return
    origin = Origin(plan.use.id, cell.text, page, cell.box)
    blank = Reading(plan.field, None, plan, origin, elements, False, cell.marked)
    if plan.bore:
        has_ticks = plan.field == "bores" or any(c.text in TICKS for c in plan.column.cells)
        if cell.text in TICKS or (has_ticks and is_figure(cell.text)) or reader:
            yield blank._replace(field="made" if cell.text in TICKS else "held", value=plan.bore)
        if cell.text in TICKS:
            return
    if not reader:
        return
    try:
        if plan.field == "bore":
            low, high = reader.ends(row)
            yield blank._replace(field="bore_max", value=high)
            yield from [blank._replace(field="bore_min", value=low)] if low else []
        elif plan.field == "bores":
            yield from (blank._replace(field="made", value=bore) for bore in reader.listed(row))
        elif figure := reader.figure(row):
            yield blank._replace(value=figure.value, is_over=figure.is_over)
    except ValueError:
        yield blank._replace(field={"bore": "bore_max"}.get(plan.field, plan.field))
