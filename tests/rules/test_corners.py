"""Cases where two readings meet, or where only one side or one input is there."""

import pytest
from one_pair import AT_MOST, RULE, around, checked, design, drive, figure, row, verdict

from shaftmate.app.reports.wording import words
from shaftmate.rules.procedures import shock_for
from shaftmate.rules.procedures.method import Sizing

DIN = row(procedure="din740", max_torque=200)
SLOWED = row(parallel=1, angular=1, axial=1, misalignment_speed=1500)
SCREW = {"screw_lead": 10, "table_mass": 100}
# 6 m/min on a 10 mm lead is 62.83 rad/s, reached in 0.1 s: 6.283 N·m on 0.01 kg·m².
MOVE = {"screw_lead": 10, "load_inertia": 0.01, "feed_rate": 6, "acceleration_time": 0.1}
INERTIAS = {"motor_inertia": 1, "load_inertia": 3}


@pytest.mark.parametrize("kind", ["parallel", "angular"])
def test_an_allowance_for_one_speed_is_certain_in_inverse_proportion(kind):
    assert around(kind, SLOWED, kind, 0.5, speed=3000) == "pass pass unknown"
    assert around(kind, SLOWED, kind, 1, speed=3000) == "unknown unknown fail"
    assert around(kind, SLOWED, kind, 1, speed=1000) == AT_MOST
    assert checked(kind, SLOWED, speed=1000, **{kind: 1}).capacity == 1
    assert around("axial", SLOWED, "axial", 1, speed=3000) == AT_MOST


@pytest.mark.parametrize(
    ("rule", "fields"),
    [
        ("parallel", {"speed", "max_speed", "feed_rate"}),
        ("frequency", {"screw_diameter", "screw_length", "load_stiffness"}),
        ("torque", {"feed_rate", "acceleration"}),
    ],
)
def test_fixes_may_try_each_field_that_bears_on_a_rule(rule, fields):
    assert fields <= set(RULE[rule].inputs)


def test_only_a_shared_shock_is_lessened_by_the_inertias():
    # 3 × 50 × 1.5 = 225 N·m, of which the load takes three quarters.
    assert verdict("peak_torque", DIN, torque=50, **INERTIAS) == "pass"
    assert verdict("peak_torque", DIN, torque=50, motor="engine", **INERTIAS) == "fail"


@pytest.mark.parametrize(
    ("part", "fields", "peak"),
    [
        (row(procedure="din740", fixing="clamp"), {"torque": 10, "load": "medium"}, 36),
        (DIN, {"torque": 0.1}, 0.3),
        (row(procedure="gmt"), {"torque": 1, "peak_torque": 2, "procedure": "general"}, 2),
        (row(procedure="gmt"), {"motor": "servo", "torque": 1, "procedure": "general"}, 3),
        (row(), MOVE | {"torque": 3}, 9),  # the start of the motor, above the move's 6.283
        (row(), MOVE | {"torque": 1}, 6.283),
        (row(), {"screw_lead": 10, "thrust": 1800, "torque": 1}, 3 * 3.183),  # 18 ÷ 2π ÷ 0.9
        ("A4 20 NN 22S26 / 22K", {"torque": 10}, 30),
        ("A4 20 NN 22K / 22S26", {"torque": 10}, 30),
    ],
)
def test_the_peak_that_is_checked(part, fields, peak):
    assert figure("peak_demand", part, **fields) == pytest.approx(peak, rel=1e-3)


def test_of_two_methods_the_one_that_asks_more_counts():
    both = {"motor": "dc", "torque": 1, "procedure": "general"} | MOVE | {"load_inertia": 0.002}
    assert figure("peak_demand", row(procedure="daido"), **both) == 3  # not the move's 1.26


def test_a_shock_names_its_peak():
    def named(**fields):
        return shock_for(drive(**fields), Sizing.of(DIN)).whole.base_name

    assert (named(peak_torque=2), named(torque=2)) == ("peak", "start")


def test_a_class_says_which_machine_set_it():
    part = row(procedure="hrc")
    assert "Crane hoists" in words(design(part, application="hoist").working)
    assert "other" in words(design(part, application="tractor").working)
    # The heaviest of the pumps that a bare name may mean.
    assert design(part, application="pump", hours_per_day=24).torque == 3.12


@pytest.mark.parametrize(
    ("part", "fields", "torque"),
    [
        (row(procedure="gmt"), {"torque": 0.1}, 0.375),
        (row(procedure="gmt"), {"motor": "encoder", "torque": 0.1}, 0.125),
        (row(procedure="renold"), {"starts_per_hour": 1, "load": "medium"}, 1.25),
        (row(procedure="renold"), {"motor": "servo", "starts_per_hour": 1}, 3),
        (row(procedure="hrc"), {"motor": "servo"}, 3),
        (DIN, {"motor": "servo"}, 3),
        (row(procedure="gmt"), {"motor": "encoder", "torque": 0.1, "peak_torque": 0.2}, 0.25),
        # Renold's 0.9 is below the running torque.
        (row(procedure="renold"), {"hours_per_day": 1, "starts_per_hour": 1}, 1),
    ],
)
def test_design_torques_at_the_light_end(part, fields, torque):
    assert design(part, **fields).torque == pytest.approx(torque)


def test_heat_that_a_method_counts_itself_leaves_the_rating_whole():
    part = row(procedure="hrc", kind="jaw")
    assert figure("torque_ceiling", part, temperature=80) == 100


def test_an_encoder_has_no_torque_to_check():
    assert drive(motor="encoder", torque=None).base_torque == 0
    assert verdict("torque", row(), motor="encoder", torque=None) == "not_checked"


def test_nothing_passes_while_a_figure_is_unread():
    assert verdict("unread", row(), unread="a column") == "unknown"


@pytest.mark.parametrize(
    ("code", "side"), [("A4 20 NN 22S26 / 30K", "driven"), ("A4 20 NN 30K / 22S26", "driver")]
)
def test_only_the_keyed_side_has_its_key_checked(code, side):
    shafts = dict.fromkeys(("driver_shaft", "driven_shaft"), 22) | {f"{side}_shaft": 30}
    assert checked("key_stress", code, **shafts).detail == f"{side} shaft"


def test_an_order_code_under_a_frame_in_doubt():
    code, frame = "A4 40 NN 75K / 60K", {"frame": "280S", "speed": 2000}
    assert verdict("bore", code, driven_shaft=60, **frame) == "unknown"
    assert verdict("bore", code, driven_shaft=55, **frame) == "fail"
    assert verdict("bore", code, driven_shaft=60, driver_shaft=65) == "fail"
    assert drive(frame="280S", max_speed=2950).frame_shafts == (65,)


def test_a_published_smallest_bore_holds_however_small():
    assert verdict("bore", row(bore_min=0.5, bore_max=9), torque=1e-3, driver_shaft=0.6) == "pass"


GRIPS = row(torque_by_bore="10:20 20:60")
SHAFTS = {"driver_shaft": 14, "driven_shaft": 14}
HOT, RADIAL = {"temperature": 50}, {"radial_load": 100}
WEAK_HUB = row(radial_torque="200:50", torque_by_bore="14:9")
PEAK, ONE_HERTZ = {"peak_torque": 150}, INERTIAS | {"min_frequency": 1}
FALK = row(procedure="falk", max_torque=200)


@pytest.mark.parametrize(
    ("rule", "part", "fields", "outcome", "missing", "cause"),
    [
        # XGT2-34C is rated 7.5 N·m, and certain to hold 5.6 on 14 mm.
        ("torque", "XGT2-34C", SHAFTS | {"torque": 1}, "pass", None, "our estimate"),
        (
            "torque",
            "XGT2-34C",
            SHAFTS | {"torque": 5},
            "unknown",
            "torque_by_bore",
            "estimate",
        ),
        ("torque", "XGT2-34C", SHAFTS | {"torque": 50}, "fail", None, "estimate"),
        ("torque", row(), {"torque": 70} | HOT, "unknown", None, "heat"),
        ("torque", row(), {}, "pass", None, None),
        ("torque", GRIPS, {"driver_shaft": 14}, "pass", None, "weakest driven"),
        ("torque", GRIPS, {"driven_shaft": 14}, "pass", None, "weakest driver"),
        ("torque", GRIPS, SHAFTS, "pass", None, "the hub holds"),
        ("torque", GRIPS, SHAFTS | HOT, "pass", None, "the hub holds"),
        ("torque", row(torque_by_bore="10:200"), {}, "pass", None, None),
        ("torque", row(radial_torque="200:50"), RADIAL, "pass", None, "radial"),
        ("torque", WEAK_HUB, SHAFTS | RADIAL, "pass", None, "the hub holds"),
        ("peak_torque", GRIPS, SHAFTS | {"peak_torque": 3}, "pass", None, "the hub holds"),
        ("peak_torque", row(), {"peak_torque": 3}, "pass", None, "maximum"),
        ("peak_torque", row(max_torque=200), {"peak_torque": 3}, "pass", None, None),
        ("peak_torque", FALK, PEAK, "unknown", None, "rare"),
        ("peak_torque", row(procedure="falk"), PEAK, "unknown", "max_torque", "maximum"),
        ("speed", row(max_speed=1000), {"speed": 1} | HOT, "pass", None, "heat"),
        ("speed", row(), {"speed": 1}, "unknown", "max_speed", None),
        (
            "parallel",
            SLOWED,
            {"parallel": 0.7, "speed": 3000},
            "unknown",
            "parallel",
            "lower speed",
        ),
        ("parallel", SLOWED, {"parallel": 0.7, "speed": 1500}, "pass", None, None),
        ("parallel", row(), {"parallel": 0.7}, "unknown", "parallel", None),
        ("frequency", row(stiffness=1e4, inertia=1), ONE_HERTZ, "pass", None, None),
        ("frequency", row(stiffness=1e4), ONE_HERTZ, "unknown", "inertia", None),
        ("frequency", row(inertia=1), ONE_HERTZ, "unknown", "stiffness", None),
        ("wind_up", row(stiffness=1e4), {"max_wind_up": 1}, "pass", None, None),
        ("temperature", row(), {"temperature": 80}, "pass", None, None),
        ("temperature", row(temperature_max=120), {"temperature": 70}, "pass", None, None),
    ],
)
def test_a_check_says_what_is_in_doubt(rule, part, fields, outcome, missing, cause):
    found = checked(rule, part, **fields)
    assert (found.verdict, found.missing) == (outcome, missing)
    causes = words(found.detail).split("; ") if found.detail else []
    assert [cause in text for text in causes] == [True] * bool(cause)


def test_a_temperature_shows_its_limit_and_has_no_margin():
    found = [checked("temperature", row(temperature_max=t), temperature=70) for t in (None, 120)]
    assert [(check.capacity, check.margin) for check in found] == [(80, None), (120, None)]


def test_a_peak_that_is_not_checked_is_still_shown():
    found = checked("peak_torque", row(), motor="servo", torque=2)
    assert (found.verdict, found.demand) == ("not_checked", 6)


@pytest.mark.parametrize("fields", [{"kinds": "gear"}, {"series": "A4"}, {"fixing": "clamp"}])
def test_any_of_these_names_a_sort(fields):
    assert drive(**fields).names_a_sort and not drive().names_a_sort


@pytest.mark.parametrize(
    ("fields", "name", "value"),
    [
        ({"motor": "stepper", "torque": 2}, "motor_peak", 2),
        ({}, "motor_peak", None),
        ({"peak_torque": 2}, "unstated_peak", 0),
        (MOVE | {"thrust": 1800}, "unstated_peak", 3),  # of the motor's 1 N·m, not the load's
        ({"screw_lead": 10, "thrust": 18, "torque": 0.01}, "running_torque", 0.03183),
        ({"peak_torque": 2}, "starting_peak", None),
        ({"motor": "stepper", "torque": None} | MOVE, "lacks_holding_torque", False),
        (SCREW | {"max_lost_motion": 0.1}, "twisting_torque", 3),
        ({"motor": "encoder", "torque": None}, "twisting_torque", None),
        ({"max_speed": 3000}, "lowest_speed", 0),
        ({"screw_lead": 10, "thrust": 1800}, "running_torque", 3.183),
        (SCREW | {"lifts": True}, "running_torque", 1.9076),  # 1.1 × 980.7 N
        (MOVE | {"load_inertia": None, "thrust": 1800}, "stated_peak", 3.183),
    ],
)
def test_what_follows_from_few_inputs(fields, name, value):
    assert getattr(drive(**fields), name) == (value and pytest.approx(value, rel=1e-3))


def test_a_feed_has_only_the_figures_that_its_inputs_give():
    assert drive(**SCREW).feed.steady_torque is None
    assert drive(motor_inertia=1, load_stiffness=1000).feed.inertia_ratio is None
