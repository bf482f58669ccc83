"""The room that a coupling takes, as rings on one axis. Every size is in mm, from the catalog."""

from dataclasses import dataclass
from typing import NamedTuple

from ....quantities.notation import listing
from ....rules.notes.installation import Outline
from ..drawings.sketch import SLACK
from ..figures import show

SIDES = ("driver", "driven")
_OWN_FIGURES = "choose another part, or add the maker's figures with --catalog"


class Undrawable(ValueError):
    """Says why, in words that follow the part's name."""


class Ring(NamedTuple):
    """A cylinder along the axis, measured from the outer face of the driver hub."""

    start: float
    end: float
    diameter: float
    bore: float  # 0 for none


@dataclass(frozen=True)
class Envelope:
    driver: Ring
    driven: Ring
    element: Ring | None  # all that lies between the hubs' faces; None where they touch
    swing: Ring  # the room that it turns in, over its whole length
    diameter: float  # of the body, without screw heads
    swing_is_printed: bool  # if not, `swing` has the body's diameter
    hubs_are_derived: bool  # each is half of the length less the gap


def envelope(outline: Outline, units: str = "metric") -> Envelope:
    """Raises Undrawable where a dimension is missing, or where they contradict each other."""
    hubs = _hub_lengths(outline)
    diameter, length, gap = outline.diameter, outline.length, outline.gap
    bores = [bore for bore in outline.bores if bore]
    if not diameter or not length or gap is None or not hubs or len(bores) < 2:
        raise Undrawable(_missing(outline, hubs))

    def shown(size: float) -> str:
        return show(size, "mm", units, 5)

    if min(hubs) <= 0:
        raise Undrawable(f"has a gap of {shown(gap)} in a length of {shown(length)}; correct one")
    total = sum(hubs) + gap
    if abs(total - length) > SLACK:
        raise Undrawable(
            f"is {shown(length)} long, but its hubs and gap add up to {shown(total)}, and the "
            "catalog does not say where the difference lies (a locking ring, or an element "
            "that overhangs the hubs); choose another part or another kind of hub"
        )
    outsides = [boss or diameter for boss in outline.boss_diameters]
    inner_bore = outline.inner_bore or 0.0
    for bore, outside in (*zip(bores, outsides, strict=True), (inner_bore, diameter)):
        if bore >= outside:
            raise Undrawable(
                f"has a bore of {shown(bore)} in a diameter of {shown(outside)}; correct one"
            )
    swing = max(outline.swing_diameter or 0.0, diameter, *outsides)
    return Envelope(
        Ring(0.0, hubs[0], outsides[0], bores[0]),
        Ring(hubs[0] + gap, total, outsides[1], bores[1]),
        Ring(hubs[0], hubs[0] + gap, diameter, inner_bore) if gap else None,
        # Bored, so that a clash check does not find the shafts in it.
        Ring((total - length) / 2, (total + length) / 2, swing, max(bores)),
        diameter,
        swing_is_printed=bool(outline.swing_diameter),
        hubs_are_derived=not all(outline.hub_lengths),
    )


def _hub_lengths(outline: Outline) -> list[float]:
    """Both, or none."""
    printed = [length for length in outline.hub_lengths if length]
    if len(printed) == 2:
        return printed
    if outline.like_hubs and not printed and outline.length and outline.gap is not None:
        return [(outline.length - outline.gap) / 2] * 2
    return []


def _missing(outline: Outline, hubs: list[float]) -> str:
    in_catalog = {
        "outside diameter (`diameter`)": outline.diameter,
        "overall length (`length`)": outline.length,
        "hub length (`hub_length`)": hubs,
        "gap between the hubs (`gap`)": outline.gap is not None,
    }
    if lacking := [name for name, known in in_catalog.items() if not known]:
        return f"has no {listing(lacking, 'or')} in the catalog; {_OWN_FIGURES}"
    sides = [side for side, bore in zip(SIDES, outline.bores, strict=True) if not bore]
    shafts = listing([f"{side}_shaft" for side in sides], "and")
    return f"has no bore for its {listing(sides, 'or')} hub; give {shafts}"
