"""The size tables on a page."""

from collections.abc import Iterator
from itertools import pairwise

from ..headings import heads_sizes, names_a_quantity, names_sizes, words_of
from ..notation import UNKNOWN, is_figure, is_size
from ..tables import Box, Cell, Column, Table
from .bands import Band, find_bands
from .columns import Stack, find_stacks
from .header import Header, find_header
from .page import Page
from .phrases import Phrase
from .rows import find_groups, find_rows
from .turned import turned_table

MOST_COLUMNS = 80
MOST_BANDS = 40


def find_tables(page: Page, number: int) -> list[Table]:
    """In the order of reading, with what the page says of them all."""
    tables: list[Table] = []
    floors: list[tuple[Band, float]] = []
    for band in sorted(find_bands(page), key=lambda band: (band.top, band.left))[:MOST_BANDS]:
        over = (y for b, y in floors if b.left < band.right and band.left < b.right)
        ceiling = max((y for y in over if y < band.top), default=0.0)
        if found := list(_tables_in(band, page, ceiling)):
            tables += found
            floors.append((band, band.bottom + band.size / 2))
    title, units, mark = (page.title(), page.units(), page.decimal_mark()) if tables else [""] * 3
    for at, table in enumerate(tables, 1):
        table.page, table.number = number, at
        table.places = [f"page {number}"] * len(table.sizes)
        table.page_title, table.page_units, table.page_mark = title, units, mark
    return tables


def _tables_in(band: Band, page: Page, ceiling: float) -> Iterator[Table]:
    if turned := turned_table(band, page, ceiling):
        yield turned
        return
    top, bottom = band.top - band.size / 2, band.bottom + band.size / 2
    # A line of figures beside the word Size is the last line of the headings.
    while band.lines and heads_sizes(band.lines[0][0].text):
        top = band.lines.pop(0)[0].y + 0.4 * band.size if len(band.lines) > 1 else bottom
        if top == bottom:
            return
    body = [p for p in page.phrases if top < p.y < bottom and band.left <= p.x <= band.right]
    body = [phrase for phrase in body if phrase not in band.sections]
    stacks = find_stacks(body, page.upright) if body else []
    if not 1 < len(stacks) <= MOST_COLUMNS:
        return
    header = find_header(page, stacks, ceiling, top)
    for start, end in pairwise([*_size_columns(stacks, header), len(stacks)]):
        if table := _table(stacks[start:end], band, page, ceiling):
            yield table


def _size_columns(stacks: list[Stack], header: Header) -> list[int]:
    """Where each table starts, if several stand side by side."""
    headings = [" ".join(header.texts(at)) for at in range(len(stacks))]
    filled = [at for at, stack in enumerate(stacks[:-1]) if _could_be_sizes(stack)]
    named = [at for at in filled if names_sizes(headings[at])]
    if not named:
        # Whatever its heading, the first column names the rows, unless it holds a quantity.
        fullest = max(len(stack.phrases) for stack in stacks)
        full = [at for at in filled if 4 * len(stacks[at].phrases) >= fullest][:1]
        return [at for at in full if not names_a_quantity(headings[at])]

    first = named[0]
    if first + 1 in named and _merit(stacks, headings, first + 1) > _merit(stacks, headings, first):
        first += 1
    names = _names(stacks[first])
    again = [
        at
        for at in named
        if at > first + 1
        and (headings[at] == headings[first] or 2 * len(_names(stacks[at]) & names) > len(names))
    ]
    return [first, *again]


def _merit(stacks: list[Stack], headings: list[str], at: int) -> tuple[int, bool]:
    """Of `Series | Size` or `Code | Size`, the one that tells more rows apart, or else the size."""
    return len(_names(stacks[at])), "size" in words_of(headings[at]).meanings


def _could_be_sizes(stack: Stack) -> bool:
    return 2 * sum(is_size(phrase.text) for phrase in stack.phrases) >= len(stack.phrases)


def _names(stack: Stack) -> set[str]:
    return {phrase.text for phrase in stack.phrases}


def _table(stacks: list[Stack], band: Band, page: Page, ceiling: float) -> Table | None:
    sizes, *others = stacks
    groups = find_groups(sizes, others, page.level)
    if not groups:
        return None
    # Figures above the first size, such as hardnesses or bores, are headings.
    top, bottom = groups[0].top, groups[-1].bottom
    body = [p for stack in stacks for p in stack.phrases if top < p.y <= bottom]
    if any(phrase.y <= top for stack in stacks for phrase in stack.phrases):
        anchor = next(phrase for phrase in sizes.phrases if phrase in body)
        stacks = find_stacks(body, page.upright)
        stacks = stacks[next((at for at, s in enumerate(stacks) if anchor in s.phrases), 0) :]
    if len(stacks) < 2:
        return None
    sizes, *others = stacks
    first = min(body, key=lambda phrase: phrase.y)
    header = find_header(page, stacks, ceiling, max(top, first.y - 0.6 * first.size))
    rows = list(find_rows(groups, sizes, others, page.level))
    columns = [
        Column(
            header.texts(at),
            [_unsure(cells[at]) if at in header.crowded else cells[at] for _, cells in rows],
            any(phrase.cell.marked for phrase in header.above[at]),
            _box(stack.phrases),
        )
        for at, stack in enumerate(stacks)
    ]
    # Text with no heading is a drawing or a paragraph beside the table.
    kept = [c for c, s in zip(columns[1:], others, strict=True) if c.headings or s.holds_figures]
    if not _is_of_sizes(columns[0], kept):
        return None
    sections = [
        next((s.text for s in reversed(band.sections) if s.y < y), header.section) for y, _ in rows
    ]
    titles = [phrase.text for phrase in header.titles]
    return Table([columns[0], *kept], titles, sections)


def _is_of_sizes(sizes: Column, others: list[Column]) -> bool:
    """Drawings and lists of contents have figures in rows too."""
    has_figures = any(is_figure(cell.text) for column in others for cell in column.cells)
    quantities = sum(names_a_quantity(column.heading) for column in others)
    of_motors = words_of(sizes.heading).meanings & {"motor", "frame", "standard"}
    if names_sizes(sizes.heading):
        headed = sum(bool(column.headings) for column in others)
        return 2 * headed >= len(others) > 0 and not of_motors and (has_figures or headed > 3)
    return has_figures and quantities > 1 and not of_motors and not names_a_quantity(sizes.heading)


def _unsure(cell: Cell) -> Cell:
    return cell._replace(text=cell.text.replace(" ", UNKNOWN))


def _box(phrases: list[Phrase]) -> Box:
    lefts, tops, rights, bottoms = zip(*(phrase.box for phrase in phrases), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
