"""Running × one factor for the driver, the class of load and the hours a day.

`steady` and `small` are the uniform class, `medium` moderate shock, and `large` and `impact` heavy
shock. The rating holds over the whole published range of temperature.
"""

from ...catalog.trade.machine_lists import Rating
from ...quantities.messages import Message
from ..drive.torques import Duty
from .method import (
    NO_DERATING,
    Factor,
    Method,
    by_class,
    heaviest_load,
    hours_cause,
    load_term,
    product,
    step,
)

HOURS = (8, 16, 24)
CLASSES = ("uniform", "moderate shock", "heavy shock")
MOTOR = dict(zip(CLASSES, ((1.0, 1.12, 1.25), (1.6, 1.8, 2.0), (2.5, 2.8, 3.12)), strict=True))
ENGINE = dict(zip(CLASSES, ((1.25, 1.4, 1.6), (2.0, 2.24, 2.5), (3.12, 3.55, 4.0)), strict=True))


def factor_by_list(duty: Duty, maker: str, machines: str) -> Factor:
    """With the class that the list `machines` gives the application."""
    is_engine = duty.motor == "engine"

    def name(rating: Rating) -> str:
        return by_class(rating, ("uniform", *CLASSES))

    def value(rating: Rating) -> float:
        by_hours = (ENGINE if is_engine else MOTOR)[name(rating)]
        return step(tuple(zip(HOURS, by_hours, strict=True)), duty.hours_per_day)

    load = heaviest_load(duty, machines, value)
    line = Message("sizing.class_of", maker=maker, name=name(load.rating))
    return product(load_term(load, line, "engine" * is_engine, hours_cause(duty)))


def _factor(duty: Duty) -> Factor:
    return factor_by_list(duty, "SATI", "hrc")


METHODS = {
    "hrc": Method(
        source="SATI general catalog, p. 321",
        factor=_factor,
        heat=NO_DERATING,
        machines="hrc",
        tables={"Motor, to 8, 16 and 24 h a day": MOTOR, "Engine, to 8, 16 and 24 h a day": ENGINE},
    )
}
