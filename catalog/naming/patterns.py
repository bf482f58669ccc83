"""Patterns that several makers build to, the names that each sells them under, and lists of equals.

A pattern says which sizes correspond. It holds no figures: those stay each maker's own.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from ..coupling import Coupling
from ..loading.tables import Row, table
from .spelling import Written, kind_words, numbers_of, words_of


class PatternSize(NamedTuple):
    pattern: str
    size: str
    kind: str


@dataclass(frozen=True)
class TradeName:
    """One maker's name for one size of a pattern, such as Lovejoy Sier-Bath F-2."""

    place: PatternSize
    maker: str
    brand: str
    model: str
    versions: str  # words that may go with the model, such as a spider's material
    series: tuple[str, ...]  # of the shipped rows that bear it; none if they are not shipped whole
    partly: bool  # the shipped rows of this name are only some of its versions
    halves_mix: bool  # a maker says that its halves bolt to those of the others so marked
    source: str

    def __str__(self) -> str:
        return " ".join(filter(None, (self.maker, self.brand, self.model)))

    def read(self, written: Written) -> list[str] | None:
        """The versions in a name that is this one; None if it is another."""
        size, more = written.numbers[:1], written.numbers[1:]
        if [*size] != numbers_of(self.model) or not set(more) <= set(numbers_of(self.versions)):
            return None
        own, maker, brand = map(words_of, (self.model, self.maker, self.brand))
        versions = words_of(self.versions)
        used = written.spelt_from([*own, *maker, *brand, *versions, *kind_words(self.place.kind)])
        if used is None:
            return None
        has_own, has_maker, has_brand = (_are_among(its, used) for its in (own, maker, brand))
        # A size alone says nothing. A maker's name says enough if we know no other line of theirs.
        by_maker = has_maker and _lines_of(self.maker) == 1
        if not (has_own or has_brand or by_maker):
            return None
        return [word for word in Counter(used) - Counter(own + maker + brand) if word in versions]


def _are_among(words: list[str], used: list[str]) -> bool:
    """`Wood's` stands for TB Wood's, and `Eupex` for N-EUPEX."""
    if words[-1:] == ["FLEX"]:  # which half the trade's names end in
        return set(words) <= set(used)
    return bool(words) and max(words, key=len) in used


@cache
def _lines_of(maker: str) -> int:
    return sum(line.get("maker") == maker for line in table("trade-names"))


@cache
def trade_names() -> dict[float, list[TradeName]]:
    """By the number in their model."""
    found: dict[float, list[TradeName]] = {}
    for line in table("trade-names"):
        for name in _sizes(line):
            found.setdefault(numbers_of(name.model)[0], []).append(name)
    return found


def _sizes(line: Row) -> Iterator[TradeName]:
    pattern = next(row for row in table("patterns") if row["pattern"] == line["pattern"])
    sizes = pattern["sizes"].split()
    for size, own in zip(sizes, line["sizes"].split() if "sizes" in line else sizes, strict=True):
        if own != "-":
            yield TradeName(
                PatternSize(pattern["pattern"], size, pattern["kind"]),
                line.get("maker", ""),
                line.get("brand", ""),
                line["form"].format(own),
                line.get("versions", ""),
                tuple(filter(None, line.get("series", "").split(";"))),
                "partly" in line,
                "halves_mix" in line,
                line["source"],
            )


def foreign_name(written: Written) -> tuple[TradeName, list[str]] | None:
    """A trade name whose maker's table is not shipped whole, and the versions written with it."""
    for name in trade_names().get(written.numbers[0], ()) if written.numbers else ():
        if not name.series and (versions := name.read(written)) is not None:
            return name, versions
    return None


def name_of(row: Coupling) -> TradeName | None:
    """The trade name that a row bears. A user's row bears one if it has its maker and model."""
    return _name_of(row.maker, row.series, row.model)


@lru_cache(maxsize=8192)
def _name_of(maker: str, series: str, model: str) -> TradeName | None:
    numbers, words = numbers_of(model), set(words_of(model))
    for name in trade_names().get(numbers[0], ()) if numbers else ():
        if name.series:
            if maker == name.maker and series in name.series and set(words_of(name.model)) <= words:
                return name
        elif maker or name.brand:
            written = Written.read(model if set(words_of(maker)) <= words else f"{maker} {model}")
            if name.read(written) is not None:
                return name
    return None


class Equals(NamedTuple):
    """A maker's word that one of its sizes does the duty of others, whatever their dimensions."""

    name: str
    equals: tuple[str, ...]
    listed_by: str
    duty: str
    source: str


@cache
def equals_lists() -> tuple[Equals, ...]:
    return tuple(
        Equals(
            row["name"], tuple(row["equals"].split(";")), *map(row.__getitem__, Equals._fields[2:])
        )
        for row in table("equal-duty")
    )
