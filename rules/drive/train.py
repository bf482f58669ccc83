"""The drive train (motor, gear, screw or pulley, load), as the coupling sees it.

Sources: Miki Pulley SERVORIGID catalog for the feed axis, and Yaskawa's Junma catalog for the move.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...catalog.arrays.array import Array
from .axis import Axis

GRAVITY = 9.80665  # m/s²
STEEL_DENSITY = 7870.0  # kg/m³
STEEL_SHEAR_MODULUS = 80e9  # Pa


@dataclass(slots=True)
class Feed:
    """What is driven through the coupling. Screw and table are as they stand at the output."""

    screw_inertia: float | None
    table_inertia: float | None
    driven_inertia: float | None  # at the coupling: gear, screw, table and load_inertia
    screw_stiffness: float | None
    driven_stiffness: float | None  # at the coupling: the screw and load_stiffness in series
    speed: float | None = None  # of the move, at the coupling, as are the next two
    steady_torque: float | None = None
    move_torque: float | None = None
    motor_torque: float | None = None  # at the motor, with its rotor
    inertia_ratio: float | None = None  # of all that the motor drives, to its rotor


def screw_inertia(diameter: float, length: float) -> float:
    """A solid steel screw, from mm to kg·m² (Miki Pulley's Jb).

    >>> round(screw_inertia(40, 1400) * 1e4, 1)
    27.7
    """
    return STEEL_DENSITY * _polar_moment(diameter) * length / 1000


def screw_stiffness(diameter: float, length: float) -> float:
    """With the nut at the far end, where the screw is softest. From mm to N·m/rad (Miki Pulley).

    >>> round(screw_stiffness(40, 1400))  # 80 GPa × π × 0.04⁴ ÷ 32 ÷ 1.4
    14362
    """
    return STEEL_SHEAR_MODULUS * _polar_moment(diameter) / (length / 1000)


def _polar_moment(diameter: float) -> float:
    return math.pi * (diameter / 1000) ** 4 / 32


def table_inertia(mass: float, lead: float) -> float:
    """Jt = M·(P ÷ 2π)², from kg and mm to kg·m² (Miki Pulley).

    >>> round(table_inertia(500, 10) * 1e4, 1)
    12.7
    """
    return mass * (lead / 1000 / math.tau) ** 2


def output_speed(feed_rate: float, travel: float) -> float:
    """From m/min, and mm for one turn, to rpm. Omron's servo selection guide has 1,800 rpm:

    >>> output_speed(18, 10)
    1800.0
    """
    return 1000 * feed_rate / travel


def table_force(mass: float, friction: float, thrust: float, lifts: bool) -> float:
    """F = thrust + μ·m·g, + m·g if it lifts, in N. For the belt in Yaskawa's Junma catalog:

    >>> round(table_force(4, 0.2, 1.56, lifts=False), 2)
    9.41
    """
    return thrust + (friction + lifts) * mass * GRAVITY


def steady_torque(force: float, travel: float, efficiency: float) -> float:
    """T = F·P ÷ (2π·η) at the output. That belt has 0.0669 N·m before its gear of 5:

    >>> round(steady_torque(9.41, math.pi * 64, 0.9) / 5, 4)
    0.0669
    """
    return force * travel / 1000 / (math.tau * efficiency)


def inertia_torque(inertia: float, speed: float, seconds: float) -> float:
    """T = J·2π·n ÷ (60·t). Omron's guide has 0.165 N·m for rotor, screw and table:

    >>> round(inertia_torque(1.75e-4, 1800, 0.2), 3)
    0.165
    """
    return inertia * math.tau * speed / 60 / seconds


def travel_of(axis: Axis) -> float | None:
    """For one turn of the output, in mm."""
    return axis.screw_lead or (axis.pulley_diameter and math.pi * axis.pulley_diameter)


def before_gear(axis: Axis) -> float:
    """The ratio of a gear that lies between the coupling and the output, else 1."""
    return (axis.gear_ratio or 1.0) / axis.behind_gear


def ramp_time(axis: Axis) -> float | None:
    if axis.feed_rate and axis.acceleration:
        return axis.feed_rate / 60 / axis.acceleration
    return axis.acceleration_time


def force_of(axis: Axis) -> float:
    return table_force(axis.table_mass or 0, axis.friction_coefficient, axis.thrust, axis.lifts)


def driver_inertia(axis: Axis) -> float | None:
    """What drives the coupling, as it sees it."""
    gear = axis.gear_inertia if axis.coupling_at == "output" else 0
    return axis.motor_inertia and (axis.motor_inertia + (gear or 0)) * axis.behind_gear**2


def feed_of(axis: Axis) -> Feed | None:
    screw = table = spring = None
    travel, ratio = travel_of(axis), before_gear(axis)
    if axis.screw_diameter and axis.screw_length:
        screw = screw_inertia(axis.screw_diameter, axis.screw_length)
        spring = screw_stiffness(axis.screw_diameter, axis.screw_length)
    if axis.table_mass and travel:
        table = table_inertia(axis.table_mass, travel)
    output = sum(j for j in (screw, table, axis.load_inertia) if j)
    inertia = output / ratio**2 + ((axis.coupling_at != "output" and axis.gear_inertia) or 0)
    compliance = sum(1 / k for k in (spring, axis.load_stiffness) if k) * ratio**2
    works = axis.feed_rate or axis.thrust or axis.lifts
    if not (inertia or compliance or works):
        return None
    feed = Feed(screw, table, inertia or None, spring, 1 / compliance if compliance else None)
    if axis.motor_inertia and output:
        at_motor = output / (axis.gear_ratio or 1) ** 2 + (axis.gear_inertia or 0)
        feed.inertia_ratio = at_motor / axis.motor_inertia
    if travel and works:
        _add_move(feed, axis, travel)
    return feed


def _add_move(feed: Feed, axis: Axis, travel: float) -> None:
    ratio, behind = before_gear(axis), axis.behind_gear
    steady = feed.steady_torque = (
        steady_torque(force_of(axis), travel, axis.drive_efficiency) / ratio
    )
    feed.speed = axis.feed_rate and output_speed(axis.feed_rate, travel) * ratio
    if feed.speed and (seconds := ramp_time(axis)):
        feed.move_torque = steady + inertia_torque(feed.driven_inertia or 0, feed.speed, seconds)
        ahead = (axis.motor_inertia or 0) + (
            (axis.coupling_at == "output" and axis.gear_inertia) or 0
        )
        feed.motor_torque = feed.move_torque / behind + inertia_torque(
            ahead, feed.speed * behind, seconds
        )


def natural_frequency(
    stiffness: Array, motor: Array, driven: Array, coupling: Array | float
) -> Array:
    """In Hz, with half the coupling's inertia on each side. Damping is left out (Miki Pulley).

    KTR's example of a ROTEX 90 on a screw compressor:

    >>> round(float(natural_frequency(*np.array([190_100, 2.9, 6.8, 0.1346]))), 1)
    48.2
    """
    sides = 1 / (motor + coupling / 2) + 1 / (driven + coupling / 2)
    return np.asarray(np.sqrt(stiffness * sides) / math.tau)
