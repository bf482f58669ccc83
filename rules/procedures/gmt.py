"""Peak × B × C × D. An unstated peak is 3 × running, or the running torque for an encoder.

Heat lowers the torque and speed of a resin spacer by E. With no maximum torque published, a GMT row
takes twice its rating.
"""

from ..drive.torques import Duty
from .method import Factor, Method, Term, hours_cause, load_cause, product, starts_cause, step

LOAD = {"steady": 1.0, "small": 1.25, "medium": 1.75, "large": 2.25, "impact": 2.25}
HOURS = ((2, 0.8), (4, 0.9), (8, 1.0), (16, 1.12), (24, 1.25))
STARTS = ((10, 1.0), (30, 1.1), (60, 1.3), (120, 1.5), (240, 2.0), (360, 3.0))
HEAT = ((30, 1.0), (40, 0.8), (60, 0.7), (100, 0.55))


def _factor(duty: Duty) -> Factor:
    return product(
        Term(LOAD[duty.load], load_cause(duty.load)),
        Term(step(HOURS, duty.hours_per_day), hours_cause(duty)),
        Term(step(STARTS, duty.starts_per_hour), starts_cause(duty)),
        known=duty.starts_per_hour <= STARTS[-1][0],
    )


METHODS = {
    "gmt": Method(
        source="GMT couplings catalog",
        table_1_is_floor=True,
        factor=_factor,
        sizes_on_peak=True,
        heat=HEAT,
        peak_rating=2.0,
        peak=lambda drive: drive.peak_torque,  # Its factors can come to less than 1.
        tables={
            "B, load": LOAD,
            "C, hours a day": HOURS,
            "D, starts an hour": STARTS,
            "E, °C": HEAT,
        },
    )
}
