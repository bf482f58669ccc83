"""A page as phrases and ruled lines, and what it says outside its tables."""

import re
from dataclasses import dataclass
from typing import Any

from ..figures import decimal_mark
from ..notation import is_figure
from ..tables import PageSize
from .phrases import Letter, Phrase, in_lines, join_letters
from .rules import Rules, sort_rules

_OF_ALL_DIMENSIONS = re.compile(
    r"(?i)(?:dimensions?|units?|abmessungen|ma(?:ß|ss)e|単位)\W{0,4}(?:are |shown |given )?(?:in )?"
    r"\W{0,3}(mm|millimet|inch)"
)
_SERIES = re.compile(r"(?i)\bseries (\S*\d\S*)")


@dataclass
class Page:
    size: PageSize
    phrases: list[Phrase]
    sideways: list[Phrase]  # those that read up or down, which may be headings
    level: Rules
    upright: Rules

    @classmethod
    def read(cls, found: dict[str, Any]) -> "Page":
        """From what the extractor says of it."""
        size = PageSize(found["width"], found["height"], found["turn"])
        level, upright = sort_rules(found["rules"])
        ahead, up, _, down = ([Letter(*each) for each in turned] for turned in found["letters"])
        sideways = [_laid_down(p, size, True) for p in join_letters(up, Rules(()))]
        sideways += [_laid_down(p, size, False) for p in join_letters(down, Rules(()))]
        phrases = [p for p in join_letters(ahead, upright) if p.text]
        return cls(size, phrases, [p for p in sideways if p.text], level, upright)

    def title(self) -> str:
        """The line in the largest type, if that stands out, with any number of its series."""
        lines = [line for line in in_lines(self.phrases) if line[0].y < self.size.height / 2]
        worded = [p for line in lines for p in line if sum(map(str.isalnum, p.text)) > 2]
        worded = [p for p in worded if re.search(r"[^\W\d]", p.text)]
        if not worded:
            return ""
        usual = sorted(phrase.size for phrase in self.phrases)[len(self.phrases) // 2]
        largest = max(phrase.size for phrase in worded)
        large = [phrase for phrase in worded if phrase.size > 0.9 * largest]
        if largest < 1.25 * usual:
            return ""
        series = next(filter(None, (_SERIES.search(p.text) for p in large[1:2])), None)
        return f"{large[0].text} {series[1] if series else ''}".strip()

    def units(self) -> str:
        """`mm` or `in`, if the page says that its dimensions are in one of them."""
        said = (word for p in self.phrases for word in _OF_ALL_DIMENSIONS.findall(p.text))
        units = {"in" if word.lower() == "inch" else "mm" for word in said}
        return units.pop() if len(units) == 1 else ""

    def decimal_mark(self) -> str:
        return decimal_mark([phrase.text for phrase in self.phrases if is_figure(phrase.text)])


def _laid_down(phrase: Phrase, size: PageSize, reads_up: bool) -> Phrase:
    """It as a short upright phrase in the middle of its place, with its first line on top."""
    cell, along, across = phrase.cell, phrase.x, phrase.y
    x, y = (across, size.height - along) if reads_up else (size.width - across, along)
    half = phrase.size / 2
    laid = Phrase(phrase.letters, x - half, x + half, y + 0.35 * phrase.size, phrase.size)
    laid.cell = cell._replace(box=laid.box)
    return laid
