"""What to know before ordering a replacement."""

import math
from collections.abc import Iterator
from itertools import islice

from ...catalog.coupling import Coupling
from ...catalog.naming.names import full_name
from ...catalog.ordering.drop_out import drops_out
from ...catalog.ordering.items import spare_of
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ..ranking.suitability import GREASED
from .compare import (
    SOFT,
    open_sides,
)
from .job import SMOOTH_FACTOR, Job, falls_short
from .questions import our_factor
from .results import Replacement


def notes(job: Job) -> Iterator[str]:
    leader = job.result.leader
    if job.lacks_gap:
        gaps = sorted({one.gap for row in job.likely() for one in row.spacers})
        stock = [Quantity(gap, q.GAP) for gap in gaps]
        yield Message("replace.state_stock_gap" if stock else "replace.state_gap", gaps=stock)
    elif len(job.olds) > 1 and not leader:
        yield Message("replace.name_one")
    elif job.has_duty and not leader:
        yield Message("replace.nothing_passes")
    if leader and leader.fit == "pattern":
        row = next(row for row in job.members if row.model == leader.model)
        yield from [] if job.identity.mixes_with(row) else [Message("replace.fit_whole")]
    yield from _about_its_kind(job, leader) if leader else _about_the_element(job)
    yield from _about_the_room(job, leader) if leader else ()
    yield from _about_our_factor(job)
    if job.identity.place and not job.olds and not _is_overrun(job):
        yield Message("replace.order_again")
    if leader and (sides := open_sides(job.drive)):
        yield Message("replace.state_shafts", fields=[f"{side}_shaft" for side in sides])
    if not (job.olds or job.identity.place) and job.drive.axis.installed:
        yield Message("replace.import_it")
    for one, names in job.other_equals.items():
        if names:
            yield Message("replace.also_listed", by=one.listed_by, names=names, duty=one.duty)


def _is_overrun(job: Job) -> bool:
    """The same size of its pattern is too weak by its maker's factor, or by the smooth one."""
    if not job.like:
        return False
    is_ours = our_factor(*job.offered[job.like.model][:2], job.drive)
    least = SMOOTH_FACTOR * (job.drive.running_torque or 0)
    return job.like.rated_torque < least or (job.result.installed.may_fail and not is_ours)


def _about_its_kind(job: Job, leader: Replacement) -> Iterator[str]:
    kinds = {row.kind for row in job.likely()}
    if kinds & SOFT and leader.kind not in SOFT:
        yield Message("replace.stiffer")
    part = job.offered[leader.model][1]
    if leader.fit == "duty" and part.unsuited and leader.kind not in GREASED:
        yield Message("replace.unsuited", reasons=part.unsuited)


def _about_the_element(job: Job) -> Iterator[str]:
    """Whichever of several models it is, its element may be known."""
    spares = {(spare.kind, spare.code) for spare in map(spare_of, job.identity.rows)}
    if len(spares) == 1 and not job.has_duty:
        codes = [code for kind, code in spares if kind == "element"]
        yield from (Message("replace.element_alone", code=code) for code in codes)


def _about_the_room(job: Job, leader: Replacement) -> Iterator[str]:
    if job.is_much_larger(leader):
        yield Message("replace.much_larger")
    elif larger := _passed_over(job, leader):
        yield Message("replace.passed_over", part=full_name(larger))
    gaps = {figures["gap"] for figures in job.checked} if job.olds else {math.nan}
    is_known = job.drive.axis.shaft_gap is not None or not any(map(math.isnan, gaps))
    if leader.fit != "same" and not is_known:
        yield Message("replace.measure_gap" if job.olds else "replace.measure_all")
    elif not job.olds:
        yield Message("replace.compare_first")
    if drops_out(job.offered[leader.model][0]):
        yield Message("replace.drops_out")


def _passed_over(job: Job, leader: Replacement) -> Coupling | None:
    """The size of the old series that passes, but is too large to lead."""
    series = {(row.maker, row.series) for row in ([job.like] if job.like else job.likely())}
    for one in job.result.replacements if leader.fit in ("drop_in", "duty") else ():
        row = job.offered[one.model][0]
        if (row.maker, row.series) in series and one.verdict == "pass":
            return row if job.is_much_larger(one) else None
    return None


def _about_our_factor(job: Job) -> Iterator[str]:
    """Said once: of the old size where that falls short, or else of the part to order."""
    leader, old = job.result.leader, [job.like.model] if job.like else job.result.matches
    short = [m for m in old if any(falls_short(c) for c in job.offered[m][1].checks)]
    models = [*short * (len(short) == len(old)), *([leader.model] if leader else [])]
    said = (our_factor(*job.offered[model][:2], job.drive) for model in models)
    yield from islice(filter(None, said), 1)
    if job.milder and leader is not job.milder and job.milder.verdict == "pass":
        yield Message("replace.if_smooth", factor=SMOOTH_FACTOR, model=job.milder.model)
