"""Indicator readings, slopes, poles, and the figures that our own reports print."""

import pytest

from shaftmate.quantities import measures as q
from shaftmate.quantities.motor_words import motor_kind
from shaftmate.quantities.notation import convention

HALF_MRAD = 0.02864789  # degrees: 0.0005 × 180 ÷ π


@pytest.mark.parametrize(
    ("measure", "text", "value"),
    [
        (q.PARALLEL, "10 mils TIR", 0.127),  # 10 × 0.0254 ÷ 2
        (q.PARALLEL, '0.010" T.I.R.', 0.127),
        (q.PARALLEL, "0.2 (TIR)", 0.1),
        (q.PARALLEL, "1/64 in tir", 0.1984375),
        (q.SIGNED_OFFSET, "-10 mils TIR", -0.127),
        (q.SIGNED_OFFSET, "+0,05 mm", 0.05),
        (q.SIGNED_OFFSET, "−3 mils", -0.0762),
        (q.SIGNED_OFFSET, 0, 0),
        (q.GROWTH, "-0.2", -0.2),
        (q.ANGLE, "0.5 mil/in", HALF_MRAD),
        (q.ANGLE, "5 mils/10 in", HALF_MRAD),
        (q.ANGLE, '5 thou / 10"', HALF_MRAD),
        (q.ANGLE, "0.05 mm/100 mm", HALF_MRAD),
        (q.ANGLE, "0.5 mm/m", HALF_MRAD),
        (q.ANGLE, "1.250 mils/2.5 in", HALF_MRAD),
        (q.SIGNED_ANGLE, "-0.5 mils per inch", -HALF_MRAD),
        (q.SIGNED_ANGLE, "-0.1°", -0.1),
        (q.POLES, "4P", 4),
        (q.POLES, "6-pole", 6),
        (q.POLES, "2 polos", 2),
        (q.STIFFNESS, "1,550 N·m/rad", 1550),
        (q.FREQUENCY, "1,128 Hz", 1128),
        (q.FORCE, "1,500 N", 1500),
        (q.POWER, "2,000 hp", 1491.39974),  # × 0.74569987
        (q.TORQUE, "1,550 lb·in", 175.126485),  # × 0.11298483
        (q.STIFFNESS, "13,700 lbf·in/rad", 1547.89216),
        (q.GAP, "1-3/8 in", 34.925),
        (q.MONEY, "R$ 61,50", 61.5),
    ],
)
def test_notation(measure, text, value):
    assert measure.read(text) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("measure", "text", "reason"),
    [
        (q.OFFSET, "10 mils TIR", "no unit"),  # axial movement is no indicator reading
        (q.PARALLEL, "1/64 TIR", "fraction without a unit"),
        (q.PARALLEL, "-3 mils", "at least 0"),
        (q.SIGNED_OFFSET, "±0.1", "cannot be ±"),
        (q.ANGLE, "5 mils", "measures length"),
        (q.ANGLE, "5 mils/0 in", "no unit"),
        (q.ANGLE, "5 mils/1.000 in", "no unit"),
        (q.POLES, "2/4P", "two values"),
        (q.TORQUE, "33 N/cm", "write N·cm"),
        (q.TORQUE, "5 lbm", "measures mass"),
        (q.TORQUE, "1,273 N·m", "could be"),  # a 400 W servo, or a 200 kW motor
        (q.POWER, "1,500 kW", "could be"),
        (q.GAP, "3,175 mm", "could be"),
        (q.GAP, "1,375 in", "could be"),
        (q.STIFFNESS, "1,550 kN·m/rad", "could be"),
        (q.STIFFNESS, "1,550", "could be"),
    ],
)
def test_refusal(measure, text, reason):
    with pytest.raises(ValueError, match=reason):
        measure.read(text)


def test_a_file_of_decimal_commas_keeps_them_in_any_unit():
    with convention("comma"):
        assert q.POWER.read("2,000 hp") == pytest.approx(1.4914, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "kind"), [("wound", "induction"), ("Shunt wound", "dc"), ("wound field", None)]
)
def test_wound_motors(name, kind):
    assert motor_kind(name) == kind
