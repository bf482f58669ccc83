"""A clamping coupling in its bracket, and shafts that are short or have no key."""

import math

import pytest
from one_pair import AT_LEAST, around, checked, figure, row, verdict

from shaftmate import Axis, Catalog, check, select

# Two hubs of 15 mm and 10 mm between them. Its clamps hold 60 N·m on every bore.
CLAMP = {"fixing": "clamp", "hub_length": 15, "gap": 10, "length": 40, "axial": 0.5}
CLAMP |= {"bore_min": 6, "bore_max": 20, "torque_by_bore": "6:60 20:60", "diameter": 40}
OPEN = row(**CLAMP, inner_bore=12, screw="M4", screw_torque=3)
SHAFTS = {"driver_shaft": 14, "driven_shaft": 14}


@pytest.mark.parametrize(
    ("gap", "expected"),
    [
        (10, "pass"),
        (20, "pass"),  # 10 + 2 × 15 ÷ 3: each shaft fills two thirds of its hub
        (20.1, "unknown"),
        (39, "unknown"),
        (40, "fail"),  # as long as the coupling
        (9.75, "pass"),
        (9.7, "fail"),  # neither 14 mm shaft enters the 12 mm bore
    ],
)
def test_the_gaps_that_a_clamping_part_suits(gap, expected):
    assert verdict("shaft_gap", OPEN, shaft_gap=gap, **SHAFTS) == expected


def test_a_thin_shaft_may_enter_the_element_until_the_ends_nearly_touch():
    thin = SHAFTS | {"driven_shaft": 11}
    assert [verdict("shaft_gap", OPEN, shaft_gap=g, **thin) for g in (0.5, 0.4)] == ["pass", "fail"]
    assert verdict("shaft_gap", OPEN, shaft_gap=5, **SHAFTS | {"driven_shaft": 12}) == "fail"
    # It goes in 40 − 4 − 15 = 21 mm, and the thick one fills its hub.
    depths = [figure(f"{side}_depth", OPEN, shaft_gap=4, **thin) for side in ("driver", "driven")]
    assert depths == [15, 21]


def test_with_no_clear_bore_published_a_shorter_gap_is_unknown():
    found = checked("shaft_gap", row(**CLAMP), shaft_gap=5, **SHAFTS)
    assert (found.verdict, found.missing) == ("unknown", "inner_bore")


def test_a_clamp_holds_in_proportion_to_the_shaft_inside_it():
    # At a gap of 16 mm each shaft is 12 of 15 mm deep: 60 × 0.8 = 48 N·m.
    duty = SHAFTS | {"shaft_gap": 16, "service_factor": 1}
    found = [verdict("torque", OPEN, torque=t, **duty) for t in (48, 48.1, 60, 60.1)]
    assert found == ["pass", "unknown", "unknown", "fail"]
    lowered = checked("torque", OPEN, torque=48, **duty)
    assert (lowered.capacity, lowered.printed) == (pytest.approx(48), 100)
    assert "own reading" in lowered.source


def test_a_short_shaft_leaves_the_other_one_more_to_fill():
    # 40 − 14 = 26 mm are inside: 11 of the short shaft and 15 of the other. 60 × 11 ÷ 15 = 44.
    fields = SHAFTS | {"shaft_gap": 14, "driven_shaft_length": 11}
    assert figure("torque_capacity", OPEN, **fields) == pytest.approx(44)
    # With 13 mm the hub would have to sit on the short shaft's shoulder.
    assert verdict("shaft_gap", OPEN, **fields | {"shaft_gap": 13}) == "fail"


@pytest.mark.parametrize("fixing", ["clamp", "key"])
def test_a_shaft_must_fill_two_thirds_of_its_hub(fixing):
    part = row(**CLAMP | {"fixing": fixing})
    found = [verdict("shaft_depth", part, driven_shaft_length=mm) for mm in (10, 9.9, 0)]
    assert found == ["pass", "unknown", "fail"]
    assert verdict("shaft_depth", part) is None


def test_with_no_hub_length_a_shaft_of_half_the_coupling_is_enough():
    found = [checked("shaft_depth", row(length=30), driver_shaft_length=mm) for mm in (15, 14.9)]
    assert [(c.verdict, c.missing) for c in found] == [("pass", None), ("unknown", "hub_length")]


def test_a_short_shaft_gets_the_length_that_would_work():
    axis = Axis(torque=5, service_factor=1, driven_shaft_length=8, **SHAFTS)
    (fix,) = select(axis, Catalog([OPEN])).axes[0].explanation.fixes
    assert (fix.field, fix.value, fix.typed) == ("driven_shaft_length", 10, "10 mm")


def test_the_result_gives_the_gaps_that_work_and_each_of_them_does():
    # 54 of 60 N·m need 0.9 of each hub, so the gap may grow by 2 × 1.5 mm.
    duty = {"torque": 54, "service_factor": 1, "driver_shaft": 14, "driven_shaft": 10}

    def seated(**more):
        return check(Axis(**duty | more, part="X"), Catalog([OPEN])).axes[0].candidate

    seat = seated().seating
    assert (seat.gap_min, seat.gap_max, seat.depths) == (0.5, 13, [15, 15])
    assert (seat.screws, seat.screw_torques) == (["M4", "M4"], [3, 3])
    verdicts = [seated(shaft_gap=gap).verdict for gap in (0.4, 0.5, 13, 13.1)]
    assert verdicts == ["fail", "pass", "pass", "unknown"]


@pytest.mark.parametrize("gap", [12, 15, 20])
def test_a_servo_in_a_bracket_finds_a_suited_part(gap):
    axis = Axis(motor="servo", peak_torque=4.46, driver_shaft=14, driven_shaft=10, shaft_gap=gap)
    part = select(axis).axes[0].candidate
    assert (part.verdict, part.suited) == ("pass", True)
    assert part.seating.gap_min <= gap <= part.seating.gap_max


def test_the_screw_of_rotex_gs_19_depends_on_the_bore():
    # KTR: M6 at 10 N·m, but two M4 at 2.9 N·m for bores of 22 and 24 mm.
    axis = Axis(torque=1, driver_shaft=14, driven_shaft=22, part="ROTEX GS 19 98 ShA-GS")
    seat = check(axis).axes[0].candidate.seating
    assert (seat.screws, seat.screw_torques) == (["M6", "2×M4"], [10, 2.9])


def test_an_axis_that_lifts_is_told_that_a_coupling_carries_no_thrust():
    fields = {"motor": "servo", "torque": 1, "screw_lead": 5, "table_mass": 10}
    for lifts in (True, False):
        notes = select(Axis(**fields, lifts=lifts)).axes[0].candidate.notes
        assert any("no thrust" in note for note in notes) == lifts


KEYED = row(fixing="key", hub_length=40)


def test_key_stress_is_on_the_stated_key_and_the_free_shaft():
    # 100 N·m ÷ 15 mm = 6,667 N, on 8 × 40 mm as standard, on 5 × 40, and on 8 × 30.
    fields = ({}, {"driver_key": 5}, {"driver_shaft_length": 30})
    found = [checked("key_stress", KEYED, torque=100, driver_shaft=30, **f).demand for f in fields]
    assert found == pytest.approx([20.83, 33.33, 27.78], abs=0.01)


def test_a_shaft_with_no_key_takes_no_keyed_hub():
    hubs = ("key", "taper_bush", "clamp", None)
    found = [verdict("keyless_shaft", row(fixing=hub), driven_key="none") for hub in hubs]
    assert found == ["fail", "unknown", "pass", "unknown"]
    assert verdict("keyless_shaft", KEYED, driven_key=8) is None


def depths(part=OPEN, **fields):
    return [figure(f"{side}_depth", part, **SHAFTS | fields) for side in ("driver", "driven")]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"shaft_gap": 10.25}, [15, 15]),  # within the tolerance of the usual gap
        ({"shaft_gap": 16}, [12, 12]),
        ({"driver_shaft_length": 11}, [11, 15]),
        ({"driven_shaft_length": 11}, [15, 11]),
    ],
)
def test_how_deep_each_shaft_goes(fields, expected):
    assert depths(**fields) == expected


def test_a_keyed_hub_has_no_depth_that_follows_the_gap():
    assert all(map(math.isnan, depths(row(**CLAMP | {"fixing": "key"}), shaft_gap=16)))


@pytest.mark.parametrize(("short", "thin"), [("driver", "driven"), ("driven", "driver")])
def test_a_thin_shaft_stops_short_of_the_far_hub_by_the_end_float(short, thin):
    # 40 − 12 of the short shaft − (15 + 10 − 0.5) of the thin one = 3.5 mm
    fields = SHAFTS | {f"{short}_shaft_length": 12, f"{thin}_shaft": 11}
    assert around("shaft_gap", OPEN, "shaft_gap", 3.5, **fields) == AT_LEAST
