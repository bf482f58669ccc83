"""Shafts of which the axis or the row leaves something open, and what the check then says."""

import pytest
from one_pair import RULE, around, checked, configuration, drive, row, verdict

from shaftmate.catalog.arrays.parts import Parts
from shaftmate.catalog.configuration import Configuration
from shaftmate.rules.drive.torques import Drives
from shaftmate.rules.evaluate import VERDICTS, verdicts
from shaftmate.rules.fitted.part import Fitted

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


@pytest.mark.parametrize(("bare", "keyed"), [("driver", "driven"), ("driven", "driver")])
def test_a_shaft_with_no_key_has_no_key_stress(bare, keyed):
    fields = {f"{bare}_shaft": 10, f"{bare}_key": "none", f"{keyed}_shaft": 30, "torque": 10}
    found = checked("key_stress", row(fixing="key", hub_length=40), **fields)
    assert found.detail == f"{keyed} shaft"
    found = checked("keyless_shaft", row(fixing="key"), **fields)
    assert found.detail == f"the {bare} hub needs a key"


def test_only_the_hub_on_the_shaft_with_no_key_must_do_without_one():
    assert verdict("keyless_shaft", "A4 25 NN 25S30 / 25K", driver_key="none") == "pass"
    assert verdict("keyless_shaft", "RSC110FBS", driven_key="none", driver_key=8) == "fail"


def test_past_the_table_of_keys_a_stated_key_can_fail():
    # 2,000 × 100,000 ÷ (240 × 56 × 100) = 149 N/mm²
    part, fields = row(fixing="key", hub_length=100), {"torque": 1e5, "driver_shaft": 240}
    found = [verdict("key_stress", part, driver_key=key, **fields) for key in (None, 56)]
    assert found == ["unknown", "fail"]


def in_one_batch(rule, parts, axes):
    batch = Fitted(Drives([drive(**axis) for axis in axes]), Parts(list(map(configuration, parts))))
    return [VERDICTS[found] for found in verdicts([RULE[rule]], batch)]


def test_a_clamp_in_the_batch_leaves_the_gaps_of_other_parts_alone():
    # A4-25 suits 121 to 127.25 mm.
    gaps = [{"shaft_gap": gap} for gap in (10, 121, 120)]
    found = in_one_batch("shaft_gap", [row(**CLAMP), "A4-25", "A4-25"], gaps)
    assert found == ["pass", "pass", "fail"]


@pytest.mark.parametrize("part", [row(hub_length=15), row(length=30)])
def test_a_shaft_whose_length_is_left_out_is_not_checked_beside_one_that_has_it(part):
    axes = [{"driver_shaft_length": 15}, {"driven_shaft_length": 15}]
    assert in_one_batch("shaft_depth", [part] * 2, axes) == ["pass", "pass"]


def test_with_no_gap_published_a_hub_may_be_half_the_length():
    assert around("shaft_depth", row(length=30), "driver_shaft_length", 15) == NO_RANGE


def test_a_shaft_of_no_length_fails_even_the_shortest_hub():
    assert verdict("shaft_depth", row(hub_length=1), driver_shaft_length=0) == "fail"


def test_a_bush_that_no_maker_lists_takes_the_bores_in_its_rows_range():
    part = row(fixing="taper_bush", bush="9999", bore_min=10, bore_max=40)
    assert in_one_batch("bore", [part, "RSC110FFS"], [{"driver_shaft": 37}] * 2) == ["pass", "fail"]


def test_a_bush_on_the_keyed_shaft_is_no_doubt_about_the_other():
    found = [verdict("keyless_shaft", f"RSC110{hubs}S", driven_key="none") for hubs in ("FF", "FB")]
    assert found == ["unknown", "fail"]
    clamp, bush = row(fixing="clamp"), row(fixing="taper_bush")
    pair = Fitted(Drives([drive(driver_key="none")]), Parts([Configuration(clamp, clamp, bush)]))
    assert VERDICTS[verdicts([RULE["keyless_shaft"]], pair)[0]] == "pass"


def test_a_short_shaft_shortens_only_its_own_key_in_a_batch():
    # 2,000 × 300 ÷ (30 × 8 × 40) = 62.5 N/mm², and 83.3 on 30 mm.
    axes = [{"torque": 300, "driver_shaft": 30, "driver_shaft_length": mm} for mm in (None, 30)]
    parts = [row(fixing="key", hub_length=40)] * 2
    assert in_one_batch("key_stress", parts, axes) == ["pass", "fail"]
