"""Taper bushes, which fit any maker's hub: the bores they are made in, and what they hold."""

import re
from functools import cache
from typing import NamedTuple

from ...quantities.inches import INCH
from ..coupling import Coupling, Hub, Steps
from ..loading.tables import table


class Bush(NamedTuple):
    holds: Steps  # one torque, over the bores for which it is printed
    erratum: str


def _number(hub: Hub | Coupling) -> str:
    return re.sub(r"\D", "", hub.bush)


@cache
def _bushes() -> dict[str, Bush]:
    return {
        row["bush"]: Bush(
            tuple((float(row[end]), float(row["torque"])) for end in ("bore_min", "bore_max")),
            row["erratum"],
        )
        for row in table("bushes")
    }


def bush_of(hub: Hub | Coupling) -> Bush | None:
    """The bush whose figure stands for what this hub holds, if it has no table of its own."""
    if not hub.bush or hub.torque_by_bore:
        return None
    return _bushes().get(_number(hub))


def grip_of(hub: Hub | Coupling) -> Steps:
    """Torque by bore."""
    return bush.holds if (bush := bush_of(hub)) else hub.torque_by_bore


def bush_bores(hub: Hub | Coupling, maker: str) -> tuple[float, ...]:
    """The bores in mm that the hub's bush is made in. Empty for a bush that no list has."""
    return _bores(_number(hub), maker, hub.bore_min or 0.0, hub.bore_max or float("inf"))


@cache
def _bores(bush: str, maker: str, smallest: float, largest: float) -> tuple[float, ...]:
    """The maker's own lists. In a unit that it has none for, the others' within the hub's range."""
    found: set[float] = set()
    for unit, scale in (("mm", 1.0), ("in", INCH)):
        lists = {
            row["maker"]: {round(float(bore) * scale, 4) for bore in row["bores"].split()}
            for row in table("bush-bores")
            if row["bush"] == bush and row["unit"] == unit
        }
        # An inch bore may be a little over the largest metric one, which the hub's range gives.
        own = maker in lists and unit == "in"
        bores = lists.get(maker) or set().union(*lists.values())
        found |= {bore for bore in bores if own or smallest <= bore <= largest}
    return tuple(sorted(found))
