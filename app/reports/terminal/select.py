"""The terminal's view of select."""

import math
from collections.abc import Iterable, Sequence

from ....solver.results import AxisSelection, Candidate, Leader
from ..figures import kind_line, kind_title, show
from .axis import (
    ADD_FULL,
    CODE_WIDTH,
    SUSPECT,
    UNSUITED,
    axis_title,
    bullets,
    explained,
    is_suspect,
    listed,
    marks_on,
    name_width,
    notes,
    small_print,
    summary,
    tally,
)
from .checks import brief, checks_made, failures, measure, rule_and_margin, unknowns, waivers
from .layout import Lines, cells, counted, heading, labelled, pad, paragraph, safe, section, table
from .order import ItemTable
from .short import assumed_and_unchecked, one_drive, one_of_several

MOST_SERIES = 4
MOST_UNVERIFIED = 3

# The column shown for an objective: its heading, the candidate's figure and the unit.
_RANKED = {
    "diameter": ("Diameter", "diameter", "mm"),
    "size": ("Diameter", "diameter", "mm"),
    "length": ("Length", "length", "mm"),
    "mass": ("Mass", "mass", "kg"),
    "cost": ("Price", "price", ""),
    "stiffness": ("Stiffness", "stiffness", "N·m/rad"),
}
_INERTIA = ("Inertia", "inertia", "kg·m²")


def short_selection(axes: Sequence[AxisSelection], units: str, titled: bool) -> Lines:
    if len(axes) == 1:
        yield from one_drive(axes[0], units, f"{axes[0].name}: " if titled else "")
        return
    for axis in axes:
        yield from one_of_several(axis, units)
    yield ""
    yield from assumed_and_unchecked(axes, units)
    yield heading(tally(axis.status for axis in axes))
    yield ADD_FULL


def selection_lines(
    axes: Iterable[AxisSelection], objective: Sequence[str], units: str, titled: bool
) -> Lines:
    statuses: list[str] = []
    items = ItemTable()
    for axis in axes:
        items.add(axis)
        if statuses:
            yield ""
        statuses.append(axis.status)
        if titled:
            yield axis_title(axis)
        yield from _axis(axis, [name for name in objective if name != "models"], units)
    yield from section("Items to order", items)
    if len(statuses) > 1:
        yield ""
        yield heading(tally(statuses))


def listed_lines(leaders: Iterable[Leader], names: Iterable[str]) -> Lines:
    """One line an axis, as each arrives."""
    width, statuses = name_width(names), []
    for leader in leaders:
        statuses.append(leader.status)
        if leader.order_code:
            closest = rule_and_margin(leader.rule, leader.margin)
            what = f"{pad(safe(leader.order_code), CODE_WIDTH)}  {closest}"
        else:
            fits = "nothing fits" if leader.status == "fail" else "nothing suitable fits"
            what = f"{fits}: {', '.join(leader.conflict)}"
        marks = marks_on(leader.waived, leader.urgent, leader.suited, leader.realign)
        yield listed(leader.name, leader.status, what, marks, width)
    yield ""
    yield heading(tally(statuses))
    yield ADD_FULL


def _axis(axis: AxisSelection, objective: Sequence[str], units: str) -> Lines:
    part = axis.candidate
    if part and part.verdict != "fail":
        yield from summary(axis, part, units)
        yield from section("Checks", checks_made(part, units))
        yield from section("Why nothing passes", explained(axis.explanation))
    else:
        yield heading("FAIL" if axis.status == "fail" else "NO PASS", axis.status)
        yield from explained(axis.explanation)
        if part:
            yield ""
            yield from labelled("Design torque", f"{part.working}, for {part.model}")
        yield from labelled("WAIVED", *waivers(axis, part, units))
    yield from _kinds(axis, objective or ["inertia"], units)
    yield from _others(axis, objective or ["inertia"], units)
    title = "Series without size tables: not checked, ask the maker"
    yield from section(title, _shortlist(axis, units))
    yield from section("What holds back a better part", bullets(hint.text for hint in axis.hints))
    if part and part.verdict != "fail":
        yield from notes(part)
        yield from labelled("Source", part.source)
    if closing := list(small_print(axis, part)):
        yield ""
        yield from closing


def _kinds(axis: AxisSelection, objective: Sequence[str], units: str) -> Lines:
    if len(axis.by_kind) < 2:
        return
    _, figure, unit = _RANKED.get(objective[0], _INERTIA)
    shown = [best for best in axis.by_kind if best.suited] or axis.by_kind
    width = max(cells(kind_title(best.kind)) for best in shown)
    lines: list[str] = []
    for best in shown:
        amount = measure(getattr(best, figure), unit, units)
        what = ", ".join(filter(None, (best.order_code, best.maker, amount)))
        lead = f"  {pad(safe(kind_title(best.kind)), width)}  "
        lines += paragraph(what, lead, keep=[best.order_code])
        lines += paragraph(kind_line(best.kind), " " * 4) if kind_line(best.kind) else ()
    if others := [kind_title(b.kind).lower() for b in axis.by_kind if b not in shown]:
        lines += paragraph(f"Also pass, but do not suit this drive: {', '.join(others)}.")
    yield from section(f"Best of each kind, by {figure}", lines)


def _others(axis: AxisSelection, objective: Sequence[str], units: str) -> Lines:
    column, figure, unit = _RANKED.get(objective[0], _INERTIA)

    def row(part: Candidate, remark: str) -> tuple[str, ...]:
        remark += f"; {SUSPECT}" if is_suspect(part) else ""
        remark += "" if part.suited else f"; {UNSUITED}"
        return part.order_code, part.maker, measure(getattr(part, figure), unit, units), remark

    ranking = ", then ".join(objective).replace("_", " ")
    if len(objective) == 1 and figure != "price" and _lacks(axis.candidates, figure):
        ranking = "rating"
    yield from section(
        f"Runners-up by {ranking} ({counted(axis.counts['pass'], 'model passes', 'models pass')})",
        table(
            ("Order code", "Maker", column, "Tightest"),
            (row(part, brief(part)) for part in axis.candidates[1:]),
            right=(2,),
        ),
    )
    unverified = [part for part in axis.unverified if part is not axis.candidate]
    if axis.candidates and not axis.rejected:  # With a pass in hand, only a better part is news.
        sign = -1 if figure == "stiffness" else 1
        best = sign * (getattr(axis.candidates[0], figure) or sign * math.inf)
        better = (p for p in unverified if sign * (getattr(p, figure) or math.nan) < best)
        unverified = [part for part in better if part.suited][:MOST_UNVERIFIED]
    yield from section(
        f"Unverified, not passes ({counted(axis.counts['unknown'], 'model')})",
        table(
            ("Model", column, "What is unknown"),
            ((part.model, *row(part, unknowns(part, units))[2:]) for part in unverified),
            right=(1,),
        ),
    )
    complete = len(axis.rejected) == axis.counts["fail"]
    failing = counted(axis.counts["fail"], "model fails", "models fail")
    yield from section(
        f"{'Rejected' if complete else 'Nearest misses'} ({failing})",
        table((), ((part.model, failures(part, units)) for part in axis.rejected)),
    )


def _lacks(parts: Sequence[Candidate], figure: str) -> bool:
    return all(getattr(part, figure) is None for part in parts)


def _shortlist(axis: AxisSelection, units: str) -> Lines:
    shown = axis.series[:MOST_SERIES]
    names = [
        f"{item.maker} {item.series} ({item.kind}, to {show(item.torque_max, 'N·m', units)})"
        for item in shown
    ]
    if more := len(axis.series) - len(shown):
        names.append(f"and {more} more in --json")
    if names:
        yield from paragraph(", ".join(names), keep=names)
