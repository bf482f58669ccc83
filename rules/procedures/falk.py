"""For Steelflex. Running × the factor that Falk lists for the machine, or with no machine named
Omega's factor for the load.

An engine adds 0.5 with 6 or more cylinders, and 1.0 with 4 or 5. With fewer, or on a machine whose
factor is above 2.0, Falk must be asked. The rating must also reach a stated peak, or twice the peak
where the torque reverses. Falk allows a higher peak for fewer than 1,000 times in the coupling's
life, so one between the rating and the maximum torque is unknown.
"""

from ...catalog.duties import LOAD_FACTORS
from ...quantities.messages import Message
from ..drive.torques import Duty
from .method import NO_DERATING, Factor, Method, heaviest_load, load_term, product

FEWEST_CYLINDERS = 4
SMOOTH_CYLINDERS = 6
LARGEST_WITH_ENGINE = 2.0


def _factor(duty: Duty) -> Factor:
    load = heaviest_load(duty, "falk", lambda rating: rating.factor)
    if duty.motor != "engine":
        return product(load_term(load))
    added = 1.0 if duty.cylinders and duty.cylinders < SMOOTH_CYLINDERS else 0.5
    line = Message("sizing.added", factor=added, cause=Message("sizing.engine"))
    covered = load.value <= LARGEST_WITH_ENGINE and (duty.cylinders or 0) >= FEWEST_CYLINDERS
    factor = product(load_term(load._replace(value=load.value + added), line), known=covered)
    return factor if duty.cylinders else factor._replace(missing="cylinders")


METHODS = {
    "falk": Method(
        source="Falk Steelflex catalog M421-110, pp. 7-12",
        factor=_factor,
        heat=NO_DERATING,
        machines="falk",
        peak_within_rating=True,
        tables={"With no machine named": {str(load): f for load, f in LOAD_FACTORS.items()}},
    )
}
