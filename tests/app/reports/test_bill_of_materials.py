"""What purchasing is told, in the CSV and in the workbook."""

import csv
import io

import openpyxl
import pytest
from report_cases import AWKWARD_NAMES, FAILING, PUMP, PUMP_CODE, UNVERIFIED, WAIVED

from shaftmate import Axis, Catalog, Machine, check, load_catalog, optimize, select
from shaftmate.app.reports import workbook
from shaftmate.app.reports.files import render_report
from shaftmate.app.reports.purchase import purchase


def bill(result):
    text = render_report(result, ".csv").decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def book(result, units="metric"):
    return openpyxl.load_workbook(io.BytesIO(render_report(result, ".xlsx", units)))


def records(sheet):
    heading, *rows = sheet.values
    return [dict(zip(heading, row, strict=True)) for row in rows]


def priced():
    return Catalog(row.model_copy(update={"price": 480.5}) for row in load_catalog())


def test_axes_with_one_order_code_share_a_line():
    machine = Machine(axis=[PUMP | {"quantity": 2}, PUMP | {"name": "spare"}])
    (line,) = bill(select(machine, priced()))
    assert (line["status"], line["order_code"], line["axes"]) == ("pass", PUMP_CODE, "pump, spare")
    assert (line["quantity"], line["price"], line["cost"]) == ("3", "480.5", "1441.5")


def test_only_a_pass_has_a_code_and_a_quantity():
    result = select(Machine(axis=[UNVERIFIED, FAILING, PUMP]))
    expected = [
        ("pass", PUMP_CODE, 1, "pump"),
        ("unverified: do not order", None, None, "table"),
        ("fail: do not order", None, None, "slide"),
    ]
    in_book = records(book(result)["Bill of materials"])
    assert [(r["Status"], r["Order code"], r["Quantity"], r["Axes"]) for r in in_book] == expected
    in_csv = [(r["status"], r["order_code"], r["quantity"], r["axes"]) for r in bill(result)]
    assert in_csv == [tuple(str(cell or "") for cell in row) for row in expected]


def test_an_incomplete_bill_has_no_total():
    assert purchase(select(Axis(**PUMP), priced())).cost == 480.5
    assert purchase(select(Machine(axis=[PUMP, FAILING]), priced())).cost is None


def test_an_unverified_part_that_optimize_may_use_is_still_not_ordered():
    build = optimize(Axis(**UNVERIFIED), allow_unverified=True)
    assert build.bill
    assert [(r["status"], r["order_code"]) for r in bill(build)] == [
        ("unverified: do not order", "")
    ]


def test_nothing_is_ordered_for_a_machine_without_a_build():
    result = optimize(Machine(axis=[PUMP], limits={"max_total_mass": 1}))
    assert [r["status"] for r in bill(result)] == ["no part: do not order", "caution"]
    assert [r["Code"] for r in records(book(result)["Items"])] == [None, None]


def test_a_partial_build_says_that_it_is_not_the_whole_machine():
    rows = bill(optimize(Machine(axis=[PUMP, FAILING])))
    assert [r["status"] for r in rows] == ["pass", "fail: do not order", "caution", "caution"]
    assert rows[-1]["notes"].startswith("This is not the whole machine: 1 of 2 axes")


def test_a_broken_machine_limit_is_on_the_bill():
    machine = Machine(axis=[PUMP | {"part": "A4-35"}], limits={"max_total_mass": 1})
    line, caution = bill(check(machine))
    assert (line["status"], caution["status"]) == ("pass", "caution")
    assert caution["notes"].startswith("Total mass: fail.")


@pytest.mark.parametrize(
    ("axis", "note"),
    [
        (WAIVED, "Waived: ½ rule for combined misalignment, ⅓ operating margin."),
        (PUMP | {"driven_shaft": None}, "A shaft diameter was not given"),
        (PUMP | {"speed": 3000}, "Ask for dynamic balancing"),
    ],
)
def test_the_buyer_reads_what_qualifies_a_pass(axis, note):
    (line,) = bill(select(Axis(**axis)))
    assert note in line["notes"]
    assert "Corrected" not in line["notes"]


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("<b>x</b>", "<b>x</b>"),
        ("[red]", "[red]"),
        ("=1+1", "'=1+1"),
        ("+x", "'+x"),
        ("-z", "'-z"),
        ("@SUM(1)", "'@SUM(1)"),
        ("a;=1+1", "a;'=1+1"),
    ],
)
def test_names_are_inert_in_the_csv(name, written):
    assert bill(select(Axis(**PUMP | {"name": name})))[0]["axes"] == written


def test_names_are_text_in_the_workbook():
    names = [*AWKWARD_NAMES, "{=1+1}", "<r>x</r>", "mailto:x", "007"]
    sheets = book(select(Machine(axis=[PUMP | {"name": name} for name in names])))
    assert [row["Axis"] for row in records(sheets["Axes"])] == names
    cells = [cell for sheet in sheets for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert not any(cell.hyperlink for cell in cells)


def test_the_workbook_has_every_check_as_numbers_in_the_units_asked_for():
    result = select(Axis(**PUMP))
    rows = {row["Check"]: row for row in records(book(result, "inch")["Checks"])}
    assert list(rows) == [c.title for c in result.axes[0].candidate.checks]
    assert (rows["Bores"]["Demand"], rows["Bores"]["Unit"]) == (pytest.approx(65 / 25.4), "in")
    assert rows["Design torque"]["Margin"] == pytest.approx(1 - 967.9 / 1270, abs=1e-4)


def test_a_table_too_long_for_one_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 15)
    result = select(Axis(**PUMP))
    sheets = book(result)
    rows = records(sheets["Checks"]) + records(sheets["Checks 2"])
    assert len(rows) == len(result.axes[0].candidate.checks)
