"""A part on its drive in a few rows: need against rating, and what bears on the order."""

from collections.abc import Iterator
from typing import NamedTuple

from ....quantities.notation import figure, listing
from ....rules.checks.alignment import SHARE_RULES
from ....rules.drive.axis import MISALIGNMENTS, SIDES
from ....rules.notes.seating import fittings
from ....rules.rule import Check
from ....solver.results import AxisResult, Candidate
from ..alignment_words import must_realign
from ..check_words import check_figure, figures, phrase, statement
from ..figures import closest, kind_title, show, value_in
from ..items import item_phrases
from ..wording import has_short_form, short_remarks, words
from .checks import verdict_word, waived, waivers
from .layout import WIDTH, Heading, Lines, cells, heading, pad, paragraph, safe, wrap

LABEL = 8
ASIDE_AT = 43  # the column at which a row's aside starts
WIDE_GAP = 0.4  # of the diameter: the machines must stand apart for it, so the size says it
_ALIGNMENT = {"parallel": "Offset", "angular": "Angle", "axial": "Axial"}


class Row(NamedTuple):
    label: str
    text: str
    aside: str = ""  # where the figures come from


def row_lines(rows: Iterator[Row] | list[Row]) -> Lines:
    """An aside stands beside its text where there is room, and under it otherwise."""
    for label, text, aside in rows:
        lead = f"  {label:<{LABEL - 1}} "
        line = safe(lead + text)
        if aside and cells(line) + 2 <= ASIDE_AT and len(wrap(aside, WIDTH - ASIDE_AT)) <= 2:
            yield from paragraph(aside, pad(line, ASIDE_AT))
        else:
            yield from paragraph(f"{text}; {aside}" if aside else text, lead)


def what_it_is(part: Candidate) -> str:
    kind = f"{kind_title(part.kind).lower()} coupling" if part.kind else ""
    return " ".join(filter(None, (part.maker, kind)))


def headline(axis: AxisResult, part: Candidate, name: str = "") -> Iterator[Heading]:
    """The verdict comes first, so that only a pass is ordered at a glance."""
    waives = bool(waived(axis))
    verdict = verdict_word(part.verdict).upper() + " with waivers" * waives
    realign = part.verdict == "pass" and must_realign(part)
    verdict += ", but REALIGN" if realign else ""
    colour = "waived" if (waives or realign) and part.verdict == "pass" else part.verdict
    left, right = safe(f"{verdict}  {name}{part.order_code}"), safe(what_it_is(part))
    if cells(left) + 2 + cells(right) <= WIDTH:
        yield heading((left + pad(right, WIDTH - cells(left), right=True)).rstrip(), colour)
    else:
        yield heading(left, colour)
        yield from [heading(" " * (len(verdict) + 2) + right)] if right else []


def _against(check: Check, units: str, demand: str, capacity: str, digits: int = 3) -> str:
    needed, allowed = figures(check, units, digits)
    if check.capacity is None:
        return f"{needed}{demand}"
    if check.verdict == "unknown":
        return f"{needed}{demand}, known to take {allowed}"
    return f"{needed}{demand}, {allowed} {capacity}"


def torque_rows(part: Candidate, units: str) -> Iterator[Row]:
    """The design torque against the rating."""
    check = next((check for check in part.checks if check.rule == "torque"), None)
    if not check or check.demand is None or check.verdict == "not_checked":
        yield Row("Torque", f"{show(part.rated_torque, 'N·m', units, 3)} rated")
        return
    factors = [
        f"{figure(term.value, 3)} ({words(term.cause, units, short=True)})"
        for term in part.factors
        if term.value != 1
    ]
    product = " × ".join([show(part.base_torque, "N·m", units, 3), *factors])
    needed = " needed" if part.design_torque else " or more needed"
    against = _against(check, units, needed, "allowed" if check.printed else "rated")
    if not factors:
        on_peak = part.peak_working and getattr(part.peak_working, "id", "") == "sizing.product"
        product = (
            "its maker's factors go on the peak" if on_peak else "its maker's factor is 1 here"
        )
    yield Row("Torque", against, product)
    if check.printed:
        # Where it does not pass, the row that says so gives the reason.
        why = f" ({check.detail})" if check.verdict == "pass" else ""
        printed = check_figure(check.printed, check, units, 3)
        yield Row("", f"rated {printed}, but less counts here{why}")


def figure_rows(axis: AxisResult, part: Candidate, units: str) -> Iterator[Row]:
    """Each need that the drive has against what the part allows, and then the part's size."""
    checks = {c.rule: c for c in part.checks if c.demand is not None and c.verdict != "not_checked"}
    yield from torque_rows(part, units)
    if peak := checks.get("peak_torque"):
        basis = words(part.peak_working or "", units, short=True)
        yield Row("Peak", _against(peak, units, "", "allowed"), basis)
    elif any(getattr(remark.text, "id", "") == "note.start_covered" for remark in part.remarks):
        yield Row("Peak", "not checked: the maker's factors cover a normal start")
    if speed := checks.get("speed"):
        yield Row("Speed", _against(speed, units, "", "allowed", digits=5))
    yield from _alignment(checks, units)
    tightest = closest(part)
    listed = ("torque", "peak_torque", "speed", *MISALIGNMENTS, *SHARE_RULES)
    if part.verdict == "pass" and tightest and tightest.rule not in listed:
        yield Row("Closest", phrase(tightest, units, 3))
    if motion := ", ".join(_motion(part, units)):
        yield Row("Axis" if axis.feed else "Twist", motion)
    yield Row("Size", ", ".join(_size(part, units)))
    if part.seating:
        yield Row(
            "Fit", "; ".join(words(text, units, short=True) for _, text in fittings(part.seating))
        )


def _alignment(checks: dict[str, Check], units: str) -> Iterator[Row]:
    """Of the misalignments that were stated, the one with least room."""
    stated = [
        c for rule, c in checks.items() if rule in (*MISALIGNMENTS, *SHARE_RULES) and c.capacity
    ]
    if not (check := min(stated, key=lambda check: check.margin or 0, default=None)):
        return
    kind = check.rule if check.rule in MISALIGNMENTS else _kind_of(check, checks)
    share = {"combined_misalignment": "half", "operating_margin": "a third"}.get(check.rule)
    printed = check_figure(check.printed, check, units, 3)
    aside = (
        f"{share or 'lowered for speed,'} of its running limit, {printed}" if check.printed else ""
    )
    yield Row(_ALIGNMENT[kind], _against(check, units, "", "allowed"), aside)


def _kind_of(share: Check, checks: dict[str, Check]) -> str:
    """Which misalignment decides a rule on all three: the one with its figures and least room."""
    alike = (
        check
        for kind in MISALIGNMENTS
        if (check := checks.get(kind)) and (check.demand, check.unit) == (share.demand, share.unit)
    )
    return min(alike, key=lambda check: check.margin or 0).rule if share.unit != "°" else "angular"


def _motion(part: Candidate, units: str) -> Iterator[str]:
    if part.frequency is not None:
        ends = dict.fromkeys(figure(f, 3) for f in (part.lowest_frequency, part.frequency) if f)
        yield f"natural frequency {' to '.join(ends)} Hz"
    if part.wind_up is not None and (part.frequency or part.wind_up_travel) is not None:
        travel = f" ({show(part.wind_up_travel, 'µm', units, 3)})" * bool(part.wind_up_travel)
        at = show(part.wind_up_torque, "N·m", units, 3)
        yield f"wind-up {show(part.wind_up, '°', units, 2)}{travel} at {at}"


def _size(part: Candidate, units: str) -> Iterator[str]:
    digits = 3 if units == "inch" else 4
    diameter, length = (show(size, "mm", units, digits) for size in (part.diameter, part.length))
    if part.length and (across := value_in(part.diameter, "mm", units)):
        yield f"Ø{figure(across, digits)} × {length}"
    else:
        yield f"diameter {diameter}, length {length}"
    gap = part.outline.gap if part.outline else None
    if gap and part.diameter and gap > part.diameter * WIDE_GAP:
        yield f"gap {show(gap, 'mm', units, digits)}"
    for name, value, unit in (("mass", part.mass, "kg"), ("inertia", part.inertia, "kg·m²")):
        yield show(value, unit, units, 3) if value else f"{name} not published"
    if part.price is not None:
        yield f"price {part.price:,.2f}"


def shortfall_rows(part: Candidate, units: str) -> Iterator[Row]:
    """Each check that keeps the part from passing. Of those with one cause, the first speaks."""
    for verdict, label in (("fail", "Fails"), ("unknown", "Open")):
        by_cause: dict[str, Check] = {}
        for check in part.checks:
            if check.verdict == verdict:
                by_cause.setdefault(check.missing or check.rule, check)
        for check in by_cause.values():
            yield Row(label, statement(check, units, 3))
            label = ""


def _missing_shafts(part: Candidate) -> Iterator[str]:
    bores = part.outline.bores if part.outline and part.verdict == "pass" else ()
    if fields := [f"{side}_shaft" for side, bore in zip(SIDES, bores, strict=False) if not bore]:
        yield f"State {listing(fields)} before you order: the bore is not checked."


def to_mind(axis: AxisResult, part: Candidate, units: str) -> list[str]:
    """What the buyer must know, beside the verdict."""
    found = [f"Not suited: {'; '.join(part.unsuited)}."] if part.unsuited else []
    found += short_remarks(part.remarks, units)
    found += (words(text, units, short=True) for text in axis.warnings if has_short_form(text))
    return [*found, *_missing_shafts(part)]


def order_rows(axis: AxisResult, part: Candidate, units: str) -> Iterator[Row]:
    """What else must be ordered, waived or minded."""
    if part.verdict == "pass":
        yield from labelled_rows("Order", item_phrases(part))
    yield from labelled_rows("WAIVED", list(waivers(axis, part, units)))
    yield from labelled_rows("Mind", to_mind(axis, part, units))


def labelled_rows(label: str, texts: list[str]) -> Iterator[Row]:
    return (Row("" if at else label, text) for at, text in enumerate(texts))
