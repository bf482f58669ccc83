"""What the user settles about a file, and the account of how it was read."""

import codecs
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...quantities.errors import InputError, Problem, Skipped, quote, refuse, suggest
from .sheet import MOST_ROWS

Columns = Mapping[str, str | None] | Iterable[str] | str | None


@dataclass
class Choices:
    """If they are `shared` by several files, each takes those that suit it."""

    columns: dict[str, str] = field(default_factory=dict)  # heading: field, or "" to set it aside
    sheet: str | None = None
    encoding: str | None = None
    skip_bad_rows: bool = False
    shared: bool = False
    most_rows: int = MOST_ROWS
    too_many: str = "split it"  # the cure for more rows than that
    flags: bool = True  # whether a cure may name a flag or command, which a page does not have
    on_row: Callable[[Any, Any], None] | None = None  # gets each Place, and its record or error
    folder: Path | None = None  # of the machine file, if the lists that it names may be opened
    # What the files have shown so far.
    motor_files: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)

    @classmethod
    def read(
        cls,
        columns: Columns = None,
        sheet: str | None = None,
        encoding: str | None = None,
        skip_bad_rows: bool = False,
    ) -> "Choices":
        """`columns` is a mapping, or texts like `Rating=power (hp)`."""
        if encoding:
            try:
                b"x".decode(codecs.lookup(encoding).name, "replace")
            except (LookupError, ValueError):
                cure = "is not an encoding; name one like cp1252, shift_jis, gbk or big5"
                raise refuse("encoding", encoding, cure) from None
        if isinstance(columns, Mapping):
            pairs = {str(heading): str(target or "") for heading, target in columns.items()}
        else:
            pairs = dict(map(_pair, [columns] if isinstance(columns, str) else columns or ()))
        tidied = {heading.strip(): target.strip() for heading, target in pairs.items()}
        return cls(tidied, sheet or None, encoding or None, skip_bad_rows)

    def require_sheet(self) -> None:
        if self.sheet and self.sheet.casefold() not in map(str.casefold, self.sheets):
            cure = f"choose {quote(self.sheets)}" if self.sheets else "no file here has sheets"
            raise refuse("sheet", self.sheet, f"is not a sheet; {cure}")

    def require_used(self) -> None:
        """A choice that changed nothing is a slip, and the user would trust the wrong reading."""
        self.require_sheet()
        listed = "`shaftmate inspect FILE` lists them" if self.flags else "choose another column"
        otherwise = listed if self.headings else "no table was read"
        names = [heading.split(" (")[0] for heading in self.headings]
        if problems := [
            Problem("names no field of its table", "column", quote(f"{heading}={target}"))
            if heading in self.headings
            else Problem(
                f"is not a heading; {suggest(heading, names, otherwise)}",
                "column",
                quote(heading),
            )
            for heading, target in self.columns.items()
            if heading not in self.used
        ]:
            raise InputError(*problems)


def _pair(text: str) -> tuple[str, str]:
    heading, equals, target = str(text).rpartition("=")
    if not equals or not heading.strip():
        cure = 'must be HEADING=FIELD, like "Rating=power (hp)", or "Notes=" to set it aside'
        raise refuse("column", text, cure)
    return heading, target


@dataclass
class ColumnReading:
    column: str  # its letter, or its row's number where the records run across
    heading: str
    field: str | None
    unit: str
    values: list[str]  # the first few
    why: str
    guesses: tuple[str, ...] = ()  # the fields that an unread heading may be a slip for


@dataclass
class SheetReading:
    name: str | None
    why: str  # where its headings are, or why it was not read
    rows: int = 0
    columns: list[ColumnReading] = field(default_factory=list)


@dataclass
class Reading:
    """Filled in as a file is read, so that it can be shown even if the file is refused."""

    file: str
    holds: str = "axes"  # or "catalog"
    saved_as: str = ""
    sheets: list[SheetReading] = field(default_factory=list)
    unread_columns: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # why it was refused


def skipped_problems(skipped: Iterable[Skipped]) -> list[Problem]:
    """Their problems, with one that many rows share told once."""
    alike: dict[tuple[object, ...], list[Problem]] = {}
    for problem in (problem for row in skipped for problem in row.problems):
        alike.setdefault((problem.sheet, problem.field, problem.message), []).append(problem)
    told: list[Problem] = []
    for first, *others in alike.values():
        if len(others) < 3:
            told += (first, *others)
        else:
            rows = quote(", ".join(str(other.row) for other in others))
            more = f"{first.message} (so on {len(others):,} more rows: {rows})"
            told.append(replace(first, message=more))
    return sorted(told, key=lambda problem: (problem.sheet or "", problem.row or 0))
