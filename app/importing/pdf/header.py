"""The headings above a table's columns, and which columns each of them spans."""

from dataclasses import dataclass, field
from itertools import pairwise

from ..heading_units import stated_units
from ..headings import only_qualifies, words_of
from ..notation import is_figure
from .columns import Stack
from .page import Page
from .phrases import Phrase, in_lines

# As multiples of the type's height.
WIDEST_LINE_GAP = 2.6
TALLEST = 14.0


@dataclass
class Header:
    above: list[list[Phrase]]  # for each column, from the top down
    titles: list[Phrase] = field(default_factory=list)
    section: str = ""  # a title between the headings and the first row
    crowded: set[int] = field(default_factory=set)  # columns under two headings, side by side

    def texts(self, column: int) -> list[str]:
        """A word that is broken over two lines is mended."""
        texts: list[str] = []
        for phrase in self.above[column]:
            if texts and texts[-1][-2:-1].islower() and texts[-1][-1] == "-" and _goes_on(phrase):
                texts[-1] = texts[-1][:-1] + phrase.text
            else:
                texts.append(phrase.text)
        return texts


def _goes_on(phrase: Phrase) -> bool:
    return phrase.text[:3].isalpha() and phrase.text[0].islower()


def find_header(page: Page, stacks: list[Stack], ceiling: float, body_top: float) -> Header:
    """From the phrases between `ceiling` and the first row."""
    size = stacks[-1].phrases[0].size
    left, right = stacks[0].left - 4 * size, stacks[-1].right + 4 * size
    left = page.upright.around(stacks[0].x, body_top + size / 2, left, right)[0]
    right = page.upright.around(stacks[-1].x, body_top + size / 2, left, right)[1]
    ceiling = max(ceiling, body_top - TALLEST * size)
    sideways = [p for p in page.sideways if stacks[0].right < p.x < right]
    near = [p for p in page.phrases + sideways if ceiling < p.y < body_top]
    lines = in_lines(p for p in near if left < p.right and p.left < right)
    spans = _Spans(page, stacks, (left, right), [phrase for line in lines for phrase in line])
    header, below = Header([[] for _ in stacks]), body_top
    if lines and _is_section(lines[-1], page, stacks):
        (section,) = lines.pop()
        header.section, below = section.text, section.y - 0.8 * section.size
    frame = _top_of_frame(page, stacks, below, size)
    for line in reversed(lines):
        y = line[0].y
        is_framed = frame is not None and y > frame
        if not is_framed and below - y > (WIDEST_LINE_GAP + (not any(header.above))) * size:
            break
        is_outside = frame is not None and not is_framed and any(header.above)
        if is_outside or header.titles or _is_over_the_top(page, stacks, header, y, below):
            header.titles[:0] = line
            if len(in_lines(header.titles)) == 2:
                break
        else:
            spans.place(line, header)
        below = y
    return header


def _is_section(line: list[Phrase], page: Page, stacks: list[Stack]) -> bool:
    """Whether the line is alone in a row, under a ruled line right across the table."""
    phrase = line[0]
    above = page.level.between(phrase.y - 1.5 * phrase.size, phrase.y, stacks[0].x)
    is_parted = page.upright.between(stacks[0].x, stacks[-1].x, phrase.y)
    return len(line) == 1 and not is_parted and any(rule.end > stacks[-1].x for rule in above)


def _top_of_frame(page: Page, stacks: list[Stack], body_top: float, size: float) -> float | None:
    """Where the lines between the columns end, if they go up through the headings."""
    parting = page.upright.between(stacks[0].x, stacks[-1].x, body_top - size)
    return min((rule.start for rule in parting), default=None)


def _is_over_the_top(
    page: Page, stacks: list[Stack], header: Header, y: float, below: float
) -> bool:
    """Whether a line right across the table lies between this text and the sizes' heading."""
    across = page.level.between(y, below, stacks[0].x)
    has_headings = header.above[0] and any(header.above[1:])
    return bool(has_headings) and any(rule.end > stacks[-1].x for rule in across)


class _Spans:
    def __init__(
        self, page: Page, stacks: list[Stack], sides: tuple[float, float], near: list[Phrase]
    ) -> None:
        self._page, self._stacks, self._near = page, stacks, near
        self._left, self._right = left, right = sides
        self._edges = [left, *((a.right + b.left) / 2 for a, b in pairwise(stacks)), right]

    def place(self, line: list[Phrase], header: Header) -> None:
        """Put a line's phrases above those that are there."""
        line = [part for phrase in line for part in self._parted(phrase, header)]
        own = {phrase: self._beneath(phrase) for phrase in line}
        spans = {phrase: self._span(phrase, own, header) for phrase in line}
        for phrase, span in reversed(spans.items()):
            if len(span) == len(self._stacks) > 2 or (0 in span and len(span) > 2):
                header.titles.insert(0, phrase)
                continue
            for column in span:
                header.above[column].insert(0, phrase)
        for (a, first), (b, second) in pairwise(spans.items()):
            if first == second and len(first) == 1 and self._are_rivals(a, b, first[0]):
                header.crowded.add(first[0])

    def _are_rivals(self, a: Phrase, b: Phrase, column: int) -> bool:
        """Two figures that touch may have been taken for one, with a space for thousands."""
        stack = self._stacks[column]
        spaced = any(" " in phrase.text for phrase in stack.phrases)
        return spaced and stack.overlaps(a) and stack.overlaps(b)

    def _parted(self, phrase: Phrase, header: Header) -> list[Phrase]:
        """The lowest headings of neighbours may stand as close as the words of one."""
        columns = [at for at, stack in enumerate(self._stacks) if stack.overlaps(phrase)]
        if len(columns) < 2 or any(header.above[at] for at in columns):
            return [phrase]
        parts: dict[int, list[Phrase]] = {}
        for word in phrase.words():
            parts.setdefault(self._nearest(word), []).append(word)
        made = [Phrase.of([c for word in words for c in word.letters]) for words in parts.values()]
        fits = all(self._beneath(part) == [at] for part, at in zip(made, parts, strict=True))
        return made if fits and list(parts) == columns else [phrase]

    def _nearest(self, phrase: Phrase) -> int:
        return sum(edge < phrase.x for edge in self._edges[1:-1])

    def _cell(self, phrase: Phrase) -> tuple[float, float]:
        return self._page.upright.around(phrase.x, phrase.y, self._left, self._right)

    def _within(self, left: float, right: float) -> list[int]:
        return [at for at, stack in enumerate(self._stacks) if left < stack.x < right]

    def _beneath(self, phrase: Phrase) -> list[int]:
        """The columns that it stands over, or else the nearest."""
        inside = self._within(*self._cell(phrase))
        under = [at for at in inside if self._stacks[at].overlaps(phrase)]
        if under or len(inside) < 2:
            return under or inside
        nearest = min(inside, key=lambda at: abs(self._stacks[at].x - phrase.x))
        stack = self._stacks[nearest]
        apart = max(stack.left - phrase.right, phrase.left - stack.right)
        return [nearest] if apart < 1.5 * phrase.size else []

    def _span(self, phrase: Phrase, own: dict[Phrase, list[int]], header: Header) -> list[int]:
        taken = {at for other, columns in own.items() if other is not phrase for at in columns}
        cell = self._cell(phrase)
        inside = self._within(*cell)
        if len(inside) < 2 or is_figure(phrase.text):
            return own[phrase]
        # A line under it, with lower headings under that, shows how far it reaches.
        for rule in self._page.level.between(phrase.y, phrase.y + 3.2 * phrase.size, phrase.x)[:1]:
            span = self._within(max(rule.start, cell[0]), min(rule.end, cell[1]))
            lower = all(any(p.y > rule.at for p in header.above[at]) for at in span)
            others = [o for o in own if o is not phrase and rule.start < o.x < rule.end]
            if span and lower and not any(cell[0] < other.x < cell[1] for other in others):
                return span
        is_boxed = cell != (self._left, self._right) and taken.isdisjoint(inside)
        is_centred = abs(sum(cell) / 2 - phrase.x) < phrase.size
        if is_boxed and is_centred and self._may_share(phrase, inside, header, True):
            return inside
        return self._widest(phrase, own[phrase], [at for at in inside if at not in taken], header)

    def _may_share(self, phrase: Phrase, span: list[int], header: Header, is_boxed: bool) -> bool:
        """Whether the columns' own headings lack what this one would add."""
        lower = [" ".join(header.texts(at)) for at in span]
        if is_boxed and all(
            self._page.upright.between(a.x, b.x, b.phrases[0].y)
            for a, b in pairwise(self._stacks[at] for at in span)
        ):
            return True
        if any(p.y < phrase.y + 0.8 * phrase.size for at in span for p in header.above[at]):
            return False
        if "dimensions" in words_of(phrase.text).meanings:
            return is_boxed or all(len(text) < 9 for text in lower)
        measures = {unit.dimension for text in lower for unit in stated_units(text).units}
        if len(measures) > 1 and "misalignment" not in words_of(phrase.text).meanings:
            return False
        # A neighbour's own heading may go on, a little higher than this one.
        higher = (p for p in self._near if 0 < phrase.y - p.y < 1.4 * phrase.size)
        theirs = (
            self._beneath(p) for p in higher if p.right < phrase.left or p.left > phrase.right
        )
        return all(map(only_qualifies, lower)) and not any(set(span) & set(c) for c in theirs)

    def _widest(self, phrase: Phrase, own: list[int], free: list[int], header: Header) -> list[int]:
        """With no lines to tell, the most columns that need it and that it is centred on."""
        best, anchor = own, own or [self._nearest(phrase)]
        for first in (at for at in free if anchor[0] - 12 <= at <= anchor[0]):
            for last in (at for at in free if anchor[-1] <= at <= anchor[-1] + 12):
                span = list(range(first, last + 1))
                left, right = self._stacks[first].left, self._stacks[last].right
                pitch = (self._edges[last + 1] - self._edges[first]) / len(span)
                is_centred = abs((left + right) / 2 - phrase.x) < 0.3 * pitch
                starts = first == anchor[0] and abs(phrase.left - left) < 0.5
                is_wider = len(span) > len(best) and set(span) <= set(free)
                placed = is_wider and (is_centred or starts)
                if placed and self._may_share(phrase, span, header, False):
                    best = span
        return best
