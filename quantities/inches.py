"""Sizes in mm that are really inch sizes, as the fractions that the trade writes."""

from math import gcd

INCH = 25.4  # mm
SLACK = 0.0051  # mm; 3/8 in is written as 9.525 or as 9.53
FINEST = 32  # parts of an inch


def inch_fraction(millimetres: float) -> str | None:
    """The size in inches, if it is a whole number of thirty-seconds.

    >>> [inch_fraction(size) for size in (34.925, 9.53, 127, 38)]
    ['1-3/8', '3/8', '5', None]
    """
    parts = round(millimetres / INCH * FINEST)
    if parts <= 0 or abs(parts * INCH / FINEST - millimetres) > SLACK:
        return None
    whole, rest = divmod(parts, FINEST)
    common = gcd(rest, FINEST)
    fraction = f"{rest // common}/{FINEST // common}" if rest else ""
    return "-".join(filter(None, (str(whole or ""), fraction)))


def inch_size(millimetres: float) -> str | None:
    """As inch_fraction, unless the size is a whole number of millimetres and so may be metric."""
    return inch_fraction(millimetres) if abs(millimetres - round(millimetres)) > SLACK else None
