"""Each maker's factors, step by step. A row of 100 N·m passes Td = 100 and fails just above."""

import pytest
from one_pair import AT_MOST, around, checked, design, drive, figure, row, verdict

from shaftmate.app.reports.wording import words


def factor(procedure, part=None, **fields):
    """Td for 1 N·m running, or for a peak of 1 N·m. The working must show the same figure."""
    part = part or row(procedure=procedure)
    td = figure("design_torque", part, **fields)
    assert design(part, **fields).torque == pytest.approx(td)
    return pytest.approx(td)


def test_running_torque_is_9550_times_power_over_speed():
    # GMT's example: 9550 × 0.443 ÷ 3000 = 1.41 N·m running, and 3 × 1.41 = 4.23 N·m peak.
    servo = drive(motor="servo", power="443 W", speed=3000)
    assert (round(servo.running_torque, 2), round(servo.peak_torque, 2)) == (1.41, 4.23)
    assert drive(power=2, speed=955).running_torque == 20


@pytest.mark.parametrize(("power", "running"), [(9, 100), (10.299, 100), (10.301, 103.01)])
def test_power_replaces_a_torque_that_it_exceeds_by_more_than_3_percent(power, running):
    # At 955 rpm each kW is 10 N·m.
    assert drive(torque=100, power=power, speed=955).running_torque == pytest.approx(running)


def test_power_exactly_3_percent_above_the_torque_agrees_with_it():
    assert drive(torque=1, power=1.03, speed=9550).running_torque == 1


@pytest.mark.parametrize(
    ("motor", "fields", "running", "peak", "base"),
    [
        ("servo", {"torque": 2}, 2, 6, 6),
        ("servo", {"torque": 2, "peak_torque": 5}, 2, 5, 5),
        ("servo", {"peak_torque": 0.05}, None, 0.05, 0.05),
        ("servo", {"torque": 2, "peak_torque": 1}, 2, 2, 2),
        ("stepper", {"torque": 2}, 2, 2, 2),
        ("stepper", {"torque": 2, "peak_torque": 5}, 2, 5, 5),
        ("induction", {"torque": 2}, 2, None, 2),
        ("induction", {"torque": 2, "peak_torque": 5}, 2, 5, 2),
        ("induction", {"peak_torque": 5}, 5, 5, 5),
        ("induction", {"torque": 2, "power": 9}, 2, None, 2),
    ],
)
def test_base_torque_is_the_peak_for_servos_and_steppers(motor, fields, running, peak, base):
    found = drive(motor=motor, **fields)
    assert (found.running_torque, found.peak_torque, found.base_torque) == (running, peak, base)


@pytest.mark.parametrize("motor", ["servo", "stepper"])
@pytest.mark.parametrize(
    ("procedure", "expected"), [("daido", 1.5), ("miki", 1.5), ("misumi", 2), ("general", 1.5)]
)
def test_servo_factor(motor, procedure, expected):
    busy = {"hours_per_day": 24, "starts_per_hour": 30 if procedure == "daido" else 1000}
    assert factor(procedure, motor=motor, peak_torque=1, **busy) == expected
    part = row(procedure=procedure)
    assert around("torque", part, "peak_torque", 100 / expected, motor=motor) == AT_MOST


LOADS = {"steady": 1.0, "small": 1.25, "medium": 1.75, "large": 2.25, "impact": 2.25}


@pytest.mark.parametrize("procedure", ["miki", "misumi", "gmt", "general"])
@pytest.mark.parametrize(("load", "expected"), LOADS.items())
def test_load_factor_k1_and_b(procedure, load, expected):
    assert factor(procedure, load=load, peak_torque=1) == expected


@pytest.mark.parametrize(
    ("load", "added"), [("steady", 0), ("small", 0), ("medium", 0.5), ("large", 1), ("impact", 1.5)]
)
def test_daido_table_2_adds_to_table_1(load, added):
    assert factor("daido", load=load) == 2 + added
    assert factor("daido", load=load, motor="servo", peak_torque=1) == 1.5 + added
    assert factor("daido", load=load, application="air washing screen") == max(1.5, 1 + added)


@pytest.mark.parametrize("procedure", ["miki", "misumi", "general"])
@pytest.mark.parametrize(("hours", "k2"), [(1, 1), (8, 1), (8.01, 1.12), (16, 1.12), (16.01, 1.25)])
def test_hours_factor_k2(procedure, hours, k2):
    assert factor(procedure, load="steady", hours_per_day=hours) == k2


@pytest.mark.parametrize(
    ("up_to", "c", "then"), [(2, 0.8, 0.9), (4, 0.9, 1), (8, 1, 1.12), (16, 1.12, 1.25)]
)
def test_gmt_hours_factor_c(up_to, c, then):
    duty = {"load": "steady", "torque": 0.5, "peak_torque": 1}
    assert factor("gmt", hours_per_day=up_to, **duty) == c
    assert factor("gmt", hours_per_day=up_to + 0.01, **duty) == then


@pytest.mark.parametrize("procedure", ["gmt", "misumi", "general"])
@pytest.mark.parametrize(
    ("up_to", "d", "then"),
    [(10, 1, 1.1), (30, 1.1, 1.3), (60, 1.3, 1.5), (120, 1.5, 2), (240, 2, 3)],
)
def test_gmt_starts_factor_d(procedure, up_to, d, then):
    assert factor(procedure, load="steady", peak_torque=1, starts_per_hour=up_to) == d
    assert factor(procedure, load="steady", peak_torque=1, starts_per_hour=up_to + 0.5) == then


@pytest.mark.parametrize("procedure", ["gmt", "misumi", "general"])
@pytest.mark.parametrize("application", [None, "ore crusher"])
def test_beyond_360_starts_torque_is_unknown(procedure, application):
    part, fields = row(procedure=procedure), {"load": "steady", "application": application}
    assert around("torque", part, "starts_per_hour", 360, **fields) == "pass pass unknown"


def test_beyond_360_starts_torque_fails_if_it_would_at_the_end_of_the_table():
    # 100 N·m ÷ (1.0 × 1.0 × 3.0)
    busy = {"load": "steady", "starts_per_hour": 361}
    assert around("torque", row(), "torque", 100 / 3, **busy) == "unknown unknown fail"
    assert checked("torque", row(), torque=50, **busy).demand == 150
    assert checked("torque", row(), **busy).missing == "service_factor"
    assert not design(row(procedure="general"), **busy).factor.known


@pytest.mark.parametrize("procedure", ["daido", "miki"])
def test_starts_do_not_count_for_daido_or_miki(procedure):
    assert verdict("torque", row(procedure=procedure), starts_per_hour=1000) == "pass"


def test_misumi_holds_its_factor_to_5():
    # 2.25 × 1.0 × 2.0 = 4.5, and 2.25 × 1.12 × 2.0 = 5.04.
    rough = {"load": "large", "starts_per_hour": 240}
    assert factor("misumi", **rough) == 4.5
    assert factor("misumi", hours_per_day=16, **rough) == 5
    assert factor("general", hours_per_day=16, **rough) == 5.04


@pytest.mark.parametrize(
    ("fields", "a"),
    [
        ({"motor": "induction", "torque": 2}, 6),
        ({"motor": "induction", "torque": 2, "peak_torque": 5}, 5),
        ({"motor": "encoder", "torque": 2}, 2),
        ({"motor": "stepper", "torque": 2}, 2),
        ({"motor": "servo", "torque": 2}, 6),
    ],
)
def test_gmt_factor_a_is_the_peak(fields, a):
    # B × C × D = 1.75 × 1.12 × 1.3 = 2.548
    duty = {"load": "medium", "hours_per_day": 16, "starts_per_hour": 60}
    assert factor("gmt", **duty, **fields) == a * 2.548


@pytest.mark.parametrize("procedure", ["daido", "miki", "misumi", "gmt", "general"])
@pytest.mark.parametrize("motor", ["induction", "servo"])
def test_application_is_a_floor_for_every_maker(procedure, motor):
    # Table 1 gives an ore crusher 3.5, and Table 2 adds 0.5.
    fields = {"motor": motor, "peak_torque": 1, "application": "ore crusher", "load": "medium"}
    assert factor(procedure, **fields) == 4


def test_an_application_that_matches_several_machines_takes_the_largest():
    # Pumps have from 1.5 to 3.0.
    assert factor("daido", application="pump") == 3


def test_a_mild_application_does_not_lower_another_makers_factor():
    assert factor("miki", application="air washing screen") == 1.25


@pytest.mark.parametrize("procedure", ["daido", "miki", "misumi", "gmt", "general"])
def test_service_factor_replaces_every_other(procedure):
    rough = {"application": "ore crusher", "starts_per_hour": 1000, "service_factor": 1.1}
    assert factor(procedure, **rough) == 1.1
    assert factor(None, row(procedure=procedure, servo_factor=3), motor="servo", **rough) == 3.3


def test_procedure_replaces_the_rows_own():
    def servo(part, procedure):
        return figure("design_torque", part, motor="servo", peak_torque=1, procedure=procedure)

    assert figure("design_torque", row(procedure="miki"), procedure="daido") == 2
    assert servo(row(procedure="misumi", servo_factor=3), "miki") == 1.5
    assert servo(row(procedure="miki"), "misumi") == 2
    assert servo(row(procedure="miki", servo_factor=3), "misumi") == 3
    assert design(row(), motor="servo", peak_torque=1, procedure="misumi").torque == 2


@pytest.mark.parametrize(
    ("procedure", "own", "expected"),
    [
        ("general", 3, 3),
        ("general", 1.2, 1.5),
        ("misumi", 1, 1.25),
        ("misumi", 1.3, 1.3),
        ("misumi", 3, 3),
    ],
)
def test_a_rows_servo_factor_is_a_floor(procedure, own, expected):
    part = row(procedure=procedure, servo_factor=own)
    assert factor(None, part, motor="servo", peak_torque=2) == 2 * expected
    assert factor(None, part, motor="induction") == 1.25


def test_a_row_without_a_servo_factor_keeps_gmts_factors_below_1():
    assert factor("gmt", motor="servo", peak_torque=1, load="steady", hours_per_day=2) == 0.8


@pytest.mark.parametrize(("load", "expected"), [("steady", 3), ("medium", 3), ("impact", 3.5)])
def test_an_engine_is_at_least_a_large_load(load, expected):
    assert factor("daido", motor="engine", load=load) == expected


@pytest.mark.parametrize(
    ("part", "fields", "base", "terms"),
    [
        (row(procedure="daido"), {}, (1, "running"), {"no application": 2}),
        (row(procedure="daido"), {"application": "ore crusher"}, (1, "running"), {"ore": 4.5}),
        (
            row(procedure="miki"),
            {"hours_per_day": 16},
            (1, "running"),
            {"small load": 1.25, "16 h": 1.12},
        ),
        (
            row(procedure="gmt"),
            {"starts_per_hour": 200},
            (3, "start"),
            {"small load": 1.25, "8 h": 1, "200 starts": 2},
        ),
        (row(), {"motor": "servo"}, (3, "peak"), {"servo": 1.5}),
        (
            row(procedure="misumi", servo_factor=1.3),
            {"motor": "servo"},
            (3, "peak"),
            {"servo factor": 1.3},
        ),
        (row(), {"service_factor": 2}, (1, "running"), {"service factor": 2}),
    ],
)
def test_the_working_shows_each_factor(part, fields, base, terms):
    found = design(part, **fields)
    assert (found.base, found.base_name) == base
    for term, (cause, value) in zip(found.factor.terms, terms.items(), strict=True):
        assert term.value == value and cause in words(term.cause)


def test_a_factor_that_is_not_the_makers_own_names_its_stand_in():
    assert (
        design(row(procedure="daido"), application="belt conveyor").factor.stand_in
        == "table-1-lost"
    )
    assert design(row(procedure="daido"), application="ore crusher").factor.stand_in == ""
    assert (
        design(
            row(procedure="miki"),
        ).factor.stand_in
        == "miki-k1"
    )
