"""The rows that a name may mean, written as people write it: `Falk 1060T10`, `rotex 42`, `L-095`.

A name is read only as a row of the maker that it names. So `Lovejoy L095` is never Rathi's L095,
though both are of one pattern.
"""

import math
from collections import Counter
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from ...quantities.errors import InputError, did_you_mean, nearest, refuse
from ...quantities.notation import listing
from ..coupling import Coupling
from ..loading.tables import table
from .patterns import PatternSize, TradeName, foreign_name, name_of, trade_names
from .spelling import LONGEST_NAME, Written, is_in_order, kind_words, numbers_of, words_of

MOST_NAMED = 12  # in one message
IMPORT = "`shaftmate catalog import` adds a maker's table"


class Found(NamedTuple):
    """What a name means. With no rows and a `foreign` name, it is known only by its pattern."""

    rows: tuple[Coupling, ...] = ()
    is_whole: bool = False  # it leaves out nothing of the model
    foreign: TradeName | None = None
    versions: tuple[str, ...] = ()  # words written with the foreign name, such as HYTREL


class _Entry(NamedTuple):
    """A row's name, taken apart."""

    row: Coupling
    words: list[str]  # of the model
    numbers: list[float]
    opening: set[str]  # the model's words before its first number
    context: list[str]  # the words of its maker and series
    free: list[float]  # the numbers that stand alone in its series, as in Thomas 52

    def fit(self, written: Written) -> tuple[bool, bool] | None:
        """Whether the name has all of the model, and its opening; None if it is not this row's."""
        numbers, own = list(written.numbers), list(self.numbers)
        for number in self.free:
            if number in numbers and number in own:
                numbers.remove(number)
                own.remove(number)
        if not (numbers and is_in_order(numbers, own)):
            return None
        used = written.spelt_from([*self.words, *self.context, *kind_words(self.row.kind)])
        if not used or {*self.words, *self.context}.isdisjoint(used):
            return None
        return numbers == own and set(self.words) <= set(used), self.opening <= set(used)


def full_name(row: Coupling) -> str:
    return f"{row.maker} {row.model}".strip()


class Names:
    """An index of some rows by their names."""

    def __init__(self, rows: Iterable[Coupling]) -> None:
        self._rows = tuple(rows)
        self._entries: dict[float, list[_Entry]] = {}  # by size, as each is asked for

    @cached_property
    def _by_size(self) -> dict[float, list[Coupling]]:
        """The size is the model's first number that is not its series': 20 in A4-20."""
        index: dict[float, list[Coupling]] = {}
        for row in self._rows:
            numbers = numbers_of(row.model)
            own = Counter(numbers) - Counter(numbers_of(row.series))
            if (size := next(iter(own or numbers), None)) is not None:
                index.setdefault(size, []).append(row)
        return index

    def _of_size(self, size: float) -> list[_Entry]:
        if size in self._by_size and size not in self._entries:
            self._entries[size] = list(map(_entry, self._by_size[size]))
        return self._entries.get(size, [])

    def find(self, text: str) -> Found:
        """The closest fits: those that it names whole, else those that start as it does."""
        written = Written.read(text)
        sized = (entry for size in set(written.numbers) for entry in self._of_size(size))
        fits = [(fit, entry.row) for entry in sized if (fit := entry.fit(written))]
        best = max((fit for fit, _ in fits), default=(False, False))
        rows = sorted((row for fit, row in fits if fit == best), key=_plainest_first)
        foreign, versions = foreign_name(written) or (None, [])
        if foreign and not best[0]:  # `HRC 110` is no maker's, though SATI has an SG-HRC 110.
            rows = [row for row in rows if name_of(row) == foreign or _is_named(row, written)]
        return Found(tuple(rows), best[0], foreign, tuple(versions))

    def row(self, text: str, cure: str = "") -> Coupling:
        """The one row that a name means. The error says what else it may be, or the `cure`."""
        found = self.find(text)
        if len(found.rows) == 1:
            return found.rows[0]
        if found.rows:
            raise refuse("part", text, f"could be {_some(r.model for r in found.rows)}; name one")
        if found.foreign:
            members = self.of_pattern(found.foreign.place)
            alike = f", only {_some(map(full_name, members), 'and')} of its pattern" * bool(members)
            cure = f"`shaftmate replace` lists what can take its place, and {IMPORT}"
            raise refuse("part", text, f"is not in the catalog{alike}; {cure}")
        if cure:
            raise refuse("part", text, f"is not in the catalog; {cure}")
        raise self.unknown("part", text, "`shaftmate catalog list` shows the models")

    def unknown(self, field: str, text: str, otherwise: str) -> InputError:
        close = self.nearest(text) or nearest(text, (row.model for row in self._rows), 0.7)
        cure = did_you_mean(close, f"{otherwise}.")
        return refuse(field, text, f"is not in the catalog; {cure} {IMPORT}")

    def of_pattern(self, place: PatternSize) -> list[Coupling]:
        """Every maker's rows of that size."""
        return self._by_place.get(place, [])

    @cached_property
    def _by_place(self) -> dict[PatternSize, list[Coupling]]:
        index: dict[PatternSize, list[Coupling]] = {}
        for row in self._rows:
            if name := name_of(row):
                index.setdefault(name.place, []).append(row)
        return {place: sorted(rows, key=_plainest_first) for place, rows in index.items()}

    def nearest(self, text: str) -> list[str]:
        """Up to three names that share most words with this one, the nearest size first."""
        text = text[:LONGEST_NAME]
        written, score = Written.read(text), Counter[int]()
        words = {self._corrected(word) for word in (*words_of(text), *written.letters)}
        for word in words:
            score.update(dict.fromkeys(self._by_word.get(word, ()), 1 + (len(word) > 2)))

        def distance(at: int) -> tuple[float, float, int]:
            name, size, numbers = self._known[at]
            apart = (abs(math.log((n + 1) / (size + 1))) for n in written.numbers)
            shared = len(set(written.numbers) & numbers) + (size in written.numbers)
            return -score[at] - shared / 2, min(apart, default=0), len(name)

        ranked = sorted((distance(at), at) for at in score)
        return [self._known[at][0] for (merit, *_), at in ranked[:3] if merit <= -2]

    def _corrected(self, word: str) -> str:
        if word in self._by_word or len(word) < 4:
            return word
        return next(iter(get_close_matches(word, self._by_word, n=1, cutoff=0.8)), word)

    @cached_property
    def _known(self) -> list[tuple[str, float, set[float]]]:
        """Every name that `find` knows, with its size and numbers. The rows come first."""
        names = [(full_name(row), size) for size, rows in self._by_size.items() for row in rows]
        names += ((str(n), s) for s, its in trade_names().items() for n in its if not n.series)
        return [(name, size, set(numbers_of(name))) for name, size in names]

    @cached_property
    def _by_word(self) -> dict[str, list[int]]:
        series = [row.series for rows in self._by_size.values() for row in rows]
        index: dict[str, list[int]] = {}
        for at, (name, *_) in enumerate(self._known):
            text = f"{name} {series[at] if at < len(series) else ''}"
            joined = (word for part in text.split() for word in Written.read(part).letters)
            for word in {*words_of(text), *joined} - {"FLEX"}:
                index.setdefault(word, []).append(at)
        return index


def _entry(row: Coupling) -> _Entry:
    also = [line["also"] for line in table("other-maker-names") if line["maker"] == row.maker]
    numbers = numbers_of(row.model)
    opening = words_of(row.model[: next(at for at, c in enumerate(f"{row.model}0") if c.isdigit())])
    free = [n for word in row.series.split() if word[0].isdigit() for n in numbers_of(word)]
    context = words_of(" ".join([row.maker, row.series, *also]))
    return _Entry(row, words_of(row.model), numbers, set(opening), context, free)


def _is_named(row: Coupling, written: Written) -> bool:
    """Whether the name has the row's maker in it."""
    return any(word in run for word in words_of(row.maker)[:1] for run in written.letters)


def _plainest_first(row: Coupling) -> tuple[bool, int, float, str]:
    """A maker's standard version has the shortest name."""
    return row.needs_gap or bool(row.spacers), len(row.series), row.rated_torque, row.model


def _some(names: Iterable[str], joint: str = "or") -> str:
    every = list(names)
    more = [f"{len(every) - MOST_NAMED} more"] * (len(every) > MOST_NAMED)
    return listing([*every[:MOST_NAMED], *more], joint)
