"""Figures of a row that were not read, and are larger than those that its axis is sized on."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...quantities.errors import quote
from ...quantities.notation import convention, tidy
from ...rules.drive.axis import Axis, torque_from_power
from .cells import EMPTY, figure_of, shown
from .columns.column import SYNONYM, Column
from .columns.layout import DUTIES, Layout
from .columns.vocabulary import Heading
from .motor_lists import NAMEPLATE_FACTOR, POSITIONING, axis_vocabulary, is_overload_rating
from .rows import ROUNDING, Place
from .sheet import Cell

ASSUMED_PEAK = 3.0  # × running, where a motor states none
# A motor draws more power than its shaft gives, though not this much more.
INPUT_OVER_OUTPUT = 1.6
# Leaving out a cell of these could undersize a coupling.
_SIZING = ("motor", "torque", "peak_torque", "power", "speed", "max_speed", "line_frequency")
_NUMBERS = re.compile(r"\d+(?:[.,]\d+)*")


class Suspect(NamedTuple):
    column: Column
    heading: Heading  # torque, power or speed, in the column's unit


class Duty(NamedTuple):
    """What an axis is sized on, at the motor."""

    running: float
    peak: float  # as stated or assumed
    torque: float  # whichever of the two the design torque starts from
    speed: float
    power: float


class Watch:
    """The columns of one table that may outgrow what was read."""

    def __init__(self, layout: Layout) -> None:
        unread = layout.having("unread")
        self._suspects = [Suspect(c, h) for c in unread if (h := _looks_like(c, layout))]
        self._factors = [column for column in unread if column.why == NAMEPLATE_FACTOR]
        self._raising = [Suspect(c, c.heading) for c in layout.having("raises") if c.heading]
        self.raised: dict[str, str] = {}  # heading: field

    @property
    def columns(self) -> list[Column]:
        return [*(column for column, _ in self._suspects + self._raising), *self._factors]

    def changes(self, axis: Axis, place: Place) -> dict[str, object]:
        """The fields to set, so that nothing in the row is larger than the axis in silence."""
        if not (self._suspects or self._factors or self._raising or place.dropped):
            return {}
        changes, duty = dict[str, object](), _duty(axis)
        for column, heading in self._raising:
            figure = _largest(place.cells[column.position], heading)
            if "ratio" in column.parsed.meanings:
                figure = duty.running * (figure / 100 if figure > 20 else figure)
            is_peak = heading.field == "peak_torque"
            if figure > (duty.peak if is_peak else duty.speed):
                changes[heading.field] = figure
                self.raised[column.text] = heading.field
                duty = _duty(axis.model_copy(update=changes))
        if doubts := list(self._doubts(axis, duty, place)):
            changes["unread"] = "; ".join(doubts[:3])
        return changes

    def _doubts(self, axis: Axis, duty: Duty, place: Place) -> Iterator[str]:
        def doubt(column: Column, field: str) -> str:
            name = quote(column.text) or place.layout.letter(column.position)
            return (
                f'"{name}" holds {shown(place.cells[column.position])} '
                f'(--column "{name}={field}" reads it, --column "{name}=" sets it aside)'
            )

        for column, heading in self._suspects:
            meanings, limit = column.parsed.meanings, getattr(duty, heading.field)
            if heading.field == "torque" and meanings & {"start", "max"}:
                limit = duty.peak
            elif heading.field == "power":
                limit *= INPUT_OVER_OUTPUT if "electrical" in meanings else 1 + ROUNDING
            # With no speed, a power says nothing of the torque that was stated.
            is_comparable = limit or heading.field != "power"
            if is_comparable and _largest(place.cells[column.position], heading) > limit * 1.02:
                field = {"torque": "peak_torque", "speed": "max_speed"}.get(heading.field)
                yield doubt(column, field or "power")
        for column in self._factors:
            if not is_overload_rating(place.cells[column.position]):
                yield doubt(column, "service_factor")
        for field in place.dropped:
            column, _ = place.layout.columns[field]
            is_machine = field == "application" and column.rank >= SYNONYM
            if field in _SIZING or column.is_ours or (is_machine and axis.motor not in POSITIONING):
                name = quote(column.text)
                yield (
                    f'"{name}" holds {place.shown(field)}, which could not be read as {field} '
                    f'(correct it, or --column "{name}=" sets the column aside)'
                )


def _looks_like(column: Column, layout: Layout) -> Heading | None:
    parsed = column.parsed
    dimension = parsed.dimension or column.dimension_of_cells()
    if dimension:
        return axis_vocabulary().with_unit(dimension, parsed.unit) if dimension in DUTIES else None
    named = [duty for duty in DUTIES if duty in parsed.meanings]
    if len(named) != 1 or parsed.meanings & {"other", "nameplate", "ratio", "inertia"}:
        return None
    if re.search(r"/|[(\[](?:k?V|A|k?VA)", column.text):  # N·m/A, m/s
        return None
    # With no unit of its own, it is likely in that of its neighbour.
    sources = (layout.columns.get(field) for field in (named[0], f"peak_{named[0]}"))
    return Heading(named[0], next((heading.measures for _, heading in filter(None, sources)), ()))


def _largest(cell: Cell, heading: Heading) -> float:
    """The figure of a cell, or the largest in one like `~70-80`. 0 if it has none."""
    if cell in EMPTY:
        return 0.0
    measure = axis_vocabulary().measures[heading.field]
    with suppress(ValueError):
        return figure_of(cell, heading, measure) or 0.0
    text, figures = tidy(shown(cell)), [0.0]
    unit = _NUMBERS.split(text)[-1]
    for number in _NUMBERS.findall(text):
        for mark in ("point", "comma"):
            for spelt in (f"{number} {unit}", number):
                with suppress(ValueError), convention(mark):
                    figures.append(figure_of(spelt, heading, measure) or 0.0)
                    break
    return max(figures)


def _duty(axis: Axis) -> Duty:
    poles, hertz = getattr(axis, "poles", None), getattr(axis, "line_frequency", None)
    speed = axis.speed or (120 * (hertz or 60) / poles if poles else 0.0)
    from_power = torque_from_power(axis.power, speed) if axis.power and speed else 0.0
    running = max(axis.torque or 0.0, from_power)
    usual = running if axis.motor in ("stepper", "engine") else ASSUMED_PEAK * running
    peak = max(axis.peak_torque or usual, running)
    torque = peak if axis.motor in POSITIONING or not running else running
    top = max(speed, axis.max_speed or 0.0)
    power = max(axis.power or 0.0, torque * (speed or top) / torque_from_power(1, 1))
    return Duty(running, peak, torque, top, power)
