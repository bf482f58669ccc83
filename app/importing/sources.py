"""The size tables of a file, found once so that they can be read under different choices."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ...quantities.errors import InputError, refuse
from ..readers.source import LARGEST_FILE
from .pdf.document import is_pdf, read_pages
from .pdf.finder import find_tables
from .pdf.page import Page
from .results import Notice
from .tables import PageSize, Table

Progress = Callable[[int, int], None]  # given the pages that are read, and how many there are

MOST_CELLS = 300_000

_RETYPE = "ask the maker for a PDF with text, or type the table into a spreadsheet and import that"
_FAULTS = {
    "scan": f"is a scan or a picture, with no text layer to read; {_RETYPE}",
    "recognized": f"is a scan, and figures recognized in a picture cannot be trusted; {_RETYPE}",
    "garbled": f"has a text layer whose fonts do not say which letters they are; {_RETYPE}",
    "crowded": "has more text on a page than any catalog; choose other --pages",
    "broken": "is a damaged PDF; download it again, or open it and print it to a new PDF",
}


@dataclass
class Source:
    name: str
    data: bytes
    is_pdf: bool
    tables: list[Table] = field(default_factory=list)  # of a PDF
    pages: dict[int, PageSize] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    is_chosen: bool = False  # the user named the pages


def open_source(
    data: bytes, name: str, pages: str | None = None, progress: Progress | None = None
) -> Source:
    source = Source(name, data, is_pdf(data, name), is_chosen=bool(pages))
    try:
        if len(data) > LARGEST_FILE:
            cure = "print the pages that you need to a new PDF" if source.is_pdf else "split it"
            raise InputError(f"is larger than {LARGEST_FILE // 10**6} MB; {cure}")
        if source.is_pdf:
            _find_in_pdf(source, pages, progress)
        elif pages:
            raise refuse("pages", pages, "is for a PDF; --sheet chooses a workbook's sheet")
    except InputError as error:
        raise error.at(file=name) from None
    return source


def _find_in_pdf(source: Source, pages: str | None, progress: Progress | None) -> None:
    unread: dict[str, list[int]] = {}
    cells = count = 0
    for done, (number, count, found) in enumerate(read_pages(source.data, pages), 1):
        if "fault" in found:
            unread.setdefault(found["fault"], []).append(number)
        elif tables := find_tables(page := Page.read(found), number):
            source.tables += tables
            source.pages[number] = page.size
            cells += sum(len(column.cells) for table in tables for column in table.columns)
        if cells > MOST_CELLS:
            cure = f"choose fewer with --pages, such as those before page {number}"
            raise InputError(f"has more than {MOST_CELLS:,} cells in its tables; {cure}")
        if progress:
            progress(done, count)
    if not source.tables and 2 * sum(map(len, unread.values())) >= count:
        raise InputError(_FAULTS[max(unread, key=lambda fault: len(unread[fault]))])
    for fault, numbers in unread.items():
        source.notices.append(Notice("pages", fault, ", ".join(map(str, numbers))))
