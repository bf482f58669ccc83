"""A part's dimensions and dynamics on an axis: with its hubs, and cut to the shaft gap."""

from collections.abc import Iterator
from operator import attrgetter

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.columns import Sealed, column, frozen
from ...catalog.arrays.parts import Parts
from ...catalog.ordering.items import spare_key
from ...catalog.restrictions import Restriction
from ..columns import PartColumns, known, or_else
from ..drive.torques import Drives
from ..drive.train import natural_frequency
from .depths import Depths, depths_in


def is_keyless(fixing: Array) -> Array:
    return np.asarray((fixing == "clamp") | (fixing == "set_screw") | (fixing == "friction"))


class Shaped(Sealed, PartColumns):
    """The half of Fitted that does not depend on the duty."""

    axis: Drives
    parts: Parts
    _exact: bool

    def __init__(self, axis: Drives, parts: Parts, exact: bool = False) -> None:
        shape = np.broadcast_shapes(axis.index.shape, parts.index.shape)
        vars(self).update(axis=axis, parts=parts, shape=shape, _exact=exact)

    def restrictions_made(self) -> Iterator[tuple[Restriction, Array]]:
        return ((one, has_it[self.parts.index]) for one, has_it in self.parts.restricted.items())

    @column
    def fixing(self) -> Array:
        """That of the driver's hub, as is `bush`."""
        return np.asarray(self.parts.driver_fixing)

    @column
    def bush(self) -> Array:
        return np.asarray(self.parts.driver_bush)

    @column
    def spare(self) -> Array:
        keys, key_of = self.parts.grouped(spare_key)
        return np.asarray(np.array(keys, dtype=str)[key_of])

    @column
    def bore_min(self) -> Array:
        return np.asarray(np.maximum(self.parts.driver_bore_min, self.parts.driven_bore_min))

    @column
    def bore_max(self) -> Array:
        return np.asarray(np.minimum(self.parts.driver_bore_max, self.parts.driven_bore_max))

    @column
    def hub_length(self) -> Array:
        return np.asarray(np.minimum(self.parts.driver_hub_length, self.parts.driven_hub_length))

    @column
    def is_cut(self) -> Array:
        """The spacer or tube is made to suit the shaft gap."""
        return known(self.parts.cut_min)

    @column
    def _stretch(self) -> Array | float:
        """How much longer than its row a cut part is."""
        if not self.is_cut.any():
            return 0.0
        return np.where(self.is_cut, self.axis.shaft_gap - self.parts.gap, 0.0)

    @column
    def _tube(self) -> Array:
        # A spacer shorter than its row's keeps the row's figures, which err heavy and soft.
        return np.asarray(np.maximum(self._stretch, 0.0))

    @column
    def gap(self) -> Array:
        """The shaft gap that the part is made for."""
        return np.asarray(self.standard_gap + self._stretch)

    @column
    def standard_gap(self) -> Array:
        return np.asarray(self.parts.gap + self.parts.extra_gap)

    @column
    def body_diameter(self) -> Array:
        return np.asarray(self.parts.diameter)

    @column
    def length(self) -> Array:
        return np.asarray(self.parts.length + self.parts.extra_length + self._stretch)

    @column
    def diameter(self) -> Array:
        return or_else(self.parts.swing_diameter, self.parts.diameter)

    @column
    def mass(self) -> Array:
        parts = self.parts
        return np.asarray(parts.mass + self._tube * parts.mass_per_mm)

    @column
    def inertia(self) -> Array:
        parts = self.parts
        return np.asarray(parts.inertia + self._tube * parts.inertia_per_mm)

    @column
    def stiffness(self) -> Array:
        own = self.parts.stiffness
        return np.asarray(own / (1 + own * self._tube * self.parts.compliance_per_mm))

    @column
    def element_span(self) -> Array:
        """D − G, the distance between two flexing elements. One element has none."""
        span = self.parts.element_span
        return np.asarray(np.maximum(span + (span > 0) * self._stretch, 0.0))

    @column
    def parallel(self) -> Array:
        if not self.is_cut.any():
            return np.asarray(self.parts.parallel)
        derived = self.element_span * np.tan(np.radians(self.parts.angular))
        return np.asarray(
            np.where(self.is_cut & known(self.parts.element_span), derived, self.parts.parallel)
        )

    @column
    def slides_on(self) -> Array:
        """Its hubs clamp the shafts, and its maker fixes no gap or depth of its own."""
        parts = self.parts
        clamps = is_keyless(parts.driver_fixing) & is_keyless(parts.driven_fixing)
        fixed = (
            self.is_cut | known(parts.projection) | known(parts.insertion) | (parts.needs_gap == 1)
        )
        return np.asarray(clamps & ~fixed & known(self.hub_length + parts.gap))

    @column
    def depths(self) -> Depths:
        return Depths(*map(frozen, depths_in(self)))

    driver_depth = property(attrgetter("depths.driver"))
    driven_depth = property(attrgetter("depths.driven"))
    shortest_gap = property(attrgetter("depths.shortest_gap"))
    shortest_possible_gap = property(attrgetter("depths.shortest_possible"))

    @column
    def drive_stiffness(self) -> Array:
        """The coupling in series with what it drives."""
        return np.asarray(1 / (1 / self.stiffness + or_else(1 / self.axis.driven_stiffness, 0.0)))

    @column
    def frequency(self) -> Array:
        axis = self.axis
        return natural_frequency(
            self.drive_stiffness, axis.driver_inertia, axis.driven_inertia, self.inertia
        )

    @column
    def lowest_drive_stiffness(self) -> Array:
        """The drive's stiffness with an elastomer at light load."""
        softer = or_else(1 / self.parts.stiffness_min - 1 / self.parts.stiffness, 0.0)
        return np.asarray(1 / (1 / self.drive_stiffness + softer))

    @column
    def lowest_frequency(self) -> Array:
        return np.asarray(
            self.frequency * np.sqrt(self.lowest_drive_stiffness / self.drive_stiffness)
        )

    @column
    def wind_up(self) -> Array:
        return np.asarray(np.degrees(self.axis.twisting_torque / self.lowest_drive_stiffness))
