"""Tables in any format, read one record a row, with every bad cell reported at once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from typing import TypeVar

from ...quantities.errors import InputError, Problem, quote
from ...quantities.measures import CURRENCY
from ...quantities.notation import Convention, convention, infer_convention, listing
from ..collector import collector_paused
from .cells import evidence, shown
from .columns.header_rows import Finder, Header, folded
from .columns.judge import Review
from .columns.layout import Layout, lay_out, unread_message
from .columns.side_by_side import tables_of
from .columns.vocabulary import LISTS, Vocabulary
from .delimited import read_delimited
from .reading import Choices, Reading, SheetReading
from .rows import Build, Place, Rows
from .sheet import Sheet, column_letter

MOST_PROBLEMS = 200
# What to suggest that an unread column is, when rows lack a field.
_CURES = {
    "torque": ("power (kW)", "power (hp)", "torque (Nm)"),
    "speed": ("speed (rpm)",),
    "rated_torque": ("rated_torque (Nm)",),
    "model": ("model",),
}

T = TypeVar("T")


class Table:
    """A reader of one file, which gives its account in `reading`."""

    def __init__(self, vocabulary: Vocabulary, choices: Choices, reading: Reading) -> None:
        self._vocabulary, self._choices, self._reading = vocabulary, choices, reading
        self._finder = Finder(vocabulary, choices.columns)
        self._bad_rows: list[tuple[Place, list[Problem]]] = []
        self._unfilled: list[tuple[Place, list[Problem]]] = []

    @collector_paused()
    def read(
        self, content: bytes | str, review: Review, build: Build[T], skip: Sequence[str] = ()
    ) -> list[tuple[Place, T]]:
        """What `build` makes of each row of a workbook (bytes) or text, without `skip` fields."""
        choices, reading = self._choices, self._reading
        headers = self._tables(self._sheets(content))
        layouts = [lay_out(header, self._vocabulary, choices, review) for header in headers]
        reading.sheets[:0] = [layout.reading() for layout in layouts]
        unread = (c.text for layout in layouts for c in layout.having("unread") if c.text)
        reading.unread_columns += dict.fromkeys(unread)
        if not choices.shared:
            choices.require_used()
        if sum(len(layout.rows) for layout in layouts) > choices.most_rows:
            raise InputError(f"has more than {choices.most_rows:,} rows; {choices.too_many}")
        records: list[tuple[Place, T]] = []
        for layout in layouts:
            if not layout.problems:
                with convention(_convention(layout)):
                    records += self._records(layout, build, skip)
        problems = [problem for layout in layouts for problem in layout.problems]
        if problems or (self._bad_rows and not (records and choices.skip_bad_rows)):
            problems += self._row_problems(every_row=not records)
            missing = next((p.field for p in problems if p.value is None and p.field in _CURES), "")
            cures = (unread_message(layout, _CURES.get(missing or "", ())) for layout in layouts)
            raise InputError(*problems, *filter(None, cures))
        if not records:
            raise InputError("has a header but no rows; add one under it")
        for layout in layouts:
            for warning in filter(None, (*layout.warnings, unread_message(layout))):
                reading.warnings.append(str(replace(warning, file=reading.file)))
        left_out = self._bad_rows + self._unfilled
        if self._unfilled:
            left_out.sort(key=lambda row: (layouts.index(row[0].layout), row[0].number))
        reading.skipped += (place.skipped(problems) for place, problems in left_out)
        return records

    def _sheets(self, content: bytes | str) -> list[Sheet]:
        choices, reading = self._choices, self._reading
        if isinstance(content, str):
            sheets = [read_delimited(content, self._finder.score)]
            reading.saved_as += f", parted by {sheets[0].separator!r}"
        else:
            from .workbooks.book import read_workbook  # calamine, which text never needs

            sheets = read_workbook(content, reading.file, reading.warnings, choices.sheet)
        choices.sheets += (sheet.name for sheet in sheets if sheet.name)
        if not choices.shared:
            choices.require_sheet()
        return sheets

    def _tables(self, sheets: list[Sheet]) -> list[Header]:
        """The sheets that hold our kind of table. One that names its key beats those that hint."""
        keys, reading = self._vocabulary.keys, self._reading
        found = [self._finder.find(sheet) for sheet in sheets if sheet.rows]
        tables = [h for h in found if len(h.named) > 1 and not h.named.isdisjoint(keys)]
        tables = tables or [h for h in found if len(h.fields) > 1 and h.fields.intersection(keys)]
        tables = tables or sorted(filter(_is_table, found), key=lambda h: -len(h.fields))[:1]
        # Sheets with the same headings are read alike, whatever those turn out to mean.
        headings = [_headings(header) for header in tables]
        tables = [header for header in found if _headings(header) in headings]
        if not tables:
            first = next((sheet.rows[0][1] for sheet in sheets if sheet.rows), ())
            starts = quote(", ".join(shown(cell) for cell in first if cell != ""))
            raise InputError(
                f'has no header row (it starts "{starts}"); name the columns, such as '
                f"{', '.join(keys)}, and part them by commas, semicolons or tabs"
            )
        names = [header.sheet.name for header in tables]
        for name in (sheet.name for sheet in sheets if sheet.name not in names):
            why = f"has no table with {' or '.join(keys)}; ignored"
            reading.sheets.append(SheetReading(name, why))
            reading.warnings.append(str(Problem(why, file=reading.file, sheet=name)))
        if len(names) > 1:
            listed = ", ".join(map(str, names))
            cure = "; --sheet chooses one" if self._choices.flags else ""
            reading.warnings.append(f"{reading.file}: sheets {listed} were read as one list{cure}")
        return [part for header in tables for part in self._parts(header)]

    def _parts(self, header: Header) -> list[Header]:
        parts = tables_of(header, self._finder, self._vocabulary)
        if len(parts) > 1:
            starts = listing([column_letter(part.sheet.left) for part in parts])
            message = f"the tables that start in columns {starts} were read one after the other"
            warning = Problem(message, file=self._reading.file, sheet=header.sheet.name)
            self._reading.warnings.append(str(warning))
        return parts

    def _records(
        self, layout: Layout, build: Build[T], skip: Sequence[str]
    ) -> Iterator[tuple[Place, T]]:
        rows = Rows(self._reading.file, layout, build, skip)
        for place, record in rows:
            if self._choices.on_row:
                self._choices.on_row(place, record)
            if not isinstance(record, InputError):
                yield place, record
                continue
            self._bad_rows.append((place, record.problems))
            if len(self._bad_rows) > MOST_PROBLEMS and not self._choices.skip_bad_rows:
                return
        self._unfilled += rows.unfilled
        if self._choices.on_row:
            for place, problems in rows.unfilled:
                self._choices.on_row(place, InputError(*problems))

    def _row_problems(self, every_row: bool) -> list[Problem]:
        """Those of the bad rows, up to a limit. A fault that every row has is told once."""
        rows = self._bad_rows[:MOST_PROBLEMS]
        kinds = [{_kind(problem) for problem in problems} for _, problems in rows]
        shared = set.intersection(*kinds) if every_row and len(rows) > 1 else set()
        found, told = [], set()
        for problem in (problem for _, problems in rows for problem in problems):
            if _kind(problem) not in shared or (problem.value and len(rows) < 3):
                found.append(problem)
            elif _kind(problem) not in told:
                told.add(_kind(problem))
                found.append(replace(problem, message=f"{problem.message} (so on every row)"))
        if len(self._bad_rows) > MOST_PROBLEMS and len(found) > len(told):
            place, _ = self._bad_rows[MOST_PROBLEMS]
            found.append(place.problem("was not read, nor any after it", None, None))
        return found


def _kind(problem: Problem) -> tuple[str | None, str]:
    return problem.field, problem.message


def _headings(header: Header) -> list[str]:
    return sorted(folded(title.text) for title in header.titles if title.text)


def _is_table(header: Header) -> bool:
    """Headings that we do not know may still be given their fields by the user."""
    texts = [title.text for title in header.titles if title.text]
    words = [text for text in texts if text[0].isalpha()]
    has_rows = len(header.sheet.rows) > header.start + header.depth
    return bool(header.fields) or (has_rows and len(words) == len(texts) > 1)


def _convention(layout: Layout) -> Convention:
    texts: list[str] = []
    rows, width = (cells for _, cells in layout.rows), len(layout.every)
    columns = list(islice(zip_longest([""] * width, *rows, fillvalue=""), width))
    hints: list[str] = []
    for column in layout.having("strict", "lenient", "also"):
        field = column.field or ""
        if not layout.vocabulary.measures[field] and field not in LISTS:
            continue
        cells, found = set(columns[column.position]), hints if column.role == "lenient" else texts
        if field in LISTS:
            found += (number for cell in cells for number in evidence(cell, field))
            continue
        words = [cell for cell in cells if isinstance(cell, str)]
        found += words
        if field == "price" and len(signs := set(CURRENCY.findall(" ".join(words)))) > 1:
            message = f"mixes {' and '.join(sorted(signs))}, which are not converted"
            layout.warnings.append(layout.problem(message, None, column.position, field))
    return infer_convention(texts, infer_convention(hints, layout.sheet.convention))
