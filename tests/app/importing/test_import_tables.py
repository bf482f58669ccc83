"""Spreadsheets and pasted text, as drafts."""

import csv
from pathlib import Path

import openpyxl
import pytest

from shaftmate import InputError, import_catalog, load_catalog

EXAMPLES = Path(__file__).parents[3] / "examples"

PASTED = """\
Jaw couplings
Size\tMax bore\tTorque (Nm)\t\tMaximum RPM\t\tA
\tmm\tNBR\tHytrel\tNot balanced\tBalanced\tmm
J090\t25\t16,5\t45\t9 000\t14 000\t54
J100\t35\t47\t128\t7 000\t12 000\t65
"""


def test_a_catalog_that_is_read_today_keeps_every_figure(tmp_path):
    import_catalog(EXAMPLES / "ours.csv", tmp_path / "draft.csv")
    before, after = (
        load_catalog(p, builtin=False) for p in (EXAMPLES / "ours.csv", tmp_path / "draft.csv")
    )
    strict = {"draft": True, "full_grip": False, "preferred": False}
    assert [row.model_dump() for row in after] == [row.model_dump() | strict for row in before]


def test_a_pasted_table_of_size_by_element(draft_of):
    rows = draft_of(PASTED).rows
    assert [(r.model, r.rated_torque, r.max_speed, r.bore_max) for r in rows] == [
        *(("J090 NBR", 16.5, 9000, 25), ("J090 Hytrel", 45, 9000, 25)),
        *(("J100 NBR", 47, 7000, 35), ("J100 Hytrel", 128, 7000, 35)),
    ]
    assert rows[2].source == "maker.txt, row 5"


def test_a_column_of_a_pasted_table_is_settled_by_its_number(draft_of):
    assert [row.diameter for row in draft_of(PASTED, {"1.1.7": "diameter"}).rows] == [
        54,
        54,
        65,
        65,
    ]


def test_the_sizes_need_not_come_first(draft_of):
    rows = draft_of("A,Torque NBR (Nm),Torque Hytrel (Nm),Size\n54,16,45,J090\n").rows
    assert [(row.model, row.rated_torque) for row in rows] == [
        ("J090 NBR", 16),
        ("J090 Hytrel", 45),
    ]


def test_text_in_columns_of_spaces(draft_of):
    text = (
        "Size    Rated torque (Nm)   Max bore (mm)   Max speed (rpm)\n"
        "K1      1 140               50              5300\n"
        "K2      2 350                               4300\n"
    )
    # The second row has lost a cell, and nothing says which.
    assert [(r.rated_torque, r.bore_max, r.max_speed) for r in draft_of(text).rows] == [
        (1140, 50, 5300)
    ]


def test_sheets_of_a_workbook_are_joined_by_size(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Size", "T_KN [Nm]"], ["K1", 1.125], ["K2", 2.5]):
        book.active.append(row)
    bores = book.create_sheet("Bores")
    for row in (["Size", "d max [mm]"], ["K2", 12], ["K1", 9]):
        bores.append(row)
    book.save(tmp_path / "maker.xlsx")
    rows = import_catalog(tmp_path / "maker.xlsx").rows
    assert [(r.model, r.rated_torque, r.bore_max) for r in rows] == [
        ("K1", 1.125, 9),
        ("K2", 2.5, 12),
    ]


def test_a_bad_cell_in_our_own_format_is_refused_and_not_dropped(draft_of):
    with pytest.raises(InputError, match=r"row 2.*max_speed"):
        draft_of("model,rated_torque (Nm),max_speed,kind\nK1,10,fast,jaw\nK2,20,3000,jaw\n")


def test_text_from_the_file_is_no_formula(draft_of):
    text = draft_of("Size,Rated torque (Nm)\n=K1+1,10\n", maker="@acme").to_csv()
    (row,) = csv.DictReader(text.splitlines())
    assert (row["model"], row["maker"]) == ("'=K1+1", "'@acme")
