"""Where a sheet's headings are: in one row or several, or down its first column."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ..cells import EMPTY, shown_in_full
from ..sheet import HEADER_WITHIN, MOST_COLUMNS, Cell, Row, Sheet
from .guesses import guesses
from .vocabulary import Vocabulary
from .words import CONDITION, dimension_of, parse

DEEPEST_HEADING = 3  # rows, beside one of units
_FIGURE = re.compile(r"[^\w(\[]{0,2}\d")
# A group's title that adds nothing to the headings under it.
_NEUTRAL = {"motor", "rated", "size", "coupling"}


class Title(NamedTuple):
    text: str  # all that stands above a column
    names: tuple[str, ...]  # the same without a unit from a row of units; then its last row alone


class Header(NamedTuple):
    sheet: Sheet  # turned, if its headings run down
    start: int  # the place in `sheet.rows`
    depth: int
    titles: list[Title]
    named: set[str]  # the fields that are named outright
    fields: set[str]  # those too that headings suggest
    has_units: bool = False


def folded(heading: str) -> str:
    return " ".join(heading.casefold().split())


class Finder:
    def __init__(self, vocabulary: Vocabulary, chosen: Mapping[str, str]) -> None:
        """`chosen` has the user's field for some headings."""
        self._vocabulary = vocabulary
        self._chosen = {folded(text): vocabulary.heading(field) for text, field in chosen.items()}

    def score(self, cells: Sequence[Cell]) -> float:
        """How well a row would do as the header. Where no word is known, a wider one is better."""
        header = self._header(Sheet([(1, cells)]), 0, 1)
        return len(header.fields) + (
            (len(cells) - 1) / (MOST_COLUMNS + 1) if _is_words(cells) else 0
        )

    def find(self, sheet: Sheet) -> Header:
        header = self._best(sheet)
        if len(header.named) < 2 and 1 < len(sheet.rows) <= HEADER_WITHIN * 4:
            turned = self._best(sheet.turned(), within=2)
            has_key = not turned.fields.isdisjoint(self._vocabulary.keys)
            if has_key and len(turned.fields) > max(len(header.fields), 1):
                return turned
        return header

    def _best(self, sheet: Sheet, within: int = HEADER_WITHIN) -> Header:
        """The first row that names the most fields, with its neighbours if they add to them."""
        starts = range(min(within, len(sheet.rows)))
        singles = [self._header(sheet, start, 1) for start in starts]
        if not singles:
            return Header(sheet, 0, 1, [], set(), set())
        best = max(singles, key=lambda header: len(header.fields))
        if not best.fields:
            worded = [h for h in singles if _is_words(sheet.rows[h.start][1])]
            return max(worded or [best], key=lambda h: sum(bool(t.text) for t in h.titles))
        stacks = (self._header(sheet, s, depth) for s in starts for depth in _depths(sheet, s))
        return max((best, *stacks), key=lambda h: (len(h.fields), _evident_depth(h), -h.depth))

    def _header(self, sheet: Sheet, start: int, depth: int) -> Header:
        rows = [cells for _, cells in sheet.rows[start : start + depth]]
        under = next((cells for _, cells in sheet.rows[start + depth : start + depth + 1]), ())
        has_units = _is_units(under)
        titles = list(_titles(rows, under if has_units else ()))
        named, suggested = set[str](), set[str]()
        worded = 2 * sum(map(_is_figure, rows[0])) < sum(cell != "" for cell in rows[0])
        for title in (title for title in titles if title.text):
            heading = next(filter(None, map(self._vocabulary.heading, title.names)), None)
            chosen = self._chosen.keys() & map(folded, (title.text, *title.names))
            heading = next(filter(None, map(self._chosen.get, sorted(chosen))), heading)
            if heading:
                named.add(heading.field)
            elif chosen:
                suggested.add(title.text)
            elif worded and len(titles) > 1 and not title.text.startswith("#"):
                found = next(guesses(parse(title.text), self._vocabulary), None)
                suggested.update([found.heading.field] if found else [])
        return Header(sheet, start, depth, titles, named, named | suggested, has_units)


def _is_figure(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return bool(_FIGURE.match(cell)) and not _is_unit(cell) and not CONDITION.match(cell)


def _is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 40 and dimension_of(cell) is not None


def _is_words(cells: Sequence[Cell]) -> bool:
    return not any(map(_is_figure, cells))


def _is_units(cells: Sequence[Cell]) -> bool:
    """Units such as V and A, which we do not know, are short."""
    filled = [cell for cell in cells if cell not in EMPTY]
    if not _is_words(filled):
        return False
    texts = list(map(shown_in_full, filled))
    known = [text for text in texts if len(text) > 1 and _is_unit(text)]
    words = [text for text in texts if parse(text).meanings - {"ratio"} and not _is_unit(text)]
    units = [text for text in texts if len(text) < 5 or text[0] in "([" or _is_unit(text)]
    return bool(known) and not words and 2 * len(units) > len(texts)


def _depths(sheet: Sheet, start: int) -> Iterator[int]:
    """How many rows from `start` may be headings together. A title over the table is not one."""
    top = sheet.rows[start][1]
    if not any(cell != "" for cell in top[1:]) or not _is_words(top):
        return
    following: list[Row] = sheet.rows[start + 1 : start + DEEPEST_HEADING]
    for depth, (_, cells) in enumerate(following, 2):
        if not _is_words(cells) or _is_units(cells) or start + depth == len(sheet.rows):
            return
        yield depth


def _evident_depth(header: Header) -> int:
    """The depth, if the lower rows are plainly headings: nameless, and dividing a wide heading."""
    rows = header.sheet.rows[header.start : header.start + header.depth]
    top, *lower = (cells for _, cells in rows)
    first = next((i for i, cell in enumerate(top) if cell != ""), 0)
    for cells in lower:
        is_nameless = all(cell in ("", top[first]) for cell in cells[: first + 1])
        divides = any(above == "" != cell for above, cell in zip_longest(top, cells, fillvalue=""))
        if not (is_nameless and divides and sum(c != "" for c in top) > 1):
            return 1
    return header.depth


def _titles(rows: list[Sequence[Cell]], units: Sequence[Cell]) -> Iterator[Title]:
    above: list[str] = []
    stacks = zip_longest(*rows, units[: max(map(len, rows))], fillvalue="")
    for *cells, unit in stacks:
        own = [" ".join(shown_in_full(cell).split()) for cell in cells]
        unit = "" if unit in EMPTY else shown_in_full(unit)
        # A merged heading stands in its first column, and holds for those after it that have a
        # heading below and nothing above.
        first = next((level for level, text in enumerate(own) if text), len(own) if unit else 0)
        spans = first < len(above) and any(above[first:]) if first < len(own) else bool(above)
        above = [*above[:first], *own[first:]] if spans else own
        parts = [f"({p})" if _is_bare_unit(p) and i else p for i, p in enumerate(_distinct(above))]
        name = " ".join(parts)
        text = f"{name} {unit if unit[0] in '([' else f'({unit})'}".strip() if unit else name
        upper = parse(" ".join(parts[:-1])).meanings if len(parts) > 1 else None
        alone = [parts[-1]] if upper is not None and upper <= _NEUTRAL else []
        yield Title(text, (name, *alone))


def _distinct(texts: list[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]


def _is_bare_unit(text: str) -> bool:
    return len(text) > 1 and text[0] not in "([" and _is_unit(text)
