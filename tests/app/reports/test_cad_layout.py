"""What is drawn and what is refused. None of this needs the extra `cad`."""

import os
import re
import sys

import pytest
from cad_cases import DISC, GRID, NO_HUBS, PUMP, SPACER, TOO_WEAK, checked, with_own_row
from report_cases import UNVERIFIED

from shaftmate import Axis, InputError, optimize, select
from shaftmate.app import api
from shaftmate.app.cli.main import run
from shaftmate.app.reports import cad
from shaftmate.app.reports.cad.layout import layout


def refusal(result):
    found = layout(result)
    assert found.drawn == []
    (problem,) = found.left_out
    return str(problem)


def test_like_hubs_share_what_the_gap_leaves():
    (part,) = layout(checked(GRID)).drawn
    hub = pytest.approx((155.4 - 3) / 2)
    assert part.envelope.hubs_are_derived
    assert part.envelope.driver == (0, hub, 158.8, 65)
    assert part.envelope.driven == pytest.approx((79.2, 155.4, 158.8, 55))


@pytest.mark.parametrize(
    ("figures", "said"),
    [
        ({}, "Ours.* has no hub length .`hub_length`. or gap between the hubs .`gap`. in the"),
        ({"gap": 10}, "has no hub length .`hub_length`. in the"),  # The hubs may differ.
        ({"hub_length": 25}, "has no gap between the hubs .`gap`. in the"),
        (
            {"gap": 10, "hub_length": 25, "diameter": None},
            "has no outside diameter .`diameter`. in",
        ),
        ({"gap": 10, "hub_length": 25, "length": None}, "has no overall length .`length`. in"),
        ({"gap": 10, "hub_length": 24}, "is 60 mm long, but its hubs and gap add up to 58 mm"),
        ({"gap": 10, "hub_length": 26}, "is 60 mm long, but its hubs and gap add up to 62 mm"),
        ({"gap": 60, "like_hubs": True}, "has a gap of 60 mm in a length of 60 mm"),
        ({"gap": 10, "hub_length": 25, "diameter": 14}, "bore of 14 mm in a diameter of 14 mm"),
        ({"gap": 10, "hub_length": 25, "inner_bore": 41}, "bore of 41 mm in a diameter of 40 mm"),
    ],
)
def test_a_missing_or_impossible_dimension_is_named(figures, said):
    assert re.search(said, refusal(with_own_row(**figures)))


def test_a_shaft_that_was_not_given_is_asked_for():
    axis = {name: value for name, value in GRID.items() if name != "driven_shaft"}
    assert refusal(checked(axis)).endswith("has no bore for its driven hub; give driven_shaft")


def test_a_locking_ring_of_estimated_length_is_not_drawn():
    result = select(Axis(**PUMP | {"power": 30, "series": "A4", "fixing": "friction"}))
    assert "(a locking ring" in refusal(result)


@pytest.mark.parametrize(
    ("result", "verdict"),
    [(lambda: checked(TOO_WEAK), "fail"), (lambda: select(Axis(**UNVERIFIED)), "unverified")],
)
def test_only_a_pass_is_drawn(result, verdict):
    assert f"not drawn: there is nothing to order ({verdict})" in refusal(result())


def test_a_build_that_may_use_an_unverified_part_does_not_draw_it():
    assert "(unverified)" in refusal(optimize(Axis(**UNVERIFIED), allow_unverified=True))


def test_a_machine_keeps_the_axes_that_can_be_drawn():
    axes = {"X": DISC, "Y": NO_HUBS, "Z": TOO_WEAK, "pump": SPACER}
    found = layout(checked(*(axis | {"name": name} for name, axis in axes.items())))
    names = ["X - SFC-030DA2-10B-14B", "pump - AB 35 NN 65K / 55K 140"]
    assert [part.name for part in found.drawn] == names
    assert [problem.axis for problem in found.left_out] == ["Y", "Z"]
    assert "XGT2-34C" in found.left_out[0].message


def test_a_waiver_goes_with_the_part():
    (part,) = layout(checked(TOO_WEAK | {"peak_torque": 4, "waive": "torque"})).drawn
    assert any(note.startswith("Waived") for note in part.reservations)


@pytest.mark.parametrize(("suffix", "library"), [("step", "OCP"), ("dxf", "ezdxf")])
def test_without_the_extra_the_command_to_install_it_comes_before_any_work(
    suffix, library, tmp_path, monkeypatch, capsys
):
    for name in [library, *(name for name in sys.modules if name.startswith(f"{library}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.delitem(sys.modules, f"{cad.__name__}.{suffix}", raising=False)
    monkeypatch.delattr(api, "stream_selection")
    out = ["--out", str(tmp_path / "bill.csv"), "--out", str(tmp_path / f"part.{suffix}")]
    assert run(["select", "--torque", "5", *out]) == 2
    printed = capsys.readouterr()
    assert 'pip install -e ".[cad]"' in printed.err
    assert (printed.out, os.listdir(tmp_path)) == ("", [])


def test_a_kernel_that_lacks_a_system_library_says_so(monkeypatch):
    def fail(*_):
        raise ImportError("libGL.so.1: cannot open shared object file")

    monkeypatch.setattr(cad, "import_module", fail)
    with pytest.raises(InputError, match="apt-get install libgl1"):
        cad.writer(".step")
