"""Under inch units, our own figures are converted as the trade writes them, and nothing else is."""

import html
import re

import pytest
from everyday_drives import everyday_results

from shaftmate import Axis, Catalog, Coupling, check, select
from shaftmate.app.reports.amounts import amount
from shaftmate.app.reports.check_words import figures
from shaftmate.app.reports.sheet import calculation_sheet
from shaftmate.app.reports.terminal.short import one_drive
from shaftmate.app.reports.wording import in_units
from shaftmate.quantities import measures as q
from shaftmate.quantities.messages import Quantity

METRIC = re.compile(r"\d (?:mm|µm|N·m|kg|kW|°C|N/mm²|[MG]Pa|m/min|m/s²|N)(?!\w)")
PUMP = {"power": "10 hp", "speed": 1750, "driver_shaft": "1-3/8 in", "driven_shaft": "1-1/8 in"}
SCREW = {"motor": "servo", "peak_torque": 5, "motor_inertia": 3e-4, "table_mass": 100}
SCREW |= {"screw_diameter": 32, "screw_length": 900, "screw_lead": 10}
SCREW |= {"feed_rate": 20, "acceleration": 2}


def sheet(result):
    body = calculation_sheet(in_units(result, "inch"), "inch").partition("<body>")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


@pytest.mark.parametrize(
    ("quantity", "text"),
    [
        (Quantity(34.925, q.SHAFT), "1-3/8 in"),
        (Quantity(9.53, q.SHAFT), "3/8 in"),
        (Quantity(38, q.SHAFT), "1.496 in"),
        (Quantity(88.9, q.GAP), "3-1/2 in"),
        (Quantity(0.0254, q.PARALLEL), "1 mil"),
        (Quantity(0.762, q.OFFSET), "30 mils"),
        (Quantity.of(70, "N/mm²"), "10,150 psi"),  # 70 × 145.04
        (Quantity(-40, q.TEMPERATURE), "-40 °F"),
    ],
)
def test_each_sort_of_figure(quantity, text):
    assert amount(quantity, "inch") == text


def test_a_shaft_that_misses_by_a_hair_is_not_shown_as_the_same_fraction():
    part = Coupling(model="X", rated_torque=100, bore_min=5, bore_max=34.925)
    review = check(Axis(torque=1, driver_shaft=34.929, part="X"), Catalog([part]))
    bore = next(one for one in review.axes[0].candidate.checks if one.rule == "bore")
    assert (bore.verdict, figures(bore, "inch")) == ("fail", ("1.3752 in", "1-3/8 in"))


def test_the_sheet_of_an_inch_pump():
    text = sheet(select(Axis(**PUMP, shaft_gap="5 in", parallel="2 mil", series="A5"), top=1))
    expected = ["Power 10 hp", "Driver shaft 1-3/8 in", "Shaft gap 5 in", "Parallel 2 mils"]
    expected += ["10,150 psi", "ø1-3/8", "68 °F"]
    assert [item for item in expected if item not in text] == []


def test_the_sheet_converts_figures_and_not_constants_or_names():
    part = Coupling(model="Flex 25 mm", rated_torque=50, zero_backlash=True, max_speed=9000)
    text = sheet(select(Axis(name="32 mm screw", **SCREW), Catalog([part])))
    assert "π × (1.26 in)⁴ ÷ 32" in text and "÷ 1.26" not in text
    assert "Flex 25 mm" in text and "32 mm screw" in text and "0.9843" not in text
    assert not METRIC.search(text.replace("Flex 25 mm", "").replace("32 mm screw", ""))


def test_no_metric_figure_is_left_in_a_short_report():
    for axis in (axis for result in everyday_results() for axis in result.axes):
        text = " ".join(" ".join(one_drive(in_units(axis, "inch"), "inch")).split())
        # What is ordered or typed by its metric size keeps it.
        parts = filter(None, [axis.candidate, *getattr(axis, "by_kind", ())])
        kept = [part.order_code for part in parts]
        kept += (fix.typed for fix in axis.explanation.fixes) if axis.explanation else ()
        kept = [words for words in kept if not re.fullmatch(r"[\d.]+ \S+", words)]
        for words in kept:
            text = text.replace(words, "")
        text = re.sub(r"(bore|keyway|_shaft) (\S+ in / )?[\d.]+ mm( / [\d.]+ mm)?", "", text)
        assert not METRIC.search(text), text


@pytest.mark.parametrize("series", ["A4", "ROTEX", "SG-M", "RRJ", "Tyre-Flex", "Pinflex"])
def test_an_inch_bore_is_ordered_as_a_fraction_and_read_back(series):
    part = select(Axis(**PUMP, series=series), top=1).axes[0].candidate
    assert "1-3/8 in" in part.order_code and "34.9" not in part.order_code
    again = check(Axis(power="10 hp", speed=1750), part=part.order_code).axes[0].candidate
    assert (again.order_code, again.verdict) == (part.order_code, part.verdict)
    assert sorted(again.outline.bores) == pytest.approx([28.575, 34.925])


@pytest.mark.parametrize(
    ("released", "now"),
    [
        ("A4 15 NN 34.925K / 28.575K", "A4 15 NN 1-3/8 in K / 1-1/8 in K"),
        ("XGT2-19C (bores 6.35 / 8)", "XGT2-19C (bores 1/4 in / 8)"),
    ],
)
def test_a_code_with_an_inch_bore_in_mm_is_still_read(released, now):
    assert check(Axis(torque=0.1), part=released).axes[0].candidate.order_code == now
