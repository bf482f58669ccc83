"""One installed coupling in the terminal: how it stands, what to order, and what else would do."""

from collections.abc import Iterator

from ...catalog.catalog import name_key
from ...solver.replace.results import AxisReplacement, Replacement
from .figures import kind_title, show
from .replace_words import (
    FINDING_WORDS,
    alternatives,
    cautions,
    differences,
    dimensions,
    fit_title,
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
from .terminal import WIDTH, Lines, cells, heading, pad, paragraph, safe, section, table
from .terminal_part import Row, labelled_rows, row_lines, torque_rows
from .wording import words


def one_coupling(axis: AxisReplacement, units: str, titled: bool = False) -> Lines:
    old = axis.installed
    finding = f"{FINDING_WORDS[old.finding].upper()}  " * axis.has_duty
    title = finding + f"{axis.name}: " * titled + (old.name or "A coupling with no name")
    yield from _headline(title, what_it_is(axis), axis.status if axis.has_duty else "")
    if rows := list(_old_rows(axis, units)):
        yield from ("", *row_lines(rows))
    yield from section("It may be", _matches(axis, units)) if not old.model else ()
    if leader := axis.leader:
        yield ""
        yield from _order(leader, axis, units)
    elif axis.notes:
        yield from ("", *row_lines(labelled_rows("Next", axis.notes)))
    for fit, parts in alternatives(axis):
        yield from section(fit_title(fit, axis), _alternatives(parts, axis, units))
    yield ""
    yield from _closing(axis, units)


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


def _matches(axis: AxisReplacement, units: str) -> Lines:
    rows = [
        (
            named(part),
            show(part.rated_torque, "N·m", units, 3),
            outline(part, units),
            FINDING_WORDS[part.finding] * axis.has_duty,
        )
        for part in axis.installed.parts
    ]
    return table((), rows, right=[1])


def _order(part: Replacement, axis: AxisReplacement, units: str) -> Lines:
    word = standing(part, axis)
    right = ", ".join(filter(None, (role(part, axis), _stressed(word))))
    yield from _headline(f"Order  {to_order(part)}", right, part.verdict or "")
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
    """Each on one line, with how it differs under it. One that fails is warning enough."""
    failing = [part for part in parts if part.verdict == "fail"]
    for part in (part for part in parts if all(part is not other for other in failing[1:])):
        word, is_alike = standing(part, axis), part.fit == "pattern"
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
    yield "`shaftmate check --part CODE` shows a part's checks, and how to fit it."
