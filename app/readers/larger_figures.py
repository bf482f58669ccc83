"""Figures of a row that were not read, and are larger than those that its axis is sized on."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from ...quantities.errors import quote
from ...quantities.notation import convention, tidy
from ...rules.drive.axis import Axis, torque_from_power
from ...rules.drive.torques import Drive
from .bare_units import BareColumns
from .cells import EMPTY, figure_of, shown
from .columns.column import NAMES_A_PRODUCT, SYNONYM, Column
from .columns.judge import set_aside
from .columns.layout import DUTIES, Layout
from .columns.vocabulary import Heading
from .motor_lists import NAMEPLATE_FACTOR, POSITIONING, axis_vocabulary, is_overload_rating
from .rows import ROUNDING, Place
from .sheet import Cell

# A motor draws more power than its shaft gives, though not this much more.
INPUT_OVER_OUTPUT = 1.6
# Leaving out a cell of these could undersize a coupling.
_SIZING = ("motor", "torque", "peak_torque", "power", "speed", "max_speed", "line_frequency")
# A heading that names one of these, and no duty, has a unit that only looks like a duty's.
_OTHER_QUANTITIES = {"mass", "inertia", "length", "price"}
_NUMBERS = re.compile(r"\d+(?:[.,]\d+)*")


class Suspect(NamedTuple):
    column: Column
    heading: Heading  # torque, power or speed, in the column's unit


class Watch:
    """The columns of one table that may outgrow what was read.

    What an axis is sized on is the rules' to say: each figure is compared with their `Drive`.
    """

    def __init__(self, layout: Layout, overridden: Collection[str] = ()) -> None:
        unread = layout.having("unread")
        self._suspects = [Suspect(c, h) for c in unread if (h := _looks_like(c, layout))]
        self._factors = [column for column in unread if column.why == NAMEPLATE_FACTOR]
        self._raising = [Suspect(c, c.heading) for c in layout.having("raises") if c.heading]
        self._bare = BareColumns(layout, overridden)
        self.raised: dict[str, str] = {}  # heading: field

    @property
    def columns(self) -> list[Column]:
        watched = [column for column, _ in self._suspects + self._raising]
        return [*watched, *self._factors, *self._bare.columns]

    def changes(self, axis: Axis, place: Place) -> dict[str, object]:
        """The fields to set, so that nothing in the row is larger than the axis in silence."""
        changes = self._handed_on(axis, place) if self._raising else {}
        doubts = list(self._bare.doubts(axis, place))
        is_watched = self._suspects or self._factors or place.dropped
        if is_watched or (axis.power and not axis.motor_speeds):
            doubts += self._doubts(axis.model_copy(update=changes), place)
        return changes | ({"unread": "; ".join(doubts[:3])} if doubts else {})

    def _handed_on(self, axis: Axis, place: Place) -> dict[str, object]:
        """A starting torque is not the motor's largest, so it goes on as the least peak."""
        drive, gear = Drive(axis), axis.behind_gear
        highest = {
            "least_peak_torque": axis.least_peak_torque or 0.0,
            "max_speed": (drive.top_speed or 0.0) * gear,
        }
        changes: dict[str, object] = {}
        for column, heading in self._raising:
            figure = _largest(place.cells[column.position], heading)
            if "ratio" in column.parsed.meanings:
                figure = drive.rated_torque / gear * (figure / 100 if figure > 20 else figure)
            field = "least_peak_torque" if heading.field == "peak_torque" else heading.field
            if figure > highest[field]:
                changes[field] = highest[field] = figure
                self.raised[column.text] = field
        return changes

    def _doubts(self, axis: Axis, place: Place) -> Iterator[str]:
        def doubt(column: Column, field: str) -> str:
            name = place.layout.flag_name(column)
            cure = f'--column "{name}={field}" reads it, --column "{name}=" sets it aside'
            cure = cure if place.layout.flags else "choose what the column holds, or set it aside"
            return f'"{name}" holds {shown(place.cells[column.position])} ({cure})'

        sized_on = _sized_on(axis)
        for column, heading in self._suspects:
            meanings, limit = column.parsed.meanings, sized_on[heading.field]
            if heading.field == "torque" and meanings & {"start", "max"}:
                limit = sized_on["peak_torque"]
            elif heading.field == "power":
                limit *= INPUT_OVER_OUTPUT if "electrical" in meanings else 1 + ROUNDING
            # With no speed, a power says nothing of the torque that was stated.
            is_comparable = limit or heading.field != "power"
            if is_comparable and _largest(place.cells[column.position], heading) > limit * 1.02:
                field = {"torque": "peak_torque", "speed": "max_speed"}.get(heading.field)
                yield doubt(column, field or "power")
        if axis.power and axis.max_speed and not axis.motor_speeds:
            least = torque_from_power(axis.power, axis.max_speed)
            if least > sized_on["torque"] * (1 + ROUNDING):
                yield "the power needs more than the torque, even at max_speed (give the speed)"
        for column in self._factors:
            if not is_overload_rating(place.cells[column.position]):
                yield doubt(column, "service_factor")
        for field in (field for field in place.dropped if field not in NAMES_A_PRODUCT):
            column, _ = place.layout.columns[field]
            is_machine = field == "application" and column.rank >= SYNONYM
            if field in _SIZING or column.is_ours or (is_machine and axis.motor not in POSITIONING):
                yield (
                    f'"{quote(column.text)}" holds {place.shown(field)}, which could not be read '
                    f"as {field} (correct it, or {set_aside(column, place.layout.flags)})"
                )


def _sized_on(axis: Axis) -> dict[str, float]:
    """The figures that the rules check, taken back to the motor's side of a gear."""
    drive, gear = Drive(axis), axis.behind_gear
    torque, speed = drive.base_torque, drive.top_speed or 0.0
    peak = max(torque, drive.peak_torque or 0, drive.starting_peak or 0) / gear
    power = torque * (drive.lowest_speed or speed) / torque_from_power(1, 1)
    return {
        "torque": torque / gear,
        "peak_torque": max(peak, axis.least_peak_torque or 0),
        "speed": speed * gear,
        "power": max(power, axis.power or 0),
    }


def _looks_like(column: Column, layout: Layout) -> Heading | None:
    parsed = column.parsed
    dimension = parsed.dimension or column.dimension_of_cells()
    if parsed.meanings & _OTHER_QUANTITIES and parsed.meanings.isdisjoint(DUTIES):
        return None
    if dimension:
        return axis_vocabulary().with_unit(dimension, parsed.unit) if dimension in DUTIES else None
    named = [duty for duty in DUTIES if duty in parsed.meanings]
    if len(named) != 1 or parsed.meanings & {"other", "nameplate", "ratio", "inertia", "hub"}:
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
