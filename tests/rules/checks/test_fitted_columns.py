"""The figures of a part as it would be on an axis."""

import math

import pytest
from one_pair import configuration, drive, figure, row

from shaftmate.catalog.arrays.parts import Parts
from shaftmate.catalog.configuration import Configuration
from shaftmate.rules.drive.torques import Drives
from shaftmate.rules.fitted.part import Fitted

CLAMP = {"fixing": "clamp", "hub_length": 15, "gap": 10, "length": 40, "bore_max": 20}


@pytest.mark.parametrize("hubs", ["ZN", "NZ"])
def test_the_largest_bore_is_that_of_the_smaller_hub(hubs):
    # Size 25: Z takes 60 mm and N 50 mm.
    assert figure("bore_max", f"A4 25 {hubs}") == 50


@pytest.mark.parametrize(("kind", "holds"), [("jaw", 15), ("disc", 40)])
def test_an_unpublished_grip_is_a_share_of_the_rating(kind, holds):
    # 0.3 or 0.8 × 100 N·m × 10 ÷ 20 mm
    part = row(kind=kind, fixing="clamp", full_grip=False, bore_max=20)
    for name in ("grip", "unpublished_grip"):
        assert figure(name, part, driver_shaft=10, driven_shaft=12) == pytest.approx(holds)


def test_a_table_of_grips_needs_no_estimate():
    part = row(**CLAMP, full_grip=False, torque_by_bore="10:60")
    assert figure("unpublished_grip", part, driver_shaft=10) == math.inf


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_hubs_the_shorter_counts_and_both_must_clamp(order):
    part, keyed = row(**CLAMP), row(**CLAMP | {"fixing": "key", "hub_length": 12})
    mixed = Fitted(Drives([drive()]), Parts([Configuration(part, *(part, keyed)[::order])]))
    assert (mixed.hub_length[0], mixed.slides_on[0]) == (12, False)


@pytest.mark.parametrize(
    "figures",
    [{"cut_min": 5}, {"projection": 1}, {"insertion": 9}, {"needs_gap": True}, {"gap": None}],
)
def test_a_clamp_does_not_slide_where_its_maker_fixes_the_gap_or_gives_none(figures):
    assert [figure("slides_on", row(**CLAMP | more)) for more in ({}, figures)] == [1, 0]


@pytest.mark.parametrize(
    ("fields", "holds"),
    [
        ({"shaft_gap": 10}, math.inf),  # A filled hub is no limit.
        ({"shaft_gap": 16}, 100 * 12 / 15),
        ({"shaft_gap": 39}, 100 * 0.5 / 15),
        ({"shaft_gap": 41}, 0),
        ({"driver_shaft_length": 12}, 100 * 12 / 15),
        ({"driven_shaft_length": 12}, 100 * 12 / 15),
    ],
)
def test_a_clamp_with_no_table_holds_the_rating_in_proportion_to_its_depth(fields, holds):
    assert figure("grip", row(**CLAMP), **fields) == pytest.approx(holds)


def test_past_the_last_radial_load_the_rating_is_not_known():
    assert math.isnan(figure("rating_under_load", "A3-15", radial_load=550))


def test_the_offset_follows_the_span_only_for_a_cut_part_that_has_one():
    # 100 mm × tan 1° = 1.7455 mm
    printed = {"gap": 110, "parallel": 1, "angular": 1}
    span, cut = {"element_span": 100}, {"cut_min": 50}
    parts = Parts([configuration(row(**printed | more)) for more in (span | cut, span, cut)])
    found = Fitted(Drives([drive(shaft_gap=110)] * 3), parts).parallel
    assert found.tolist() == pytest.approx([1.7455, 1, 1], abs=1e-4)


@pytest.mark.parametrize(
    ("part", "load", "certain", "at_best"),
    [
        (row(max_torque=300, torque_by_bore="10:40 16:120"), 0, 40, 120),  # with no shafts given
        ("A3-15", 550, math.nan, 3 * 44),  # past its last column, of 44 N·m
        (row(max_torque=400, radial_torque="50:100"), 60, math.nan, 400),
    ],
)
def test_the_peak_that_a_part_takes_for_certain_and_at_best(part, load, certain, at_best):
    found = [figure(name, part, radial_load=load) for name in ("peak_capacity", "peak_ceiling")]
    assert found == pytest.approx([certain, at_best], nan_ok=True)
