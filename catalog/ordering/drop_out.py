"""The series whose makers say that the spacer comes out with both machines left in place."""

import csv
from functools import cache

from ..coupling import Coupling
from ..loading.tables import DATA


@cache
def drop_out_series() -> frozenset[tuple[str, str]]:
    """Each as its maker and its name."""
    path = DATA / "drop-out-spacers.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return frozenset((line["maker"], line["series"]) for line in csv.DictReader(file))


def drops_out(row: Coupling) -> bool:
    """False says only that we have not seen it stated."""
    return (row.maker, row.series) in drop_out_series()
