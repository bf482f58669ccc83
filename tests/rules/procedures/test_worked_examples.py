"""Whole selections, against the makers' examples and sums worked here."""

import pytest

from shaftmate import Axis, check, select

MISUMI = {
    "motor": "servo",
    "peak_torque": 3,
    "speed": 3000,
    "driver_shaft": 14,
    "driven_shaft": 15,
    "parallel": 0.1,
    "angular": 1,
    "axial": 0.1,
    "max_length": 60,
    "series": "GCPW",
}
RIGID = {"motor": "servo", "peak_torque": 100, "driver_shaft": 22, "driven_shaft": 24}


def selected(**fields):
    return select(Axis(**fields), all=True).axes[0]


def failed(result, model):
    part = next(part for part in result.rejected if part.model == model)
    return {check.rule: check for check in part.checks if check.verdict == "fail"}


def test_misumis_example_fails_its_own_half_rule_and_the_operating_margin():
    # It asks the whole 1° beside two other misalignments.
    result = selected(**MISUMI)
    assert result.status == "fail"
    assert set(failed(result, "GCPW39")) == {"combined_misalignment", "operating_margin"}
    assert "½ rule" in result.explanation.message
    assert "⅓ operating margin" in result.explanation.message


def test_misumis_example_with_both_waived_gives_its_part():
    best = selected(**MISUMI, waive=["combined_misalignment", "operating_margin"]).candidates[0]
    assert (best.design_torque, best.order_code) == (6, "GCPW39-14-15")


def test_a_75_kw_pump_gets_a4_35():
    # 9550 × 75 ÷ 1480 × 2 = 967.9 N·m, between size 30 (775) and size 35 (1,270).
    drive = {
        "power": 75,
        "speed": 1480,
        "service_factor": 2,
        "driver_shaft": 65,
        "driven_shaft": 55,
    }
    best = selected(**drive, parallel=0.2, angular=0.1, axial=0.5, series="A4").candidates[0]
    assert (round(best.design_torque, 1), best.order_code) == (967.9, "A4 35 NN 65K / 55K")


def test_a_cooling_tower_needs_a5_35_for_its_span():
    drive = {
        "power": 37,
        "speed": 1480,
        "service_factor": 2,
        "driver_shaft": 55,
        "driven_shaft": 48,
    }
    result = selected(**drive, shaft_gap=2500, series="A5")
    assert {rule: c.capacity for rule, c in failed(result, "A5-30").items()} == {"span": 2430}
    best = result.candidates[0]
    assert best.order_code == "A5 35 NN 55K / 48K 2500"
    figures = round(best.mass, 1), round(best.inertia, 3), round(best.stiffness, -2)
    assert figures == (51.5, 0.124, 108_400)


def test_a_rigid_coupling_is_sized_on_its_smaller_bore():
    # 100 × 1.5 = 150 N·m. On 22 mm, size 060 holds 145 and size 070 exactly 150.
    result = selected(**RIGID, parallel=0, angular=0, axial=0, series="SRG")
    assert result.candidates[0].order_code == "SRG-070DS-22K-24K"
    assert failed(result, "SRG-060DS")["torque"].capacity == 145


def test_a_rigid_coupling_is_only_unverified_with_misalignment_left_out():
    result = selected(**RIGID, series="SRG")
    assert (result.status, result.unverified[0].model) == ("unknown", "SRG-070DS")


def test_a_400_w_servo_gets_a_disc_coupling_and_rows_without_bores_are_listed_apart():
    shafts = {"driver_shaft": 14, "driven_shaft": 12}
    result = selected(
        motor="servo", peak_torque=4.46, parallel=0.03, angular=0.2, axial=0.05, **shafts
    )
    assert result.candidates[0].model == "RADEX-NC 10 DK"
    assert "Sungil" in {part.maker for part in result.unverified}
    assert "Sungil" not in {part.maker for part in result.candidates}


def test_an_ore_crusher_gets_each_makers_own_factor_and_else_daidos():
    result = selected(torque=10, application="ore crusher", shaft_gap=150)
    parts = [*result.candidates, *result.unverified, *result.rejected]
    assert len({part.maker for part in parts}) >= 7
    factors = {part.series: round(part.design_torque / 10, 6) for part in parts}
    own = {"ROTEX": 2.5, "SG-M": 2.5, "SG-HRC": 2.5, "RFC": 2.5, "Tyre-Flex": 2.3, "RGTH": 2.5}
    own |= {"Spiderflex": 2.1, "Gear-Flex RGD": 2, "RRJ": 1}  # 1.75 × 1.2; RRJ's is on its maximum
    assert factors.items() >= (own | {"A4": 3.5 + 1, "L": 3.5, "SRG": 3.5}).items()


def test_wind_up_at_peak_torque_in_degrees_and_travel():
    # SRG-050DS and the load are 60,000 N·m/rad each, so 30,000 together. 30 N·m twists them by
    # 0.001 rad = 0.0573°, which on a 10 mm lead is 10,000 µm × 0.001 ÷ 2π = 1.59 µm.
    axis = Axis(motor="servo", peak_torque=30, load_stiffness=60_000, screw_lead=10)
    part = check(axis, part="SRG-050DS").axes[0].candidate
    assert (part.wind_up, part.wind_up_travel) == pytest.approx((0.0573, 1.5915), rel=1e-3)


def shortlisted(**fields):
    return {item.series: item for item in select(Axis(**fields)).axes[0].series}


def test_the_shortlist_holds_series_whose_range_covers_the_design_torque():
    # GMT: 3 × 1.25 × 1.0 × 1.0 = 3.75 N·m. GOOFAMMS goes up to 4 N·m, and GOOFSMMS to 3.5.
    found = shortlisted(motor="servo", peak_torque=3)
    assert found["GOOFAMMS"].design_torque == 3.75
    assert "GOOFSMMS" not in found
    assert found["CPDD CPDS"].design_torque == 6


@pytest.mark.parametrize(
    ("series", "change"),
    [
        ("GOOFAMMS", {"fixing": "clamp"}),
        ("GOOFAMMS", {"motor": "induction"}),
        ("GOOFAMMS", {"makers": "MISUMI"}),
        ("CPDD CPDS", {"driver_shaft": 26}),
        ("CPDD CPDS", {"peak_torque": 0.1}),
        ("GOORAM", {"parallel": 0.01}),
        ("GOOFSCG", {"zero_backlash": True}),
    ],
)
def test_the_shortlist_drops_a_series_that_does_not_suit(series, change):
    servo = {"motor": "servo", "peak_torque": 3, "zero_backlash": False}
    assert series in shortlisted(**servo)
    assert series not in shortlisted(**servo | change)


def test_a_shortlisted_series_is_never_a_pass():
    result = select(Axis(motor="servo", peak_torque=3, makers="GMT")).axes[0]
    assert result.series
    assert not result.candidates
    assert result.status != "pass"
