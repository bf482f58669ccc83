"""What the fitter needs, where the maker gives it, and the outline to draw."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...catalog.configuration import Configuration
from ...catalog.coupling import Coupling
from ...catalog.makers import Reading, maker_code
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ..checks.alignment import OPERATING_SHARE
from .seating import Seating, fittings


@dataclass(slots=True)
class Fitting:
    item: str
    text: str


@dataclass(slots=True)
class Outline:
    """Dimensions in mm, driver side first. One that the catalog lacks is None."""

    diameter: float | None
    length: float | None
    gap: float | None
    bores: list[float | None]
    hub_lengths: list[float | None]
    boss_diameters: list[float | None]
    elements: int | None
    swing_diameter: float | None = None
    inner_bore: float | None = None  # the clear bore of the element
    like_hubs: bool = False  # with no hub_lengths, each hub is half of the length less the gap


def outline(configuration: Configuration, length: float | None, gap: float | None) -> Outline:
    row, hubs = configuration.row, configuration.hubs
    lengths, bosses = [hub.length for hub in hubs], [hub.boss for hub in hubs]
    bores = list(configuration.order.bores)
    unknown: list[float | None] = [None, None]
    return Outline(
        row.diameter,
        length,
        gap,
        bores,
        lengths or [row.hub_length] * 2,
        bosses or unknown,
        row.elements,
        row.swing_diameter,
        row.inner_bore,
        row.like_hubs,
    )


def installation(
    configuration: Configuration,
    gap: float | None,
    parallel: float | None,
    seat: Seating | None = None,
) -> list[Fitting]:
    """`gap` and `parallel` are the part's own gap and allowance, as cut for the axis."""
    row, code = configuration.row, maker_code(configuration.row)
    items = list(_alignment(row, parallel, code.gauge_limits(row, gap) if code else {}))
    items += code.fitting(configuration, gap) if code else _fitting(configuration, gap, seat)
    return [Fitting(*item) for item in items]


def _fitting(
    configuration: Configuration, gap: float | None, seat: Seating | None
) -> Iterator[tuple[str, str]]:
    row = configuration.row
    if row.misalignment_speed:
        yield (
            "Faster running",
            Message("fitting.faster", speed=Quantity(row.misalignment_speed, q.SPEED)),
        )
    if seat:
        yield from fittings(seat)
    elif gap is not None:
        yield "Machines", Message("fitting.machines")
        name = "fitting.longest_gap" if row.projection else "fitting.gap"
        yield "Shaft gap", Message(name, gap=Quantity(gap, q.GAP))
    for side, hub in (("Driver", configuration.driver), ("Driven", configuration.driven)):
        if hub.bush:
            yield f"{side} bush", Message("fitting.bush", bush=hub.bush)
    if row.insertion:
        yield (
            "Shaft insertion",
            Message("fitting.insertion", depth=Quantity(row.insertion, q.LENGTH)),
        )
    if row.bolt_torque:
        yield (
            "Bolt torque",
            Message("fitting.bolt_torque", torque=Quantity(row.bolt_torque, q.TORQUE)),
        )


def _alignment(
    row: Coupling, parallel: float | None, makers: dict[str, Reading]
) -> Iterator[tuple[str, str]]:
    """Total indicator readings: ours, or the maker's own where they are tighter."""

    def tighter(gauge: str, reading: float) -> Message:
        ours = reading, Message("fitting.a_third")
        least, why = min(makers.get(gauge, ours), ours, key=lambda limit: limit[0])
        return Message(
            f"fitting.{gauge}", reading=Quantity(_down(least), q.OFFSET, "down"), why=why
        )

    if row.angular and row.diameter:
        face = row.diameter * math.tan(math.radians(row.angular * OPERATING_SHARE))
        yield "Face gauge", tighter("face", face)
    if parallel:
        yield "Rim gauge", tighter("rim", 2 * parallel * OPERATING_SHARE)
    elif parallel == 0:
        yield "Rim gauge", Message("fitting.rim_zero")


def _down(reading: float) -> float:
    """To the gauge's 0.01 mm, never up."""
    scale = 100 if reading >= 0.01 else 1000
    return math.floor(reading * scale + 1e-9) / scale
