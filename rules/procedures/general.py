"""For makers whose own factors are not known: running × K1 × K2 × D.

A servo or stepper takes peak × the larger of 1.5 and K1. A motor started across the line, with no
`peak_torque` and no `service_factor`, has an assumed peak of 3 × running, which is checked like a
stated one.
"""

from ..drive.torques import Drive, Duty
from . import gmt, miki
from .method import Factor, Method, Term, hours_cause, load_cause, product, starts_cause, step


def factor(duty: Duty) -> Factor:
    load = Term(gmt.LOAD[duty.load], load_cause(duty.load))
    if duty.positions:  # A blow from the load is not covered by the motor's own peak.
        return product(
            load if load.value > miki.SERVO_FACTOR else Term(miki.SERVO_FACTOR, duty.motor)
        )
    return product(
        load,
        Term(step(miki.HOURS, duty.hours_per_day), hours_cause(duty)),
        Term(step(gmt.STARTS, duty.starts_per_hour), starts_cause(duty)),
        known=duty.starts_per_hour <= gmt.STARTS[-1][0],
    )


def peak(drive: Drive) -> float | None:
    return max(drive.stated_peak or 0, drive.starting_peak or 0) or None


METHODS = {
    "general": Method(
        source="Miki Pulley's and GMT's factors together; GMT couplings catalog, notes on motors",
        table_1_is_floor=True,
        factor=factor,
        heat=gmt.HEAT,
        peak=peak,
    )
}
