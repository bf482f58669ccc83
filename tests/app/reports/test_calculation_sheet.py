"""What the calculation sheet says, and that its sketch is true to the row."""

import html
import re

import pytest
from report_cases import AWKWARD_NAMES, FAILING, PUMP, PUMP_CODE, UNVERIFIED, WAIVED

from shaftmate import Axis, Catalog, Coupling, Machine, __version__, check, optimize, select
from shaftmate.app.reports.drawings.sketch import sketch
from shaftmate.app.reports.sheet import calculation_sheet, templates
from shaftmate.catalog.kinds import KINDS
from shaftmate.rules.notes.installation import Outline


def words(result, units="metric"):
    body = calculation_sheet(result, units).partition("<body>")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def outline_of(axis):
    return select(Axis(**axis)).axes[0].candidate.outline


def test_the_sheet_holds_the_whole_calculation():
    result = select(Axis(**PUMP))
    axis, text = result.axes[0], words(result)
    part = axis.candidate
    expected = [PUMP_CODE, part.working, "Power 75 kW", __version__, result.catalog_version]
    expected += ["Design torque ✓ pass 967.9 N·m 1,270 N·m 23%", "A4 40 NN 65K / 55K"]
    expected += [*axis.assumed, *part.notes, *(fitting.text for fitting in part.installation)]
    expected += [c.title for c in part.checks]
    expected += [c.source for c in part.checks if c.verdict == "pass"]
    assert [item for item in expected if item not in text] == []


def test_the_sheet_loads_nothing():
    sheet = calculation_sheet(select(Axis(**PUMP)), "metric")
    assert not re.search(r"<script|<link|<img|src=|href=|url\(|@import", sheet)


def test_inches_are_on_request():
    assert "Driver shaft 2.559 in" in words(select(Axis(**PUMP)), "inch")


def test_a_waiver_is_under_the_order_code_and_keeps_its_figures():
    text = words(select(Axis(**WAIVED)))
    assert text.index("GCPW39-14-15") < text.index("Waived: ½ rule") < text.index("Inputs")
    assert "! waived 1° 0.5° -100%" in text


@pytest.mark.parametrize(("axis", "heading"), [(UNVERIFIED, "Not verified"), (FAILING, "No part")])
def test_what_does_not_pass_gets_no_order_code(axis, heading):
    result = select(Axis(**axis))
    text = words(result)
    assert re.search(f"{heading}[a-z ]*: do not order", text)
    assert result.axes[0].candidate.order_code not in text
    assert "Installation" not in text


def test_a_chosen_part_that_fails_says_so():
    assert "Fails: do not order" in words(check(Axis(**PUMP), part="A4-25"))


def test_a_machine_opens_with_its_bill():
    text = words(select(Machine(axis=[PUMP, UNVERIFIED])))
    order = ["Bill of materials", "1 of 2 axes has no part", PUMP_CODE, "Do not order", "Inputs"]
    assert sorted(order, key=text.index) == order


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({"max_models": 1}, ["Optimal.", "Best with 2 models", "this axis would get"]),
        ({"max_total_mass": 1}, ["Infeasible.", "With max_total_mass", "No part chosen"]),
    ],
)
def test_a_build_says_how_the_search_ended(limits, expected):
    small = PUMP | {"name": "small", "power": 5, "driver_shaft": 38, "driven_shaft": 38}
    text = words(optimize(Machine(axis=[PUMP, small], limits=limits), pareto=True, enumerate=1))
    assert [item for item in expected if item not in text] == []


def test_builds_with_an_unverified_part_are_marked():
    text = words(optimize(Axis(**UNVERIFIED), allow_unverified=True, pareto=True))
    assert "This build ? unverified" in text
    assert "Best with 1 model ? unverified" in text


def test_names_stay_text():
    result = select(Machine(name="<i>m</i>", axis=[PUMP | {"name": n} for n in AWKWARD_NAMES]))
    assert ", ".join(AWKWARD_NAMES) in words(result)
    assert not re.search("<[bi]>", calculation_sheet(result, "metric"))


def test_a_row_with_only_a_torque_has_a_sheet_but_no_sketch():
    text = words(select(Axis(torque=5), Catalog([Coupling(model="Bare", rated_torque=50)])))
    assert "No sketch" in text
    assert "Inertia unknown" in text


def test_the_sketch_is_to_scale():
    view = sketch(outline_of(PUMP), "disc", "metric")
    drawn = {d.label: d.end - d.start for d in view.dimensions}
    assert set(drawn) == {"241.4", "127", "57.2", "ø168", "ø106", "ø65", "ø55"}
    scales = [size / float(label.lstrip("ø")) for label, size in drawn.items()]
    assert scales == pytest.approx([scales[0]] * len(scales))
    assert not view.broken


def test_a_long_spacer_is_drawn_broken_with_its_true_length():
    view = sketch(outline_of(PUMP | {"series": "A5", "shaft_gap": 2000}), "disc", "metric")
    assert view.broken
    assert "shortened" in view.caption
    assert "2,000" in [d.label for d in view.dimensions]


def test_the_sketch_invents_no_dimension():
    view = sketch(Outline(34, 38, None, [14, None], [None, None], [None, None], None), "", "metric")
    assert {d.label for d in view.dimensions} == {"38", "ø34", "ø14"}
    assert [box.kind for box in view.boxes] == ["body", "shaft"]


def test_each_kind_is_drawn_as_itself_within_its_outline():
    outline = Outline(40, 60, None, [12, 12], [None, None], [None, None], None)
    pictures = templates("metric").get_template("constructions.html").module
    for kind in KINDS:
        view = sketch(outline, kind, "metric")
        (left, right), boxes = view.ends, [box for box in view.boxes if box.kind != "shaft"]
        assert kind in [box.kind for box in boxes]
        assert (min(box.left for box in boxes), max(box.right for box in boxes)) == (left, right)
        assert max(box.radius for box in boxes) == pytest.approx((right - left) * 40 / 60 / 2)
    assert len({pictures.construction(kind) for kind in [*KINDS, "other"]}) == len(KINDS) + 1
