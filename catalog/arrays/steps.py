"""Small tables, one a part (torque by bore, span by speed), looked up for all parts at once."""

from collections.abc import Callable, Iterable
from copy import copy

import numpy as np

from ..coupling import Steps
from .array import Array


def last_key(steps: Steps) -> float:
    return steps[-1][0]


def last_value(steps: Steps) -> float:
    return steps[-1][1]


def least_value(steps: Steps) -> float:
    return min(value for _, value in steps)


def largest_value(steps: Steps) -> float:
    return max(value for _, value in steps)


class StepTables:
    """Nothing is interpolated or extrapolated: past a table's end the answer is NaN."""

    def __init__(self, tables: Iterable[Steps]) -> None:
        ids: dict[Steps, int] = {(): 0}
        self._index = np.array([ids.setdefault(table, len(ids)) for table in tables], dtype=np.intp)
        self._distinct = list(ids)
        self._summaries: dict[object, Array] = {}
        flat = [(i, key, value) for table, i in ids.items() for key, value in table]
        # The last entry belongs to no table. Searches that run off either end land on it.
        self._owner, keys, self._values = np.array([*flat, (len(ids), np.inf, np.nan)]).T
        self._keys = np.array(sorted(set(keys.tolist())))  # np.unique would import numpy.ma.
        # One sorted code for each entry lets a single search serve every table.
        self._stride = len(self._keys) + 1
        self._codes = self._owner * self._stride + np.searchsorted(self._keys, keys)
        self._entry_keys = keys

    def __getitem__(self, index: Array) -> "StepTables":
        taken = copy(self)
        taken._index = self._index[index]
        return taken

    @property
    def present(self) -> Array:
        return self._index > 0

    def summary(self, of: Callable[[Steps], float]) -> Array:
        """One figure from each part's table, or NaN where it has none. It is kept for each `of`."""
        if of not in self._summaries:
            self._summaries[of] = np.array([of(t) if t else np.nan for t in self._distinct])
        return self._summaries[of][self._index]

    def at_or_above(self, x: Array) -> Array:
        """The value at the smallest key that is at least x."""
        return self._each(x, lambda table: self._above(table, x * (1 - 1e-9), self._values))

    def lower_of_neighbours(self, x: Array, slack: float) -> Array:
        """The value at x, or between two keys the lower of their values."""

        def lower(table: Array) -> Array:
            past = self._first(table, x + slack) - 1
            below = np.where(self._owner[past] == table, self._values[past], np.nan)
            return np.asarray(np.minimum(below, self._above(table, x - slack, self._values)))

        return self._each(x, lower)

    def has_key(self, x: Array, slack: float) -> Array:
        return self._each(x, lambda t: self._above(t, x - slack, self._entry_keys) <= x + slack)

    def _first(self, table: Array, x: Array) -> Array:
        codes = table * self._stride + np.searchsorted(self._keys, x)
        return np.asarray(np.searchsorted(self._codes, codes))

    def _above(self, table: Array, x: Array, column: Array) -> Array:
        at = self._first(table, x)
        return np.where(self._owner[at] == table, column[at], np.nan)

    def _each(self, x: Array, look_up: Callable[[Array], Array]) -> Array:
        if x.ndim == 1 or x.shape[1] > 1:
            return look_up(self._index)
        # A column of axes against a row of parts, many of which share a table.
        used, back = np.unique(self._index, return_inverse=True)
        return look_up(used)[:, back]
