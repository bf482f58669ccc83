"""From a file's tables to a draft catalog."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path, PurePath
from typing import Any

from ...catalog.catalog import builtin_catalog, name_key
from ...catalog.coupling import Coupling
from ...catalog.lint import lint
from ...quantities.errors import InputError, Problem, quote
from ..readers.reading import Choices, Columns
from ..readers.source import name_of, read_bytes
from ..reports.files import write_new
from ..reports.import_facts import assumed_note
from ..reports.importing import no_rows_problem, row_note
from .choices import chosen_columns
from .entries import family_entries
from .facts import AS_BUILT_IN, Facts, assume, checked_facts, read_facts, state
from .inch_bores import settle_inch_bores
from .joining import join_tables
from .naming import Unnamed, name_rows
from .ordinary import ordinary_draft
from .plausible import leave_out_implausible
from .readings import read_table
from .results import Draft, Entry, Notice
from .sheets import sheet_tables
from .sources import Progress, Source, open_source
from .tables import Table

FilePath = str | os.PathLike[str]


@dataclass
class Settings:
    """What the user says of a file."""

    choices: Choices = field(default_factory=Choices)
    # Columns that hold for every row, such as the maker and the kind.
    common: Mapping[str, Any] = field(default_factory=dict)
    # Cells as the user has corrected them, by the entry's key and the column.
    corrections: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.common = checked_facts(self.common)


def import_catalog(
    path: FilePath,
    out: FilePath | None = None,
    *,
    pages: str | int | None = None,
    maker: str | None = None,
    series: str | None = None,
    kind: str | None = None,
    fixing: str | None = None,
    zero_backlash: bool | None = None,
    sold_for: str | None = None,
    facts: Facts = None,
    columns: Columns = None,
    sheet: str | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Draft:
    """A draft catalog from the size tables of a PDF, or of any table. `out` must be a new CSV.

    `pages` is like "12-15,20". `maker`, `series`, `kind`, `fixing`, `zero_backlash` and `sold_for`
    go into every row, as does any other column in `facts`, such as {"temperature_max": 120}.
    `progress` is given the number of pages read and the number to read, after each.
    """
    named = {"maker": maker, "series": series, "kind": kind, "fixing": fixing}
    common = read_facts(facts, **named, zero_backlash=zero_backlash, sold_for=sold_for)
    settings = Settings(Choices.read(columns, sheet, encoding), common)
    if out is not None:
        _check_destination(Path(out))
    wanted = None if pages is None else quote(pages) if isinstance(pages, int) else pages
    draft = make_draft(open_source(read_bytes(path), name_of(path), wanted, progress), settings)
    require_rows(draft)
    if out is not None:
        write_new(Path(out), draft.to_csv().encode("utf-8-sig"))
    return draft


def _check_destination(path: Path) -> None:
    """Before any time is spent on the pages."""
    if os.path.lexists(path):
        raise InputError(Problem("already exists; choose another name", file=str(path)))
    if path.suffix.lower() != ".csv":
        raise InputError(Problem("is to be a CSV file; end its name in .csv", file=str(path)))


def require_rows(draft: Draft) -> None:
    if not draft.rows:
        raise InputError(no_rows_problem(draft))


def make_draft(source: Source, settings: Settings) -> Draft:
    """It may have no rows, and still shows how the columns were read."""
    try:
        if source.is_pdf:
            draft = _from_tables(source, source.tables, settings)
        else:
            draft = _from_sheets(source, settings)
    except InputError as error:
        raise error.at(file=source.name) from None
    names: set[str] = set()
    for entry in draft.entries:
        _finish(entry, settings, names)
    draft.findings = lint(draft.rows)
    return draft


def _from_sheets(source: Source, settings: Settings) -> Draft:
    """By the reader of catalogs, unless reading it as a maker's table reads more cells.

    The choice does not hang on `--column`, whose names differ between the two.
    """
    choices = settings.choices
    unsettled = replace(settings, choices=replace(choices, columns={}))
    tables = []
    with suppress(InputError):
        tables = sheet_tables(source.data, source.name, choices)
    if not tables or _has_own_columns(tables):
        return ordinary_draft(source.data, source.name, choices)
    as_makers, as_ours = _cells_read(_from_tables(source, tables, unsettled)), 0
    with suppress(InputError):
        as_ours = _cells_read(ordinary_draft(source.data, source.name, unsettled.choices))
    if as_ours >= as_makers:
        try:
            return ordinary_draft(source.data, source.name, choices)
        except InputError:
            if as_ours:
                raise
    return _from_tables(source, tables, settings)


def _cells_read(draft: Draft) -> int:
    rated = [entry.values for entry in draft.entries if "rated_torque" in entry.values]
    return sum(len(values.keys() - {"series"}) for values in rated)


def _has_own_columns(tables: list[Table]) -> bool:
    """A file in our own format has columns that no maker's table has, and none may be lost."""
    headings = {column.heading for table in tables for column in table.columns}
    return any("_" in name and name in Coupling.model_fields for name in headings)


def _from_tables(source: Source, tables: list[Table], settings: Settings) -> Draft:
    chosen = chosen_columns(settings.choices.columns, tables)
    read = [read_table(table, chosen) for table in tables]
    series = settings.common.get("series")
    families, apart = join_tables(read, not source.is_pdf or bool(series and source.is_chosen))
    rows: list[Unnamed] = []
    for family in families:
        own = [Unnamed(e, size, el, family.first.table) for size, el, e in family_entries(family)]
        for element in {row.element for row in own}:
            leave_out_implausible([row.entry for row in own if row.element == element])
        rows += own
    name_rows(rows, series)
    for row in rows:
        places = row.entry.values["source"]
        row.entry.values["source"] = ", ".join((PurePath(source.name).name, *places))
    notices = list(source.notices)
    for table in apart if families else ():
        used = [plan for plan in table.plans if plan.reader or plan.bore]
        notices += [Notice("not_joined", "", table.table.id)] if used else []
        for plan in used:
            plan.leave("not_joined")
    uses = [table.use(source.is_pdf) for table in read]
    return Draft(source.name, uses, [row.entry for row in rows], notices, pages=source.pages)


def _finish(entry: Entry, settings: Settings, names: set[str]) -> None:
    """Give it the user's words and corrections, and make its row if it can be one."""
    corrections = settings.corrections.get(entry.key, {})
    settle_inch_bores(entry)
    state(entry, settings.common)
    entry.notices = [notice for notice in entry.notices if notice.field not in corrections]
    values = entry.values
    values |= {**AS_BUILT_IN, **values, **corrections, "draft": True}
    assume(entry)
    if note := f"{assumed_note(entry.assumed)} {row_note(entry.notices, [*corrections])}".strip():
        values["note"] = f"{values.get('note', '')} {note}".strip()
    if not str(values.get("rated_torque", "")).strip():
        entry.notices.append(Notice("no_torque", "rated_torque"))
        return
    try:
        row = Coupling.read(values)
    except InputError as error:
        entry.notices += (Notice("refused", p.field or "", p.message) for p in error.problems)
        return
    if name_key(row.model) in names or not name_key(row.model):
        entry.notices.append(Notice("refused", "model", "needs a name that no other row has"))
        return
    names.add(name_key(row.model))
    entry.row = row
    told = {notice.field for notice in entry.notices}
    needed = {"max_speed": row.max_speed, "bore_max": row.bore_max or row.bores}
    entry.notices += (
        Notice("lacking", n) for n, has in needed.items() if not has and n not in told
    )
    if builtin_catalog().named(name_key(row.model)):
        entry.notices.append(Notice("replaces", "model"))
    elif shipped := _builtin_series().get(name_key(row.series)):
        entry.notices.append(Notice("built_in", "series", shipped))


@cache
def _builtin_series() -> dict[str, str]:
    """Each one's name with its maker's, by the key of its name with or without that."""
    names = {(row.series, f"{row.maker} {row.series}") for row in builtin_catalog() if row.series}
    return {name_key(name): pair[1] for pair in sorted(names) for name in pair}
