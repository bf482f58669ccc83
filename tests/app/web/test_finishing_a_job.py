"""Inches, picking a build, and answers that a person can act on."""

import re

from driving import bill, cell, download, fits_a_phone, optimized, press
from playwright.sync_api import expect

from shaftmate import Axis, Limits
from shaftmate.app.web.forms import controls
from shaftmate.app.web.jobs import Jobs
from shaftmate.quantities.fields import measure_of


def test_the_units_switch_sets_the_fields_and_changes_no_value(page):
    page.goto("/?power=75&speed=1480&driver_shaft=65 m6&driven_shaft=Ø55&series=A4")
    code = page.locator(".headline .code").inner_text()
    page.get_by_label("Units").select_option("inch")
    expect(page.get_by_label("Motor shaft diameter")).to_have_value("65 mm m6")
    expect(page.locator(".figures")).to_contain_text("lbf·in")
    expect(page.locator(".headline .code")).to_have_text(code)
    parallel = page.get_by_role("textbox", name="Parallel misalignment inch", exact=True)
    parallel.fill("1.5e-2")
    expect(page).to_have_url(re.compile(r"parallel=1\.5e-2\+in&"))
    page.reload()
    expect(parallel).to_have_value("1.5e-2")
    page.get_by_label("Units").select_option("metric")
    expect(page.get_by_label("Parallel misalignment")).to_have_value("1.5e-2 in")
    expect(page.get_by_label("Motor shaft diameter")).to_have_value("65 m6")


def test_the_machine_keeps_its_result_in_inches_and_saves_the_units(page, tmp_path):
    page.goto("/machine")
    press(page, "Load the example")
    optimized(page)
    page.get_by_label("Units").select_option("inch")
    expect(page.locator(".totals").first).to_contain_text("lb·in²")
    cell(page, "driver shaft", 1).fill("5/8")
    text = download(page, "Download the machine file", tmp_path).read_text(encoding="utf-8")
    assert 'driver_shaft = "5/8 in"\ndriven_shaft = 12\n' in text


def test_every_inch_unit_on_the_page_can_be_read():
    for model in (Axis, Limits):
        for name, control in controls(model).items():
            if control.inch_unit:
                assert measure_of(model.model_fields[name]).read(f"2 {control.inch_unit}") != 2


def test_a_picked_build_shows_its_parts_and_gives_its_bill(page, tmp_path, monkeypatch):
    def codes():
        return sorted(page.locator(".bill .code").all_inner_texts())

    page.goto("/machine")
    press(page, "Load the example")
    page.get_by_label("Next best builds").fill("1")
    optimized(page)
    best = codes()
    press(page, "Show: Next best")
    expect(page.locator(".ending")).to_contain_text("in place 2")
    assert best != codes() == sorted(row["order_code"] for row in bill(page, tmp_path))

    page.locator(".plot > svg .mark").last.click()
    expect(page.locator(".ending")).to_contain_text("models")
    expect(page.locator(".ending")).to_be_in_viewport()
    # It has more models than the example allows, and the bill must say so.
    assert bill(page, tmp_path)[-1]["notes"].startswith("Distinct models")
    sheet = download(page, "Save the sheet", tmp_path).read_text(encoding="utf-8")
    assert all(code in sheet for code in codes())
    assert fits_a_phone(page)
    press(page, "Back to the best build")
    expect(page.locator(".ending")).to_contain_text("Optimal")
    assert codes() == best

    monkeypatch.setattr(Jobs, "__getitem__", lambda _, id, find=Jobs.__getitem__: find(Jobs(), id))
    page.get_by_text("Bill of materials (csv)").click()
    expect(page.locator(".undelivered")).to_contain_text("This result has expired")


def test_a_problem_names_its_field_by_the_label_and_a_frame_is_pointed_out(page):
    page.goto("/?power=11&speed=1450&driver_shaft=160M")
    expect(page.locator("#result")).to_contain_text('Motor shaft diameter "160M": is a motor frame')
    page.get_by_label("Motor shaft diameter").fill("")
    page.get_by_label("IEC or NEMA frame").fill("160M")
    expect(page.locator(".headline.pass")).to_contain_text("42")
    assert page.locator(".kinds tbody th").first.bounding_box()["width"] > 200


def test_the_catalog_shows_its_figures_on_a_phone(page):
    page.goto("/catalog?model=A4-50")
    assert fits_a_phone(page)
    for figure in ("Rated torque", "Mass"):
        expect(page.locator(f"td[data-label='{figure}']")).to_be_in_viewport(ratio=1)
