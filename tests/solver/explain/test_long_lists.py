"""The quick ways through a long list give the status and the leading part that select gives."""

from dataclasses import replace
from random import Random

import pytest
from everyday_drives import everyday_drives

from shaftmate import Axis, Catalog, Limit, Machine, rule, select
from shaftmate.app import api
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.solver.explain import explained
from shaftmate.testing.generate import axis_near, made_up_row


@rule("Half the rating", unit="N·m")
def half(axis, part):
    return Limit(part.design_torque, part.torque_capacity / 2)


@pytest.fixture(autouse=True)
def without_fixes(monkeypatch):
    monkeypatch.setattr(explained, "MOST_WITH_FIXES", 0)
    monkeypatch.setattr(explained, "MOST_WITH_HINTS", 0)


def waiving(axes, random):
    waivers = (None, None, None, "bore", "speed", "torque", "shaft_gap,operating_margin")
    return [Axis.read(axis.stated() | {"waive": random.choice(waivers)}) for axis in axes]


def compared(axes, catalog, objective, rules):
    """The statuses that were met."""
    subject = Machine(axis=axes), catalog, objective, rules
    results = select(*subject[:2], objective=objective, rules=rules, top=1).axes
    lines, briefs = api.stream_leaders(*subject)[1], api.stream_briefly(*subject)[1]
    for axis, line, brief in zip(results, lines, briefs, strict=True):
        part = axis.candidate
        assert (line.name, line.status) == (brief.name, brief.status) == (axis.name, axis.status)
        assert brief.candidate == (part and replace(part, checks=[])), axis.inputs
        assert brief.warnings == axis.warnings and len(line.warnings) == len(axis.warnings)
        if part and part.verdict != "fail":
            assert (line.order_code, line.suited) == (part.order_code, part.suited), axis.inputs
            assert len(line.urgent) == sum(remark.urgent for remark in part.remarks)
        else:
            assert not line.order_code and line.conflict, axis.inputs
    return {axis.status for axis in results}


@pytest.mark.parametrize(
    ("seed", "objective", "rules"),
    [(1, "inertia", []), (2, "mass", [half]), (3, ["stiffness", "size"], [])],
)
def test_on_the_shipped_rows(seed, objective, rules):
    axes = waiving(everyday_drives(seed, 30), Random(seed))
    assert any(axis.shaft_gap for axis in axes)
    assert {"pass", "unknown"} <= compared(axes, builtin_catalog(), objective, rules)


@pytest.mark.parametrize(
    ("seed", "objective", "rules"),
    [(4, "cost", []), (5, "relative_inertia", [half]), (6, "length", [])],
)
def test_on_rows_with_gaps_in_their_figures(seed, objective, rules):
    random = Random(seed)
    rows = [made_up_row(f"M{n}", random.choice) for n in range(25)]
    stated = [axis_near(one, random.choice).stated() for one in rows]
    stated += [{"torque": size**3 / 4, "driven_shaft": 5 * size} for size in (1, 2, 3, 5, 8)]
    axes = waiving([Axis.read({"motor_inertia": 1e-3} | fields) for fields in stated], random)
    assert compared(axes, Catalog(rows), objective, rules) == {"pass", "unknown", "fail"}
