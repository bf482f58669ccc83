"""What the import view shows of a draft: the rows of one page, and where each cell came from."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...catalog.coupling import USER_COLUMNS, Coupling
from ...quantities.fields import measure_of
from ..importing.choices import SAFER, TARGETS
from ..importing.facts import ASKED, STATABLE
from ..importing.results import ColumnUse, Draft, Entry, TableUse
from ..importing.tables import Box, PageSize
from ..reports.import_facts import assumptions, still_open
from ..reports.import_files import cell_text
from ..reports.importing import no_rows_problem, remarks, sentence, why

_LISTS = {"bores": "mm", "torque_by_bore": "mm:N·m"}
_FIGURES = ("model", *SAFER, *_LISTS)
EDITABLE = tuple(dict.fromkeys((*_FIGURES, *STATABLE)))
ALWAYS_SHOWN = ("model", "rated_torque", "max_speed", "bore_min", "bore_max")

_FAULTS = ("unreadable", "implausible", "no_torque", "refused")
_ACROSS = 6  # columns that fit beside a row's name
# What the page calls the fields that it has for these.
_LABELS = {
    "fixing": "Hub fixing",
    "zero_backlash": "Backlash",
    "temperature_min": "Lowest temperature",
    "temperature_max": "Highest temperature",
}


class ShownCell(NamedTuple):
    field: str
    text: str
    printed: str  # what the page has, where that differs
    fault: str
    is_corrected: bool

    @property
    def is_list(self) -> bool:
        return self.field in _LISTS


class Mark(NamedTuple):
    key: str
    field: str
    box: Box


class Picture(NamedTuple):
    number: int
    size: PageSize
    marks: list[Mark]
    unread: list[tuple[str, Box]]  # columns, by id


class ShownColumn(NamedTuple):
    use: ColumnUse
    why: str
    targets: tuple[str, ...]


@dataclass
class Review:
    file: str
    page: int | None
    pages: dict[int, int]  # how many rows each has
    units: dict[str, str]  # the columns on show
    bands: list[list[str]]  # the same, in groups that each fit the width of the page
    addable: list[str]
    rows: list[tuple[Entry, list[ShownCell]]]
    tables: list[tuple[TableUse, list[ShownColumn]]]
    pictures: list[Picture]
    remarks: list[str]
    assumed: list[str]
    open: list[tuple[str, str]]  # the label of each fact, and what stating it would change
    refusal: str


def _page_of(entry: Entry) -> int | None:
    return entry.origins["model"][0].page if entry.origins else None


def chosen_page(draft: Draft, page: int | None) -> int | None:
    if page in draft.pages or not draft.pages:
        return page if draft.pages else None
    return _page_of(draft.entries[0]) if draft.entries else min(draft.pages)


def entries_on(draft: Draft, page: int | None) -> list[Entry]:
    """Those whose ratings are on that page, or on the first that has any. Of a table, all."""
    page = chosen_page(draft, page)
    return [entry for entry in draft.entries if page is None or _page_of(entry) == page]


def review_of(
    draft: Draft, page: int | None, added: Collection[str], corrected: Mapping[str, Collection[str]]
) -> Review:
    page, entries = chosen_page(draft, page), entries_on(draft, page)
    filled = {field for entry in entries for field in (*entry.values, *entry.origins)}
    typed = {*added, *(field for entry in entries for field in corrected.get(entry.key, ()))}
    shown = {*ALWAYS_SHOWN, *filled.intersection(_FIGURES), *typed}
    fields = [field for field in EDITABLE if field in shown]
    unlocks = still_open([entry.row for entry in entries if entry.row])
    origins = [(e, f, origin) for e in entries for f in e.origins for origin in e.origins[f]]
    used = {page, *(origin.page for *_, origin in origins)}
    numbers = [number for number in draft.pages if number in used]
    tables = [table for table in draft.tables if table.page is None or table.page in numbers]
    pictures = [
        Picture(
            number,
            draft.pages[number],
            [Mark(e.key, f, o.box) for e, f, o in origins if o.page == number and o.box],
            [
                (column.id, column.box)
                for table in tables
                for column in table.columns
                if table.page == number and column.box and not column.field
            ],
        )
        for number in numbers
    ]
    models = {entry.model for entry in entries}
    suspects = [f"Suspect: {finding}" for finding in draft.findings if finding.model in models]
    counts = [_page_of(entry) for entry in draft.entries]
    return Review(
        draft.file,
        page,
        {number: counts.count(number) for number in draft.pages},
        {field: _unit(field) for field in fields},
        _bands(fields),
        [field for field in EDITABLE if field not in fields],
        [(e, [_cell(e, f, f in corrected.get(e.key, ())) for f in fields]) for e in entries],
        [(table, list(map(_column, table.columns))) for table in tables],
        pictures,
        [*remarks(replace(draft, entries=entries)), *suspects],
        list(assumptions(entries)),
        [(_LABELS.get(f) or f.replace("_", " ").capitalize(), text) for f, text in unlocks.items()],
        "" if draft.tables else str(no_rows_problem(draft)),
    )


def other_facts() -> dict[str, str]:
    """The columns that may be stated for every row and have no field of their own, with units."""
    return {name: _unit(name) for name in sorted(STATABLE) if name not in (*ASKED, "series")}


def _bands(fields: list[str]) -> list[list[str]]:
    """The first starts with the model. A list has one to itself."""
    model, *plain = (field for field in fields if field not in _LISTS)
    first, *others = (plain[at : at + _ACROSS] for at in range(0, len(plain), _ACROSS))
    return [[model, *first], *others, *([field] for field in fields if field in _LISTS)]


def _unit(field: str) -> str:
    measure = measure_of(Coupling.model_fields[field])
    return _LISTS.get(field) or (measure.unit if measure else "")


def _cell(entry: Entry, field: str, is_corrected: bool) -> ShownCell:
    text, origins = cell_text(entry.values.get(field)), entry.origins.get(field, [])
    printed = origins[0].printed if origins and field not in ("model", *_LISTS) else ""
    is_same = printed.replace(" ", "").replace(",", ".").lstrip("±").rstrip("0.") == text.rstrip(
        "0."
    )
    faults = [n for n in entry.notices if n.field == field and n.kind in _FAULTS]
    fault = sentence(faults[0]) if faults else ""
    return ShownCell(field, text, "" if is_same else printed, fault, is_corrected)


def _column(column: ColumnUse) -> ShownColumn:
    targets = USER_COLUMNS if column.reason == "reader" else TARGETS
    own = [column.field] if column.field and column.field not in targets else []
    return ShownColumn(column, why(column), (*targets, *own))
