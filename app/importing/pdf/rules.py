"""The ruled lines of a page, and which of them lie between two places."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

SLACK = 1.2  # points by which parts of one line may miss each other


class Rule(NamedTuple):
    at: float  # the y of a level line, or the x of an upright one
    start: float
    end: float


class Rules:
    """Parallel lines. Those that are drawn cell by cell are joined."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        tracks: list[list[Rule]] = []
        for rule in sorted(set(rules)):
            if not tracks or rule.at - tracks[-1][0].at > SLACK:
                tracks.append([])
            tracks[-1].append(rule)
        self._rules: list[Rule] = []
        for track in tracks:
            joined: list[Rule] = []
            for rule in sorted(track, key=lambda rule: rule.start):
                if joined and rule.start <= joined[-1].end + 2 * SLACK:
                    joined[-1] = joined[-1]._replace(end=max(rule.end, joined[-1].end))
                else:
                    joined.append(rule)
            self._rules += joined
        self._rules.sort()
        self._places = [rule.at for rule in self._rules]

    def within(self, low: float, high: float) -> list[Rule]:
        return self._rules[bisect_left(self._places, low) : bisect_right(self._places, high)]

    def between(self, low: float, high: float, across: float) -> list[Rule]:
        """Those from `low` to `high` that are met by going from one to the other at `across`."""
        return [rule for rule in self.within(low, high) if rule.start <= across <= rule.end]

    def around(self, at: float, across: float, low: float, high: float) -> tuple[float, float]:
        """The nearest line on either side of `at`, or else `low` and `high`."""
        before, after = self.between(low, at, across), self.between(at, high, across)
        return before[-1].at if before else low, after[0].at if after else high


def sort_rules(boxes: Sequence[Sequence[float]]) -> tuple[Rules, Rules]:
    """The level lines and the upright ones."""
    level, upright = [], []
    for left, top, right, bottom in boxes:
        if right - left > bottom - top:
            level.append(Rule((top + bottom) / 2, left, right))
        else:
            upright.append(Rule((left + right) / 2, top, bottom))
    return Rules(level), Rules(upright)
