from pathlib import Path

import pytest

from shaftmate import Axis, Limits


def inputs(ran):
    return ran.json["axes"][0]["inputs"]


@pytest.mark.parametrize(
    ("flags", "field", "value"),
    [
        ("--driver-shaft '5/8 in'", "driver_shaft", 15.875),
        ("--temperature -30", "temperature", -30),
        ("--zero-backlash", "zero_backlash", True),
        ("--no-zero-backlash", "zero_backlash", False),
        ("--zero-backlash false", "zero_backlash", False),
        ("--zero-backlash=no", "zero_backlash", False),
        ("--zero-backlash true", "zero_backlash", True),
        ("--series A4,AX --series SRG", "series", ["A4", "AX", "SRG"]),
    ],
)
def test_axis_flags(cli, flags, field, value):
    assert inputs(cli(f"select {flags} --torque 5 --json --top 1"))[field] == value


def test_a_switch_does_not_swallow_the_file_and_flags_beat_the_file(cli):
    given = inputs(cli("select --zero-backlash pump.toml --power 55 --json"))
    assert (given["zero_backlash"], given["power"], given["speed"]) == (True, 55, 1480)


def test_every_field_has_a_flag(cli):
    words = cli("optimize --help").out.split()
    flags = [f"--{name.replace('_', '-')}" for name in Axis.model_fields | Limits.model_fields]
    assert [flag for flag in flags if flag not in words] == []


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("select", "torque: is missing; give torque, peak_torque, or power with speed"),
        ("select --torqe 5", "--torqe: is not a flag of this command; did you mean --torque?"),
        ("select --gap 5", "--gap: is not a flag of this command; did you mean --shaft-gap?"),
        ("select --xyzzy", "--xyzzy: is not a flag of this command; --help lists them"),
        ("selct", "No such command 'selct'. Did you mean 'select', 'inspect'?"),
        ("select --torque -5", 'torque = "-5": must be above 0 N·m'),
        ("select --zero-backlash=maybe", 'zero_backlash = "maybe": must be true or false'),
        ("select --torque 5 --top 0", 'top = "0": must be a whole number from 1 to 1,000,000'),
        ("select no.toml", "no.toml: cannot be read (No such file or directory); check the path"),
        ("optimize gantry.toml --max-models 0", 'max_models = "0": must be at least 1'),
        (
            "select - --catalog -",
            "standard input can be read only once; give the other file by name",
        ),
        (
            "select --torque '\x1b[2J'",
            r'torque = "\x1b[2J": is not a number; write digits, then a unit if you like',
        ),
    ],
)
def test_bad_input_is_exit_2_with_its_cause(cli, line, message):
    assert cli(line) == (2, "", f"error: {message}\n")


def test_every_problem_is_listed_up_to_fifty(cli, write):
    write("bad.toml", "[[axis]]\ntorque = -1\n" * 60)
    errors = cli("select bad.toml").err.splitlines()
    assert errors[49] == 'error: bad.toml, axis axis-50: torque = "-1": must be above 0 N·m'
    assert errors[50:] == ["and 10 more, of 60 errors in all"]


def test_catalog_flag_adds_to_the_files_catalogs(cli, write):
    write("m.toml", 'catalogs = ["a.csv"]\ntorque = 5\n')
    write("a.csv", "model,rated_torque\nFromFile,50\n")
    write("b.csv", "model,rated_torque\nFromFlag,60\n")
    axis = cli("select m.toml --catalog b.csv --no-builtin --json").json["axes"][0]
    assert {part["model"] for part in axis["candidates"]} == {"FromFile", "FromFlag"}


def test_out_writes_beside_the_usual_output(cli):
    ran = cli("select pump.toml --out sheet.html --out bill.csv")
    assert ran == (0, cli("select pump.toml").out, "wrote sheet.html\nwrote bill.csv\n")
    for name in ("sheet.html", "bill.csv"):
        assert "AB 35 NN 65K / 55K 140" in Path(name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "line", ["select ./drives.csv", "select pump.toml --catalog drives.csv", "optimize m.toml"]
)
def test_out_never_overwrites_an_input(cli, write, line):
    write("m.toml", 'catalogs = ["drives.csv"]\ntorque = 5\n')
    before = Path("drives.csv").read_bytes()
    message = 'error: --out = "drives.csv": is an input of this run; choose another name\n'
    assert cli(f"{line} --out drives.csv") == (2, "", message)
    assert Path("drives.csv").read_bytes() == before


RULE = """
from shaftmate import Limit, rule
print("loading")

@rule("Half the torque", unit="N·m")
def half(axis, part):
    return {}
"""


def test_house_rules_decide_and_show(cli, write):
    write("house.py", RULE.format("Limit(part.design_torque, part.torque_capacity / 2)"))
    # Td is 967.9 N·m and size 35 is rated at 1,270.
    check = "check pump.toml --part AB-35 --rules house.py --rules ./house.py"
    assert "Fails Half the torque: 968 N·m against 635 N·m" in cli(check).prose
    ran = cli(check, "--full")
    assert (ran.code, ran.err) == (1, "loading\n")
    assert "Half the torque FAIL 967.9 N·m 635 N·m -53%" in ran.prose
    assert cli("rules --rules house.py --json").json["rules"][-1]["id"] == "half"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            "x = 1",
            "house.py: defines no rule; declare one with @shaftmate.rule(...)"
            " or @shaftmate.machine_limit(...)",
        ),
        ("\n1 / 0", "house.py, line 2: cannot be loaded (ZeroDivisionError: division by zero)"),
        (
            RULE.format("nothing"),
            "house.py, line 7: rule half cannot be checked"
            " (NameError: name 'nothing' is not defined)",
        ),
        (
            RULE.format("part.mass < 3"),
            "house.py: rule half cannot be checked"
            " (TypeError: it must return a Limit or a Holds, or several)",
        ),
    ],
)
def test_a_broken_house_rule_is_bad_input(cli, write, source, message):
    write("house.py", source)
    ran = cli("select --torque 5 --rules house.py --json")
    assert (ran.code, ran.out, ran.err.splitlines()[-1]) == (2, "", f"error: {message}")
