"""Made-up rows, and axes that land on a row's limits, from any source of choices."""

from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from ..catalog.arrays.parts import Parts
from ..catalog.configuration import Configuration, configurations
from ..catalog.coupling import Coupling, Fixing, Hub, Procedure
from ..catalog.kinds import METAL_KINDS, RESIN_KINDS
from ..quantities import measures as q
from ..rules.checks.alignment import KINDS
from ..rules.drive.axis import Axis, Load, Motor
from ..rules.drive.measured import READINGS
from ..rules.drive.torques import Drive, Drives
from ..rules.fitted.part import Fitted
from . import trains
from .choices import SHARES, Fields, Pick, figure_or, one_in, sometimes, usually

TEMPERATURES = (
    *(30, 29.9, 30.1, 40, 40.1, 60, 60.1, 70, 70.1, 80, 80.1, 100, 100.1, 120.1, 130),
    *(-15, -15.1, -20, -20.1, -30.1),
)
HOURS = (2, 2.1, 3, 3.1, 4, 4.1, 8, 8.1, 10, 10.1, 16, 16.1, 24)
STARTS = (0, 10, 11, 30, 31, 60, 61, 99, 100, 101, 120, 121, 240, 241, 360, 361, 500, 501, 801)
# Among them are machines that makers class differently, ask about, refuse or do not list.
APPLICATIONS = (
    *("centrifugal pump", "ore crusher", "air washing screen", "conveyor", "rubber calender"),
    *("piston pump", "piston compressor", "air compressor", "escalator", "centrifugal fan"),
    *("ball mill", "screw compressor", "cooling tower", "tractor", "line shaft", "pump"),
    *("dry dock crane", "knitting machine"),
)


def axis_near(row: Coupling, pick: Pick) -> Axis:
    """An axis whose figures are at, just inside or just outside what the row allows."""
    configuration = pick(list(configurations(row)))
    row = configuration.row  # with the figures of its spacer
    fields = dict([*_duty(row, pick), *_shafts(configuration, pick), *trains.train(row, pick)])
    # The limits that depend on the duty and the gap are read off the part as fitted for 1 N·m.
    part = _fitted(configuration, fields | {"torque": 1})
    with np.errstate(all="ignore"):
        fields |= dict([*_torques(part, pick), *_misalignment(part, pick), *_limits(part, pick)])
        fields |= dict(_speeds(row, part, fields, pick))
        if "table_mass" in fields and not one_in(3, pick):
            fields |= dict(trains.move(_fitted(configuration, fields), pick))
        fields |= dict(trains.twist_limits(_fitted(configuration, fields), pick))
    return Axis.read(fields)


def with_a_move(axis: Axis, row: Coupling, pick: Pick) -> Axis:
    """The axis, if it has one. Else it is given one that needs about its torque and speed."""
    if axis.moves:
        return axis
    fields = axis.stated() | ({} if axis.table_mass else {"table_mass": 2, "pulley_diameter": 40})
    return Axis.read(fields | dict(trains.move(_fitted(next(configurations(row)), fields), pick)))


def _fitted(configuration: Configuration, fields: dict[str, Any]) -> Fitted:
    return Fitted(Drives([Drive(Axis.read(fields))]), Parts([configuration]))


def _duty(row: Coupling, pick: Pick) -> Fields:
    ends = [end for end in (row.temperature_min, row.temperature_max) if end is not None]
    temperatures = (*TEMPERATURES, *(end + off for end in ends for off in (0, -0.1, 0.1)))
    yield "motor", pick(("induction", "servo", "engine", *get_args(Motor)))
    yield "load", sometimes(2, get_args(Load), pick)
    yield "hours_per_day", sometimes(3, HOURS, pick)
    yield "starts_per_hour", sometimes(3, STARTS, pick)
    yield "temperature", sometimes(3, temperatures, pick)
    yield "application", sometimes(4, APPLICATIONS, pick)
    yield "reversing", sometimes(10, (True,), pick)
    yield "service_factor", sometimes(6, (1, 2.5), pick)
    yield "procedure", sometimes(5, get_args(Procedure), pick)
    yield "zero_backlash", sometimes(5, (False, True), pick)
    yield "orientation", sometimes(6, ("horizontal", "vertical"), pick) or row.orientation
    if row.radial_torque and one_in(2, pick):
        yield "radial_load", pick(row.radial_torque)[0] * pick(SHARES)
    else:
        yield "radial_load", sometimes(15, (0, 10), pick)


def _shafts(configuration: Configuration, pick: Pick) -> Fields:
    row, driver, driven, _ = configuration
    tapered = isinstance(driver, Hub) and bool(driver.taper)
    shafts = {"driver": _shaft(row, driver, pick), "driven": _shaft(row, driven, pick)}
    if tapered or not one_in(6, pick):
        yield "driver_shaft", shafts["driver"]
        yield "driver_taper", (tapered or one_in(30, pick)) or None
    yield "driven_shaft", None if one_in(6, pick) else shafts["driven"]
    yield "driven_tolerance", sometimes(6, ("k6", "h6", "h8", "k5", "g6", "+0.010"), pick)
    if isinstance(driven, Hub) and driven.fixing == "friction":
        yield "fixing", "friction"
    else:
        yield "fixing", sometimes(8, (driven.fixing, *get_args(Fixing)), pick)
    if row.cut_min is not None or row.needs_gap or one_in(4, pick):
        gap = pick(_gaps(configuration)) + pick((0, 0, 0, -0.01, 0.01))
        yield "shaft_gap", max(gap, 0)
    hub = row.hub_length or (row.length or 20) / 2
    for side, shaft in shafts.items():
        yield f"{side}_shaft_length", sometimes(10, (hub, 2 * hub, hub * 2 / 3, hub / 2), pick)
        yield f"{side}_key", sometimes(20, ("none", shaft / 5), pick)


def _shaft(row: Coupling, hub: Hub | Coupling, pick: Pick) -> float:
    largest = hub.bore_max or 0.65 * (row.diameter or 30)
    sizes = hub.bores or (
        *(bore for bore, _ in hub.torque_by_bore),
        largest,
        hub.bore_min or largest / 2,
    )
    return max(0.1, pick(sizes) + (sometimes(6, (0.004, -0.004, 0.06, -0.06, 0.5), pick) or 0))


def _gaps(configuration: Configuration) -> list[float]:
    row = configuration.row
    if row.gap is None:
        return [(row.length or 10) / 2, row.length or 10]
    extra = sum(hub.extra_gap for hub in configuration.hubs)
    gaps = [row.gap, row.gap + 0.25, row.gap - 0.25, row.gap - 2 * (row.projection or 1)]
    if row.hub_length:  # A clamping hub may be filled by two thirds, or barely.
        gaps += [row.gap + row.hub_length * share for share in (1 / 3, 2 / 3, 2)]
    ends = [row.cut_min, row.cut_max, row.consult_min, row.consult_max]
    gaps += [end for end in ends if end is not None and end < np.inf]
    gaps += [] if row.cut_min is None else [3 * row.gap, 8 * row.gap]
    return [gap + extra for gap in gaps] + [span for _, span in row.spans + row.consult_spans]


def _torques(part: Fitted, pick: Pick) -> Fields:
    rated = float(part.rated_torque[0])
    capacity = figure_or(pick((part.torque_capacity, part.torque_ceiling)), rated)
    running = capacity / float(part.least_design_torque[0]) * pick(SHARES)
    if one_in(8, pick):
        running = trains.key_torque(part) * pick(SHARES) or running
    ratio = float(part.axis.running_torque[0])  # of the coupling's torque to the motor's
    peak = figure_or(part.peak_capacity, rated) * pick(SHARES) / ratio
    usual_peak = running * figure_or(part.axis.peak_torque / ratio, 1)
    torque, peak_torque = pick(
        [(running, None), (running, None), (None, usual_peak), (running, peak), (running / 4, peak)]
    )
    yield from {"torque": torque, "peak_torque": peak_torque}.items()
    yield "least_peak_torque", sometimes(10, (peak, 2 * running, 4 * running), pick)


def _misalignment(part: Fitted, pick: Pick) -> Fields:
    in_service = one_in(2, pick)
    yield "misalignment", "in_service" if in_service else None
    portion = pick((1 / 3, 1 / 2, 1) if in_service else (1 / 3,))
    for kind in KINDS:
        near = figure_or(getattr(part, kind), 0.05) * portion * pick(SHARES)
        stated: float | None = near
        if kind in READINGS and one_in(8, pick):
            vertical, horizontal = READINGS[kind][:2]
            yield vertical, near * pick((0.6, -0.6))
            yield horizontal, pick((None, 0.8 * near))
        else:
            yield kind, (stated := pick((None, 0, 0, near, near)))
        if kind == "parallel" and stated is not None and one_in(8, pick):
            yield pick(("driver_growth", "driven_growth")), near / 4


def _limits(part: Fitted, pick: Pick) -> Fields:
    for name in ("length", "diameter", "inertia", "mass"):
        if one_in(7, pick):
            yield f"max_{name}", figure_or(getattr(part, name), 1) / pick(SHARES)
    if one_in(7, pick):
        yield "min_stiffness", figure_or(part.stiffness, 1) * pick(SHARES)
    if part.axis.motor_inertia[0] > 0 and one_in(2, pick):
        yield "min_frequency", min(figure_or(part.frequency, 100) * pick(SHARES), 1e6)


def _speeds(row: Coupling, part: Fitted, fields: dict[str, Any], pick: Pick) -> Fields:
    if one_in(4, pick):
        return
    limits = [speed for speed, _ in row.spans] or [
        figure_or(part.max_speed * part.heat_factor, 3e3)
    ]
    top = (trains.exciting_speed(part, pick) if one_in(2, pick) else None) or pick(limits)
    top = min(top * pick(SHARES) * float(part.axis.running_torque[0]), q.SPEED.high / 4)
    speed, max_speed = pick(((top, None), (None, top), (top / 2, top), (top, top / 2)))
    yield from {"speed": speed, "max_speed": max_speed}.items()
    if speed and fields["torque"] and one_in(3, pick):
        yield "power", fields["torque"] * speed / 9550 * pick((1, 0.9, 1.029, 1.031))
        yield "torque", pick((None, fields["torque"]))
    elif fields["torque"] and fields["motor"] == "induction" and one_in(5, pick):
        yield from {"speed": None, "poles": (poles := pick((4, 2, 8)))}.items()
        yield "line_frequency", sometimes(2, (50, 60), pick)
        yield from {"torque": None, "power": fields["torque"] * 5700 / poles / 9550}.items()


def made_up_row(model: str, pick: Pick) -> Coupling:
    """A row such as a user's catalog may hold: of any kind, and with gaps in its figures."""
    size = pick((1, 2, 3, 5, 8))
    rated, diameter = 2.0 * size**3, 20.0 * size
    bores = [2.0 * size, 4.0 * size, 5.0 * size, 9.0 * size]
    grips = [rated * share for share in (0.3, 0.6, 0.5, 1.2)]
    usual: dict[str, Sequence[Any]] = {
        "maker": ("Acme", "MISUMI"),
        "kind": (*METAL_KINDS, *RESIN_KINDS, "gear"),
        "elements": (2, 2, 1),
        "fixing": get_args(Fixing),
        "max_speed": (3000, 12000),
        "parallel": (0.1 * size, 0.02, 0),
        "angular": (1, 0.5, 3),
        "axial": (0.2 * size, 0.1, 0),
        "stiffness": (500 * rated, 40 * rated),
        "inertia": (1e-6 * size**5, 1.5e-6 * size**5),
        "mass": (0.02 * size**3, 0.03 * size**3),
        "diameter": (diameter,),
        "length": (1.2 * diameter, 1.5 * diameter),
        "bore_min": bores[:1],
        "bore_max": bores[-1:],
        "zero_backlash": (True, True, False),
        "procedure": get_args(Procedure),
        "price": (10 * size, 25),
    }
    rare: dict[str, Sequence[Any]] = {
        "max_torque": (2 * rated, 1.5 * rated),
        "swing_diameter": (1.1 * diameter,),
        "bores": (bores,),
        "torque_by_bore": [list(zip(bores, grips, strict=True))[at:] for at in (0, 1)],
        "temperature_min": (-40, 0),
        "temperature_max": (80, 150),
        "resin": (False, True),
        "servo_factor": (1.2, 3),
        "gap": (0.3 * diameter,),
        "projection": (1,),
        "hub_length": (0.4 * diameter,),
        "inner_bore": (6.0 * size,),
        "full_grip": (False,),
    }
    figures = {name: usually(options, pick) for name, options in usual.items()}
    figures |= {name: sometimes(4, options, pick) for name, options in rare.items()}
    figures["draft"] = sometimes(12, (True,), pick)
    if figures["stiffness"] and one_in(3, pick):
        figures["stiffness_min"] = figures["stiffness"] * pick((0.4, 1))
    return Coupling.read({"model": model, "rated_torque": rated, **figures})
