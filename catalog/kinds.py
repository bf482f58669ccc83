"""The kinds of construction, and the trade's words for them."""

from typing import NamedTuple

from ..quantities.fields import keyword


class Kind(NamedTuple):
    title: str
    has_resin: bool  # a resin or rubber part carries the torque
    synonyms: str
    line: str  # what it is good and bad at


KINDS = {
    "disc": Kind(
        "Disc",
        False,
        "disk diaphragm disc_pack disk_pack membrane lamina",
        "Stiff, no backlash, no wear; does not damp, and needs good alignment.",
    ),
    "bellows": Kind(
        "Bellows",
        False,
        "bellow metal_bellows",
        "Stiffest for its inertia, no backlash; shocks and misalignment crack it.",
    ),
    "beam": Kind(
        "Beam",
        False,
        "helical helix slit spiral",
        "One piece, no backlash, easy on bearings; winds up, and for small torques only.",
    ),
    "rigid": Kind(
        "Rigid",
        False,
        "solid",
        "Stiffest of all, no backlash; takes no misalignment.",
    ),
    "jaw": Kind(
        "Jaw",
        True,
        "spider plum claw hrc",
        "Simple, damps, still drives if the spider fails; the spider wears and dislikes heat.",
    ),
    "oldham": Kind(
        "Oldham",
        True,
        "slider cross_slide",
        "Takes a large offset with little side load; the spacer wears, so backlash grows.",
    ),
    "rubber": Kind(
        "Rubber",
        True,
        "high_gain",
        "Damps servo ringing, no backlash; softer than metal, and dislikes heat.",
    ),
    "rubber_sleeve": Kind(
        "Rubber sleeve",
        True,
        "elastomeric_sleeve flexible_sleeve",
        "Soft, damps, needs no grease, and shears before a machine does; bulky, and winds up.",
    ),
    "pin_bush": Kind(
        "Pin and bush",
        True,
        "pin pin_and_bush pin_&_bush pinbush bush_pin pin_buffer pin_and_buffer",
        "Damps, and its buffers change in place; heavy, and takes little angle.",
    ),
    "tyre": Kind(
        "Tyre",
        True,
        "tire",
        "Softest, and takes the most misalignment; bulky, slow, and winds up.",
    ),
    "grid": Kind(
        "Grid",
        False,
        "taper_grid grid_spring",
        "High torque for its size, and eases shocks; needs grease, and has backlash.",
    ),
    "gear": Kind(
        "Gear",
        False,
        "gear_tooth toothed",
        "Most torque for its size; needs grease, has backlash, and does not damp.",
    ),
    "chain": Kind(
        "Chain",
        False,
        "roller_chain",
        "Simple, and parts without moving a shaft; needs grease, has backlash, and is noisy.",
    ),
}
RESIN_KINDS = tuple(name for name, kind in KINDS.items() if kind.has_resin)
METAL_KINDS = tuple(name for name, kind in KINDS.items() if not kind.has_resin)

# A filter finds these kinds by another word too. That word alone is not read as the kind, as a
# user's catalog may mean a rigid or a gear sleeve by it.
ALSO_FOUND_BY = {"rubber_sleeve": "sleeve"}

_MEANT = {word: name for name, kind in KINDS.items() for word in kind.synonyms.split()}


def read_kind(raw: object) -> str:
    """A word that names none of ours is kept, as a user's catalog may have other kinds.

    >>> read_kind("Tire"), read_kind("pin and bush"), read_kind("Magnetic")
    ('tyre', 'pin_bush', 'magnetic')
    """
    word = keyword(raw)
    return _MEANT.get(word, word)
