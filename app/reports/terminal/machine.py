"""The terminal's view of check and optimize."""

import math
from collections.abc import Sequence

from ....quantities import measures as q
from ....quantities.inches import INCH
from ....quantities.messages import Quantity
from ....solver.machine.build import Alternative, Build, Review
from ....solver.machine.totals import figure_of
from ....solver.results import AxisChoice, Candidate
from ..alignment_words import grade_text, must_realign
from ..amounts import amount
from ..drawings.pareto import COUNT_WORDS
from ..figures import objective_text, show, valued_by
from ..wording import words
from .axis import (
    ADD_FULL,
    MOST_IN_FULL,
    axis_title,
    bullets,
    explained,
    name_width,
    notes,
    one_line,
    small_print,
    summary,
    tally,
)
from .checks import brief, check_table, checks_made, unknowns, verdict_word, waived, waivers
from .layout import WIDTH, Lines, counted, heading, labelled, paragraph, section, table
from .order import MOST_NAMES, ItemTable, bill_lines, some, spare_table
from .part import to_mind
from .short import assumed_and_unchecked, one_drive, one_of_several

_ITEMS = "The same couplings, as items to order"
_VERDICTS = {0: "pass", 1: "fail", 3: "unknown"}  # by exit code
_STOPPED = {
    "time": "out of time",
    "cancel": "interrupted",
    "memory": "out of memory",
    "size": "stopped by the machine's size",
    "rounding": "figures too far apart to compare exactly",
}


def review_lines(review: Review, units: str, full: bool, titled: bool) -> Lines:
    if full:
        for number, axis in enumerate(review.axes):
            yield from [""] if number else []
            yield from [axis_title(axis)] if titled else []
            yield from _checked_axis(axis, units)
    elif len(review.axes) == 1:
        yield from one_drive(review.axes[0], units, f"{review.axes[0].name}: " if titled else "")
    elif len(review.axes) <= MOST_IN_FULL:
        for axis in review.axes:
            yield from one_of_several(axis, units)
        yield ""
        yield from assumed_and_unchecked(review.axes, units)
        yield ADD_FULL
    else:
        yield from _listed(review.axes)
    several = len(review.axes) > 1
    yield from section("Bill of materials", bill_lines(review, units) if several else ())
    yield from section(
        _ITEMS if several else "Items to order", ItemTable(review.axes) if full else ()
    )
    yield from section("Spares", spare_table(review.axes, full) if several else ())
    yield from section("Machine limits", check_table("Limit", review.limits, units))
    if several or review.limits:
        yield ""
        yield from _conclusion(review)


def _checked_axis(axis: AxisChoice, units: str) -> Lines:
    if not (part := axis.candidate):
        return
    yield from summary(axis, part, units)
    yield ""
    yield from checks_made(part, units)
    yield from section("Why it does not pass", explained(axis.explanation, [part.order_code]))
    fittings = ((fitting.item, fitting.text) for fitting in part.installation or ())
    yield from section("Installation", table((), fittings))
    yield from notes(part)
    yield ""
    yield from labelled("Source", part.source)
    yield from small_print(axis, part, every_rule=True)


def _conclusion(review: Review) -> Lines:
    facts = [tally(axis.status for axis in review.axes)]
    for state, verdict in (("fail", "limits not met"), ("unknown", "limits unverified")):
        if names := dict.fromkeys(c.rule for c in review.limits if c.verdict == state):
            facts.append(f"{verdict}: {', '.join(names)}")
    if all(check.verdict == "pass" for check in review.limits) and review.limits:
        facts.append("every limit is met")
    return _banner(verdict_word(_VERDICTS[review.exit_code]).upper(), facts, review)


def _banner(word: str, facts: list[str], review: Review) -> Lines:
    if number := sum(bool(waived(axis)) for axis in review.axes):
        facts = [*facts, f"rules WAIVED on {counted(number, 'axis', 'axes')}"]
    for line in paragraph("; ".join(facts), f"{word}   "):
        yield heading(line, _VERDICTS[review.exit_code])


def _listed(axes: Sequence[AxisChoice]) -> Lines:
    width = name_width(axis.name for axis in axes)
    for axis in axes:
        yield one_line(axis, axis.candidate, width)
    yield ADD_FULL


def build_lines(build: Build, units: str, full: bool) -> Lines:
    yield from _ending(build)
    yield from explained(build.explanation)
    yield from section("Bill of materials", bill_lines(build, units))
    if build.bill:
        yield from section(_ITEMS, ItemTable(build.axes) if full else ())
        yield from section("Spares", spare_table(build.axes, full))
    yield from section("Machine limits", check_table("Limit", build.limits, units))
    yield from section("What the limits cost", _cost_of_limits(build, units))
    traded = [name for name in build.pareto_objectives if name not in COUNT_WORDS]
    count = "elements" if "elements" in build.pareto_objectives else "models"
    trade = " against ".join(traded).replace("_", " ").capitalize()
    title = trade if len(traded) > 1 else f"Best build for each number of {COUNT_WORDS[count]}s"
    yield from section(title, _builds(build.pareto, traded, units, count))
    yield from section("Next best builds", _builds(build.alternatives, [valued_by(build)], units))
    if not build.bill:
        yield from _without_build(build.axes, units)
        yield from _other_axes(build)
    elif not full:
        few = len(build.axes) <= MOST_IN_FULL
        yield from section("Axes", _in_brief(build.axes, units) if few else _listed(build.axes))
    for axis in build.axes:
        if build.bill and full and axis.candidate:
            yield ""
            yield axis_title(axis)
            yield from summary(axis, axis.candidate, units)
            yield from labelled("Notes", *axis.candidate.notes)
            yield from small_print(axis, axis.candidate)


def _in_brief(axes: Sequence[AxisChoice], units: str) -> Lines:
    """Need against rating for each axis, and once for all what bears on the order."""
    rows, to_know = [], dict[str, list[str]]()
    for axis in axes:
        if part := axis.candidate:
            torques = (show(t, "N·m", units, 3) for t in (part.design_torque, part.rated_torque))
            rows.append((axis.name, part.model, *torques, brief(part), _gaps(part, units)))
            texts = [f"WAIVED {text}" for text in waivers(axis, part, units)]
            texts += [f"UNVERIFIED on {unknowns(part, units)}."] * (part.verdict == "unknown")
            texts += [f"{grade_text(part, units)}."] * must_realign(part)
            for text in (*texts, *to_mind(axis, part, units)):
                to_know.setdefault(text, []).append(axis.name)
    yield from table(
        ("Axis", "Model", "Needs", "Rated", "Tightest", "Shaft gap"), rows, right=(2, 3)
    )
    yield from bullets(f"{', '.join(names)}: {text}" for text, names in to_know.items())
    yield ""
    yield from assumed_and_unchecked(axes, units)
    yield ADD_FULL


def _gaps(part: Candidate, units: str) -> str:
    """Those that a clamping coupling suits."""
    if not (seat := part.seating):
        return ""
    ends = Quantity(seat.gap_min, q.LENGTH, "up"), Quantity(seat.gap_max, q.LENGTH, "down")
    # In inches, to the thousandth.
    digits = (math.floor(math.log10(max(end.value / INCH, 0.001))) + 4 for end in ends)
    return "–".join(dict.fromkeys(map(amount, ends, (units, units), digits)))


def _ending(build: Build) -> Lines:
    aim = ", then ".join(build.decided_by).replace("_", " ")
    stopped = _STOPPED[build.stopped_by or ("cancel" if build.interrupted else "time")]
    # A gap is rounded up, as a margin is rounded down.
    gap = math.ceil((build.gap or 0) * 1e4 - 1e-9) / 100
    distance = f"within {gap:g}% of the best possible" if gap else "not proven the best"
    text = {
        "optimal": f"proven the best build by {aim}",
        "feasible": f"a valid build, {distance} by {aim} ({stopped})",
        "infeasible": "no build meets every requirement",
        "timeout": f"{stopped} before any build was found; one may still exist",
    }[build.status]
    facts = [f"{build.name}: {text}" if build.name else text]
    if build.axes_without_part and len(build.axes) > 1:
        facts.append(f"no part for {some(build.axes_without_part)}")
    if build.oversized:
        facts.append(f"OVERSIZED to standardize: {some(build.oversized)}")
    void = (name for name in build.objective if name not in build.decided_by)
    facts += [f"no part has {words(figure_of(name))}" for name in void]
    word = build.status.upper()
    if build.bill and build.exit_code == 3:
        word = f"UNVERIFIED, {build.status}"
        facts.append("it relies on unverified parts")
    return _banner(word, facts, build)


def _without_build(axes: Sequence[AxisChoice], units: str) -> Lines:
    # The machine's explanation is already that of the first.
    stuck = [axis for axis in axes if axis.explanation][1:]
    for axis in stuck[:MOST_IN_FULL]:
        yield from section(f"{axis.name}: {verdict_word(axis.status)}", explained(axis.explanation))
    rest = [axis.name for axis in stuck[MOST_IN_FULL:]]
    yield from section("More axes without a pass", paragraph(some(rest)) if rest else ())
    texts = (f"{a.name}: {text}" for a in axes for text in waivers(a, a.candidate, units))
    yield from section("WAIVED", bullets(texts))


def _other_axes(build: Build) -> Lines:
    """The parts of the axes that have one, in a machine where some have none."""
    without = set(build.axes_without_part)
    if served := [axis for axis in build.axes if axis.candidate and axis.name not in without]:
        title = f"INCOMPLETE: parts for {len(served):,} of {len(build.axes):,} axes"
        width = name_width(axis.name for axis in served)
        yield from section(title, (one_line(axis, axis.candidate, width) for axis in served))


def _cost_of_limits(build: Build, units: str) -> Lines:
    if not build.bill:
        return
    moved = [
        f"{axis.name} ({axis.own_best})"
        for axis in build.axes
        if axis.candidate and axis.own_best not in (None, axis.candidate.model)
    ]
    if not moved:
        yield from paragraph("Nothing: each axis has its own best part.") if build.limits else ()
        return
    rows = [("Models", str(build.totals.models), str(build.own_best.models), "")]
    if (build.totals.elements, build.own_best.elements) != (
        build.totals.models,
        build.own_best.models,
    ):
        rows.append(
            ("Spare elements", str(build.totals.elements), str(build.own_best.elements), "")
        )
    compared = {valued_by(build): (build.value, build.own_best_value)}
    for name in ("inertia", "mass", "cost"):
        compared[name] = getattr(build.totals, name), getattr(build.own_best, name)
    for name, (ours, best) in compared.items():
        if ours is not None and best:
            figures = objective_text(ours, name, units), objective_text(best, name, units)
            title = name.replace("_", " ").capitalize()
            rows.append((title, *figures, f"{ours / best - 1:+z,.1%}"))
    yield from table(("", "This build", "Each axis's own best", ""), rows, 0, right=(1, 2, 3))
    yield from paragraph(f"Would differ on their own: {some(moved)}", keep=moved[:MOST_NAMES])


def _builds(
    builds: Sequence[Alternative], objectives: Sequence[str], units: str, count: str = "models"
) -> Lines:
    rows, whole = [], set[str]()
    for other in builds:
        axes: dict[str, list[str]] = {}
        for name, model in other.parts.items():
            axes.setdefault(model, []).append(name)
        few = len(other.parts) <= MOST_IN_FULL
        parts = [f"{m} ({', '.join(names) if few else len(names)})" for m, names in axes.items()]
        whole.update(part for part in parts if len(part) < WIDTH / 2)
        marks = ["UNVERIFIED"] * (other.verdict != "pass")
        marks += ["unsuited"] * (not other.suited) + ["not proven"] * (other.status != "optimal")
        marks += ["oversized"] * bool(other.oversized)
        values = (objective_text(other.values.get(n, other.value), n, units) for n in objectives)
        rows.append((str(getattr(other.totals, count)), *values, ", ".join(marks), some(parts)))
    titles = [count.capitalize(), *(name.replace("_", " ").capitalize() for name in objectives)]
    right = tuple(range(len(titles)))
    yield from table((*titles, "", "Parts (axes)"), rows, right=right, keep=whole)
