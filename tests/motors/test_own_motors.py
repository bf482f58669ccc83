"""Named motors in tables, a user's own lists of motors, and the command `motors`."""

import json
import shlex
from pathlib import Path

import pytest

from shaftmate import Axis, InputError, check, read_machine
from shaftmate.app.cli.main import run
from shaftmate.app.readers.machine import parse_machine
from shaftmate.app.readers.motors import load_motors

OURS = (
    "Model,Rated torque (Nm),Peak torque (Nm),Speed (rpm),Rotor inertia (kg cm2),Shaft (mm)\n"
    "ACM-400,1.27,3.8,3000,0.3,14\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("ours.csv", OURS)


@pytest.fixture
def cli(capsys):
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return name


def axes(text):
    return read_machine(write("axes.csv", text)).axes


@pytest.mark.parametrize("heading", ["motor_model", "Motor model", "Motor", "Model"])
def test_a_table_needs_only_the_names(heading):
    (axis,) = axes(f"{heading},Ball screw,Screw length,Support unit\nSGM7J-04A,1605,500,BK12\n")
    assert (axis.name, axis.motor, axis.peak_torque) == ("SGM7J-04A", "servo", 4.46)
    assert (axis.screw_lead, axis.driven_shaft) == (5, 10)


def test_an_unknown_model_with_its_own_figures_works_beside_known_ones():
    text = "motor_model,torque\nSGM7J-04A,\nHG-KR43,\nQX-1,2\n"
    machine = read_machine(write("axes.csv", text))
    assert [(a.name, a.torque) for a in machine.axes] == [
        ("SGM7J-04A", 1.27),
        ("HG-KR43", 1.3),
        ("QX-1", 2),
    ]
    assert ["QX-1" in warning for warning in machine.warnings] == [True]


def test_an_unknown_model_with_no_figures_is_the_rows_fault():
    with pytest.raises(InputError, match=r"row 3, column A.*did you mean SGM7J-04A"):
        axes("motor_model,driven_shaft\nHG-KR43,10\nSGM7J-4A,10\n")


def test_a_tables_kind_of_motor_does_not_replace_a_named_motors():
    listed = axes("Motor model,Holding torque (Nm)\nSGM7J-04A,1.27\nQX-1,2\n")
    assert [axis.motor for axis in listed] == ["servo", "stepper"]


def test_a_list_of_steppers_takes_the_sizes_that_have_one_shaft():
    listed = axes("Model,Holding torque (Ncm),NEMA size\nS1,45,NEMA 17\nS2,126,NEMA 23\n")
    assert [axis.frame for axis in listed] == ["NEMA 17", None]


def test_a_list_adds_its_motors_to_the_library():
    axis = Axis(motor_model=load_motors("ours.csv")["acm 400"], driven_shaft=10)
    assert axis.named() == {
        "motor": "servo",
        "torque": 1.27,
        "peak_torque": 3.8,
        "speed": 3000,
        "motor_inertia": pytest.approx(3e-5),
        "driver_shaft": 14,
    }
    result = check(axis, part="RADEX-NC 10 DK").axes[0]  # which builds the axis again
    assert result.status == "pass" and "from ACM-400 in ours.csv" in result.assumed[0]
    with pytest.raises(InputError, match="not in the motor library"):
        Axis(motor_model="ACM-400")


def test_a_list_may_complete_a_shipped_motor():
    motors = load_motors(write("shafts.csv", "motor_model,driver_shaft\nHG-KR43,14\n"))
    row = motors["HG-KR43BJ"].row
    assert (row.figures["peak_torque"], row.figures["driver_shaft"]) == (4.5, 14)
    assert "peak_torque" in row.second_hand and "driver_shaft" not in row.second_hand
    assert Axis(motor_model="HG-KR43").driver_shaft is None


def test_a_plant_list_gives_models_and_not_tags():
    text = "Tag,Motor model,kW,RPM,Frame,Pump shaft\nP-1,W22,7.5,1460,132M,30\n"
    motors = load_motors(write("plant.csv", text + "P-2,W22,7.5,1460,132M,28\n"))
    assert "P-1" not in motors and motors.warnings == []
    # 9550 × 7.5 ÷ 1,460 = 49.06 N·m, which an inverter keeps at another speed.
    axis = Axis(motor_model=motors["W22"], speed=2000)
    assert (axis.torque, axis.frame, axis.driven_shaft) == (
        pytest.approx(49.058, 1e-4),
        "132M",
        None,
    )


def test_rows_of_one_model_that_differ_are_told_apart():
    motors = load_motors(write("twice.csv", OURS + "ACM-400,1.27,4.5,3000,0.3,14\n"))
    assert motors["ACM-400 (version 2)"].row.figures["peak_torque"] == 4.5
    with pytest.raises(InputError, match=r"did you mean ACM-400 \(version 1\) or"):
        motors["ACM-400"]


def test_a_doubt_about_a_row_follows_its_motor():
    text = "Model,torque,Overload torque at 400 V (Nm) tested\nA-1,1,50\n"
    assert "holds 50" in Axis(motor_model=load_motors(write("odd.csv", text))["A-1"]).unread


def test_a_bad_row_is_left_out_and_a_list_with_no_names_is_refused():
    motors = load_motors(write("bad.csv", OURS + "ACM-750,x,7.2,3000,1.2,19\n"))
    assert "ACM-750" not in motors and "row 3" in motors.warnings[-1]
    with pytest.raises(InputError, match=r"bare\.csv: has no motors with names"):
        load_motors(write("bare.csv", "torque,speed\n1,3000\n"))


def test_a_machine_file_names_its_lists_from_its_own_folder():
    write("cell/drives.csv", OURS)
    text = 'motors = ["drives.csv"]\n[[axis]]\nmotor_model = "ACM-400"\n'
    assert read_machine(write("cell/machine.toml", text)).axes[0].peak_torque == 3.8
    with pytest.raises(InputError, match="not opened from here"):
        parse_machine(text.encode(), "upload.toml")
    with pytest.raises(InputError, match="must name files"):
        read_machine(write("bad.toml", "motors = 3\ntorque = 1\n"))


def test_read_machine_takes_a_library():
    path = write("axes.csv", "name,motor_model\nx,ACM-400\n")
    assert read_machine(path, motors=load_motors("ours.csv")).axes[0].driver_shaft == 14


def test_the_flag_adds_motors_and_guards_their_file(cli):
    line = "select --motors ours.csv --motor-model ACM-400 --screw-support BK12"
    code, out, _ = cli(line)
    assert code == 0 and "speed, inertia and shaft from ours.csv" in " ".join(out.split())
    code, _, err = cli(f"{line} --out ours.csv")
    assert code == 2 and "is an input of this run" in err


def test_the_command_lists_by_words_and_shows_one(cli):
    _, out, _ = cli("motors yaskawa sgm7j")
    assert "SGM7J-04A 1.27 N·m 4.46 N·m 6,000 rpm 14 mm*" in " ".join(out.split())
    assert "7 motors. * is second-hand." in out
    _, out, _ = cli("motors 1FK7042-2AF71-1RG0")
    assert out.startswith("1FK7042-2AF7  Siemens") and "the rated one is 2.6 N·m" in out
    assert "is geared" in cli("motors SGM7J-04AFAH121")[1]
    listed = json.loads(cli("motors --motors ours.csv --json")[1])["motors"]
    assert (len(listed), listed[-1]["figures"]["peak_torque"]) == (308, 3.8)
    code, _, err = cli("motors SGM7J-4A")
    assert code == 2 and "did you mean SGM7J-04A" in err


def test_the_readmes_gantry_is_named_and_prints_an_optimal_build_in_45_lines(cli):
    gantry = Path(__file__).parents[2] / "examples" / "gantry.toml"
    assert not any("peak_torque" in axis.stated() for axis in read_machine(gantry).axes)
    code, out, err = cli(f"optimize '{gantry}'")
    assert (code, out.split()[0], err) == (0, "OPTIMAL", "")
    assert len(out.splitlines()) <= 45
