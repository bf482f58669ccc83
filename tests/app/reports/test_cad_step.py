"""STEP files, read back by the kernel and measured."""

import json
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pytest
from cad_cases import DISC, JAW, NO_HUBS, ROTEX, SPACER, TOO_WEAK, checked, library, with_own_row

from shaftmate import InputError, optimize, read_machine
from shaftmate.app.reports.files import render_report, write_report

GANTRY = Path(__file__).parents[3] / "examples" / "gantry.toml"


class Node(NamedTuple):
    name: str
    shape: object
    members: list


@pytest.fixture(autouse=True)
def kernel():
    global ocp
    ocp = library("OCP")


@pytest.fixture
def read(tmp_path):
    """Writes a result, and gives the tree that a CAD program would show."""
    tool = ocp.XCAFDoc.XCAFDoc_ShapeTool

    def node(label):
        shape, product = tool.GetShape_s(label), ocp.TDF.TDF_Label()
        if tool.GetReferredShape_s(label, product):
            label = product
        name = ocp.TDataStd.TDataStd_Name()
        label.FindAttribute(name.GetID_s(), name)
        members, children = [], ocp.TDF.TDF_ChildIterator(label)
        while tool.IsAssembly_s(label) and children.More():
            members.append(node(children.Value()))
            children.Next()
        return Node(name.Get().ToExtString(), shape, members)

    def written_and_read(result, units="metric"):
        path = tmp_path / "part.step"
        write_report(result, path, units)
        assert path.read_bytes().isascii()
        reader = ocp.STEPCAFControl.STEPCAFControl_Reader()
        document = ocp.TDocStd.TDocStd_Document(ocp.TCollection.TCollection_ExtendedString("XCAF"))
        assert reader.ReadFile(str(path)) == ocp.IFSelect.IFSelect_RetDone
        assert reader.Transfer(document)
        return node(ocp.XCAFDoc.XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()).FindChild(1))

    return written_and_read


def corners(shape):
    box = ocp.Bnd.Bnd_Box()
    ocp.BRepBndLib.BRepBndLib.AddOptimal_s(shape, box, False)
    return box.CornerMin(), box.CornerMax()


def measured(body):
    """Start, end and diameter from the bounds, and the bore from the volume that is missing."""
    assert body.shape.ShapeType() == ocp.TopAbs.TopAbs_SOLID
    assert ocp.BRepCheck.BRepCheck_Analyzer(body.shape).IsValid()
    low, high = corners(body.shape)
    mass = ocp.GProp.GProp_GProps()
    ocp.BRepGProp.BRepGProp.VolumeProperties_s(body.shape, mass)
    diameter, section = high.Z() - low.Z(), mass.Mass() / (high.X() - low.X())
    bore = math.sqrt(max(0, diameter**2 - 4 * section / math.pi))
    return tuple(round(size, 1) for size in (low.X(), high.X(), diameter, bore))


BOSS = " (boss, without its flange)"
NO_SWING = " mm (no swing diameter in the catalog)"
PARTS = {
    "SFC-030DA2-10B-14B": (
        DISC,
        {
            "driver hub": (0, 12.4, 34, 14),
            "element or spacer": (12.4, 25.4, 34, 14.5),
            "driven hub": (25.4, 37.8, 34, 10),
            f"outside diameter 34{NO_SWING}": (0, 37.8, 34, 14),
        },
    ),
    "ALS-040-R-12B-14B": (
        JAW,
        {
            "driver hub": (0, 25, 40, 14),
            "element or spacer": (25, 41, 40, 0),
            "driven hub": (41, 66, 40, 12),
            "swing diameter 43.2 mm": (0, 66, 43.2, 14),
        },
    ),
    "AB 35 NN 65K / 55K 140": (
        SPACER,
        {
            f"driver hub{BOSS}": (0, 57.2, 106, 65),
            "element or spacer": (57.2, 197.2, 168, 0),
            f"driven hub{BOSS}": (197.2, 254.4, 106, 55),
            f"outside diameter 168{NO_SWING}": (0, 254.4, 168, 65),
        },
    ),
}


@pytest.mark.parametrize("code", PARTS)
def test_the_solids_have_the_catalogs_dimensions(code, read):
    axis, bodies = PARTS[code]
    coupling = read(checked(axis))
    assert coupling.name == code
    found = {body.name: measured(body) for body in coupling.members}
    assert found == {f"{code} - {role}": sizes for role, sizes in bodies.items()}


def test_inch_units_change_no_size(read):
    swing = read(checked(JAW), "inch").members[-1]
    assert swing.name.endswith("swing diameter 1.7008 in")  # 43.2 ÷ 25.4
    assert measured(swing) == (0, 66, 43.2, 14)


def test_hubs_that_touch_have_no_element(read):
    bodies = read(with_own_row(gap=0, hub_length=30)).members
    assert [measured(body)[:2] for body in bodies] == [(0, 30), (30, 60), (0, 60)]


def test_a_machine_has_a_named_coupling_for_each_axis_and_none_touch(read):
    build = optimize(read_machine(GANTRY))
    machine = read(build)
    assert machine.name == build.name
    names = [f"{axis.name} - {axis.candidate.order_code}" for axis in build.axes]
    assert [coupling.name for coupling in machine.members] == names
    edges = [corner.Y() for coupling in machine.members for corner in corners(coupling.shape)]
    assert len(edges) > 4 and edges == sorted(edges)


@pytest.mark.parametrize(
    "name", ["Prüfstand 軸", "it's a\\X2\\ @0@", "X'); #1=A(", "🔧", "long " * 30]
)
def test_names_come_back_as_they_were(name, read):
    result = checked(ROTEX | {"name": name})
    (axis,) = result.axes
    assert "Ø14" in axis.candidate.order_code
    assert read(result).name == f"{axis.name} - {axis.candidate.order_code}"


def test_the_diameter_sign_is_spelt_as_the_standard_says():
    assert b"\\X2\\00D8\\X0\\14" in render_report(checked(ROTEX), ".step")


def test_a_file_that_lacks_axes_says_so(read, tmp_path):
    axes = DISC | {"name": "X"}, NO_HUBS | {"name": "Y"}, TOO_WEAK | {"name": "Z"}
    result = checked(*axes, name="router")
    machine = read(result)
    assert (machine.name, len(machine.members)) == ("router (without Y and Z)", 1)
    problems = write_report(result, tmp_path / "a.stp")
    assert [(Path(p.file).name, p.axis) for p in problems] == [("a.stp", "Y"), ("a.stp", "Z")]


def test_a_refusal_leaves_the_old_file(tmp_path):
    (tmp_path / "a.step").write_bytes(b"old")
    with pytest.raises(InputError, match=r"a\.step: not drawn: XGT2-34C.* has no hub length"):
        write_report(checked(NO_HUBS), tmp_path / "a.step")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("a.step", b"old")]


def test_threads_do_not_mix_their_files():
    results = [checked(DISC), checked(JAW)] * 4
    with ThreadPoolExecutor(4) as pool:
        files = list(pool.map(lambda result: render_report(result, ".step"), results))
    assert [(b"SFC" in file, b"ALS-" in file) for file in files] == [(1, 0), (0, 1)] * 4


def test_the_kernel_prints_nothing_among_the_json(tmp_path):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in DISC.items()]
    command = [sys.executable, "-m", "shaftmate", "check", *flags, "--json", "--out", "a.step"]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path, check=True)
    assert json.loads(done.stdout)["axes"][0]["status"] == "pass"
    assert (done.stderr.strip(), os.listdir(tmp_path)) == (b"wrote a.step", ["a.step"])
