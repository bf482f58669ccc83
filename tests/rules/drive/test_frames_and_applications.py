"""Motor frames and Daido's Table 1, by the names that people type."""

import pytest
from one_pair import drive, verdict

from shaftmate import Axis, InputError
from shaftmate.catalog.trade.applications import find_applications


@pytest.mark.parametrize(
    ("frame", "speed", "shaft"),
    [
        ("132M", None, 38),
        ("iec 132", None, 38),
        ("100L", None, 28),
        ("280S", 1480, 75),
        ("280S", 1800, 75),
        ("280S", 1801, 65),
        ("213TC", None, 34.925),  # 1-3/8 in
        ("284TS", None, 41.275),  # 1-5/8 in
        ("284T", None, 47.625),  # 1-7/8 in
        ("NEMA 56", None, 15.875),  # 5/8 in
        ("56C", None, 15.875),
        ("IEC 56", None, 9),
    ],
)
def test_a_frame_gives_the_driver_shaft(frame, speed, shaft):
    assert drive(frame=frame, speed=speed).driver_shaft == shaft


def test_the_pole_count_follows_the_running_speed_and_not_an_inverters_top_speed():
    assert drive(frame="280S", speed=1480, max_speed=3000).driver_shaft == 75
    assert drive(frame="280S", max_speed=3000).driver_shaft == 65


def test_a_frames_shaft_is_checked_unless_driver_shaft_is_given():
    # A4-15 takes up to 35 mm, and frame 132 has 38.
    assert verdict("bore", "A4-15", frame="132M") == "fail"
    assert verdict("bore", "A4-15", frame="132M", driver_shaft=35) == "pass"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"frame": "225S", "speed": 2950}, "not listed as a two-pole"),
        ({"frame": "56"}, "both an IEC and a NEMA"),
        ({"frame": "133M"}, "not a frame"),
        ({"frame": "NEMA 42", "motor": "stepper"}, "flange size"),
    ],
)
def test_a_frame_that_does_not_fix_the_shaft_is_refused(fields, message):
    with pytest.raises(InputError, match=message):
        Axis(torque=1, **fields)


@pytest.mark.parametrize(
    ("name", "coefficient"),
    [
        ("ore crusher", 3.5),
        ("Crushers, ore", 3.5),
        ("centrifugal pump", 2.0),  # the upper end of 1.0 to 2.0
        ("centrifugal fan", 1.5),  # of 1.0 to 1.5
        ("gear pump", 1.5),
        ("cooling tower", 2.0),
        ("tyre building machine", 3.0),
        ("pump", 3.0),  # the largest of all pumps
    ],
)
def test_an_application_is_found_in_any_word_order(name, coefficient):
    assert find_applications(name)[0].coefficient == coefficient


@pytest.mark.parametrize(
    ("name", "message"), [("ore crucher", 'did you mean "crusher, ore"'), ("the", "lists them")]
)
def test_an_unknown_application_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        Axis(torque=1, application=name)
