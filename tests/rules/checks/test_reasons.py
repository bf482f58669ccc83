"""What a check says beside its verdict: why a capacity is lowered, and what would settle it."""

import pytest
from one_pair import RULE, checked, row, verdict

HEAT = "lowered for the heat on a resin or rubber element"
SHALLOW = "the hub holds less, as the shaft does not fill it"
ESTIMATE = "our estimate of the hub's grip"
TABLE = "what the hub holds on this shaft"
RADIAL = "under the radial load"
RARE = "the maker allows more than the rating only for rare peaks"
STAND_IN = "the rating stands in for the maximum"

SHAFTS = {"driver_shaft": 10, "driven_shaft": 10}
HUBS = {"fixing": "clamp", "bore_max": 20, "hub_length": 15, "gap": 10, "length": 40}
LISTED = {"torque_by_bore": "10:60 20:90"}
# With no table, 0.8 × 100 × 10 ÷ 20 = 40 N·m are certain on these shafts.
UNLISTED = HUBS | {"full_grip": False}
LOADED = {"radial_torque": "50:80"}


@pytest.mark.parametrize(
    ("figures", "fields", "capacity", "detail", "missing"),
    [
        ({}, {}, 100, "", None),
        (HUBS, SHAFTS, 100, "", None),
        ({"kind": "jaw"}, {"temperature": 40}, 80, HEAT, None),
        ({"kind": "jaw"}, {"temperature": 101}, None, HEAT, None),
        (LOADED, {"radial_load": 10}, 80, RADIAL, None),
        (LISTED, SHAFTS, 60, TABLE, None),
        (LISTED, SHAFTS | {"driver_shaft": 9}, None, TABLE, "torque_by_bore"),
        (LISTED, {"driver_shaft": 20}, 60, "on the weakest driven bore", None),
        (UNLISTED, SHAFTS, 40, f"{ESTIMATE}, as none is published", None),
        (UNLISTED, SHAFTS | {"torque": 41}, 40, ESTIMATE, "torque_by_bore"),
        # Each shaft is 12 of 15 mm deep.
        (HUBS | LISTED, SHAFTS | {"shaft_gap": 16}, 48, SHALLOW, None),
        # Only the lowest limit is named, or the one that is not known.
        (LISTED | {"kind": "jaw"}, SHAFTS | {"temperature": 101}, None, HEAT, None),
        ({"fixing": "clamp", "full_grip": False}, SHAFTS, None, ESTIMATE, "torque_by_bore"),
        (LISTED | {"kind": "jaw"}, SHAFTS | {"temperature": 40}, 60, TABLE, None),
        (LISTED | LOADED, SHAFTS | {"radial_load": 10}, 60, TABLE, None),
        (LISTED | {"kind": "jaw"}, {"temperature": 61}, 55, HEAT, None),
        (HUBS | {"kind": "jaw"}, SHAFTS | {"shaft_gap": 16, "temperature": 61}, 55, HEAT, None),
    ],
)
def test_a_lowered_rating_says_why(figures, fields, capacity, detail, missing):
    found = checked("torque", row(**figures), service_factor=1, **fields)
    assert (found.capacity, found.detail) == (pytest.approx(capacity), detail)
    assert (found.missing, found.printed) == (missing, None if capacity == 100 else 100)


@pytest.mark.parametrize(
    ("figures", "capacity", "detail"),
    [
        ({"max_torque": 200}, 200, ""),
        ({}, 100, STAND_IN),
        ({"max_torque": 200, "procedure": "falk"}, 100, RARE),
        ({"procedure": "falk"}, 100, STAND_IN),
        (LISTED, 60, TABLE),
        (LISTED | {"max_torque": 200, "procedure": "falk"}, 60, TABLE),
    ],
)
def test_a_lowered_maximum_torque_says_why(figures, capacity, detail):
    found = checked("peak_torque", row(**figures), peak_torque=2, **SHAFTS)
    assert (found.capacity, found.detail) == (capacity, detail)


def test_a_lowered_speed_says_why_and_gives_the_printed_one():
    part = row(kind="jaw", max_speed=1000)
    found = [checked("speed", part, speed=1, temperature=degrees) for degrees in (30, 40)]
    assert [(c.capacity, c.printed, c.detail) for c in found] == [
        (1000, None, ""),
        (800, 1000, HEAT),
    ]


def test_an_engine_of_unknown_cylinders_is_asked_for_them_and_not_for_a_factor():
    assert checked("torque", row(procedure="falk"), motor="engine").missing == "cylinders"


def test_the_holding_torque_is_asked_only_of_a_stepper_given_by_its_power():
    found = [
        verdict("holding_torque", row(), motor="stepper", speed=100, **f)
        for f in ({"power": 0.1}, {"torque": 1})
    ]
    assert found == ["unknown", None]


@pytest.mark.parametrize(
    ("rule", "fields"),
    [
        ("torque", "reversing acceleration shaft_gap driver_shaft_length driven_shaft_length"),
        ("shaft_depth", "driver_shaft_length driven_shaft_length"),
        ("operating_margin", "max_speed speed feed_rate"),
        ("frequency", "screw_diameter screw_length load_stiffness"),
    ],
)
def test_a_rule_names_the_inputs_that_an_explanation_may_change(rule, fields):
    assert set(fields.split()) <= set(RULE[rule].inputs)


@pytest.mark.parametrize(
    ("figures", "degrees", "missing"),
    [({}, 81, "temperature_max"), ({}, -21, "temperature_min"), ({}, 80, None)],
)
def test_a_temperature_names_the_end_of_the_range_that_is_not_published(figures, degrees, missing):
    found = checked("temperature", row(**figures), temperature=degrees)
    assert (found.missing, found.margin) == (missing, None)


def test_a_temperature_that_passes_with_no_range_published_shows_our_limit():
    for degrees in (20, 80):
        found = checked("temperature", row(), temperature=degrees)
        assert (found.demand, found.capacity, found.detail) == (degrees, 80, "")
    assert checked("temperature", row(), temperature=81).detail == "no range is published"
    assert checked("temperature", row(temperature_max=90), temperature=20).margin is None


SLOWED = row(parallel=1.2, misalignment_speed=1500)


@pytest.mark.parametrize(
    ("speed", "capacity", "printed", "detail"),
    [(1500, 1.2, None, ""), (3000, 0.6, 1.2, "lowered, as it is printed for a lower speed")],
)
def test_an_allowance_that_is_lowered_for_speed_says_so(speed, capacity, printed, detail):
    found = checked("parallel", SLOWED, parallel=0.1, speed=speed)
    assert (found.capacity, found.printed, found.detail) == (capacity, printed, detail)


@pytest.mark.parametrize(("stated", "owner"), [(None, "axis"), (0.1, "part")])
def test_an_unknown_offset_says_whose_figure_is_missing(stated, owner):
    found = checked("parallel", row(kind="rigid"), parallel=stated)
    assert (found.missing, found.missing_from) == ("parallel", owner)


@pytest.mark.parametrize(
    ("figures", "missing"), [({"inertia": 1e-4}, "stiffness"), ({"stiffness": 1e4}, "inertia")]
)
def test_an_unknown_frequency_names_the_missing_column(figures, missing):
    axis = {"motor_inertia": 0.001, "load_inertia": 0.003, "min_frequency": 10}
    assert checked("frequency", row(kind="disc", **figures), **axis).missing == missing


def test_the_shaft_of_a_keyed_hub_is_not_asked_for_to_settle_a_grip():
    # The 25 × 30 ring holds 172 N·m.
    found = checked("torque", "A4 25 NN ? / 25S30", driven_shaft=25)
    assert (found.capacity, found.detail) == (172, TABLE)
