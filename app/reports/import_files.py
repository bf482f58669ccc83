"""A draft catalog as CSV and as JSON."""

import csv
import io
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from ...catalog.coupling import USER_COLUMNS, Coupling
from ...rules.machine import FORMAT
from ..importing.facts import DRAFT_COLUMNS
from ..importing.results import Draft
from .bill_csv import inert
from .import_facts import assumptions, still_open
from .importing import remarks, why

_FIRST = ("model", "draft", "maker", "series", "kind", "fixing", "zero_backlash", "sold_for")
_LAST = ("full_grip", "preferred", "source", "note")


def cell_text(value: object) -> str:
    """A value as a catalog writes it.

    >>> cell_text(((8.0, 18.5), (10.0, 22.0))), cell_text(2.5e-07), cell_text(True)
    ('8:18.5 10:22', '2.5e-07', 'true')
    """
    if isinstance(value, tuple | list):
        items = (":".join(map(cell_text, v)) if isinstance(v, tuple) else v for v in value)
        return " ".join(map(cell_text, items))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def draft_csv(rows: Sequence[Coupling]) -> str:
    """With the columns that any row fills, in our own units."""
    given = [row.model_dump(exclude_unset=True) for row in rows]
    filled = {name for values in given for name, value in values.items() if value not in ("", ())}
    middle = [name for name in DRAFT_COLUMNS if name not in _FIRST + _LAST]
    columns = [*_FIRST, *(name for name in (*middle, *_LAST) if name in filled)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    for values in given:
        cells = (values.get(name) for name in columns)
        writer.writerow(inert(c) if isinstance(c, str) else cell_text(c) for c in cells)
    return text.getvalue()


def _keys(row: Coupling) -> set[str]:
    return {*USER_COLUMNS, *row.model_fields_set.intersection(DRAFT_COLUMNS)}


def draft_dict(draft: Draft) -> dict[str, Any]:
    tables = [asdict(table) for table in draft.tables]
    for table, listed in zip(draft.tables, tables, strict=True):
        for column, shown in zip(table.columns, listed["columns"], strict=True):
            del shown["detail"]
            shown["why"] = why(column)
    kept = [(entry, entry.row) for entry in draft.entries if entry.row]
    return {
        "format": FORMAT,
        "file": draft.file,
        "tables": tables,
        "rows": [row.model_dump(mode="json", include=_keys(row)) for _, row in kept],
        "cells": [
            {"model": row.model, "field": field, **asdict(origin)}
            for entry, row in kept
            for field, origins in entry.origins.items()
            for origin in origins
        ],
        "unread_columns": list(
            dict.fromkeys(c.heading for t in draft.tables for c in t.columns if not c.field)
        ),
        "warnings": list(remarks(draft)),
        "assumed": list(assumptions(draft.entries)),
        "open": still_open(draft.rows),
        "findings": [asdict(finding) for finding in draft.findings],
        "csv": draft_csv(draft.rows),
    }
