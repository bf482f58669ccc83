"""Ranking couplings for each axis on its own."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ..catalog.steps import Array
from ..rules.axis import Axis
from ..rules.drive import Drive, Drives
from ..rules.evaluate import FAIL, PASS, UNKNOWN, VERDICTS
from .candidates import about_axis, describe
from .explain import add_fixes, conflicts, hints
from .ranking import Judge
from .results import AxisSelection, Status
from .shortlist import shortlists

# Searching for changes costs as much as ranking a hundred axes, so long lists get only some.
MOST_WITH_FIXES = 50
MOST_WITH_HINTS = 50
CANDIDATES_AT_ONCE = 10_000


def selections(
    judge: Judge, axes: Sequence[Axis], top: int | None, explain: bool = True
) -> Iterator[AxisSelection]:
    """The `top` of each verdict for each axis, or with None every row. Memory stays bounded."""
    size = max(
        1, CANDIDATES_AT_ONCE // min(2 * top if top else len(judge.catalog), len(judge.catalog))
    )
    fixes_left = MOST_WITH_FIXES if explain else 0
    for start in range(0, len(axes), size):
        drives = Drives([Drive(axis) for axis in axes[start : start + size]])
        for drive, (result, best) in zip(drives.drives, _block(judge, drives, top), strict=True):
            if result.explanation and fixes_left:
                fixes_left -= 1
                add_fixes(judge, drive, result.explanation, result.candidate)
            elif result.explanation:
                result.explanation.advice = ["Select this axis alone to see the changes that work."]
            elif explain and len(axes) <= MOST_WITH_HINTS:
                result.hints = hints(judge, drive, best)
            yield result


def _block(judge: Judge, drives: Drives, top: int | None) -> Iterator[tuple[AxisSelection, int]]:
    """Each drive's result, and the position of its leading part."""
    listed = _listed(judge, drives, top, nearest=top is None)
    stuck = np.array([at for at, (counts, _) in listed.items() if not counts[PASS]], dtype=int)
    if top:
        listed |= _listed(judge, drives.take(stuck), top, nearest=True)
    explanations = conflicts(judge, drives.take(stuck))

    parts = [listed[at][1] for at in range(len(drives))]
    lengths = [len(own) for own in parts]
    owners = drives.take(np.repeat(np.arange(len(drives)), lengths))
    leading = set(np.cumsum([0, *lengths]).tolist())
    found = iter(describe(judge, owners, judge.catalog.parts.take(np.concatenate(parts)), leading))
    series = shortlists(drives) if judge.catalog.ranges else [[] for _ in parts]
    for at, drive in enumerate(drives.drives):
        counts, own = listed[at][0], list(islice(found, lengths[at]))
        status: Status = "pass" if counts[PASS] else "unknown" if counts[UNKNOWN] else "fail"
        result = AxisSelection(
            **about_axis(drive),
            status=status,
            counts=dict(zip(VERDICTS, counts, strict=False)),
            candidates=[c for c in own if c.verdict == "pass"],
            unverified=[c for c in own if c.verdict == "unknown"],
            rejected=[c for c in own if c.verdict == "fail"],
            series=series[at],
            explanation=explanations.get(at),
        )
        yield result, int(parts[at][0]) if own else -1


def _listed(
    judge: Judge, drives: Drives, top: int | None, nearest: bool
) -> dict[int, tuple[list[int], Array]]:
    """By drive: how many models get each verdict, and the parts to show."""
    listed = {}
    for ranking in judge.rank(drives, nearest=nearest):
        counts = np.stack([(ranking.verdicts == v).sum(axis=1) for v in (PASS, UNKNOWN, FAIL)], 1)
        starts = np.cumsum(counts, axis=1) - counts
        place = np.arange(ranking.parts.shape[1]) - np.take_along_axis(starts, ranking.verdicts, 1)
        show = (place < (top or np.inf)) & ((ranking.verdicts != FAIL) | nearest)
        for at, own, parts, shown in zip(
            ranking.axes.tolist(), counts.tolist(), ranking.parts, show, strict=True
        ):
            listed[at] = own, parts[shown]
    return listed
