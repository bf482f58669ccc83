"""`screw`, `screw_support` and the NEMA stepper sizes."""

import pytest

from shaftmate import Axis, InputError, select
from shaftmate.rules.drive.torques import Drive

SERVO = {"motor": "servo", "peak_torque": 3, "driver_shaft": 14}


def answer(**fields):
    return select(Axis(**fields), top=1).axes[0]


@pytest.mark.parametrize(
    ("name", "diameter", "lead"),
    [
        ("SFU1605", 16, 5),
        ("sfu 1605-4", 16, 5),
        ("SFU01605T4", 16, 5),
        ("SFK0802", 8, 2),
        ("TS2505+500L-H2K", 25, 5),
        (2010, 20, 10),
        ("3232-C7", 32, 32),
        ("Ø12 × 2.5", 12, 2.5),
    ],
)
def test_a_screws_name_gives_its_diameter_and_lead(name, diameter, lead):
    axis = Axis(**SERVO, screw=name, screw_length=500)
    assert (axis.screw_diameter, axis.screw_lead) == (diameter, lead)


@pytest.mark.parametrize("name", ["M6", "2019", "May 2020", "2010-04-01", "16x500", "Tr16x4", "16"])
def test_what_is_not_a_ball_screw_is_refused(name):
    with pytest.raises(InputError, match=r"screw = .*like SFU1605"):
        Axis(**SERVO, screw=name)


@pytest.mark.parametrize(
    ("name", "journal", "length"),  # THK's general catalog, pages B-768 and B-770
    [("BK12", 10, 15), ("fk 15", 12, 20), ("EK08", 6, 9), ("BK20/BF20", 17, 25), ("BK40", 35, 50)],
)
def test_a_support_gives_the_journal(name, journal, length):
    assert Axis(**SERVO, screw_support=name).named() == {
        "driven_shaft": journal,
        "driven_tolerance": "h7",
        "driven_shaft_length": length,
    }


@pytest.mark.parametrize(
    ("name", "cure"),
    [
        ("BF12", "far end"),
        ("BK8", "BK has sizes 10, 12"),
        ("FK17", "not listed"),
        (12, "like BK12"),
    ],
)
def test_an_unknown_support_is_refused(name, cure):
    with pytest.raises(InputError, match=cure):
        Axis(**SERVO, screw_support=name)


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"screw_support": "BK12"}, None),
        ({"driven_shaft": 10}, None),
        ({"screw_support": "BK12", "screw_diameter": 12.9}, None),  # the root
        ({}, "does not fix the journal, so that bore is not checked; state screw_support (such as"),
        ({"screw_support": "BK12", "screw_length": None}, "state screw_length"),
        ({"screw_support": "BK12", "driven_shaft": 8}, "driven_shaft is 8 mm, not 10 mm"),
        ({"screw_support": "BK12", "screw_lead": 10}, "screw_lead is 10 mm, not 5 mm"),
        ({"screw_support": "BK20"}, "20 mm bearing seat, which is thicker than the 16 mm screw"),
        ({"screw_support": "BK12", "gear_ratio": 2, "coupling_at": "motor"}, "before the gear"),
    ],
)
def test_what_the_names_leave_open_or_contradict_is_warned_of(fields, warning):
    found = answer(**SERVO | {"screw": "SFU1605", "screw_length": 500} | fields).warnings
    assert [warning in text for text in found] == ([True] if warning else [])


def test_the_result_says_which_diameter_the_stiffness_was_taken_on():
    fields = SERVO | {"screw": "SFU1605", "screw_length": 500}
    nominal, root = answer(**fields), answer(**fields, screw_diameter=13)
    assert any("on its nominal diameter, 16 mm" in text for text in nominal.assumed)
    assert any("on the stated screw_diameter, 13 mm" in text for text in root.assumed)
    # 80 GPa × π × 0.016⁴ ÷ 32 ÷ 0.5 m, and (13 ÷ 16)⁴ of that
    stiffness = nominal.feed.screw_stiffness, root.feed.screw_stiffness
    assert stiffness == pytest.approx((1029.4, 448.6), abs=0.1)


def test_a_limit_on_twist_needs_the_screws_length():
    with pytest.raises(InputError, match="screw: gives no stiffness for max_wind_up without"):
        Axis(**SERVO, screw="1605", max_wind_up=0.5)
    with pytest.raises(InputError, match="pulley_diameter: cannot stand beside screw;"):
        Axis(**SERVO, screw="1605", pulley_diameter=40)


@pytest.mark.parametrize(("frame", "shaft"), [("NEMA 17", 5), ("nema-11", 5), ("NEMA08", 4)])
def test_a_stepper_size_with_one_shaft_gives_it(frame, shaft):
    axis = Axis(torque=0.1, frame=frame)
    assert (axis.motor, Drive(axis).driver_shaft) == ("stepper", shaft)
    assert "second-hand" in " ".join(select(axis, top=1).axes[0].assumed)


@pytest.mark.parametrize(
    ("size", "choices"), [(23, "6.35 or 8 mm"), (34, "9.525 or 14 mm"), (42, "15.875 or 19 mm")]
)
def test_a_stepper_size_with_several_shafts_names_them(size, choices):
    fields = {"motor": "stepper", "torque": 1, "frame": f"NEMA {size}"}
    with pytest.raises(InputError, match=choices):
        Axis(**fields)
    assert answer(**fields, driver_shaft=float(choices.split()[2])).warnings == []


def test_a_stepper_size_fixes_no_other_motors_shaft():
    with pytest.raises(InputError, match="does not fix the shaft"):
        Axis(motor="servo", torque=0.3, frame="NEMA 17")
    induction = Axis(torque=1, frame="NEMA 42")
    assert (induction.motor, Drive(induction).driver_shaft) == ("induction", 9.525)
