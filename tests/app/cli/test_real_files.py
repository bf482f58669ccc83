"""Small lists with the quirks of real ones, run unchanged. Running torque is 9,550 × kW ÷ rpm."""

import shlex
from pathlib import Path

import pytest
from pytest import approx

REAL = Path(__file__).parents[1] / "readers" / "real"
PUMP = "--no-builtin --power 11 --speed 1460 --driver-shaft 42 --driven-shaft 40"


@pytest.fixture
def run(cli):
    return lambda name, flags="", command="select": cli(
        f"{command} {shlex.quote(str(REAL / name))} {flags} --json"
    )


def leaders(ran):
    return [(axis["candidates"] or axis["unverified"])[0] for axis in ran.json["axes"]]


def figures(ran, name):
    return [part[name] for part in leaders(ran)]


def inputs(ran, field):
    return [axis["inputs"].get(field) for axis in ran.json["axes"]]


def assumed(ran):
    return ["; ".join(axis["assumed"]) for axis in ran.json["axes"]]


@pytest.mark.parametrize(
    ("name", "torques"),
    [
        ("everyday-machines.csv", [120.6, 36.2, 49.2, 97.1, 108.3]),
        ("frames.csv", [2.56, 10.09, 24.7, 290.8, 578.8, 352.8]),
        ("two-row-heading.xlsx", [35.85, 142.9, 26.53]),
        ("motor-words.csv", [0.637, 1.275, 0.883, 1.275, 1.177]),  # kgf·cm × 0.0980665
        ("portuguese.csv", [50.06, 179.6, 8.33]),
    ],
)
def test_running_torques(run, name, torques):
    assert figures(run(name), "running_torque") == approx(torques, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("peak-heading.csv", [14.4, 31.5, 70.5, 138]),  # 1.5 × the peak
        ("holding-torque.tsv", [0.57, 0.705, 1.86, 3.15]),  # 1.5 × the holding torque
        ("near-miss-headings.csv", [0.66, 1.95, 6.75]),
        ("open-document.ods", [5.85, 10.8, 2.85]),
        ("one-bad-row.csv", [81, 31.5, 11.25]),
        ("motor-words.csv", [0.796, 1.594, 1.103, 5.74, 1.765]),
    ],
)
def test_design_torques_are_at_least(run, name, least):
    found = zip(figures(run(name), "design_torque"), least, strict=True)
    assert [(torque, floor) for torque, floor in found if torque < floor * 0.999] == []


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("nameplates.csv", [80.9, 201.2, 40.8, 1056]),  # Table 1: 2, 2, 2 and 3.5
        ("two-row-heading.xlsx", [71.7, 285.8, 39.8]),  # 2, 2 and 1.5
        ("everyday-machines.csv", [241.2, 54.3, 98.4, 291.3, 216.6]),  # 2, 1.5, 2, 3 and 2
    ],
)
def test_the_driven_machines_count_by_daidos_list_on_daidos_parts(run, name, least):
    found = zip(figures(run(name, "--makers Daido"), "design_torque"), least, strict=True)
    assert [(torque, floor) for torque, floor in found if torque < floor * 0.999] == []


@pytest.mark.parametrize(
    ("name", "field", "values"),
    [
        ("peak-heading.csv", "peak_torque", [9.6, 21, 47, 92]),
        ("holding-torque.tsv", "motor", ["stepper"] * 4),
        ("nameplates.csv", "service_factor", [None] * 4),
        ("two-row-heading.xlsx", "driver_shaft", [42, 48, 28]),
        ("two-row-heading.xlsx", "driven_shaft", [32, 42, 30]),
        ("motor-words.csv", "motor", ["brushless", "brushless", "dc", "servo", "stepper"]),
        ("start-rates.csv", "starts_per_hour", [15, 50, 2]),
        ("start-rates.csv", "hours_per_day", [16, 8, 24]),
        ("near-miss-headings.csv", "driver_shaft", [5, 6.35, 14]),
        ("near-miss-headings.csv", "driven_shaft", [None] * 3),
    ],
)
def test_inputs(run, name, field, values):
    assert inputs(run(name), field) == values


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("holding-torque.tsv", ["motor = stepper", "Holding Torque", "Step Angle"]),
        ("nameplates.csv", ["Service Factor", "the motor's overload rating"]),
        ("motor-words.csv", ['"bldc" as brushless', '"Brushed motor" as dc', '"AC servo" as']),
        ("near-miss-headings.csv", ['"Maker" and "Series" (each describes the motor)', "NEMA"]),
        (
            "one-bad-row.csv",
            ['row 3, column D, axis knee: peak_torque = "~70-80"', "row 5, column C"],
        ),
    ],
)
def test_what_is_said(run, name, words):
    said = run(name).err
    assert [word for word in words if word not in said] == []


@pytest.mark.parametrize(
    ("name", "shafts"),
    [("frames.csv", [14, 24, 38, 60, 75, 65]), ("portuguese.csv", [38, 55, 24])],
)
def test_frames_give_the_shafts_of_iec_60072(run, name, shafts):
    for shaft, text in zip(shafts, assumed(run(name)), strict=True):
        assert f"driver_shaft = {shaft} mm" in text


def test_steppers_get_no_backlash(run):
    assert all("zero_backlash = true" in text for text in assumed(run("holding-torque.tsv")))


def test_the_flag_for_a_service_factor_keeps_its_meaning_beside_a_nameplates(run):
    ran = run("nameplates.csv", "--service-factor 4")
    assert figures(ran, "design_torque")[3] == approx(4 * 301.8, rel=1e-3)


def test_everyday_machines_name_their_entries(run):
    ran = run("everyday-machines.csv", "--procedure daido")
    entries = [(2, "pump, cent"), (2, "fan"), (2, "conveyor, bucket")]
    entries += [(3, "compressor, recip"), (2, "winch")]
    for (factor, entry), working in zip(entries, figures(ran, "working"), strict=True):
        assert f"{factor} in Daido's list for \"{entry}" in working


def test_a_bad_row_stops_only_itself(run):
    ran = run("one-bad-row.csv")
    assert (ran.code, inputs(ran, "name")) == (2, ["hip", "ankle", "neck"])
    assert [row["row"] for row in ran.json["skipped"]] == [3, 5]
    assert run("one-bad-row.csv", command="optimize")[:2] == (2, "")
    assert run("one-bad-row.csv", "--skip-bad-rows", "optimize").code == 3


def test_a_refusal_names_the_unread_columns_and_a_flag_that_works(run):
    ran, flag = run("unread-columns.csv"), '--column "Rating=power (kW)"'
    columns = ran.err.splitlines()[-1]
    assert ran.code == 2
    assert '"Rating" and "Supply"' in columns
    assert flag in columns
    assert inputs(run("unread-columns.csv", flag), "power") == [7.5, 3, 15]


def test_poles_give_the_synchronous_speed_and_slip_adds_to_the_torque(run):
    ran = run("poles.csv")
    synchronous = [17.5, 70.0, 71.6, 79.6]
    assert figures(ran, "running_torque") == approx([t / 0.95 for t in synchronous], rel=1e-3)
    speeds = [next(c for c in part["checks"] if c["rule"] == "speed") for part in leaders(ran)]
    assert [check["demand"] for check in speeds] == [3000, 1500, 1000, 1800]
    assert "speed = 3,000 rpm (synchronous)" in assumed(ran)[0]


def test_encoders_need_no_torque(run):
    ran = run("encoders.csv")
    assert (ran.code, len(ran.json["axes"])) == (0, 3)
    assert all("no torque" in text for text in assumed(ran))


def test_start_rates_and_hours_count(run):
    ran = run("start-rates.csv", "--procedure general")
    assert figures(ran, "design_torque") == approx([30.85, 58.86, 112.0], rel=1e-3)


def test_cells_that_an_open_document_stores_once_are_each_read(run):
    x, _, z = (axis["inputs"] for axis in run("open-document.ods").json["axes"])
    assert (x["driver_shaft"], x["driven_shaft"]) == (14, 14)
    assert (z.get("driver_shaft"), z.get("driven_shaft"), z["speed"]) == (None, None, 3000)


def test_a_catalog_in_an_old_workbook(run):
    # PB 110 is rated at 210 N·m, and a direct start is taken as 3 × 71.95.
    soft = run("catalog-old-workbook.xls", f"{PUMP} --peak-torque 140", "select --catalog")
    direct = run("catalog-old-workbook.xls", PUMP, "select --catalog")
    assert figures(soft, "model") + figures(direct, "model") == ["PB 110", "PB 140"]
    assert figures(direct, "design_torque") == approx([89.9], rel=1e-3)
