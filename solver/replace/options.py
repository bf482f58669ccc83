"""Which parts to offer in place of an installed coupling, and in which order."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...catalog.coupling import Coupling
from ...catalog.steps import Array
from ...rules.checks.fitted import Fitted
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, PASS, verdicts
from ..ranking.ranker import Ranker, objective_figure
from .compare import (
    LEAST_SHARE,
    Figures,
    drops_in,
    figures_of,
    open_sides,
    takes_largest_shafts,
)
from .judge import FITTING
from .results import Fit


@dataclass(frozen=True)
class Wanted:
    """What is known of the coupling to be replaced."""

    drive: Drive
    rows: Sequence[Coupling]  # that it may be
    figures: Sequence[Figures]  # of every configuration that it may be, the likeliest first
    members: Sequence[Coupling]  # of its pattern and size, the likeliest first
    equals: Sequence[Coupling]  # that a maker lists as doing its duty
    is_spacer: bool
    needs_another_size: bool


class Option(NamedTuple):
    fit: Fit
    part: int  # its position among the catalog's


def options(ranker: Ranker, wanted: Sequence[Wanted], top: int) -> list[list[Option]]:
    """For each coupling, the `top` of each fit, with every model at most once."""
    found: list[list[Option]] = [[] for _ in wanted]
    for grid in ranker.grids(Drives([one.drive for one in wanted])) if wanted else ():
        if len(grid.parts):
            offer = _Offer(ranker, grid)
            for line, at in enumerate(grid.axis.index[:, 0].tolist()):
                found[at] = list(_Choice(offer, line, wanted[at]).options(top))
    return found


class _Offer:
    """The parts on offer to some drives. Each array has a line a drive, or one for them all."""

    def __init__(self, ranker: Ranker, grid: Fitted) -> None:
        self.rows, self.parts = ranker.catalog.rows, grid.parts
        self.row_of = ranker.offers.row_of[grid.parts.index]
        self.figures = figures_of(grid)
        self.verdict = ranker.verdicts(grid)
        self.fitting = verdicts([rule for rule in ranker.rules if rule.id in FITTING], grid)
        self.unsuited = ranker.unsuited(grid)
        self.size = np.broadcast_to(objective_figure("size", grid), grid.shape)
        self.places: dict[str, list[int]] = {}
        for place, row in enumerate(self.row_of.tolist()):
            self.places.setdefault(self.rows[row].model, []).append(place)


class _Choice:
    """The choice for one drive. A place is a position among the parts on offer."""

    def __init__(self, offer: _Offer, line: int, wanted: Wanted) -> None:
        self.offer, self.wanted = offer, wanted
        self.new = {name: column[line] for name, column in offer.figures.items()}
        self.verdict, self.fitting = offer.verdict[line], offer.fitting[line]
        self.unsuited, self.size = offer.unsuited[line], offer.size[line]
        self.taken = {row.model for row in wanted.rows}

    def options(self, top: int) -> Iterator[Option]:
        has_duty = bool(self.wanted.drive.base_torque)
        lists: dict[Fit, Iterator[int]] = {
            "pattern": self._of_pattern(),
            "drop_in": self._drop_ins(),
            "duty": self._by_duty() if has_duty else self._listed_as_equal(),
        }
        for fit, places in lists.items():
            fresh = (place for place in places if self._row(place).model not in self.taken)
            for _, place in zip(range(top), fresh, strict=False):
                self.taken.add(self._row(place).model)
                yield Option(fit, int(self.offer.parts.index[place]))
            self.taken.update(row.model for row in self.wanted.members)

    def _row(self, place: int) -> Coupling:
        return self.offer.rows[int(self.offer.row_of[place])]

    def _best_hubs(self, rows: Sequence[Coupling]) -> list[int]:
        """Of each row on offer: hubs that fit, of the old sort, and else the standard ones."""
        bushed = bool(self.wanted.figures and self.wanted.figures[0]["bushed"])

        def merit(place: int) -> tuple[int, int, bool]:
            return self.verdict[place], self.fitting[place], self.new["bushed"][place] != bushed

        alike = (row for row in rows if is_spacer(row) == self.wanted.is_spacer)
        return [min(own, key=merit) for row in alike if (own := self.offer.places.get(row.model))]

    def _of_pattern(self) -> Iterator[int]:
        """Those that will do and are no weaker lead. Each maker has a turn before any has two."""
        olds = self.wanted.figures
        rating = max((old["rated_torque"] for old in olds), default=0.0)
        places = self._best_hubs([r for r in self.wanted.members if r.model not in self.taken])

        def likeness(place: int) -> tuple[bool, bool, float]:
            ratio = self._row(place).rated_torque / rating if rating else 1.0
            other_hubs = self.new["bushed"][place] != bool(olds and olds[0]["bushed"])
            return ratio < 1 - LEAST_SHARE, other_hubs, round(abs(np.log(ratio)), 1)

        turns = Counter({row.maker for row in self.wanted.rows})
        ranked: list[tuple[int, int, int, int]] = []
        for place in sorted(places, key=lambda place: (self.verdict[place], likeness(place))):
            ranked.append((self.verdict[place], turns[self._row(place).maker], len(ranked), place))
            turns[self._row(place).maker] += 1
        yield from (place for *_, place in sorted(ranked))

    def _drop_ins(self) -> Iterator[int]:
        holds = (self.verdict != FAIL) & (self.fitting == PASS) & bool(self.wanted.figures)
        for old in self.wanted.figures:
            if holds.any():
                holds &= drops_in(self.new, old, self.wanted.drive)
        keys = self.verdict, ~self._of_old_kind(), self.unsuited, self.new["rated_torque"]
        yield from self._one_of_each(holds, keys, lambda row: (row.maker, row.series))

    def _of_old_kind(self) -> Array:
        kinds = [row.kind for row in (*self.wanted.rows, *self.wanted.members)][:1]
        return np.asarray(self.offer.parts.kind == kinds[0] if kinds else self.verdict < 0)

    def _by_duty(self) -> Iterator[int]:
        """The next size of the old series where one is needed, then the best of each kind."""
        wanted, parts, new = self.wanted, self.offer.parts, self.new
        likely = wanted.rows or wanted.members[:1]
        series = {(row.maker, row.series) for row in likely[:1]}
        is_own = np.zeros(len(parts), dtype=bool)
        for maker, name in series:
            is_own = (parts.maker == maker) & (parts.series == name)
        of_kind = self._of_old_kind()
        holds = (self.verdict == PASS) & (~is_own | wanted.needs_another_size)
        # Greased couplings are thought unsuited to small drives, but not where one is fitted now.
        keys = [self.unsuited & ~(of_kind & new["greased"])]
        members = self._best_hubs(wanted.members[:1])
        if olds := wanted.figures or [{k: v[at] for k, v in new.items()} for at in members]:
            keys += [~takes_largest_shafts(new, olds[0], open_sides(wanted.drive)), ~is_own]
            weaker = of_kind & (new["rated_torque"] < olds[0]["rated_torque"])
            keys += [~of_kind, weaker, new["bushed"] & (not olds[0]["bushed"])]
        keys.append(self.size)
        yield from self._one_of_each(
            holds, keys, lambda row: (row.maker, row.series) in series or row.kind
        )

    def _listed_as_equal(self) -> Iterator[int]:
        yield from (at for at in self._best_hubs(self.wanted.equals) if self.verdict[at] != FAIL)

    def _one_of_each(
        self, among: Array, keys: Sequence[Array], sort_of: Callable[[Coupling], object]
    ) -> Iterator[int]:
        """The best place of each sort, in the order of `keys`."""
        places, seen = np.flatnonzero(among), set()
        for place in places[np.lexsort([key[places] for key in keys[::-1]])].tolist():
            row = self._row(place)
            if row.model not in self.taken and (sort := sort_of(row)) not in seen:
                seen.add(sort)
                yield place


def is_spacer(row: Coupling) -> bool:
    """It is made for a gap that must be stated."""
    return row.needs_gap or bool(row.spacers) or row.cut_min is not None
