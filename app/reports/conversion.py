"""Figures as numbers in the units on show, for the cells and plots that cannot take text."""

from ...catalog.units import convert, dimension_of
from .figures import unit_in


def value_in(value: float | None, unit: str, units: str) -> float | None:
    """
    >>> value_in(25.4, "mm", "inch"), value_in(25.4, "mm", "metric")
    (1.0, 25.4)
    """
    if value is None or (target := unit_in(unit, units)) == unit:
        return value
    return convert(value, unit, target, dimension_of(unit) or "")
