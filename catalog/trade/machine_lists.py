"""How one maker's list rates a driven machine, and what stands in where the list lacks it."""

from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from .applications import Application, find_applications
from .duties import LOADS, Entry, Load, class_of, entries, entries_named, words_of

# What the maker says of the machine beside its factor, mildest first. `warn` is a factor that
# comes with a request to be consulted.
Advice = Literal["", "people", "warn", "ask", "not_approved"]
ADVICE: tuple[Advice, ...] = get_args(Advice)


class Rating(NamedTuple):
    """One reading of a load: its class, and its factor for a maker that has no classes."""

    load: Load
    factor: float
    machine: str = ""  # the line of the maker's own list; empty if other lists stand in
    hours: str = ""  # as in Entry
    mildest: Load = "steady"  # where other lists stand in, the lightest class that they give


class Listing(NamedTuple):
    ratings: tuple[Rating, ...]  # the heaviest counts
    advice: Advice


@lru_cache(maxsize=4096)
def look_up(name: str, list_name: str, small_motor: bool) -> Listing:
    """The machine in one list. A list that no maker has gives what all the others say.

    >>> [(r.machine, r.load) for r in look_up("rubber calender", "hrc", False).ratings]
    [('Rubber machinery (Banbury mixers and mills)', 'large')]
    """
    wanted, machines = words_of(name), find_applications(name)
    unlike = "large" if small_motor else "small"
    usable = [entry for entry in entries() if entry.motor != unlike]
    literal = () if all(machine.key for machine in machines) else entries_named(wanted)

    def lines_of(machine: Application) -> list[Entry]:
        return [e for e in usable if (machine.key in e.covers if machine.key else e in literal)]

    # Where the maker's list has the user's very words, its line needs no reading of ours.
    own = [entry for entry in usable if entry.list == list_name]
    spelt = [e for e in own if e in literal or words_of(e.machine) == wanted]
    found = [
        _listing(machine, spelt or [e for e in lines if e.list == list_name], lines)
        for machine in machines
        for lines in [lines_of(machine)]
    ]
    mildest, worst = (f((one.advice for one in found), key=ADVICE.index) for f in (min, max))
    # A name that may also mean a machine which the maker accepts is not refused, but warned of.
    refused = ADVICE.index(mildest) >= ADVICE.index("ask")
    advice = mildest if refused else min(worst, "warn", key=ADVICE.index)
    return Listing(tuple(dict.fromkeys(r for one in found for r in one.ratings)), advice)


def _listing(machine: Application, own: list[Entry], lines: list[Entry]) -> Listing:
    """`own` are the lines for this machine in the maker's list, and `lines` those in all lists."""
    ratings = tuple(
        Rating(e.load or class_of(e.factor), e.factor, e.machine, e.hours) for e in own if e.factor
    )
    remarks = {entry.remark for entry in own}
    advice: Advice = "people" if "people" in remarks else ""
    if remarks & {"ask", "not_approved"}:
        refusal: Advice = "ask" if "ask" in remarks else "not_approved"
        advice = "warn" if ratings or (machine.vague and machine.reciprocating) else refusal
    if ratings:
        return Listing(ratings, advice)
    load = max([machine.load, *(e.load for e in lines if e.load)], key=LOADS.index)
    factor = max([machine.coefficient, *(e.factor for e in lines if e.factor)])
    classes = [e.load or class_of(e.factor) for e in lines if e.factor]
    mildest = min([load, *classes], key=LOADS.index)
    return Listing((Rating(load, factor, mildest=mildest),), advice)
