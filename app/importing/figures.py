"""The figures in a column's cells, in our units. What could be read two ways is not read."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...quantities import units
from ...quantities.measures import Measure
from ...quantities.notation import Number, infer_convention, split_number
from .notation import UNKNOWN, is_none

SAME_FIGURE = 0.03  # in inch and in metric units, one figure is rounded apart by this much

_PREFIX = re.compile(r"(?i)(?:(?:[øφϕ⌀∅±≤~≈]|\+ ?/ ?-|max\.?|approx\.?|ca\.|up to) ?)*")
_OVER = re.compile(r"(?i)(?:over|above|über|>) ?")
_BOTH_WAYS = re.compile(r"([+-]) ?([\d.,]+) ?(?:/|to|~|\.\.\.?)? ?([+-]) ?([\d.,]+)")
_MINUTES = re.compile(r"(\d+) ?° ?([0-5]?\d) ?'")
_TWO_UNITS = re.compile(r"(.+?) ?[(\[](.+)[)\]]|(.+?) / (.+)")
_RANGE_SIGN = re.compile(r" ?(?:[-~〜]|\.{2,3}|to|bis) ?")


class Figure(NamedTuple):
    value: float
    is_over: bool = False  # `Over 10`: this row takes up where the one above ends


@dataclass
class Reader:
    """Reads the cells of one column. Each method raises ValueError for a cell that it cannot."""

    measure: Measure
    spellings: Sequence[str]  # the heading's units; with two, a cell is like `1.38 (35)`
    scale: float
    texts: Sequence[str]  # all of the column
    table_mark: str  # the decimal mark of the table's figures, if they agree

    def __post_init__(self) -> None:
        self._mark = decimal_mark(self.texts) or self.table_mark
        self._has_brackets = any(text[-1:] in (")", "]") for text in self.texts)

    def figure(self, row: int) -> Figure | None:
        text = self.texts[row]
        if is_none(text):
            return None
        if over := _OVER.match(text):
            return Figure(self._value(text[over.end() :], row), True)
        if self.measure.either_way and (ends := _BOTH_WAYS.fullmatch(text)):
            if ends[1] == ends[3]:
                raise ValueError(text)
            return Figure(min(self._value(ends[2], row), self._value(ends[4], row)))
        return Figure(self._value(text, row))

    def ends(self, row: int) -> tuple[float | None, float]:
        """From a cell like `6-19`, `0 - 24` or `1/2 to 1-1/8`."""
        text, found = self.texts[row], []
        if re.fullmatch(r"\d+-\d+/\d+", text):
            raise ValueError(text)
        for sign in _RANGE_SIGN.finditer(text):
            with suppress(ValueError):
                first = text[: sign.start()]
                low = None if first == "0" else self._value(first, row)
                high = self._value(text[sign.end() :], row)
                found += [(low, high)] if (low or 0) < high else []
        (ends,) = found
        return ends

    def listed(self, row: int) -> list[float]:
        """From a cell like `4, 5, 6, 6.35, 8`."""
        items = re.split(r"[,;·・] |[;·・ ]", self.texts[row].strip(",;"))
        values = [self._value(item, row) for item in items]
        if len(values) < 3 or any(not a < b < 3 * a for a, b in pairwise(values)):
            raise ValueError(self.texts[row])
        return values

    def _value(self, text: str, row: int) -> float:
        spelling = self.spellings[0] if self.spellings else ""
        if UNKNOWN in text or ("±" in text and not self.measure.either_way):
            raise ValueError(text)
        if len(self.spellings) > 1:
            text, spelling = self._in_one_unit(text, row)
        if self.measure.dimension == "angle" and (angle := _MINUTES.fullmatch(text)):
            return self._checked(int(angle[1]) + int(angle[2]) / 60)
        is_negative = text.startswith("-") and self.measure.low < 0
        text = text.removeprefix("-" if is_negative else "+")
        number = split_number(_PREFIX.sub("", text, count=1))
        scale = self.scale
        if number.rest:
            spelling, scale = number.rest, 1.0
        dimension = self.measure.dimension
        if (spelling or self.measure.unit) and not units.knows(spelling, dimension):
            raise ValueError(text)
        is_inch = units.is_imperial(spelling, dimension)
        if number.fraction and not (dimension == "angle" or (is_inch and dimension == "length")):
            raise ValueError(text)
        if scale != 1 and re.search(r"[x×*·eE]", text):
            raise ValueError(text)
        value = self._settled(number, row, is_inch) * scale * (-1 if is_negative else 1)
        if spelling:
            value = units.convert(value, spelling, self.measure.unit, dimension)
        return self._checked(value)

    def _checked(self, value: float) -> float:
        return self.measure.read(float(f"{value:.7g}")) or 0.0

    def _in_one_unit(self, text: str, row: int) -> tuple[str, str]:
        """Of a figure in two units the metric one. They may be on two lines."""
        first, second = self.spellings
        if both := _TWO_UNITS.fullmatch(text):
            is_inch = units.is_imperial(first, self.measure.dimension)
            return (both[2] or both[4], second) if is_inch else (both[1] or both[3], first)
        if self._has_brackets:
            return (text[1:-1], second) if text[-1:] in (")", "]") else (text, first)
        (spelling,) = (unit for at, unit in ((row, first), (row - 1, second)) if self._restated(at))
        return text, spelling

    def _restated(self, row: int) -> bool:
        """Whether the next line has this one's figure, in the heading's second unit."""
        upper, lower = (
            self._number(at) if 0 <= at < len(self.texts) else None for at in (row, row + 1)
        )
        if not upper or not lower:
            return False
        factor = units.convert(1, self.spellings[0], self.spellings[1], self.measure.dimension)
        return any(
            math.isclose(a * factor, b, rel_tol=SAME_FIGURE)
            for a in filter(None, (upper.value, upper.as_thousands))
            for b in filter(None, (lower.value, lower.as_thousands))
        )

    def _settled(self, number: Number, row: int, is_inch: bool) -> float:
        """1,250 may be either. The sizes next to it, and the table's other marks, must agree."""
        if not number.mark:
            return number.value
        if self.measure.dimension == "speed" and self.scale == 1:
            return number.as_thousands
        if self.measure.dimension in ("length", "angle") and (is_inch or number.as_thousands > 3e3):
            return number.value
        by_mark = number.value if number.mark == self._mark else number.as_thousands
        low, high = self._bounds(row)
        fitting = [value for value in (number.value, number.as_thousands) if low < value < high]
        (value,) = {*fitting, *([by_mark] if self._mark else [])}
        return value

    def _bounds(self, row: int) -> tuple[float, float]:
        """What the figure may be, going by the nearest that reads only one way. Sizes rise."""
        for step, (low, high) in ((-1, (0.5, 20)), (1, (0.05, 2))):
            for at in range(row + step, max(-1, min(len(self.texts), row + 40 * step)), step):
                number = self._number(at)
                if number and not number.mark and number.value:
                    value = number.value
                    # Each figure on the way is read as whichever is nearer the one before.
                    for other in filter(None, map(self._number, range(at - step, row, -step))):
                        is_large = value > math.sqrt(other.value * other.as_thousands)
                        value = other.as_thousands if other.mark and is_large else other.value
                    return low * value, high * value
        return 0, 0

    def _number(self, row: int) -> Number | None:
        with suppress(ValueError):
            return split_number(_PREFIX.sub("", self.texts[row], count=1))
        return None


def decimal_mark(texts: Sequence[str]) -> str:
    """The one that the figures agree on, judged by those that read only one way."""
    return {"point": ".", "comma": ","}.get(infer_convention(texts, "unsettled"), "")
