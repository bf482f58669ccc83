"""The views as the server renders them."""

import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftmate import Axis, Catalog, Coupling, Limits, load_catalog, optimize, select
from shaftmate.app.reports.drawings.pareto import pareto_plot
from shaftmate.app.reports.drawings.plots import parts_plot
from shaftmate.app.reports.sheet import calculation_sheet
from shaftmate.app.web import examples
from shaftmate.app.web.forms import as_typed
from shaftmate.quantities.notation import convention


def names_in(page):
    return re.findall(r'<(?:input|select) name="(\w+)"', page.text)


def test_every_field_of_the_models_has_one_control(http):
    assert sorted(names_in(http.get("/"))) == sorted([*Axis.model_fields, "objective", "units"])
    assert {*Axis.model_fields, *Limits.model_fields} <= set(names_in(http.get("/machine")))


@pytest.mark.parametrize("name", examples.AXES)
def test_each_example_does_what_its_name_says(http, name):
    status = "fail" if name == "Nothing fits" else "pass"
    assert f'"headline {status}"' in http.get("/axis/result", params=examples.AXES[name]).text


def test_a_url_fills_the_form_as_text(http):
    page = http.get("/", params={"name": '"><b>x</b>', "motor": "Servo motor"}).text
    assert "<b>" not in page
    assert 'value="&#34;&gt;&lt;b&gt;x&lt;/b&gt;"' in page
    assert '<option value="Servo motor" selected>' in page


def test_an_axis_with_nothing_on_offer_is_explained(http):
    page = http.get("/axis/result?torque=5&series=A5").text
    assert "No part passes" in page
    assert "give shaft_gap" in page


def test_the_report_of_an_axis_is_of_its_chosen_part(http):
    query = examples.AXES["Pump"] | {"name": 'pump "1"\r\n泵', "part": "A4-45"}
    answer = http.get("/axis/report.csv", params=query)
    assert "pass,A4 45 NN 65K / 55K" in answer.text
    assert answer.headers["content-disposition"] == 'inline; filename="pump-1-bill.csv"'


@pytest.mark.parametrize(
    ("query", "words"), [("sort=colour", "must be one of"), ("torque=much", "is not a number")]
)
def test_a_bad_catalog_filter_is_explained_and_lists_nothing(http, query, words):
    answer = http.get(f"/catalog?{query}")
    assert answer.status_code == 422
    assert words in html.unescape(answer.text)
    assert "/catalog/row" not in answer.text


def test_rows_that_lack_the_figure_sort_last(http):
    for descending in ("true", "false"):
        page = http.get(f"/catalog?sort=mass&descending={descending}").text
        assert "GCPW39" not in page  # Its mass is not published, and this is the first page.
        page = http.get(f"/catalog?sort=mass&descending={descending}&page=999").text
        assert "RSC90" in page  # nor is this one's


@given(st.floats(0.001, 1e5) | st.integers(1, 10**6).map(lambda n: n / 1000))
def test_a_number_put_in_a_field_reads_back_the_same(value):
    for mark in ("usual", "comma", "unsettled"):
        with convention(mark):
            axis = Axis(torque=as_typed(value), speed=as_typed(value))
        assert (axis.torque, axis.speed) == (value, value)


def test_a_group_whose_names_hold_a_comma_is_typed_as_json():
    assert as_typed([["y1", "y2"], ["a", "b"]]) == "y1, y2; a, b"
    assert as_typed([["y, left", "y2"]]) == '[["y, left", "y2"]]'


def test_the_plot_is_logarithmic_and_holds_every_point():
    (axis,) = select(Axis(**examples.AXES["Servo ball screw"]), all=True).axes
    plot = parts_plot(axis.rejected + axis.unverified + axis.candidates, axis.candidate, "metric")
    assert {point.kind for point in plot.points} >= {"disc", "bellows", "unknown", "fail"}
    assert plot.points[-1].callout == axis.candidate.model
    across, up = plot.across, plot.up
    assert all(across.start <= across.place(point.x) <= across.end for point in plot.points)
    assert all(up.end <= up.place(point.y) <= up.start for point in plot.points)
    decades = [across.place(10.0**n) for n in (3, 4, 5)]
    assert decades[1] == pytest.approx((decades[0] + decades[2]) / 2, abs=0.1)


def models_in(page):
    return re.findall(r'<th scope="row" class="code"><a [^>]*>([^<]*)', page.text)


def test_the_catalog_sorts_sizes_as_numbers_and_finds_an_order_code(http):
    listed = models_in(http.get("/catalog", params={"model": "rotex", "utm_source": "mail"}))
    sizes = [int(size[1]) for model in listed if (size := re.match(r"ROTEX (\d+)", model))]
    assert sizes == sorted(sizes) and {48, 100} <= set(sizes)
    assert models_in(http.get("/catalog", params={"model": "a4 35 NN 65K / 55K"})) == ["A4-35"]


def test_a_catalog_row_shows_a_real_code_and_the_bore_of_its_widest_hub(http):
    page = http.get("/catalog/row?model=AB-35").text
    assert "Largest bore of any hub</th><td>85 mm" in page  # Its standard hub takes 74.
    for row in {row.order_code.partition(" ")[0][:3]: row for row in load_catalog()}.values():
        assert "{" not in http.get("/catalog/row", params={"model": row.model}).text


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("/nowhere", "nothing at this address"),
        ("/api/jobs/0/report.html", "has expired"),
        ("/catalog/row?model=<b>", "&lt;b&gt;"),
        ("/axis/report.html?torque=5&units=furlong", "must be"),
    ],
)
def test_a_browser_is_refused_with_a_page_and_a_program_with_json(http, path, words):
    page, answer = http.get(path, headers={"Accept": "text/html,*/*"}), http.get(path)
    assert words in page.text and "<nav" in page.text
    assert page.status_code == answer.status_code >= 400 and answer.json()["problems"]


def test_a_build_that_lacks_a_figure_is_named_under_the_plot():
    small = {"model": "S", "rated_torque": 20, "max_torque": 60, "mass": 1, "inertia": 1e-4}
    large = {"model": "L", "rated_torque": 200, "max_torque": 600, "mass": 3, "inertia": 1e-3}
    catalog = Catalog(Coupling(**row) for row in (small, large))
    build = optimize([Axis(torque=5), Axis(torque=50)], catalog, pareto="models,mass")
    one, two = build.pareto
    one.values["mass"] = None
    plot = pareto_plot(build, "metric")
    assert [point.build for point in plot.points] == ["pareto-2"]
    assert "mass" in plot.left_out and plot.left_out.endswith("with 1 model.")
    two.values["mass"] = None
    assert "with 1 model; 2 models." in calculation_sheet(build, "metric")
