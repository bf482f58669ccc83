"""The fields that a fix may change, and the values to try for each, nearest first.

Any input of a rule is one. Those named here have a direction that is known to help, and the others
are tried both ways.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from ...catalog.configuration import Configuration
from ...quantities.fields import choices_of, measure_of
from ...quantities.inches import INCH, inch_size
from ...quantities.measures import Measure
from ...rules.checks.book import RULES
from ...rules.checks.dynamics import SHAFTING
from ...rules.drive.axis import MOVE, Axis
from ...rules.drive.measured import READINGS, rise_of
from ...rules.drive.torques import Drive
from ...rules.fitted.depths import SHAFT_LENGTHS as SHAFT_LENGTHS
from ...rules.fitted.part import SMALLEST_CERTAIN_BORE
from ...rules.rule import Rule
from ..ranking.offers import FILTERS
from .ladder import Ladder

CAPS = ("max_length", "max_diameter", "max_inertia", "max_mass", "max_wind_up", "max_lost_motion")
FLOORS = ("min_stiffness", "min_frequency")
# No shafts are in perfect line, so a fix asks for no less than a gauge can show, in mm or degrees.
ALIGNED = dict.fromkeys(("parallel", "angular", "axial"), 0.01)
MEASURED = (*READINGS["parallel"], *READINGS["angular"])
SHAFTS = ("driver_shaft", "driven_shaft")
SIZED = (*SHAFTS, "shaft_gap")
CHOICES: dict[str, Any] = {"zero_backlash": False, "fixing": None, "driver_taper": False}
CHOICES |= {"driver_tolerance": "h7", "driven_tolerance": "h7", **dict.fromkeys(FILTERS)}
MOTOR = ("torque", "peak_torque", "power")
SPEEDS = ("speed", "max_speed")
# To change one of these is to buy another motor, so they are offered last.
OF_THE_MOTOR = (
    "driver_shaft",
    "driver_shaft_length",
    "driver_key",
    "driver_taper",
    "driver_tolerance",
    *MOTOR,
    *SPEEDS,
)
# In the order in which they are offered: what is asked of the coupling, then the machine itself.
USUAL = (
    *(*CAPS, *FLOORS, *ALIGNED, *MEASURED, "radial_load", *SIZED, *SHAFT_LENGTHS),
    *(*CHOICES, "temperature"),
    *(*SHAFTING, *MOVE, *MOTOR, *SPEEDS),
)
# Another value would change the sums and not the machine, so only a house rule gets these as fixes.
STATEMENTS = ("service_factor", "load", "reversing", "application", "misalignment", "unread")
RAISED = (*CAPS, *SHAFT_LENGTHS, "load_stiffness", "acceleration_time")
# Where to start on a figure that was left out, when its absence is what leaves a part unverified.
UNSTATED = {"parallel": 200.0, "angular": 20.0, "axial": 50.0, "speed": 1e5}

FARTHEST = 1e12  # as a factor on the present value
SCREW_REACH = 4.0  # likewise; further than that it is another machine
SPEED_REACH = 2.0  # upward, which can only help to clear a resonance
NARROWEST_GAP = 0.01  # mm, before 0
MOST_WHOLE = 200  # whole numbers that are tried on each side


def inputs_of(rule: Rule) -> Sequence[str]:
    """The fields with which a fix may try to meet the rule."""
    if any(rule is ours for ours in RULES):
        return [field for field in rule.inputs if field not in STATEMENTS]
    return rule.inputs or (*USUAL, "hours_per_day", "starts_per_hour", "orientation")


class Levers:
    """What may be changed on one axis. `reach` bounds each change, as a factor. A house rule
    may want any of its `house_inputs` moved the other way than our rules do."""

    def __init__(
        self, drive: Drive, reach: float = FARTHEST, house_inputs: Collection[str] = ()
    ) -> None:
        self.drive, self.reach, self.house_inputs = drive, reach, house_inputs
        self.current: dict[str, Any] = vars(drive.axis) | {
            "driver_shaft": None if drive.driver_shaft_in_doubt else drive.driver_shaft,
            "zero_backlash": drive.zero_backlash,
        }

    def can_change(self, field: str) -> bool:
        return self._goes_any_way(field) or self._goes_usual_way(field)

    def _goes_any_way(self, field: str) -> bool:
        if self.current[field] is None or (field in SPEEDS and self.drive.axis.frame):
            return False
        return field not in USUAL or (field in self.house_inputs and field not in SIZED)

    def _goes_usual_way(self, field: str) -> bool:
        now, axis = self.current[field], self.drive.axis
        if field not in USUAL:
            return False
        if field in CHOICES:
            return bool(now) and now != CHOICES[field]
        if field in SPEEDS and axis.frame:
            return False  # The frame's shaft would change with it.
        if self.softens_start(field):
            return True
        if now is None:
            is_measured = field in READINGS and getattr(self.drive, field) is not None
            given_otherwise = is_measured or (field == "speed" and self.drive.lowest_speed)
            return field in (*UNSTATED, *SHAFTS) and not given_otherwise
        if field in ALIGNED:
            return bool(now > ALIGNED[field])
        return bool(now) or field in ("temperature", "shaft_gap", "vertical_offset")

    def softens_start(self, field: str) -> bool:
        """A stated peak takes the place of the one assumed for a start across the line."""
        return field == "peak_torque" and bool(self.drive.starting_peak)

    def distance(self, field: str, value: Any) -> float:
        """Of two values that work, one on each side, the nearer is offered."""
        return abs(value - (self.current[field] or 0)) if _measure(field) else 0.0

    def direction(self, field: str, value: Any) -> int:
        """1 if the value was reached by raising the field, −1 by lowering it, and 0 if it is a
        word, a count or a shaft, which must be taken exactly."""
        measure, now = _measure(field), self.current[field]
        if not measure or measure.whole or field in SHAFTS or value is None:
            return 0
        return 1 if now is not None and value > now else -1

    def loosest(self, field: str) -> Any:
        return None if field in SIZED else next(self.values(field, ()))[-1]

    def values(self, field: str, parts: Iterable[Configuration]) -> Iterator[Sequence[Any]]:
        """One sequence for each direction. Every value of a list is tried; others are bisected."""
        if self._goes_usual_way(field):
            yield from self._usual_values(field, parts)
        if self._goes_any_way(field):
            yield from _any_way(field, self.current[field])

    def _usual_values(self, field: str, parts: Iterable[Configuration]) -> Iterator[Sequence[Any]]:
        now, drive = self.current[field], self.drive
        if field in CHOICES:
            yield [CHOICES[field]]
        elif field in MEASURED:
            # The vertical offset is best where heat moves the shafts through it half way.
            axis, least = drive.axis, ALIGNED["parallel"] / 10
            best = -rise_of(axis) / 2 if field == "vertical_offset" else 0.0
            steps = Ladder(abs(now - best), least, digits=2) if abs(now - best) > least else []
            yield [
                *(round(best + math.copysign(left, now - best), 4) for left in steps),
                best + 0.0,
            ]
        elif field == "temperature":
            step = 1 if now < 20 else -1
            start = math.floor(now) if now < 20 else math.ceil(now)
            yield range(start + step, 20 + step, step) or [20]
        elif field in RAISED:
            yield _upward(field, now, self.reach, digits=4 if field in CAPS else 3)
        elif field == "driver_shaft" and drive.driver_shaft_in_doubt:
            yield [drive.frame_shafts[-1]]
        elif field in SHAFTS:
            yield _bores(field, now or 0, parts)
        elif field == "shaft_gap":
            yield _upward(field, now or NARROWEST_GAP, FARTHEST, digits=4)
            if now > NARROWEST_GAP:
                yield Ladder(now, NARROWEST_GAP, digits=4, then_zero=True)
        elif field == "screw_diameter":  # Thicker is stiffer but heavier, so each size is tried.
            thickest = min(now * min(self.reach, SCREW_REACH), _highest(field))
            yield [float(mm) for mm in range(math.floor(now) + 1, math.ceil(thickest) + 1)]
        elif self.softens_start(field):
            ratio = drive.axis.behind_gear
            running = (drive.running_torque or 0) / ratio
            yield Ladder((drive.starting_peak or 0) / ratio, running, digits=3)
        else:
            start = UNSTATED[field] if now is None else now
            reach = min(self.reach, SCREW_REACH) if field == "screw_length" else self.reach
            to_zero = field == "radial_load" and self.reach == FARTHEST
            end = max(start / reach, ALIGNED.get(field, 0))
            yield Ladder(start, end, digits=3, then_zero=to_zero)
            if field == "speed" and now and drive.driver_inertia and drive.driven_inertia:
                yield _upward(field, now, SPEED_REACH, digits=3)


def _measure(field: str) -> Measure | None:
    return measure_of(Axis.model_fields[field])


def _highest(field: str) -> float:
    measure = _measure(field)
    return measure.high if measure else math.inf


def _upward(field: str, now: float, reach: float, digits: int) -> Sequence[float]:
    end = min(now * reach, _highest(field))
    return Ladder(now, end, digits) if end > now else [now]


def _any_way(field: str, now: Any) -> Iterator[Sequence[Any]]:
    """For a field of which it is not known which way helps."""
    measure, choices = _measure(field), choices_of(Axis.model_fields[field])
    if not measure:
        yield [not now] if isinstance(now, bool) else [c for c in choices if c != now] or [None]
    elif measure.whole or field == "temperature":
        below, above = math.ceil(now) - 1, math.floor(now) + 1
        yield list(range(below, max(math.ceil(measure.low), below - MOST_WHOLE) - 1, -1))
        yield list(range(above, min(int(measure.high), above + MOST_WHOLE) + 1))
    elif now >= 0:
        least = max(measure.low, now / 1000)
        if least < now:
            yield Ladder(now, least, digits=3, then_zero=measure.closed and not measure.low)
        yield _upward(field, now or NARROWEST_GAP, FARTHEST, digits=3)


def _bores(field: str, now: float, parts: Iterable[Configuration]) -> list[float]:
    """Those that the parts are made for. Grip and key stress end anywhere, so whole mm too, or
    sixteenths for an inch shaft."""
    step = INCH / 16 if inch_size(now) else 1
    steps = range(math.ceil(now / 2 / step), math.ceil(now * 2 / step))
    sizes: set[float | None] = {round(count * step, 4) for count in steps}
    for part in parts:
        hub = getattr(part, field.removesuffix("_shaft"))
        sizes |= {hub.bore_min, hub.bore_max, *hub.bores, *dict(hub.torque_by_bore)}
        if hub.bore_max and not hub.bore_min:
            sizes.add(math.ceil(SMALLEST_CERTAIN_BORE * hub.bore_max))
    others = (float(size) for size in sizes if size and size != now)
    # A metric shaft is changed to an inch size only where no metric one will do.
    is_metric = not inch_size(now)
    return sorted(
        others, key=lambda size: (is_metric and bool(inch_size(size)), abs(size - now), size)
    )


def edited(axis: Axis, fields: dict[str, Any]) -> Axis:
    """A copy with these values, unchecked. None leaves a field out."""
    values = {k: Axis.model_fields[k].default if v is None else v for k, v in fields.items()}
    if "driver_shaft" in values:
        values["frame"] = None
    return axis.model_copy(update=values)
