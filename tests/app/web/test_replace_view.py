"""Replacing a coupling on the page, and through the JSON API."""

from pathlib import Path

from driving import download, fits_a_phone, press
from playwright.sync_api import expect

from shaftmate import replace

PLANT = Path(__file__).parents[3] / "examples" / "plant.csv"


def test_the_api_answers_as_the_library_does(http):
    answer = http.post("/api/replace", json={"installed": "Lovejoy L095"})
    assert answer.json() == replace("Lovejoy L095").to_dict()
    measured = http.post("/api/replace?diameter=54&length=64", json={"kinds": "jaw"})
    assert measured.json()["axes"][0]["matches"][0] == "L095"
    assert http.post("/api/select", json={"installed": "Lovejoy L095"}).status_code == 422


def test_a_name_is_never_a_file_or_markup(http):
    refused = http.get("/replace/result", params={"installed": str(PLANT)})
    assert refused.status_code == 422 and refused.json()["problems"][0]["field"] == "installed"
    page = http.get("/replace/result", params={"installed": "E10 <b>x", "torque": 5}).text
    assert "&lt;b&gt;x" in page and "<b>" not in page


def test_the_axis_form_offers_motors_and_screws(http):
    page = http.get("/").text
    assert all(f'<option value="{name}">' in page for name in ("SFU1605", "BK12"))
    assert 'list="motor_model-names"' in page


def test_from_a_name_to_an_order_and_then_a_plant(page, tmp_path):
    page.goto("/replace?driver_shaft=42&driven_shaft=38")
    page.get_by_label("The coupling's name").fill("rotex 42")
    press(page, "It is KTR ROTEX 42 St 98ShA")
    expect(page.locator(".to-order")).to_contain_text("bore 38 mm, keyway 10 mm")
    page.get_by_label("Motor power").fill("75")
    page.get_by_label("Running speed").fill("1480")  # 484 N·m, against 450 rated
    expect(page.locator(".headline .verdict")).to_have_text("undersized")
    assert fits_a_phone(page)
    page.get_by_label("A whole plant").set_input_files(PLANT)
    expect(page.locator("#result h3").first).to_contain_text("undersized")
    assert download(page, "Download the workbook", tmp_path).read_bytes()[:2] == b"PK"
    page.get_by_role("link", name="P-101").click()
    expect(page.locator(".headline")).to_contain_text("sound")
