"""The plain checker's sizing methods: the design torque and the peak, in floats and ifs."""

import math

import plain_lists
import plain_train
from plain_lists import FALK, LISTS, LOADS, heaviest, machines, readings
from plain_train import POSITIONING, at_most

INF = math.inf
K1 = {"steady": 1.0, "small": 1.25, "medium": 1.75, "large": 2.25, "impact": 2.25}
TABLE_2 = {"steady": 0.0, "small": 0.0, "medium": 0.5, "large": 1.0, "impact": 1.5}
K2 = ((8, 1.0), (16, 1.12), (24, 1.25))
GMT_C = ((2, 0.8), (4, 0.9), *K2)
GMT_D = ((10, 1.0), (30, 1.1), (60, 1.3), (120, 1.5), (240, 2.0), (INF, 3.0))
# As SATI prints it: a line for each class, with three columns for motors and three for engines.
HRC = (
    (1, 1.12, 1.25, 1.25, 1.4, 1.6),
    (1.6, 1.8, 2, 2, 2.24, 2.5),
    (2.5, 2.8, 3.12, 3.12, 3.55, 4),
)
# As Renold prints it: a line for each driver, with the three classes under each span of hours.
RENOLD = (
    (0.9, 1, 1.5, 1, 1.25, 1.75, 1.25, 1.5, 2),
    (1, 1.25, 1.75, 1.25, 1.5, 2, 1.5, 1.75, 2.25),
    (1.25, 1.5, 2, 1.5, 1.75, 2.25, 1.75, 2, 2.5),
)
S_A = (1.5, 1.8, 2.2)
S_Z = ((100, 1.0), (200, 1.2), (400, 1.4), (INF, 1.6))
T_PUR = (1, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2.1, 2.5, 3)  # up to 30, 40, … °C
PUR = (1, 1.2, 1.3, 1.4, 1.55, 1.8, 2.2)
SATI_S_T = ((30, 1.0), (40, 1.2), (80, 1.4), (INF, 1.8))
# For the four classes of load, lightest first.
SATI = {"motor": (1.25, 1.5, 2, 2.5), "diesel": (1.5, 2, 2.5, 3)}
RRJ = {"motor": (1.5, 2, 2.5, 3), "4 or more": (2, 2.5, 3, 3.5), "fewer": (2.5, 3, 3.5, 4)}
RGD = {"motor": (1, 1.5, 2, 2), "engine": (3, 3, 4, 4)}
TYRE = (
    (0.8, 0.9, 1, 1.3, 1.4, 1.5),
    (1.3, 1.4, 1.5, 1.8, 1.9, 2),
    (1.8, 1.9, 2, 2.3, 2.4, 2.5),
    (2.3, 2.4, 2.5, 2.8, 2.9, 3),
)
BY_MACHINE = (*FALK, "omega", "thomas")
AS_GENERAL = ("general", "viva", "renoldflex")
# Methods whose rating holds over the whole range of temperature, or that have a factor for heat.
INDUSTRIAL = ("din740", "sati", "rathi_jaw", "rathi_hrc", *LISTS)


def step(table, x):
    return next((value for top, value in table if at_most(x, top)), None)


def of_three(load):
    """0, 1 or 2, from 0 to 3, for a maker whose lightest class holds our two lightest."""
    return max(0, load - 1)


def warmth(axis, row):
    """DIN 740's S_t, and whether its table has run out."""
    return max(s_t(axis, row, method) for method in (axis.procedure, row.procedure))


def s_t(axis, row, method):
    if method == "sati":
        return step(SATI_S_T, axis.temperature), not at_most(axis.temperature, 120)
    if method != "din740":
        return 1.0, False
    table = T_PUR if row.elastomer == "T-PUR" else PUR
    column = max(0, math.ceil((axis.temperature - 30) / 10))
    factor = table[min(column, len(table) - 1)]
    if table is PUR:
        factor = max(factor, step(SATI_S_T, axis.temperature))
    return factor, column >= len(table)


def renold_factor(axis):
    hours, found = axis.hours_per_day, []
    driver = 0 if axis.motor != "engine" else 1 if (axis.cylinders or 1) > 1 else 2
    for load, printed, note in readings(axis, "renold"):
        span = 2 if note == "always_long" else (hours > 3) + (hours > 10)
        duty = RENOLD[driver][3 * span + of_three(min(3, LOADS.index(load)))]
        found.append(printed if note == "any" and not driver else duty)
    return max(found) * step(((1, 1.0), (30, 1.2), (60, 1.3), (INF, 1.5)), axis.starts_per_hour)


def listed_factor(axis, method):
    """And whether the maker has none, as for a small engine, or Falk for a rough machine on one."""
    listed = max(factor for _, factor, _ in readings(axis, "falk" if method in FALK else method))
    if axis.motor != "engine":
        return listed, False
    if not axis.cylinders:
        return listed + 0.5, True
    if method in FALK:
        too_rough = listed > (2.5 if method == "falk_gear" else 2)
        return listed + (0.5 if axis.cylinders >= 6 else 1.0), axis.cylinders < 4 or too_rough
    added = 0.5 if axis.cylinders >= 8 else 1.0 if axis.cylinders >= 6 else 1.5
    return listed + added, axis.cylinders < 4


def added_for_heat(axis, row):
    """To the service factor. Omega's first step is at 150 °F."""
    methods, degrees, added = (axis.procedure, row.procedure), axis.temperature, 0
    if "omega" in methods:
        added = 0.25 * sum(degrees > start for start in (65.5, 66, 74, 82))
    return max(added, 0.25 if "viva" in methods and degrees > 50 else 0)


def industrial_factor(axis, method):
    engine, hours = axis.motor == "engine", axis.hours_per_day
    if method == "renold":
        return renold_factor(axis)
    if method in BY_MACHINE:
        return listed_factor(axis, method)[0]
    load = heaviest(axis, method)
    if method in ("hrc", "rathi_hrc"):
        return HRC[of_three(load)][3 * engine + (hours > 8) + (hours > 16)]
    if method == "rathi_tyre":
        return TYRE[load][3 * engine + (hours > 10) + (hours > 16)]
    if method == "rathi_gear":
        return RGD["engine" if engine else "motor"][load]
    if method == "rathi_jaw":
        return 1.0
    if method == "din740" and not engine:
        worked_out = axis.peak_torque and all(plain_train.inertias(axis))
        if load < 2 or (load == 2 and worked_out):
            return 1.0
    return SATI["diesel" if engine else "motor"][load]


def design_torque(axis, row):
    """Td, and whether it is only a lower bound because a table has run out."""
    td, no_factor = before_heat(axis, row)
    if plain_lists.reverses(axis) and not plain_lists.has_own_rule_on_reversing(row):
        gentle = {axis.procedure, row.procedure} <= {None, "falk_gear", "renoldflex"}
        td = max(td, (1.5 if gentle else 2) * (plain_train.started(axis).peak or 0))
    factor, too_hot = warmth(axis, row)
    return td * factor, no_factor or too_hot


def before_heat(axis, row):
    running, peak, _, _ = plain_train.torques(axis)
    running, peak = running or 0, peak or 0
    servo = axis.motor in POSITIONING
    base = peak if servo else running
    heat = added_for_heat(axis, row)
    if axis.service_factor:
        return base * (axis.service_factor + heat), False
    load = "large" if axis.motor == "engine" and axis.load != "impact" else axis.load
    table_1 = max((machine.coefficient for machine in machines(axis)), default=None)
    table_2 = max(TABLE_2[load], 0.5 if axis.starts_per_hour > 30 else 0)
    procedure = axis.procedure or row.procedure
    starts, most_starts = step(GMT_D, axis.starts_per_hour), INF
    if procedure == "gmt" or (procedure in (*AS_GENERAL, "misumi") and not servo):
        most_starts = 360
    if procedure == "daido":
        implied = plain_lists.pounds(axis) and "load" not in axis.model_fields_set
        td = base * max(1.5, (table_1 or (1.5 if servo else 2.0)) + (1.0 if implied else table_2))
    elif procedure == "gmt":
        td = peak * K1[load] * step(GMT_C, axis.hours_per_day) * starts
    elif procedure in INDUSTRIAL:
        td = base * industrial_factor(axis, procedure)
        most_starts = 800 if procedure in ("din740", "sati") else INF
    elif servo:
        own = (row.servo_factor or 2.0) if procedure == "misumi" else 1.5
        td = base * (own if procedure == "miki" else max(own, K1[load]))
    elif procedure == "miki":
        td = base * K1[load] * step(K2, axis.hours_per_day)
    else:
        factor = K1[load] * step(K2, axis.hours_per_day) * starts
        td = base * (min(max(factor, 1), 5) if procedure == "misumi" else factor)
    td += heat * (peak if procedure == "gmt" else base)
    if servo and row.servo_factor and axis.procedure in (None, "misumi"):
        td = max(td, base * row.servo_factor)
    if table_1 and procedure in (*AS_GENERAL, "miki", "misumi", "gmt"):
        td = max(td, base * (table_1 + table_2 + heat))
    unlisted = procedure in BY_MACHINE and listed_factor(axis, procedure)[1]
    return max(td, running), axis.starts_per_hour > most_starts or unlisted


def peak_demand(axis, row, hubs, inertia):
    running, usual, stated, starting = plain_train.torques(axis)
    methods = {axis.procedure, row.procedure}
    starting = 0 if axis.service_factor else starting or 0
    # A peak that is only assumed needs its own check where GMT's C can leave Td under it.
    peak = (usual if "gmt" in methods and axis.motor in POSITIONING else stated) or 0
    peak = max(peak, least_peak(axis))
    if methods & {*AS_GENERAL, "misumi", "thomas"}:
        peak = max(peak, starting)
    if methods & {"din740", "sati"} and not axis.service_factor:
        peak = max(peak, shock(axis, inertia, shared="rathi_jaw" not in methods))
    if "rathi_jaw" in methods and not axis.service_factor:
        peak = max(peak, ((usual if axis.motor in POSITIONING else running) or 0) * rrj(axis))
    peak *= warmth(axis, row)[0]
    if any(hub.fixing in ("clamp", "set_screw", "friction") for hub in hubs):
        peak = max(peak, starting)
    return peak or None


def least_peak(axis):
    return (axis.least_peak_torque or 0) * plain_train.reduction(axis)


def rrj(axis):
    """SF1 × SF2 × SF3."""
    engine = "4 or more" if (axis.cylinders or 1) >= 4 else "fewer"
    shocks = RRJ[engine if axis.motor == "engine" else "motor"][heaviest(axis)]
    heat = 1 if axis.temperature < 30 else 1.5 if axis.temperature <= 70 else 2
    starts = 1 if axis.starts_per_hour < 100 else 1.5 if axis.starts_per_hour <= 500 else 2
    return shocks * heat * starts


def shock(axis, inertia, shared):
    """DIN 740's T_S × S_Z."""
    running, blow, stated, _ = plain_train.started(axis)
    load, starts = of_three(heaviest(axis)), step(S_Z, axis.starts_per_hour)
    driver, driven = plain_train.inertias(axis)
    if not (stated or driven or axis.motor in POSITIONING):
        assumed = (running or 0) * (3, 3.6, 4.4)[load]
        return max(assumed, least_peak(axis) * S_A[load]) * starts
    share = 1.0
    if shared and driver and driven and load < 2 and axis.motor != "engine":
        half = (inertia or 0) / plain_train.reduction(axis) ** 2 / 2
        share = (driven + half) / (driver + driven + 2 * half)
        share = share if inertia else max(share, 0.5)  # A heavy coupling draws it to a half.
    return (blow or 0) * share * S_A[load] * starts
