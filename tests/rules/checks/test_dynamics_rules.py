"""Wind-up, resonance and the natural frequency, each at its limit."""

import math

import pytest
from one_pair import AT_LEAST, AT_MOST, around, checked, figure, row, verdict

# 10 N·m twists it by 0.01 rad.
STEEL = {"kind": "disc", "stiffness": 1000, "inertia": 0.02}
TWIST = math.degrees(0.01)
# With half the coupling, each side has 0.02 kg·m²: √(1,000 × 2 ÷ 0.02) ÷ 2π = 50.33 Hz.
MASSES = {"motor_inertia": 0.01, "load_inertia": 0.01}
HERTZ = math.sqrt(1e5) / math.tau
RPM = 60 * HERTZ
SPIDER = STEEL | {"kind": "jaw", "stiffness_min": 250}  # from half that frequency up


@pytest.mark.parametrize(
    ("fields", "twist"),
    [
        ({"peak_torque": 10}, 1),
        ({"peak_torque": 10, "load_stiffness": 500}, 3),
        ({"torque": 10}, 3),  # a direct start
        ({"torque": 10, "motor": "dc", "service_factor": 1}, 3),
        ({"torque": 10, "peak_torque": 15}, 1.5),
        ({"torque": 10, "motor": "servo"}, 3),
        ({"torque": 10, "motor": "stepper"}, 1),
        ({"peak_torque": 10, "gear_ratio": 4, "coupling_at": "output"}, 4),
        # The load counts as 8,000 ÷ 4² at the motor.
        ({"peak_torque": 10, "gear_ratio": 4, "coupling_at": "motor", "load_stiffness": 8000}, 3),
    ],
)
def test_the_twist_at_peak_torque(fields, twist):
    assert around("wind_up", row(**STEEL), "max_wind_up", twist * TWIST, **fields) == AT_LEAST


@pytest.mark.parametrize(
    ("fields", "travel"),
    [
        ({"screw_lead": 10}, 10),
        ({"pulley_diameter": 50}, 50 * math.pi),
        ({"screw_lead": 10, "gear_ratio": 5, "coupling_at": "motor"}, 2),
    ],
)
def test_the_travel_that_the_twist_makes(fields, travel):
    lost, fields = travel * 0.01 / math.tau, fields | {"peak_torque": 10}
    assert around("wind_up", row(**STEEL), "max_lost_motion", lost, **fields) == AT_LEAST
    found = checked("wind_up", row(**STEEL), max_lost_motion=1, **fields)
    assert (found.demand, found.capacity, found.unit) == (pytest.approx(lost), 1, "mm")


def test_both_limits_must_hold():
    fields = {"peak_torque": 10, "screw_lead": 360}  # a degree is a millimetre
    for degrees, mm, expected in ((0.6, 0.6, "pass"), (0.5, 0.6, "fail"), (0.6, 0.5, "fail")):
        limits = {"max_wind_up": degrees, "max_lost_motion": mm}
        assert verdict("wind_up", row(**STEEL), **fields, **limits) == expected
    assert verdict("wind_up", row(**STEEL), **fields) == "not_checked"


def test_an_elastomer_twists_at_its_lowest_stiffness():
    assert around("wind_up", row(**SPIDER), "max_wind_up", 4 * TWIST, peak_torque=10) == AT_LEAST


def test_with_no_peak_known_the_running_torque_can_only_fail_it():
    fields = {"motor": "engine", "torque": 10}
    found = around("wind_up", row(**STEEL), "max_wind_up", TWIST, **fields)
    assert found == "fail unknown unknown"
    assert checked("wind_up", row(**STEEL), max_wind_up=9, **fields).missing == "peak_torque"


@pytest.mark.parametrize("limit", [None, 9])
def test_the_wind_up_is_at_one_torque_with_or_without_a_limit(limit):
    part, fields = row(**STEEL), {"torque": 10, "max_wind_up": limit}
    assert figure("wind_up", part, **fields) == pytest.approx(3 * TWIST)  # a direct start
    assert figure("wind_up", part, motor="engine", **fields) == pytest.approx(TWIST)


@pytest.mark.parametrize(("limit", "times"), [("max_wind_up", 1), ("max_lost_motion", 2)])
def test_a_load_that_twists_too_far_alone_fails_a_part_of_unknown_stiffness(limit, times):
    fields = {"peak_torque": 10, "load_stiffness": 1000, "screw_lead": 720}
    assert around("wind_up", row(), limit, times * TWIST, **fields) == "fail unknown unknown"
    for part, twist in ((row(), TWIST), (row(**STEEL), 2 * TWIST)):
        found = checked("wind_up", part, **fields, **{limit: 0.1})
        assert "alone is too soft" in found.detail
        assert (found.demand, found.unit) == (pytest.approx(times * twist), ("°", "mm")[times - 1])
    assert checked("wind_up", row(**STEEL), **fields, **{limit: times * 0.6}).detail == ""


def test_a_load_too_soft_for_the_frequency_fails_a_part_of_unknown_stiffness():
    fields = {"motor_inertia": 0.02, "load_inertia": 0.02, "load_stiffness": 1000}
    assert around("frequency", row(), "min_frequency", HERTZ, **fields) == "unknown unknown fail"
    found = checked("frequency", row(), min_frequency=60, **fields)
    assert "alone is too soft" in found.detail and found.capacity == pytest.approx(HERTZ)
    # With the coupling: √(500 × 2 ÷ 0.03) ÷ 2π.
    found = checked("frequency", row(**STEEL), min_frequency=60, **fields)
    assert "alone is too soft" in found.detail and found.capacity == pytest.approx(29.06, rel=1e-3)
    assert checked("frequency", row(**STEEL), min_frequency=40, **fields).detail == ""


def test_ten_percent_from_the_running_speed():
    assert around("resonance", row(**STEEL), "speed", RPM / 1.1, **MASSES) == AT_MOST
    assert around("resonance", row(**STEEL), "speed", RPM / 0.9, **MASSES) == AT_LEAST


@pytest.mark.parametrize(
    ("speed", "demand", "capacity"), [(3000, 55, HERTZ), (3100, HERTZ, 46.5), (600, 11, HERTZ)]
)
def test_the_figures_are_those_of_the_nearer_way_out(speed, demand, capacity):
    found = checked("resonance", row(**STEEL), speed=speed, **MASSES)
    assert (found.demand, found.capacity) == pytest.approx((demand, capacity))


def test_the_whole_running_range_must_be_clear():
    part = row(**STEEL)
    assert around("resonance", part, "max_speed", RPM / 1.1, speed=100, **MASSES) == AT_MOST
    assert around("resonance", part, "speed", RPM / 0.9, max_speed=9000, **MASSES) == AT_LEAST
    assert verdict("resonance", part, max_speed=9000, **MASSES) == "fail"  # from standstill up


def test_poles_give_a_range_of_speeds():
    # Two poles run from 2,850 to 3,000 rpm at 50 Hz, and from 3,420 to 3,600 at 60 Hz.
    found = [
        verdict("resonance", row(**STEEL), poles=2, line_frequency=hertz, **MASSES)
        for hertz in (50, 60, None)
    ]
    assert found == ["fail", "pass", "fail"]


@pytest.mark.parametrize(("cylinders", "a_turn"), [(1, 0.5), (4, 2), (6, 3)])
def test_ten_percent_from_an_engines_firing(cylinders, a_turn):
    fields = MASSES | {"motor": "engine", "cylinders": cylinders}
    assert around("resonance", row(**STEEL), "speed", RPM / a_turn / 1.1, **fields) == AT_MOST
    assert around("resonance", row(**STEEL), "speed", RPM / a_turn / 0.9, **fields) == AT_LEAST
    assert verdict("resonance", row(**STEEL), speed=RPM, **fields) == "fail"


def test_behind_a_gear_the_engine_fires_as_fast_as_before():
    fields = {"motor": "engine", "cylinders": 4, "gear_ratio": 2, "coupling_at": "output"}
    fields |= {"motor_inertia": 0.01 / 4, "load_inertia": 0.01}
    assert around("resonance", row(**STEEL), "speed", RPM / 2 / 1.1, **fields) == AT_MOST


def test_only_an_engine_fires():
    fields = MASSES | {"speed": RPM / 2, "cylinders": 4}
    assert verdict("resonance", row(**STEEL), motor="induction", **fields) == "pass"
    assert verdict("resonance", row(**STEEL), **fields) == "fail"  # Cylinders make it an engine.


def test_an_engine_with_no_cylinders_can_only_fail():
    fields = MASSES | {"motor": "engine"}
    assert around("resonance", row(**STEEL), "speed", RPM / 1.1, **fields) == "unknown unknown fail"
    assert checked("resonance", row(**STEEL), speed=100, **fields).missing == "cylinders"


def test_an_elastomers_whole_range_must_be_clear():
    assert around("resonance", row(**SPIDER), "speed", RPM / 2 / 1.1, **MASSES) == AT_MOST
    assert around("resonance", row(**SPIDER), "speed", RPM / 0.9, **MASSES) == AT_LEAST
    assert verdict("resonance", row(**SPIDER), speed=0.7 * RPM, **MASSES) == "fail"


@pytest.mark.parametrize("kind", ["jaw", ""])
def test_one_figure_for_what_may_be_an_elastomer_can_only_fail(kind):
    part = row(**STEEL | {"kind": kind})
    assert around("resonance", part, "speed", RPM / 1.1, **MASSES) == "unknown unknown fail"
    assert checked("resonance", part, speed=100, **MASSES).missing == "stiffness_min"


@pytest.mark.parametrize("column", ["stiffness", "inertia"])
def test_a_missing_figure_is_named(column):
    found = checked("resonance", row(**STEEL | {column: None}), speed=100, **MASSES)
    assert (found.verdict, found.missing) == ("unknown", column)


@pytest.mark.parametrize("left_out", ["motor_inertia", "load_inertia", "speed"])
def test_resonance_needs_both_inertias_and_a_speed(left_out):
    fields = MASSES | {"speed": RPM, left_out: None}
    assert verdict("resonance", row(**STEEL), **fields) == "not_checked"


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, "fail"),
        ({"load": "impact"}, "fail"),
        ({"drive_class": "any"}, "fail"),
        ({"drive_class": "motion"}, None),
        ({"motor": "servo"}, None),
        ({"motor": "encoder"}, None),
        ({"motor": "servo", "drive_class": "any"}, None),
        ({"motor": "servo", "drive_class": "power"}, "fail"),
        ({"motor": "engine", "drive_class": "motion"}, "fail"),
    ],
)
def test_resonance_is_for_power_and_shock_drives(fields, expected):
    assert verdict("resonance", row(**STEEL), speed=RPM, **MASSES, **fields) == expected


def test_the_least_frequency_is_met_at_an_elastomers_lowest_stiffness():
    assert around("frequency", row(**SPIDER), "min_frequency", HERTZ / 2, **MASSES) == AT_MOST


@pytest.mark.parametrize(
    ("zero_backlash", "found"),
    [(False, "unknown unknown fail"), (None, "unknown unknown fail"), (True, AT_MOST)],
)
def test_with_one_figure_only_a_preloaded_elastomer_meets_a_least_frequency(zero_backlash, found):
    part = row(**STEEL | {"kind": "jaw", "zero_backlash": zero_backlash})
    assert around("frequency", part, "min_frequency", HERTZ, **MASSES) == found
