"""A quick way to rule out most parts before the rules run.

Each comparison here is one that a built-in rule is certain to fail, so no verdict changes.
"""

from collections.abc import Iterator

import numpy as np

from ..catalog.parts import Parts
from ..catalog.steps import Array
from .checks.alignment import OPERATING_SHARE
from .checks.shafts import LARGEST_LIKELY_BORE
from .columns import known, or_else
from .drive.axis import BORE_SLACK, MISALIGNMENTS, SIDES
from .drive.torques import Drives

# The comparisons are in single precision, which is faster. This leaves room for its rounding.
_ROOM = 1e-5


def _limits(axis: Drives, part: Parts) -> Iterator[tuple[str, Array, Array]]:
    """A rule's id, a figure of each axis, and for each part the most that this may be."""
    yield "torque", axis.running_torque, part.rated_torque
    for side in SIDES:
        shaft, largest = getattr(axis, f"{side}_shaft"), getattr(part, f"{side}_bore_max")
        yield "bore", shaft - BORE_SLACK, or_else(largest, LARGEST_LIKELY_BORE * part.diameter)
        yield "bore", -shaft - BORE_SLACK, -getattr(part, f"{side}_bore_min")
    yield "speed", axis.top_speed, part.max_speed
    yield "backlash", axis.zero_backlash, part.zero_backlash
    is_cut = known(part.cut_min)  # Its length and its offset depend on the gap.
    yield "shaft_gap", axis.shaft_gap, np.where(is_cut, np.nan, part.length + part.extra_length)
    share = np.where(axis.misalignment == "in_service", 1.0, OPERATING_SHARE)
    for kind in MISALIGNMENTS:
        allowed = getattr(part, kind)
        yield (
            kind,
            getattr(axis, kind) / share,
            np.where(is_cut & (kind == "parallel"), np.nan, allowed),
        )


def ruled_out(axis: Drives, part: Parts) -> Iterator[tuple[str, Array]]:
    """Each rule's id, and where it fails for certain on a grid. An axis with waivers is spared."""
    for rule, demand, capacity in _limits(axis, part):
        if known(demand).any():
            least = np.where(axis.has_waivers == 1, np.nan, demand - _ROOM * np.abs(demand))
            yield rule, least.astype(np.float32) > capacity.astype(np.float32)


def screened(axis: Drives, part: Parts) -> Array:
    """Where a pairing of the grid may still pass, or be unknown."""
    failing = np.zeros((len(axis), len(part)), dtype=bool)
    for _, fails in ruled_out(axis, part):
        failing |= fails
    return ~failing
