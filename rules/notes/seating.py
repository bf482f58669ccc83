"""A clamping coupling in its bracket: the gaps that work, each shaft's depth, and the screws."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.configuration import Configuration
from ...catalog.trade.screws import screw_for
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ..columns import or_else
from ..fitted.depths import LEAST_DEPTH
from ..fitted.part import Fitted


@dataclass(slots=True)
class Seating:
    """Lengths are in mm and torques in N·m. Each pair has the driver's side first."""

    gap_min: float  # between the shaft ends, on this drive
    gap_max: float
    depths: list[float]  # at the stated gap, or else with the hubs filled
    screws: list[str | None]
    screw_torques: list[float | None]


@np.errstate(all="ignore")
def seating_figures(part: Fitted) -> list[Array]:
    """For each pair, the shortest and the longest gap and the two depths. NaN where it has none."""
    needed = np.fmax(part.least_design_torque, part.peak_demand)
    share = np.clip(
        needed / np.where(np.isinf(part.whole_grip), part.rated_torque, part.whole_grip),
        LEAST_DEPTH,
        1,
    )
    depths = part.depths
    longest = part.gap + 2 * part.hub_length * (1 - or_else(share, 1.0))
    return [
        depths.shortest_gap,
        np.maximum(longest, depths.shortest_gap),
        depths.driver,
        depths.driven,
    ]


def seating(configuration: Configuration, figures: list[float | None]) -> Seating | None:
    """`figures` are this pair's, from seating_figures."""
    shortest, longest, driver, driven = figures
    if shortest is None or longest is None or driver is None or driven is None:
        return None
    screws = [screw_for(configuration.row, bore) for bore in configuration.order.bores]
    return Seating(
        # Inwards to a tenth of a millimetre, so that both ends work when they are typed.
        min(float(np.ceil(shortest * 10 - 1e-9)) / 10, max(shortest, longest)),
        max(float(np.floor(longest * 10 + 1e-9)) / 10, shortest),
        [max(driver, 0.0), max(driven, 0.0)],
        [screw.size if screw else None for screw in screws],
        [screw.torque if screw else None for screw in screws],
    )


def fittings(seat: Seating) -> Iterator[tuple[str, Message]]:
    """For the fitter's list."""
    low, high = Quantity(seat.gap_min, q.LENGTH, "up"), Quantity(seat.gap_max, q.LENGTH, "down")
    name = "fitting.one_gap" if seat.gap_min == seat.gap_max else "fitting.gap_range"
    yield "Shaft gap", Message(name, low=low, high=high)
    driver, driven = (Quantity(depth, q.LENGTH) for depth in seat.depths)
    name = "fitting.depth" if driver == driven else "fitting.depths"
    yield "Shaft depth", Message(name, driver=driver, driven=driven)
    screws = [
        Message(
            "fitting.screw" if torque else "fitting.screw_without_torque",
            size=size,
            torque=Quantity(torque or 0, q.TORQUE),
        )
        for size, torque in dict.fromkeys(zip(seat.screws, seat.screw_torques, strict=True))
        if size
    ]
    if len(screws) > 1:
        yield "Hub screws", Message("fitting.screws", driver=screws[0], driven=screws[1])
    elif screws:
        yield "Hub screws", screws[0]
