"""Figures that cannot be right are left out, whether the maker or the reader slipped."""

from collections.abc import Sequence

from ...catalog.lint import LARGEST_ANGLE
from .results import Entry, Notice

# How many times both of its neighbours a figure must be, to be a slipped decimal mark.
OUTLIER = 5.0
# Rated torque over the cube of the largest bore, in N·m/mm³. The shipped rows lie from 7e-5 to
# 0.02, and a bore in the wrong one of inches and millimetres moves it 16,000 times.
TORQUE_PER_BORE = (3e-6, 0.3)

_ALLOWANCES = (
    "rated_torque",
    "max_torque",
    "max_speed",
    "bore_max",
    "parallel",
    "angular",
    "axial",
)


def leave_out_implausible(entries: Sequence[Entry]) -> None:
    """Of one series and element, in the order of its table."""
    for field in _ALLOWANCES:
        known = [entry for entry in entries if entry.values.get(field)]
        values = [entry.values[field] for entry in known]
        for at in range(1, len(known) - 1):
            if values[at] > OUTLIER * max(values[at - 1], values[at + 1]):
                _leave_out(known[at], field)
    for entry in entries:
        figures = entry.values
        if figures.get("angular", 0) > LARGEST_ANGLE:
            _leave_out(entry, "angular")
        if "bore_max" in figures and "rated_torque" in figures:
            ratio = figures["rated_torque"] / figures["bore_max"] ** 3
            if not TORQUE_PER_BORE[0] < ratio < TORQUE_PER_BORE[1]:
                _leave_out(entry, "bore_min", "bore_max")
        for low, high in (("bore_min", "bore_max"), ("temperature_min", "temperature_max")):
            if low in figures and high in figures and figures[low] > figures[high]:
                _leave_out(entry, low, high)


def _leave_out(entry: Entry, *fields: str) -> None:
    for field in (field for field in fields if field in entry.values):
        del entry.values[field]
        entry.notices = [notice for notice in entry.notices if notice.field != field]
        entry.notices.append(Notice("implausible", field, entry.origins[field][0].printed))
