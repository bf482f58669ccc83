"""The results of select and check, with their reasons and fixes added."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...quantities import measures as q
from ...quantities.messages import Quantity
from ...rules.checks.dynamics import SHAFTING
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drive
from ..ranking.pinning import Pinned
from ..ranking.ranker import Ranker
from ..ranking.review import review_pinned
from ..ranking.select import ranked_blocks
from ..results import AxisChoice, AxisSelection, Candidate, Explanation, Fix
from .conflicts import conflicts
from .fixes import add_fixes, hints, keeping
from .levers import MEASURED
from .reasons import say, sentences, settling, shortfalls, too_soft

# Searching for changes costs as much as ranking a hundred axes, so long lists get only some.
MOST_WITH_FIXES = 50
MOST_WITH_HINTS = 50
ALIGNMENT_RULES = {
    "parallel",
    "angular",
    "combined_misalignment",
    "operating_margin",
    "element_load",
}


def selections(ranker: Ranker, axes: Sequence[Axis], top: int | None) -> Iterator[AxisSelection]:
    fixes_left = MOST_WITH_FIXES
    for drives, results, leading in ranked_blocks(ranker, axes, top):
        stuck = np.flatnonzero([result.status != "pass" for result in results])
        unsuitable = {at for at, result in enumerate(results) if result.nothing_suitable}
        reasons = conflicts(ranker, drives.take(stuck), unsuitable)
        for at, (drive, result) in enumerate(zip(drives.drives, results, strict=True)):
            result.explanation = reasons.get(at)
            if result.explanation and fixes_left:
                fixes_left -= 1
                add_fixes(ranker, drive, result.explanation, result.candidate)
            elif result.explanation:
                result.explanation.advice = [say("select_alone")]
            elif len(axes) <= MOST_WITH_HINTS:
                result.hints = hints(ranker, drive, leading[at])
            yield result


def reviews(ranker: Ranker, pinned: Sequence[Pinned]) -> list[AxisChoice]:
    results, fixes_left = review_pinned(ranker, pinned), MOST_WITH_FIXES
    for one, result in zip(pinned, results, strict=True):
        if (part := result.candidate) and part.verdict != "pass":
            result.explanation = _reviewed(ranker, one.drive, part, with_fixes=fixes_left > 0)
            fixes_left -= 1
    return results


def _reviewed(ranker: Ranker, drive: Drive, part: Candidate, with_fixes: bool) -> Explanation:
    """Where the screw or the alignment is at fault, mending that comes before another part."""
    soft = too_soft(drive)
    reason = sentences(say("part_misses", part=part.order_code, shortfalls=shortfalls(part)), soft)
    found = Explanation([part.tightest or ""], reason, advice=settling(part), reason=reason)
    if not with_fixes:
        return found
    unmet = {check.rule for check in part.checks if check.verdict in ("fail", "unknown")}
    if soft or unmet <= ALIGNMENT_RULES:
        fields = SHAFTING if soft else (*MEASURED, "parallel", "angular")
        fixes, together = keeping(ranker, drive, part.model, fields)
        (found.combination if together else found.fixes).extend(fixes)
    found.fixes += [] if soft else _other_part(ranker, drive.axis)
    found.message = sentences(reason, *(fix.text for fix in (*found.combination[:1], *found.fixes)))
    return found


def _other_part(ranker: Ranker, axis: Axis) -> list[Fix]:
    (result,) = next(ranked_blocks(ranker, [axis], top=1)).results
    if not result.candidates:
        return []
    best = result.candidates[0]
    torques = (Quantity(t or 0, q.TORQUE) for t in (best.design_torque, best.rated_torque))
    text = say("other_part", code=best.order_code, needs=next(torques), rated=next(torques))
    return [Fix("part", best.order_code, best.model, text, axis.name, typed=best.order_code)]
