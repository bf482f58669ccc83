"""Every suggested value can be typed back as it is shown, in either units, and gives its pass."""

from collections import Counter
from random import Random

import pytest
from everyday_drives import everyday_results
from one_pair import row

from shaftmate import Axis, Catalog, Machine, check, optimize, select
from shaftmate.app.reports.wording import in_units
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.testing.generate import axis_near

UNITS = ("metric", "inch")


def suggestions(result):
    """Each set of fixes that is said to work, with what sort it is."""
    why = result.explanation
    yield from (("fix", [fix]) for fix in (why.fixes if why else ()))
    yield from [("combination", why.combination)] if why and why.combination else []
    yield from (("hint", [hint]) for hint in getattr(result, "hints", ()))


def typed_back(result, catalog=None):
    """The sorts and fields of an axis's suggestions, each of which must pass as it is typed."""
    seen, axes = Counter(), []
    for units in UNITS:
        for sort, fixes in suggestions(in_units(result, units)):
            assert all(fix.typed in fix.text for fix in fixes)
            typed = {fix.field: fix.typed or None for fix in fixes}
            if "driver_shaft" in typed:
                typed["frame"] = None
            axes.append(Axis.read(result.inputs | {"name": "", "part": fixes[0].model} | typed))
            seen.update([sort, *typed])
    results = check(axes, catalog).axes if axes else []
    assert [axis.inputs for axis in results if axis.status != "pass"] == []
    return seen


def test_on_everyday_drives():
    results = (axis for result in everyday_results() for axis in result.axes)
    assert {"fix", "combination"} <= set(sum(map(typed_back, results), Counter()))


def test_on_the_part_that_check_offers_instead():
    axis = Axis(torque=100, driver_shaft="1-3/8 in", driven_shaft=28, part="A4-05")
    assert typed_back(check(axis).axes[0])["part"] == len(UNITS)


def test_on_drives_at_the_limits_of_a_row():
    random, rows, seen = Random(19), builtin_catalog().rows, Counter()
    for _ in range(30):
        at = random.randrange(len(rows))
        catalog, axis = Catalog(rows[max(0, at - 2) : at + 3]), axis_near(rows[at], random.choice)
        seen += typed_back(select(axis, catalog, top=1).axes[0], catalog)
    assert len(seen) >= 8


LIGHT, HEAVY = row(inertia=1, parallel=0.15), row(model="Y", inertia=10, parallel=3)


@pytest.mark.parametrize(
    ("rows", "fields", "metric", "inch"),
    [
        # 78.2 mm is 3.07874 in. A limit is rounded to the side that passes, and has no separator.
        ([row(length=78.2)], {"max_length": 60}, "78.2 mm", "3.079 in"),
        # 1,550 N·m/rad ÷ 0.112985 = 13,718.7 lbf·in/rad
        ([row(stiffness=1550)], {"min_stiffness": 2000}, "1550 N·m/rad", "13710 lbf·in/rad"),
        # A hint: a third of 0.15 mm is 1.9685 mils.
        ([LIGHT, HEAVY], {"parallel": 0.1}, "0.05 mm", "1.968 mils"),
        ([row(temperature_max=61)], {"temperature": 90}, "61 °C", "141.8 °F"),
        # The part takes 299.75 to 300.25 mm. 300.2 mm is 11.8189 in.
        ([row(gap=300)], {"shaft_gap": 400}, "300.2 mm", "11.818 in"),
        ([row(bores=[34.925])], {"driven_shaft": 38.1}, "34.925 mm", "1-3/8 in"),
        # A metric shaft is not 0.9449 in, and 3/8 in is 0.005 mm short of this hub's least bore.
        ([row(bores=[24])], {"driven_shaft": 25}, "24 mm", "24 mm"),
        ([row(bore_min=9.53, bore_max=12)], {"driven_shaft": 7.9375}, "9.53 mm", "9.53 mm"),
    ],
)
def test_as_the_trade_writes_it(rows, fields, metric, inch):
    catalog = Catalog(rows)
    result = select(Axis(torque=1, **fields), catalog).axes[0]
    shown = [next(suggestions(in_units(result, units)))[1][0].typed for units in UNITS]
    assert shown == [metric, inch]
    assert typed_back(result, catalog)


FEED = {"motor": "servo", "peak_torque": 1, "motor_inertia": 1e-3, "load_inertia": 1e-3}


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize(
    "limits",
    [
        {"max_total_mass": 1},
        {"max_total_inertia": 1e-6},
        {"max_total_cost": 5},
        {"max_models": 1},
        {"same_model": [["a", "b"], ["b", "c"]]},
        {"min_frequency_separation": 5000},
        {"max_total_mass": 1, "max_total_cost": 5},
    ],
)
def test_on_the_limits_of_a_machine(limits, units):
    figures = {"mass": 1.23456, "inertia": 1.23456e-5, "price": 1234.567, "zero_backlash": True}
    rows = [row(model=f"B{n}", bores=[n], stiffness=n * 300, **figures) for n in (10, 20)]
    shafts = {"a": 10, "b": 20, "c": 20}
    axes = [FEED | {"name": name, "driven_shaft": shaft} for name, shaft in shafts.items()]
    axes[2]["load_inertia"] = 3e-3
    why = in_units(optimize(Machine(axis=axes, limits=limits), Catalog(rows)), units).explanation
    changes = [[fix] for fix in why.fixes] or [why.combination]
    assert changes[0]
    for fixes in changes:
        typed = limits | {fix.field: fix.typed or None for fix in fixes}
        assert optimize(Machine(axis=axes, limits=typed), Catalog(rows)).status == "optimal"
