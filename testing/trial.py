"""One generated example, and how a property is run over many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from typing import Any

import numpy as np
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from ..catalog.catalog import Catalog, builtin_catalog
from ..catalog.coupling import Coupling
from ..quantities.errors import InputError
from ..rules.drive.axis import Axis
from ..rules.drive.torques import Drive, Drives
from ..rules.evaluate import PASS, VERDICTS, checks, verdicts
from ..rules.fitted.part import Fitted
from ..rules.house import HouseRules, sorted_out
from ..rules.limits import MachineLimit
from ..rules.rule import Check, Rule
from ..solver.ranking.offers import Offers
from .choices import Pick
from .generate import axis_near, with_a_move

Catalogs = Catalog | st.SearchStrategy[Catalog] | None
Test = Callable[["Trial"], None]
NEIGHBOURS = 2  # on each side


@dataclass(frozen=True, repr=False)
class Trial:
    """An axis near the limits of `row`, in a catalog of that row and a few others."""

    axis: Axis
    row: Coupling
    catalog: Catalog
    rules: Sequence[Rule | MachineLimit]  # the house rules
    seed: int

    @cached_property
    def pick(self) -> Pick:
        return Random(self.seed).choice

    def changed(self, **fields: Any) -> Axis:
        """The axis with other values. None leaves a field out."""
        return Axis.read(self.axis.stated() | fields)

    def offered(self, axis: Axis, catalog: Catalog) -> Fitted:
        drives = Drives([Drive(axis)])
        _, index = next(Offers(catalog).groups(drives))
        return Fitted(drives.take(np.zeros_like(index)), catalog.parts.take(index))

    def met(self, axis: Axis) -> set[tuple[str, int, str]]:
        """Each model, with the position of its hubs, and each rule that does not hold it back."""
        part = self.offered(axis, self.catalog)
        return {
            (part.model[at], at, rule.id)
            for rule in sorted_out(self.rules, [axis])[0]
            for at in np.flatnonzero(verdicts([rule], part) == PASS).tolist()
        }

    @cached_property
    def met_at_first(self) -> set[tuple[str, int, str]]:
        return self.met(self.axis)

    def moving(self) -> "Trial":
        return replace(self, axis=with_a_move(self.axis, self.row, self.pick))

    def checked(self, axis: Axis) -> dict[tuple[str, int, str], Check]:
        """Each check, by model, the position of its hubs, and rule."""
        part = self.offered(axis, self.catalog)
        found = checks(sorted_out(self.rules, [axis])[0], part)
        return {(part.model[at], at, c.rule): c for at, its in enumerate(found) for c in its}

    def models(self, verdict: str, axis: Axis, catalog: Catalog | None = None) -> set[str]:
        """The models that get this verdict with their best hubs."""
        part = self.offered(axis, catalog or self.catalog)
        found = verdicts(sorted_out(self.rules, [axis])[0], part)
        best = {model: found[part.model == model].min() for model in part.model.tolist()}
        return {model for model, its in best.items() if VERDICTS[its] == verdict}


@st.composite
def _trials(draw: st.DrawFn, catalog: Catalogs, rules: Sequence[Rule | MachineLimit]) -> Trial:
    whole = draw(catalog) if isinstance(catalog, st.SearchStrategy) else catalog
    rows = (whole or builtin_catalog()).rows
    # Drawn choice by choice, examples differ too little to reach every rule in a few hundred.
    random = Random(draw(st.integers(min_value=0)))
    at = random.randrange(len(rows))
    # Neighbours by name are mostly sizes of one series, whose limits are the nearest.
    near = rows[max(0, at - NEIGHBOURS) : at + NEIGHBOURS + 1]
    some = {row.model: row for row in (*near, random.choice(rows))}
    axis = axis_near(rows[at], random.choice)
    return Trial(axis, rows[at], Catalog(some.values()), rules, random.getrandbits(32))


def run(test: Test, rules: HouseRules, catalog: Catalogs, examples: int) -> None:
    """Each test has its own examples, the same every time, so that a failure can be repeated."""

    @seed(test.__name__)
    @settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(_trials(catalog, tuple(rules)))
    def each(trial: Trial) -> None:
        try:
            test(trial)
        except AssertionError as broken:
            raise _simplest(test, trial, broken) from None

    each()


def _simplest(test: Test, trial: Trial, broken: AssertionError) -> AssertionError:
    """The failure, on an axis without the fields that make no difference to it."""
    for field in trial.axis.stated():
        try:
            simpler = replace(trial, axis=trial.changed(**{field: None}))
            test(simpler)
        except InputError:
            continue
        except AssertionError as still:
            trial, broken = simpler, still
    row = trial.row.model_dump(exclude_defaults=True)
    return AssertionError(f"{test.__name__}: {broken}\naxis: {trial.axis.stated()}\nnear: {row}")


def verdicts_seen(
    *, rules: HouseRules = (), catalog: Catalogs = None, examples: int = 100
) -> dict[str, set[str]]:
    """The verdicts that each rule gives on generated axes.

    The laws prove little about a rule that never passes, or never fails.
    """
    house_rules = tuple(rules)
    every = sorted_out(house_rules)[0]
    seen: dict[str, set[str]] = {rule.id: set() for rule in every}

    def look(trial: Trial) -> None:
        for found in checks(every, trial.offered(trial.axis, trial.catalog)):
            for check in found:
                seen[check.rule].add(check.verdict)

    run(look, house_rules, catalog, examples)
    return seen
