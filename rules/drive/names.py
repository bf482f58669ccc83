"""The figures that `motor_model`, `screw` and `screw_support` stand for. A stated field wins."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ...catalog.motors.motor import SHAFT_FIELDS, MotorName, library_in_use
from ...catalog.trade.ball_screws import JOURNAL_TOLERANCE, ball_screw, journal_of
from ...quantities.notation import listing

if TYPE_CHECKING:
    from .axis import Axis

Fields = dict[str, Any]

# A shaft this close to a listed bore is that bore: 3/8 in is listed as 9.525 or as 9.53 mm.
BORE_SLACK = 0.0051


def read_motor_model(raw: object, as_text: Callable[[object], str]) -> MotorName:
    return raw if isinstance(raw, MotorName) else library_in_use().find(as_text(raw))


def known_screw(name: str) -> str:
    ball_screw(name)
    return name


def known_support(name: str) -> str:
    journal_of(name)
    return name


def motor_of(axis: "Axis") -> MotorName | None:
    """A name that `model_copy` put there has not been looked up yet."""
    if isinstance(axis.motor_model, MotorName):
        return axis.motor_model
    return library_in_use()[axis.motor_model] if axis.motor_model else None


def figures_by_name(axis: "Axis") -> dict[str, Fields]:
    """For each of the three fields that is given, the unstated fields that it fills."""
    stated, offered = axis.stated(), {}
    if motor := motor_of(axis):
        offered["motor_model"] = _of_motor(motor, stated)
    if axis.screw:
        offered["screw"] = _of_screw(axis.screw, stated)
    if axis.screw_support:
        offered["screw_support"] = _of_support(axis.screw_support, stated)
    return {
        name: {field: value for field, value in figures.items() if field not in stated}
        for name, figures in offered.items()
    }


def is_other_shaft(stated: Fields, field: str, listed: float | None) -> bool:
    """Whether the stated diameter is not the listed one, whose length and fit then do not hold."""
    return bool(listed and field in stated and abs((stated[field] or 0) - listed) > BORE_SLACK)


def _of_motor(motor: MotorName, stated: Fields) -> Fields:
    row = motor.row
    if stated.get("coupling_at") == "output":
        row = row.without(SHAFT_FIELDS)
    elif is_other_shaft(stated, "driver_shaft", row.figures.get("driver_shaft")):
        row = row.without(set(SHAFT_FIELDS) - {"driver_taper"})
    figures = dict(row.figures)
    if stated.get("peak_torque"):
        figures.pop("least_peak_torque", None)
    if stated.get("max_speed") and "speed" in figures:  # The drive holds it to that.
        figures["speed"] = min(figures["speed"], stated["max_speed"])
    if lacking := lacks_at_gear_output(motor, stated):
        figures["unread"] = f"the geared motor's output {listing(lacking, 'or')} is not stated"
    elif (figures | stated).get("driver_taper") and not _has_shaft(figures | stated):
        # Each taper hub is made for one shaft, so none can be named without it.
        figures["unread"] = "the tapered shaft's large end is not stated as driver_shaft"
    return figures


def _has_shaft(fields: Fields) -> bool:
    return bool(fields.get("driver_shaft") or fields.get("frame"))


def lacks_at_gear_output(motor: MotorName, stated: Fields) -> list[str]:
    """The fields without which a geared motor cannot pass."""
    ways = {
        "peak_torque": ("peak_torque", "torque"),
        "speed": ("speed", "max_speed"),
        "driver_shaft": ("driver_shaft",),
    }
    lacking = [field for field, given in ways.items() if not any(map(stated.get, given))]
    return lacking if motor.version == "geared" else []


def _of_screw(name: str, stated: Fields) -> Fields:
    """The diameter serves only for inertia and stiffness, which need the length too."""
    screw = ball_screw(name)
    diameter = {"screw_diameter": screw.diameter} if stated.get("screw_length") else {}
    return diameter | {"screw_lead": screw.lead}


def _of_support(name: str, stated: Fields) -> Fields:
    journal = journal_of(name)
    if drives_a_gear(stated) or is_other_shaft(stated, "driven_shaft", journal.diameter):
        return {}
    return {
        "driven_shaft": journal.diameter,
        "driven_tolerance": JOURNAL_TOLERANCE,
        "driven_shaft_length": journal.length,
    }


def drives_a_gear(stated: Fields) -> bool:
    """The coupling is then on the gear's input shaft, and not on the screw."""
    return bool(stated.get("gear_ratio")) and stated.get("coupling_at") == "motor"
