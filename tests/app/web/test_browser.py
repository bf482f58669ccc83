"""The page, used in Chromium as an engineer would use it."""

import csv
import json
import re

import openpyxl
from driving import download, fits_a_phone, press, upload
from playwright.sync_api import expect

from shaftmate import optimize, read_machine

SERVO = {"motor": "servo", "speed": 3000, "parallel": 0.03, "angular": 0.2, "axial": 0.05}
NAMES = ["<b>x</b>", "=1+1", "[red]"]


def test_from_an_empty_form_to_an_order_code_by_keyboard(page):
    page.goto("/")
    expect(page.locator("#result")).to_contain_text("Describe the drive")
    typed = {"speed": "1,480", "power": "75 kW", "driver_shaft": "65", "driven_shaft": "55"}
    typed |= {"parallel": "0.2", "angular": "0.1", "axial": "0.5", "series": "A4"}
    for _ in range(80):
        page.keyboard.press("Tab")
        focus = page.evaluate("document.activeElement.name || document.activeElement.textContent")
        if focus == "Kind and maker":
            page.keyboard.press("Enter")
        page.keyboard.type(typed.pop(focus, ""))
        if not typed:
            break
    expect(page).to_have_url(re.compile("series=A4"))
    expect(page.locator(".headline .code")).to_have_text("A4 35 NN 65K / 55K")
    expect(page.locator(".headline .verdict")).to_have_text("✓ pass")
    expect(page.locator(".plot .callout")).to_have_text("A4-35")

    page.goto(page.url)
    expect(page.get_by_label("Motor power")).to_have_value("75 kW")
    expect(page.locator(".headline .code")).to_have_text("A4 35 NN 65K / 55K")
    assert fits_a_phone(page)


def test_a_kind_and_a_mark_on_the_plot_each_open_their_part(page):
    page.goto("/?motor=servo&peak_torque=4&speed=3000&driver_shaft=14&driven_shaft=12")
    bellows = page.locator(".kinds tr", has_text="Bellows").get_by_role("button")
    code = bellows.inner_text()
    bellows.click()
    expect(page.locator(".headline .code")).to_have_text(code)
    expect(page.locator(".sketch [data-kind=bellows]")).to_be_visible()

    mark = page.locator(".plot > svg .mark.jaw").last
    model = mark.text_content().partition(":")[0]
    mark.dispatch_event("click")  # Other marks may lie over it.
    expect(page.locator(".headline .about")).to_contain_text(model)
    expect(page.locator(".sketch [data-kind=jaw]")).to_be_visible()
    assert fits_a_phone(page)


def test_an_error_shows_beside_its_field_and_takes_the_result_away(page):
    page.goto("/")
    page.get_by_role("link", name="Pump", exact=True).click()
    expect(page.locator(".headline.pass")).to_be_visible()
    page.get_by_label("Running speed").fill("3 kg")
    expect(page.get_by_label("Running speed")).to_have_accessible_description(
        re.compile("measures mass")
    )
    expect(page.locator(".headline")).to_have_count(0)
    page.get_by_label("Running speed").fill("1480")
    expect(page.locator(".headline.pass")).to_be_visible()
    expect(page.locator(".problem")).to_have_count(0)


def test_a_fix_makes_an_infeasible_axis_pass_and_back_undoes_it(page):
    page.goto("/")
    page.get_by_role("link", name="Nothing fits").click()
    expect(page.locator(".headline")).to_contain_text("No part passes")
    fix = page.locator(".fixes li").first.inner_text()
    assert "Changes: Longest coupling" in fix
    length, model = re.search(r"max_length (\S+) mm, (.+) passes", fix).groups()
    press(page, "Apply")
    expect(page.locator(".headline.pass")).to_contain_text(model)
    expect(page.get_by_label("Longest coupling")).to_have_value(length)
    page.go_back()
    expect(page.locator(".headline")).to_contain_text("No part passes")
    expect(page.get_by_label("Longest coupling")).to_have_value("60")


def test_an_unverified_runner_up_can_be_checked_but_not_ordered(page):
    page.goto("/?motor=servo&peak_torque=4.46&driver_shaft=14&driven_shaft=12&parallel=0.03")
    page.locator(".ranking summary", has_text="unverified").first.click()
    press(page, "Check this part in full")
    expect(page.locator(".headline.unknown")).to_be_in_viewport()
    expect(page.locator(".headline")).to_contain_text("Not verified: do not order")
    expect(page.locator(".headline .code")).to_have_count(0)


def test_upload_optimize_and_download_a_machine(page, tmp_path):
    sizes = [(4.46, 14), (8.125, 19), (1.1, 8)]
    axes = [
        SERVO | {"name": name, "peak_torque": peak, "driver_shaft": shaft, "driven_shaft": shaft}
        for name, (peak, shaft) in zip(NAMES, sizes, strict=True)
    ]
    page.goto("/machine")
    upload(page, "router.json", json.dumps({"name": "router", "axis": axes}))
    expect(page.get_by_label("name of axis 1")).to_have_value(NAMES[0])
    page.get_by_label("Most distinct models").fill("2")
    press(page, "Optimize")
    expect(page.locator(".ending")).to_contain_text("Optimal")
    expect(page.locator(".axis-name")).to_have_text(NAMES)
    expect(page.locator(".plot .callout")).to_have_text("best build")

    machine = read_machine(download(page, "Download the machine file", tmp_path))
    assert [axis.stated() for axis in machine.axes] == axes
    assert machine.limits.max_models == 2
    codes = sorted(line.order_code for line in optimize(machine).bill)
    assert sorted(page.locator(".bill .code").all_inner_texts()) == codes
    with download(page, "Bill of materials (csv)", tmp_path).open(encoding="utf-8-sig") as file:
        assert sorted(row["order_code"] for row in csv.DictReader(file)) == codes
    book = openpyxl.load_workbook(download(page, "Bill of materials (xlsx)", tmp_path))
    assert [cell.value for cell in book["Axes"]["A"][1:]] == NAMES
    sheet = download(page, "Save the sheet", tmp_path)
    assert fits_a_phone(page)

    page.get_by_label("peak torque of axis 1").fill("40")
    expect(page.locator("#result")).to_be_empty()
    page.set_content(sheet.read_text(encoding="utf-8"))
    expect(page.locator("article h2")).to_have_text(NAMES)


def test_problems_and_fixes_of_a_machine_go_to_their_fields(page):
    page.goto("/machine")
    upload(page, "list.csv", "name,torque\nx,much\n")
    expect(page.locator("#file-notes")).to_contain_text("list.csv, row 2")
    press(page, "Load the example")
    press(page, "Add an axis")
    page.get_by_label("speed of axis 6").fill("3000")
    press(page, "Optimize")
    expect(page.get_by_label("torque of axis 6", exact=True)).to_have_accessible_description(
        re.compile("is missing")
    )
    expect(page.locator(".held")).to_contain_text("axis-6")
    press(page, "Remove axis 6")
    page.get_by_label("Mass of all couplings").fill("10 g")
    press(page, "Optimize")
    expect(page.locator(".ending")).to_contain_text("Infeasible")
    expect(page.locator(".bill")).to_have_count(0)
    press(page, "Apply")
    expect(page.locator(".ending")).to_contain_text("Optimal")


def test_a_long_search_shows_progress_and_can_be_cancelled(page, endless):
    page.goto("/machine")
    press(page, "Load the example")
    press(page, "Optimize")
    expect(page.locator("#progress")).to_have_text("still searching")
    press(page, "Cancel")
    expect(page.locator(".ending")).to_contain_text("The search was cancelled")


def test_filter_sort_and_open_a_catalog_row(page):
    page.goto("/catalog")
    page.get_by_label("Series").select_option("A4")
    page.get_by_label("Rated for at least").fill("4 kN·m")
    press(page, "Filter")
    expect(page.locator(".rows tbody th")).to_have_text(["A4-50", "A4-55"])
    page.get_by_role("link", name="Model").click()
    expect(page.locator(".rows tbody th")).to_have_text(["A4-55", "A4-50"])
    assert fits_a_phone(page)
    page.get_by_role("link", name="A4-50").click()
    expect(page.locator("main")).to_contain_text("Daido FORM-FLEX catalog")
    expect(page.locator("main")).to_contain_text("Corrected A4 stiffness")


def test_an_upload_shows_its_reading_and_a_drop_down_settles_a_column(page):
    page.goto("/machine")
    upload(page, "list.csv", "Tag,Rating,RPM,Painter\nP-1,10,1760,Blue\n")
    expect(page.get_by_label("Field for RPM")).to_have_value("speed")
    expect(page.get_by_label("Field for Rating")).to_have_value("?")
    page.get_by_label("Field for Rating").select_option("power")
    expect(page.get_by_label("power of axis 1")).to_have_value("10")
    page.get_by_label("Unit for Rating").fill("hp")
    page.get_by_label("Unit for Rating").press("Enter")
    expect(page.get_by_label("power of axis 1")).to_have_value("10 hp")
    press(page, "Optimize")
    expect(page.locator(".ending")).to_contain_text("Optimal")


def test_the_plot_trades_any_two_objectives(page):
    axes = [
        SERVO | {"name": n, "peak_torque": 4, "driver_shaft": 14, "driven_shaft": 12} for n in "xy"
    ]
    page.goto("/machine")
    upload(page, "router.json", json.dumps({"axis": axes}))
    expect(page.get_by_label("name of axis 2")).to_have_value("y")
    page.locator("#pareto").select_option("stiffness")
    press(page, "Optimize")
    expect(page.locator(".plot")).to_contain_text("N·m/rad")
