"""Rathi prints a method for each series. Its ratings hold over the range of temperature."""

from math import inf

from ...catalog.trade.machine_lists import Rating
from ...quantities.messages import Message
from ..drive.torques import Drive, Duty
from . import hrc
from .method import (
    NO_DERATING,
    Design,
    Factor,
    Method,
    Shock,
    Term,
    by_class,
    heat_cause,
    heaviest_load,
    hours_cause,
    load_term,
    product,
    starts_cause,
    step,
)

# RRJ's SF1, for the classes a to d.
JAW = {
    "motor": (1.5, 2.0, 2.5, 3.0),
    "engine of 4 or more cylinders": (2.0, 2.5, 3.0, 3.5),
    "engine of fewer than 4 cylinders": (2.5, 3.0, 3.5, 4.0),
}
# SF2 and SF3: 1 below the first figure, 1.5 from there to the second, and 2 above.
JAW_HEAT, JAW_STARTS = (30, 70), (100, 500)
TYRE = {"motor": (0.8, 1.3, 1.8, 2.3), "engine": (1.3, 1.8, 2.3, 2.8)}  # classes 1 to 4
TYRE_HOURS = ((10, 0.0), (16, 0.1), (inf, 0.2))  # added
GEAR_CLASSES = ("constant torque", "slight fluctuation", "substantial fluctuation")
GEAR = {"motor": (1.0, 1.5, 2.0), "engine": (3.0, 3.0, 4.0)}


def _driver(duty: Duty) -> str:
    return "engine" if duty.motor == "engine" else "motor"


def _class(name: str) -> Message:
    return Message("sizing.class_of", maker="Rathi", name=name)


def _jaw(duty: Duty) -> Factor:
    """For RRJ. The rating must cover the running torque, and the maximum torque must cover running
    × SF1 × SF2 × SF3. SF2 is 1 below 30 °C, 1.5 to 70 °C and 2 above. SF3 is 1 below 100 starts an
    hour, 1.5 to 500 and 2 above. An engine has fewer than 4 cylinders unless `cylinders` says more.
    """
    return Factor(1.0)


def _three_steps(value: float, ends: tuple[int, int]) -> float:
    return 1.0 if value < ends[0] else 1.5 if value <= ends[1] else 2.0


def _jaw_shock(drive: Drive) -> Shock | None:
    duty, degrees = drive.duty, drive.axis.temperature
    if not drive.base_torque:
        return None
    motor, many, few = JAW
    driver = motor if duty.motor != "engine" else many if (duty.cylinders or 1) >= 4 else few
    load = heaviest_load(duty, "", lambda rating: by_class(rating, JAW[driver]))
    factor = product(
        load_term(load, _class(by_class(load.rating, "abcd")), driver),
        Term(_three_steps(degrees, JAW_HEAT), heat_cause(degrees)),
        Term(_three_steps(duty.starts_per_hour, JAW_STARTS), starts_cause(duty)),
    )
    return Shock(Design(drive.base_torque, "peak" if duty.positions else "running", factor), False)


def _hrc(duty: Duty) -> Factor:
    """For RFC. The factors are those of `hrc`, but Rathi lists no machines for it."""
    return hrc.factor_by_list(duty, "Rathi", "")


def _tyre(duty: Duty) -> Factor:
    """For Tyre-Flex. Running × one factor for the driver, the class of load and the hours a day.
    `steady`, `small`, `medium` and `large` are the classes 1 to 4."""

    def value(rating: Rating) -> float:
        usual = by_class(rating, TYRE[_driver(duty)])
        return round(usual + step(TYRE_HOURS, duty.hours_per_day), 1)

    load = heaviest_load(duty, "rathi_tyre", value)
    line = _class(by_class(load.rating, "1234"))
    return product(load_term(load, line, _driver(duty), hours_cause(duty)))


def _gear(duty: Duty) -> Factor:
    """For Gear-Flex. Running × one factor for the driver and for how the torque fluctuates: not at
    all for `steady`, slightly for `small`, and substantially from `medium` up."""
    load = heaviest_load(duty, "rathi_gear", lambda rating: by_class(rating, GEAR[_driver(duty)]))
    return product(load_term(load, _class(by_class(load.rating, GEAR_CLASSES)), _driver(duty)))


METHODS = {
    "rathi_jaw": Method(
        source="Rathi RRJ sheet, p. 2",
        factor=_jaw,
        heat=NO_DERATING,
        shock=_jaw_shock,
        tables={"SF1, for `steady`, `small`, `medium` and `large`": JAW},
    ),
    "rathi_hrc": Method(source="Rathi RFC sheet, p. 1", factor=_hrc, heat=NO_DERATING),
    "rathi_tyre": Method(
        source="Rathi Tyre-Flex sheet, p. 1",
        factor=_tyre,
        heat=NO_DERATING,
        machines="rathi_tyre",
        tables={"Classes 1 to 4": TYRE, "Added, hours a day": TYRE_HOURS},
    ),
    "rathi_gear": Method(
        source="Rathi Gear-Flex sheet, p. 2",
        factor=_gear,
        heat=NO_DERATING,
        machines="rathi_gear",
        tables={"Constant, slight and substantial": GEAR},
    ),
}
