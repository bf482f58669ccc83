"""What follows from the kind of motor and its frame."""

import pytest
from one_pair import drive

from shaftmate.rules.drive.axis import Axis
from shaftmate.rules.drive.torques import Drive, Drives


@pytest.mark.parametrize(("motor", "start"), [("induction", 30), ("dc", 30), ("engine", None)])
def test_a_motor_that_starts_direct_on_line_gives_three_times_its_torque(motor, start):
    assert drive(motor=motor, torque=10).starting_peak == start


@pytest.mark.parametrize("motor", ["servo", "brushless"])
def test_a_servo_is_sized_on_three_times_its_rated_torque(motor):
    assert drive(motor=motor, torque=10).base_torque == 30


@pytest.mark.parametrize(
    ("fields", "in_doubt"),
    [
        ({"frame": "280S"}, True),
        ({"frame": "280S", "driver_shaft": 75}, False),
        ({"frame": "143T"}, False),
        ({}, False),
    ],
)
def test_the_shaft_is_in_doubt_only_where_it_is_left_to_a_frame_that_has_two(fields, in_doubt):
    assert drive(**fields).driver_shaft_in_doubt == in_doubt


@pytest.mark.parametrize(
    ("fields", "multiples"),  # running, peak, stated peak, direct start, assumed start, least peak
    [
        ({"torque": 10}, (1, 0, 0, 3, 3, 0)),
        ({"torque": 10, "peak_torque": 20, "least_peak_torque": 15}, (1, 2, 2, 0, 0, 1.5)),
        ({"motor": "servo", "peak_torque": 20}, (0, 1, 1, 0, 0, 0)),
    ],
)
def test_drives_are_compared_by_their_torques_as_multiples_of_the_base(fields, multiples):
    assert drive(**fields).proportions[-6:] == multiples


def test_drives_that_differ_only_in_size_have_the_same_proportions():
    small, large = (drive(torque=size, load_inertia=size).proportions for size in (1, 4))
    assert small == large


@pytest.mark.parametrize(
    ("fields", "least", "stated"),
    [
        ({"motor": "stepper", "torque": 10}, 10.1, 10.1),  # above its holding torque
        ({"torque": 10, "peak_torque": 20}, 25, 25),
        ({"torque": 10}, 25, None),  # The start of 3 × 10 covers it.
    ],
)
def test_a_least_peak_counts_as_stated_where_it_is_above_the_motors(fields, least, stated):
    assert drive(**fields, least_peak_torque=least).stated_peak == stated


@pytest.mark.parametrize(
    ("fields", "lacks"),
    [({"motor": "stepper"}, True), ({"motor": "stepper", "peak_torque": 5}, False), ({}, False)],
)
def test_only_a_stepper_with_nothing_but_its_power_lacks_a_holding_torque(fields, lacks):
    assert drive(power=0.1, speed=1000, **fields).lacks_holding_torque == lacks


def test_with_no_motor_torque_given_the_steady_load_stands_for_it():
    # 100 N × 0.01 m ÷ 2π = 0.159 N·m, so a start gives 0.48.
    move = {"screw_lead": 10, "load_inertia": 1e-4, "feed_rate": "6 m/min", "acceleration_time": 1}
    found = Drive(Axis(**move, thrust=100, drive_efficiency=1, least_peak_torque=0.3))
    assert found.running_torque == pytest.approx(0.159, abs=1e-3)
    assert not found.motor_peak_is_stated


def test_each_drive_is_a_multiple_of_the_first_with_its_proportions():
    idle = Drive(Axis(motor="encoder"))  # with no torque at all
    first, scale = Drives([drive(torque=0.5), drive(torque=2), idle, idle]).scaled_from()
    assert (first.tolist(), scale.tolist()) == ([0, 0, 2, 2], [1, 4, 1, 1])
