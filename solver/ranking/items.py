"""The items of a part on an axis, with the keyways that its shafts need."""

from functools import lru_cache

from ...catalog.configuration import Configuration
from ...catalog.ordering.items import Item, items_of
from ...quantities.inches import INCH, inch_fraction
from ...rules.checks.keys import INCH_KEYS, METRIC_KEYS, THINNEST_KEYED
from ...rules.drive.axis import Axis

THINNEST_KEYED_INCHES = 5 / 16  # ANSI B17.1's table starts above it


@lru_cache(maxsize=1024)
def standard_key(shaft: float | None) -> float | None:
    """The key's width in mm. None off the tables, and for a size that is neither inch nor metric.

    >>> [standard_key(shaft) for shaft in (38, 25.4, 34.9, 240)]
    [10.0, 6.35, None, None]
    """
    if shaft and inch_fraction(shaft):
        inches = round(shaft / INCH * 32) / 32
        widths = (round(width * INCH, 6) for up_to, width in INCH_KEYS if inches <= up_to)
        return next(widths, None) if inches > THINNEST_KEYED_INCHES else None
    if not shaft or shaft % 1 or shaft < THINNEST_KEYED:
        return None
    return next((float(width) for up_to, width in METRIC_KEYS if shaft <= up_to), None)


def items_for(configuration: Configuration, order_code: str, axis: Axis) -> list[Item]:
    """`configuration` has the bores to order. A tapered shaft has no standard key."""
    driver, driven = configuration.order.bores
    keys = (
        standard_key(None if axis.driver_taper else driver)
        if axis.driver_key is None
        else axis.driver_key,
        standard_key(driven) if axis.driven_key is None else axis.driven_key,
    )
    special = bool(axis.driver_taper) or is_odd_key(keys[0], driver), is_odd_key(keys[1], driven)
    return items_of(configuration, order_code, keys, special)


def is_odd_key(key: float | None, shaft: float | None) -> bool:
    return key is not None and abs(key - (standard_key(shaft) or 0)) > 0.01
