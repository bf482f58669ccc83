"""A Lagrangian lower bound under a `distinct` limit, as for the p-median problem.

The constraint that unit u takes exactly one option is relaxed with a multiplier λ(u). Opening value
v (such as a model) then saves the sum over units of max(0, λ(u) − cost(u, v)), as far as its stock
goes. No build costs less than Σλ minus the largest savings that the limit allows. Each `total`
limit is relaxed with a multiplier too. Any multipliers give a valid bound, and leaving other limits
out only lowers it.
"""

from typing import NamedTuple

import numpy as np

from ....catalog.arrays.array import Array
from ..integer_model import Distinct, IntegerModel, Total, Uses, run_starts
from .prices import NOISE, Priced

PATIENCE = 12  # steps without a better bound before the step is halved
MEMORY = 0.7  # how much of the last direction the next one keeps


class Multipliers(NamedTuple):
    """The state of the subgradient method, which a child node takes over from its parent."""

    units: Array  # λ of each unit
    totals: Array  # the multiplier of each total limit
    base: Array  # what each unit of a known build uses of each total
    scale: Array  # the size of a step in each unit's multiplier
    step: float = 1.0


def first_multipliers(
    model: IntegerModel, cost: Array, choice: Array, totals: Array
) -> Multipliers:
    """Starting multipliers: each unit's cost in `choice`, and `totals` for the total limits."""
    base = np.array([total.use[choice] for total in model.all_of(Total)], float).reshape(
        -1, model.units
    )
    scale = cost[choice] + totals @ base
    return Multipliers(cost[choice].astype(float), totals, base, scale + scale.mean() * 0.1 + 1)


def stock_by_value(model: IntegerModel, value: Array) -> Array | None:
    """The pieces in stock for each value. None without stock, or if a value spans several rows."""
    for row, need, have in model.all_of(Uses)[:1]:
        rows = np.zeros(value.max() + 1, dtype=int)
        rows[value] = row
        if (rows[value] == row).all():
            scarce = np.bincount(value, need) > 0
            return np.asarray(np.where(scarce, have[rows], model.pieces.sum()))
    return None


def stocked_shares(value: Array, margin: Array, need: Array, have: Array) -> Array:
    """The share, from 0 to 1, of each option that its value's stock can supply.

    This is a fractional knapsack for each value: the largest margin per piece is served first.
    """
    # Twice as fast as lexsort, since numpy sorts small integers by radix.
    order = np.argsort(-margin / need)
    order = order[value[order].astype(np.min_scalar_type(len(have))).argsort(kind="stable")]
    ends = np.cumsum(np.bincount(value, need, len(have)))
    value, need = value[order], need[order]
    left = (have + np.append(0, ends[:-1]))[value] - (np.cumsum(need) - need)
    share = np.empty(len(order))
    share[order] = np.clip(left / need, 0, 1)
    return share


class Relaxed(NamedTuple):
    """The solution of the relaxed problem for one set of multipliers."""

    bound: float
    charged: Array  # each option's cost with the totals priced in
    savings: Array  # of each value
    opened: Array  # the values that save most
    paying: Array  # the options that cost less than their unit's multiplier
    share: Array  # how much of each the stock allows


class Relaxation:
    """The relaxed problem at one node of the search.

    `forced` marks the values that count as in use, whether or not a unit takes them. `duals`
    charges for stock where `stock_by_value` cannot describe it.
    """

    def __init__(
        self,
        model: IntegerModel,
        cost: Array,
        distinct: Distinct,
        forced: Array,
        duals: Priced | None,
    ) -> None:
        self.model, self.forced, self.most = model, forced, distinct.most
        self.value, self.have = distinct.value, stock_by_value(model, distinct.value)
        self.cost = cost + (duals.stock_charge if duals else 0.0)
        self.stock_worth = duals.stock_worth if duals else 0.0
        self._first = np.where(forced, np.inf, 0.0)
        # Where a unit has several options of one value, only the best counts as a saving.
        cell = model.unit * len(forced) + self.value
        self._cell = cell if len(run_starts(np.sort(cell))) < len(cell) else None

    def start(self, prices: Multipliers) -> None:
        """Measure each total from the base build, which keeps the sums small."""
        totals = self.model.all_of(Total)
        uses = np.array([total.use for total in totals], float).reshape(len(totals), len(self.cost))
        self.uses = uses - prices.base[:, self.model.unit]
        self.room = np.array([total.most for total in totals], float) - prices.base.sum(axis=1)
        self.size = np.array([total.most + 1 for total in totals], float)

    def at(self, paid: Array, prices: Array) -> Relaxed:
        """Solve the relaxed problem with `paid` as the units' multipliers, `prices` the totals'."""
        unit, count = self.model.unit, len(self.forced)
        charged = self.cost + prices @ self.uses if len(prices) else self.cost
        margin = paid[unit] - charged
        paying = (margin > 0).nonzero()[0]
        if self._cell is not None:
            paying = paying[np.lexsort((-margin[paying], self._cell[paying]))]
            paying = paying[run_starts(self._cell[paying])]
        value, margin, share = self.value[paying], margin[paying], np.ones(len(paying))
        if self.have is not None:
            share = stocked_shares(value, margin, self.model.pieces[unit[paying]], self.have)
        savings = np.bincount(value, margin * share, count)
        opened = (-savings - self._first).argsort(kind="stable")[: self.most]
        bound = paid.sum() - savings[opened].sum() - prices @ self.room - self.stock_worth
        return Relaxed(bound, charged, savings, opened, paying, share)

    def maximize(
        self, prices: Multipliers, upper: float, steps: int
    ) -> tuple[Multipliers, Relaxed, Array]:
        """Raise the bound towards `upper` by at most `steps` subgradient steps.

        Gives the best multipliers, their solution, and for each value the share of the steps in
        which it was open, which estimates its value in the linear relaxation.
        """
        self.start(prices)
        paid, totals, _, scale, step = prices
        best, stalled, times_open = None, 0, np.zeros(len(self.forced))
        direction, turn = np.zeros_like(paid), np.zeros_like(totals)
        for _ in range(steps):
            now = self.at(paid, totals)
            stalled += 1
            if best is None or now.bound > best.bound:
                best, prices, stalled = now, prices._replace(units=paid, totals=totals), 0
            elif stalled >= PATIENCE:
                step, stalled = step / 2, 0
            is_open = np.zeros(len(times_open))
            is_open[now.opened] = 1
            times_open += is_open
            taken = now.share * is_open[self.value[now.paying]]
            served = np.bincount(self.model.unit[now.paying], taken, len(paid))
            direction = (1 - MEMORY) * (1 - served) + MEMORY * direction
            length, reach = direction**2 @ scale, 0.0
            if len(totals):
                over = (self.uses[:, now.paying] @ taken - self.room) / self.size
                turn = (1 - MEMORY) * over * ((totals > 0) | (over > 0)) + MEMORY * turn
                reach = totals * self.size + 0.1 * scale.sum()
                length += turn**2 @ reach
            if length < 1e-12 or now.bound > upper - 0.5:
                break
            move = step * (upper - now.bound) / length
            paid = paid + move * scale * direction
            if len(totals):
                totals = np.maximum(totals + move * reach * turn / self.size, 0.0)
        assert best
        terms = np.abs(prices.units).sum() + best.savings[best.opened].sum() + self.stock_worth
        best = best._replace(bound=best.bound - NOISE * (terms + prices.totals @ self.size))
        return prices._replace(step=step), best, times_open / (times_open.sum() / len(best.opened))

    def reduced_costs(self, paid: Array, relaxed: Relaxed) -> tuple[Array, Array]:
        """How much the bound rises if each option is taken, and if each open value is closed."""
        savings, unit = relaxed.savings, self.model.unit
        free = relaxed.opened[~self.forced[relaxed.opened]]
        to_open = np.where(self.forced, 0, np.maximum(savings[free].min() - savings, 0))
        # Taking an option may displace other units from its stock, or its unit's better option.
        earned = np.zeros(len(unit))
        if self.have is not None:
            left_out = relaxed.paying[relaxed.share < 1]
            dual = np.zeros(len(savings))
            each = (paid[unit[left_out]] - relaxed.charged[left_out]) / self.model.pieces[
                unit[left_out]
            ]
            np.maximum.at(dual, self.value[left_out], each)
            earned = dual[self.value] * self.model.pieces[unit]
        reduced_cost = np.maximum(relaxed.charged + earned - paid[unit], 0)
        if self._cell is not None and len(relaxed.paying):
            at = np.searchsorted(self._cell[relaxed.paying], self._cell) % len(relaxed.paying)
            rival = relaxed.paying[at]
            worse = (relaxed.charged - relaxed.charged[rival]) * (self._cell[rival] == self._cell)
            reduced_cost = np.maximum(reduced_cost, worse)
        to_close = np.zeros(len(savings))
        to_close[free] = savings[free] - np.delete(savings, relaxed.opened).max(initial=0)
        return (to_open[self.value] + reduced_cost) * (1 - NOISE), to_close * (1 - NOISE)
