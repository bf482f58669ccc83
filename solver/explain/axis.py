"""Why an axis has no pass, and what holds back a much better part on one that has."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import or_

import numpy as np

from ...catalog.ranges import FEW_BEAMS
from ...catalog.restrictions import Restriction
from ...catalog.steps import Array
from ...quantities.notation import figure, listing
from ...rules.checks.dynamics import SHAFTING
from ...rules.checks.fitted import Fitted
from ...rules.columns import known
from ...rules.drive.axis import MOVE
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import misses
from ..ranking.offers import FILTERS
from ..ranking.ranker import Ranker, objective_figure
from ..results import Candidate, Explanation, Fix
from .changes import Change, Changes
from .levers import FIELDS, MOTOR, SHAFTS, SIZED, SPEEDS, Levers, edited
from .wording import conflict_sentence, scope, setting, settling, shortfalls, too_soft

MUCH_BETTER = 2.0  # times
HINT_REACH = 3.0  # A hint asks for no more than this factor of change.
MOST_HINTS = 3
# A lighter coupling is no reason to change the machine.
NOT_HINTED = (*SIZED, *FILTERS, *SHAFTING, *MOVE, *MOTOR, *SPEEDS)


def _minimal(patterns: list[int], among: int) -> int:
    """Some of the bits `among` that every pattern has one of, with none to spare."""
    bits = [1 << n for n in range(among.bit_length()) if among >> n & 1]

    def excludes_all(chosen: int) -> bool:
        return all(pattern & chosen for pattern in patterns)

    small = (sum(chosen) for size in (1, 2) for chosen in combinations(bits, size))
    found = next(filter(excludes_all, small), among)
    for bit in bits[::-1]:
        if found & bit and excludes_all(found - bit):
            found -= bit
    return found


def _conflict(ranker: Ranker, drive: Drive, missed: Array, failed: Array) -> Explanation:
    """Rules that no part passes all of. Outright failures explain better than missing figures."""
    short, failures = np.unique(missed).tolist(), np.unique(failed).tolist()
    among = _minimal(failures, reduce(or_, failures)) if all(failures) else reduce(or_, short)
    found = _minimal(short, among)
    rules = [rule for n, rule in enumerate(ranker.rules) if found >> n & 1]
    certain = all(pattern & found for pattern in failures)
    sentence = conflict_sentence(rules, drive, all(failures), certain)
    return Explanation([rule.id for rule in rules], sentence)


def conflicts(ranker: Ranker, drives: Drives) -> dict[int, Explanation]:
    """The conflict and its sentence for each drive, by position. None of them has a pass."""
    found = {}
    for part in ranker.grids(drives):
        missed = misses(ranker.rules, part) if part.shape[1] else None
        for n, at in enumerate(part.axis.index[:, 0].tolist()):
            drive = drives.drives[at]
            if missed:
                found[at] = _conflict(ranker, drive, missed.rules[n], missed.failed[n])
            else:
                filters = [field for field in FILTERS if getattr(drive.axis, field)]
                sentence = f"Nothing fits: no sized coupling{scope(drive.axis)} is on offer."
                found[at] = Explanation(filters or ["shaft_gap"], sentence)
    return found


def add_fixes(
    ranker: Ranker, drive: Drive, explanation: Explanation, nearest: Candidate | None
) -> None:
    """Complete an explanation with the nearest part, the changes that work, and advice."""
    if soft := too_soft(drive):
        explanation.message += f" {soft}"
    elif nearest:
        explanation.message += f" The nearest, {nearest.model}, {shortfalls(nearest)}."
    gaps, levers = _Shortfalls(ranker, drive), Levers(drive)
    fields = [field for field in FIELDS if levers.can_change(field)]

    def cost(field: str) -> tuple[bool, ...]:
        """Stating a missing figure costs nothing, and dropping a filter changes the question."""
        is_missing = levers.current[field] is None and not levers.softens_start(field)
        return not is_missing, field in FILTERS, not (soft and field in SHAFTING)

    fields.sort(key=cost)
    hopeful = (field for field in fields if gaps.suffices([field]))
    explanation.fixes = [fix for field in hopeful for fix in _fixes(ranker, levers, gaps, field)]
    # Where only that works, say what would within the filter as well.
    if all(fix.field in FILTERS for fix in explanation.fixes):
        fields = [
            f for f in fields if gaps.bears_on(f) and not (explanation.fixes and f in FILTERS)
        ]
        for parts in (gaps.suited, ~gaps.suited):
            search = Changes(ranker, levers, parts & gaps.with_known_sizes)
            if parts.any() and (together := search.combination(fields, gaps.suffices)):
                explanation.combination = [_fix(ranker, levers, c, together) for c in together]
                break
    if first := next(iter(explanation.combination or explanation.fixes), None):
        explanation.message += f" {first.text}"
    explanation.advice = [*_advice(ranker, drive, gaps), *settling(nearest)]


def _fixes(ranker: Ranker, levers: Levers, gaps: "_Shortfalls", field: str) -> Iterator[Fix]:
    """The nearest value that works. If its part is unsuited, that for a suited one comes first."""
    # A figure may help a rule that does not name it, as a gap does the length of a cut part.
    parts = gaps.helped_by(field) if field in SHAFTS else np.ones_like(gaps.suited)
    if not (nearest := Changes(ranker, levers, parts).nearest(field)):
        return
    fix = _fix(ranker, levers, nearest, [nearest])
    if not gaps.suited[nearest.part]:
        if suited := Changes(ranker, levers, parts & gaps.suited).nearest(field):
            yield _fix(ranker, levers, suited, [suited])
        fix.text = f"{fix.text[:-1]}, but is not suited to this drive."
    yield fix


def stiffer(ranker: Ranker, drive: Drive, model: str) -> list[Fix]:
    """The changes to the screw or load with which a chosen model passes."""
    levers = Levers(drive)
    search = Changes(ranker, levers, ranker.catalog.parts.model == model)
    changes = (search.nearest(field) for field in SHAFTING if levers.can_change(field))
    return [_fix(ranker, levers, change, [change]) for change in changes if change]


def hints(ranker: Ranker, drive: Drive, best: int) -> list[Fix]:
    """Modest single changes that let a part pass that is at least twice as good as `best`."""
    objective, gaps = ranker.ranked_by[0], _Shortfalls(ranker, drive)
    figures = np.broadcast_to(objective_figure(objective, gaps.part), gaps.part.shape)[0]
    with np.errstate(all="ignore"):
        gain = figures / figures[best] if objective == "stiffness" else figures[best] / figures
    better = (gain >= MUCH_BETTER) & (gaps.suited | ~gaps.suited[best])
    levers, changes = Levers(drive, HINT_REACH), []
    for field in FIELDS if better.any() else ():
        if (field not in NOT_HINTED or levers.softens_start(field)) and levers.can_change(field):
            parts = better & gaps.helped_by(field)
            if parts.any() and (change := Changes(ranker, levers, parts).nearest(field)):
                changes.append(change)
    found = []
    for change in sorted(changes, key=lambda change: -gain[change.part])[:MOST_HINTS]:
        fix = _fix(ranker, levers, change, [change])
        times = float(gain[change.part])
        share = f"{figure(times, 2)} times" if objective == "stiffness" else f"{1 / times:.0%} of"
        fix.text = f"{fix.text[:-1]}, with {share} the {objective.replace('_', ' ')}."
        found.append(fix)
    return found


def _fix(ranker: Ranker, levers: Levers, change: Change, together: list[Change]) -> Fix:
    model = ranker.catalog.parts.configurations[change.part].row.model
    settings = [
        setting(field, value) + (" (a soft start)" if levers.softens_start(field) else "")
        for field, value, _ in together
    ]
    text = f"With {listing(settings)}, {model} passes."
    return Fix(change.field, change.value, model, text, levers.drive.axis.name)


class _Shortfalls:
    """Which requirements each part of the catalog misses, and so which fields could help it."""

    def __init__(self, ranker: Ranker, drive: Drive) -> None:
        axis = drive.axis
        self.part = Fitted(Drives([drive]).take(np.array([[0]])), ranker.catalog.parts)
        self.missed = misses(ranker.rules, self.part).rules[0].astype(object)
        self.cures = {
            field: sum(1 << n for n, r in enumerate(ranker.rules) if field in (r.inputs or FIELDS))
            for field in FIELDS
        }
        for n, field in enumerate(FILTERS, len(ranker.rules)):
            alone = edited(axis, {other: None for other in FILTERS if other != field})
            self.missed[~ranker.offers.wanted(alone)] += 1 << n
            self.cures[field] = 1 << n
        self._patterns = set(self.missed.tolist())
        self.suited = ~ranker.unsuited(self.part)[0]

    def suffices(self, fields: Sequence[str]) -> bool:
        cured = reduce(or_, (self.cures[field] for field in fields))
        return any(not pattern & ~cured for pattern in self._patterns)

    def bears_on(self, field: str) -> bool:
        return any(pattern & self.cures[field] for pattern in self._patterns)

    def helped_by(self, field: str) -> Array:
        """The parts that miss nothing but what this field bears on."""
        return np.asarray(self.missed & ~self.cures[field] == 0)

    @property
    def with_known_sizes(self) -> Array:
        """Parts that some bore and some gap would verify, where the axis gives those."""
        parts, axis = self.part.parts, self.part.axis
        bored = known(parts.driver_bore_max) | ~(
            known(axis.driver_shaft) | known(axis.driven_shaft)
        )
        return np.ravel(bored & (known(parts.gap) | ~known(axis.shaft_gap)))


def _advice(ranker: Ranker, drive: Drive, gaps: _Shortfalls) -> Iterator[str]:
    axis, part = drive.axis, gaps.part
    wanted = ranker.offers.wanted(axis)
    if axis.shaft_gap is None and wanted.any() and part.is_cut[wanted].all():
        yield "These couplings are made to length: give shaft_gap."
    if "beam" in axis.kinds and ranker.catalog.ranges:
        yield f"{FEW_BEAMS.capitalize()}."
    if axis.parallel is None and wanted.any() and (part.is_single_disc[wanted] == 1).all():
        yield (
            "A single disc pack suits only a shaft that is free to centre itself, or a motor on a "
            "spigot. Between two machines with their own bearings, take one with two packs."
        )
    span = 1 << [rule.id for rule in ranker.rules].index("span")
    told: dict[str, None] = {}
    for at in np.flatnonzero((gaps.missed == span) & bool(axis.shaft_gap)).tolist():
        told |= {line.text: None for line in _makers_advice(part, at, "no_span")}
    for folder in sorted(set(part.folder.tolist())):  # A maker may make larger sizes to order.
        at = int(np.where(part.folder == folder, part.rated_torque, 0).argmax())
        for line in _makers_advice(part, at, "no_size"):
            if part.rated_torque[at] < part.least_design_torque[0, at] <= line.figure:
                told[line.text] = None
    yield from told


def _makers_advice(part: Fitted, at: int, when: str) -> list[Restriction]:
    return [line for line in part.parts.configurations[at].row.restrictions if line.when == when]
