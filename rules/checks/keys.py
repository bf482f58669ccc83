"""The shear in the key of a keyed hub."""

from collections.abc import Iterator

import numpy as np

from ...catalog.arrays.array import Array
from ...quantities.inches import INCH
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import BORE_SLACK, SIDES
from ..rule import ROW, Conditions, Holds, Limit, Mask, rule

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


def key_shear(torque: Array, shaft: Array, length: Array, width: Array | None = None) -> Array:
    """T ÷ (radius × key width × hub length), from N·m and mm to N/mm². The key is the standard one
    where its `width` is not known.

    Renold's example of 49.7 N·m, a 55 mm shaft and a 45 mm hub, which it rounds down to 2.4:

    >>> round(float(key_shear(*np.array([49.7, 55, 45]))), 2)  # 1,807 N ÷ (16 × 45)
    2.51
    """
    width = key_width(shaft) if width is None else or_else(width, key_width(shaft))
    return np.asarray(2000 * torque / (shaft * width) / length)


def _keyed(part: PartColumns, side: str) -> Array:
    fixing = getattr(part, f"{side}_fixing")
    return np.asarray(((fixing == "key") & (part.interference_fit == 0)) | (fixing == "taper_bush"))


def _keys(axis: AxisColumns, part: PartColumns) -> Iterator[tuple[str, Array, Array, Array]]:
    """Each side, its shaft, its hub's length if that is known, and where there is a key."""
    for side in SIDES:
        shaft = getattr(axis, f"{side}_shaft")
        # A bush is shorter than its hub, and not every row says that its hubs are alike.
        halves = (part.like_hubs == 1) & (getattr(part, f"{side}_fixing") == "key")
        half = np.where(halves, (part.length - part.gap) / 2, np.nan)
        length = or_else(getattr(part, f"{side}_hub_length"), half)
        has_key = (shaft >= THINNEST_KEYED) & (getattr(axis, f"{side}_key") != 0)
        there = (_keyed(part, side) & known(length)) & has_key
        if known(free := getattr(axis, f"{side}_shaft_length")).any():
            length = np.fmin(length, free)
        yield side, shaft, length, there


def _asked(axis: AxisColumns, part: PartColumns) -> Mask:
    driver, driven = (there for *_, there in _keys(axis, part))
    return np.asarray((driver | driven) & known(axis.running_torque))


@rule(
    "Key stress",
    unit="N/mm²",
    source="Renold couplings catalog, key stress; ANSI B17.1 for inch keys",
    inputs=(
        *(f"{side}_{n}" for n in ("shaft", "key", "shaft_length") for side in SIDES),
        "torque",
        "power",
    ),
    applies=lambda axis, part: _keyed(part, "driver") | _keyed(part, "driven"),
    asked=_asked,
    needs="has keys that carry {running_torque} on {shafts}",
)
def key_stress(axis: AxisColumns, part: PartColumns) -> Conditions:
    """On a keyed hub of known length, the running torque ÷ (shaft radius × key width × hub length)
    is at most 70 N/mm², unless the hub has an interference fit. The key is the stated one, or the
    standard one for the shaft, and as long as the hub or the free shaft. A row with `like_hubs` and
    no hub length has (length − gap) ÷ 2, unless it has a bush. Above 230 mm, where the table of
    keys ends, a shaft that its last key does not serve is unknown."""
    for side, shaft, length, there in _keys(axis, part):
        width = getattr(axis, f"{side}_key")
        stress = key_shear(axis.running_torque, shaft, length, width)
        ceiling = np.where((shaft <= METRIC_KEYS[-1][0]) | known(width), LARGEST_STRESS, np.nan)
        yield Limit(stress, LARGEST_STRESS, f"{side} shaft", when=there, ceiling=ceiling)


@rule(
    "Shaft with no key",
    source=ROW,
    inputs=("driver_key", "driven_key"),
    applies=lambda axis, part: (axis.driver_key == 0) | (axis.driven_key == 0),
    needs="holds a shaft that has no key",
)
def keyless_shaft(axis: AxisColumns, part: PartColumns) -> Conditions:
    """On a shaft whose key is `none`, a keyed hub fails. A taper bush is unknown, as its makers
    advise a key."""
    for side in SIDES:
        fixing, bare = getattr(part, f"{side}_fixing"), getattr(axis, f"{side}_key") == 0
        yield Holds(
            fixing != "key",
            f"the {side} hub needs a key",
            when=bare,
            known=fixing != "",
            missing="part.fixing",
        )
        detail = f"ask the maker whether the {side} bush may go without a key"
        yield Holds(False, detail, when=bare & (fixing == "taper_bush"), known=False)
