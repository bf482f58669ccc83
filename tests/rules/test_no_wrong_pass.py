"""Inputs that once passed and must not, each beside a twin that does."""

import csv
from pathlib import Path

import pytest
from one_pair import AT_LEAST, around, checked, design, figure, row, verdict

from shaftmate import Axis, Catalog, check, load_catalog, select
from shaftmate.app.reports.wording import words
from shaftmate.catalog.loading.tables import builtin_couplings
from shaftmate.rules.fitted.part import JAW_GRIP, OTHER_GRIP

SHAFTS_28 = {"speed": 1450, "driver_shaft": 28, "driven_shaft": 28}
SERVO_8 = {"motor": "servo", "driver_shaft": 8, "driven_shaft": 8}


def reviewed(part, catalog=None, **fields):
    return check(Axis(**fields), catalog, part=part).axes[0]


def rule_of(result, rule):
    return next(c for c in result.candidate.checks if c.rule == rule)


def selected(**fields):
    return select(Axis(**fields)).axes[0]


def notes(part, **fields):
    return " ".join(reviewed(part, **{"torque": 1} | fields).candidate.notes)


def test_a_direct_start_is_checked_like_a_stated_peak():
    """GWB AKN 60 is rated 75 N·m, with no maximum torque."""
    assumed = reviewed("GWB AKN 60", torque=50, **SHAFTS_28)
    stated = reviewed("GWB AKN 60", torque=50, peak_torque=150, **SHAFTS_28)
    for result in (assumed, stated):
        peak = rule_of(result, "peak_torque")
        assert (result.status, peak.verdict, peak.demand) == ("unknown", "unknown", 150)
    assert any("150 N·m" in text and "soft starter or inverter" in text for text in assumed.assumed)
    # 3 × 15 = 45 N·m, and the hubs hold 75 × 28 ÷ 35 × 0.8 = 48 for certain.
    assert reviewed("GWB AKN 60", torque=15, **SHAFTS_28).status == "pass"


@pytest.mark.parametrize(
    ("procedure", "fields", "peak"),
    [
        ("general", {}, 30),
        ("misumi", {}, 30),
        ("daido", {"procedure": "general"}, 30),
        ("general", {"procedure": "daido"}, 30),
        ("general", {"peak_torque": 12}, 12),
        ("general", {"service_factor": 2}, None),
        ("general", {"motor": "engine"}, None),
        ("daido", {}, None),
        ("miki", {}, None),
    ],
)
def test_which_drives_have_a_starting_peak(procedure, fields, peak):
    found = checked("peak_torque", row(procedure=procedure), torque=10, **fields)
    assert (found.demand, found.verdict) == (peak, "pass" if peak else "not_checked")


def test_a_bore_far_below_the_largest_is_not_known_to_be_made():
    drive = {"power": 4, "speed": 1450, "shaft_gap": 400}
    result = reviewed("EB-55", driver_shaft=28, driven_shaft=24, **drive)
    assert result.status == "unknown"
    assert rule_of(result, "bore").missing == "bore_min"
    assert reviewed("EB-55", driver_shaft=180, driven_shaft=180, **drive).status == "pass"


@pytest.mark.parametrize("side", ["driver_shaft", "driven_shaft"])
def test_with_no_smallest_bore_half_the_largest_passes(side):
    assert around("bore", row(bore_max=40), side, 20) == AT_LEAST.replace("fail", "unknown")
    assert verdict("bore", row(bore_max=40, bore_min=5), **{side: 6}) == "pass"
    assert verdict("bore", row(bores=[6, 40]), **{side: 6}) == "pass"


def test_knowing_less_about_a_grip_does_not_help():
    """Td is 19.5 N·m. AKD 18 holds 18 on 8 mm, and AKN 18 does not say."""
    known = reviewed("GWB AKD 18", peak_torque=13, **SERVO_8)
    silent = reviewed("GWB AKN 18", peak_torque=13, **SERVO_8)
    assert (known.status, silent.status) == ("fail", "unknown")
    assert "AKN" not in known.explanation.message
    assert rule_of(silent, "torque").missing == "torque_by_bore"
    assert "`torque_by_bore`" in silent.explanation.advice[0]
    # 22 × 8 ÷ 26 × 0.8 = 5.415 N·m, against a Td of 5.4.
    assert reviewed("GWB AKN 18", peak_torque=3.6, **SERVO_8).status == "pass"
    assert reviewed("GWB AKN 18", peak_torque=3.62, **SERVO_8).status == "unknown"
    assert reviewed("GWB AKN 18", peak_torque=14.7, **SERVO_8).status == "fail"


@pytest.mark.parametrize(
    ("figures", "shafts", "holds"),
    [
        ({"kind": "disc"}, (10, 20), 40),
        ({"kind": "oldham", "fixing": "set_screw"}, (20, 15), 60),
        ({"kind": "bellows", "fixing": "friction"}, (20, 20), 80),
        ({"kind": "jaw"}, (20, 10), 15),
        ({"kind": "disc"}, (30, 30), 80),  # no more than on the largest bore
        ({"kind": "disc"}, (20, None), 40),  # half the largest
        ({"kind": "disc", "bore_min": 5}, (None, 20), 20),
        ({"kind": "disc", "fixing": "key"}, (10, 10), 100),
        ({"kind": "disc", "full_grip": True}, (10, 10), 100),  # the default for a user's row
        ({"kind": "disc", "torque_by_bore": "10:90 20:95"}, (10, 20), 90),
    ],
)
def test_an_unpublished_grip(figures, shafts, holds):
    part = row(**{"full_grip": False, "fixing": "clamp", "bore_max": 20} | figures)
    fields = {"driver_shaft": shafts[0], "driven_shaft": shafts[1]}
    assert figure("torque_capacity", part, **fields) == pytest.approx(holds)


def test_no_published_clamp_holds_less_than_an_unpublished_one_is_taken_to():
    for part in builtin_couplings():
        if part.fixing == "clamp":
            share = JAW_GRIP if part.kind == "jaw" else OTHER_GRIP
            for bore, holds in part.torque_by_bore:
                largest = part.bore_max or max(part.bores)
                assert holds >= part.rated_torque * bore / largest * share, part.model


def test_a_users_own_clamp_gets_a_note():
    catalog = Catalog([row(fixing="clamp", bore_max=20)])
    result = reviewed("X", catalog, torque=30, driver_shaft=10)
    assert result.status == "pass" and "no torque_by_bore" in " ".join(result.candidate.notes)


def test_the_makers_answer_settles_a_built_in_row(tmp_path):
    path = Path(tmp_path, "answers.csv")
    with path.open("w", newline="") as file:
        rows = [("GWB AKN 18", "8:20", ""), ("EB-55", "", "20")]
        csv.writer(file).writerows([("model", "torque_by_bore", "bore_min"), *rows])
    catalog = load_catalog(path)
    result = reviewed("GWB AKN 18", catalog, peak_torque=13, **SERVO_8)
    assert result.status == "pass" and "answers.csv" in " ".join(result.candidate.notes)
    assert reviewed("EB-55", catalog, torque=50, shaft_gap=400, **SHAFTS_28).status == "pass"


def test_frequent_starts_count_for_daido():
    """A4-30 is rated 775 N·m."""
    busy = reviewed("A4-30", torque=380, speed=1450, starts_per_hour=300)
    assert (busy.status, busy.candidate.design_torque) == ("fail", 950)
    calm = reviewed("A4-30", torque=380, speed=1450, starts_per_hour=30)
    assert (calm.status, calm.candidate.design_torque) == ("pass", 760)
    daido = row(procedure="daido")
    assert design(daido, starts_per_hour=30.1).torque == 2.5
    assert design(daido, starts_per_hour=300, load="large").torque == 3
    assert "31 starts" in words(design(daido, starts_per_hour=31).working)
    assert "medium" in words(design(daido, starts_per_hour=31, load="medium").working)


@pytest.mark.parametrize(("load", "td"), [("steady", 15), ("medium", 17.5), ("impact", 22.5)])
def test_a_servos_load_counts(load, td):
    result = reviewed("XGT2-44C", motor="servo", peak_torque=10, load=load)
    assert result.candidate.design_torque == td
    misumi = design(row(procedure="misumi"), motor="servo", peak_torque=10, load=load)
    assert misumi.torque == max(td, 20)


def test_the_design_torque_is_never_below_the_running_torque():
    """GN 2243-30 is rated 15 N·m, and GMT's factors come to 0.8."""
    duty = {"hours_per_day": 1, "load": "steady", "procedure": "gmt"}
    result = reviewed("GN 2243-30", torque=18, peak_torque=18, **duty)
    assert (result.status, result.candidate.design_torque) == ("fail", 18)
    assert reviewed("GN 2243-30", torque=4, peak_torque=4, **duty).status == "pass"


@pytest.mark.parametrize(
    ("resin", "verdicts"),
    [
        (True, "pass unknown unknown fail"),
        (None, "pass unknown unknown unknown"),
        (False, "pass pass pass unknown"),
    ],
)
def test_heat_with_no_published_range(resin, verdicts):
    found = [
        verdict("temperature", row(resin=resin), temperature=t) for t in (80, 80.1, 100, 100.1)
    ]
    assert " ".join(found) == verdicts


def test_hot_rubber_with_no_published_range_is_unverified():
    jaws = {"torque": 1, "kinds": "jaw", "series": "SPRFLEX AL", "parallel": 0}
    hot = selected(temperature=100, **jaws)
    assert hot.status == "unknown"
    assert rule_of(hot, "temperature").missing == "temperature_max"
    assert selected(temperature=80, **jaws).status == "pass"


def test_a_stepper_needs_its_holding_torque():
    result = selected(motor="stepper", power=0.05, speed=1000)
    assert result.status == "unknown" and "holding torque" in result.explanation.message
    assert selected(motor="stepper", power=0.05, speed=1000, torque=1.2).status == "pass"
    assert selected(motor="stepper", power=0.05, speed=1000, peak_torque=1.2).status == "pass"


def test_a_frame_between_two_pole_counts_is_unverified():
    drive = {"power": 75, "frame": "280S"}
    result = selected(speed=2000, **drive)
    assert result.status == "unknown" and "65" not in result.candidate.order_code.split()[-3:]
    assert any("65" in text and "75 mm, from frame 280S" in text for text in result.assumed)
    for code in ("A4 40 NN 65K / 65K", "A4 40 NN 75K / 65K"):
        assert reviewed(code, speed=2000, **drive).status == "unknown"
    assert reviewed("A4 40 NN 60K / 65K", speed=2000, **drive).status == "fail"
    assert selected(speed=2000, driver_shaft=75, **drive).status == "pass"
    assert reviewed("A4 40 NN 65K / 65K", speed=2970, **drive).status == "pass"


@pytest.mark.parametrize("offset", [None, 0.1])
def test_no_fix_is_a_perfect_alignment(offset):
    result = selected(power=30, speed=1450, series="A3", parallel=offset)
    fixes = [*result.explanation.fixes, *result.explanation.combination]
    assert [(fix.field, fix.value) for fix in fixes] == [("series", None)]


def test_a_single_disc_passes_with_a_warning_of_what_it_needs():
    assert "free to centre itself" in notes("A3-25", parallel=0)
    assert "free to centre itself" not in notes("A4-25", parallel=0)


def test_a_jaw_is_not_a_single_disc():
    result = selected(power=2.2, speed=1450, kinds="jaw")
    assert (result.status, rule_of(result, "parallel").verdict) == ("pass", "not_checked")
    assert verdict("parallel", row(kind="disc", elements=1)) == "unknown"
    assert verdict("parallel", row(elements=1)) == "unknown"
    assert verdict("parallel", row(kind="oldham", elements=1)) == "not_checked"


def test_advice_from_the_makers_documents():
    assert "may float ±1.5 mm" in notes("A3-05")  # takes ±0.8 mm
    for quiet in (notes("A3-05", axial=0.1), notes("A3-05", motor="servo"), notes("A4-05")):
        assert "may float" not in quiet
    assert "thrust button" in notes("A6-20", shaft_gap=500, orientation="vertical")
    assert "thrust button" not in notes("A5-20", shaft_gap=500)
    assert "overhung" in notes("A5-20", shaft_gap=500)
    assert "round shafts" in notes("SRG-050DS")


def test_a_start_that_is_left_to_the_makers_factors_is_told():
    assert "no peak was checked" in notes("A4-20")
    assert "no peak was checked" not in notes("A4-20", peak_torque=3)
    assert "no peak was checked" not in notes("ROTEX 19 Al-D 92ShA") + notes("SFC-035DA2")
