"""The columns that the user has settled, with `--column`."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...catalog.coupling import Coupling
from ...quantities import units
from ...quantities.errors import InputError, Problem, quote, refuse, suggest
from ...quantities.fields import measure_of
from ...quantities.measures import SHAFT, Measure
from ...quantities.notation import tidy
from .heading_units import stated_units
from .tables import Table

# The fields that a column may be read as, and which of two figures for one is the safer.
SAFER = {
    **dict.fromkeys(("rated_torque", "max_torque", "max_speed", "bore_max"), min),
    "bore_min": max,
    **dict.fromkeys(("parallel", "angular", "axial", "stiffness", "stiffness_min"), min),
    **dict.fromkeys(("inertia", "mass", "diameter", "swing_diameter", "length"), max),
    **dict.fromkeys(("gap", "projection", "temperature_max"), min),
    **dict.fromkeys(("temperature_min", "price"), max),
}
# `bore` is a range in each cell, and `element` the flexible element that a row is for.
TARGETS = ("model", *SAFER, "bore", "bores", "element")


class Choice(NamedTuple):
    field: str  # none, to set the column aside
    unit: str = ""
    scale: float = 1.0


def measure_for(field: str) -> Measure | None:
    if field in ("bore", "bores"):
        return SHAFT
    return measure_of(Coupling.model_fields[field]) if field in SAFER else None


def column_id(table: Table, position: int) -> str:
    return f"{table.id}.{position + 1}"


def chosen_columns(columns: Mapping[str, str], tables: Sequence[Table]) -> dict[str, Choice]:
    """By column id. A name is an id, a whole heading, or the last lines of one."""
    names: dict[str, list[str]] = {}
    for table in tables:
        for position, column in enumerate(table.columns):
            ends = {" ".join(column.headings[at:]) for at in range(len(column.headings))}
            for name in (column_id(table, position), *ends, stated_units(column.heading).words):
                names.setdefault(name, []).append(column_id(table, position))
    chosen: dict[str, Choice] = {}
    problems: list[Problem] = []
    for heading, target in columns.items():
        name = tidy(heading)
        # D and d are different dimensions, but `max bore` is `Max Bore`.
        alike = [n for n in names if len(name) > 3 and n.casefold() == name.casefold()]
        ids = names.get(name) or [id for other in alike for id in names[other]]
        if not ids:
            cure = suggest(name, names, "`shaftmate inspect FILE` lists them")
            problems.append(Problem(f"is not a heading; {cure}", "column", quote(heading)))
        elif len({id.rpartition(".")[0] for id in ids}) < len(set(ids)) and target:
            cure = f"name one by its number: {', '.join(list(dict.fromkeys(ids))[:8])}"
            problems.append(Problem(f"heads several columns; {cure}", "column", quote(heading)))
        else:
            chosen |= dict.fromkeys(ids, _choice(target))
    if problems:
        raise InputError(*problems)
    return chosen


def _choice(target: str) -> Choice:
    name, unit = re.split(r"$|[ (\[]", tidy(target), maxsplit=1)
    field, unit = name.lower().replace("-", "_"), unit.strip("()[] ")
    if field and field not in TARGETS:
        cure = suggest(field, TARGETS, f"choose from {', '.join(TARGETS)}")
        raise refuse("column", target, f"names no field that a column can be; {cure}")
    if not unit:
        return Choice(field)
    measure, stated = measure_for(field), stated_units(f"({unit})")
    if measure and units.knows(unit, measure.dimension):
        return Choice(field, unit)
    if measure and stated.of(measure.dimension) and not stated.is_obscure:
        return Choice(field, stated.of(measure.dimension)[0], stated.scale)
    cure = f"write it like {field} ({measure.unit})" if measure and measure.unit else "leave it out"
    raise refuse("column", target, f"has no unit that suits {field}; {cure}")
