"""The leading part of each axis in a long list, with as little else worked out as can be.

Parts that survive the screen are tried in order of preference, a few at a time, until one passes.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...catalog.parts import Parts
from ...catalog.steps import Array
from ...rules.checks.fitted import Fitted
from ...rules.columns import known
from ...rules.drive.torques import Drives
from ...rules.evaluate import FAIL, PASS, UNKNOWN, verdicts
from ...rules.screen import screened
from .ranker import Ranker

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


def _survivors(ranker: Ranker, drives: Drives, parts: Parts, in_order: bool) -> tuple[Array, Array]:
    """The pairs that survive the screen, by axis and then in order of preference."""
    found, batch = [], max(1, SCREENED_AT_ONCE // max(1, len(parts)))
    for start in range(0, len(drives), batch):
        some = drives.take(np.arange(start, min(start + batch, len(drives)))[:, None])
        hopeful = screened(some, parts)
        if in_order:
            unsuited = ranker.unsuited(Fitted(some, parts))
            # The suited parts of each axis, and then its other ones.
            tiers = np.stack([hopeful & ~unsuited, hopeful & unsuited], axis=1)
            axis, part = np.divmod(np.flatnonzero(tiers), max(1, len(parts)))
            axis = start + axis // 2
        else:
            axis, part = np.nonzero(hopeful)
            axis = start + axis
            keys = ranker.sort_keys(Fitted(drives.take(axis), parts.take(part)))
            order = np.lexsort([*np.broadcast_arrays(*keys)[::-1], axis])
            axis, part = axis[order], part[order]
        found.append(np.array([axis, part], dtype=np.int32))
    axis, part = np.concatenate(found, axis=1)
    return axis, part


def _leading(ranker: Ranker, drives: Drives, parts: Parts, in_order: bool) -> Leading:
    count = len(drives)
    axis, part = _survivors(ranker, drives, parts, in_order)
    verdict = _until_one_passes(ranker, drives, parts, axis, part)

    status, best = np.full(count, FAIL), np.full(count, -1)
    passing = _first_of_each_axis(axis, np.flatnonzero(verdict == PASS))
    status[axis[passing]], best[axis[passing]] = PASS, parts.index[part[passing]]
    unverified = np.flatnonzero((verdict == UNKNOWN) & (status[axis] != PASS))
    if len(unverified):
        pairs = Fitted(drives.take(axis[unverified]), parts.take(part[unverified]))
        keys = np.broadcast_arrays(*ranker.sort_keys(pairs, verdict[unverified]))
        order = np.lexsort([pairs.parts.index, *keys[::-1], axis[unverified]])
        nearest = _first_of_each_axis(axis[unverified], order)
        leads = unverified[nearest]
        status[axis[leads]], best[axis[leads]] = UNKNOWN, parts.index[part[leads]]
        if len(doubtful := axis[leads[~ranker.suitable(pairs)[nearest]]]):
            is_unknown = np.zeros((count, len(parts)), dtype=bool)
            is_unknown[axis[unverified], part[unverified]] = True
            suitable = ranker.suitable(Fitted(drives.take(doubtful[:, None]), parts))
            best[doubtful[(suitable & ~is_unknown[doubtful]).any(axis=1)]] = -1
    return Leading(drives.index, status, best, parts)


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
