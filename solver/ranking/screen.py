"""A quick way to rule out most parts before the rules run.

Each comparison here is one that a built-in rule makes too, so no verdict changes.
"""

from collections.abc import Iterator

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...catalog.configuration import GAP_TOLERANCE
from ...rules.checks.alignment import OPERATING_SHARE
from ...rules.checks.shafts import LARGEST_LIKELY_BORE
from ...rules.columns import known, or_else
from ...rules.drive.axis import BORE_SLACK, MISALIGNMENTS, SIDES
from ...rules.drive.torques import Drives
from ...rules.fitted.part import SMALLEST_CERTAIN_BORE
from ...rules.fitted.shape import is_keyless

# The comparisons are in single precision, which is faster. This leaves room for its rounding.
_ROOM = 1e-5


_Limits = Iterator[tuple[str, Array, Array]]


def _limits(axis: Drives, part: Parts) -> _Limits:
    """A rule's id, a figure of each axis, and for each part the most that this may be."""
    yield "torque", axis.running_torque, part.rated_torque
    for side in SIDES:
        shaft, largest = getattr(axis, f"{side}_shaft"), getattr(part, f"{side}_bore_max")
        yield "bore", shaft - BORE_SLACK, or_else(largest, LARGEST_LIKELY_BORE * part.diameter)
        yield "bore", -shaft - BORE_SLACK, -getattr(part, f"{side}_bore_min")
    yield "speed", axis.top_speed, part.max_speed
    yield "backlash", np.where(axis.zero_backlash == 1, 1.0, np.nan), part.zero_backlash
    is_cut = known(part.cut_min)  # Its length and its offset depend on the gap.
    is_keyed = ~is_keyless(part.driver_fixing)  # A shaft need not fill a hub that clamps it.
    longest = np.where(is_keyed, part.gap + part.extra_gap + GAP_TOLERANCE, np.nan)
    longest = or_else(part.consult_max, np.where(is_cut, part.cut_max, longest))
    whole = np.where(is_cut | (known(part.gap) & is_keyed), np.nan, part.length + part.extra_length)
    yield "shaft_gap", axis.shaft_gap, or_else(or_else(longest, whole), np.inf)
    share = np.where(axis.misalignment == "in_service", 1.0, OPERATING_SHARE)
    for kind in MISALIGNMENTS:
        stated = np.where(getattr(axis, kind) > 0, getattr(axis, kind) / share, np.nan)
        yield kind, stated, np.where(is_cut & (kind == "parallel"), np.inf, getattr(part, kind))


def _limits_of_a_pass(axis: Drives, part: Parts) -> _Limits:
    """Tighter ones, beyond which a pairing is at best unknown."""
    for rule, demand, capacity in _limits(axis, part):
        if rule != "bore":  # The figure must be published.
            capacity = or_else(capacity, -np.inf)
        yield rule, demand, capacity
    for side in SIDES:
        is_open = (
            ~known(getattr(part, f"{side}_bore_min")) & ~getattr(part, f"{side}_bores").present
        )
        least = SMALLEST_CERTAIN_BORE * or_else(getattr(part, f"{side}_bore_max"), np.inf)
        yield "bore", -getattr(axis, f"{side}_shaft"), np.where(is_open, -least, np.nan)
    fixed = or_else(part.gap + part.extra_gap - or_else(2 * part.projection, GAP_TOLERANCE), np.inf)
    shortest = np.where(is_keyless(part.driver_fixing), np.nan, fixed)
    yield "shaft_gap", -axis.shaft_gap, -or_else(part.cut_min, shortest)


def ruled_out(axis: Drives, part: Parts, passing: bool = False) -> Iterator[tuple[str, Array]]:
    """Each rule's id, and where on a grid it fails for certain, or with `passing` cannot pass.

    An axis with waivers is spared.
    """
    for rule, demand, capacity in (_limits_of_a_pass if passing else _limits)(axis, part):
        if known(demand).any():
            least = np.where(axis.has_waivers == 1, np.nan, demand - _ROOM * np.abs(demand))
            yield rule, least.astype(np.float32) > capacity.astype(np.float32)


def screened(axis: Drives, part: Parts, passing: bool = False) -> Array:
    """Where a pairing of the grid may still be unknown or pass, or with `passing` may pass."""
    failing = np.zeros((len(axis), len(part)), dtype=bool)
    for _, fails in ruled_out(axis, part, passing):
        failing |= fails
    return ~failing
