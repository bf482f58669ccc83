"""Figures and verdicts as every report shows them."""

import math
import re
from operator import attrgetter

from ...catalog.kinds import KINDS
from ...quantities.notation import with_unit
from ...quantities.units import convert
from ...rules.rule import Check
from ...solver.machine.build import Build
from ...solver.results import Candidate

VERDICT_WORDS = {
    "pass": "pass",
    "fail": "fail",
    "unknown": "unverified",
    "not_checked": "not checked",
    "waived": "waived",
}

OBJECTIVE_UNITS = {
    "inertia": "kg·m²",
    "size": "mm³",
    "diameter": "mm",
    "length": "mm",
    "mass": "kg",
    "stiffness": "N·m/rad",
}

# Those that reverse the direction of writing could make one order code look like another.
_CONTROLS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")

# Figures of a row that are tables: the units of their keys and values.
STEP_UNITS = {
    "torque_by_bore": ("mm", "N·m"),
    "spans": ("rpm", "mm"),
    "consult_spans": ("rpm", "mm"),
    "radial_torque": ("N", "N·m"),
}

# Each of our units that has an inch counterpart: that unit, and what both measure.
INCH_UNITS = {
    "mm": ("in", "length"),
    "µm": ("mil", "length"),
    "N·m": ("lbf·in", "torque"),
    "kg": ("lb", "mass"),
    "kg·m²": ("lb·in²", "inertia"),
    "N·m/rad": ("lbf·in/rad", "stiffness"),
    "N": ("lbf", "force"),
    "kW": ("hp", "power"),
    "°C": ("°F", "temperature"),
    "m/min": ("in/min", "feed rate"),
    "m/s²": ("in/s²", "acceleration"),
}
# Units that no field reads, with the size of the inch one in them. A pound-force is 4.4482216152605
# N and a pound 0.45359237 kg, by definition.
_PSI = 4.4482216152605 / 25.4**2
_SHOWN_ONLY = {
    "N/mm²": ("psi", _PSI),
    "MPa": ("psi", _PSI),
    "GPa": ("psi", _PSI / 1000),
    "kg/m³": ("lb/in³", 0.45359237 / 0.0254**3),
}


def printable(text: str) -> str:
    r"""Text for a file or page, with control characters but tabs and line ends spelt out.

    >>> print(printable("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    return _CONTROLS.sub(lambda control: ascii(control[0])[1:-1], text)


def closest(part: Candidate) -> Check | None:
    """The check that decides the verdict, or has least margin. A bore that fits does not count."""
    if part.verdict == "pass" and part.tightest == "bore":
        others = (c for c in part.checks if c.verdict == "pass" and c.rule != "bore")
        return min(
            (c for c in others if c.margin is not None), key=attrgetter("margin"), default=None
        )
    return next((check for check in part.checks if check.rule == part.tightest), None)


def valued_by(build: Build) -> str:
    """The objective that the build's `value` measures."""
    return next((name for name in build.objective if name != "models"), "inertia")


def objective_text(value: float | None, objective: str, units: str) -> str:
    if objective == "cost" and value is not None:
        return f"{value:,.2f}"
    return show(value, OBJECTIVE_UNITS.get(objective, ""), units)


def unit_in(unit: str, units: str) -> str:
    """The unit that a figure is shown in."""
    inch = INCH_UNITS.get(unit) or _SHOWN_ONLY.get(unit)
    return inch[0] if inch and units == "inch" else unit


def value_in(value: float | None, unit: str, units: str) -> float | None:
    """A figure as a number in the unit on show.

    >>> value_in(25.4, "mm", "inch"), value_in(25.4, "mm", "metric")
    (1.0, 25.4)
    """
    if value is None or (target := unit_in(unit, units)) == unit:
        return value
    if unit in _SHOWN_ONLY:
        return value / _SHOWN_ONLY[unit][1]
    return convert(value, unit, target, INCH_UNITS[unit][1])


def show(value: float | None, unit: str, units: str = "metric", digits: int = 4) -> str:
    """A figure with its unit, converted if `units` is "inch".

    >>> show(967.905, "N·m"), show(1, "°"), show(None, "kg"), show(15.875, "mm", "inch")
    ('967.9 N·m', '1°', 'unknown', '0.625 in')
    """
    if (value := value_in(value, unit, units)) is None:
        return "unknown"
    return with_unit(value + 0.0, unit_in(unit, units), digits)


def percent(margin: float | None) -> str:
    """A margin rounded down, so that it never looks better than it is. None gives no text.

    >>> percent(0.199), percent(1 - 0.8), percent(-0.0001), percent(0.004)
    ('19%', '20%', '-0.1%', '0.4%')
    """
    if margin is None:
        return ""
    steps = 10 if abs(margin) < 0.01 else 1
    # 1 − 0.8 is a hair under 0.2 in floats, and is still 20%.
    rounded = math.floor(margin * 100 * steps + 1e-9)
    return f"{(min(rounded, -1) if margin < 0 else rounded) / steps:,.12g}%"


def kind_title(kind: str) -> str:
    """A user's catalog may have kinds of its own, or name none."""
    return KINDS[kind].title if kind in KINDS else kind.replace("_", " ").capitalize() or "Other"


def kind_line(kind: str) -> str:
    return KINDS[kind].line if kind in KINDS else ""
