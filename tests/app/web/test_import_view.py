"""The import view and its API, by requests and in a browser."""

import httpx
import pytest
from drawn_catalogs import Catalog
from driving import fits_a_phone, press
from playwright.sync_api import expect

PDF = (
    Catalog()
    .title("Type Zeta")
    .table(
        r"Size | Rated\torque\Nm | Max\speed\rpm | Max\bore\mm | A",
        "10 | 60 | 5000 | 28 | 97\n20 | 250 | 4500 | 43 | 114\n30 | 5 & 7 | 4000 | 50 | 135",
    )
    .pdf()
)
DRIVE = {"power": "7.5", "speed": "1450", "driver_shaft": "38", "driven_shaft": "35"}


@pytest.fixture
def user(http):
    """Makes a client with cookies of its own."""
    clients = []

    def make():
        clients.append(httpx.Client(base_url=http.base_url, timeout=60, trust_env=False))
        return clients[-1]

    yield make
    for client in clients:
        client.close()


def upload(client, content=PDF, filename="maker.pdf"):
    answer = client.post("/import/file", params={"filename": filename}, content=content)
    return f"/import/{answer.raise_for_status().json()['id']}"


def models(client):
    return {row["model"] for row in client.get("/api/catalog").json()["rows"]}


def test_the_api_gives_the_draft_and_keeps_nothing(http):
    query = {"filename": "maker.pdf", "series": "ZX", "column": "A=diameter (mm)"}
    answer = http.post("/api/import_catalog", params=query, content=PDF)
    draft = answer.json()
    assert [(r["model"], r["diameter"], r["draft"]) for r in draft["rows"]] == [
        *(("ZX 10", 97, True), ("ZX 20", 114, True))
    ]
    assert draft["csv"].splitlines()[1].startswith("ZX 10,true,")
    assert "set-cookie" not in answer.headers
    refused = http.post("/api/import_catalog", content=PDF[:200])
    assert (refused.status_code, "damaged PDF" in refused.json()["message"]) == (422, True)


def test_one_users_rows_and_pages_never_show_to_another(user):
    ann, bob, stranger = user(), user(), user()
    anns, bobs = upload(ann), upload(bob)
    ann.post(f"{anns}/confirm", json={}).raise_for_status()
    bob.post(f"{bobs}/confirm", json={"facts": {"series": "Omicron"}, "dropped": ["1.1/10/"]})
    shipped = models(stranger)
    assert (models(ann) - shipped, models(bob) - shipped) == (
        {"Zeta 10", "Zeta 20"},
        {"Omicron 20"},
    )
    assert ann.get(f"{anns}/page/1.png").content.startswith(b"\x89PNG")
    for other in (bob, stranger):
        assert not any(
            "Zeta" in other.get(path).text for path in ("/", "/catalog", "/machine", "/import")
        )
        assert other.get(f"{anns}/page/1.png").status_code == 404
        assert other.post(f"{anns}/review", json={}).status_code == 404
    assert stranger.get("/import/catalog.csv").status_code == 404
    ann.post("/import/forget")
    assert models(ann) == shipped


def test_only_the_rows_on_show_are_confirmed(user):
    catalog, client = Catalog(), user()
    for title in ("Zeta", "Omicron"):
        catalog.title(title).table("Size | Rated torque (Nm)", "1 | 10\n2 | 20").page()
    client.post(f"{upload(client, catalog.pdf())}/confirm", json={"page": 2})
    assert models(client) - models(user()) == {"Omicron 1", "Omicron 2"}


def test_text_from_a_file_stays_text(user):
    client = user()
    path = upload(client, "Size,Rated torque (Nm),<i>A\n<b>1,10,5\n", "<u>.csv")
    html = client.post(f"{path}/review", json={"facts": {"series": "<s>"}}).text
    html += client.post(f"{path}/confirm", json={"facts": {"series": "<s>"}}).text
    assert "&lt;b&gt;1" in html
    assert not any(tag in html for tag in ("<b>", "<i>", "<u>", "<s>"))


def test_from_a_pdf_to_a_passing_part(page):
    page.goto("/import")
    page.set_input_files("[name=file]", {"name": "maker.pdf", "mimeType": "", "buffer": PDF})
    page.get_by_label("max_speed of Zeta 20").focus()
    expect(page.locator("rect.here")).to_have_attribute("data-field", "max_speed")
    page.locator("rect.unread").click()
    page.locator("select:focus").select_option("diameter")
    expect(page.get_by_label("diameter of Zeta 20")).to_have_value("114")
    page.get_by_label("Hub fixing").select_option("key")
    expect(page.get_by_label("Keep Zeta 30")).to_be_disabled()
    page.get_by_label("rated_torque of Zeta 30").fill("0.4 kNm")
    page.keyboard.press("Tab")
    expect(page.get_by_label("Keep Zeta 30")).to_be_checked()
    page.get_by_role("button", name="Confirm these rows").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as CSV").click()
    last = download.value.path().read_text(encoding="utf-8-sig").splitlines()[-1]
    assert last.startswith("Zeta 30,false,,Zeta,,key,,,400,4000,135,50,")
    page.get_by_role("link", name="Select from Zeta").click()
    for name, text in DRIVE.items():
        page.fill(f"[name={name}]", text)
    expect(page.locator("#result .pass").first).to_contain_text("Zeta 20")


def test_a_pasted_table(page):
    page.goto("/import")
    page.get_by_text("Or paste a table").click()
    page.fill("[name=pasted]", "Size\tRated torque (Nm)\tSpin\nP1\t12\t9000\nP2\t30\t7000")
    page.get_by_role("button", name="Read the table").click()
    page.get_by_text("Columns of table").click()
    page.get_by_label("Read Spin as").select_option("max_speed")
    expect(page.get_by_label("max_speed of P2")).to_have_value("7000")


def open_file(page, name="maker.pdf", content=PDF):
    page.set_input_files("[name=file]", {"name": name, "mimeType": "", "buffer": content})
    expect(page.get_by_role("heading", name=f"rows from {name}")).to_be_visible()


def test_the_api_takes_the_facts_of_a_series(http):
    query = {"zero_backlash": "true", "sold_for": "motion", "set": "temperature_max=120"}
    draft = http.post("/api/import_catalog", params=query, content=PDF).json()
    row = draft["rows"][0]
    assert (row["zero_backlash"], row["sold_for"], row["temperature_max"]) == (
        True,
        ["motion"],
        120,
    )
    assert list(draft["open"]) == ["maker", "kind", "fixing", "temperature_min"]


def test_an_import_outlasts_another_view_another_file_and_the_servers_memory(page):
    def is_as_left():
        expect(page.get_by_label("max_speed of Zeta 20")).to_have_value("4400")
        expect(page.get_by_label("diameter of Zeta 20")).to_have_value("114")
        expect(page.get_by_label("Keep Zeta 10")).not_to_be_checked()
        expect(page.get_by_label("pumps, fans")).to_be_checked()
        expect(page.locator("[name=procedure]")).to_have_value("din740")

    page.goto("/import")
    open_file(page)
    page.locator("rect.unread").click()
    page.locator("select:focus").select_option("diameter")
    page.get_by_label("pumps, fans").check()
    page.get_by_label("State another column").select_option("procedure")
    page.keyboard.type("din740")
    page.get_by_label("Keep Zeta 10").uncheck()
    page.get_by_label("max_speed of Zeta 20").fill("4400")
    page.goto("/catalog")
    page.context.clear_cookies()  # The server now knows nothing, as after a restart.
    page.goto("/import")
    is_as_left()
    press(page, "Confirm these rows")
    expect(page.get_by_text("confirmed as they stand")).to_be_visible()

    open_file(page, "other.csv", b"Size,Rated torque (Nm)\nP1,12\nP2,30\n")
    page.reload()
    press(page, "Reopen maker.pdf")
    is_as_left()
    page.get_by_label("Series").fill("Eta")
    page.keyboard.press("Tab")
    expect(page.get_by_text("changed since you confirmed")).to_be_visible()
    press(page, "Confirm these rows")
    expect(page.locator("#own li")).to_have_text(["Eta: 1 row. Select from Eta"])


def test_an_imported_series_is_told_from_the_built_in_one(page):
    page.goto("/?motor=servo&torque=1&peak_torque=2&speed=3000&driver_shaft=20")
    expect(page.locator(".headline")).to_be_visible()
    page.goto("/import")
    open_file(page)
    expect(page.locator(".open")).to_contain_text("unverified on a servo")
    page.get_by_label("Series").fill("TOOLFLEX M")
    page.locator("[name=kind]").select_option("bellows")
    expect(page.locator("#review")).to_contain_text("no backlash and is sold for motion drives")
    expect(page.locator("#review")).to_contain_text("KTR TOOLFLEX M is built in already")
    press(page, "Confirm these rows")
    page.get_by_role("link", name="Select from TOOLFLEX M").click()
    expect(page.locator(".headline.pass")).to_contain_text("TOOLFLEX M 10")
    expect(page.locator(".whose")).to_contain_text("one of your own rows")
    expect(page.locator(".ranking summary:not(:has(.yours))")).to_have_count(0)
    page.get_by_label("Choose from").select_option("")
    expect(page.locator(".whose")).to_contain_text("a built-in row")
    page.goto("/catalog?whose=yours")
    expect(page.locator(".rows tbody th")).to_have_text([f"TOOLFLEX M {n} yours" for n in (10, 20)])


def test_rows_that_are_gone_are_not_replaced_by_built_in_ones(http):
    answer = http.get("/axis/result", params={"torque": 1, "imported": "TOOLFLEX M"})
    assert (answer.status_code, "imported rows" in answer.text) == (422, True)


def test_every_column_is_in_view(page):
    names = "max_torque max_speed bore_min bore_max parallel angular axial stiffness inertia mass"
    steps = " ".join(f"{bore}:{bore + 100}.25" for bore in range(8, 30))
    table = f"model,rated_torque,{names.replace(' ', ',')},torque_by_bore\n" + "".join(
        f"{model},60,120,5000,8,30,0.2,1,0.5,30000,0.0002,0.3,{steps}\n" for model in "AB"
    )
    hidden = """all => all.filter((one) => one.getBoundingClientRect().right > innerWidth
        || one.scrollWidth > one.clientWidth + 1
        || one.scrollHeight > one.clientHeight + 3).length"""
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto("/import")
    open_file(page, "wide.csv", table.encode())
    page.get_by_label("Add a column").select_option("zero_backlash")
    cells = page.locator(".entries [data-field]")
    expect(cells).to_have_count(2 * 14)
    assert cells.evaluate_all(hidden) == 0
    assert fits_a_phone(page) and cells.evaluate_all(hidden) == 0
