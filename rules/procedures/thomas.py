"""Running × the factor that Rexnord lists for the machine in its Thomas catalog. With no machine
named, and for an engine, the factors are those of `omega`. The maximum torque must cover the start,
which is 3 × running unless a peak is stated.

Rexnord's formula rounds 63,025 to 63,000, and ours does not. Its example of 250 hp at 1,800 rpm
therefore needs 17,507 lb·in here, and takes the size above the one that is rated 17,500.
"""

from ..drive.torques import Duty
from . import general, omega
from .listed import listed_factor
from .method import NO_DERATING, Factor, Method


def _factor(duty: Duty) -> Factor:
    return listed_factor(duty, "thomas", omega.ENGINE)


METHODS = {
    "thomas": Method(
        source="Rexnord Thomas catalog 2000, pp. 7-9",
        factor=_factor,
        heat=NO_DERATING,
        machines="thomas",
        peak=general.peak,
    )
}
