"""The import view and its API, by requests and in a browser."""

import httpx
import pytest
from drawn_catalogs import Catalog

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
    bob.post(f"{bobs}/confirm", json={"series": "Omicron", "dropped": ["1.1/10/"]})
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
    html = client.post(f"{path}/review", json={"series": "<s>"}).text
    html += client.post(f"{path}/confirm", json={"series": "<s>"}).text
    assert "&lt;b&gt;1" in html
    assert not any(tag in html for tag in ("<b>", "<i>", "<u>", "<s>"))


def test_from_a_pdf_to_a_passing_part(page):
    from playwright.sync_api import expect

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
    assert last.startswith("Zeta 30,false,,Zeta,,key,400,4000,135,50,")
    page.get_by_role("link", name="Select from Zeta").click()
    for name, text in DRIVE.items():
        page.fill(f"[name={name}]", text)
    expect(page.locator("#result .pass").first).to_contain_text("Zeta 20")


def test_a_pasted_table(page):
    from playwright.sync_api import expect

    page.goto("/import")
    page.get_by_text("Or paste a table").click()
    page.fill("[name=pasted]", "Size\tRated torque (Nm)\tSpin\nP1\t12\t9000\nP2\t30\t7000")
    page.get_by_role("button", name="Read the table").click()
    page.get_by_text("Columns of table").click()
    page.get_by_label("Read Spin as").select_option("max_speed")
    expect(page.get_by_label("max_speed of P2")).to_have_value("7000")
