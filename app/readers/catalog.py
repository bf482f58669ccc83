"""Users' own catalogs, and the lists that amend any catalog's prices, stock or figures."""

import os
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path, PurePath

from ...catalog.catalog import Catalog, builtin_catalog, name_key
from ...catalog.coupling import Coupling
from ...catalog.loading.tables import builtin_couplings
from ...quantities.errors import InputError, Problem, quote, refuse
from .amendments import TRADE, Amendment, Amendments, amend, by_key
from .catalog_files import Rows, SizeTable, open_folder, require_no_strays
from .cells import shown
from .columns.column import CHOSEN, SYNONYM, UNKNOWN, Column
from .columns.layout import Layout
from .joined_tables import ExtraTables
from .reading import Choices, Columns, Reading, skipped_problems
from .rows import Place
from .source import name_of, read_bytes, unpack
from .table import MOST_PROBLEMS

FilePath = str | os.PathLike[str]

# A list may repeat these to help its readers. They amend nothing.
_LABELS = frozenset(("model", "maker", "series", "kind", "source", "note"))


def load_catalog(
    *paths: FilePath | Iterable[FilePath],
    builtin: bool = True,
    columns: Columns = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Catalog:
    """The built-in rows, unless `builtin` is false, with the rows and amendments of the files.

    A path is a table, a workbook or a maker's folder. A row replaces one of its name from an
    earlier one, and a later figure an earlier one.
    `columns`, `sheet` and `encoding` are those of read_machine, for each file that they suit.
    """
    files = [p for item in paths for p in ([item] if isinstance(item, str | os.PathLike) else item)]
    choices = replace(Choices.read(columns, sheet, encoding), shared=len(files) > 1)
    catalog = open_catalog(files, builtin, choices)
    choices.require_used()
    return catalog


def open_catalog(files: Collection[FilePath], builtin: bool, choices: Choices) -> Catalog:
    if builtin and not files:
        return builtin_catalog()
    rows = {row.model: row for row in builtin_couplings()} if builtin else {}
    warnings: list[str] = []
    problems: list[Problem] = []
    amendments: Amendments = []
    # A machine file and a flag may name the same catalog.
    for path in {os.path.abspath(path): path for path in files}.values():
        try:
            added, amending = _parse_path(path, choices, warnings, rows)
        except InputError as error:
            problems += error.problems
            continue
        problems += _add(rows, added, warnings)
        amendments += amending
    # Rows that failed to load would make good prices look like unknown names.
    if problems := problems or amend(rows, amendments, warnings):
        raise InputError(*problems)
    return Catalog(rows.values(), ranges=builtin, warnings=warnings)


def read_rows(
    path: FilePath, warnings: list[str] | None = None, choices: Choices | None = None
) -> list[Coupling]:
    """A file's full rows as written, duplicates included, for lint.

    Rows that only amend are checked and left out. What the reader notices is added to `warnings`,
    such as a price for a model that neither this file nor the built-in catalog has.
    """
    warnings = [] if warnings is None else warnings
    return _full(*_parse_path(path, choices or Choices(), warnings, _shipped()), warnings)


def full_rows(data: bytes, choices: Choices, reading: Reading) -> list[Coupling]:
    return _full(*parse_catalog(data, choices, reading, _shipped()), reading.warnings)


def _shipped() -> dict[str, Coupling]:
    return {row.model: row for row in builtin_couplings()}


def _full(added: Rows, amendments: Amendments, warnings: list[str]) -> list[Coupling]:
    rows = [row for _, row in added]
    if problems := amend(_shipped() | {row.model: row for row in rows}, amendments, warnings):
        raise InputError(*problems)
    return rows


def _parse_path(
    path: FilePath, choices: Choices, warnings: list[str], known: Collection[str]
) -> tuple[Rows, Amendments]:
    if os.fspath(path) == "-" or not os.path.isdir(path):
        reading = Reading(name_of(path), warnings=warnings)
        return parse_catalog(read_bytes(path), choices, reading, known)
    # A choice of column need suit only one of the folder's files.
    shared = replace(choices, shared=True)
    files, tables = open_folder(Path(path), shared, warnings)
    rows: Rows = []
    amendments: Amendments = []
    for file in files:
        reading = Reading(name_of(file), warnings=warnings)
        added, amending = parse_catalog(read_bytes(file), shared, reading, known, tables)
        rows += added
        amendments += amending
    require_no_strays(tables, rows)
    return rows, amendments


def parse_catalog(
    data: bytes,
    choices: Choices,
    reading: Reading,
    known: Collection[str],
    folder: ExtraTables | None = None,
) -> tuple[Rows, Amendments]:
    """The rows and amendments in a file's content, given the models that are `known` so far."""
    short_name, keys = PurePath(reading.file).name, set(map(name_key, known))
    reading.holds = "catalog"
    # A catalog with rows missing would change the answer in silence.
    table = SizeTable(replace(choices, skip_bad_rows=False), reading, folder)

    @cache
    def is_price_list(layout: Layout) -> bool:
        """Whether a table prices a model that we know, and so may well list others."""
        if "model" not in layout.columns or TRADE.isdisjoint(layout.columns):
            return False
        at = layout.columns["model"][0].position
        names = (shown(cell) for _, cells in layout.rows for cell in cells[at : at + 1])
        return any(name_key(name) in keys for name in names)

    def build(values: dict[str, object], place: Place) -> Coupling | Amendment:
        source = (
            "" if "source" in values and "rated_torque" in values else _source(short_name, place)
        )
        is_listed = "rated_torque" not in place.layout.columns and is_price_list(place.layout)
        if "rated_torque" in values or not (is_listed or _amends(values, place, keys)):
            if table.tables and place.dropped:
                raise InputError(
                    "a catalog of several tables has no column that may be passed over"
                )
            return table.tables.row(values, source)
        for name in values.keys() & {"hub_set", "errata", "cut_min"}:
            raise refuse(name, str(values[name]), "cannot be amended; give a full row")
        given = {k: v for k, v in values.items() if k == "model" or k not in _LABELS}
        row = Coupling.read({**given, "rated_torque": 1})
        amended = {k: getattr(row, k) for k in given if k != "model" and given[k] is not None}
        return Amendment(row.model, amended, source, is_listed)

    try:
        kind, text = unpack(data, reading, choices)
        if kind in ("toml", "json"):
            raise InputError(f"is {kind.upper()}, and a catalog is a table; use CSV or .xlsx")
        content = data if kind == "workbook" else text
        records = table.read(content, lambda columns: _review(columns, keys), build)
    except InputError as error:
        raise error.at(file=reading.file) from None
    # A catalog has no list of skipped rows to show those in that have a name and no figure.
    reading.warnings += map(str, skipped_problems(reading.skipped))
    reading.skipped.clear()
    rows = [(place, row) for place, row in records if isinstance(row, Coupling)]
    if folder is None and not choices.sheet:
        require_no_strays(table.tables, rows)
    return rows, [(place, row) for place, row in records if isinstance(row, Amendment)]


def _source(file: str, place: Place) -> str:
    return str(replace(place.problem("", None, None), file=file))


def _review(columns: list[Column], known: set[str]) -> None:
    """A price list changes no figure by a guess."""
    named = {c.field: c for c in columns if c.role == "strict" and c.rank >= SYNONYM}
    fields = {column.field for column in columns}
    if "rated_torque" in named or TRADE.isdisjoint(named if "rated_torque" in fields else fields):
        return
    models = named["model"].cells if "model" in named else ()
    if "rated_torque" not in fields or any(name_key(shown(cell)) in known for cell in models):
        for column in columns:
            is_figure = column.field != "model" and column.field not in TRADE
            if column.role == "lenient" and column.rank < CHOSEN and is_figure:
                column.leave(f"{UNKNOWN} of a price list")


def _amends(values: dict[str, object], place: Place, known: set[str]) -> bool:
    """Among full rows, only a price or stock does: any other figure would lack its torque."""
    columns = place.layout.columns.keys()
    if "rated_torque" in columns:
        return values.keys() <= _LABELS | TRADE and not TRADE.isdisjoint(values)
    # An unread column may be the torque of a catalog whose rows are all new.
    is_new = name_key(str(values.get("model", ""))) not in known
    if is_new and place.layout.having("unread") and values.keys() - _LABELS - TRADE:
        return False
    return bool(columns - _LABELS)


def _add(rows: dict[str, Coupling], added: Rows, warnings: list[str]) -> list[Problem]:
    earlier, seen, problems = by_key(rows), dict[str, Place](), []
    for place, row in added:
        first = seen.setdefault("".join(row.model.casefold().split()), place)
        if first is not place:
            message = f"is also in {first}; give each row its own name"
            problems.append(place.problem(message, "model", quote(row.model)))
            continue
        alike = earlier.get(name_key(row.model), []) if earlier else []
        if row.model in alike or len(alike) == 1:
            old = rows.pop(row.model if row.model in alike else alike[0])
            alike.remove(old.model)
            warnings.append(f"{place}: replaces all of {old.model} (from {old.source})")
        rows[row.model] = row
    return problems[:MOST_PROBLEMS]
