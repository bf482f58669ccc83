"""For makers that list a factor for each driven machine, and add to it for an engine."""

from math import inf

from ...catalog.coupling import Steps
from ...catalog.trade.duties import LOAD_FACTORS
from ...quantities.messages import Message
from ..drive.torques import Duty
from .method import Factor, heaviest_load, load_term, product, step

FEWEST_CYLINDERS = 4
UNNAMED = {"With no machine named": {str(load): factor for load, factor in LOAD_FACTORS.items()}}


def listed_factor(duty: Duty, machines: str, by_cylinders: Steps, roughest: float = inf) -> Factor:
    """The machine's factor in the list `machines`, plus what `by_cylinders` adds for an engine.

    The maker gives none for an engine of fewer than 4 cylinders, or for one that drives a machine
    whose factor is above `roughest`.
    """
    load = heaviest_load(duty, machines, lambda rating: rating.factor)
    if duty.motor != "engine":
        return product(load_term(load))
    added = step(by_cylinders, duty.cylinders or inf)
    line = Message("sizing.added", factor=added, cause=Message("sizing.engine"))
    covered = load.value <= roughest and (duty.cylinders or 0) >= FEWEST_CYLINDERS
    factor = product(load_term(load._replace(value=load.value + added), line), known=covered)
    return factor if duty.cylinders else factor._replace(missing="cylinders")
