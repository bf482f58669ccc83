"""DXF files, read back and measured."""

import io
from itertools import pairwise

import pytest
from cad_cases import DISC, GRID, JAW, NO_HUBS, ROTEX, SPACER, STOCK_SPACER, checked, library

from shaftmate.app.reports.files import render_report


def drawing(*axes, units="metric"):
    ezdxf = library("ezdxf")
    document = ezdxf.read(io.StringIO(render_report(checked(*axes), ".dxf", units).decode()))
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    return document


def dimensions(document):
    """Each figure as it is written, with the distance that its points measure."""
    found = []
    for dimension in document.modelspace().query("DIMENSION"):
        (text,) = dimension.get_geometry_block().query("MTEXT")
        found.append((text.text.replace("%%c", "Ø"), dimension.get_measurement()))
    return found


def boxes(document, layer):
    """Left, right, bottom and top of each."""
    found = []
    for box in document.modelspace().query(f"LWPOLYLINE[layer=='{layer}']"):
        xs, ys = zip(*box.vertices(), strict=True)
        found.append(tuple(round(float(edge), 4) for edge in (min(xs), max(xs), min(ys), max(ys))))
    return found


def notes(document):
    return " ".join(text.dxf.text.strip() for text in document.modelspace().query("TEXT"))


@pytest.mark.parametrize(
    ("axis", "figures"),
    [
        (DISC, "12.4, 12.4, 13, 37.8, Ø14, Ø10, Ø34"),
        (JAW, "25, 25, 16, 66, Ø14, Ø12, Ø40, Ø43.2 swing"),
        (SPACER, "57.2, 57.2, 140, 254.4, Ø65, Ø106, Ø55, Ø106, Ø168"),
        (STOCK_SPACER, "(55), (55), 140, 250, Ø48, Ø42, Ø118"),
        (GRID, "(76.2), (76.2), 3, 155.4, Ø65, Ø55, Ø158.8"),
    ],
)
def test_each_dimension_is_the_catalogs_and_measures_what_it_says(axis, figures):
    document = drawing(axis)
    expected = [
        (text, pytest.approx(float(text.strip("Ø() swing")))) for text in figures.split(", ")
    ]
    assert dimensions(document) == expected
    assert document.header["$INSUNITS"] == 4  # mm


def test_the_view_is_at_full_size():
    document = drawing(JAW)
    assert boxes(document, "OUTLINE") == [(0, 25, -20, 20), (25, 41, -20, 20), (41, 66, -20, 20)]
    assert boxes(document, "SWING") == [(0, 66, -21.6, 21.6)]
    lines = document.modelspace().query("LINE[layer=='BORES']")
    bores = {(line.dxf.start.x, line.dxf.end.x, line.dxf.start.y) for line in lines}
    assert bores == {(0, 25, 7), (0, 25, -7), (41, 66, 6), (41, 66, -6)}


def test_an_inch_drawing_is_in_inches():
    document = drawing(SPACER | {"shaft_gap": "5 in"}, units="inch")
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (1, 0)
    assert dimensions(document)[2] == ("5", pytest.approx(5))
    assert boxes(document, "OUTLINE")[1] == (2.252, 7.252, -3.3071, 3.3071)  # 57.2 and 84 mm
    assert "Dimensions in inches" in notes(document)


def test_a_shaft_gap_that_is_not_the_gap_between_the_hubs_is_noted():
    document = drawing(DISC | {"shaft_gap": 10})
    assert dimensions(document)[2][0] == "13"
    assert "The shaft ends are 10 mm apart" in notes(document)
    assert "apart" not in notes(drawing(SPACER))


def test_a_machine_has_a_view_for_each_axis_and_names_what_it_lacks():
    axes = ROTEX | {"name": "X", "quantity": 2}, NO_HUBS | {"name": "Y"}, SPACER | {"name": "pump"}
    document = drawing(*axes)
    middles = boxes(document, "OUTLINE")[1::3]
    assert [right - left for left, right, *_ in middles] == pytest.approx([16, 140])
    assert all(lower[3] < upper[2] for upper, lower in pairwise(middles))
    said = notes(document)
    assert "X - ROTEX GS 19" in said and "Ø14, 2 off" in said
    assert "axis Y: not drawn: XGT2-34C" in said


@pytest.mark.parametrize(
    ("name", "spelt"),
    [
        ("50% α", "50% α"),
        ("%%c", "%%%%%%c"),
        ("a^J", "a^ J"),
        ("\\U+00D8", "\\U+005CU+00D8"),
    ],
)
def test_a_name_holds_none_of_cads_codes(name, spelt):
    assert notes(drawing(DISC | {"name": name})).startswith(f"{spelt} - SFC")
