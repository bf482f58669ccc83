"""Which parts an axis may choose from, before any rule runs."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.catalog import Catalog, name_key
from ...catalog.coupling import Coupling
from ...catalog.kinds import ALSO_FOUND_BY, METAL_KINDS, RESIN_KINDS
from ...catalog.ranges import FEW_BEAMS, names_a_beam, series_ranges
from ...quantities.errors import InputError, Problem, quote, suggest
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drives

FILTERS = {"kinds": "kind", "makers": "maker", "series": "series"}


def answers_to(name: str, column: str) -> set[str]:
    """A maker also answers to its first word, and some kinds to a shorter word."""
    if column == "kind":
        return {name_key(name), name_key(ALSO_FOUND_BY.get(name, name))}
    keys = {name_key(name)}
    return keys | {name_key(name.partition(" ")[0])} if column == "maker" else keys


def meant_by(name: str, values: Iterable[str], column: str) -> list[str]:
    """The values of a column that a filter names. One that is spelt exactly so wins.

    >>> [meant_by(name, ["Tyreflex", "Tyre-Flex"], "series") for name in ("tyreflex", "tyre flex")]
    [['Tyreflex'], ['Tyreflex', 'Tyre-Flex']]
    """
    alike = [value for value in values if name_key(name) in answers_to(value, column)]
    exact = [value for value in alike if value.casefold() == name.casefold()]
    return exact if exact and column == "series" else alike


def is_wanted(axis: Axis, row: Coupling) -> bool:
    return all(
        answers_to(getattr(row, column), column) & set(map(name_key, getattr(axis, field)))
        for field, column in FILTERS.items()
        if getattr(axis, field)
    )


class Offers:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._offered: dict[object, Array] = {}
        self._smaller: dict[object, Array] = {}

    @cached_property
    def row_of(self) -> Array:
        """For each part, the position of its row in the catalog."""
        position = {row.model: at for at, row in enumerate(self.catalog.rows)}
        return np.array([position[c.row.model] for c in self.catalog.parts.configurations])

    @cached_property
    def kind_of(self) -> Array:
        """For each part, a number that stands for its kind."""
        return np.unique(self.catalog.parts.kind, return_inverse=True)[1]

    @cached_property
    def size_of(self) -> Array:
        """For each part, a number that the other lengths of the same size share."""
        sizes: dict[object, int] = {}
        keys = (
            (row.maker, row.kind, row.elements, row.rated_torque, row.diameter or row.model)
            for row in self.catalog.rows
        )
        return np.array([sizes.setdefault(key, len(sizes)) for key in keys])[self.row_of]

    def groups(self, drives: Drives) -> Iterator[tuple[Array, Array]]:
        """Positions of drives that are offered the same parts, and of those parts."""
        members: dict[object, list[int]] = {}
        for at, index in enumerate(drives.index.tolist()):
            members.setdefault(self._key(drives.drives[index].axis), []).append(at)
        return ((np.array(group), self._offered[key]) for key, group in members.items())

    def _key(self, axis: Axis) -> object:
        """To the parts that are on offer to this axis."""
        asks = axis.shaft_gap is None, axis.fixing == "friction", axis.driver_taper
        key = (axis.kinds, axis.makers, axis.series, *asks)
        if key not in self._offered:
            self._offered[key] = np.flatnonzero(self.wanted(axis) & self._of_use(axis))
        return key

    def next_smaller(self, axis: Axis, row: Coupling) -> Array:
        """The parts on offer that have the next lower rating in the row's series."""
        key = self._key(axis), row.model
        if key not in self._smaller:
            parts = self.catalog.parts.take(self._offered[key[0]])
            weaker = (parts.series == row.series) & (parts.maker == row.maker)
            weaker &= parts.rated_torque < row.rated_torque
            nearest = parts.rated_torque == parts.rated_torque[weaker].max(initial=0)
            self._smaller[key] = parts.index[weaker & nearest]
        return self._smaller[key]

    def wanted(self, axis: Axis) -> Array:
        """The parts that the filters leave."""
        keep = np.ones(len(self.catalog.parts), dtype=bool)
        for field, column in FILTERS.items():
            if names := getattr(axis, field):
                values = getattr(self.catalog.parts, column)
                known = set(values.tolist())
                matches = [value for name in names for value in meant_by(name, known, column)]
                keep &= np.isin(values, matches)
        return keep

    def _of_use(self, axis: Axis) -> Array:
        """Cut lengths need a gap. Spannelements and tapers never win unless they are asked for."""
        parts = self.catalog.parts
        ringed = (parts.hub_set != "") & (parts.driven_fixing == "friction")
        return np.asarray(
            ((np.isnan(parts.cut_min) & (parts.needs_gap == 0)) | (axis.shaft_gap is not None))
            & (~ringed | (axis.fixing == "friction"))
            & (~parts.driver_taper | axis.driver_taper)
        )

    def check_filters(self, axes: Iterable[Axis]) -> None:
        """A misspelt filter would otherwise read as "nothing fits"."""
        named = {
            (field, name): a.name for a in axes for field in FILTERS for name in getattr(a, field)
        }
        problems = []
        for (field, name), axis in named.items():
            known = self._names(FILTERS[field])
            if not any(name_key(name) in answers_to(other, FILTERS[field]) for other in known):
                cure = suggest(name, known, "`shaftmate catalog list` shows them")
                if self.catalog.ranges and names_a_beam(name):
                    cure = FEW_BEAMS
                problems.append(
                    Problem(f"is not in the catalog; {cure}", field, quote(name), axis=axis)
                )
        if problems:
            raise InputError(*problems)

    def _names(self, column: str) -> list[str]:
        names = {getattr(row, column) for row in self.catalog.rows}
        if column == "kind":
            names |= {*RESIN_KINDS, *METAL_KINDS}
        if self.catalog.ranges:
            names |= {word for item in series_ranges() for word in getattr(item, column).split()}
        return sorted(names - {""})
