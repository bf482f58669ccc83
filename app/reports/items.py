"""The items to order in words, and added up over a machine."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...catalog.ordering.items import Item
from ...quantities.inches import inch_fraction
from ...quantities.notation import figure
from ...solver.ranking.bill import Spare
from ...solver.ranking.items import is_odd_key, standard_key
from ...solver.results import Candidate

_KINDS = ("complete", "hub", "bush", "spacer", "element")  # in the order of a list


@dataclass
class ItemLine:
    """One item, with one bore and keyway, for all the axes that take it."""

    item: Item
    maker: str
    quantity: int = 0
    # Dictionaries, to keep each text once and in order.
    axes: dict[str, None] = field(default_factory=dict)
    models: dict[str, None] = field(default_factory=dict)

    @property
    def cost(self) -> float | None:
        return None if self.item.price is None else self.item.price * self.quantity

    @property
    def bore(self) -> str:
        return _both(size(bore) if bore else "not given" for bore, _ in _ends(self.item))

    @property
    def keyway(self) -> str:
        ends = _ends(self.item)
        return _both(_keyway(bore, key) for bore, key in ends)

    @property
    def adds_to_code(self) -> bool:
        """It says something that the coupling's order code does not."""
        return self.item.kind != "complete" or any(key for _, key in _ends(self.item))

    @property
    def notes(self) -> dict[str, None]:
        found = []
        for bore, key in _ends(self.item):
            if bore and key is None:
                found.append("If the shaft has a key, state its width as driver_key or driven_key.")
            if bore and key and self.item.kind == "bush" and inch_fraction(bore):
                found.append("Name this keyway: a stock inch bush may have a BS 46 one.")
        if self.item.interference_fit:
            found.append("Bore it for an interference fit, which is its maker's standard.")
        return dict.fromkeys(found)

    @property
    def details(self) -> str:
        """Such as `pin half; bore 1-3/8 in, keyway 5/16 in`."""
        keyway = "no keyway" if self.keyway == "none" else f"keyway {self.keyway}"
        bored = f"bore {self.bore}, {keyway}" if self.item.bored else ""
        return "; ".join(filter(None, (self.item.name, bored + self.fit)))

    @property
    def fit(self) -> str:
        return ", interference fit" * self.item.interference_fit


def size(millimetres: float) -> str:
    """A bore or keyway in the unit that it is made in, whatever the units of the report.

    >>> size(34.925), size(38)
    ('1-3/8 in', '38 mm')
    """
    inches = inch_fraction(millimetres)
    return f"{inches} in" if inches else f"{figure(millimetres, 6)} mm"


def _keyway(bore: float | None, key: float | None) -> str:
    """A width that is not the bore's standard one says so, lest the supplier correct it."""
    if not key:
        return "to suit" if key is None else "none"
    is_odd = standard_key(bore) and is_odd_key(key, bore)
    return size(key) + " (not standard)" * bool(is_odd)


def _ends(item: Item) -> Iterator[tuple[float | None, float | None]]:
    """The bore and the keyway of each shaft that the item goes on."""
    if item.bored:
        yield item.bore, item.key_width
        if item.kind == "complete":
            yield item.driven_bore, item.driven_key_width


def _both(texts: Iterable[str]) -> str:
    return " / ".join(dict.fromkeys(texts))


class ItemList:
    """The items of several axes. Only those of one code, bore and keyway share a line."""

    def __init__(self) -> None:
        self._lines: dict[object, ItemLine] = {}

    def add(self, axis: str, quantity: int, part: Candidate) -> None:
        for item in part.items:
            key = part.maker.lower(), item.kind, item.code, item.price, *_ends(item)
            line = self._lines.setdefault(key, ItemLine(item, part.maker))
            line.quantity += quantity * item.quantity
            line.axes[axis] = line.models[part.model] = None

    def lines(self) -> list[ItemLine]:
        return sorted(self._lines.values(), key=_place)


def _place(line: ItemLine) -> tuple[str, str, int, str, float]:
    item = line.item
    return line.maker, min(line.models), _KINDS.index(item.kind), item.code, item.bore or 0


def item_phrases(part: Candidate) -> list[str]:
    """One coupling's items, such as `2 × 10HCB (custom-bore hub; bore 38 mm, keyway 10 mm)`.

    There are none where the order code says it all.
    """
    lines = [ItemLine(item, part.maker) for item in part.items]
    return [_phrase(line) for line in lines if line.adds_to_code]


def _phrase(line: ItemLine) -> str:
    item = line.item
    if item.kind == "complete":
        return f"the whole coupling, with keyway {line.keyway}{line.fit}"
    return f"{item.quantity} × {item.code}" + (f" ({line.details})" if line.details else "")


def spare_name(spare: Spare) -> str:
    return "whole coupling, bored as on its axis" if spare.kind == "complete" else spare.name
