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
