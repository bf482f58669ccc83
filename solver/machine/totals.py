"""A finished build, added up."""

import math

from ...quantities.messages import Message
from ..ranking.bill import Chosen, spares
from .build import Totals


def total(chosen: Chosen, figure: str) -> float | None:
    if any(getattr(part, figure) is None for _, part in chosen):
        return None
    return math.fsum(axis.quantity * getattr(part, figure) for axis, part in chosen)


def totals(chosen: Chosen) -> Totals:
    makers = {part.maker.casefold() for _, part in chosen}
    return Totals(
        inertia=total(chosen, "inertia"),
        mass=total(chosen, "mass"),
        cost=total(chosen, "price"),
        models=len({part.model for _, part in chosen}),
        makers=None if "" in makers else len(makers),
        elements=len(spares(chosen)),
    )


def objective_value(chosen: Chosen, objective: str) -> float | None:
    """The sum over the machine, counting quantity. Size is in mm³."""
    values = []
    for axis, part in chosen:
        if objective == "size":
            value = part.diameter and part.length and part.diameter**2 * part.length * math.pi / 4
        elif objective == "relative_inertia":
            value = part.inertia and axis.motor_inertia and part.inertia / axis.motor_inertia
        else:
            value = getattr(part, "price" if objective == "cost" else objective)
        if value is None:
            return None
        values.append(axis.quantity * value)
    return math.fsum(values)


def figure_of(objective: str) -> Message:
    """What a part must have for that objective."""
    if objective in ("cost", "size"):
        return Message(f"search.a_{objective}")
    is_inertia = objective in ("inertia", "relative_inertia")
    return Message("search.an_inertia" if is_inertia else "search.a_figure", objective=objective)


def no_figure(objective: str, instead: str | None) -> Message:
    # Inertia is the last resort, so where it stands in for itself it is not known either.
    name = (
        "no_trade"
        if not instead
        else "smallest_parts"
        if instead == objective
        else "ranked_instead"
    )
    outcome = Message(f"search.{name}", instead=instead, objective=objective)
    cure = Message("search.add_prices" if objective == "cost" else "search.add_figures")
    return Message("search.no_figure", figure=figure_of(objective), outcome=outcome, cure=cure)
