"""Why a leading part is far stronger than its drive needs."""

import numpy as np

from ...catalog.steps import Array
from ...quantities.messages import Message
from ...rules.checks.fitted import Fitted
from ...rules.evaluate import misses
from ...rules.remarks import Remark
from .ranker import Ranker
from .suitability import is_oversized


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
