"""Where the points and grid lines of a plot go. plot.html draws them."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....catalog.kinds import KINDS
from ....quantities.notation import figure
from ....solver.results import Candidate
from ..figures import OBJECTIVE_UNITS, VERDICT_WORDS, kind_title, show, unit_in, value_in
from ..inputs import label

LEFT, RIGHT, TOP, BOTTOM = 62, 385, 10, 290
MOST_TICKS = 7


class Point(NamedTuple):
    x: float
    y: float
    kind: str
    title: str
    callout: str = ""
    part: str = ""  # what a click opens
    hollow: bool = False
    build: str = ""  # what a click picks


@dataclass
class Scale:
    title: str
    ticks: Sequence[float]
    start: float
    end: float
    logarithmic: bool = False

    def place(self, value: float) -> float:
        figures = self.ticks[0], value, self.ticks[-1]
        low, at, high = map(math.log10, figures) if self.logarithmic else figures
        return round(self.start + (at - low) / (high - low) * (self.end - self.start), 1)

    @property
    def marks(self) -> list[tuple[float, str]]:
        return [(self.place(tick), _short(tick)) for tick in self.ticks]


@dataclass
class Plot:
    across: Scale
    up: Scale
    points: list[Point]
    legend: dict[str, str] = field(default_factory=dict)  # the word for each kind of point
    left_out: str = ""  # a sentence on what could not be drawn


def parts_plot(parts: Sequence[Candidate], lead: Candidate | None, units: str) -> Plot | None:
    """Inertia against stiffness, for the parts that have both. A pass is marked by its kind."""
    points, legend = [], {}
    others = [part for part in parts if not lead or part.model != lead.model]
    for part in [*others[::-1], *filter(None, [lead])]:  # Later ones are drawn on top.
        x, y = value_in(part.stiffness, "N·m/rad", units), value_in(part.inertia, "kg·m²", units)
        if x and y:
            passes = part.verdict == "pass"
            kind = (part.kind if part.kind in KINDS else "other") if passes else part.verdict
            legend[kind] = kind_title(kind).lower() if passes else VERDICT_WORDS[kind]
            figures = show(part.inertia, "kg·m²", units), show(part.stiffness, "N·m/rad", units)
            title = f"{part.model}: {legend[kind]}, {', '.join(figures)}"
            callout = part.model if part is lead else ""
            points.append(Point(x, y, kind, title, callout, part.model, not part.suited))
    if not points:
        return None
    xs, ys = [p.x for p in points], [p.y for p in points]
    across = Scale(axis_title("stiffness", units), _decades(xs), LEFT, RIGHT, logarithmic=True)
    up = Scale(axis_title("inertia", units), _decades(ys), BOTTOM, TOP, logarithmic=True)
    return Plot(across, up, points, dict(sorted(legend.items())))


def axis_title(name: str, units: str, unit: str = "") -> str:
    unit = unit_in(unit or OBJECTIVE_UNITS.get(name, ""), units)
    return label(f"{name} ({unit})" if unit else name)


def _decades(values: Sequence[float]) -> list[float]:
    """
    >>> _decades([2, 300])
    [1.0, 10.0, 100.0, 1000.0]
    """
    low, high = math.floor(math.log10(min(values))), math.floor(math.log10(max(values))) + 1
    step = math.ceil((high - low) / MOST_TICKS)
    return [10.0**power for power in range(low, high + step, step)]


def round_steps(low: float, high: float, least: float = 0.0) -> list[float]:
    """
    >>> round_steps(0, 23)
    [0.0, 5.0, 10.0, 15.0, 20.0, 25.0]
    """
    rough = max((high - low) / MOST_TICKS, least)
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size >= rough)
    return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _short(value: float) -> str:
    """
    >>> _short(2500), _short(2.5e5), _short(1e11)
    ('2,500', '2.5e5', '1e11')
    """
    return figure(value) if value < 1e5 else re.sub(r"\.0|\+0?", "", f"{value:.1e}")
