"""The grade of an alignment, in a sentence."""

from collections.abc import Iterator

from ...quantities import measures as q
from ...quantities.messages import Quantity
from ...quantities.notation import figure, listing
from ...rules.checks.alignment import SHARE_RULES
from ...rules.notes.grade import Alignment
from ...solver.results import Candidate
from .amounts import amount

_GRADES = {"over_limit": "REALIGN", "poor": "POOR"}
_OFFSET_RULES = ("parallel", *SHARE_RULES)


def needs_attention(alignment: Alignment | None) -> bool:
    return bool(alignment and alignment.grade in _GRADES)


def must_realign(part: Candidate) -> bool:
    """The shafts are further out than the part's maker allows at installation."""
    return bool(part.alignment and part.alignment.grade == "over_limit")


def grade_text(part: Candidate, units: str) -> str:
    """Empty where there is nothing to grade it by."""
    if not (alignment := part.alignment) or not alignment.grade:
        return ""
    measured = alignment.running_offset, alignment.angle
    makers = alignment.makers_offset, alignment.makers_angle
    usual = alignment.acceptable_offset, alignment.acceptable_angle
    hot = " when hot" if alignment.cold_target is not None else ""
    limits = []
    if allowed := listing(list(_figures(makers, measured, units))):
        limits.append(f"the maker allows {allowed} at installation")
    if allowed := listing(list(_figures(usual, measured, units))):
        limits.append(f"good practice is within {allowed} at {figure(alignment.speed or 0)} rpm")
    if alignment.cold_target is not None:
        limits.append(_cold_target(alignment.cold_target, part, units))
    grade = _GRADES.get(alignment.grade, alignment.grade)
    return (
        f"{grade} at {listing(list(_figures(measured, measured, units)))}{hot}: {'; '.join(limits)}"
    )


def realign_text(part: Candidate, units: str) -> str:
    """Empty unless the part fails on offsets or angles that good practice would cure."""
    alignment, failed = part.alignment, [c for c in part.checks if c.verdict == "fail"]
    if not (alignment and failed and needs_attention(alignment)) or alignment.cold_target:
        return ""
    measured = alignment.running_offset, alignment.angle
    usual = alignment.acceptable_offset, alignment.acceptable_angle
    aims = dict(zip(measured, usual, strict=True))
    for check in failed:
        aim = aims.get(check.demand) if check.rule in (*_OFFSET_RULES, "angular") else None
        if not (aim and aim <= (check.capacity or 0)):
            return ""
    return f"Realign the shafts, to within {listing(list(_figures(usual, measured, units)))}."


def _cold_target(target: float, part: Candidate, units: str) -> str:
    """The offset that heat takes out is no target where the part would fail on it when cold."""
    limits = [
        check.capacity
        for check in part.checks
        if check.rule in _OFFSET_RULES and check.capacity and check.unit == "mm"
        if part.alignment and check.demand == part.alignment.offset
    ]
    said = f"a cold vertical_offset of {amount(Quantity(target, q.SIGNED_OFFSET), units, 3)}"
    if not limits or abs(target) <= min(limits):
        return f"{said} runs level"
    allowed = amount(Quantity(min(limits), q.OFFSET), units, 3)
    return (
        f"{said} would run level, but this part is allowed {allowed}: "
        "shim to no more than that, or fit a part that takes more"
    )


def _figures(
    pair: tuple[float | None, float | None], measured: tuple[float | None, float | None], units: str
) -> Iterator[str]:
    """Of an offset and an angle, those that were measured."""
    for value, given, measure in zip(pair, measured, (q.OFFSET, q.ANGLE), strict=True):
        if value is not None and given is not None:
            yield amount(Quantity(value, measure), units, 3 if measure is q.OFFSET else 2)
