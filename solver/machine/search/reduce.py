"""Presolve: make a model smaller without changing its optimum."""

from dataclasses import replace

import numpy as np

from ....catalog.arrays.array import Array
from ..integer_model import (
    Apart,
    Constraint,
    Distinct,
    IntegerModel,
    Shared,
    Total,
    Uses,
    count_distinct,
    run_starts,
    undominated,
)

SETS_TRIED = 30  # how many sets of units `overcrowded` tests


def reduced(model: IntegerModel) -> IntegerModel:
    """The model without dominated options and values, and with equivalent units merged."""
    model = _without_dominated_options(model)
    while model.serves_all and (joined := _with_groups_joined(model)):
        model = _without_dominated_options(joined) if joined.serves_all else joined
    if model.serves_all:
        model = _with_alike_units_merged(_without_dominated_values(model))
    return model


def overcrowded(model: IntegerModel, apart: Apart) -> bool:
    """Whether some units have fewer non-overlapping options among them than there are units.

    That proves the model infeasible (Hall's condition). The sets tried are the units whose options
    all end earliest, and for each the usual earliest-end greedy pass counts what fits.
    """
    by_last_end = np.argsort(np.maximum.reduceat(apart.end, model.first_options), kind="stable")
    for count in np.unique(np.geomspace(1, model.units, SETS_TRIED).round().astype(int)).tolist():
        start, end = apart.take(np.isin(model.unit, by_last_end[:count], kind="table"))
        earliest_end = np.full(end.max() + 1, np.iinfo(int).max)
        np.minimum.at(earliest_end, start, end)
        earliest_end = np.minimum.accumulate(earliest_end[::-1])[::-1]
        free_from = 0
        for _ in range(count):
            if earliest_end[free_from] >= len(earliest_end):
                return True
            free_from = earliest_end[free_from]
    return False


def _traits(model: IntegerModel) -> list[Array]:
    """What two options must have in common before one can stand in for the other."""
    traits = [stage.cost for stage in model.stages if stage.counts]
    for constraint in model.constraints:
        if isinstance(constraint, Distinct | Shared):
            traits.append(constraint.value)
        elif isinstance(constraint, Apart):
            traits.append(constraint.start)
        elif isinstance(constraint, Uses):
            traits.append(np.where(constraint.need > 0, constraint.row, -1))
    return traits


def _without_dominated_options(model: IntegerModel) -> IntegerModel:
    return model.take(
        undominated([model.unit, *_traits(model)], [c.use for c in model.all_of(Total)])
    )


def _with_groups_joined(model: IntegerModel) -> IntegerModel | None:
    """Merge each `shared` group into one unit, where the value decides each member's option.

    Gives None if there is no such group.
    """
    for shared in [] if model.all_of(Apart) else model.all_of(Shared):
        group = np.where(shared.group < 0, shared.group.max() + 1 + model.unit, shared.group)
        value = np.where(shared.group < 0, model.ids, shared.value)
        order = np.lexsort((value, group))
        paired = (np.diff(group[order]) == 0) & (np.diff(value[order]) == 0)
        unlike = np.diff(model.unit[order]) == 0
        for trait in _traits(model):
            unlike |= np.diff(trait[order]) != 0
        joins = (shared.group >= 0) & ~np.isin(group, group[order[1:][paired & unlike]])
        if joins.any():
            follows = np.append(False, paired & joins[order[1:]])
            cell = np.empty_like(order)
            cell[order] = np.cumsum(~follows) - 1
            members = np.bincount(group[model.first_options])[group]
            whole = ~joins | (np.bincount(cell)[cell] == members)
            rest = Shared(*(np.where(joins, -1, column) for column in shared))
            others = [c for c in model.constraints if c is not shared]
            model = replace(model, constraints=(*others, *[rest] * (rest.group.max() >= 0).item()))
            leader = np.full(group.max() + 1, model.units)
            np.minimum.at(leader, group, model.unit)
            unit = np.where(joins, leader[group], model.unit)[model.first_options]
            return _merged(model.take(whole), unit, cell[whole])
    return None


def _merged(model: IntegerModel, unit: Array, cell: Array) -> IntegerModel:
    """Merge the units with the same label in `unit`, and the options with the same in `cell`."""
    unit = np.unique(unit, return_inverse=True)[1]
    _, first, cell = np.unique(cell, return_index=True, return_inverse=True)

    def added(column: Array) -> Array:
        sums = np.zeros(len(first), dtype=np.int64)
        np.add.at(sums, cell, column)
        return sums

    def joined(constraint: Constraint) -> Constraint:
        if isinstance(constraint, Total):
            return Total(added(constraint.use), constraint.most)
        if isinstance(constraint, Uses):
            return constraint.take(first)._replace(need=added(constraint.need))
        return constraint.take(first)

    owner = np.full(model.owner.max() + 2, -1)
    owner[model.ids] = cell
    stages = (s._replace(cost=s.cost[first] if s.counts else added(s.cost)) for s in model.stages)
    merged = IntegerModel(
        np.bincount(unit, model.pieces).astype(np.int64),
        unit[model.unit[first]],
        np.arange(len(first)),
        owner[model.owner],
        tuple(stages),
        tuple(map(joined, model.constraints)),
    )
    return merged.in_order(added(model.ids))


def _without_dominated_values(model: IntegerModel) -> IntegerModel:
    """Drop a value, such as a model, if another can stand in for it on every unit at no cost."""
    counted = [stage.cost for stage in model.stages if stage.counts]
    counted += [distinct.value for distinct in model.all_of(Distinct)]
    if not counted or model.all_of(Apart):  # Under `apart`, no figure dominates another.
        return model
    finest = max(counted, key=count_distinct)
    value = np.unique(finest, return_inverse=True)[1]
    # To dominate a value, a rival's first option must match its best in each of these columns.
    ranked = any(not stage.counts for stage in model.stages)
    columns = [model.ids if ranked else model.unit, *(c.use for c in model.all_of(Total))]
    for trait in (*counted, *(shared.value for shared in model.all_of(Shared))):
        columns += [] if np.array_equal(trait, finest) else [trait, -trait]
    order = np.lexsort((model.unit, value))
    cells = run_starts((value * model.units + model.unit)[order])
    lead = order[cells]
    least = np.array([np.minimum.reduceat(column[order], cells) for column in columns])
    offered = np.array(columns)[:, lead]
    starts = np.searchsorted(value[lead], np.arange(value.max() + 2))
    cell = np.full((value.max() + 1, model.units), -1, dtype=np.int32)
    cell[value[lead], model.unit[lead]] = np.arange(len(lead))
    bits = np.packbits(np.pad(cell >= 0, ((0, 0), (0, -model.units % 64))), axis=1).view(np.uint64)
    scarce = np.zeros(len(cell), dtype=bool)
    for stock in model.all_of(Uses):
        scarce[value[stock.need > 0]] = True

    # Good and widely usable values first, since each is only compared with earlier ones.
    kept, rivals = np.zeros(len(cell), dtype=bool), np.empty(len(cell), dtype=int)
    lacks, number = np.empty_like(bits), 0
    for one in np.lexsort((-np.diff(starts), _merit(model, lead, starts))).tolist():
        able, own = rivals[:number][~(lacks[:number] & bits[one]).any(axis=1)], starts[one]
        for span in (slice(own, own + 1), slice(own, starts[one + 1])):
            if len(able):
                theirs = offered[:, cell[able[:, None], model.unit[lead[span]]]]
                able = able[(theirs <= least[:, None, span]).all(axis=(0, 2))]
        kept[one] = not len(able)
        if kept[one] and not scarce[one]:
            rivals[number], lacks[number] = one, ~bits[one]
            number += 1
    return model.take(kept[value])


def _merit(model: IntegerModel, lead: Array, starts: Array) -> Array:
    """A rough cost of each value. It only orders the dominance test, so it need not be exact."""
    stage = next((s for s in model.stages if not s.counts and s.cost.any()), None)
    if stage is None:
        return np.zeros(len(starts) - 1)
    return np.asarray(
        np.maximum.reduceat((stage.cost / model.pieces[model.unit])[lead], starts[:-1])
    )


def _with_alike_units_merged(model: IntegerModel) -> IntegerModel:
    """Merge the units that rank the same values in the same order, since they choose alike."""
    if model.units_interact:
        return model
    traits = np.column_stack([model.unit * 0, *_traits(model)])
    seen: dict[bytes, int] = {}
    blocks = np.split(traits, model.first_options[1:])
    unit = np.array([seen.setdefault(block.tobytes(), len(seen)) for block in blocks])
    place = model.ranks()
    return _merged(model, unit, unit[model.unit] * len(place) + place)
