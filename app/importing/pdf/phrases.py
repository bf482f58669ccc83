"""Letters joined into phrases by where they stand, since the order in a PDF means nothing."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from ..notation import UNKNOWN, has_mark, without_marks
from ..tables import Box, Cell
from .rules import Rules

# Gaps, as parts of the letters' height.
WORD_GAP = 0.14
PHRASE_GAP = 0.45
TYPED_SPACE = 0.65  # as wide as a typewriter's
FURTHEST_RAISED = 0.55

_POWER_OF_TEN = re.compile(r"(?<![\d.,])10$")
_SQUARED = re.compile(r"(?i)(?:m|in\.?|inch|ft\.?|w[rk]|gd|s|sec)$")
_INVERSE = re.compile(r"(?i)(?:min\.?|rad|s|h)$")
_MINUS = str.maketrans(dict.fromkeys("−‐‑–—", "-"))


class Letter(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float


@dataclass(eq=False)
class Phrase:
    letters: list[Letter]
    left: float
    right: float
    baseline: float
    size: float
    spaces: list[Letter] = field(default_factory=list)

    @classmethod
    def of(cls, letters: list[Letter]) -> "Phrase":
        phrase = cls(letters[:1], *letters[0][1:])
        for letter in letters[1:]:
            phrase.add(letter)
        return phrase

    def add(self, letter: Letter) -> None:
        last = self.letters[-1]
        narrower = min(last.right - last.left, letter.right - letter.left)
        level = abs(letter.baseline - last.baseline) < 0.15 * last.size
        if level and letter.left - last.left < 0.3 * narrower:
            # Bold type may be the same letter printed twice. Two figures in one place are neither.
            if letter.text == last.text:
                return
            if letter.text.isdigit() and last.text.isdigit():
                letter = letter._replace(text=UNKNOWN)
        self.letters.append(letter)
        self.right = max(self.right, letter.right)
        if letter.size > 1.15 * self.size or (letter.text.isalnum() and not self._has_word(letter)):
            self.baseline, self.size = letter.baseline, letter.size

    def _has_word(self, besides: Letter) -> bool:
        return any(letter.text.isalnum() for letter in self.letters if letter is not besides)

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        """The middle of its capitals."""
        return self.baseline - 0.35 * self.size

    @property
    def box(self) -> Box:
        top, bottom = self.baseline - 0.85 * self.size, self.baseline + 0.2 * self.size
        return round(self.left, 1), round(top, 1), round(self.right, 1), round(bottom, 1)

    @property
    def text(self) -> str:
        return self.cell.text

    @cached_property
    def cell(self) -> Cell:
        text, marked = self._spelt()
        plain = without_marks(text)
        return Cell(plain, self.box, marked or has_mark(text))

    def words(self) -> list["Phrase"]:
        """It parted at its spaces. A raised mark stays with the word before it."""
        parts: list[list[Letter]] = []
        for spaced, letter in self._spaced():
            if not parts or (spaced and self._level(letter) != "raised"):
                parts.append([])
            parts[-1].append(letter)
        return list(map(Phrase.of, parts))

    def _spaced(self) -> Iterator[tuple[bool, Letter]]:
        end = self.left
        for letter in self.letters:
            gap = letter.left - end
            typed = gap > 0.08 * self.size and any(
                abs(space.left - end) < 0.15 * self.size for space in self.spaces
            )
            yield typed or gap > WORD_GAP * self.size, letter
            end = max(end, letter.right)

    def _level(self, letter: Letter) -> str:
        if self.baseline - letter.baseline > 0.18 * self.size:
            return "raised"
        return "small" if letter.size < 0.8 * self.size and letter.text.isdigit() else ""

    def _spelt(self) -> tuple[str, bool]:
        """The text with powers written as ^2, and whether a footnote's mark was left out."""
        text, marked = "", False
        runs = [
            (level, "".join(" " * spaced + letter.text for spaced, letter in run))
            for level, run in groupby(self._spaced(), lambda item: self._level(item[1]))
        ]
        for (level, run), (_, after) in zip(runs, [*runs[1:], ("", "")], strict=True):
            sign = run.replace(" ", "").translate(_MINUS)
            if level == "small" and text[-1:].isdigit():
                # A fraction in small type, or else digits that are no part of the figure.
                text += " " + run if after[:1] in ("/", "⁄") else UNKNOWN + run
            elif level != "raised" or sign in ("°", "˚", "'", '"', "′", "″", "/", "⁄"):
                text += run
            elif (sign.isdigit() and after[:1] in ("/", "⁄")) or re.fullmatch(r"\d+[/⁄]\d*", sign):
                text += f" {sign}"
            elif power := _power(text, sign):
                text, marked = f"{text}^{power} ", marked or power != sign
            elif sign in ("o", "0"):
                text += "°"
            else:
                text, marked = text + " ", marked or sign not in ("®", "™", "TM")
        return re.sub(r" +([\])/])", r"\1", text), marked


def _power(before: str, raised: str) -> str:
    """The exponent that raised type starts with, if it follows what may have one."""
    if re.fullmatch(r"[\d,]+\)", raised):
        return ""
    if _POWER_OF_TEN.search(before) and (power := re.match(r"[+-]?\d+", raised)):
        return power[0]
    if raised[:1] == "2" and _SQUARED.search(before):
        return "2"
    return "-1" if raised.startswith("-1") and _INVERSE.search(before) else ""


def join_letters(letters: Iterable[Letter], upright: Rules) -> list[Phrase]:
    """Going from left to right, each letter continues the phrase that ends just before it."""
    phrases: list[Phrase] = []
    by_height: dict[int, list[Phrase]] = {}
    for letter in sorted(letters, key=lambda letter: (letter.left, letter.text != " ")):
        band = int(letter.baseline // 8)
        for near in (band - 1, band, band + 1):
            unfinished = (p for p in by_height.get(near, ()) if letter.left - p.right < p.size)
            by_height[near] = list(unfinished)[-8:]
        near_by = (p for near in (band - 1, band, band + 1) for p in by_height[near])
        fitting = [phrase for phrase in near_by if _continues(phrase, letter, upright)]
        phrase = min(fitting, key=lambda p: abs(p.baseline - letter.baseline), default=None)
        if letter.text == " ":
            if phrase:
                phrase.spaces.append(letter)
        elif phrase:
            phrase.add(letter)
        else:
            phrases.append(Phrase.of([letter]))
            by_height[band].append(phrases[-1])
    return phrases


def _continues(phrase: Phrase, letter: Letter, upright: Rules) -> bool:
    size, last = max(phrase.size, letter.size), phrase.letters[-1]
    gap, step = letter.left - phrase.right, abs(letter.baseline - phrase.baseline)
    if step > FURTHEST_RAISED * size:
        return False
    # Type of one size that is out of line is a subscript only if it touches.
    if step > 0.3 * size and min(letter.size, phrase.size) > 0.9 * size and gap > WORD_GAP * size:
        return False
    space = phrase.spaces[-1] if phrase.spaces else last
    typed = abs(space.left - phrase.right) + abs(space.right - letter.left) < 0.1 * size
    if gap > (TYPED_SPACE if typed else PHRASE_GAP) * size:
        return False
    middle = (last.left + last.right) / 2, (letter.left + letter.right) / 2
    return gap < 0.05 * size or not upright.between(*middle, phrase.y)


def in_lines(phrases: Iterable[Phrase]) -> list[list[Phrase]]:
    """From the top down, each from left to right."""
    lines: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.y):
        if not lines or phrase.y - lines[-1][0].y > 0.3 * min(phrase.size, lines[-1][0].size):
            lines.append([])
        lines[-1].append(phrase)
    return [sorted(line, key=lambda phrase: phrase.left) for line in lines]
