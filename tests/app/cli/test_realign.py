"""An alignment beyond the maker's limit at installation shows in every form of report."""

import pytest

from shaftmate.app.cli.main import run

# Daido allows 0.1° at installation.
DRIVE = ["--power", "40", "--speed", "3560", "--series", "A4", "--driver-shaft", "58"]


@pytest.mark.parametrize("command", [["select"], ["select", "--brief"], ["optimize"]])
@pytest.mark.parametrize(("angle", "marked"), [("0.1", False), ("0.101", True)])
def test_realign_is_marked_from_just_past_the_makers_limit(capsys, command, angle, marked):
    assert run([*command, *DRIVE, "--angular", angle]) == 0
    assert ("REALIGN" in capsys.readouterr().out) == marked


@pytest.mark.parametrize(("growth", "said"), [(4, "4 mils runs level"), (9, "allowed 5.38 mils")])
def test_a_cold_target_is_not_one_that_the_part_would_fail_on(capsys, growth, said):
    """Falk's 1090T takes 0.41 mm running. A third of that is 5.38 mils."""
    drive = ["--part", "1090T10", "--power", "200hp", "--speed", "1785", "--units", "inch"]
    heat = ["--vertical-offset", f"{growth} mils", "--driven-growth", f"{growth} mils"]
    run(["check", *drive, "--driver-shaft", "80", "--driven-shaft", "70", *heat])
    text = " ".join(capsys.readouterr().out.split())
    assert said in text and "at 0 mils when hot" in text


@pytest.mark.parametrize(("power", "said"), [("50hp", True), ("500hp", False)])
def test_realigning_is_the_first_cure_where_it_is_the_whole_cure(capsys, power, said):
    """Good practice at up to 1,800 rpm is 3 mils. 500 hp is too much for a 1060T as well."""
    drive = ["--part", "1060T10", "--power", power, "--speed", "1775", "--units", "inch"]
    assert run(["check", *drive, "--vertical-offset", "7 mils"]) == 1
    assert ("- Realign the shafts, to within 3 mils." in capsys.readouterr().out) == said
