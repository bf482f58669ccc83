"""The least change to an axis that lets some part pass. Every answer has been through the rules."""

from collections.abc import Callable, Sequence
from itertools import combinations, islice
from typing import Any, NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...rules.drive.disagreements import motor_shortfalls
from ...rules.drive.faults import faults
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import PASS, unmet
from ...rules.fitted.part import Fitted
from ..ranking.ranker import Ranker
from .levers import MOTOR, SHAFTS, Levers, edited

PROBES = 24
LONGEST_BATCH = 96  # values of a list that are tried at once
MOST_COMBINATIONS = 600
ROUNDING_ROOM = 0.002  # twice what rounding to four digits can add
GAP_ROOM = 0.0002  # likewise for a gap, which has five, as a spacer's window is narrow

Edits = dict[str, Any]


class Change(NamedTuple):
    field: str
    value: Any
    part: int  # position of the part it unlocks, among the catalog's


class Changes:
    """Searches on one axis. `only` masks the parts that count."""

    def __init__(self, ranker: Ranker, levers: Levers, only: Array) -> None:
        self.ranker, self.levers, self.only = ranker, levers, only

    def drives(self, edits: Sequence[Edits]) -> Drives:
        return Drives([Drive(edited(self.levers.drive.axis, fields)) for fields in edits])

    def best_parts(self, edits: Sequence[Edits]) -> list[int | None]:
        """The best passing part of the axis under each set of edits."""
        found: list[int | None] = [None] * len(edits)
        for ranking in self.ranker.rank(self.drives(edits), self.only) if edits else ():
            for at in np.flatnonzero((ranking.verdicts[:, :1] == PASS).any(axis=1)):
                found[ranking.axes[at]] = int(ranking.parts[at, 0])
        return found

    def nearest(self, field: str, held: Edits | None = None) -> Change | None:
        """The nearest value that works beside the `held` edits."""
        held = held or {}
        configurations = self.ranker.catalog.parts.configurations
        parts = (configurations[at] for at in np.flatnonzero(self.only).tolist())
        found = [
            values[at]
            for values in self.levers.values(field, parts)
            if (at := self._first(held, field, values)) is not None
        ]
        if not found:
            return None
        value = min(found, key=lambda value: self.levers.distance(field, value))
        (part,) = self.best_parts([held | {field: value}])
        if part is None or not self._is_valid(held | {field: value}):
            return None
        if field in MOTOR and self._stalls(held, {field: value}):
            return None
        return Change(field, value, part)

    def _is_valid(self, edits: Edits) -> bool:
        """Whether the axis could be stated so."""
        return not any(faults(edited(self.levers.drive.axis, edits)))

    def with_room(self, changes: Sequence[Change]) -> list[str]:
        """The fields whose figures can be moved on by more than rounding does, all at once, and
        the part still passes."""
        edits, part = {c.field: c.value for c in changes}, np.array([changes[0].part])
        found: list[str] = []
        for field, value, _ in changes:
            if direction := self.levers.direction(field, value):
                room = GAP_ROOM if field == "shaft_gap" else ROUNDING_ROOM
                further = edits | {field: value + direction * abs(value) * room}
                if not self._unmet([further].__getitem__, [0], part).any():
                    edits, found = further, [*found, field]
        return found

    def _stalls(self, held: Edits, smaller: Edits) -> bool:
        """A motor that could no longer make the move is no fix."""
        before, after = self.drives([held, held | smaller]).drives
        return len(list(motor_shortfalls(after))) > len(list(motor_shortfalls(before)))

    def _first(self, held: Edits, field: str, values: Sequence[Any]) -> int | None:
        """The position of the first value at which some part passes."""

        def edits(at: int) -> Edits:
            return held | {field: values[at]}

        if not len(values):
            return None
        _, offered = next(self.ranker.offers.groups(self.drives([edits(0)])))
        parts = offered[self.only[offered]]
        if not len(parts):
            return None
        if not isinstance(values, list):
            if field not in SHAFTS:  # A table by bore may lack both ends and have the middle.
                ends = self._unmet(edits, (0, len(values) - 1), parts)
                parts = parts[~ends.all(axis=1).any(axis=0)]
            return self._bisect(edits, 0, len(values) - 1, parts) if len(parts) else None
        start = 0
        while start < len(values):
            spots = range(start, min(len(values), start + min(start + PROBES, LONGEST_BATCH)))
            passes = _some_part_passes(self._unmet(edits, spots, parts))
            if passes.any():
                return start + int(passes.argmax())
            start = spots.stop
        return None

    def _bisect(
        self, edits: Callable[[int], Edits], low: int, high: int, parts: Array
    ) -> int | None:
        """A part may pass in a narrow window, as between its shortest gap and its longest. But one
        condition that is unmet at two values is unmet between them, which rules most parts out."""
        spots = sorted(set(np.linspace(low, high, PROBES).round().astype(int).tolist()))
        short = self._unmet(edits, spots, parts)
        passes = _some_part_passes(short)
        hopeful = np.asarray(~(short[:, :-1] & short[:, 1:]).any(axis=0))
        for n, at in enumerate(spots):
            if n and at - spots[n - 1] > 1 and hopeful[n - 1].any():
                nearer = self._bisect(edits, spots[n - 1] + 1, at - 1, parts[hopeful[n - 1]])
                if nearer is not None:
                    return nearer
            if passes[n]:
                return int(at)
        return None

    def _unmet(self, edits: Callable[[int], Edits], spots: Sequence[int], parts: Array) -> Array:
        """By condition, value and part."""
        drives = self.drives([edits(at) for at in spots]).take(np.arange(len(spots))[:, None])
        return unmet(self.ranker.rules, Fitted(drives, self.ranker.catalog.parts.take(parts)))

    def combination(
        self, fields: Sequence[str], suffices: Callable[[Sequence[str]], bool]
    ) -> list[Change]:
        """The fewest fields that work together. `suffices` rules out hopeless sets cheaply."""
        sets = (s for n in range(2, len(fields)) for s in combinations(fields, n))
        hopeful = [
            *islice(filter(suffices, islice(sets, 20_000)), MOST_COMBINATIONS),
            tuple(fields),
        ]
        for start in range(0, len(hopeful), 60):
            batch = hopeful[start : start + 60]
            loosest = [{field: self.levers.loosest(field) for field in chosen} for chosen in batch]
            working = zip(loosest, self.best_parts(loosest), strict=True)
            for held in islice((held for held, part in working if part is not None), 3):
                if changes := self._tightened(held):
                    return changes
        return []

    def _tightened(self, held: Edits) -> list[Change]:
        for field in list(held):
            others = {name: value for name, value in held.items() if name != field}
            if self.best_parts([others])[0] is not None:
                held = others
            elif nearest := self.nearest(field, others):
                held[field] = nearest.value
            else:
                return []
        part = self.best_parts([held])[0]
        return [] if part is None else [Change(field, value, part) for field, value in held.items()]


def _some_part_passes(short: Array) -> Array:
    return np.asarray(~np.all(np.any(short, axis=0), axis=1))
