"""Made-up gears, screws, belts and moves, and the figures at which the train's rules turn."""

import math

from ..catalog.coupling import Coupling
from ..quantities import measures as q
from ..rules.checks.dynamics import CLEARANCE
from ..rules.checks.keys import LARGEST_STRESS, key_shear
from ..rules.fitted.part import Fitted
from .choices import SHARES, Fields, Pick, figure_or, one_in, sometimes

OF_MOTOR = ("torque", "peak_torque", "least_peak_torque", "power", "speed", "poles")


def train(row: Coupling, pick: Pick) -> Fields:
    """What stands on each side of the coupling, in proportion to the row."""
    inertia = row.inertia or 1e-5
    if one_in(5, pick):
        yield "gear_ratio", pick((3, 1, 0.5, 12))
        yield "coupling_at", pick(("motor", "output"))
        yield "gear_inertia", sometimes(2, (inertia,), pick)
    yield "cylinders", sometimes(2, (4, 1, 3, 5, 6), pick)
    yield "drive_class", sometimes(10, ("any", "motion", "shock"), pick)
    if one_in(3, pick):
        yield "motor_inertia", inertia * pick((1, 20))
        yield "load_inertia", inertia * pick((1, 50))
        yield "load_stiffness", sometimes(2, (row.stiffness or 1e3,), pick)
        if one_in(2, pick):
            yield "table_mass", pick((100, 2))
            screw = {"screw_lead": 10, "screw_diameter": 20, "screw_length": 800}
            yield from pick((screw, {"pulley_diameter": 40})).items()


def exciting_speed(part: Fitted, pick: Pick) -> float | None:
    """A speed of the coupling at one edge of resonance, where it has a natural frequency."""
    if not figure_or(part.frequency, 0):
        return None
    edges = (part.lowest_frequency / (1 + CLEARANCE), part.frequency / (1 - CLEARANCE))
    order = pick((1, figure_or(part.axis.firings_per_turn, 1)))
    return 60 * figure_or(pick(edges), 1) / order


def key_torque(part: Fitted) -> float:
    """The running torque that the driven key just carries, or 0 if that is not known."""
    axis = part.axis
    stress = key_shear(axis.running_torque, axis.driven_shaft, part.driven_hub_length)
    return figure_or(LARGEST_STRESS / stress, 0)


def move(part: Fitted, pick: Pick) -> Fields:
    """One that needs about the torque and speed that are stated, beside them or in their place."""
    axis = part.axis
    speed = figure_or(axis.top_speed, 1000) * pick((1, 0.5, 1.1))
    feed_rate = min(speed * figure_or(axis.travel, 1) / 1000, q.FEED_RATE.high / 4)
    torque = figure_or(axis.twisting_torque, 1) * pick(SHARES)
    seconds = figure_or(axis.driven_inertia, 1) * speed * math.tau / 60 / torque
    seconds = min(max(seconds, feed_rate / 60 / q.ACCELERATION.high * 8), q.TIME.high)
    yield "feed_rate", feed_rate
    yield pick((("acceleration_time", seconds), ("acceleration", feed_rate / 60 / seconds)))
    yield "lifts", sometimes(3, (True,), pick)
    yield "thrust", sometimes(3, (50, 2000), pick)
    yield "friction_coefficient", sometimes(3, (0, 0.3), pick)
    yield "drive_efficiency", sometimes(3, (1, 0.4), pick)
    if one_in(2, pick):
        yield from dict.fromkeys(OF_MOTOR).items()


def twist_limits(part: Fitted, pick: Pick) -> Fields:
    twist = figure_or(part.wind_up, 0.1)
    if one_in(7, pick):
        yield "max_wind_up", min(twist / pick(SHARES), q.TWIST.high / 4)
    if (travel := figure_or(part.axis.travel, 0)) and one_in(3, pick):
        yield "max_lost_motion", min(twist / 360 * travel / pick(SHARES), q.LENGTH.high / 4)
