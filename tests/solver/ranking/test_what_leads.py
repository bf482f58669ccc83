"""On the shipped catalog, the leading part is of a sort that an engineer would order."""

from pathlib import Path

import pytest

from shaftmate import Axis, InputError, load_catalog, optimize, read_machine, select
from shaftmate.catalog.trade.applications import find_applications

EXAMPLES = Path(__file__).parents[3] / "examples"


def leader(**fields):
    return select(Axis(**fields)).axes[0].candidates[0]


def shafts(driver, driven):
    return {"driver_shaft": driver, "driven_shaft": driven}


@pytest.mark.parametrize(
    "fields",
    [
        {"power": 11, "speed": 1470, "application": "centrifugal pump"} | shafts(42, 32),
        {"power": 0.75, "speed": 1410, "application": "centrifugal pump"} | shafts(19, 19),
        {"power": 22, "speed": 1470, "application": "fan"} | shafts(48, 50),
        {"power": 160, "speed": 2975, "application": "screw compressor"} | shafts(65, 60),
    ],
)
def test_a_motor_gets_a_keyed_dry_coupling(fields):
    part = leader(**fields)
    assert part.kind in ("jaw", "pin_bush", "disc")
    assert "key_stress" in {check.rule for check in part.checks}


def test_an_engine_gets_one_that_damps():
    part = leader(motor="engine", power="13 hp", speed=3600, **shafts("1 in", "3/4 in"))
    assert part.kind in ("jaw", "tyre")


def test_small_drives_get_a_few_grams():
    assert leader(motor="servo", power=0.1, speed=3000, kinds="disc", **shafts(8, 8)).mass < 0.04
    for shaft in (6, 10):
        part = leader(motor="encoder", **shafts(shaft, shaft))
        assert part.kind != "oldham" and part.inertia < 1e-6


def test_the_stiffest_gantry_is_in_proportion_to_its_motors():
    machine = read_machine(EXAMPLES / "gantry.toml")
    build = optimize(machine, objective="stiffness")
    for axis, result in zip(machine.axes, build.axes, strict=True):
        assert result.candidate.inertia <= axis.motor_inertia


def test_a_greased_coupling_suits_when_it_is_asked_for():
    fields = {"power": 22, "speed": 1470} | shafts(48, 50)
    gears = select(Axis(**fields), all=True).axes[0].candidates
    assert {part.suited for part in gears if part.kind == "gear"} == {False}
    assert leader(kinds="gear", **fields).suited


def test_the_packaging_line_has_a_sort_for_each_drive():
    build = optimize(read_machine(EXAMPLES / "packaging_line.toml"))
    rows = load_catalog()
    classes = ("motion", "motion", "instrument", "power", "power")
    assert build.status == "optimal"
    for axis, name in zip(build.axes, classes, strict=True):
        assert name in rows[axis.candidate.model].sold_for


@pytest.mark.parametrize(
    ("name", "entry"),
    [
        ("hydraulic pump", "pump, reciprocating, single-action, 3 or more cylinders"),
        ("screw compressor", "fan and blower, lobe"),
        ("hoist", "winch"),
        ("shredder", "hammer mill"),
        ("extruder", "extrusion press, for metal"),  # the heavier of two
        ("auger", "conveyor, screw"),
        ("wood chipper", "hammer mill"),
        ("propeller", "dredge, pump"),
        ("log splitter", "pump, rotary (gear, lobe, vane)"),
        ("raw sewage pump", "water supply & sewage disposal equipment, pump"),
        ("ball screw", "metal-working machine, machine tool, auxiliary drive"),
    ],
)
def test_an_everyday_name_says_which_entry_it_was_taken_as(name, entry):
    assert find_applications(name)[0].name == entry
    assumed = select(Axis(torque=50, application=name)).axes[0].assumed
    assert any(entry in text and "our reading" in text for text in assumed)


def test_an_unknown_machine_is_refused_with_the_cure():
    with pytest.raises(InputError, match="give load or service_factor"):
        Axis(torque=50, application="flux capacitor")
