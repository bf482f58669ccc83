"""A Lagrangian bound and a heuristic build for every form of limit but `distinct`.

Each option is charged a price (a multiplier) for what it uses of each `total` limit, and a dual for
each piece of scarce stock. The units then choose independently. The sum of their least charges,
minus the worth of the limits and the stock at those prices, is a lower bound on any build.
"""

from typing import NamedTuple

import numpy as np

from ....catalog.arrays.array import Array
from ..clock import Clock
from ..integer_model import Apart, IntegerModel, Shared, Total, Uses

ROUNDS = 4  # passes over the totals, when there are several
STEPS = 20  # trials of one total's price
RETRIES = 8  # passes of the greedy build
MOVES_TRIED = 200
NOISE = 1e-13  # a bound is lowered by this share of its terms, to cover float rounding


class Priced(NamedTuple):
    """The relaxed problem's solution at one set of prices."""

    bound: float
    reduced_cost: Array  # what taking each option adds to the bound
    prices: Array  # of each total
    stock_charge: Array  # what each option pays for its stock
    stock_worth: float  # all the stock, valued at its duals
    pick: Array  # each unit's cheapest option at these prices
    over: Array  # by how much that exceeds each total


def bound_and_build(model: IntegerModel, cost: Array, clock: Clock) -> tuple[Priced, Array | None]:
    """The best prices found, and a choice that meets every constraint if they lead to one."""
    totals = model.all_of(Total)
    points = [_at(model, cost, np.zeros(len(totals)))]
    for _ in range(ROUNDS if len(totals) > 1 else 1):
        for which in range(len(totals)):
            _search_price(model, cost, which, points, clock)
    best = last = max(points, key=lambda point: point.bound)
    if best.bound > model.worst_total(cost):
        return best, None
    within = [point for point in points if (point.over <= 0).all()]
    last = min(within, key=lambda point: cost[point.pick].sum()) if within else last
    for attempt in range(STEPS if totals else 1):
        choice = last.pick if model.holds(last.pick) else _greedy_build(model, last, clock)
        if choice is None or not clock.left:
            break
        broken = np.array([not total.holds(choice) for total in totals])
        if not broken.any():
            return best, _improved(model, cost, best.reduced_cost, choice)
        least = [_first_price(cost, total) / 1e4 for total in totals]
        raised = np.maximum(last.prices, least) * (1 + 0.01 * 2**attempt)
        last = _at(model, cost, np.where(broken, raised, last.prices))
    return best, None


def _at(model: IntegerModel, cost: Array, prices: Array) -> Priced:
    """Solve the relaxed problem with those prices on the totals."""
    totals = model.all_of(Total)
    charged = cost + sum((p * total.use for p, total in zip(prices, totals, strict=True)), 0.0)
    worth = float(prices @ [total.most for total in totals])
    pick, stock_charge, stock_worth = model.cheapest(charged), np.zeros(1), 0.0
    for stock in model.all_of(Uses)[:1]:
        if not stock.holds(pick):
            from .flow import cheapest_flow  # Few machines have stock.

            flow = cheapest_flow(model, charged, stock, 2 * model.worst_total(charged) + 1)
            stock_charge, stock_worth = (
                flow.duals[stock.row] * stock.need,
                float(flow.duals @ stock.have),
            )
            pick, charged = model.cheapest(-flow.pieces), charged + stock_charge
    least = np.minimum.reduceat(charged, model.first_options)
    bound = least.sum() - worth - stock_worth - NOISE * (least.sum() + worth + stock_worth)
    over = np.array([total.use[pick].sum() - total.most for total in totals], dtype=float)
    reduced_cost = (charged - least[model.unit]) * (1 - NOISE)
    return Priced(bound, reduced_cost, prices, stock_charge, stock_worth, pick, over)


def _first_price(cost: Array, total: Total) -> float:
    """A price at which the total's use weighs about as much as the cost."""
    return float(cost.mean() + 1) / float(total.use.mean() + 1)


def _search_price(
    model: IntegerModel, cost: Array, which: int, points: list[Priced], clock: Clock
) -> None:
    """Maximize the bound over the price of one total, adding each trial to `points`.

    The bound is concave in the price, so the next trial is where two tangents cross.
    """
    start = point = max(points, key=lambda point: point.bound)
    low = high = None
    for _ in range(STEPS):
        low, high = (point, high) if point.over[which] > 0 else (low, point)
        price = point.prices[which]
        if low and high:
            (a, rise), (b, fall) = ((p.prices[which], p.over[which]) for p in (low, high))
            price = (high.bound - low.bound + rise * a - fall * b) / (rise - fall)
            top = low.bound + rise * (price - a)
            if not a < price < b or top - max(low.bound, high.bound) <= 1e-9 * abs(top):
                return
        elif low:
            price = price * 8 or _first_price(cost, model.all_of(Total)[which])
        elif price:
            price = 0.0
        else:
            return
        if not clock.left or point.bound > model.worst_total(cost):
            return
        point = _at(
            model, cost, np.where(np.arange(len(start.prices)) == which, price, start.prices)
        )
        points.append(point)


def _greedy_build(model: IntegerModel, priced: Priced, clock: Clock) -> Array | None:
    """A choice in which the units in turn take their cheapest option that is still free.

    Units with the largest regret go first. Those that find nothing go first in the next pass. Gives
    None if every pass fails. Totals are left to the caller.
    """
    reduced_cost = priced.reduced_cost.copy()
    reduced_cost[priced.pick] = -1
    options = np.split(np.lexsort((reduced_cost, model.unit)), model.first_options[1:])
    regret = np.array(
        [reduced_cost[own[1:4]].mean() if len(own) > 1 else np.inf for own in options]
    )
    order = np.lexsort((-regret, -model.pieces * bool(model.all_of(Uses)))).tolist()
    for attempt in range(RETRIES + bool(model.all_of(Apart))):
        if attempt == RETRIES:
            # Forget cost and pack tightly: earliest deadline first, each at its lowest free place.
            start = model.all_of(Apart)[0].start
            options = np.split(np.lexsort((start, model.unit)), model.first_options[1:])
            order = np.argsort([start[own[-1]] for own in options], kind="stable").tolist()
        choice, stuck = np.full(model.units, -1), []
        for unit in order:
            if not clock.left:
                return None
            if len(free := _free(model, options[unit], choice[choice >= 0])):
                choice[unit] = free[0]
            else:
                stuck.append(unit)
        if not stuck:
            return choice
        order = stuck + [unit for unit in order if choice[unit] >= 0]
    return None


def _free(model: IntegerModel, options: Array, taken: Array) -> Array:
    """Those of one unit's `options` that conflict with none of the options already `taken`."""
    for row, need, have in model.all_of(Uses):
        left = have - np.bincount(row[taken], need[taken], len(have))
        options = options[need[options] <= left[row[options]]]
    for start, end in model.all_of(Apart):
        before = np.searchsorted(np.sort(end[taken]), start[options], side="right")
        options = options[before == np.searchsorted(np.sort(start[taken]), end[options])]
    for group, value in model.all_of(Shared) if len(options) else ():
        for other in taken[group[taken] == group[options[0]]][:1] if len(options) else ():
            options = options[value[options] == value[other]]
    return options


def _improved(model: IntegerModel, cost: Array, reduced_cost: Array, choice: Array) -> Array:
    """Improve a valid choice by moving single units to cheaper options while limits hold."""
    now = choice[model.unit]
    moves = np.flatnonzero(cost < cost[now])
    for use, most in model.all_of(Total):
        moves = moves[use[moves] - use[now[moves]] <= most - use[choice].sum()]
    loss = (reduced_cost[moves] - reduced_cost[now[moves]]) / (cost[now[moves]] - cost[moves])
    for option in moves[np.argsort(loss, kind="stable")[:MOVES_TRIED]].tolist():
        moved = choice.copy()
        moved[model.unit[option]] = option
        if cost[option] < cost[choice[model.unit[option]]] and model.holds(moved):
            choice = moved
    return choice
