"""Why the limits of a machine cannot all be met, and the least changes that let them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, assert_never

from ...catalog.arrays.array import Array
from ...quantities.measures import Measure
from ...quantities.messages import Message, Quantity, Rounding, Template
from ...rules.columns import known
from ...rules.limits import MachineLimit
from ..machine.optimizer import Optimizer
from ..machine.options import gather
from ..machine.plain_check import limit_checks
from ..machine.search.stages import Solution
from ..results import Explanation, Fix
from .ladder import Ladder, round_up
from .reasons import say, sentences, setting, some

MOST_PINS_TRIED = 10
SHARE = 0.5  # of the time left, for each search

Held = Sequence[MachineLimit]


def _without(limits: Held, *dropped: MachineLimit) -> list[MachineLimit]:
    return [limit for limit in limits if limit not in dropped]


def _any_build(optimizer: Optimizer, limits: Held) -> Solution:
    """An explanation takes many searches, so none with limits is even set up once time is out."""
    if limits and not optimizer.clock.left:
        return Solution("timeout")
    return optimizer.solve(limits, share=SHARE)


def _value(limit: MachineLimit, rounding: Rounding = "nearest") -> Any:
    """As a message's argument."""
    if isinstance(limit.value, int | float):
        return Quantity(limit.value, Measure("", limit.unit), rounding)
    return limit.value and [say("group", names=group) for group in limit.value]


def _loosened_value(limit: MachineLimit) -> Any:
    """In other units it is rounded to the looser side."""
    return _value(limit, "down" if limit.form == "apart" else "up")


def _typed(limit: MachineLimit) -> Message:
    if limit.form == "shared" and limit.value:
        return say("groups", groups=[say("members", names=group) for group in limit.value])
    return say("value", value=_loosened_value(limit))


def _need(limit: MachineLimit) -> Message:
    if limit.needs:
        return Template(limit.needs.replace("{}", "{value}"), value=_value(limit))
    name = "stays_within" if limit.form == "total" else "meets_limit"
    return say(
        "meets_valueless" if limit.value is None else name, limit=limit.id, value=_value(limit)
    )


def explain_limits(optimizer: Optimizer) -> Explanation:
    """A minimal set of conflicting limits, and fixes. Every axis must have an option."""
    conflict, advice = optimizer.limits, list[str]()
    for limit in optimizer.limits:
        status = _any_build(optimizer, _without(conflict, limit)).status
        if status == "infeasible":
            conflict = _without(conflict, limit)
        elif status == "timeout":
            advice = [say("search_stopped")]
    advice += [limit.advice for limit in conflict if limit.advice]
    advice += filter(None, (_lacking(optimizer, limit) for limit in conflict))
    *others, last = map(_need, conflict)
    reason = say("no_build_that" if others else "no_build", others=others, need=last)
    explanation = Explanation(
        [limit.id for limit in conflict], reason, advice=advice, reason=reason
    )

    settable = [limit for limit in optimizer.limits if limit.value is not None]
    for limit in settable:
        explanation.fixes += _relaxed(optimizer, [limit]) if limit in conflict else []
    explanation.fixes += _unpinned(optimizer)
    if not explanation.fixes:
        sets = (s for size in range(2, len(settable) + 1) for s in combinations(settable, size))
        found = (_relaxed(optimizer, s) for s in sets if set(s) & set(conflict))
        explanation.combination = next(filter(None, found), [])
    if first := next(iter(explanation.fixes or explanation.combination), None):
        explanation.message = sentences(reason, first.text)
    return explanation


def _lacking(optimizer: Optimizer, limit: MachineLimit) -> str | None:
    """Advice for a limit that fails because no part of some axis has its figure, else None."""
    options = optimizer.options
    served = set(options.axis[known(options.figures(limit))].tolist())
    names = [axis.name for at, axis in enumerate(optimizer.machine.axes) if at not in served]
    if not names or limit.form in ("uses", "shared"):
        return None
    return say("lacks_figure", axes=some(names), limit=limit.id)


def _relaxed(optimizer: Optimizer, limits: Held) -> list[Fix]:
    """Fixes that loosen each of those limits as little as possible; none if that cannot help."""
    held, loosened = _without(optimizer.limits, *limits), []
    taken = _any_build(optimizer, held).options
    if taken is None:
        return []
    for limit in limits:
        value, taken = _nearest(optimizer, held, limit, taken)
        loosened.append(replace(limit, value=value))
        held += loosened[-1:] if value is not None else []
    models = list(dict.fromkeys(part.model for _, part in optimizer.verified(taken, held)))
    settings = [setting(limit.id, _loosened_value(limit)) for limit in loosened]
    text = say("limit_fix", settings=settings, models=some(models))
    return [Fix(one.id, _plain(one.value), models[0], text, typed=_typed(one)) for one in loosened]


def _plain(value: Any) -> Any:
    return [list(group) for group in value] if isinstance(value, tuple) else value


def _nearest(
    optimizer: Optimizer, held: Held, limit: MachineLimit, taken: Array
) -> tuple[Any, Array]:
    """The nearest value of `limit` at which a build also meets `held`, and that build.

    `taken` is a build that meets `held` alone. A value of None means to leave the limit out.
    """

    def build_at(value: Any) -> Array | None:
        return _any_build(optimizer, [*held, replace(limit, value=value)]).options

    match limit.form:
        case "total" | "distinct":
            least = optimizer.solve(held, [replace(limit, value=None)], SHARE).options
            taken = taken if least is None else least
            loose = replace(limit, value=float("inf"))
            needed = limit_checks([loose], optimizer.options.fitted(taken))[0].demand
            return round_up(needed) if needed and limit.form == "total" else needed, taken
        case "shared":
            kept: tuple[Any, ...] = ()
            for group in limit.value:
                if (found := build_at((*kept, group))) is not None:
                    kept, taken = (*kept, group), found
            return kept or None, taken
        case "apart":
            steps = Ladder(limit.value, limit.value / 1e4, digits=3)
            value, low, high = None, 0, len(steps)
            while low < high:
                middle = (low + high) // 2
                if (found := build_at(steps[middle])) is None:
                    low = middle + 1
                else:
                    value, taken, high = steps[middle], found, middle
            return value, taken
        case "uses":
            raise ValueError(f"{limit.id} has no value to loosen")
    assert_never(limit.form)


def _unpinned(optimizer: Optimizer) -> Iterator[Fix]:
    """A fix for each axis whose fixed `part` is all that keeps the limits from being met."""
    for at in list(optimizer.options.pinned)[:MOST_PINS_TRIED]:
        if not optimizer.clock.left:
            return
        axes = list(optimizer.machine.axes)
        axes[at] = optimizer.options.drives.drives[at].axis.model_copy(update={"part": None})
        options = gather(optimizer.ranker, axes, optimizer.allow_unverified, optimizer.limits)
        freed = replace(optimizer, options=options)
        if (taken := freed.solve(freed.limits, share=SHARE).options) is not None:
            part = freed.verified(taken, freed.limits)[at][1]
            code, name = part.order_code, axes[at].name
            yield Fix(
                "part", code, part.model, say("unpinned", code=code, axis=name), name, typed=code
            )
