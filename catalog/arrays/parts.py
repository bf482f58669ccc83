"""Configurations as numpy columns, so that a rule reads every candidate at once."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import count
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np

from ..configuration import Configuration, with_hubs
from ..coupling import Coupling, Hub
from ..ordering.items import price_of
from ..restrictions import Restriction
from ..trade.bushes import grip_of
from .array import Array
from .columns import Columns, as_column, is_text
from .steps import StepTables

T = TypeVar("T")

_TABLES = ("spans", "consult_spans", "radial_torque")
_PROSE = ("source", "note", "address")  # too long for an array of fixed width


def _distinct(items: list[T]) -> tuple[list[T], Array]:
    """Each object once, and where each item is among those."""
    ids = list(map(id, items))
    distinct = dict(zip(ids, items, strict=True))
    places = dict(zip(distinct, count()))
    return list(distinct.values()), np.fromiter(map(places.__getitem__, ids), np.intp, len(ids))


class Parts(Columns):
    """Any field of Coupling as a column. Hub columns carry their side, as in `driver_bore_max`."""

    @property
    def configurations(self) -> Sequence[Configuration]:
        """All of them, which `index` points into."""
        return self._items

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self.column(name)

    @cached_property
    def rows(self) -> tuple[list[Coupling], Array]:
        """The rows of all the configurations, and the place of each one's row among them."""
        return _distinct([c.row for c in self.configurations])

    def grouped(self, key: Callable[[Coupling], T]) -> tuple[list[T], Array]:
        """The distinct keys of all the rows, and the place of each of these parts' among them."""
        groups = vars(self.whole).setdefault("_groups", {})
        if key not in groups:
            rows, back = self.whole.rows
            places: dict[T, int] = {}
            place = np.array([places.setdefault(key(row), len(places)) for row in rows], np.intp)
            groups[key] = list(places), place[back]
        keys, place = groups[key]
        return keys, place[self.index]

    @cached_property
    def restricted(self) -> dict[Restriction, Array]:
        """Each restriction on any row, with a mask over all the configurations that have it."""
        if self.whole is not self:
            return self.whole.restricted
        sets, set_of = self.grouped(attrgetter("restrictions"))
        masks: dict[Restriction, Array] = {}
        for at, restrictions in enumerate(sets):
            for restriction in restrictions:
                masks.setdefault(restriction, np.zeros(len(sets), dtype=bool))[at] = True
        return {restriction: mask[set_of] for restriction, mask in masks.items()}

    @cached_property
    def _hubs(self) -> tuple[list[Hub | Coupling], dict[str, Array]]:
        """Each hub once, and on each side the place of every configuration's among them."""
        every = self.configurations
        hubs, back = _distinct([*(c.driver for c in every), *(c.driven for c in every)])
        return hubs, {"driver": back[: len(every)], "driven": back[len(every) :]}

    @cached_property
    def _of_hubs(self) -> dict[str, Array | StepTables]:
        return {}

    def _build(self, name: str) -> Array | StepTables:
        side, _, field = name.partition("_")
        hubs, sides = self._hubs
        if side in sides:
            return self._hub_column(side, field)
        if side == "extra":
            added = np.array([vars(hub).get(name, 0.0) for hub in hubs])
            return np.asarray(added[sides["driver"]] + added[sides["driven"]])
        if name in ("mass", "inertia"):
            return _figures([with_hubs(c, name) for c in self.configurations])
        if name == "ordered_gap":
            return as_column([c.order.gap for c in self.configurations], text=False)
        rows, back = self.rows
        if name == "price" and any(row.item_prices for row in rows):
            return _figures([price_of(c) for c in self.configurations])
        if not hasattr(Coupling, name) and name not in Coupling.model_fields:
            raise AttributeError(f"parts have no column {name!r}; see docs/extending.md")
        values = list(map(attrgetter(name), rows))
        if name in _TABLES:
            return StepTables(values)[back]
        if name in _PROSE:
            return np.array(values, dtype=object)[back]
        return as_column(values, is_text(Coupling, name) or name == "maker_key")[back]

    def _hub_column(self, side: str, field: str) -> Array | StepTables:
        at = side == "driven"
        if field == "ordered_bore":
            return as_column([c.order.bores[at] for c in self.configurations], text=False)
        if field == "ordered_tolerance":
            return as_column([c.order.tolerances[at] for c in self.configurations], text=True)
        hubs, sides = self._hubs
        if field not in _OF_HUB:
            raise AttributeError(f"hubs have no column {field!r}; see docs/extending.md")
        if field not in self._of_hubs:
            make, read = _OF_HUB[field]
            self._of_hubs[field] = make(list(map(read, hubs)))
        return self._of_hubs[field][sides[side]]


def _figures(values: list[Any]) -> Array:
    return as_column(values, text=False)


# How each hub column is made, and from what.
_OF_HUB: dict[
    str, tuple[Callable[[list[Any]], Array | StepTables], Callable[[Hub | Coupling], Any]]
] = {
    "bores": (StepTables, lambda hub: tuple((bore, bore) for bore in hub.bores)),
    "torque_by_bore": (StepTables, grip_of),
    "bore_max": (_figures, lambda hub: hub.bore_max or max(hub.bores, default=None)),
    "bore_min": (_figures, lambda hub: hub.bore_min),
    "hub_length": (_figures, lambda hub: hub.length if isinstance(hub, Hub) else hub.hub_length),
    "fixing": (np.array, lambda hub: hub.fixing or ""),
    "bush": (np.array, lambda hub: hub.bush),
    "taper": (np.array, lambda hub: bool(vars(hub).get("taper"))),
}
