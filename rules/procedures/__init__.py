"""From the torque of a drive to its design torque, by the method that each row names.

A word of Procedure starts with the name of the module that declares it, as `rathi_tyre` does.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from importlib import import_module
from typing import get_args

from ...catalog.coupling import Procedure
from ...catalog.trade.machine_lists import Advice, look_up
from ...quantities.messages import Message
from ..drive.torques import Drive, Duty
from . import daido
from .method import Design, Factor, Method, Shock, Sizing, Term, heat_cause, plus, product, step

METHODS: dict[Procedure, Method] = {
    name: import_module(f".{name.partition('_')[0]}", __package__).METHODS[name]
    for name in get_args(Procedure)
}
# Up to this temperature no method adds anything for heat.
_COOL = min(method.added_for_heat[0][0] for method in METHODS.values())


@lru_cache(maxsize=65536)
def _factor(of: Callable[[Duty], Factor], duty: Duty) -> Factor:
    return of(duty)


def _methods(drive: Drive, sizing: Sizing) -> list[Method]:
    """The row's and the axis's. Choosing a method never lifts a check of the row's own."""
    return [METHODS[name] for name in (sizing.procedure, drive.axis.procedure) if name]


def _warmth(drive: Drive, sizing: Sizing) -> Factor | None:
    warmths = (method.warmth for method in _methods(drive, sizing) if method.warmth)
    found = (warmth(drive.axis.temperature, sizing) for warmth in warmths)
    return max(found, key=lambda factor: (factor.value, not factor.known), default=None)


def design_for(drive: Drive, sizing: Sizing) -> Design:
    """Td by the row's method, or the axis's, and never below the floors that hold for all."""
    own, *floors = _designs(drive, sizing)
    design = max((own, *floors), key=lambda design: design.torque)
    factor = design.factor._replace(missing=own.factor.missing)
    return design._replace(factor=factor.times(_warmth(drive, sizing)))


def _designs(drive: Drive, sizing: Sizing) -> Iterator[Design]:
    """The method's own, and then each floor."""
    axis, duty = drive.axis, drive.duty
    usual = Design(drive.base_torque, "peak" if duty.positions else "running", Factor(1.0))

    def times(value: float, id: str, design: Design = usual) -> Design:
        return design._replace(factor=product(Term(value, Message(id))))

    def warmed(design: Design) -> Design:
        """With what the row's method, or the axis's, adds for heat."""
        if axis.temperature <= _COOL:
            return design
        adding = max(
            _methods(drive, sizing), key=lambda m: step(m.added_for_heat, axis.temperature)
        )
        if not (added := step(adding.added_for_heat, axis.temperature)):
            return design
        factor = plus(design.factor, added, heat_cause(axis.temperature))
        stand_in = f"{factor.stand_in} {adding.heat_erratum}".strip()
        return design._replace(factor=factor._replace(stand_in=stand_in))

    method = METHODS[axis.procedure or sizing.procedure]
    if axis.service_factor:
        yield warmed(times(axis.service_factor, "sizing.service_factor"))
    else:
        own = _on_peak(drive, starts=duty.motor != "encoder") if method.sizes_on_peak else usual
        yield warmed(own._replace(factor=_factor(method.factor, duty)))
        if axis.application and method.table_1_is_floor:
            yield warmed(usual._replace(factor=_factor(daido.table_factor, duty)))
        # A row's servo factor counts, unless the user has chosen a method that has no use for it.
        factor = sizing.servo_factor or method.servo_factor
        if factor and duty.positions and (method.servo_factor or not axis.procedure):
            yield times(factor, "sizing.servo_factor")
        running = Design(drive.running_torque or 0, "running", usual.factor)
        yield times(1, "sizing.never_below_running", running)
    if drive.reverses and not sizing.restricts_reversing:
        factor = max(method.reversing for method in _methods(drive, sizing))
        yield times(factor, "sizing.reversing", _on_peak(drive))


def _on_peak(drive: Drive, starts: bool = True) -> Design:
    """The stated peak, or without one the start that is assumed, else the running torque."""
    if starts and drive.unstated_peak > (drive.peak_torque or 0):
        return Design(drive.unstated_peak, "start", Factor(1.0))
    if drive.peak_torque:
        return Design(drive.peak_torque, "peak", Factor(1.0))
    return Design(drive.base_torque, "running", Factor(1.0))


def peak_for(drive: Drive, sizing: Sizing) -> float | None:
    """The peak to check: that which the row's method or the axis's asks for."""
    peaks = (drive.least_peak, *(method.peak(drive) for method in _methods(drive, sizing)))
    peak, warmth = max(filter(None, peaks), default=None), _warmth(drive, sizing)
    return peak * warmth.value if peak and warmth else peak


def shock_for(drive: Drive, sizing: Sizing) -> Shock | None:
    if drive.axis.service_factor:
        return None
    shocks = [shock for method in _methods(drive, sizing) if (shock := method.shock(drive))]
    if not (shock := max(shocks, key=lambda shock: shock.whole.torque, default=None)):
        return None
    factor = shock.whole.factor.times(_warmth(drive, sizing))
    # A share of the larger shock could be less than the whole of the other.
    return Shock(shock.whole._replace(factor=factor), all(one.shared for one in shocks))


def advice_for(drive: Drive, sizing: Sizing) -> Advice:
    """What the list of the row's own maker says of the driven machine."""
    name, machines = drive.axis.application, METHODS[sizing.procedure].machines
    if not (name and machines):
        return ""
    advice = look_up(name, machines, drive.duty.small_motor).advice
    # A maker who is asked about a machine answers with a service factor.
    return "warn" if advice == "ask" and drive.axis.service_factor else advice
