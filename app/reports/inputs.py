"""An axis's inputs as a reader sees them: label, field name and value with its unit."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...catalog.fields import measure_of
from ...rules.axis import Axis
from ...solver.wording import shown
from .figures import show


class Input(NamedTuple):
    field: str
    label: str
    text: str


def stated_inputs(inputs: Mapping[str, Any], units: str) -> list[Input]:
    found = []
    for name, value in inputs.items():
        if name != "name" and value != ():
            field = Axis.model_fields[name]
            measure = measure_of(field)
            text = show(value, measure.unit, units, 6) if measure else shown(name, value)
            found.append(Input(name, field.description or name, text))
    return found
