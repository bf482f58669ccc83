"""Running × f_D × f_S. An engine has one cylinder unless `cylinders` says more.

The classes of load are read as under `hrc`. Some machines in Renold's list always take the factor
for more than 10 hours, and its dry dock cranes one factor for any hours. The rating holds over the
whole published range of temperature.
"""

from math import inf

from ...catalog.trade.machine_lists import Rating
from ...quantities.messages import Message
from ..drive.torques import Duty
from .method import (
    NO_DERATING,
    Factor,
    Method,
    Term,
    by_class,
    heaviest_load,
    hours_cause,
    load_term,
    product,
    starts_cause,
    step,
)

HOURS = (3, 10, 24)
DRIVERS = {
    "motor": {
        "steady": (0.9, 1.0, 1.25),
        "medium impulsive": (1.0, 1.25, 1.5),
        "highly impulsive": (1.5, 1.75, 2.0),
    },
    "engine of several cylinders": {
        "steady": (1.0, 1.25, 1.5),
        "medium impulsive": (1.25, 1.5, 1.75),
        "highly impulsive": (1.75, 2.0, 2.25),
    },
    "engine of one cylinder": {
        "steady": (1.25, 1.5, 1.75),
        "medium impulsive": (1.5, 1.75, 2.0),
        "highly impulsive": (2.0, 2.25, 2.5),
    },
}
STARTS = ((1, 1.0), (30, 1.2), (60, 1.3), (inf, 1.5))


def _factor(duty: Duty) -> Factor:
    motor, several, one = DRIVERS
    driver = motor if duty.motor != "engine" else several if (duty.cylinders or 1) > 1 else one

    def name(rating: Rating) -> str:
        return by_class(rating, ("steady", *DRIVERS[driver]))

    def value(rating: Rating) -> float:
        if rating.hours == "any" and driver == motor:
            return rating.factor
        hours = HOURS[-1] if rating.hours == "always_long" else duty.hours_per_day
        return step(tuple(zip(HOURS, DRIVERS[driver][name(rating)], strict=True)), hours)

    load = heaviest_load(duty, "renold", value)
    line = Message("sizing.class_of", maker="Renold", name=name(load.rating))
    return product(
        load_term(load, line, driver, "" if load.rating.hours else hours_cause(duty)),
        Term(step(STARTS, duty.starts_per_hour), starts_cause(duty)),
    )


METHODS = {
    "renold": Method(
        source="Renold, Resilient and Soft Start Couplings, pp. 11-13",
        factor=_factor,
        heat=NO_DERATING,
        machines="renold",
        tables={
            f"f_D, {driver}, to 3, 10 and 24 h a day": table for driver, table in DRIVERS.items()
        }
        | {"f_S, starts an hour": STARTS},
    )
}
