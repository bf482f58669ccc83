"""Files that cannot be imported, choices that cannot hold, and damage that must not crash."""

import random
import zlib

import pytest
from drawn_catalogs import Catalog
from random_tables import draw_page

from shaftmate import InputError, import_catalog
from shaftmate.app.importing import sources
from shaftmate.app.importing.drafting import Settings, make_draft
from shaftmate.app.importing.pdf import document


def ratings(**options):
    return Catalog(**options).table(
        "Size | Rated torque (Nm) | A | A", "K1 | 10 | 5 | 7\nK2 | 20 | 6 | 8"
    )


def scan(recognized=False):
    page = Catalog()
    page.canvas.rect(50, 50, 300, 300, fill=1)
    if recognized:
        text = page.canvas.beginText(60, 200)
        text.setTextRenderMode(3)
        text.textLine("Size Rated torque (Nm)")
        page.canvas.drawText(text)
    return page.pdf()


def blank_pages(count):
    catalog = Catalog()
    for _ in range(count):
        catalog.page()
    return catalog.pdf()


@pytest.mark.parametrize(
    ("make", "options", "message"),
    [
        (scan, {}, "is a scan or a picture, with no text layer"),
        (lambda: scan(True), {}, "figures recognized in a picture cannot be trusted"),
        (lambda: ratings(encrypt="secret").pdf(), {}, "is a PDF with a password"),
        (lambda: ratings().pdf()[:300], {}, "is a damaged PDF"),
        (lambda: b"<html>Not found</html>", {}, "is a damaged PDF"),
        (lambda: b"%PDF-1.4" + bytes(50_000_000), {}, "is larger than 50 MB"),
        (lambda: blank_pages(501), {}, "has 501 pages to read; choose at most 500 with --pages"),
        (lambda: Catalog().text("Our history").pdf(), {}, "has no table of sizes"),
        (lambda: ratings().pdf(), {"pages": "2"}, "goes past the last page, 1"),
        (lambda: ratings().pdf(), {"pages": "3-1"}, "must be like 14 or 12-15,20"),
        (lambda: ratings().pdf(), {"fixing": "glue"}, "fixing = .glue.: must be one of"),
        (lambda: ratings().pdf(), {"columns": {"Rated torqe": ""}}, "did you mean Rated torque"),
        (lambda: ratings().pdf(), {"columns": {"A": "length"}}, "by its number: 1.1.3, 1.1.4"),
        (lambda: ratings().pdf(), {"columns": {"1.1.3": "lenght"}}, "did you mean length"),
        (lambda: ratings().pdf(), {"columns": {"1.1.3": "mass (mm)"}}, "no unit that suits mass"),
        (
            lambda: ratings().pdf(),
            {"columns": {"1.1.2": ""}},
            "no column that is plainly the rated",
        ),
    ],
)
def test_a_refusal_names_its_cure_and_writes_nothing(tmp_path, make, options, message):
    (tmp_path / "maker.pdf").write_bytes(make())
    with pytest.raises(InputError, match=message):
        import_catalog(tmp_path / "maker.pdf", tmp_path / "ours.csv", **options)
    assert [path.name for path in tmp_path.iterdir()] == ["maker.pdf"]


def test_a_page_that_takes_too_long_is_given_up(monkeypatch):
    stream = zlib.compress(b"0 0 m 9 9 l S " * 3_000_000, 1)
    data = (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>>endobj\n"
        b"4 0 obj<</Filter/FlateDecode/Length %d>>stream\n%b\nendstream endobj\n"
        b"trailer<</Root 1 0 R>>" % (len(stream), stream)
    )
    timer = document.Timer
    waits = iter((30, 0.05))  # to open the file, and then for its page
    monkeypatch.setattr(document, "Timer", lambda _, stop: timer(next(waits), stop))
    with pytest.raises(InputError, match="page 1 is damaged, or takes too much time or memory"):
        sources.open_source(data, "heavy.pdf")


def test_pages_that_are_pictures_are_named_and_the_others_read(draft_of):
    draft = draft_of(ratings().page().page().table("Size | Rated torque (Nm)", "K3 | 30\nK4 | 40"))
    assert [row.source[-1] for row in draft.rows] == ["1", "1", "3", "3"]
    assert draft.to_dict()["warnings"][0] == "pages not read, as they have no text: 2"


def scrambled(found, rng):
    """A page with letters lost, moved, changed and resized, and with stray lines."""
    letters, rate = [], rng.choice([0.003, 0.03, 0.3])
    for text, left, right, y, size in found["letters"][0]:
        match rng.randrange(5) if rng.random() < rate else None:
            case 0:
                continue
            case 1:
                text = rng.choice("0019.,-/×^()°±½²⁻e●Ø\ufffd٣x")
            case 2:
                y += rng.uniform(-9, 9)
            case 3:
                size *= rng.choice([0.5, 2, 9])
            case 4:
                left, right = left - 9, right - 9
        letters.append([text, left, right, y, size])
    rules = [rule for rule in found["rules"] if rng.random() > rate]
    for _ in range(rng.randrange(6)):
        x, y, length = rng.uniform(30, 400), rng.uniform(90, 300), rng.uniform(4, 300)
        rules.append(rng.choice([[x, y, x + length, y], [x, y, x, y + length]]))
    return found | {"letters": [letters, [], [], []], "rules": rules}


def damaged_drafts(monkeypatch, seeds, rounds):
    catalog = Catalog()
    for seed in seeds:
        draw_page(catalog, seed)
    pages = [found for *_, found in document.read_pages(catalog.pdf(), None)]
    for seed, found in zip(seeds, pages, strict=True):
        for round in range(rounds):
            page = scrambled(found, random.Random(f"{seed}/{round}"))
            monkeypatch.setattr(sources, "read_pages", lambda *_, page=page: [(1, 1, page)])
            yield make_draft(sources.open_source(b"%PDF-", f"{seed}-{round}.pdf"), Settings())


def test_a_scrambled_page_gives_rows_or_none_but_no_crash(monkeypatch):
    drafts = [draft.to_dict() for draft in damaged_drafts(monkeypatch, range(12), 3)]
    assert 10 < sum(bool(draft["rows"]) for draft in drafts) < len(drafts)
