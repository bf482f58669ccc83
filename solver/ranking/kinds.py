"""The best pass of each kind of coupling, for those who choose a kind first."""

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.naming.codes import write_code
from ...rules.drive.torques import Drives
from ...rules.evaluate import optional
from ...rules.fitted.part import Fitted
from ..results import BestOfKind
from .candidates import as_ordered
from .ranker import Ranker

_FIGURES = ("inertia", "mass", "diameter", "length", "price", "stiffness")


def best_of_kinds(ranker: Ranker, drives: Drives, parts: list[Array]) -> list[list[BestOfKind]]:
    """For each drive, what is to be said of its parts, which are positions in the catalog."""
    found: list[list[BestOfKind]] = [[] for _ in parts]
    owners, index = np.repeat(np.arange(len(parts)), [*map(len, parts)]), np.concatenate(parts)
    if not len(index):
        return found
    part = Fitted(drives.take(owners), ranker.catalog.parts.take(index))
    columns = (optional(np.broadcast_to(getattr(part, name), part.shape)) for name in _FIGURES)
    for axis, at, unsuited, *figures in zip(
        owners.tolist(), index.tolist(), ranker.unsuited(part).tolist(), *columns, strict=True
    ):
        ordered = as_ordered(ranker.catalog.parts.configurations[at], drives.drives[axis])
        row = ordered.row
        found[axis].append(
            BestOfKind(row.kind, row.model, write_code(ordered), row.maker, not unsuited, *figures)
        )
    return found
