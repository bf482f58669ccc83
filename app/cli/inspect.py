"""The command inspect."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from pydantic_core import to_json

from ...quantities.errors import InputError, refuse
from ...rules.machine import FORMAT
from ..importing.pdf.document import is_pdf
from ..readers.inspection import inspect_file
from ..readers.reading import Choices, Reading, SheetReading
from ..readers.source import name_of, read_bytes
from ..reports.terminal.layout import counted, heading, paragraph, table
from .importing import Pages, inspect_pdf
from .options import Columns, Encoding, Json, SheetName
from .streams import print_json, print_lines, tell_all, tell_skipped


def inspect(
    file: Annotated[
        str | None, typer.Argument(metavar="FILE", help="A list of axes, a catalog or a PDF.")
    ] = None,
    catalog: Annotated[
        str | None, typer.Option(metavar="FILE", help="Read this as a catalog, whatever it seems.")
    ] = None,
    axes: Annotated[bool, typer.Option("--axes", help="Read FILE as axes, likewise.")] = False,
    pages: Pages = None,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
) -> int:
    """Show how each sheet and column of a file is read, and what is not."""
    path = file or catalog
    if not path or (file and catalog):
        raise InputError("name one file to inspect, as FILE or with --catalog")
    data = read_bytes(path)
    if is_pdf(data, path):
        inspect_pdf(data, name_of(path), pages, column, json)
        return 0
    if pages:
        raise refuse("pages", pages, "is for a PDF; --sheet chooses a workbook's sheet")
    holds = "catalog" if catalog else "axes" if axes else None
    choices = Choices.read(column, sheet, encoding, skip_bad_rows=True)
    choices.folder = Path(path).parent
    reading, _ = inspect_file(data, name_of(path), choices, holds)
    if reading.problems and not reading.sheets:
        raise InputError(*reading.problems)
    if json:
        print_json([to_json({"format": FORMAT, **asdict(reading)})])
    else:
        print_lines(_lines(reading))
    tell_all("warning", reading.warnings)
    tell_skipped(reading.skipped)
    tell_all("refusal", list(map(str, reading.problems)))
    # The reading is the answer, even if select would refuse the file.
    return 0


def _lines(reading: Reading) -> Iterator[str]:
    holds = "a catalog" if reading.holds == "catalog" else "axes"
    yield heading(f"{reading.file}: {reading.saved_as}; read as {holds}")
    if not reading.sheets:
        yield "It has no columns: its keys name their fields."
    for sheet in reading.sheets:
        rows = f", {counted(sheet.rows, 'record')}" if sheet.columns else ""
        yield ""
        yield (
            f"Sheet {sheet.name}: {sheet.why}{rows}" if sheet.name else f"Table: {sheet.why}{rows}"
        )
        yield from _column_lines(sheet)
    if any(sheet.columns for sheet in reading.sheets):
        yield ""
        yield from paragraph(
            'To change a reading, give --column "HEADING=FIELD", with a unit if needed '
            '("Rating=power (hp)"), or --column "HEADING=" to set the column aside.',
            "",
        )


def _column_lines(sheet: SheetReading) -> Iterator[str]:
    rows = []
    for column in sheet.columns:
        unit = f" ({column.unit})" if column.unit else ""
        read_as = f"{column.field}{unit}" if column.field else "not read"
        values = " | ".join(column.values) or "no values"
        rows.append([column.column, column.heading, read_as, f"{values}: {column.why}"])
    return table(["", "Heading", "Read as", "First values: why"], rows)
