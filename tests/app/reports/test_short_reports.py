"""One drive fits a screen, with need and rating at the top, in words that need no manual."""

import re
from functools import cache
from pathlib import Path

import pytest
from everyday_drives import everyday_results

from shaftmate import Axis, select
from shaftmate.app.cli.main import run
from shaftmate.app.reports.terminal.layout import cells
from shaftmate.app.reports.terminal.short import one_drive
from shaftmate.app.reports.wording import in_units

SYMBOLS = re.compile(r"\b(?:[SMTf]_[A-Z]\w*|S_t|SF\d|K[123]|Td|Tn)\b|Table \d")


@pytest.fixture(params=["metric", "inch"])
def units(request):
    return request.param


@cache
def reports(units):
    axes = [axis for result in everyday_results() for axis in result.axes]
    return [(axis, list(one_drive(in_units(axis, units), units))) for axis in axes]


def test_one_drive_takes_at_most_30_lines_of_80_columns(units):
    assert {axis.status for axis, _ in reports(units)} == {"pass", "unknown", "fail"}
    for _, lines in reports(units):
        assert len(lines) <= 30 and max(map(cells, lines)) <= 80, "\n".join(lines)


def test_the_verdict_leads_and_need_and_rating_follow(units):
    for axis, lines in reports(units):
        assert lines[0].startswith("PASS") == (axis.status == "pass")
        if axis.status == "pass":
            assert axis.candidate.order_code in lines[0]
            top = "\n".join(lines[:7])
            assert re.search(r"Torque +[\d.,]+ \S+ needed, [\d.,]+ \S+ (rated|allowed)", top), top


def test_no_makers_symbol_stands_bare(units):
    assert [line for _, lines in reports(units) for line in lines if SYMBOLS.search(line)] == []


@pytest.mark.parametrize("series", ["A4", "ROTEX", "SG-M", "SG-HRC", "RRJ", "Pinflex", "RGTH"])
def test_nor_under_any_makers_method(units, series):
    duty = {"temperature": 50, "starts_per_hour": 50, "hours_per_day": 24, "application": "fan"}
    shock = {"peak_torque": 150, "motor_inertia": 0.05, "load_inertia": 0.5}
    axis = select(Axis(torque=50, series=series, **duty, **shock), top=1).axes[0]
    text = " ".join(one_drive(in_units(axis, units), units))
    assert "needed" in text and not SYMBOLS.search(text)


def test_the_readmes_machine_takes_at_most_45_lines(units, capsys):
    gantry = Path(__file__).parents[3] / "examples" / "gantry.toml"
    assert run(["optimize", str(gantry), "--units", units]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) <= 45 and max(map(cells, lines)) <= 80
    assert not SYMBOLS.search(" ".join(lines))
