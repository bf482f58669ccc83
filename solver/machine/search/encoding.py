"""An IntegerModel as a CP-SAT model: a Boolean for each option, and for each counted value."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, assert_never

import numpy as np

from ....catalog.arrays.array import Array
from ..integer_model import (
    Apart,
    Constraint,
    Distinct,
    IntegerModel,
    Shared,
    Stage,
    Total,
    Uses,
    run_starts,
)

# Presolve is only sound while the coefficients of one constraint add up to less than this.
SAFE_SUM = 2**31
MOST_WINDOW_LITERALS = 500_000  # before `apart` is written in its compact form


def _grouped(keys: Array, items: Array) -> Iterator[Array]:
    """Split the items into one array for each key."""
    order = np.argsort(keys, kind="stable")
    return iter(np.split(items[order], run_starts(keys[order])[1:]) if len(keys) else ())


class SatModel:
    """Writes the model into `proto`, which is that of an empty CpModel.

    Variable n says that option n is taken, and the literal ~n is its negation.
    """

    def __init__(self, model: IntegerModel, proto: Any) -> None:
        self.model, self.proto = model, proto
        self.takes = self.variables(len(model.unit))
        for options in _grouped(model.unit, self.takes):
            self.add().exactly_one.literals.extend(options.tolist())
        for constraint in model.constraints:
            self.guarantee(constraint)

    def add(self) -> Any:
        return self.proto.constraints.add()

    def variables(self, count: int, most: int = 1) -> Array:
        variables = self.proto.variables
        for _ in range(count):
            variables.add().domain.extend((0, most))
        return np.arange(len(variables) - count, len(variables))

    def guarantee(self, constraint: Constraint) -> None:
        """Write one constraint of the IntegerModel into the CP-SAT model."""
        match constraint:
            case Total(use, most):
                self.at_most(self.takes, use, most)
            case Distinct(value, most):
                in_use = self.in_use(self.takes, value)
                self.linear(in_use, np.ones_like(in_use), most)
            case Shared(group, value):
                for options in _grouped(group[group >= 0], self.takes[group >= 0]):
                    in_use = self.in_use(options, value[options])
                    self.add().at_most_one.literals.extend(in_use.tolist())
            case Apart(start, end):
                self.no_overlap(start, end)
            case Uses(row, need, have):
                for options in _grouped(row[need > 0], self.takes[need > 0]):
                    self.at_most(options, need[options], int(have[row[options[0]]]))
            case _:
                assert_never(constraint)

    def no_overlap(self, start: Array, end: Array) -> None:
        """At most one option is taken in each window, which is a set of options that overlap."""
        order, ends = np.argsort(start, kind="stable"), np.unique(end)
        lows, highs = np.searchsorted(end[order], ends), np.searchsorted(start[order], ends)
        largest = run_starts(highs)
        lows, highs = lows[largest], highs[largest]
        if (highs - lows).sum() <= MOST_WINDOW_LITERALS:
            for low, high in zip(lows.tolist(), highs.tolist(), strict=True):
                self.add().at_most_one.literals.extend(order[low:high].tolist())
            return
        # Written out, the windows grow with the square of the options. So each gets a Boolean for
        # being occupied: that of the window before, plus the options that enter, less those that
        # leave.
        occupied, order_list = self.variables(len(lows)).tolist(), order.tolist()
        bounds = pairwise([(0, 0), *zip(lows.tolist(), highs.tolist(), strict=True)])
        for at, ((old_low, old_high), (low, high)) in enumerate(bounds):
            plus = order_list[old_high:high] + occupied[max(at - 1, 0) : at]
            minus = [*order_list[old_low:low], occupied[at]]
            linear = self.add().linear
            linear.vars.extend(plus + minus)
            linear.coeffs.extend([1] * len(plus) + [-1] * len(minus))
            linear.domain.extend((0, 0))

    def in_use(self, options: Array, values: Array) -> Array:
        """A Boolean for each of the values, which is true if one of its options is taken."""
        distinct, value = np.unique(values, return_inverse=True)
        in_use = self.variables(len(distinct))
        cells = self.model.unit[options] * len(distinct) + value
        for cell in _grouped(cells, np.column_stack([options, ~in_use[value]])):
            self.add().at_most_one.literals.extend([*cell[:, 0].tolist(), int(cell[0, 1])])
        return in_use

    def linear(self, variables: Array, weights: Array, most: int) -> None:
        linear = self.add().linear
        linear.vars.extend(variables[weights != 0].tolist())
        linear.coeffs.extend(weights[weights != 0].tolist())
        linear.domain.extend((-(2**62), most))

    def at_most(self, variables: Array, weights: Array, most: int) -> None:
        """An exact Σ weight ≤ most, in digits with carries where the weights are too large."""
        base = 2 ** max(
            1, (SAFE_SUM // 4 // max(1, int(np.count_nonzero(weights)))).bit_length() - 1
        )
        while weights.sum(dtype=float) > SAFE_SUM / 2:
            count = len(variables)
            variables = np.append(variables, self.variables(1, self.model.units + 1))
            self.linear(variables, np.append(weights % base, -base), most % base)
            weights, most = np.append(weights[:count] // base, 1), most // base
        self.linear(variables, weights, most)

    def minimize(self, stage: Stage, most: int | None) -> None:
        variables = self.in_use(self.takes, stage.cost) if stage.counts else self.takes
        weights = np.ones_like(variables) if stage.counts else stage.cost
        self.proto.objective.vars.extend(variables[weights != 0].tolist())
        self.proto.objective.coeffs.extend(weights[weights != 0].tolist())
        if most is not None:
            self.proto.objective.domain.extend((0, most))

    def hint(self, choice: Array) -> None:
        self.proto.solution_hint.vars.extend(self.takes.tolist())
        self.proto.solution_hint.values.extend(np.isin(self.takes, choice).astype(int).tolist())
