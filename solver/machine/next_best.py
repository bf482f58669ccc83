"""The builds that come after the best, in order. Two builds differ if some axis's model does.

All builds are partitioned into regions, of which the best and the second best are known. The best
of those second bests is the next build. Its region is then split on an axis where its two differ,
so each build costs two searches (Hamacher and Queyranne, 1985).
"""

import heapq
from collections.abc import Iterator
from itertools import count

import numpy as np

from ...catalog.arrays.array import Array
from .formulate import formulate
from .integer_model import Total
from .optimizer import Optimizer
from .search.stages import Solution


def next_best(optimizer: Optimizer, best: Array) -> Iterator[Solution]:
    """Yield the builds after `best` until none or no time is left. `optimal` proves its place."""
    model = formulate(optimizer.options, optimizer.limits, optimizer.aims)
    assert model
    row = np.empty(len(model.unit), dtype=int)
    row[model.owner[model.owner >= 0]] = optimizer.options.row[model.owner >= 0]
    waiting: list[tuple[list[int], int, Array, Array, Solution]] = []
    numbers, proven = count(), True

    def add(region: Array, known: Array) -> bool:
        """Queue the best build of the region besides the one that is known."""
        differs = Total((row == row[known][model.unit]).astype(np.int64), model.units - 1)
        found = optimizer.search(model.adding(differs).take(region), share=0.5)
        if found.options is not None:
            score = [stage.value(model.owner[found.options]) for stage in model.stages]
            heapq.heappush(waiting, (score, next(numbers), region, known, found))
        return found.status in ("optimal", "infeasible")

    proven &= add(np.ones(len(row), dtype=bool), model.owner[best])
    while waiting:
        _, _, region, known, found = heapq.heappop(waiting)
        yield found if proven else found._replace(status="feasible")
        if not optimizer.clock.left:
            return
        second = model.owner[found.options]
        unit = np.flatnonzero(row[known] != row[second])[0]
        elsewhere, as_known = model.unit != unit, row == row[known[unit]]
        proven &= add(region & (elsewhere | as_known), known)
        proven &= add(region & (elsewhere | ~as_known), second)
