"""What to order and what not to: the bill of materials behind every report."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...solver.explain.reasons import shortfalls
from ...solver.machine.build import Build, Review
from ...solver.ranking.bill import Spare, bushes_for, spares_of
from ...solver.ranking.oversize import is_oversize_remark
from ...solver.results import AxisChoice, AxisSelection, Candidate, Selection
from .figures import VERDICT_WORDS
from .items import ItemLine, ItemList, spare_name
from .wording import words


@dataclass
class Line:
    """One order code that passes on all its axes."""

    part: Candidate
    quantity: int = 0
    axes: list[str] = field(default_factory=list)
    # Dictionaries, to keep each text once and in order.
    reservations: dict[str, None] = field(default_factory=dict)
    advice: dict[str, None] = field(default_factory=dict)
    oversized: dict[str, None] = field(default_factory=dict)  # that advice, with its axis

    @property
    def cost(self) -> float | None:
        return None if self.part.price is None else self.part.price * self.quantity

    @property
    def bushes(self) -> dict[str, int]:
        return bushes_for(self.part, self.quantity)


@dataclass
class Held:
    """An axis with nothing to order."""

    axis: str
    status: str
    reason: str


@dataclass
class Purchase:
    lines: list[Line]
    held: list[Held]
    cautions: list[str]  # about the machine as a whole
    items: list[ItemLine]  # the same parts as `lines`, as their makers sell them
    spares: list[Spare]

    spare_name = staticmethod(spare_name)

    @property
    def items_cost(self) -> float | None:
        """As `cost`, by the prices of the items, and so with the bushes."""
        costs = [line.cost for line in self.items if line.cost is not None]
        return None if self.held or len(costs) < len(self.items) else math.fsum(costs)

    @property
    def cost(self) -> float | None:
        """Of the whole machine, so None if an axis has no part or a part no price."""
        costs = [line.cost for line in self.lines if line.cost is not None]
        return None if self.held or len(costs) < len(self.lines) else math.fsum(costs)


def purchase(result: Selection | Review, units: str = "metric") -> Purchase:
    lines: dict[tuple[str, str], Line] = {}
    held, uses, items = [], [], ItemList()
    for axis in result.axes:
        part = axis.candidate
        if part and part.verdict == "pass":
            line = lines.setdefault((part.model, part.order_code), Line(part))
            line.quantity += axis.quantity
            line.axes.append(axis.name)
            line.reservations |= dict.fromkeys(reservations(part))
            # Errata and derived figures concern the designer, not the buyer.
            advice = (r.text for r in part.remarks if r.kind == "advice" and not r.urgent)
            line.advice |= dict.fromkeys(advice)
            line.oversized |= dict.fromkeys(
                f"{axis.name}: {r.text}" for r in part.remarks if is_oversize_remark(r)
            )
            uses.append((axis.name, axis.quantity, part))
            items.add(*uses[-1])
        else:
            held.append(_held(axis, units))
    held += _skipped(result)
    ordered = sorted(lines.values(), key=lambda line: (line.part.maker, line.part.model))
    return Purchase(ordered, held, _cautions(result), items.lines(), spares_of(uses))


def reservations(part: Candidate) -> list[str]:
    """What must be read beside a part's verdict."""
    found = [str(remark) for remark in part.remarks if remark.urgent]
    if waived := [check.title for check in part.checks if check.verdict == "waived"]:
        found.append(f"Waived: {', '.join(waived)}.")
    if part.unsuited:
        found.append(f"Unsuited: {'; '.join(part.unsuited)}.")
    if part.verdict == "pass" and part.outline and None in part.outline.bores:
        found.append("A shaft diameter was not given: check that bore, and add it to the order.")
    return found


def _held(axis: AxisSelection | AxisChoice, units: str) -> Held:
    if part := axis.candidate:
        return Held(axis.name, part.verdict, f"{part.model} {words(shortfalls(part), units)}.")
    reason = axis.explanation.message if axis.explanation else "No build was found."
    # An axis that has parts of its own is still without one when the machine has no build.
    return Held(axis.name, "none" if axis.status == "pass" else axis.status, reason)


def _skipped(result: Selection | Review) -> Iterator[Held]:
    """Each goes by its tag, as the other axes do. Its problems say where it is in the file."""
    used = {axis.name for axis in result.axes}
    for row in result.skipped:
        tag = next((problem.axis for problem in row.problems if problem.axis), None)
        name = f"{tag} (repeated)" if tag in used else tag or f"row {row.row}"
        yield Held(name, "none", " ".join(map(str, row.problems)))


def _cautions(result: Selection | Review) -> list[str]:
    if isinstance(result, Selection):
        return []
    found = [
        f"{check.title}{f' ({check.detail})' if check.detail else ''}: "
        f"{VERDICT_WORDS[check.verdict]}. Settle this machine limit before ordering."
        for check in result.limits
        if check.verdict in ("fail", "unknown")
    ]
    if isinstance(result, Build) and result.explanation:
        found.append(result.explanation.message)
    if isinstance(result, Build) and result.axes_without_part:
        without = set(result.axes_without_part)
        if any(axis.candidate for axis in result.axes if axis.name not in without):
            lacking, rows = (len(axes) + len(result.skipped) for axes in (without, result.axes))
            found.append(
                f"This is not the whole machine: {lacking:,} of {rows:,} axes "
                "got no part. Settle that and optimize again before ordering, since a machine "
                "limit may then change the other parts."
            )
    return found


Cell = str | float | None
BILL_COLUMNS = (
    "status",
    "order_code",
    "quantity",
    "maker",
    "model",
    "price",
    "cost",
    "axes",
    "notes",
)


def bill_rows(bill: Purchase) -> list[list[Cell]]:
    """Only a line to order has a code and a quantity, so nothing else imports as one."""
    rows: list[list[Cell]] = []
    for line in bill.lines:
        part = line.part
        item: list[Cell] = [part.order_code, line.quantity, part.maker, part.model, part.price]
        notes = " ".join(line.reservations | line.advice)
        rows.append(["pass", *item, line.cost, ", ".join(line.axes), notes])
        note = f"For {part.order_code}. Leave it out if the hub comes with its bush."
        for bush, quantity in line.bushes.items():
            rows.append(["pass", bush, quantity, *[None] * 4, ", ".join(line.axes), note])
    return rows + _not_to_order(bill, len(BILL_COLUMNS))


def _not_to_order(bill: Purchase, width: int) -> list[list[Cell]]:
    """For a table that starts with the status, and ends with the axes and the notes."""
    nothing = [None] * (width - 3)
    rows: list[list[Cell]] = []
    for held in bill.held:
        status = f"{VERDICT_WORDS.get(held.status, 'no part')}: do not order"
        rows.append([status, *nothing, held.axis, held.reason])
    return rows + [["caution", *nothing, None, caution] for caution in bill.cautions]


ITEM_COLUMNS = (
    *("status", "code", "quantity", "maker", "kind", "description", "bore", "keyway"),
    *("spare", "price", "cost", "models", "axes", "notes"),
)
SPARE_COLUMNS = ("code", "maker", "description", "in_use", "per_repair", "price", "axes")


def item_rows(bill: Purchase) -> list[list[Cell]]:
    """What to order, item by item. As on the bill, only a pass has a code and a quantity."""
    noted = {axis: line for line in bill.lines for axis in line.axes}
    rows: list[list[Cell]] = []
    for line in bill.items:
        item = line.item
        notes = line.notes
        for its in {id(noted[axis]): noted[axis] for axis in line.axes}.values():
            # Advice, such as to balance, goes with the hubs rather than on every line.
            notes |= its.reservations | (its.advice if item.kind in ("hub", "complete") else {})
        what: list[Cell] = [item.kind, item.name, line.bore, line.keyway, "yes" * item.spare]
        uses = [", ".join(line.models), ", ".join(line.axes), " ".join(notes)]
        ordered: list[Cell] = ["pass", item.code, line.quantity, line.maker]
        rows.append([*ordered, *what, item.price, line.cost, *uses])
    return rows + _not_to_order(bill, len(ITEM_COLUMNS))


def spare_rows(bill: Purchase) -> list[list[Cell]]:
    return [
        [s.code, s.maker, spare_name(s), s.quantity, s.per_repair, s.price, ", ".join(s.axes)]
        for s in bill.spares
    ]
