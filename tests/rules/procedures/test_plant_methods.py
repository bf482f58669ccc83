"""Falk, Omega, Thomas, Viva and Renoldflex: the makers' worked examples, and each restriction."""

import pytest

from shaftmate import Axis, check, select

LB_IN = 0.112984829  # N·m


def judged(part, **fields):
    return check(Axis(**fields), part=part).axes[0].candidate


def verdict(rule, part, **fields):
    return next((c.verdict for c in judged(part, **fields).checks if c.rule == rule), "pass")


def factor(part, **fields):
    needed = judged(part, torque=100, **fields).design_torque
    return needed and round(needed / 100, 6)


def chosen(series, shafts, **fields):
    axis = Axis(series=series, driver_shaft=shafts[0], driven_shaft=shafts[1], **fields)
    return select(axis).axes[0].candidates[0]


BELT = {"application": "belt conveyor", "power": 250, "speed": 68}
WINCH = {"application": "maneuvering winch"}
RUNOUT = {"power": 37, "speed": 77, "peak_torque": 17_000, "reversing": True}
RUNOUT |= {"application": "runout table reversing"}
DREDGE = {"application": "dredge pump", "speed": 1800, "shaft_gap": "5 in"}


@pytest.mark.parametrize(
    ("series", "shafts", "duty", "needed", "model"),
    [
        # Steelflex catalog, pp. 7, 8 and 11. On p. 8 Falk takes this size in type T35, for a 100 mm
        # shaft that is under the smallest bore of T10.
        (
            "Steelflex T10",
            (60, 45),
            {"application": "lobe blower", "power": 55, "speed": 1500},
            438,
            "1070T10",
        ),
        ("Steelflex T10", (110, 135), RUNOUT, 34_000, "1150T10"),
        ("Steelflex T10", (160, 180), BELT, 35_108, "1150T10"),
        # Lifelign catalog, pp. 10, 11 and 13, and p. 10 of its inch edition.
        ("Lifelign G20", (85, 75), WINCH | {"power": 350, "speed": 1000}, 5013, "1025G20"),
        ("Lifelign G20", (100, 135), RUNOUT, 25_500, "1040G20"),
        ("Lifelign G20", (160, 180), BELT, 35_108, "1045G20"),
        (
            "Lifelign G20",
            ("3.375 in", "3 in"),
            WINCH | {"power": "500 hp", "speed": 1170},
            40_385 * LB_IN,
            "1025G20",
        ),
        # Thomas catalog, p. 9, from the torque that it works out.
        (
            "Thomas 52",
            ("2-3/8 in", "2-1/8 in"),
            DREDGE | {"torque": "8750 lb-in"},
            17_500 * LB_IN,
            "Thomas 225 52",
        ),
    ],
)
def test_the_makers_worked_examples(series, shafts, duty, needed, model):
    part = chosen(series, shafts, **duty)
    assert (part.model, part.verdict) == (model, "pass")
    assert part.design_torque == pytest.approx(needed, rel=1e-3)


def test_thomas_example_passes_only_with_the_makers_rounded_constant():
    # 63,025 × 250 ÷ 1,800 × 2 = 17,507 lb·in, where Rexnord's 63,000 gives the rating of 17,500.
    part = chosen("Thomas 52", ("2-3/8 in", "2-1/8 in"), power="250 hp", **DREDGE)
    assert part.design_torque == pytest.approx(17_507 * LB_IN, rel=1e-4)
    assert part.model == "Thomas 262 52"


@pytest.mark.parametrize(
    ("machine", "falk", "omega", "thomas"),
    [("centrifugal pump", 1, 1, 1), ("dredge pump", 1.5, 2, 2), ("bucket elevator", 1.25, 2.5, 2)],
)
def test_each_maker_has_its_own_list(machine, falk, omega, thomas):
    parts = {"1060T10": falk, "1020G20": falk, "30R10": falk, "E30": omega, "Thomas 225 52": thomas}
    assert {part: factor(part, application=machine) for part in parts} == parts


@pytest.mark.parametrize(
    ("cylinders", "falk", "rexnord"),
    [
        (None, None, None),
        (3, None, None),
        (4, 2, 2.5),
        (5, 2, 2.5),
        (6, 1.5, 2),
        (7, 1.5, 2),
        (8, 1.5, 1.5),
    ],
)
def test_an_engine_adds_by_its_cylinders(cylinders, falk, rexnord):
    parts = {"1020G20": falk, "30R10": falk, "E30": rexnord, "Thomas 225 52": rexnord}
    engine = {"motor": "engine", "cylinders": cylinders, "load": "steady"}
    assert {part: factor(part, **engine) for part in parts} == parts


def test_only_lifelign_has_a_factor_for_an_engine_on_a_machine_of_2_5():
    engine = {"motor": "engine", "cylinders": 6}
    assert [factor(p, load="large", **engine) for p in ("1020G20", "30R10")] == [3, None]
    assert [factor(p, load="medium", **engine) for p in ("1020G20", "30R10")] == [2.5, 2.5]
    assert factor("1020G20", load="impact", **engine) is None


@pytest.mark.parametrize(
    ("degrees", "added"),
    [(65, 0), ("150 F", 0.25), (66, 0.25), (67, 0.5), (74, 0.5), (75, 0.75), (82, 0.75), (83, 1)],
)
def test_omega_adds_for_heat(degrees, added):
    assert factor("E30", load="medium", temperature=degrees) == 2 + added
    assert factor("E30", service_factor=1.2, temperature=degrees) == 1.2 + added
    notes = " ".join(judged("E30", torque=100, temperature=degrees).notes)
    assert (".025 and .050" in notes) == bool(added)


def test_viva_adds_a_quarter_above_50_degrees_and_keeps_its_rating():
    # Under the general method a small load is 1.25, and 16 h a day 1.12.
    assert [factor("VS150", hours_per_day=16, temperature=t) for t in (50, 51)] == [1.4, 1.65]
    part = judged("VS150", torque=100, hours_per_day=16, temperature=60)
    assert next(c.capacity for c in part.checks if c.rule == "torque") == 250
    assert [term.value for term in part.factors] == [pytest.approx(1.65)]


def test_thomas_checks_the_start_against_twice_the_rating():
    # Size 225 is rated 17,500 lb·in, so 3 × running may reach 35,000.
    starts = [
        verdict("peak_torque", "Thomas 225 52", torque=f"{running} lb-in", load="steady")
        for running in (11_666, 11_667)
    ]
    assert starts == ["pass", "fail"]


def test_renoldflex_keeps_repeated_peaks_within_its_rating():
    # RF70B is rated 170 N·m, and 297.5 for short periods.
    peaks = [verdict("peak_torque", "RF70B", torque=50, peak_torque=t) for t in (170, 171, 298)]
    assert peaks == ["pass", "unknown", "fail"]
    assert verdict("peak_torque", "RF70B", torque=57) == "unknown"  # the start is 171
    assert factor("RF70B", peak_torque=200, reversing=True) == 3  # 1.5 × 200 ÷ 100


ENGINE = {"motor": "engine", "cylinders": 6}
INERTIAS = {"motor_inertia": 1, "load_inertia": 1, "speed": 1500}


@pytest.mark.parametrize(
    ("part", "passes", "other", "outcome"),
    [
        ("1020G20", {}, {"orientation": "vertical"}, "unknown"),
        ("1020G32", {}, {"orientation": "vertical"}, "unknown"),
        ("RN(B) 125", {}, {"orientation": "vertical"}, "unknown"),
        ("RBW 8S", {}, {"orientation": "vertical"}, "unknown"),
        ("L100 Hytrel", {}, {"orientation": "vertical"}, "unknown"),
        ("ROTEX 38 ZS-DKM-H", {}, {"orientation": "vertical"}, "fail"),
        ("E30", {"orientation": "vertical"}, {"reversing": True}, "unknown"),
        ("Thomas 225 52", {}, {"reversing": True}, "unknown"),
        (
            "30R10",
            {"temperature": 79, "load": "medium"},
            {"temperature": 80, "load": "medium"},
            "unknown",
        ),
        (
            "30R10",
            {"temperature": 80, "load": "small"},
            {"temperature": 80, "service_factor": 1.51},
            "unknown",
        ),
        ("VS150", {"temperature": 60}, {"temperature": 61}, "unknown"),
        ("VS150", {"starts_per_hour": 10}, {"starts_per_hour": 11}, "unknown"),
        # 0.9 × 67 mm is 60.3, and a metric shaft may fill the bore.
        (
            "30R31",
            {"driver_shaft": "2-1/4 in", "driven_shaft": 67},
            {"driver_shaft": "2-7/16 in"},
            "unknown",
        ),
        # 1010G takes 50 mm, or 1.875 in with a square key; E10 takes 55 mm or 2-1/8 in.
        (
            "1010G20",
            {"driver_shaft": "1-7/8 in", "driven_shaft": 50},
            {"driven_shaft": "1-15/16 in"},
            "unknown",
        ),
        (
            "E10",
            {"driver_shaft": "2-1/8 in", "driven_shaft": 55},
            {"driven_shaft": "2.15 in"},
            "unknown",
        ),
        ("RF70B", {"driver_shaft": 35, "load": "steady"}, {"driver_shaft": 33}, "unknown"),
        # RGD 25 takes 98 mm on a uniform load, and 0.85 of that is 83.3.
        ("RGD 25", {"driver_shaft": 98, "load": "steady"}, {"driver_shaft": 84}, "unknown"),
        (
            "RGD 25",
            {"driver_shaft": 83},
            {"driven_shaft": 84, "load": "steady"} | ENGINE,
            "unknown",
        ),
        (
            "RGD 25",
            {"driver_shaft": 98, "application": "centrifugal pump"},
            {"driver_shaft": 98, "application": "reciprocating pump"},
            "unknown",
        ),
        (
            "RF70B",
            {"driver_shaft": 32, "load": "large"},
            {"driven_shaft": 33, "load": "steady", "application": "ore crusher"},
            "unknown",
        ),
        (
            "E30",
            ENGINE,
            ENGINE | {"application": "reciprocating pump", "service_factor": 3},
            "unknown",
        ),
        ("POLY-NORM 42 AZR", ENGINE | INERTIAS, ENGINE, "unknown"),
        (
            "POLY-NORM 42 AR",
            {"application": "reciprocating pump"} | INERTIAS,
            {"application": "reciprocating pump"},
            "unknown",
        ),
    ],
)
def test_each_restriction_at_its_limit(part, passes, other, outcome):
    assert verdict("restriction", part, torque=10, **passes) == "pass"
    assert verdict("restriction", part, torque=10, **other) == outcome
