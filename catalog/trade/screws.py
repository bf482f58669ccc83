"""The screw that holds a hub on its shaft, which in a few sizes depends on the bore."""

import re
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ..coupling import Coupling

_NUMBER = r"\d+(?:\.\d+)?"
_FROM_BORE = re.compile(rf"({_NUMBER}):([^\s:]+):({_NUMBER})")


class Screw(NamedTuple):
    size: str  # such as M4, or 2×M4 for two of them
    torque: float | None  # N·m to tighten it to


def checked_screws(text: str) -> str:
    if not all(map(_FROM_BORE.fullmatch, text.split())):
        raise ValueError("must be items of bore in mm, screw and N·m, like 8:M2:0.4")
    return text


def screw_for(row: "Coupling", bore: float | None) -> Screw | None:
    """The screw of a hub with that bore in mm. None if it is unknown, or needs the bore.

    Each item of `screws_by_bore` holds from its bore up, and `screw` below them all.
    """
    steps = sorted((float(b), s, float(t)) for b, s, t in _FROM_BORE.findall(row.screws_by_bore))
    if steps and bore is None:
        return None
    reached = [Screw(size, torque) for start, size, torque in steps if start <= (bore or 0)]
    return reached[-1] if reached else Screw(row.screw, row.screw_torque) if row.screw else None
