"""Best-first branch and bound, which minimizes one summed objective.

It branches on one value of a `distinct` limit at a time: either the value counts as in use, or no
unit takes it. Lagrangian bounds prune nodes and rule options out. A node at which no `distinct`
limit can be broken is a leaf, and goes to CP-SAT unless its bound settles it.
"""

import heapq
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ....catalog.arrays.array import Array
from ..clock import Clock
from ..integer_model import Distinct, IntegerModel, Stage, Uses, count_distinct
from .lagrangian import Multipliers, Relaxation, first_multipliers, stock_by_value
from .prices import bound_and_build
from .swaps import few_values

STEPS = 40  # subgradient steps in a round
ROOT_ROUNDS, NODE_ROUNDS = 40, 3
SMALLEST_STEP = 1e-3
NODE_STEP = 0.5
MOST_NODES = 2000  # after this many, CP-SAT gets the open nodes if they have FEW_OPTIONS
FEW_OPTIONS = 5000
POLISH = 0.3  # deterministic seconds that CP-SAT may spend on a promising set of values


class Node(NamedTuple):
    bound: float
    ids: Array  # its options
    forced: tuple[Array, ...]  # for each `distinct` limit, the values that count as in use
    multipliers: Multipliers | None = None


class BranchAndBound:
    """Looks for a choice that costs less than `upper`, and stops once one is within `target`.

    `incumbent` is the best choice found, and `upper` falls to its cost. The `distinct` limits are
    kept in order of how many values they have, so makers come before models.
    """

    def __init__(
        self, model: IntegerModel, stage: Stage, upper: int, clock: Clock, target: int = -1
    ) -> None:
        distincts = sorted(model.all_of(Distinct), key=lambda v: (count_distinct(v.value), -v.most))
        self.distincts = [
            Distinct(np.unique(value, return_inverse=True)[1], most) for value, most in distincts
        ]
        others = tuple(c for c in model.constraints if not isinstance(c, Distinct))
        ids = np.arange(len(model.unit))
        self.relaxed_model = replace(model, ids=ids, stages=(stage,), constraints=others)
        self.model = self.relaxed_model.adding(*self.distincts)
        self.cost, self.upper, self.clock, self.target = stage.cost, upper, clock, target
        self.incumbent: Array | None = None
        self._open: list[tuple[float, int, Node]] = []
        self._numbers, self._tried = count(), set[bytes]()
        # For each option, the least bound of a closed node that has it.
        self._lowest = np.full(len(ids), np.inf)
        self._unproven = np.inf  # the least bound of a node whose search ended without a proof

    def offer(self, choice: Array | None) -> None:
        """Make the choice the incumbent, if it is valid and better."""
        if choice is None or not self.model.holds(choice):
            return
        if (total := int(self.cost[choice].sum())) < self.upper + (self.incumbent is None):
            self.upper, self.incumbent = min(total, self.upper), choice

    def run(self) -> float:
        """Search until done or out of time, and return a lower bound on the cost of any choice."""
        forced = tuple(np.zeros(v.value.max() + 1, dtype=bool) for v in self.distincts)
        self._add(Node(0.0, self.relaxed_model.ids, forced))
        for number in count():
            if not self._open or not self.clock.left or self.upper <= self.target:
                break
            if self._open[0][0] > self.upper - 1:
                self._close(heapq.heappop(self._open)[2])
            elif number and not number % MOST_NODES and len(ids := self._left()) <= FEW_OPTIONS:
                bound, self._open = self._open[0][0], []
                self._by_cp_sat(self.model.take(ids), Node(bound, ids, forced))
            else:
                self._visit(heapq.heappop(self._open)[2])
        return min(self.upper, self._unproven, *(bound for bound, _, _ in self._open[:1]))

    def worth_keeping(self) -> Array:
        """A mask of the options that may be in a choice as cheap as the incumbent."""
        keep = self._lowest <= self.upper
        keep[self._left()] = True
        keep[[] if self.incumbent is None else self.incumbent] = True
        return keep

    def _left(self) -> Array:
        """The options that some open node still has."""
        left = np.zeros(len(self.cost), dtype=bool)
        for _, _, node in self._open:
            left[node.ids] = True
        return np.flatnonzero(left)

    def _add(self, node: Node) -> None:
        heapq.heappush(self._open, (node.bound, next(self._numbers), node))

    def _close(self, node: Node) -> None:
        self._lowest[node.ids] = np.minimum(self._lowest[node.ids], node.bound)

    def _visit(self, node: Node) -> None:
        """Tighten the node's bound and look for builds in it; then prune it or branch."""
        is_root = node.multipliers is None
        self.clock.report(f"searching, {len(self._open) + 1:,} branches open")
        duals, open_rate = None, None
        for _ in range(ROOT_ROUNDS if is_root else NODE_ROUNDS):
            node, binding = self._narrowed(node)
            model = self.relaxed_model.take(node.ids)
            if not model.serves_all:
                return
            if not binding:
                self._solve_leaf(model, node)
                return
            cost, at = model.stages[0].cost, binding[-1]
            distinct, forced = self.distincts[at].take(node.ids), node.forced[at]
            if model.all_of(Uses) and stock_by_value(model, distinct.value) is None:
                duals = bound_and_build(model, cost, self.clock)[0]
            relaxation = Relaxation(model, cost, distinct, forced, duals)
            start = node.multipliers or self._first_multipliers()
            multipliers, relaxed, open_rate = relaxation.maximize(start, self.upper, STEPS)
            opened = np.isin(distinct.value, relaxed.opened)
            if is_root:
                self._swap(node.ids, relaxed.charged, opened)
            else:
                self._try(node.ids[opened])
            to_take, to_close = relaxation.reduced_costs(multipliers.units, relaxed)
            forced = forced | (relaxed.bound + to_close > self.upper)
            node = Node(
                max(node.bound, relaxed.bound),
                node.ids[relaxed.bound + to_take <= self.upper],
                (*node.forced[:at], forced, *node.forced[at + 1 :]),
                multipliers,
            )
            if node.bound > self.upper - 1:
                self._close(node)
                return
            if multipliers.step < SMALLEST_STEP or not self.clock.left:
                break
        assert open_rate is not None
        self._branch(
            node._replace(multipliers=multipliers._replace(step=NODE_STEP)),
            at,
            open_rate,
            relaxed.savings,
        )

    def _narrowed(self, node: Node) -> tuple[Node, list[int]]:
        """Drop the unforced values of each `distinct` limit that forced values already fill.

        Gives that node, and the positions of the limits that its options could still violate.
        """
        ids = node.ids
        for (value, most), forced in zip(self.distincts, node.forced, strict=True):
            ids = ids[forced[value[ids]]] if forced.sum() >= most else ids
        binding = [at for at, distinct in enumerate(self.distincts) if not distinct.holds(ids)]
        return node._replace(ids=ids), binding

    def _branch(self, node: Node, finest: int, open_rate: Array, savings: Array) -> None:
        """Add two children: one forces a value into use, and the other forbids it.

        Branch on the limit with the fewest values that the relaxation violates. Among its values,
        take the most fractional one, weighted by its savings. `open_rate` and `savings` are for the
        values of the relaxed limit, whose position is `finest`.
        """
        narrowed, binding = self._narrowed(node)
        ids, fine = narrowed.ids, self.distincts[finest].value[narrowed.ids]
        if not binding:
            self._add(narrowed)
            return
        used = ids[open_rate[fine] > 0]
        for at in binding:
            value, forced = self.distincts[at].value, node.forced[at]
            crowded = (
                count_distinct(np.append(value[used], np.flatnonzero(forced)))
                > self.distincts[at].most
            )
            if crowded or at == binding[-1]:
                break
        fractional = (
            np.minimum(open_rate, 1 - open_rate) + 0.01 * open_rate if at == finest else open_rate
        )
        weight = np.full(len(forced), -1.0)
        np.maximum.at(weight, value[ids], (fractional * savings)[fine])
        chosen = np.where(forced, -1, weight).argmax()
        forced = forced | (np.arange(len(forced)) == chosen)
        self._add(narrowed._replace(forced=(*node.forced[:at], forced, *node.forced[at + 1 :])))
        self._add(narrowed._replace(ids=ids[value[ids] != chosen]))

    def _first_multipliers(self) -> Multipliers:
        """Start from the incumbent's costs, and the totals' prices among the values it uses."""
        choice = (
            self.relaxed_model.cheapest(self.cost) if self.incumbent is None else self.incumbent
        )
        value = self.distincts[-1].value
        part = self.relaxed_model.take(np.isin(value, value[choice]))
        priced = bound_and_build(part, part.stages[0].cost, self.clock)[0]
        totals = priced.prices * (priced.bound <= self.upper)
        return first_multipliers(self.relaxed_model, self.cost, choice, totals)

    def _swap(self, ids: Array, charged: Array, start: Array) -> None:
        """Look for a build by local search, starting from the values of the options in `start`."""
        if self._is_new(ids[start], b"start"):
            self._try(ids[few_values(self.model.take(ids), charged, start, self.clock)], POLISH)

    def _is_new(self, ids: Array, purpose: bytes) -> bool:
        """Whether this set of values has not been tried for this purpose. Marks it as tried."""
        key = purpose + np.unique(self.distincts[-1].value[ids]).tobytes()
        new = key not in self._tried
        self._tried.add(key)
        return new

    def _try(self, ids: Array, effort: float = 0.0) -> None:
        """Look for a build among those options, if they meet every `distinct` limit.

        Where the heuristic finds none, CP-SAT gets `effort` deterministic seconds.
        """
        model = self.relaxed_model.take(ids)
        cost = model.stages[0].cost
        if not model.serves_all or not all(distinct.holds(ids) for distinct in self.distincts):
            return
        if np.minimum.reduceat(cost, model.first_options).sum() >= self.upper:
            return
        if self._is_new(ids, b"try"):
            priced, choice = bound_and_build(model, cost, self.clock)
            self.offer(None if choice is None else ids[choice])
            if effort and choice is None and priced.bound <= self.upper - 1:
                from .model import solve

                part = model.take(priced.bound + priced.reduced_cost <= self.upper)
                found = solve(part, part.stages[0], None, self.clock, effort=effort).choice
                self.offer(None if found is None else part.ids[found])

    def _solve_leaf(self, model: IntegerModel, node: Node) -> None:
        """Solve a node at which no `distinct` limit can be violated."""
        priced, choice = bound_and_build(model, model.stages[0].cost, self.clock)
        self.offer(None if choice is None else model.ids[choice])
        model = model.take(priced.bound + priced.reduced_cost <= self.upper)
        node = node._replace(bound=max(node.bound, priced.bound), ids=model.ids)
        if node.bound > self.upper - 1:
            self._close(node)
        elif self.upper <= self.target:
            self._add(node)
        else:
            self._by_cp_sat(model, node)

    def _by_cp_sat(self, model: IntegerModel, node: Node) -> None:
        from .model import solve_by_shortlists

        known = self.incumbent is not None and np.isin(self.incumbent, model.ids).all()
        hint = model.find(self.incumbent) if known and self.incumbent is not None else None
        answer = solve_by_shortlists(model, hint, self.upper, self.clock, first=self.target >= 0)
        self.offer(None if answer.choice is None else model.ids[answer.choice])
        bound = max(node.bound, answer.bound)
        self._close(node._replace(bound=bound))
        if not answer.proven:
            self._unproven = min(self._unproven, bound)
