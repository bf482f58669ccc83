"""What a heading is taken for, and what a cell is read as."""

import pytest

from shaftmate.app.importing.drafting import Settings, _from_tables
from shaftmate.app.importing.sources import Source
from shaftmate.app.importing.tables import Cell, Column, Table


def read(heading, *cells):
    """What one more column adds to the rows of a table of ratings."""
    sizes = [Cell(f"K{at}") for at in range(len(cells))]
    columns = [Column(["Size"], sizes), Column([heading], list(map(Cell, cells)))]
    columns.append(Column(["kW at 100 rpm"], [Cell("1")] * len(cells)))
    table = Table(columns, [], [""] * len(cells), places=["page 1"] * len(cells))
    draft = _from_tables(Source("maker.pdf", b"", True), [table], Settings())
    field = draft.tables[0].columns[1].field
    return field, [entry.values.get(field) for entry in draft.entries]


# 1 lbf = 4.4482216 N, 1 lb = 0.45359237 kg, 1 in = 25.4 mm, 1 kgf = 9.80665 N
@pytest.mark.parametrize(
    ("heading", "field", "ten"),
    [
        ("Continuous Torque (In. Lbs.)", "rated_torque", 1.1298483),
        ("Torque in lb ft", "rated_torque", 13.558179),
        ("Torque Rating lb-in (millions)", "rated_torque", 1129848.3),
        ("T_KN [kNm]", "rated_torque", 10_000),
        ("Nominal torque M Nm", "rated_torque", 10),
        ("COPPIA NOMINALE / NOMINAL TORQUE Tkn daNm", "rated_torque", 100),
        ("Allowable transmission torque kgf·m", "rated_torque", 98.0665),
        ("許容トルク (N·m)", "rated_torque", 10),
        ("Allowable torque Max. [N·m]", "max_torque", 10),
        ("Rated torque T_Kmax Nm", "max_torque", 10),
        ("Max RPM", "max_speed", 10),
        ("Rated torque [Nm] for Shore hardness 92", "rated_torque", 10),
        ("d1max mm", "bore_max", 10),
        ("Dimensions - Millimeters Max. bore (mm)", "bore_max", 10),
        ("Max. shaft dia. (inch)", "bore_max", 254),
        ("Wt. in lbs", "mass", 4.5359237),
        ("Gw kg", "mass", 10),
        ("J 10^-3 kgm^2", "inertia", 0.01),
        ("WK^2 lb-ft^2", "inertia", 0.4214011),
        ("Torsional stiffness lb-in/rad x 10^6", "stiffness", 1129848.3),
        ("Torsional stiffness Nm/deg", "stiffness", 572.9578),
        ("Angular offset (deg)", "angular", 10),
        ("End float mm", "axial", 10),
        ("A Out. Dia mm", "diameter", 10),
        ("DBSE mm", "gap", 10),
    ],
)
def test_a_heading_that_says_what_it_is(heading, field, ten):
    assert read(heading, "10") == (field, [pytest.approx(ten)])


@pytest.mark.parametrize(
    "heading",
    [
        *("D mm", "L (mm)", "D max mm", "N max", "Diameter mm", "Hub length mm", "Bore mm"),
        *("Shaft Spacing Max. in", "Shaft engagement min mm", "Axial length mm", "Max bore"),
        *("Twist angle °", "Torsion angle °", "Total axial travel mm", "Radial clearance mm"),
        *("Axial stiffness N/mm", "Bending stiffness Nm/rad", "Dynamic torsional stiffness Nm/rad"),
        *("Coupling hub weight kg", "Lube kg", "Weight per meter kg", "Weight", "GD^2 kgm^2"),
        *("Inertia kgm^2 x 10^3", "Inertia 103 kgm^2", "Critical speed rpm", "Max speed m/s"),
        *("Static torque Nm", "Slip torque Nm", "Wrench torque Nm", "TA Nm", "T Nm", "Thrust lb"),
    ],
)
def test_a_heading_that_does_not(heading):
    assert read(heading, "100")[0] is None


@pytest.mark.parametrize(
    ("heading", "cells", "values"),
    [
        ("Rated torque Nm", ["630", "1.250", "2.500"], [630, 1250, 2500]),
        ("Rated torque Nm", ["0.63", "1.250", "2.500"], [0.63, 1.25, 2.5]),
        ("Rated torque Nm", ["1,250", "2,500"], [None, None]),
        ("Rated torque Nm", ["0.5", "630", "1.250"], [0.5, 630, None]),
        ("Rated torque Nm", ["14/15", "10-12", "5 & 7", "1\ufffd0", "10^3", "±5", "0"], [None] * 7),
        ("Max bore in", ["1.375", "1-3/8", "1 3/8", "13/8"], [34.925, 34.925, 34.925, None]),
        ("Max bore in (mm)", ["1.38 (35)", "1.38"], [35, pytest.approx(35.052)]),
        ("Max bore in/mm", ["1.38", "42"], [None, None]),
        ("Max bore in/mm", ["1.50", "38"], [38.1, 38]),
        ("Max bore mm", ["1.38", "35"], [None, 35]),
        ("Axial mm", ["+1.2/-0.5", "±0.3", "+0.2 +0.4"], [0.5, 0.3, None]),
    ],
)
def test_a_cell_is_read_only_one_way(heading, cells, values):
    assert read(heading, *cells)[1] == values
