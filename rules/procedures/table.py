"""The design torque and the peak for many pairings at once.

A method's result is in proportion to the drive's torques. So drives that differ only in size are
worked out once for each way of sizing, and the result is scaled.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.trade.machine_lists import ADVICE
from ..drive.torques import Drive, Drives
from . import advice_for, design_for, peak_for, shock_for
from .method import Sizing


class Demands(NamedTuple):
    """What the methods ask of each pairing. A torque that is not checked is NaN."""

    design_torque: Array  # where it is not known, the least that it can be
    peak: Array
    shock: Array  # before the mass factor
    shock_is_shared: Array
    is_known: Array
    needs_cylinders: Array
    advice: Array  # a place in ADVICE


def _figures(drive: Drive, sizing: Sizing) -> tuple[float, ...]:
    """In the order of Demands."""
    design, shock = design_for(drive, sizing), shock_for(drive, sizing)
    return (
        design.torque,
        peak_for(drive, sizing) or np.nan,
        shock.whole.torque if shock else np.nan,
        bool(shock and shock.shared),
        design.factor.known,
        design.factor.missing == "cylinders",
        ADVICE.index(advice_for(drive, sizing)),
    )


def demands(drives: Drives, ways: Sequence[Sizing], way_of: Array, exact: bool) -> Demands:
    """`way_of` gives each part's place in `ways`. Scaling may change the last digit of a figure,
    which no verdict turns on; `exact` works each drive out by itself, for figures that are
    shown."""
    every = drives.drives
    model, scale = (drives.index, 1.0) if exact else drives.scaled_from()
    pairs = model * len(ways) + way_of
    needed = np.zeros(len(every) * len(ways), dtype=bool)
    needed[pairs] = True
    places = np.flatnonzero(needed).tolist()
    table = np.empty((len(Demands._fields), len(places)))
    for column, place in enumerate(places):
        drive, sizing = every[place // len(ways)], ways[place % len(ways)]
        if sizing not in drive.sized:
            drive.sized[sizing] = _figures(drive, sizing)
        table[:, column] = drive.sized[sizing]
    columns = (np.cumsum(needed) - 1)[pairs]
    torque, peak, shock = (figures[columns] * scale for figures in table[:3])
    shared, known, by_engine, advice = (figures.astype(np.int8)[columns] for figures in table[3:])
    return Demands(torque, peak, shock, shared == 1, known == 1, by_engine == 1, advice)
