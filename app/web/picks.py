"""The other builds that a search found, and the parts of one that is picked."""

from typing import NamedTuple

from ...quantities.errors import refuse
from ...rules.house import HouseRules
from ...solver.machine.build import Alternative, Build, Review
from .. import api
from ..reports.drawings.pareto import is_chosen, pareto_key
from .jobs import Job


class Pick(NamedTuple):
    key: str
    build: Alternative
    rank: int | None  # among the next best, where the best is 1; None on the trade-off
    is_best: bool


def picks(build: Build) -> dict[str, Pick]:
    found = [
        Pick(pareto_key(number), other, None, is_chosen(other, build))
        for number, other in enumerate(build.pareto, 1)
    ]
    found += (
        Pick(f"next-{number}", other, number + 1, False)
        for number, other in enumerate(build.alternatives, 1)
    )
    return {pick.key: pick for pick in found}


def picked(job: Job, key: str | None, rules: HouseRules) -> Review:
    """The job's best build, or the one with that key, checked as parts already chosen are."""
    build = job.build()
    if not key:
        return build
    if not (pick := picks(build).get(key)):
        raise refuse("build", key, "is not a build of this job; write it like pareto-1 or next-2")
    if pick.is_best:
        return build
    codes = pick.build.order_codes
    axes = tuple(axis.model_copy(update={"part": codes[axis.name]}) for axis in job.machine.axes)
    review = api.check(job.machine.model_copy(update={"axes": axes}), job.catalog, rules=rules)
    review.objective = build.objective
    return review
