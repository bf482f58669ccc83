"""What the short forms must still say: --brief, a part with no stock, and a bare length."""

import pytest

A4 = "--service-factor 1 --series A4"
STOCK = "model,rated_torque,inertia,stock\nLight,50,0.001,0\nHeavy,50,0.002,3\n"


@pytest.fixture
def drives(write):
    # A4-30 is rated at 775 N·m, and no A4 at a million.
    write("two.csv", "name,torque\nfan,700\nmill,1000000\n")
    return f"select two.csv {A4}"


def test_brief_gives_one_line_an_axis(cli, drives):
    ran = cli(drives, "--brief")
    assert (ran.code, [" ".join(line.split()) for line in ran.lines[:4]]) == (
        1,
        [
            "fan pass A4 30 NN torque 9%",  # 1 − 700 ÷ 775
            "mill FAIL nothing fits: torque",
            "",
            "2 axes: 1 pass, 1 fail",
        ],
    )


def test_brief_json_has_the_leading_candidate_without_its_checks(cli, drives):
    ran, whole = cli(drives, "--brief", "--json"), cli(drives, "--json").json
    assert ran.code == 1 and ran.json | {"axes": []} == whole | {"axes": []}
    for axis, full in zip(ran.json["axes"], whole["axes"], strict=True):
        part = (full["candidates"] or full["rejected"])[0]
        del part["checks"]
        assert axis == {key: full[key] for key in ("name", "status", "warnings")} | {
            "candidate": part
        }


@pytest.mark.parametrize("flags", ["--brief", "--brief --json"])
def test_brief_beside_a_file_and_a_baseline_warns_once(cli, write, tmp_path, flags):
    select = f"select --torque 5 --power 7.5 --speed 1500 {A4}"
    write("saved.json", cli(select, "--json").out)
    ran = cli(f"{select} {flags} --out bill.csv --baseline saved.json")
    assert (ran.code, ran.err.count("warning:")) == (0, 1)
    assert "Baseline: nothing is worse" in ran.out + ran.err
    assert "A4 10 NN" in (tmp_path / "bill.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("flag", ["--full", "--all"])
def test_brief_is_refused_beside_more_detail(cli, flag):
    message = "error: --brief: cannot stand beside --full or --all; keep one of them\n"
    assert cli("select --torque 5 --brief", flag) == (2, "", message)


def test_a_result_where_nothing_suitable_fits_equals_its_own_baseline(cli, write):
    rows = "model,rated_torque,length\nHuge,5000,\nLong,10,90\n"
    write("rows.csv", rows)
    select = "select --torque 1 --max-length 50 --catalog rows.csv --no-builtin"
    saved = cli(select, "--json")
    write("saved.json", saved.out)
    assert saved.json["axes"][0]["nothing_suitable"]
    assert cli(select, "--baseline", "saved.json").lines[-1] == "Baseline: nothing is worse"


@pytest.mark.parametrize("command", ["select", "check --part Light"])
@pytest.mark.parametrize("count", [1, 2, 13])
def test_a_part_with_no_stock_does_not_lead_in_silence(cli, write, command, count):
    write("stock.csv", STOCK)
    write("list.csv", "name,torque\n" + "".join(f"a{n},5\n" for n in range(count)))
    prose = cli(f"{command} list.csv --catalog stock.csv --no-builtin").prose
    assert prose.count("None is in stock") == count
    if command == "select" and count < 13:
        assert prose.count("Instead Heavy passes, and is in stock.") == count


def test_too_little_stock_is_said_too(cli, write):
    write("stock.csv", STOCK.replace(",0\n", ",2\n"))
    select = "select --torque 5 --quantity 3 --catalog stock.csv --no-builtin"
    assert (
        "Only 2 in stock" in cli(select).prose and "Only 2 in stock" in cli(select, "--brief").out
    )


@pytest.mark.parametrize("command", ["select", "check --part A4-35", "optimize"])
def test_a_bare_length_beside_inch_units_gets_both_readings(cli, command):
    ran = cli(f"{command} --torque 5 {A4} --parallel 0.030 --units inch --json")
    assert ran.json["axes"][0]["inputs"]["parallel"] == 0.03
    assert ran.err == (
        "warning: --parallel 0.030 is read as 0.03 mm, even with --units inch."
        ' If you meant 0.030 in, which is 0.762 mm, write "0.030 in"\n'
    )


@pytest.mark.parametrize(
    "flags",
    [
        "--parallel 0.030",
        "--parallel 0.030in --units inch",
        "--parallel 0.03mm --units inch",
        "--parallel 0 --angular 0.1 --units inch",
    ],
)
def test_a_length_with_one_reading_gets_no_warning(cli, flags):
    assert cli(f"select --torque 5 {A4} {flags}").err == ""
