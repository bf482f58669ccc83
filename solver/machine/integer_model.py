"""A machine as an integer program: units that each take one option, costs, and constraints.

A unit is one axis, or several that must choose together. Unless a comment says otherwise, an array
has one entry for each option. A unit's options are adjacent, best first. A choice is an array with
the position of each unit's option. There is one constraint class for each form of machine limit.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from ...catalog.arrays.array import Array

PRECISION = 1e-6  # `optimal` means that no build is better by more than this share


class Total(NamedTuple):
    """The `use` of the chosen options adds up to `most` or less."""

    use: Array
    most: int

    def take(self, index: Array) -> "Total":
        return Total(self.use[index], self.most)

    def holds(self, choice: Array) -> bool:
        return bool(self.use[choice].sum() <= self.most)


class Distinct(NamedTuple):
    """The chosen options have at most `most` different entries of `value`."""

    value: Array
    most: int

    def take(self, index: Array) -> "Distinct":
        return Distinct(self.value[index], self.most)

    def holds(self, choice: Array) -> bool:
        return count_distinct(self.value[choice]) <= self.most


class Shared(NamedTuple):
    """The chosen options of one `group` have the same `value`. Both are −1 outside any group."""

    group: Array
    value: Array

    def take(self, index: Array) -> "Shared":
        return Shared(self.group[index], self.value[index])

    def holds(self, choice: Array) -> bool:
        group, value = self.take(choice)
        agreed = np.zeros(group.max() + 2, dtype=int)
        agreed[group] = value
        return bool((agreed[group] == value).all())


class Apart(NamedTuple):
    """No two chosen options overlap, where each covers the half-open range `start` to `end`."""

    start: Array
    end: Array

    def take(self, index: Array) -> "Apart":
        return Apart(self.start[index], self.end[index])

    def holds(self, choice: Array) -> bool:
        return bool((np.sort(self.end[choice])[:-1] <= np.sort(self.start[choice])[1:]).all())


class Uses(NamedTuple):
    """The chosen options `need` no more pieces of a catalog `row` than there are to `have`.

    An option whose row cannot run out has a need of 0.
    """

    row: Array
    need: Array
    have: Array  # for each row

    def take(self, index: Array) -> "Uses":
        return Uses(self.row[index], self.need[index], self.have)

    def holds(self, choice: Array) -> bool:
        taken = np.bincount(self.row[choice], self.need[choice], len(self.have))
        return bool((taken <= self.have).all())


Constraint = Total | Distinct | Shared | Apart | Uses
Kind = TypeVar("Kind", Total, Distinct, Shared, Apart, Uses)


class Stage(NamedTuple):
    """One objective. Its value is `offset` plus the chosen costs, which start at 0 in each unit."""

    name: str
    cost: Array
    offset: float = 0.0
    tie_break: bool = False  # the user did not ask for it, so no ending depends on it
    penalty: bool = False  # it counts parts to avoid: the unsuited, or those without a figure
    counts: bool = False  # its value is instead how many different entries of `cost` are chosen
    rounding: float = 0.0  # the most by which a coarse grid can misstate any choice's value

    def value(self, choice: Array) -> int:
        return count_distinct(self.cost[choice]) if self.counts else int(self.cost[choice].sum())

    def gap(self, value: float, bound: float) -> float:
        """The distance between a value and its bound, as a share of the larger of the two."""
        return (value - bound) / (max(abs(self.offset + value), abs(self.offset + bound)) or 1)

    def at_most(self, most: int) -> Constraint:
        return Distinct(self.cost, most) if self.counts else Total(self.cost, most)


def count_distinct(values: Array) -> int:
    """How many different entries an array of non-negative integers has."""
    return int(np.count_nonzero(np.bincount(values)))


def run_starts(ascending: Array) -> Array:
    """Where each run of equal entries starts."""
    starts = np.ones(len(ascending), dtype=bool)
    starts[1:] = ascending[1:] != ascending[:-1]
    return starts.nonzero()[0]


def undominated(alike: list[Array], uses: list[Array]) -> Array:
    """A mask of the entries that no earlier entry dominates.

    One entry dominates another if they are equal in every array of `alike`, and it is no larger in
    any array of `uses`.
    """
    left = np.lexsort(alike[::-1])
    group = np.zeros(len(left), dtype=int)
    group[1:] = np.cumsum(np.any([key[left[1:]] != key[left[:-1]] for key in alike], axis=0))
    keep = np.zeros(len(left), dtype=bool)
    while len(left):
        leads = run_starts(group)
        keep[left[leads]] = True
        lead = np.repeat(left[leads], np.diff(leads, append=len(left)))
        stays = np.zeros(len(left), dtype=bool)
        for use in uses:
            stays |= use[left] < use[lead]
        left, group = left[stays], group[stays]
    return keep


@dataclass(frozen=True)
class IntegerModel:
    pieces: Array  # for each unit, how many couplings it stands for
    unit: Array
    ids: Array  # each option's number, which it keeps when others are dropped
    owner: Array  # for each of the machine's options, the id of the one here that stands for it
    stages: tuple[Stage, ...]
    constraints: tuple[Constraint, ...]

    def all_of(self, kind: type[Kind]) -> list[Kind]:
        return [constraint for constraint in self.constraints if isinstance(constraint, kind)]

    @property
    def units(self) -> int:
        return len(self.pieces)

    @cached_property
    def first_options(self) -> Array:
        """The position of each unit's first option, which is its best, if it has any."""
        return run_starts(self.unit)

    @property
    def serves_all(self) -> bool:
        """Whether every unit still has an option."""
        return len(self.first_options) == self.units

    @property
    def units_interact(self) -> bool:
        """Whether a unit's choice matters to others beyond which values are in use."""
        return not all(isinstance(constraint, Distinct) for constraint in self.constraints)

    def holds(self, choice: Array) -> bool:
        return len(choice) == self.units and all(c.holds(choice) for c in self.constraints)

    def ranks(self) -> Array:
        """Each option's place among those of its unit, from 0."""
        return np.asarray(np.arange(len(self.unit)) - self.first_options[self.unit])

    def best_among(self, allowed: Array) -> Array:
        """Each unit's first option among those that the mask allows. Units with none are absent."""
        index = np.flatnonzero(allowed)
        return np.asarray(index[run_starts(self.unit[index])])

    def cheapest(self, cost: Array) -> Array:
        """The choice in which each unit takes its option of least cost, ignoring constraints."""
        least = np.minimum.reduceat(cost, self.first_options)
        return self.best_among(cost == least[self.unit])

    def worst_total(self, cost: Array) -> float:
        """An upper bound on the total cost of any choice."""
        return float(np.maximum.reduceat(cost, self.first_options).sum())

    def take(self, index: Array) -> "IntegerModel":
        """The model with only some options, given as a mask or as positions."""
        return replace(
            self,
            unit=self.unit[index],
            ids=self.ids[index],
            stages=tuple(stage._replace(cost=stage.cost[index]) for stage in self.stages),
            constraints=tuple(constraint.take(index) for constraint in self.constraints),
        )

    def in_order(self, *last_keys: Array) -> "IntegerModel":
        """The model with each unit's options renumbered, sorted by stage and then `last_keys`."""
        keys = [self.unit, *(stage.cost for stage in self.stages if not stage.counts), *last_keys]
        model = self.take(np.lexsort(keys[::-1]))
        renumbered = np.full(max(self.owner.max(), self.ids.max(initial=0)) + 2, -1)
        renumbered[model.ids] = np.arange(len(model.ids))
        return replace(model, ids=np.arange(len(model.ids)), owner=renumbered[self.owner])

    def adding(self, *constraints: Constraint) -> "IntegerModel":
        return replace(self, constraints=(*self.constraints, *constraints))

    def by(self, *stages: Stage) -> "IntegerModel":
        """The same model with other objectives."""
        return replace(self, stages=stages).in_order()

    def find(self, ids: Array) -> Array:
        """The positions of the options with those ids."""
        return np.searchsorted(self.ids, ids)

    def options(self, choice: Array) -> Array:
        """Translate a choice into positions in the machine's Options, one for each axis."""
        return np.flatnonzero(np.isin(self.owner, self.ids[choice], kind="table"))
