"""The shipped CSV tables: each maker's in its folder, and the trade's standards in data/."""

import csv
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, cast

from ..coupling import Coupling, Hub, Spacer
from ..erratum import Erratum
from ..ordering.pieces import Piece
from ..restrictions import Case, Effect, Restriction
from .extras import Extras, Scope
from .trusted import trusted

DATA, MAKERS = (Path(__file__).parents[1] / name for name in ("data", "makers"))

Row = dict[str, str]


@cache
def data_files() -> list[Path]:
    return sorted([*DATA.glob("*.csv"), *MAKERS.glob("*/*.csv")], key=Path.as_posix)


@cache
def _rows(path: Path) -> tuple[Row, ...]:
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return tuple({k: v for k, v in zip(header, row, strict=True) if v} for row in rows)


def table(name: str) -> tuple[Row, ...]:
    """The rows of data/<name>.csv, or of makers/<folder/name>.csv, without their empty cells."""
    return _rows((MAKERS if "/" in name else DATA) / f"{name}.csv")


def table_in(file_name: str) -> str:
    """Which table a file of a maker's folder holds.

    >>> table_in("sizes-servo.csv")
    'sizes'
    """
    return file_name.rpartition(".")[0].partition("-")[0].lower()


@cache
def _folders() -> dict[str, dict[str, list[Path]]]:
    """Each maker's files, by the table that they hold."""
    found: dict[str, dict[str, list[Path]]] = {}
    for path in data_files():
        if path.parent != DATA:
            found.setdefault(path.parent.name, {}).setdefault(table_in(path.name), []).append(path)
    return found


def _lines(folder: str, name: str) -> Iterator[Row]:
    return (row for path in _folders()[folder].get(name, ()) for row in _rows(path))


def makers_rows(name: str) -> Iterator[tuple[str, Row]]:
    """The rows of every maker's <name>.csv and <name>-*.csv, each with the maker's folder."""
    return ((folder, row) for folder in _folders() for row in _lines(folder, name))


@cache
def builtin_couplings() -> tuple[Coupling, ...]:
    return tuple(row for folder in _folders() for row in _couplings(folder))


def _couplings(folder: str) -> Iterator[Coupling]:
    extras = _extras(folder)
    for own in _lines(folder, "sizes"):
        cells = extras.completed(own)
        names = cells["model"], cells["series"], cells.get("hub_set", "")
        attached = extras.attached(*names, tuple(cells.get("errata", "").split()))
        yield trusted(Coupling, cells, folder=folder, **attached)


@cache
def _extras(folder: str) -> Extras:
    return Extras(
        (
            (_scope(line), {name: cell for name, cell in line.items() if name not in Scope._fields})
            for line in _lines(folder, "defaults")
        ),
        (trusted(Hub, line) for line in _lines(folder, "hubs")),
        (trusted(Spacer, line) for line in _lines(folder, "spacers")),
        ((_scope(line), _restriction(line)) for line in _lines(folder, "restrictions")),
        (Erratum(**cast(dict[str, Any], line)) for line in _lines(folder, "errata")),
        ((_scope(line), _piece(line)) for line in _lines(folder, "parts")),
    )


def _scope(line: Row) -> Scope:
    return Scope(*(line[name].split(";") if name in line else () for name in Scope._fields))


def _piece(line: Row) -> Piece:
    return trusted(Piece, {name: cell for name, cell in line.items() if name not in Scope._fields})


def _restriction(line: Row) -> Restriction:
    when, effect = cast(Case, line["when"]), cast(Effect, line["effect"])
    threshold = float(line.get("figure", 0))
    return Restriction(when, effect, line["text"], threshold, line.get("source", ""))


@cache
def hub_sets() -> dict[str, tuple[Hub, ...]]:
    """The shipped hubs by set, the standard one first."""
    return {name: hubs for folder in _folders() for name, hubs in _extras(folder).hub_sets.items()}


@cache
def errata() -> dict[str, Erratum]:
    """The shipped ones, among them those that methods, bushes and Daido's rings name."""
    return {name: one for folder in _folders() for name, one in _extras(folder).errata.items()}


def erratum_of(row: Coupling, name: str) -> Erratum:
    """That of the row's own catalog, else a shipped one."""
    return next((one for one in row.doubts if one.id == name), None) or errata()[name]


def hubs_of(row: Coupling) -> list[Hub]:
    return list(row.hubs)


def errata_of(row: Coupling) -> list[str]:
    return [str(erratum) for erratum in row.doubts]
