"""The shear in a key: Renold's 70 N/mm², the width of the key, and the length of the hub."""

import numpy as np
import pytest
from one_pair import AT_MOST, around, checked, row, verdict

from shaftmate.rules.checks.keys import key_shear, key_width

KEYED = row(fixing="key", hub_length=45)


def carried(shaft, width, length):
    """In N·m at 70 N/mm²."""
    return 70 * width * length * shaft / 2000


def test_renolds_example():
    # 49.7 N·m ÷ 0.0275 m is 1,807 N, on a key of 16 × 45 mm.
    found = checked("key_stress", KEYED, torque=49.7, driver_shaft=55)
    assert (found.verdict, found.demand, found.capacity) == (
        "pass",
        pytest.approx(2.5101, 1e-4),
        70,
    )


@pytest.mark.parametrize("side", ["driver", "driven"])
def test_each_key_at_the_running_torque(side):
    fields = {"driver_shaft": 90, "driven_shaft": 90, f"{side}_shaft": 55, "peak_torque": 9000}
    assert around("key_stress", KEYED, "torque", 1386, **fields) == AT_MOST
    assert checked("key_stress", KEYED, torque=1, **fields).detail == f"{side} shaft"


def test_the_widths_of_renolds_table():
    shafts = [8, 10, 12, 17, 22, 30, 38, 44, 50, 58, 65, 75, 85, 95, 110, 130, 150, 170, 200, 230]
    widths = [2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50]
    assert key_width(np.array(shafts)).tolist() == widths
    assert key_width(np.array(shafts) + 0.005).tolist() == widths
    assert key_width(np.array(shafts) + 1).tolist() == [*widths[1:], 50]


# ANSI B17.1, in inches: the thickest shaft for each width.
ANSI = {7 / 16: 3 / 32, 9 / 16: 1 / 8, 7 / 8: 3 / 16, 1.25: 1 / 4, 1.375: 5 / 16, 1.75: 3 / 8}
ANSI |= {2.25: 1 / 2, 2.75: 5 / 8, 3.25: 3 / 4, 3.75: 7 / 8, 4.5: 1, 5.5: 1.25, 6.5: 1.5}
ANSI |= {7.5: 1.75, 9: 2, 11: 2.5}


def test_an_inch_shaft_has_the_narrower_of_its_two_keys():
    for shaft in (n / 64 for n in range(20, 11 * 64)):
        mm = shaft * 25.4
        if abs(mm - round(mm)) > 0.01:
            metric = key_width(np.ceil(mm))
            inch = next(width for thickest, width in ANSI.items() if shaft <= thickest)
            assert key_width(np.array(mm)) == pytest.approx(min(metric, 25.4 * inch)), shaft


def test_a_shaft_too_thin_for_the_table_is_not_checked():
    assert verdict("key_stress", KEYED, driver_shaft=6) == "pass"
    assert verdict("key_stress", KEYED, driver_shaft=5.9) == "not_checked"
    assert verdict("key_stress", KEYED, torque=50, driver_shaft=5, driven_shaft=30) == "pass"


@pytest.mark.parametrize(("shaft", "expected"), [(230, AT_MOST), (231, "pass pass unknown")])
def test_past_the_table_the_key_is_at_least_the_last(shaft, expected):
    limit = carried(shaft, 50, 45)
    assert around("key_stress", KEYED, "torque", limit, driver_shaft=shaft) == expected


@pytest.mark.parametrize(
    ("part", "length"),
    [
        ("A4 20 NN 20K / 20K", 33.5),
        ("A4 20 PP 20K / 20K", 50),
        ("A4 20 PN 20K / 20K", 33.5),
        (row(fixing="key", like_hubs=True, length=100, gap=20), 40),
        (row(fixing="key", like_hubs=True, length=100, gap=20, hub_length=30), 30),
        (row(fixing="taper_bush", hub_length=25), 25),
    ],
)
def test_the_length_of_the_hub(part, length):
    shafts = {"driver_shaft": 20, "driven_shaft": 20}
    assert around("key_stress", part, "torque", carried(20, 6, length), **shafts) == AT_MOST


@pytest.mark.parametrize(
    ("part", "fields"),
    [
        (row(fixing="key", length=100, gap=20), {}),  # A user's row may have unlike hubs.
        (row(fixing="taper_bush", like_hubs=True, length=100, gap=20), {}),
        (row(fixing="key", like_hubs=True, length=100), {}),
        (KEYED, {"driver_shaft": None}),
        (KEYED, {"motor": "servo", "peak_torque": 5}),
    ],
)
def test_it_is_not_checked_without_a_length_a_shaft_and_a_running_torque(part, fields):
    assert verdict("key_stress", part, **{"driver_shaft": 20} | fields) == "not_checked"


@pytest.mark.parametrize("fixing", ["clamp", "set_screw", "friction", None])
def test_other_hubs_have_no_key(fixing):
    assert verdict("key_stress", row(fixing=fixing, hub_length=45), driver_shaft=20) is None


@pytest.mark.parametrize(("torque", "outcome"), [(150, "fail"), (50, "pass")])
def test_a_tapered_shaft_has_its_key_checked_too(torque, outcome):
    # On 16 mm the key is 5 mm wide, and the hub under 45 mm long: 150 N·m gives over 83 N/mm².
    fields = {"driver_shaft": 16, "driver_taper": True, "driven_shaft": 40, "torque": torque}
    found = checked("key_stress", "A4-25", **fields)
    assert (found.verdict, found.detail) == (outcome, "driver shaft")


def test_with_no_width_given_the_key_is_the_standard_one():
    assert key_shear(*np.array([49.7, 55, 45])) == pytest.approx(2.5101, 1e-4)
