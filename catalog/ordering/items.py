"""What a coupling is ordered as: the items that its maker sells, and the one to keep as a spare."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from ..configuration import Configuration, as_listed
from ..coupling import Coupling, Hub
from ..naming import forms
from .pieces import Piece, spelt

ItemKind = Literal["hub", "element", "bush", "spacer", "complete"]
Keys = tuple[float | None, float | None]

_PLAIN = {
    "hub": Piece(kind="hub", code="{model} hub {hub}"),
    "bush": Piece(kind="bush", code="Taper bush {bush}"),
}


@dataclass(slots=True)
class Item:
    """One line of an order for one coupling. Sizes are in mm, and None where not known."""

    kind: ItemKind
    code: str  # the maker's part code, or plain words where we have none
    quantity: int = 1
    bore: float | None = None
    key_width: float | None = None  # 0: no keyway
    spare: bool = False  # this is what wears, and what a store keeps
    name: str = ""  # what it is, where the code does not say
    bored: bool = False  # it goes on a shaft, so the order must give `bore`
    # A complete coupling has the driver's figures above, and the driven side's here.
    driven_bore: float | None = None
    driven_key_width: float | None = None
    price: float | None = None  # of one
    interference_fit: bool = False  # its maker bores it so as standard


def items_of(
    configuration: Configuration,
    order_code: str,
    keys: Keys,
    special: tuple[bool, bool] = (False, False),
) -> list[Item]:
    """Everything to order for one coupling. `keys` are the widths of the shafts' keys.

    A `special` shaft has a taper or an odd key, which no hub that is stocked ready bored takes.
    """
    row, driver, driven, order = configuration
    ends = [
        _End(side, hub, as_listed(hub, order.bores[at]), keys[at], special[at])
        for at, (side, hub) in enumerate((("driver", driver), ("driven", driven)))
    ]
    if is_sold_apart(row):
        gap = row.gap if row.cut_min is None else order.gap
        items = [*_merged(*(end.hub_item(row) for end in ends)), *_between_hubs(row, gap)]
    else:
        items = [_complete(row, order_code, *ends)]
    items += _merged(*(end.bush_item(row) for end in ends if end.hub.bush))
    if row.item_prices:
        prices = dict(row.item_prices)
        for item in items:
            item.price = prices.get(item.code, item.price)
    return items


def is_sold_apart(row: Coupling) -> bool:
    """Only with both is the list of pieces a whole coupling."""
    return {"hub", "element"} <= {piece.kind for piece in row.pieces}


def spare_of(row: Coupling) -> Item:
    """The row's first element, or the whole coupling, whatever its bores, if it has none."""
    for item in _between_hubs(row, row.gap) if row.pieces else ():
        if item.spare:
            item.price = dict(row.item_prices).get(item.code)
            return item
    return Item("complete", row.model, spare=True, price=row.price)


def spare_key(row: Coupling) -> str:
    """The same for two rows that one spare serves."""
    return f"{row.maker.lower()} {spare_of(row).code}"


def price_of(configuration: Configuration) -> float | None:
    """The row's own price, else that of its items together. Neither counts the bushes."""
    row = configuration.row
    if row.price is not None or not (row.item_prices and is_sold_apart(row)):
        return row.price
    total = 0.0
    for item in items_of(configuration, "", (None, None)):
        if item.kind != "bush":
            if item.price is None:
                return None
            total += item.price * item.quantity
    return round(total, 6)


def _between_hubs(row: Coupling, gap: float | None) -> Iterator[Item]:
    """The elements and spacers, of which the first element is the spare."""
    spare = True
    for piece in row.pieces:
        if piece.kind in ("element", "spacer"):
            code, name = _between(piece.code, piece.name, row.model, gap, row.gap_unit)
            is_spare = spare and piece.kind == "element"
            yield Item(piece.kind, code, piece.quantity, spare=is_spare, name=name)
            spare &= not is_spare


@lru_cache(maxsize=8192)
def _between(
    code: str, name: str, model: str, gap: float | None, unit: forms.GapUnit | None
) -> tuple[str, str]:
    written = forms.written_gap(gap, unit or "mm")
    return spelt(code, model, gap=written), spelt(name, model, gap=written)


@dataclass(slots=True)
class _End:
    """One shaft, and the hub on it."""

    side: str
    hub: Hub | Coupling
    bore: float | None
    key: float | None
    special: bool

    @property
    def keyway(self) -> float | None:
        if self.hub.fixing in ("key", "taper_bush") or self.hub.bush:
            return self.key
        return None if self.hub.fixing is None else 0.0

    def hub_item(self, row: Coupling) -> Item:
        item = self._item(row, "hub")
        if self.hub.bush:  # The bore is in the bush.
            item.bore, item.key_width, item.bored = None, None, False
        item.interference_fit = item.bored and row.interference_fit
        return item

    def bush_item(self, row: Coupling) -> Item:
        item = self._item(row, "bush")
        # A price for the bush in plain words holds for every bore that has none of its own.
        plain = spelt(_PLAIN["bush"].code, row.model, bush=self.hub.bush)
        item.price = dict(row.item_prices).get(plain)
        return item

    def _item(self, row: Coupling, kind: Literal["hub", "bush"]) -> Item:
        letter = self.hub.letter if isinstance(self.hub, Hub) else ""
        suited = (one for one in row.pieces if one.kind == kind and self._suits(one, letter))
        piece = next(suited, _PLAIN[kind])
        words = {"hub": letter, "bush": self.hub.bush}
        if "{bore" in piece.code + piece.name:
            words["bore"] = forms.number(self.bore)
        code, name = (spelt(form, row.model, **words) for form in (piece.code, piece.name))
        return Item(kind, code, 1, self.bore, self.keyway, name=name, bored=True)

    def _suits(self, piece: Piece, letter: str) -> bool:
        if piece.hub not in ("", letter) or piece.side not in (None, self.side):
            return False
        if self.special and piece.kind == "hub" and piece.bores:
            return False
        if "{bore" in piece.code and not (self.bore and float(self.bore).is_integer()):
            return False  # Such codes are of metric bores.
        return not piece.bores or any(abs(b - (self.bore or 0)) < 0.01 for b in piece.bores)


def _complete(row: Coupling, code: str, driver: _End, driven: _End) -> Item:
    has_element = any(piece.kind == "element" for piece in row.pieces)
    item = Item("complete", code, spare=not has_element, price=row.price)
    if not (driver.hub.bush and driven.hub.bush):
        item.bored, item.interference_fit = True, row.interference_fit
        item.bore, item.key_width = driver.bore, driver.keyway
        item.driven_bore, item.driven_key_width = driven.bore, driven.keyway
    return item


def _merged(*items: Item) -> list[Item]:
    """Two that are alike make one line."""
    if len(items) == 2 and items[0] == items[1]:
        items[0].quantity = 2
        return [items[0]]
    return list(items)
