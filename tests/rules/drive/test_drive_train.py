"""Gears, belts and moves: the makers' examples, the working that is shown, and bad input."""

import math
import re
from random import Random

import pytest

from shaftmate import Axis, InputError, select
from shaftmate.app.reports.wording import words
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.rules.drive.assumptions import assumptions
from shaftmate.rules.drive.disagreements import disagreements
from shaftmate.rules.drive.torques import Drive
from shaftmate.rules.drive.working import train_of
from shaftmate.testing.generate import axis_near, with_a_move

YASKAWA = {"motor": "servo", "table_mass": 4, "feed_rate": 30, "acceleration_time": 0.1}
YASKAWA |= {"pulley_diameter": 64, "gear_ratio": 5, "coupling_at": "motor", "thrust": 1.56}
YASKAWA |= {"gear_inertia": 0.362e-4, "load_inertia": 17.2e-4, "friction_coefficient": 0.2}
OMRON = {"motor": "servo", "table_mass": 5, "feed_rate": "300 mm/s", "acceleration_time": 0.2}
OMRON |= {"screw_lead": 10, "load_inertia": 1.5e-4, "drive_efficiency": 1}
OMRON |= {"motor_inertia": 0.123e-4}
# 100 kg on a radius of 0.1 m: 1 kg·m², and 10 N·m for each m/s². 1 m/s is 95.49 rpm.
BELT = {"motor": "servo", "table_mass": 100, "pulley_diameter": 200, "feed_rate": 60}
BELT |= {"acceleration": 2, "friction_coefficient": 0, "drive_efficiency": 1}


def drive(fields=(), **more):
    return Drive(Axis(**dict(fields) | more))


def test_yaskawas_belt():
    feed = select(Axis(**YASKAWA)).to_dict()["axes"][0]["feed"]
    found = feed["speed"], feed["steady_torque"], feed["driven_inertia"]
    assert found == pytest.approx((745, 0.0669, 2.69e-4), rel=0.01)


def test_omrons_screw():
    feed = select(Axis(**OMRON)).axes[0].feed
    found = feed.speed, feed.steady_torque, feed.motor_torque
    assert found == pytest.approx((1800, 0.0078, 0.173), rel=0.01)


@pytest.mark.parametrize(
    ("fields", "running", "peak"),
    [
        ({}, None, 20),
        ({"acceleration": None, "acceleration_time": 0.25}, None, 40),
        ({"thrust": 50}, 5, 25),
        ({"thrust": 50, "drive_efficiency": 0.5}, 10, 30),
        ({"friction_coefficient": 0.1}, 9.80665, 29.80665),
        ({"lifts": True}, 98.0665, 118.0665),
        ({"thrust": 50, "gear_ratio": 4, "coupling_at": "output", "gear_inertia": 1}, 5, 25),
        # The gear's 0.1 kg·m² takes 80 rad/s².
        ({"thrust": 50, "gear_ratio": 4, "coupling_at": "motor", "gear_inertia": 0.1}, 1.25, 14.25),
        ({"motor": "induction"}, 20, 20),
        ({"motor": "induction", "thrust": 50}, 5, 25),
        # Of the motor's and the move's, the larger.
        ({"peak_torque": 30}, None, 30),
        ({"peak_torque": 10}, None, 20),
        ({"torque": 8, "thrust": 10}, 8, 24),
        ({"torque": 2, "thrust": 50}, 5, 25),
    ],
)
def test_the_torques_of_a_move(fields, running, peak):
    found = drive(BELT | fields)
    assert (found.running_torque, found.peak_torque) == pytest.approx((running, peak))


@pytest.mark.parametrize("side", ["motor", "output"])
def test_what_the_motor_must_give_is_the_same_on_either_side(side):
    feed = drive(BELT, gear_ratio=4, coupling_at=side, gear_inertia=0.1, motor_inertia=0.05).feed
    # 20 ÷ 4 + 0.15 × 80, and (1 ÷ 16 + 0.1) ÷ 0.05.
    assert (feed.motor_torque, feed.inertia_ratio) == pytest.approx((17, 3.25))


@pytest.mark.parametrize(
    ("side", "expected"),
    [
        ("motor", (2, 5, 1000, 3000, 0.1, 0.3, 50, 2)),
        ("output", (8, 20, 250, 750, 4.8, 1.6, 800, 8)),
    ],
)
def test_each_figure_as_the_coupling_sees_it(side, expected):
    fields = {"torque": 2, "peak_torque": 5, "speed": 1000, "max_speed": 3000, "screw_lead": 8}
    fields |= {"motor_inertia": 0.1, "gear_inertia": 0.2, "load_inertia": 1.6}
    found = drive(fields, load_stiffness=800, gear_ratio="4:1", coupling_at=side)
    names = "running_torque peak_torque lowest_speed top_speed driver_inertia driven_inertia"
    figures = [getattr(found, name) for name in f"{names} driven_stiffness travel".split()]
    assert figures == pytest.approx(expected)
    train = train_of(found)
    assert (train.motor_shaft.speed, train.motor_shaft.peak_torque) == pytest.approx((3000, 5))
    assert (train.output_shaft.speed, train.output_shaft.running_torque) == pytest.approx((750, 8))


def test_behind_the_gear_the_frame_gives_no_shaft():
    fields = {"torque": 50, "frame": "132M", "gear_ratio": 3}
    assert drive(fields, coupling_at="motor").driver_shaft == 38
    assert drive(fields, coupling_at="output").driver_shaft is None


@pytest.mark.parametrize(
    ("hertz", "slowest", "fastest"), [(50, 1425, 1500), (60, 1710, 1800), (None, 1425, 1800)]
)
def test_poles_give_the_speed(hertz, slowest, fastest):
    found = drive(power=10, poles=4, line_frequency=hertz)
    assert (found.running_torque, found.top_speed) == pytest.approx((95_500 / slowest, fastest))
    assert drive(power=10, poles=4, line_frequency=hertz, speed=955).running_torque == 100


def test_a_lead_in_threads_an_inch():
    assert Axis(torque=1, screw_lead="10 TPI").screw_lead == pytest.approx(2.54)


@pytest.mark.parametrize(("speed", "top"), [(50, 95.49), (200, 200)])
def test_of_a_speed_and_a_move_that_disagree_the_higher_is_checked(speed, top):
    found = drive(BELT, speed=speed)
    assert found.top_speed == pytest.approx(top, rel=1e-4)
    assert list(map(words, disagreements(found))) == [
        f"speed is {speed} rpm, but the move needs 95.49 rpm; checked at {top} rpm"
    ]


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"peak_torque": 20.1, "speed": 96}, None),
        ({"peak_torque": 19.9}, "the move needs 20 N·m of the motor, whose peak is 19.9 N·m"),
        ({"peak_torque": 21, "motor_inertia": 0.1}, "the move needs 22 N·m"),
        ({"torque": 6.6}, "whose peak is 19.8 N·m: it cannot make this move"),
        ({"peak_torque": 4.9, "gear_ratio": 4, "coupling_at": "output"}, "needs 5 N·m"),
        ({"torque": 9, "peak_torque": 99, "thrust": 100}, "the load needs a steady 10 N·m"),
        ({"max_speed": 90}, "max_speed is below the 95.49 rpm"),
        ({"drive_efficiency": 0.5}, "losses while accelerating may add 100%"),
        ({"pulley_diameter": None, "screw_lead": 10}, "leaves out the screw"),
    ],
)
def test_warnings_about_a_move(fields, warning):
    found = list(map(words, disagreements(drive(BELT | fields))))
    assert [warning in text for text in found] == [True] * bool(warning)


def test_what_a_move_takes_for_granted_is_listed():
    fields = BELT | {"friction_coefficient": None, "drive_efficiency": None, "max_lost_motion": 1}
    assumed = "; ".join(map(words, assumptions(drive(fields, gear_ratio=2, coupling_at="output"))))
    for phrase in (
        *("the move sizes the coupling", "friction_coefficient = 0.1", "drive_efficiency = 0.9"),
        *("lifts = false", "pinion of no inertia", "a gear of no inertia", "leaves out its rotor"),
        *("with no loss", "a rigid load"),
    ):
        assert phrase in assumed


@pytest.mark.parametrize(
    ("fields", "field", "also_names"),
    [
        ({"gear_ratio": 3}, "coupling_at", "gear_ratio"),
        ({"coupling_at": "output"}, "gear_ratio", "coupling_at"),
        ({"gear_inertia": 1}, "gear_inertia", "gear_ratio"),
        ({"gear_ratio": 0, "coupling_at": "motor"}, "gear_ratio", ""),
        ({"gear_ratio": "3:0", "coupling_at": "motor"}, "gear_ratio", ""),
        ({"gear_ratio": 3, "coupling_at": "middle"}, "coupling_at", "output"),
        ({"screw_lead": 5, "pulley_diameter": 40}, "pulley_diameter", "screw_lead"),
        (BELT | {"acceleration_time": 1}, "acceleration", "acceleration_time"),
        ({"feed_rate": 10}, "feed_rate", "screw_lead or pulley_diameter"),
        ({"thrust": 10}, "thrust", "screw_lead or pulley_diameter"),
        ({"table_mass": 10}, "table_mass", "screw_lead or pulley_diameter"),
        ({"max_lost_motion": 1}, "max_lost_motion", "screw_lead or pulley_diameter"),
        ({"lifts": True}, "lifts", "table_mass"),
        ({"acceleration": 1}, "acceleration", "feed_rate"),
        ({"acceleration_time": 1}, "acceleration_time", "feed_rate"),
        (BELT | {"torque": None, "acceleration": None}, "acceleration_time", "acceleration,"),
        (BELT | {"torque": None, "table_mass": None}, "table_mass", "move"),
        (BELT | {"drive_efficiency": 90}, "drive_efficiency", ""),
        ({"screw_lead": "0 TPI"}, "screw_lead", ""),
        ({"poles": 3}, "poles", "even"),
        ({"cylinders": 2.5}, "cylinders", "whole"),
    ],
)
def test_bad_input_names_the_fields(fields, field, also_names):
    with pytest.raises(InputError) as refused:
        Axis(**{"torque": 1} | fields)
    (problem,) = refused.value.problems
    assert problem.field == field and also_names in str(problem)


SI = {"kg·m²": 1, "kg/m³": 1, "N·m/rad": 1, "N·m": 1, "m/min": 1 / 60, "m/s²": 1, "rpm": 1 / 60}
SI |= {"GPa": 1e9, "kW": 1e3, "mm": 1e-3, "kg": 1, "N": 1, "s": 1, "": 1}
QUANTITY = re.compile(rf"(\d[\d,.]*(?:e-?\d+)?) ({'|'.join(filter(None, SI))})")
SIGNS = {"2π": "(2*pi)", "π": "pi", "×": "*", "÷": "/", "²": "**2", "⁴": "**4", ";": ","}


def worked_out(working):
    """As a checker with a calculator would, in SI units."""
    text = QUANTITY.sub(lambda m: f"({m[1].replace(',', '')}*{SI[m[2]]})", working)
    for sign, python in SIGNS.items():
        text = text.replace(sign, python)
    return eval(text, {"pi": math.pi})


def test_every_line_of_the_working_comes_to_its_result():
    random, rows, seen = Random(5), builtin_catalog().rows, set()
    for n in range(400):
        near = random.choice(rows)
        axis = axis_near(near, random.choice)
        found = Drive(with_a_move(axis, near, random.choice) if n % 2 else axis)
        steps = (
            {words(step.name): step for step in train.steps} if (train := train_of(found)) else {}
        )
        for step in steps.values():
            assert worked_out(words(step.working)) == pytest.approx(
                step.value * SI[step.unit], 3e-3
            ), step
        if steps and found.peak_torque:
            assert steps["Peak torque"].value == found.peak_torque
        seen |= steps.keys()
    assert len(seen) == 18


def test_an_axis_with_only_a_motor_has_no_train():
    assert select(Axis(power=4, speed=1450)).to_dict()["axes"][0]["train"] is None
