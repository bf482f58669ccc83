"""Checking parts that are already chosen."""

from collections.abc import Sequence

import numpy as np

from ...catalog.arrays.parts import Parts
from ...catalog.configuration import Configuration
from ...rules.drive.torques import Drive, Drives
from ..results import AxisChoice, Candidate
from .candidates import about_axis, describe
from .pinning import Pinned
from .ranker import Ranker


def check_parts(
    ranker: Ranker, drives: Sequence[Drive], configurations: Sequence[Configuration]
) -> list[Candidate]:
    """The plain checks, which every answer of the solver goes through too."""
    everything = np.arange(len(drives))
    return describe(
        ranker, Drives(drives).take(everything), Parts(configurations), range(len(drives))
    )


def review_pinned(ranker: Ranker, pinned: Sequence[Pinned]) -> list[AxisChoice]:
    parts = check_parts(ranker, [p.drive for p in pinned], [p.configuration for p in pinned])
    results = []
    for one, part in zip(pinned, parts, strict=True):
        result = AxisChoice(**about_axis(one.drive), status=part.verdict, candidate=part)
        result.assumed += one.assumed
        result.warnings += one.warnings
        results.append(result)
    return results
