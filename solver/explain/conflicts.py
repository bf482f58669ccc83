"""Why an axis has no pass: a minimal set of rules that no part meets together."""

from collections.abc import Collection, Sequence
from functools import reduce
from itertools import combinations
from operator import or_

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import misses
from ...rules.fitted.part import Fitted
from ...rules.rule import Rule
from ..ranking.offers import FILTERS
from ..ranking.ranker import Ranker
from ..ranking.screen import ruled_out
from ..results import Explanation
from .reasons import conflict_reason, say, scope


def _minimal(patterns: list[int], among: int) -> int:
    """Some of the bits `among` that every pattern has one of, with none to spare."""
    bits = [1 << n for n in range(among.bit_length()) if among >> n & 1]

    def excludes_all(chosen: int) -> bool:
        return all(pattern & chosen for pattern in patterns)

    small = (sum(chosen) for size in (1, 2) for chosen in combinations(bits, size))
    found = next(filter(excludes_all, small), among)
    for bit in bits[::-1]:
        if found & bit and excludes_all(found - bit):
            found -= bit
    return found


def _conflict(
    book: Sequence[Rule], drive: Drive, missed: Array, failed: Array, suitable: bool
) -> Explanation:
    """Rules that no part passes all of. Outright failures explain better than missing figures."""
    short, failures = list(set(missed.tolist())), list(set(failed.tolist()))
    among = _minimal(failures, reduce(or_, failures)) if all(failures) else reduce(or_, short)
    found = _minimal(short, among)
    rules = [rule for n, rule in enumerate(book) if found >> n & 1]
    certain = all(pattern & found for pattern in failures)
    reason = conflict_reason(rules, drive, all(failures), certain, suitable)
    return Explanation([rule.id for rule in rules], reason, reason=reason)


def conflicts(
    ranker: Ranker, drives: Drives, suitable_only: Collection[int] = ()
) -> dict[int, Explanation]:
    """The conflict of each drive, by position. None of them has a pass. For the positions in
    `suitable_only`, it is the conflict among the suitable parts."""
    found = {}
    for part in ranker.grids(drives):
        missed = misses(ranker.rules, part) if part.shape[1] else None
        positions = part.axis.index[:, 0].tolist()
        suitable = ranker.suitable(part) if any(at in suitable_only for at in positions) else None
        for n, at in enumerate(positions):
            drive = drives.drives[at]
            if missed:
                among = suitable[n] if suitable is not None and at in suitable_only else np.s_[:]
                bits = missed.rules[n][among], missed.failed[n][among]
                found[at] = _conflict(ranker.rules, drive, *bits, at in suitable_only)
            else:
                filters = [field for field in FILTERS if getattr(drive.axis, field)]
                reason = say("none_offered", scope=scope(drive.axis))
                found[at] = Explanation(filters or ["shaft_gap"], reason, reason=reason)
    return found


def obstacles(ranker: Ranker, drives: Drives, offered: Parts) -> list[list[str]]:
    """For each drive that has no pass, the ids of a few rules that stand in its way.

    This is quicker than a conflict. It names the rules that the survivors of the screen miss,
    or if none does, those of the screen that leave none.
    """
    grid, count = drives.take(np.arange(len(drives))[:, None]), len(drives)
    ids = [rule.id for rule in ranker.rules]
    screens = np.zeros((count, len(offered)), dtype=np.uint8)
    screen_ids: dict[str, int] = {}
    for rule, fails in ruled_out(grid, offered):
        screens |= fails.view(np.uint8) << screen_ids.setdefault(rule, len(screen_ids))
    axis, part = np.nonzero(screens == 0)
    missed = np.zeros(0, dtype=int)
    if len(axis):
        missed = misses(ranker.rules, Fitted(drives.take(axis), offered.take(part))).rules
    found = []
    for at, own in enumerate(np.split(missed, np.searchsorted(axis, np.arange(1, count)))):
        names = ids if len(own) else list(screen_ids)
        patterns = set(own.tolist()) or np.flatnonzero(np.bincount(screens[at])).tolist()
        bits = _minimal(list(patterns), reduce(or_, patterns, 0))
        found.append([name for n, name in enumerate(names) if bits >> n & 1] or list(FILTERS))
    return found
