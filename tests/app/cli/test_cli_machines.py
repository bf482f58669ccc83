from dataclasses import replace

import pytest

import shaftmate
from shaftmate.app.reports.terminal.machine import build_lines

RIGID = "--motor servo --peak-torque 100 --driver-shaft 22 --driven-shaft 24 --series SRG"


def test_check_shows_every_rule_and_the_installation(cli):
    ran = cli("check cooling_tower.toml --part 'a5 30' --full")
    assert (ran.code, ran.lines[1]) == (1, "FAIL   A5 30 NN 55K / 48K 2500")
    # 1 − 477.5 ÷ 775 = 38.4%, and 1 − 2500 ÷ 2430 = −2.9%.
    assert "Design torque pass 477.5 N·m 775 N·m 38%" in ran.prose
    assert "Floating shaft span FAIL 2,500 mm 2,430 mm -3%" in ran.prose
    assert "Driver key 16 × 10 mm" in ran.prose
    checks = cli("check cooling_tower.toml --part A5-30 --json").json["axes"][0]["candidate"]
    assert [
        c["title"] for c in checks["checks"] if c["title"].lower() not in ran.prose.lower()
    ] == []


def test_the_tower_needs_a_floating_shaft(cli):
    ran = cli("select cooling_tower.toml --series A5 --full")
    assert ran.lines[1] == "A5 35 NN 55K / 48K 2500   PASS"
    assert "stiffness 108,400 N·m/rad" in ran.prose


def test_check_as_a_gate(cli):
    ran = cli("check gantry_built.toml")
    assert (ran.code, ran.lines[-1]) == (0, "PASS   4 axes: 4 pass; every limit is met")
    ran = cli("check gantry_built.toml --max-models 1 --waive speed")
    assert "Distinct models FAIL 2 1 -100%" in ran.prose
    assert (ran.code, ran.lines[-1]) == (
        1,
        "FAIL   4 axes: 4 pass; limits not met: max_models; rules WAIVED on 4 axes",
    )


def test_an_unverified_limit_keeps_the_gate_shut(cli):
    # MISUMI's example gives no mass for this part.
    ran = cli("check --motor servo --peak-torque 2 --part GCPW39 --max-total-mass 3")
    assert (ran.code, ran.lines[-1]) == (
        3,
        "UNVERIFIED   1 axis: 1 pass; limits unverified: max_total_mass",
    )


def test_each_same_model_flag_is_a_group(cli):
    ran = cli("check gantry_built.toml --same-model x,z --same-model x,y1 --json")
    assert [(c["rule"], c["detail"], c["verdict"]) for c in ran.json["limits"]] == [
        ("max_models", "", "pass"),
        ("same_model", "y1, y2", "pass"),  # the file's own
        ("same_model", "x, z", "pass"),
        ("same_model", "x, y1", "fail"),
    ]


def test_optimize_gives_the_bill_and_what_the_limits_cost(cli):
    ran = cli("optimize gantry.toml --pareto --enumerate 1")
    assert (ran.code, ran.lines[0]) == (
        0,
        "OPTIMAL   gantry router: proven the best build by inertia",
    )
    assert "2 TOOLFLEX 20 S 2.5 - Ø15 2.5 - Ø19 KTR y1, y2" in ran.prose
    # TOOLFLEX 20 S has 3, RADEX-NC 10 DK 1.6 and SFC-025DA2 0.526 × 10⁻⁵ kg·m². Alone, z takes
    # the last: 2 × 3 + 2 × 1.6 = 9.2 against 2 × 3 + 1.6 + 0.526 = 8.126.
    assert "Inertia 9.2e-5 kg·m² 8.126e-5 kg·m² +13.2%" in ran.prose
    assert "3 8.126e-5 kg·m² RADEX-NC 10 DK (x), TOOLFLEX 20 S (y1, y2), SFC-025DA2" in ran.prose
    assert "Next best builds" in ran.lines


def test_an_infeasible_machine_is_explained_with_its_waivers(cli):
    ran = cli("optimize gantry.toml --max-models 1 --waive speed")
    assert ran.code == 1
    assert ran.prose.startswith("INFEASIBLE gantry router: no build meets every requirement")
    assert "With max_models 2" in ran.prose
    assert "WAIVED - x: speed" in ran.prose


def test_one_row_with_a_slip_leaves_the_others_their_parts(cli, write, tmp_path):
    write("list.csv", "name,power,speed,driver_shaft\nfan,4,1450,28\npump,1500,1450,42\n")
    ran = cli("optimize list.csv --out bill.csv")
    assert ran.code == 1
    assert ran.prose.startswith("INFEASIBLE no build meets every requirement; no part for pump")
    assert "INCOMPLETE: parts for 1 of 2 axes fan pass" in ran.prose
    bill = (tmp_path / "bill.csv").read_text(encoding="utf-8").splitlines()
    assert [line.partition(",")[0] for line in bill[1:3]] == ["pass", "fail: do not order"]
    assert "This is not the whole machine: 1 of 2 axes got no part." in bill[-1]


def test_a_build_of_unverified_parts_says_so_first(cli):
    assert cli(f"optimize {RIGID}").code == 3
    ran = cli(f"optimize {RIGID} --allow-unverified")
    assert ran.code == 3
    assert ran.lines[0].startswith("UNVERIFIED, optimal")
    assert "Miki Pulley UNVERIFIED axis-1" in ran.prose


def test_a_flag_replaces_a_search_setting_of_the_file(cli, write):
    write("m.toml", "[search]\nenumerate = 2\n[[axis]]\ntorque = 5\n")
    assert len(cli("optimize m.toml --json").json["alternatives"]) == 2
    assert cli("optimize m.toml --json --enumerate 0").json["alternatives"] == []


def test_the_bill_shows_waivers(cli):
    assert "Daido WAIVED cooling-water pump" in cli("optimize pump.toml --waive speed").prose


@pytest.mark.parametrize(
    ("changes", "ending"),
    [
        (
            {"status": "feasible", "gap": 0.01231},
            "FEASIBLE   a valid build, within 1.24% of the best possible by inertia (out of time)",
        ),
        (
            {"status": "feasible", "gap": None, "interrupted": True},
            "FEASIBLE   a valid build, not proven the best by inertia (interrupted)",
        ),
        (
            {"status": "feasible", "gap": None, "stopped_by": "memory"},
            "FEASIBLE   a valid build, not proven the best by inertia (out of memory)",
        ),
        (
            {"status": "timeout", "bill": []},
            "TIMEOUT   out of time before any build was found; one may still exist",
        ),
    ],
)
def test_endings_that_depend_on_the_clock(changes, ending):
    build = replace(shaftmate.optimize(shaftmate.Axis(torque=5)), **changes)
    text = " ".join(build_lines(build, "metric", full=True))
    assert text.split()[: len(ending.split())] == ending.split()


def test_a_limit_from_a_rules_file(cli, tmp_path):
    path = tmp_path / "ours.py"
    declaration = (
        "import shaftmate\n"
        '@shaftmate.machine_limit("total", "Pieces", 3)\n'
        "def max_pieces(axis, part):\n"
    )
    path.write_text(declaration + "    return 1\n")
    ran = cli(f"check gantry_built.toml --rules {path.as_posix()}")
    assert (ran.code, "Pieces FAIL 4 3" in ran.prose) == (1, True)
    assert "With max_pieces 4," in cli(f"optimize gantry.toml --rules {path.as_posix()}").prose
    path.write_text(declaration + "    return part.lenght\n")
    ran = cli(f"optimize gantry.toml --rules {path.as_posix()}")
    assert ran.code == 2
    assert "line 4: limit max_pieces cannot be checked" in ran.err


def test_cost_without_prices_is_not_called_proven(cli):
    ran = cli("optimize gantry.toml --objective cost")
    assert "by cost" not in ran.prose
    assert "inertia; no part has a price" in ran.prose
    assert "add a price list as a catalog" in " ".join(ran.err.split())


def test_select_says_that_it_ignores_a_house_limit(cli, write):
    limit = '@machine_limit("total", "Length", 1)\ndef ours(axis, part):\n    return part.length\n'
    write("limit.py", f"from shaftmate import machine_limit\n{limit}")
    assert "does not apply the machine's limits" in cli("select --torque 5 --rules limit.py").err
