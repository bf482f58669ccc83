"""What leads on engines and shock loads, and what a check of a misaligned part advises."""

import pytest

from shaftmate import Axis, check, select

ENGINE = {"motor": "engine", "cylinders": 4, "power": 60, "speed": 1500, "application": "generator"}
CRUSHER = {"power": 160, "speed": 985, "application": "jaw crusher"}


@pytest.mark.parametrize(("fields", "running"), [(ENGINE, 382), (CRUSHER, 1551)])
def test_the_mildest_method_does_not_lead_on_a_hard_drive(fields, running):
    part = select(Axis(**fields)).axes[0].candidate
    assert part.suited
    assert part.rated_torque >= 2.5 * running


def test_a_named_maker_is_sized_by_its_own_method_alone():
    # Rathi: 1,551 × 3 = 4,654 N·m against the maximum of RRJ-90 Red, 7,200. It is rated 3,600.
    named = select(Axis(**CRUSHER, makers="Rathi"), all=True).axes[0].candidates
    unnamed = select(Axis(**CRUSHER), all=True).axes[0].candidates
    suited = [
        next(c.suited for c in found if c.model == "RRJ-90 Red") for found in (named, unnamed)
    ]
    assert suited == [True, False]


GRID = {"part": "1090T10", "power": "200 hp", "speed": 1785, "application": "centrifugal pump"}
GROWTH = {"driver_growth": "5 mils", "driven_growth": "14 mils"}


def test_a_part_that_is_only_misaligned_is_realigned_before_it_is_replaced():
    fields = GRID | GROWTH | {"vertical_offset": "3 mils", "horizontal_offset": "-2 mils"}
    result = check(Axis(**fields)).axes[0]
    first, *_, last = result.explanation.fixes
    assert (first.field, first.model, last.field) == ("vertical_offset", "1090T10", "part")
    assert check(Axis(**fields | {first.field: first.typed})).axes[0].status == "pass"
    # The pump rises 9 mils more than the motor, so the motor is set that much high.
    assert result.candidate.alignment.cold_target == pytest.approx(9 * 0.0254)


def test_a_part_that_the_user_names_is_not_faulted_for_needing_grease():
    assert check(Axis(**GRID)).axes[0].candidate.suited


@pytest.mark.parametrize(
    ("torque", "speed", "suited"), [(1000, 300, True), (999, 300, False), (1000, 301, False)]
)
def test_grease_suits_a_slow_and_heavy_drive(torque, speed, suited):
    kinds = select(Axis(torque=torque, speed=speed, application="agitator")).axes[0].by_kind
    assert next(one for one in kinds if one.kind == "grid").suited == suited


@pytest.mark.parametrize(("speed", "asked"), [(1800, False), (1801, True)])
def test_balancing_is_asked_for_beside_the_verdict(speed, asked):
    """Daido's standard grade holds to 1,800 rpm."""
    part = check(Axis(part="A4-20", torque=50, speed=speed)).axes[0].candidate
    assert any(one.urgent and "balancing" in one.text for one in part.remarks) == asked


def test_a_disc_does_not_lead_behind_a_slow_gearbox_and_vertical_shafts_are_named():
    axis = Axis(power=22, speed=56, application="mixer", driver_shaft=90, orientation="vertical")
    part = select(axis).axes[0].candidate
    assert part.kind != "disc"
    assert any(one.urgent and "shafts are vertical" in one.text for one in part.remarks)


@pytest.mark.parametrize(
    ("part", "machine", "factor"),
    [
        ("TY120BB", "reciprocating compressor", 1.75),  # Renold's for a single cylinder
        ("1070T10", "cement crusher", 2.5),  # Falk's for crushers, and not its 2 for kilns
        ("Omega E20", "boiler feed pump", 2),  # Omega lists none, so the largest of the others
    ],
)
def test_a_machine_is_not_read_as_a_milder_one(part, machine, factor):
    found = check(Axis(part=part, torque=100, speed=1000, application=machine)).axes[0].candidate
    assert found.factors[0].value == factor
