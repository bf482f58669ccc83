"""Lexicographic search: minimize each objective in turn, and fix its value for the later ones."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....catalog.steps import Array
from ..build import Ending
from ..clock import Clock
from ..integer_model import Distinct, IntegerModel, Stage, Total, count_distinct
from .branch_and_bound import BranchAndBound
from .prices import bound_and_build
from .reduce import reduced
from .swaps import few_values


class Solution(NamedTuple):
    status: Ending
    options: Array | None = None  # for each axis, the position of its option
    gap: float | None = None


def search(model: IntegerModel | None, clock: Clock, reduce: bool = True) -> Solution:
    """The best choice for the model, as far as the clock allows. A model of None is infeasible.

    With `reduce` off, CP-SAT gets the whole model with no presolve, bounds or heuristics of ours.
    """
    if model and reduce:
        if not any(stage.counts for stage in model.stages) and model.holds(model.first_options):
            return Solution("optimal", model.options(model.first_options), 0.0)
        model = reduced(model)
    if not model or not model.serves_all or any(total.most < 0 for total in model.all_of(Total)):
        return Solution("infeasible")
    choice, proven = _any_build(model, clock, reduce)
    if choice is None:
        return Solution("infeasible" if proven else "timeout")
    for at in range(len(model.stages)):
        model, choice, bound = _minimize(model, at, choice, clock, reduce)
        stage = model.stages[at]
        value = stage.value(choice)
        if bound < value:
            if stage.tie_break:
                break
            gap = (value - bound) / max(abs(stage.offset + value), abs(stage.offset + bound), 1)
            return Solution("feasible", model.options(_ties_broken(model, choice)), gap)
        if not stage.counts:
            model, choice = _keeping(model, stage.cost <= value, choice)
        if value:
            model = model.adding(model.stages[at].at_most(value))
    return Solution("optimal", model.options(_ties_broken(model, choice)), 0.0)


def _keeping(model: IntegerModel, mask: Array, choice: Array) -> tuple[IntegerModel, Array]:
    """The model with only the masked options, and the same choice as positions in it."""
    smaller = model.take(mask)
    return smaller, smaller.find(model.ids[choice])


def _by_cp_sat(
    model: IntegerModel, stage: Stage | None, hint: Array | None, clock: Clock, reduce: bool
) -> tuple[Array | None, bool, float]:
    """CP-SAT's choice for the stage (any choice for None), whether it is proven, and a bound."""
    from .model import solve  # Many machines need no CP-SAT, and select starts faster without it.

    if not reduce or model.units_interact or (stage and not stage.counts):
        return solve(model, stage, hint, clock)
    # This is set covering: costs play no part, so presolve can drop many more values.
    stages = (stage,) if stage else ()
    cover = reduced(
        replace(model, stages=stages, ids=model.find(model.ids), owner=model.find(model.ids))
    )
    choice, proven, bound = solve(cover, next(iter(cover.stages), None), None, clock)
    return None if choice is None else cover.options(choice), proven, bound


def _heuristic_build(model: IntegerModel, cost: Array, clock: Clock) -> Array | None:
    """A valid choice of low cost from the heuristics alone, or None if they find none."""
    ids = np.flatnonzero(few_values(model, cost, np.zeros(len(cost), dtype=bool), clock))
    if not (part := model.take(ids)).serves_all:
        return None
    choice = bound_and_build(part, cost[ids], clock)[1]
    return ids[choice] if choice is not None and model.holds(ids[choice]) else None


def _any_build(model: IntegerModel, clock: Clock, reduce: bool) -> tuple[Array | None, bool]:
    """Any valid choice or None, and whether that answer is proven."""
    if not reduce:
        return _by_cp_sat(model, None, None, clock, reduce)[:2]
    totals, place = (
        model.all_of(Total),
        np.arange(len(model.unit)) - model.first_options[model.unit],
    )
    summed = [stage for stage in model.stages if not stage.counts and stage.cost.any()]
    leading = next((stage.cost for stage in summed if not stage.penalty), place)
    avoided = sum(stage.cost for stage in summed if stage.penalty and not stage.tie_break)
    leading = leading + avoided * (model.worst_total(leading) + 1)
    least_use = [sum(total.use / (total.most + 1) for total in totals) * 2**30] if totals else []
    for cost in (leading, *least_use, place * 0):
        if (choice := _heuristic_build(model, np.asarray(cost), clock)) is not None:
            return choice, True
    if not totals:
        return _by_cp_sat(model, None, None, clock, reduce)[:2]
    # Meet the other limits, then minimize one total until it is met or its bound exceeds it.
    use, most = totals[0]
    rest = replace(model, constraints=tuple(c for c in model.constraints if c is not totals[0]))
    choice, proven = _any_build(rest, clock, reduce)
    if choice is None or model.holds(choice):
        return choice, proven
    tree = BranchAndBound(rest, Stage("any build", use), most + 1, clock, target=most)
    bound = tree.run()
    return (tree.incumbent, True) if tree.upper <= most else (None, bound > most)


def _minimize(
    model: IntegerModel, at: int, choice: Array, clock: Clock, reduce: bool
) -> tuple[IntegerModel, Array, float]:
    """Minimize stage number `at`, starting from a valid choice.

    Gives the model without the options that cannot be optimal, the best choice found, and a lower
    bound on the stage's value.
    """
    stage = model.stages[at]
    bound = float(stage.counts)
    if stage.value(choice) <= bound:
        return model, choice, bound
    if reduce and not stage.counts:
        tree = BranchAndBound(model, stage, stage.value(choice), clock)
        tree.offer(choice)
        tree.offer(model.cheapest(stage.cost))
        bound = tree.run()
        assert tree.incumbent is not None
        return *_keeping(model, tree.worth_keeping(), tree.incumbent), float(np.ceil(bound))
    found, proven, reached = _by_cp_sat(model, stage, choice, clock, reduce)
    if found is None and proven:
        raise RuntimeError("CP-SAT found no build where one is known")
    if found is not None:
        choice = min(choice, found, key=stage.value)
        bound = stage.value(choice) if proven else max(bound, reached)
    return model, choice, float(np.ceil(bound))


def _ties_broken(model: IntegerModel, choice: Array) -> Array:
    """The last tie-break: in turn, each unit takes its best-ranked option that the limits allow."""
    if not model.stages:
        return choice
    choice = choice.copy()
    model = model.adding(*(s.at_most(s.value(choice)) for s in model.stages if s.counts))
    distincts = model.all_of(Distinct)
    for unit, now in enumerate(choice.tolist()):
        better = np.arange(model.first_options[unit], now)
        for stage in model.stages:
            better = better if stage.counts else better[stage.cost[better] >= stage.cost[now]]
        for value, most in distincts if len(better) else ():
            if count_distinct(others := value[np.delete(choice, unit)]) >= most:
                better = better[np.isin(value[better], others)]
        for option in better.tolist():
            choice[unit] = option
            if model.holds(choice):
                break
            choice[unit] = now
    return choice
