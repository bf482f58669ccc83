"""What check and optimize return for a whole machine. The JSON has these names."""

from dataclasses import dataclass, field
from typing import Literal

from ...rules.rule import Check
from ..ranking.bill import BillLine, Spare
from ..results import AxisChoice, Explanation, Result, Status

Ending = Literal["optimal", "feasible", "infeasible", "timeout"]
# Why a search ended without a proof. docs/machines.md explains each.
Cause = Literal["time", "cancel", "memory", "size", "rounding"]


@dataclass(slots=True)
class Totals:
    """A total is None if any part lacks the figure."""

    inertia: float | None = None
    mass: float | None = None
    cost: float | None = None
    models: int | None = None
    makers: int | None = None
    elements: int | None = None  # distinct spares


@dataclass(slots=True)
class Alternative:
    """Another valid build."""

    parts: dict[str, str]  # model by axis name
    totals: Totals
    value: float | None  # of the first objective other than `models`
    status: Ending  # optimal: its place in the order, or on the front, is proven
    verdict: Status  # unknown if it uses an unverified part
    order_codes: dict[str, str] = field(default_factory=dict)  # by axis name
    values: dict[str, float | None] = field(default_factory=dict)  # of the two traded objectives
    suited: bool = True  # every part is the right sort for its drive
    oversized: list[str] = field(default_factory=list)  # as in Build


@dataclass(slots=True, kw_only=True)
class Review(Result):
    """The checks of parts already chosen."""

    totals: Totals
    bill: list[BillLine]
    limits: list[Check]  # one for each machine limit
    axes: list[AxisChoice]
    spares: list[Spare] = field(default_factory=list)

    @property
    def exit_code(self) -> int:
        return self._exit_code({a.status for a in self.axes} | {c.verdict for c in self.limits})


@dataclass(slots=True, kw_only=True)
class Build(Review):
    """The best build that optimize found."""

    status: Ending
    gap: float | None  # (value − bound) ÷ value, of the first objective that is not proven
    value: float | None  # of the first objective other than `models`
    own_best: Totals  # if each axis had its own best part, whatever the limits
    own_best_value: float | None = None
    decided_by: list[str] = field(default_factory=list)  # `objective`, where parts have its figure
    interrupted: bool = False
    explanation: Explanation | None = None
    pareto: list[Alternative] = field(default_factory=list)
    pareto_objectives: list[str] = field(default_factory=list)  # the two that `pareto` trades
    alternatives: list[Alternative] = field(default_factory=list)
    stopped_by: Cause | None = None  # why the status is `feasible` or `timeout`
    # If there are any, the machine is infeasible and has no bill, but its other axes have parts.
    axes_without_part: list[str] = field(default_factory=list)
    # The axes that standardizing has put on a part far stronger than they need.
    oversized: list[str] = field(default_factory=list)

    @property
    def exit_code(self) -> int:
        statuses: set[str] = {axis.status for axis in self.axes}
        if self.status == "timeout":
            return 3
        if self.status == "infeasible":
            # Not a failure when the only trouble is an axis whose parts are all unverified.
            return 3 if "unknown" in statuses and "fail" not in statuses else 1
        return self._exit_code(statuses)
