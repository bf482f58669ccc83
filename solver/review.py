"""Checking parts that are already chosen."""

from collections.abc import Sequence

import numpy as np

from ..catalog.configuration import Configuration
from ..catalog.parts import Parts
from ..rules.drive import Drive, Drives
from .candidates import about_axis, describe
from .pinning import Pinned
from .ranking import Judge
from .results import AxisChoice, Candidate, Explanation, Fix
from .select import MOST_WITH_FIXES, selections
from .wording import shortfalls


def check_parts(
    judge: Judge, drives: Sequence[Drive], configurations: Sequence[Configuration]
) -> list[Candidate]:
    """The plain checks, which every answer of the solver goes through too."""
    everything = np.arange(len(drives))
    return describe(
        judge, Drives(drives).take(everything), Parts(configurations), range(len(drives))
    )


def review_pinned(judge: Judge, pinned: Sequence[Pinned]) -> list[AxisChoice]:
    parts = check_parts(judge, [p.drive for p in pinned], [p.configuration for p in pinned])
    results = []
    fixes_left = MOST_WITH_FIXES
    for one, part in zip(pinned, parts, strict=True):
        result = AxisChoice(**about_axis(one.drive), status=part.verdict, candidate=part)
        result.assumed += one.assumed
        result.warnings += one.warnings
        if part.verdict != "pass":
            message = f"{part.order_code} {shortfalls(part)}."
            result.explanation = Explanation([part.tightest or ""], message)
            if fixes_left:
                fixes_left -= 1
                result.explanation.fixes = _other_part(judge, one.drive)
                result.explanation.message += "".join(
                    f" {f.text}" for f in result.explanation.fixes
                )
        results.append(result)
    return results


def _other_part(judge: Judge, drive: Drive) -> list[Fix]:
    return [
        Fix("part", best.order_code, best.model, f"{best.order_code} passes.", drive.axis.name)
        for result in selections(judge, [drive.axis], top=1, explain=False)
        for best in result.candidates
    ]
