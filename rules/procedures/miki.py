"""Peak × 1.5 for a servo or stepper, else running × K1 × K2. GMT's B stands in for K1."""

from ..drive.torques import Duty
from . import gmt
from .method import Factor, Method, Term, hours_cause, load_cause, product, step

SERVO_FACTOR = 1.5
HOURS = ((8, 1.0), (16, 1.12), (24, 1.25))


def _factor(duty: Duty) -> Factor:
    if duty.positions:
        return product(Term(SERVO_FACTOR, duty.motor))
    return product(
        Term(gmt.LOAD[duty.load], load_cause(duty.load)),
        Term(step(HOURS, duty.hours_per_day), hours_cause(duty)),
        stand_in="miki-k1",
    )


METHODS = {
    "miki": Method(
        source="Miki Pulley SERVORIGID catalog",
        table_1_is_floor=True,
        factor=_factor,
        heat=gmt.HEAT,
        tables={"K2, hours a day": HOURS},
    )
}
