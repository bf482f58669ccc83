import pytest

from shaftmate.app.reports.figures import percent, show
from shaftmate.app.reports.terminal.layout import table, wrap


@pytest.mark.parametrize(
    ("value", "unit", "inch"),
    [
        (25.4, "mm", "1 in"),
        (25.4, "µm", "1 mil"),
        (0.112984829, "N·m", "1 lbf·in"),
        (0.112984829, "N·m/rad", "1 lbf·in/rad"),
        (0.45359237, "kg", "1 lb"),
        (0.45359237 * 0.0254**2, "kg·m²", "1 lb·in²"),
        (4.4482216, "N", "1 lbf"),
        (0.7457, "kW", "1 hp"),
        (40, "°C", "104 °F"),
        (1480, "rpm", "1,480 rpm"),
        (1, "°", "1°"),
        (None, "mm", "unknown"),
    ],
)
def test_inch_figures(value, unit, inch):
    assert show(value, unit, "inch") == inch


@pytest.mark.parametrize(
    ("margin", "text"),
    [(0.199, "19%"), (1 - 0.8, "20%"), (0, "0%"), (-1e-15, "-0.1%"), (-0.021, "-3%"), (None, "")],
)
def test_a_margin_never_looks_better_than_it_is(margin, text):
    assert percent(margin) == text


def test_wrapping_keeps_an_order_code_whole_and_a_figure_with_its_unit():
    code = "AB 45 ZN 100K / 60S68 275"
    assert wrap(f"Order {code} for all 65 mm shafts", 12, [code]) == [
        "Order",
        code,
        "for all",
        "65 mm shafts",
    ]


def test_columns_line_up_under_wide_characters():
    assert list(table((), [("主軸", "a"), ("x", "b")])) == ["  主軸  a", "  x     b"]


def test_a_last_column_without_room_goes_under_the_others():
    rows = [("x" * 75, "a long remark")]
    assert list(table((), rows)) == [f"  {'x' * 75}", "      a long remark"]
