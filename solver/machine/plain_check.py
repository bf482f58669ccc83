"""A finished build, held to the machine's limits with no solver involved."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, assert_never

from ...rules.drive.axis import Axis
from ...rules.fitted.part import Fitted
from ...rules.limits import MachineLimit
from ...rules.rule import Check, at_most


def limit_checks(limits: Iterable[MachineLimit], part: Fitted) -> list[Check]:
    """Check a build against each limit. The nth entry of `part` is on the machine's nth axis."""
    axes = [part.axis.drives[at].axis for at in part.axis.index.tolist()]
    return [check for limit in limits for check in _checks(limit, axes, part)]


def _checks(limit: MachineLimit, axes: Sequence[Axis], part: Fitted) -> Iterator[Check]:
    figures = limit.figures(part).tolist()
    known = {a.name: f for a, f in zip(axes, figures, strict=True) if f == f and f != ""}
    complete = len(known) == len(axes)
    match limit.form:
        case "total":
            total = math.fsum(axis.quantity * known.get(axis.name, 0) for axis in axes)
            yield _check(limit, total, limit.value, "", complete)
        case "distinct":
            yield _check(limit, len(set(known.values())), limit.value, "", complete)
        case "shared":
            for group in limit.value:
                own = [known[name] for name in group if name in known]
                yield _check(limit, len(set(own)), 1, ", ".join(group), len(own) == len(group))
        case "apart":
            if len(axes) > 1:
                yield _nearest_pair(limit, known, complete)
        case "uses":
            needed: Counter[tuple[str, int]] = Counter()
            for axis, model in zip(axes, part.model.tolist(), strict=True):
                if axis.name in known:
                    needed[model, int(known[axis.name])] += axis.quantity
            for (model, most), count in needed.items():
                yield _check(limit, count, most, model)
        case _:
            assert_never(limit.form)


def _nearest_pair(limit: MachineLimit, known: dict[str, Any], complete: bool) -> Check:
    rising = sorted((figure, name) for name, figure in known.items())
    pairs = [(high - low, f"{a} and {b}") for (low, a), (high, b) in pairwise(rising)]
    distance, names = min(pairs, default=(math.inf, ""))
    check = _check(limit, limit.value, distance, names, complete)
    if check.verdict == "unknown":
        check.demand, check.capacity = limit.value, None
    return check


def _check(
    limit: MachineLimit, demand: float, capacity: float, detail: str, complete: bool = True
) -> Check:
    """`complete` is False when a part lacks the figure, so that only a failure is certain."""
    about, over = (limit.id, limit.title, limit.source), not at_most(demand, capacity)
    if not (complete or over):
        return Check(*about, "unknown", None, capacity, limit.unit, None, "a part lacks the figure")
    margin = 1 - demand / capacity if capacity else None
    margin = margin and (margin if over else max(margin, 0.0))
    return Check(*about, "fail" if over else "pass", demand, capacity, limit.unit, margin, detail)
