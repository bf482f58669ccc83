"""What Daido tells the fitter: gauge readings, the gap, bolts, rings, keys and fits."""

from collections.abc import Iterator
from functools import cache

from ....quantities import measures as q
from ....quantities.messages import Message, Quantity
from ...configuration import GAP_TOLERANCE, Configuration, as_listed
from ...coupling import Coupling, Hub
from ...loading.tables import table
from .. import Reading

# The gauge readings are for 0.1°, which an offset of 2 mm in 1,000 also makes.
ANGLE, OFFSET = 0.1, 2 / 1000
OIL_BATH = (90, 120)  # °C, for a hub with an interference fit


def ring(hub: Hub, bore: float | None) -> dict[str, str]:
    """The Spannelement that holds a shaft in a hub, or nothing."""
    return _rings().get((hub.part, bore), {}) if hub.fixing == "friction" else {}


@cache
def _rings() -> dict[tuple[str, float | None], dict[str, str]]:
    return {(row["hub"], float(row["bore"])): row for row in table("daido/rings")}


def hub_errata(configuration: Configuration) -> Iterator[str]:
    for hub, bore in zip(configuration.hubs, configuration.order.bores, strict=True):
        yield from ring(hub, as_listed(hub, bore)).get("errata", "").split()


def gauge_limits(row: Coupling, gap: float | None) -> dict[str, Reading]:
    if not row.gauge_reading:
        return {}
    limits: dict[str, Reading] = {"face": (row.gauge_reading, Message("fitting.daido_angle"))}
    if gap:
        limits["rim"] = 2 * gap * OFFSET, Message("fitting.daido_offset")
    return limits


def installation_limits(gap: float | None) -> tuple[float | None, float]:
    return gap and gap * OFFSET, ANGLE


def fitting(configuration: Configuration, gap: float | None) -> Iterator[tuple[str, str]]:
    row, bores = configuration.row, configuration.order.bores
    if gap is not None:
        name = "fitting.gap_with_projection" if row.projection else "fitting.gap_within"
        tolerance, projection = _mm(GAP_TOLERANCE), _mm(row.projection or 0)
        yield (
            "Shaft gap",
            Message(name, gap=Quantity(gap, q.GAP), tolerance=tolerance, projection=projection),
        )
    if row.bolt_torque:
        head = row.bolt_head and Message("fitting.across_flats", size=row.bolt_head)
        torque = Quantity(row.bolt_torque, q.TORQUE)
        yield "Bolt torque", Message("fitting.daido_bolts", torque=torque, head=head)
    for side, hub, bore in zip(("Driver", "Driven"), configuration.hubs, bores, strict=True):
        yield from ((f"{side} {item}", text) for item, text in _hub(hub, bore))


def _mm(length: float | str) -> Quantity:
    return Quantity(float(length), q.LENGTH)


def _hub(hub: Hub, bore: float | None) -> Iterator[tuple[str, str]]:
    if hub.taper:
        yield "taper", f"{hub.taper}: {hub.taper_shape}"
    elif held := ring(hub, as_listed(hub, bore)):
        sizes = {name: held[name] for name in ("bore", "outer", "bolts")}
        torque = Quantity(float(held["bolt_torque"]), q.TORQUE)
        yield "Spannelement", Message("fitting.ring", **sizes, torque=torque)
    elif bore and hub.fixing == "key":
        yield from _keyed(hub, bore)


def _keyed(hub: Hub, bore: float) -> Iterator[tuple[str, str]]:
    if not bore.is_integer():
        yield "key", Message("fitting.own_key")
    elif key := _for_bore("keys", bore):
        depths = {name: _mm(key[name]) for name in ("shaft_depth", "hub_depth")}
        yield "key", Message("fitting.key", key=key["key"], **depths)
    if fits := _for_bore("fits", bore):
        kinds = [kind for kind in ("transition", "clearance", "interference") if kind in fits]
        low, high = (Quantity(degrees, q.TEMPERATURE) for degrees in OIL_BATH)
        heat = Message("fitting.heat_hub", low=low, high=high) if "interference" in fits else None
        yield "bore fit", Message("fitting.fits", fits=[f"{k} {fits[k]}" for k in kinds], heat=heat)
    if hub.set_screw:
        name = "fitting.set_screw_at" if hub.set_screw_at else "fitting.set_screw"
        yield "set screw", Message(name, screw=hub.set_screw, place=_mm(hub.set_screw_at or 0))


def _for_bore(name: str, bore: float) -> dict[str, str]:
    rows = (
        row for row in table(f"daido/{name}") if float(row["over"]) < bore <= float(row["up_to"])
    )
    return next(rows, {})
