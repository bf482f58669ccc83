"""Lexicographic search: minimize each objective in turn, and fix its value for the later ones."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....catalog.arrays.array import Array
from ..build import Ending
from ..clock import Clock
from ..integer_model import PRECISION, Apart, Distinct, IntegerModel, Stage, Total, count_distinct
from .branch_and_bound import BranchAndBound
from .prices import bound_and_build
from .reduce import overcrowded, reduced
from .swaps import few_values


class Solution(NamedTuple):
    status: Ending
    options: Array | None = None  # for each axis, the position of its option
    gap: float | None = None
    # Where only the grid's rounding leaves a gap: a mask of the options that may still be best.
    contenders: Array | None = None


def search(model: IntegerModel | None, clock: Clock, reduce: bool = True) -> Solution:
    """The best choice for the model, as far as the clock allows. A model of None is infeasible.

    With `reduce` off, CP-SAT gets the whole model with no presolve, bounds or heuristics of ours.
    """
    if not model:
        return Solution("infeasible")
    found = [Solution("timeout")]
    with clock.stopped_by_lack_of_memory():
        for solution in _solutions(model, clock, reduce):
            found.append(solution)
    return _within_rounding(model, found[-1])


def _solutions(model: IntegerModel, clock: Clock, reduce: bool) -> Iterator[Solution]:
    """Yield what is known before each stage, in case memory runs out in it, and then the answer."""
    if reduce:
        if not any(stage.counts for stage in model.stages) and model.holds(model.first_options):
            yield Solution("optimal", model.options(model.first_options), 0.0)
            return
        model = reduced(model)
    if not model.serves_all or any(total.most < 0 for total in model.all_of(Total)):
        yield Solution("infeasible")
        return
    choice, proven = _any_build(model, clock, reduce)
    if choice is None:
        yield Solution("infeasible" if proven else "timeout")
        return
    for at in range(len(model.stages)):
        yield Solution("feasible", model.options(choice))
        model, choice, bound = _minimize(model, at, choice, clock, reduce)
        stage = model.stages[at]
        value = stage.value(choice)
        if bound < value:
            if stage.tie_break:
                break
            gap = stage.gap(value, bound)
            yield Solution("feasible", model.options(_ties_broken(model, choice, clock)), gap)
            return
        if not stage.counts:
            model, choice = _keeping(model, stage.cost <= value, choice)
        if value:
            model = model.adding(model.stages[at].at_most(value))
    yield Solution("optimal", model.options(_ties_broken(model, choice, clock)), 0.0)


def _within_rounding(model: IntegerModel, found: Solution) -> Solution:
    """Claim no more than the grid proves: a stage that it rounds too coarsely has a gap."""
    for stage in model.stages if found.options is not None else ():
        value = stage.value(model.find(model.owner[found.options]))
        gap = stage.gap(value, value - 2 * stage.rounding)
        if gap > PRECISION and not stage.tie_break:
            most = value + 2 * stage.rounding + PRECISION * abs(stage.offset + value)
            contenders = np.isin(model.owner, model.ids[stage.cost <= most])
            return Solution(
                "feasible",
                found.options,
                None if found.gap is None else min(found.gap + gap, 1.0),
                contenders if found.status == "optimal" else None,
            )
    return found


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
    if any(overcrowded(model, apart) for apart in model.all_of(Apart)):
        return None, True
    totals, place = model.all_of(Total), model.ranks()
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
        with clock.stopped_by_lack_of_memory():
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


def _ties_broken(model: IntegerModel, choice: Array, clock: Clock) -> Array:
    """The last tie-break: in turn, each unit takes its best-ranked option that the limits allow."""
    if not model.stages:
        return choice
    choice = choice.copy()
    model = model.adding(*(s.at_most(s.value(choice)) for s in model.stages if s.counts))
    distincts = model.all_of(Distinct)
    for unit, now in enumerate(choice.tolist()):
        if not clock.left:
            break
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
