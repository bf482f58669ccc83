"""What a column holds, if its heading says so. A dimension's letter alone says nothing."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from ..readers.columns.words import parse
from .heading_units import stated_units
from .notation import is_size

LONGEST_HEADING = 200

_QUANTITIES = frozenset(
    ("torque", "speed", "bore", "mass", "inertia", "stiffness", "length", "diameter", "gap")
) | {"parallel", "angular", "axial", "temperature", "power"}
_OF_OTHER_THINGS = frozenset(("other", "motor", "driven", "start", "holding", "idle", "ratio"))
_BORE_SYMBOL = re.compile(r"(?<![A-Za-z])[øØφ]? ?d[12]?(?=[ _,./(]*(?:d[12])?[ (]*(?i:min|max))")
_SAME_ELEMENT = dict.fromkeys(("sox", "buna", "buna-n", "nitrile"), "nbr") | dict.fromkeys(
    ("polyurethane", "pu", "pur"), "urethane"
)
_NAMES_A_SIZE = frozenset(("size", "model", "type", "series", "tag", "coupling", "whole", "frame"))


class Words(NamedTuple):
    meanings: frozenset[str]
    unknown: tuple[str, ...]  # other than symbols of one or two letters
    elements: tuple[str, ...]  # as printed, such as `92 ShA`


class Meaning(NamedTuple):
    """Of several columns for one field, those of the highest `rank` count."""

    field: str
    rank: int = 0


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    listed: dict[str, Any] = tomllib.loads(
        (files(__package__) / "words.toml").read_text(encoding="utf-8")
    )
    listed["element_name"] = listed.pop("elements")["names"]
    whole = r"(?i)(?<![^\W_])(?:{})(?![^\W\d_])"
    return {name: re.compile(whole.format(text.replace("\n", ""))) for name, text in listed.items()}


def elements_named(text: str) -> tuple[str, ...]:
    """A hardness comes first, as it says more than a colour or a material.

    >>> elements_named("Rated torque, T-PUR 92 Sh-A"), elements_named("SOX (NBR) in-lb")
    (('92 Sh-A', 'T-PUR'), ('SOX', 'NBR'))
    """
    names = [name.strip() for name in _patterns()["element_name"].findall(text)]
    return tuple(sorted(names, key=lambda name: not re.search(r"\d", name)))


def element_keys(names: Iterable[str]) -> set[str]:
    """What two tables' names for one element share: `92 ShA` is `92`, and `Buna-N` is `NBR`."""
    keys = ("".join(filter(str.isdigit, name)) or name.casefold() for name in names)
    return {_SAME_ELEMENT.get(key, key) for key in keys}


@lru_cache(maxsize=4096)
def words_of(heading: str) -> Words:
    text = stated_units(heading[:LONGEST_HEADING]).words
    text = re.sub(r"\b(d[12]?)_?k?(min|max)", r"\1 \2", text)
    meanings = {"bore"} if _BORE_SYMBOL.search(text) else set()
    # Under a heading of hardness, a bare number is one.
    hardness = re.fullmatch(r"(?i).*(?:shore|hardness)\D* ([4-9]\d)°?", text)
    elements = elements_named(text) or tuple(hardness.groups() if hardness else ())
    for name, pattern in _patterns().items():
        text, count = pattern.subn(" ", text)
        meanings.update(name.split() if count else ())
    parsed = parse(re.sub(r"[\W\d_]+", " ", text))
    unknown = tuple(word for word in parsed.unknown if len(word) > 2 or not word.isascii())
    return Words(frozenset(meanings | parsed.meanings) - {"ignored", "plain"}, unknown, elements)


def names_sizes(heading: str) -> bool:
    """Whether it stands over the sizes: `Size`, `Coupling size`, `Part number`."""
    said = words_of(heading).meanings
    if re.fullmatch(r"(?i)no\.?|cod\.?|identifier", heading):
        return True
    apart = _QUANTITIES | _OF_OTHER_THINGS | {"shaft", "key", "element", "dimensions"}
    is_of_a_part = "part" in said and "whole" not in said
    return not said.isdisjoint(_NAMES_A_SIZE) and said.isdisjoint(apart) and not is_of_a_part


def heads_sizes(cell: str) -> bool:
    """Whether a cell that may be a size or a heading is the heading: `Size`, but not `Size 20`."""
    return names_sizes(cell) and not is_size(cell)


def names_a_quantity(heading: str) -> bool:
    return not words_of(heading).meanings.isdisjoint(_QUANTITIES | {"misalignment", "dimensions"})


def only_qualifies(heading: str) -> bool:
    """Whether it needs a heading above it: `Min.`, `mm`, `92 ShA`."""
    words = words_of(heading)
    telling = words.meanings or words.elements or stated_units(heading).units
    return bool(telling) and not names_a_quantity(heading) and not names_sizes(heading)


def meaning_of(heading: str) -> Meaning | None:
    """
    >>> meaning_of("Maximum Continuous Torque (lb.-in.)").field
    'rated_torque'
    >>> meaning_of("Tightening torque [N·m]"), meaning_of("Dimensions [mm] D")
    (None, None)
    """
    words, stated = words_of(heading), stated_units(heading[:LONGEST_HEADING])
    said = set(words.meanings)
    if said.isdisjoint(_QUANTITIES) and not words.unknown:
        # These units leave no doubt. A torque's does, and so does the pound.
        said.update(name for name in ("speed", "inertia") if stated.of(name))
        said.update("mass" for unit in stated.of("mass") if unit.lower() in ("kg", "g"))
    if stated.of("torque") and said.isdisjoint(_QUANTITIES) and said & {"nominal", "continuous"}:
        said.add("torque")
    if stated.is_power:
        said -= {"power", "max"}
    if said & _OF_OTHER_THINGS:
        return None
    if "inertia" in said:  # `Mass moment of inertia`, in whatever order
        said -= {"mass", "torque"}
    if "bore" in said or ("shaft" in said and not words.unknown):
        said = (said | {"bore"}) - {"diameter"}
    if {"parallel", "angular"} <= said and stated.of("angle"):  # `Angular offset`
        said.remove("parallel")
    if "torque" in said and "stiffness" in said:
        said.remove("torque")
    quantities = said & _QUANTITIES
    if len(quantities) != 1:
        return None
    (quantity,) = quantities
    if quantity == "torque":
        meaning = _torque(said, bool(words.unknown))
        return Meaning(meaning.field, -1) if meaning and stated.is_power else meaning
    if quantity == "bore":
        return _bore(said)
    return _other(quantity, said, bool(words.unknown))


def _torque(said: set[str], has_unknown_words: bool) -> Meaning | None:
    if said & {"grip", "static", "torsional", "min", "key"}:
        return None
    if "peak" in said or ("max" in said and "continuous" not in said):
        return Meaning("max_torque")
    if said & {"nominal", "continuous", "rated"}:
        return Meaning("rated_torque", 1)
    return None if has_unknown_words or said & {"part", "transmitted"} else Meaning("rated_torque")


def _bore(said: set[str]) -> Meaning | None:
    """`bore` stands for both ends of a range, or for a list of bores, as its cells will tell."""
    if "pilot" in said:
        return None if "max" in said else Meaning("bore_min", -1)
    if ("min" in said) == ("max" in said):
        return Meaning("bore")
    return Meaning("bore_max" if "max" in said else "bore_min")


def _other(quantity: str, said: set[str], has_unknown_words: bool) -> Meaning | None:
    if quantity == "speed":
        return None if "min" in said else Meaning("max_speed")
    if quantity == "stiffness":
        is_other = has_unknown_words and "torsional" not in said
        return None if is_other else Meaning(quantity, "static" in said)
    if quantity in ("parallel", "angular", "axial"):
        is_other = has_unknown_words and "misalignment" not in said
        apart = said & {"min", "total", "torsional", "key", "part"}
        return None if is_other or apart else Meaning(quantity)
    if quantity == "temperature":
        ends = said & {"min", "max"}
        return Meaning(f"temperature_{ends.pop()}") if len(ends) == 1 else None
    # What is left could as well be of one part, and a word that we do not know may name it.
    names_a_part = bool(said & {"part", "element", "key"})
    if quantity in ("mass", "inertia"):
        is_whole = "total" in said or (bool(said & {"whole", "outer"}) and not names_a_part)
        is_other = names_a_part or has_unknown_words
        return None if is_other and not is_whole else Meaning(quantity, is_whole)
    if names_a_part or has_unknown_words or quantity == "power" or said & {"min", "max", "range"}:
        return None
    if quantity == "diameter" and "outer" not in said:
        return None
    return Meaning(quantity, "outer" in said or "whole" in said)
