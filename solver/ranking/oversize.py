"""Why a part is far stronger than its drive needs."""

from itertools import filterfalse

import numpy as np

from ...catalog.arrays.array import Array
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ...rules.evaluate import misses
from ...rules.fitted.part import Fitted
from ...rules.remarks import Caution, Remark
from .bill import Chosen
from .ranker import Ranker
from .suitability import OVERSIZED, is_oversized

# Rated torque ÷ that of the axis's own best, from which standardizing is to blame. It is ours.
STANDARDIZED_UP = 2.0


def oversize_remarks(ranker: Ranker, part: Fitted, leading: Array) -> dict[int, Remark]:
    """By position among the pairs: what rules out the next smaller size of the same series."""
    over = leading[np.broadcast_to(is_oversized(part), part.shape)[leading]].tolist()
    if not over:
        return {}
    rows = {at: part.parts.configurations[part.parts.index[at]].row for at in over}
    smaller = {
        at: ranker.offers.next_smaller(part.axis.drives[part.axis.index[at]].axis, row)
        for at, row in rows.items()
    }
    owners = np.repeat(over, [len(own) for own in smaller.values()])
    index = np.concatenate(list(smaller.values()))
    reasons = dict.fromkeys(over, Message("note.smallest_size"))
    if len(index):
        missed = misses(
            ranker.rules, Fitted(part.axis.take(owners), ranker.catalog.parts.take(index))
        )
        for at in np.argsort(-missed.number, kind="stable").tolist():  # The nearest miss is last.
            model = ranker.catalog.parts.configurations[index[at]].row.model
            unmet = [r.id for bit, r in enumerate(ranker.rules) if missed.rules[at] >> bit & 1]
            name = ("smaller_passes", "smaller_misses", "smaller_misses_several")[
                min(len(unmet), 2)
            ]
            checks = [Message("note.rule", rule=rule) for rule in unmet]
            reasons[owners[at]] = Message(f"note.{name}", model=model, checks=checks)
    times = part.rated_torque / np.where(is_oversized(part), part.least_design_torque, 1)
    return {
        at: Remark("advice", Message("note.oversize", times=float(times[at]), reason=reason))
        for at, reason in reasons.items()
    }


def is_oversize_remark(remark: Remark) -> bool:
    return isinstance(remark.text, Message) and remark.text.id == "note.oversize"


def caution_standardized(chosen: Chosen, alone: Chosen) -> list[str]:
    """Put a caution on each part that is oversized for the machine's sake, and name those axes.

    `alone` has the part that each axis would get on its own.
    """
    names = []
    for (axis, part), (_, own) in zip(chosen, alone, strict=True):
        rated, needed = part.rated_torque or 0, part.design_torque or own.design_torque
        if not needed or rated <= OVERSIZED * needed:
            continue
        if rated < STANDARDIZED_UP * (own.rated_torque or 0):
            continue
        times = rated / needed
        power = axis.power and Message(
            "items.size_for",
            power=Quantity(axis.power, q.POWER),
            most=Quantity(axis.power * times, q.POWER),
        )
        text = Message(
            "items.standardized", axis=axis.name, times=times, power=power, own=own.model
        )
        part.remarks = [Caution("advice", text), *filterfalse(is_oversize_remark, part.remarks)]
        part.notes = [remark.text for remark in part.remarks]
        names.append(axis.name)
    return names
