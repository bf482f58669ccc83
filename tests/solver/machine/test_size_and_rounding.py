"""Searches that could run away, run out of memory, or lose digits."""

import random
from itertools import product
from threading import Event

import numpy as np
import pytest
from ortools.sat.python import cp_model

from shaftmate import Axis, Catalog, Coupling, Machine, optimize
from shaftmate.solver.machine.clock import Clock
from shaftmate.solver.machine.integer_model import Apart, IntegerModel, Stage
from shaftmate.solver.machine.search import encoding, model, stages
from shaftmate.solver.machine.search.reduce import overcrowded


def spaced(seed, units, each, places, width):
    """Units whose options each cover `width` of the places, at random costs."""
    rng, count = np.random.default_rng(seed), units * each
    start, ids = rng.integers(0, places, count), np.arange(count)
    stage = Stage("cost", rng.integers(0, 100, count))
    constraints = (Apart(start, start + width),)
    return IntegerModel(
        np.ones(units, int), ids // each, ids, ids, (stage,), constraints
    ).in_order()


def least_by_trying_all(problem):
    start, end = (column.tolist() for column in problem.constraints[0])
    totals = [
        problem.stages[0].cost[list(choice)].sum()
        for choice in product(*np.split(problem.ids, problem.first_options[1:]))
        if all(end[a] <= start[b] or end[b] <= start[a] for a in choice for b in choice if a < b)
    ]
    return min(totals, default=None)


def test_the_compact_windows_and_the_count_of_room_agree_with_trying_all(monkeypatch):
    monkeypatch.setattr(encoding, "MOST_WINDOW_LITERALS", 0)
    crowded = feasible = 0
    for seed in range(60):
        problem = spaced(seed, units=4, each=4, places=20, width=2 + seed % 6)
        least = least_by_trying_all(problem)
        choice, proven, _ = model.solve(problem, problem.stages[0], None, Clock(60, Event()))
        assert proven
        assert (None if choice is None else problem.stages[0].value(choice)) == least
        if overcrowded(problem, problem.constraints[0]):
            assert least is None
            crowded += 1
        feasible += least is not None
    assert min(crowded, feasible) >= 10


def test_the_model_of_a_separation_grows_in_step_with_its_options():
    """Written out, these windows would hold about 2,000 × 1,000 literals."""
    problem, proto = (
        spaced(0, units=4, each=1500, places=6000, width=1000),
        cp_model.CpModel().proto,
    )
    encoding.SatModel(problem, proto)
    sizes = (
        len(c.linear.vars) if c.has_linear() else len(c.at_most_one.literals)
        for c in proto.constraints
    )
    assert sum(sizes) <= 4 * len(problem.unit)


def test_a_tight_packing_is_found_without_cp_sat(monkeypatch):
    """Unit n can have the places up to n, and prefers the lowest. Only place n each works."""
    unit, start = np.tril_indices(40)
    ids, constraints = np.arange(len(unit)), (Apart(start, start + 1),)
    stage = Stage("cost", start * unit)
    monkeypatch.delattr(model, "solve")
    problem = IntegerModel(np.ones(40, int), unit, ids, ids, (stage,), constraints)
    choice = stages._heuristic_build(problem, stage.cost, Clock(60, Event()))
    assert start[choice].tolist() == list(range(40))


@pytest.fixture(scope="module")
def covering():
    """The fewest models for this machine take CP-SAT to find."""
    rng, shafts = random.Random(1), range(10, 40)
    rows = [
        Coupling(model=f"M{n}", rated_torque=10, inertia=1 + n, bores=rng.sample(shafts, 7))
        for n in range(30)
    ]
    axes = [Axis(torque=1, driver_shaft=shaft) for shaft in shafts]
    return Machine(axes=axes, objective="models"), Catalog(rows)


def test_a_model_too_large_for_cp_sat_is_searched_in_part_and_never_proven(covering, monkeypatch):
    monkeypatch.setattr(model, "MOST_OPTIONS", 10)
    build = optimize(*covering)
    assert (build.status, build.stopped_by) == ("feasible", "size")
    assert "too large to search in full" in build.warnings[0]


def test_what_cp_sat_found_before_memory_ran_out_is_kept(covering, monkeypatch):
    fewest, solve = optimize(*covering).totals.models, cp_model.CpSolver.solve

    def solve_and_fail(*arguments):
        solve(*arguments)
        raise MemoryError("std::bad_alloc")

    monkeypatch.setattr(cp_model.CpSolver, "solve", solve_and_fail)
    build = optimize(*covering)
    assert (build.status, build.stopped_by, build.interrupted) == ("feasible", "memory", False)
    assert build.totals.models == fewest
    assert "ran out of memory" in build.warnings[0]


@pytest.mark.parametrize(
    ("place", "status"),
    [
        ("model.SatModel", "feasible"),
        ("stages._minimize", "feasible"),
        ("stages.reduced", "timeout"),
    ],
)
def test_memory_may_run_out_at_any_step(covering, monkeypatch, place, status):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(f"shaftmate.solver.machine.search.{place}", fail)
    build = optimize(*covering)
    assert (build.status, build.stopped_by) == (status, "memory")
    assert bool(build.bill) == (status == "feasible")


def priced(**prices):
    """The earlier rows have less inertia, so they win any tie in price."""
    return Catalog(
        Coupling(model=name, rated_torque=10, inertia=1 + at, price=price)
        for at, (name, price) in enumerate(prices.items())
    )


MANY = Axis(torque=1, quantity=1_000_000)


@pytest.mark.parametrize("limits", [{"max_models": 1}, {"max_total_inertia": 1e7}])
def test_one_huge_price_does_not_blur_the_others(limits):
    machine = Machine(axes=[MANY], objective="cost", limits=limits)
    build = optimize(machine, priced(Dear=0.18, Cheap=0.08, Slip=999_999_999_999))
    assert (build.status, build.totals.cost) == ("optimal", pytest.approx(80_000))


def test_a_huge_price_that_must_be_paid_does_not_blur_the_others():
    axes = [Axis(torque=1), Axis(torque=1, quantity=1_000_000, part="Slip")]
    catalog = priced(Dear=0.18, Cheap=0.08, Slip=999_999_999_999)
    build = optimize(Machine(axes=axes, objective="cost", limits={"max_models": 2}), catalog)
    assert (build.status, build.axes[0].candidate.model) == ("optimal", "Cheap")


def test_an_order_that_the_grid_cannot_prove_is_not_called_proven():
    catalog = priced(Dear=0.18, Fair=0.12, Cheap=0.08, Slip=999_999_999_999)
    build = optimize(MANY, catalog, objective="cost", enumerate=1, pareto="inertia")
    assert {other.status for other in (*build.alternatives, *build.pareto)} == {"feasible"}


def test_a_total_of_many_pieces_is_met_exactly():
    """Rounding 2/3 up, a million times over, would break a limit that is met exactly."""
    machine = Machine(axes=[MANY], limits={"max_total_cost": 2e6 / 3})
    assert optimize(machine, priced(Thirds=2 / 3)).status == "optimal"
