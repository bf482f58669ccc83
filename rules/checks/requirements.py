"""Rules on what the designer asks of a coupling: space, dynamics and character."""

from collections.abc import Iterator

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.loading.tables import Row, makers_rows
from ..columns import AxisColumns, PartColumns
from ..drive.torques import DIRECT_ON_LINE
from ..rule import ROW, Conditions, Holds, Limit, given, rule

OWN = "Your limit"


@rule(
    "Length",
    unit="mm",
    source=OWN,
    inputs=("max_length",),
    asked=given("max_length"),
    needs="is at most {max_length} long",
)
def length(axis: AxisColumns, part: PartColumns) -> Limit:
    """The overall length, with the chosen hubs and spacer, is at most `max_length`."""
    return Limit(part.length, axis.max_length, missing="part.length")


@rule(
    "Diameter",
    unit="mm",
    source=OWN,
    inputs=("max_diameter",),
    asked=given("max_diameter"),
    needs="is at most {max_diameter} across",
)
def diameter(axis: AxisColumns, part: PartColumns) -> Limit:
    """The swing diameter, or else the outside diameter, is at most `max_diameter`."""
    return Limit(part.diameter, axis.max_diameter, missing="part.diameter")


@rule(
    "Inertia",
    unit="kg·m²",
    source=OWN,
    inputs=("max_inertia",),
    asked=given("max_inertia"),
    needs="has at most {max_inertia}",
)
def inertia(axis: AxisColumns, part: PartColumns) -> Limit:
    """The coupling's inertia is at most `max_inertia`."""
    return Limit(part.inertia, axis.max_inertia, missing="part.inertia")


@rule(
    "Mass",
    unit="kg",
    source=OWN,
    inputs=("max_mass",),
    asked=given("max_mass"),
    needs="weighs at most {max_mass}",
)
def mass(axis: AxisColumns, part: PartColumns) -> Limit:
    """The coupling's mass is at most `max_mass`."""
    return Limit(part.mass, axis.max_mass, missing="part.mass")


@rule(
    "Stiffness",
    unit="N·m/rad",
    source=OWN,
    inputs=("min_stiffness",),
    asked=given("min_stiffness"),
    needs="has at least {min_stiffness}",
)
def stiffness(axis: AxisColumns, part: PartColumns) -> Limit:
    """The coupling's own torsional stiffness is at least `min_stiffness`."""
    return Limit(axis.min_stiffness, part.stiffness, missing="part.stiffness")


@rule(
    "Zero backlash",
    source=ROW,
    inputs=("zero_backlash",),
    asked=lambda axis, part: axis.zero_backlash == 1,
    needs="is free of backlash",
)
def backlash(axis: AxisColumns, part: PartColumns) -> Holds:
    """The coupling has no backlash, where that is needed, as it is by default for servos and
    steppers."""
    free = part.zero_backlash
    return Holds(
        free == 1, "has, or may have, backlash", known=~np.isnan(free), missing="part.zero_backlash"
    )


def _charts(part: PartColumns) -> Iterator[tuple[Array, Row]]:
    """Each line of a maker's chart of motors, with the parts of that maker or method it covers."""
    for folder, line in makers_rows("motors"):
        its = (part.maker_key == folder) | (part.procedure == folder)
        yield its & (part.kind == line["kind"]), line


def _charted(part: PartColumns) -> Array:
    return np.asarray(np.any([its for its, _ in _charts(part)], axis=0))


@rule(
    "Motor type",
    source="MISUMI coupling selection method, type chart; GMT couplings catalog, notes on motors",
    applies=lambda axis, part: _charted(part) | (part.kind == "beam"),
    needs="suits the {motor} motor",
)
def motor_type(axis: AxisColumns, part: PartColumns) -> Conditions:
    """MISUMI's disc and slit couplings are for servos and steppers, and its Oldham couplings for
    other motors; its chart has no encoders. No beam coupling goes on an induction or DC motor."""
    for its, line in _charts(part):
        suits, silent = (np.isin(axis.motor, line[c].split()) for c in ("motors", "not_charted"))
        yield Holds(suits, line["text"], when=its, known=~silent)
    yield Holds(~np.isin(axis.motor, DIRECT_ON_LINE), "a beam coupling", when=part.kind == "beam")


@rule(
    "Unread figures",
    source="Your file",
    inputs=("unread",),
    applies=lambda axis, part: axis.unread != "",
    needs="can be verified while {unread}",
)
def unread(axis: AxisColumns, part: PartColumns) -> Holds:
    """While `unread` names a figure that may raise the duty, such as a column of larger torques
    that the reader could not place, nothing passes."""
    return Holds(False, "a figure that may raise the duty is not yet entered", known=False)


@rule(
    "Draft row",
    source=ROW,
    applies=lambda axis, part: part.draft == 1,
    needs="has been compared with its maker's page",
)
def draft(axis: AxisColumns, part: PartColumns) -> Holds:
    """An imported row is unknown until someone has compared it with the maker's page, and cleared
    its `draft` column."""
    detail = "imported, and not yet compared with the maker's page; then clear its draft column"
    return Holds(False, detail, known=False)
