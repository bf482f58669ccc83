"""The CP-SAT model: a Boolean for each option, and one for each counted value in use."""

from collections.abc import Iterator
from dataclasses import replace
from threading import Thread
from typing import Any, NamedTuple, assert_never

import numpy as np

# The layer below cp_model, which would import pandas and take longer than most searches do.
from ortools.sat.python import cp_model_helper as sat

from ....catalog.steps import Array
from ..clock import Clock
from ..integer_model import (
    Apart,
    Constraint,
    Distinct,
    IntegerModel,
    Shared,
    Stage,
    Total,
    Uses,
    run_starts,
)

# Presolve is only sound while the coefficients of one constraint add up to less than this.
SAFE_SUM = 2**31
SHORTLIST = 4


class Answer(NamedTuple):
    choice: Array | None
    proven: bool  # optimal, or with no choice, infeasible
    bound: float = 0.0


def _grouped(keys: Array, items: Array) -> Iterator[Array]:
    """Split the items into one array for each key."""
    order = np.argsort(keys, kind="stable")
    return iter(np.split(items[order], run_starts(keys[order])[1:]) if len(keys) else ())


class SatModel:
    """Variable n says that option n is taken. The literal ~n is its negation."""

    def __init__(self, model: IntegerModel) -> None:
        self.model, self.proto = model, sat.CpModelProto()
        self.takes = self.variables(len(model.unit))
        for options in _grouped(model.unit, self.takes):
            self.add().exactly_one.literals.extend(options.tolist())
        for constraint in model.constraints:
            self.guarantee(constraint)

    def add(self) -> Any:
        return self.proto.constraints.add()

    def variables(self, count: int, most: int = 1) -> Array:
        variables = self.proto.variables
        for _ in range(count):
            variables.add().domain.extend((0, most))
        return np.arange(len(variables) - count, len(variables))

    def guarantee(self, constraint: Constraint) -> None:
        """Write one constraint of the IntegerModel into the CP-SAT model."""
        match constraint:
            case Total(use, most):
                self.at_most(self.takes, use, most)
            case Distinct(value, most):
                in_use = self.in_use(self.takes, value)
                self.linear(in_use, np.ones_like(in_use), most)
            case Shared(group, value):
                for options in _grouped(group[group >= 0], self.takes[group >= 0]):
                    in_use = self.in_use(options, value[options])
                    self.add().at_most_one.literals.extend(in_use.tolist())
            case Apart(start, end):
                order = np.argsort(start, kind="stable")
                ends = np.unique(end)
                lows, highs = np.searchsorted(end[order], ends), np.searchsorted(start[order], ends)
                for at in run_starts(highs).tolist():
                    self.add().at_most_one.literals.extend(order[lows[at] : highs[at]].tolist())
            case Uses(row, need, have):
                for options in _grouped(row[need > 0], self.takes[need > 0]):
                    self.at_most(options, need[options], int(have[row[options[0]]]))
            case _:
                assert_never(constraint)

    def in_use(self, options: Array, values: Array) -> Array:
        """A Boolean for each of the values, which is true if one of its options is taken."""
        distinct, value = np.unique(values, return_inverse=True)
        in_use = self.variables(len(distinct))
        cells = self.model.unit[options] * len(distinct) + value
        for cell in _grouped(cells, np.column_stack([options, ~in_use[value]])):
            self.add().at_most_one.literals.extend([*cell[:, 0].tolist(), int(cell[0, 1])])
        return in_use

    def linear(self, variables: Array, weights: Array, most: int) -> None:
        linear = self.add().linear
        linear.vars.extend(variables[weights != 0].tolist())
        linear.coeffs.extend(weights[weights != 0].tolist())
        linear.domain.extend((-(2**62), most))

    def at_most(self, variables: Array, weights: Array, most: int) -> None:
        """An exact Σ weight ≤ most, in digits with carries where the weights are too large."""
        base = 2 ** max(
            1, (SAFE_SUM // 4 // max(1, int(np.count_nonzero(weights)))).bit_length() - 1
        )
        while weights.sum(dtype=float) > SAFE_SUM / 2:
            count = len(variables)
            variables = np.append(variables, self.variables(1, self.model.units + 1))
            self.linear(variables, np.append(weights % base, -base), most % base)
            weights, most = np.append(weights[:count] // base, 1), most // base
        self.linear(variables, weights, most)

    def minimize(self, stage: Stage, most: int | None) -> None:
        variables = self.in_use(self.takes, stage.cost) if stage.counts else self.takes
        weights = np.ones_like(variables) if stage.counts else stage.cost
        self.proto.objective.vars.extend(variables[weights != 0].tolist())
        self.proto.objective.coeffs.extend(weights[weights != 0].tolist())
        if most is not None:
            self.proto.objective.domain.extend((0, most))

    def hint(self, choice: Array) -> None:
        self.proto.solution_hint.vars.extend(self.takes.tolist())
        self.proto.solution_hint.values.extend(np.isin(self.takes, choice).astype(int).tolist())


def solve(
    model: IntegerModel,
    stage: Stage | None,
    hint: Array | None,
    clock: Clock,
    most: int | None = None,
    effort: float = np.inf,
    first: bool = False,
) -> Answer:
    """Minimize one stage to `most` or less, or with None find any choice that holds.

    `effort` is in CP-SAT's deterministic seconds. `first` stops at the first choice found.
    """
    if not clock.left:
        return Answer(None, False)
    written = SatModel(model)
    if stage:
        written.minimize(stage, most)
    if hint is not None:
        written.hint(hint)
    parameters = sat.SatParameters()
    parameters.num_workers = 1  # Several give varying answers.
    parameters.linearization_level = 2
    parameters.absolute_gap_limit = 0
    parameters.catch_sigint_signal = False  # Its handler swallows Ctrl-C.
    parameters.max_time_in_seconds, parameters.max_deterministic_time = clock.left, effort
    parameters.stop_after_first_solution = first
    task = f"{stage.name if stage else 'any build'} over {len(model.unit):,} options"
    response, status = _run(written.proto, parameters, clock, task), sat.CpSolverStatus
    if response.status == status.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the machine model: {response.solution_info}")
    if response.status == status.INFEASIBLE:
        return Answer(None, True, np.inf)
    if response.status == status.UNKNOWN:
        return Answer(None, False)
    choice = np.flatnonzero(np.array(response.solution)[: len(model.unit)])
    return Answer(choice, response.status == status.OPTIMAL, response.best_objective_bound)


def solve_by_shortlists(
    model: IntegerModel, hint: Array | None, most: int, clock: Clock, first: bool
) -> Answer:
    """Minimize the model's only stage to `most` or less, adding options as they are needed.

    Each unit gets its few cheapest options, and one stand-in for all the rest, which is as cheap as
    any of them and conflicts with nothing. That is a relaxation, so an optimum that uses no stand-
    in is the true optimum. A unit that takes its stand-in gets a longer list.
    """
    cost = model.stages[0].cost
    forms = set(map(type, model.constraints))
    if not forms & {Apart, Uses} or forms & {Distinct, Shared}:
        return solve(model, model.stages[0], hint, clock, most, first=first)
    order = np.lexsort((cost, model.unit))
    place = np.empty_like(order)
    place[order] = np.arange(len(order)) - model.first_options[model.unit]
    length = SHORTLIST + (np.zeros(model.units, dtype=int) if hint is None else place[hint])
    bound = 0.0
    while True:
        rest = place >= length[model.unit]
        listed = np.flatnonzero(place <= length[model.unit])
        relaxed = _with_stand_ins(model, rest).take(listed)
        start = None if hint is None else np.searchsorted(listed, hint)
        choice, proven, reached = solve(relaxed, relaxed.stages[0], start, clock, most, first=first)
        bound = max(bound, reached)
        if choice is None:
            return Answer(None, proven, bound)
        if not (short := rest[listed[choice]]).any():
            return Answer(listed[choice], proven, bound)
        length = np.where(short, 2 * length + SHORTLIST, length)


def _with_stand_ins(model: IntegerModel, rest: Array) -> IntegerModel:
    """The model in which the options of the mask `rest` conflict with no other option."""

    def loosened(constraint: Constraint) -> Constraint:
        match constraint:
            case Total(use, most):
                least = np.minimum.reduceat(np.where(rest, use, use.max()), model.first_options)
                return Total(np.where(rest, least[model.unit], use), most)
            case Apart(start, end):
                own = end.max() + model.unit
                return Apart(np.where(rest, own, start), np.where(rest, own + 1, end))
            case Uses(row, need, have):
                return Uses(row, need * ~rest, have)
        raise TypeError(f"{type(constraint).__name__} has no stand-in")

    return replace(model, constraints=tuple(map(loosened, model.constraints)))


def _run(
    proto: sat.CpModelProto, parameters: sat.SatParameters, clock: Clock, task: str
) -> sat.CpSolverResponse:
    """Run CP-SAT in a thread, so that this one can report progress and notice a cancel."""
    solver: Any = sat.SolveWrapper()
    solver.set_parameters(parameters)
    responses: list[sat.CpSolverResponse] = []
    thread = Thread(target=lambda: responses.append(solver.solve(proto)), daemon=True)
    thread.start()
    try:
        while thread.is_alive() and clock.left:
            thread.join(0.05)
            clock.report(f"searching for {task}")
    finally:
        while thread.is_alive():
            solver.stop_search()
            thread.join(0.05)
    return responses[0]
