"""Rows and work that must outlast an upload, a slip, a closed tab or a broken connection."""

import io
import re

import openpyxl
import pytest
from driving import bill, cell, download, optimized, paste, press, upload
from playwright.sync_api import expect

from shaftmate import InputError, optimize, read_machine

ONE_BAD_ROW = """\
Tag,Power (hp),RPM,Motor shaft,Driven shaft
P-1,10,1760,38,35
P-2,20,fast,42,40
P-3,5,1760,28,24
"""


def names(page):
    return page.locator("#axes [name=name]").evaluate_all("all => all.map((one) => one.value)")


def test_a_bad_row_is_on_the_bill_and_in_the_file_until_it_is_mended(page, tmp_path):
    page.goto("/machine")
    upload(page, "list.csv", ONE_BAD_ROW)
    expect(cell(page, "speed", 2)).to_have_accessible_description(re.compile("is not a number"))
    expect(cell(page, "power", 2)).to_have_value("20 hp")
    optimized(page)
    (held,) = (row for row in bill(page, tmp_path) if row["status"] != "pass")
    assert held["status"] == "no part: do not order" and "P-2" in held["notes"]
    assert "Do not order" in download(page, "Save the sheet", tmp_path).read_text(encoding="utf-8")

    unfinished = download(page, "Download the machine file", tmp_path)
    with pytest.raises(InputError, match='axis P-2: speed = "fast"'):
        read_machine(unfinished)
    press(page, "Clear")
    upload(page, unfinished.name, unfinished.read_bytes())
    expect(cell(page, "speed", 2)).to_have_value("fast")
    expect(page.locator(".problem")).to_have_count(1)
    cell(page, "speed", 2).fill("1760")
    expect(page.locator(".problem")).to_have_count(0)
    optimized(page)
    assert {row["axes"] for row in bill(page, tmp_path)} == {"P-1", "P-2", "P-3"}


def test_a_new_mapping_keeps_the_rows_and_the_edits_and_can_be_undone(page):
    page.goto("/machine")
    page.get_by_label("Most distinct models").fill("2")
    rows = ["A,4,1450,centrifugal pump", "B,4,1450,frobnicator", "C,4,1450,zzz", "D,4,1450,"]
    upload(page, "list.csv", "\n".join(["Tag,kW,RPM,Painter", *rows]))
    expect(cell(page, "name", 4)).to_have_value("D")
    cell(page, "speed", 1).fill("960")
    press(page, "Remove axis 4")
    press(page, "Add an axis")
    cell(page, "name", 4).fill("mine")
    page.get_by_label("Field for Painter").select_option("application")
    expect(page.locator("[name=application][aria-invalid]")).to_have_count(2)
    assert names(page) == ["A", "B", "C", "mine"]
    expect(cell(page, "application", 2)).to_have_value("frobnicator")
    expect(cell(page, "speed", 1)).to_have_value("960")
    expect(page.get_by_label("Most distinct models")).to_have_value("2")

    press(page, "Undo")
    expect(page.get_by_label("Field for Painter")).to_have_value("?")
    expect(cell(page, "application", 2)).to_have_count(0)
    press(page, "Redo")
    expect(cell(page, "application", 2)).to_have_value("frobnicator")


def test_one_mapping_reads_both_sheets_and_one_sheet_can_be_chosen(page):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title in ("North", "South"):
        sheet = book.create_sheet(title)
        sheet.append(["Tag", "Rating", "RPM"])
        sheet.append([f"{title}-1", 11, 1450])
    book.save(content)
    page.goto("/machine")
    upload(page, "plant.xlsx", content.getvalue())
    page.get_by_label("Field for Rating").first.select_option("power")
    expect(cell(page, "power", 2)).to_have_value("11")
    assert names(page) == ["North-1", "South-1"]
    page.locator("#mapping-sheet").select_option("South")
    expect(cell(page, "name", 1)).to_have_value("South-1")
    expect(cell(page, "power", 1)).to_have_value("11")


def test_a_refused_upload_leaves_the_old_machine_under_its_own_name(page):
    page.goto("/machine")
    press(page, "Load the example")
    optimized(page)
    upload(page, "notes.csv", "Colour,Painter\nred,Al\n")
    expect(page.locator("#file-notes")).to_contain_text("notes.csv was not opened")
    expect(page.locator("#source")).to_have_text("from the example")
    expect(page.locator(".ending")).to_be_visible()

    page.get_by_label("Field for Painter").select_option("name")
    expect(page.locator("#source")).to_have_text("from notes.csv")
    expect(page.get_by_label("Most distinct models")).to_have_value("")
    expect(page.locator("#result")).to_be_empty()
    press(page, "Undo")
    expect(page.get_by_label("Most distinct models")).to_have_value("2")


def test_work_outlasts_other_views_a_closed_tab_and_clear(page):
    page.goto("/?utm_source=mail&torque=5&sped=3")
    expect(page.locator(".headline")).to_be_visible()
    expect(page.locator("#axis .notice")).to_have_text(re.compile(r"field: sped\.$"))
    page.get_by_label("Running speed").fill("1450")
    page.goto("/machine")
    press(page, "Load the example")
    optimized(page)
    page.get_by_role("link", name="Axis", exact=True).click()
    expect(page.get_by_label("Running speed")).to_have_value("1450")
    expect(page.locator(".headline")).to_be_visible()
    page.get_by_role("link", name="Empty").click()
    expect(page.locator("#result")).to_contain_text("Describe the drive")
    page.get_by_role("link", name="Machine").click()
    expect(page.locator(".ending")).to_be_visible()
    cell(page, "speed", 1).fill("to ask")
    press(page, "Clear")

    again = page.context.new_page()
    page.close()
    again.goto("/machine")
    press(again, "Undo")
    expect(cell(again, "speed", 1)).to_have_value("to ask")


def test_the_machine_file_holds_the_search_settings(page, tmp_path):
    page.goto("/machine")
    # A figure that is still to be entered leaves every part unverified.
    upload(page, "one.toml", 'torque = 5\nunread = "stall torque"')
    expect(cell(page, "torque", 1)).to_have_value("5")
    page.get_by_label("Allow unverified parts").check()
    page.get_by_label("Time limit").fill("20")
    page.locator("#pareto").select_option("")
    saved = download(page, "Download the machine file", tmp_path)
    assert optimize(read_machine(saved)).axes[0].candidate.verdict == "unknown"
    press(page, "Clear")
    expect(page.get_by_label("Allow unverified parts")).not_to_be_checked()
    upload(page, saved.name, saved.read_bytes())
    expect(page.get_by_label("Allow unverified parts")).to_be_checked()
    expect(page.get_by_label("Time limit")).to_have_value("20")
    expect(page.locator("#pareto")).to_have_value("")


def test_a_search_outlasts_a_broken_connection_and_so_does_its_cancel(page, endless):
    page.goto("/machine")
    cell(page, "peak torque", 1).fill("5")
    press(page, "Optimize")
    expect(page.locator("#progress")).to_have_text("still searching")
    page.context.set_offline(True)
    expect(page.locator("#progress")).to_contain_text("Trying again")
    press(page, "Cancel")
    page.context.set_offline(False)
    expect(page.locator(".ending")).to_contain_text("The search was cancelled")
    assert len(endless) == 1


def test_cells_pasted_from_a_spreadsheet_spread_over_the_table(page):
    page.goto("/machine")
    paste(cell(page, "name", 1), 'a\tServo\t\t4\t3000\r\n\r\n"b ""2""\nleft"\t\t3\t\t1450\r\n')
    assert names(page) == ["a", "", 'b "2" left']
    expect(cell(page, "motor", 1)).to_have_value("servo")
    optimized(page)
    expect(page.locator(".axis-name")).to_have_count(2)
    expect(page.locator(".held")).to_have_count(0)

    paste(cell(page, "axial", 1), "0.1\t7")
    expect(page.locator("#table-notes")).to_contain_text("beyond the last column")
    paste(cell(page, "name", 1), "RPM\tTag\tkW\n1450\tP-1\t4\n")
    expect(cell(page, "name", 1)).to_have_value("P-1")
    expect(cell(page, "power", 1)).to_have_value("4")


def test_a_row_that_no_part_fits_leaves_the_others_their_parts(page, tmp_path):
    page.goto("/machine")
    upload(page, "list.csv", "Tag,kW,RPM,Motor shaft\na,4,1450,28\nslip,4,1450,1500\n")
    expect(cell(page, "name", 2)).to_have_value("slip")
    optimized(page)
    expect(page.locator(".axis-name")).to_have_text(["a"])
    ordered = {row["axes"]: row["status"] == "pass" for row in bill(page, tmp_path) if row["axes"]}
    assert ordered == {"a": True, "slip": False}
