"""The plain checker's drive train: gears, moves, wind-up, resonance and keys, in floats and ifs.

It shares no code with the rules. Where they work at the coupling, this works in SI units at the
motor, by energy and power, and turns to the coupling last.
"""

import math
from typing import NamedTuple

POSITIONING = ("servo", "brushless", "stepper")
ON_LINE = ("induction", "dc")
METRIC_KEYS = """8:2 10:3 12:4 17:5 22:6 30:8 38:10 44:12 50:14 58:16 65:18 75:20 85:22 95:25 110:28
130:32 150:36 170:40 200:45 inf:50"""
# Shafts in sixteenths of an inch, and keys in thirty-seconds.
INCH_KEYS = """7:3 9:4 14:6 20:8 22:10 28:12 36:16 44:20 52:24 60:28 72:32 88:40 104:48 120:56
144:64 inf:80"""


class Torques(NamedTuple):
    """At the coupling."""

    running: float | None
    peak: float | None  # stated, or usual for the motor
    stated: float | None  # by peak_torque or by a move
    starting: float | None  # assumed for a start across the line


def at_most(a, b):
    return a <= b + 1e-9 * abs(b)


def worst(found):
    return next(iter(sorted({"fail", "unknown"}.intersection(found))), "pass")


def reduction(axis):
    """Turns of the motor for one of the coupling."""
    return axis.gear_ratio if axis.coupling_at == "output" else 1


def metres_per_radian(axis):
    """Of the table, for the motor's turning."""
    if axis.screw_lead:
        return axis.screw_lead / 1000 / (2 * math.pi) / (axis.gear_ratio or 1)
    return (axis.pulley_diameter or 0) / 2000 / (axis.gear_ratio or 1)


def polar_moment(axis):
    return math.pi * (axis.screw_diameter / 2000) ** 4 / 2


def inertias(axis):
    """Of the two sides of the coupling, at the motor."""
    rotating = axis.load_inertia or 0
    if axis.screw_diameter:
        rotating += 7870 * polar_moment(axis) * axis.screw_length / 1000
    driven = rotating / (axis.gear_ratio or 1) ** 2
    driven += (axis.table_mass or 0) * metres_per_radian(axis) ** 2
    if axis.coupling_at == "output":
        return axis.motor_inertia and axis.motor_inertia + (axis.gear_inertia or 0), driven
    return axis.motor_inertia, driven + (axis.gear_inertia or 0)


def compliance(axis):
    """Of screw and load, at the motor."""
    give = 1 / axis.load_stiffness if axis.load_stiffness else 0
    if axis.screw_diameter:
        give += axis.screw_length / 1000 / (80e9 * polar_moment(axis))
    return give * (axis.gear_ratio or 1) ** 2


def nameplate_speeds(axis):
    if axis.speed:
        return [axis.speed]
    if axis.poles and axis.motor == "induction":
        pairs = axis.poles / 2
        return [57 * (axis.line_frequency or 50) / pairs, 60 * (axis.line_frequency or 60) / pairs]
    return []


def speeds(axis):
    """The running range, in rpm of the coupling."""
    running = nameplate_speeds(axis)
    if axis.feed_rate:
        running.append(axis.feed_rate / metres_per_radian(axis) / (2 * math.pi))
    top = max([*running, axis.max_speed or 0])
    return min(running, default=0) / reduction(axis), top / reduction(axis) or None


def kilowatts(axis):
    """As stated, or from the running torque at the top speed."""
    running, top = torques(axis).running, speeds(axis)[1]
    return axis.power or (running * top / 9550 if running and top else None)


def move(axis):
    """The steady torque and that while accelerating, at the motor."""
    if not (axis.feed_rate or axis.thrust or axis.lifts):
        return 0, 0
    weight = (axis.table_mass or 0) * 9.80665
    force = axis.thrust + axis.friction_coefficient * weight + (weight if axis.lifts else 0)
    steady = force * metres_per_radian(axis) / axis.drive_efficiency
    acceleration = axis.acceleration
    if axis.acceleration_time:
        acceleration = axis.feed_rate / 60 / axis.acceleration_time
    if not acceleration:
        return steady, 0
    return steady, steady + inertias(axis)[1] * acceleration / metres_per_radian(axis)


def usual_ratio(axis):
    return 1 if axis.motor == "stepper" else 3


def started(axis):
    """The torques of a motor that starts like any other, which an encoder's does not."""
    return torques(axis.model_copy(update={"motor": "dc"}) if axis.motor == "encoder" else axis)


def torques(axis):
    rated = axis.torque or 0
    if axis.power and nameplate_speeds(axis):
        from_power = 9550 * axis.power / nameplate_speeds(axis)[0]
        rated = from_power if from_power > 1.03 * rated else rated
    steady, accelerating = move(axis)
    running, given = max(rated, steady), axis.peak_torque or 0
    # A figure that the peak is at least stands for it where it is above the given or usual one.
    if (axis.least_peak_torque or 0) > (given or (rated or steady) * usual_ratio(axis)):
        given = axis.least_peak_torque
    if not rated and axis.motor not in POSITIONING:
        running = max(given, steady) or accelerating
    stated = starting = 0
    if given or accelerating:
        stated = max(given, accelerating, running)
    peak = stated
    if not given:
        usual = (rated if accelerating else running) * (1 if axis.motor == "encoder" else 3)
        if axis.motor in POSITIONING:
            usual = rated * usual_ratio(axis)
        peak = max(stated, usual, running)
        starting = usual if axis.motor in ON_LINE else 0
    return Torques(*(t * reduction(axis) or None for t in (running, peak, stated, starting)))


def verdicts(axis, row, hubs, shafts, size):
    return {
        "frequency": frequency(axis, row, size),
        "wind_up": wind_up(axis, row, size),
        "resonance": resonance(axis, row, size),
        "key_stress": key_stress(axis, row, hubs, shafts, size),
    }


def hertz(axis, stiffness, inertia):
    """With a coupling of this stiffness and inertia."""
    squared = reduction(axis) ** 2
    driving, driven = (side + inertia / squared / 2 for side in inertias(axis))
    give = compliance(axis) + squared / stiffness
    return math.sqrt((driving + driven) / (driving * driven * give)) / (2 * math.pi)


def frequency(axis, row, size):
    if not axis.min_frequency:
        return "not_checked"
    if compliance(axis) and not at_most(axis.min_frequency, hertz(axis, math.inf, 0)):
        return "fail"
    if not (size["stiffness"] and size["inertia"]):
        return "unknown"
    lowest = hertz(axis, row.stiffness_min or size["stiffness"], size["inertia"])
    if not at_most(axis.min_frequency, lowest):
        return "fail"
    softens = row.has_resin and not row.zero_backlash and not row.stiffness_min
    return "unknown" if softens else "pass"


def wind_up(axis, row, size):
    if not (axis.max_wind_up or axis.max_lost_motion):
        return "not_checked"
    running, peak, stated, starting = torques(axis)
    if axis.motor not in POSITIONING:
        peak = max(stated or 0, starting or 0)
    stiffness = size["stiffness"] and (row.stiffness_min or size["stiffness"])
    give = compliance(axis) / reduction(axis) ** 2 + (1 / stiffness if stiffness else 0)
    radians = (peak or running or 0) * give
    lost = radians * reduction(axis) * metres_per_radian(axis) * 1000
    for twist, limit in ((math.degrees(radians), axis.max_wind_up), (lost, axis.max_lost_motion)):
        if limit and not at_most(twist, limit):
            return "fail"
    return "pass" if stiffness and peak else "unknown"


def resonance(axis, row, size):
    if axis.drive_class in (None, "any"):
        applies = axis.motor not in (*POSITIONING, "encoder")
    else:
        applies = axis.drive_class in ("power", "shock") or axis.motor == "engine"
    if not applies:
        return None
    slowest, fastest = speeds(axis)
    if not (all(inertias(axis)) and fastest):
        return "not_checked"
    if not (size["stiffness"] and size["inertia"]):
        return "unknown"
    high = hertz(axis, size["stiffness"], size["inertia"])
    low = hertz(axis, row.stiffness_min or size["stiffness"], size["inertia"])
    orders = [1]
    if axis.motor == "engine" and axis.cylinders:
        orders.append(axis.cylinders / 2 * reduction(axis))
    for order in orders:
        over = at_most(1.1 * order * fastest / 60, low)
        if not (over or at_most(high, 0.9 * order * slowest / 60)):
            return "fail"
    if axis.motor == "engine" and not axis.cylinders:
        return "unknown"
    return "pass" if row.has_resin is False or row.stiffness_min else "unknown"


def look_up(table, shaft):
    steps = [[float(figure) for figure in step.split(":")] for step in table.split()]
    return next(width for up_to, width in steps if shaft <= up_to)


def key_width(shaft):
    metric = look_up(METRIC_KEYS, shaft - 0.005)
    if abs(shaft - round(shaft)) <= 0.005:
        return metric
    return min(metric, look_up(INCH_KEYS, (shaft - 0.005) / 25.4 * 16) / 32 * 25.4)


def key_stress(axis, row, hubs, shafts, size):
    found, running = [], torques(axis).running
    halves = row.like_hubs and None not in (row.length, row.gap)
    for side, hub, shaft in zip(("driver", "driven"), hubs, shafts, strict=True):
        width, free = getattr(axis, f"{side}_key"), getattr(axis, f"{side}_shaft_length")
        if hub.fixing != "taper_bush" and (hub.fixing != "key" or row.interference_fit):
            continue
        length = row.hub_length if hub is row else hub.length
        if not length and halves and hub.fixing == "key":
            gap = size["gap"] if row.cut_min is None else axis.shaft_gap
            length = (size["length"] - gap) / 2
        if not (length and running and shaft and shaft >= 6) or width == 0:
            found.append("not_checked")
            continue
        area = (width or key_width(shaft)) * min(length, free or length)
        if at_most(running / (shaft / 2000) / area, 70):
            found.append("pass")
        else:
            found.append("fail" if shaft <= 230 or width else "unknown")
    if set(found) <= {"not_checked"}:
        return "not_checked" if found else None
    return worst(found)
