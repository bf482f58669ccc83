"""din740, hrc and renold, against the makers' tables and their worked examples."""

import pytest
from one_pair import design, figure, row, verdict

from shaftmate import Axis, select

LOADS = ("small", "medium", "large")
DIN = row(procedure="din740", max_torque=200)


def passes(**fields):
    return select(Axis(**fields), all=True).axes[0].candidates


def smallest(parts, *words):
    return min((p for p in parts if all(w in p.model for w in words)), key=lambda p: p.diameter)


def test_ktrs_screw_compressor_gets_rotex_90():
    fields = {"torque": 930, "peak_torque": 2058, "speed": 1485, "starts_per_hour": 6}
    fields |= {"temperature": 70, "load": "medium", "motor_inertia": 2.9, "load_inertia": 6.8}
    part = smallest(passes(series="ROTEX", **fields), "92ShA")
    peak = next(check for check in part.checks if check.rule == "peak_torque")
    assert (part.model, part.design_torque) == ("ROTEX 90 GJL 92ShA", pytest.approx(1348.5))
    assert peak.demand == pytest.approx(3751, rel=2e-3)  # KTR rounds M_A to 0.7, and has 3,760.


@pytest.mark.parametrize(("fixing", "size"), [("key", "SG-HRC 180"), ("taper_bush", "SG-HRC 230")])
def test_satis_hoist_gets_size_180_or_230_with_bushes(fixing, size):
    fields = {"power": 70, "speed": 1440, "application": "hoist", "hours_per_day": 17}
    part = smallest(
        passes(series="SG-HRC", driver_shaft=70, driven_shaft=75, fixing=fixing, **fields)
    )
    assert (part.model, part.design_torque) == (size, pytest.approx(928, abs=0.5))


def test_renolds_chain_conveyor_gets_rsc110():
    fields = {"power": 7.5, "speed": 1440, "load": "medium", "hours_per_day": 18}
    part = smallest(passes(series="Spiderflex", starts_per_hour=15, driver_shaft=55, **fields))
    assert (part.model, part.design_torque) == ("RSC110", pytest.approx(89.5, abs=0.05))


def factors(part, field, values, **fields):
    """On 10 N·m, so that the floor of the running torque shows only below 1."""
    return [round(design(part, torque=10, **fields | {field: v}).torque / 10, 6) for v in values]


def at_and_past(*steps):
    """Each step's end, and a hair past all but the last."""
    return [value for step in steps for value in (step, step + 0.01)][:-1]


def doubled(values):
    return [value for value in values for _ in "ab"][1:]


@pytest.mark.parametrize(
    ("motor", "load", "printed"),
    [
        ("induction", "steady", (1.0, 1.12, 1.25)),
        ("induction", "small", (1.0, 1.12, 1.25)),
        ("induction", "medium", (1.6, 1.8, 2.0)),
        ("induction", "large", (2.5, 2.8, 3.12)),
        ("engine", "small", (1.25, 1.4, 1.6)),
        ("engine", "medium", (2.0, 2.24, 2.5)),
        ("engine", "impact", (3.12, 3.55, 4.0)),
    ],
)
def test_the_hrc_table(motor, load, printed):
    hours = at_and_past(8, 16, 24)
    found = factors(row(procedure="hrc"), "hours_per_day", hours, motor=motor, load=load)
    assert found == doubled(printed)


@pytest.mark.parametrize(
    ("driver", "printed"),
    [
        ({}, ((0.9, 1.0, 1.25), (1.0, 1.25, 1.5), (1.5, 1.75, 2.0))),
        ({"cylinders": 2}, ((1.0, 1.25, 1.5), (1.25, 1.5, 1.75), (1.75, 2.0, 2.25))),
        ({"cylinders": 1}, ((1.25, 1.5, 1.75), (1.5, 1.75, 2.0), (2.0, 2.25, 2.5))),
        ({"cylinders": None}, ((1.25, 1.5, 1.75), (1.5, 1.75, 2.0), (2.0, 2.25, 2.5))),
    ],
)
def test_renolds_f_d(driver, printed):
    fields = driver | {"motor": "engine" if driver else "induction", "starts_per_hour": 10}
    for load, line in zip(LOADS, printed, strict=True):
        hours = at_and_past(3, 10, 24)
        found = factors(row(procedure="renold"), "hours_per_day", hours, load=load, **fields)
        assert found == pytest.approx([1.2 * factor for factor in doubled(line)])


def test_renolds_f_s():
    found = factors(row(procedure="renold"), "starts_per_hour", at_and_past(1, 30, 60, 1000))
    assert found == doubled((1.0, 1.2, 1.3, 1.5))


@pytest.mark.parametrize(
    ("elastomer", "degrees", "printed"),
    [
        ("T-PUR", range(30, 121, 10), (1.0, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2.1, 2.5, 3.0)),
        # The larger of KTR's for PUR, and SATI's 1.4 from 40 to 80 °C.
        ("", (30, 40, 60, 70, 80, 90), (1.0, 1.2, 1.4, 1.55, 1.8, 2.2)),
    ],
)
def test_s_t_and_its_end(elastomer, degrees, printed):
    part = row(procedure="din740", elastomer=elastomer)
    assert factors(part, "temperature", at_and_past(*degrees)) == doubled(printed)
    ends = (degrees[-1], degrees[-1] + 0.01)
    assert [verdict("torque", part, temperature=t) for t in ends] == ["pass", "unknown"]


@pytest.mark.parametrize(
    ("fields", "stand_in"),
    [({}, ""), ({"temperature": 35}, "din-heat"), ({"temperature": 35, "elastomer": "T-PUR"}, "")],
)
def test_a_borrowed_s_t_says_so(fields, stand_in):
    part = row(procedure="din740", elastomer=fields.get("elastomer", ""))
    assert design(part, temperature=fields.get("temperature", 20)).factor.stand_in == stand_in


def test_s_z_and_its_end():
    starts = at_and_past(100, 200, 400, 800)
    peaks = [figure("peak_demand", DIN, peak_torque=1, starts_per_hour=n) for n in starts]
    assert peaks == pytest.approx([1.5 * s_z for s_z in doubled((1.0, 1.2, 1.4, 1.6))])
    assert [verdict("torque", DIN, starts_per_hour=n) for n in (800, 801)] == ["pass", "unknown"]


INERTIAS = {"motor_inertia": 1, "load_inertia": 3}


@pytest.mark.parametrize(
    ("part", "fields", "peak"),
    [
        (DIN, {}, 30),
        (DIN, {"peak_torque": 20}, 20 * 1.5),
        (DIN, {"load": "medium"}, 36),
        (DIN, {"load": "large"}, 44),
        (DIN, {"application": "hoist"}, 36),
        (DIN, {"application": "hoist", "load": "steady"}, 36),
        (DIN, {"application": "hoist", "load": "impact"}, 44),
        (DIN, {"temperature": 40, "starts_per_hour": 101}, 30 * 1.2 * 1.2),
        (DIN, {"load_inertia": 3}, 30 * 1.5),
        (DIN, {"least_peak_torque": 19}, 30),
        (DIN, {"least_peak_torque": 25}, 25 * 1.5),
        (row(procedure="sati"), {}, 30),
        (row(procedure="sati"), {"peak_torque": 20, "temperature": 50}, 20 * 1.5 * 1.4),
        (row(procedure="sati"), INERTIAS | {"load": "medium"}, 30 * 1.8 * 3 / 4),
        (DIN, {"service_factor": 2, "peak_torque": 20, "temperature": 40}, 20 * 1.2),
        (DIN, INERTIAS, 30 * 1.5 * 3 / 4),
        (row(procedure="din740", inertia=2), INERTIAS, 30 * 1.5 * 4 / 6),
        # A coupling of unknown inertia may draw a share of a quarter towards a half.
        (DIN, {"motor_inertia": 3, "load_inertia": 1}, 30 * 1.5 / 2),
        (DIN, {"motor_inertia": 3}, 30),
        (DIN, INERTIAS | {"load": "large"}, 30 * 2.2),
        (DIN, INERTIAS | {"motor": "engine"}, 30 * 1.5),
        (row(), {"procedure": "din740"}, 30),
    ],
)
def test_the_shock(part, fields, peak):
    assert figure("peak_demand", part, torque=10, **fields) == pytest.approx(peak)


@pytest.mark.parametrize(
    "procedure",
    [
        "din740",
        "hrc",
        "renold",
        "sati",
        "rathi_jaw",
        "rathi_hrc",
        "rathi_tyre",
        "rathi_gear",
        "falk",
    ],
)
def test_their_own_heat_rules_replace_gmts(procedure):
    assert figure("torque_capacity", row(procedure=procedure, kind="jaw"), temperature=80) == 100


@pytest.mark.parametrize(
    ("fields", "factor"),
    [
        ({"application": "piston pump"}, 3 + 1),
        ({"application": "jaw crusher"}, 3.5 + 1),
        ({"application": "piston pump", "load": "steady"}, 3),
        ({"application": "pump"}, 3),  # The worst of the pumps, but not known to have pistons.
    ],
)
def test_daido_adds_table_2_for_a_machine_that_pounds(fields, factor):
    assert design(row(procedure="daido"), **fields).torque == factor


@pytest.mark.parametrize(
    ("fixing", "outcome"),
    [("clamp", "fail"), ("set_screw", "fail"), ("friction", "fail"), ("key", "not_checked")],
)
def test_a_makers_factors_do_not_cover_a_start_on_a_hub_with_no_key(fixing, outcome):
    part = row(procedure="miki", fixing=fixing, max_torque=100)
    assert verdict("peak_torque", part, torque=34) == outcome  # 3 × 34 is above 100 N·m.
    assert verdict("peak_torque", part, torque=33) != "fail"
