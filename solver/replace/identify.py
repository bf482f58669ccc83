"""Which rows an installed coupling may be, from its name or its measurements."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...catalog.catalog import Catalog, name_key
from ...catalog.coupling import Coupling
from ...catalog.naming.codes import parse_code
from ...catalog.naming.names import Found, full_name
from ...catalog.naming.patterns import Equals, PatternSize, TradeName, equals_lists, name_of
from ...catalog.naming.spelling import LONGEST_NAME, words_of
from ...quantities.messages import Message
from ...rules.columns import known
from ...rules.drive.axis import BORE_SLACK, Axis
from ..ranking.offers import Offers

# How far a measurement may be from the table: a share of it, and at least so many mm. Hubs are
# not always set at the printed gap, so a length gets more room. The figures are ours.
DIAMETER_SLACK, LENGTH_SLACK = (0.03, 1.0), (0.06, 3.0)
MOST_MEASURED = 12
MOST_WORDS_UNREAD = 6


@dataclass(frozen=True)
class Identity:
    """With no rows and no `place`, the name is unknown."""

    rows: tuple[Coupling, ...] = ()
    code: str = ""  # if the name is an order code, which may fix hubs, bores and gap
    trade_name: TradeName | None = None
    versions: tuple[str, ...] = ()  # words written with a trade name, such as HYTREL
    doubt: Message | None = None  # why the rows' figures may not be the coupling's
    nearest: tuple[str, ...] = ()

    @property
    def place(self) -> PatternSize | None:
        return self.trade_name.place if self.trade_name else None

    def mixes_with(self, row: Coupling) -> bool:
        """Whether a maker says that a half of this row bolts to a half of the installed one."""
        ours, theirs = self.trade_name, name_of(row)
        if not (ours and theirs and ours.place == theirs.place):
            return False
        return ours.halves_mix and theirs.halves_mix


def _shared_name(rows: Sequence[Coupling]) -> TradeName | None:
    """That of the first row in a pattern, if no other row is of another pattern or size."""
    names = list(filter(None, map(name_of, rows)))
    return names[0] if len({name.place for name in names}) == 1 else None


class Identifier:
    """Reads each name once, however many axes have it."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self.names = catalog, catalog.names
        self._known: dict[str, Identity] = {}

    def by_name(self, text: str) -> Identity:
        if text not in self._known:
            found = self._whole(text) or self._opening(text)
            if found and not found.doubt and any(row.draft for row in found.rows):
                found = replace(found, doubt=Message("replace.draft"))
            self._known[text] = found or Identity(nearest=tuple(self.names.nearest(text)))
        return self._known[text]

    def _whole(self, text: str) -> Identity | None:
        found = self.names.find(text)
        exact = [row for row in self._catalog.named(name_key(text)) if row.model == text]
        if rows := tuple(exact) or found.rows:
            return Identity(rows, "", _shared_name(rows), found.versions, _doubt(rows, found))
        if found.foreign:
            return Identity(trade_name=found.foreign, versions=found.versions)
        for code, maker in self._codes(text):
            with suppress(ValueError):
                row = parse_code(code, self._catalog)[0].row
                if maker in ("", row.maker):
                    return Identity((row,), code, name_of(row))
        return None

    def _codes(self, text: str) -> Iterator[tuple[str, str]]:
        """The text as an order code, with the maker's name that it may have in front."""
        if self._starts_a_code(text):
            yield text, ""
        for maker in self._makers:
            if text.casefold().startswith(f"{maker.casefold()} "):
                code = text[len(maker) :].strip()
                yield from [(code, maker)] * self._starts_a_code(code)

    def _starts_a_code(self, text: str) -> bool:
        """A quick test, as refusing a code takes a search for the nearest name."""
        key, catalog = name_key(text[:LONGEST_NAME]), self._catalog
        starts = (key[:end] for end in range(1, len(key) + 1))
        return any(catalog.named(start) or start in catalog.coded for start in starts)

    @cached_property
    def _makers(self) -> list[str]:
        return sorted({row.maker for row in self._catalog} - {""})

    def _opening(self, text: str) -> Identity | None:
        """A name with a remark after it, as in `Omega E10 (orange)`."""
        words = text.split()
        for end in range(len(words) - 1, max(0, len(words) - 1 - MOST_WORDS_UNREAD), -1):
            if found := self._whole(" ".join(words[:end])):
                return replace(found, doubt=Message("replace.unread", words=" ".join(words[end:])))
        return None

    def by_size(self, axis: Axis, diameter: float | None, length: float | None) -> Identity:
        """The rows that measure so, nearest first. A name narrows them, and else the filters do."""
        parts, named = self._catalog.parts, self.by_name(axis.installed or "")
        offers = Offers(self._catalog)
        if axis.installed and len(named.rows) < 2:
            return named
        models = [row.model for row in named.rows]
        among = np.isin(parts.model, models) if models else offers.wanted(axis)
        across = _apart(diameter, parts.diameter, DIAMETER_SLACK)
        along = _apart(length, parts.length + parts.extra_length, LENGTH_SLACK)
        # A row with no length may still be the one, but comes last.
        apart = np.where(known(along) | (diameter is None), np.maximum(across, along), across)
        order = np.lexsort((np.round(across + along, 6), np.isnan(along)))
        among &= _takes(axis, "driver", parts) & _takes(axis, "driven", parts)
        if rows := self._rows(order[(among & (apart <= 1))[order]]):
            doubt = named.doubt if models else Message("replace.measured")
            return Identity(rows[:MOST_MEASURED], "", _shared_name(rows), (), doubt)
        nearest = self._rows(order[(among & known(across + along))[order]])[:3]
        return named if models else Identity(nearest=tuple(map(full_name, nearest)))

    def _rows(self, parts: Array) -> tuple[Coupling, ...]:
        every = self._catalog.parts.configurations
        models = dict.fromkeys(every[at].row.model for at in parts.tolist())
        return tuple(self._catalog[model] for model in models)

    def members(self, identity: Identity) -> list[Coupling]:
        """The rows of its pattern and size, the most like it first."""

        def unlike(row: Coupling) -> tuple[bool, bool]:
            return not has_version(row, identity.versions), not identity.mixes_with(row)

        return sorted(self.names.of_pattern(identity.place) if identity.place else [], key=unlike)

    def equals(self, identity: Identity) -> Iterator[tuple[Equals, list[str]]]:
        """Each list that has the coupling, with the names that it gives as equal to it."""
        models = {row.model for row in identity.rows}
        for one in equals_lists():
            if models & {row.model for row in self.by_name(one.name).rows}:
                yield one, list(one.equals)
            elif identity.place and any(self._is(n, identity) for n in one.equals):
                yield one, [one.name]

    def _is(self, listed: str, identity: Identity) -> bool:
        return self.by_name(listed).place == identity.place


def has_version(row: Coupling, versions: Sequence[str]) -> bool:
    """`urethane` names a polyurethane spider."""
    words = words_of(row.model)
    return any(w == v or (len(v) > 3 and v in w) for v in versions for w in words)


def _doubt(rows: Sequence[Coupling], found: Found) -> Message | None:
    name = found.foreign
    if name and name.maker and all(row.maker != name.maker for row in rows):
        return Message("replace.shared_name", maker=rows[0].maker, other=str(name))
    if name and name.partly and not found.is_whole and all(row.folder for row in rows):
        return Message("replace.one_version", model=rows[0].model)
    return None


def _apart(measured: float | None, printed: Array, slack: tuple[float, float]) -> Array:
    """In units of the slack. What was not measured is no distance."""
    if measured is None:
        return np.zeros(len(printed))
    return np.asarray(abs(printed - measured) / max(slack[0] * measured, slack[1]))


def _takes(axis: Axis, side: str, parts: Parts) -> Array:
    shaft = getattr(axis, f"{side}_shaft") or 0.0
    return np.asarray(~(shaft > getattr(parts, f"{side}_bore_max") + BORE_SLACK))
