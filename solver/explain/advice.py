"""Advice for an axis that nothing passes on, beyond the changes that work."""

from collections.abc import Iterator

import numpy as np

from ...catalog.restrictions import Restriction
from ...rules.drive.torques import Drive
from ...rules.fitted.part import Fitted
from ..ranking.ranker import Ranker
from .reasons import say
from .shortfalls import Shortfalls


def advice_on(ranker: Ranker, drive: Drive, gaps: Shortfalls) -> Iterator[str]:
    axis, part = drive.axis, gaps.part
    wanted = ranker.offers.wanted(axis)
    if axis.shaft_gap is None and wanted.any() and part.is_cut[wanted].all():
        yield say("made_to_length")
    if "beam" in axis.kinds and ranker.catalog.ranges:
        yield say("few_beams")
    if drive.parallel is None and wanted.any() and (part.is_single_disc[wanted] == 1).all():
        yield say("single_discs")
    span = 1 << [rule.id for rule in ranker.rules].index("span")
    told: dict[str, None] = {}
    for at in np.flatnonzero((gaps.missed == span) & bool(axis.shaft_gap)).tolist():
        told |= {line.text: None for line in _makers_advice(part, at, "no_span")}
    for maker in sorted(set(part.maker.tolist())):  # A maker may make larger sizes to order.
        at = int(np.where(part.maker == maker, part.rated_torque, 0).argmax())
        for line in _makers_advice(part, at, "no_size"):
            if part.rated_torque[at] < part.least_design_torque[0, at] <= line.figure:
                told[line.text] = None
    yield from told


def _makers_advice(part: Fitted, at: int, when: str) -> list[Restriction]:
    return [line for line in part.parts.configurations[at].row.restrictions if line.when == when]
