"""The terminal's view of what a machine needs: its bill, its items and its spares."""

from collections.abc import Sequence

from ....solver.machine.build import Build, Review, Totals
from ....solver.ranking.bill import Spare, spares_of
from ....solver.results import AxisChoice, AxisSelection
from ..figures import show
from ..items import ItemList
from .axis import MOST_IN_FULL, bullets
from .checks import verdict_word, waived
from .layout import Lines, counted, paragraph, phrases, table

MOST_NAMES = 8
MOST_SPARES = 12  # without --full
Axes = Sequence[AxisChoice | AxisSelection]


def some(names: Sequence[str], most: int = MOST_NAMES) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def _money(value: float | None) -> str:
    return "" if value is None else f"{value:,.2f}"


def _most_names(axes: Axes) -> int:
    """A long list names the part of each axis on that axis's own line."""
    return MOST_IN_FULL if len(axes) <= MOST_IN_FULL else 2


def bill_lines(review: Review, units: str) -> Lines:
    waiving = {axis.name for axis in review.axes if waived(axis)}
    oversized = set(review.oversized if isinstance(review, Build) else ())
    rows = []
    for line in review.bill:
        marks = [verdict_word(line.verdict)] if line.verdict != "pass" else []
        marks += ["WAIVED"] if waiving.intersection(line.axes) else []
        of_bush = ", ".join(marks)
        marks += ["OVERSIZED"] if oversized.intersection(line.axes) else []
        facts = line.order_code, line.maker, ", ".join(marks), _money(line.cost)
        rows.append((f"{line.quantity:,}", *facts, some(line.axes, _most_names(review.axes))))
        rows += ((f"{n:,}", f"+ {bush}", "", of_bush, "", "") for bush, n in line.bushes.items())
    yield from table(("Qty", "Order code", "Maker", "", "Cost", "Axes"), rows, right=(0, 4))
    if rows:
        yield ""
        yield from phrases("Total", _totals(review.totals, units))


def _totals(totals: Totals, units: str) -> list[str]:
    facts = [counted(totals.models, "model")] if totals.models else []
    facts += [f"inertia {show(totals.inertia, 'kg·m²', units)}"]
    facts += [f"mass {show(totals.mass, 'kg', units)}"]
    return facts + ([f"cost {_money(totals.cost)}"] if totals.cost is not None else [])


class ItemTable:
    """The items of the parts that pass, added up as the axes of a long list go by."""

    def __init__(self, axes: Axes = ()) -> None:
        self._items = ItemList()
        self._held: list[str] = []
        for axis in axes:
            self.add(axis)

    def add(self, axis: AxisChoice | AxisSelection) -> None:
        if axis.candidate and axis.candidate.verdict == "pass":
            self._items.add(axis.name, axis.quantity, axis.candidate)
        else:
            self._held.append(axis.name)

    def __iter__(self) -> Lines:
        lines = self._items.lines()
        rows = (
            (f"{line.quantity:,}", line.item.code, line.maker, _money(line.cost), line.details)
            for line in lines
        )
        yield from table(("Qty", "Item", "Maker", "Cost", ""), rows, right=(0, 3))
        yield from bullets(
            dict.fromkeys(f"{line.item.code}: {note}" for line in lines for note in line.notes)
        )
        if lines and self._held:
            yield from paragraph(f"Nothing is listed for {some(self._held)}, which did not pass.")


def _named(spare: Spare) -> str:
    name = "whole coupling" if spare.kind == "complete" else spare.name
    return f"{spare.code} ({name})" if name else spare.code


def spare_table(axes: Axes, full: bool) -> Lines:
    spares = spares_of(
        (axis.name, axis.quantity, part)
        for axis in axes
        if (part := axis.candidate) and part.verdict != "fail"
    )
    shown = spares if full else spares[:MOST_SPARES]
    rows = (
        (
            f"{spare.quantity:,}",
            _named(spare),
            spare.maker,
            some(spare.axes, _most_names(axes)),
        )
        for spare in shown
    )
    yield from table(("In use", "Spare", "Maker", "Axes"), rows, 1, right=(0,))
    if more := len(spares) - len(shown):
        yield from paragraph(f"and {more:,} more, which --full lists")
