"""Peak × the row's `servo_factor`, or 2.0, and at least K1.

Other motors are sized as under `general`, starting peak included, up to a factor of 5.
"""

from ...quantities.messages import Message
from ..drive.torques import Duty
from . import general, gmt
from .method import Factor, Method, Term, load_cause, product

LARGEST_FACTOR = 5.0


def _factor(duty: Duty) -> Factor:
    if duty.positions:
        # MISUMI's factor is for the motor's peak, and a blow from the load may be more.
        return product(Term(gmt.LOAD[duty.load], load_cause(duty.load)))
    borrowed = general.factor(duty)
    if borrowed.value <= LARGEST_FACTOR:
        return borrowed
    largest = Term(LARGEST_FACTOR, Message("sizing.largest_factor", factor=borrowed.value))
    return product(largest, known=borrowed.known)


METHODS = {
    "misumi": Method(
        source="MISUMI coupling selection method",
        table_1_is_floor=True,
        factor=_factor,
        heat=gmt.HEAT,
        peak=general.peak,
        servo_factor=2.0,
    )
}
