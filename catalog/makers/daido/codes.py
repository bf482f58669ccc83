"""Daido's order codes, such as AB 45 ZN 100K / 60S68 275."""

import re
from collections.abc import Iterator
from itertools import product

from ....quantities.errors import refuse
from ....quantities.inches import inch_size
from ...configuration import Configuration, Order, hubs_for, is_sold, on_row
from ...coupling import Coupling, Hub
from ...naming import forms
from .fitting import ring

_BORE = rf"({forms.BORE}) ?(K|S ?(?:\d\d|\?)|T ?0\d)?"
_CODE = re.compile(rf"([NZPKYS]) ?([NZPKYS]) ?(?:{_BORE} ?/ ?{_BORE})? ?({forms.NUMBER})?")


def write_code(configuration: Configuration) -> str:
    row, order, (driver, driven) = configuration.row, configuration.order, configuration.hubs
    words = [row.series, row.model.rpartition("-")[2], driver.letter + driven.letter]
    # Without its bores a code means plain keyed hubs.
    if any(order.bores) or driver.taper or "friction" in (driver.fixing, driven.fixing):
        words.append(" / ".join(map(_bore, (driver, driven), order.bores)))
    if row.cut_min is not None and order.gap is not None:
        words.append(forms.number(order.gap))
    return " ".join(words)


def _bore(hub: Hub, bore: float | None) -> str:
    if hub.taper:
        return hub.taper.split("-")[1]
    if hub.fixing == "friction":
        return f"{forms.number(bore)}S{ring(hub, bore).get('outer', '?')}"
    if bore is None:
        return "?"
    return f"{forms.written(bore)}{' K' if inch_size(bore) else 'K'}"


def read_code(row: Coupling, rest: str, text: str) -> list[Configuration]:
    if not (match := _CODE.fullmatch(rest)):
        return []
    first, second, bore_1, state_1, bore_2, state_2, gap = match.groups()
    order = Order((forms.bore(bore_1), forms.bore(bore_2)), gap=forms.bore(gap))
    drivers = _hubs(hubs_for(row, "driver"), first, order.bores[0], state_1)
    drivens = _hubs(hubs_for(row, "driven"), second, order.bores[1], state_2)
    for driver, driven in product(drivers, drivens):
        if is_sold(driver, driven):
            return [Configuration(row, on_row(driver, row), on_row(driven, row), order)]
    cure = f"`shaftmate catalog show {row.model}` lists its hubs"
    raise refuse(
        "part", text, f"names a hub, ring or taper that {row.model} is not sold with; {cure}"
    )


def _hubs(hubs: list[Hub], letter: str, bore: float | None, state: str | None) -> Iterator[Hub]:
    state = (state or "K").replace(" ", "")
    for hub in hubs:
        keyed = hub.fixing == "key" and not hub.taper
        fits = keyed if state == "K" else _bore(hub, bore) == f"{forms.number(bore)}{state}"
        if hub.letter == letter and fits:
            yield hub
