"""A part that nobody would buy is not the headline."""

import pytest
from one_pair import row

from shaftmate import Axis, Catalog, select

STEPPER = {"motor": "stepper", "torque": 0.45, "driver_shaft": 5, "driven_shaft": 8}
PUMP = {"power": 7.5, "speed": 1450, "driver_shaft": 38, "driven_shaft": 28}
PUMP |= {"application": "centrifugal pump"}


def selected(catalog=None, **fields):
    return select(Axis(**fields), catalog).axes[0]


@pytest.mark.parametrize("offset", [0.1, 0.2])
def test_a_small_stepper_is_told_that_nothing_suitable_fits_and_what_would(offset):
    result = selected(parallel=offset, **STEPPER)
    assert result.nothing_suitable and result.unverified
    assert (result.candidate.verdict, result.candidate.suited) == ("fail", True)
    assert result.candidate.rated_torque <= 20 * result.candidate.design_torque
    fix = next(fix for fix in result.explanation.fixes if fix.field == "parallel")
    assert selected(parallel=fix.value, **STEPPER).status == "pass"


def test_a_pumps_gap_does_not_lead_with_a_servo_bellows_of_that_length():
    bellows = row(model="bellows", kind="bellows", length=142, sold_for="motion")
    jaw = row(model="jaw", kind="jaw", length=114, gap=24, sold_for="power")
    result = selected(Catalog([bellows, jaw]), shaft_gap=140, torque=10)
    assert [part.model for part in result.unverified] == ["bellows"]
    assert result.nothing_suitable and result.candidate.model == "jaw"
    spacer = selected(shaft_gap=140, **PUMP)
    assert (spacer.status, spacer.candidate.suited) == ("pass", True)


@pytest.mark.parametrize(("rated", "leads"), [(200, "unverified"), (200.1, "misses")])
def test_an_unverified_part_leads_up_to_twenty_times_the_design_torque(rated, leads):
    rows = [row(model="unverified", rated_torque=rated), row(model="misses", max_speed=900)]
    result = selected(Catalog(rows), torque=10, service_factor=1, speed=1000)
    assert (result.status, result.candidate.model) == ("unknown", leads)


def test_a_feed_axis_does_not_lead_with_a_part_that_halves_its_frequency():
    axis = {"motor": "servo", "torque": 0.32, "speed": 3000, "driver_shaft": 8, "driven_shaft": 8}
    axis |= {"screw_diameter": 12, "screw_length": 400, "screw_lead": 5, "table_mass": 10}
    parts = select(Axis(motor_inertia=5e-6, **axis), all=True).axes[0].candidates
    # The screw has 407 N·m/rad and 12.7 kg·mm², so a rigid joint gives 1,695 Hz.
    assert parts[0].suited and parts[0].frequency > 1695 / 2
    soft = [part for part in parts if part.frequency and part.frequency < 1690 / 2]
    assert soft and not any(part.suited for part in soft)


@pytest.mark.parametrize(
    ("stiffness", "limit", "suited"),
    [(101, {}, True), (99, {}, False), (99, {"max_wind_up": 9}, True)],
)
def test_a_soft_coupling_is_unsuited_unless_a_limit_is_stated(stiffness, limit, suited):
    """In series with 300 N·m/rad, 100 leaves a quarter of the stiffness."""
    catalog = Catalog([row(kind="bellows", stiffness=stiffness, zero_backlash=True)])
    result = selected(catalog, motor="servo", torque=1, load_stiffness=300, **limit)
    assert (result.status, result.candidate.suited) == ("pass", suited)


def test_a_pump_does_not_lead_with_hubs_that_ktr_advises_against():
    parts = select(Axis(**PUMP), all=True).axes[0].candidates
    suited = {part.model: part.suited for part in parts}
    assert not suited["ROTEX 28 Al-D 98ShA"] and suited["ROTEX 28 Al-D 92ShA"]
    assert parts[0].suited
