"""The fitter's data, against Daido's and Miki Pulley's printed tables."""

import re

import pytest

from shaftmate import Axis, check
from shaftmate.app.reports.wording import words


def fitting(code):
    part = check(Axis(motor="servo", peak_torque=1), part=code).axes[0].candidate
    return {words(item.item): words(item.text) for item in part.installation}


def figures(text):
    return " ".join(re.findall(r"[+-]?\d[\d.,]*\d|[+-]?\d", text))


def test_a_keyed_daido_coupling():
    found = {item: figures(text) for item, text in fitting("A4 35 NN 65K / 55K").items()}
    fits = "7 +0.030 -0 7 +0.040 +0.010 7 -0.009 -0.039 90 120"  # H7, G7, N7, and the oil's °C
    assert found == {
        "Bolt torque": "72 19 1 2",  # N·m, mm across flats, and hours until it is tightened again
        "Face gauge": "0.29 0.1",
        "Rim gauge": "0.5 2 1,000",  # 2 × 127 × 2 ÷ 1,000 = 0.508, rounded down
        "Shaft gap": "127 0.25 4",
        "Driver key": "18 11 7 4.4",
        "Driven key": "16 10 6 4.3",
        **dict.fromkeys(("Driver bore fit", "Driven bore fit"), fits),
        **dict.fromkeys(("Driver set screw", "Driven set screw"), "10 20"),
    }


@pytest.mark.parametrize(
    ("bore", "key"), [(22, "6 × 6"), (23, "8 × 7"), (30, "8 × 7"), (31, "10 × 8")]
)
def test_a_key_serves_up_to_and_including_its_largest_bore(bore, key):
    assert fitting(f"A4 25 NN {bore}K / ?")["Driver key"].startswith(key)


def test_an_inch_shaft_is_not_given_a_metric_key():
    assert "for metric shafts" in fitting("A4 25 NN 34.925K / ?")["Driver key"]


def test_a_spannelement_and_a_taper():
    found = fitting("A4 10 NN 11T04 / 20S25")
    assert found["Driver taper"].startswith("HN02-11T04-SI-Z: ø11 to ø9.4 over 16 mm")
    assert found["Driven Spannelement"] == "20 × 25, bolts 4-M6 x 20 at 14 N·m"
    assert "Driven key" not in found


def test_a_cut_spacer_is_set_to_its_own_gap():
    assert figures(fitting("AB 25 NN 180")["Shaft gap"]).startswith("180 0.25")


def test_a_rigid_coupling():
    assert fitting("SRG-080DS-30K-35K") == {
        "Rim gauge": "as near zero as it can be set: this coupling takes no offset",
        "Shaft insertion": "at least 25.5 mm each; the shaft ends must not touch",
        "Bolt torque": "14 N·m",
    }


def test_other_makers_aim_for_a_third_of_the_allowance_rounded_down():
    # GCPW39: 39 × tan(1° ÷ 3) = 0.227 mm, and 2 × 0.25 ÷ 3 = 0.167 mm.
    found = fitting("GCPW39")
    assert found["Face gauge"].startswith("at most 0.22 mm")
    assert found["Rim gauge"].startswith("at most 0.16 mm")
