"""One call of optimize, and the searches it makes under its own limits or under others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...catalog.arrays.array import Array
from ...rules.limits import Groups, MachineLimit
from ...rules.machine import Machine
from ..ranking.bill import Chosen
from ..ranking.ranker import Ranker
from ..ranking.review import check_parts
from .clock import Clock
from .formulate import formulate
from .integer_model import IntegerModel
from .options import Aim, Options, Unsuited
from .plain_check import limit_checks
from .search.stages import Solution, search


@dataclass(frozen=True)
class Optimizer:
    ranker: Ranker
    machine: Machine
    limits: Sequence[MachineLimit]
    options: Options
    clock: Clock
    allow_unverified: bool
    reduce: bool

    @property
    def aims(self) -> list[Aim]:
        """The machine's objectives, after as few unsuited parts as can be."""
        return [Unsuited(self.ranker.ranked_by[0]), *self.machine.objective]

    @cached_property
    def alone(self) -> Chosen:
        """The part that each axis would get if the machine had no limits."""
        return self.verified(self.options.own_best)

    def solve(
        self, limits: Sequence[MachineLimit], objective: Sequence[Aim] = (), share: float = 1.0
    ) -> Solution:
        """The best build under those limits, using at most that share of the time left.

        One huge figure makes the grid too coarse for the others. The first search then rules its
        option out, and the next has a finer grid.
        """
        found = self.search(formulate(self.options, limits, objective), share)
        count = len(self.options.axis)
        while (among := found.contenders) is not None and among.sum() < count:
            finer = self.search(formulate(self.options, limits, objective, among), share)
            found, count = found if finer.options is None else finer, among.sum()
        return found

    def search(self, model: IntegerModel | None, share: float = 1.0) -> Solution:
        """Search the model, using at most that share of the time left."""
        return search(model, self.clock.share(share), self.reduce)

    def for_served_axes(self) -> "Optimizer":
        """The same machine and limits, without the axes that have no option."""
        options = self.options.of_served_axes()
        axes = [self.machine.axes[at] for at in np.unique(self.options.axis).tolist()]
        names = {axis.name for axis in axes}
        limits = [
            replace(limit, value=_groups_among(limit.value, names))
            if limit.form == "shared"
            else limit
            for limit in self.limits
        ]
        machine = self.machine.model_copy(update={"axes": tuple(axes)})
        return replace(self, machine=machine, limits=limits, options=options)

    def verified(self, taken: Array, limits: Sequence[MachineLimit] = ()) -> Chosen:
        """The parts of those options, checked again without the solver. Raises if one fails."""
        options = self.options
        configurations = [options.parts.configurations[n] for n in options.part[taken]]
        parts = check_parts(self.ranker, options.drives.drives, configurations)
        fine = ("pass", "unknown") if self.allow_unverified else ("pass",)
        broken = [part.model for part in parts if part.verdict not in fine]
        broken += [
            c.rule for c in limit_checks(limits, options.fitted(taken)) if c.verdict != "pass"
        ]
        if broken:
            raise RuntimeError(f"the solver's build fails the plain checks on {', '.join(broken)}")
        return list(zip(self.machine.axes, parts, strict=True))


def _groups_among(groups: Groups, names: set[str]) -> Groups:
    """The groups with only those axes. Two groups that are linked through any axis become one."""
    joined: list[set[str]] = []
    for group in groups:
        linked = [other for other in joined if other.intersection(group)]
        joined = [other for other in joined if other not in linked] + [set(group).union(*linked)]
    return tuple(tuple(sorted(group & names)) for group in joined if len(group & names) > 1)
