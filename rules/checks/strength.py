"""Rules on what a coupling can carry."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.steps import last_key
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import MOVE, torque_from_power
from ..fitted.depths import SHAFT_LENGTHS
from ..rule import OUR_READING, ROW, Cause, Conditions, Holds, Limit, at_most, given, rule

_TORQUE = ("torque", "peak_torque", "power", *MOVE)
_DUTY = ("service_factor", "load", "reversing", "hours_per_day", "starts_per_hour")
_DERATING = (
    "temperature",
    "radial_load",
    "driver_shaft",
    "driven_shaft",
    "shaft_gap",
    *SHAFT_LENGTHS,
)

USUAL_TEMPERATURES = (-20.0, 100.0)
HOTTEST_RESIN = 80.0  # °C, where the lowest published range ends

# Above both of these, a coupling is engineered for its train. The thresholds are ours.
HIGH_POWER, HIGH_SPEED = 750.0, 3600.0  # kW, rpm


def _heat(part: PartColumns) -> Cause:
    detail = "lowered for the heat on a resin or rubber element"
    return Cause(~(part.heat_factor >= 1), detail, "GMT couplings catalog, factor for heat")


def _sets(grip: Array, capacity: Array) -> Array:
    """This grip is the lowest limit, or it is why the capacity is not known."""
    return np.asarray((grip <= capacity) | ~known(grip))


def _deratings(demand: Array, capacity: Array, part: PartColumns) -> Iterator[Cause]:
    """Why a torque capacity is below the printed one."""
    by_hub = _sets(part.grip, capacity)
    shallow = by_hub & (part.grip < part.whole_grip)
    yield Cause(shallow, "the hub holds less, as the shaft does not fill it", OUR_READING)
    by_hub = by_hub & ~shallow
    unpublished = _sets(part.unpublished_grip, capacity)
    yield Cause(
        unpublished & at_most(demand, capacity),
        "our estimate of the hub's grip, as none is published",
        OUR_READING,
    )
    yield Cause(
        unpublished & ~at_most(demand, capacity),
        "our estimate of the hub's grip",
        OUR_READING,
        "part.torque_by_bore",
    )
    by_table = by_hub & ~unpublished
    yield Cause(
        by_table & ~part.grip_is_open, "what the hub holds on this shaft", "", "part.torque_by_bore"
    )
    for side in ("driver", "driven"):
        open_bore = getattr(part, f"{side}_torque_by_bore").present
        lacking = by_table & open_bore & ~known(getattr(part.axis, f"{side}_shaft"))
        yield Cause(lacking, f"on the weakest {side} bore", "", f"axis.{side}_shaft")
    yield _heat(part)._replace(where=~by_hub & _heat(part).where)
    yield Cause(~by_hub & ~(part.rating_under_load >= part.rated_torque), "under the radial load")


@rule(
    "Design torque",
    unit="N·m",
    source=ROW,
    inputs=(*_TORQUE, *_DUTY, *_DERATING),
    asked=lambda axis, part: axis.base_torque > 0,
    needs="carries {base_torque} times its service factor",
)
def torque(axis: AxisColumns, part: PartColumns) -> Conditions:
    """The design torque is at most the rated torque, after heat, radial load and what the hub holds
    on the weaker shaft. Between listed bores the lower figure counts. Where a shipped row does not
    publish what its clamp, cone or set screw holds, Tn × bore ÷ largest bore × 0.8 is certain (0.3
    for a jaw), and the rest up to Tn unknown. A hub that its shaft does not fill holds in
    proportion to the length inside it."""
    demand, capacity = part.least_design_torque, part.torque_capacity
    yield Limit(
        demand,
        capacity,
        ceiling=part.torque_ceiling,
        printed=part.rated_torque,
        causes=lambda: _deratings(demand, capacity, part),
    )
    open_factor, by_engine = ~known(part.design_torque), part.factor_needs_cylinders
    detail = "the maker's factors do not cover this duty: ask it for a service factor"
    yield Holds(
        False, detail, when=open_factor & ~by_engine, known=False, missing="axis.service_factor"
    )
    detail = "the maker's factor depends on the engine's cylinders"
    yield Holds(False, detail, when=by_engine, known=False, missing="axis.cylinders")


@rule(
    "Holding torque",
    source="GMT couplings catalog, notes on motors",
    inputs=("torque", "peak_torque"),
    applies=lambda axis, part: axis.lacks_holding_torque == 1,
    needs="can be sized for a stepper without its holding torque",
)
def holding_torque(axis: AxisColumns, part: PartColumns) -> Holds:
    """A stepper given by its power alone is unknown: when slow, it gives far more than power ÷
    speed."""
    return Holds(False, "power ÷ speed is far below it", known=False, missing="axis.torque")


@rule(
    "Peak torque",
    unit="N·m",
    source=ROW,
    inputs=("peak_torque", "torque", "power", *MOVE, *_DERATING),
    asked=lambda axis, part: known(part.peak_demand),
    needs="takes a peak of {peak_torque}",
)
def peak_torque(axis: AxisColumns, part: PartColumns) -> Limit:
    """A stated peak, or one that the sizing method assumes, is at most the maximum torque, derated
    in the same way. Where none is published, a peak up to the rated torque passes (twice that for
    GMT), and one up to three times the rated torque is unknown. On clamp, set-screw and friction
    hubs, a direct start is checked under every method."""
    peak, capacity = or_else(part.peak_demand, axis.peak_torque), part.peak_capacity

    def causes() -> Iterator[Cause]:
        yield from _deratings(peak, capacity, part)
        by_rating = part.grip > capacity
        rare = by_rating & part.peak_within_rating & known(part.max_torque)
        yield Cause(rare, "the maker allows more than the rating only for rare peaks")
        detail = "the rating stands in for the maximum"
        yield Cause(by_rating & ~known(part.max_torque), detail, OUR_READING, "part.max_torque")

    return Limit(peak, capacity, ceiling=part.peak_ceiling, printed=part.max_torque, causes=causes)


@rule(
    "Speed",
    unit="rpm",
    source=ROW,
    inputs=("max_speed", "speed", "feed_rate", "temperature"),
    asked=given("top_speed"),
    needs="runs at {top_speed}",
)
def speed(axis: AxisColumns, part: PartColumns) -> Limit:
    """The highest speed is at most the row's limit, which heat lowers for a resin spacer."""
    limit = part.max_speed
    return Limit(
        axis.top_speed,
        limit * part.heat_factor,
        ceiling=limit * part.heat_ceiling,
        missing="part.max_speed",
        printed=limit,
        causes=lambda: [_heat(part)],
    )


@rule(
    "High-speed train",
    source=OUR_READING,
    inputs=("max_speed", "speed", "power", "torque"),
    applies=lambda axis, part: (axis.top_speed > HIGH_SPEED) & (_power(axis) > HIGH_POWER),
    needs="is a catalog part for this power at {top_speed}",
)
def high_speed_train(axis: AxisColumns, part: PartColumns) -> Holds:
    """Above 750 kW and 3,600 rpm together, every part is unknown: such couplings are engineered and
    balanced for their train. The thresholds are ours."""
    return Holds(
        False, "at this power and speed a coupling is engineered for its train", known=False
    )


def _power(axis: AxisColumns) -> Array:
    """In kW: as stated, else the running torque at the highest speed."""
    return or_else(axis.power, axis.running_torque * axis.top_speed / torque_from_power(1, 1))


@rule(
    "Radial load",
    unit="N",
    source="Daido FORM-FLEX catalog, type A single flexing",
    inputs=("radial_load",),
    asked=given("radial_load"),
    needs="carries a radial load of {radial_load}",
)
def radial_load(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Only A3 and A7 carry a radial load, up to their maximum. Any other coupling fails."""
    load, table = axis.radial_load, part.radial_torque
    yield Limit(load, table.summary(last_key), when=table.present)
    yield Holds(load == 0, "not made to carry one", when=~table.present, demand=load)


@rule(
    "Temperature",
    unit="°C",
    source=f"{ROW}; if it gives no range, GMT couplings catalog, factor E",
    inputs=("temperature",),
    needs="works at {temperature}",
)
def temperature(axis: AxisColumns, part: PartColumns) -> Conditions:
    """The temperature is within the published range. Where none is published, metal passes from −20
    to 100 °C and is otherwise unknown. Resin then passes from −20 to 80 °C, is unknown up to 100,
    and otherwise fails."""
    heat, resin = axis.temperature, part.has_resin == 1
    coldest, hottest = USUAL_TEMPERATURES
    published = known(part.temperature_max)
    yield Limit(heat, part.temperature_max, when=published, margin=False)
    certain = np.where(part.has_resin == 0, hottest, HOTTEST_RESIN)
    unpublished = Limit(heat, certain, ceiling=np.where(resin, hottest, np.nan), margin=False)
    yield replace(unpublished, when=~published & (heat <= certain))
    detail, missing = "no range is published", "part.temperature_max"
    yield replace(unpublished, detail=detail, when=~published & (heat > certain), missing=missing)
    low = or_else(part.temperature_min, coldest)
    ceiling = np.where(known(part.temperature_min) | resin, heat, np.nan)
    yield Limit(
        low,
        heat,
        "lowest temperature",
        ceiling=ceiling,
        margin=False,
        missing="part.temperature_min",
    )
