"""One axis's replacements, and the one to order."""

from collections.abc import Iterator, Sequence
from typing import get_args

from ...catalog.coupling import Coupling
from ...catalog.naming.names import full_name
from ...catalog.naming.patterns import Equals
from ...catalog.trade.applications import find_applications
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ...rules.drive.assumptions import assumptions
from ...rules.drive.axis import Axis
from ...rules.drive.disagreements import disagreements
from ...rules.drive.torques import Drive
from ...rules.rule import Check
from ..results import Candidate
from .compare import (
    LEAST_SHARE,
    SOFT,
    Figures,
    differences,
    differences_from_like,
    fits_old_room,
    is_much_larger,
    open_sides,
)
from .identify import Identifier, Identity, has_version
from .installed import Old, part_fields, summed_up
from .judge import FITTING, STRENGTH
from .options import Option, Wanted, is_spacer
from .questions import our_factor, question
from .results import STATUS, AxisReplacement, Fit, Replacement

# Of spiders, for which a pattern's standard rubber one will not do.
MATERIALS = ("HYTREL", "URETHANE", "POLYURETHANE", "BRONZE")
FEW_STARTS = 10  # an hour
SMOOTH_FACTOR = 1.25  # Falk's for a centrifugal pump whose speed changes often; else 1


def falls_short(check: Check) -> bool:
    return check.rule in STRENGTH and check.verdict in ("fail", "unknown")


def _fails_on_torque(check: Check) -> bool:
    return check.rule == "torque" and check.verdict == "fail"


class Job:
    """One axis's result, as it is put together."""

    def __init__(
        self, identifier: Identifier, axis: Axis, identity: Identity, olds: list[Old]
    ) -> None:
        self.identity, self.olds = identity, olds
        # An order code gives the shafts and the gap where the axis does not.
        self.drive = olds[0].pinned.drive if identity.code else Drive(axis)
        self.has_duty = bool(self.drive.base_torque)
        installed = summed_up(self.drive, identity, olds)
        if installed.finding == "unjudged":
            failed = {c.rule for m in installed.parts for c in m.shortfalls if c.verdict == "fail"}
            installed.may_fail = bool(failed - {*FITTING})  # A misfit only shows a wrong figure.
        self.result = AxisReplacement(
            name=axis.name,
            status=STATUS[installed.finding],
            quantity=axis.quantity,
            has_duty=self.has_duty,
            inputs=axis.stated(),
            assumed=[*assumptions(self.drive)] * self.has_duty,
            warnings=list(disagreements(self.drive)),
            installed=installed,
            matches=[old.candidate.model for old in olds],
        )
        self.result.assumed += olds[0].pinned.assumed if identity.code else []
        self.like: Coupling | None = None  # whose figures stand for those of an unknown part
        self.checked = [old.figures[0] for old in olds]
        self.failing: Sequence[str] = ()
        self.milder: Replacement | None = None  # what would lead with SMOOTH_FACTOR
        self.offered: dict[str, tuple[Coupling, Candidate, Figures]] = {
            old.candidate.model: (old.pinned.configuration.row, old.candidate, old.figures[0])
            for old in olds
        }
        self.members = identifier.members(identity)
        self.equals: dict[str, Equals] = {}
        self.other_equals: dict[Equals, list[str]] = {}
        listed: list[Coupling] = []
        for one, names in () if self.has_duty else identifier.equals(identity):
            for name in names:
                equal = identifier.by_name(name)
                rows = () if equal.doubt else equal.rows
                listed += rows[:1]
                self.equals |= {row.model: one for row in rows}
                self.other_equals.setdefault(one, []).extend([] if rows else [name])
        rows = tuple(old.pinned.configuration.row for old in olds)
        likely = rows or self.members[:1]
        self.wanted = Wanted(
            self.drive,
            rows,
            [figures for old in olds for figures in old.figures],
            self.checked,
            self.members,
            listed,
            is_spacer=bool(likely) and all(map(is_spacer, likely)),
            needs_another_size=all(old.judgement.finding != "sound" for old in olds),
        )
        self.lacks_gap = self.wanted.is_spacer and self.drive.axis.shaft_gap is None
        self._add_same()

    def _add_same(self) -> None:
        """Of several models that it may be, the strongest that is sound stands for all."""
        olds = self.olds
        if len(olds) > 1:
            olds = [old for old in olds if self.has_duty and old.judgement.finding == "sound"]
            olds.sort(key=lambda old: -old.figures[0]["rated_torque"])
        for old in [old for old in olds if not old.lacks_gap][:1]:
            same = self._replacement("same", old.candidate, old.figures[0], [])
            self.result.replacements.append(same)

    def compare_with(self, row: Coupling, part: Candidate, figures: Figures) -> None:
        self.like, self.checked = row, [figures]
        self.offered[row.model] = row, part, figures

    def add(self, option: Option, row: Coupling, part: Candidate, figures: Figures) -> None:
        self.offered[row.model] = row, part, figures
        if self.like:
            found = differences_from_like(figures, self.checked[0], self.like.model, self.drive)
        else:
            found = differences(figures, self.checked, self.drive) if self.olds else []
        if option.fit == "next_size" and self.failing:
            found.append(Message("replace.smaller_fail", models=self.failing[-3:]))
            self.failing = ()
        if part.verdict == "pass" and row.rated_torque < self._failed_torque():
            found.insert(0, Message("replace.lighter_factors"))
        if self.identity.mixes_with(row):
            found.insert(0, Message("replace.halves_mix"))
        if option.fit == "duty" and (listed := self.equals.get(row.model)):
            found.insert(0, Message("replace.listed", by=listed.listed_by, duty=listed.duty))
        self.result.replacements.append(self._replacement(option.fit, part, figures, found))

    def _failed_torque(self) -> float:
        """The design torque on which the old size fails, or 0 if it may not."""
        olds = [self.offered[self.like.model][1]] if self.like else [o.candidate for o in self.olds]
        needs = [c.demand or 0 for old in olds for c in old.checks if _fails_on_torque(c)]
        return min(needs) if 0 < len(olds) == len(needs) else 0.0

    def _replacement(
        self, fit: Fit, part: Candidate, figures: Figures, differences: list[str]
    ) -> Replacement:
        # With no shaft to choose hubs by, the model is all that can be said.
        is_open = len(open_sides(self.drive)) == 2 and not (fit == "same" and self.identity.code)
        return Replacement(
            **part_fields(part, figures, self.drive),
            fit=fit,
            order_code=part.model if is_open else part.order_code,
            differences=differences,
            bushes=[] if is_open else part.bushes,
            remarks=[remark for remark in part.remarks if self.has_duty or remark.urgent],
            items=[] if is_open else part.items,
            question=question(part, self.drive),
        )

    def finished(self) -> AxisReplacement:
        result = self.result
        result.leading = self._lead_with(self.milder) if self.milder else self._leading()
        # Another maker's figures judge nothing, but they give a scale.
        if not self.olds and self.members and (running := self.drive.running_torque):
            row = self.like or self.members[0]
            torques = {"rated": row.rated_torque, "running": running}
            scale = {name: Quantity(torque, q.TORQUE) for name, torque in torques.items()}
            result.installed.reasons.append(Message("replace.scale", part=full_name(row), **scale))
            result.installed.reasons += (weak := list(self._like_on_duty()))
            result.installed.may_fail = bool(weak)
        return result

    def take_milder(self, trial: "Job") -> None:
        """Keep what leads in a trial with SMOOTH_FACTOR, if it is of the pattern's own maker."""
        if not (self.like and (leader := trial.finished().leader)):
            return
        offered = trial.offered[leader.model]
        is_strong = not any(check.rule in STRENGTH for check in leader.shortfalls)
        if is_strong and offered[0].maker == self.like.maker:
            self.milder = leader
            self.offered.setdefault(leader.model, offered)

    def _lead_with(self, milder: Replacement) -> int:
        """It is unverified, and no pass, where it fails on our own factor."""
        listed = self.result.replacements
        own = next((one for one in listed if one.model == milder.model), None)
        if own and own.verdict != "fail":
            return listed.index(own)
        doubt = Message("replace.confirm_factor", factor=SMOOTH_FACTOR)
        both = Message("replace.both", first=doubt, second=milder.question)
        milder.verdict, milder.question = "unknown", both if milder.question else doubt
        milder.fit = "pattern" if milder.fit == "pattern" else "next_size"
        listed[:] = [milder, *(one for one in listed if one is not own)]
        listed.sort(key=lambda one: get_args(Fit).index(one.fit))
        return listed.index(milder)

    def _like_on_duty(self) -> Iterator[str]:
        """Why the same size of the pattern is not the part to order, if it is too weak."""
        if self.like:
            part = self.offered[self.like.model][1]
            weak = [c for c in part.checks if falls_short(c) and c.verdict == "fail"]
            said = "like_fails_ours" if our_factor(self.like, part, self.drive) else "like_fails"
            yield from (Message(f"replace.{said}", check=check) for check in weak[:1])

    def _leading(self) -> int | None:
        """A plant keeps spares and skills for its kind, so another size of that comes before a
        drop-in of another kind. But a much larger part yields to a pass that fits the old room,
        unless that would put a stiff kind in place of a soft one."""
        kinds = {row.kind for row in self.likely()}
        able = {at: one for at, one in enumerate(self.result.replacements) if self._may_lead(one)}
        needed = self._failed_torque()
        if self.result.installed.finding == "undersized" or (self.olds and needed):
            # Its copy would fail as it does.
            least = max(figures["rated_torque"] for figures in self.checked) * (1 + LEAST_SHARE)
            able = {at: one for at, one in able.items() if one.rated_torque > least} or able
            able = {at: one for at, one in able.items() if one.rated_torque >= needed} or able
        order = sorted(able, key=lambda at: able[at].kind not in kinds)
        if order and self.is_much_larger(able[order[0]]):
            rating = self.checked[0]["rated_torque"]
            for at in sorted(order, key=lambda at: able[at].rated_torque < rating):
                _, part, figures = self.offered[able[at].model]
                will_do = able[at].verdict == "pass" and (part.suited or part.kind in kinds)
                will_do &= part.kind in SOFT or not kinds & SOFT
                if will_do and fits_old_room(figures, self.checked, self.drive):
                    return at
        return order[0] if order else None

    def is_much_larger(self, one: Replacement) -> bool:
        return bool(is_much_larger(self.offered[one.model][2], self.checked))

    def _may_lead(self, one: Replacement) -> bool:
        """An unverified part leads only if it is the old one or its like, and is strong enough."""
        if not self.has_duty:
            is_like = one.fit == "same" or (one.fit == "pattern" and self._is_its_version(one))
            return is_like and not one.shortfalls
        if one.fit == "same":
            old = next(old for old in self.olds if old.candidate.model == one.model)
            if old.judgement.finding == "sound":
                return True
        is_strong = all(self._is_only_our_start(c) for c in one.shortfalls if c.rule in STRENGTH)
        is_like = one.fit in ("same", "pattern") or (one.fit == "next_size" and bool(self.like))
        return one.verdict == "pass" or (one.verdict == "unknown" and is_like and is_strong)

    def _is_only_our_start(self, check: Check) -> bool:
        """On a steady load, a start that we assumed is no reason to go up from the old size."""
        if check.verdict != "unknown" or check.missing != "max_torque" or self.drive.stated_peak:
            return False
        return self.is_steady and self.result.installed.finding != "undersized"

    @property
    def is_steady(self) -> bool:
        """The load is known to be smooth, by its machine or its class."""
        drive = self.drive
        machines = find_applications(drive.axis.application) if drive.axis.application else ()
        loads = {*(machine.load for machine in machines), drive.duty.stated_load} - {None}
        is_hard = drive.reverses or drive.duty.motor == "engine"
        return loads == {"steady"} and not is_hard and drive.duty.starts_per_hour <= FEW_STARTS

    @property
    def rests_on_our_factor(self) -> bool:
        """On a smooth load, its pattern's same size falls short by a factor that is ours."""
        if not (self.like and self.is_steady):
            return False
        part = self.offered[self.like.model][1]
        return any(map(falls_short, part.checks)) and bool(our_factor(self.like, part, self.drive))

    def _is_its_version(self, one: Replacement) -> bool:
        """With no duty to judge by, a bronze spider must not be replaced by a rubber one."""
        named = [word for word in self.identity.versions if word in MATERIALS]
        row = next(row for row in self.members if row.model == one.model)
        return not self.olds and (not named or has_version(row, named))

    def likely(self) -> list[Coupling]:
        return list(self.identity.rows or self.members[:1])
