"""The makers' restrictions, and our own limits on what a catalog part may be passed for."""

import math

import pytest
from one_pair import AT_MOST, around, checked, fitted, row, verdict

from shaftmate import Axis, check
from shaftmate.catalog.restrictions import Restriction
from shaftmate.rules.checks.restrictions import in_force

ROTEX, SG_M = "ROTEX 42 GJL 92ShA", "SG-M 45B-45B 92ShA"
VERTICAL, ENGINE = {"orientation": "vertical"}, {"motor": "engine"}


def effects(part, **fields):
    """Of those that hold on this drive, and not on every one."""

    def holding(**fields):
        found = in_force(fitted(part, **fields), "note", "warn", "unsuited", "ask", "fail")
        return {restriction for restriction, _ in found}

    return sorted(restriction.effect for restriction in holding(**fields) - holding())


@pytest.mark.parametrize(
    ("part", "fields", "outcome"),
    [
        *((part, VERTICAL, "fail") for part in ("GEARex FA 10", "GF15DA")),
        *((part, VERTICAL, "unknown") for part in ("RRJ-28 Red", "RFC 7", "L100", "RGD 10")),
        *((part, VERTICAL, None) for part in (ROTEX, "T-4", "RGTH 1060")),
        ("GEARex FA 10", {}, None),
        *((part, ENGINE, "unknown") for part in (ROTEX, "POLY-NORM 42 AR")),
        *((part, ENGINE, None) for part in (SG_M, "SG-HRC 90", "T-4", "RSC110")),
        *((part, {"application": "piston pump"}, "unknown") for part in (ROTEX, SG_M)),
        (ROTEX, {"application": "pump"}, None),  # It may be a centrifugal one.
        (SG_M, {"reversing": True}, "unknown"),
        (SG_M, {"reversing": True, "motor": "servo"}, None),
        (ROTEX, {"reversing": True}, None),
        # What each maker's list says of the machine.
        ("RSC110", {"application": "printing press"}, "unknown"),
        ("RSC110", {"application": "printing press", "service_factor": 2}, None),
        ("RSC110", {"application": "printing press", "procedure": "falk"}, "unknown"),
        ("SG-HRC 90", {"application": "piston pump"}, "unknown"),
        ("SG-HRC 90", {"application": "piston compressor"}, None),  # It has a class too.
        ("RGTH 1060", {"application": "escalator"}, "fail"),
        ("RGTH 1060", {"application": "escalator", "service_factor": 2}, "fail"),
        ("RSC110", {"application": "escalator"}, None),
    ],
)
def test_ask_is_unknown_and_another_type_fails(part, fields, outcome):
    assert verdict("restriction", part, **fields) == outcome


@pytest.mark.parametrize(
    ("part", "field", "last", "past", "effect"),
    [
        ("SG-HRC 90", "speed", 3600, 3601, "ask"),
        (SG_M, "speed", 2800, 2801, "note"),
        (SG_M, "temperature", 80, 80.1, "ask"),
        (SG_M, "temperature", -30, -30.1, "ask"),
        ("TY50", "temperature", -15, -15.1, "ask"),
        (ROTEX, "speed", 6031, 6032, "warn"),  # π × 0.095 m × 6,031.1 rpm ÷ 60 = 30 m/s
        ("TY50", "speed", 3600, 3601, "note"),  # 80% of 4,500 rpm
        ("T-8", "speed", 2700, 2701, "note"),
    ],
)
def test_a_restriction_starts_past_its_figure(part, field, last, past, effect):
    assert (effects(part, **{field: last}), effects(part, **{field: past})) == ([], [effect])


def test_sati_allows_a_rim_speed_of_30_m_s():
    # π × 0.08 m × 7,162 rpm ÷ 60
    assert [verdict("restriction", SG_M, speed=n) for n in (7161, 7163)] == [None, "unknown"]


@pytest.mark.parametrize(
    ("part", "fields", "found"),
    [
        *((part, ENGINE, ["warn"]) for part in (SG_M, "SG-HRC 90", "T-4")),
        ("T-4", {"application": "piston pump"}, ["warn"]),
        ("RSC110", {"application": "printing press", "service_factor": 2}, ["warn"]),
        ("RGTH 1060", {"application": "belt conveyor"}, ["note"]),  # if it carries people
        ("RGTH 1060", {"application": "centrifugal pump"}, []),
        ("A5-25", {"shaft_gap": 9000, "torque": 1e6}, []),
    ],
)
def test_a_factor_with_a_request_to_be_consulted_is_a_warning(part, fields, found):
    assert effects(part, **fields) == found


def test_advice_for_when_nothing_fits_is_no_note_on_a_part():
    cases = {one.when for one, _ in in_force(fitted("A5-25"), "note")}
    assert cases == {"always"}


@pytest.mark.parametrize(
    ("driver", "driven", "noted"), [(None, "h7", 1), ("h7", None, 1), ("h7", "h7", 0)]
)
def test_a_tolerance_that_is_left_out_is_noted(driver, driven, noted):
    part = fitted("SFC-035DA2", driver_tolerance=driver, driven_tolerance=driven)
    assert len(list(in_force(part, "note"))) == noted


def test_of_two_restrictions_the_worse_counts_and_cites_its_own_source():
    both = (Restriction("vertical", "fail", "no", source="p. 9"), Restriction("engine", "ask", "?"))
    part = row().model_copy(update={"restrictions": both})
    found = checked("restriction", part, **VERTICAL, **ENGINE)
    assert (found.verdict, found.source) == ("fail", "p. 9")
    assert verdict("restriction", part, **VERTICAL) == "fail"
    assert verdict("restriction", part, **ENGINE) == "unknown"


def test_a_warning_leaves_the_verdict_alone_and_shows_with_the_part():
    part = check(Axis(torque=10, speed=1500, **ENGINE), part="SG-HRC 90").axes[0].candidate
    assert part.verdict == "pass" and any("torsional analysis" in note for note in part.notes)


@pytest.mark.parametrize(
    ("fields", "outcome"),
    [
        ({"power": 750.1, "speed": 3601}, "unknown"),
        ({"power": 750, "speed": 3601}, None),
        ({"power": 750.1, "speed": 3600}, None),
        ({"power": 750.1, "speed": 3000, "max_speed": 3601}, "unknown"),
        ({"power": 750, "speed": 3000, "max_speed": 3601}, None),
        ({"torque": 751, "speed": 9550}, "unknown"),
        ({"torque": 749, "speed": 9550}, None),
    ],
)
def test_above_750_kw_and_3600_rpm_together_nothing_passes(fields, outcome):
    assert verdict("high_speed_train", row(), **fields) == outcome


def spacer(outer=88.9, inner=84.68, **figures):
    """With a steel tube, by default of 3.5 in with a wall of 0.083 in."""
    mass = 7.85e-6 * math.pi / 4 * (outer**2 - inner**2)
    tube = {"mass_per_mm": mass, "inertia_per_mm": mass * (outer**2 + inner**2) / 8e6}
    return row(**{"gap": 100, "cut_min": 50} | tube | figures)


@pytest.mark.parametrize(("outer", "inner"), [(88.9, 84.68), (0.8, 0.4)])
def test_a_long_spacer_runs_at_70_percent_of_its_critical_speed(outer, inner):
    critical = 1.21e8 * math.hypot(outer, inner) / 1143**2  # 11,371 rpm for 3.5 in and 45 in long
    part = spacer(outer, inner)
    assert around("critical_speed", part, "speed", 0.7 * critical, shaft_gap=1143) == AT_MOST


@pytest.mark.parametrize(
    "part", ["AB-25", spacer(estimated=True), spacer(mass_per_mm=0), spacer(inertia_per_mm=0)]
)
def test_a_long_spacer_of_unknown_tube_passes_up_to_3600_rpm(part):
    assert around("critical_speed", part, "speed", 3600, shaft_gap=2500) == "pass pass unknown"


def test_the_critical_speed_is_checked_only_above_the_stock_length_and_with_no_table_of_spans():
    found = [verdict("critical_speed", "AB-25", speed=9000, shaft_gap=gap) for gap in (127, 128)]
    assert found == [None, "unknown"]
    assert verdict("critical_speed", "AB-25", shaft_gap=128) == "not_checked"
    for part in ("A5-25", "A4-25"):
        assert verdict("critical_speed", part, speed=9000, shaft_gap=2000) is None


def test_a_draft_row_is_unknown():
    assert [verdict("draft", row(draft=draft)) for draft in (True, False)] == ["unknown", None]


@pytest.mark.parametrize(
    ("shaft", "tolerance", "outcome"),
    [
        (19, "h7", "pass"),
        (19, "h6", "pass"),
        (19, "h8", "unknown"),
        (19, "k6", "unknown"),
        (35, "+0.010", "pass"),
        (19, "+0.010", "unknown"),
    ],
)
def test_a_tolerance_inside_the_one_asked_for_passes(shaft, tolerance, outcome):
    part = "SFC-080DA2" if shaft == 35 else "SFC-050DA2"
    assert verdict("bore", part, driver_shaft=shaft, driver_tolerance=tolerance) == outcome


@pytest.mark.parametrize(
    ("part", "made", "not_made"),
    [
        ("RSC110FFS", (14, 38, 42, "1-1/8 in", "1-5/8 in"), (37, 26.3, 43)),
        ("RSC70FFS", (9, 10, 12, "1 in"), (11, 15)),  # SATI has these two in bush 1008.
        ("HRCI070 + HRCI070 + HRCN070", (11, 15), (13,)),
        ("ROTEX 24 92ShA TB1008", (10, 11, "3/4 in"), (9, 15)),
        ("RFC 7 FF", (11, 15, "3/4 in"), (13,)),  # Rathi has no list, so any maker's counts.
    ],
)
def test_a_taper_bush_takes_only_the_bores_that_it_is_made_in(part, made, not_made):
    found = [verdict("bore", part, driven_shaft=shaft) for shaft in made + not_made]
    assert found == ["pass"] * len(made) + ["fail"] * len(not_made)


SLOWED = row(parallel=1.2, angular=1, misalignment_speed=1500)


@pytest.mark.parametrize(
    ("rule", "share"), [("operating_margin", 0.4), ("combined_misalignment", 0.6)]
)
def test_a_share_and_the_lowering_for_speed_are_two_limits_and_no_product(rule, share):
    assert around(rule, SLOWED, "parallel", share, angular=0.01, speed=3000) == AT_MOST
    assert around(rule, SLOWED, "parallel", 0.2, angular=0.01, speed=9000) == "pass pass unknown"
    assert (
        around(rule, SLOWED, "parallel", share, angular=0.01, speed=9000) == "unknown unknown fail"
    )
