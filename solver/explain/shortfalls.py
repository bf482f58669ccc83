"""Which rules each part misses on one axis, and so which fields could help it."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np

from ...catalog.arrays.array import Array
from ...rules.checks.book import RULES
from ...rules.columns import known
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import misses
from ...rules.fitted.part import Fitted
from ..ranking.offers import FILTERS
from ..ranking.ranker import Ranker
from .levers import USUAL, edited, inputs_of


class Shortfalls:
    """`missed` has a bit for each rule or filter that a part misses, and `cures` has the bits of
    those that each field bears on."""

    def __init__(self, ranker: Ranker, drive: Drive) -> None:
        axis = drive.axis
        self.part = Fitted(Drives([drive]).take(np.array([[0]])), ranker.catalog.parts)
        self.missed = misses(ranker.rules, self.part).rules[0].astype(object)
        self.cures = dict.fromkeys(USUAL, 0)
        for n, rule in enumerate(ranker.rules):
            # One of our rules that names no input may still turn on any.
            for field in inputs_of(rule) if rule.inputs or n >= len(RULES) else USUAL:
                self.cures[field] = self.cures.get(field, 0) | 1 << n
        self.house_inputs = {field for rule in ranker.rules[len(RULES) :] for field in rule.inputs}
        for n, field in enumerate(FILTERS, len(ranker.rules)):
            alone = edited(axis, {other: None for other in FILTERS if other != field})
            self.missed[~ranker.offers.wanted(alone)] += 1 << n
            self.cures[field] = 1 << n
        self._patterns = set(self.missed.tolist())
        self.suited = ~ranker.unsuited(self.part)[0]

    def suffices(self, fields: Sequence[str]) -> bool:
        cured = reduce(or_, (self.cures[field] for field in fields))
        return any(not pattern & ~cured for pattern in self._patterns)

    def bears_on(self, field: str) -> bool:
        return any(pattern & self.cures[field] for pattern in self._patterns)

    def helped_by(self, field: str) -> Array:
        """The parts that miss nothing but what this field bears on."""
        return np.asarray(self.missed & ~self.cures[field] == 0)

    @property
    def with_known_sizes(self) -> Array:
        """Parts that some bore and some gap would verify, where the axis gives those."""
        parts, axis = self.part.parts, self.part.axis
        bored = known(parts.driver_bore_max) | ~(
            known(axis.driver_shaft) | known(axis.driven_shaft)
        )
        return np.ravel(bored & (known(parts.gap) | ~known(axis.shaft_gap)))
