"""The rules and the plain checker give the same verdicts, on seeded drives near the limits."""

from collections import Counter, defaultdict
from random import Random

import plain_checker
import plain_methods
import pytest

from shaftmate.app.api import select
from shaftmate.catalog.catalog import Catalog, builtin_catalog
from shaftmate.rules.checks.book import RULES
from shaftmate.rules.drive.axis import Axis
from shaftmate.testing.generate import axis_near, made_up_row

IDS = [rule.id for rule in RULES]


def drives(rows, count, random):
    for _ in range(count):
        axis = axis_near(random.choice(rows), random.choice)
        waive = random.sample(IDS, 3) if random.random() < 0.1 else []
        yield Axis.read(axis.stated() | {"waive": waive})


def compare(axes, catalog, seen):
    """Every row on every axis: its verdict, and each rule for the hubs that were chosen."""
    for axis, result in zip(axes, select(axes, catalog, all=True).axes, strict=True):
        found = {c.model: c for c in (*result.candidates, *result.unverified, *result.rejected)}
        for row in catalog:
            ours, where = found.get(row.model), (row.model, axis.stated())
            by_hubs = list(plain_checker.verdicts_by_hubs(axis, row))
            assert (ours and ours.verdict) == plain_checker.best_of(by_hubs), where
            if ours:
                checks = {check.rule: check.verdict for check in ours.checks}
                nearest = min(by_hubs, key=lambda found: len(found.items() ^ checks.items()))
                assert checks == nearest, where
                td, at_least = plain_methods.design_torque(axis, row)
                assert ours.design_torque == (None if at_least else pytest.approx(td)), where
                seen.update([ours.verdict, *checks.items()])
    return seen


def shipped():
    """Some sizes of each series, on drives aimed at them."""
    by_series, seen, random = defaultdict(list), Counter(), Random(1)
    for row in builtin_catalog():
        by_series[row.series].append(row)
    for rows in by_series.values():
        some = random.sample(rows, min(len(rows), 3))
        compare(list(drives(some, 30, random)), Catalog(some), seen)
    return seen


def made_up():
    seen, random = Counter(), Random(2)
    for _ in range(8):
        rows = [made_up_row(f"M{number}", random.choice) for number in range(8)]
        compare(list(drives(rows, 100, random)), Catalog(rows), seen)
    # No shipped spacer has a published tube.
    tube = {"estimated": False, "cut_max": None, "consult_max": None}
    rows = [builtin_catalog()[model].model_copy(update=tube) for model in ("AB-15", "GB-03")]
    compare(list(drives(rows, 200, random)), Catalog(rows), seen)
    return seen


@pytest.fixture(autouse=True)
def no_search_for_fixes(monkeypatch):
    """It would take most of the time, and changes no verdict."""
    monkeypatch.setattr("shaftmate.solver.explain.explained.MOST_WITH_FIXES", 0)


def test_the_plain_checker_agrees_and_sees_every_rule_pass_and_fail():
    comparisons = shipped(), made_up()
    for seen in comparisons:
        assert min(seen["pass"], seen["unknown"], seen["fail"]) > 50
    seen = sum(comparisons, Counter())
    rare = {rule for rule in IDS for v in ("pass", "fail") if seen[rule, v] < 10}
    only_unknown = {"unread", "holding_torque", "high_speed_train", "draft"}
    assert rare == only_unknown | {"restriction", "shaft_depth"}
    assert min(seen[rule, "unknown"] for rule in rare - {"unread"}) > 10
    assert min(seen["restriction", "fail"], seen["shaft_depth", "pass"]) > 10


def test_the_plain_checker_agrees_on_the_whole_catalog_at_once():
    catalog = builtin_catalog()
    assert compare(list(drives(catalog.rows, 6, Random(3))), catalog, Counter())["pass"]
