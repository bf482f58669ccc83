"""The changes that let a part pass on an axis that has none, or let a much better one pass."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...quantities.messages import Message, Rounding
from ...rules.checks.dynamics import SHAFTING
from ...rules.drive.axis import MOVE
from ...rules.drive.torques import Drive
from ..ranking.offers import FILTERS
from ..ranking.ranker import Ranker, objective_figure
from ..results import Candidate, Explanation, Fix
from .advice import advice_on
from .changes import Change, Changes
from .levers import (
    MEASURED,
    MOTOR,
    OF_THE_MOTOR,
    SHAFT_LENGTHS,
    SHAFTS,
    SIZED,
    SPEEDS,
    USUAL,
    Levers,
)
from .reasons import say, sentences, setting, settling, shortfalls, too_soft, value_of
from .shortfalls import Shortfalls

MUCH_BETTER = 2.0  # times
HINT_REACH = 3.0  # A hint asks for no more than this factor of change.
MOST_HINTS = 3
# A lighter coupling is no reason to change the machine.
NOT_HINTED = (*SIZED, *SHAFT_LENGTHS, *MEASURED, *FILTERS, *SHAFTING, *MOVE, *MOTOR, *SPEEDS)
# To drop one of these is to ask for another sort of part.
SORTS = (*FILTERS, "fixing")
_ROUNDINGS: dict[int, Rounding] = {1: "up", -1: "down", 0: "exact"}


def add_fixes(
    ranker: Ranker, drive: Drive, explanation: Explanation, nearest: Candidate | None
) -> None:
    """Complete an explanation with the nearest part, the changes that work, and advice."""
    soft, gaps = too_soft(drive), Shortfalls(ranker, drive)
    levers = Levers(drive, house_inputs=gaps.house_inputs)

    def effort(field: str) -> tuple[bool, ...]:
        """Stating a missing figure costs nothing, dropping a filter changes the question, and
        another motor comes last."""
        soft_start = levers.softens_start(field)
        is_missing = levers.current[field] is None and not soft_start
        new_motor = field in OF_THE_MOTOR and not soft_start
        return not is_missing, new_motor, field in FILTERS, not (soft and field in SHAFTING)

    fields = sorted(filter(levers.can_change, gaps.cures), key=effort)
    usual = [field for field in fields if field in USUAL]
    # Fewer starts or hours seldom help, so they are tried only where nothing else does.
    seldom = [f for f in fields if f not in USUAL and f not in gaps.house_inputs]
    for tried in ([field for field in fields if field not in seldom], seldom):
        if not explanation.fixes:
            hopeful = (field for field in tried if gaps.suffices([field]))
            explanation.fixes = [fix for f in hopeful for fix in _fixes(ranker, levers, gaps, f)]
    # Where only that works, say what would for the sort that was asked for as well.
    if all(fix.field in (*SORTS, *seldom) for fix in explanation.fixes):
        dropped = {fix.field for fix in explanation.fixes} & {*SORTS} and SORTS
        usual = [field for field in usual if gaps.bears_on(field) and field not in dropped]
        explanation.combination = _combination(ranker, levers, gaps, usual)
    explanation.reason = sentences(explanation.reason, soft)
    miss = (
        nearest and not soft and say("nearest", model=nearest.model, shortfalls=shortfalls(nearest))
    )
    first = next(iter(explanation.combination or explanation.fixes), None)
    explanation.message = sentences(explanation.reason, miss or None, first.text if first else None)
    explanation.advice = [*advice_on(ranker, drive, gaps), *settling(nearest)]


def _combination(ranker: Ranker, levers: Levers, gaps: Shortfalls, fields: list[str]) -> list[Fix]:
    for parts in (gaps.suited, ~gaps.suited):
        search = Changes(ranker, levers, parts & gaps.with_known_sizes)
        if parts.any() and (together := search.combination(fields, gaps.suffices)):
            return _as_fixes(search, together, "fix")
    return []


def _fixes(ranker: Ranker, levers: Levers, gaps: Shortfalls, field: str) -> Iterator[Fix]:
    """The nearest value that works. If its part is unsuited, that for a suited one comes first."""
    # A figure may help a rule that does not name it, as a gap does the length of a cut part.
    parts = gaps.helped_by(field) if field in SHAFTS else np.ones_like(gaps.suited)
    search = Changes(ranker, levers, parts)
    if not (nearest := search.nearest(field)):
        return
    is_suited = gaps.suited[nearest.part]
    if not is_suited and (suited := Changes(ranker, levers, parts & gaps.suited).nearest(field)):
        yield from _as_fixes(search, [suited], "fix")
    yield from _as_fixes(search, [nearest], "fix" if is_suited else "unsuited_fix")


def keeping(
    ranker: Ranker, drive: Drive, model: str, fields: Sequence[str]
) -> tuple[list[Fix], bool]:
    """The changes to those fields with which a chosen model passes, and whether they only work
    together."""
    levers = Levers(drive)
    search = Changes(ranker, levers, ranker.catalog.parts.model == model)
    stated = [f for f in fields if levers.current[f] is not None and levers.can_change(f)]
    alone = [change for field in stated if (change := search.nearest(field))]
    if fixes := [fix for change in alone for fix in _as_fixes(search, [change], "fix")]:
        return fixes, False
    together = search.combination(stated, lambda _: True) if len(stated) > 1 else []
    return _as_fixes(search, together, "fix") if together else [], True


def hints(ranker: Ranker, drive: Drive, best: int) -> list[Fix]:
    """Modest single changes that let a part pass that is at least twice as good as `best`."""
    objective, gaps = ranker.ranked_by[0], Shortfalls(ranker, drive)
    figures = np.broadcast_to(objective_figure(objective, gaps.part), gaps.part.shape)[0]
    with np.errstate(all="ignore"):
        gain = figures / figures[best] if objective == "stiffness" else figures[best] / figures
    better = (gain >= MUCH_BETTER) & (gaps.suited | ~gaps.suited[best])
    levers, changes = Levers(drive, HINT_REACH), []
    for field in USUAL if better.any() else ():
        if (field not in NOT_HINTED or levers.softens_start(field)) and levers.can_change(field):
            parts = better & gaps.helped_by(field)
            if parts.any() and (change := Changes(ranker, levers, parts).nearest(field)):
                changes.append(change)
    name = "stiffer_hint" if objective == "stiffness" else "lighter_hint"
    found: list[Fix] = []
    for change in sorted(changes, key=lambda change: -gain[change.part])[:MOST_HINTS]:
        times, search = float(gain[change.part]), Changes(ranker, levers, better)
        found += _as_fixes(
            search, [change], name, times=times, share=1 / times, objective=objective
        )
    return found


def _as_fixes(search: Changes, together: Sequence[Change], name: str, **more: object) -> list[Fix]:
    """A fix for each of some changes that work together. They share the message `name`."""
    levers = search.levers
    row = search.ranker.catalog.parts.configurations[together[0].part].row
    model, sort = row.model, [word for word in (row.maker, row.kind.replace("_", " ")) if word]
    more["sort"] = say("sort", words=sort) if sort else None
    # In other units a figure is rounded, which is safe only away from the limit, and with room.
    with_room = search.with_room(together)
    values = [
        value_of(field, value, _ROUNDINGS[levers.direction(field, value) * (field in with_room)])
        for field, value, _ in together
    ]
    settings: list[Message] = []
    for change, value in zip(together, values, strict=True):
        plain = setting(change.field, value)
        soft_start = levers.softens_start(change.field)
        settings.append(say("soft_start", setting=plain) if soft_start else plain)
    text, axis = say(name, settings=settings, model=model, **more), levers.drive.axis.name
    return [
        Fix(change.field, change.value, model, text, axis, typed=say("value", value=value))
        for change, value in zip(together, values, strict=True)
    ]
