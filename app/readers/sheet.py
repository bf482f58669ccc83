"""A grid of cells, whatever file it came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from ...quantities.notation import Convention

MOST_ROWS = 200_000
MOST_COLUMNS = 1000
HEADER_WITHIN = 50  # filled rows from the top
TOTAL = re.compile(
    r"(?i)(?:grand |sub-?)?(?:totals?|totale|sum|summe|gesamt|итого|всего|合計|合计|总计):?"
)


class Unreadable(NamedTuple):
    """A cell that is an error if its column is used."""

    shown: str
    reason: str


class Formatted(NamedTuple):
    """A workbook's number with the text that its format prints around it, as `0 "hp"` does."""

    value: float
    before: str
    after: str
    fault: str = ""  # why it cannot be read as a quantity

    @property
    def text(self) -> str:
        return f"{self.before}{self.value:.12g}{self.after}".strip()


Cell = str | float | bool | Unreadable | Formatted
Row = tuple[int, Sequence[Cell]]  # its number, from 1, and its cells with text stripped


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # only those with something in them
    name: str | None = None
    separator: str = ""  # a workbook has none
    turned_from: Sequence[int] = ()  # if the records ran down the columns: the rows' numbers
    left: int = 0  # how many columns of the file stand before these

    @property
    def convention(self) -> Convention:
        """What to assume when no cell shows the decimal mark."""
        return "usual" if self.separator == "," else "unsettled"

    def turned(self) -> "Sheet":
        """The sheet with its columns as rows."""
        columns = zip_longest(*(cells for _, cells in self.rows), fillvalue="")
        rows: list[Row] = [(n, c) for n, c in enumerate(columns, 1) if c.count("") < len(c)]
        return replace(self, rows=rows, turned_from=[number for number, _ in self.rows])

    def part(self, start: int, end: int | None) -> "Sheet":
        """The columns from `start` to before `end`, which keep their letters."""
        rows: list[Row] = []
        for number, whole in self.rows:
            cells = whole[start:end]
            if cells.count("") < len(cells):
                # The word that marks a row of totals stands once, at the left of the sheet.
                is_total = cells[0] == "" and TOTAL.fullmatch(str(whole[0]))
                rows.append((number, [whole[0], *cells[1:]] if is_total else cells))
        return replace(self, rows=rows, left=self.left + start)

    def spot(self, number: int | None, position: int | None) -> tuple[int | None, str | None]:
        """The row and column that a spreadsheet shows for a record's number and a position."""
        if self.turned_from:
            row = None if position is None else self.turned_from[position]
            return row, column_letter(self.left + number - 1) if number else None
        return number, None if position is None else column_letter(self.left + position)


def column_letter(index: int) -> str:
    """A spreadsheet's name for a column.

    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    more, last = divmod(index, 26)
    return (column_letter(more - 1) if more else "") + chr(ord("A") + last)
