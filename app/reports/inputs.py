"""Fields and their values, as a reader sees them."""

from collections.abc import Mapping
from typing import Any

from ...quantities.fields import measure_of
from ...quantities.messages import Quantity, Template
from ...rules.drive.axis import Axis
from .amounts import amount
from .wording import words


def label(name: str) -> str:
    """
    >>> label("design_torque (N·m)")
    'Design torque (N·m)'
    """
    return name[:1].upper() + name[1:].replace("_", " ")


def shown(field: str, value: Any, units: str = "metric") -> str:
    """A value, with its unit if it is that of an axis field."""
    measure = measure_of(Axis.model_fields[field]) if field in Axis.model_fields else None
    if measure and isinstance(value, int | float):
        return amount(Quantity(value, measure), units, 6 if units == "metric" else 4)
    return words(Template("{value}", value=value))


def stated_inputs(inputs: Mapping[str, Any], units: str) -> list[tuple[str, str]]:
    """The label of each field that an axis gives, and its value with the unit."""
    stated = ((name, value) for name, value in inputs.items() if name != "name" and value != ())
    return [(label(name), shown(name, value, units)) for name, value in stated]
