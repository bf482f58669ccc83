"""From the torque of a drive to its design torque. Each word of Procedure is a module here."""

from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import get_args

from ...catalog.coupling import Procedure
from ..drive.torques import Drive, Duty
from . import daido
from .method import Design, Factor, Method, Shock, Sizing, usual_base

METHODS: dict[Procedure, Method] = {
    name: import_module(f".{name}", __package__).METHOD for name in get_args(Procedure)
}


@lru_cache(maxsize=16384)
def _factor(of: Callable[[Duty], Factor], duty: Duty) -> Factor:
    return of(duty)


def _methods(drive: Drive, sizing: Sizing) -> list[Method]:
    """The row's and the axis's. Choosing a method never lifts a check of the row's own."""
    return [METHODS[name] for name in (sizing.procedure, drive.axis.procedure) if name]


def _warmth(drive: Drive, sizing: Sizing) -> Factor | None:
    warmths = (method.warmth for method in _methods(drive, sizing) if method.warmth)
    return max((warmth(drive.axis.temperature, sizing) for warmth in warmths), default=None)


def design_for(drive: Drive, sizing: Sizing) -> Design:
    """Td by the row's method, or the axis's, and never below the floors that hold for all."""
    design = _before_heat(drive, sizing)
    return design._replace(factor=design.factor.times(_warmth(drive, sizing)))


def _before_heat(drive: Drive, sizing: Sizing) -> Design:
    axis, base = drive.axis, usual_base(drive)
    if axis.service_factor:
        return Design(
            *base, Factor(axis.service_factor, f"{axis.service_factor:g} (service factor)")
        )
    method = METHODS[axis.procedure or sizing.procedure]
    own = Design(*method.base(drive), _factor(method.factor, drive.duty))
    known, found = own.factor.known, [own]
    if axis.application:
        floor = _factor(daido.factor, drive.duty)
        found.append(Design(*base, floor._replace(known=known)))
    # A row's own servo factor counts, unless the user has chosen a method that has no use for it.
    factor = sizing.servo_factor or method.servo_factor
    if factor and drive.duty.positions and (method.servo_factor or not axis.procedure):
        found.insert(
            0, Design(*base, Factor(factor, f"{factor:g} (the row's servo factor)", known))
        )
    if (running := drive.running_torque or 0) > max(design.torque for design in found):
        return Design(running, "running", Factor(1, "1 (never below the running torque)", known))
    return max(found, key=lambda design: design.torque)


def peak_for(drive: Drive, sizing: Sizing) -> float | None:
    """The peak to check: that which the row's method or the axis's asks for."""
    peaks = (drive.least_peak, *(method.peak(drive) for method in _methods(drive, sizing)))
    peak = max(filter(None, peaks), default=None)
    warmth = _warmth(drive, sizing)
    return peak * warmth.value if peak and warmth else peak


def shock_for(drive: Drive, sizing: Sizing) -> Shock | None:
    shocks = filter(None, (method.shock(drive) for method in _methods(drive, sizing)))
    if not (shock := max(shocks, key=lambda shock: shock.whole.torque, default=None)):
        return None
    factor = shock.whole.factor.times(_warmth(drive, sizing))
    return shock._replace(whole=shock.whole._replace(factor=factor))
