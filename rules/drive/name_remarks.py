"""What a result says of a motor, screw or support that was given by name."""

from collections.abc import Iterable, Iterator
from typing import Any

from ...catalog.motors.motor import MotorName
from ...catalog.trade.ball_screws import ball_screw, journal_of, usual_supports
from ...quantities import measures as q
from ...quantities.fields import measure_of
from ...quantities.messages import Message, Quantity
from .axis import Axis
from .names import (
    Fields,
    drives_a_gear,
    figures_by_name,
    is_other_shaft,
    lacks_at_gear_output,
    motor_of,
)
from .torques import AGREEMENT, SERVOS, Drive

THINNEST_ROOT = 0.7  # of a screw's nominal diameter; a stated one below that is another screw

# The figures that a stated one may undercut, and the group under which a short report names each.
_RATINGS = {
    "torque": "torques",
    "peak_torque": "torques",
    "speed": "speeds",
    "max_speed": "speeds",
    "motor_inertia": "inertia",
}
_GROUPS = _RATINGS | {"power": "torques", "driver_shaft": "shaft", "frame": "shaft"}
_GROUPS |= {"driver_shaft_length": "shaft_length"}
_SAID_APART = ("least_peak_torque", "unread")


def _say(name: str, /, **arguments: object) -> Message:
    return Message(f"named.{name}", **arguments)


def _value(field: str, value: Any) -> object:
    measure = measure_of(Axis.model_fields[field])
    return Quantity(value, measure) if measure else value


def _settings(figures: Fields) -> list[Message]:
    return [_say("setting", field=k, value=_value(k, v)) for k, v in figures.items()]


def _groups(fields: Iterable[str]) -> list[Message]:
    groups = dict.fromkeys(_GROUPS[field] for field in fields if field in _GROUPS)
    return [_say(group) for group in groups if group != "shaft_length" or "shaft" not in groups]


def taken_by_name(axis: Axis) -> Iterator[Message]:
    """The assumptions: each figure that a name gave, and where it is from."""
    taken = figures_by_name(axis)
    if motor := motor_of(axis):
        yield from _taken_from_motor(motor, taken["motor_model"])
    if figures := taken.get("screw"):
        yield _say("screw", settings=_settings(figures), screw=axis.screw)
        if diameter := figures.get("screw_diameter"):
            yield _say("nominal_diameter", diameter=Quantity(diameter, q.SHAFT))
    if axis.screw and axis.screw_diameter and "screw_diameter" not in taken["screw"]:
        yield _say("stated_diameter", diameter=Quantity(axis.screw_diameter, q.SHAFT))
    if figures := taken.get("screw_support"):
        shaft = Quantity(axis.driven_shaft or 0, q.SHAFT)
        yield _say("support", settings=_settings(figures), support=axis.screw_support, shaft=shaft)


def _taken_from_motor(motor: MotorName, taken: Fields) -> Iterator[Message]:
    row = motor.row
    figures = {field: value for field, value in taken.items() if field not in _SAID_APART}
    retyped = [field for field in figures if field in row.second_hand]
    if figures:
        groups, doubted = _groups(figures), _groups(retyped)
        is_all = figures.keys() - {"motor"} == set(retyped)
        doubt = _say("all_second_hand" if is_all else "second_hand", fields=retyped, groups=doubted)
        yield _say(
            "motor" if groups else "kind",
            model=row.model,
            settings=_settings(figures),
            groups=groups,
            kind=figures.get("motor"),
            library=row.file or _say("library"),
            doubt=doubt if retyped else None,
        )
    if row.rated_torque and "torque" in figures:
        yield _say("standstill", rated=Quantity(row.rated_torque, q.TORQUE))
    if least := taken.get("least_peak_torque"):
        yield _say("least_peak", model=row.model, peak=Quantity(least, q.TORQUE))
    if row.shaft_length and "driver_shaft_length" in figures:
        yield _say("pilot", length=Quantity(row.shaft_length, q.GAP))
    if "motor_inertia" in figures and not row.file and figures.get("motor") in SERVOS:
        yield _say("no_brake")


def doubts_of_names(drive: Drive) -> Iterator[Message]:
    """The warnings: where a stated figure undercuts a name's, and what a name leaves open."""
    axis, stated = drive.axis, drive.axis.stated()
    if motor := motor_of(axis):
        yield from _against_the_motor(motor, stated)
        yield from _left_open_by_motor(motor, drive, stated)
    if axis.screw:
        yield from _of_screw(axis, axis.screw, stated)
    if axis.screw_support:
        yield from _of_support(axis, axis.screw_support, stated)


def _compared(field: str, stated: Fields, listed: Any) -> Message:
    values = {"stated": _value(field, stated[field]), "listed": _value(field, listed)}
    return _say("compared", field=field, **values)


def _against_the_motor(motor: MotorName, stated: Fields) -> Iterator[Message]:
    model, listed = motor.row.model, motor.row.figures
    if lower := [
        _compared(field, stated, listed[field])
        for field in _RATINGS
        if 0 < (stated.get(field) or 0) < listed.get(field, 0) * (1 - AGREEMENT)
    ]:
        yield _say("lower", model=model, figures=lower)
    if "motor" in stated and stated["motor"] != listed.get("motor", stated["motor"]):
        yield _say("differs", name=model, figures=[_compared("motor", stated, listed["motor"])])
    shaft = listed.get("driver_shaft")
    if is_other_shaft(stated, "driver_shaft", shaft) and stated.get("coupling_at") != "output":
        yield _say("differs", name=model, figures=[_compared("driver_shaft", stated, shaft)])


def _left_open_by_motor(motor: MotorName, drive: Drive, stated: Fields) -> Iterator[Message]:
    axis, row = drive.axis, motor.row
    if motor.version == "geared":
        lacking = lacks_at_gear_output(motor, stated)
        yield _say("geared_lacks" if lacking else "geared", name=str(motor), lacking=lacking)
        return
    if not drive.driver_shaft:
        unlisted = "other_shaft" if motor.version == "other_shaft" else "no_shaft"
        why = "tapered" if axis.driver_taper else unlisted
        yield _say("behind_gear" if axis.coupling_at == "output" else why, name=str(motor))
    if row.file or axis.motor not in SERVOS:
        return
    if not axis.peak_torque:
        yield _say("no_peak", model=row.model, peak=Quantity(drive.motor_peak or 0, q.TORQUE))
    if not axis.max_speed and "speed" not in stated:
        yield _say("no_top_speed", model=row.model)


def _of_screw(axis: Axis, name: str, stated: Fields) -> Iterator[Message]:
    screw, differing = ball_screw(name), []
    if not THINNEST_ROOT <= (stated.get("screw_diameter") or screw.diameter) / screw.diameter <= 1:
        differing.append(_compared("screw_diameter", stated, screw.diameter))
    if (stated.get("screw_lead") or screw.lead) != screw.lead:
        differing.append(_compared("screw_lead", stated, screw.lead))
    if differing:
        yield _say("differs", name=name, figures=differing)
    if not axis.screw_length:
        yield _say("no_length", screw=name)
    if not (axis.driven_shaft or drives_a_gear(stated)):
        usual = usual_supports(screw.diameter)
        yield _say("no_journal", screw=name, usual=_say("usual", names=usual) if usual else None)


def _of_support(axis: Axis, name: str, stated: Fields) -> Iterator[Message]:
    journal = journal_of(name)
    diameter = ball_screw(axis.screw).diameter if axis.screw else axis.screw_diameter
    if drives_a_gear(stated):
        if not axis.driven_shaft:
            yield _say("before_gear", support=name)
    elif is_other_shaft(stated, "driven_shaft", journal.diameter):
        other = _compared("driven_shaft", stated, journal.diameter)
        yield _say("differs", name=name, figures=[other])
    if diameter and journal.bearing_seat > diameter:
        sizes = {"seat": journal.bearing_seat, "diameter": diameter}
        yield _say(
            "large_support", support=name, **{k: Quantity(v, q.SHAFT) for k, v in sizes.items()}
        )
