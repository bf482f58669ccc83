"""Rules on how the coupling and what it drives twist and swing together."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...catalog.arrays.array import Array
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import MOVE
from ..drive.train import natural_frequency
from ..rule import Cause, Conditions, Holds, Limit, Mask, at_most, given, rule

CLEARANCE = 0.1  # between the natural frequency and an exciting one, as a share of the latter
# What makes the driven side stiffer.
SHAFTING = ("screw_diameter", "screw_length", "load_stiffness")
DRIVEN_ALONE = "whatever the coupling, as the screw or load alone is too soft"
_SOFTER = Holds(
    False, "an elastomer is softer at light load", known=False, missing="part.stiffness_min"
)


def frequency_if_rigid(axis: AxisColumns) -> Array:
    """With a rigid coupling that has no inertia, which no real one betters."""
    return natural_frequency(axis.driven_stiffness, axis.driver_inertia, axis.driven_inertia, 0.0)


def twist_if_rigid(axis: AxisColumns) -> Array:
    return np.asarray(np.degrees(axis.twisting_torque / axis.driven_stiffness))


@rule(
    "Natural frequency",
    unit="Hz",
    source="Miki Pulley SERVORIGID catalog, feed screw systems",
    inputs=("min_frequency", *SHAFTING),
    asked=given("min_frequency"),
    needs="gives at least {min_frequency}",
)
def frequency(axis: AxisColumns, part: PartColumns) -> Conditions:
    """The natural frequency of motor and load, joined by the coupling and screw in series, is at
    least `min_frequency`, with an elastomer at its lowest stiffness. One that has backlash and no
    `stiffness_min` is unknown unless its one figure fails. Where the screw alone is too soft, every
    part fails, even one with no published stiffness."""
    wanted, best, lowest = axis.min_frequency, frequency_if_rigid(axis), part.lowest_frequency
    hopeless = known(best) & ~at_most(wanted, best)
    yield Limit(wanted, lowest, when=~hopeless, causes=lambda: _lacking(part))
    yield Limit(wanted, or_else(lowest, best), DRIVEN_ALONE, when=hopeless)
    # A spider that is free of backlash is preloaded, and does not soften at light load.
    softens = (part.has_resin == 1) & (part.zero_backlash != 1) & known(part.stiffness)
    yield replace(_SOFTER, when=softens & ~known(part.stiffness_min))


def _lacking(part: PartColumns) -> Iterator[Cause]:
    for column in ("stiffness", "inertia"):
        yield Cause(~known(getattr(part, column)), "", missing=f"part.{column}")


@rule(
    "Wind-up",
    unit="°",
    source="Your limit",
    inputs=("max_wind_up", "max_lost_motion", *SHAFTING, "peak_torque", "torque", "power", *MOVE),
    asked=given("max_wind_up", "max_lost_motion"),
    needs="keeps the wind-up within {twist_limits}",
)
def wind_up(axis: AxisColumns, part: PartColumns) -> Conditions:
    """The twist of coupling, screw and load at peak torque is at most `max_wind_up`, and the table
    travel that it makes at most `max_lost_motion`. A direct start counts as 3 × running, and an
    elastomer at its lowest stiffness. With no peak known, it is unknown unless the running torque
    fails it. Where the screw alone twists too far, every part fails."""
    alone = twist_if_rigid(axis)
    for limit, per_degree, unit in (
        (axis.max_wind_up, 1.0, "°"),
        (axis.max_lost_motion, axis.travel / 360, "mm"),
    ):
        hopeless = known(limit) & known(alone) & ~at_most(alone * per_degree, limit)
        yield Limit(
            part.wind_up * per_degree,
            limit,
            when=known(limit) & ~hopeless,
            unit=unit,
            missing="part.stiffness",
        )
        least = or_else(part.wind_up, alone) * per_degree
        yield Limit(least, limit, DRIVEN_ALONE, when=hopeless, unit=unit)
    no_peak = axis.twists_at_peak == 0
    yield Holds(
        False, "it is checked at the peak", when=no_peak, known=False, missing="axis.peak_torque"
    )


def _may_resonate(axis: AxisColumns, part: PartColumns) -> Mask:
    sort = np.where(axis.drive_class == "any", axis.usual_class, axis.drive_class)
    return np.asarray((sort == "power") | (sort == "shock") | (axis.motor == "engine"))


def _orders(axis: AxisColumns) -> Iterator[tuple[str, Array]]:
    """What excites the train, and how often in one turn of the coupling."""
    yield "running speed", np.array(1.0)
    yield "firing frequency", axis.firings_per_turn


@rule(
    "Resonance",
    unit="Hz",
    source="Two masses, as in Miki Pulley's SERVORIGID catalog; the 10% is API 617's, second-hand",
    inputs=("speed", "max_speed", "feed_rate", *SHAFTING, "load_inertia", "cylinders"),
    applies=_may_resonate,
    asked=lambda axis, part: known(axis.driver_inertia * axis.driven_inertia * axis.top_speed),
    needs="keeps the natural frequency 10% from {excitations}",
)
def resonance(axis: AxisColumns, part: PartColumns) -> Conditions:
    """On a `power` or `shock` axis with both inertias and a speed, the natural frequency is at
    least 10% above or below the running speed, and an engine's firing frequency (cylinders ÷ 2 a
    turn), over the whole running range. An elastomer must be clear from `stiffness_min` to
    `stiffness`: with one figure only, it fails if that is not clear, and is otherwise unknown."""
    lowest, highest = part.lowest_frequency, part.frequency
    for name, order in _orders(axis):
        floor = (1 - CLEARANCE) * order * axis.lowest_speed / 60
        top = (1 + CLEARANCE) * order * axis.top_speed / 60
        above = lowest / top >= floor / highest  # the side that it is on, or nearer to
        there = known(order) & known(highest)
        yield Limit(top, lowest, f"{name} + 10%, against the natural one", when=there & above)
        yield Limit(highest, floor, f"natural, against the {name} − 10%", when=there & ~above)
    unfired = (axis.motor == "engine") & ~known(axis.firings_per_turn)
    detail = "the firing frequency is not known"
    yield Holds(False, detail, when=unfired, known=False, missing="axis.cylinders")
    for column in ("stiffness", "inertia"):
        yield Holds(
            False, when=~known(getattr(part, column)), known=False, missing=f"part.{column}"
        )
    yield replace(_SOFTER, when=(part.has_resin != 0) & ~known(part.stiffness_min))
