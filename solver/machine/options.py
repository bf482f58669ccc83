"""The options of each axis: the configurations that pass on it and are not dominated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...quantities.errors import InputError
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, PASS, UNKNOWN, verdicts
from ...rules.fitted.part import Fitted
from ...rules.limits import MEASURED_BY, MachineLimit
from ..ranking.pinning import Pinned, pin
from ..ranking.ranker import GRID, Ranker, objective_figure
from ..ranking.suitability import unsuited
from .integer_model import run_starts, undominated

MOST_PAIRS = 50_000_000


class Unsuited(NamedTuple):
    """The number of parts that are the wrong sort, where that objective leads."""

    objective: str


# What a search minimizes: an objective by name, what a limit measures, or the unsuited parts.
Aim = str | MachineLimit | Unsuited
# What is counted rather than added up, by its name in a trade-off and in Totals.
COUNTED: dict[str, Aim] = {"models": "models", "elements": MEASURED_BY["elements"]}


@dataclass(frozen=True)
class Options:
    """Parallel arrays, one entry an option, sorted by axis and then best first."""

    drives: Drives
    parts: Parts
    pinned: dict[int, Pinned]
    best_verdict: Array  # of any part on each axis, counting unverified parts that are not allowed
    axis: Array
    part: Array
    row: Array  # the model, as its position in the catalog
    _figures: dict[object, Array] = field(default_factory=dict)

    def fitted(self, index: Array) -> Fitted:
        return Fitted(self.drives.take(self.axis[index]), self.parts.take(self.part[index]))

    def figures(self, aim: Aim) -> Array:
        """An objective's or a limit's figure. Each text gets a number, and the unknown is NaN."""
        key = ("limit", aim.id) if isinstance(aim, MachineLimit) else aim
        if key == "models":
            return self.row.astype(float)
        if key not in self._figures:
            numbers = {"": np.nan}
            batches = np.array_split(np.arange(len(self.axis)), len(self.axis) // GRID + 1)
            found = [_as_numbers(_read(aim, self.fitted(batch)), numbers) for batch in batches]
            self._figures[key] = np.concatenate(found)
        return self._figures[key]

    def take(self, index: Array) -> "Options":
        figures = {key: column[index] for key, column in self._figures.items()}
        axis, part, row = self.axis[index], self.part[index], self.row[index]
        return replace(self, axis=axis, part=part, row=row, _figures=figures)

    def of_served_axes(self) -> "Options":
        """The same options, in a machine of only the axes that have any."""
        served, axis = np.unique(self.axis, return_inverse=True)
        return replace(
            self,
            drives=Drives([self.drives.drives[at] for at in served.tolist()]),
            pinned={
                n: self.pinned[at] for n, at in enumerate(served.tolist()) if at in self.pinned
            },
            best_verdict=self.best_verdict[served],
            axis=axis,
        )

    @cached_property
    def quantity(self) -> Array:
        return np.asarray(self.drives.quantity.astype(np.int64)[self.axis])

    @cached_property
    def starts(self) -> Array:
        """Axis n has the options from starts[n] up to starts[n + 1]."""
        return np.searchsorted(self.axis, np.arange(len(self.drives) + 1))

    @property
    def unserved(self) -> list[int]:
        """The axes with no option."""
        return list(np.flatnonzero(np.diff(self.starts) == 0).tolist())

    @property
    def own_best(self) -> Array:
        """The option that each axis would take if the machine had no limits."""
        return self.starts[:-1]


def _read(aim: Aim, part: Fitted) -> Array:
    if isinstance(aim, MachineLimit):
        return aim.figures(part)
    if isinstance(aim, Unsuited):
        return unsuited(part, aim.objective).astype(float)
    figures = objective_figure(aim, part)
    return figures / np.pi if aim == "size" else figures  # π would spoil the decimal grid.


def _as_numbers(figures: Array, numbers: dict[str, float]) -> Array:
    if figures.dtype.kind != "U":
        return figures
    return np.array([numbers.setdefault(text, len(numbers)) for text in figures.tolist()], float)


def gather(
    ranker: Ranker, axes: Sequence[Axis], allow_unverified: bool, traded: Sequence[Aim] | None
) -> Options:
    """Run the rules on every axis and configuration, and keep the options worth searching.

    `traded` lists the limits and objectives for whose sake a model's second-best configuration may
    be needed. With None the axes are independent, and each keeps only its best option.
    """
    if traded is not None and len(axes) * len(ranker.catalog) > MOST_PAIRS:
        size = f"{len(axes):,} axes and {len(ranker.catalog):,} rows"
        raise InputError(f"{size} make more than {MOST_PAIRS:,} pairs; split the machine")
    fixed = [at for at, axis in enumerate(axes) if axis.part]
    pinned = dict(zip(fixed, pin(ranker, [axes[at] for at in fixed]), strict=True))
    drives = Drives([pinned[n].drive if n in pinned else Drive(a) for n, a in enumerate(axes)])
    parts, row_of = ranker.catalog.parts, ranker.offers.row_of
    if named := [(at, one) for at in fixed for one in pinned[at].named]:
        position = {row.model: at for at, row in enumerate(ranker.catalog.rows)}
        parts = Parts([*parts.configurations, *(one for _, one in named)])
        row_of = np.append(row_of, [position[one.row.model] for _, one in named])

    def pairings() -> Iterator[Fitted]:
        yield from ranker.grids(drives.take(np.setdiff1d(np.arange(len(axes)), fixed)))
        if named:
            own = np.arange(len(parts) - len(named), len(parts))
            yield Fitted(drives.take(np.array([at for at, _ in named])), parts.take(own))

    best_verdict, found = np.full(len(axes), FAIL), []
    for batch in pairings():
        verdict = np.broadcast_to(verdicts(ranker.rules, batch), batch.shape)
        index = np.broadcast_arrays(batch.axis.index, batch.parts.index, verdict)
        axis, part, verdict = (column[verdict < FAIL] for column in index)
        np.minimum.at(best_verdict, axis, verdict)
        allowed = verdict <= (UNKNOWN if allow_unverified else PASS)
        axis, part, verdict = axis[allowed], part[allowed], verdict[allowed]
        fitted = Fitted(drives.take(axis), parts.take(part))
        kept = _undominated_pairings(ranker, fitted, row_of[part], verdict, traded)
        found.append(np.stack([axis[kept], part[kept]]))
    axis, part = np.concatenate(found, axis=1)
    order = np.argsort(axis, kind="stable")
    return Options(
        drives, parts, pinned, best_verdict, axis[order], part[order], row_of[part[order]]
    )


def _undominated_pairings(
    ranker: Ranker, fitted: Fitted, row: Array, verdict: Array, traded: Sequence[Aim] | None
) -> Array:
    """The positions of the pairings to keep as options, sorted by axis and then best first."""
    axis = fitted.axis.index
    if not len(axis):
        return np.asarray(axis)
    ranked = np.lexsort([verdict, *np.broadcast_arrays(*ranker.sort_keys(fitted))[::-1], axis])
    # Models compete on their figures, but within one a verified configuration comes first.
    order = ranked[np.argsort(verdict[ranked], kind="stable")]
    alike, uses = [axis, row], []
    for aim in traded or ():
        if (aim := COUNTED.get(aim, aim) if isinstance(aim, str) else aim) == "models":
            continue
        figures = np.broadcast_to(_read(aim, fitted), axis.shape)
        if isinstance(aim, MachineLimit) and aim.form != "total":
            alike.append(np.unique(figures, return_inverse=True)[1])
        else:
            uses.append(np.where(np.isnan(figures), np.inf, figures))
    keep = np.zeros(len(axis), dtype=bool)
    keep[order] = undominated([key[order] for key in alike], [use[order] for use in uses])
    kept = ranked[keep[ranked]]
    return np.asarray(kept[run_starts(axis[kept])] if traded is None else kept)
