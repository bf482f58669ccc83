"""Prices for the items of couplings, such as a hub or a spider, from a price list."""

from collections.abc import Iterator, Mapping

from ..catalog import name_key
from ..configuration import Order, configurations
from ..coupling import Coupling
from .items import items_of, spare_of


def price_items(rows: dict[str, Coupling], prices: Mapping[str, float]) -> set[str]:
    """Give `rows` those `prices` that are for their items, and return the names that were.

    The names are as `name_key` writes them.
    """
    used: set[str] = set()
    for row in list(rows.values()) if prices else ():
        keys = {code: key for code in _codes(row) if (key := name_key(code)) in prices}
        if keys:
            used.update(keys.values())
            own = dict(row.item_prices) | {code: prices[key] for code, key in keys.items()}
            rows[row.model] = row.model_copy(update={"item_prices": tuple(sorted(own.items()))})
    return used


def _codes(row: Coupling) -> set[str]:
    if not (row.pieces or row.bush or any(hub.bush for hub in row.hubs)):
        return set()
    return {spare_of(row).code, *_ordered(row)} - {"", row.model}


def _ordered(row: Coupling) -> Iterator[str]:
    by_bore = any(piece.bores or "{bore" in piece.code for piece in row.pieces)
    listed = {bore for piece in row.pieces for bore in piece.bores}
    for one in configurations(row):
        bores = {*listed, *one.driver.bores, *one.driven.bores} if by_bore else set()
        for bore in (None, *bores):
            ordered = one._replace(order=Order((bore, bore)))
            yield from (item.code for item in items_of(ordered, "", (None, None)))
