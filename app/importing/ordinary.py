"""A table that is a catalog already, as `--catalog` would read it."""

from dataclasses import replace

from ...catalog.coupling import ATTACHED
from ...quantities.errors import InputError
from ..readers.catalog import full_rows
from ..readers.reading import Choices, Reading
from .facts import DRAFT_COLUMNS
from .results import ColumnUse, Draft, Entry, Notice, TableUse


def ordinary_draft(data: bytes, name: str, choices: Choices) -> Draft:
    """Its entries are named, but not yet checked."""
    reading = Reading(name)
    rows = full_rows(data, replace(choices, headings=[], sheets=[], used=set()), reading)
    if any(getattr(row, name) for row in rows for name in ATTACHED):
        cure = "use it as it is, with --catalog"
        raise InputError(f"has hubs, spacers or restrictions, which a draft would lose; {cure}")
    tables = [
        TableUse(
            f"{number}.1",
            None,
            sheet.name or "",
            [row.model for row in rows] if len(reading.sheets) == 1 else [],
            [
                ColumnUse(c.column, c.heading, c.field, "reader", c.unit, c.values, None, c.why)
                for c in sheet.columns
            ],
        )
        for number, sheet in enumerate(reading.sheets, 1)
        if sheet.columns
    ]
    entries = [
        Entry(
            f"{at}",
            {k: v for k, v in row.model_dump(exclude_unset=True).items() if k in DRAFT_COLUMNS},
        )
        for at, row in enumerate(rows)
    ]
    return Draft(name, tables, entries, [Notice("reader", "", text) for text in reading.warnings])
