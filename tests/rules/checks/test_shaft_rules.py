"""Bores, shaft gap, span, fixing and orientation, each at its limit."""

import pytest
from one_pair import AT_LEAST, AT_MOST, RULE, around, checked, configuration, drive, row, verdict

from shaftmate.catalog.arrays.parts import Parts
from shaftmate.rules.drive.torques import Drives
from shaftmate.rules.evaluate import FAIL, PASS, verdicts
from shaftmate.rules.fitted.part import Fitted

SHAFTS = ["driver_shaft", "driven_shaft"]
TAPERED = "A4 10 NN 11T04 / ?"


@pytest.mark.parametrize("shaft", SHAFTS)
def test_bore_is_between_the_rough_bore_and_emax(shaft):
    # A4-25 with N hubs: 16 to 50 mm.
    assert around("bore", "A4-25", shaft, 50) == AT_MOST
    assert around("bore", "A4-25", shaft, 16) == AT_LEAST


def test_bore_is_that_of_the_hub_on_each_side():
    # Size 25: Z takes 60 mm and N 50 mm.
    assert around("bore", "A4 25 ZN", "driver_shaft", 60) == AT_MOST
    assert around("bore", "A4 25 ZN", "driven_shaft", 50) == AT_MOST


def test_bore_margin_is_against_the_largest_bore():
    assert checked("bore", "A4-25", driver_shaft=16).margin == pytest.approx(1 - 16 / 50)


def test_bore_left_out_is_not_checked():
    assert verdict("bore", "A4-25") == "not_checked"


@pytest.mark.parametrize("shaft", SHAFTS)
@pytest.mark.parametrize("listed", [6, 8, 10])
@pytest.mark.parametrize(
    ("off", "expected"), [(0, "pass"), (0.005, "pass"), (0.0052, "fail"), (1, "fail")]
)
def test_bore_is_listed_to_within_rounding(shaft, listed, off, expected):
    part = row(bores="6 8 10", bore_min=6, bore_max=10)
    assert {verdict("bore", part, **{shaft: listed + way * off}) for way in (-1, 1)} == {expected}


def test_bore_of_5_16_in_is_not_8_mm():
    # 7.9375 mm
    assert verdict("bore", row(bores="6 8 10"), driver_shaft="5/16 in") == "fail"
    assert verdict("bore", row(bores="6 9.53"), driver_shaft="3/8 in") == "pass"


def test_bore_that_is_listed_must_be_in_the_range_too():
    part = row(bores="6 8 10", bore_min=7, bore_max=9)
    assert [verdict("bore", part, driver_shaft=d) for d in (6, 8, 10)] == ["fail", "pass", "fail"]


def test_bore_with_no_largest_known_fails_above_0_65_of_the_diameter():
    # 0.65 × 40 = 26; the swing diameter is only screw heads.
    part = row(diameter=40, swing_diameter=50)
    assert around("bore", part, "driver_shaft", 26) == "unknown unknown fail"
    assert verdict("bore", row(), driver_shaft=500) == "unknown"


@pytest.mark.parametrize(("shaft", "ordered"), [("driver_shaft", 40), ("driven_shaft", 35)])
def test_bore_in_an_order_code_must_be_that_of_the_shaft(shaft, ordered):
    code = "A4 25 NN 40K / 35K"
    found = [verdict("bore", code, **{shaft: ordered + off}) for off in (-0.01, 0, 0.005, 0.01)]
    assert found == ["fail", "pass", "pass", "fail"]


def test_bore_left_open_in_a_code_suits_any_shaft_in_range():
    assert verdict("bore", "A4 25 NN 40K / ?", driver_shaft=40, driven_shaft=20) == "pass"


def test_bore_is_tapered_exactly_when_the_shaft_is():
    assert verdict("bore", TAPERED, driver_shaft=11, driver_taper=True) == "pass"
    assert verdict("bore", TAPERED, driver_shaft=11) == "fail"
    assert verdict("bore", TAPERED, driver_shaft=16, driver_taper=True) == "fail"
    assert verdict("bore", "A4-10", driver_shaft=11, driver_taper=True) == "fail"


@pytest.mark.parametrize(
    ("tapers", "parts"), [([False, False], ["A4-10", TAPERED]), ([False, True], ["A4-10", "A4-10"])]
)
def test_bore_finds_the_one_taper_in_a_batch(tapers, parts):
    drives = Drives([drive(driver_shaft=11, driver_taper=taper) for taper in tapers])
    batch = Fitted(drives, Parts([configuration(part) for part in parts]))
    assert verdicts([RULE["bore"]], batch).tolist() == [PASS, FAIL]


def test_bore_that_is_tapered_does_not_pass_for_want_of_a_shaft():
    assert verdict("bore", TAPERED) == "fail"


@pytest.mark.parametrize(
    ("shaft", "expected"),
    [
        *((f"24 {fit}", "pass") for fit in ("h6", "h7", "k6", "m6", "j6")),
        ("35 +0.010", "pass"),
        ("32 +0.010", "unknown"),
        ("24 g6", "unknown"),
        ("35 g6", "unknown"),
    ],
)
@pytest.mark.parametrize("side", SHAFTS)
def test_bore_of_srg_is_sold_for_some_tolerances(side, shaft, expected):
    assert verdict("bore", "SRG-070DS", **{side: shaft}) == expected
    assert verdict("bore", "A4-25", **{side: shaft}) == "pass"


@pytest.mark.parametrize(
    ("driver", "driven", "expected"),
    [
        ("22 k6", "24 h7", "pass"),
        ("22 k6", "24 h6", "pass"),
        ("22", "24", "pass"),
        ("22 h7", "24 h7", "fail"),
        ("22 k6", "24 m6", "fail"),
        ("22 g6", "24 h7", "unknown"),
    ],
)
def test_bore_tolerance_in_an_srg_code_must_be_that_of_the_shaft(driver, driven, expected):
    code = "SRG-070DS-22KK-24K"
    assert verdict("bore", code, driver_shaft=driver, driven_shaft=driven) == expected


def test_shaft_gap_of_a_fixed_length_is_from_d_less_2s_to_d_plus_a_quarter():
    # A4-25: D = 127 and S = 3.
    assert around("shaft_gap", "A4-25", "shaft_gap", 127.25) == AT_MOST
    assert around("shaft_gap", "A4-25", "shaft_gap", 121) == AT_LEAST
    assert checked("shaft_gap", "A4-25", shaft_gap=127).margin is None
    assert verdict("shaft_gap", "A4-25") == "not_checked"


def test_shaft_gap_with_no_projection_known_is_unknown_below_d():
    part = row(gap=20)
    assert around("shaft_gap", part, "shaft_gap", 20.25) == AT_MOST
    assert around("shaft_gap", part, "shaft_gap", 19.75) == "unknown pass pass"
    assert verdict("shaft_gap", part, shaft_gap=0) == "unknown"


@pytest.mark.parametrize(("hubs", "gap"), [("SS", 114.9), ("SN", 101.9)])
def test_shaft_gap_of_a_plug_in_follows_its_hubs(hubs, gap):
    # Size 10: L₁ = 114.9, less S = 13 with one plain hub. The elements take 2 × 6.6 of it.
    code = f"A-plug-in 10 {hubs}"
    assert around("shaft_gap", code, "shaft_gap", gap + 0.25) == AT_MOST
    assert around("shaft_gap", code, "shaft_gap", gap - 13.2) == "fail unknown unknown"


def test_shaft_gap_of_a_cut_spacer_is_within_its_range():
    # AB-25: from AX's 62 mm to D max, 250 mm.
    assert around("shaft_gap", "AB-25", "shaft_gap", 62) == AT_LEAST
    assert around("shaft_gap", "AB-25", "shaft_gap", 250) == AT_MOST
    assert verdict("shaft_gap", "AB-25") == "unknown"


def test_shaft_gap_beyond_a_cut_range_is_unknown_as_far_as_the_maker_may_go():
    part = row(gap=60, cut_min=50, cut_max=100, consult_min=20, consult_max=300)
    found = [around("shaft_gap", part, "shaft_gap", gap) for gap in (20, 50, 100, 300)]
    assert found == [
        "fail unknown unknown",
        "unknown pass pass",
        "pass pass unknown",
        "unknown unknown fail",
    ]
    assert around("shaft_gap", row(gap=60, cut_min=50), "shaft_gap", 50) == AT_LEAST


def test_shaft_gap_of_a_floating_shaft_is_at_least_s():
    # A5-25: S = 9.94 cm. The longest is the span rule's business.
    assert around("shaft_gap", "A5-25", "shaft_gap", 99.4) == AT_LEAST
    assert verdict("shaft_gap", "A5-25", shaft_gap=9000) == "pass"


def test_shaft_gap_with_no_data_fails_from_the_couplings_length_up():
    assert around("shaft_gap", row(length=30), "shaft_gap", 30) == "unknown fail fail"
    unsized = checked("shaft_gap", row(), shaft_gap=30)
    assert (unsized.verdict, unsized.missing) == ("unknown", "gap")
    assert verdict("shaft_gap", row(length=30, gap=30), shaft_gap=30) == "pass"


def test_shaft_gap_must_be_the_length_in_the_code():
    found = [
        verdict("shaft_gap", "AB 25 NN 150", shaft_gap=g) for g in (149.7, 149.75, 150.25, 150.3)
    ]
    assert found == ["fail", "pass", "pass", "fail"]
    assert verdict("shaft_gap", "A4 25 NN 127", shaft_gap=123) == "pass"
    assert verdict("shaft_gap", "A4 25 NN 140") == "fail"


@pytest.mark.parametrize(
    ("speed", "longest"), [(100, 4210), (500, 4210), (501, 3850), (1480, 2430), (1800, 2220)]
)
def test_span_is_dmax_in_the_next_speed_column_up(speed, longest):
    assert around("span", "A5-30", "shaft_gap", longest, speed=speed) == AT_MOST
    assert around("span", "A5-30", "shaft_gap", longest, speed=1, max_speed=speed) == AT_MOST


def test_span_above_1800_rpm_never_passes():
    assert verdict("span", "A5-30", shaft_gap=200, speed=1801) == "unknown"
    assert around("span", "A5-30", "shaft_gap", 2220, speed=1801) == "unknown unknown fail"


@pytest.mark.parametrize(
    "part", ["E5-65", "G5-45", row(gap=100, cut_min=100, spans="1000:7000")], ids=str
)
def test_span_is_never_above_6000_mm(part):
    # At 1,000 rpm E5-65 has a blank cell, and G5-45 has 6,010 mm.
    assert around("span", part, "shaft_gap", 6000, speed=1000) == AT_MOST


def test_span_with_no_speed_is_unknown():
    assert around("span", "A5-30", "shaft_gap", 6000) == "unknown unknown fail"


def test_span_is_unknown_where_two_tables_disagree():
    # E5-03 is printed with 2,890 mm at 1,800 rpm and 3,170 at 1,500. A5-40's same tube has 2,950.
    assert around("span", "E5-03", "shaft_gap", 2950, speed=1500) == "pass pass unknown"
    assert around("span", "E5-03", "shaft_gap", 3170, speed=1500) == "unknown unknown fail"
    assert around("span", "E5-03", "shaft_gap", 2890, speed=2000) == "unknown unknown fail"


def test_span_is_only_for_floating_shafts():
    assert verdict("span", "AB-25", shaft_gap=200, speed=1000) is None


@pytest.mark.parametrize(
    ("part", "wanted", "expected"),
    [
        (row(fixing="clamp"), "clamp", "pass"),
        (row(fixing="clamp"), "key", "fail"),
        (row(fixing="clamp"), None, "not_checked"),
        (row(), "clamp", "unknown"),
        ("A4 25 NN 25S30 / 25S30", "friction", "pass"),
        ("A4 25 NN 25K / 25S30", "friction", "fail"),
        ("A4 25 NN 25S30 / 25K", "friction", "fail"),
        ("A4 10 NN 11T04 / 15S19", "friction", "pass"),
        (TAPERED, "friction", "fail"),
        (TAPERED, "key", "pass"),
    ],
)
def test_fixing_is_that_of_both_hubs(part, wanted, expected):
    assert verdict("fixing", part, fixing=wanted) == expected


@pytest.mark.parametrize(
    ("model", "horizontal", "vertical"),
    [("A5-25", "pass", "fail"), ("A6-25", "fail", "pass"), ("A4-25", None, None)],
)
def test_orientation_chooses_the_floating_type(model, horizontal, vertical):
    assert verdict("orientation", model) == horizontal
    assert verdict("orientation", model, orientation="vertical") == vertical


def test_shaft_gap_is_asked_for_only_by_a_part_that_is_made_to_length():
    cut = checked("shaft_gap", "AB 35 NN 65K / 55K")
    assert (cut.verdict, cut.missing) == ("unknown", "shaft_gap")
    fixed = checked("shaft_gap", "A4 35 NN 65K / 55K 999")
    assert (fixed.verdict, fixed.detail) == ("fail", "the code's length differs")
    assert "made to length" not in checked("shaft_gap", "A4 05 NN 10K / 10K 88.9").detail
