"""One axis and its part with all the detail, as --full shows it, and as one line of a long list."""

from collections.abc import Iterable, Sequence

from ....rules.checks.requirements import OWN
from ....rules.remarks import Remark
from ....solver.results import AxisResult, Candidate, Explanation
from ..alignment_words import grade_text, must_realign
from ..check_words import phrase
from ..figures import closest, kind_title, show
from ..wording import words
from .checks import brief, measure, unknowns, verdict_word, waived, waivers
from .layout import (
    WIDTH,
    Lines,
    cells,
    counted,
    heading,
    labelled,
    pad,
    paragraph,
    phrases,
    safe,
    section,
)

# With more axes than this, each gets one line.
MOST_IN_FULL = 12
WIDEST_NAME = 20
CODE_WIDTH = 30
ADD_FULL = "--full shows every check, the working, the notes and what was assumed."
SUSPECT = "SUSPECT catalog figure"
UNSUITED = "unsuited"


def axis_title(axis: AxisResult) -> str:
    copies = f", {axis.quantity:,} off" if axis.quantity > 1 else ""
    title = safe(f"== {axis.name}{copies} ")
    return heading(title + "=" * (WIDTH - cells(title)))


def headline(axis: AxisResult, part: Candidate) -> str:
    """Only a pass starts with its order code, so that nothing else is ordered at a glance."""
    waiver = " with waivers" if waived(axis) else ""
    if part.verdict == "pass":
        return heading(f"{part.order_code}   PASS{waiver}", "waived" if waiver else "pass")
    return heading(f"{verdict_word(part.verdict)}{waiver}   {part.order_code}", part.verdict)


def summary(axis: AxisResult, part: Candidate, units: str) -> Lines:
    """The order code, the working, what decides the verdict, and the figures."""
    yield headline(axis, part)
    yield from labelled("Alignment", grade_text(part, units))
    name = " ".join(filter(None, (part.maker, part.model)))
    yield from labelled("Part", f"{name}, {kind_title(part.kind).lower()}" if part.kind else name)
    yield from labelled("Bushes", "; ".join(part.bushes))
    yield from labelled("Unsuited", "; ".join(part.unsuited))
    yield from phrases("Move", list(_move(axis, units)))
    yield from labelled("Design torque", part.working)
    yield from labelled("Rated torque", show(part.rated_torque, "N·m", units))
    if part.verdict == "unknown":
        yield from labelled("Unverified", unknowns(part, units))
    elif check := closest(part):
        yield from labelled("Tightest" if part.verdict == "pass" else "Fails", phrase(check, units))
    yield from labelled("WAIVED", *waivers(axis, part, units))
    yield from phrases("Figures", list(_figures(part, units)))
    feeds = {*axis.inputs, *axis.named} & {"screw_lead", "screw_diameter", "pulley_diameter"}
    yield from phrases("Feed axis" if feeds else "Drive train", list(_feed(axis, part, units)))


def _move(axis: AxisResult, units: str) -> Lines:
    """The way to the design torque, in brief. The sheet has every line."""
    if not (feed := axis.feed) or feed.steady_torque is None:
        return
    for form, value, unit in (
        ("{}", feed.speed, "rpm"),
        ("steady {}", feed.steady_torque, "N·m"),
        ("accelerating {}", feed.move_torque, "N·m"),
        ("the motor must give {}", feed.motor_torque, "N·m"),
        ("inertia ratio {}", feed.inertia_ratio, ""),
    ):
        if value:
            yield form.format(show(value, unit, units))


def _figures(part: Candidate, units: str) -> Lines:
    yield f"inertia {show(part.inertia, 'kg·m²', units)}"
    yield f"stiffness {show(part.stiffness, 'N·m/rad', units)}"
    yield f"mass {show(part.mass, 'kg', units)}"
    yield f"diameter {measure(part.diameter, 'mm', units)}"
    yield f"length {measure(part.length, 'mm', units)}"
    if part.price is not None:
        yield f"price {part.price:,.2f}"


def _feed(axis: AxisResult, part: Candidate, units: str) -> Lines:
    if not (feed := axis.feed):
        return
    if part.frequency is not None:
        yield f"natural frequency {show(part.frequency, 'Hz', units)}"
    if part.wind_up is not None:
        travel = part.wind_up_travel
        moved = f" ({show(travel, 'µm', units, 3)} of travel)" if travel is not None else ""
        at = show(part.wind_up_torque, "N·m", units)
        yield f"wind-up {show(part.wind_up, '°', units, 3)}{moved} at {at}"
    for name, value, unit in (
        ("screw", feed.screw_inertia, "kg·m²"),
        ("table", feed.table_inertia, "kg·m²"),
        ("driven inertia", feed.driven_inertia, "kg·m²"),
        ("driven stiffness", feed.driven_stiffness, "N·m/rad"),
    ):
        if value is not None:
            yield f"{name} {show(value, unit, units)}"


def explained(explanation: Explanation | None, keep: Iterable[str] = ()) -> Lines:
    """The reason, each fix, and the advice."""
    if explanation:
        fixes = dict.fromkeys(fix.text for fix in (*explanation.combination, *explanation.fixes))
        yield from paragraph(explanation.reason, keep=keep)
        yield from bullets([*fixes, *explanation.advice])


def bullets(texts: Iterable[str]) -> Lines:
    for text in texts:
        yield from paragraph(text, "  - ")


def is_suspect(part: Candidate) -> bool:
    return any(remark.kind == "suspect" for remark in part.remarks)


def notes(part: Candidate) -> Lines:
    return section(f"Notes on {part.model}", bullets(map(str, part.remarks)))


def small_print(axis: AxisResult, part: Candidate | None, every_rule: bool = False) -> Lines:
    """What was assumed or not checked. A limit the user did not set counts only in `every_rule`."""
    skipped = [
        check.title[:1].lower() + check.title[1:]
        for check in (part.checks if part else ())
        if check.verdict == "not_checked"
        and (every_rule or not (check.source == OWN or check.rule == "frequency"))
    ]
    yield from phrases("Assumed", axis.assumed, ";")
    yield from phrases("Not checked", skipped)


def name_width(names: Iterable[str]) -> int:
    return min(max(cells(safe(name)) for name in names), WIDEST_NAME)


def listed(name: str, status: str, what: str, marks: Iterable[str], width: int) -> str:
    """An axis in a long list. It is never wrapped, so a search for the name finds all of it."""
    verdict = pad(verdict_word(status), len("unverified"))
    return safe("; ".join([f"{pad(safe(name), width)}  {verdict}  {what}", *marks])).rstrip()


def marks_on(
    waived: Sequence[str], urgent: Iterable[Remark], suited: bool, realign: bool = False
) -> list[str]:
    """What must be read beside a verdict, in a word or two."""
    marks = [f"WAIVED {', '.join(waived)}"] if waived else []
    marks += ["REALIGN"] * realign
    for remark in urgent:
        marks.append(
            SUSPECT if remark.kind == "suspect" else words(remark.text, short=True).rstrip(".")
        )
    return list(dict.fromkeys(marks if suited else [*marks, UNSUITED]))


def one_line(axis: AxisResult, part: Candidate | None, width: int) -> str:
    if not part:
        return listed(axis.name, axis.status, "", marks_on(waived(axis), (), True), width)
    marks = marks_on(
        waived(axis), (r for r in part.remarks if r.urgent), part.suited, must_realign(part)
    )
    return listed(
        axis.name,
        axis.status,
        f"{pad(safe(part.order_code), CODE_WIDTH)}  {brief(part)}",
        marks,
        width,
    )


def tally(statuses: Iterable[str]) -> str:
    found = list(statuses)
    words = {"pass": "pass", "unknown": "unverified", "fail": "fail"}
    counts = (f"{found.count(key):,} {word}" for key, word in words.items() if key in found)
    return f"{counted(len(found), 'axis', 'axes')}: {', '.join(counts)}"
