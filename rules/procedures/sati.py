"""For SG-M and SG-T. Td is running × the service factor × S_t, with or without a peak. The maximum
torque must cover the shock, as under `din740`.

SATI prints the service factor in no formula; that it multiplies the rated side is our reading. S_A
is light for `steady` and `small` loads, medium for `medium`, and heavy above.
"""

from ...catalog.trade.machine_lists import Rating
from ...quantities.messages import Message
from ..drive.torques import Drive, Duty
from .method import (
    NO_DERATING,
    Design,
    Factor,
    Load,
    Method,
    Shock,
    Sizing,
    Term,
    by_class,
    heat_cause,
    heaviest_load,
    load_term,
    product,
    starts_cause,
    step,
)

CLASSES = ("uniform", "light", "medium", "heavy")
MOTOR = (1.25, 1.5, 2.0, 2.5)
ENGINE = (1.5, 2.0, 2.5, 3.0)
SHOCKS = {"light": 1.5, "medium": 1.8, "heavy": 2.2}
STARTS = ((100, 1.0), (200, 1.2), (400, 1.4), (800, 1.6))
HEAT = ((30, 1.0), (40, 1.2), (80, 1.4), (120, 1.8))


def load_of(duty: Duty) -> Load:
    table = ENGINE if duty.motor == "engine" else MOTOR
    return heaviest_load(duty, "", lambda rating: by_class(rating, table))


def service_factor(duty: Duty) -> Factor:
    load = load_of(duty)
    line = Message("sizing.class_of", maker="SATI", name=by_class(load.rating, CLASSES))
    term = load_term(load, line, "engine" * (duty.motor == "engine"))
    return product(term, known=duty.starts_per_hour <= STARTS[-1][0])


def _shocks(rating: Rating) -> str:
    return by_class(rating, ("light", *SHOCKS))


def shock(drive: Drive) -> Shock | None:
    """Before the mass factor and heat."""
    duty, stated = drive.duty, drive.peak_torque or 0
    if not (peak := max(stated, drive.unstated_peak)):
        return None
    shocks = _shocks(load_of(duty).rating)
    cause, factor = Message("sizing.shocks", shocks=shocks), SHOCKS[shocks]
    starts = Term(step(STARTS, duty.starts_per_hour), starts_cause(duty))
    whole = Design(
        peak, "peak" if peak == stated else "start", product(Term(factor, cause), starts)
    )
    if not (stated or drive.driven_inertia):
        # The assumed start already holds the light shocks of a start.
        eased = product(Term(factor / SHOCKS["light"], cause), starts)
        at_least = Design(drive.least_peak, "peak", whole.factor)
        whole = max(whole._replace(factor=eased), at_least, key=lambda design: design.torque)
    return Shock(whole, shared=shocks != "heavy" and duty.motor != "engine")


def _warmth(degrees: float, sizing: Sizing) -> Factor:
    term = Term(step(HEAT, degrees), heat_cause(degrees), Message("sizing.temperature_factor"))
    return product(term, known=degrees <= HEAT[-1][0])


METHODS = {
    "sati": Method(
        source="SATI general catalog, pp. 306-309",
        factor=service_factor,
        heat=NO_DERATING,
        warmth=_warmth,
        shock=shock,
        tables={
            "Service factor, motor": dict(zip(CLASSES, MOTOR, strict=True)),
            "Service factor, engine": dict(zip(CLASSES, ENGINE, strict=True)),
            "S_t, °C": HEAT,
            "S_A, shocks": SHOCKS,
            "S_Z, starts an hour": STARTS,
        },
    )
}
