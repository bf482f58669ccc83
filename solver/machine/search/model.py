"""Running CP-SAT on an IntegerModel, within the time and the memory that there are."""

from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from ....catalog.arrays.array import Array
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
)
from .encoding import SatModel

SHORTLIST = 4  # options of each unit, to begin with
# These keep CP-SAT under 1 GB, and quick to stop.
MOST_OPTIONS = 50_000
MOST_SPACED_WITH_LP = 25_000  # options; under `apart`, the linear relaxation takes most memory


class Answer(NamedTuple):
    choice: Array | None
    proven: bool  # the choice is optimal, or if there is none, the model is infeasible
    bound: float = 0.0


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
    if len(model.unit) > max(MOST_OPTIONS, (SHORTLIST + 1) * model.units):
        # Search a part of the model. That may find a better choice, but it proves nothing.
        clock.causes.add("size")
        kept = model.ranks() < max(MOST_OPTIONS // model.units - 1, SHORTLIST)
        kept[[] if hint is None else hint] = True
        listed = np.flatnonzero(kept)
        stage = stage and stage._replace(cost=stage.cost[listed])
        hint = None if hint is None else np.searchsorted(listed, hint)
        choice = solve(model.take(listed), stage, hint, clock, most, effort, first).choice
        return Answer(None if choice is None else listed[choice], False)
    solver, latest = cp_model.CpSolver(), _LatestChoice(len(model.unit))
    parameters = solver.parameters
    parameters.num_workers = 1  # Several give varying answers.
    with_lp = len(model.unit) <= MOST_SPACED_WITH_LP or not model.all_of(Apart)
    parameters.linearization_level = 2 if with_lp else 0
    parameters.absolute_gap_limit = 0
    parameters.catch_sigint_signal = False  # Its handler swallows Ctrl-C.
    parameters.max_deterministic_time = effort
    parameters.stop_after_first_solution = first
    status = cp_model.UNKNOWN
    with clock.stopped_by_lack_of_memory():
        problem = cp_model.CpModel()
        written = SatModel(model, problem.proto)
        if stage:
            written.minimize(stage, most)
        if hint is not None:
            written.hint(hint)
        parameters.max_time_in_seconds = clock.left
        task = f"{stage.name if stage else 'any build'} over {len(model.unit):,} options"
        status = _run(solver, problem, latest, clock, task)
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the machine model: {solver.solution_info()}")
    if status == cp_model.INFEASIBLE:
        return Answer(None, True, np.inf)
    if status == cp_model.UNKNOWN:
        return Answer(latest.choice, False)
    choice = latest.read(solver.response_proto)
    return Answer(choice, status == cp_model.OPTIMAL, solver.best_objective_bound)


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


class _LatestChoice(cp_model.CpSolverSolutionCallback):
    """Keeps each solution as it is found, since a solver that runs out of memory returns none."""

    def __init__(self, options: int) -> None:
        super().__init__()
        self.options = options
        self.choice: Array | None = None

    def read(self, response: Any) -> Array:
        return np.flatnonzero(np.array(response.solution)[: self.options])

    def on_solution_callback(self) -> None:
        self.choice = self.read(self.response_proto)


def _run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    latest: _LatestChoice,
    clock: Clock,
    task: str,
) -> Any:
    """Run CP-SAT in a thread, so that this one can report progress and notice a cancel.

    Gives the solver's status, and raises whatever the solver raised.
    """
    with ThreadPoolExecutor(1) as pool:
        try:
            running = pool.submit(solver.solve, model, latest)
        except RuntimeError as error:  # There is no room for the thread's stack.
            raise MemoryError from error
        try:
            while not running.done() and clock.left:
                wait([running], 0.05)
                clock.report(f"searching for {task}")
        finally:
            while not running.done():
                solver.stop_search()
                wait([running], 0.05)
    return running.result()
