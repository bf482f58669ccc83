"""Tables that stand side by side on one sheet, parted by empty columns."""

from itertools import groupby

from .header_rows import Finder, Header, folded
from .vocabulary import Vocabulary


def tables_of(header: Header, finder: Finder, vocabulary: Vocabulary) -> list[Header]:
    """Each table under a row of headings. An empty column alone does not make two.

    Each must have its own names and its own key figure, since parting one wide table would take
    a peak torque away from its motor.
    """
    blocks = [] if header.sheet.turned_from else _blocks(header)
    if len(blocks) < 2:
        return [header]
    parts = [finder.find(header.sheet.part(start, end)) for start, end in blocks]
    starts = [
        start
        for (start, _), part in zip(blocks, parts, strict=True)
        if vocabulary.label in part.fields and not part.fields.isdisjoint(vocabulary.keys)
    ]
    if len(starts) < 2:
        return [header]
    sheets = map(header.sheet.part, [0, *starts[1:]], [*starts[1:], None])
    first, *others = (finder.find(sheet) for sheet in sheets)
    is_apart = all(_is_another(header, starts[0], start) for start in starts[1:])
    return [first, *others] if is_apart else [header]


def _blocks(header: Header) -> list[tuple[int, int]]:
    """The runs of columns that have a heading or a cell."""
    rows = header.sheet.rows[header.start :]

    def is_filled(position: int) -> bool:
        return any(len(cells) > position and cells[position] != "" for _, cells in rows)

    runs = (list(run) for filled, run in groupby(range(len(header.titles)), is_filled) if filled)
    return [(run[0], run[-1] + 1) for run in runs]


def _is_another(header: Header, first: int, start: int) -> bool:
    """Whether the columns from `start` list other things than those from `first`.

    They do if they start with the same heading over other names, or go on where the first stop.
    """
    rows = [cells for _, cells in header.sheet.rows[header.start + header.depth :]]
    filled = [cells for cells in rows if len(cells) > start and cells[start] != ""]
    if folded(header.titles[first].names[-1]) == folded(header.titles[start].names[-1]):
        return any(cells[first] != cells[start] for cells in filled)
    return any(cells[:start].count("") == start for cells in filled)
