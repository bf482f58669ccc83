"""Machines small enough to solve by trying every build, and that naive solver."""

import math
from collections import Counter
from functools import lru_cache
from itertools import combinations, product

from hypothesis import strategies as st

from shaftmate import Axis, Catalog, Coupling, Machine, select

OBJECTIVES = (
    *("inertia", "size", "diameter", "length", "mass", "cost", "stiffness"),
    *("models", "relative_inertia"),
)


def mostly(*values):
    """Few values make ties, and a rare None makes missing figures."""
    return st.sampled_from([*values, *values, *values, None])


@st.composite
def catalogs(draw):
    """Inertias run over ten orders of magnitude."""
    rows = []
    for number in range(draw(st.integers(2, 6))):
        torque = draw(st.sampled_from([10, 20, 40, 40]))
        smallest = draw(st.sampled_from([5, 5, 5, 10, 14]))
        rows.append(
            Coupling(
                model=f"M{number}",
                maker=draw(mostly("P", "Q", "R")),
                rated_torque=torque,
                bore_min=smallest,
                bore_max=smallest + draw(st.sampled_from([5, 15, 15])),
                inertia=draw(mostly(1.1e-8, 1.2e-8, 1e-5, 2e-5, 3e-5, 3.01e-4, 53.9, 120.5)),
                mass=draw(mostly(0.1, 0.2, 0.3, 0.7, 1402)),
                diameter=draw(mostly(40, 50, 63.5)),
                length=draw(mostly(40, 62.5, 78.2)),
                stiffness=draw(mostly(900, 8000, 8100, 2.021e8)),
                price=draw(mostly(0, 10, 19.99, 30, 55.5)),
                stock=draw(st.sampled_from([None] * 8 + [0, 1, 2, 3])),
            )
        )
    return Catalog(rows)


@lru_cache(maxsize=64)
def passing(axis, catalog):
    """The axis's parts that pass, best first."""
    found = select(axis, catalog, all=True).axes[0].candidates
    return [part for part in found if axis.part in (None, part.model)]


@st.composite
def machines(draw):
    """A catalog and a machine. Totals are limited at or near those of some build."""
    catalog = draw(catalogs())
    axes = [
        Axis(
            name=f"a{number}",
            torque=draw(st.sampled_from([5, 5, 15, 30])),
            service_factor=1,
            driver_shaft=draw(st.sampled_from([None, 10, 10, 14, 19])),
            quantity=draw(st.sampled_from([1, 1, 2, 3])),
            motor_inertia=draw(st.sampled_from([1e-4, 3e-4, 7e-4])),
            load_inertia=draw(st.sampled_from([1e-3, 2e-3])),
            part=draw(st.sampled_from([None] * 12 + ["M0", "M1"])),
        )
        for number in range(draw(st.integers(1, 4)))
    ]
    limits = {
        "max_models": draw(st.sampled_from([None, 1, 2, 2, 3])),
        "max_makers": draw(st.sampled_from([None, None, None, 1, 2])),
        "min_frequency_separation": draw(st.sampled_from([None] * 5 + [1, 60, 300])),
    }
    pairs = list(combinations([axis.name for axis in axes], 2))
    if pairs and draw(st.booleans()):
        limits["same_model"] = draw(st.lists(st.sampled_from(pairs), max_size=2))
    domains = [passing(axis, catalog) for axis in axes]
    if all(domains):
        for name, figure in TOTALS.items():
            build = [draw(st.sampled_from(domain)) for domain in domains]
            factor = draw(st.sampled_from([None] * 5 + [1, 1, 0.999]))
            if factor and (needed := _total(axes, build, figure)):
                limits[name] = needed * factor
    objective = draw(st.lists(st.sampled_from(OBJECTIVES), min_size=1, max_size=3, unique=True))
    return Machine(axes=axes, limits=limits, objective=objective), catalog


TOTALS = {"max_total_inertia": "inertia", "max_total_mass": "mass", "max_total_cost": "price"}


def _total(axes, build, figure):
    values = [getattr(part, figure) for part in build]
    if None in values:
        return None
    return math.fsum(axis.quantity * value for axis, value in zip(axes, values, strict=True))


def meets_limits(machine, catalog, build):
    limits, axes = machine.limits, machine.axes
    model_of = {axis.name: part.model for axis, part in zip(axes, build, strict=True)}
    makers = {part.maker for part in build}
    used = Counter()
    for axis, part in zip(axes, build, strict=True):
        used[part.model] += axis.quantity
    if limits.max_models and len(used) > limits.max_models:
        return False
    if limits.max_makers and ("" in makers or len(makers) > limits.max_makers):
        return False
    if any(len({model_of[name] for name in group}) > 1 for group in limits.same_model):
        return False
    if any(catalog[m].stock is not None and n > catalog[m].stock for m, n in used.items()):
        return False
    for name, figure in TOTALS.items():
        limit, total = getattr(limits, name), _total(axes, build, figure)
        if limit is not None and (total is None or total > limit * (1 + 5e-10)):
            return False
    apart = limits.min_frequency_separation
    return not apart or all(
        a.frequency and b.frequency and abs(a.frequency - b.frequency) >= apart
        for a, b in combinations(build, 2)
    )


def every_valid_build(machine, catalog):
    domains = [passing(axis, catalog) for axis in machine.axes]
    return [build for build in product(*domains) if meets_limits(machine, catalog, build)]


def _figure(objective, axis, part):
    if objective == "size":
        return part.diameter and part.length and part.diameter**2 * part.length
    if objective == "relative_inertia":
        return part.inertia and part.inertia / axis.motor_inertia
    if objective == "stiffness":
        return part.stiffness and -part.stiffness
    return getattr(part, "price" if objective == "cost" else objective)


def score(machine, build):
    """Less is better: for each objective the parts that lack its figure, then its total."""
    found = []
    for objective in (*machine.objective, "inertia"):
        if objective == "models":
            found.append(len({part.model for part in build}))
            continue
        figures = [
            (a.quantity, _figure(objective, a, p)) for a, p in zip(machine.axes, build, strict=True)
        ]
        found.append(sum(count for count, figure in figures if figure is None))
        found.append(float(f"{math.fsum(count * (figure or 0) for count, figure in figures):.13g}"))
    return found
