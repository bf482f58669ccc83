"""Laying text out at 80 columns, with nothing in it that a terminal would obey."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import zip_longest

WIDTH = 80
LABEL_WIDTH = 15
NARROWEST = 16

Lines = Iterator[str]

# Stands for a space that must not end a line. `safe` has removed any real one.
_GLUE = "\0"
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:N·m|kg|mm|µm|rpm|Hz|kW|°[CF]|lb|(?:in|mils?|psi|hp)\b))")
# Persian and Indic names need the joiners.
_JOINERS = "\u200c\u200d"


class Heading(str):
    """A line to stress, in the colour of its verdict where a terminal has colours."""

    verdict: str


def heading(text: str, verdict: str = "") -> Heading:
    line = Heading(safe(text))
    line.verdict = verdict
    return line


def safe(text: str) -> str:
    r"""Text with its control characters spelt out.

    >>> print(safe("x\x1b[2J\n[red]"))
    x\x1b[2J\n[red]
    """
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or c in _JOINERS or unicodedata.category(c) == "Zs" else ascii(c)[1:-1]
        for c in text
    )


def cells(text: str) -> int:
    """The columns that text takes. East Asian characters take two."""
    if text.isascii():
        return len(text)
    return len(text) + sum(unicodedata.east_asian_width(c) in "WF" for c in text)


def wrap(text: str, width: int, keep: Iterable[str] = ()) -> list[str]:
    """Lines that never part a figure from its unit, nor break a phrase in `keep`."""
    text = safe(text)
    if cells(text) <= width:
        return [text]
    for phrase in map(safe, keep):
        text = text.replace(phrase, phrase.replace(" ", _GLUE))
    first, *words = _BEFORE_UNIT.sub(_GLUE, text).split(" ")
    lines = [first]
    for word in words:
        if cells(lines[-1]) + 1 + cells(word) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [line.replace(_GLUE, " ") for line in lines]


def paragraph(text: str, lead: str = "  ", keep: Iterable[str] = ()) -> Lines:
    """Text after `lead`, with further lines hanging under its start."""
    for number, line in enumerate(wrap(text, max(WIDTH - cells(lead), NARROWEST), keep)):
        yield (" " * cells(lead) if number else lead) + line


def labelled(label: str, *texts: str, keep: Collection[str] = ()) -> Lines:
    """Each text on a line of its own, with the label beside the first."""
    for text in filter(None, texts):
        yield from paragraph(text, f"  {label:<{LABEL_WIDTH - 1}} ", keep)
        label = ""


def phrases(label: str, items: Sequence[str], separator: str = ",") -> Lines:
    """A list that breaks between its items, unless one is longer than a line."""
    short = [item for item in items if cells(item) < WIDTH - LABEL_WIDTH - 2]
    return labelled(label, f"{separator} ".join(items), keep=short)


def section(title: str, lines: Iterable[str]) -> Lines:
    """A blank line, a title and the lines, or nothing if there are none."""
    for number, line in enumerate(lines):
        if not number:
            yield ""
            yield from map(heading, wrap(title, WIDTH))
        yield line


def pad(text: str, width: int, right: bool = False) -> str:
    gap = " " * (width - cells(text))
    return gap + text if right else text + gap


def table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    wraps: int = -1,
    right: Iterable[int] = (),
    keep: Collection[str] = (),
) -> Lines:
    """Columns, of which only `wraps` may take more lines. Empty columns are left out."""
    body = [[safe(cell) for cell in row] for row in rows]
    if not body:
        return
    wraps, right = wraps % len(body[0]), set(right)
    used = [at for at in range(len(body[0])) if any(row[at] for row in body)]
    body = [list(header), *body] if header else body
    widths = {at: max(cells(row[at]) for row in body) for at in used}
    if wraps in widths:
        room = WIDTH - sum(width + 2 for at, width in widths.items() if at != wraps) - 2
        longest_word = max(cells(word) for row in body for word in wrap(row[wraps], 1, keep))
        if room < min(widths[wraps], max(NARROWEST, longest_word)) and wraps == used[-1]:
            # With no room beside the other columns, it goes under them.
            del widths[wraps]
        else:
            widths[wraps] = min(widths[wraps], max(room, longest_word))
    for number, row in enumerate(body):
        columns = [
            wrap(row[at], width, keep) if at == wraps else [row[at]] for at, width in widths.items()
        ]
        for parts in zip_longest(*columns, fillvalue=""):
            padded = (pad(p, widths[at], at in right) for p, at in zip(parts, widths, strict=True))
            yield f"  {'  '.join(padded)}".rstrip()
        if wraps not in widths and row[wraps] and (number or not header):
            yield from paragraph(row[wraps], " " * 6, keep)


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
