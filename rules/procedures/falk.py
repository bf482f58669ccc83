"""Falk prints one list of machines for Steelflex, Lifelign and Wrapflex."""

from dataclasses import replace
from math import inf

from ..drive.torques import Duty
from .listed import UNNAMED, listed_factor
from .method import NO_DERATING, Factor, Method

ENGINE = ((5, 1.0), (inf, 0.5))  # added, up to that many cylinders


def _grid(duty: Duty) -> Factor:
    """For Steelflex. Running × the factor that Falk lists for the machine, or with no machine named
    Omega's factor for the load.

    An engine adds 0.5 with 6 or more cylinders, and 1.0 with 4 or 5. With fewer, or on a machine
    whose factor is above 2.0, Falk must be asked. The rating must also reach a stated peak, or
    twice the peak where the torque reverses. Falk allows a higher peak for fewer than 1,000 times
    in the coupling's life, so one between the rating and the maximum torque is unknown.
    """
    return listed_factor(duty, "falk", ENGINE, roughest=2.0)


def _gear(duty: Duty) -> Factor:
    """For Lifelign. As `falk`, but an engine may drive a machine whose factor is up to 2.5, and the
    rating must reach 1.5 × the peak where the torque reverses."""
    return listed_factor(duty, "falk", ENGINE, roughest=2.5)


def _wrap(duty: Duty) -> Factor:
    """For Wrapflex. As `falk`. Its own rule on peaks was not seen, so Steelflex's stands in."""
    return _grid(duty)


_STEELFLEX = Method(
    source="Falk Steelflex catalog M421-110, pp. 7-12",
    factor=_grid,
    heat=NO_DERATING,
    machines="falk",
    peak_within_rating=True,
    tables=UNNAMED,
)
METHODS = {
    "falk": _STEELFLEX,
    "falk_gear": replace(
        _STEELFLEX,
        source="Falk Lifelign catalog M451-110, pp. 10-14",
        factor=_gear,
        reversing=1.5,
        tables={},
    ),
    "falk_wrap": replace(
        _STEELFLEX, source="Falk Wrapflex catalog M491-110, pp. 5-7", factor=_wrap, tables={}
    ),
}
