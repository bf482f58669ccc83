"""What an import gives: the rows, how each column was read, and what the user should know."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ...catalog.coupling import Coupling
from ...catalog.lint import Finding
from .tables import Box, PageSize

# Why a column is read or not.
Reason = Literal[
    "heading", "chosen", "size", "element", "by_bore", "set_aside", "unknown", "empty", "no_unit",
    "obscure", "twin", "which_end", "outranked", "not_joined", "reader",
]  # fmt: skip
NoticeKind = Literal[
    "safer", "rows", "balanced", "one_way", "unreadable", "implausible", "footnote", "no_torque",
    "not_joined", "lacking", "replaces", "pages", "refused", "reader", "stated", "rounded_inches",
    "built_in",
]  # fmt: skip


@dataclass
class ColumnUse:
    id: str  # what --column takes besides the heading: page, table and column, as in 14.1.3
    heading: str
    field: str | None
    reason: Reason
    unit: str  # of the page's figures
    values: list[str]  # the first few
    box: Box | None = None
    detail: str = ""  # what the reader of ordinary tables says of it


@dataclass
class TableUse:
    id: str
    page: int | None
    title: str
    sizes: list[str]
    columns: list[ColumnUse]


@dataclass(frozen=True)
class Origin:
    """The cell that a figure was read from."""

    column: str
    printed: str
    page: int
    box: Box | None


@dataclass(frozen=True)
class Notice:
    """`app/reports/importing.py` words each kind."""

    kind: NoticeKind
    field: str = ""
    detail: str = ""


@dataclass
class Entry:
    """A row of the draft. Without a rated torque it cannot be written, but can be corrected."""

    key: str  # stays the same whatever the row is named
    values: dict[str, Any]  # by column, in our units
    origins: dict[str, list[Origin]] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    row: Coupling | None = None
    assumed: dict[str, object] = field(default_factory=dict)  # the values that its kind implies

    @property
    def model(self) -> str:
        return str(self.values.get("model", ""))


@dataclass
class Draft:
    """A catalog read from a maker's tables. Its rows are unverified until `draft` is cleared."""

    file: str
    tables: list[TableUse]
    entries: list[Entry]
    notices: list[Notice] = field(default_factory=list)  # of the whole file
    findings: list[Finding] = field(default_factory=list)
    pages: dict[int, PageSize] = field(default_factory=dict)  # those with tables, in a PDF

    @property
    def rows(self) -> list[Coupling]:
        return [entry.row for entry in self.entries if entry.row]

    def to_csv(self) -> str:
        from ..reports.import_files import draft_csv

        return draft_csv(self.rows)

    def to_dict(self) -> dict[str, Any]:
        from ..reports.import_files import draft_dict

        return draft_dict(self)

    def to_json(self) -> str:
        from pydantic_core import to_json

        return to_json(self.to_dict()).decode()
