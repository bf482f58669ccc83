"""Ranking couplings for each axis on its own."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, PASS, UNKNOWN, VERDICTS
from ...rules.fitted.part import Fitted
from ..results import AxisSelection, Status
from .candidates import about_axis, describe
from .kinds import best_of_kinds
from .ranker import Ranker
from .shortlist import shortlists

CANDIDATES_AT_ONCE = 10_000


class Block(NamedTuple):
    """Some axes of a list, ranked together."""

    drives: Drives
    results: list[AxisSelection]
    leading: list[int]  # the position of each one's leading part, among the catalog's


def ranked_blocks(ranker: Ranker, axes: Sequence[Axis], top: int | None) -> Iterator[Block]:
    """The `top` of each verdict for each axis, or with None every row. Memory stays bounded."""
    rows = len(ranker.catalog)
    size = max(1, CANDIDATES_AT_ONCE // min(2 * top if top else rows, rows))
    for start in range(0, len(axes), size):
        yield _block(ranker, Drives([Drive(axis) for axis in axes[start : start + size]]), top)


def _block(ranker: Ranker, drives: Drives, top: int | None) -> Block:
    listed = _listed(ranker, drives, top, nearest=top is None)
    stuck = np.array([at for at, own in listed.items() if not own.counts[PASS]], dtype=int)
    if top:
        listed |= _listed(ranker, drives.take(stuck), top, nearest=True)

    parts = [listed[at].shown for at in range(len(drives))]
    nothing_suitable = _nothing_suitable(ranker, drives, [listed[at] for at in range(len(drives))])
    for at, miss in nothing_suitable.items():  # The nearest miss leads.
        parts[at] = np.append(parts[at][miss:], parts[at][:miss])
    lengths = [len(own) for own in parts]
    owners = drives.take(np.repeat(np.arange(len(drives)), lengths))
    leading = set(np.cumsum([0, *lengths]).tolist()) - {sum(lengths)}
    shown = ranker.catalog.parts.take(np.concatenate(parts))
    found = iter(describe(ranker, owners, shown, leading))
    series = shortlists(drives) if ranker.catalog.ranges else [[] for _ in parts]
    by_kind = best_of_kinds(ranker, drives, [listed[at].of_kinds for at in range(len(drives))])
    results = []
    for at, drive in enumerate(drives.drives):
        counts, own = listed[at].counts, list(islice(found, lengths[at]))
        status: Status = "pass" if counts[PASS] else "unknown" if counts[UNKNOWN] else "fail"
        result = AxisSelection(
            **about_axis(drive),
            status=status,
            counts=dict(zip(VERDICTS, counts, strict=False)),
            candidates=[c for c in own if c.verdict == "pass"],
            unverified=[c for c in own if c.verdict == "unknown"],
            rejected=[c for c in own if c.verdict == "fail"],
            series=series[at],
            by_kind=by_kind[at],
            nothing_suitable=at in nothing_suitable,
        )
        results.append(result)
    return Block(drives, results, [int(own[0]) if len(own) else -1 for own in parts])


class _Listed(NamedTuple):
    counts: list[int]  # of models, by verdict
    shown: Array
    first_miss: int  # the place in `shown` of the first part that fails
    of_kinds: Array  # the best pass of each


def _listed(ranker: Ranker, drives: Drives, top: int | None, nearest: bool) -> dict[int, _Listed]:
    listed = {}
    for axes, parts, verdicts in ranker.rank(drives, nearest=nearest):
        counts = np.stack([(verdicts == v).sum(axis=1) for v in (PASS, UNKNOWN, FAIL)], 1)
        # Another length of a size that is already listed only fills a place left over.
        fresh = _first_of_each(ranker.offers.size_of[parts] * 3 + verdicts)
        show = np.zeros(parts.shape, dtype=bool)
        for verdict in (PASS, UNKNOWN, FAIL)[: 2 + nearest]:
            new, again = (verdicts == verdict) & fresh, (verdicts == verdict) & ~fresh
            place = np.where(new, new.cumsum(1), again.cumsum(1) + new.sum(1, keepdims=True))
            show |= (new | again) & (place <= (top or np.inf))
        best = _first_of_each(ranker.offers.kind_of[parts]) & (verdicts == PASS)
        misses = (show & (verdicts != FAIL)).sum(axis=1).tolist()
        for at, own, its, shown, miss, first in zip(
            axes.tolist(), counts.tolist(), parts, show, misses, best, strict=True
        ):
            listed[at] = _Listed(own, its[shown], miss, its[first])
    return listed


def _nothing_suitable(ranker: Ranker, drives: Drives, listed: list[_Listed]) -> dict[int, int]:
    """The axes whose best unverified part is not suitable while a near miss is, with its place."""
    axes = [at for at, (n, *_) in enumerate(listed) if not n[PASS] and n[UNKNOWN] and n[FAIL]]
    if not axes:
        return {}
    pairs = np.array([listed[at].shown[[0, listed[at].first_miss]] for at in axes])
    part = Fitted(drives.take(np.repeat(axes, 2)), ranker.catalog.parts.take(pairs.ravel()))
    unverified, missing = ranker.suitable(part).reshape(-1, 2).T
    return {at: listed[at].first_miss for at in np.array(axes)[~unverified & missing].tolist()}


def _first_of_each(labels: Array) -> Array:
    """Where each row of whole numbers has a number for the first time.

    >>> _first_of_each(np.array([[2, 0, 2], [1, 1, 0]])).tolist()
    [[True, True, False], [True, False, True]]
    """
    rows, places = np.indices(labels.shape)
    first = np.full((len(labels), labels.max(initial=0) + 1), labels.shape[1])
    np.minimum.at(first, (rows, labels), places)
    return np.asarray(first[rows, labels] == places)
