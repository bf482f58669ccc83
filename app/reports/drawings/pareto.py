"""The plot of what one objective costs in another."""

from collections.abc import Sequence

from ....solver.machine.build import Alternative, Build
from ..figures import OBJECTIVE_UNITS, objective_text, value_in
from .plots import BOTTOM, LEFT, RIGHT, TOP, Plot, Point, Scale, axis_title, round_steps

# What a trade-off may count, and what one of them is called.
COUNT_WORDS = {"models": "model", "elements": "spare element"}


def pareto_plot(build: Build, units: str) -> Plot | None:
    if not build.pareto:
        return None
    points, undrawn = [], []
    for number, other in enumerate(build.pareto, 1):
        x, y = (value_in(v, OBJECTIVE_UNITS.get(n, ""), units) for n, v in other.values.items())
        if x is None or y is None:
            undrawn.append(other)
            continue
        kind = other.status if other.verdict == "pass" else other.verdict
        callout = "best build" if is_chosen(other, build) else ""
        label = traded(other, units) + " (has an oversized part)" * bool(other.oversized)
        point = Point(x, y, kind, label, callout, hollow=not other.suited)
        points.append(point._replace(build=pareto_key(number)))
    across, up = build.pareto_objectives
    return Plot(
        _scale(across, [point.x for point in points], units, LEFT, RIGHT),
        _scale(up, [point.y for point in points], units, BOTTOM, TOP),
        points,
        left_out=_left_out(undrawn, units),
    )


def pareto_key(number: int) -> str:
    """What the page and the JSON API call a build of the trade-off, counted from 1."""
    return f"pareto-{number}"


def is_chosen(other: Alternative, build: Build) -> bool:
    chosen = {axis.name: axis.candidate.order_code for axis in build.axes if axis.candidate}
    return other.order_codes == {name: chosen.get(name) for name in other.order_codes}


def _left_out(builds: Sequence[Alternative], units: str) -> str:
    if not builds:
        return ""
    names = {name for build in builds for name, value in build.values.items() if value is None}
    lacking = " or ".join(sorted(names)).replace("_", " ")
    which = "; ".join(traded(build, units) for build in builds)
    return f"Not drawn, since the {lacking} of a part is not known: the best with {which}."


def traded(build: Alternative, units: str) -> str:
    """Such as `cost 310.00, inertia 0.002 kg·m²`. A count stands alone."""
    for name, word in COUNT_WORDS.items():
        if count := build.values.get(name):
            return f"{count:g} {word}{'s' * (count != 1)}"
    texts = (f"{name} {objective_text(v, name, units)}" for name, v in build.values.items())
    return ", ".join(texts).replace("_", " ")


def _scale(name: str, values: Sequence[float], units: str, start: float, end: float) -> Scale:
    low, high = min(values, default=1), max(values, default=1)
    if name in COUNT_WORDS:
        title = f"Distinct {COUNT_WORDS[name]}s"
        return Scale(title, round_steps(low - 1, high + 1, least=1), start, end)
    room = (high - low) / 20 or high / 20 or 1
    title = axis_title(f"total_{name}", units, OBJECTIVE_UNITS.get(name, ""))
    return Scale(title, round_steps(max(low - room, 0), high + room), start, end)
