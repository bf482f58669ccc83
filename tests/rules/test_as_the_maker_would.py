"""Whole drives that a blend of several makers' rules got wrong, each beside a twin that passes."""

import pytest

from shaftmate import Axis, check, select
from shaftmate.catalog.trade.applications import find_applications

MOTOR = {"power": 7.5, "speed": 1450}


@pytest.fixture(autouse=True)
def no_search_for_fixes(monkeypatch):
    """It would take most of the time, and changes no verdict."""
    monkeypatch.setattr("shaftmate.solver.explain.explained.MOST_WITH_FIXES", 0)


def selected(**fields):
    return select(Axis(**fields), top=1).axes[0]


def reviewed(part, **fields):
    return check(Axis(**fields), part=part).axes[0].candidate


def rule_of(part, rule):
    return next(found for found in part.checks if found.rule == rule)


def unmet(part):
    return {c.rule: c.verdict for c in part.checks if c.verdict in ("fail", "unknown")}


@pytest.mark.parametrize(
    ("fields", "rule", "demand", "too_small", "enough"),
    [
        # 9,550 × 18.5 ÷ 1,470 = 120.2 N·m, × 2.5 with a peak too.
        (
            {"power": 18.5, "speed": 1470, "load": "large", "peak_torque": 144}
            | {"driver_shaft": 38, "driven_shaft": 38, "series": "SG-M"},
            *("torque", 300.5, "SG-M 38B-38B 98ShA", "SG-M 45B-45B 98ShA"),
        ),
        # 97.4 N·m × 3.0 × 1.5, against a maximum of 320.
        (
            {"power": 15, "speed": 1470, "peak_torque": 120, "load": "large"}
            | {"temperature": 35, "series": "RRJ"},
            *("peak_torque", 438.5, "RRJ-28 Red", "RRJ-38 Red"),
        ),
        # 509.3 N·m × 3, against 1,337.
        (
            {"motor": "engine", "cylinders": 6, "power": 80, "speed": 1500}
            | {"series": "Gear-Flex RGD"},
            *("torque", 1528, "RGD 10", "RGD 15"),
        ),
        # 142.9 N·m × 3.12, against 315.
        (
            {"power": 22, "speed": 1470, "hours_per_day": 24, "application": "rubber calender"}
            | {"series": "SG-HRC"},
            *("torque", 445.9, "SG-HRC 130", "SG-HRC 150"),
        ),
    ],
)
def test_the_makers_own_method_sets_the_size(fields, rule, demand, too_small, enough):
    found = rule_of(reviewed(too_small, **fields), rule)
    assert (found.verdict, found.demand) == ("fail", pytest.approx(demand, abs=0.1))
    result = selected(**fields)
    assert (result.status, result.candidate.model) == ("pass", enough)


@pytest.mark.parametrize(
    ("fields", "status", "rule", "twin"),
    [
        (
            {"power": 200, "speed": 1485, "orientation": "vertical", "kinds": "gear"},
            *("unknown", "restriction", {"orientation": None}),
        ),
        (
            MOTOR | {"series": "Tyre-Flex", "temperature": 78},
            *("fail", "temperature", {"temperature": 70}),
        ),
        (
            {"motor": "servo", "torque": 4, "driver_shaft": 19, "driver_tolerance": "k6"}
            | {"series": "SERVOFLEX SFC DA2"},
            *("unknown", "bore", {"driver_tolerance": "h7"}),
        ),
        (
            {"power": "5000hp", "speed": 9000, "driver_shaft": "4in", "driven_shaft": "3.5in"}
            | {"shaft_gap": 400, "application": "centrifugal compressor"},
            *("unknown", "high_speed_train", {"power": "1000hp", "speed": 1800}),
        ),
        (
            MOTOR | {"series": "SG-M", "reversing": True},
            *("unknown", "restriction", {"reversing": False}),
        ),
    ],
)
def test_what_the_maker_restricts_does_not_pass(fields, status, rule, twin):
    result = selected(**fields)
    assert (result.status, unmet(result.candidate).get(rule)) == (status, status)
    assert selected(**fields | twin).status == "pass"


def test_gearex_fa_is_not_the_vertical_type():
    part = reviewed("GEARex FA 15", power=200, speed=1485, orientation="vertical")
    assert unmet(part) == {"restriction": "fail"}


def test_a_bush_is_ordered_only_in_a_bore_that_is_made():
    fields = MOTOR | {"fixing": "taper_bush"}
    assert selected(driver_shaft=37, driven_shaft=26.3, **fields).status == "fail"
    inch = selected(driver_shaft=38, driven_shaft="1-1/8 in", **fields)
    assert inch.status == "pass" and any("BS 46" in note for note in inch.candidate.notes)


@pytest.mark.parametrize(("frame", "shaft"), [("280S-4", 75), ("280S", 65)])
def test_a_frame_that_names_its_poles_has_their_shaft(frame, shaft):
    result = selected(power=75, speed=2950, frame=frame)
    assert (result.status, rule_of(result.candidate, "bore").demand) == ("pass", shaft)


def test_cylinders_are_never_ignored_in_silence():
    fields = {"power": 60, "speed": 1800, "driver_shaft": 50, "driven_shaft": 45, "cylinders": 4}
    fields |= {"motor_inertia": 1.2, "load_inertia": 0.25}
    result = select(Axis(**fields), all=True).axes[0]
    assert any("engine" in text for text in result.assumed) and result.candidates
    for part in result.candidates:  # Four cylinders fire at 60 Hz.
        assert part.frequency <= 54 or (part.lowest_frequency or part.frequency) >= 66
    on_a_motor = selected(motor="induction", **fields)
    assert on_a_motor.status == "pass" and any("cylinders" in w for w in on_a_motor.warnings)


def test_the_lowest_frequency_of_a_spider_decides():
    fields = {"power": 11, "speed": 1470, "frame": "160M", "driven_shaft": 32, "makers": "KTR"}
    fields |= {"motor_inertia": 0.05, "load_inertia": 0.02, "application": "centrifugal pump"}
    soft = reviewed("ROTEX 38 GJL 92ShA", min_frequency=150, **fields)
    assert soft.lowest_frequency < 150 < soft.frequency and unmet(soft) == {"frequency": "fail"}
    assert selected(min_frequency=150, **fields).candidate.lowest_frequency >= 150


def test_a_reversing_drive_can_be_stated():
    assert Axis(torque=1, load="reversing").reversing
    # 2 × 3 × 49.4 = 296 N·m, against 190.
    found = [reviewed("ROTEX 38 GJL 92ShA", reversing=r, **MOTOR).verdict for r in (True, False)]
    assert found == ["fail", "pass"]


def test_a_maximum_torque_that_is_not_published_condemns_nothing():
    # A start of 3 × 20.3 N·m, against a rating of 46.4.
    part = reviewed("L100", power="5hp", speed=1750, frame="184T")
    assert (part.verdict, rule_of(part, "peak_torque").missing) == ("unknown", "max_torque")
    soft_start = reviewed("L100", power="5hp", speed=1750, frame="184T", peak_torque=40)
    assert rule_of(soft_start, "peak_torque").verdict == "pass"


def test_rgth_is_sized_as_the_steelflex_that_it_copies():
    # 9,550 × 44.74 ÷ 1,775 × 1.0, against 621 N·m.
    part = reviewed("RGTH 1060", power="60hp", speed=1775, application="centrifugal pump")
    assert (part.verdict, part.design_torque) == ("pass", pytest.approx(240.7, abs=0.05))


def test_our_cautions_do_not_multiply():
    # Of 0.32 mm, a third is 0.107, and 1,500 ÷ 3,550 is 0.135. Their product is 0.045.
    fields = {"power": 15, "speed": 3550}
    assert reviewed("ROTEX 42 GJL 92ShA", parallel="2 mils", **fields).verdict == "pass"
    assert reviewed("ROTEX 42 GJL 92ShA", parallel=0.11, **fields).verdict == "fail"


@pytest.mark.parametrize(
    ("name", "entry"),
    [
        *((name, "pump, centrifugal") for name in ("API 610 pump", "ANSI pump", "hot oil pump")),
        ("liquid ring vacuum pump", "pump, rotary (gear, lobe, vane)"),
        ("log splitter", "pump, rotary (gear, lobe, vane)"),
        ("disc refiner", "paper mill, jordan"),
        ("gearbox", "gearbox"),
    ],
)
def test_a_machine_has_its_meaning_in_the_trade(name, entry):
    assert [machine.name for machine in find_applications(name)] == [entry]
    assert reviewed("ROTEX 38 GJL 92ShA", application=name, **MOTOR).verdict == "pass"


def test_a_name_with_two_readings_says_which_was_taken():
    assert any("reciprocating" in w for w in selected(application="pump", **MOTOR).warnings)
    assert selected(application="centrifugal pump", **MOTOR).warnings == []


@pytest.mark.parametrize(("fixing", "hub", "mass"), [("taper_bush", "I", 4.1), ("key", "P", 6.18)])
def test_sg_hrc_has_satis_own_codes_and_masses(fixing, hub, mass):
    """Two hubs of 1.60 kg, two bushes of 0.41 and a spider of 0.08; or two plain hubs of 3.05."""
    part = selected(torque=150, series="SG-HRC", fixing=fixing).candidate
    assert (part.order_code, part.mass) == (f"HRC{hub}110 + HRC{hub}110 + HRCN110", mass)


def test_the_code_that_was_printed_for_sg_hrc_is_still_read():
    assert reviewed("SG-HRC 110 T/T", torque=100).order_code.startswith("HRCI110 + HRCI110")


@pytest.mark.parametrize(("series", "maker"), [("Tyreflex", "Renold"), ("Tyre-Flex", "Rathi")])
def test_an_exact_name_of_a_series_wins(series, maker):
    result = select(Axis(series=series, **MOTOR), all=True).axes[0]
    assert {part.maker for part in result.candidates} == {maker}


def test_wind_up_is_shown_at_one_named_torque_with_or_without_a_limit():
    free, held = (reviewed("A4-25", torque=10, max_wind_up=limit) for limit in (None, 1))
    assert (free.wind_up, free.wind_up_torque) == (held.wind_up, 30) and held.wind_up_torque == 30


def test_a_capacity_that_we_have_lowered_says_so():
    # KB1/100-55 prints 10 N·m and no grip. On 12 of its 24 mm: 10 × 12 ÷ 24 × 0.8.
    fields = {"motor": "servo", "peak_torque": 1, "driver_shaft": 12, "driven_shaft": 12}
    ours = rule_of(reviewed("KB1/100-55", **fields), "torque")
    assert (ours.printed, ours.capacity) == (10, pytest.approx(4))
    assert "own reading" in ours.source
    printed = rule_of(reviewed("A4-25", **fields | {"driver_shaft": 20}), "torque")
    assert printed.printed is None and "own reading" not in printed.source
