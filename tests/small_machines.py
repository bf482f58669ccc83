"""Machines small enough to solve by trying every build, and that naive solver."""

import math
import random
from collections import Counter
from functools import lru_cache
from itertools import combinations, product

from hypothesis import strategies as st

from shaftmate import Axis, Catalog, Coupling, Machine, check, load_catalog, select
from shaftmate.catalog.ordering.pieces import Piece

OBJECTIVES = (
    *("inertia", "size", "diameter", "length", "mass", "cost", "stiffness"),
    *("models", "relative_inertia"),
)
KEYED_HUBS = {"A4-20": "NYZ", "A4-25": "NZ"}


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


@lru_cache(maxsize=256)
def passing(axis, catalog):
    """Each way to order a part that `check` passes on the axis."""
    if not any(row.hub_set for row in catalog.rows):
        found = select(axis, catalog, all=True).axes[0].candidates
        return [part for part in found if axis.part in (None, part.model)]
    codes = ["M0"] * (axis.part is None)
    bores = f"{axis.driver_shaft:g}K / {axis.driven_shaft:g}K"
    for model, hubs in KEYED_HUBS.items():
        if axis.part in (None, model):
            codes += [f"{model.replace('-', ' ')} {a}{b} {bores}" for a, b in product(hubs, hubs)]
    axes = [Axis(**axis.stated() | {"name": code, "part": code}) for code in codes]
    checked = [result.candidate for result in check(axes, catalog).axes]
    return [part for part in checked if part.verdict == "pass"]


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
    return draw(_limited(axes, catalog, [1, 60, 300], OBJECTIVES))


@st.composite
def machines_with_hubs(draw):
    """Two of Daido's sizes with every pair of their short keyed hubs, beside a row with one."""
    rows = [
        load_catalog()[model].amended(
            {"price": draw(st.sampled_from([90, 120])), "stock": draw(mostly(1, 9, 9))}, "a test"
        )
        for model in KEYED_HUBS
    ]
    other = {"rated_torque": 300, "inertia": 0.003, "mass": 1, "stiffness": 1e5, "price": 200}
    catalog = Catalog(
        [*rows, Coupling(model="M0", maker="P", bores=[22, 40], fixing="key", **other)]
    )
    axes = [
        Axis(
            name=f"a{number}",
            torque=26,
            fixing="key",
            driver_shaft=(shaft := draw(st.sampled_from([22, 22, 40]))),
            driven_shaft=shaft,
            quantity=draw(st.sampled_from([1, 1, 2])),
            motor_inertia=0.002,
            load_inertia=0.002,
            part=draw(st.sampled_from([None, "A4-20", "A4-20"])),
        )
        for number in range(draw(st.integers(2, 3)))
    ]
    return draw(
        _limited(axes, catalog, [3, 10, 10, 25, 400], ("inertia", "mass", "cost", "length"))
    )


@st.composite
def machines_that_branch(draw):
    """Six axes, one for each pair of four light rows, and a heavy row that fits them all.

    Half of each light row would serve every axis, but whole ones take three. So under a limit on
    models the relaxation is fractional, and only branching proves a build.
    """
    rng = random.Random(draw(st.integers(0, 2**32)))
    pairs = dict(enumerate(combinations(range(4), 2), start=10))  # by shaft
    rows = [
        Coupling(
            model=f"M{number}",
            maker=rng.choice("PQR"),
            rated_torque=10,
            bores=[shaft for shaft, pair in pairs.items() if number in (*pair, 4)],
            inertia=rng.randint(10, 19) * (3 if number == 4 else 1),
            mass=rng.randint(10, 19) * (3 if number == 4 else 1),
            price=rng.randint(10, 19) * (3 if number == 4 else 1),
            stock=rng.choice([None, None, None, 3, 4]) if number < 4 else None,
        )
        for number in range(5)
    ]
    axes = [
        Axis(name=f"a{shaft}", torque=1, driver_shaft=shaft, quantity=rng.choice([1, 1, 2]))
        for shaft in pairs
    ]
    limits = {
        "max_models": rng.choice([2, 2, 3]),
        "max_makers": rng.choice([None, None, 2]),
        "max_total_cost": rng.choice([None, None, rng.randint(170, 260)]),
    }
    objective = rng.sample(["inertia", "mass", "cost"], rng.randint(1, 2))
    return Machine(axes=axes, limits=limits, objective=objective), Catalog(rows)


@st.composite
def machines_with_spares(draw):
    """A row named like M1-b takes the element b, and one with no letter is its own spare."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    rows = []
    for number in range(5):
        element = rng.choice(["a", "a", "b", "b", "c", ""])
        row = Coupling(
            model=f"M{number}-{element}",
            maker=rng.choice("PPPQ"),
            rated_torque=10,
            bores=rng.sample(range(10, 14), rng.randint(2, 3)),
            inertia=rng.randint(10, 30),
            mass=rng.randint(10, 30),
        )
        pieces = (Piece(kind="element", code=element),) if element else ()
        rows.append(row.model_copy(update={"pieces": pieces}))
    axes = [
        Axis(name=f"a{shaft}", torque=1, driver_shaft=shaft, quantity=rng.choice([1, 1, 2]))
        for shaft in range(10, 14)
    ]
    limits = {"max_elements": rng.choice([1, 2, 2]), "max_models": rng.choice([None, None, 2, 3])}
    objective = rng.choice(["inertia", "mass", "models"])
    return Machine(axes=axes, limits=limits, objective=objective), Catalog(rows)


def count_elements(parts):
    """In a catalog of machines_with_spares."""
    return len({(part.maker, part.model.partition("-")[2] or part.model) for part in parts})


@st.composite
def _limited(draw, axes, catalog, separations, objectives):
    limits = {
        "max_models": draw(st.sampled_from([None, 1, 2, 2, 3])),
        "max_makers": draw(st.sampled_from([None, None, None, 1, 2])),
        "min_frequency_separation": draw(st.sampled_from([None] * 5 + separations)),
    }
    pairs = list(combinations([axis.name for axis in axes], 2))
    if pairs and draw(st.booleans()):
        limits["same_model"] = draw(st.lists(st.sampled_from(pairs), max_size=2))
    domains = [passing(axis, catalog) for axis in axes]
    if all(domains):
        for name, figure in TOTALS.items():
            build = [draw(st.sampled_from(domain)) for domain in domains]
            factor = draw(st.sampled_from([None] * 5 + [1, 1, 0.999]))
            if factor and (needed := _total(zip(axes, build, strict=True), figure)):
                limits[name] = needed * factor
    objective = draw(st.lists(st.sampled_from(objectives), min_size=1, max_size=3, unique=True))
    return Machine(axes=axes, limits=limits, objective=objective), catalog


TOTALS = {"max_total_inertia": "inertia", "max_total_mass": "mass", "max_total_cost": "price"}


def _total(pairs, figure):
    counted = [(axis.quantity, getattr(part, figure)) for axis, part in pairs]
    if any(value is None for _, value in counted):
        return None
    return math.fsum(quantity * value for quantity, value in counted)


def meets_limits(machine, catalog, pairs):
    """`pairs` are axes with their parts, for the whole machine or a part of it."""
    limits = machine.limits
    model_of = {axis.name: part.model for axis, part in pairs}
    makers = {part.maker for _, part in pairs}
    used = Counter()
    for axis, part in pairs:
        used[part.model] += axis.quantity
    if limits.max_models and len(used) > limits.max_models:
        return False
    if limits.max_elements and count_elements(part for _, part in pairs) > limits.max_elements:
        return False
    if limits.max_makers and ("" in makers or len(makers) > limits.max_makers):
        return False
    if any(len({model_of.get(name) for name in g} - {None}) > 1 for g in limits.same_model):
        return False
    if any(catalog[m].stock is not None and n > catalog[m].stock for m, n in used.items()):
        return False
    for name, figure in TOTALS.items():
        limit, total = getattr(limits, name), _total(pairs, figure)
        if limit is not None and (total is None or total > limit * (1 + 5e-10)):
            return False
    apart = limits.min_frequency_separation
    return not apart or all(
        a.frequency and b.frequency and abs(a.frequency - b.frequency) >= apart
        for (_, a), (_, b) in combinations(pairs, 2)
    )


def every_valid_build(machine, catalog):
    builds = product(*(passing(axis, catalog) for axis in machine.axes))
    axes = machine.axes
    return [b for b in builds if meets_limits(machine, catalog, [*zip(axes, b, strict=True)])]


def _figure(objective, axis, part):
    if objective == "size":
        return part.diameter and part.length and part.diameter**2 * part.length
    if objective == "relative_inertia":
        return part.inertia and part.inertia / axis.motor_inertia
    if objective == "stiffness":
        return part.stiffness and -part.stiffness
    return getattr(part, "price" if objective == "cost" else objective)


def score(machine, build, objectives=None):
    """Less is better: for each objective the parts that lack its figure, then its total."""
    found = []
    for objective in objectives or (*machine.objective, "inertia"):
        if objective == "models":
            found.append(len({part.model for part in build}))
            continue
        figures = [
            (a.quantity, _figure(objective, a, p)) for a, p in zip(machine.axes, build, strict=True)
        ]
        found.append(sum(count for count, figure in figures if figure is None))
        found.append(float(f"{math.fsum(count * (figure or 0) for count, figure in figures):.13g}"))
    return found
