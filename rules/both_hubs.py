"""House rules on a coupling whose two hubs differ.

`part.fixing` and `part.bush` have one value, but such a coupling has two. So the rule is run once
for each hub, and must hold for both.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

import numpy as np

from .columns import AxisColumns, PartColumns
from .rule import Holds, Limit, Mask, Rule


class _DrivenHub:
    """The part, with the driven hub's `fixing` and `bush`."""

    def __init__(self, part: PartColumns) -> None:
        self._part = part
        self.fixing, self.bush = part.driven_fixing, part.driven_bush

    def __getattr__(self, name: str) -> Any:
        return getattr(self._part, name)


def _views(part: PartColumns) -> list[PartColumns]:
    differ = (part.driver_fixing != part.driven_fixing) | (part.driver_bush != part.driven_bush)
    return [part, cast(PartColumns, _DrivenHub(part))] if differ.any() else [part]


def for_both_hubs(rule: Rule) -> Rule:
    """The same rule, which applies, is asked and has its conditions wherever either hub does."""

    def anywhere(at: int, part: PartColumns) -> Mask:
        first, *second = (rule.scope(view)[at] for view in _views(part))
        return np.logical_or(first, second[0]) if second else first

    def body(axis: AxisColumns, part: PartColumns) -> Iterator[Limit | Holds]:
        views = _views(part)
        for view in views:
            applies, asked = rule.scope(view) if len(views) > 1 else (True, True)
            for condition in rule.conditions(view):
                yield replace(condition, when=condition.when & applies & asked)

    body.__doc__ = rule.body.__doc__
    return replace(
        rule,
        body=body,
        applies=rule.applies and (lambda axis, part: anywhere(0, part)),
        asked=rule.asked and (lambda axis, part: anywhere(1, part)),
    )
