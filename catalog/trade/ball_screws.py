"""Ball screws and their support units, by name.

The journals in data/screw-ends.csv are the shaft ends that THK's general catalog recommends
(pages B-768 and B-770). A support's size is its bearing seat, in mm.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from ...quantities.notation import listing, tidy
from ..loading.tables import table

JOURNAL_TOLERANCE = "h7"
# For a form to offer. Any other diameter and lead is read too.
USUAL_SCREWS = tuple(
    f"SFU{size}" for size in (1204, 1605, 1610, 2005, 2010, 2505, 2510, 3205, 3210, 4005, 4010)
)

# Four digits could be anything, so they are a screw only in these sizes, in mm.
_DIAMETERS = (4, 6, 8, 10, 12, 14, 15, 16, 18, 20, 25, 28, 30, 32, 36, 40, 45, 50, 55, 63, 80)
_LEADS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 24, 25, 30, 32, 36, 40, 50, 60, 64, 80)
# Nuts whose names go on with two digits for the diameter and two for the lead. What follows those
# (circuits, grade, length) changes neither.
_NUT = r"(?:[SDO]F[A-Z]{1,3}|RM|BN[A-Z]{0,2}|BSS[A-Z]?|TS)[ -]?0?"
_CODE = rf"(?P<nut>{_NUT})?(\d\d)(\d\d)(?(nut)(?:[-+/ A-Z].*)?|(?:-[1-6]|[- ]?C\d+)?)"
_SPELT = rf"(?:{_NUT})?Ø?(\d{{1,3}}) ?[X×*] ?(\d{{1,3}}(?:\.\d+)?)(?: ?MM)?"
# The support at the motor's end, which is often written with the one at the far end.
_SUPPORT = r"([BFE]K)(?:/[BFE]F)?-?0?(\d{1,2})(?:[/+,&-]?[BFE]F\d{0,2})?(?:-?C\d)?"


class BallScrew(NamedTuple):
    diameter: float  # nominal, in mm
    lead: float


class Journal(NamedTuple):
    """The end of a screw on which the coupling sits, in mm."""

    diameter: float
    length: float
    bearing_seat: float


@lru_cache(maxsize=1024)
def ball_screw(name: str) -> BallScrew:
    """ValueError if the name does not give a diameter and a lead.

    >>> ball_screw("SFU1605-4"), ball_screw("8 x 2.5")
    (BallScrew(diameter=16.0, lead=5.0), BallScrew(diameter=8.0, lead=2.5))
    """
    text = tidy(name).upper()
    code = re.fullmatch(_CODE, text)
    if code and int(code[2]) in _DIAMETERS and int(code[3]) in _LEADS:
        return BallScrew(float(code[2]), float(code[3]))
    if spelt := re.fullmatch(_SPELT, text):
        diameter, lead = float(spelt[1]), float(spelt[2])
        if diameter >= 3 and 0.5 <= lead <= 4 * diameter:  # 16 x 500 is a length
            return BallScrew(diameter, lead)
    raise ValueError(
        "is not a ball screw's diameter and lead, like SFU1605, 2010 or 16x5; "
        "for any other screw give screw_diameter and screw_lead"
    )


@lru_cache(maxsize=1024)
def journal_of(support: str) -> Journal:
    """ValueError for a support that is not listed.

    >>> journal_of("BK12/BF12")
    Journal(diameter=10.0, length=15.0, bearing_seat=12.0)
    """
    text = tidy(support).upper().replace(" ", "")
    if re.fullmatch(r"[BFE]F-?\d{1,2}", text):
        raise ValueError("holds the screw's far end; name the BK, FK or EK at the motor's end")
    if not (named := re.fullmatch(_SUPPORT, text)):
        raise ValueError("is not a support like BK12, FK15 or EK8; for another give driven_shaft")
    rows = {row["size"]: row for row in table("screw-ends") if named[1] in row["supports"]}
    if not (row := rows.get(named[2])):
        sizes = listing(list(rows))
        raise ValueError(f"is not listed; {named[1]} has sizes {sizes}. Else give driven_shaft")
    return Journal(float(row["journal"]), float(row["length"]), float(row["size"]))


def support_names() -> list[str]:
    """Every support that is listed, for a form to offer."""
    rows = table("screw-ends")
    return [k + row["size"] for k in ("BK", "FK", "EK") for row in rows if k in row["supports"]]


def usual_supports(diameter: float) -> list[str]:
    """A support of each size that is listed for screws of this diameter.

    >>> usual_supports(25)
    ['BK15', 'BK17', 'BK20']
    """
    rows = (row for row in table("screw-ends") if f"{diameter:g}" in row["screws"].split())
    return [row["supports"].split()[0] + row["size"] for row in rows]
