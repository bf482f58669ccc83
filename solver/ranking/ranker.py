"""The order of preference among parts, and every model's best configuration for many axes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.catalog import Catalog
from ...quantities.messages import Message
from ...rules.drive.torques import Drives
from ...rules.evaluate import FAIL, PASS, misses, verdicts
from ...rules.fitted.part import Fitted
from ...rules.rule import Rule
from .offers import Offers
from .screen import screened
from .suitability import FAR_TOO_STRONG, Objection, is_oversized, objections, unsuited

TIE_BREAK = ("inertia", "size")
# Pairings judged at once: enough to keep numpy busy, few enough to stay in the cache.
GRID = 200_000


def objective_figure(objective: str, part: Any) -> Array:
    """What one part adds to an objective. Less is better, so stiffness counts negative."""
    match objective:
        case "size":
            return np.asarray(part.diameter**2 * part.length * np.pi / 4)
        case "cost":
            return np.asarray(part.price)
        case "stiffness":
            return np.asarray(-part.stiffness)
        case "relative_inertia":
            return np.asarray(part.inertia / part.axis.motor_inertia)
    return np.asarray(getattr(part, objective))


class Ranking(NamedTuple):
    """One row an axis, one column a model: passes first, then unverified, then failing."""

    axes: Array  # (n,) positions among the drives
    parts: Array  # (n, models) positions among the catalog's parts
    verdicts: Array


@dataclass(frozen=True)
class Ranker:
    """A catalog, the rules to apply, and what makes one part better than another."""

    catalog: Catalog
    rules: Sequence[Rule]
    objective: Sequence[str]
    offers: Offers

    @property
    def ranked_by(self) -> list[str]:
        """The objectives that a single part has a figure for, then the tie-break."""
        return list(dict.fromkeys(o for o in (*self.objective, *TIE_BREAK) if o != "models"))

    def objections(self, part: Fitted) -> Iterator[Objection]:
        return objections(part, self.ranked_by[0])

    def unsuited(self, part: Fitted) -> Array:
        return unsuited(part, self.ranked_by[0])

    def suitable(self, part: Fitted) -> Array:
        """Where a part that does not pass may still lead: it is suited, and not far too strong."""
        return np.asarray(~self.unsuited(part) & ~is_oversized(part, FAR_TOO_STRONG))

    def figure_keys(self, part: Fitted) -> list[Array]:
        """The order among parts that are equally suited, most significant first."""
        figures = [_to_twelve_digits(objective_figure(o, part)) for o in self.ranked_by]
        # Those that lack every figure asked for go by their rating, before any tie-break.
        lacking = np.all(np.isnan(np.broadcast_arrays(*figures[: self._asked])), axis=0)
        figures.insert(self._asked, np.where(lacking, part.rated_torque, 0.0))
        return figures

    def sort_keys(self, part: Fitted, verdict: Array | None = None) -> list[Array]:
        """Most significant first. NaN sorts last. Given verdicts, near misses come first."""
        keys = [self.unsuited(part), *self.figure_keys(part)]
        if verdict is not None:
            missed, failing = misses(self.rules, part), verdict == FAIL
            unsuitable = (verdict != PASS) & ~self.suitable(part)
            excess = np.where(failing, missed.excess, 0)
            keys[:1] = unsuitable & failing, missed.number, unsuitable, keys[0], excess
        return keys

    @cached_property
    def _asked(self) -> int:
        """How many of `ranked_by` lead. With no price anywhere, inertia stands in for cost."""
        asked = set(self.objective) - {"models"}
        return len(asked) + (not asked or (asked == {"cost"} and self._unpriced))

    @property
    def _unpriced(self) -> bool:
        return bool(np.isnan(self.catalog.parts.price).all())

    def lacking_figure(self) -> list[str]:
        """A warning, if no row has the figure that should lead the order."""
        if "cost" in self.objective and self._unpriced:
            return [Message("warning.no_prices")]
        objective = self.ranked_by[0].removeprefix("relative_")
        if not np.isnan(objective_figure(objective, self.catalog.parts)).all():
            return []
        then = self.ranked_by[1] if self._asked > 1 else Message("warning.by_rating")
        return [Message("warning.no_figure", objective=objective, then=then)]

    def grids(self, drives: Drives, only: Array | None = None) -> Iterator[Fitted]:
        """The drives against what is on offer to them, in batches. `only` masks the parts."""
        for members, offered in self.offers.groups(drives):
            parts = self.catalog.parts.take(offered if only is None else offered[only[offered]])
            batch = max(1, GRID // max(1, len(parts)))
            for start in range(0, len(members), batch):
                yield Fitted(drives.take(members[start : start + batch, None]), parts)

    def rank(
        self, drives: Drives, only: Array | None = None, nearest: bool = False
    ) -> Iterator[Ranking]:
        for part in self.grids(drives, only):
            yield self._rank(part, nearest)

    def verdicts(self, grid: Fitted) -> Array:
        """Of every pairing. The rules run only on those that survive the screen."""
        found = np.full(grid.shape, FAIL, dtype=np.int8)
        axis, part = np.nonzero(screened(grid.axis, grid.parts))
        if len(axis):
            pairs = Fitted(grid.axis.whole.take(grid.axis.index[axis, 0]), grid.parts.take(part))
            found[axis, part] = verdicts(self.rules, pairs)
        return found

    def _rank(self, part: Fitted, nearest: bool) -> Ranking:
        axes, index = part.axis.index[:, 0], part.parts.index
        if not len(index):
            nothing = np.zeros((len(axes), 0), dtype=int)
            return Ranking(axes, nothing, nothing)
        verdict = self.verdicts(part)
        keys = np.broadcast_arrays(*self.sort_keys(part, verdict if nearest else None))
        # The sort is stable, so what ties remain go by model name.
        order = np.atleast_2d(np.lexsort(keys[::-1]))
        place = np.empty_like(order)
        np.put_along_axis(place, order, np.arange(len(index)), axis=1)
        models = np.flatnonzero(np.diff(self.offers.row_of[index], prepend=-1))
        score = verdict.astype(np.int64) * len(index) + place
        best = np.sort(np.minimum.reduceat(score, models, axis=1))
        ranked = np.take_along_axis(order, best % len(index), axis=1)
        return Ranking(axes, index[ranked], best // len(index))


def _to_twelve_digits(figures: Array) -> Array:
    """So that 0.1 + 0.2 ties with 0.3, and the next objective decides."""
    fraction, exponent = np.frexp(figures)
    return np.asarray(np.ldexp(np.round(fraction * 2**40), exponent - 40))
