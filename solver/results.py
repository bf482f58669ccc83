"""What select returns, and what check and optimize say of one axis.

The JSON has these names, and so do all reports. Figures are in the units of docs/fields.md
and unrounded. One that is not known is None.
"""

import dataclasses
import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic_core import to_json

from ..catalog.ordering.items import Item
from ..quantities.errors import Skipped
from ..rules.drive.train import Feed
from ..rules.drive.working import Train
from ..rules.machine import FORMAT
from ..rules.notes.grade import Alignment
from ..rules.notes.installation import Fitting, Outline
from ..rules.notes.seating import Seating
from ..rules.procedures.method import Term
from ..rules.remarks import Remark
from ..rules.rule import Check

Status = Literal["pass", "unknown", "fail"]


@dataclass(slots=True)
class Candidate:
    """One model in its best configuration for one axis."""

    model: str
    order_code: str
    maker: str
    series: str
    kind: str
    verdict: Status
    running_torque: float | None
    peak_torque: float | None
    design_torque: float | None
    working: str  # how the design torque was reached
    inertia: float | None
    mass: float | None
    diameter: float | None  # the swing diameter where known
    length: float | None
    stiffness: float | None
    frequency: float | None
    wind_up: float | None  # degrees at wind_up_torque, of coupling, screw and load together
    wind_up_travel: float | None  # the same in µm of table travel
    price: float | None
    source: str
    notes: list[str]  # warnings, advice, then errata and stand-ins
    tightest: str | None  # the id of the rule that decides the verdict, or has least margin
    checks: list[Check]
    remarks: list[Remark] = field(default_factory=list, kw_only=True)  # the notes, with their kinds
    suited: bool = field(default=True, kw_only=True)  # it is the right sort for the drive
    unsuited: list[str] = field(default_factory=list, kw_only=True)  # why it is not
    lowest_frequency: float | None = field(default=None, kw_only=True)  # at stiffness_min
    bushes: list[str] = field(default_factory=list, kw_only=True)  # to order with each coupling
    items: list[Item] = field(default_factory=list, kw_only=True)  # one coupling, as it is sold
    spare: Item | None = field(default=None, kw_only=True)  # what a store keeps for it
    rated_torque: float | None = field(default=None, kw_only=True)  # as printed
    stock: int | None = field(default=None, kw_only=True)
    # The design torque is the base torque times these factors.
    base_torque: float | None = field(default=None, kw_only=True)
    factors: list[Term] = field(default_factory=list, kw_only=True)
    peak_working: str | None = field(default=None, kw_only=True)  # of the peak that was checked
    wind_up_torque: float | None = field(default=None, kw_only=True)  # at which wind_up is given
    alignment: Alignment | None = field(default=None, kw_only=True)  # its grade
    seating: Seating | None = field(default=None, kw_only=True)  # of a coupling that clamps
    # On the candidate that leads an axis's result only.
    installation: list[Fitting] | None = None
    outline: Outline | None = None


@dataclass(slots=True)
class BestOfKind:
    """The best pass among the couplings of one kind."""

    kind: str
    model: str
    order_code: str
    maker: str
    suited: bool
    inertia: float | None
    mass: float | None
    diameter: float | None
    length: float | None
    price: float | None
    stiffness: float | None


@dataclass(slots=True)
class Fix:
    """Set `field` to `value` (None: leave it out), and `model` passes.

    `field` is a machine limit when `axis` is None in a machine's explanation.
    """

    field: str
    value: float | int | str | bool | list[Any] | None
    model: str | None
    text: str
    axis: str | None = None
    # The value as text that the field accepts.
    typed: str = dataclasses.field(default="", kw_only=True)


@dataclass(slots=True)
class Explanation:
    conflict: list[str]  # rule ids, filters or limits that cannot all hold; none is spare
    message: str
    fixes: list[Fix] = field(default_factory=list)  # each works alone
    combination: list[Fix] = field(default_factory=list)  # work together, when none does alone
    advice: list[str] = field(default_factory=list)
    reason: str = field(default="", kw_only=True)  # the message, without the nearest part and fix


@dataclass(slots=True)
class Shortlisted:
    """A series without a size table, whose range suits the axis. Never a pass."""

    maker: str
    series: str
    kind: str
    torque_min: float
    torque_max: float
    design_torque: float
    source: str


@dataclass(slots=True, kw_only=True)
class AxisResult:
    name: str
    status: Status
    quantity: int
    inputs: dict[str, Any]  # the fields that were given
    assumed: list[str]
    warnings: list[str]
    feed: Feed | None
    train: Train | None = None
    # The fields that the name of a motor, a screw or its support filled.
    named: dict[str, Any] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True)
class AxisSelection(AxisResult):
    counts: dict[str, int]  # models by verdict, listed or not
    candidates: list[Candidate]
    unverified: list[Candidate]
    rejected: list[Candidate]  # the nearest misses when nothing passes, or all on request
    series: list[Shortlisted]
    explanation: Explanation | None = None
    hints: list[Fix] = field(default_factory=list)  # what holds back a much better part
    by_kind: list[BestOfKind] = field(default_factory=list)  # best first
    # With no pass: the unverified parts are all unsuited, or far too strong, to lead the result.
    nothing_suitable: bool = False

    @property
    def candidate(self) -> Candidate | None:
        """The best pass, else the best unverified part that is suitable, else the nearest miss."""
        unverified = [] if self.nothing_suitable else self.unverified
        return next(iter(self.candidates or unverified or self.rejected), None)


@dataclass(slots=True, kw_only=True)
class AxisChoice(AxisResult):
    candidate: Candidate | None  # None when optimize found no build
    own_best: str | None = None  # from optimize: the model this axis would get on its own
    explanation: Explanation | None = None


@dataclass(slots=True)
class BriefAxis:
    """An axis as --brief gives it in JSON. Its candidate has no checks."""

    name: str
    status: Status
    warnings: list[str]
    candidate: Candidate | None


@dataclass(slots=True)
class Leader:
    """What one line of a long list says of an axis. With no order code, nothing suitable fits."""

    name: str
    status: Status
    warnings: list[str]
    waived: Sequence[str]
    order_code: str = ""
    rule: str | None = None  # that decides the verdict, or has least margin
    margin: float | None = None
    suited: bool = True
    realign: bool = False  # the shafts are further out than its maker allows at installation
    urgent: Sequence[Remark] = ()
    conflict: Sequence[str] = ()  # the rules that stand in the way, where nothing fits


@dataclass(slots=True, kw_only=True)
class Result:
    format: int = FORMAT
    name: str
    objective: list[str]
    warnings: list[str]
    catalog_version: str
    skipped: list[Skipped] = field(default_factory=list)
    unread_columns: list[str] = field(default_factory=list)

    def _exit_code(self, statuses: set[str]) -> int:
        """A row that was skipped has not been verified."""
        return exit_code(statuses | {"unknown"} if self.skipped else statuses)

    def to_json(self) -> str:
        return to_json(self, inf_nan_mode="null").decode()

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = json.loads(self.to_json())
        return data


def exit_code(statuses: Collection[str]) -> int:
    """0: all pass. 1: something fails. 3: nothing fails, but something is unverified."""
    return 1 if "fail" in statuses else 3 if "unknown" in statuses else 0


@dataclass(slots=True, kw_only=True)
class Selection(Result):
    axes: list[AxisSelection]

    @property
    def exit_code(self) -> int:
        return self._exit_code({axis.status for axis in self.axes})
