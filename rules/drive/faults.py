"""Fields of an axis that need, or rule out, one another."""

import re
from collections.abc import Iterator
from contextvars import ContextVar
from typing import TYPE_CHECKING

from ...catalog.trade.frames import frame_shafts, is_stepper_size, stepper_shafts
from ...quantities.errors import Problem, quote
from ...quantities.notation import listing
from .names import lacks_at_gear_output, motor_of

if TYPE_CHECKING:
    from .axis import Axis

ABSURD_STRESS = 20_000.0  # MPa, some twenty times what any steel takes

# Set while `replace` reads its axes: with no duty it compares parts, and passes none.
DUTY_OPTIONAL = ContextVar("duty_optional", default=False)

FLANGED = ("servo", "stepper", "brushless")  # motors whose NEMA size is that of their flange

_TWIST_LIMITS = ("min_frequency", "max_wind_up", "max_lost_motion")
_TRAVEL = ("screw_lead", "pulley_diameter")
# A field, the fields of which it needs one, and what goes wrong without.
_NEEDS = (
    ("screw_diameter", ("screw_length",), "gives no inertia"),
    ("screw_length", ("screw_diameter",), "gives no inertia"),
    ("table_mass", _TRAVEL, "gives no inertia"),
    ("feed_rate", _TRAVEL, "gives no speed"),
    ("thrust", _TRAVEL, "gives no torque"),
    ("max_lost_motion", _TRAVEL, "cannot be checked"),
    ("lifts", ("table_mass",), "gives no torque"),
    ("acceleration_time", ("feed_rate",), "describes no move"),
    ("acceleration", ("feed_rate",), "describes no move"),
    ("gear_inertia", ("gear_ratio",), "belongs to no gear"),
)
_EITHER = (
    _TRAVEL,
    ("acceleration_time", "acceleration"),
    *(("parallel", f"{plane}_offset") for plane in ("vertical", "horizontal")),
    *(("angular", f"{plane}_angle") for plane in ("vertical", "horizontal")),
)
WIDEST_KEY = 0.5  # of its shaft's diameter; the standard ones are at most a third


def faults(axis: "Axis") -> Iterator[Problem]:
    yield from _torque(axis)
    if axis.min_frequency and (lacking := axis.lacks_for_frequency()):
        yield Problem(f"cannot be checked without {lacking}", "min_frequency")
    stated = vars(axis)
    for field, needs, harm in _NEEDS:
        if stated[field] and not any(stated[other] for other in needs):
            yield Problem(f"{harm} without {' or '.join(needs)}; add that", field)
    limit = next(filter(stated.get, _TWIST_LIMITS), None) if axis.screw else None
    if limit and not axis.screw_length:
        yield Problem(f"gives no stiffness for {limit} without screw_length; add that", "screw")
    for first, second in _EITHER:
        if stated[first] is not None and stated[second] is not None:
            first = first if first in axis.model_fields_set else "screw"  # which gave the lead
            yield Problem(f"cannot stand beside {first}; keep one of them", second)
    yield from _gear(axis)
    yield from _growth(axis)
    if axis.poles and axis.poles % 2:
        yield Problem("must be even; count poles, not pairs", "poles", str(axis.poles))
    for field, shaft, stress in axis.shaft_stresses():
        # Such as 1.375 or 0.5, which is 16,000 times weaker in mm than in inches.
        if shaft < 3 and shaft % 1 and not shaft % (1 / 32) and stress > ABSURD_STRESS:
            cure = f"in mm cannot carry this torque; for inches write {shaft:g} in"
            yield Problem(cure, field, f"{shaft:g}")
    unknown_frame = list(_frame(axis, axis.frame)) if axis.frame else []
    yield from unknown_frame or _keys(axis)
    has_shaft = axis.driver_shaft or (axis.frame and axis.coupling_at != "output")
    if axis.driver_taper and "driver_taper" in axis.model_fields_set and not has_shaft:
        yield Problem("needs driver_shaft, the diameter at the large end", "driver_taper")


def _torque(axis: "Axis") -> Iterator[Problem]:
    if axis.torque or axis.peak_torque or axis.torque_of_power or axis.motor == "encoder":
        return
    if (motor := motor_of(axis)) and motor.version == "geared" and not axis.moves:
        lacking = listing(lacks_at_gear_output(motor, axis.stated()))
        cure = f"is geared, so the figures of {motor.row.model} do not apply; state its output"
        yield Problem(f"{quote(motor)} {cure} {lacking}", "motor_model")
    elif axis.moves:
        if not (axis.table_mass or axis.load_inertia):
            yield Problem("is needed to work out the move's torque; give it in kg", "table_mass")
    elif axis.power:
        yield Problem("is needed to turn power into torque; give it in rpm", "speed")
    elif axis.feed_rate:
        cure = (
            "is needed to work out the move's torque; give it, acceleration, or the motor's torque"
        )
        yield Problem(cure, "acceleration_time")
    elif not DUTY_OPTIONAL.get():
        yield Problem("is missing; give torque, peak_torque, or power with speed", "torque")


def _growth(axis: "Axis") -> Iterator[Problem]:
    stated = (axis.parallel, axis.vertical_offset, axis.horizontal_offset)
    for field in ("driver_growth", "driven_growth"):
        if getattr(axis, field) and all(offset is None for offset in stated):
            cure = "give vertical_offset as measured cold, or 0"
            yield Problem(f"shifts an offset that was not given; {cure}", field)


def _keys(axis: "Axis") -> Iterator[Problem]:
    for side in ("driver", "driven"):
        if not (key := getattr(axis, f"{side}_key")):
            continue
        shaft = getattr(axis, f"{side}_shaft")
        if not shaft and side == "driver" and axis.frame:
            shaft = max(frame_shafts(axis.frame, axis.speed or axis.max_speed, axis.poles))
        if shaft and key > WIDEST_KEY * shaft:
            cure = f"mm is too wide for {side}_shaft ({shaft:g} mm); check the units of both"
            yield Problem(cure, f"{side}_key", f"{key:g}")


def _gear(axis: "Axis") -> Iterator[Problem]:
    if axis.gear_ratio and not axis.coupling_at:
        cure = "say motor if the coupling is before the gear, or output if it is behind it"
        yield Problem(f"is needed with gear_ratio; {cure}", "coupling_at")
    if axis.coupling_at == "output" and not axis.gear_ratio:
        yield Problem("is needed with coupling_at = output; give it like 5 or 5:1", "gear_ratio")


def _frame(axis: "Axis", frame: str) -> Iterator[Problem]:
    if is_flange_size(axis, frame):
        if cure := _flange_fault(axis, frame):
            yield Problem(cure, "frame", quote(frame))
        return
    try:
        frame_shafts(frame, axis.speed or axis.max_speed, axis.poles)
    except ValueError as error:
        yield Problem(str(error), "frame", quote(frame))


def is_flange_size(axis: "Axis", frame: str) -> bool:
    """Whether the frame is a size of stepper, and not one of an induction motor."""
    size = re.fullmatch(r"(?i)(nema\W*)?(8|11|14|17|23|24|34|42)", frame)
    return is_stepper_size(frame) or bool(size and axis.motor in FLANGED)


def _flange_fault(axis: "Axis", frame: str) -> str | None:
    shafts = stepper_shafts(frame)
    if shafts and (axis.driver_shaft or axis.coupling_at == "output"):
        return None
    if len(shafts) > 1:
        choices = listing([f"{shaft:g}" for shaft in shafts], "or")
        return f"is a flange size, sold with a {choices} mm shaft; say which in driver_shaft"
    if shafts and axis.motor == "stepper":
        return None
    cure = "is a flange size, which does not fix the shaft; give driver_shaft instead"
    is_bare_size = axis.motor == "stepper" and len(stepper_shafts(f"NEMA {frame}")) == 1
    return f"{cure}, or write NEMA {frame} if that is meant" if is_bare_size else cure
