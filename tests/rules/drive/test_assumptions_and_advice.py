"""What a result says was taken for granted, was inconsistent, or needs care."""

import pytest
from one_pair import drive, row

from shaftmate import Axis, Catalog, InputError, check, select
from shaftmate.app.reports.wording import words
from shaftmate.rules.drive.assumptions import assumptions
from shaftmate.rules.drive.disagreements import disagreements

STATED = {
    "motor": "induction",
    "torque": 10,
    "peak_torque": 20,
    "load": "small",
    "hours_per_day": 8,
    "starts_per_hour": 10,
    "temperature": 20,
    "zero_backlash": False,
}


def test_every_default_is_listed():
    assert list(map(words, assumptions(drive()))) == [
        "motor = induction",
        "a direct start peaking at 3 N·m, where the maker's factors do not cover it "
        "(for a soft starter or inverter, state peak_torque)",
        "load = small",
        "hours_per_day = 8",
        "starts_per_hour = 10",
        "temperature = 20 °C",
        "zero_backlash = false",
    ]


@pytest.mark.parametrize(
    ("fields", "assumed"),
    [
        ({}, None),
        ({"service_factor": 2, "load": None, "hours_per_day": None}, None),
        ({"motor": "servo", "peak_torque": None}, "peak_torque = 30 N·m, 3 × the running torque"),
        ({"motor": "stepper", "peak_torque": None}, "peak_torque = the holding torque"),
        ({"torque": None, "peak_torque": 5}, "torque = peak_torque"),
        ({"motor": "engine"}, "load = large, the least for an engine"),
        ({"frame": "132M", "driven_shaft": 30}, "driver_shaft = 38 mm, from frame 132M"),
        ({"driver_shaft": 30}, "driven_shaft was not given"),
        ({"driven_shaft": 30}, "driver_shaft was not given"),
        ({"angular": 0.1}, "misalignment = installed"),
        ({"shaft_gap": 100}, "orientation = horizontal"),
        ({"screw_diameter": 20, "screw_length": 500}, "a solid steel screw"),
        ({"motor_inertia": 1, "load_inertia": 1}, "a rigid load"),
        ({"application": "crusher"}, 'application = "crusher, ore" (3.5)'),
    ],
)
def test_an_assumption_is_listed_only_where_it_is_made(fields, assumed):
    found = list(map(words, assumptions(drive(**STATED | fields))))
    assert [text[: len(assumed or "")] for text in found] == ([assumed] if assumed else [])


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"power": 1.02, "speed": 955}, None),
        ({"power": 2, "speed": 955}, "power and speed give 20 N·m; sized on 20 N·m"),
        ({"power": 0.5, "speed": 955}, "power and speed give 5 N·m; sized on 10 N·m"),
        ({"power": 2}, "power is not used"),
        ({"peak_torque": 5}, "is below the running torque; sized on 10 N·m"),
        ({"speed": 900, "max_speed": 500}, "checked at 900 rpm"),
        ({"frame": "132M", "driver_shaft": 38}, None),
        ({"frame": "132M", "driver_shaft": 35}, "frame 132M has a 38 mm shaft"),
        ({"application": "ore crusher", "service_factor": 3.5}, None),
        ({"application": "ore crusher", "service_factor": 2}, "such as Daido's 3.5"),
        ({"motor": "induction", "cylinders": 4}, "cylinders is for an engine"),
        ({"cylinders": 4}, None),
    ],
)
def test_inputs_that_disagree_are_warned_of(fields, warning):
    found = list(map(words, disagreements(drive(torque=10, **fields))))
    assert [warning in text for text in found] == ([True] if warning else [])


def notes(part, **fields):
    catalog = None if isinstance(part, str) else Catalog([part])
    axis = Axis(torque=1, part=part if catalog is None else part.model, **fields)
    return " ".join(check(axis, catalog).axes[0].candidate.notes)


@pytest.mark.parametrize(
    ("part", "advice", "quiet", "loud"),
    [
        ("A4-25", "dynamic balancing", {"speed": 1800}, {"speed": 1801}),
        ("A4-25", "torsional vibration", {"load": "large"}, {"load": "impact"}),
        ("A4-25", "torsional vibration", {}, {"motor": "engine"}),
        ("A4-25", "torsional", {"application": "gear pump"}, {"application": "double-action pump"}),
        ("A4-25", "Assumed", {"application": "winch"}, {"application": "belt conveyor"}),
        (row(bore_max=20), "smallest bore is not published", {}, {"driver_shaft": 10}),
        (row(kind="jaw"), "keeps 0.8 of its torque", {"temperature": 30}, {"temperature": 31}),
        (row(stock=2), "2 in stock", {"quantity": 2}, {"quantity": 3}),
    ],
)
def test_advice_is_given_only_where_it_applies(part, advice, quiet, loud):
    assert advice not in notes(part, **quiet)
    assert advice in notes(part, **loud)


def test_every_floating_shaft_is_to_be_balanced():
    assert "dynamically balanced" in notes("A5-25", shaft_gap=1000, speed=100)


def test_an_erratum_shows_wherever_its_figure_is_used():
    assert "printed ×10⁴, used ×10⁶" in notes("S4-05")
    assert "63 × 71" in notes("A4 40 NN 63S71 / 60S68")
    assert "63 × 71" not in notes("A4 40 NN 60S68 / 60S68")


def test_a_shaft_in_inches_without_its_unit_is_refused():
    # 16 × 81,000 N·mm ÷ (π × 1.375³ mm³) = 159,000 MPa
    with pytest.raises(InputError, match=r"driven_shaft = .1\.375.: .* for inches write 1\.375 in"):
        Axis(torque=81, driven_shaft=1.375)
    assert Axis(torque=0.05, driven_shaft=1.5).driven_shaft == 1.5  # 75 MPa


def test_a_shaft_that_would_break_gets_a_warning():
    # 1,000 MPa in a 10 mm shaft is 1,000 × π × 10³ ÷ 16 N·mm = 196.3 N·m.
    sound, broken = select([Axis(torque=t, driver_shaft=10) for t in (196, 197)], top=1).axes
    assert sound.warnings == []
    assert broken.warnings[0].startswith("driver_shaft is 10 mm, and would break")


def test_a_bore_with_no_published_smallest_is_to_be_confirmed():
    part = check(Axis(torque=1, driver_shaft=30), part="E4-00").axes[0].candidate
    assert part.notes[0].startswith("The smallest bore is not published")


def test_a_check_cites_the_source_of_its_row():
    part = check(Axis(torque=1), part="SRG-050DS").axes[0].candidate
    assert part.checks[0].source == "Miki Pulley SERVORIGID catalog"
