"""Users' catalogs and price lists."""

import pytest
from saving import EXAMPLES, FORMS, sample

from shaftmate.app.readers.catalog import load_catalog, read_rows
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.lint import lint
from shaftmate.quantities.errors import InputError


@pytest.fixture
def file(tmp_path):
    def write(content, name="mine.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


def figures(catalog):
    return [row.model_dump(exclude={"source"}) for row in catalog]


def test_no_file_gives_the_built_in_catalog():
    assert load_catalog() is load_catalog([]) is builtin_catalog()


def test_the_samples():
    catalog = load_catalog([EXAMPLES / "prices.csv", EXAMPLES / "ours.csv"])
    row = catalog["Example-D34"]
    assert (row.mass, row.inertia, row.source) == (0.075, 1.25e-5, "ours.csv, row 3")
    assert (catalog["A4-35"].price, catalog["A4-35"].stock) == (480, 4)
    assert len(catalog) == len(builtin_catalog()) + 5
    assert (catalog.warnings, catalog.suspects, catalog.ranges) == ((), {}, True)


@pytest.mark.parametrize("form", FORMS)
def test_the_sample_in_any_form(form, file):
    saved = load_catalog(file(FORMS[form](sample("ours.csv")), "ours"), builtin=False)
    assert figures(saved) == figures(load_catalog(EXAMPLES / "ours.csv", builtin=False))
    assert not saved.ranges


@pytest.mark.parametrize(
    ("heading", "cell", "bores"),
    [
        ("bores (in)", "1/4 0.375 1-1/8", (6.35, 9.525, 28.575)),
        ("bores (in)", "1/4; 8 mm; 10mm", (6.35, 8, 10)),
        ("bores (in)", "0.25, 0.5", (6.35, 12.7)),
        ("bores", "8,10,12", (8, 10, 12)),
        ("bores", "6.35,8", (6.35, 8)),
        ("bores", "6,35 8 9,525", (6.35, 8, 9.525)),
        ("bores", "8\n10", (8, 10)),
    ],
)
def test_bore_lists(heading, cell, bores, file):
    assert read_rows(file(f'model,torque,{heading}\nM,1,"{cell}"'))[0].bores == bores


@pytest.mark.parametrize(
    ("unit", "steps"), [("in:N·cm", ((12.7, 2),)), ("N·cm", ((0.5, 2),)), ("in", ((12.7, 200),))]
)
def test_units_of_torque_by_bore(unit, steps, file):
    (row,) = read_rows(file(f"model,torque,torque by bore ({unit})\nM,1,0.5:200"))
    assert row.torque_by_bore == steps


def test_a_price_amends_one_row_and_nothing_else(file):
    catalog = load_catalog(file("Maker,Model,Price (EUR),Stock\nDaido,a4 25,12.5,0\n,A4-35,,"))
    assert vars(catalog["A4-25"]) == vars(builtin_catalog()["A4-25"]) | {"price": 12.5, "stock": 0}
    assert builtin_catalog()["A4-25"].price is None
    assert catalog.version != builtin_catalog().version


def test_a_later_price_wins_and_may_come_before_its_row(file):
    first, second = file("model,price,stock\nM,1,3", "a.csv"), file("model,price\nm,2", "b.csv")
    row = load_catalog(first, second, file("model,torque\nM,5"), builtin=False)["M"]
    assert (row.price, row.stock) == (2, 3)


def test_a_full_row_replaces_a_built_in_one_with_a_warning(file):
    catalog = load_catalog(file("model,rated_torque\na4-25,5"))
    assert (catalog["A4-25"].rated_torque, len(catalog)) == (5, len(builtin_catalog()))
    assert "row 2: replaces all of A4-25" in catalog.warnings[0]


def test_only_the_users_figures_are_suspect(file, monkeypatch):
    path = file("model,torque,max torque,price\nM,5,4,\nA4-25,,,9")
    assert list(load_catalog(path).suspects) == ["M"]
    linted = []
    monkeypatch.setattr("shaftmate.catalog.catalog.lint", lambda rows: linted.extend(rows) or [])
    assert (load_catalog(path).suspects, [row.model for row in linted]) == ({}, ["M"])


def test_mixed_currencies_are_pointed_out(file):
    assert "mixes $ and €" in load_catalog(file("model,price\nA4-25,$5\nA4-35,€6")).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("model,price\nA4-25,5\na4 25,6", 'row 3, column B: price = "6": differs from that of'),
        ("model,price,mass\nM,5,1", "rated_torque: is required"),
        ("model,torque,price\nM,,", "rated_torque: is required"),
        ("model,torque\nM,1\nm,2", "is also in"),
        ('model,torque,bores\nM,1,"8,10"', "commas that may be decimal marks"),
        ("model,torque,bores (in)\nM,1,1 1/8", "mixed fraction"),
        ("model,torque,bores\nM,1,0.25 0.5 in", "last size only"),
        ("model,price (per 100)\nA4-25,5", "is not a unit of money"),
    ],
)
def test_refusal(text, message, file):
    with pytest.raises(InputError, match=message):
        load_catalog(file(text))


def test_a_catalog_is_not_json(file):
    with pytest.raises(InputError, match="a catalog is a table"):
        load_catalog(file("[]", "a.json"))


def test_rows_for_lint_keep_duplicates_and_leave_out_prices(file):
    warnings = []
    rows = read_rows(file("model,torque,price\nM,1,\nm,2,\nA4-25,,5\nZZZ,,5"), warnings)
    assert [str(finding) for finding in lint(rows)] == ["m: model is a duplicate of M"]
    assert ["ZZZ" in warning for warning in warnings] == [True]


OURS = "model,maker,torque,bore max,max speed\nM,ACME,5,20,3000"


def test_a_table_without_torque_amends_figures_and_no_label(file):
    answer = file("model,maker,source,bore min (in),max_speed\nm,Other,by phone,0.25,", "b.csv")
    row = load_catalog(file(OURS), answer, builtin=False)["M"]
    assert (row.bore_min, row.bore_max, row.max_speed, row.maker) == (6.35, 20, 3000, "ACME")
    assert row.amendments == ("bore_min from b.csv, row 2",)


def test_a_built_in_row_is_amended_likewise(file):
    row = load_catalog(file("model;temperature_max;price\nA4-25;120,5;9"))["A4-25"]
    assert (row.temperature_max, row.price) == (120.5, 9)
    assert row.rated_torque == builtin_catalog()["A4-25"].rated_torque


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("model,bore min\nM,30", "row 2, column B: bore_min.*is above bore_max"),
        ("model,max speed\nM,1000\nM,2000", "differs from that of M"),
        ("model,max speed\nN,1000", "rated_torque: is required"),
        ("model,torque,max speed\nM,,1000", "rated_torque: is required"),
        ("model,maker\nM,Other", "rated_torque: is required"),
        ("model,Rating,max speed\nN,5,1000", r'--column "Rating=rated_torque \(Nm\)"'),
    ],
)
def test_an_amendment_that_cannot_hold_is_refused(text, message, file):
    with pytest.raises(InputError, match=message):
        load_catalog(file(OURS), file(text, "b.csv"), builtin=False)


def test_a_price_list_changes_no_figure_by_a_guess(file):
    catalog = load_catalog(
        file("model,price,Nennmoment (Nm),Gewicht (kg),Order code\nA4-25,5,1,1,7")
    )
    assert vars(catalog["A4-25"]) == vars(builtin_catalog()["A4-25"]) | {"price": 5}
