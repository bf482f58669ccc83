"""The units and the scale that a heading states."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...quantities import units

LONGEST_UNIT = 24
# The length units of size tables. The others, such as m, are more often a symbol.
_LENGTHS = re.compile(r"(?i)mm|in|inch|inches|millimet\w+|zoll|\"|мм|毫米")
_DIMENSIONS = ("stiffness", "inertia", "torque", "speed", "mass", "angle", "length", "temperature")
_TOKEN = re.compile(r"[^\W\d_]+(?:\.?\^?2(?!\d)|\.? ?\^?-1(?!\d))?|\d+|[°\"']")
_PER_SPEED = re.compile(
    r"(?i)\b(hp|kw|horsepower)\b.{0,12}?(?:@|at|per|/) ?(1,?000|100) ?r\.?p\.?m"
)
_SCALE = re.compile(
    r"(?:[x×*·] ?)?(?<![\d.])10 ?(?:\^ ?([+-]?\d\d?)|(-\d\d?))(?!\d)|[x×] ?1[, ]?000\b"
)
# A power of ten whose exponent has lost its place, or some other multiplier.
_OBSCURE = re.compile(r"(?i)[x×*·/] ?\d{2}|\b10\d?\b|000|\b1e|thousand|million|\ufffd")


class Unit(NamedTuple):
    spelling: str
    dimension: str
    start: int
    end: int


class Stated(NamedTuple):
    units: tuple[Unit, ...]  # in the heading's order
    scale: float
    words: str  # the heading without them
    is_obscure: bool  # it may hold a multiplier that was not understood
    is_power: bool  # the torque is given as a power at a round speed

    def of(self, dimension: str) -> list[str]:
        """Each once, though a group's heading and the column's own may both state it."""
        said = [unit.spelling for unit in self.units if unit.dimension == dimension]
        return [
            spelling
            for at, spelling in enumerate(said)
            if not any(units.same(spelling, other, dimension) for other in said[:at])
        ]


@lru_cache(maxsize=4096)
def stated_units(heading: str) -> Stated:
    """
    >>> stated = stated_units("Moment of inertia [x10^-6 kgm^2]")
    >>> stated.of("inertia"), stated.scale
    (['kgm^2'], 1e-06)
    """
    text, scale = heading, 1.0
    if power := _PER_SPEED.search(text):
        spelling = f"{'kW' if power[1].lower() == 'kw' else 'hp'}/{power[2].replace(',', '')} rpm"
        rest = f"{text[: power.start()]} torque {text[power.end() :]}"
        return Stated((Unit(spelling, "torque", 0, 0),), 1.0, rest, False, True)
    if found := _SCALE.search(text):
        scale = float(f"1e{found[1] or found[2] or 3}")
        text = f"{text[: found.start()]} {text[found.end() :]}"
    elif found := re.search(r"(?i)\((?:in )?(thousand|million)s\)", text):
        scale = 1e3 if found[1].lower() == "thousand" else 1e6
        text = text.replace(found[0], " ")
    taken: list[Unit] = []
    # The longest first, and of two as long the later, for `Torque in lb ft`.
    for unit in sorted(_candidates(text), key=lambda u: (-len(units.squash(u.spelling)), -u.end)):
        if all(unit.end <= other.start or unit.start >= other.end for other in taken):
            taken.append(unit)
    taken.sort(key=lambda unit: unit.start)
    kept = tuple(unit for unit in taken if _stands_alone(unit, taken, text))
    for unit in kept:
        text = text[: unit.start] + " " * (unit.end - unit.start) + text[unit.end :]
    return Stated(kept, scale, " ".join(text.split()), bool(_OBSCURE.search(text)), False)


def _candidates(text: str) -> Iterator[Unit]:
    tokens = list(_TOKEN.finditer(text))
    for at, first in enumerate(tokens):
        for last in tokens[at : at + 5]:
            start, end = first.start(), last.end()
            spelling = text[start:end]
            if len(spelling) > LONGEST_UNIT or re.search(r"[()\[\],]", spelling):
                break
            # A symbol before its unit is no part of it: `M Nm` is not mN·m, nor `J g` a unit.
            if re.match(r"(?![Ng])[A-Za-z] ", spelling):
                break
            if re.match(r"(?i)in (?:kg|g|n|k?nm)", spelling):
                break
            dimension = next((d for d in _DIMENSIONS if units.knows(spelling, d)), None)
            if re.match(r"(?i)in (?:lb|oz)", spelling) and re.search(r"(?i)weight|wt|mass", text):
                dimension = dimension if dimension == "inertia" else None
            if not dimension and spelling.endswith("^2"):  # The 2 may be a footnote's.
                spelling = spelling[:-2]
                dimension = next((d for d in _DIMENSIONS if units.knows(spelling, d)), None)
            if dimension and _is_meant(spelling, dimension, text[:start], text[end:]):
                yield Unit(spelling, dimension, start, end)


def _is_meant(spelling: str, dimension: str, before: str, after: str) -> bool:
    """Whether a short spelling is a unit here, and not a word, a symbol or a condition."""
    bracketed = before.rstrip()[-1:] in ("(", "[") and after.lstrip(". ")[:1] in (")", "]", "/")
    if dimension == "length":
        if spelling.lower() == "in":
            return bracketed or not re.match(r"\.? ?[^\W_]", after)
        return bool(_LENGTHS.fullmatch(spelling)) and not (spelling == '"' and not bracketed)
    if dimension == "speed" and re.search(r"\d ?$", before):
        return False
    if spelling in ("°", "'"):
        return not re.search(r"\w$|\d $", before) and not re.match(r" ?[CF]\b", after)
    if len(spelling) == 1:
        return spelling == "g" or (bracketed and spelling != "T")
    return True


def _stands_alone(unit: Unit, taken: list[Unit], text: str) -> bool:
    """The mm of N/mm is no length, but that of in/mm is."""
    before = re.search(r"(\w*)\.? ?(?:/|\bper) ?$", text[: unit.start], re.IGNORECASE)
    after = re.match(r"\.? ?(?:/|per\b) ?", text[unit.end :], re.IGNORECASE)
    alike = [other for other in taken if other.dimension == unit.dimension]
    if after and not any(other.start == unit.end + after.end() for other in alike):
        return False
    if not before or any(other.end == before.end(1) for other in alike):
        return True
    return len(before[1]) > 3 and "/" in before[0]  # Torque/Nm
