"""Running × the factor that Rexnord lists for the machine, or with no machine named its factor for
the load.

An engine adds 0.5 with 8 or more cylinders, 1.0 with 6 or 7, and 1.5 with 4 or 5. With fewer,
Rexnord must be asked. Heat adds 0.25 at 66 °C (150 °F), and between two printed temperatures the
addition is that of the higher. Rexnord also adds 0.5 for a hydraulic motor, which no field states:
give a `service_factor` for one.
"""

from math import inf

from ..drive.torques import Duty
from .listed import UNNAMED, listed_factor
from .method import NO_DERATING, Factor, Method

ENGINE = ((5, 1.5), (7, 1.0), (inf, 0.5))  # added, up to that many cylinders
HEAT = ((65.5, 0.0), (66, 0.25), (74, 0.5), (82, 0.75), (93, 1.0))


def _factor(duty: Duty) -> Factor:
    return listed_factor(duty, "omega", ENGINE)


METHODS = {
    "omega": Method(
        source="Rexnord Omega catalog 4000, pp. 11-12",
        factor=_factor,
        heat=NO_DERATING,
        added_for_heat=HEAT,
        heat_erratum="omega-heat",
        machines="omega",
        tables={**UNNAMED, "Added, °C": HEAT},
    )
}
