"""The screen rules out only what the rule that it names would fail."""

from collections import Counter
from random import Random

import numpy as np
import pytest
from everyday_drives import everyday_drives

from shaftmate import RULES, Catalog
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.rules.drive.torques import Drive, Drives
from shaftmate.rules.evaluate import FAIL, verdicts
from shaftmate.rules.fitted.part import Fitted
from shaftmate.solver.ranking.screen import ruled_out
from shaftmate.testing.generate import axis_near, made_up_row


def screened_by(axes, catalog):
    """How many pairings each comparison rules out. The rules must fail every one."""
    grid = Drives([Drive(axis) for axis in axes]).take(np.arange(len(axes))[:, None])
    passable = verdicts(RULES, Fitted(grid, catalog.parts)) != FAIL
    counts = Counter()
    for rule, fails in ruled_out(grid, catalog.parts):
        wrong = [
            (rule, axes[axis].stated(), catalog.parts.configurations[part].row.model)
            for axis, part in np.argwhere(fails & passable)[:1]
        ]
        assert wrong == []
        counts[rule] += int(fails.sum())
    return +counts


@pytest.mark.parametrize("shipped", [True, False])
def test_what_is_ruled_out_fails(shipped):
    random = Random(7)
    if shipped:
        rows = random.sample(builtin_catalog().rows, 80)
    else:
        rows = [made_up_row(f"M{n}", random.choice) for n in range(80)]
    axes = [*(axis_near(row, random.choice) for row in rows), *everyday_drives(7, 40)]
    assert len(screened_by(axes, Catalog(rows))) >= 8


def test_an_axis_with_a_waiver_is_spared():
    axes = [axis.model_copy(update={"waive": ("bore",)}) for axis in everyday_drives(8, 5)]
    assert not screened_by(axes, Catalog(builtin_catalog().rows[::20]))
