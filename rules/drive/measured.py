"""The offset and angle of two shafts, from readings in two planes and from thermal growth."""

import math
from typing import NamedTuple

from .axis import Axis

# The fields that give an offset or an angle as measured, in place of `parallel` and `angular`.
READINGS = {
    "parallel": ("vertical_offset", "horizontal_offset"),
    "angular": ("vertical_angle", "horizontal_angle"),
}


class Offsets(NamedTuple):
    cold: float
    hot: float


def rise_of(axis: Axis) -> float:
    """How much more the driver's shaft rises from cold to hot than the driven one, in mm."""
    return (axis.driver_growth or 0) - (axis.driven_growth or 0)


def offsets_of(axis: Axis) -> Offsets | None:
    """In mm. A plane that is left out counts as 0, and a `parallel` as being the worse way round.

    >>> offsets_of(Axis(torque=1, vertical_offset=-0.3, horizontal_offset=0.4, driver_growth=0.3))
    Offsets(cold=0.5, hot=0.4)
    """
    rise = rise_of(axis)
    if axis.parallel is not None:
        return Offsets(axis.parallel, axis.parallel + abs(rise))
    if axis.vertical_offset is None and axis.horizontal_offset is None:
        return None
    vertical, sideways = axis.vertical_offset or 0, axis.horizontal_offset or 0
    when_hot = round(vertical + rise, 12)  # A growth that cancels the offset leaves exactly 0.
    return Offsets(math.hypot(vertical, sideways), math.hypot(when_hot, sideways))


def angle_of(axis: Axis) -> float | None:
    """In degrees."""
    if axis.vertical_angle is None and axis.horizontal_angle is None:
        return axis.angular
    return math.hypot(axis.vertical_angle or 0, axis.horizontal_angle or 0)
