"""The bill of materials as CSV."""

import csv
import io
import re

from ...solver.machine.build import Review
from ...solver.results import Selection
from .figures import printable
from .purchase import BILL_COLUMNS, Cell, bill_rows, purchase

# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell there too.
_FORMULA = re.compile(r'(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])')


def bill_csv(result: Selection | Review) -> bytes:
    text = io.StringIO()
    rows = ([inert(cell) for cell in row] for row in bill_rows(purchase(result)))
    csv.writer(text).writerows([BILL_COLUMNS, *rows])
    # Without a byte-order mark, Excel reads N·m in the local code page.
    return text.getvalue().encode("utf-8-sig")


def inert(cell: Cell) -> str:
    """Text that a spreadsheet will not run as a formula."""
    if isinstance(cell, str):
        return _FORMULA.sub(r"\1'", printable(cell))
    return "" if cell is None else f"{cell:.15g}"
