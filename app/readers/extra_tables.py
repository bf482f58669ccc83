"""The tables beside a catalog's sizes: defaults, hubs, spacers, restrictions, errata and parts.

Unlike a table of sizes these are our own format, so an unknown heading or name is an error: a
restriction that was passed over would let a part through.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import model_validator

from ...catalog.coupling import COLUMNS, Coupling, Hub, Signed, Spacer
from ...catalog.erratum import Status
from ...catalog.loading.tables import table_in
from ...catalog.ordering.pieces import Piece
from ...catalog.restrictions import WITH_FIGURE, Case, Effect
from ...quantities.errors import InputError, Problem, quote, refuse, suggest
from ...quantities.fields import InputModel, Text, list_of, one_of, read_text
from ...quantities.notation import convention, infer_convention
from .cells import EMPTY, shown, value_of
from .columns.vocabulary import Heading, Vocabulary
from .delimited import read_delimited
from .sheet import Cell, Row, Sheet, column_letter

Names = Annotated[tuple[str, ...], list_of(read_text, ";")]
_MARK = re.compile(r"\[ *(\w+) *\]")


class DefaultLine(Coupling):
    """Figures for the rows of some series or models."""

    model: Text = ""
    rated_torque: float = 1.0
    models: Names = ()


class RestrictionLine(InputModel):
    when: Annotated[Case, one_of(Case)]
    effect: Annotated[Effect, one_of(Effect)]
    text: Text
    figure: Signed | None = None
    series: Names = ()
    models: Names = ()
    source: Text = ""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.figure is None and self.when in WITH_FIGURE:
            raise refuse("figure", None, f"is required with `{self.when}`; give the threshold")
        return self


class PartLine(Piece):
    series: Names = ()
    models: Names = ()


class _ErratumLine(InputModel):
    id: Text
    status: Annotated[Status, one_of(Status)]
    subject: Text
    used: Text
    reason: Text
    printed: Text = ""
    maker: Text = ""


MODELS: dict[str, type[InputModel]] = {
    "defaults": DefaultLine,
    "hubs": Hub,
    "spacers": Spacer,
    "restrictions": RestrictionLine,
    "errata": _ErratumLine,
    "parts": PartLine,
}
# By these a workbook's sheet is told from one that only has the same name.
_KEYS = {"hubs": "hub_set", "spacers": "gap", "restrictions": "effect", "errata": "status"}


class Section(NamedTuple):
    """One table, and where it stands."""

    table: str
    file: str
    sheet: Sheet

    def problem(self, number: int, message: str, *subject: str | None) -> Problem:
        field, value = (*subject, None, None)[:2]
        return Problem(message, field, value, self.file, self.sheet.name, number)


class Line(NamedTuple):
    section: Section
    number: int
    record: Any

    def problem(self, message: str, field: str, value: str) -> Problem:
        return self.section.problem(self.number, message, field, quote(value))


def part_sheets(sheets: Iterable[Sheet], file: str) -> tuple[list[Sheet], list[Section]]:
    """The sheets of sizes, and the other tables: by a sheet's name, or a line like `[hubs]`."""
    sizes, sections = [], []
    for sheet in sheets:
        for table, part in _marked(sheet, file):
            if table != "sizes":
                sections.append(Section(table, file, part))
            elif part.rows:
                sizes.append(part)
    return sizes, sections


def section_of(table: str, text: str, file: str) -> Section:
    """From the text of a file that holds that table alone."""
    heading = _vocabulary(table).heading
    sheet = read_delimited(text, lambda cells: sum(bool(heading(shown(cell))) for cell in cells))
    return Section(table, file, sheet)


def _marked(sheet: Sheet, file: str) -> Iterator[tuple[str, Sheet]]:
    table, start = _named(sheet), 0
    for at, (number, cells) in enumerate(sheet.rows):
        mark = isinstance(cells[0], str) and _MARK.fullmatch(cells[0])
        if not mark or any(cells[1:]):
            continue
        if (name := mark[1].lower()) in ("sizes", *MODELS):
            yield table, replace(sheet, rows=sheet.rows[start:at])
            table, start = name, at + 1
        elif start:  # Among sizes alone, it may be the title of a series.
            cure = suggest(name, MODELS, f"write one of {', '.join(MODELS)}")
            where = {"file": file, "sheet": sheet.name, "row": number}
            raise InputError(Problem(f"is not a table; {cure}", None, mark[0])).at(**where)
    yield table, replace(sheet, rows=sheet.rows[start:]) if start else sheet


def _named(sheet: Sheet) -> str:
    table, rows = table_in(f"{sheet.name}."), _filled(sheet.rows)
    if table not in MODELS or not rows:
        return "sizes"
    headings = [_vocabulary(table).heading(shown(cell)) for cell in rows[0][1] if cell != ""]
    fields = {heading.field if heading else None for heading in headings}
    sizes = Vocabulary(Coupling, ("model", "rated_torque"), "catalog")
    has_torque = any((h := sizes.heading(shown(c))) and h.field != "model" for c in rows[0][1])
    is_ours = _KEYS[table] in fields if table in _KEYS else bool(fields - {None})
    if table == "parts":  # A price list may well have this name.
        is_ours = {"kind", "code"} <= fields and None not in fields
    return table if is_ours and not has_torque else "sizes"


def _filled(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if not re.match("#( |$)", shown(row[1][0]))]


@cache
def _vocabulary(table: str) -> Vocabulary:
    fields: Iterable[str] = MODELS[table].model_fields
    if table == "defaults":
        fields = (*(n for n in COLUMNS if n not in ("model", "rated_torque")), "code", "models")
    return Vocabulary(MODELS[table], fields, "catalog")


def _headings(section: Section, number: int, cells: Sequence[Cell]) -> dict[int, Heading]:
    vocabulary, found, problems = _vocabulary(section.table), dict[int, Heading](), []
    for at, cell in enumerate(cells):
        heading = vocabulary.heading(shown(cell)) if cell != "" else None
        if heading and not heading.fault and all(h.field != heading.field for h in found.values()):
            found[at] = heading
        elif cell != "":
            cure = suggest(shown(cell), vocabulary.measures, "docs/catalogs.md lists them")
            fault = heading and (heading.fault or "is given twice; keep one")
            message = fault or f"is not a column of {section.table}; {cure}"
            problem = section.problem(number, message, None, shown(cell))
            problems.append(replace(problem, column=column_letter(at)))
    if problems:
        raise InputError(*problems)
    return found


def read_lines(section: Section, problems: list[Problem]) -> Iterator[Line]:
    """The good lines. The faults of the others are added to `problems`."""
    if not (rows := _filled(section.sheet.rows)):
        return
    headings, measures = _headings(section, *rows[0]), _vocabulary(section.table).measures
    figures = [at for at, heading in headings.items() if measures[heading.field]]
    texts = [c for _, cells in rows[1:] for at in figures for c in cells[at : at + 1]]
    mark = infer_convention([t for t in texts if isinstance(t, str)], section.sheet.convention)
    for number, cells in rows[1:]:
        try:
            with convention(mark):
                record = MODELS[section.table].read(dict(_values(section, headings, cells)))
            yield Line(section, number, record)
        except InputError as error:
            problems += (
                section.problem(number, p.message, p.field, p.value) for p in error.problems
            )


def _values(
    section: Section, headings: dict[int, Heading], cells: Sequence[Cell]
) -> Iterator[tuple[str, object]]:
    for at, cell in enumerate(cells):
        if cell in EMPTY:
            continue
        if not (heading := headings.get(at)):
            cure = "put quotes round text that holds a separator, and sizes above the other tables"
            raise refuse(f"column {column_letter(at)}", shown(cell), f"has no heading; {cure}")
        measure = _vocabulary(section.table).measures[heading.field]
        try:
            yield heading.field, value_of(cell, heading, measure)
        except ValueError as error:
            raise refuse(heading.field, shown(cell), str(error)) from None
