"""The leading part of each axis in a long list, with as little else worked out as can be.

Parts that survive the screen are tried in order of preference, a few at a time, until one passes.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...rules.columns import known
from ...rules.drive.torques import Drives
from ...rules.evaluate import FAIL, PASS, UNKNOWN, verdicts
from ...rules.fitted.part import Fitted
from .ranker import Ranker
from .screen import screened

SCREENED_AT_ONCE = 1_000_000  # pairings, which fit the cache
FIRST_TRIES, MORE_TRIES = (
    2,
    4,
)  # parts for each axis in the first round, and the growth of each next


class Leading(NamedTuple):
    """For some axes that are offered the same parts."""

    axes: Array  # positions among the drives
    verdicts: Array
    parts: Array  # positions among the catalog's parts; −1 where nothing suitable fits
    offered: Parts


def leading_parts(ranker: Ranker, drives: Drives) -> Iterator[Leading]:
    """The part that select would put first, unless that one fails."""
    for members, offered in ranker.offers.groups(drives):
        parts = ranker.catalog.parts.take(offered)
        # The figures of a cut part, and so its place in the order, depend on the axis.
        fixed_order = not known(parts.cut_min).any() and "relative_inertia" not in ranker.ranked_by
        if fixed_order:
            keys = ranker.figure_keys(Fitted(drives.take(members[:1]), parts))
            parts = parts.take(np.lexsort(np.broadcast_arrays(*keys)[::-1]))
        yield _leading(ranker, drives.take(members), parts, fixed_order)


def _batches(drives: Drives, parts: Parts) -> Iterator[tuple[int, Drives]]:
    """The drives as columns of a grid, a few at a time, each with the place of its first."""
    size = max(1, SCREENED_AT_ONCE // max(1, len(parts)))
    for start in range(0, len(drives), size):
        yield start, drives.take(np.arange(start, min(start + size, len(drives)))[:, None])


def _hopeful(ranker: Ranker, drives: Drives, parts: Parts, in_order: bool) -> tuple[Array, Array]:
    """The pairs that may pass, by axis and then in order of preference."""
    found = []
    for start, some in _batches(drives, parts):
        hopeful, unsuited = (
            screened(some, parts, passing=True),
            ranker.unsuited(Fitted(some, parts)),
        )
        # The suited parts of each axis, and then its other ones.
        tiers = np.stack([hopeful & ~unsuited, hopeful & unsuited], axis=1)
        tier, part = np.divmod(np.flatnonzero(tiers), max(1, len(parts)))
        axis = start + tier // 2
        if not in_order:
            keys = ranker.figure_keys(Fitted(drives.take(axis), parts.take(part)))
            part = part[np.lexsort([*np.broadcast_arrays(*keys)[::-1], tier])]
        found.append(np.array([axis, part], dtype=np.int32))
    axis, part = np.concatenate(found, axis=1)
    return axis, part


def _leading(ranker: Ranker, drives: Drives, parts: Parts, in_order: bool) -> Leading:
    axis, part = _hopeful(ranker, drives, parts, in_order)
    verdict = _until_one_passes(ranker, drives, parts, axis, part)
    status, best = np.full(len(drives), FAIL), np.full(len(drives), -1)
    passing = _first_of_each_axis(axis, np.flatnonzero(verdict == PASS))
    status[axis[passing]], best[axis[passing]] = PASS, parts.index[part[passing]]
    stuck = np.flatnonzero(status != PASS)
    for start, some in _batches(drives.take(stuck), parts):
        these = stuck[start : start + len(some)]
        status[these], best[these] = _best_unverified(ranker, Fitted(some, parts))
    return Leading(drives.index, status, best, parts)


def _best_unverified(ranker: Ranker, grid: Fitted) -> tuple[Array, Array]:
    """For axes that have no pass, the status and the part that leads."""
    is_unknown = ranker.verdicts(grid) == UNKNOWN
    best = np.full(len(grid.axis), -1)
    axis, part = np.nonzero(is_unknown)
    if len(axis):
        pairs = Fitted(grid.axis.whole.take(grid.axis.index[axis, 0]), grid.parts.take(part))
        keys = np.broadcast_arrays(*ranker.sort_keys(pairs, np.full(len(axis), UNKNOWN)))
        nearest = _first_of_each_axis(axis, np.lexsort([pairs.parts.index, *keys[::-1], axis]))
        best[axis[nearest]] = pairs.parts.index[nearest]
        # One that is not suitable gives way, if a part that fails is.
        if len(doubtful := axis[nearest[~ranker.suitable(pairs)[nearest]]]):
            suitable = ranker.suitable(Fitted(grid.axis.take(doubtful), grid.parts))
            best[doubtful[(suitable & ~is_unknown[doubtful]).any(axis=1)]] = -1
    return np.where(is_unknown.any(axis=1), UNKNOWN, FAIL), best


def _until_one_passes(
    ranker: Ranker, drives: Drives, parts: Parts, axis: Array, part: Array
) -> Array:
    """The verdicts of pairs, which are in order for each axis. Those not tried count as failing."""
    verdict, waiting = np.full(len(axis), FAIL, dtype=np.int8), np.ones(len(drives), dtype=bool)
    ends = np.searchsorted(axis, np.arange(len(drives) + 1))
    starts, tries = ends[:-1].copy(), FIRST_TRIES
    while (counts := np.minimum(ends[1:] - starts, tries) * waiting).any():
        # For each axis, that many positions from its start.
        now = np.arange(counts.sum()) + np.repeat(starts - (np.cumsum(counts) - counts), counts)
        verdict[now] = verdicts(ranker.rules, Fitted(drives.take(axis[now]), parts.take(part[now])))
        waiting[axis[now[verdict[now] == PASS]]] = False
        starts, tries = starts + counts, tries * MORE_TRIES
    return verdict


def _first_of_each_axis(axis: Array, among: Array) -> Array:
    """Of some positions, in which each axis's are together, the first of each axis."""
    return np.asarray(among[np.flatnonzero(np.diff(axis[among], prepend=-1))])
