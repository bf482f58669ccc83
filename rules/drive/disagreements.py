"""Where the inputs of an axis disagree, or may not be what was meant."""

from collections.abc import Iterator

from ...catalog.trade.applications import find_applications, other_readings
from ...catalog.trade.frames import stepper_shafts
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from .axis import BORE_SLACK, SLIP
from .faults import is_flange_size
from .name_remarks import doubts_of_names
from .torques import AGREEMENT, Drive
from .train import Feed, before_gear

BREAKING_STRESS = 1000.0  # MPa in shear, beyond hardened steel
NOTABLE_LOSS = 0.12  # of the move's torque; more than the default efficiency can lose


def _warning(name: str, /, **arguments: object) -> Message:
    return Message(f"warning.{name}", **arguments)


def _torque(value: float | None) -> Quantity:
    return Quantity(value or 0.0, q.TORQUE)


def _speed(value: float | None) -> Quantity:
    return Quantity(value or 0.0, q.SPEED)


def disagreements(drive: Drive) -> Iterator[Message]:
    axis, running = drive.axis, drive.running_torque or 0.0
    if axis.has_names:
        yield from doubts_of_names(drive)
    if axis.torque and (from_power := axis.torque_of_power):
        # A named motor may hold more at standstill than its power gives.
        is_expected = "torque" not in axis.model_fields_set and from_power < axis.torque
        slack = AGREEMENT + (0 if axis.speed else SLIP)
        if abs(from_power / axis.torque - 1) > slack and not is_expected:
            yield _warning(
                "torque_or_power",
                torque=_torque(axis.torque),
                from_power=_torque(from_power),
                running=_torque(running),
            )
    elif axis.power and not axis.torque_of_power:
        yield _warning("unused_power")
    if axis.peak_torque and axis.peak_torque * axis.behind_gear < running:
        yield _warning("low_peak", peak=_torque(axis.peak_torque), running=_torque(running))
    if drive.feed and (axis.feed_rate or axis.thrust or axis.lifts):
        yield from _against_the_move(drive, drive.feed)
    if axis.frame and axis.coupling_at == "output" and not axis.driver_shaft:
        yield _warning("frame_behind_gear")
    if axis.max_speed and axis.speed and axis.max_speed < axis.speed:
        yield _warning("low_max_speed", speed=_speed(axis.speed))
    if axis.cylinders and axis.motor != "engine":
        yield _warning("unused_cylinders", motor=axis.motor)
    yield from _of_shafts(drive)
    if axis.application:
        yield from _of_application(axis.application, axis.service_factor)


def _of_shafts(drive: Drive) -> Iterator[Message]:
    axis, stated = drive.axis, drive.axis.driver_shaft
    for field, shaft, stress in axis.shaft_stresses():
        if stress > BREAKING_STRESS:
            shown = {"shaft": Quantity(shaft, q.SHAFT), "stress": Quantity.of(stress, "MPa")}
            yield _warning("shaft_breaks", field=field, **shown)
    usual = drive.frame_shafts
    if axis.frame and usual and is_flange_size(axis, axis.frame):
        usual = stepper_shafts(axis.frame)
    if stated and min((abs(stated - d) for d in usual), default=0) > BORE_SLACK:
        shafts = [Quantity(shaft, q.SHAFT) for shaft in usual]
        yield _warning(
            "other_shaft", frame=axis.frame, shafts=shafts, shaft=Quantity(stated, q.SHAFT)
        )


def _of_application(name: str, service_factor: float | None) -> Iterator[Message]:
    first = find_applications(name)[0]
    if service_factor:
        if service_factor < first.coefficient:
            yield _warning("low_service_factor", stated=service_factor, listed=first.coefficient)
    elif lighter := other_readings(name):
        yield _warning("two_readings", name=name, heaviest=first.name, lighter=lighter[0].name)
    elif first.vague and "reciprocating" in first.name:
        yield _warning("guessed_reading", name=name, machine=first.name)


def motor_shortfalls(drive: Drive) -> Iterator[Message]:
    """Where the stated motor is too weak for the stated work."""
    axis, feed, ratio = drive.axis, drive.feed, drive.axis.behind_gear
    if not feed:
        return
    needs, gives = feed.motor_torque or 0, (drive.motor_peak or drive.unstated_peak) / ratio
    if 0 < gives < needs:
        yield _warning("weak_motor", needs=_torque(needs), gives=_torque(gives))
    steady, rated = (feed.steady_torque or 0) / ratio, axis.torque or axis.torque_of_power
    if rated and rated < steady:
        yield _warning("weak_steady", needs=_torque(steady), gives=_torque(rated))


def _against_the_move(drive: Drive, feed: Feed) -> Iterator[Message]:
    axis = drive.axis
    yield from motor_shortfalls(drive)
    speed = (feed.speed or 0) * axis.behind_gear
    speeds = {"needed": _speed(speed), "checked": _speed(drive.top_speed)}
    # A named motor's rated speed is no claim about the move.
    stated = axis.speed if "speed" in axis.model_fields_set else None
    if speed and stated and abs(speed / stated - 1) > AGREEMENT:
        yield _warning("speed_of_move", speed=_speed(axis.speed), **speeds)
    elif axis.max_speed and speed > axis.max_speed * (1 + AGREEMENT):
        yield _warning("max_speed_of_move", **speeds)
    if feed.move_torque and axis.screw_lead and not (axis.screw_diameter or axis.load_inertia):
        yield _warning("no_screw")
    if feed.move_torque and feed.table_inertia and feed.driven_inertia:
        table = feed.table_inertia / before_gear(axis) ** 2 / feed.driven_inertia
        accelerating = (feed.move_torque - (feed.steady_torque or 0)) * table
        more = accelerating * (1 / axis.drive_efficiency - 1) / feed.move_torque
        if more > NOTABLE_LOSS:
            yield _warning("losses", more=more)
