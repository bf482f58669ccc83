"""The tables that a maker's sizes may come with, and what each row takes from them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from ..coupling import Hub, Spacer
from ..erratum import Erratum
from ..ordering.pieces import Piece
from ..restrictions import Restriction


class Scope(NamedTuple):
    """The rows that a line is for. An empty list stands for all."""

    series: Collection[str] = ()
    models: Collection[str] = ()


class Extras:
    """Those of one maker's folder, workbook or file. Its names mean nothing in any other."""

    def __init__(
        self,
        defaults: Iterable[tuple[Scope, Mapping[str, Any]]] = (),
        hubs: Iterable[Hub] = (),
        spacers: Iterable[Spacer] = (),
        restrictions: Iterable[tuple[Scope, Restriction]] = (),
        errata: Iterable[Erratum] = (),
        pieces: Iterable[tuple[Scope, Piece]] = (),
    ) -> None:
        self.defaults, self.restrictions = list(defaults), list(restrictions)
        self.errata = {erratum.id: erratum for erratum in errata}
        self.hub_sets: dict[str, tuple[Hub, ...]] = {}
        for hub in hubs:
            self.hub_sets[hub.hub_set] = (*self.hub_sets.get(hub.hub_set, ()), hub)
        self.spacers: dict[str, tuple[Spacer, ...]] = {}
        for spacer in spacers:
            self.spacers[spacer.model] = (*self.spacers.get(spacer.model, ()), spacer)
        self._of_models: dict[str, list[tuple[Scope, Mapping[str, Any]]]] = {}
        for line in self.defaults:
            for model in line[0].models:
                self._of_models.setdefault(model, []).append(line)
        self._shared: dict[str, dict[str, Any]] = {}
        self._restricted: dict[str, list[tuple[Scope, Restriction]]] = {}
        self.pieces = list(pieces)
        self._pieces: dict[str, list[tuple[Scope, Piece]]] = {}
        self._doubts: dict[object, tuple[Erratum, ...]] = {}

    def completed(self, cells: Mapping[str, Any]) -> dict[str, Any]:
        """A row's cells over the defaults: its model's over the others, and later over earlier."""
        series = cells.get("series", "")
        if series not in self._shared:
            general = [line for line in self.defaults if not line[0].models]
            self._shared[series] = _merged(general, series)
        own = _merged(self._of_models.get(cells["model"], ()), series)
        return {**self._shared[series], **own, **cells}

    def attached(
        self, model: str, series: str, hub_set: str, errata: tuple[str, ...]
    ) -> dict[str, object]:
        """The fields of a row that come from these tables."""
        if series not in self._restricted:
            lines = self.restrictions
            self._restricted[series] = [one for one in lines if _covers(one[0].series, series)]
            self._pieces[series] = [one for one in self.pieces if _covers(one[0].series, series)]
        hubs, spacers = self.hub_sets.get(hub_set, ()), self.spacers.get(model, ())
        errata += tuple(name for spacer in spacers for name in spacer.errata)
        if (errata, hub_set) not in self._doubts:
            ids = dict.fromkeys((*errata, *(name for hub in hubs for name in hub.errata)))
            self._doubts[errata, hub_set] = tuple(self.errata[name] for name in ids)
        restrictions = (r for scope, r in self._restricted[series] if _covers(scope.models, model))
        return {
            "hubs": hubs,
            "spacers": spacers,
            "restrictions": tuple(restrictions),
            "pieces": tuple(p for scope, p in self._pieces[series] if _covers(scope.models, model)),
            "doubts": self._doubts[errata, hub_set],
        }


def _merged(lines: Iterable[tuple[Scope, Mapping[str, Any]]], series: str) -> dict[str, Any]:
    covering = (cells for scope, cells in lines if _covers(scope.series, series))
    return {name: cell for cells in covering for name, cell in cells.items()}


def _covers(names: Collection[str], name: str) -> bool:
    return not names or name in names
