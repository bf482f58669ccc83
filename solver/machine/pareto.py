"""What one objective costs in another: the builds that no other beats on both."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, get_args

from ...catalog.arrays.array import Array
from ...quantities.errors import refuse
from ...quantities.fields import choice_reader
from ...rules.limits import MEASURED_BY, MachineLimit
from ...rules.machine import Machine, Objective
from .formulate import formulate
from .integer_model import IntegerModel, Stage
from .optimizer import Optimizer
from .options import COUNTED, Aim, Unsuited
from .search.stages import Solution

MOST_POINTS = 30
Traded = Literal[Objective, "elements"]


class Front(NamedTuple):
    points: list[Solution]  # from the best in the first objective to the best in the second
    limits: list[MachineLimit]  # that they meet
    thinned: bool = False  # more may lie between them


def traded_pair(asked: object, machine: Machine) -> list[str]:
    """The two objectives that `pareto` asks for, or none. The second is by default the machine's.

    >>> traded_pair("cost", Machine(axis={"torque": 1}, objective="models, mass"))
    ['cost', 'mass']
    """
    if not asked:
        return []
    names = ["models"] if asked is True else asked.split(",") if isinstance(asked, str) else asked
    if not isinstance(names, Sequence) or len(names) > 2:
        raise refuse("pareto", asked, "must be one or two objectives, such as cost,inertia")
    try:
        pair = [choice_reader(Traded)(name) for name in names]
    except ValueError:
        raise refuse("pareto", asked, f"takes {', '.join(get_args(Traded))}") from None
    if len(set(pair)) < len(pair):
        raise refuse("pareto", asked, "names one objective twice; name two, such as cost,inertia")
    if set(pair) == COUNTED.keys():
        raise refuse("pareto", asked, "names two counts; trade one of them, as in elements,cost")
    others = (*machine.objective, "inertia", "mass")
    pair = [*pair, *(name for name in others if name not in (*pair, *COUNTED))][:2]
    # This refuses an objective that the axes lack the inputs for.
    machine.changed(objective=[name for name in pair if name not in COUNTED])
    return sorted(pair, key=lambda name: name not in COUNTED)


def suited_for(pair: Sequence[str]) -> Unsuited:
    return Unsuited("stiffness" if "stiffness" in pair else pair[-1])


def front(optimizer: Optimizer, pair: Sequence[str]) -> Front:
    """The Pareto front of two objectives. A limit on either is set aside, to show its cost."""
    aside = pair[:1] if pair[0] in COUNTED else pair
    limits = [limit for limit in optimizer.limits if limit.objective not in aside]
    if pair[0] in COUNTED:
        named = (name for name in optimizer.machine.objective if name not in pair)
        aims: list[Aim] = [suited_for(pair), pair[1], *named]
        return Front(list(_by_count(optimizer, pair[0], limits, aims)), limits)
    model = formulate(optimizer.options, limits, [suited_for(pair), *pair])
    stages = {stage.name: stage for stage in model.stages} if model else {}
    if not model or not stages.keys() >= {*pair}:
        return Front([], limits)
    # The whole front has as few unsuited parts, and as few without the figures, as can be.
    penalties = [stage for stage in model.stages if stage.penalty and not stage.tie_break]
    ties = [stage for stage in model.stages if stage.tie_break]
    if penalties:
        fewest = optimizer.search(model.by(*penalties), share=0.25).options
        if fewest is None:
            return Front([], limits)
        model = model.adding(*(g.at_most(g.value(model.owner[fewest])) for g in penalties))
    points, thinned = _between(optimizer, model, stages[pair[0]], stages[pair[1]], ties)
    return Front(points, limits, thinned)


def _by_count(
    optimizer: Optimizer, counted: str, limits: list[MachineLimit], aims: list[Aim]
) -> Iterator[Solution]:
    """The best build for each number of models, or of elements, that improves on one fewer."""
    figures = optimizer.options.figures(COUNTED[counted])

    def distinct(options: Array) -> int:
        return len(set(figures[options].tolist()))

    free = optimizer.solve(limits, aims, share=0.25)
    if free.options is None:
        return
    found = optimizer.solve(limits, [COUNTED[counted], *aims], share=0.33)
    most, last = distinct(free.options), 0
    first = most if found.options is None else distinct(found.options)
    for count in range(first, most):
        if count > first:
            capped = [*limits, replace(MEASURED_BY[counted], value=count)]
            found = optimizer.solve(capped, aims, share=1 / min(most - count, 4))
        if found.options is not None and distinct(found.options) > last:
            last = distinct(found.options)
            yield found
        if not optimizer.clock.left:
            break
    yield free


def _between(
    optimizer: Optimizer, model: IntegerModel, x: Stage, y: Stage, ties: list[Stage]
) -> tuple[list[Solution], bool]:
    """The front of x against y by the ε-constraint method, and whether points were left out.

    It finds both ends, then the least y under a cap on x in the widest stretch not yet searched.
    """
    points: dict[int, tuple[int, Solution]] = {}

    def found_at(searched: IntegerModel, *stages: Stage) -> int | None:
        found = optimizer.search(searched.by(*stages, *ties), share=0.25)
        if found.options is None:
            return None
        choice = model.owner[found.options]
        points.setdefault(x.value(choice), (y.value(choice), found))
        return x.value(choice)

    low, high = found_at(model, x, y), found_at(model, y, x)
    # Each stretch of x is (−width, first, last, whether the cap goes at its middle).
    stretches = [] if low is None or high is None else [(low - high, low + 1, high - 1, True)]
    while stretches and len(points) < MOST_POINTS and optimizer.clock.left:
        _, first, last, halve = heapq.heappop(stretches)
        if first > last:
            continue
        cap = (first + last) // 2 if halve else last
        at = found_at(model.adding(x.at_most(cap)), y, x)
        if is_new := at is not None and at >= first:
            assert at is not None
            heapq.heappush(stretches, (first - at, first, at - 1, True))
        heapq.heappush(stretches, (cap - last, cap + 1, last, is_new))
    kept: list[tuple[int, Solution]] = []
    for _, point in sorted(points.items(), key=lambda item: item[0]):
        kept += [point] * (not kept or point[0] < kept[-1][0])  # Drop the dominated ones.
    more = len(points) >= MOST_POINTS and any(first <= last for _, first, last, _ in stretches)
    return [solution for _, solution in kept], more
