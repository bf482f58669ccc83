"""One format for shipped and users' catalogs: hubs, spacers, restrictions, errata and codes."""

import csv
import io

import pytest
import xlsxwriter

from shaftmate import Axis, InputError, check, load_catalog, select
from shaftmate.app.readers.catalog import read_rows
from shaftmate.app.templates import catalog_template
from shaftmate.catalog.loading.tables import MAKERS, builtin_couplings
from shaftmate.catalog.naming.codes import parse_code, write_code

PUMP = {"power": 7.5, "speed": 1450, "driver_shaft": 38, "driven_shaft": 24, "series": "Example-S"}
SHIPPED = sorted({row.folder for row in builtin_couplings()})


def tables(text=None):
    """The template's tables, each as its lines."""
    found, name = {"sizes": []}, "sizes"
    for line in (text or catalog_template()).splitlines():
        if line.startswith("["):
            found[name := line.strip("[]")] = []
        elif line and not line.startswith("#"):
            found[name].append(line)
    return found


def as_file(folder, text=None):
    (folder / "ours.csv").write_text(text or catalog_template())
    return folder / "ours.csv"


def as_folder(folder, text=None):
    (folder / "acme").mkdir()
    for name, lines in tables(text).items():
        (folder / "acme" / f"{name}.csv").write_text("\n".join(lines))
    return folder / "acme"


def as_workbook(folder, text=None, names=None):
    with xlsxwriter.Workbook(folder / "ours.xlsx", {"strings_to_numbers": True}) as book:
        for name, lines in tables(text).items():
            sheet = book.add_worksheet((names or {}).get(name, name.title()))
            for number, cells in enumerate(csv.reader(io.StringIO("\n".join(lines)))):
                sheet.write_row(number, 0, cells)
    return folder / "ours.xlsx"


def lead(catalog, **fields):
    return select(Axis(**PUMP | fields), catalog=catalog).axes[0]


@pytest.mark.parametrize("folder", SHIPPED)
def test_a_shipped_folder_gives_the_same_parts_through_the_users_loader(folder):
    shipped = {row.model: row for row in builtin_couplings() if row.folder == folder}
    read = load_catalog(MAKERS / folder, builtin=False)
    assert {row.model for row in read} == shipped.keys()
    for row in read:
        assert vars(row) | {"folder": folder} == vars(shipped[row.model])
    assert [warning for warning in read.warnings if "its name starts with" not in warning] == []


@pytest.mark.parametrize("save", [as_file, as_folder, as_workbook])
def test_each_way_to_save_it_gives_hubs_spacers_restrictions_and_errata(tmp_path, save):
    catalog = load_catalog(save(tmp_path), builtin=False)
    assert (catalog.warnings, catalog.suspects, len(catalog)) == ((), {}, 2)
    part = lead(catalog, shaft_gap=140).candidates[0]
    assert (part.order_code, part.maker) == ("Example-S90-140 B38 B24", "Example Works")
    assert (part.length, part.mass) == (210, 3.5)
    assert any("the spacer type has no table" in note for note in part.notes)
    assert lead(catalog, shaft_gap=140, orientation="vertical").status == "unknown"
    # Made to length: 210 − 140 + 120.
    cut = lead(catalog, shaft_gap=120).candidates[0]
    assert (cut.order_code, cut.length, cut.mass) == ("Example-S90-120 B38 B24", 190, None)
    assert lead(catalog, shaft_gap=251).status == "fail"
    bushed = check(Axis(**PUMP), part="example-s90-100 b38 f24", catalog=catalog).axes[0].candidate
    assert (bushed.verdict, bushed.bushes) == ("pass", ["Taper bush 1210, bore 24 mm"])


def test_choosing_the_sheet_of_sizes_keeps_the_restrictions(tmp_path):
    catalog = load_catalog(as_workbook(tmp_path), builtin=False, sheet="Sizes")
    assert len(catalog["Example-S90"].restrictions) == 2


def test_names_of_hub_sets_and_errata_belong_to_their_catalog(tmp_path):
    text = catalog_template().replace("s-speed", "ktr-axial").replace(",S90,", ",A-05,")
    catalog = load_catalog(as_file(tmp_path, text.replace("\nS90,", "\nA-05,")))
    assert [hub.letter for hub in catalog["Example-S90"].hubs] == ["B", "F"]
    assert catalog["A3-05"].hubs[0].letter == "N"
    notes = " ".join(lead(catalog, shaft_gap=100).candidates[0].notes)
    assert "close-coupled type" in notes and "uneven range" not in notes


def test_with_no_form_given_the_code_names_gap_and_hubs(tmp_path):
    text = catalog_template().replace("{model}-{gap} {hub1}{d1} {hub2}{d2}", "")
    catalog = load_catalog(as_file(tmp_path, text), builtin=False)
    code = lead(catalog, shaft_gap=100).candidates[0].order_code
    assert code == "Example-S90 100 B/B (bores 38 / 24)"
    assert [write_code(one) for one in parse_code(code, catalog)] == [code]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Example-S,vertical", "Exampel-S,vertical", 'row 27: series = "Exampel-S": is not among'),
        ("Example-S90,100", "Example-S9,100", "did you mean Example-S90"),
        ("vertical,ask", "upright,ask", 'when = "upright": must be one of'),
        ("speed,note,3000", "speed,note,", "figure: is required with `speed`"),
        ("when,effect", "when,efect", '"efect": is not a column of restrictions; did you mean'),
        ("[restrictions]", "[restriction]", "is not a table; did you mean restrictions?"),
        (",S90,s-speed", ",S91,s-speed", "is not in this catalog's table of hubs"),
        (",S90,s-speed", ",S90,s-sped", "is not in this catalog's table of errata"),
        ("key,,12,42", "key,,52,42", "is above bore_max"),
        ("key,,12,42", "key,,12,42 kg", 'bore_max = "42 kg"'),
        ("above 3000 rpm.", "above 3,000 rpm.", "has no heading; put quotes round"),
        ("{hub1}{d1} {hub2}{d2}", "{d1} {d2}", "must name the hubs"),
        ("140,90,250", "140,290,250", "is above cut_max"),
    ],
)
def test_a_slip_is_an_error_that_says_where(tmp_path, old, new, said):
    assert old in catalog_template()
    with pytest.raises(InputError) as error:
        load_catalog(as_file(tmp_path, catalog_template().replace(old, new)))
    assert "ours.csv, row" in str(error.value) and said in str(error.value)


def test_other_tables_take_units_and_a_decimal_comma(tmp_path):
    text = "model;torque\nX;50\n[spacers]\nmodel;gap (in);mass\nX;3,5;1,25"
    (row,) = read_rows(as_file(tmp_path, text))
    assert [(one.gap, one.mass) for one in row.spacers] == [(pytest.approx(88.9), 1.25)]


def test_a_folder_names_what_it_lacks_and_what_it_ignores(tmp_path):
    with pytest.raises(InputError, match=r"is a folder with no sizes\.csv"):
        load_catalog(tmp_path)
    folder = as_folder(tmp_path)
    (folder / "restrictions.csv").rename(folder / "limits.csv")
    (warning,) = load_catalog(folder).warnings
    assert "limits.csv: was ignored" in warning


def test_one_table_still_opens_where_its_headings_now_name_columns(tmp_path):
    text = "model,torque,orientation,hub set,errata,code\nX,50,any,H7,see p. 3,123\n"
    catalog = load_catalog(as_file(tmp_path, text), builtin=False)
    row = catalog["X"]
    assert (row.orientation, row.hub_set, row.errata, row.code) == (None, "", (), "")
    assert (row.full_grip, row.preferred, row.like_hubs) == (True, True, False)
    assert catalog.warnings


def test_a_sheet_of_sizes_that_is_called_spacers_is_still_one(tmp_path):
    path = as_workbook(tmp_path, "model,torque,gap\nX,50,100", {"sizes": "Spacers"})
    assert load_catalog(path, builtin=False)["X"].gap == 100


def test_a_figure_that_differs_by_gap_is_not_amended(tmp_path):
    (tmp_path / "more.csv").write_text("model,gap\nExample-S90,120")
    with pytest.raises(InputError, match="differs by shaft gap"):
        load_catalog(as_file(tmp_path), tmp_path / "more.csv")
    (tmp_path / "more.csv").write_text("model,stiffness\nExample-S90,9000")
    catalog = load_catalog(as_file(tmp_path), tmp_path / "more.csv")
    assert lead(catalog, shaft_gap=140).candidates[0].stiffness == 9000
