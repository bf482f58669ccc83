"""The one rule that reads the makers' restrictions, and the cases in which each one holds."""

from collections.abc import Callable, Iterator

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.restrictions import Case, Effect, Restriction
from ...catalog.trade.machine_lists import ADVICE, Advice
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import BORE_SLACK
from ..rule import ROW, Conditions, Holds, Mask, rule

HEAVY = 1.5 + 1e-9  # a service factor above this one


def _past_inch_bore(axis: AxisColumns, part: PartColumns, share: float) -> Mask:
    """A shaft that is no whole number of mm is above `inch_bore_max`, or a share of `bore_max`."""
    largest = or_else(part.inch_bore_max, share * part.bore_max) + BORE_SLACK
    driver, driven = (
        (abs(shaft - np.round(shaft)) > BORE_SLACK) & (shaft > largest)
        for shaft in (axis.driver_shaft, axis.driven_shaft)
    )
    return np.asarray(driver | driven)


# Where each case holds, given the restriction's figure.
CASES: dict[Case, Callable[[AxisColumns, PartColumns, float], Mask]] = {
    "always": lambda axis, part, _: True,
    "vertical": lambda axis, part, _: axis.orientation == "vertical",
    "engine": lambda axis, part, _: axis.motor == "engine",
    "piston": lambda axis, part, _: axis.has_pistons == 1,
    "reversing": lambda axis, part, _: axis.reverses == 1,
    "speed": lambda axis, part, rpm: axis.top_speed > rpm,
    "share_of_speed": lambda axis, part, share: axis.top_speed > share * part.max_speed,
    "rim_speed": lambda axis, part, metres_a_second: (
        axis.top_speed * (part.body_diameter * np.pi / 60_000) > metres_a_second
    ),
    "hotter": lambda axis, part, degrees: axis.temperature > degrees,
    "colder": lambda axis, part, degrees: axis.temperature < degrees,
    "hot_and_heavy": lambda axis, part, degrees: (
        (axis.temperature > degrees) & (part.least_design_torque > HEAVY * axis.base_torque)
    ),
    "starts": lambda axis, part, an_hour: axis.starts_per_hour > an_hour,
    "engine_and_piston": lambda axis, part, _: (axis.motor == "engine") & (axis.has_pistons == 1),
    "inch_bore": _past_inch_bore,
    "unchecked_vibration": lambda axis, part, _: (
        ((axis.motor == "engine") | (axis.has_pistons == 1))
        & ~known(axis.driver_inertia * axis.driven_inertia * axis.top_speed)
    ),
    "heavy_bore": lambda axis, part, bore: (
        (np.fmax(axis.driver_shaft, axis.driven_shaft) > bore)
        & ((axis.usual_class == "shock") | (axis.load != "steady"))
    ),
    "factored_bore": lambda axis, part, share: (
        (np.fmax(axis.driver_shaft, axis.driven_shaft) > share * part.bore_max + BORE_SLACK)
        & (part.least_design_torque > axis.base_torque)
    ),
    "no_tolerance": lambda axis, part, _: (
        (axis.driver_tolerance == "") | (axis.driven_tolerance == "")
    ),
    # These two are advice for when nothing fits.
    "no_span": lambda axis, part, _: False,
    "no_size": lambda axis, part, _: False,
}
# What a maker's list says of a driven machine, as a restriction.
_ON_MACHINES: dict[Advice, Restriction] = {
    "people": Restriction("always", "note", "Ask the maker if this machine ever carries people."),
    "warn": Restriction(
        "always", "warn", "The maker asks to be consulted on this kind of machine."
    ),
    "ask": Restriction(
        "always", "ask", "the maker has no factor for this machine, and asks to be consulted"
    ),
    "not_approved": Restriction(
        "always", "fail", "the maker's method does not approve this machine"
    ),
}


def in_force(part: PartColumns, *effects: Effect) -> Iterator[tuple[Restriction, Array]]:
    """The restrictions with those effects that hold for any pairing, each with where it does."""
    for restriction, has_it in part.restrictions_made():
        if restriction.effect in effects:
            case = CASES[restriction.when](part.axis, part, restriction.figure)
            if np.any(case) and (where := has_it & case).any():
                yield restriction, where
    for advice, restriction in _ON_MACHINES.items() if (part.axis.application != "").any() else ():
        where = part.machine_advice == ADVICE.index(advice)
        if restriction.effect in effects and where.any():
            yield restriction, where


def _applies(axis: AxisColumns, part: PartColumns) -> Mask:
    found: Mask = False
    for _, where in in_force(part, "ask", "fail"):
        found = found | where
    return found


@rule(
    "Maker's restriction",
    source=ROW,
    inputs=(
        *("orientation", "max_speed", "speed", "temperature", "reversing", "application"),
        "starts_per_hour",
    ),
    applies=_applies,
    needs="is one that its maker allows on this drive",
)
def restriction(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Where the maker asks to be consulted, as on vertical shafts, engines, piston machines,
    reversing torque or a machine in its list, the part is unknown. Where it wants another type, or
    does not approve the machine, the part fails. Where it prints a factor for the case and also
    asks, the part passes with a warning. docs/makers.md lists the restrictions."""
    for one, where in in_force(part, "ask", "fail"):
        yield Holds(False, one.text, when=where, known=one.effect == "fail", source=one.source)
