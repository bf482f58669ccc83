"""One drive, as its designer describes it."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, WrapValidator, model_validator

from ...catalog.coupling import Fixing, Orientation, Procedure
from ...catalog.kinds import read_kind
from ...catalog.trade.applications import find_applications
from ...catalog.trade.duties import Load as Load
from ...catalog.trade.frames import is_stepper_size
from ...quantities import measures as q
from ...quantities.errors import InputError, quote, refuse
from ...quantities.fields import Flag, InputModel, Reads, Text, keyword, list_of, one_of, read_text
from ...quantities.motor_words import motor_kind
from ...quantities.notation import tidy
from .faults import faults
from .names import BORE_SLACK as BORE_SLACK
from .names import figures_by_name, known_screw, known_support, read_motor_model

Motor = Literal["servo", "stepper", "induction", "engine", "encoder", "brushless", "dc"]
DriveClass = Literal["instrument", "motion", "power", "shock", "any"]
CouplingAt = Literal["motor", "output"]
Misalignment = Literal["installed", "in_service"]

SIDES = ("driver", "driven")
MOVE = ("acceleration_time", "acceleration", "feed_rate")
MISALIGNMENTS = ("parallel", "angular", "axial")
SLIP = 0.05  # of an induction motor, at most

_TOLERANCE = r"(?:js|[efghjkmnprs])(?:[4-9]|1[01])|\+0\.010"
_TOLERANCED = re.compile(rf"(.*?(?:[\d\"]|mm|in)) ?((?!e\d$){_TOLERANCE})")


def torque_from_power(power: float, speed: float) -> float:
    """From kW and rpm to N·m, with the makers' constant.

    >>> round(torque_from_power(0.443, 3000), 2)
    1.41
    """
    return 9550 * power / speed


def _read_tolerance(raw: object) -> str:
    text = tidy(read_text(raw)).lower()
    if re.fullmatch(r"\+?0\.010?", text):
        return "+0.010"
    if not re.fullmatch(_TOLERANCE, text):
        raise ValueError("is not a shaft tolerance; write it like h7 or k6")
    return text


def _known_application(name: str) -> str:
    find_applications(name)
    return name


def _says(description: str, default: Any = None) -> Any:
    return Field(default=default, description=description)


_IN_OUR_WORDS = BeforeValidator(lambda raw: motor_kind(raw) or raw)

Number = float | None
Offset = Annotated[Number, Reads(q.SIGNED_OFFSET)]
Angle = Annotated[Number, Reads(q.SIGNED_ANGLE)]
Growth = Annotated[Number, Reads(q.GROWTH)]
# A shaft with no key has one of width 0.
_NO_KEY = BeforeValidator(
    lambda raw: 0.0 if str(raw).strip().lower() in ("none", "no key") else raw
)
KeyWidth = Annotated[Number, Reads(q.GAP), _NO_KEY]
Names = Annotated[tuple[str, ...], list_of(read_text)]
MotorModel = Annotated[Text, WrapValidator(read_motor_model)]
Tolerance = Annotated[str | None, BeforeValidator(_read_tolerance)]


class Axis(InputModel):
    """A drive. A bare number has the field's unit, and text may carry its own.

    >>> Axis(power="7.5HP", speed="1,460 rpm", driver_shaft="1-3/8 in").driver_shaft
    34.925
    """

    name: Text = _says("Name of the axis", "")
    quantity: Annotated[int, Reads(q.COUNT)] = _says("Identical copies", 1)
    motor_model: MotorModel | None = _says("Motor by name, such as SGM7J-04A, for its figures")
    motor: Annotated[Motor, one_of(Motor), _IN_OUR_WORDS] = _says("Kind of motor", "induction")
    power: Annotated[Number, Reads(q.POWER)] = _says("Motor power")
    torque: Annotated[Number, Reads(q.TORQUE)] = _says("Running (or holding) torque")
    peak_torque: Annotated[Number, Reads(q.TORQUE)] = _says("Peak torque")
    least_peak_torque: Annotated[Number, Reads(q.TORQUE)] = _says(
        "A torque that the peak is at least, such as the starting torque"
    )
    speed: Annotated[Number, Reads(q.SPEED)] = _says("Running speed")
    max_speed: Annotated[Number, Reads(q.SPEED)] = _says("Highest speed")
    poles: Annotated[int | None, Reads(q.POLES)] = _says("Poles of an induction motor")
    line_frequency: Annotated[Number, Reads(q.LINE_FREQUENCY)] = _says("Supply frequency")
    cylinders: Annotated[int | None, Reads(q.CYLINDERS)] = _says("Cylinders of an engine")

    driver_shaft: Annotated[Number, Reads(q.SHAFT)] = _says("Motor shaft diameter")
    driven_shaft: Annotated[Number, Reads(q.SHAFT)] = _says("Driven shaft diameter")
    frame: Text | None = _says("IEC or NEMA frame or stepper size, which gives the motor shaft")
    driver_tolerance: Tolerance = _says("Motor shaft tolerance, such as k6")
    driven_tolerance: Tolerance = _says("Driven shaft tolerance")
    driver_key: KeyWidth = _says("Motor shaft key's width if it is not the standard one, or none")
    driven_key: KeyWidth = _says("Driven shaft key's width if it is not the standard one, or none")
    driver_shaft_length: Annotated[Number, Reads(q.GAP)] = _says("Motor shaft free for a hub")
    driven_shaft_length: Annotated[Number, Reads(q.GAP)] = _says("Driven shaft free for a hub")
    driver_taper: Flag = _says("The motor shaft is tapered; driver_shaft is its large end", False)

    parallel: Annotated[Number, Reads(q.PARALLEL)] = _says("Parallel misalignment")
    angular: Annotated[Number, Reads(q.ANGLE)] = _says("Angular misalignment")
    axial: Annotated[Number, Reads(q.OFFSET)] = _says("Axial movement, either way")
    vertical_offset: Offset = _says("Offset as measured, plus where the driver is high")
    horizontal_offset: Offset = _says("Offset as measured, to either side")
    vertical_angle: Angle = _says("Angle as measured, in the vertical plane")
    horizontal_angle: Angle = _says("Angle as measured, in the horizontal plane")
    driver_growth: Growth = _says("How far the motor shaft rises from cold to hot")
    driven_growth: Growth = _says("How far the driven shaft rises from cold to hot")
    misalignment: Annotated[Misalignment, one_of(Misalignment)] = _says(
        "Whether those figures are as installed, or the worst in service", "installed"
    )
    shaft_gap: Annotated[Number, Reads(q.GAP)] = _says("Distance between shaft ends")
    radial_load: Annotated[Number, Reads(q.FORCE)] = _says("Radial load the coupling carries")
    orientation: Annotated[Orientation, one_of(Orientation)] = _says("Shaft line", "horizontal")

    load: Annotated[Load, one_of(Load)] = _says("How much the load varies", "small")
    reversing: Flag = _says("The torque reverses under load", False)
    hours_per_day: Annotated[float, Reads(q.HOURS)] = _says("Running time a day", 8.0)
    starts_per_hour: Annotated[float, Reads(q.STARTS)] = _says("Starts an hour", 10.0)
    temperature: Annotated[float, Reads(q.TEMPERATURE)] = _says("Ambient temperature", 20.0)
    application: Annotated[Text, AfterValidator(_known_application)] | None = _says(
        "Driven machine in plain words, such as centrifugal pump"
    )
    service_factor: Annotated[Number, Reads(q.FACTOR)] = _says("Replaces every maker's factors")
    procedure: Annotated[Procedure | None, one_of(Procedure)] = _says("One procedure for all rows")

    drive_class: Annotated[DriveClass | None, one_of(DriveClass)] = _says(
        "The sort of coupling to put first; by default from the motor and load"
    )
    zero_backlash: Flag | None = _says("Needs zero backlash; true for servos and steppers")
    fixing: Annotated[Fixing | None, one_of(Fixing)] = _says("How the hubs hold the shafts")
    kinds: Annotated[tuple[str, ...], list_of(read_kind)] = _says("Only these kinds", ())
    makers: Names = _says("Only these makers", ())
    series: Names = _says("Only these series", ())

    max_length: Annotated[Number, Reads(q.LENGTH)] = _says("Longest coupling")
    max_diameter: Annotated[Number, Reads(q.LENGTH)] = _says("Largest swing diameter")
    max_inertia: Annotated[Number, Reads(q.INERTIA)] = _says("Largest coupling inertia")
    max_mass: Annotated[Number, Reads(q.MASS)] = _says("Heaviest coupling")
    min_stiffness: Annotated[Number, Reads(q.STIFFNESS)] = _says("Least coupling stiffness")
    min_frequency: Annotated[Number, Reads(q.FREQUENCY)] = _says("Least natural frequency")
    max_wind_up: Annotated[Number, Reads(q.TWIST)] = _says("Largest twist at peak torque")
    max_lost_motion: Annotated[Number, Reads(q.LENGTH)] = _says("Largest travel from that twist")

    gear_ratio: Annotated[Number, Reads(q.RATIO)] = _says("Motor turns for one output turn")
    coupling_at: Annotated[CouplingAt | None, one_of(CouplingAt)] = _says(
        "Which side of the gear the coupling is on"
    )
    gear_inertia: Annotated[Number, Reads(q.INERTIA)] = _says("Gear inertia, at the motor")

    motor_inertia: Annotated[Number, Reads(q.INERTIA)] = _says("Rotor inertia")
    load_inertia: Annotated[Number, Reads(q.INERTIA)] = _says("Inertia beside screw and table")
    load_stiffness: Annotated[Number, Reads(q.STIFFNESS)] = _says("Stiffness beside the screw's")
    screw: Annotated[Text, AfterValidator(known_screw)] | None = _says(
        "Ball screw by name, such as SFU1605, for its diameter and lead"
    )
    screw_support: Annotated[Text, AfterValidator(known_support)] | None = _says(
        "The screw's support unit, such as BK12, for the driven shaft"
    )
    screw_diameter: Annotated[Number, Reads(q.SHAFT)] = _says("Feed screw diameter")
    screw_length: Annotated[Number, Reads(q.LENGTH)] = _says("Feed screw length")
    screw_lead: Annotated[Number, Reads(q.LEAD)] = _says("Table travel for one turn")
    pulley_diameter: Annotated[Number, Reads(q.LENGTH)] = _says("Belt pulley or rack pinion")
    table_mass: Annotated[Number, Reads(q.MASS)] = _says("Mass of table and work")

    feed_rate: Annotated[Number, Reads(q.FEED_RATE)] = _says("Highest speed of the table")
    acceleration_time: Annotated[Number, Reads(q.TIME)] = _says("Time to reach the feed rate")
    acceleration: Annotated[Number, Reads(q.ACCELERATION)] = _says("Acceleration of the table")
    friction_coefficient: Annotated[float, Reads(q.FRICTION)] = _says("Friction of the guides", 0.1)
    drive_efficiency: Annotated[float, Reads(q.EFFICIENCY)] = _says("Of gear, screw or belt", 0.9)
    thrust: Annotated[float, Reads(q.FORCE)] = _says("Working force on the table", 0.0)
    lifts: Flag = _says("The axis raises the table against gravity", False)

    waive: Annotated[tuple[str, ...], list_of(keyword)] = _says("Ids of rules to waive", ())
    part: Text | None = _says("Model or order code already chosen")
    installed: Text | None = _says("The coupling that is there now, as people write it")
    unread: Text | None = _says("A figure that may raise the duty and is not yet entered")

    def stated(self) -> dict[str, Any]:
        """The fields that were given, in this class's order and units."""
        given = self.model_fields_set
        return {name: value for name, value in vars(self).items() if name in given}

    def named(self) -> dict[str, Any]:
        """The fields that were not given, and that a motor, screw or support's name fills.

        >>> Axis(torque=1, screw="SFU1605", screw_length=500).named()
        {'screw_diameter': 16.0, 'screw_lead': 5.0}
        """
        if not self.has_names:
            return {}
        return {k: v for figures in figures_by_name(self).values() for k, v in figures.items()}

    @property
    def has_names(self) -> bool:
        return bool(self.motor_model or self.screw or self.screw_support)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """What the names fill depends on what is stated, so a changed copy is filled afresh."""
        copy = super().model_copy(update=update, deep=deep)
        if update and (self.has_names or copy.has_names):
            unset = self.named().keys() - update.keys()
            vars(copy).update({field: Axis.model_fields[field].default for field in unset})
            vars(copy).update(copy.named())
        return copy

    def lacks_for_frequency(self) -> str:
        """What must still be given before a natural frequency can be worked out."""
        lacking = [] if self.motor_inertia else ["motor_inertia"]
        if not (self.load_inertia or self.screw_diameter or self.table_mass):
            lacking.append("load_inertia (or the screw and table_mass)")
        return " and ".join(lacking)

    @property
    def behind_gear(self) -> float:
        """The ratio of a gear that lies between the motor and the coupling, else 1."""
        return (self.gear_ratio or 1.0) if self.coupling_at == "output" else 1.0

    @property
    def moves(self) -> bool:
        """A whole move is given, which is enough input by itself."""
        return bool(self.feed_rate and (self.acceleration or self.acceleration_time))

    @property
    def motor_speeds(self) -> tuple[float, float] | None:
        """The lowest and highest that the motor runs at under its rated power, in rpm."""
        if self.speed or not self.poles or self.motor != "induction":
            return (self.speed, self.speed) if self.speed else None
        low, high = (120 * (self.line_frequency or usual) / self.poles for usual in (50, 60))
        return low * (1 - SLIP), high

    @property
    def torque_of_power(self) -> float | None:
        speeds = self.motor_speeds
        return torque_from_power(self.power, speeds[0]) if self.power and speeds else None

    def shaft_stresses(self) -> Iterator[tuple[str, float, float]]:
        """Each shaft's field and diameter, and the shear in MPa that the stated torque makes."""
        torque = max(self.torque or 0, self.peak_torque or 0, self.torque_of_power or 0)
        for field in ("driver_shaft", "driven_shaft"):
            if shaft := getattr(self, field):
                yield field, shaft, 16_000 * torque * self.behind_gear / (math.pi * shaft**3)

    @model_validator(mode="before")
    @classmethod
    def _split_tolerances(cls, data: Any) -> Any:
        """`24 k6` is a diameter and a tolerance."""
        for side in ("driver", "driven") if isinstance(data, dict) else ():
            text = data.get(f"{side}_shaft")
            if not isinstance(text, str) or len(text) > q.LONGEST_QUANTITY:
                continue
            if match := _TOLERANCED.fullmatch(tidy(text).lower()):
                other = data.get(f"{side}_tolerance")
                if other and str(other).strip().lower() != match[2]:
                    cure = f"disagrees with {side}_tolerance ({quote(other)}); keep one"
                    raise refuse(f"{side}_shaft", text, cure)
                data = data | {f"{side}_shaft": match[1], f"{side}_tolerance": match[2]}
        return data

    @model_validator(mode="before")
    @classmethod
    def _read_reversing_load(cls, data: Any) -> Any:
        """`load = reversing` means `reversing = true`."""
        load = data.get("load") if isinstance(data, dict) else None
        if not isinstance(load, str) or load.strip().lower() != "reversing":
            return data
        return data | {"load": None, "reversing": True}

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        # These are assumed, so they do not count as stated.
        if "motor" not in self.model_fields_set:
            if self.cylinders:
                vars(self)["motor"] = "engine"
            elif self.frame and is_stepper_size(self.frame):
                vars(self)["motor"] = "stepper"
        vars(self).update(self.named())
        if problems := list(faults(self)):
            raise InputError(*problems)
        return self
