"""For each axis: what its coupling is, how it stands on the duty, and what to order."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drives
from ...rules.fitted.part import Fitted
from ..ranking.candidates import describe
from ..ranking.ranker import Ranker
from .compare import (
    each_of,
    figures_of,
)
from .identify import Identifier
from .installed import examine
from .job import SMOOTH_FACTOR, Job
from .notes import notes
from .options import options
from .results import AxisReplacement

AXES_AT_ONCE = 500


def replacements(
    ranker: Ranker,
    axes: Sequence[Axis],
    top: int,
    diameter: float | None = None,
    length: float | None = None,
) -> Iterator[AxisReplacement]:
    """`diameter` and `length` are the old coupling's, as measured."""
    identifier = Identifier(ranker.catalog)
    for start in range(0, len(axes), AXES_AT_ONCE):
        block = list(axes[start : start + AXES_AT_ONCE])
        if diameter or length:
            found = [identifier.by_size(axis, diameter, length) for axis in block]
            # The filters described the old coupling, and do not limit the new one.
            unfiltered = {"kinds": (), "makers": (), "series": ()}
            block = [a if a.installed else a.model_copy(update=unfiltered) for a in block]
        else:
            found = [identifier.by_name(axis.installed or "") for axis in block]
        olds = examine(ranker, block, found)
        jobs = [Job(identifier, *job) for job in zip(block, found, olds, strict=True)]
        _offer(ranker, [job for job in jobs if not job.lacks_gap], top)
        _try_smooth_factor(ranker, identifier, [job for job in jobs if job.rests_on_our_factor])
        for job in jobs:
            result = job.finished()
            result.notes = list(notes(job))
            yield result


def _try_smooth_factor(ranker: Ranker, identifier: Identifier, jobs: Sequence[Job]) -> None:
    axes = (job.drive.axis.model_copy(update={"service_factor": SMOOTH_FACTOR}) for job in jobs)
    trials = [Job(identifier, axis, job.identity, []) for axis, job in zip(axes, jobs, strict=True)]
    _offer(ranker, trials, top=1)
    for job, trial in zip(jobs, trials, strict=True):
        job.take_milder(trial)


def _offer(ranker: Ranker, jobs: Sequence[Job], top: int) -> None:
    chosen = options(ranker, [job.wanted for job in jobs], top)
    lists = [[one.like] * (one.like is not None) + [o.part for o in one.options] for one in chosen]
    if not (positions := [at for own in lists for at in own if at is not None]):
        return
    owners = np.repeat(np.arange(len(jobs)), list(map(len, lists)))
    drives = Drives([job.drive for job in jobs]).take(owners)
    parts = ranker.catalog.parts.take(np.array(positions))
    rows = (ranker.catalog.parts.configurations[at].row for at in positions)
    figures = each_of(figures_of(Fitted(drives, parts)))
    described = zip(rows, describe(ranker, drives, parts, ()), figures, strict=True)
    for job, own in zip(jobs, chosen, strict=True):
        if own.like is not None:
            job.compare_with(*next(described))
        job.failing = own.failing
        for option, about in zip(own.options, islice(described, len(own.options)), strict=True):
            job.add(option, *about)
