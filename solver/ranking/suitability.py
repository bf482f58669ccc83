"""Whether a part is the right sort for its drive. That changes the order, never the verdict."""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.coupling import Coupling
from ...catalog.trade.duties import LOAD_FACTORS
from ...quantities.messages import Message
from ...rules.checks.dynamics import frequency_if_rigid
from ...rules.checks.restrictions import in_force
from ...rules.columns import known, or_else
from ...rules.drive.torques import Drive
from ...rules.fitted.part import Fitted
from ...rules.fitted.shape import is_keyless
from ...rules.rule import at_most

OVERSIZED = 10.0  # rated ÷ design torque
FAR_TOO_STRONG = 20.0  # likewise, for an unverified part to lead a result
SHOCK_MARGIN = LOAD_FACTORS["large"]  # rated ÷ running torque
SOFTEST = 0.5  # of the natural frequency that a rigid joint would give a feed axis
# Running torques in N·m. Both are our thresholds.
KEYED_FROM = 2.0  # a four-pole motor of frame 71, whose shaft is 14 mm
GREASED_FROM = 5000.0  # where dry couplings grow much larger than gear couplings
# They do so sooner behind a gearbox: from this torque, at up to this speed in rpm. Ours too.
SLOW_AND_HEAVY = 1000.0, 300.0
GREASED = ("gear", "grid", "chain")
# A class is also served by what is sold for these.
_SERVED_BY = {"instrument": ("motion",)}
_SOLD_FOR = attrgetter("sold_for")
_DRIVES = {
    "instrument": Message("note.instrument"),
    "motion": Message("note.motion"),
    "power": Message("note.power"),
    "shock": Message("note.shock_drives"),
}
_NOT_SOLD = Message("note.not_sold")


class Objection(NamedTuple):
    where: Array
    reason: str

    def about(self, drive: Drive, row: Coupling) -> str:
        """The reason, with what it says of this drive and row."""
        if self.reason is not _NOT_SOLD:
            return self.reason
        sold = [_DRIVES[name] for name in row.sold_for]
        return Message(_NOT_SOLD.id, sold=sold, drives=_DRIVES[drive.drive_class])


def objections(part: Fitted, objective: str) -> Iterator[Objection]:
    """Each reason why an engineer would not buy a part, and the pairings that it holds for."""
    axis = part.axis
    judged = axis.drive_class != "any"
    yield Objection(_not_sold(part), _NOT_SOLD)
    # Such machines stand on their own feet, and so their shafts are never quite in line.
    apart = np.isin(axis.drive_class, ("power", "shock")) & ~(axis.radial_load > 0)
    yield Objection(apart & (part.is_single_disc == 1), Message("note.takes_no_offset"))
    yield Objection(apart & (part.kind == "rigid"), Message("note.rigid"))
    # These hold against a maker's range, unless the user has asked for the sort.
    unasked, ranked = axis.names_a_sort == 0, part.preferred == 0
    keyed_motor = unasked & apart & (axis.running_torque >= KEYED_FROM) & (axis.driver_key != 0)
    keyless = ranked & is_keyless(part.driver_fixing)
    yield Objection(keyed_motor & keyless, Message("note.keyless"))
    is_slow = (axis.running_torque >= SLOW_AND_HEAVY[0]) & (axis.top_speed <= SLOW_AND_HEAVY[1])
    small = unasked & apart & (axis.running_torque < GREASED_FROM) & ~is_slow
    yield Objection(small & (ranked & np.isin(part.kind, GREASED)), Message("note.greased"))
    heavy = unasked & apart & is_slow
    yield Objection(heavy & (ranked & (part.kind == "disc")), Message("note.stiff"))
    encoder = unasked & (axis.drive_class == "instrument")
    yield Objection(encoder & (ranked & (part.zero_backlash == 0)), Message("note.plays"))
    # Else the maker with the mildest factors would lead just where the load is hardest.
    pounded = (
        unasked
        & (axis.drive_class == "shock")
        & ~known(axis.service_factor)
        & (axis.names_a_maker == 0)
    )
    if pounded.any():
        thin = ~at_most(SHOCK_MARGIN * axis.running_torque, part.rated_torque)
        yield Objection(
            pounded & ranked & thin & known(axis.running_torque),
            Message("note.thin", times=SHOCK_MARGIN),
        )
    for restriction, where in in_force(part, "unsuited"):
        yield Objection(judged & where, restriction.text)
    limited = known(axis.min_frequency) | known(axis.max_wind_up) | known(axis.max_lost_motion)
    feeds = (axis.drive_class == "motion") & known(axis.driven_stiffness) & ~limited
    if feeds.any():
        yield Objection(feeds & (_share_of_rigid(part) < SOFTEST), Message("note.too_soft"))
    if objective == "stiffness":  # Else the largest part that can be bored to fit would win.
        yield Objection(judged & is_oversized(part), Message("note.too_strong", times=OVERSIZED))
        yield Objection(judged & (part.inertia > axis.driver_inertia), Message("note.too_heavy"))


@np.errstate(all="ignore")
def _share_of_rigid(part: Fitted) -> Array:
    """The natural frequency ÷ that with a rigid joint. Without inertias, the springs decide it."""
    by_springs = np.sqrt(part.lowest_drive_stiffness / part.axis.driven_stiffness)
    return or_else(part.lowest_frequency / frequency_if_rigid(part.axis), by_springs)


def unsuited(part: Fitted, objective: str) -> Array:
    found = np.zeros(part.shape, dtype=bool)
    for objection in objections(part, objective):
        found |= objection.where
    return found


def is_oversized(part: Fitted, times: float = OVERSIZED) -> Array:
    needed = part.least_design_torque
    return np.asarray((needed > 0) & (part.rated_torque > times * needed))


def _not_sold(part: Fitted) -> Array:
    markets, market_of = part.parts.grouped(_SOLD_FOR)
    found = np.zeros(part.shape, dtype=bool)
    for name in _DRIVES.keys() & set(np.ravel(part.axis.drive_class).tolist()):
        serves = {name, *_SERVED_BY.get(name, ())}
        lacks = np.array([bool(sold) and serves.isdisjoint(sold) for sold in markets])
        found |= (part.axis.drive_class == name) & lacks[market_of]
    return found
