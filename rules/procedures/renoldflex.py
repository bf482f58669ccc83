"""Renoldflex's own factors were not transcribed, so they are those of `general`. Peaks are as
Renold has them: one that is repeated, such as a start, must stay within the rated torque, and 1.5
times it where the torque reverses. The maximum torque is for short periods only, so a peak between
the two is unknown."""

from dataclasses import replace

from ..drive.torques import Duty
from . import general
from .method import Factor


def _factor(duty: Duty) -> Factor:
    return general.factor(duty)


METHODS = {
    "renoldflex": replace(
        general.METHODS["general"],
        source="Renold, Resilient and Soft Start Couplings, p. 52, for peaks",
        factor=_factor,
        peak_within_rating=True,
        reversing=1.5,
    )
}
