"""What replace returns. The JSON has these names, and figures are metric."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ...catalog.ordering.items import Item
from ...rules.remarks import Remark
from ...rules.rule import Check
from ..results import Candidate, Result, Status

Fit = Literal["same", "pattern", "next_size", "drop_in", "duty"]
# In the order in which a plant's couplings are reported.
Finding = Literal[
    "undersized",  # it fails a check of strength, even on the mildest reading of what was left out
    "over_limit",  # it is strong enough, but breaks another limit, such as its top speed
    "unjudged",  # its name, the duty or a published figure is lacking
    "sound",
]
STATUS: dict[Finding, Status] = {
    "undersized": "fail",
    "over_limit": "fail",
    "unjudged": "unknown",
    "sound": "pass",
}


@dataclass(slots=True, kw_only=True)
class Part:
    """A model with its maker's own figures."""

    model: str
    maker: str
    kind: str
    verdict: Status | None  # as `check` gives it; None with no duty
    shortfalls: list[Check]  # the checks that fail or are unknown
    rated_torque: float
    max_torque: float | None
    max_speed: float | None
    diameter: float | None
    length: float | None
    gap: float | None
    bore_max: float | None  # of the larger of its two hubs


@dataclass(slots=True, kw_only=True)
class Match(Part):
    """A model that the installed coupling is, or may be."""

    finding: Finding


@dataclass(slots=True, kw_only=True)
class Replacement(Part):
    fit: Fit
    order_code: str
    differences: list[str]  # from the installed coupling, or its pattern's same size
    bushes: list[str]
    remarks: list[Remark]
    items: list[Item]
    question: str = ""  # for its maker, where the answer would settle all that is unverified


@dataclass(slots=True, kw_only=True)
class Installed:
    name: str  # as it was written
    model: str | None = None  # None unless the name fits exactly one row
    pattern: str | None = None
    pattern_size: str | None = None
    verdict: Status | None = None
    finding: Finding = "unjudged"
    may_fail: bool = False  # it is not judged, but would fail on our assumptions
    reasons: list[str] = field(default_factory=list)  # for the finding
    nearest: list[str] = field(default_factory=list)  # known names, if this one is not
    parts: list[Match] = field(default_factory=list)  # one for each of the axis's `matches`
    candidate: Candidate | None = None  # every check of `model` on the duty


@dataclass(slots=True, kw_only=True)
class AxisReplacement:
    name: str
    status: Status  # of the installed coupling; unknown with no duty
    quantity: int
    has_duty: bool
    inputs: dict[str, Any]
    assumed: list[str]
    warnings: list[str]
    installed: Installed
    matches: list[str]
    replacements: list[Replacement] = field(default_factory=list)
    leading: int | None = None  # the place among them of the one to order
    notes: list[str] = field(default_factory=list)  # what to know before ordering

    @property
    def leader(self) -> Replacement | None:
        return None if self.leading is None else self.replacements[self.leading]


@dataclass(slots=True, kw_only=True)
class Replacements(Result):
    axes: list[AxisReplacement]

    @property
    def worst_first(self) -> list[AxisReplacement]:
        """The axes by their findings. Of those not judged, any that may be failing lead."""

        def urgency(axis: AxisReplacement) -> tuple[int, bool]:
            old = axis.installed
            return list(STATUS).index(old.finding), not old.may_fail

        return sorted(self.axes, key=urgency)

    @property
    def exit_code(self) -> int:
        return self._exit_code({axis.status for axis in self.axes})
