"""The best build of a whole machine, and what is asked for beside it."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ...quantities.messages import Message
from ...rules.evaluate import VERDICTS
from ...rules.limits import MachineLimit
from ..ranking.bill import Chosen, bill, spares
from ..ranking.candidates import about_axis
from ..ranking.oversize import caution_standardized
from ..results import AxisChoice
from .build import Alternative, Build, Cause, Totals
from .clock import Clock
from .next_best import next_best
from .optimizer import Optimizer
from .options import COUNTED
from .pareto import front
from .plain_check import limit_checks
from .search.stages import Solution
from .totals import no_figure, objective_value, totals

# The causes of a search's end that need a warning.
WARNED = ("memory", "size", "rounding")


def best_build(
    optimizer: Optimizer,
    header: dict[str, Any],
    explain: Callable[[Optimizer, Build], None],
    pareto: Sequence[str],
    others: int,
) -> Build:
    """Search for the machine's best build, its Pareto front and the `others` next best builds.

    `header` holds the fields that every result has. `explain` gives an infeasible build its
    reasons. `pareto` is two objectives, or none.
    """
    build = Build(
        **header,
        status="infeasible",
        gap=None,
        value=None,
        totals=Totals(),
        own_best=Totals(),
        decided_by=list(optimizer.machine.objective),
        bill=[],
        limits=[],
        axes=_axes(optimizer),
    )
    if optimizer.options.unserved:
        _choose_for_served_axes(build, optimizer)
        explain(optimizer, build)
    else:
        _search_whole(build, optimizer, explain, pareto, others)
    if "memory" in optimizer.clock.causes:
        build.warnings.append(Message("search.memory"))
    elif build.stopped_by in WARNED:
        build.warnings.append(Message(f"search.{build.stopped_by}"))
    build.interrupted = optimizer.clock.cancel.is_set()
    return build


def _search_whole(
    build: Build,
    optimizer: Optimizer,
    explain: Callable[[Optimizer, Build], None],
    pareto: Sequence[str],
    others: int,
) -> None:
    solution = optimizer.solve(optimizer.limits, optimizer.aims, 0.5 if pareto else 1)
    build.stopped_by = _cause(solution, optimizer.clock)
    _fill(build, optimizer, solution)
    if solution.status == "infeasible":
        explain(optimizer, build)
    if pareto:
        _add_front(build, optimizer, pareto)
    if others and solution.options is not None:
        following = islice(next_best(optimizer, solution.options), others)
        build.alternatives = [_alternative(optimizer, one, optimizer.limits) for one in following]
    if (pareto or others) and not optimizer.clock.left:
        build.warnings.append(Message("search.others_missing"))


def _cause(solution: Solution, clock: Clock) -> Cause | None:
    """Why the search ended without a proof, or None if it has one."""
    if solution.status in ("optimal", "infeasible"):
        return None
    if solution.contenders is not None:
        return "rounding"
    if "memory" in clock.causes:
        return "memory"
    if clock.cancel.is_set():
        return "cancel"
    return "size" if "size" in clock.causes else "time"


def _choose_for_served_axes(build: Build, optimizer: Optimizer) -> None:
    """Where some axes have no part, give the others their best build.

    The status, the bill and the totals are of the whole machine, so they stay as they are.
    """
    unserved = optimizer.options.unserved
    build.axes_without_part = [build.axes[at].name for at in unserved]
    if len(unserved) == len(build.axes):
        return
    rest = optimizer.for_served_axes()
    solution = rest.solve(rest.limits, rest.aims)
    if solution.status != "optimal":
        build.warnings.append(Message(f"search.rest_{solution.status}"))
    if solution.options is not None:
        results = {result.name: result for result in build.axes}
        chosen = rest.verified(solution.options, rest.limits)
        build.oversized = caution_standardized(chosen, rest.alone)
        for axis, part in chosen:
            results[axis.name].candidate, results[axis.name].status = part, part.verdict
        if rest.limits or "models" in build.objective:
            build.warnings.append(Message("search.rest_may_change"))


def _axes(optimizer: Optimizer) -> list[AxisChoice]:
    options, results = optimizer.options, []
    for at, drive in enumerate(options.drives.drives):
        status: Any = VERDICTS[options.best_verdict[at]]
        result = AxisChoice(**about_axis(drive), status=status, candidate=None)
        if at in options.pinned:
            result.assumed += options.pinned[at].assumed
            result.warnings += options.pinned[at].warnings
        results.append(result)
    return results


def _fill(build: Build, optimizer: Optimizer, solution: Solution) -> None:
    own_best = optimizer.options.own_best
    build.status, build.gap = solution.status, solution.gap
    chosen = (
        [] if solution.options is None else optimizer.verified(solution.options, optimizer.limits)
    )
    alone = chosen
    if solution.options is None or not np.array_equal(solution.options, own_best):
        alone = optimizer.alone
    objective = optimizer.ranker.ranked_by[0]
    build.own_best, build.own_best_value = totals(alone), objective_value(alone, objective)
    for result, (_, part) in zip(build.axes, alone, strict=True):
        result.own_best = part.model
    if solution.options is not None:
        for result, (_, part) in zip(build.axes, chosen, strict=True):
            result.candidate, result.status = part, part.verdict
        build.totals, build.bill = totals(chosen), bill(chosen)
        build.spares, build.oversized = spares(chosen), caution_standardized(chosen, alone)
        build.value = objective_value(chosen, objective)
        _say_what_decided(build, chosen)
        build.limits = limit_checks(optimizer.limits, optimizer.options.fitted(solution.options))


def _say_what_decided(build: Build, chosen: Chosen) -> None:
    lacking = {
        name: {pair[1].model for pair in chosen if objective_value([pair], name) is None}
        for name in build.objective
        if name != "models"
    }
    void = [name for name, models in lacking.items() if len(models) == build.totals.models]
    build.decided_by = [name for name in build.objective if name not in void] or ["inertia"]
    for name, models in lacking.items():
        if name in void:
            build.warnings.append(no_figure(name, ", then ".join(build.decided_by)))
        elif models:
            build.warnings.append(
                Message("search.figure_unknown", figure=name, models=sorted(models))
            )


def _alternative(
    optimizer: Optimizer, found: Solution, limits: Sequence[MachineLimit], pair: Sequence[str] = ()
) -> Alternative:
    assert found.options is not None
    chosen = optimizer.verified(found.options, limits)
    added = totals(chosen)
    return Alternative(
        {axis.name: part.model for axis, part in chosen},
        added,
        objective_value(chosen, optimizer.ranker.ranked_by[0]),
        found.status,
        "pass" if all(part.verdict == "pass" for _, part in chosen) else "unknown",
        order_codes={axis.name: part.order_code for axis, part in chosen},
        values={n: getattr(added, n) if n in COUNTED else objective_value(chosen, n) for n in pair},
        suited=all(part.suited for _, part in chosen),
        oversized=caution_standardized(chosen, optimizer.alone),
    )


def _add_front(build: Build, optimizer: Optimizer, pair: Sequence[str]) -> None:
    found = front(optimizer, pair)
    build.pareto_objectives = list(pair)
    build.pareto = [_alternative(optimizer, one, found.limits, pair) for one in found.points]
    if found.thinned:
        build.warnings.append(Message("search.front_incomplete", count=len(found.points)))
    for name in pair:
        if pair[0] not in COUNTED and np.isnan(optimizer.options.figures(name)).all():
            build.warnings.append(no_figure(name, None))
