"""Each axis's installed coupling: every model that it may be, put through the rules."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, get_args

import numpy as np

from ...catalog.arrays.parts import Parts
from ...quantities.messages import Message
from ...rules.drive.axis import Axis
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import FAIL, verdicts
from ...rules.fitted.part import Fitted
from ..ranking.pinning import Pinned, pin
from ..ranking.ranker import Ranker
from ..ranking.review import check_parts
from ..results import Candidate
from .compare import Figures, each_of, figures_of, open_sides
from .identify import Identity
from .judge import FITTING, Judgement, judge
from .options import is_spacer
from .results import Finding, Installed, Match


@dataclass(frozen=True)
class Old:
    """One model that the installed coupling may be."""

    pinned: Pinned
    candidate: Candidate
    judgement: Judgement
    figures: list[Figures]  # of each configuration that it may be; first that which was checked

    @property
    def lacks_gap(self) -> bool:
        return is_spacer(self.pinned.configuration.row) and self.pinned.drive.axis.shaft_gap is None


def examine(ranker: Ranker, axes: Sequence[Axis], found: Sequence[Identity]) -> list[list[Old]]:
    """Of several models, those that cannot take the stated shafts and gap are left out."""
    tried = [
        axis.model_copy(update={"part": identity.code or row.model})
        for axis, identity in zip(axes, found, strict=True)
        for row in identity.rows
    ]
    if not (pinned := [_standard(one) for one in pin(ranker, tried)]):
        return [[] for _ in axes]
    parts = check_parts(ranker, [p.drive for p in pinned], [p.configuration for p in pinned])
    olds = map(Old, pinned, parts, judge(ranker, pinned, parts), _figures(ranker, pinned))
    by_axis = (list(islice(olds, len(identity.rows))) for identity in found)
    return [[old for old in own if old.judgement.fits] or own for own in by_axis]


def _standard(one: Pinned) -> Pinned:
    """With no shaft or gap to choose hubs by, the standard ones."""
    drive = one.drive
    is_open = len(open_sides(drive)) == 2 and drive.axis.shaft_gap is None and not drive.axis.fixing
    return one._replace(configuration=one.named[0]) if is_open else one


def _figures(ranker: Ranker, pinned: Sequence[Pinned]) -> list[list[Figures]]:
    """Of the configuration that was checked, and of the others that the name and shafts allow."""
    lists = [[p.configuration, *(c for c in p.named if c is not p.configuration)] for p in pinned]
    owners = np.repeat(np.arange(len(pinned)), list(map(len, lists)))
    drives = Drives([one.drive for one in pinned]).take(owners)
    part = Fitted(drives, Parts([one for own in lists for one in own]))
    fits = verdicts([rule for rule in ranker.rules if rule.id in FITTING], part) != FAIL
    every = zip(each_of(figures_of(part)), fits.tolist(), strict=True)
    return [
        [figures for at, (figures, fit) in enumerate(islice(every, len(own))) if fit or not at]
        for own in lists
    ]


def part_fields(part: Candidate, figures: Figures, drive: Drive) -> dict[str, Any]:
    """Those of results.Part. With no duty, only what a stated figure rules out is a shortfall."""
    has_duty = bool(drive.base_torque)
    short = ("fail", "unknown") if has_duty else ("fail",)
    shown = {name: figures[name] for name in ("max_torque", "max_speed", "diameter", "length")}
    takes_gap = any(c.rule == "shaft_gap" and c.verdict == "pass" for c in part.checks)
    gap = drive.axis.shaft_gap
    shown["gap"] = gap if takes_gap and gap is not None else figures["gap"]
    shown["bore_max"] = np.maximum(figures["driver_bore_max"], figures["driven_bore_max"])
    return {name: None if math.isnan(value) else float(value) for name, value in shown.items()} | {
        "model": part.model,
        "maker": part.maker,
        "kind": part.kind,
        "rated_torque": figures["rated_torque"],
        "verdict": part.verdict if has_duty else None,
        "shortfalls": [check for check in part.checks if check.verdict in short],
    }


def summed_up(drive: Drive, identity: Identity, olds: Sequence[Old]) -> Installed:
    """A coupling is called undersized, or sound, only if every model that it may be is so."""
    has_duty, place = bool(drive.base_torque), identity.place
    installed = Installed(
        name=drive.axis.installed or "",
        model=olds[0].candidate.model if len(olds) == 1 else None,
        pattern=place.pattern if place else None,
        pattern_size=place.size if place else None,
        nearest=list(identity.nearest),
        parts=[_match(old, has_duty) for old in olds],
    )
    if not olds:
        installed.reasons = [_unidentified(installed.name, identity)]
    elif not has_duty:
        misfits = [c for c in installed.parts[0].shortfalls if c.rule in FITTING]
        installed.reasons = [Message("replace.no_duty")]
        installed.reasons += [Message("replace.misfit", checks=misfits)] * bool(misfits)
    else:
        installed.finding, installed.reasons = _on_duty(olds)
        if waived := drive.axis.waive:
            installed.reasons.append(Message("replace.waived", rules=waived))
        found = {old.candidate.verdict for old in olds}
        installed.verdict = found.pop() if len(found) == 1 else "unknown"
        installed.candidate = olds[0].candidate if len(olds) == 1 else None
        if identity.doubt and installed.finding != "unjudged":
            said = Message(f"replace.{installed.finding}")
            installed.reasons[:0] = [Message("replace.if_so", finding=said, count=len(olds))]
        if identity.doubt:
            installed.finding, installed.verdict = "unjudged", "unknown"
    if has_duty and len({old.figures[0]["rated_torque"] for old in olds}) > 1:
        is_jaw = all(old.candidate.kind == "jaw" for old in olds)
        said = Message("replace.identify_spider" if is_jaw else "replace.identify")
        installed.reasons += [said] * any(old.judgement.finding != "sound" for old in olds)
    if olds and identity.doubt:
        installed.reasons.insert(0, identity.doubt)
    return installed


def _unidentified(name: str, identity: Identity) -> str:
    if identity.place:
        return Message("replace.pattern_only")
    if name:
        perhaps = Message("replace.perhaps", names=identity.nearest[:2])
        return Message("replace.unknown_name", nearest=perhaps if identity.nearest else "")
    if identity.nearest:
        return Message("replace.no_such_size", names=identity.nearest)
    return Message("replace.no_name")


def _match(old: Old, has_duty: bool) -> Match:
    fields = part_fields(old.candidate, old.figures[0], old.pinned.drive)
    if old.lacks_gap:
        fields |= {"gap": None, "length": None}
    return Match(**fields, finding=old.judgement.finding if has_duty else "unjudged")


def _on_duty(olds: Sequence[Old]) -> tuple[Finding, list[str]]:
    findings = {old.judgement.finding for old in olds}
    if len(findings) == 1:  # The reasons are those of the strongest.
        strongest = max(olds, key=lambda old: old.figures[0]["rated_torque"]).judgement
        return strongest.finding, list(strongest.reasons)
    counts = Counter(old.judgement.finding for old in olds)
    each = [Message(f"replace.some_{f}", some=counts[f]) for f in get_args(Finding) if counts[f]]
    return "unjudged", [Message("replace.depends", each=each, count=len(olds))]
