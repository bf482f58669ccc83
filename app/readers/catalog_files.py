"""Finds the sizes of a catalog and its other tables, in one file or in a maker's folder."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from ...catalog.coupling import COLUMNS, Coupling
from ...catalog.loading.tables import table_in
from ...quantities.errors import InputError, Problem
from .columns.vocabulary import Vocabulary
from .extra_tables import MODELS, part_sheets, section_of
from .joined_tables import ExtraTables
from .reading import Choices, Reading, SheetReading
from .rows import Place
from .sheet import Sheet
from .source import name_of, read_bytes, unpack
from .table import MOST_PROBLEMS, Table

Rows = list[tuple[Place, Coupling]]


@cache
def catalog_vocabulary(in_folder: bool = False) -> Vocabulary:
    """Outside a maker's folder, a column called `code` is far more likely a part's number."""
    return Vocabulary(Coupling, (*COLUMNS, "code") if in_folder else COLUMNS, "catalog")


def open_folder(
    folder: Path, choices: Choices, warnings: list[str]
) -> tuple[list[Path], ExtraTables]:
    """Its files of sizes, and its other tables."""
    sizes, sections = [], []
    for file in sorted(folder.glob("[!.~]*.*"), key=Path.as_posix):
        table, reading = table_in(file.name), Reading(name_of(file), warnings=warnings)
        if table == "sizes":
            sizes.append(file)
        elif table in MODELS:
            try:
                kind, text = unpack(read_bytes(file), reading, choices)
                if kind != "delimited":
                    raise InputError("is not CSV, as the tables of a folder are; save it as CSV")
                sections.append(section_of(table, text, reading.file))
            except InputError as error:
                raise error.at(file=reading.file) from None
        elif file.suffix.lower() in (".csv", ".tsv", ".xlsx"):
            names = ", ".join(("sizes", *MODELS))
            warnings.append(f"{file}: was ignored, as its name starts with none of {names}")
    if not sizes:
        message = "is a folder with no sizes.csv; add one, or name a file"
        raise InputError(Problem(message, file=name_of(folder)))
    return sizes, ExtraTables(sections)


def require_no_strays(tables: ExtraTables, rows: Rows) -> None:
    if problems := list(tables.strays([row for _, row in rows])):
        raise InputError(*problems[:MOST_PROBLEMS])


class SizeTable(Table):
    """Reads a file's sizes, and first its other tables, unless those of its `folder` are given."""

    def __init__(self, choices: Choices, reading: Reading, folder: ExtraTables | None) -> None:
        super().__init__(catalog_vocabulary(folder is not None), choices, reading)
        self._folder, self.tables = folder, folder or ExtraTables()

    def _sheets(self, content: bytes | str) -> list[Sheet]:
        file = self._reading.file
        sizes, sections = part_sheets(super()._sheets(content), file)
        if self._choices.sheet and isinstance(content, bytes):  # Its restrictions hold anyway.
            from .workbooks.book import read_workbook

            with suppress(InputError):  # --sheet is the cure for another sheet that is too large
                sections = part_sheets(read_workbook(content, file, [], None), file)[1]
        if sections and self._folder is not None:
            raise InputError(f"holds {sections[0].table}; in a folder, give those their own file")
        if sections:
            self.tables = ExtraTables(sections)
            self._reading.sheets += (
                SheetReading(one.sheet.name, f"holds the {one.table}") for one in sections
            )
        return sizes
