"""Columns with no unit, whose figures no such motor could have in ours.

Makers list small motors in N·cm and g·cm², and a copied table often loses its row of units.
"""

from collections.abc import Collection, Iterator

from ...quantities.errors import quote
from ...rules.drive.axis import Axis
from .columns.column import Column
from .columns.layout import Layout
from .motor_lists import POSITIONING
from .rows import Place

# The limits are ours. Only the few largest steppers hold more, and their owners can name the unit.
LARGEST_STEPPER = 15.0  # N·m
# Rotor inertia over torque is about 1e-5 in a small servo, and 1e-3 in a large direct drive.
HEAVIEST_ROTOR = 0.01  # kg·m² for each N·m
_LIKELY_UNITS = {"torque": "N·cm", "motor_inertia": "g·cm²"}


class BareColumns:
    def __init__(self, layout: Layout, overridden: Collection[str]) -> None:
        self._bare: dict[str, Column] = {}
        for field in _LIKELY_UNITS.keys() & layout.columns.keys() - set(overridden):
            column, _ = layout.columns[field]
            if not (column.is_ours or column.parsed.unit or column.dimension_of_cells()):
                self._bare[field] = column
        # In a list of one kind of motor, the largest figure speaks for its whole column.
        self._largest_torque = 0.0
        if "torque" in self._bare and "motor" not in layout.columns:
            column, heading = layout.columns["torque"]
            figures = filter(None, column.figures(heading, layout.vocabulary))
            self._largest_torque = max(figures, default=0.0)

    @property
    def columns(self) -> list[Column]:
        return list(self._bare.values())

    def doubts(self, axis: Axis, place: Place) -> Iterator[str]:
        if not self._bare or axis.motor not in POSITIONING:
            return
        torque = axis.torque or axis.torque_of_power or axis.peak_torque or 0
        is_impossible = {
            "torque": axis.motor == "stepper"
            and max(axis.torque or 0, self._largest_torque) > LARGEST_STEPPER,
            "motor_inertia": (axis.motor_inertia or 0) > HEAVIEST_ROTOR * torque > 0,
        }
        for field, unit in _LIKELY_UNITS.items():
            if is_impossible[field] and field in self._bare and getattr(axis, field):
                name = quote(self._bare[field].text)
                flag = f'name its unit, like --column "{name}={field} ({unit})"'
                yield (
                    f'"{name}" has no unit, and is too large for a {axis.motor} in ours '
                    f"({flag if place.layout.flags else 'choose its unit'})"
                )
