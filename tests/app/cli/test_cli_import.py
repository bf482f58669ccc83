"""From a maker's PDF to a passing part, on the command line."""

import subprocess
import sys
from pathlib import Path

import pytest
from drawn_catalogs import Catalog

HEADER = r"Size | Rated\torque\Nm | Max\speed\rpm | Max\bore\mm | A"
BODY = "10 | 60 | 5000 | 28 | 97\n20 | 250 | 4500 | 43 | 114"
DRIVE = "--power 7.5 --speed 1450 --driver-shaft 38 --driven-shaft 35"


@pytest.fixture(autouse=True)
def maker(cli):
    Path("maker.pdf").write_bytes(Catalog().title("Type GX").table(HEADER, BODY).pdf())


def test_a_draft_is_unverified_until_it_is_cleared(cli):
    ran = cli("catalog import maker.pdf --out new.csv --maker Acme --kind grid --fixing key")
    assert (ran.code, ran.err) == (0, "")
    assert 'Left out, as the heading names no field: "A"' in ran.prose
    assert "change the column draft from true to false" in ran.prose
    select = f"select --catalog new.csv --no-builtin {DRIVE} --json"
    assert cli(select).code == 3
    Path("new.csv").write_bytes(Path("new.csv").read_bytes().replace(b",true,", b",false,"))
    ran = cli(select)
    best = ran.json["axes"][0]["candidates"][0]
    assert (ran.code, best["model"], best["source"]) == (0, "GX 20", "maker.pdf, page 1")


def test_it_overwrites_nothing(cli):
    before = Path("ours.csv").read_bytes()
    ran = cli("catalog import maker.pdf --out ours.csv")
    assert (ran.code, Path("ours.csv").read_bytes()) == (2, before)
    assert "ours.csv: already exists" in ran.err


def test_a_catalog_with_hubs_is_not_flattened(cli):
    cli("init full.csv")
    ran = cli("catalog import full.csv --out new.csv")
    assert (ran.code, "use it as it is, with --catalog" in ran.err) == (2, True)


def test_a_column_is_settled_and_the_rows_are_linted(cli):
    ran = cli("catalog import maker.pdf --out new.csv --json --column", "A=diameter (mm)")
    assert [row["diameter"] for row in ran.json["rows"]] == [97, 114]
    assert ran.json["findings"] == []
    # 97 inches at 5,000 rpm is a rim speed of 645 m/s.
    ran = cli("catalog import maker.pdf --out inch.csv --column", "A=diameter (in)")
    assert "Suspect: GX 10: max_speed puts the rim above 400 m/s" in ran.prose


def test_inspect_lists_the_tables_by_page_and_a_long_file_shows_progress(cli):
    catalog = Catalog()
    for page in range(1, 8):
        (catalog.table(HEADER, BODY) if page in (2, 7) else catalog.text("Our history")).page()
    Path("long.pdf").write_bytes(catalog.pdf())
    ran = cli("inspect long.pdf")
    assert "Page 2, table 2.1: 2 sizes, 10 to 20" in ran.out
    assert '7.1.2 "Rated torque Nm" → rated_torque (Nm) 60 | 250' in ran.prose
    assert "page 7 of 7" in ran.err
    ran = cli("inspect long.pdf --pages 7 --json")
    assert ([table["page"] for table in ran.json["tables"]], ran.err) == ([7], "")


def test_other_commands_do_not_load_the_importer():
    code = (
        "import sys; from shaftmate.app.cli.main import run; run(['rules']);"
        "run(['select', '--torque', '5']);"
        "sys.exit(any('pdfium' in name or '.app.importing' in name for name in sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
