"""Series that have a range of torque but no size table: worth a look, never a pass."""

from functools import cache, lru_cache

import numpy as np

from ...catalog.arrays.parts import Parts
from ...catalog.configuration import Configuration
from ...catalog.coupling import Coupling
from ...catalog.loading.trusted import trusted
from ...catalog.ranges import SeriesRange, series_ranges
from ...rules.checks.book import RULES
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drives
from ...rules.evaluate import FAIL, verdicts
from ...rules.fitted.part import Fitted
from ..results import Shortlisted
from .offers import is_wanted

# A series whose smallest size is this many times too strong is of another scale altogether.
OVERSIZE = 5.0
# These are all close-coupled types, with no spacer to bridge more than this many mm.
WIDEST_GAP = 100.0


def _largest_size(item: SeriesRange) -> Coupling:
    """The most that the series can do, as a row for the ordinary rules."""
    shared = {name: value for name, value in vars(item).items() if name in Coupling.model_fields}
    rigid = dict.fromkeys(("parallel", "angular", "axial"), 0.0) if item.kind == "rigid" else {}
    row = trusted(Coupling, {"model": item.series})  # The range has been checked already.
    return row.model_copy(update={"rated_torque": item.torque_max, **shared, **rigid})


@cache
def _parts() -> Parts:
    return Parts([Configuration(row, row, row) for row in map(_largest_size, series_ranges())])


@lru_cache(maxsize=256)
def _wanted(kinds: tuple[str, ...], makers: tuple[str, ...], series: tuple[str, ...]) -> list[bool]:
    axis = Axis.model_construct(kinds=kinds, makers=makers, series=series)
    return [
        any(is_wanted(axis, row.model_copy(update={"series": name})) for name in row.series.split())
        for row, *_ in _parts().configurations
    ]


def shortlists(drives: Drives) -> list[list[Shortlisted]]:
    ranges = series_ranges()
    part = Fitted(drives.take(np.arange(len(drives))[:, None]), _parts())
    torque = np.broadcast_to(part.least_design_torque, part.shape)
    smallest = np.array([item.torque_min for item in ranges])
    suits = (verdicts(RULES, part) != FAIL) & (smallest <= OVERSIZE * torque)
    suits &= ~(part.axis.shaft_gap > WIDEST_GAP)
    found: list[list[Shortlisted]] = [[] for _ in range(len(drives))]
    for at, index, needed in zip(*np.nonzero(suits), torque[suits].tolist(), strict=True):
        axis, item = drives.drives[drives.index[at]].axis, ranges[index]
        fixes = not (axis.fixing and item.fixings) or axis.fixing in item.fixings
        if fixes and _wanted(axis.kinds, axis.makers, axis.series)[index]:
            span = item.torque_min, item.torque_max
            found[at].append(
                Shortlisted(item.maker, item.series, item.kind, *span, needed, item.source)
            )
    return found
