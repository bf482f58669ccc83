"""The makers' lists of driven machines, as each folder's duties.csv holds them."""

import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple, cast, get_args

from ..loading.tables import makers_rows

Load = Literal["steady", "small", "medium", "large", "impact"]
LOADS: tuple[Load, ...] = get_args(Load)  # lightest first
# Omega's factors for a machine that is in no list. They also give a bare factor its class.
LOAD_FACTORS: dict[Load, float] = dict(zip(LOADS, (1.0, 1.5, 2.0, 2.5, 3.0), strict=True))
Words = frozenset[str]

_FILLERS = {"a", "an", "and", "for", "of", "or", "the", "type", "with"}
_SPELLINGS = {"tyre": "tire", "disc": "disk", "manoeuvring": "maneuvering", "draught": "draft"}
_SPELLINGS |= {"pulveriser": "pulverizer", "palletiser": "palletizer", "moulding": "molding"}
_SPELLINGS |= {"labelling": "labeling", "conveyer": "conveyor", "presse": "press"}
# These describe a machine, and never name one by themselves.
_QUALIFIERS = re.compile(
    r"\d+|light|medium|heavy|duty|uniform(ly)?|even|load(ed)?|constant|variable|speed|continuous"
    r"|intermittent|frequent|start|peak|torque|non|not|reversing|other|main|direct|drive[nr]?|hot"
    r"|cold|small|large|low|one|two|electric|motor|engine|steam|turbine|hydraulic|vertical|air"
    r"|horizontal|general|service|equipment|machine(ry)?|industry|power|shaft|line|fed|water|up"
    r"|to|in|on|by|all|any|only|over|kw|etc|fluid|dry|control"
)


class Entry(NamedTuple):
    """One line of a maker's list."""

    list: str  # the sizing method that reads it
    machine: str  # as the maker names it
    load: Load | None  # the maker's class, in our words
    factor: float | None  # for an electric motor and the maker's usual hours
    remark: str  # ask, not_approved, or people: ask if it ever carries people
    hours: str  # always_long: the factor for long hours always counts; any: `factor` always does
    motor: str  # small or large, where the line is for motors up to 7.5 kW, or above
    covers: tuple[str, ...]  # the `key` of each of our machines that it stands for


@cache
def entries() -> tuple[Entry, ...]:
    return tuple(
        Entry(
            row["list"],
            row["machine"],
            cast(Load | None, row.get("load")),
            float(row["factor"]) if "factor" in row else None,
            row.get("remark", ""),
            row.get("hours", ""),
            row.get("motor", ""),
            tuple(filter(None, row.get("covers", "").split(";"))),
        )
        for _, row in makers_rows("duties")
    )


@lru_cache(maxsize=4096)
def words_of(name: str) -> Words:
    """In the singular, in one spelling, and without words like "and"."""
    words = (re.sub(r"(?<!s)s$", "", word) for word in re.findall(r"\w+", name.lower()))
    return frozenset(_SPELLINGS.get(word, word) for word in words if word not in _FILLERS)


@lru_cache(maxsize=1024)
def entries_named(wanted: Words) -> tuple[Entry, ...]:
    """The lines that have all of these words."""
    if all(map(_QUALIFIERS.fullmatch, wanted)):
        return ()
    return tuple(entry for entry in entries() if wanted <= words_of(entry.machine))


def class_of(factor: float) -> Load:
    """
    >>> class_of(1.25), class_of(5)
    ('small', 'impact')
    """
    return next((load for load in LOADS if factor <= LOAD_FACTORS[load]), "impact")
