"""For each axis: what its coupling is, how it stands on the duty, and what to order."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ...catalog.coupling import Coupling
from ...catalog.names import full_name
from ...catalog.patterns import Equals
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ...rules.checks.fitted import Fitted
from ...rules.drive.assumptions import assumptions
from ...rules.drive.axis import Axis
from ...rules.drive.disagreements import disagreements
from ...rules.drive.torques import Drive, Drives
from ..ranking.candidates import describe
from ..ranking.ranker import Ranker
from ..results import Candidate
from .compare import Figures, differences, each_of, figures_of, open_sides
from .identify import Identifier, Identity, has_version
from .installed import Old, examine, part_fields, summed_up
from .judge import STRENGTH
from .options import Option, Wanted, is_spacer, options
from .results import STATUS, AxisReplacement, Fit, Replacement

AXES_AT_ONCE = 500
# Of spiders, for which a pattern's standard rubber one will not do.
MATERIALS = ("HYTREL", "URETHANE", "POLYURETHANE", "BRONZE")


def replacements(
    ranker: Ranker,
    axes: Sequence[Axis],
    top: int,
    diameter: float | None = None,
    length: float | None = None,
) -> Iterator[AxisReplacement]:
    """`diameter` and `length` are the old coupling's, as measured."""
    identifier = Identifier(ranker.catalog)
    for start in range(0, len(axes), AXES_AT_ONCE):
        block = list(axes[start : start + AXES_AT_ONCE])
        if diameter or length:
            found = [identifier.by_size(axis, diameter, length) for axis in block]
            # The filters described the old coupling, and do not limit the new one.
            unfiltered = {"kinds": (), "makers": (), "series": ()}
            block = [a if a.installed else a.model_copy(update=unfiltered) for a in block]
        else:
            found = [identifier.by_name(axis.installed or "") for axis in block]
        olds = examine(ranker, block, found)
        jobs = [_Job(identifier, *job) for job in zip(block, found, olds, strict=True)]
        _offer(ranker, [job for job in jobs if not job.lacks_gap], top)
        yield from (job.finished() for job in jobs)


def _offer(ranker: Ranker, jobs: Sequence["_Job"], top: int) -> None:
    chosen = options(ranker, [job.wanted for job in jobs], top)
    if not (positions := [option.part for own in chosen for option in own]):
        return
    owners = np.repeat(np.arange(len(jobs)), list(map(len, chosen)))
    drives = Drives([job.drive for job in jobs]).take(owners)
    parts = ranker.catalog.parts.take(np.array(positions))
    rows = (ranker.catalog.parts.configurations[at].row for at in positions)
    figures = each_of(figures_of(Fitted(drives, parts)))
    described = zip(rows, describe(ranker, drives, parts, ()), figures, strict=True)
    for job, own in zip(jobs, chosen, strict=True):
        for option, about in zip(own, islice(described, len(own)), strict=True):
            job.add(option, *about)


class _Job:
    """One axis's result, as it is put together."""

    def __init__(
        self, identifier: Identifier, axis: Axis, identity: Identity, olds: list[Old]
    ) -> None:
        self.identity, self.olds = identity, olds
        # An order code gives the shafts and the gap where the axis does not.
        self.drive = olds[0].pinned.drive if identity.code else Drive(axis)
        self.has_duty = bool(self.drive.base_torque)
        installed = summed_up(self.drive, identity, olds)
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

    def add(self, option: Option, row: Coupling, part: Candidate, figures: Figures) -> None:
        olds = [old.figures[0] for old in self.olds]
        found = differences(figures, olds, self.drive) if olds else []
        if self.identity.mixes_with(row):
            found.insert(0, Message("replace.halves_mix"))
        if option.fit == "duty" and (listed := self.equals.get(row.model)):
            found.insert(0, Message("replace.listed", by=listed.listed_by, duty=listed.duty))
        self.result.replacements.append(self._replacement(option.fit, part, figures, found))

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
        )

    def finished(self) -> AxisReplacement:
        result = self.result
        # A plant keeps spares and skills for its kind, so another size of that comes before a
        # drop-in of another kind.
        kinds = {row.kind for row in self._likely()}
        listed = enumerate(result.replacements)
        orderable = [(one.kind not in kinds, at) for at, one in listed if self._may_lead(one)]
        result.leading = min(orderable)[1] if orderable else None
        result.notes = list(self._notes())
        # Another maker's figures judge nothing, but they give a scale.
        if not self.olds and self.members and (running := self.drive.running_torque):
            row = self.members[0]
            torques = {"rated": row.rated_torque, "running": running}
            scale = {name: Quantity(torque, q.TORQUE) for name, torque in torques.items()}
            result.installed.reasons.append(Message("replace.scale", part=full_name(row), **scale))
        return result

    def _may_lead(self, one: Replacement) -> bool:
        """An unverified part leads only if it is the old one or its like, and is strong enough."""
        if not self.has_duty:
            is_like = one.fit == "same" or (one.fit == "pattern" and self._is_its_version(one))
            return is_like and not one.shortfalls
        if one.fit == "same":
            old = next(old for old in self.olds if old.candidate.model == one.model)
            if old.judgement.finding == "sound":
                return True
        is_strong = not any(check.rule in STRENGTH for check in one.shortfalls)
        is_like = one.fit in ("same", "pattern")
        return one.verdict == "pass" or (one.verdict == "unknown" and is_like and is_strong)

    def _is_its_version(self, one: Replacement) -> bool:
        """With no duty to judge by, a bronze spider must not be replaced by a rubber one."""
        named = [word for word in self.identity.versions if word in MATERIALS]
        row = next(row for row in self.members if row.model == one.model)
        return not self.olds and (not named or has_version(row, named))

    def _notes(self) -> Iterator[str]:
        leader = self.result.leader
        if self.lacks_gap:
            gaps = sorted({one.gap for row in self._likely() for one in row.spacers})
            stock = [Quantity(gap, q.GAP) for gap in gaps]
            yield Message("replace.state_stock_gap" if stock else "replace.state_gap", gaps=stock)
        elif len(self.olds) > 1 and not leader:
            yield Message("replace.name_one")
        elif self.has_duty and not leader:
            yield Message("replace.nothing_passes")
        if leader and leader.fit == "pattern":
            row = next(row for row in self.members if row.model == leader.model)
            yield from [] if self.identity.mixes_with(row) else [Message("replace.fit_whole")]
        if leader and not self.olds:
            yield Message("replace.compare_first")
        if self.identity.place and not self.olds:
            yield Message("replace.order_again")
        if leader and (sides := open_sides(self.drive)):
            yield Message("replace.state_shafts", fields=[f"{side}_shaft" for side in sides])
        if not (self.olds or self.identity.place) and self.drive.axis.installed:
            yield Message("replace.import_it")
        for one, names in self.other_equals.items():
            if names:
                yield Message("replace.also_listed", by=one.listed_by, names=names, duty=one.duty)

    def _likely(self) -> list[Coupling]:
        return list(self.identity.rows or self.members[:1])
