"""Bores that are printed in rounded inches: 1.38 is 1-3/8, which a 35 mm shaft does not enter."""

import math

from .results import Entry, Notice

INCH = 25.4  # mm
# What bores are made in, in inches, the likeliest first.
_STEPS = (1 / 16, 1 / INCH, 1 / 32)


def settle_inch_bores(entry: Entry) -> None:
    """An end of the range only moves inwards. A listed bore becomes the size that it stands for."""
    values = entry.values
    is_one_bore = values.get("bore_min") == values.get("bore_max")
    for field, safer in (("bore_min", max), ("bore_max", min)):
        if bore := values.get(field):
            printed = " ".join(origin.printed for origin in entry.origins.get(field, ()))
            meant = _meant(bore, printed)
            _put(entry, field, _nearest(bore) if is_one_bore else safer([bore, *meant]))
    if bores := values.get("bores"):
        _put(entry, "bores", tuple(map(_nearest, bores)))
    if steps := values.get("torque_by_bore"):
        _put(entry, "torque_by_bore", tuple((_nearest(bore), held) for bore, held in steps))


def _put(entry: Entry, field: str, value: object) -> None:
    if value != entry.values[field]:
        entry.values[field] = value
        entry.notices.append(Notice("rounded_inches", field))


def _nearest(bore: float) -> float:
    return min(_meant(bore), key=lambda size: abs(size - bore), default=bore)


def _meant(bore: float, printed: str = "") -> list[float]:
    """The usual sizes that round to it, in mm. A metric or exact figure has none.

    >>> _meant(35.052), _meant(20.066), _meant(35.0), _meant(38.1)
    ([34.925], [20.0], [], [])
    """
    inches = bore / INCH
    decimals = next((n for n in (1, 2, 3) if _is_whole(inches * 10**n)), None)
    if decimals is None or _is_whole(inches * 64):
        return []
    decimals = max(n for n in (1, 2, 3) if n == decimals or _shows(printed, inches, n))
    half = 0.5 * 10.0**-decimals + 1e-9
    for step in _STEPS:
        counts = range(
            max(1, math.ceil((inches - half) / step)), math.floor((inches + half) / step) + 1
        )
        if counts:
            return [round(count * step * INCH, 5) for count in counts]
    return []


def _shows(printed: str, inches: float, decimals: int) -> bool:
    """Whether it is printed with that many decimals: 1.40 is closer than 1.4."""
    return f"{inches:.{decimals}f}".lstrip("0") in printed.replace(",", ".")


def _is_whole(number: float) -> bool:
    return math.isclose(number, round(number), rel_tol=1e-7)
