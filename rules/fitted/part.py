"""What is asked of a part on an axis, and what it can carry after heat, load and its hubs."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.columns import column
from ...catalog.arrays.steps import largest_value, last_value, least_value
from ...catalog.coupling import Coupling, Steps
from ..columns import PartColumns, known, or_else
from ..drive.axis import BORE_SLACK, SIDES
from ..procedures import METHODS
from ..procedures.method import Method, Sizing, mass_factor
from ..procedures.table import Demands, demands
from .shape import Shaped, is_keyless

SMALLEST_CERTAIN_BORE = 0.5  # of the largest; Daido's rough bores are 0.24 to 0.47 of it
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


class Fitted(Shaped):
    """The `part` that a rule reads: a configuration as it would be on an axis.

    The columns here and in Shaped depend on the axis. Those in AS_IN_THE_CATALOG are read from
    `parts` as they are. `exact` is for pairs whose figures will be shown.
    """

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
    {*PartColumns.__annotations__, *Coupling.model_fields}
    - {*vars(Fitted), *vars(Shaped), "axis", "shape"}
)
for _name in AS_IN_THE_CATALOG:
    setattr(Fitted, _name, property(attrgetter(f"parts.{_name}")))
