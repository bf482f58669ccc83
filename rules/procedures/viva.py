"""Viva's own factors were not transcribed, so they are those of `general`. Heat is as Rexnord has
it: 0.25 is added to the factor above 50 °C, and the rating does not fall."""

from dataclasses import replace
from math import inf

from ..drive.torques import Duty
from . import general
from .method import NO_DERATING, Factor


def _factor(duty: Duty) -> Factor:
    return general.factor(duty)


METHODS = {
    "viva": replace(
        general.METHODS["general"],
        source="Rexnord Viva catalog 4044, for heat",
        factor=_factor,
        heat=NO_DERATING,
        added_for_heat=((50, 0.0), (inf, 0.25)),
    )
}
