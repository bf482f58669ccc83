"""The items and spares of a machine, and what is said when standardizing oversizes an axis."""

import io

import openpyxl
import pytest
from report_cases import FAILING, PUMP, WAIVED

from shaftmate import InputError, Machine, load_catalog, optimize, select
from shaftmate.app.reports.files import render_report
from shaftmate.app.reports.items import item_phrases
from shaftmate.app.reports.purchase import purchase
from shaftmate.app.reports.terminal.machine import build_lines
from shaftmate.app.reports.wording import in_units

PUMPS = {"speed": 1750, "service_factor": 1, "series": "Omega E"}
SMALL = {"name": "dosing", "power": "1 hp", "driver_shaft": "7/8 in", "driven_shaft": "7/8 in"}
LARGE = {"name": "main", "power": "50 hp", "driver_shaft": "2-1/8 in", "driven_shaft": 42}
LARGE |= {"peak_torque": 210}  # a soft start
TWIN = LARGE | {"name": "twin", "quantity": 2, "driven_shaft": "2-1/8 in"}


def machine(*axes, **fields):
    return Machine(axis=[PUMPS | axis for axis in axes], **fields)


def sheet(result, title):
    book = openpyxl.load_workbook(io.BytesIO(render_report(result, ".xlsx")))
    heading, *rows = book[title].values
    return [dict(zip(heading, row, strict=True)) for row in rows]


def printed(build, full=False):
    return " ".join(" ".join(build_lines(in_units(build, "inch"), "inch", full)).split())


def test_items_are_summed_by_code_bore_and_keyway():
    odd_key = LARGE | {"name": "odd", "driver_key": "5/8 in"}
    result = select(Machine(axis=[PUMPS | LARGE, PUMPS | TWIN, PUMPS | odd_key, FAILING]))
    columns = ("Status", "Code", "Quantity", "Bore", "Keyway", "Axes")
    # 50 hp at 1,750 rpm is 1,800 lb-in, which lies between E10's 1,450 and E20's 2,300.
    assert [tuple(row[c] for c in columns) for row in sheet(result, "Items")] == [
        ("pass", "20HCB", 2, "42 mm", "12 mm", "main, odd"),
        ("pass", "20HCB", 1, "2-1/8 in", "5/8 in (not standard)", "odd"),
        ("pass", "20HSB", 5, "2-1/8 in", "1/2 in", "main, twin"),
        ("pass", "E20 element", 4, None, None, "main, twin, odd"),
        ("fail: do not order", None, None, None, None, "slide"),
    ]
    assert [(r["Code"], r["In use"]) for r in sheet(result, "Spares")] == [("E20 element", 4)]


def test_one_couplings_items_in_words():
    parts = select(Machine(axis=[PUMPS | SMALL, PUMP, WAIVED])).axes
    assert [item_phrases(axis.candidate)[-1:] for axis in parts] == [
        ["1 × E2 element"],
        ["the whole coupling, with keyway 18 mm / 16 mm"],
        [],  # Clamp hubs, whose order code says it all.
    ]


def test_what_is_not_known_of_a_shaft_is_said():
    rows = sheet(select(machine(LARGE | {"driver_shaft": 53.9, "driven_shaft": None})), "Items")
    assert [(r["Bore"], r["Keyway"]) for r in rows[:2]] == [
        ("not given", "to suit"),
        ("53.9 mm", "to suit"),
    ]
    assert "state its width" in rows[1]["Notes"]


def test_the_items_cost_what_the_couplings_do(tmp_path):
    prices = "model,price\n20HCB,40\n20HSB,40\nE20 element,100\n"
    (tmp_path / "p.csv").write_text(prices, encoding="utf-8")
    result = select(machine(LARGE, TWIN), load_catalog(tmp_path / "p.csv"))
    assert purchase(result).cost == purchase(result).items_cost == 3 * (2 * 40 + 100)
    assert render_report(result, ".html").decode().count("540.00") == 2


def test_two_models_that_share_an_element_are_one_spare():
    bushed = TWIN | {"series": "Omega E Taper-Lock", "driver_shaft": 38, "driven_shaft": 38}
    build = optimize(machine(LARGE, bushed, limits={"max_elements": 1}))
    assert (build.status, build.totals.models, build.oversized) == ("optimal", 2, [])
    (spare,) = build.to_dict()["spares"]
    expected = {"code": "E20 element", "maker": "Rexnord", "quantity": 3, "axes": ["main", "twin"]}
    assert {key: spare[key] for key in expected} == expected
    assert "Spares In use Spare Maker Axes 3 E20 element Rexnord main, twin" in printed(build)
    assert "4 Taper bush 1610 Rexnord bore 38 mm, keyway 10 mm" in printed(build, full=True)
    assert "OVERSIZED" not in printed(build)


@pytest.mark.parametrize(
    "fields",
    [
        {"limits": {"max_elements": 1}},
        {"limits": {"max_models": 1}},
        {"limits": {"same_model": ["dosing", "main"]}},
        {"objective": "models"},
    ],
)
def test_standardizing_says_what_it_oversizes(fields):
    build = optimize(machine(SMALL, LARGE, **fields))
    assert build.oversized == ["dosing"]
    # E20 is rated 2,300 lb-in, and 1 hp at 1,750 rpm is 36 lb-in.
    said = "64 times its design torque, so a drive of 1 hp has a size for about 64 hp"
    text = printed(build)
    assert "OVERSIZED to standardize: dosing" in text.partition("Bill of materials")[0]
    assert "OVERSIZED" in text.partition("Bill of materials")[2].partition("Total")[0]
    for suffix in (".csv", ".html"):
        assert said in render_report(build, suffix, "inch").decode()


def test_the_trade_off_counts_elements_and_marks_the_oversized_build():
    build = optimize(machine(SMALL, LARGE), pareto="elements")
    assert [(p.values["elements"], p.oversized) for p in build.pareto] == [(1, ["dosing"]), (2, [])]
    assert "Best build for each number of spare elements Elements Inertia" in printed(build)
    page = render_report(build, ".html").decode()
    assert "Distinct spare elements" in page and "1 spare element (has an oversized part)" in page
    with pytest.raises(InputError, match="names two counts"):
        optimize(machine(SMALL), pareto="models,elements")
