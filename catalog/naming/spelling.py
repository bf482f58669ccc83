"""A coupling's name as words and numbers, whatever its letter case, spaces and hyphens."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...quantities.notation import tidy

LONGEST_NAME = 200
# Words that people add to any name.
FILLERS = ("COUPLING", "COUPLINGS", "SIZE", "TYPE", "SERIES", "MODEL", "SPIDER", "ELEMENT")

_HALF = re.compile(r"(?<=\d)(?:[- ]?½|[- ]1/2(?!\d))")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")


@lru_cache(maxsize=8192)
def _plain(text: str) -> str:
    return tidy(_HALF.sub(".5", text)).upper().replace("Ü", "U")


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", _plain(text))


def numbers_of(text: str) -> list[float]:
    """
    >>> numbers_of("L-095"), numbers_of("F 2-1/2"), numbers_of("1½H")
    ([95.0], [2.5], [1.5])
    """
    return list(map(float, _NUMBER.findall(_plain(text))))


def is_in_order(some: Iterable[float], every: Iterable[float]) -> bool:
    rest = iter(every)
    return all(number in rest for number in some)


class Written(NamedTuple):
    """A name as someone wrote it. `letters` are those between one number and the next."""

    letters: tuple[str, ...]
    numbers: tuple[float, ...]

    @classmethod
    def read(cls, text: str) -> "Written":
        """
        >>> Written.read("Sure-Flex 8s")
        Written(letters=('SUREFLEX', 'S'), numbers=(8.0,))
        """
        text = _plain(text) if len(text) <= LONGEST_NAME else ""
        runs = ("".join(filter(str.isalpha, run)) for run in _NUMBER.split(text))
        return cls(tuple(filter(None, runs)), tuple(map(float, _NUMBER.findall(text))))

    def spelt_from(self, words: Sequence[str]) -> list[str] | None:
        """Those of the words that make up all its letters, each used once; None if none do."""
        return _spelt(self.letters, list(words))


def _spelt(runs: Sequence[str], words: list[str]) -> list[str] | None:
    if not runs:
        return []
    for word in sorted(filter(runs[0].startswith, set(words)), key=len, reverse=True):
        others = words.copy()
        others.remove(word)
        rest = [*filter(None, [runs[0].removeprefix(word)]), *runs[1:]]
        if (found := _spelt(rest, others)) is not None:
            return [word, *found]
    return None


def kind_words(kind: str) -> list[str]:
    """What people may add to the name of a coupling of this kind."""
    return [*words_of(kind), *(["TIRE"] if "TYRE" in words_of(kind) else []), *FILLERS]
