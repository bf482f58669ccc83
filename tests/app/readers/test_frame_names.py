"""Motor frames as lists spell them. The shafts are those of IEC 60072 and NEMA MG 1."""

import pytest

from shaftmate.catalog.trade.frames import frame_shafts


@pytest.mark.parametrize(
    ("frame", "shaft"),
    [
        ("63 A", 11),
        ("71B", 14),
        ("56B", 9),
        ("56C", 15.875),
        ("IEC-56", 9),
        ("NEMA-56", 15.875),
        ("90LA", 24),
        ("100LB", 28),
        ("132-M", 38),
        ("132S1-4", 38),
        ("160MLA", 42),
        ("112M B5", 28),
        ("225S/M", 60),
        ("280SMB", 75),
        ("143/5T", 22.225),
        ("284TSC", 41.275),
    ],
)
def test_a_frame_at_four_poles(frame, shaft):
    assert frame_shafts(frame, 1450) == (shaft,)


@pytest.mark.parametrize("frame", ["213JM", "56J", "184TZ", "213", "315ML", "355M/L", "132M/160M"])
def test_a_frame_whose_shaft_is_the_makers_choice(frame):
    with pytest.raises(ValueError, match="give driver_shaft"):
        frame_shafts(frame, 1450)


@pytest.mark.parametrize(
    ("speed", "poles", "shafts"),
    [
        (1800, None, (75,)),
        (1801, None, (65, 75)),
        (2700, None, (65, 75)),
        (2701, None, (65,)),
        (None, None, (65, 75)),
        (2900, 4, (75,)),
        (1450, 2, (65,)),
        (590, 10, (75,)),
    ],
)
def test_the_poles_or_else_the_speed_choose_the_shaft(speed, poles, shafts):
    assert frame_shafts("280S/M", speed, poles) == shafts
