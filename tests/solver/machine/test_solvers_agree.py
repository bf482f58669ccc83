"""Brute force, python-constraint and the optimizer give the same answers."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from backtracking import backtracked_builds
from hypothesis import HealthCheck, Phase, assume, given, settings
from hypothesis import strategies as st
from small_machines import (
    OBJECTIVES,
    count_elements,
    every_valid_build,
    machines,
    machines_that_branch,
    machines_with_hubs,
    machines_with_spares,
    score,
)

from shaftmate import Axis, Catalog, Coupling, Machine, optimize, select
from shaftmate.solver.machine.search.branch_and_bound import BranchAndBound

seeded = settings(
    phases=[Phase.generate],  # Shrinking a failure takes minutes.
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


def _codes(build):
    return tuple(part.order_code for part in build)


def _models(build):
    return tuple(part.model for part in build)


def _assert_best(machine, builds, found):
    assert found.status == ("optimal" if builds else "infeasible")
    if builds:
        parts = [axis.candidate for axis in found.axes]
        assert _codes(parts) in map(_codes, builds)
        assert score(machine, parts) == min(score(machine, build) for build in builds)


@pytest.mark.parametrize(("cases", "count"), [(machines, 170), (machines_with_hubs, 80)])
def test_optimize_finds_the_best_build_with_reductions_on_and_off(cases, count):
    seen = Counter()

    @settings(seeded, max_examples=count)
    @given(cases())
    def agree(case):
        machine, catalog = case
        builds = every_valid_build(machine, catalog)
        for reduce in (True, False):
            _assert_best(machine, builds, optimize(machine, catalog, reduce=reduce))
        if builds:
            seen.update([*machine.objective, *(name for name, v in machine.limits if v)])
        else:
            seen["infeasible"] += 1

    agree()
    limits = {"max_models", "max_makers", "same_model", "min_frequency_separation"}
    limits |= {"max_total_mass", "max_total_inertia", "max_total_cost"}
    assert set(seen) >= {*limits, "infeasible", *(OBJECTIVES if cases is machines else ())}


def test_a_limit_on_elements_and_its_trade_off_are_those_of_trying_every_build():
    seen = Counter()

    @settings(seeded, max_examples=15)
    @given(machines_with_spares())
    def agree(case):
        machine, catalog = case
        found = optimize(machine, catalog, pareto="elements,inertia")
        _assert_best(machine, every_valid_build(machine, catalog), found)
        if found.bill:
            count = count_elements(axis.candidate for axis in found.axes)
            assert len(found.spares) == found.totals.elements == count
            seen["shared"] += count < found.totals.models
        seen[found.status] += 1
        free = machine.changed(limits={"max_models": machine.limits.max_models})
        points = {
            (count_elements(build), score(free, build, ["inertia"])[1])
            for build in every_valid_build(free, catalog)
        }
        front = [
            p for p in points if not any(o != p and o[0] <= p[0] and o[1] <= p[1] for o in points)
        ]
        assert [tuple(point.values.values()) for point in found.pareto] == sorted(front)
        seen["traded"] += len(front) > 1

    agree()
    assert min(seen[case] for case in ("shared", "traded", "optimal", "infeasible")) > 0


def test_branching_finds_the_best_build(monkeypatch):
    branched, branch = [], BranchAndBound._branch

    def noted(*arguments):
        branched[-1] = True
        branch(*arguments)

    monkeypatch.setattr(BranchAndBound, "_branch", noted)

    @settings(seeded, max_examples=40)
    @given(machines_that_branch())
    def agree(case):
        branched.append(False)
        _assert_best(case[0], every_valid_build(*case), optimize(*case))

    agree()
    assert sum(branched) >= len(branched) / 2


def test_other_hubs_keep_two_frequencies_apart():
    axis = {"part": "A4-20", "power": 4, "speed": 1450, "driver_shaft": 22, "driven_shaft": 22}
    machine = Machine(
        defaults=axis | {"motor_inertia": 0.002, "load_inertia": 0.002},
        axis=[{"name": "a"}, {"name": "b"}],
        limits={"min_frequency_separation": 10},
    )
    build = optimize(machine)
    first, second = (axis.candidate for axis in build.axes)
    assert (build.status, first.model, second.model) == ("optimal", "A4-20", "A4-20")
    assert abs(first.frequency - second.frequency) >= 10


@pytest.mark.parametrize("reduce", [True, False])
@settings(seeded, max_examples=60)
@given(machines() | machines_with_hubs())
def test_enumerate_gives_the_next_best_in_order(reduce, case):
    machine, catalog = case
    builds = {_codes(build): build for build in backtracked_builds(machine, catalog)}
    assert set(builds) == set(map(_codes, every_valid_build(machine, catalog)))
    ranked = sorted(builds.values(), key=lambda build: score(machine, build))
    best_of = {_models(build): score(machine, build) for build in reversed(ranked)}
    found = optimize(machine, catalog, enumerate=7, reduce=reduce)
    listed = [builds[_codes(axis.candidate for axis in found.axes)]] if builds else []
    listed += [builds[tuple(other.order_codes.values())] for other in found.alternatives]
    assert len(set(map(_models, listed))) == len(listed)
    assert [score(machine, build) for build in listed] == sorted(best_of.values())[:8]


@settings(seeded, max_examples=40)
@given(machines() | machines_with_hubs(), st.permutations(["cost", "inertia", "mass"]))
def test_a_front_holds_each_build_that_none_beats_on_both(case, names):
    machine, catalog = case
    pair = names[:2]
    aside = {f"max_total_{name}": None for name in pair}
    free = machine.changed(limits=vars(machine.limits) | aside)
    scores = {_codes(b): score(free, b, pair) for b in every_valid_build(free, catalog)}
    whole = {(x, y) for lacks_x, x, lacks_y, y in scores.values() if not lacks_x + lacks_y}
    assume(any(x for x, _ in whole) and any(y for _, y in whole))
    front = [p for p in whole if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in whole)]
    points = optimize(machine, catalog, pareto=pair).pareto
    assert [tuple(scores[tuple(p.order_codes.values())][1::2]) for p in points] == sorted(front)


@settings(seeded, max_examples=60)
@given(machines())
def test_each_pareto_point_is_the_best_for_its_number_of_models(case):
    machine, catalog = case
    objective = [name for name in machine.objective if name != "models"] or ["inertia"]
    free = machine.changed(limits=vars(machine.limits) | {"max_models": None}, objective=objective)
    builds = {tuple(p.model for p in build): build for build in every_valid_build(free, catalog)}
    points = optimize(machine, catalog, pareto=True).pareto
    assert bool(points) == bool(builds)
    for point in points:
        within = [b for models, b in builds.items() if len(set(models)) <= point.totals.models]
        assert score(free, builds[tuple(point.parts.values())]) == min(
            score(free, b) for b in within
        )
    if points:
        assert points[0].totals.models == min(len(set(models)) for models in builds)
        assert score(free, builds[tuple(points[-1].parts.values())]) == min(
            score(free, build) for build in builds.values()
        )


@pytest.mark.parametrize("reduce", [True, False])
@settings(seeded, max_examples=25)
@given(
    torque=st.floats(-1, 4).map(lambda exponent: 10**exponent),
    motor=st.sampled_from(["servo", "induction"]),
    gap=st.sampled_from([None, None, 100, 1500]),
    objective=st.lists(st.sampled_from(OBJECTIVES[:7]), min_size=1, max_size=2, unique=True),
)
def test_one_axis_gets_the_top_of_select(reduce, torque, motor, gap, objective):
    shaft = round(7 * torque ** (1 / 3)) + 2
    axis = Axis(torque=torque, motor=motor, speed=1450, driver_shaft=shaft, shaft_gap=gap)
    top = [part.order_code for part in select(axis, objective=objective, top=1).axes[0].candidates]
    found = optimize(axis, objective=objective, reduce=reduce)
    assert [line.order_code for line in found.bill] == top


@pytest.mark.parametrize("seed", range(12))
def test_the_bound_never_cuts_off_the_best_set_of_models(seed):
    """Large enough for swaps to miss the best build, small enough to try every set of four."""
    rng = random.Random(seed)
    shafts = range(10, 40)
    rows = [
        Coupling(
            model=f"M{number}",
            rated_torque=10,
            inertia=float(f"{10 ** rng.uniform(-6, 1):.3g}"),
            bores=rng.sample(shafts, 17),
        )
        for number in range(22)
    ]
    axes = [Axis(torque=1, driver_shaft=shaft, quantity=rng.randint(1, 9)) for shaft in shafts]
    costs = np.array(
        [
            [r.inertia * a.quantity if a.driver_shaft in r.bores else np.inf for a in axes]
            for r in rows
        ]
    )
    least = costs[np.array(list(combinations(range(len(rows)), 4)))].min(axis=1).sum(axis=1).min()
    build = optimize(Machine(axes=axes, limits={"max_models": 4}), Catalog(rows))
    assert (build.status, build.totals.inertia) == ("optimal", pytest.approx(least, rel=1e-12))
