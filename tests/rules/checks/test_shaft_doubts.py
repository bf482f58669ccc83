"""Shafts of which the axis or the row leaves something open, and what the check then says."""

import pytest
from one_pair import around, checked, row, verdict

CLAMP = {"fixing": "clamp", "hub_length": 15, "gap": 10, "length": 40, "axial": 0.5}
SHAFTS = {"driver_shaft": 14, "driven_shaft": 14}
NO_RANGE = "unknown pass pass"


def test_a_frame_with_two_shafts_is_unknown_for_a_code_with_either():
    # A 280S has a shaft of 65 mm with 2 poles, and else of 75.
    found = [checked("bore", f"A4 45 NN {bore}K / ?", frame="280S") for bore in (60, 65, 75)]
    assert [c.verdict for c in found] == ["fail", "unknown", "unknown"]
    assert found[1].missing == "driver_shaft"
    assert verdict("bore", "A4 45 NN 75K / 70K", frame="280S", driven_shaft=60) == "fail"
    assert verdict("bore", "A4 45 NN 75K / ?", driver_shaft=65) == "fail"


def test_with_no_smallest_bore_a_shaft_passes_from_half_the_largest():
    assert around("bore", row(bore_max=40), "driver_shaft", 20) == NO_RANGE
    assert checked("bore", row(bore_max=40), driver_shaft=19).missing == "bore_min"
    assert verdict("bore", row(bore_min=0.5, bore_max=40), driver_shaft=0.5, torque=1e-4) == "pass"


def test_a_bore_that_is_not_sold_says_whether_it_is_the_hubs_or_the_bushs():
    assert checked("bore", row(bores="6 8"), driver_shaft=7).detail.endswith("not a listed bore")
    assert checked("bore", "RSC110FFS", driver_shaft=37).detail.startswith("no taper bush")


def test_a_clamp_is_unknown_until_the_shafts_all_but_leave_it():
    # 10 + 2 × 15 − 0.25 mm
    assert around("shaft_gap", row(**CLAMP), "shaft_gap", 39.75) == "unknown unknown fail"


def test_with_no_clear_bore_published_the_shaft_ends_must_still_not_touch():
    part = row(**CLAMP)
    assert around("shaft_gap", part, "shaft_gap", 9.75, **SHAFTS) == NO_RANGE
    # The end float of 0.5 mm, less the same tolerance of 0.25.
    assert around("shaft_gap", part, "shaft_gap", 0.25, **SHAFTS) == "fail unknown unknown"


@pytest.mark.parametrize("figures", [{"fixing": "key"}, {"inner_bore": 12}])
def test_the_clear_bore_is_asked_for_only_where_it_would_settle_the_gap(figures):
    assert checked("shaft_gap", row(**CLAMP | figures), shaft_gap=5).missing != "inner_bore"


def test_the_hubs_length_is_bounded_by_the_length_less_the_gap():
    part = row(length=40, gap=10)
    assert around("shaft_depth", part, "driver_shaft_length", 15) == NO_RANGE
    assert verdict("shaft_depth", part, driver_shaft_length=0.5) == "unknown"


@pytest.mark.parametrize("part", [row(**CLAMP), row(length=40)])
def test_a_shafts_length_has_no_margin(part):
    assert checked("shaft_depth", part, driver_shaft_length=20).margin is None


def test_a_wide_gap_leaves_a_long_shaft_too_little_of_its_hub():
    # (40 − 20) ÷ 2 = 10 mm, which is two thirds of the hub.
    fields = SHAFTS | {"driver_shaft_length": 30}
    assert around("shaft_depth", row(**CLAMP), "shaft_gap", 20, **fields) == "pass pass unknown"


@pytest.mark.parametrize(("speed", "missing"), [(None, "speed"), (1801, None)])
def test_a_span_asks_for_the_speed_only_where_it_is_left_out(speed, missing):
    found = checked("span", "A5-30", shaft_gap=200, speed=speed)
    assert (found.verdict, found.missing) == ("unknown", missing)
