"""A part against the installed one: whether it drops in, and how it differs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.configuration import GAP_TOLERANCE
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ...rules.columns import known, or_else
from ...rules.drive.axis import BORE_SLACK, MISALIGNMENTS, SIDES
from ...rules.drive.torques import Drive
from ...rules.fitted.part import Fitted
from ...rules.rule import at_most
from ..ranking.suitability import GREASED

# By name: a figure of one part, or a column of many. What is not published is NaN.
Figures = Mapping[str, Any]

# A drop-in is rated no lower for any of these. `torque_capacity` allows for what its hubs hold.
RATINGS = ("rated_torque", "torque_capacity", "max_torque", "max_speed", *MISALIGNMENTS)
RATINGS_WITH_HEAT = (*RATINGS, "temperature_max")
SIZES = ("diameter", "length")
DAMPING = ("jaw", "rubber", "rubber_sleeve", "pin_bush", "tyre", "grid")
SOFT = {"tyre", "rubber_sleeve"}  # They twist and bend far more than the others.
# Differences below these are the rounding of one table against another.
LEAST_SHARE, LEAST_SIZE = 0.005, 1.0  # of a rating; mm
# Times the old diameter or length. The figures are ours.
ABOUT_AS_LARGE, MUCH_LARGER = 1.15, 1.25


def figures_of(part: Fitted) -> dict[str, Array]:
    """What parts are compared by."""
    names = (*RATINGS_WITH_HEAT, *SIZES, "temperature_min", "gap", "zero_backlash", "draft")
    found = {name: getattr(part, name) for name in names}
    found["shortest_gap"] = part.gap - or_else(2 * part.projection, GAP_TOLERANCE)
    found["greased"] = np.isin(part.parts.kind, GREASED)
    found["damps"] = np.isin(part.parts.kind, DAMPING)
    found["bushed"] = (part.driver_bush != "") | (part.driven_bush != "")
    for side in SIDES:
        for name in (f"{side}_bore_min", f"{side}_bore_max"):
            found[name] = getattr(part.parts, name)
        found[f"{side}_listed"] = getattr(part.parts, f"{side}_bores").present
    return {name: np.broadcast_to(column, part.shape) for name, column in found.items()}


def each_of(columns: Figures) -> list[dict[str, Any]]:
    """The figures of each part, from columns with one entry a part."""
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def open_sides(drive: Drive) -> list[str]:
    """Those whose shaft is not known, so that a new part must take whatever the old one does."""
    shafts = drive.driver_shaft, drive.axis.driven_shaft
    return [side for side, shaft in zip(SIDES, shafts, strict=True) if not shaft]


def takes_largest_shafts(new: Figures, old: Figures, sides: Sequence[str]) -> Array:
    takes = np.ones(np.shape(new["gap"]), dtype=bool)
    for side in sides:
        takes &= old[f"{side}_bore_max"] <= new[f"{side}_bore_max"] + BORE_SLACK
    return takes


def drops_in(new: Figures, old: Figures, drive: Drive) -> Array:
    """Where a new part is no larger, rated no lower, and takes the shafts and gap left unstated.

    The rules judge those that are stated. A figure that only the old part has is not "no lower".
    """
    sides = open_sides(drive)
    holds = takes_largest_shafts(new, old, sides) & (new["draft"] == 0)
    for name in SIZES:
        holds &= at_most(new[name], old[name])
    for name in RATINGS_WITH_HEAT:
        holds &= at_most(old[name], new[name]) | math.isnan(old[name])
    for name in ("temperature_min", *(f"{side}_bore_min" for side in sides)):
        holds &= at_most(new[name], old[name]) | math.isnan(old[name])
    for side in sides:  # A list of bores may lack the one that is needed.
        holds &= ~new[f"{side}_listed"]
    if old["zero_backlash"] == 1:
        holds &= new["zero_backlash"] == 1
    if drive.axis.shaft_gap is None:
        holds &= _takes_gap(new, old)
    return np.asarray(holds)


def _takes_gap(new: Figures, old: Figures) -> Array:
    gap = old["gap"]
    return np.asarray((new["shortest_gap"] <= gap) & (gap <= new["gap"] + GAP_TOLERANCE))


def _growths(new: Figures, olds: Sequence[Figures]) -> list[Array]:
    """For each dimension that is known of the old part, at its largest if it may be several."""
    sizes = {name: [old[name] for old in olds if old[name] > 0] for name in SIZES}
    return [np.asarray(new[name] / max(own)) for name, own in sizes.items() if own]


def is_much_larger(new: Figures, olds: Sequence[Figures]) -> Array:
    return np.asarray(np.any([times > MUCH_LARGER for times in _growths(new, olds)], axis=0))


def fits_old_room(new: Figures, olds: Sequence[Figures], drive: Drive) -> Array:
    """Where it is about the old size or less, and takes any shaft that is not stated."""
    if not (growths := _growths(new, olds)):
        return np.zeros(np.shape(new["gap"]), dtype=bool)
    is_small = np.all([times <= ABOUT_AS_LARGE for times in growths], axis=0)
    return np.asarray(is_small & takes_largest_shafts(new, olds[0], open_sides(drive)))


def differences_from_like(new: Figures, like: Figures, model: str, drive: Drive) -> list[str]:
    """From the same size of the old part's pattern, whose hubs and table may not be its own."""
    unknown = ("replace.bushed", "replace.bored", "replace.unpublished")
    each_once = {one.id: one for one in _differences(new, like, drive)}
    found = [one for name, one in each_once.items() if name not in unknown]
    named = (Message("replace.against", model=model, first=first) for first in found[:1])
    return [*named, *found[1:]]


def differences(new: Figures, olds: Sequence[Figures], drive: Drive) -> list[str]:
    """How it differs from the old part. Of several that this may be, what holds for them all."""
    found = [{one.id: one for one in _differences(new, old, drive)} for old in olds]
    shared = [m for name, m in found[0].items() if all(name in f for f in found)]
    if len({old["rated_torque"] for old in olds}) == 1:
        return [*shared]
    weaker = sum("replace.weaker" in own for own in found)
    strength = [Message(f"replace.weaker_than_{'all' if weaker == len(olds) else 'some'}")]
    return [*strength * bool(weaker), *(m for m in shared if "share" not in m.arguments)]


def _is_lower(new: float, old: float) -> bool:
    return new < old * (1 - LEAST_SHARE)


def _differences(new: Figures, old: Figures, drive: Drive) -> Iterator[Message]:
    """What bears most on the choice comes first."""
    ratio = new["rated_torque"] / old["rated_torque"]
    if _is_lower(ratio, 1):
        yield Message("replace.weaker", share=1 - ratio)
    elif _is_lower(new["torque_capacity"], old["torque_capacity"]):
        yield Message("replace.holds_less", torque=Quantity(new["torque_capacity"], q.TORQUE))
    elif _is_lower(new["max_torque"], old["max_torque"]):
        yield Message("replace.lower_peak")
    elif _is_lower(1, ratio):
        yield Message(
            f"replace.{'stronger' if ratio < 2 else 'far_stronger'}", share=ratio - 1, times=ratio
        )
    for name, word in (("diameter", "wider"), ("length", "longer")):
        if (more := new[name] - old[name]) >= LEAST_SIZE:
            yield Message(f"replace.{word}", by=Quantity(more, q.LENGTH))
    gaps = new["gap"], old["gap"]
    if drive.axis.shaft_gap is None and known(np.array(gaps)).all() and not _takes_gap(new, old):
        is_far = abs(gaps[0] - gaps[1]) >= LEAST_SIZE
        own, other = (Quantity(gap, q.LENGTH) for gap in gaps)
        yield from [Message("replace.other_gap", gap=own, old=other)] * is_far
    for side in open_sides(drive):
        if (largest := new[f"{side}_bore_max"]) <= old[f"{side}_bore_max"] - LEAST_SIZE:
            yield Message("replace.smaller_bore", bore=Quantity(largest, q.LENGTH))
    if new["greased"] != old["greased"]:
        yield Message("replace.greased" if new["greased"] else "replace.dry")
    if old["damps"] and not new["damps"]:
        yield Message("replace.undamped")
    if new["bushed"] != old["bushed"]:
        yield Message("replace.bushed" if new["bushed"] else "replace.bored")
    if old["zero_backlash"] == 1 and new["zero_backlash"] != 1:
        yield Message("replace.backlash")
    yield from _lower_limits(new, old, drive)


def _lower_limits(new: Figures, old: Figures, drive: Drive) -> Iterator[Message]:
    if not drive.top_speed and _is_lower(new["max_speed"], old["max_speed"]):  # else checked
        yield Message("replace.slower", speed=Quantity(new["max_speed"], q.SPEED))
    if less := [kind for kind in MISALIGNMENTS if _is_lower(new[kind], old[kind])]:
        yield Message("replace.takes_less", of=[Message(f"replace.{kind}") for kind in less])
    for name, word, sign in (("temperature_max", "cooler", 1), ("temperature_min", "warmer", -1)):
        if sign * new[name] < sign * old[name]:
            yield Message(f"replace.{word}", limit=Quantity(new[name], q.TEMPERATURE))
    names = ("max_torque", "max_speed", *MISALIGNMENTS, "temperature_max", *SIZES, "gap")
    if lacking := [n for n in names if math.isnan(new[n]) and not math.isnan(old[n])]:
        yield Message("replace.unpublished", of=[Message(f"replace.{name}") for name in lacking])
