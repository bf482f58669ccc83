"""Price lists as dealers have them."""

import pytest

from shaftmate import load_catalog


@pytest.fixture
def load(tmp_path):
    def read(text):
        (tmp_path / "prices.csv").write_text(text, encoding="utf-8")
        return load_catalog(tmp_path / "prices.csv")

    return read


def test_an_unknown_name_is_a_warning_that_suggests_the_nearest(load):
    catalog = load("model,price\nGCPW93,5\nA4-25,7")
    assert catalog["A4-25"].price == 7
    assert ["did you mean GCPW39" in warning for warning in catalog.warnings] == [True]


def test_many_unknown_names_are_one_warning_and_few_are_looked_up(load, monkeypatch):
    asked = []
    monkeypatch.setattr(
        "shaftmate.app.readers.amendments.nearest", lambda name, *_: asked.append(name) or []
    )
    others = "".join(f"ZZ-{number},{number}\n" for number in range(1, 501))
    catalog = load(f"model,price\n{others}A4-25,7")
    (warning,) = catalog.warnings
    assert "500 names are not in the catalog" in warning and '"ZZ-1" (row 2)' in warning
    assert (catalog["A4-25"].price, len(asked)) == (7, 5)


def test_a_dealers_columns_titles_and_words(load):
    catalog = load(
        "Part No,Description,List Price (USD),Qty Available,Weight (kg)\n"
        "DISC COUPLINGS,,,,\n"
        "ZZ-1,Bearing,4.50,12,0.1\n"
        "A4-25,Disc coupling,POA,10+,\n"
        "A4-35,Disc coupling,$480.00,out of stock,\n"
        "A4-30,Disc coupling,390,yes,\n"
    )
    found = [(catalog[name].price, catalog[name].stock) for name in ("A4-25", "A4-35", "A4-30")]
    assert found == [(None, 10), (480, 0), (390, None)]
    assert sum("not in the catalog" in warning for warning in catalog.warnings) == 1


@pytest.mark.parametrize("heading", ["Price (BRL)", "Price (net, EUR)", "Preço (R$)", "单价(元)"])
def test_a_currency_in_the_heading(load, heading):
    assert load(f"model;{heading}\nA4-25;61,5")["A4-25"].price == 61.5
