"""The grade of an alignment, in a sentence."""

from collections.abc import Iterator

from ...quantities import measures as q
from ...quantities.messages import Quantity
from ...quantities.notation import figure, listing
from ...rules.checks.grade import Alignment
from ...solver.results import Candidate
from .amounts import amount

_GRADES = {"over_limit": "REALIGN", "poor": "POOR"}


def needs_attention(alignment: Alignment | None) -> bool:
    return bool(alignment and alignment.grade in _GRADES)


def must_realign(part: Candidate) -> bool:
    """The shafts are further out than the part's maker allows at installation."""
    return bool(part.alignment and part.alignment.grade == "over_limit")


def grade_text(alignment: Alignment | None, units: str) -> str:
    """Empty where there is nothing to grade it by."""
    if not alignment or not alignment.grade:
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
        target = amount(Quantity(alignment.cold_target, q.SIGNED_OFFSET), units, 3)
        limits.append(f"a cold vertical_offset of {target} runs level")
    grade = _GRADES.get(alignment.grade, alignment.grade)
    return (
        f"{grade} at {listing(list(_figures(measured, measured, units)))}{hot}: {'; '.join(limits)}"
    )


def _figures(
    pair: tuple[float | None, float | None], measured: tuple[float | None, float | None], units: str
) -> Iterator[str]:
    """Of an offset and an angle, those that were measured."""
    for value, given, measure in zip(pair, measured, (q.OFFSET, q.ANGLE), strict=True):
        if value is not None and given is not None:
            yield amount(Quantity(value, measure), units, 3 if measure is q.OFFSET else 2)
