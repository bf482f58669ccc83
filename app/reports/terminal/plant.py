"""A plant's couplings in the terminal: the undersized first, and the sound ones last."""

from collections import Counter

from ....solver.replace.results import STATUS, AxisReplacement, Finding, Replacements
from ..figures import percent
from ..replace_words import FINDING_WORDS, by_finding, differences, standing, tally, to_order
from ..wording import words
from .layout import Lines, heading, paragraph, table
from .order import MOST_NAMES, some
from .replace import one_coupling

MOST_LISTED = 25  # of those that need no action yet
MOST_ASSUMED = 10
ON_SIZE = ("replace.much_larger", "replace.passed_over")  # the notes that a list has room for


def plant_lines(result: Replacements, units: str, full: bool) -> Lines:
    yield heading(tally(result))
    if full:
        for axis in result.worst_first:
            yield from ("", "", *one_coupling(axis, units, titled=True, full=True, in_list=True))
        return
    for finding, axes in by_finding(result).items():
        yield from ("", heading(FINDING_WORDS[finding].capitalize(), STATUS[finding]))
        yield from _group(finding, axes)
    assumed = Counter(words(t, units, short=True) for axis in result.axes for t in axis.assumed)
    usual = [text for text, _ in assumed.most_common(MOST_ASSUMED) if text]
    yield ""
    yield from paragraph("; ".join(usual), "Assumed  ") if usual else ()
    yield "--out plant.xlsx has these orders, and options for the rest; so has --full."


def _group(finding: Finding, axes: list[AxisReplacement]) -> Lines:
    if STATUS[finding] == "fail":
        yield from (line for axis in axes for line in _to_replace(axis))
        return
    if finding == "sound":
        listed = axes[:MOST_LISTED]
        yield from table((), [(a.name, a.installed.name, _room(a)) for a in listed])
        more = len(axes) - len(listed)
    else:
        by_reason: dict[str, list[str]] = {}
        for axis in axes:
            by_reason.setdefault(" ".join(axis.installed.reasons), []).append(_title(axis))
        for reason, titles in list(by_reason.items())[:MOST_LISTED]:
            yield from paragraph(some(titles), keep=titles[:MOST_NAMES])
            yield from paragraph(reason, " " * 6)
        more = sum(map(len, list(by_reason.values())[MOST_LISTED:]))
    if more:
        yield f"  and {more:,} more"


def _room(axis: AxisReplacement) -> str:
    part = axis.installed.candidate
    margins = [c.margin for c in part.checks if c.rule == "torque"] if part else []
    room = f"torque margin {percent(margins[0])}" if margins else ""
    room = room or f"as any of {len(axis.matches)} models"
    return ". ".join([room, *axis.installed.reasons])


def _title(axis: AxisReplacement) -> str:
    return f"{axis.name}  {axis.installed.name}".rstrip() + " (may fail)" * axis.installed.may_fail


def _to_replace(axis: AxisReplacement) -> Lines:
    yield from paragraph(_title(axis))
    yield from paragraph(" ".join(axis.installed.reasons), " " * 6)
    if part := axis.leader:
        word = standing(part, axis)
        about = "; ".join([word.upper()] * (word != "pass") + differences(part)[:3])
        order = f"Order {to_order(part)}"
        yield from paragraph(f"{order}: {about}" if about else order, " " * 6, keep=[order])
        for note in axis.notes:
            yield from paragraph(note, " " * 6) if getattr(note, "id", "") in ON_SIZE else ()
    else:
        yield from paragraph(" ".join(axis.notes), " " * 6)
