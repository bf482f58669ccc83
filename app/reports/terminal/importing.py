"""An import, and the tables of a PDF, in the terminal."""

import shlex
from itertools import groupby

from ....quantities.errors import quote
from ....quantities.notation import listing
from ...importing.results import ColumnUse, Draft, TableUse
from ..import_facts import assumptions, still_open
from ..import_files import cell_text
from ..importing import remarks, why
from .layout import Lines, counted, heading, paragraph, section, table

MOST_TABLES = 8  # whose columns an import lists
MOST_ROWS = 30
MOST_REMARKS = 20

_SHOWN = {
    "rated_torque": "Rated N·m",
    "max_torque": "Max N·m",
    "max_speed": "Max rpm",
    "bore_min": "Min bore",
    "bore_max": "Max bore",
}
_FLAGS = {
    "maker": "--maker NAME",
    "kind": "--kind jaw, disc, bellows, gear…",
    "fixing": "--fixing key, clamp, set_screw, friction or taper_bush",
    "zero_backlash": "--zero-backlash or --backlash",
    "sold_for": '--sold-for instrument, motion, power, shock, or several: "power shock"',
}
_SETTLE = (
    'To read a column, give --column "HEADING=FIELD", with a unit if the page has none '
    '("A=diameter (mm)"). "HEADING=" sets one aside.'
)


def import_lines(draft: Draft, out: str) -> Lines:
    rows, tables = draft.rows, draft.tables
    yield heading(f"DRAFT  {counted(len(rows), 'row')} from {draft.file}, in {out}", "unknown")
    yield ""
    shown = [[row.model, *(_rounded(getattr(row, name)) for name in _SHOWN)] for row in rows]
    yield from table(["Model", *_SHOWN.values()], shown[:MOST_ROWS], 0, range(1, 6))
    if len(rows) > MOST_ROWS:
        yield f"  and {len(rows) - MOST_ROWS:,} more"
    for each in tables[:MOST_TABLES]:
        yield from section(_title(each), _summary(each))
    if len(tables) > MOST_TABLES:
        yield ""
        yield f"`shaftmate inspect` lists all {len(tables)} tables."
    yield from _remarks(draft)
    yield from section("Assumed", _assumed(draft))
    yield from section("Still open", _open(draft))
    yield from section("Next", _steps(draft, out))


def inspection_lines(draft: Draft) -> Lines:
    found = counted(len(draft.tables), "size table")
    yield heading(f"{draft.file}: a PDF with {found}, giving {counted(len(draft.rows), 'row')}")
    for each in draft.tables:
        rows = [
            [c.id, _heading(c), _read_as(c), f"{' | '.join(c.values) or 'no values'}: {why(c)}"]
            for c in each.columns
        ]
        yield from section(_title(each), _column_lines(rows))
    yield from _remarks(draft)
    yield ""
    yield from paragraph(
        "`shaftmate catalog import FILE --out OURS.csv` writes the rows. "
        f"{_SETTLE} A column's number does for its heading.",
        "",
    )


def _column_lines(rows: list[list[str]]) -> Lines:
    width = max(len(row[0]) for row in rows)
    for id, name, read_as, values in rows:
        yield from paragraph(f"{name}  →  {read_as}", f"  {id:<{width}}  ")
        yield from paragraph(values, " " * (width + 6))


def _rounded(value: float | None) -> str:
    return (
        "" if value is None else cell_text(float(f"{value:.5g}") if value < 1e5 else round(value))
    )


def _title(each: TableUse) -> str:
    where = f"Page {each.page}, table {each.id}" if each.page else f"Table {each.id}"
    title = f', "{quote(each.title)}"' if each.title else ""
    ends = " to ".join(map(quote, dict.fromkeys(each.sizes[:1] + each.sizes[-1:])))
    return f"{where}{title}" + (f": {counted(len(each.sizes), 'size')}, {ends}" if ends else "")


def _heading(column: ColumnUse) -> str:
    return f'"{quote(column.heading)}"' if column.heading else f"column {column.id}"


def _read_as(column: ColumnUse) -> str:
    return (
        f"{column.field}{f' ({column.unit})' if column.unit else ''}"
        if column.field
        else "not read"
    )


def _summary(each: TableUse) -> Lines:
    rows = []
    for read_as, alike in groupby((c for c in each.columns if c.field), _read_as):
        columns = list(alike)
        names = list(map(_heading, columns))
        is_run = columns[0].reason == "by_bore"
        rows.append([read_as, f"{names[0]} to {names[-1]}" if is_run else listing(names)])
    yield from table([], rows)
    left: dict[str, list[str]] = {}
    for column in (c for c in each.columns if not c.field and c.reason != "empty"):
        left.setdefault(why(column), []).append(_heading(column))
    for reason, names in left.items():
        yield from paragraph(f"Left out, as {reason}: {', '.join(names)}")


def _remarks(draft: Draft) -> Lines:
    said = [*remarks(draft), *(f"Suspect: {finding}" for finding in draft.findings)]
    more = [f"and {len(said) - MOST_REMARKS:,} more, which --json lists"]
    said = said if len(said) <= MOST_REMARKS else said[:MOST_REMARKS] + more
    return section("Mind", (line for text in said for line in paragraph(f"{text}.", "  - ")))


def _assumed(draft: Draft) -> Lines:
    said = list(assumptions(draft.entries))
    for text in said:
        yield from paragraph(text, "  - ")
    if said:
        yield from paragraph(
            "Check that against the page, in the columns zero_backlash and sold_for."
        )


def _open(draft: Draft) -> Lines:
    unlocks = still_open(draft.rows)
    for name, text in unlocks.items():
        yield from paragraph(f"{name}: {_FLAGS.get(name, f'--set {name}=DEGREES')}", "  - ")
        yield from paragraph(text, " " * 4)
    if unlocks:
        yield from paragraph(
            "State what the maker's pages say: import again with these flags, or fill those "
            "columns. --set COLUMN=VALUE puts any other column into every row."
        )


def _steps(draft: Draft, out: str) -> Lines:
    yield from paragraph(
        f"Compare {out} with the maker's page. Its figures are metric. In each row that is "
        "right, change the column draft from true to false: until then the row is unverified.",
        "  1. ",
    )
    if any(not column.field for each in draft.tables for column in each.columns):
        yield from paragraph(_SETTLE, " " * 5)
    yield f"  2. shaftmate select --catalog {shlex.quote(out)} --no-builtin --power … --speed …"
