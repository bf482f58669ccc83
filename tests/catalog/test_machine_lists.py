"""The makers' lists of machines and their restrictions, as data and as they are looked up."""

from collections import Counter
from typing import get_args

import pytest

from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.loading.tables import makers_rows
from shaftmate.catalog.restrictions import Case, Effect
from shaftmate.catalog.trade.applications import applications, everyday_machines
from shaftmate.catalog.trade.duties import entries
from shaftmate.catalog.trade.machine_lists import look_up


def test_each_list_has_the_lines_that_its_maker_prints():
    printed = {"hrc": 24, "renold": 250, "rathi_tyre": 39, "rathi_gear": 12}
    printed |= {"falk": 228, "omega": 115, "thomas": 153}
    assert Counter(entry.list for entry in entries()) == printed


def test_a_line_covers_only_machines_that_we_have():
    ours = {machine.key for machine in (*applications(), *everyday_machines())}
    assert {key for entry in entries() for key in entry.covers} <= ours


def test_a_restriction_names_models_cases_and_effects_that_exist():
    for folder, line in makers_rows("restrictions"):
        named = set(filter(None, line.get("models", "").split(";")))
        assert named <= {row.model for row in builtin_catalog() if row.folder == folder}, line
        assert line["when"] in get_args(Case) and line["effect"] in get_args(Effect), line


@pytest.mark.parametrize(
    ("name", "list_name", "loads", "factor", "advice"),
    [
        ("centrifugal pump", "hrc", {"steady"}, 1.0, ""),
        ("belt conveyor", "falk", {"steady"}, 1.0, "people"),
        ("chain conveyor", "renold", {"steady", "medium"}, 1.25, ""),
        ("vibrating screen", "falk", {"large"}, 2.5, ""),
        ("escalator", "falk", {"steady"}, 1.5, "not_approved"),
        ("piston compressor", "hrc", {"large"}, 2.5, "warn"),
        # No factor in this list, so the heaviest class and largest factor of the others.
        ("piston pump", "hrc", {"large"}, 3.0, "ask"),
        ("vibrating screen", "renold", {"large"}, 5.0, ""),
        ("rubber calender", "", {"large"}, 2.5, ""),
        ("wood chipper", "rathi_tyre", {"large"}, 3.5, ""),
        ("tractor", "hrc", {"steady"}, 1.5, ""),
        # It may be a machine that the maker accepts.
        ("air compressor", "falk", {"large"}, 3.0, "warn"),
        ("air compressor", "renold", {"medium", "large"}, 1.75, ""),
        ("hydraulic pump", "rathi_tyre", {"small", "medium"}, 1.8, "warn"),
        ("pump", "hrc", {"steady", "small", "medium", "large"}, 3.0, "warn"),
        # Renold's lighter line for these holds for Renold alone.
        ("main hoist", "renold", {"steady"}, 1.0, ""),
        ("main hoist", "hrc", {"steady", "medium"}, 2.5, ""),
        ("sugar crusher", "renold", {"medium"}, 1.5, ""),
        ("sugar crusher", "hrc", {"large"}, 2.5, ""),
        # Only the makers' lists have these.
        ("car dumper", "renold", {"large"}, 1.75, ""),
        ("car dumper", "hrc", {"large"}, 2.5, ""),
        ("knitting machine", "falk", {"medium"}, 2.0, "ask"),
    ],
)
def test_a_machine_in_one_makers_list(name, list_name, loads, factor, advice):
    found = look_up(name, list_name, False)
    assert {rating.load for rating in found.ratings} == loads
    assert (max(rating.factor for rating in found.ratings), found.advice) == (factor, advice)


@pytest.mark.parametrize(("small_motor", "factor"), [(True, 0.8), (False, 1.3)])
def test_a_line_for_one_size_of_motor(small_motor, factor):
    [rating] = look_up("centrifugal fan", "rathi_tyre", small_motor).ratings
    assert rating.factor == factor
