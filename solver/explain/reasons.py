"""Reasons and fixes as messages, with the user's own figures."""

import re
from collections.abc import Sequence
from typing import Any

from ...quantities import measures as q
from ...quantities.fields import measure_of
from ...quantities.messages import Message, Quantity, Rounding, Template
from ...rules.checks.dynamics import frequency_if_rigid, twist_if_rigid
from ...rules.drive.axis import MISALIGNMENTS, Axis
from ...rules.drive.measured import READINGS
from ...rules.drive.torques import Drive, Drives
from ...rules.rule import Rule
from ..ranking.offers import FILTERS
from ..results import Candidate

MOST_NAMED = 4
# What a rule's `needs` may name beside the fields, as it is at the coupling.
_WORKED_OUT = dict.fromkeys(("base_torque", "running_torque", "stated_peak"), q.TORQUE) | {
    "top_speed": q.SPEED
}
_PHRASES = ("shafts", "misalignments", "twist_limits", "excitations")
_NAMEABLE = {*Axis.model_fields, *_WORKED_OUT, *_PHRASES}


def say(name: str, /, **arguments: object) -> Message:
    return Message(f"explain.{name}", **arguments)


def sentences(*messages: str | None) -> Message:
    return say("sentences", sentences=list(messages))


def some(names: list[str]) -> Message:
    """The first few of many names."""
    if len(names) <= MOST_NAMED:
        return say("value", value=names)
    return say("some", names=names[:MOST_NAMED], more=len(names) - MOST_NAMED)


def value_of(field: str, value: Any, rounding: Rounding = "nearest") -> Any:
    """The value of an axis field, as a message's argument."""
    measure = measure_of(Axis.model_fields[field]) if field in Axis.model_fields else None
    is_figure = isinstance(value, int | float) and not isinstance(value, bool)
    return Quantity(value, measure, rounding) if measure and is_figure else value


def setting(field: str, value: Any) -> Message:
    """`value` is as value_of gives it."""
    return say("left_out" if value is None else "setting", field=field, value=value)


def _named(name: str, drive: Drive) -> Any:
    """What a name in a rule's `needs` stands for on this drive. None if it was left out."""
    axis = drive.axis
    match name:
        case "shafts":
            sizes = dict.fromkeys(filter(None, (drive.driver_shaft, axis.driven_shaft)))
            shafts = [Quantity(size, q.SHAFT) for size in sizes]
            return say("tapered_shafts" if axis.driver_taper else "shafts", shafts=shafts)
        case "misalignments":
            stated = [kind for kind in MISALIGNMENTS if getattr(_holder(kind, drive), kind)]
            return [say("misalignment", value=_named(k, drive), kind=k) for k in stated]
        case "twist_limits":
            return [_named(field, drive) for field in ("max_wind_up", "max_lost_motion")]
        case "excitations":
            ends = dict.fromkeys(speed or 0.0 for speed in (drive.lowest_speed, drive.top_speed))
            speeds = [Quantity(speed, q.SPEED) for speed in ends]
            return say("firing" if axis.motor == "engine" else "speeds", speeds=speeds)
        case "fixing" if axis.fixing:
            return say("in_words", value=axis.fixing)
        case "peak_torque" if axis.peak_torque is None:
            return Quantity(drive.peak_torque or drive.unstated_peak, q.TORQUE)
    if name in _WORKED_OUT:
        return getattr(drive, name) and Quantity(getattr(drive, name), _WORKED_OUT[name])
    return value_of(name, getattr(_holder(name, drive), name))


def _holder(field: str, drive: Drive) -> Drive | Axis:
    """The drive has the offset and the angle, which may be worked out from readings."""
    return drive if field in READINGS else drive.axis


def need(rule: Rule, drive: Drive) -> Message:
    """What a rule asks of a coupling on this axis."""
    if rule.needs:
        # Any other braces in a house rule's words stay as they are.
        names = (name for name in re.findall(r"\{(\w+)\}", rule.needs) if name in _NAMEABLE)
        values = {name: _named(name, drive) for name in names}
        if left_out := [name for name, value in values.items() if value is None]:
            return say("without", field=left_out[0].removeprefix("top_"))
        return Template(rule.needs, **values)
    stated = drive.axis.stated().items()
    settings = [setting(name, value_of(name, v)) for name, v in stated if name in rule.inputs]
    return say("meets_with" if settings else "meets", title=rule.title, settings=settings)


def scope(axis: Axis) -> list[Message]:
    """The filters, to follow "no coupling"."""
    return [say(field, names=getattr(axis, field)) for field in FILTERS if getattr(axis, field)]


def conflict_reason(
    rules: Sequence[Rule], drive: Drive, all_fail: bool, certain: bool, suitable: bool
) -> Message:
    """`certain` is False if some part misses these rules only for want of a figure. `suitable`
    says that only the suitable parts were counted."""
    *others, last = (need(rule, drive) for rule in rules)
    subject = say("suitable" if suitable else "coupling", scope=scope(drive.axis))
    opening = say("nothing_suitable" if suitable else "fails")
    if not certain:
        name = "not_shown" if all_fail or suitable else "unconfirmed"
        return say(name, opening=opening, subject=subject, needs=[*others, last])
    claim = say("also" if others else "claim", subject=subject, others=others, need=last)
    return say("conflict", opening=opening, claim=claim)


def too_soft(drive: Drive) -> Message | None:
    """Where what is driven breaks a limit by itself, so that no coupling can help."""
    axis, alone, faults = drive.axis, Drives([drive]), []
    hertz, twist = float(frequency_if_rigid(alone)[0]), float(twist_if_rigid(alone)[0])
    if axis.min_frequency and hertz < axis.min_frequency and "frequency" not in axis.waive:
        faults.append(say("gives", frequency=Quantity(hertz, q.FREQUENCY)))
    if "wind_up" not in axis.waive:
        lost = twist / 360 * (drive.travel or 0)
        if axis.max_wind_up and twist > axis.max_wind_up:
            faults.append(say("twists", angle=Quantity(twist, q.TWIST)))
        if axis.max_lost_motion and lost > axis.max_lost_motion:
            faults.append(say("loses", travel=Quantity(lost, q.LENGTH)))
    springs = {"screw": axis.screw_diameter, "load": axis.load_stiffness}
    what = [say(name) for name, given in springs.items() if given]
    return say("too_soft", what=what, faults=faults) if faults else None


def shortfalls(candidate: Candidate) -> Message:
    """Why a part does not pass, to follow its name."""
    checks = [check for check in candidate.checks if check.verdict == candidate.verdict]
    return say("fails_on" if candidate.verdict == "fail" else "unverified_on", checks=checks)


def settling(part: Candidate | None) -> list[str]:
    """How to enter the maker's answer, where an unverified part waits for one."""
    if not part or part.verdict != "unknown":
        return []
    columns = list(dict.fromkeys(c.missing for c in part.checks if c.missing_from == "part"))
    return [say("amend", model=part.model, columns=columns)] if columns else []
