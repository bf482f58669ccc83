"""A motor list on the page: its reading is kept, and its bad rows can be found."""

import csv

import pytest
from driving import bill, cell, optimized, press, upload
from playwright.sync_api import expect

from shaftmate import read_machine, select
from shaftmate.app.reports.files import render_report

LIST = """\
Motor schedule

Tag,Power (kW),RPM,Motr shaft,Far side,Qty,Hrs/day,Driven equipment,Jam load (Nm)
P-1,7.5,1455,38,28,1,24,Centrifugal pump,
P-2,15,2930,42,32,1,24,Centrifugal pump,
CV-3,4,1440,28,25,1,16,Belt conveyor,90
P-4,TBC,1420,24,19,1,8,Gear pump,
"""


def opened(page):
    page.goto("/machine")
    upload(page, "list.csv", LIST)
    press(page, 'Read "Motr shaft" as Driver shaft')
    expect(cell(page, "driver shaft", 1)).to_have_value("38")


def test_the_file_and_its_reading_are_kept_with_the_edits(page):
    def has_the_edits():
        expect(cell(page, "driven shaft", 1)).to_have_value("28")
        expect(cell(page, "power", 1)).to_have_value("11")
        names = page.locator("#axes [name=name]").evaluate_all("all => all.map((a) => a.value)")
        assert names == ["P-1", "CV-3", "P-4", "new"]

    opened(page)
    cell(page, "power", 1).fill("11")
    press(page, "Remove axis 2")
    press(page, "Add an axis")
    page.keyboard.type("new")
    page.goto("/catalog")
    page.goto("/machine")
    page.get_by_label("Field for Far side").select_option("driven_shaft")
    has_the_edits()
    upload(page, "notes.csv", "nothing,here\n")
    expect(page.locator("#file-notes")).to_contain_text("notes.csv was not opened")
    page.reload()
    upload(page, "list.csv", LIST)
    expect(page.locator("#file-notes")).to_contain_text("has not changed")
    has_the_edits()
    upload(page, "list.csv", LIST.replace("1455,38,28", "1455,42,30"))
    expect(cell(page, "driven shaft", 1)).to_have_value("30")
    expect(cell(page, "driver shaft", 1)).to_have_value("42")


def test_a_marked_row_says_why_in_view_and_has_its_tag_and_file_row_on_the_bill(page, tmp_path):
    page.set_viewport_size({"width": 1000, "height": 900})
    opened(page)
    expect(page.locator("#table-notes")).to_contain_text("list.csv, row 7, axis P-4")
    doubt = page.locator("#axes .problem", has_text="Jam load")
    doubt.evaluate("one => scrollBy(0, one.getBoundingClientRect().top - 200)")
    expect(doubt).to_be_in_viewport(ratio=1)
    doubt.get_by_role("link", name="Unread").click()
    expect(cell(page, "unread", 3)).to_be_focused()
    optimized(page)
    (held,) = (row for row in bill(page, tmp_path) if "TBC" in row["notes"])
    assert (held["axes"], held["notes"][:15]) == ("P-4", "list.csv, row 7")


def test_the_commands_bill_names_a_bad_row_by_its_tag(tmp_path):
    (path := tmp_path / "list.csv").write_text(LIST.replace("Motr", "Motor"), encoding="utf-8")
    result = select(read_machine(path, skip_bad_rows=True))
    *_, held = csv.DictReader(render_report(result, ".csv", "metric").decode().splitlines())
    assert held["axes"] == "P-4" and "row 7" in held["notes"]


@pytest.mark.parametrize(
    "headings",
    ["Mtr shaft dia,Eqpt shaft dia", "Mtr. Shft,Drvn Shft", "Drvr shaft,Equip. shaft Ø"],
)
def test_abbreviated_headings_are_read(tmp_path, headings):
    (path := tmp_path / "list.csv").write_text(f"Tag,kW,RPM,{headings}\nP,4,1440,28,25\n", "utf-8")
    (axis,) = read_machine(path).axes
    assert (axis.driver_shaft, axis.driven_shaft) == (28, 25)
