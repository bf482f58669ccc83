"""How well two shafts are aligned. The grade stands beside the verdict, and never changes it."""

import math
from dataclasses import dataclass
from typing import Literal

from ...catalog.coupling import Coupling
from ...catalog.makers import maker_code
from ..drive.measured import rise_of
from ..drive.torques import Drive
from ..rule import at_most

Grade = Literal["excellent", "acceptable", "poor", "over_limit"]

_MIL = 0.0254  # mm
# Prüftechnik's ROTALIGN manual, p. 6-6, with its metric and inch tables merged. For speeds up to
# each: the offset in mm and the angle in mrad of a short coupling, and the slope of a spacer in
# mrad, each as acceptable and excellent.
TOLERANCES = (
    (600, (9 * _MIL, 5 * _MIL), (1.5, 1.0), (3.0, 1.8)),
    (750, (0.19, 0.09), (1.3, 0.9), (2.5, 1.5)),
    (900, (6 * _MIL, 3 * _MIL), (1.0, 0.7), (2.0, 1.2)),
    (1200, (4 * _MIL, 2.5 * _MIL), (0.8, 0.5), (1.5, 0.9)),
    (1500, (0.09, 0.06), (0.7, 0.5), (1.2, 0.7)),
    (1800, (3 * _MIL, 2 * _MIL), (0.5, 0.3), (1.0, 0.6)),
    (3000, (0.06, 0.03), (0.4, 0.3), (0.7, 0.4)),
    (3600, (1.5 * _MIL, 1 * _MIL), (0.3, 0.2), (0.5, 0.3)),
    (6000, (0.03, 0.02), (0.3, 0.2), (0.3, 0.2)),
    (7200, (1 * _MIL, 0.5 * _MIL), (0.2, 0.1), (0.3, 0.2)),
)

Pair = tuple[float | None, float | None]  # an offset in mm, and an angle in degrees


@dataclass(slots=True)
class Alignment:
    """Offsets are in mm, and angles in degrees."""

    offset: float | None  # the worse of cold and hot, which the rules check
    angle: float | None
    grade: Grade | None  # over_limit: beyond what the maker allows at installation
    running_offset: float | None  # when hot, which is what is graded
    makers_offset: float | None  # the maker's limits at installation
    makers_angle: float | None
    acceptable_offset: float | None  # the trade's tolerance for this speed
    acceptable_angle: float | None
    speed: float | None
    cold_target: float | None = None  # the vertical offset that heat takes out, where it is stated


def alignment_of(drive: Drive, row: Coupling, gap: float | None) -> Alignment | None:
    """`gap` is the part's own, between its hubs. None if no offset or angle was given."""
    if drive.parallel is None and drive.angular is None:
        return None
    measured, makers = _running(drive), _makers_limits(drive, row, gap)
    acceptable, excellent = _tolerances(drive, row, gap)
    grade: Grade | None = None
    if _exceeds(measured, makers):
        grade = "over_limit"
    elif any(acceptable):
        is_fair = not _exceeds(measured, acceptable)
        grade = (
            "poor"
            if not is_fair
            else "acceptable"
            if _exceeds(measured, excellent)
            else "excellent"
        )
    elif any(limit and figure is not None for figure, limit in zip(measured, makers, strict=True)):
        grade = "acceptable"
    return Alignment(
        drive.parallel,
        drive.angular,
        grade,
        measured[0],
        *makers,
        *acceptable,
        drive.top_speed,
        -rise_of(drive.axis) or None,
    )


def is_over_limit(drive: Drive, row: Coupling, gap: float | None) -> bool:
    """Whether the grade is `over_limit`."""
    return _exceeds(_running(drive), _makers_limits(drive, row, gap))


def _running(drive: Drive) -> Pair:
    return drive.offsets.hot if drive.offsets else None, drive.angular


def _exceeds(measured: Pair, limits: Pair) -> bool:
    pairs = zip(measured, limits, strict=True)
    return any(figure and limit and not at_most(figure, limit) for figure, limit in pairs)


def _makers_limits(drive: Drive, row: Coupling, gap: float | None) -> Pair:
    if drive.axis.misalignment != "installed":
        return None, None
    if (code := maker_code(row)) and row.gauge_reading:
        return code.installation_limits(gap)
    return row.installation_offset, row.installation_angle


def _tolerances(drive: Drive, row: Coupling, gap: float | None) -> tuple[Pair, Pair]:
    """Acceptable and excellent, for machines that stand on their own feet."""
    speed = drive.top_speed or math.inf
    line = next((line for line in TOLERANCES if speed <= line[0]), None)
    if not line or drive.usual_class not in ("power", "shock"):
        return (None, None), (None, None)
    _, offsets, slopes, spacer_slopes = line
    if gap and row.diameter and gap > row.diameter:  # A spacer, as Ludeca draws the line.
        offsets, slopes = (
            (gap * spacer_slopes[0] / 1000, gap * spacer_slopes[1] / 1000),
            spacer_slopes,
        )
    acceptable, excellent = (math.degrees(slope / 1000) for slope in slopes)
    return (offsets[0], acceptable), (offsets[1], excellent)
