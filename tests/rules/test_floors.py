"""The floors under every method's design torque, and the torque that each one starts from."""

import math

import pytest
from one_pair import design, drive, row

from shaftmate.app.reports.wording import words
from shaftmate.catalog.restrictions import Restriction
from shaftmate.rules.procedures import advice_for, design_for
from shaftmate.rules.procedures.method import Sizing, Term, plus, product

LIGHT = {"load": "steady", "hours_per_day": 2, "starts_per_hour": 1}


def test_a_factor_below_1_never_sizes_below_the_running_torque():
    # Renold's f_D is 0.9 for a steady load of up to 3 hours a day.
    found = design(row(procedure="renold"), torque=10, **LIGHT)
    assert (found.torque, found.base_name) == (10, "running")


def test_renold_adds_nothing_for_one_start_an_hour():
    assert design(row(procedure="renold"), **LIGHT | {"hours_per_day": 24}).torque == 1.25


@pytest.mark.parametrize(
    ("fields", "base", "name"),
    [
        ({"torque": 0.1}, 0.3, "start"),  # 3 × running
        ({"torque": 10, "peak_torque": 20}, 20, "peak"),
    ],
)
def test_reversing_doubles_the_peak_or_else_the_start(fields, base, name):
    found = design(row(procedure="hrc"), reversing=True, **fields)
    assert (found.torque, found.base_name) == (pytest.approx(2 * base), name)


def test_choosing_another_method_keeps_the_larger_factor_for_reversing():
    # Renoldflex asks for 1.5 × the peak, and others for 2.
    fields = {"torque": 1, "peak_torque": 20, "reversing": True}
    assert design(row(procedure="hrc"), procedure="renoldflex", **fields).torque == 40


@pytest.mark.parametrize(
    ("when", "effect", "torque"),
    [
        ("reversing", "ask", 1),
        ("reversing", "fail", 1),
        ("reversing", "note", 6),  # 2 × a start of 3 × running
        ("vertical", "fail", 6),
    ],
)
def test_only_a_makers_refusal_of_reversing_replaces_the_factor_for_it(when, effect, torque):
    part = row(procedure="hrc").model_copy(
        update={"restrictions": (Restriction(when, effect, ""),)}
    )
    assert design(part, reversing=True, **LIGHT).torque == torque


@pytest.mark.parametrize(
    ("starts", "load", "factor"),
    [(30, "steady", 2), (31, "steady", 2.5), (31, "medium", 2.5), (31, "large", 3)],
)
def test_daido_adds_at_least_a_half_above_30_starts_an_hour(starts, load, factor):
    assert design(row(procedure="daido"), starts_per_hour=starts, load=load).torque == factor


def test_daidos_factor_has_a_detail_only_where_something_is_added():
    def detail(**fields):
        return design(row(procedure="daido"), **fields).factor.terms[0].detail

    assert detail() == ""
    assert "load" in words(detail(load="medium", starts_per_hour=31))


@pytest.mark.parametrize(
    ("method", "machine", "factor", "advice"),
    [
        ("renold", "printing press", None, "ask"),
        ("renold", "printing press", 2, "warn"),  # The factor is the maker's answer.
        ("falk", "escalator", 2, "not_approved"),
        ("miki", "escalator", None, ""),
    ],
)
def test_a_service_factor_settles_only_a_request_to_be_consulted(method, machine, factor, advice):
    assert advice_for(drive(application=machine, service_factor=factor), Sizing(method)) == advice


@pytest.mark.parametrize(
    ("own", "chosen", "degrees", "added"),
    [("viva", None, 50, 0), ("viva", None, 51, 0.25), ("viva", "omega", 60, 0.25)],
)
def test_the_larger_addition_for_heat_counts(own, chosen, degrees, added):
    # Viva adds 0.25 above 50 °C, and Omega nothing below 66.
    found = design(row(procedure=own), procedure=chosen, service_factor=1, temperature=degrees)
    assert found.torque == 1 + added


def test_reversing_doubles_a_move_that_is_harder_than_the_start():
    # 1 kg·m² brought to 600 rpm in 2 s takes 10π N·m, and the start only 3 × 1.
    move = {"load_inertia": 1, "screw_lead": 10, "feed_rate": "6 m/min", "acceleration_time": 2}
    found = design_for(drive(torque=1, reversing=True, **move), Sizing("hrc"))
    assert (found.torque, found.base_name) == (pytest.approx(2 * 10 * math.pi), "peak")


def test_an_addition_keeps_the_name_of_one_term_and_lists_several():
    pump, hours = Term(1.5, "pump", "its line"), Term(2, "long hours")
    (one,) = plus(product(pump), 0.25, "heat").terms
    assert (one.value, one.cause) == (1.75, "pump")
    assert "its line" in words(one.detail) and "pump" not in words(one.detail)
    (both,) = plus(product(pump, hours), 0.25, "heat").terms
    assert both.value == 3.25 and both.cause != "pump"
    assert "pump" in words(both.detail) and "long hours" in words(both.detail)
