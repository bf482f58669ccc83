"""One installed coupling in the terminal: how it stands, what to order, and what else would do."""

from collections.abc import Iterator

from ....catalog.catalog import name_key
from ....solver.replace.results import AxisReplacement, Fit, Match, Replacement
from ..figures import kind_title, show
from ..replace_words import (
    FINDING_WORDS,
    alternatives,
    cautions,
    differences,
    dimensions,
    fit_title,
    is_ordered,
    item_texts,
    named,
    open_points,
    outline,
    ratings,
    reasons,
    role,
    standing,
    to_order,
    what_it_is,
)
from ..wording import words
from .layout import WIDTH, Lines, cells, heading, pad, paragraph, safe, section, table
from .part import Row, labelled_rows, row_lines, torque_rows

MOST_LINES = 33  # Other parts are left out to keep to this, but never all of them.
MOST_MATCHES = 5


def one_coupling(
    axis: AxisReplacement,
    units: str,
    titled: bool = False,
    full: bool = False,
    in_list: bool = False,
) -> Lines:
    opening = list(_opening(axis, units, titled, full, in_list))
    closing = list(_closing(axis, units))
    groups = alternatives(axis)
    ranked = _most_useful_first(groups, axis.leader)
    shown = len(ranked)
    room = MOST_LINES - len(opening) - len(closing) - 2
    while not full and shown > 1 and len(_others(groups, ranked[:shown], axis, units)) > room:
        shown -= 1
    yield from (*opening, *_others(groups, ranked[:shown], axis, units), "", *closing)
    if more := len(ranked) - shown:
        yield f"--full has {more} more; `shaftmate check --part CODE` has a part's checks."
    elif axis.has_duty:
        yield "`shaftmate check --part CODE` shows a part's checks, and how to fit it."


Groups = list[tuple[Fit, list[Replacement]]]


def _most_useful_first(groups: Groups, leader: Replacement | None) -> list[Replacement]:
    """A nearer size, then one of each fit in turn. Of those that fail, one is warning enough.

    Beside a leader that is unverified, a part that passes comes first.
    """
    listed = [(turn, part) for _, parts in groups for turn, part in enumerate(parts)]
    listed.sort(key=lambda one: (one[1].verdict == "fail", one[0], one[1].fit != "next_size"))
    if leader and leader.verdict == "unknown":
        listed.sort(key=lambda one: one[1].verdict != "pass")
    usable = sum(part.verdict != "fail" for _, part in listed)
    return [part for _, part in listed[: usable + 1]]


def _others(
    groups: Groups, shown: list[Replacement], axis: AxisReplacement, units: str
) -> list[str]:
    lines: list[str] = []
    for fit, parts in groups:
        if own := [part for part in parts if any(part is one for one in shown)]:
            lines += section(fit_title(fit, axis), _alternatives(own, axis, units))
    return lines


def _opening(axis: AxisReplacement, units: str, titled: bool, full: bool, in_list: bool) -> Lines:
    old = axis.installed
    finding = f"{FINDING_WORDS[old.finding].upper()}  " * axis.has_duty
    title = finding + f"{axis.name}: " * titled + (old.name or "A coupling with no name")
    yield from _headline(title, what_it_is(axis), axis.status if axis.has_duty else "")
    if rows := list(_old_rows(axis, units)):
        yield from ("", *row_lines(rows))
    yield from section("It may be", _matches(axis, units, full)) if not old.model else ()
    if leader := axis.leader:
        yield ""
        yield from _order(leader, axis, units, "Order" if is_ordered(axis, in_list) else "Option")
    elif axis.notes:
        yield from ("", *row_lines(labelled_rows("Next", axis.notes)))


def _headline(left: str, right: str, verdict: str) -> Lines:
    left, right = safe(left), safe(right)
    if cells(left) + 2 + cells(right) <= WIDTH:
        yield heading((left + pad(right, WIDTH - cells(left), right=True)).rstrip(), verdict)
    else:
        yield heading(left, verdict)
        yield from [heading(f"  {right}")] if right else []


def _old_rows(axis: AxisReplacement, units: str) -> Iterator[Row]:
    old = axis.installed
    yield from labelled_rows(
        "Why" if axis.has_duty and axis.status != "pass" else "Note", reasons(axis)
    )
    if not old.model:
        return
    part = old.parts[0]
    if name_key(part.model) not in name_key(old.name):
        yield Row("Model", named(part))
    if old.candidate:
        yield from torque_rows(old.candidate, units)
    else:
        yield Row("Rated", ratings(part, units))
    yield Row("Size", dimensions(part, units))


def _matches(axis: AxisReplacement, units: str, full: bool) -> Lines:
    """Of many, those of one rating and finding share a line."""
    parts = axis.installed.parts
    alike: dict[object, list[Match]] = {}
    for part in parts:
        is_apart = full or len(parts) <= MOST_MATCHES
        key = part.model if is_apart else (part.rated_torque, part.finding)
        alike.setdefault(key, []).append(part)
    rows = [
        (
            named(part) + f" and {len(others)} more" * bool(others),
            show(part.rated_torque, "N·m", units, 3),
            outline(part, units) * all(outline(o, units) == outline(part, units) for o in others),
            FINDING_WORDS[part.finding] * axis.has_duty,
        )
        for part, *others in alike.values()
    ]
    return table((), rows, right=[1])


def _order(part: Replacement, axis: AxisReplacement, units: str, action: str) -> Lines:
    word = standing(part, axis)
    right = ", ".join(filter(None, (role(part, axis), _stressed(word))))
    yield from _headline(f"{action}  {to_order(part)}", right, part.verdict or "")
    rows = []
    if part.model != axis.installed.model:
        rows += [Row("Rated", ratings(part, units)), Row("Size", dimensions(part, units))]
        rows += labelled_rows("Differs", ["; ".join(differences(part))] * bool(differences(part)))
        rows += labelled_rows("Open", [open_points(part, units)] * (word == "unverified"))
    rows += labelled_rows("Items", item_texts(part))
    rows += labelled_rows("Mind", [*axis.notes, *cautions(part, units)])
    yield from row_lines(rows)


def _stressed(word: str) -> str:
    return word if word in ("pass", "sound") else word.upper()


def _alternatives(parts: list[Replacement], axis: AxisReplacement, units: str) -> Lines:
    """Each on one line, with how it differs under it."""
    for part in parts:
        word, is_alike = standing(part, axis), part.fit in ("pattern", "next_size")
        kind = "" if is_alike else kind_title(part.kind).lower()
        about = [kind, show(part.rated_torque, "N·m", units, 3), outline(part, units)]
        left, right = safe(f"  {to_order(part)}"), ", ".join(filter(None, about))
        points = ["pass" if word == "pass" and part.fit != "duty" else open_points(part, units)]
        if cells(left) + 2 + cells(right) <= WIDTH:
            yield left + pad(safe(right), WIDTH - cells(left), right=True)
        else:
            yield left
            points.insert(0, right)
        if word not in ("fail", "no fit"):
            points += differences(part)
        if text := "; ".join(filter(None, points)):
            yield from paragraph(text, " " * 6)


def _closing(axis: AxisReplacement, units: str) -> Lines:
    if not axis.has_duty:
        text = "Nothing is verified with no duty: add --power, --speed and --application."
        yield text
        return
    assumed = dict.fromkeys(filter(None, (words(text, units, short=True) for text in axis.assumed)))
    if assumed:
        yield from paragraph("; ".join(assumed), "Assumed  ", [a for a in assumed if len(a) < 40])
