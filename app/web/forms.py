"""Form fields from the input models, and values as text that reads back the same."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel

from ...catalog.motors.library import builtin_motors
from ...catalog.trade.applications import applications, everyday_machines
from ...catalog.trade.ball_screws import USUAL_SCREWS, support_names
from ...catalog.trade.frames import frame_shafts
from ...quantities.errors import InputError, Problem
from ...quantities.fields import Flag, choices_of, measure_of
from ...rules.drive.axis import Axis
from ...rules.house import sorted_out
from ...rules.limits import Limits
from ...solver.ranking.offers import FILTERS
from ...solver.results import Fix
from ..reports.figures import unit_in
from .options import Units
from .service import Service

FLAG_CHOICES = ("true", "false")
# Each folded group begins at this field of the model, so a new field finds its own place.
GROUPS = {
    "name": "Name and motor",
    "driver_shaft": "Shafts: tolerances, keys and lengths",
    "parallel": "Alignment as measured",
    "shaft_gap": "Mounting",
    "load": "Duty and service factor",
    "drive_class": "Kind and maker",
    "max_length": "Size, stiffness and wind-up limits",
    "gear_ratio": "Gear",
    "motor_inertia": "Inertias, screw or belt",
    "feed_rate": "Size it from a move",
    "waive": "Waivers and a chosen part",
}


@dataclass(frozen=True)
class Control:
    name: str
    label: str
    unit: str = ""
    default: str = ""
    choices: tuple[str, ...] = ()
    is_quantity: bool = False

    @property
    def inch_unit(self) -> str:
        """What a bare number means while the page is in inches, if that is not `unit`."""
        unit = unit_in(self.unit, "inch")
        return "" if unit == self.unit else unit


UNITS = Control("units", "Units of fields and results", default="metric", choices=get_args(Units))


@cache
def controls(model: type[BaseModel]) -> Mapping[str, Control]:
    found = {}
    for name, field in model.model_fields.items():
        measure = measure_of(field)
        is_flag = field.annotation is bool or Flag in get_args(field.annotation)
        choices = FLAG_CHOICES if is_flag else choices_of(field)
        unit, label = measure.unit if measure else "", field.description or name
        found[name] = Control(name, label, unit, as_typed(field.default), choices, bool(measure))
    return found


def folded_groups(elsewhere: Collection[str]) -> dict[str, list[Control]]:
    """The fields of an axis by their group's title, without those that the form has elsewhere."""
    groups: dict[str, list[Control]] = {}
    title = ""
    for name, control in controls(Axis).items():
        title = GROUPS.get(name, title)
        if name not in elsewhere:
            groups.setdefault(title, []).append(control)
    return groups


def with_page_cures(error: InputError) -> InputError:
    """The problems of an axis, pointing to the right field where a value is in the wrong one."""
    cure = "is a motor frame, not a diameter; type it in the field for the frame"
    return InputError(*(replace(p, message=cure) if _is_frame(p) else p for p in error.problems))


def _is_frame(problem: Problem) -> bool:
    try:
        return problem.field == "driver_shaft" and bool(frame_shafts(problem.value or "", None))
    except ValueError:
        return False


def suggestions(served: Service) -> dict[str, list[str]]:
    """What to offer in the fields that take a name."""
    found = {
        field: sorted({getattr(row, column) for row in served.catalog} - {""})
        for field, column in FILTERS.items()
    }
    machines = (*applications(), *everyday_machines())
    found["application"] = sorted({item.called or item.name for item in machines})
    found["waive"] = [rule.id for rule in sorted_out(served.rules)[0]]
    found["motor_model"] = [motor.model for motor in builtin_motors()]
    return found | {"screw": list(USUAL_SCREWS), "screw_support": support_names()}


def as_typed(value: object) -> str:
    """
    >>> [as_typed(value) for value in (14.0, 1.125, None, True, ("A4", "AX"), [["a", "b"]])]
    ['14', '1.1250', '', 'true', 'A4, AX', 'a, b']
    """
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # Three decimals could be read back as a thousands separator.
        return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text
    if not isinstance(value, tuple | list):
        return "" if value is None else str(value)
    if not all(isinstance(item, tuple | list) for item in value):
        return ", ".join(map(as_typed, value))
    if any(re.search("[,;]", str(name)) for group in value for name in group):
        return json.dumps(value, ensure_ascii=False)
    return "; ".join(map(as_typed, value))


def all_as_typed(values: Mapping[str, Any]) -> dict[str, str]:
    return {name: as_typed(value) for name, value in values.items()}


def edits(fixes: Iterable[Fix]) -> list[dict[str, str | None]]:
    """What the page types where, when the button of these fixes is pressed."""
    labels = {c.name: c.label for model in (Axis, Limits) for c in controls(model).values()}
    return [
        {"axis": f.axis, "field": f.field, "text": as_typed(f.value), "label": labels.get(f.field)}
        for f in fixes
    ]
