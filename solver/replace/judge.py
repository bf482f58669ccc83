"""Whether an installed coupling is undersized.

It has been running, so the benefit of each doubt is its own: neither a figure that nobody gave nor
one of our own margins on alignment condemns it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...catalog.arrays.parts import Parts
from ...catalog.trade.duties import LOADS
from ...quantities.messages import Message
from ...rules.checks.alignment import SHARE_RULES
from ...rules.drive.disagreements import disagreements
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, verdicts
from ...rules.fitted.part import Fitted
from ...rules.rule import Check
from ..ranking.pinning import Pinned
from ..ranking.ranker import Ranker
from ..results import Candidate
from .results import Finding

STRENGTH = ("torque", "peak_torque")
# It is on its shafts, so to fail one of these shows a wrong name or figure.
FITTING = ("bore", "shaft_gap", "shaft_depth")
# Where a maker's own factors are not known, the method with the lowest stands in for them.
LIGHTEST = "falk"


class Judgement(NamedTuple):
    finding: Finding
    reasons: list[str]
    fits: bool  # the shafts and gap that were stated


def judge(ranker: Ranker, pinned: Sequence[Pinned], parts: Sequence[Candidate]) -> list[Judgement]:
    """Of each part on its own drive."""
    weak = [at for at, part in enumerate(parts) if _with(part, "fail", STRENGTH)]
    mildest = {at: _mildest(pinned[at], parts[at]) for at in weak}
    certain: dict[int, list[str]] = {}
    if weak:
        drives = [Drive(pinned[at].drive.axis.model_copy(update=mildest[at])) for at in weak]
        mild = Fitted(Drives(drives), Parts([pinned[at].configuration for at in weak]), exact=True)
        for rule in (rule for rule in ranker.rules if rule.id in STRENGTH):
            for at in np.array(weak)[verdicts([rule], mild) == FAIL].tolist():
                certain.setdefault(at, []).append(rule.id)
    return [
        _judged(part, certain.get(at, []), mildest.get(at, {})) for at, part in enumerate(parts)
    ]


def _mildest(pinned: Pinned, part: Candidate) -> dict[str, Any]:
    """The fields that were left to our assumptions, each at its mildest."""
    drive, axis, fields = pinned.drive, pinned.drive.axis, dict[str, Any]()
    if not axis.service_factor:
        texts = [*disagreements(drive), *(term.cause for term in part.factors)]
        said = {text.id: text for text in texts if isinstance(text, Message)}
        if vague := said.get("warning.two_readings"):
            fields["application"] = vague.arguments["lighter"]
        elif (line := said.get("sizing.heaviest_line")) and line.arguments["lightest"]:
            fields["application"] = line.arguments["lightest"]
        elif not axis.application or "warning.guessed_reading" in said:
            fields |= {"application": None, "load": drive.duty.stated_load or "steady"}
        elif borrowed := _borrowed(part):
            loads = borrowed.arguments["mildest"], drive.duty.stated_load or "steady"
            fields |= {"application": None, "load": max(loads, key=LOADS.index)}
        if pinned.configuration.row.procedure == "general" and not axis.procedure:
            fields |= {"service_factor": 1.0} if drive.duty.positions else {"procedure": LIGHTEST}
    if not drive.stated_peak and drive.rated_torque:
        fields["peak_torque"] = drive.rated_torque / axis.behind_gear
    if "starts_per_hour" not in axis.model_fields_set:
        fields["starts_per_hour"] = 1.0
    return fields


def _borrowed(part: Candidate) -> Message | None:
    """The cause of its factor, if the machine's class comes from other makers' lists."""
    causes = (term.cause for term in part.factors if isinstance(term.cause, Message))
    return next((one for one in causes if one.id in ("sizing.borrowed", "sizing.classed")), None)


def _to_settle(mildest: dict[str, Any], part: Candidate) -> str:
    """What would most likely settle a failure that rests on our assumptions."""
    likely = ["application", "procedure", "service_factor", "starts_per_hour", "peak_torque"]
    if _borrowed(part) and "load" in mildest and _with(part, "fail", ("torque",)):
        return Message("replace.settle_borrowed")
    if not _with(part, "fail", ("torque",)) or "service_factor" in mildest:
        likely.insert(0, "peak_torque")  # It failed on its peak, or is a servo's and sized on that.
    return Message(f"replace.settle_{next(field for field in likely if field in mildest)}")


def _with(part: Candidate, verdict: str, rules: Sequence[str]) -> list[Check]:
    return [check for check in part.checks if check.verdict == verdict and check.rule in rules]


def _others(part: Candidate, verdict: str) -> list[Check]:
    """Of checks that lack the same figure, the first speaks."""
    found: dict[str, Check] = {}
    for check in part.checks:
        if check.verdict == verdict and check.rule not in (*FITTING, *SHARE_RULES):
            found.setdefault(check.missing or check.rule, check)
    return list(found.values())


def _judged(part: Candidate, certain: Sequence[str], mildest: dict[str, Any]) -> Judgement:
    """`certain` are the rules of strength that it fails with the `mildest` fields too."""
    weak, misfit = _with(part, "fail", STRENGTH), _with(part, "fail", FITTING)
    broken = [check for check in _others(part, "fail") if check.rule not in STRENGTH]
    found: list[tuple[Finding, str]] = []
    if certain:
        checks = _with(part, "fail", certain) or weak
        found.append(("undersized", Message("replace.fails", checks=checks)))
    if broken:
        found.append(("over_limit", Message("replace.fails", checks=broken)))
    if weak and not certain:
        cure = _to_settle(mildest, part)
        found.append(("unjudged", Message("replace.as_assumed", check=weak[0], cure=cure)))
    if misfit:
        found.append(("unjudged", Message("replace.misfit", checks=misfit)))
    if not weak and not broken and (unknown := _others(part, "unknown")):
        is_strong = not _with(part, "unknown", (*STRENGTH, "holding_torque", "draft", "unread"))
        said = "replace.strong_but" if is_strong else "replace.unverified"
        found.append(("unjudged", Message(said, checks=unknown)))
    if not broken and (tight := _with(part, "fail", SHARE_RULES)):
        found.append(("sound", Message("replace.realign", check=tight[0])))
    return Judgement(found[0][0] if found else "sound", [text for _, text in found], not misfit)
