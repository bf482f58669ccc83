"""What the command says of a CAD file that lacks a part."""

import pytest
from cad_cases import library

SERVO = "--motor servo --peak-torque 1 --driver-shaft 14 --driven-shaft 10"


@pytest.fixture(autouse=True)
def extra():
    library("ezdxf")


def test_with_nothing_to_draw_the_result_and_the_other_files_are_still_given(cli, tmp_path):
    ran = cli(f"check {SERVO} --part XGT2-34C --out a.dxf --out a.csv")
    assert (ran.code, ran.out[:4]) == (2, "PASS")
    assert "error: a.dxf: not drawn: XGT2-34C" in ran.err and "no hub length" in ran.err
    assert [path.name for path in tmp_path.glob("a.*")] == ["a.csv"]


def test_the_makers_figures_let_a_part_be_drawn(cli, write):
    write("more.csv", "model,hub_length,gap\nXGT2-34C,12,14\n")  # Made up, to total its 38 mm.
    ran = cli(f"check {SERVO} --part XGT2-34C --catalog more.csv --out a.dxf")
    assert ran.code == 0 and "wrote a.dxf" in ran.err


def test_an_axis_that_a_machines_file_lacks_gets_a_warning(cli, write):
    write("axes.csv", "name,part\nX,SFC-030DA2\nY,XGT2-34C\n")
    ran = cli(f"check axes.csv {SERVO} --out a.dxf")
    assert ran.code == 0 and "wrote a.dxf" in ran.err
    assert "warning: a.dxf, axis Y: not drawn: XGT2-34C" in ran.err
