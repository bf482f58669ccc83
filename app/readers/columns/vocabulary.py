"""The fields of one kind of table, and the headings that name them outright."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ....quantities import measures as q
from ....quantities import units
from ....quantities.errors import nearest
from ....quantities.fields import InputModel, measure_of
from ....quantities.notation import tidy
from .words import LONGEST_HEADING, OF_A_PRICE, SCALE, VAGUE_UNITS, data, is_symbol_first, items

# Cells that hold several figures, and what each part of an item measures.
LISTS = {"bores": (q.SHAFT,), "torque_by_bore": (q.SHAFT, q.TORQUE)}
# Shops write the units of these with a slash: N/cm, g/cm².
SLASHED = ("torque", "inertia")

_SHORT = {"maximum": "max", "minimum": "min", "dia": "diameter", "ø": "diameter"}


class Heading(NamedTuple):
    """`measures` read the column's bare numbers; there are none if it is in our own unit."""

    field: str
    measures: tuple[q.Measure, ...] = ()
    fault: str = ""
    end: int | None = None  # in cells like 8-20, which of the two figures is the field's


class Pattern(NamedTuple):
    """axes.toml explains these. `to` takes the upper end of a range."""

    field: str
    has: str
    may: str = ""
    unit: bool = False
    rank: int = 0
    raises: bool = False
    to: str = ""


def _words(text: str) -> list[str]:
    return [_SHORT.get(word, word) for word in re.findall(r"[^\W_]+", text.lower())]


class Vocabulary:
    """The columns that one kind of table may have. A sheet is such a table if it has a `key`."""

    def __init__(self, model: type[InputModel], fields: Iterable[str], name: str) -> None:
        about, self.model = data(name), model
        self.keys, self.strict = tuple(items(about["keys"])), frozenset(items(about["strict"]))
        self.added = frozenset(items(about["added"]))
        self.cautious: dict[str, str] = about["cautious"]
        self.measures = {field: measure_of(model.model_fields[field]) for field in fields}
        self.label = next(iter(self.measures))  # the field that names a row
        self.patterns = [Pattern(**p) for p in about["patterns"] if p["field"] in self.measures]
        self._vague = {"".join(_words(heading)) for heading in items(about["vague"])}
        self._names: dict[str, str] = {}
        for field in self.measures:
            for spelling in (field, *items(about["synonyms"].get(field, field))):
                words = _words(spelling)
                self._names |= dict.fromkeys(("".join(words), " ".join(sorted(words))), field)
        self.heading = lru_cache(maxsize=4096)(self._heading)

    def is_vague(self, text: str) -> bool:
        return "".join(_words(text)) in self._vague

    def unit_of(self, heading: Heading) -> str:
        """The unit of the column's bare numbers."""
        measure = next(iter(heading.measures), None) or self.measures[heading.field]
        if not measure:
            return ""
        scale = f"×{measure.scale:g} " if measure.scale != 1 else ""
        return scale + (measure.bare or measure.unit)

    def resembles(self, text: str) -> list[str]:
        """The fields of which an unknown heading may be a misspelling."""
        found = []
        for name, rest in _splits(text[:LONGEST_HEADING]):
            if rest and rest[0] not in "([" and not units.dimension_of(rest):
                continue
            word = "".join(_words(name))
            if self._field(name):  # spelt rightly, but something else: Load (kg)
                break
            known = [n for n in self._names if " " not in n and len(n) > 3]
            # Two letters more or less make another word of a short one: make, makers.
            alike = [n for n in known if abs(len(n) - len(word)) <= max(1, len(n) // 4)]
            swapped = [n for n in alike if sorted(n) == sorted(word) and n[0] == word[0]]
            # Synonyms must be closer, or Status would be taken for starts and Height for weight.
            own = [n for n in alike if n == self._names[n].replace("_", "")]
            close = swapped + nearest(word, own, 0.8) + nearest(word, alike, 0.85)
            found += [self._names[n] for n in close]
        return [field for field in dict.fromkeys(found) if field in self.strict]

    def with_unit(self, field: str, unit: str) -> Heading | None:
        """The field's heading with that unit, if the unit suits it."""
        measure = self.measures[field]
        measures = LISTS.get(field) or ((measure,) if measure else ())
        spellings = re.sub(r"^[\s_,:(\[-]+|[\s)\]*:]+$", "", tidy(unit)).split(":")
        if not any(spellings):
            return Heading(field)
        found = list(measures)
        for spelling in spellings:
            suited = [(i, new) for i, m in enumerate(measures) if (new := _in_unit(m, spelling))]
            if not suited:
                return None
            index, found[index] = suited[0]
        return Heading(field, () if tuple(found) == measures else tuple(found))

    def _field(self, name: str) -> str | None:
        words = _words(name)
        spaced = _words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))
        return self._names.get("".join(words)) or self._names.get(" ".join(sorted(spaced)))

    def _heading(self, text: str) -> Heading | None:
        if len(text) > LONGEST_HEADING or text.startswith("#") or text[:1].isdigit():
            return None
        splits = list(_splits(text))
        for name, rest in splits:
            if (field := self._field(name)) and (heading := self.with_unit(field, rest)):
                return heading
            # The unit may stand for the noun: `kW`, `Motor HP`, `max rpm`.
            dimension = units.dimension_of(rest.strip("()[]_ "))
            telling = name or units.squash(rest) not in VAGUE_UNITS
            if dimension in ("power", "speed", "torque") and telling:
                field = self._field(f"{name} {dimension}")
                if field and (heading := self.with_unit(field, rest)):
                    return heading
        for name, rest in splits:
            if (field := self._field(name)) and (rest[0] in "([" or units.dimension_of(rest)):
                return self._with_remark(field, rest)
        return None

    def _with_remark(self, field: str, rest: str) -> Heading | None:
        if measure := self.measures[field] or LISTS.get(field, (None,))[0]:
            cure = f"write it like {field} ({measure.unit})" if measure.unit else "leave it out"
            return Heading(field, fault=f"{rest} is not a unit of {measure.dimension}; {cure}")
        # `Name (tag)` is the name, but `Load (kg)` is not the kind of load.
        return None if units.dimension_of(rest.strip("()[]")) else Heading(field)


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part a heading into a name and what follows it, the longest name first."""
    text = tidy(text)
    ends = [m.end() for m in re.finditer(r"[^\W_](?=[\W_])|[a-z](?=[A-Z])|[)\]](?=.)", text)]
    if not re.search(r'(?:["°%$€£¥\']\W*)$', text):
        yield text, ""
    for end in reversed(ends):
        yield text[:end], text[end:].strip()
    yield "", text


def _in_unit(measure: q.Measure, spelling: str) -> q.Measure | None:
    """The measure for bare numbers under a unit like `in`, `in kW`, `/mm` or `×10⁻⁴ kg·m²`."""
    spelling, scale = spelling.strip(), 1.0
    if is_symbol_first(spelling):
        return None
    if power := SCALE.match(spelling):
        spelling, scale = spelling[power.end() :].lstrip("([ "), 10.0 ** int(power[1])
    if measure.either_way:
        spelling = re.sub(r"^(?:±|\+/?-) ?", "", spelling)
    if measure.dimension == "money":
        return None if OF_A_PRICE.sub("", spelling) else replace(measure, scale=scale)
    if measure.dimension in SLASHED:
        spelling = units.without_slash(spelling)
    for unit in (spelling, re.sub(r"(?i)^(?:in[ _]|/) ?", "", spelling)):
        if not unit or units.knows(unit, measure.dimension):
            own = not unit or units.same(unit, measure.unit, measure.dimension)
            return replace(measure, bare="" if own else unit, scale=scale)
        if measure.knows(unit):  # an indicator reading or a slope
            return replace(measure, bare=unit, scale=scale)
    return None
