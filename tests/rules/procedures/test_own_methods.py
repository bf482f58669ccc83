"""SATI's, Rathi's and Falk's methods against their printed tables, and whose list counts."""

import pytest
from one_pair import AT_MOST, around, checked, design, drive, figure, row, verdict

from shaftmate.app.reports.wording import words
from shaftmate.rules.procedures import shock_for
from shaftmate.rules.procedures.method import Sizing

LOADS = ("steady", "small", "medium", "large", "impact")
ENGINE = {"motor": "engine"}
INERTIAS = {"motor_inertia": 1, "load_inertia": 3}
RRJ = row(procedure="rathi_jaw", max_torque=200)


def factor(method, **fields):
    return round(design(row(procedure=method), **{"torque": 10} | fields).torque / 10, 6)


def by_load(method, **fields):
    return [factor(method, load=load, **fields) for load in LOADS]


def rrj(**fields):
    return figure("peak_demand", RRJ, **fields)


def test_satis_service_factors_hold_with_or_without_a_peak():
    assert by_load("sati") == by_load("sati", peak_torque=11) == [1.25, 1.5, 2, 2.5, 2.5]
    assert by_load("sati", **ENGINE) == [1.5, 2, 2.5, 3, 3]


@pytest.mark.parametrize(
    ("degrees", "s_t"),
    [(30, 1), (30.1, 1.2), (40, 1.2), (40.1, 1.4), (80, 1.4), (80.1, 1.8), (120, 1.8)],
)
def test_satis_s_t(degrees, s_t):
    assert factor("sati", load="medium", temperature=degrees) == 2 * s_t


@pytest.mark.parametrize(("field", "end"), [("temperature", 120), ("starts_per_hour", 800)])
def test_past_satis_tables_the_factor_is_unknown(field, end):
    assert around("torque", row(procedure="sati"), field, end) == "pass pass unknown"


def test_of_two_factors_for_heat_the_larger_counts():
    # At 50 °C: 1.2 for T-PUR, and SATI's 1.4. At 100 °C: 2.1 and 1.8.
    part, fields = row(procedure="din740", elastomer="T-PUR"), {"procedure": "sati"}
    found = [design(part, load="medium", temperature=t, **fields).torque for t in (50, 100)]
    assert found == [2 * 1.4, 2 * 2.1]


def test_of_two_shocks_the_larger_counts():
    # Rathi's 2.0 × running, or SATI's 3 × running; at 75 °C, 2.0 × 2.0 against 3, both × 1.4.
    assert rrj(procedure="sati") == 3
    assert rrj(procedure="sati", temperature=75) == pytest.approx(4 * 1.4)
    # Half of DIN 740's 3 × 1.8 would be below Rathi's own figure.
    light_load = {"motor_inertia": 9, "load_inertia": 1, "load": "medium", "starts_per_hour": 100}
    assert rrj(procedure="din740", **light_load) >= rrj(**light_load) == 2.5 * 1.5


@pytest.mark.parametrize(
    ("fields", "factors"),
    [
        ({}, [1, 1, 2, 2.5, 2.5]),
        ({"peak_torque": 20}, [1, 1, 2, 2.5, 2.5]),
        (INERTIAS, [1, 1, 2, 2.5, 2.5]),
        ({"peak_torque": 20, "motor_inertia": 1}, [1, 1, 2, 2.5, 2.5]),
        ({"peak_torque": 20, "load_inertia": 1}, [1, 1, 2, 2.5, 2.5]),
        (INERTIAS | {"peak_torque": 20}, [1, 1, 1, 2.5, 2.5]),  # as in KTR's own example
        (INERTIAS | {"peak_torque": 20} | ENGINE, [1.5, 2, 2.5, 3, 3]),
    ],
)
def test_ktr_borrows_satis_service_factor_from_the_medium_class_up(fields, factors):
    assert by_load("din740", **fields) == factors


def test_a_borrowed_service_factor_says_so():
    part = row(procedure="din740")
    assert design(part, load="medium").factor.stand_in == "din-service-factor"
    assert design(part, load="small").factor.stand_in == ""


@pytest.mark.parametrize(
    ("driver", "sf1"),
    [
        ({"cylinders": 2, "motor": "induction"}, [1.5, 2, 2.5, 3, 3]),
        (ENGINE | {"cylinders": 4}, [2, 2.5, 3, 3.5, 3.5]),
        (ENGINE | {"cylinders": 3}, [2.5, 3, 3.5, 4, 4]),
        (ENGINE, [2.5, 3, 3.5, 4, 4]),
    ],
)
def test_rrj_has_its_factor_on_the_maximum_torque(driver, sf1):
    assert [rrj(load=load, **driver) for load in LOADS] == sf1
    assert by_load("rathi_jaw", **driver) == [1] * 5


@pytest.mark.parametrize(
    ("field", "values"),
    [("temperature", (29.9, 30, 70, 70.1)), ("starts_per_hour", (99.9, 100, 500, 500.1))],
)
def test_rrjs_sf2_and_sf3(field, values):
    assert [rrj(**{field: value}) / 2 for value in values] == [1, 1.5, 1.5, 2]


def test_rrj_adds_no_start_and_shares_nothing_with_the_motor():
    assert rrj(load="steady") == rrj(load="steady", **INERTIAS) == 1.5
    assert rrj(torque=1, peak_torque=5) == 5
    assert rrj(motor="servo", peak_torque=5) == 10
    assert verdict("peak_torque", RRJ, motor="encoder", torque=None) == "not_checked"
    shocks = (shock_for(drive(motor=motor), Sizing.of(RRJ)) for motor in ("servo", "dc"))
    assert [shock.whole.base_name for shock in shocks] == ["peak", "running"]


def test_rfc_has_the_hrc_table_and_not_satis_list():
    assert by_load("rathi_hrc", hours_per_day=24) == [1.25, 1.25, 2, 3.12, 3.12]
    # SATI calls every conveyor uniform, and Renold a chain conveyor with uneven feed medium.
    assert [factor(m, application="chain conveyor") for m in ("hrc", "rathi_hrc")] == [1, 1.6]


@pytest.mark.parametrize(
    ("motor", "load", "printed"),
    [
        ("induction", "steady", (0.8, 0.9, 1.0)),
        ("induction", "small", (1.3, 1.4, 1.5)),
        ("induction", "medium", (1.8, 1.9, 2.0)),
        ("induction", "large", (2.3, 2.4, 2.5)),
        ("engine", "steady", (1.3, 1.4, 1.5)),
        ("engine", "small", (1.8, 1.9, 2.0)),
        ("engine", "medium", (2.3, 2.4, 2.5)),
        ("engine", "impact", (2.8, 2.9, 3.0)),
    ],
)
def test_the_tyre_flex_table(motor, load, printed):
    """On a servo's peak too, where the floor of the running torque does not hide 0.8 and 0.9."""
    fields = {"motor": "servo", "torque": 1, "peak_torque": 10} if printed[0] < 1 else {}
    fields = {"motor": motor, "load": load} | fields
    found = [factor("rathi_tyre", hours_per_day=h, **fields) for h in (10, 10.1, 16, 16.1)]
    assert found == [printed[0], printed[1], printed[1], printed[2]]


@pytest.mark.parametrize(
    ("fields", "printed"),
    [
        ({"power": 7.5}, 0.8),
        ({"power": 7.51}, 1.3),
        ({"power": 0.5}, 0.8),
        ({"torque": 75}, 0.8),
        ({"torque": 75.1}, 1.3),
        ({"torque": 0.1, "speed": None}, 1.3),  # Its power is not known.
        ({"peak_torque": 1}, 1.3),
    ],
)
def test_rathi_puts_fans_up_to_7_5_kw_in_its_first_class(fields, printed):
    fields = {"application": "centrifugal fan", "speed": 955, "hours_per_day": 24} | fields
    assert design(row(procedure="rathi_tyre"), **fields).factor.value == pytest.approx(
        printed + 0.2
    )


def test_the_gear_flex_table():
    assert by_load("rathi_gear") == [1, 1.5, 2, 2, 2]
    assert by_load("rathi_gear", **ENGINE) == [3, 3, 4, 4, 4]


@pytest.mark.parametrize("method", ["rathi_gear", "rathi_jaw"])
def test_a_factor_of_one_holds_on_a_servos_peak(method):
    assert factor(method, load="steady", motor="servo", torque=1, peak_torque=10) == 1


def test_falk_with_no_machine_named_has_omegas_factors():
    assert by_load("falk") == [1, 1.5, 2, 2.5, 3]
    assert factor("falk") == 1.5


@pytest.mark.parametrize(
    ("cylinders", "load", "least", "missing"),
    [
        (6, "medium", 2.5, None),
        (5, "medium", 3, None),
        (4, "medium", 3, None),
        (3, "medium", 3, "service_factor"),
        (None, "medium", 2.5, "cylinders"),
        (6, "large", 3, "service_factor"),  # Falk has engine factors up to a listed 2.0.
    ],
)
def test_falk_on_an_engine(cylinders, load, least, missing):
    fields = ENGINE | {"cylinders": cylinders, "load": load}
    found = checked("torque", row(procedure="falk"), **fields)
    assert (factor("falk", **fields), found.missing) == (least, missing)
    assert found.verdict == ("unknown" if missing else "pass")


def test_falk_holds_a_peak_to_the_rating_and_only_a_rare_one_to_the_maximum():
    part = row(procedure="falk", max_torque=200)
    assert around("peak_torque", part, "peak_torque", 100) == "pass pass unknown"
    assert around("peak_torque", part, "peak_torque", 200) == "unknown unknown fail"


@pytest.mark.parametrize(
    ("fields", "required"),
    [
        ({"power": 55, "speed": 1500, "application": "lobe blower"}, 438),
        ({"power": 350, "speed": 1000, "application": "dredge maneuvering winch"}, 5013),
        (
            {"power": 37, "speed": 77, "peak_torque": 17000, "reversing": True}
            | {"application": "runout table"},
            34000,
        ),
    ],
)
def test_falks_worked_examples(fields, required):
    assert design(row(procedure="falk"), **fields).torque == pytest.approx(required, abs=1)


@pytest.mark.parametrize(
    ("method", "fields", "expected"),
    [
        ("hrc", {"application": "rubber calender"}, 2.5),
        ("rathi_tyre", {"application": "rubber calender"}, 1.8),
        ("rathi_gear", {"application": "screw compressor"}, 1.5),
        ("falk", {"application": "screw compressor"}, 1),
        # Word for word a line of the maker's: we would read a line shaft as a gearbox's input.
        ("rathi_tyre", {"application": "line shaft", "hours_per_day": 24}, 1),
        # Not in the maker's list: SATI's heavy class, and Daido's 3.0 for a descaler.
        ("rathi_gear", {"application": "rubber calender"}, 2),
        ("sati", {"application": "rubber calender"}, 2.5),
        ("falk", {"application": "descaler"}, 3),
        # With a load as well, the heavier counts.
        ("hrc", {"application": "centrifugal pump", "load": "medium"}, 1.6),
        ("hrc", {"application": "hoist", "load": "steady"}, 1.6),
        ("sati", {"application": "centrifugal pump"}, 1.25),
        # Table 1, with its 2.0 for this pump, is a floor only where the maker lists no machines.
        *((m, {"application": "centrifugal pump"}, 2) for m in ("general", "miki", "misumi")),
        ("gmt", {"application": "ore crusher", "peak_torque": 10}, 3.5),
        ("din740", {"application": "centrifugal pump"}, 1),
        # Renold's, each × 1.2 for 10 starts an hour: always the long hours, and for any hours.
        ("renold", {"application": "ball mill", "hours_per_day": 1}, 1.5 * 1.2),
        ("renold", {"application": "dry dock crane tracking", "hours_per_day": 24}, 1.5 * 1.2),
        ("renold", {"application": "dry dock crane tracking", "cylinders": 6}, 2 * 1.2),
    ],
)
def test_whose_list_counts(method, fields, expected):
    assert factor(method, **fields) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "fields", "expected"),
    [
        ("falk", {}, 2 * 3),  # An unstated peak is the start.
        ("hrc", {"peak_torque": 20}, 2 * 2),
        ("hrc", {"peak_torque": 20, "service_factor": 1}, 2 * 2),
        ("hrc", {"peak_torque": 11, "load": "large"}, 2.5),
        ("din740", {"peak_torque": 20, "temperature": 40}, 2 * 2 * 1.2),
        ("miki", {"motor": "servo", "peak_torque": 20}, 1.5 * 2),  # It reverses anyway.
    ],
)
def test_reversing_torque_needs_a_rating_of_twice_the_peak(method, fields, expected):
    assert factor(method, reversing=True, **fields) == pytest.approx(expected)


def test_a_maker_with_its_own_rule_on_reversing_does_not_get_falks():
    found = checked("torque", "SG-M 45B-45B 92ShA", torque=10, reversing=True)
    assert found.demand == 15
    assert checked("torque", "SG-HRC 90", torque=10, reversing=True).demand == 60
    assert checked("torque", "GEARex FA 10", torque=10, reversing=True).demand == 60


@pytest.mark.parametrize(
    ("fields", "peak"),
    [
        ({"procedure": "daido", "least_peak_torque": 20}, 20),
        ({"least_peak_torque": 20}, 30),  # It does not stand for a soft start.
        ({"least_peak_torque": 40}, 40),
        ({"least_peak_torque": 20, "peak_torque": 15}, 20),
        ({"least_peak_torque": 20, "peak_torque": 25}, 25),
        ({"least_peak_torque": 40, "service_factor": 1}, 40),
        ({"least_peak_torque": 40, "gear_ratio": 2, "coupling_at": "output"}, 80),
    ],
)
def test_a_least_peak_only_ever_raises_the_peak(fields, peak):
    part = row(procedure=fields.get("procedure", "general"))
    assert figure("peak_demand", part, torque=10, **fields) == peak


@pytest.mark.parametrize(("motor", "usual"), [("servo", 30), ("stepper", 10)])
def test_a_least_peak_above_the_usual_one_is_sized_on(motor, usual):
    bases = [drive(motor=motor, torque=10, least_peak_torque=usual + more) for more in (-1, 0, 1)]
    assert [one.base_torque for one in bases] == [usual, usual, usual + 1]
    assert [one.motor_peak_is_stated for one in bases] == [False, False, True]


def test_daidos_least_factor():
    part = row(procedure="daido")
    assert around("torque", part, "torque", 100 / 1.5, application="air washing screen") == AT_MOST


@pytest.mark.parametrize(
    ("method", "fields", "named", "not_named"),
    [
        ("sati", ENGINE | {"load": "medium"}, ["medium", "engine"], ["heavy"]),
        ("sati", {"load": "large"}, ["heavy"], ["engine"]),
        ("hrc", ENGINE, ["uniform", "engine"], []),
        ("hrc", {"application": "hoist"}, ["moderate shock", "Crane hoists"], ["engine"]),
        ("hrc", {"application": "tractor"}, ["other makers"], ["listed as"]),
        ("rathi_gear", {"load": "steady"}, ["constant"], []),
        ("rathi_gear", {"load": "small"}, ["slight"], []),
        ("rathi_gear", {"load": "large"}, ["substantial"], []),
        ("renold", {}, ["8 h"], []),
        ("renold", {"application": "ball mill"}, ["medium impulsive"], ["8 h"]),
        ("daido", {"application": "winch"}, ["in Daido's list"], ["added"]),
        ("daido", {"application": "gearbox", "load": "medium"}, ["lacks", "0.5 added"], []),
        ("daido", {"application": "gear pump"}, ["in Daido's list"], ["least"]),
        ("daido", {"application": "air washing screen"}, ["least"], []),
        ("falk", ENGINE, ["at least"], []),
        ("falk", {}, ["1.5 N·m = 1 N·m running × 1.5 (small load)"], ["at least"]),
        ("falk", {"reversing": True}, ["at the start"], []),
        ("falk", {"reversing": True, "peak_torque": 2}, ["2 N·m peak"], []),
        ("falk", {"motor": "servo"}, ["3 N·m peak"], []),
        ("falk", {"motor": "encoder", "torque": None}, ["none"], []),
    ],
)
def test_the_working_names_where_a_factor_is_from(method, fields, named, not_named):
    working = words(design(row(procedure=method), **fields).working)
    assert [phrase for phrase in named + not_named if phrase in working] == named
