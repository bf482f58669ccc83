"""Which parts to offer in place of an installed coupling, and in which order."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.coupling import Coupling
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, PASS, UNKNOWN, verdicts
from ...rules.fitted.part import Fitted
from ..ranking.ranker import Ranker, objective_figure
from .compare import (
    LEAST_SHARE,
    SOFT,
    Figures,
    drops_in,
    each_of,
    figures_of,
    fits_old_room,
    is_much_larger,
    open_sides,
    takes_largest_shafts,
)
from .judge import FITTING
from .results import Fit

MOST_NEXT_SIZES = 2


@dataclass(frozen=True)
class Wanted:
    """What is known of the coupling to be replaced."""

    drive: Drive
    rows: Sequence[Coupling]  # that it may be
    figures: Sequence[Figures]  # of every configuration that it may be, the likeliest first
    checked: Sequence[Figures]  # of the likeliest configuration of each row
    members: Sequence[Coupling]  # of its pattern and size, the likeliest first
    equals: Sequence[Coupling]  # that a maker lists as doing its duty
    is_spacer: bool
    needs_another_size: bool


class Option(NamedTuple):
    fit: Fit
    part: int  # its position among the catalog's


class Chosen(NamedTuple):
    options: Sequence[Option] = ()
    like: int | None = None  # the part that gives a scale, for a name known only by its pattern
    failing: Sequence[str] = ()  # the models between the old size and the first `next_size`


def options(ranker: Ranker, wanted: Sequence[Wanted], top: int) -> list[Chosen]:
    """For each coupling, the `top` of each fit, with every model at most once."""
    found = [Chosen()] * len(wanted)
    for grid in ranker.grids(Drives([one.drive for one in wanted])) if wanted else ():
        if len(grid.parts):
            offer = _Offer(ranker, grid)
            for line, at in enumerate(grid.axis.index[:, 0].tolist()):
                choice = _Choice(offer, line, wanted[at])
                found[at] = Chosen(list(choice.options(top)), choice.like, choice.failing)
    return found


class _Offer:
    """The parts on offer to some drives. Each array has a line a drive, or one for them all."""

    def __init__(self, ranker: Ranker, grid: Fitted) -> None:
        self.rows, self.parts = ranker.catalog.rows, grid.parts
        self.row_of = ranker.offers.row_of[grid.parts.index]
        self.ranker, self.figures = ranker, figures_of(grid)
        self.verdict = ranker.verdicts(grid)
        self.fitting = verdicts([rule for rule in ranker.rules if rule.id in FITTING], grid)
        self.unsuited = ranker.unsuited(grid)
        self.size = np.broadcast_to(objective_figure("size", grid), grid.shape)
        self.places: dict[str, list[int]] = {}
        for place, row in enumerate(self.row_of.tolist()):
            self.places.setdefault(self.rows[row].model, []).append(place)
        self._series: dict[tuple[str, str], Array] = {}

    def of_series(self, row: Coupling) -> Array:
        if (key := (row.maker, row.series)) not in self._series:
            self._series[key] = (self.parts.maker == row.maker) & (self.parts.series == row.series)
        return self._series[key]

    def standard(self, row: Coupling, drive: Drive) -> tuple[int, Figures]:
        """A row's first part and its figures, whether or not it is on offer."""
        parts = self.ranker.catalog.parts
        at = np.flatnonzero(parts.model == row.model)[:1]
        return int(at[0]), each_of(figures_of(Fitted(Drives([drive]), parts.take(at))))[0]


class _Choice:
    """The choice for one drive. A place is a position among the parts on offer."""

    def __init__(self, offer: _Offer, line: int, wanted: Wanted) -> None:
        self.offer, self.wanted = offer, wanted
        self.new = {name: column[line] for name, column in offer.figures.items()}
        self.verdict, self.fitting = offer.verdict[line], offer.fitting[line]
        self.unsuited, self.size = offer.unsuited[line], offer.size[line]
        self.taken = {row.model for row in wanted.rows}
        self.failing: list[str] = []
        self.like: int | None = None
        # What a new part is measured against.
        self.likely, self.olds = list(wanted.rows[:1]), wanted.checked
        if wanted.members and not wanted.rows:
            self._take_its_like()

    def _take_its_like(self) -> None:
        """The same size of its pattern, with the sort of hubs that was asked for."""
        drive, members = self.wanted.drive, self.wanted.members
        bushed = "taper_bush" in (drive.axis.fixing or ())
        if places := self._best_hubs(members):
            place = min(places, key=lambda place: self.new["bushed"][place] != bushed)
            row, self.like = self._row(place), int(self.offer.parts.index[place])
            figures = self._figures(place)
        else:
            row = members[0]
            self.like, figures = self.offer.standard(row, drive)
        self.likely, self.olds = [row], [figures]

    def _figures(self, place: int) -> Figures:
        return {name: column[place] for name, column in self.new.items()}

    def options(self, top: int) -> Iterator[Option]:
        has_duty = bool(self.wanted.drive.base_torque)
        lists: dict[Fit, Iterator[int]] = {
            "pattern": self._of_pattern(),
            "next_size": islice(self._next_sizes(), MOST_NEXT_SIZES * has_duty),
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

    def _next_sizes(self) -> Iterator[int]:
        """Where the old size fails, the unverified ones of its series below the first to pass."""
        if not (self.likely and self.wanted.needs_another_size):
            return
        old, ratings = self.likely[0], self.new["rated_torque"]
        places = np.flatnonzero(self.offer.of_series(old) & (ratings >= old.rated_torque))
        rows = {row.model: row for row in map(self._row, places.tolist())}
        found = False
        for row in sorted(rows.values(), key=lambda row: row.rated_torque):
            for place in self._best_hubs([row]):
                is_old = row.rated_torque == old.rated_torque
                if self.verdict[place] == PASS or (is_old and self.verdict[place] != FAIL):
                    return
                if self.verdict[place] == UNKNOWN:
                    if found and is_much_larger(self._figures(place), self.olds):
                        return
                    found = True
                    yield place
                elif not (found or is_old):
                    self.failing.append(row.model)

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
        """The next size of the old series where one is needed, then the best of each kind.

        The best part that fits the old one's room is always among the first two.
        """
        wanted, new, olds = self.wanted, self.new, self.olds
        series = {(row.maker, row.series) for row in self.likely}
        is_own = self.offer.of_series(self.likely[0]) if self.likely else self.verdict < 0
        of_kind = self._of_old_kind()
        holds = (self.verdict == PASS) & (~is_own | wanted.needs_another_size)
        # Greased couplings are thought unsuited to small drives, but not where one is fitted now.
        unsuited = self.unsuited & ~(of_kind & new["greased"])
        if wanted.drive.drive_class == "shock":  # Its own series is sized as its maker would.
            unsuited = unsuited & ~is_own
        keys = [unsuited]
        if olds:
            keys += [~takes_largest_shafts(new, olds[0], open_sides(wanted.drive)), ~is_own]
            weaker = of_kind & (new["rated_torque"] < olds[0]["rated_torque"])
            keys += [~of_kind, weaker, new["bushed"] & (not olds[0]["bushed"])]

        def sort_of(row: Coupling) -> object:
            return (row.maker, row.series) in series or row.kind

        best = self._one_of_each(holds, [*keys, self.size], sort_of)
        for first in islice(best, 1):
            figures = self._figures(first)
            lead = [first]
            if olds and not fits_old_room(figures, olds, wanted.drive):
                small = holds & ~unsuited & fits_old_room(new, olds, wanted.drive)
                undamped = ~new["damps"] & olds[0]["damps"]
                order = [new["rated_torque"] < olds[0]["rated_torque"], undamped, *keys, self.size]
                lead += islice(self._one_of_each(small, order, sort_of), 1)
            is_soft = bool(self.likely) and self.likely[0].kind in SOFT
            yield from lead[::-1] if is_much_larger(figures, olds) and not is_soft else lead
            sorts = {sort_of(self._row(place)) for place in lead}
            yield from (place for place in best if sort_of(self._row(place)) not in sorts)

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
