"""A quantity as text, in metric or inch units, as the trade writes that sort of figure."""

import math
from collections.abc import Callable

from ...quantities import measures as q
from ...quantities.inches import FINEST, INCH, inch_fraction
from ...quantities.messages import Quantity
from ...quantities.notation import figure, with_unit
from .figures import unit_in, value_in

_AS_FRACTIONS = (q.SHAFT, q.GAP)
_IN_MILS = (q.OFFSET, q.PARALLEL, q.SIGNED_OFFSET, q.GROWTH)


def amount(quantity: Quantity, units: str, digits: int | None = None) -> str:
    """With its unit. In inch units, shafts and gaps are fractions and offsets are mils.

    >>> [amount(Quantity(mm, q.SHAFT), "inch") for mm in (34.925, 38)]
    ['1-3/8 in', '1.496 in']
    >>> amount(Quantity(0.0508, q.OFFSET), "inch"), amount(Quantity(34.925, q.SHAFT), "metric")
    ('2 mils', '34.925 mm')
    """
    value, measure = quantity.value, quantity.measure
    is_size = measure in _AS_FRACTIONS
    if units == "inch" and is_size and (fraction := _fraction(quantity, digits)):
        return f"{fraction} in"
    if (
        units != "inch"
        or quantity.rounding == "exact"
        or unit_in(measure.unit, units) == measure.unit
    ):
        if quantity.rounding != "nearest":
            return _typable(value, measure.unit)
        return with_unit(value + 0.0, measure.unit, digits or (6 if is_size else 4))
    unit, shown = unit_in(measure.unit, units), value_in(value, measure.unit, units) or 0.0
    if measure in _IN_MILS:
        shown *= 1000
        unit = "mil" if figure(shown, digits or 3) == "1" else "mils"
    if quantity.rounding == "nearest":
        return with_unit(shown, unit, digits or (3 if measure in _IN_MILS else 4))
    whole = math.ceil if quantity.rounding == "up" else math.floor
    return _typable(_rounded(shown, whole, digits or (5 if measure == q.GAP else 4)), unit)


def _fraction(quantity: Quantity, digits: int | None) -> str | None:
    """9.53 mm is shown as 3/8 in, but not where its last digit counts: in a value to be typed back,
    or where more digits are asked for."""
    must_be_exact = quantity.rounding != "nearest" or (digits or 0) > 4
    parts = quantity.value / INCH * FINEST
    if must_be_exact and not math.isclose(parts, round(parts), rel_tol=1e-12):
        return None
    return inch_fraction(quantity.value)


def _typable(value: float, unit: str) -> str:
    """With every digit and no separators, as 1,273 N·m could be 1.273 N·m."""
    return f"{figure(value, 12).replace(',', '')}{'' if unit == '°' else ' '}{unit}".rstrip()


def _rounded(value: float, whole: Callable[[float], int], digits: int) -> float:
    """In the direction of `whole`."""
    step = 10.0 ** (math.floor(math.log10(abs(value) or 1)) - digits + 1)
    return whole(round(value / step, 8)) * step
