"""A size table as text, whatever file it came from."""

from dataclasses import dataclass, field
from typing import NamedTuple

Box = tuple[float, float, float, float]  # left, top, right and bottom, in points


class Cell(NamedTuple):
    text: str = ""
    box: Box | None = None
    marked: bool = False  # it has the mark of a footnote, which `text` leaves out


@dataclass
class Column:
    headings: list[str]  # from the top down, with those that it shares with its neighbours
    cells: list[Cell]  # one a row; a merged cell is in each row that it covers
    marked: bool = False  # a heading has the mark of a footnote
    box: Box | None = None

    @property
    def heading(self) -> str:
        return " ".join(self.headings)


@dataclass
class Table:
    """The first column names the size of each row. A size may have several rows."""

    columns: list[Column]
    titles: list[str] = field(default_factory=list)  # the lines above it, from the top down
    sections: list[str] = field(default_factory=list)  # for each row, any title among the rows
    page: int = 1  # or the number of a workbook's sheet
    number: int = 1  # on its page
    places: list[str] = field(default_factory=list)  # for each row, such as `page 14` or `row 3`
    page_title: str = ""
    page_units: str = ""  # what the page says of all its dimensions
    page_mark: str = ""  # the decimal mark of the page's figures, if they agree

    @property
    def id(self) -> str:
        return f"{self.page}.{self.number}"

    @property
    def sizes(self) -> list[str]:
        return [cell.text for cell in self.columns[0].cells]


@dataclass
class PageSize:
    width: float
    height: float
    turn: int  # quarter turns clockwise that make its text upright
