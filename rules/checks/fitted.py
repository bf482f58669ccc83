"""Parts as they would be on an axis: cut to the gap, and derated for heat, load and shafts."""

from collections.abc import Callable, Iterator
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...catalog.columns import Sealed, column, frozen
from ...catalog.coupling import Coupling, Steps
from ...catalog.items import spare_key
from ...catalog.parts import Parts
from ...catalog.restrictions import Restriction
from ...catalog.steps import Array, largest_value, last_value, least_value
from ..columns import PartColumns, known, or_else
from ..drive.axis import BORE_SLACK, SIDES
from ..drive.torques import Drives
from ..drive.train import natural_frequency
from ..procedures import METHODS
from ..procedures.method import Method, Sizing, mass_factor
from ..procedures.table import Demands, demands
from .depths import Depths, depths_in
from .shafts import SMALLEST_CERTAIN_BORE

# What a hub holds, as a share of Tn × bore ÷ largest bore, in the weakest of the published tables:
# 0.31 for Miki Pulley's ALS-014-R, and 0.803 for KTR's RADEX-NC 36.
JAW_GRIP, OTHER_GRIP = 0.3, 0.8
# With no maximum torque published, a peak above this many times the rating is certain to fail.
LARGEST_PEAK_RATIO = 3.0


class _Grip(NamedTuple):
    """What one hub holds, in N·m."""

    estimate: Array  # ours, where the maker publishes none; else infinite
    certain: Array
    best: Array


def _derates_by(steps: Steps, method: Method) -> bool:
    return method.heat == steps


def is_keyless(fixing: Array) -> Array:
    return np.asarray((fixing == "clamp") | (fixing == "set_screw") | (fixing == "friction"))


class Fitted(Sealed, PartColumns):
    """The `part` that a rule reads: a configuration as it would be on an axis.

    The columns below depend on the axis. Those in AS_IN_THE_CATALOG are read from `parts` as they
    are. `exact` is for pairs whose figures will be shown.
    """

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

    def _by_method(self, figure: Callable[[Method], float]) -> Array:
        """A figure of each row's own method."""
        ways, way_of = self.parts.grouped(Sizing.of)
        return np.array([figure(METHODS[way.procedure]) for way in ways])[way_of]

    @column
    def _demands(self) -> Demands:
        return demands(self.axis, *self.parts.grouped(Sizing.of), self._exact)

    @column
    def least_design_torque(self) -> Array:
        """Td, or where that is unknown, the least it can be."""
        return np.asarray(self._demands.design_torque)

    @column
    def factor_needs_cylinders(self) -> Array:
        return np.asarray(self._demands.needs_cylinders)

    @column
    def machine_advice(self) -> Array:
        return np.asarray(self._demands.advice)

    @column
    def peak_demand(self) -> Array:
        _, peak, shock, shared, *_ = self._demands
        if shared.any() and known(self.axis.driver_inertia).any():
            share = mass_factor(self.axis.driver_inertia, self.axis.driven_inertia, self.inertia)
            shock = np.where(shared, shock * share, shock)
        # A maker's factors cover a start for the element, but a hub with no key slips at once.
        keyless = is_keyless(self.driven_fixing) | is_keyless(self.driver_fixing)
        start = np.where(keyless, self.axis.starting_peak, np.nan)
        return np.asarray(np.fmax(np.fmax(peak, shock), start))

    @column
    def design_torque(self) -> Array:
        return np.where(self._demands.is_known, self.least_design_torque, np.nan)

    @column
    def _heat(self) -> tuple[Array, Array]:
        """What heat leaves of torque and speed: for certain, and at best."""
        certain = best = np.array(1.0)
        resin = self.parts.has_resin
        for steps in {method.heat for method in METHODS.values()}:
            limits, factors = np.array(steps).T
            if (at := np.searchsorted(limits, self.axis.temperature)).any():
                its = self._by_method(partial(_derates_by, steps))
                certain = np.where(its & (resin != 0), np.append(factors, np.nan)[at], certain)
                best = np.where(its & (resin == 1), np.append(factors, factors[-1])[at], best)
        return certain, best

    @column
    def heat_factor(self) -> Array:
        return np.asarray(self._heat[0])

    @column
    def heat_ceiling(self) -> Array:
        return np.asarray(self._heat[1])

    @column
    def _rated(self) -> tuple[Array, Array]:
        """Tn from the column at or above the radial load."""
        rated, table = self.parts.rated_torque, self.parts.radial_torque
        loaded = self.axis.radial_load > 0
        if not loaded.any():
            return rated, rated
        certain = np.where(loaded & table.present, table.at_or_above(self.axis.radial_load), rated)
        return certain, or_else(certain, table.summary(last_value))

    def _hub_grip(self, side: str) -> _Grip:
        """With the hub filled. A keyed hub with no table is no limit."""
        shaft = getattr(self.axis, f"{side}_shaft")
        fixing, table, smallest, largest = (
            getattr(self.parts, f"{side}_{name}")
            for name in ("fixing", "torque_by_bore", "bore_min", "bore_max")
        )
        estimate = best = np.array(np.inf)
        if (slips := (self.full_grip == 0) & ~table.present & (fixing != "key")).any():
            share = np.where(self.kind == "jaw", JAW_GRIP, OTHER_GRIP) * self.rated_torque
            weakest = or_else(smallest, SMALLEST_CERTAIN_BORE * largest)
            bore = np.minimum(or_else(shaft, weakest), largest)
            estimate = np.where(slips, share * bore / largest, np.inf)
        if not table.present.any():
            return _Grip(estimate, estimate, best)
        holds = table.lower_of_neighbours(shaft, BORE_SLACK)
        least = np.where(known(shaft), holds, table.summary(least_value))
        best = np.fmin(best, np.where(known(shaft), holds, table.summary(largest_value)))
        return _Grip(estimate, np.where(table.present, least, estimate), best)

    @column
    def _hub_grips(self) -> list[_Grip]:
        return [self._hub_grip(side) for side in SIDES]

    @column
    def unpublished_grip(self) -> Array:
        """Of hubs that hold by friction alone. Unknown where the largest bore is."""
        return np.asarray(np.minimum(*(grip.estimate for grip in self._hub_grips)))

    @column
    def whole_grip(self) -> Array:
        return np.asarray(np.minimum(*(grip.certain for grip in self._hub_grips)))

    @column
    def _grip(self) -> tuple[Array, Array]:
        """What the weaker hub holds: for certain, and at best."""
        axis, certain = self.axis, self.whole_grip
        stated = (
            known(axis.shaft_gap)
            | known(axis.driver_shaft_length)
            | known(axis.driven_shaft_length)
        )
        if stated.any() and self.slides_on.any():
            for grip, depth in zip(self._hub_grips, self.depths[:2], strict=True):
                whole = np.where(np.isinf(grip.certain), self.rated_torque, grip.certain)
                share = np.maximum(depth, 0) / self.hub_length
                certain = np.where(share < 1, np.minimum(certain, whole * share), certain)
        return certain, np.minimum(*(grip.best for grip in self._hub_grips))

    @column
    def rating_under_load(self) -> Array:
        return np.asarray(self._rated[0])

    @column
    def grip(self) -> Array:
        return np.asarray(self._grip[0])

    @column
    def grip_is_open(self) -> Array:
        """What a hub holds depends on a shaft that was not given."""
        driver, driven = (
            getattr(self.parts, f"{side}_torque_by_bore").present
            & ~known(getattr(self.axis, f"{side}_shaft"))
            for side in SIDES
        )
        return np.asarray(driver | driven)

    @column
    def torque_capacity(self) -> Array:
        """Tn after heat, radial load and what the hubs hold."""
        return np.asarray(np.minimum(self._rated[0] * self.heat_factor, self._grip[0]))

    @column
    def torque_ceiling(self) -> Array:
        return np.asarray(np.minimum(self._rated[1] * self.heat_ceiling, self._grip[1]))

    @column
    def peak_within_rating(self) -> Array:
        return np.asarray(self._by_method(lambda m: m.peak_within_rating) == 1)

    @column
    def peak_capacity(self) -> Array:
        rated = self.parts.rated_torque
        unpublished = rated * self._by_method(lambda m: m.peak_rating)
        most = np.where(self.peak_within_rating, rated, or_else(self.parts.max_torque, unpublished))
        # No maker gives a maximum torque under radial load, so the derated Tn is all that is known.
        most = np.where(self._rated[0] == rated, most, self._rated[0])
        return np.asarray(np.minimum(most * self.heat_factor, self._grip[0]))

    @column
    def peak_ceiling(self) -> Array:
        published = np.where(
            self._rated[1] == self.parts.rated_torque, self.parts.max_torque, np.nan
        )
        most = or_else(
            published, np.fmin(LARGEST_PEAK_RATIO * self._rated[1], self.parts.max_torque)
        )
        return np.asarray(np.minimum(most * self.heat_ceiling, self._grip[1]))


AS_IN_THE_CATALOG = sorted(
    {*PartColumns.__annotations__, *Coupling.model_fields} - {*vars(Fitted), "axis", "shape"}
)
for _name in AS_IN_THE_CATALOG:
    setattr(Fitted, _name, property(attrgetter(f"parts.{_name}")))
