"""The command replace, on one coupling and on a plant."""

import csv
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

PLANT = Path(__file__).parents[3] / "examples" / "plant.csv"
# Falk rates the 1060T10 at 684 N·m, and its factor for these pumps is 1.0.
LIST = """name,installed,torque,speed,application
good,Falk 1060T10,300,1480,centrifugal pump
=idle,Falk 1060T10,,,
broken,Falk 1060T10,much,1480,
odd,Acme 5,300,1480,
weak,Falk 1060T10,900,1480,centrifugal pump
"""


@pytest.mark.parametrize(
    "name", ["Falk 1060T10", "Omega E10", "Lovejoy L095", "Rotex 42", "Sure-Flex 8S", "HRC 110"]
)
def test_a_name_alone_gets_a_short_answer_and_no_pass(cli, name):
    ran = cli(f"replace {name}")
    assert (ran.code, ran.err) == (3, "") and ran.lines[0].startswith(name)
    assert len(ran.lines) <= 30 and max(map(len, ran.lines)) <= 80 and "pass" not in ran.out


def test_an_undersized_coupling_in_inches(cli):
    """9,000 lbf·in against Falk's 6,050; its 1080T10 is the first that is rated more."""
    duty = "--torque '9000 lbf-in' --speed 1180 --application 'centrifugal pump'"
    ran = cli(f"replace Falk 1060T10 {duty} --driver-shaft 2in --driven-shaft 2in --units inch")
    assert ran.code == 1 and ran.lines[0].startswith("UNDERSIZED  Falk 1060T10")
    assert "It fails on design torque (9,000 lbf·in against 6,05" in ran.prose
    assert "Falk 1080T10 passes too, but is much larger" in ran.prose  # Ø7.5 in against Ø5.82 in
    assert "Order " in ran.prose and "bore 2 in, keyway 1/2 in)" in ran.prose
    assert " mm" not in ran.out and "N·m" not in ran.out


def test_the_json(cli):
    (axis,) = cli("replace Lovejoy L095 --json").json["axes"]
    old = {key: axis["installed"][key] for key in ("name", "model", "pattern", "verdict")}
    assert old == {"name": "Lovejoy L095", "model": None, "pattern": "L jaw", "verdict": None}
    first = axis["replacements"][0]
    keys = ("fit", "model", "maker", "order_code", "verdict", "differences")
    assert [first[key] for key in keys] == ["pattern", "L095", "Rathi", "L095", None, []]
    measured = cli("replace --kinds jaw --diameter 54 --length 64 --json").json
    assert measured["axes"][0]["matches"][0] == "L095"


def test_a_plant_comes_worst_first(cli, write):
    write("plant.csv", LIST)
    ran = cli("replace plant.csv --skip-bad-rows --out plant.xlsx --out order.csv")
    assert ran.code == 1 and "row 4, column C" in ran.err
    assert ran.lines[0] == "5 couplings: 1 undersized, 2 not judged, 1 sound, 1 skipped"
    places = [ran.out.index(f"  {name} ") for name in ("weak", "=idle", "odd", "good")]
    assert places == sorted(places) and "Order Falk 1070T10" in ran.out
    rows = CalamineWorkbook.from_path("plant.xlsx").get_sheet_by_name("Plant").to_python()
    assert [row[:2] for row in rows[1:]] == [
        ["weak", "undersized"],
        ["=idle", "not judged"],
        ["odd", "not judged"],
        ["broken", "skipped"],
        ["good", "sound"],
    ]
    with Path("order.csv").open(encoding="utf-8-sig") as file:
        weak, idle, *_ = csv.DictReader(file)
    assert (weak["order_code"], weak["verdict"]) == ("1070T10", "pass")
    assert (idle["axis"], idle["order_code"]) == ("'=idle", "") and "no duty" in idle["option"]
    assert cli("replace plant.csv").code == 2


def test_the_sheets_order_only_what_the_terminal_does(cli, write):
    """Rexnord rates the E4 at 550 lbf·in. The 1080T10 takes no shaft of 3-3/8 in."""
    write(
        "plant.csv",
        "name,application,power,speed,frame,driven_shaft,installed\n"
        "fan,induced draft fan,125 hp,1185,445T,2-15/16 in,Falk 1080T10\n"
        "blower,lobe blower,50 hp,1770,326T,1-5/8 in,Woods 8S\n"
        "pump,centrifugal pump,10 hp,1760,256T,1-3/8 in,Omega E4\n"
        "mixer,agitator,20 hp,1760,256T,1-3/8 in,Omega E4\n",
    )
    ran = cli("replace plant.csv --units inch --out plant.xlsx")
    book = CalamineWorkbook.from_path("plant.xlsx")
    plant, others = (
        [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for rows in (book.get_sheet_by_name(n).to_python() for n in ("Plant", "Replacements"))
    )
    mixer, blower, fan, pump = plant
    assert [row["Action"] for row in plant] == [
        "order",
        "check first: it may fail",
        "check; no order",
        "keep",
    ]
    assert ran.out.count("Order ") == 1 and mixer["Order code"] in ran.prose
    assert not any(
        row[c] for row in (fan, blower, pump) for c in ("Order code", "Verdict", "Items")
    )
    assert fan["Option"] == "" and "against its pattern's RBW 8S" in blower["Option"]
    assert [row["Axis"] for row in others if row["Action"] == "order"] == ["mixer"]
    assert mixer["Rated torque (lbf·in)"] == 550
    assert cli("replace plant.csv --full").out.count("\nOrder ") == 1


@pytest.mark.parametrize(
    "line",
    [
        "Sure-Flex 9S --power 50hp --frame 326T --driven-shaft 42 --units inch",
        "ROTEX 48 --power 37 --frame 225S --driven-shaft 48",
        "--kinds jaw --diameter 95 --length 126 --power 15 --driver-shaft 42 --driven-shaft 38",
    ],
)
def test_one_coupling_keeps_to_a_screen_and_says_what_it_left_out(cli, line):
    line = f"replace {line} --speed 1775 --application 'centrifugal pump'"
    short, full = cli(line), cli(f"{line} --full")
    assert len(short.lines) <= 33 < len(full.lines) and short.lines[-1].startswith("--full has")


def test_a_part_ordered_whole_is_named_with_its_fit(cli):
    ran = cli("replace Falk 1025G20 --driver-shaft 80 --driven-shaft 80")
    assert "1 × 1025G20, complete (bore 80 mm, keyway 22 mm, interference fit)" in ran.prose


def test_a_list_of_names_alone(cli, write):
    write("stores.csv", "Tag;Existing coupling\nP-1;rotex 42\nP-2;Omega E10\n")
    ran = cli("replace stores.csv --full")
    assert ran.code == 3 and "P-1: rotex 42" in ran.out and "Option  Rexnord E10" in ran.out


def test_the_example_has_each_sort_of_answer(cli):
    ran = cli("replace", str(PLANT))
    assert ran.err == "" and {"Undersized", "Not judged", "Sound"} <= set(ran.lines)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("replace", "installed: is missing"),
        ("replace Rotex 43", "did you mean KTR ROTEX 42"),
        ("replace missing.csv", "missing.csv"),
        ("replace drives.csv", "installed: is on no row"),
        ("replace E10 --installed E20", "repeats the name"),
        ("replace E10 --out part.step", "end the name in .xlsx or .csv"),
    ],
)
def test_refusals(cli, line, says):
    ran = cli(line)
    assert (ran.code, ran.out) == (2, "") and says in ran.err
