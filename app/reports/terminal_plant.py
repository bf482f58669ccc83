"""A plant's couplings in the terminal: the undersized first, and the sound ones last."""

from itertools import groupby

from ...solver.replace.results import STATUS, AxisReplacement, Finding, Replacements
from .figures import percent
from .replace_words import FINDING_WORDS, standing, to_order
from .terminal import Lines, counted, heading, paragraph, table
from .terminal_replace import one_coupling
from .wording import words

MOST_LISTED = 25  # of those that need no action yet


def plant_lines(result: Replacements, units: str, full: bool) -> Lines:
    ordered = groupby(result.worst_first, key=lambda axis: axis.installed.finding)
    groups = {finding: list(axes) for finding, axes in ordered}
    counts = [f"{len(axes):,} {FINDING_WORDS[finding]}" for finding, axes in groups.items()]
    counts += [f"{len(result.skipped):,} skipped"] * bool(result.skipped)
    total = counted(len(result.axes) + len(result.skipped), "coupling")
    yield heading(f"{total}: {', '.join(counts)}")
    if full:
        for axis in result.worst_first:
            yield from ("", "", *one_coupling(axis, units, titled=True))
        return
    for finding, axes in groups.items():
        yield from ("", heading(FINDING_WORDS[finding].capitalize(), STATUS[finding]))
        yield from _group(finding, axes)
    assumed = (words(text, units, short=True) for axis in result.axes for text in axis.assumed)
    usual = [text for text in dict.fromkeys(assumed) if text and "frame" not in text][:8]
    yield ""
    yield from paragraph("; ".join(usual), "Assumed  ") if usual else ()
    yield "--out plant.xlsx has every row and its replacements; so has --full."


def _group(finding: Finding, axes: list[AxisReplacement]) -> Lines:
    listed = axes if STATUS[finding] == "fail" else axes[:MOST_LISTED]
    if finding == "sound":
        yield from table((), [(a.name, a.installed.name, _room(a)) for a in listed])
    else:
        for axis in listed:
            yield from _in_brief(axis, with_order=STATUS[finding] == "fail")
    if more := len(axes) - len(listed):
        yield f"  and {more:,} more"


def _room(axis: AxisReplacement) -> str:
    part = axis.installed.candidate
    margins = [c.margin for c in part.checks if c.rule == "torque"] if part else []
    room = f"torque margin {percent(margins[0])}" if margins else ""
    room = room or f"as any of {len(axis.matches)} models"
    return ". ".join([room, *axis.installed.reasons])


def _in_brief(axis: AxisReplacement, with_order: bool) -> Lines:
    yield from paragraph(f"{axis.name}  {axis.installed.name}".rstrip())
    yield from paragraph(" ".join(axis.installed.reasons), " " * 6)
    if with_order and (part := axis.leader):
        word = standing(part, axis)
        about = "; ".join([word.upper()] * (word != "pass") + part.differences[:3])
        order = f"Order {to_order(part)}"
        yield from paragraph(f"{order}: {about}" if about else order, " " * 6, keep=[order])
    elif with_order:
        yield from paragraph(" ".join(axis.notes), " " * 6)
