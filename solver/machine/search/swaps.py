"""A heuristic for `distinct` limits: choose values greedily, then swap while that helps."""

import numpy as np

from ....catalog.arrays.array import Array
from ..clock import Clock
from ..integer_model import Distinct, IntegerModel, Uses, count_distinct
from .lagrangian import stock_by_value, stocked_shares

RIVALS = 4  # values tried in the place of one, where each trial is a flow


def few_values(model: IntegerModel, cost: Array, start: Array, clock: Clock) -> Array:
    """A mask of cheap options that together meet every `distinct` limit.

    The search begins with the values of the options that the mask `start` marks.
    """
    allowed = np.ones(len(cost), dtype=bool)
    cost = cost - np.minimum.reduceat(cost, model.first_options)[model.unit]
    for at in np.argsort([count_distinct(v.value) for v in model.all_of(Distinct)], kind="stable"):
        left = model.take(allowed)
        if not left.serves_all:
            break
        value, most = left.all_of(Distinct)[at]
        value = np.unique(value, return_inverse=True)[1]
        begun = np.argsort(-np.bincount(value[start[allowed]]), kind="stable")[:most]
        chosen = [int(one) for one in begun if start[allowed][value == one].any()]
        if (have := stock_by_value(left, value)) is None:
            chosen = _by_table(left, cost[allowed], value, chosen, most, clock)
        else:
            chosen = _by_flow(left, cost[allowed], Distinct(value, most), have, chosen, clock)
        allowed[allowed] = np.isin(value, chosen)
    return allowed


def _by_table(
    model: IntegerModel, cost: Array, value: Array, chosen: list[int], most: int, clock: Clock
) -> list[int]:
    """Extend and improve the `chosen` values, up to `most` of them, where stock plays no part.

    Each unit takes its cheapest value in the set. One with none costs more than any build.
    """
    worst = model.worst_total(cost) + 1
    costs = np.full((model.units, value.max() + 1), worst)
    np.minimum.at(costs, (model.unit, value), cost.astype(float))
    while len(chosen) < most and clock.left:
        best = costs[:, chosen].min(axis=1, initial=worst)
        gains = np.maximum(best[:, None] - costs, 0).sum(axis=0)
        if chosen and not gains.any():
            break
        chosen.append(int(gains.argmax()))
    while clock.left and (swap := _best_swap(costs, chosen, worst)):
        chosen = swap
    return chosen


def _best_swap(costs: Array, chosen: list[int], worst: float) -> list[int] | None:
    """The set after the best exchange of one value for another, or None if none helps."""
    open_costs = np.column_stack([costs[:, chosen], np.full(len(costs), worst)])
    holder = open_costs.argmin(axis=1)
    first, second = np.partition(open_costs, 1, axis=1)[:, :2].T
    with_new = np.minimum(costs, first[:, None])
    losses = np.minimum(costs, second[:, None]) - with_new
    change = np.stack([losses[holder == at].sum(axis=0) for at in range(len(chosen))])
    leaves, enters = divmod(int((change + with_new.sum(axis=0)).argmin()), costs.shape[1])
    swapped = [*chosen[:leaves], enters, *chosen[leaves + 1 :]]
    return swapped if costs[:, swapped].min(axis=1).sum() < first.sum() else None


def _by_flow(
    model: IntegerModel,
    cost: Array,
    distinct: Distinct,
    have: Array,
    chosen: list[int],
    clock: Clock,
) -> list[int]:
    """As `_by_table`, under stock: a flow costs each set, and its duals suggest the swaps."""
    from .flow import cheapest_flow

    value, unserved = distinct.value, model.worst_total(cost) + 1

    def priced(values: list[int]) -> tuple[float, Array]:
        inside = np.flatnonzero(np.isin(value, np.array(values, int), kind="table"))
        part = model.take(inside)
        stock = part.all_of(Uses)[0]
        flow = cheapest_flow(part, cost[inside], stock, unserved)
        paid = unserved * model.pieces
        np.minimum.at(paid, part.unit, cost[inside] + flow.duals[stock.row] * stock.need)
        return flow.cost, paid

    def gains(paid: Array, values: list[int]) -> Array:
        margin = paid[model.unit] - cost
        some = np.flatnonzero((margin > 0) & ~np.isin(value, np.array(values, int), kind="table"))
        share = stocked_shares(value[some], margin[some], model.pieces[model.unit[some]], have)
        return np.bincount(value[some], margin[some] * share, len(have))

    total, paid = priced(chosen)
    while len(chosen) < distinct.most and (gain := gains(paid, chosen)).any() and clock.left:
        chosen.append(int(gain.argmax()))
        total, paid = priced(chosen)
    tried = 0
    while tried < len(chosen) and clock.left:
        rest, tried = chosen[1:], tried + 1
        without, paid = priced(rest)
        gain, chosen = gains(paid, chosen), [*rest, chosen[0]]
        for rival in np.argsort(-gain, kind="stable")[:RIVALS].tolist():
            if without - gain[rival] < total and (found := priced([*rest, rival])[0]) < total:
                total, chosen, tried = found, [*rest, rival], 0
    return chosen
