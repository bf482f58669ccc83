"""The bill of materials as a workbook, with each axis and its checks on further sheets."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import xlsxwriter

from ...rules.rule import Check
from ...solver.machine.build import Build, Review
from ...solver.results import Selection
from ..version import VERSION
from .figures import VERDICT_WORDS, printable, unit_in, value_in
from .inputs import label, stated_inputs
from .purchase import (
    BILL_COLUMNS,
    ITEM_COLUMNS,
    SPARE_COLUMNS,
    Cell,
    bill_rows,
    item_rows,
    purchase,
    spare_rows,
)

MOST_ROWS = 1_000_000  # A sheet holds 1,048,576.
LONGEST_CELL = 32_767  # characters
Row = Sequence[Cell]

_FIGURES = {
    "design_torque": "N·m",
    "inertia": "kg·m²",
    "mass": "kg",
    "diameter": "mm",
    "length": "mm",
    "stiffness": "N·m/rad",
    "frequency": "Hz",
}
_CHECK_COLUMNS = ("verdict", "demand", "capacity", "unit", "margin", "detail", "source")
_WIDTHS = dict.fromkeys(("notes", "working", "source", "text"), 64)
_WIDTHS |= dict.fromkeys(("reasons", "differences", "items", "option"), 48)
_WIDTHS |= dict.fromkeys(("order_code", "axes", "check", "item", "detail"), 32)
_WIDTHS |= dict.fromkeys(("code", "description", "models"), 32)
_WIDTHS |= dict.fromkeys(("quantity", "price", "cost", "unit", "margin"), 12)
_WIDTHS |= dict.fromkeys(("kind", "spare", "in_use", "per_repair"), 12)
_NUMBER_FORMATS = {"price": "#,##0.00", "cost": "#,##0.00", "margin": "0.0%"}


class Table(NamedTuple):
    """One sheet. A column's name is made its heading, as `order_code` is `Order code`."""

    title: str
    columns: Sequence[str]
    rows: Iterable[Row]


def workbook(result: Selection | Review, units: str, first: Sequence[Table] = ()) -> bytes:
    """The result's sheets, after those in `first`."""
    figures = [f"{name} ({unit_in(unit, units)})" for name, unit in _FIGURES.items()]
    axis_columns = ["axis", "verdict", "model", "quantity", *figures, "working"]
    bill = purchase(result, units)
    return tables_workbook(
        [
            *first,
            Table("Bill of materials", BILL_COLUMNS, bill_rows(bill)),
            Table("Items", ITEM_COLUMNS, item_rows(bill)),
            Table("Spares", SPARE_COLUMNS, spare_rows(bill)),
            Table("Axes", axis_columns, _axes(result, units)),
            Table("Checks", ["axis", "model", "check", *_CHECK_COLUMNS], _checks(result, units)),
            Table("Inputs and notes", ["axis", "item", "text"], _notes(result, units)),
        ]
    )


def tables_workbook(tables: Iterable[Table]) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for table in tables:
            _add(book, *table)
    return data.getvalue()


def _add(book: Any, title: str, columns: Sequence[str], rows: Iterable[Row]) -> None:
    """A table, continued on further sheets if it outgrows one."""
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#eef1f4"})
    formats = (_NUMBER_FORMATS.get(name, "General") for name in columns)
    styles = [book.add_format({"text_wrap": 1, "valign": "top", "num_format": f}) for f in formats]
    rest, count = (part for row in rows for part in _within_cells(row)), 0
    while (page := list(islice(rest, MOST_ROWS))) or not count:
        count += 1
        sheet = book.add_worksheet(title if count == 1 else f"{title} {count}")
        for across, name in enumerate(columns):
            sheet.set_column(across, across, _WIDTHS.get(name, 22))
            sheet.write_string(0, across, label(name), heading)
        for down, row in enumerate(page, 1):
            for across, (cell, style) in enumerate(zip(row, styles, strict=True)):
                _write(sheet, down, across, cell, style)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(page), len(columns) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)


def _within_cells(row: Row) -> Iterator[Row]:
    """The row, and then others for whatever text its cells cannot hold."""
    parts = [_pieces(printable(cell)) if isinstance(cell, str) else [cell] for cell in row]
    first, *others = zip_longest(*parts)
    yield first
    yield from ([cells[0] or "(continued)", *cells[1:]] for cells in others)


def _pieces(text: str) -> list[Cell]:
    """Cut after a comma, where there is one. Excel counts some characters twice."""
    room, pieces = LONGEST_CELL // (1 if text.isascii() else 2), list[Cell]()
    while len(text) > room:
        end = text.rfind(", ", 0, room) + 2 if ", " in text[:room] else room
        pieces.append(text[:end])
        text = text[end:]
    return [*pieces, text]


def _write(sheet: Any, down: int, across: int, cell: Cell, style: Any) -> None:
    """By type, because XlsxWriter's own guess makes formulas and links of text."""
    if not isinstance(cell, str):
        if cell is not None:
            # Ten digits drop what a change of units leaves behind, as in 549.999999998.
            number = float(f"{cell:.10g}") if isinstance(cell, float) else cell
            sheet.write_number(down, across, number, style)
    elif cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter takes such a string for its own XML, but not when it comes in pieces.
        sheet.write_rich_string(down, across, cell[0], cell[1], cell[2:], style)
    elif cell:
        sheet.write_string(down, across, cell, style)


def _axes(result: Selection | Review, units: str) -> Iterator[Row]:
    for axis in result.axes:
        if part := axis.candidate:
            figures = [value_in(getattr(part, f), unit, units) for f, unit in _FIGURES.items()]
            verdict = VERDICT_WORDS[part.verdict]
            yield [axis.name, verdict, part.model, axis.quantity, *figures, part.working]
        else:
            yield [axis.name, "no part", None, axis.quantity, *[None] * len(_FIGURES), None]


def _checks(result: Selection | Review, units: str) -> Iterator[Row]:
    for check in result.limits if isinstance(result, Review) else ():
        yield [None, None, *_check(check, units)]
    for axis in result.axes:
        if part := axis.candidate:
            yield from ([axis.name, part.model, *_check(check, units)] for check in part.checks)


def _check(check: Check, units: str) -> Row:
    figures = [value_in(value, check.unit, units) for value in (check.demand, check.capacity)]
    verdict, unit = VERDICT_WORDS[check.verdict], unit_in(check.unit, units)
    return [check.title, verdict, *figures, unit, check.margin, check.detail, check.source]


def _notes(result: Selection | Review, units: str) -> Iterator[Row]:
    about = {
        "Machine": result.name,
        "Objective": ", ".join(result.objective),
        "Search": result.status if isinstance(result, Build) else "",
        "shaftmate": VERSION,
        "Catalog": result.catalog_version,
    }
    yield from ([None, item, text] for item, text in about.items() if text)
    yield from ([None, "Warning", text] for text in result.warnings)
    yield from ([None, "Skipped", str(p)] for row in result.skipped for p in row.problems)
    for axis in result.axes:
        items = stated_inputs(axis.inputs, units)
        items += [("Assumed", text) for text in axis.assumed]
        items += [("Warning", text) for text in axis.warnings]
        if part := axis.candidate:
            items += [("Note", text) for text in map(str, part.remarks)]
            items += [(fitting.item, fitting.text) for fitting in part.installation or ()]
        yield from ([axis.name, *item] for item in items)
