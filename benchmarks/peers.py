"""What shaftmate is measured against. Each reads the same files, and prints one line of JSON.

    python benchmarks/peers.py highs|row-by-row|select MACHINE [--catalog FILE] [--time-limit S]

HiGHS gets the passing options from shaftmate's own rules, so only the solving differs.
"""

import argparse
import json
import sys
from pathlib import Path

import numpy as np

import shaftmate
from shaftmate.rules.drive.torques import Drive, Drives
from shaftmate.rules.evaluate import PASS
from shaftmate.rules.limits import in_force
from shaftmate.solver.machine.options import Unsuited, gather
from shaftmate.solver.ranking.offers import Offers
from shaftmate.solver.ranking.ranker import Ranker

# Figures go to HiGHS in these units, so that the smallest stand clear of its tolerances.
SCALES = {"inertia": 1e6, "cost": 1.0}


class Textbook:
    """A Boolean x for each option, Σx = 1 for each axis, and the usual rows for each limit."""

    def __init__(self, options, limits):
        import highspy

        self.solver, self.options, self.in_use = highspy.Highs(), options, {}
        self.solver.silent()
        self.x = self.booleans(len(options.axis))
        for own in np.split(self.x, options.starts[1:-1]):
            self.row(own, np.ones(len(own)), 1, least=1)
        for limit in limits:
            figures = options.figures(limit)
            if limit.form != "uses":
                self.forbid(self.x[np.isnan(figures)])
            getattr(self, limit.form)(figures, limit)

    def booleans(self, count):
        columns = self.solver.getNumCol() + np.arange(count)
        self.solver.addVars(count, np.zeros(count), np.ones(count))
        self.solver.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
        return columns

    def row(self, columns, weights, most, least=-np.inf):
        self.solver.addRow(least, most, len(columns), columns, weights)

    def forbid(self, columns):
        self.solver.changeColsBounds(len(columns), columns, columns * 0.0, columns * 0.0)

    def total(self, figures, limit):
        self.row(self.x, np.nan_to_num(figures) * self.options.quantity, limit.value)

    def distinct(self, figures, limit):
        """A Boolean y for each value, x ≤ y for each option, and Σy ≤ the limit."""
        values, value = np.unique(figures, return_inverse=True)
        y, count = self.booleans(len(values)), len(self.x)
        self.in_use[limit.objective] = y[value]
        pairs, signs = np.column_stack([self.x, y[value]]).ravel(), np.tile([1.0, -1.0], count)
        lows, highs = np.full(count, -np.inf), np.zeros(count)
        self.solver.addRows(count, lows, highs, 2 * count, 2 * self.x, pairs, signs)
        self.row(y, np.ones(len(y)), limit.value)

    def uses(self, figures, limit):
        """Under a cap on models, the stronger row of facility location: Σqx ≤ stock × y."""
        for row in np.unique(self.options.row[~np.isnan(figures)]):
            own = self.x[self.options.row == row]
            needs, stock = self.options.quantity[own].astype(float), figures[own[0]]
            if "models" in self.in_use:
                self.row(np.append(own, self.in_use["models"][own[0]]), np.append(needs, -stock), 0)
            else:
                self.row(own, needs, stock)

    def apart(self, figures, limit):
        """At most one option in each widest window that is narrower than the limit."""
        order = np.argsort(figures)[: np.count_nonzero(~np.isnan(figures))]
        ends = np.searchsorted(figures[order], figures[order] + limit.value)
        for start in np.flatnonzero(np.diff(ends, prepend=0)):
            self.row(order[start : ends[start]], np.ones(ends[start] - start), 1)


def highs(machine, catalog, seconds):
    (objective,) = machine.objective
    ranker = Ranker(catalog, shaftmate.RULES, machine.objective, Offers(catalog))
    limits = in_force(machine.limits, machine.axes, catalog, ())
    options = gather(ranker, machine.axes, allow_unverified=False, traded=limits)
    # shaftmate takes these only where it must, and these machines never need one.
    avoided = np.isnan(options.figures(objective)) | (options.figures(Unsuited(objective)) > 0)
    options = options.take(~avoided)
    model = Textbook(options, limits)
    cost = options.figures(objective) * options.quantity * SCALES[objective]
    model.solver.changeColsCost(len(cost), model.x, cost)
    model.solver.setOptionValue("time_limit", seconds)
    model.solver.setOptionValue("mip_rel_gap", 0.0)
    model.solver.run()
    info, ending = model.solver.getInfo(), model.solver.getModelStatus().name
    if not np.isfinite(info.objective_function_value) or ending == "kInfeasible":
        return {"status": "infeasible" if ending == "kInfeasible" else "timeout"}
    value = info.objective_function_value / SCALES[objective]
    status = "optimal" if ending == "kOptimal" else "feasible"
    return {"status": status, "value": value, "gap": info.mip_gap}


def row_by_row(machine, catalog, _):
    """The tests' plain checker on every axis and row. It only gives verdicts, and ranks nothing."""
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
    from plain_checker import verdict

    return {"passes": sum(verdict(a, row) == "pass" for a in machine.axes for row in catalog)}


def select(machine, catalog, _):
    """shaftmate's own select through the Python API, with every result held in memory."""
    return {"passes": sum(a.counts["pass"] for a in shaftmate.select(machine, catalog).axes)}


def bare_verdicts(machine, catalog, _):
    """Every part's verdict on every axis, with nothing ranked, explained or printed."""
    ranker = Ranker(catalog, shaftmate.RULES, machine.objective, Offers(catalog))
    grids = ranker.grids(Drives([Drive(axis) for axis in machine.axes]))
    return {"passes": sum(int((ranker.verdicts(grid) == PASS).sum()) for grid in grids)}


if __name__ == "__main__":
    peers = {"highs": highs, "row-by-row": row_by_row, "select": select, "verdicts": bare_verdicts}
    parser = argparse.ArgumentParser()
    parser.add_argument("peer", choices=peers)
    parser.add_argument("machine")
    parser.add_argument("--catalog", action="append", default=[])
    parser.add_argument("--no-builtin", action="store_true")
    parser.add_argument("--time-limit", type=float, default=60)
    asked = parser.parse_args()
    rows = shaftmate.load_catalog(*asked.catalog, builtin=not asked.no_builtin)
    machine = shaftmate.read_machine(asked.machine)
    print(json.dumps(peers[asked.peer](machine, rows, asked.time_limit)))
