"""What was taken for granted about an axis."""

from collections.abc import Iterator

from ...catalog.trade.applications import find_applications
from ...catalog.trade.duties import words_of
from ...catalog.trade.frames import is_stepper_size
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from .axis import SLIP
from .name_remarks import taken_by_name
from .torques import PEAK_OVER_RUNNING, SERVOS, Drive


def _assumed(name: str, /, **arguments: object) -> Message:
    return Message(f"assumed.{name}", **arguments)


def assumptions(drive: Drive) -> Iterator[Message]:
    """Every default that bears on the answer."""
    axis, stated = drive.axis, drive.axis.model_fields_set
    if "motor" not in stated and "motor" not in axis.named():
        yield _assumed({"engine": "engine", "stepper": "stepper"}.get(axis.motor, "motor"))
    if axis.has_names:
        yield from taken_by_name(axis)
    yield from _torques(drive)
    yield from _train(drive)
    if drive.starting_peak:
        yield _assumed("direct_start", peak=Quantity(drive.starting_peak, q.TORQUE))
    if drive.base_torque and not axis.service_factor:
        yield from _duty(drive)
    if "temperature" not in stated:
        yield _assumed("temperature", temperature=Quantity(axis.temperature, q.TEMPERATURE))
    if axis.zero_backlash is None:
        yield _assumed("zero_backlash" if drive.zero_backlash else "backlash")
    if drive.frame_shafts and not axis.driver_shaft:
        shafts = [Quantity(shaft, q.SHAFT) for shaft in drive.frame_shafts]
        name = "stepper_shaft" if is_stepper_size(axis.frame or "") else "frame_shaft"
        yield _assumed(name, shafts=shafts, frame=axis.frame)
    if "misalignment" not in stated and (drive.parallel or drive.angular or axis.axial):
        yield _assumed("installed")
    if "orientation" not in stated and axis.shaft_gap:
        yield _assumed("horizontal")
    if axis.screw_diameter:
        yield _assumed("solid_screw")
    elif not drive.driven_stiffness and (
        (axis.motor_inertia and drive.driven_inertia) or axis.max_wind_up or axis.max_lost_motion
    ):
        yield _assumed("rigid_load")
    if bool(drive.driver_shaft) != bool(axis.driven_shaft):
        yield _assumed("one_shaft", side="driven" if drive.driver_shaft else "driver")


def _torques(drive: Drive) -> Iterator[Message]:
    axis = drive.axis
    rated = axis.torque or axis.torque_of_power
    if axis.power and not axis.speed and (speeds := axis.motor_speeds):
        lowest, highest = (Quantity(speed, q.SPEED) for speed in speeds)
        hertz = axis.line_frequency
        supply = Quantity(hertz, q.FREQUENCY) if hertz else _assumed("either_supply")
        yield _assumed(
            "speed_from_poles",
            lowest=lowest,
            highest=highest,
            poles=axis.poles,
            supply=supply,
            slip=SLIP,
        )
    if not drive.base_torque:
        yield _assumed("encoder")
    elif not (rated or axis.peak_torque):
        yield _assumed("move_sizes")
    elif not drive.motor_peak_is_stated and axis.motor in SERVOS:
        peak = Quantity(drive.motor_peak or 0, q.TORQUE)
        yield _assumed("servo_peak", peak=peak, times=PEAK_OVER_RUNNING)
    elif drive.lacks_holding_torque:
        yield _assumed("least_holding")
    elif not drive.motor_peak_is_stated and axis.motor == "stepper":
        yield _assumed("holding_peak")
    elif not drive.duty.positions and not rated:
        yield _assumed("running_peak")


def _train(drive: Drive) -> Iterator[Message]:
    axis, feed = drive.axis, drive.feed
    if feed and feed.steady_torque is not None:
        for field in ("friction_coefficient", "drive_efficiency"):
            if field not in axis.model_fields_set:
                yield _assumed("default", field=field, value=getattr(axis, field))
        if axis.table_mass and "lifts" not in axis.model_fields_set:
            yield _assumed("level")
        if feed.move_torque and axis.pulley_diameter and not axis.load_inertia:
            yield _assumed("light_pulleys")
        if feed.move_torque and axis.gear_ratio and not axis.gear_inertia:
            yield _assumed("light_gear")
        if feed.motor_torque and not axis.motor_inertia:
            yield _assumed("no_rotor")
    if axis.coupling_at == "output":
        yield _assumed("lossless_gear")


def _duty(drive: Drive) -> Iterator[Message]:
    axis, stated = drive.axis, drive.axis.model_fields_set
    if drive.duty.load != axis.load:
        yield _assumed("engine_load", load=drive.duty.load)
    elif "load" not in stated:
        yield _assumed("load_by_application" if axis.application else "load", load=axis.load)
    if not drive.duty.positions or axis.procedure:  # A chosen method may count them for a servo.
        for name, field in (("hours", "hours_per_day"), ("starts", "starts_per_hour")):
            if field not in stated:
                yield _assumed(name, value=getattr(axis, field))
    if axis.application:
        first, *others = find_applications(axis.application)
        if first.called or others or not words_of(axis.application) <= words_of(first.name):
            name = "everyday_name" if first.called else "application"
            yield _assumed(name, machine=first.name, factor=first.coefficient, name=first.called)
