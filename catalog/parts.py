"""Configurations as numpy columns, so that a rule reads every candidate at once."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any

import numpy as np

from .configuration import Configuration
from .coupling import Coupling
from .steps import Array, StepTables

_TEXT = ("model", "maker", "series", "kind", "fixing", "procedure", "orientation", "code")
_TABLES = ("spans", "consult_spans", "radial_torque")


class Parts:
    """Any field of Coupling as a column, built on first use. An unknown figure is NaN.

    Text is "" when unknown, and yes-or-no fields are 1, 0 or NaN. Hub columns carry their side,
    as in `driver_bore_max`.
    """

    def __init__(self, configurations: Sequence[Configuration]) -> None:
        self.configurations = configurations
        self.index: Array = np.arange(len(configurations))
        self._whole: Parts | None = None

    def __len__(self) -> int:
        return len(self.index)

    def take(self, index: Array) -> "Parts":
        """Some of these parts. `index` on the result still points into `configurations`."""
        taken = Parts.__new__(Parts)
        taken.configurations = self.configurations
        taken.index = self.index[index]
        taken._whole = self if self._whole is None else self._whole
        return taken

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if self._whole is None:
            column = _build(name, self.configurations)
        else:
            column = getattr(self._whole, name).take(self.index)
        setattr(self, name, column)
        return column


def _build(name: str, all_: Sequence[Configuration]) -> Array | StepTables:
    side, _, field = name.partition("_")
    if side in ("driver", "driven"):
        return _hub_column(side, field, all_)
    if name in _DERIVED:
        return np.array([_DERIVED[name](c) for c in all_], dtype=float)
    if name not in Coupling.model_fields and name != "has_resin":
        raise AttributeError(f"parts have no column {name!r}; see docs/extending.md")
    values = map(attrgetter(f"row.{name}"), all_)
    if name in _TABLES:
        return StepTables(values)
    if name == "source":  # Too long for an array of fixed width.
        return np.array(list(values), dtype=object)
    if name in _TEXT:
        return np.array([value or "" for value in values], dtype=str)
    return np.array(list(values), dtype=float)


def _hub_column(side: str, field: str, all_: Sequence[Configuration]) -> Array | StepTables:
    hubs = [getattr(c, side) for c in all_]
    at = side == "driven"
    match field:
        case "bores":
            return StepTables(tuple((bore, bore) for bore in hub.bores) for hub in hubs)
        case "torque_by_bore":
            return StepTables(hub.torque_by_bore for hub in hubs)
        case "bore_max":
            return np.array([h.bore_max or max(h.bores, default=None) for h in hubs], dtype=float)
        case "bore_min":
            return np.array([hub.bore_min for hub in hubs], dtype=float)
        case "fixing":
            return np.array([hub.fixing or "" for hub in hubs], dtype=str)
        case "taper":
            return np.array([bool(vars(hub).get("taper")) for hub in hubs], dtype=bool)
        case "ordered_bore":
            return np.array([c.order.bores[at] for c in all_], dtype=float)
        case "ordered_tolerance":
            return np.array([c.order.tolerances[at] or "" for c in all_], dtype=str)
    raise AttributeError(f"hubs have no column {field!r}; see docs/extending.md")


def _extra(name: str) -> Callable[[Configuration], float]:
    return lambda c: sum(getattr(hub, name) for hub in c.hubs) if c.row.hub_set else 0.0


_DERIVED: dict[str, Callable[[Configuration], float | None]] = {
    "ordered_gap": lambda c: c.order.gap,
    **{f"extra_{name}": _extra(f"extra_{name}") for name in ("length", "gap", "mass", "inertia")},
}
