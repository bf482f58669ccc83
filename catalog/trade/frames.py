"""Shaft diameters of IEC and NEMA motor frames, and of NEMA stepper sizes."""

import re
from functools import lru_cache

from ...quantities.notation import tidy
from ..loading.tables import table

FASTEST_FOUR_POLE = 1800.0  # rpm, at 60 Hz
SLOWEST_TWO_POLE = 2700.0  # rpm, at 50 Hz with a small motor's slip

# After the height: the lengths of the feet (S, M, L), that of the core (A, B, 1, 2), the poles and
# the mounting. Of these only the poles change the shaft.
_IEC = re.compile(
    r"(?:IEC)?(\d+)([SML](?:/?[SML])?)?(?:[A-DX]|(?<=[SML])[12])?"
    r"(?:-(?P<poles>[2468]|1[02])P?)?(?:[-/,]?(?:IM)?(?:B3|B5|B14|B3[45]|V1))?"
)
# 143/5T is sold as both 143T and 145T. A C-face or D-flange has the same shaft.
_NEMA = re.compile(r"(?:NEMA)?(\d+)(?:/\d{1,3}(?=T))?(TS?|H)?(?:C|(?<=[TS])D)?")
_UNKNOWN = "is not a frame that fixes the shaft, like 132M, 213T or NEMA 17; give driver_shaft"

Rows = tuple[dict[str, str], ...]


def frame_shaft(frame: str, speed: float | None) -> float:
    """The shaft in mm. Large IEC frames have a thinner one on two-pole motors.

    >>> frame_shaft("IEC 280S", 1480), frame_shaft("280 s/m", 2970), frame_shaft("213TC", None)
    (75.0, 65.0, 34.925)
    """
    by_speed = None if speed is None else 2 if speed > FASTEST_FOUR_POLE else 4
    named = _IEC.fullmatch(_squashed(frame))
    poles = None if named and named["poles"] else by_speed
    first, *others = frame_shafts(frame, None, poles)
    if others:
        raise ValueError("has a shaft that depends on the pole count; give speed or driver_shaft")
    return first


def frame_shafts(frame: str, speed: float | None, poles: int | None = None) -> tuple[float, ...]:
    """The shafts that the frame may have, in rising order. ValueError if it has none.

    A speed between those of four and two poles may be either motor on an inverter.

    >>> frame_shafts("280S", 2000), frame_shafts("280S", 2000, poles=4), frame_shafts("63 A", None)
    ((65.0, 75.0), (75.0,), (11.0,))
    """
    named = _IEC.fullmatch(_squashed(frame))
    if named and named["poles"]:
        if poles and poles != int(named["poles"]):
            raise ValueError(f"names {named['poles']} poles, but poles is {poles}; correct one")
        poles = int(named["poles"])
    if not poles and speed and not FASTEST_FOUR_POLE < speed <= SLOWEST_TWO_POLE:
        poles = 2 if speed > SLOWEST_TWO_POLE else 4
    rows = _rows(frame)
    if poles:
        mark = "2" if poles == 2 else "8"  # the table says 2, 4-8 or 2-8
        rows = tuple(row for row in rows if mark in row.get("poles", mark))
    if not rows:
        raise ValueError("is not listed as a two-pole motor; give driver_shaft")
    return tuple(sorted({float(row["shaft"]) for row in rows}))


def stepper_shafts(frame: str) -> tuple[float, ...]:
    """The shafts that steppers of a NEMA size are sold with, if it is one. They are second-hand.

    >>> stepper_shafts("NEMA 17"), stepper_shafts("nema23"), stepper_shafts("NEMA 56")
    ((5.0,), (6.35, 8.0), ())
    """
    return tuple(float(row["shaft"]) for row in _stepper_rows(_squashed(frame)))


def is_stepper_size(frame: str) -> bool:
    """Whether it can mean nothing else. NEMA 42 is also an induction motor's frame."""
    return bool(stepper_shafts(frame)) and not _nema_rows(_squashed(frame))


@lru_cache(maxsize=1024)
def _squashed(frame: str) -> str:
    return re.sub(r"\s|-(?!\d\d?P?\b)|(?<=IEC)-|(?<=NEMA)-", "", tidy(frame).upper())


@lru_cache(maxsize=1024)
def _rows(frame: str) -> Rows:
    name = _squashed(frame)
    iec, nema = _iec_rows(name), _nema_rows(name) or _stepper_rows(name)
    if iec and nema and name.isdigit():
        raise ValueError(f"is both an IEC and a NEMA frame; write IEC {name} or NEMA {name}")
    if not (nema or iec):
        raise ValueError(_UNKNOWN)
    return nema or iec


def _listed(standard: str) -> Rows:
    return tuple(row for row in table("frames") if row["standard"] == standard)


def _nema_rows(name: str) -> Rows:
    match = _NEMA.fullmatch(name)
    return tuple(r for r in _listed("NEMA") if match and r["frame"] == match[1] + (match[2] or ""))


def _stepper_rows(name: str) -> Rows:
    size = name.startswith("NEMA") and name.removeprefix("NEMA").lstrip("-0")
    return tuple(row for row in _listed("stepper") if row["frame"] == size) if size else ()


def _iec_rows(name: str) -> Rows:
    if not (match := _IEC.fullmatch(name)):
        return ()
    height, lengths = match[1], (match[2] or "").replace("/", "")
    # Above the standard's outputs, makers choose the shafts of their combined frames. 315M/L is
    # sold as both 315M and 315L, which have the same shaft, but 315ML is a frame of its own.
    if len(lengths) > 1 and (int(height) > 315 or (height == "315" and match[2] in ("ML", "SL"))):
        return ()
    rows = tuple(row for row in _listed("IEC") if row["frame"].rstrip("SML") == height)
    return tuple(row for row in rows if row["frame"] == height + lengths) or rows
