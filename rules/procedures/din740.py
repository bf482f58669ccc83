"""DIN 740 part 2, as KTR applies it. Td is running × S_t, and the maximum torque must cover the
shock: peak × M_A × S_A × S_Z × S_t.

With nothing stated of the start, peak × M_A × S_A is 3 × running, or 3.6 for the medium class and
4.4 for the heavy one. With a peak or a driven inertia stated, an unstated peak is 3 × running. The
mass factor M_A is the driven side's share of the inertia, each side with half the coupling. It is 1
without both inertias, and for an engine or the heavy class, whose blows do not come from a start.

From the medium class up, Td also takes SATI's service factor. As in KTR's own example, a medium
class with its peak and both inertias stated does not. S_Z and S_A are SATI's, as KTR's own tables
were not found. A `service_factor` replaces the shock check, but S_t still multiplies Td and a
stated peak.
"""

from ...catalog.trade.duties import LOADS
from ...quantities.messages import Message
from ..drive.torques import Drive, Duty
from . import sati
from .method import NO_DERATING, Factor, Method, Shock, Sizing, Term, heat_cause, product, step

T_PUR = (
    *((30, 1.0), (40, 1.1), (50, 1.2), (60, 1.3), (70, 1.45)),
    *((80, 1.6), (90, 1.8), (100, 2.1), (110, 2.5), (120, 3.0)),
)
# At each step, the larger of KTR's factor for PUR and SATI's.
OTHER = ((30, 1.0), (40, 1.2), (60, 1.4), (70, 1.55), (80, 1.8), (90, 2.2))


def _factor(duty: Duty) -> Factor:
    load, borrowed = sati.load_of(duty).rating.load, sati.service_factor(duty)
    is_light = LOADS.index(load) < LOADS.index("medium")
    if duty.motor != "engine" and (is_light or (load == "medium" and duty.start_is_stated)):
        return Factor(1.0, missing=borrowed.missing)
    return borrowed._replace(stand_in="din-service-factor")


def _warmth(degrees: float, sizing: Sizing) -> Factor:
    own = sizing.elastomer == "T-PUR"
    steps = T_PUR if own else OTHER
    value = step(steps, degrees)
    return product(
        Term(value, heat_cause(degrees), Message("sizing.temperature_factor")),
        known=degrees <= steps[-1][0],
        stand_in="" if own or value == 1 else "din-heat",
    )


def _shock(drive: Drive) -> Shock | None:
    if not (shock := sati.shock(drive)):
        return None
    borrowed = shock.whole.factor._replace(stand_in="din-factors")
    return shock._replace(whole=shock.whole._replace(factor=borrowed))


METHODS = {
    "din740": Method(
        source="KTR catalog, pp. 10-13 (second-hand) and 33; SATI general catalog, pp. 307-309",
        factor=_factor,
        heat=NO_DERATING,
        warmth=_warmth,
        shock=_shock,
        tables={"S_t of T-PUR, °C": T_PUR, "S_t of other elastomers, °C": OTHER},
    )
}
