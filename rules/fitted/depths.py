"""How deep each shaft goes into a hub that clamps it, and so which shaft gaps such a part suits.

A shaft goes in as deep as the hub is long. It may go deeper if it is thinner than the element's
clear bore, or less deep, and then the hub holds in proportion.
"""

from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.configuration import GAP_TOLERANCE
from ..columns import PartColumns, known, or_else
from ..drive.axis import SIDES

SHAFT_LENGTHS = ("driver_shaft_length", "driven_shaft_length")
LEAST_DEPTH = 2 / 3  # of the hub's length; our reading


class Depths(NamedTuple):
    """In mm, and NaN for a part that does not clamp its shafts or has no hub length."""

    driver: Array
    driven: Array
    shortest_gap: Array  # for certain
    shortest_possible: Array  # if the element's clear bore, where it is not known, lets them in


def depths_in(part: PartColumns) -> Depths:
    axis, hub = part.axis, np.where(part.slides_on, part.hub_length, np.nan)
    free = [or_else(getattr(axis, f"{side}_shaft_length"), np.inf) for side in SIDES]
    shafts = [getattr(axis, f"{side}_shaft") for side in SIDES]
    whole = 2 * hub + part.gap
    # The shaft ends must not touch, even when the coupling closes up by its end float.
    apart = np.fmin(part.axial, part.gap)

    def reaches(enters: list[Array]) -> list[Array]:
        deepest = (hub + (part.gap - apart) * can_enter for can_enter in enters)
        return [np.minimum(*both) for both in zip(deepest, free, strict=True)]

    first, second = reaches([shaft < part.inner_bore for shaft in shafts])
    at_best = reaches([~(shaft >= part.inner_bore) for shaft in shafts])
    is_usual = abs(axis.shaft_gap - part.gap) <= GAP_TOLERANCE
    # The two shafts share what the gap leaves of the length, as evenly as they can.
    inside = whole - np.where(is_usual, part.gap, axis.shaft_gap)
    driver = np.minimum(np.maximum(inside / 2, inside - second), first)
    driven = np.minimum(inside - driver, second)
    stated = known(axis.shaft_gap)
    return Depths(
        np.where(stated, driver, np.minimum(hub, free[0])),
        np.where(stated, driven, np.minimum(hub, free[1])),
        np.maximum(whole - first - second, apart),
        np.maximum(whole - at_best[0] - at_best[1], apart),
    )
