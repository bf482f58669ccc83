"""The rows of a table, each made into a record or into the problems that prevent it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from ...quantities.errors import InputError, Problem, Skipped, quote
from .cells import EMPTY, figure_of, shown, value_of
from .columns.layout import Layout
from .columns.vocabulary import LISTS
from .sheet import TOTAL, Cell, Row

# Figures in kW and in hp, or in N·m and in lb·ft, are rounded apart by up to this much.
ROUNDING = 0.06

_MARKED = re.compile('#|="|Err:|/ ?(?i:[cm]?m|in|ft)(?![a-z])')
_RULE = re.compile(r"[-=:_` ]*")
_NOTE = re.compile(r"(?i)[*※]|(?:notes?|source|remarks?)\b|注|.*:$|(?:\S+ ){4}")
_TAG = re.compile(r"(?i:(?!note))[=+-]?(?:\d{1,4}[-.]?)?[A-Z]{1,5}[-_. ]?\d")

_WORDED = (*LISTS, "motor", "price", "stock")  # cells that may need more than the model does

T = TypeVar("T")


class Place(NamedTuple):
    """Where a record stands, and its cells."""

    file: str
    number: int
    layout: Layout
    cells: Sequence[Cell]
    dropped: tuple[str, ...] = ()  # fields whose cells were left out

    def __str__(self) -> str:
        return str(self.problem("", None, None))

    def problem(self, message: str, field: str | None, value: str | None) -> Problem:
        source = self.layout.columns.get(field or "")
        position = source[0].position if source else None
        problem = self.layout.problem(message, self.number, position, field, value)
        return replace(problem, file=self.file)

    def skipped(self, problems: Iterable[Problem]) -> Skipped:
        """Its problems carry its tag, by which a bill names it."""
        tag = self.shown("name") if "name" in self.layout.columns else ""
        return Skipped(self.number, (*InputError(*problems).at(axis=quote(tag) or None).problems,))

    def shown(self, field: str) -> str:
        return shown(self.cells[self.layout.columns[field][0].position])

    def within_file(self) -> str:
        sheet = self.layout.sheet
        row, column = sheet.spot(self.number, None)
        return (f"row {row}" if row else f"column {column}") + (
            f" of sheet {sheet.name}" if sheet.name else ""
        )


Build = Callable[[dict[str, object], Place], T]


class Rows(Generic[T]):
    """What `build` makes of each row, without the fields to `skip`. Warnings go to the layout."""

    def __init__(self, file: str, layout: Layout, build: Build[T], skip: Sequence[str]) -> None:
        self._file, self._layout, self._build = file, layout, build
        read = {f: source for f, source in layout.columns.items() if f not in skip}
        self._positions = sorted((column.position, f) for f, (column, _) in read.items())
        self._converted = [
            field
            for field, (_, heading) in read.items()
            if heading.measures or heading.end is not None or field in _WORDED
        ]
        self._lenient = [f for f, (column, _) in read.items() if column.role == "lenient"]
        self._also = [column for column in layout.having("also") if column.field not in skip]
        self._left_out: dict[str, list[Problem]] = {}
        # Rows that name something and give no figure. They are left out, and refuse no file.
        self.unfilled: list[tuple[Place, list[Problem]]] = []

    def __iter__(self) -> Iterator[tuple[Place, T | InputError]]:
        layout = self._layout
        used = [column.position for column in layout.having("strict", "lenient", "also")]
        for number, cells, fault in self._data_rows():
            place = Place(self._file, number, layout, cells)
            if fault:
                yield place, InputError(place.problem(fault, None, None))
                continue
            given = {field: cells[i] for i, field in self._positions if cells[i] not in EMPTY}
            if not given and used and all(cells[i] in EMPTY for i in used):
                self._note_unfilled(place)
                continue
            try:
                yield place, self._leniently(given, place)
            except InputError as error:
                if not self._is_aside(place):
                    yield place, error
        for first, *others in self._left_out.values():
            more = f", as were {len(others):,} more in this column" if others else ""
            layout.warnings.append(replace(first, message=f"{first.message}. It was ignored{more}"))

    def _leniently(self, given: dict[str, Cell], place: Place) -> T:
        """A cell of a lenient column that the record refuses is left out."""
        try:
            return self._record(given, place)
        except InputError as error:
            refusal = error
        dropped: dict[str, Problem] = {}
        problems = refusal.problems
        while spare := [field for field in self._lenient if field in given]:
            blamed = {p.field: p for p in problems if p.field in spare}
            blamed = blamed or {f: p for p in problems for f in spare if _mentions(p, f)}
            if not blamed:
                break
            for field, problem in blamed.items():
                text = problem.message if problem.field == field else str(_bare(problem))
                dropped[str(field)] = place.problem(text, field, shown(given[str(field)]))
            given = {field: cell for field, cell in given.items() if field not in dropped}
            try:
                record = self._record(given, place._replace(dropped=tuple(dropped)))
            except InputError as error:
                problems = error.problems
                continue
            for field, problem in dropped.items():
                self._left_out.setdefault(field, []).append(problem)
            return record
        raise refusal

    def _record(self, given: dict[str, Cell], place: Place) -> T:
        layout, values, problems = self._layout, dict[str, object](given), []
        # Plain text in our own unit goes straight to the model, which is most of any CSV.
        plain = layout.sheet.separator and not _MARKED.search("".join(map(str, place.cells)))
        plain = plain and all(type(cell) is str for cell in given.values())
        for field in filter(given.__contains__, self._converted if plain else list(given)):
            measure = layout.vocabulary.measures[field]
            try:
                values[field] = value_of(given[field], layout.columns[field][1], measure)
            except ValueError as error:
                problems.append(place.problem(str(error), field, shown(given[field])))
                del values[field]
        if self._also:
            problems += self._merge(values, place)
        try:
            record = self._build(values, place)
        except InputError as error:
            # A value dropped above is not also reported as missing.
            for p in [p for p in error.problems if p.value is not None or not problems]:
                value = shown(given[p.field]) if p.field in given else p.value
                problems.append(place.problem(p.message, p.field, value))
        if problems:
            raise InputError(*sorted(problems, key=lambda p: (len(p.column or ""), p.column or "")))
        return record

    def _merge(self, values: dict[str, object], place: Place) -> Iterator[Problem]:
        """Give each field that has several columns the most cautious of their figures."""
        vocabulary = self._layout.vocabulary
        for column in self._also:
            cell, heading = place.cells[column.position], column.heading
            if cell in EMPTY or not heading or not (measure := vocabulary.measures[heading.field]):
                continue
            field = heading.field
            try:
                other = figure_of(cell, heading, measure) or 0.0
            except ValueError as error:
                where = place.number, column.position, field, shown(cell)
                yield replace(self._layout.problem(str(error), *where), file=self._file)
                continue
            try:
                first = measure.read(values.get(field)) or other
                top = measure.read(values.get("max_speed")) if field == "speed" else None
            except ValueError:
                continue  # which the record reports
            if vocabulary.cautious[field] == "min":
                values[field] = min(first, other)
            else:
                rounded = field == "power" and other <= first * (1 + ROUNDING)
                values[field] = first if rounded else max(first, other)
            if field == "speed" and first != other:
                values["max_speed"] = max(first, other, top or 0)

    def _note_unfilled(self, place: Place) -> bool:
        """List a row with no figures, if it has a tag."""
        for column in self._layout.every:
            cell = place.cells[column.position]
            is_label = column.parsed.meanings & {"tag", "model"} and not _NOTE.match(shown(cell))
            is_tag = column.position == 0 and _TAG.match(shown(cell))
            if cell not in EMPTY and column.role != "aside" and (is_label or is_tag):
                message = "has no figures; fill them in, or delete the row"
                where = place.number, column.position, None, shown(cell)
                problem = replace(self._layout.problem(message, *where), file=self._file)
                self.unfilled.append((place, [problem]))
                return True
        return False

    def _is_aside(self, place: Place) -> bool:
        """A footnote, or the title of a section."""
        number, cells = place.number, place.cells
        first, *others = [cell for cell in cells if cell != ""]
        if others or len(cells) < 3 or not isinstance(first, str) or not _NOTE.match(first):
            return False
        if not self._note_unfilled(place):
            note = self._layout.problem("is taken for a note; ignored", number, value=quote(first))
            self._layout.warnings.append(note)
        return True

    def _data_rows(self) -> Iterator[tuple[int, Sequence[Cell], str]]:
        """Rows as wide as the header, without remarks, totals and repeats of the header."""
        layout, sheet, width = self._layout, self._layout.sheet, len(self._layout.every)
        last = max((column.position for column in layout.every if column.text), default=0)
        lengths = {len(cells) for _, cells in layout.rows}
        padded = sheet.separator != "," or (len(lengths) == 1 and len(layout.rows) > 1)
        headings, short = [cells for _, cells in layout.header], []
        rows: list[Row] = layout.rows
        for number, cells in rows:
            first = str(cells[0] or next(filter(None, cells), ""))
            if cells in headings or _is_remark(first, cells):
                continue
            if TOTAL.fullmatch(first):
                total = layout.problem("is taken for a total; ignored", number, value=first)
                layout.warnings.append(total)
            elif len(cells) > width and (any(cells[width:]) or not padded):
                fault = (
                    f"has {len(cells)} cells under a header of {width}; put quotes round any "
                    f"value that holds a {sheet.separator!r}, or delete the extra cells"
                )
                yield number, cells, fault
            else:
                if len(cells) <= last:
                    short.append(str(number))
                missing = width - len(cells)
                yield number, [*cells, *[""] * missing] if missing > 0 else cells, ""
        if short:
            listed = quote(", ".join(short))
            message = f"rows with fewer cells than the header were filled from the left ({listed})"
            layout.warnings.append(layout.problem(message))


def _bare(problem: Problem) -> Problem:
    return Problem(problem.message, problem.field, problem.value)


def _mentions(problem: Problem, field: str) -> bool:
    """As `coupling_at: is needed with gear_ratio` does. A missing duty names every way to one."""
    is_duty = field in ("torque", "peak_torque", "power", "speed", "rated_torque")
    return not is_duty and bool(re.search(rf"\b{field}\b", problem.message))


def _is_remark(first: str, cells: Sequence[Cell]) -> bool:
    """`# checked by AB` is one. `#2 pump` with its figures is an axis, and `#REF!` an error."""
    if first[:1] in "-=:_`":
        return all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in cells)
    if first[:2].rstrip() != "#":
        return False
    return not any(re.match(r"\W?\d", shown(cell)) for cell in cells[1:])
