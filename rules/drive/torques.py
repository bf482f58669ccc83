"""An axis with its torques, shafts and duty worked out, alone or as numpy columns."""

from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.columns import Columns, as_column, is_text
from ...catalog.trade.applications import always_pounds, has_pistons
from ...catalog.trade.frames import frame_shafts
from ..columns import AxisColumns
from .axis import Axis, DriveClass, Load, Motor, torque_from_power
from .measured import angle_of, offsets_of
from .train import before_gear, driver_inertia, feed_of, travel_of

PEAK_OVER_RUNNING = 3.0
DIRECT_ON_LINE = ("induction", "dc")
SERVOS = ("servo", "brushless")
# Nameplate torque and power differ by rounding. More than this is a disagreement.
AGREEMENT = 0.03
SMALL_MOTOR = 7.5  # kW, up to which Rathi puts a fan in its lightest class


class Duty(NamedTuple):
    """What the makers' factors depend on."""

    motor: Motor
    load: Load
    hours_per_day: float
    starts_per_hour: float
    application: str | None
    cylinders: int | None
    stated_load: Load | None  # `load` has a default, and is raised for an engine
    small_motor: bool  # of at most 7.5 kW
    start_is_stated: bool  # the peak and the inertias of both sides are

    @property
    def positions(self) -> bool:
        """Servos and steppers are sized on their peak."""
        return self.motor in (*SERVOS, "stepper")


class Drive:
    """What follows from an axis before any coupling is looked at. All of it is at the coupling."""

    def __init__(self, axis: Axis) -> None:
        self.axis = axis
        self.feed = feed = feed_of(axis)
        self.driver_inertia = driver_inertia(axis)
        self.driven_inertia = feed and feed.driven_inertia
        self.driven_stiffness = feed and feed.driven_stiffness
        power = axis.power or (axis.torque or 0) * (axis.speed or 0) / torque_from_power(1, 1)
        heavy = axis.motor == "engine" and axis.load != "impact"
        self.duty = Duty(
            axis.motor,
            "large" if heavy else axis.load,
            axis.hours_per_day,
            axis.starts_per_hour,
            axis.application,
            axis.cylinders,
            axis.load if "load" in axis.model_fields_set else None,
            small_motor=0 < power <= SMALL_MOTOR,
            start_is_stated=bool(axis.peak_torque and self.driver_inertia and self.driven_inertia),
        )
        # Servos and steppers reverse anyway, and their factors allow for it.
        self.reverses = axis.reversing and not self.duty.positions
        self.has_pistons = has_pistons(axis.application)
        self.zero_backlash = (
            self.duty.positions if axis.zero_backlash is None else axis.zero_backlash
        )
        self.usual_class = _usual_class(axis, self.duty)
        self.drive_class = axis.drive_class or self.usual_class
        self.offsets = offsets_of(axis)
        self.parallel, self.angular = self.offsets and max(self.offsets), angle_of(axis)
        self.has_waivers = bool(axis.waive)
        self.names_a_maker = bool(axis.makers)
        self.names_a_sort = bool(axis.kinds or axis.series or axis.fixing)
        travel = travel_of(axis)
        self.travel = travel and travel / before_gear(axis)  # mm for one turn of the coupling
        self._work_out_torques()
        self._work_out_twist()
        self._work_out_speeds()

        self.sized: dict[object, tuple[float, ...]] = {}  # what each way of sizing asks, once known
        self.frame_shafts: tuple[float, ...] = ()
        if axis.frame and axis.coupling_at != "output":
            self.frame_shafts = frame_shafts(axis.frame, axis.speed or axis.max_speed, axis.poles)
        self.driver_shaft = axis.driver_shaft or min(self.frame_shafts, default=None)
        self.driver_shaft_in_doubt = not axis.driver_shaft and len(self.frame_shafts) > 1

    @property
    def proportions(self) -> tuple[object, ...]:
        """All that a sizing method may read, with the torques as multiples of the base torque."""
        axis, base = self.axis, self.base_torque or 1.0
        return (
            self.duty,
            axis.temperature,
            axis.service_factor,
            axis.procedure,
            self.reverses,
            not self.driven_inertia,
            not self.base_torque,
            (self.running_torque or 0) / base,
            (self.peak_torque or 0) / base,
            (self.stated_peak or 0) / base,
            (self.starting_peak or 0) / base,
            self.unstated_peak / base,
            self.least_peak / base,
        )

    def _work_out_torques(self) -> None:
        """The motor's own, and the move's where those are larger."""
        axis, feed, ratio = self.axis, self.feed, self.axis.behind_gear
        steady, move = (feed.steady_torque or 0, feed.move_torque or 0) if feed else (0, 0)
        rated, stated = _rated_torque(axis) * ratio, (axis.peak_torque or 0) * ratio
        self.rated_torque = rated  # the motor's; 0 if it is not given
        self.least_peak = (axis.least_peak_torque or 0) * ratio
        times = 1.0 if axis.motor == "stepper" else PEAK_OVER_RUNNING
        if self.least_peak > (stated or times * (rated or steady)):
            stated = self.least_peak
        self.motor_peak_is_stated = bool(stated)
        # With no running torque, a motor that is sized on it may run at its peak.
        unrated = 0 if self.duty.positions else stated or (0 if steady else move)
        running = max(rated or unrated, steady)
        self.running_torque = running or None
        self.stated_peak = max(stated, move, running) if stated or move else None
        usual = {"stepper": 1.0, **dict.fromkeys(SERVOS, PEAK_OVER_RUNNING)}.get(axis.motor, 0)
        # What the motor itself can give, as stated or as is usual for its kind.
        self.motor_peak = stated or usual * rated or None
        peak = max(self.motor_peak or 0, self.stated_peak or 0)
        self.peak_torque = max(peak, running) if peak else None
        self.base_torque = (self.peak_torque if self.duty.positions else running) or 0.0
        # Three times its rating, for a motor whose peak is neither stated nor usual for its kind.
        self.unstated_peak = (
            0 if self.motor_peak else PEAK_OVER_RUNNING * (rated if move else running)
        )
        direct = axis.motor in DIRECT_ON_LINE and not axis.service_factor
        self.starting_peak = (direct and self.unstated_peak) or None
        # Power ÷ speed is far below what a stepper gives when it is slow.
        self.lacks_holding_torque = axis.motor == "stepper" and not (axis.torque or stated or move)

    def _work_out_twist(self) -> None:
        """The torque at which the wind-up is given: the peak, which may be that of a start."""
        start = self.unstated_peak if self.axis.motor in DIRECT_ON_LINE else 0
        peak = max(self.peak_torque or 0, start)
        self.twisting_torque = max(peak, self.running_torque or 0) or None
        self.twists_at_peak = bool(peak)

    def _work_out_speeds(self) -> None:
        axis, ratio = self.axis, self.axis.behind_gear
        running = [speed / ratio for speed in axis.motor_speeds or ()]
        running += [self.feed.speed] if self.feed and self.feed.speed else []
        self.top_speed = max((axis.max_speed or 0) / ratio, *running, 0) or None
        # With only its highest speed known, it may run at any below that.
        self.lowest_speed = min(running, default=0.0)
        # A four-stroke engine fires each cylinder every second turn.
        fires = axis.cylinders and axis.motor == "engine"
        self.firings_per_turn = (axis.cylinders or 0) / 2 * ratio if fires else None


def _usual_class(axis: Axis, duty: Duty) -> DriveClass:
    if axis.motor == "encoder":
        return "instrument"
    if duty.positions:
        return "motion"
    shocks = always_pounds(axis.application) or duty.load in ("large", "impact")
    return "shock" if shocks else "power"


def _rated_torque(axis: Axis) -> float:
    """At the motor; 0 if it is not given."""
    from_power = axis.torque_of_power or 0.0
    return (
        axis.torque if axis.torque and from_power <= axis.torque * (1 + AGREEMENT) else from_power
    )


class Drives(Columns, AxisColumns):
    """Any field of Axis or attribute of Drive as a column."""

    @property
    def drives(self) -> Sequence[Drive]:
        """All of them, which `index` points into."""
        return self._items

    def waives(self, rule: str) -> Array:
        if rule not in self.whole._waived:
            return np.zeros((1,) * self.index.ndim, dtype=bool)
        return np.asarray(self.whole._waived[rule][self.index])

    def scaled_from(self) -> tuple[Array, Array]:
        """For each of these, the first drive with the same proportions, and its size against
        that."""
        first, scale = self.whole._scaled
        return first[self.index], scale[self.index]

    @cached_property
    def _scaled(self) -> tuple[Array, Array]:
        firsts: dict[object, int] = {}
        first = np.array([firsts.setdefault(d.proportions, at) for at, d in enumerate(self.drives)])
        size = np.where(self.base_torque > 0, self.base_torque, 1.0)
        return first, size / size[first]

    @cached_property
    def _waived(self) -> dict[str, Array]:
        rules = {rule for drive in self.drives for rule in drive.axis.waive}
        return {rule: np.array([rule in d.axis.waive for d in self.drives]) for rule in rules}

    def _build(self, name: str) -> Array:
        if hasattr(self.drives[0], name):
            values = list(map(attrgetter(name), self.drives))
            return as_column(values, isinstance(values[0], str))
        if name not in Axis.model_fields:
            raise AttributeError(f"axes have no column {name!r}; see docs/extending.md")
        return as_column(list(map(attrgetter(f"axis.{name}"), self.drives)), is_text(Axis, name))
