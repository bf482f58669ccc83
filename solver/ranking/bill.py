"""The parts of some axes, as the lines of a bill of materials."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...rules.drive.axis import Axis
from ..results import Candidate, Status

Chosen = Sequence[tuple[Axis, Candidate]]


@dataclass(slots=True)
class BillLine:
    order_code: str
    model: str
    maker: str
    verdict: Status
    quantity: int
    price: float | None
    cost: float | None
    axes: list[str]
    bushes: dict[str, int] = field(default_factory=dict)  # how many of each; not in the cost


@dataclass(slots=True)
class Spare:
    """An element to keep in store, or a whole coupling where none can be replaced."""

    code: str
    maker: str
    quantity: int  # in use on the whole machine
    axes: list[str]
    kind: str = "element"  # or `complete`, whose code is its model, whatever its bores
    name: str = ""  # what it is, where the code does not say
    per_repair: int = 0  # the most that one coupling takes
    price: float | None = None  # of one


def spares(chosen: Chosen) -> list[Spare]:
    """One for each element, however many models take it."""
    return spares_of((axis.name, axis.quantity, part) for axis, part in chosen)


def spares_of(uses: Iterable[tuple[str, int, Candidate]]) -> list[Spare]:
    """From each axis's name, quantity and part."""
    found: dict[tuple[str, str], Spare] = {}
    for axis, quantity, part in uses:
        if item := part.spare:
            new = Spare(item.code, part.maker, 0, [], item.kind, item.name, price=item.price)
            spare = found.setdefault((part.maker.lower(), item.code), new)
            spare.quantity += quantity * item.quantity
            spare.per_repair = max(spare.per_repair, item.quantity)
            spare.axes.append(axis)
    return [found[key] for key in sorted(found)]


def bushes_for(part: Candidate, quantity: int) -> dict[str, int]:
    return {bush: each * quantity for bush, each in Counter(part.bushes).items()}


def bill(chosen: Chosen) -> list[BillLine]:
    """One line for each order code, those of one model together."""
    lines: dict[tuple[str, str], BillLine] = {}
    for axis, part in chosen:
        new = BillLine(
            part.order_code, part.model, part.maker, part.verdict, 0, part.price, None, []
        )
        line = lines.setdefault((part.order_code, part.verdict), new)
        line.quantity += axis.quantity
        line.cost = None if line.price is None else line.price * line.quantity
        line.bushes = bushes_for(part, line.quantity)
        line.axes.append(axis.name)
    return sorted(lines.values(), key=lambda line: (line.maker, line.model))
