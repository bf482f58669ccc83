"""The shipped CSV tables: each maker's in its folder, and the trade's standards in data/."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import cast

from .coupling import Coupling, Hub
from .restrictions import Case, Effect, Restriction
from .trusted import trusted

DATA, MAKERS = Path(__file__).with_name("data"), Path(__file__).with_name("makers")

Row = dict[str, str]


@dataclass(frozen=True)
class Erratum:
    """A figure that is not used as printed, or a stand-in for one that is missing."""

    id: str
    maker: str
    status: str  # corrected, flagged, derived, estimated or assumed
    subject: str
    printed: str
    used: str
    reason: str

    def __str__(self) -> str:
        if self.status == "corrected":
            change = f"printed {self.printed}, used {self.used}"
        else:
            change = f"kept as printed, {self.used}" if self.status == "flagged" else self.used
        return f"{self.status.capitalize()} {self.subject}: {change} ({self.reason})."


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


def makers_rows(name: str) -> Iterator[tuple[str, Row]]:
    """The rows of every maker's <name>.csv and <name>-*.csv, each with the maker's folder."""
    for path in data_files():
        if path.stem.partition("-")[0] == name and path.parent != DATA:
            yield from ((path.parent.name, row) for row in _rows(path))


@cache
def builtin_couplings() -> tuple[Coupling, ...]:
    return tuple(
        trusted(
            Coupling,
            row | {"folder": folder, "full_grip": "false"},
            restrictions=_restrictions_on(folder, row),
        )
        for folder, row in makers_rows("sizes")
    )


def _restrictions_on(folder: str, row: Row) -> tuple[Restriction, ...]:
    lines = _series_restrictions(folder, row["series"])
    return tuple(one for models, one in lines if not models or row["model"] in models)


@cache
def _series_restrictions(folder: str, series: str) -> list[tuple[list[str], Restriction]]:
    """Each with the models that it is for, if it is not for all."""
    return [
        (line["models"].split(";") if "models" in line else [], _restriction(line))
        for its_folder, line in _restriction_lines()
        if its_folder == folder and series in line.get("series", series).split(";")
    ]


@cache
def _restriction_lines() -> list[tuple[str, Row]]:
    return list(makers_rows("restrictions"))


def _restriction(line: Row) -> Restriction:
    when, effect = cast(Case, line["when"]), cast(Effect, line["effect"])
    threshold = float(line.get("figure", 0))
    return Restriction(when, effect, line["text"], threshold, line.get("source", ""))


@cache
def hub_sets() -> dict[str, list[Hub]]:
    """Hubs by set, the standard one first."""
    sets: dict[str, list[Hub]] = {}
    for _, row in makers_rows("hubs"):
        sets.setdefault(row["hub_set"], []).append(trusted(Hub, row))
    return sets


@cache
def errata() -> dict[str, Erratum]:
    return {row["id"]: Erratum(**row) for _, row in makers_rows("errata")}


def hubs_of(row: Coupling) -> list[Hub]:
    return hub_sets()[row.hub_set] if row.hub_set else []


def errata_of(row: Coupling) -> list[str]:
    ids = (*row.errata, *(name for hub in hubs_of(row) for name in hub.errata))
    return [str(errata()[name]) for name in dict.fromkeys(ids)]
