"""The parts of a page that hold rows of figures."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..heading_units import stated_units
from ..headings import heads_sizes
from ..notation import TICKS, is_figure, is_none, is_size
from .page import Page
from .phrases import Phrase, in_lines

# As multiples of the type's height.
WIDEST_ROW_GAP = 4.5
RULES_WITHIN = 4.0
NARROWEST_TABLE = 8.0


@dataclass(eq=False)
class Band:
    """Rows of figures, one under another, between `left` and `right`."""

    left: float
    right: float
    lines: list[list[Phrase]] = field(default_factory=list)
    sections: list[Phrase] = field(default_factory=list)  # titles among the rows
    figures: set[tuple[int, int]] = field(default_factory=set)  # where they start and end
    is_open: bool = True

    @property
    def top(self) -> float:
        return self.lines[0][0].y

    @property
    def bottom(self) -> float:
        return self.lines[-1][0].y

    @property
    def size(self) -> float:
        """The height of its type."""
        return sorted(phrase.size for phrase in self.lines[-1])[len(self.lines[-1]) // 2]

    def is_under_figures(self, phrase: Phrase) -> bool:
        return any(left < phrase.right and phrase.left < right for left, right in self.figures)

    def takes(self, line: list[Phrase]) -> bool:
        """Whether a line with too few figures to be a row is just above or below its own."""
        apart = min(abs(line[0].y - y) for y in (self.top, self.bottom))
        words = [p for p in line if not is_figure(p.text) and not is_none(p.text)]
        is_plain = len(words) < len(line) and not any(map(self.is_under_figures, words))
        start = min((left for left, _ in self.figures), default=self.right)
        is_within = start - 8 * self.size < line[0].left and line[-1].right < self.right
        return apart < 2.5 * self.size and is_plain and is_within

    def add(self, line: list[Phrase], left: float, right: float) -> None:
        self.lines.append(line)
        self.left, self.right = min(self.left, left), max(self.right, right)
        figures = (phrase for phrase in line[1:] if is_figure(phrase.text) or is_none(phrase.text))
        self.figures.update((round(phrase.left), round(phrase.right)) for phrase in figures)


def find_bands(page: Page) -> list[Band]:
    bands: list[Band] = []
    strays: list[list[Phrase]] = []  # lines of a lone figure, such as a size's further weights
    for line in in_lines(page.phrases):
        for part, left, right in _side_by_side(line, page):
            y = part[0].y
            beside = [b for b in bands if b.is_open and _shared(b, left, right) > 0.5]
            for band in beside:
                last = max([band.bottom, *(section.y for section in band.sections)])
                band.is_open = y - last <= WIDEST_ROW_GAP * band.size and _goes_on(band, part)
            above = next((band for band in beside if band.is_open), None)
            if _is_row(part):
                if not above:
                    bands.append(above := Band(left, right))
                above.add(part, left, right)
                while strays and above.takes(strays[-1]) and strays[-1][0].y < above.top:
                    above.lines.insert(0, strays.pop())
            elif above and above.takes(part):
                above.lines.append(part)
            elif above and len(part) == 1 and _is_section(part[0], above):
                above.sections.append(part[0])
            elif all(is_figure(p.text) or len(p.text) < 3 or is_none(p.text) for p in part):
                strays.append(part)
    return bands


def _shared(band: Band, left: float, right: float) -> float:
    narrower = min(band.right - band.left, right - left)
    return (min(band.right, right) - max(band.left, left)) / max(narrower, 1)


def _is_row(line: list[Phrase]) -> bool:
    texts = [phrase.text for phrase in line]
    figures = sum(is_figure(text) or text in TICKS for text in texts)
    blanks = sum(map(is_none, texts))
    if figures < 2:
        return bool(figures + blanks) and len(texts) - blanks == 1 + figures and is_size(texts[0])
    return 3 * (figures + blanks) >= len(texts)


def _goes_on(band: Band, line: list[Phrase]) -> bool:
    """The rows end at the headings of another table, or at a change of unit."""
    if heads_sizes(line[0].text):
        return False
    if _is_row(line):
        after_a_title = band.sections and band.sections[-1].y > band.bottom
        figures = [phrase for phrase in line[1:] if is_figure(phrase.text)]
        return not after_a_title or 3 * sum(map(band.is_under_figures, figures)) >= 2 * len(figures)
    words = [p for p in line if not is_figure(p.text) and not is_none(p.text)]
    if len(line) == 1 and words and _is_section(words[0], band):
        return not stated_units(words[0].text).units
    return sum(map(band.is_under_figures, words)) < 2


def _is_section(phrase: Phrase, band: Band) -> bool:
    is_short_size = is_size(phrase.text) and len(phrase.text.split()) < 3
    is_wide = phrase.right - phrase.left > 6 * phrase.size
    in_first_column = all(phrase.left < left for left, _ in band.figures)
    is_across = band.is_under_figures(phrase) and is_wide
    return not is_figure(phrase.text) and (is_across or (in_first_column and not is_short_size))


def _side_by_side(line: list[Phrase], page: Page) -> Iterator[tuple[list[Phrase], float, float]]:
    """The line parted where the ruled lines near it end, with how far each part may reach."""
    y, size = line[0].y, line[0].size
    near = page.level.within(y - RULES_WITHIN * size, y + RULES_WITHIN * size)
    spans: list[list[float]] = []
    for rule in sorted(near, key=lambda rule: rule.start):
        if rule.end - rule.start < NARROWEST_TABLE * size:
            continue
        if spans and rule.start < spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], rule.end)
        else:
            spans.append([rule.start, rule.end])
    parts = [([p for p in line if left <= p.x <= right], left, right) for left, right in spans]
    rest = [phrase for phrase in line if not any(phrase in part for part, _, _ in parts)]
    # Figures outside the lines show that those underline a heading, and frame no table.
    if not spans or sum(is_figure(phrase.text) for phrase in rest) > 1 or _is_label(rest, line):
        yield line, 0.0, page.size.width
    else:
        yield from (part for part in parts if part[0])


def _is_label(rest: list[Phrase], line: list[Phrase]) -> bool:
    """Whether the row's size stands outside the ruled lines, just before its figures."""
    if len(line) < 2 or line[0] not in rest or line[1] in rest:
        return False
    return is_size(line[0].text) and line[1].left - line[0].right < 8 * line[0].size
