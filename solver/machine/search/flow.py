"""Stock as a minimum-cost flow: pieces go from units to rows, and a unit may be split."""

from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from ....catalog.arrays.array import Array
from ..integer_model import IntegerModel, Uses


class Flow(NamedTuple):
    pieces: Array  # how many pieces each option gets
    duals: Array  # the shadow price of one piece of each row
    cost: float  # of the whole flow


def cheapest_flow(model: IntegerModel, cost: Array, stock: Uses, unserved: float) -> Flow:
    """Assign every unit's pieces to rows at least cost, within the stock.

    A piece that finds no row costs `unserved`.
    """
    rows, node = np.unique(np.where(stock.need > 0, stock.row, -1), return_inverse=True)
    units, count, sink = np.arange(model.units), len(node), model.units + len(rows)
    supply = model.pieces
    plenty = int(supply.sum())
    # A power of two keeps whole costs exact. The solver multiplies them by the number of nodes.
    scale = 2.0 ** np.floor(np.log2(min(2**50, 2**58 / sink) / unserved))
    each = np.rint(cost / supply[model.unit] * scale).astype(np.int64)
    lost = np.full(model.units, int(unserved * scale))

    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(
        np.concatenate([model.unit, units, model.units + np.arange(len(rows))]),
        np.concatenate([model.units + node, np.full(model.units + len(rows), sink)]),
        np.concatenate([supply[model.unit], supply, np.where(rows < 0, plenty, stock.have[rows])]),
        np.concatenate([each, lost, rows * 0]),
    )
    solver.set_nodes_supplies(np.append(units, sink), np.append(supply, -plenty))
    if (status := solver.solve()) != solver.OPTIMAL:
        raise RuntimeError(f"the flow of stock ended as {status}")
    pieces, short = np.split(solver.flows(arcs[: count + model.units]), [count])

    # The solver gives no duals. Longest paths give the least ones that make its flow optimal.
    dual, used = np.zeros(len(rows), dtype=np.int64), np.flatnonzero(pieces)
    for _ in range(len(rows) + 1):
        paid = np.where(short > 0, lost, 0)
        np.maximum.at(paid, model.unit[used], each[used] + dual[node[used]])
        needed = paid[model.unit] - each
        if not len(rising := np.flatnonzero(needed > dual[node])):
            break
        np.maximum.at(dual, node[rising], needed[rising])
    duals = np.zeros(len(stock.have))
    duals[rows[rows >= 0]] = dual[rows >= 0] / scale
    total = (cost * pieces / supply[model.unit]).sum() + unserved * short.sum()
    return Flow(pieces, duals, float(total))
