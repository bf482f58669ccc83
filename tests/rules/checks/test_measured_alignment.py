"""Alignment from readings in two planes, and its grade."""

import pytest
from one_pair import RULE, checked, row

from shaftmate import Axis, Catalog, InputError, check, select
from shaftmate.app.cli.main import run

WIDE = row(parallel=3, angular=3, diameter=100, gap=20)


def graded(part=WIDE, **fields):
    axis = Axis(**{"torque": 1, "speed": 1500, "part": "X"} | fields)
    return check(axis, Catalog([part])).axes[0].candidate.alignment


@pytest.mark.parametrize(
    ("fields", "offset"),
    [
        ({"vertical_offset": -0.3, "horizontal_offset": 0.4}, 0.5),
        ({"vertical_offset": "10 mils TIR"}, 0.127),  # half the reading
        # Cold it is 0.1 low, and hot 0.1 − 0.5 + 0.1 = 0.3 high.
        ({"vertical_offset": -0.1, "driver_growth": 0.5, "driven_growth": 0.1}, 0.3),
        # Set low to be level when hot, it is worse cold.
        ({"vertical_offset": -0.4, "driver_growth": 0.4}, 0.4),
        ({"parallel": 0.1, "driven_growth": 0.2}, 0.3),  # with no sign, the growth may add to it
    ],
)
def test_the_worse_of_cold_and_hot_is_checked(fields, offset):
    assert checked("parallel", WIDE, **fields).demand == pytest.approx(offset)


def test_slopes_in_two_planes_add_as_vectors():
    slopes = {"vertical_angle": "3 mils/10 in", "horizontal_angle": "-0.04 mm/100 mm"}
    # 0.3 and 0.4 mrad make 0.5 mrad.
    assert checked("angular", WIDE, **slopes).demand == pytest.approx(0.02865, rel=1e-3)


@pytest.mark.parametrize(
    ("fields", "names"),
    [
        ({"parallel": 0.1, "vertical_offset": 0}, ("parallel", "vertical_offset")),
        ({"angular": 0.1, "horizontal_angle": 0.1}, ("angular", "horizontal_angle")),
        ({"driver_growth": 0.2}, ("driver_growth", "vertical_offset")),
        ({"driven_shaft": 20, "driven_key": "1/2 in"}, ("driven_key", "driven_shaft")),
        ({"frame": "143T", "driver_key": 14}, ("driver_key", "driver_shaft")),
    ],
)
def test_fields_that_disagree_are_both_named(fields, names):
    with pytest.raises(InputError) as error:
        Axis(torque=1, **fields)
    assert all(name in str(error.value) for name in names)


def test_the_grade_follows_the_tolerance_for_the_speed():
    # Prüftechnik at 1,500 rpm: 0.09 mm is acceptable and 0.06 excellent; at 1,800, 3 mils (0.076).
    grades = [graded(parallel=mm).grade for mm in (0.06, 0.061, 0.09, 0.091)]
    assert grades == ["excellent", "acceptable", "acceptable", "poor"]
    assert graded(parallel=0.09, speed=1501).grade == "poor"
    # 0.07 mm in 100 mm is acceptable.
    slopes = ("0.069 mm/100 mm", "0.071 mm/100 mm")
    assert [graded(angular=slope).grade for slope in slopes] == ["acceptable", "poor"]


def test_a_spacer_is_graded_by_its_length():
    spacer = row(parallel=3, diameter=100, gap=200)  # 0.12 mm in 100 mm makes 0.24 mm
    assert [graded(spacer, parallel=mm).grade for mm in (0.24, 0.25)] == ["acceptable", "poor"]


def test_a_cold_offset_that_heat_takes_out_is_graded_hot():
    found = graded(vertical_offset=-0.4, driver_growth=0.4)
    assert (found.offset, found.running_offset, found.grade) == (0.4, 0, "excellent")


def test_nothing_is_graded_without_a_reading_or_a_tolerance():
    assert graded() is None
    assert graded(parallel=0.5, speed=None).grade is None
    assert graded(parallel=0.5, motor="servo").grade is None


def test_an_offset_over_the_makers_installation_limit_passes_and_says_so_at_the_top(capsys):
    # Daido allows 2 in 1,000 of the gap, which is 5 in here: 10 mils.
    flags = ["--part", "A4-30", "--power", "60hp", "--speed", "3560", "--units", "inch"]
    assert run(["check", *flags, "--parallel", "20 mils"]) == 0
    headline, _, first, *_ = capsys.readouterr().out.splitlines()
    assert headline.startswith("PASS, but REALIGN")
    assert "REALIGN at 20 mils: the maker allows 10 mils at installation" in first


def test_a_fix_names_the_reading_and_passes():
    fields = {"torque": 1, "vertical_offset": -1.5, "horizontal_offset": 0.6}
    fixes = select(Axis(**fields), Catalog([WIDE])).axes[0].explanation.fixes
    # A third of 3 mm leaves √(1 − 0.36) = 0.8 mm for the vertical plane.
    assert [(fix.field, fix.value) for fix in fixes] == [("vertical_offset", -0.8)]


@pytest.mark.parametrize("plane", ["vertical", "horizontal"])
@pytest.mark.parametrize(("kind", "reading"), [("parallel", "offset"), ("angular", "angle")])
def test_one_plane_alone_is_checked_and_an_explanation_may_change_it(kind, reading, plane):
    field = f"{plane}_{reading}"
    assert checked(kind, WIDE, **{field: -0.4}).demand == pytest.approx(0.4)
    assert field in RULE[kind].inputs
