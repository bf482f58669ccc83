"""The drive train from left to right, with the speed and torque at each shaft."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ....quantities.notation import figure
from ....rules.drive.working import Shaft
from ....solver.results import AxisResult
from ..figures import show

# Of each symbol in train.html.
WIDTHS = {"motor": 84, "coupling": 40, "gear": 60, "screw": 150, "pulley": 150, "load": 64}
SHAFT_LENGTH = 26
LONG_SHAFT = 96  # One with no coupling must be as long as its figures are wide.
MARGIN = 24


class Element(NamedTuple):
    kind: str
    left: float
    middle: float
    title: str


class Callout(NamedTuple):
    """Figures below the drawing, with a line up to `x`."""

    x: float
    lines: list[str]


@dataclass
class TrainDrawing:
    width: float
    shaft: tuple[float, float]
    elements: list[Element]
    callouts: list[Callout]
    lifts: bool
    description: str


def train_drawing(axis: AxisResult, units: str) -> TrainDrawing | None:
    if not (train := axis.train):
        return None
    given = axis.inputs | axis.named
    at = given.get("coupling_at") if given.get("gear_ratio") else None
    middle = {"motor": ("coupling", "gear"), "output": ("gear", "coupling")}.get(at or "")
    kinds = ("motor", *(middle or ("coupling",)), _output(axis))
    elements, callouts, left = [], [], float(MARGIN)
    shafts = iter((train.motor_shaft, train.output_shaft))
    for kind, following in zip(kinds, (*kinds[1:], ""), strict=True):
        width = WIDTHS[kind]
        elements.append(Element(kind, left, left + width / 2, _title(kind, axis, units)))
        bare = following and "coupling" not in (kind, following)
        if kind == "coupling" or bare:
            x = left + (width + LONG_SHAFT / 2 if bare else width / 2)
            callouts.append(Callout(x, _figures(next(shafts), units)))
        left += width + (LONG_SHAFT if bare else SHAFT_LENGTH)
    last = elements[-1]
    table = [(given.get("feed_rate"), "m/min"), (train.force, "N")]
    if lines := [show(value, unit, units) for value, unit in table if value]:
        callouts.append(Callout(last.middle, lines))
    return TrainDrawing(
        last.left + WIDTHS[last.kind] + MARGIN,
        (MARGIN + WIDTHS["motor"], last.left + (20 if last.kind == "pulley" else 0)),
        elements,
        [callout for callout in callouts if callout.lines],
        bool(given.get("lifts")),
        "The drive train: " + ", ".join(element.title for element in elements),
    )


def _output(axis: AxisResult) -> str:
    given = axis.inputs | axis.named
    if given.get("pulley_diameter"):
        return "pulley"
    return "screw" if given.get("screw_lead") or given.get("screw_diameter") else "load"


def _title(kind: str, axis: AxisResult, units: str) -> str:
    given = axis.inputs | axis.named
    if kind == "motor":
        motor = given.get("motor", "induction")
        words = {"dc": "DC motor", "induction": "Motor", "brushless": "Brushless motor"}
        return words.get(motor, str(motor).capitalize())
    if kind == "gear":
        return f"Gear {figure(given['gear_ratio'])}:1"
    words = {"Ø": "pulley_diameter", "lead ": "screw_lead"} if kind in ("screw", "pulley") else {}
    sizes = [
        f"{word}{show(given[name], 'mm', units)}" for word, name in words.items() if given.get(name)
    ]
    if words and given.get("table_mass"):
        sizes.append(show(given["table_mass"], "kg", units))
    return ", ".join([kind.capitalize(), *sizes])


def _figures(shaft: Shaft, units: str) -> list[str]:
    figures = (
        (shaft.speed, "rpm", ""),
        (shaft.running_torque, "N·m", ""),
        (shaft.peak_torque, "N·m", "peak "),
    )
    return [f"{word}{show(value, unit, units)}" for value, unit, word in figures if value]


def terms(working: str) -> list[str]:
    """The pieces between which a line may break, so that no figure parts from its unit.

    >>> terms("1.4 N·m + 6e-4 kg·m² × 2π")
    ['1.4 N·m', '+ 6e-4 kg·m²', '× 2π']
    """
    return re.split(r" (?=[+×÷] )|(?<=;) ", working)
