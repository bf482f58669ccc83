"""Series whose maker gives a range of torque, but no table of sizes."""

import re
from functools import cache
from typing import Annotated

from ..quantities.fields import Flag, InputModel, list_of, read_text
from .coupling import Coupling, Procedure
from .kinds import read_kind
from .loading.tables import builtin_couplings, makers_rows

FEW_BEAMS = (
    "no full series of beam couplings is built in, only a few sizes for shafts of 4.5 to 12 mm: "
    "add the maker's table with --catalog, or try a small bellows or disc coupling"
)
_OTHER_BEAMS = {"MSH"}  # series that were seen without their torques


class SeriesRange(InputModel):
    maker: str
    series: str
    kind: str
    torque_min: float
    torque_max: float
    procedure: Procedure
    source: str
    zero_backlash: Flag | None = None
    fixings: Annotated[tuple[str, ...], list_of(read_text, " ")] = ()
    temperature_min: float | None = None
    temperature_max: float | None = None
    bore_min: float | None = None
    bore_max: float | None = None


@cache
def series_ranges() -> tuple[SeriesRange, ...]:
    """Smallest first."""
    ranges = (SeriesRange.read(row) for _, row in makers_rows("ranges"))
    return tuple(sorted(ranges, key=lambda item: item.torque_max))


def names_a_beam(name: str) -> bool:
    """Whether a name that the catalog lacks looks like that of a beam coupling.

    >>> names_a_beam("MST-25C"), names_a_beam("Helical 25"), names_a_beam("GCPW50")
    (True, True, False)
    """
    rows: tuple[Coupling | SeriesRange, ...] = (*builtin_couplings(), *series_ranges())
    series = {word for row in rows if row.kind == "beam" for word in row.series.split()}
    stems = {word.partition("-")[0].upper() for word in series} | _OTHER_BEAMS
    words = {*re.findall(r"[A-Z]+", name.upper()), *re.findall(r"[A-Z\d]+", name.upper())}
    return any(word in stems or read_kind(word) == "beam" for word in words)
