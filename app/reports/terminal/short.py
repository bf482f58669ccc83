"""One drive in at most 30 lines, and each of several in a few. --full has the detail."""

from collections.abc import Iterable, Iterator, Sequence

from ....quantities.notation import listing
from ....rules.checks.requirements import OWN
from ....rules.drive.axis import MISALIGNMENTS
from ....solver.results import AxisChoice, AxisSelection, Candidate, Explanation
from ..alignment_words import grade_text, needs_attention, realign_text
from ..figures import kind_title
from ..wording import kind_trait, words
from .axis import bullets
from .checks import unknowns, waivers
from .layout import Lines, counted, heading, paragraph, section, table
from .part import (
    Row,
    figure_rows,
    headline,
    labelled_rows,
    order_rows,
    row_lines,
    shortfall_rows,
    torque_rows,
    what_it_is,
)

MOST_LINES = 30
MOST_KINDS = 3
MOST_FIXES = 4
# What is worth naming among the checks that were not made, by rule.
_UNCHECKED = {
    "bore": "bores",
    **dict.fromkeys(MISALIGNMENTS, "misalignment"),
    "shaft_gap": "shaft gap",
    "speed": "speed",
    "resonance": "resonance",
}
_SELDOM_ASKED = {"radial_load", "fixing", "backlash", "frequency", "key_stress", "torque"}
_SELDOM_ASKED |= {"peak_torque", "operating_margin", "element_load", "critical_speed"}

AnyAxis = AxisSelection | AxisChoice


def one_drive(axis: AnyAxis, units: str, name: str = "") -> Lines:
    """Other kinds, hints and further fixes fill the lines that the answer leaves."""
    answer = list(_answer(axis, units, name, in_brief=False))
    closing = ["", *assumed_and_unchecked([axis], units), *paragraph(_more(axis), "")]
    room = MOST_LINES - len(answer) - len(closing)
    extras: list[str] = []
    for title, items in _extras(axis, units):
        for count in range(len(items), 0, -1):
            lines = list(section(title, (line for item in items[:count] for line in item)))
            # The first fix is part of the answer, whatever room it takes.
            if len(lines) <= room - len(extras) or (count == 1 and title == _WOULD_WORK):
                extras += lines
                break
    yield from (*answer, *extras, *closing)


def one_of_several(axis: AnyAxis, units: str) -> Lines:
    copies = f" ({axis.quantity:,} off)" if axis.quantity > 1 else ""
    yield from _answer(axis, units, f"{axis.name}{copies}: ", in_brief=True)
    if axis.explanation and (fixes := _fixes(axis.explanation, units)):
        yield from row_lines([Row("Fix", fixes[0])])


def _answer(axis: AnyAxis, units: str, name: str, in_brief: bool) -> Lines:
    part = axis.candidate
    is_answer = part and (isinstance(axis, AxisChoice) or part.verdict != "fail")
    if part and is_answer:
        yield from headline(axis, part, name)
    else:
        yield from _no_part(axis, name)
    yield from [] if in_brief else [""]
    if not part:
        yield from row_lines(labelled_rows("WAIVED", list(waivers(axis, part, units))))
        return
    rows = [] if is_answer else [Row("Nearest", f"{part.model}, {what_it_is(part)}".rstrip(", "))]
    grade = grade_text(part, units)
    if is_answer and grade and (needs_attention(part.alignment) or not in_brief):
        rows.append(Row("Aligned", grade))
    if in_brief or not is_answer:
        rows += torque_rows(part, units)
    else:
        rows += figure_rows(axis, part, units)
    rows += shortfall_rows(part, units)
    if is_answer:
        rows += order_rows(axis, part, units)
    else:
        rows += labelled_rows("WAIVED", list(waivers(axis, part, units)))
    if isinstance(axis, AxisSelection) and part.verdict == "pass":
        rows += _instead(axis, part, units)
    yield from row_lines(rows)


def _no_part(axis: AnyAxis, name: str) -> Lines:
    reason = axis.explanation.reason if axis.explanation else "No part was chosen."
    word = "FAIL" if axis.status == "fail" else "NO PASS"
    for line in paragraph(name + reason, f"{word}  "):
        yield heading(line, axis.status)


def _instead(axis: AxisSelection, part: Candidate, units: str) -> Iterator[Row]:
    """What a buyer would rather have, where the leading part is out of stock or unsuited."""
    if part.stock == 0 and (stocked := next((c for c in axis.candidates if c.stock), None)):
        yield Row("Instead", f"{stocked.order_code} passes, and is in stock.")
    if not part.suited and (suited := next((c for c in axis.unverified if c.suited), None)):
        yield Row(
            "Instead", f"{suited.model} is suited, but unverified on {unknowns(suited, units)}."
        )


_WOULD_WORK = "What would work"


def _fixes(explanation: Explanation, units: str) -> list[str]:
    """One that unlocks an unsuited part is named only where there is no other."""
    texts = [fix.text for fix in (*explanation.combination, *explanation.fixes)]
    suited = [text for text in texts if getattr(text, "id", "") != "explain.unsuited_fix"]
    return list(dict.fromkeys(words(text, units, short=True) for text in suited or texts))


def _extras(axis: AnyAxis, units: str) -> Iterator[tuple[str, list[list[str]]]]:
    """Sections that may be cut short, each as its title and the lines of each item."""
    if explanation := axis.explanation:
        advice = [words(text, units, short=True) for text in explanation.advice]
        texts = [*_fixes(explanation, units)[:MOST_FIXES], *advice]
        if axis.candidate and (realign := realign_text(axis.candidate, units)):
            texts = [realign, *texts[:1]]
        yield _WOULD_WORK, [list(bullets([text])) for text in texts]
    if isinstance(axis, AxisSelection):
        others = [best for best in axis.by_kind[1:] if best.suited][:MOST_KINDS]
        rows = [
            (kind_title(b.kind).lower(), b.order_code, b.maker, kind_trait(b.kind)) for b in others
        ]
        yield "Other kinds", [list(table((), rows))] if rows else []
        yield "For a better part", [list(bullets([hint.text])) for hint in axis.hints[:1]]


def assumed_and_unchecked(axes: Sequence[AnyAxis], units: str) -> Lines:
    """For several axes, what holds for any of them."""
    assumed = (words(text, units, short=True) for axis in axes for text in axis.assumed)
    unchecked = (name for axis in axes if axis.candidate for name in _unchecked(axis.candidate))
    for label, names in (("Assumed", assumed), ("Not checked", unchecked)):
        if items := list(dict.fromkeys(filter(None, names))):
            yield from paragraph(
                "; ".join(items), f"{label:<13}", keep=[i for i in items if len(i) < 40]
            )


def _unchecked(part: Candidate) -> Iterable[str]:
    skipped = [c for c in part.checks if c.verdict == "not_checked" and c.source != OWN]
    kinds = [check.rule for check in skipped if check.rule in MISALIGNMENTS]
    for check in skipped:
        if check.rule in kinds and len(kinds) < len(MISALIGNMENTS):
            yield check.title.lower()
        elif check.rule not in _SELDOM_ASKED:
            yield _UNCHECKED.get(check.rule, check.title.lower())


def _more(axis: AnyAxis) -> str:
    if isinstance(axis, AxisChoice):
        passed = (
            sum(check.verdict == "pass" for check in axis.candidate.checks) if axis.candidate else 0
        )
        checks = counted(passed, "check passes", "checks pass")
        return f"{checks}. --full shows each, and how to fit the part."
    passes, unverified = axis.counts["pass"], axis.counts["unknown"]
    if passes > 1:
        more = counted(passes - 1, "more model passes", "more models pass")
        return f"{more}. --full shows them, with every check and source."
    counts = [counted(unverified, "model is unverified", "models are unverified")] * bool(
        unverified
    )
    counts += [counted(axis.counts["fail"], "model fails", "models fail")] * bool(
        axis.counts["fail"]
    )
    return f"{listing(counts) or 'No other model is on offer'}. --full shows why."
