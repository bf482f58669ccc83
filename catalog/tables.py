"""The shipped CSV tables."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from .coupling import Coupling, Hub

COUPLING_TABLES = ("daido", "srg", "gcpw", "makers")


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
def table(name: str) -> tuple[dict[str, str], ...]:
    """The rows of data/<name>.csv, without their empty cells."""
    text = (files(__package__) / "data" / f"{name}.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    return tuple({k: v for k, v in zip(header, row, strict=True) if v} for row in rows)


@cache
def builtin_couplings() -> tuple[Coupling, ...]:
    return tuple(Coupling.read(row) for name in COUPLING_TABLES for row in table(name))


@cache
def hub_sets() -> dict[str, list[Hub]]:
    """Hubs by set, the standard one first."""
    sets: dict[str, list[Hub]] = {}
    for row in table("hubs"):
        sets.setdefault(row["hub_set"], []).append(Hub.read(row))
    return sets


@cache
def errata() -> dict[str, Erratum]:
    return {row["id"]: Erratum(**row) for row in table("errata")}


def hubs_of(row: Coupling) -> list[Hub]:
    return hub_sets()[row.hub_set] if row.hub_set else []


def errata_of(row: Coupling) -> list[str]:
    ids = (*row.errata, *(name for hub in hubs_of(row) for name in hub.errata))
    return [str(errata()[name]) for name in dict.fromkeys(ids)]


def ring(hub: Hub, bore: float | None) -> dict[str, str]:
    """The Spannelement that holds a shaft in a hub, or nothing."""
    return _rings().get((hub.part, bore), {}) if hub.fixing == "friction" else {}


@cache
def _rings() -> dict[tuple[str, float | None], dict[str, str]]:
    return {(row["hub"], float(row["bore"])): row for row in table("rings")}
