"""Torque, peak torque, speed, radial load and temperature, each at its limit."""

import pytest
from one_pair import AT_LEAST, AT_MOST, RULE, around, checked, figure, row, verdict

PLAIN = {"service_factor": 1}  # so that Td is the torque
PASS_THEN_UNKNOWN = "pass pass unknown"
UNKNOWN_THEN_FAIL = "unknown unknown fail"
RESIN = row(kind="jaw", max_torque=200, max_speed=1000)
GRIPS = row(torque_by_bore="10:40 12:60 14:50 16:120", max_torque=300)


def test_torque_is_at_most_the_rated_torque():
    # Daido A4-25: 422 N·m ÷ 2.0
    assert around("torque", "A4-25", "torque", 211) == AT_MOST


def test_torque_met_exactly_passes_whatever_floats_make_of_it():
    assert 3 * 1.1 > 3.3
    assert verdict("torque", row(rated_torque=3.3), torque=3, service_factor=1.1) == "pass"


@pytest.mark.parametrize(
    ("degrees", "left"),
    [(30, 1), (30.01, 0.8), (40, 0.8), (40.01, 0.7), (60, 0.7), (60.01, 0.55), (100, 0.55)],
)
def test_heat_factor_e_lowers_torque_peak_and_speed_of_resin(degrees, left):
    hot = {"temperature": degrees}
    assert around("torque", RESIN, "torque", 100 * left, **PLAIN, **hot) == AT_MOST
    assert around("peak_torque", RESIN, "peak_torque", 200 * left, **hot) == AT_MOST
    assert around("speed", RESIN, "speed", 1000 * left, **hot) == AT_MOST


def test_heat_steps_hold_in_fahrenheit():
    # 86 °F is 30 °C, and 104 °F is 40 °C.
    assert figure("torque_capacity", RESIN, temperature="86F") == 100
    assert figure("torque_capacity", RESIN, temperature="104F") == 80


@pytest.mark.parametrize("degrees", [60, 150])
def test_heat_does_not_lower_metal(degrees):
    assert (
        around("torque", row(kind="disc"), "torque", 100, temperature=degrees, **PLAIN) == AT_MOST
    )


@pytest.mark.parametrize(
    ("rule", "limit"), [("torque", 100), ("peak_torque", 200), ("speed", 1000)]
)
def test_heat_past_the_table_is_unknown_up_to_its_last_factor(rule, limit):
    hot = {"temperature": 100.01, **PLAIN}
    assert verdict(rule, RESIN, **{rule: 1}, **hot) == "unknown"
    assert around(rule, RESIN, rule, 0.55 * limit, **hot) == UNKNOWN_THEN_FAIL


@pytest.mark.parametrize(
    ("rule", "limit"), [("torque", 100), ("peak_torque", 200), ("speed", 1000)]
)
def test_heat_leaves_an_unknown_band_where_the_spacer_may_be_resin(rule, limit):
    part, hot = row(max_torque=200, max_speed=1000), {"temperature": 50, **PLAIN}
    assert around(rule, part, rule, 0.7 * limit, **hot) == PASS_THEN_UNKNOWN
    assert around(rule, part, rule, limit, **hot) == UNKNOWN_THEN_FAIL


def test_heat_does_not_lower_the_hubs_grip():
    # The spacer keeps 100 × 0.7 = 70 N·m, and the hub 60.
    part = row(kind="jaw", torque_by_bore="10:60")
    assert figure("torque_capacity", part, temperature=50, driver_shaft=10, driven_shaft=10) == 60


@pytest.mark.parametrize("shafts", [(22, 24), (24, 22)])
def test_torque_is_what_the_weaker_shaft_holds(shafts):
    # SRG-060DS holds 145 N·m on 22 mm and 180 N·m on 24 mm.
    fields = dict(zip(("driver_shaft", "driven_shaft"), shafts, strict=True)) | PLAIN
    assert around("torque", "SRG-060DS", "torque", 145, **fields) == AT_MOST


@pytest.mark.parametrize(
    ("shaft", "holds"), [(11, 40), (11.995, 60), (13, 50), (15, 50), (16, 100)]
)
def test_torque_between_listed_bores_is_the_lower_figure(shaft, holds):
    fields = {"driver_shaft": shaft, "driven_shaft": 16, **PLAIN}
    assert around("torque", GRIPS, "torque", holds, **fields) == AT_MOST


@pytest.mark.parametrize("shaft", [9.99, 16.01])
def test_torque_outside_the_table_of_bores_is_unknown(shaft):
    part = row(torque_by_bore="10:40 16:60")
    fields = {"driver_shaft": shaft, "driven_shaft": shaft, **PLAIN}
    assert verdict("torque", part, **fields) == "unknown"
    assert around("torque", part, "torque", 100, **fields) == UNKNOWN_THEN_FAIL


def test_torque_with_no_shaft_is_certain_only_up_to_the_weakest_bore():
    part = row(torque_by_bore="10:50 12:40 14:70 16:60")
    assert around("torque", part, "torque", 40, **PLAIN) == PASS_THEN_UNKNOWN
    assert around("torque", part, "torque", 70, **PLAIN) == UNKNOWN_THEN_FAIL


def test_torque_is_limited_by_a_spannelement():
    # The 25 × 30 ring holds 172 N·m, of the coupling's 422.
    fields = {"driver_shaft": 30, "driven_shaft": 25, **PLAIN}
    assert around("torque", "A4 25 NN 30K / 25S30", "torque", 172, **fields) == AT_MOST


@pytest.mark.parametrize(
    ("load", "rated"), [(0, 177), (0.5, 79), (183, 79), (184, 62), (366, 62), (367, 44), (549, 44)]
)
def test_radial_load_takes_the_torque_from_the_next_column_up(load, rated):
    # A3-15: 177, 79, 62 and 44 N·m at 0, ⅓, ⅔ and all of 549 N.
    assert around("torque", "A3-15", "torque", rated, radial_load=load, **PLAIN) == AT_MOST
    peaks = [
        around("peak_torque", "A3-15", "peak_torque", peak, radial_load=load)
        for peak in (rated, 3 * rated)
    ]
    assert peaks == [PASS_THEN_UNKNOWN, UNKNOWN_THEN_FAIL]


def test_torque_past_the_last_radial_column_never_passes():
    assert around("torque", "A3-15", "torque", 44, radial_load=550, **PLAIN) == UNKNOWN_THEN_FAIL


@pytest.mark.parametrize(("published", "fails_above"), [(200, 3 * 40), (110, 110)])
def test_radial_load_also_lowers_a_published_peak_torque(published, fails_above):
    part, load = row(max_torque=published, radial_torque="50:40"), {"radial_load": 10}
    assert around("peak_torque", part, "peak_torque", 40, **load) == PASS_THEN_UNKNOWN
    assert around("peak_torque", part, "peak_torque", fails_above, **load) == UNKNOWN_THEN_FAIL


def test_radial_load_leaves_the_torque_of_other_couplings_alone():
    assert around("torque", row(), "torque", 100, radial_load=10, **PLAIN) == AT_MOST


@pytest.mark.parametrize(
    ("part", "most"),
    [
        (row(max_torque=250), 250),
        (row(max_torque=400), 400),
        (row(procedure="gmt", max_torque=150), 150),
        (GRIPS, 60),
    ],
)
def test_peak_torque_is_at_most_the_maximum_torque(part, most):
    fields = {"driver_shaft": 12, "driven_shaft": 16, "torque": 1}
    assert around("peak_torque", part, "peak_torque", most, **fields) == AT_MOST


@pytest.mark.parametrize(("part", "certain"), [(row(), 100), (row(procedure="gmt"), 200)])
def test_with_no_maximum_torque_a_peak_is_unknown_up_to_three_times_the_rating(part, certain):
    assert around("peak_torque", part, "peak_torque", certain) == PASS_THEN_UNKNOWN
    assert around("peak_torque", part, "peak_torque", 300) == UNKNOWN_THEN_FAIL
    assert checked("peak_torque", part, peak_torque=250).missing == "max_torque"


def test_peak_torque_is_not_doubled_by_choosing_gmts_procedure():
    assert around("peak_torque", row(), "peak_torque", 100, procedure="gmt") == PASS_THEN_UNKNOWN


def test_peak_torque_below_the_running_torque_counts_as_the_running_torque():
    assert around("peak_torque", row(max_torque=100), "torque", 100, peak_torque=1) == AT_MOST


@pytest.mark.parametrize("motor", ["engine", "servo"])
def test_peak_torque_left_out_is_not_checked(motor):
    assert verdict("peak_torque", row(), motor=motor) == "not_checked"


def test_an_assumed_peak_torque_is_checked_under_gmts_procedure():
    # GMT's C is 0.8, so a peak of 3 × 40 N·m has Td = 96 N·m and overloads a 100 N·m coupling.
    light = {"motor": "servo", "procedure": "gmt", "load": "steady", "hours_per_day": 2}
    assert verdict("torque", row(), torque=40, **light) == "pass"
    assert around("peak_torque", row(max_torque=100), "torque", 100 / 3, **light) == AT_MOST
    gmt = row(procedure="gmt", max_torque=200)
    assert around("peak_torque", gmt, "torque", 200, motor="stepper") == AT_MOST
    assert verdict("peak_torque", row(procedure="gmt"), motor="induction") == "not_checked"


def test_torque_names_the_inputs_that_an_explanation_may_change():
    torques = {"torque", "peak_torque", "power"}
    duty = {"service_factor", "load", "hours_per_day", "starts_per_hour"}
    derating = {"temperature", "radial_load", "driver_shaft", "driven_shaft"}
    assert set(RULE["torque"].inputs) >= torques | duty | derating


@pytest.mark.parametrize(
    ("field", "other"),
    [("speed", {}), ("max_speed", {}), ("max_speed", {"speed": 9}), ("speed", {"max_speed": 9})],
)
def test_speed_is_the_higher_of_the_two(field, other):
    assert around("speed", "A4-25", field, 25000, **other) == AT_MOST


def test_speed_needs_both_figures():
    assert verdict("speed", "A4-25") == "not_checked"
    assert verdict("speed", row(), speed=1) == "unknown"
    assert checked("speed", "A4-25", speed=0.5).demand == 0.5
    assert checked("speed", "A4-25", max_speed=0.5).demand == 0.5


@pytest.mark.parametrize("model", ["A3-15", "A7-15"])
def test_radial_load_is_at_most_the_maximum(model):
    assert around("radial_load", model, "radial_load", 549) == AT_MOST


def test_radial_load_fails_any_other_coupling():
    assert verdict("radial_load", "A4-15", radial_load=0.01) == "fail"
    assert verdict("radial_load", "A4-15", radial_load=0) == "pass"
    assert verdict("radial_load", "A4-15") == "not_checked"


def test_temperature_is_within_the_published_range():
    assert around("temperature", "SRG-050DS", "temperature", 120) == AT_MOST
    assert around("temperature", "SRG-050DS", "temperature", -30) == AT_LEAST


def test_temperature_without_a_range_fails_resin_outside_minus_20_to_100():
    assert around("temperature", RESIN, "temperature", 100) == "unknown unknown fail"
    assert around("temperature", RESIN, "temperature", -20) == AT_LEAST


@pytest.mark.parametrize(("part", "hottest"), [(row(kind="disc"), 100), (row(), 80)])
def test_temperature_without_a_range_is_otherwise_unknown_outside_it(part, hottest):
    assert around("temperature", part, "temperature", hottest) == PASS_THEN_UNKNOWN
    assert around("temperature", part, "temperature", -20) == "unknown pass pass"


@pytest.mark.parametrize("degrees", [-50, 20])
def test_temperature_has_no_margin_as_its_zero_is_arbitrary(degrees):
    assert checked("temperature", RESIN, temperature=degrees).margin is None


@pytest.mark.parametrize(
    ("part", "shafts", "missing"),
    [
        (GRIPS, {"driver_shaft": 12}, "driven_shaft"),
        (GRIPS, {"driven_shaft": 12}, "driver_shaft"),
        (GRIPS, {"driver_shaft": 12, "driven_shaft": 12}, None),
        (GRIPS, {"driver_shaft": 12, "driven_shaft": 9}, "torque_by_bore"),
        (row(), {}, None),
    ],
)
def test_torque_says_when_it_depends_on_a_shaft_that_was_left_out(part, shafts, missing):
    assert checked("torque", part, torque=45, **PLAIN, **shafts).missing == missing
