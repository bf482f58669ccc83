"""The shear in the key of a keyed hub."""

from collections.abc import Iterator

import numpy as np

from ...catalog.steps import Array
from ...quantities.inches import INCH
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import BORE_SLACK, SIDES
from ..rule import Conditions, Limit, Mask, rule

LARGEST_STRESS = 70.0  # N/mm²
THINNEST_KEYED = 6.0  # mm
# The key's width by the shaft that it serves up to: Renold's in mm, and ANSI B17.1's in inches.
METRIC_KEYS = (
    *((8, 2), (10, 3), (12, 4), (17, 5), (22, 6), (30, 8), (38, 10), (44, 12), (50, 14), (58, 16)),
    *((65, 18), (75, 20), (85, 22), (95, 25), (110, 28), (130, 32), (150, 36), (170, 40)),
    *((200, 45), (230, 50)),
)
INCH_KEYS = (
    *((7 / 16, 3 / 32), (9 / 16, 1 / 8), (7 / 8, 3 / 16), (1.25, 1 / 4), (1.375, 5 / 16)),
    *((1.75, 3 / 8), (2.25, 1 / 2), (2.75, 5 / 8), (3.25, 3 / 4), (3.75, 7 / 8), (4.5, 1)),
    *((5.5, 1.25), (6.5, 1.5), (7.5, 1.75), (9, 2)),
)
_METRIC, _INCH = np.array(METRIC_KEYS).T, INCH * np.array(INCH_KEYS).T


def key_width(shaft: Array) -> Array:
    """In mm, and past a table's end its last. A shaft that is no whole number of millimetres may be
    an inch one with either key, so the narrower counts.

    >>> key_width(np.array([55, 28, 28.575])).tolist()  # 1-1/8 in has a key of 1/4 in
    [16.0, 8.0, 6.35]
    """
    metric, inch = (
        widths[np.searchsorted(shafts[:-1], shaft - BORE_SLACK)]
        for shafts, widths in (_METRIC, _INCH)
    )
    whole = abs(shaft - np.round(shaft)) <= BORE_SLACK
    return np.asarray(np.where(whole, metric, np.minimum(metric, inch)))


def key_shear(torque: Array, shaft: Array, length: Array) -> Array:
    """T ÷ (radius × key width × hub length), from N·m and mm to N/mm².

    Renold's example of 49.7 N·m, a 55 mm shaft and a 45 mm hub, which it rounds down to 2.4:

    >>> round(float(key_shear(*np.array([49.7, 55, 45]))), 2)  # 1,807 N ÷ (16 × 45)
    2.51
    """
    return np.asarray(2000 * torque / (shaft * key_width(shaft)) / length)


def _keyed(part: PartColumns, side: str) -> Array:
    fixing = getattr(part, f"{side}_fixing")
    return np.asarray((fixing == "key") | (fixing == "taper_bush"))


def _keys(axis: AxisColumns, part: PartColumns) -> Iterator[tuple[str, Array, Array, Array]]:
    """Each side, its shaft, its hub's length if that is known, and where there is a key."""
    for side in SIDES:
        shaft = getattr(axis, f"{side}_shaft")
        # A bush is shorter than its hub, and only of shipped rows is it known that hubs are alike.
        halves = (part.folder != "") & (getattr(part, f"{side}_fixing") == "key")
        half = np.where(halves, (part.length - part.gap) / 2, np.nan)
        length = or_else(getattr(part, f"{side}_hub_length"), half)
        yield side, shaft, length, (_keyed(part, side) & known(length)) & (shaft >= THINNEST_KEYED)


def _asked(axis: AxisColumns, part: PartColumns) -> Mask:
    driver, driven = (there for *_, there in _keys(axis, part))
    return np.asarray((driver | driven) & known(axis.running_torque))


@rule(
    "Key stress",
    unit="N/mm²",
    source="Renold couplings catalog, key stress; ANSI B17.1 for inch keys",
    inputs=("driver_shaft", "driven_shaft", "torque", "power"),
    applies=lambda axis, part: _keyed(part, "driver") | _keyed(part, "driven"),
    asked=_asked,
    needs="has keys that carry {running_torque} on {shafts}",
)
def key_stress(axis: AxisColumns, part: PartColumns) -> Conditions:
    """On a keyed hub of known length, the running torque ÷ (shaft radius × key width × hub length)
    is at most 70 N/mm². The key is the standard one for the shaft, as long as the hub. A shipped
    row with no hub length has (length − gap) ÷ 2, unless it has a bush. Above 230 mm, where the
    table of keys ends, a shaft that its last key does not serve is unknown."""
    for side, shaft, length, there in _keys(axis, part):
        stress = key_shear(axis.running_torque, shaft, length)
        ceiling = np.where(shaft <= METRIC_KEYS[-1][0], LARGEST_STRESS, np.nan)
        yield Limit(stress, LARGEST_STRESS, f"{side} shaft", when=there, ceiling=ceiling)
