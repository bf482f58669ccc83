"""Rules on misalignment."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...catalog.arrays.array import Array
from ..columns import AxisColumns, PartColumns, known
from ..drive.axis import MISALIGNMENTS
from ..drive.measured import READINGS
from ..rule import OUR_READING, ROW, Cause, Conditions, Limit, given, rule

UNITS = {"parallel": "mm", "angular": "°", "axial": "mm"}
KINDS = MISALIGNMENTS
COMBINED_SHARE = 1 / 2
OPERATING_SHARE = 1 / 3
SHARE_RULES = ("combined_misalignment", "operating_margin")  # that allow a share of each limit
_MEASURED = (*READINGS["parallel"], *READINGS["angular"])
_SPEEDS = ("max_speed", "speed", "feed_rate")


def _within(kind: str, axis: AxisColumns, part: PartColumns, share: float = 1.0) -> Limit:
    """A share of the allowance. That and our lowering for speed are two limits, not a product."""
    offset, printed = getattr(axis, kind), getattr(part, kind)
    capacity = allowed = printed * share
    if kind != "axial" and known(offset).any() and known(part.misalignment_speed).any():
        capacity = printed * np.fmin(part.misalignment_speed / axis.top_speed, share)

    def causes() -> Iterator[Cause]:
        yield Cause(~known(offset), "", missing=f"axis.{kind}")
        yield Cause(capacity < allowed, "lowered, as it is printed for a lower speed", OUR_READING)

    limit = Limit(
        offset,
        capacity,
        met=offset == 0,
        ceiling=allowed,
        missing=f"part.{kind}",
        printed=printed,
        causes=causes,
    )
    if share == 1:
        return limit
    return replace(limit, detail=kind, when=known(offset), unit=UNITS[kind])


def _matters(kind: str, axis: AxisColumns, part: PartColumns) -> Array:
    """It is stated, or the coupling takes none of it and so cannot pass without a figure."""
    takes_none = (part.kind == "rigid") | (getattr(part, kind) == 0)
    return np.asarray(known(getattr(axis, kind)) | takes_none)


@rule(
    "Parallel misalignment",
    unit="mm",
    source=ROW,
    inputs=("parallel", *READINGS["parallel"], "shaft_gap", *_SPEEDS),
    asked=lambda axis, part: _matters("parallel", axis, part) | (part.is_single_disc == 1),
    needs="takes an offset of {parallel}",
)
def parallel(axis: AxisColumns, part: PartColumns) -> Limit:
    """The offset is at most the allowance. Readings in two planes add as vectors, and with thermal
    growth the worse of cold and hot counts. Left out, it is unknown for rigid couplings and
    single disc packs, which take next to none, and where the allowance is 0. A stated 0 always
    passes. Where a maker gives offset and angle for one speed, they are certain in inverse
    proportion to a higher speed, and unknown from there up to the printed figure."""
    return _within("parallel", axis, part)


@rule(
    "Angular misalignment",
    unit="°",
    source=ROW,
    inputs=("angular", *READINGS["angular"], *_SPEEDS),
    asked=lambda axis, part: _matters("angular", axis, part),
    needs="takes an angle of {angular}",
)
def angular(axis: AxisColumns, part: PartColumns) -> Limit:
    """The angle is at most the allowance, which for Daido is one element's and is not doubled. Left
    out, it is unknown for rigid couplings and where the allowance is 0."""
    return _within("angular", axis, part)


@rule(
    "Axial movement",
    unit="mm",
    source=ROW,
    inputs=("axial",),
    asked=lambda axis, part: _matters("axial", axis, part),
    needs="takes an axial movement of {axial}",
)
def axial(axis: AxisColumns, part: PartColumns) -> Limit:
    """The movement is at most the end float. Left out, it is unknown for rigid couplings and where
    the end float is 0."""
    return _within("axial", axis, part)


@rule(
    "½ rule for combined misalignment",
    source="MISUMI coupling selection method; GMT couplings catalog",
    inputs=(*KINDS, *_MEASURED, *_SPEEDS),
    applies=lambda axis, part: sum(getattr(axis, kind) > 0 for kind in KINDS) >= 2,
    needs="takes {misalignments} under the ½ rule",
)
def combined_misalignment(axis: AxisColumns, part: PartColumns) -> Conditions:
    """With two or more kinds above zero, each is at most half its allowance, for every maker."""
    return [_within(kind, axis, part, COMBINED_SHARE) for kind in KINDS]


@rule(
    "⅓ operating margin",
    source="GMT couplings catalog",
    inputs=(*KINDS, *_MEASURED, "misalignment", *_SPEEDS),
    applies=lambda axis, part: axis.misalignment != "in_service",
    asked=given(*KINDS),
    needs="takes {misalignments} within the ⅓ operating margin",
)
def operating_margin(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Each misalignment as installed is at most a third of its whole allowance, which leaves room
    for heat, wear and vibration. Left out for figures that are already those in service. Where the
    allowance is also lowered for speed, the smaller of the two limits counts, as under the ½ rule.
    """
    return [_within(kind, axis, part, OPERATING_SHARE) for kind in KINDS]


@rule(
    "Element load",
    source="Daido FORM-FLEX catalog, end float (its graphs taken as a straight line)",
    inputs=(*KINDS, *_MEASURED, "shaft_gap"),
    applies=lambda axis, part: part.shared_elements == 1,
    asked=given(*KINDS),
    needs="takes {misalignments} on its elements at once",
)
def element_load(axis: AxisColumns, part: PartColumns) -> Limit:
    """For Daido, (angular + atan(parallel ÷ (D − G))) ÷ θ + axial ÷ end float is at most 1."""
    tilt = np.where(axis.parallel > 0, np.degrees(np.arctan2(axis.parallel, part.element_span)), 0)
    bending = (np.nan_to_num(axis.angular) + tilt) / part.angular
    return Limit(bending + np.where(axis.axial > 0, axis.axial / part.axial, 0), 1.0)
