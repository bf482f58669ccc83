"""A maker's size table in a spreadsheet or pasted text, where the usual reader cannot take it."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ..readers.cells import shown_in_full
from ..readers.delimited import read_delimited
from ..readers.reading import Choices, Reading
from ..readers.sheet import Cell as SheetCell
from ..readers.sheet import Sheet, Unreadable
from ..readers.source import unpack
from .headings import heads_sizes, names_a_quantity, only_qualifies
from .notation import UNKNOWN, is_figure, is_none, is_size, without_marks
from .tables import Cell, Column, Table

MOST_ROWS = 2000
MOST_COLUMNS = 80
DEEPEST_HEADING = 6

Line = tuple[int, list[str]]  # a row's number and its cells


def sheet_tables(data: bytes, name: str, choices: Choices) -> list[Table]:
    reading = Reading(name)
    kind, text = unpack(data, reading, choices)
    if kind == "workbook":
        from ..readers.workbooks.book import read_workbook

        sheets = read_workbook(data, name, reading.warnings, choices.sheet)
    else:
        if not re.search(r"[\t;|]", text) and len(re.findall(r"\S  +\S", text)) > 5:
            text = re.sub(r"(?m)^ +", "", re.sub(r"(?<=\S)  +", "\t", text))
        sheets = [read_delimited(text, lambda cells: sum(map(_is_worded, cells)))]
    tables = []
    for page, sheet in enumerate(sheets, 1):
        for number, table in enumerate(_tables(sheet), 1):
            table.page, table.number = page, number
            # A workbook's numbers have no mark of their own, and are written here with a point.
            table.page_mark = "" if sheet.separator else "."
            tables.append(table)
    return tables


def _is_worded(cell: SheetCell) -> bool:
    return isinstance(cell, str) and len(cell) < 80 and bool(re.search(r"[^\W\d]", cell))


def _text(cell: SheetCell) -> str:
    if isinstance(cell, Unreadable):
        return UNKNOWN
    text = without_marks(shown_in_full(cell)[:200])
    # A fourth decimal keeps a workbook's 1.375 from being taken for thousands.
    return f"{text}0" if isinstance(cell, float) and re.fullmatch(r"\d+\.\d{3}", text) else text


def _is_body(cells: list[str]) -> bool:
    filled = [text for text in cells if not is_none(text)]
    if not filled or heads_sizes(filled[0]):
        return False
    figures = sum(map(is_figure, filled[1:] if cells[0] else filled))
    return 3 * figures >= len(filled) - 1 and (figures > 0 or is_size(cells[0]))


def _tables(sheet: Sheet) -> Iterator[Table]:
    if len(sheet.rows) > MOST_ROWS or not sheet.rows:
        return
    lines = [(n, [_text(cell) for cell in cells[:MOST_COLUMNS]]) for n, cells in sheet.rows]
    start = min(next((at for at, text in enumerate(cells) if text), 0) for _, cells in lines)
    lines = [(number, cells[start:] or [""]) for number, cells in lines]
    named = ([at for at, text in enumerate(cells) if heads_sizes(text)] for _, cells in lines[:9])
    if at := next(filter(None, named), [0])[0]:
        lines = [(n, [*c[at : at + 1], *c[:at], *c[at + 1 :]]) for n, c in lines]
    above: list[Line] = []
    for is_body, run in groupby(lines, lambda line: _is_body(line[1])):
        rows = list(run)
        # Figures before the first size, such as hardnesses or bores, are headings.
        first = next((at for at, (_, c) in enumerate(rows) if is_body and c[0]), len(rows))
        above += rows[:first]
        if rows[first:]:
            if table := _table(above[-DEEPEST_HEADING:], rows[first:], sheet.name):
                yield table
            above = []


def _table(above: list[Line], body: list[Line], sheet: str | None) -> Table | None:
    counts = [sum(map(bool, cells)) for _, cells in above]
    first = next((at for at, (_, c) in enumerate(above) if counts[at] > 1 or any(c[1:])), None)
    if first is None:
        return None
    titles = [cells[0] for _, cells in above[:first] if cells[0]]
    header = [cells for _, cells in above[first:]]
    width = max(map(len, header))
    # A row with more cells than headings has lost its place, as has a short one without gaps.
    lengths = [len(cells) for _, cells in body]
    if any(any(cells[width:]) for _, cells in body):
        return None
    rows = [
        cells + [""] * (width - length)
        if length >= width or "" in cells
        else [cells[0], *[UNKNOWN] * (width - 1)]
        for (_, cells), length in zip(body, lengths, strict=True)
    ]
    for before, cells in pairwise(rows):
        cells[0] = cells[0] or before[0]
    columns = [
        Column(headings, [Cell(cells[at]) for cells in rows])
        for at, headings in enumerate(_headings(header, width))
    ]
    if names_a_quantity(columns[0].heading) or len(columns) < 2:
        return None
    prefix = f"sheet {sheet}, " if sheet else ""
    places = [f"{prefix}row {number}" for number, _ in body]
    return Table(columns, titles, [""] * len(rows), places=places)


def _headings(header: Sequence[list[str]], width: int) -> Iterator[list[str]]:
    """A merged heading stands in its first column, and holds for those after it that need one."""
    before: list[str] = [""] * len(header)
    for at in range(width):
        own = [cells[at] if at < len(cells) else "" for cells in header]
        top = next((depth for depth, text in enumerate(own) if text), 0)
        lower = " ".join(filter(None, own))
        is_letter = len(lower) < 4 and any("imension" in text for text in before[:top])
        if at > 1 and (only_qualifies(lower) or is_figure(lower) or is_letter):
            own[:top] = before[:top]
        before = own
        yield list(filter(None, own))
