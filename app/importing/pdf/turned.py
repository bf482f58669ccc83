"""Tables with the sizes across the top, and the headings down the side."""

from itertools import pairwise

from ..headings import heads_sizes, meaning_of, names_a_quantity, only_qualifies
from ..notation import is_figure, is_none, is_size
from ..tables import Cell, Column, Table
from .bands import Band
from .page import Page
from .phrases import Phrase, in_lines

SIZES_WITHIN = 8.0  # heights of the type, above the first row
WIDEST_LINE_GAP = 4.5


def turned_table(band: Band, page: Page, ceiling: float) -> Table | None:
    """Words in the rows may have parted one such table into several bands. The first takes all."""
    inside = (p for p in page.phrases if band.left <= p.x <= band.right and p.y > ceiling)
    lines = in_lines(p for p in inside if p.y > band.top - SIZES_WITHIN * band.size)
    start = _line_of_sizes(lines, band)
    if start is None:
        return None
    sizes, below = _sizes_on(lines[start]), [lines[start]]
    for line in lines[start + 1 :]:
        is_next = _sizes_on(line) and heads_sizes(line[0].text)
        if line[0].y - below[-1][0].y > WIDEST_LINE_GAP * band.size or is_next:
            break
        below.append(line)
    edges = _edges(sizes, page)
    phrases = [phrase for line in below[1:] for phrase in line]
    labels = [phrase for phrase in phrases if phrase.x < edges[0]]
    rows = in_lines(p for p in phrases if edges[0] <= p.x <= edges[-1])
    rows = [row for row in rows if any(is_figure(phrase.text) for phrase in row)]
    headings = _headings(rows, labels, page)
    fields = {meaning_of(" ".join(label.text for label in heading)) for heading in headings}
    if len(fields - {None}) < 2:
        return None
    cells = [[_cells_of(row, ends, page) for ends in pairwise(edges)] for row in rows]
    # A size that is made in two lengths has two figures in some rows.
    counts = [max(1, *(len(row[at]) for row in cells)) for at in range(len(sizes))]
    names = [size.cell for size, count in zip(sizes, counts, strict=True) for _ in range(count)]
    columns = [Column([p.text for p in lines[start] if p not in sizes], names)]
    for heading, row in zip(headings, cells, strict=True):
        spread = [
            own[min(at, len(own) - 1)] if own else Cell()
            for own, count in zip(row, counts, strict=True)
            for at in range(count)
        ]
        marked = any(label.cell.marked for label in heading)
        columns.append(Column([label.text for label in heading], spread, marked))
    band.lines.append(rows[-1])
    return Table(columns, sections=[""] * len(names))


def _line_of_sizes(lines: list[list[Phrase]], band: Band) -> int | None:
    """The nearest to the first figures that starts with a word for sizes, or with nothing."""
    near = [at for at, line in enumerate(lines) if line[0].y < band.top + band.size]
    found = [at for at in reversed(near) if _sizes_on(lines[at])]
    headed = [at for at in found if heads_sizes(lines[at][0].text)]
    bare = [at for at in found if _sizes_on(lines[at]) == lines[at]]
    return next(iter(headed + bare), None)


def _sizes_on(line: list[Phrase]) -> list[Phrase]:
    """The sizes that a line ends with."""
    sizes = [
        phrase for phrase in line if is_size(phrase.text) and not names_a_quantity(phrase.text)
    ]
    in_a_row = len(sizes) > 1 and line[-len(sizes) :] == sizes
    return sizes if in_a_row and len({size.text for size in sizes}) == len(sizes) else []


def _edges(sizes: list[Phrase], page: Page) -> list[float]:
    """Where each size's column starts, and the last one ends."""
    xs = [size.x for size in sizes]
    xs = [2 * xs[0] - xs[1], *xs, 2 * xs[-1] - xs[-2]]
    edges = []
    for left, right in pairwise(xs):
        middle = (left + right) / 2
        ruled = (rule.at for rule in page.upright.between(left, right, sizes[0].y))
        edges.append(min(ruled, key=lambda at: abs(at - middle), default=middle))
    return edges


def _cells_of(row: list[Phrase], ends: tuple[float, float], page: Page) -> list[Cell]:
    """A size's cells in a row. One that lies across two sizes' columns is neither's."""
    slack = 0.1 * (ends[1] - ends[0])
    own = [p for p in row if ends[0] - slack < p.left and p.right < ends[1] + slack]
    return [phrase.cell for phrase in own if ends[0] <= phrase.x < ends[1]]


def _headings(rows: list[list[Phrase]], labels: list[Phrase], page: Page) -> list[list[Phrase]]:
    """For each row, the labels in the ruled cells beside it, or else those nearest to it."""
    ys = [row[0].y for row in rows]
    headings: list[list[Phrase]] = [[] for _ in rows]
    for label in (label for line in in_lines(labels) for label in line):
        if not ys or is_none(label.text):
            continue
        reach = 3 * label.size
        top, bottom = page.level.around(label.y, label.x, label.y - reach, label.y + reach)
        is_boxed = top > label.y - reach and bottom < label.y + reach
        beside = [at for at, y in enumerate(ys) if top < y < bottom]
        rivals = [
            o
            for o in labels
            if top < o.y < bottom and o.left < label.right and label.left < o.right
        ]
        if not is_boxed or (len(rivals) > 1 and len(beside) > 1):
            beside = [at for at, y in enumerate(ys) if abs(y - label.y) < 0.7 * label.size]
        for at in beside:
            headings[at].append(label)
    for above, heading in pairwise(headings):
        # `Bore  min.` and under it `max.`
        if heading and only_qualifies(" ".join(label.text for label in heading)):
            heading[:0] = [label for label in above if label.right < heading[0].left]
    return [sorted(heading, key=lambda label: round(label.left / 8)) for heading in headings]
