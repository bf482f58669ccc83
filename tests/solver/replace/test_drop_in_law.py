"""A drop-in is never weaker or larger than the old part. It is held to the catalog's own rows."""

import random

from shaftmate import Catalog, Coupling, replace
from shaftmate.app.replacing import duty_optional
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.naming.names import full_name

NO_LOWER = ("rated_torque", "max_torque", "max_speed", "parallel", "angular", "axial")
FIGURES = {
    "rated_torque": (100, 101, 200),
    "max_torque": (200, 300),
    "max_speed": (3000, 4000),
    "parallel": (0.2, 0.3),
    "angular": (1, 2),
    "axial": (0.5, 1),
    "temperature_max": (80, 100),
    "temperature_min": (-40, -20),
    "diameter": (80, 81),
    "length": (100, 101),
    "gap": (20, 20, 20, 25),
    "bore_min": (10, 12),
    "bore_max": (40, 45),
}


def drop_ins(rng, catalog, count):
    """Each as its axis, the old row and the new one. Some axes state shafts, and some a duty."""
    axes = []
    for row in rng.sample([row for row in catalog if row.bore_max], count):
        shafts = {f"{side}_shaft": round(0.8 * row.bore_max) for side in ("driver", "driven")}
        duty = {"torque": row.rated_torque / 5, "speed": 1000}
        axes.append(
            {"installed": full_name(row), **rng.choice([{}, shafts, shafts, shafts | duty])}
        )
    with duty_optional():
        result = replace(axes, catalog, top=20)
    return [
        (axis, catalog[axis.installed.model], catalog[part.model], part)
        for axis in result.axes
        for part in axis.replacements
        if part.fit == "drop_in"
    ]


def hold(axis, old, new, part):
    was = axis.installed.parts[0]
    assert part.diameter <= was.diameter and part.length <= was.length + 1e-6
    assert part.verdict != "fail"
    for name in (*NO_LOWER, "temperature_max"):
        if getattr(old, name) is not None and not (name == "parallel" and old.spacers):
            assert getattr(new, name) >= getattr(old, name), name
    assert old.temperature_min is None or new.temperature_min <= old.temperature_min
    assert part.bore_max >= axis.inputs.get("driver_shaft", was.bore_max) - 0.01
    assert not {"weaker", "wider", "longer"} & set(" ".join(part.differences).split())


def test_on_the_shipped_catalog():
    found = drop_ins(random.Random(1), builtin_catalog(), 250)
    assert len(found) > 10
    for one in found:
        hold(*one)


def test_on_rows_that_are_nearly_alike_and_lack_figures():
    rng = random.Random(2)

    def row(number):
        figures = {name: rng.choice(values) for name, values in FIGURES.items()}
        known = {k: v for k, v in figures.items() if k == "rated_torque" or rng.random() > 0.1}
        return Coupling(model=f"M{number}", series=f"S{number}X", fixing="key", **known)

    found = drop_ins(rng, Catalog(map(row, range(300))), 200)
    assert len(found) > 50
    for axis, old, new, part in found:
        hold(axis, old, new, part)
        assert (new.diameter, new.length, new.gap) == (part.diameter, part.length, old.gap)
