"""The laws over the shipped catalog and made-up ones, their exceptions, and that they can fail."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from one_pair import row, verdict

from shaftmate import RULES, Catalog, Holds, Limit, rule, select, testing
from shaftmate.catalog.catalog import builtin_catalog

SEEDED = settings(max_examples=15, derandomize=True, deadline=None, database=None)
SPRING = row(kind="disc", stiffness=1000, inertia=1e-12)
BELT = {"motor_inertia": 0.02, "pulley_diameter": 200, "table_mass": 2}


@pytest.mark.parametrize("law", testing.LAWS, ids=lambda law: law.__name__)
@pytest.mark.parametrize(
    ("catalog", "examples"), [(None, 40), (testing.catalogs(3), 20)], ids=["shipped", "made-up"]
)
def test_the_law_holds(law, catalog, examples):
    law(catalog=catalog, examples=examples)


def test_every_rule_both_passes_and_fails_under_the_generators():
    shipped = testing.verdicts_seen(examples=120)
    made_up = testing.verdicts_seen(catalog=testing.catalogs(), examples=60)
    rare = {r.id for r in RULES if not {"pass", "fail"} <= shipped[r.id] | made_up[r.id]}
    never_pass = {"unread", "holding_torque", "high_speed_train", "draft", "restriction"}
    # Few rows have a cut spacer. The plain checker's drives reach both verdicts on those.
    assert rare - {"critical_speed"} == never_pass | {"shaft_depth"}  # which never fails


@SEEDED
@given(st.data())
def test_the_strategies_give_what_select_takes(data):
    catalog = data.draw(testing.catalogs())
    axes = data.draw(st.lists(testing.axes(catalog), min_size=1, max_size=2))
    assert [sum(axis.counts.values()) for axis in select(axes, catalog).axes] == [
        len(catalog)
    ] * len(axes)


# For each law, a house rule that breaks it.
BREAKERS = {
    "more_torque_never_helps": lambda axis, part: Limit(part.rated_torque, 3 * axis.base_torque),
    "more_speed_never_helps": lambda axis, part: Limit(part.max_speed, 1.05 * axis.top_speed),
    "more_misalignment_never_helps": lambda axis, part: Holds(axis.angular != 0),
    "more_heat_never_helps": lambda axis, part: Limit(25, axis.temperature),
    "more_duty_never_helps": lambda axis, part: Limit(12, axis.starts_per_hour),
    "a_faster_move_never_helps": lambda axis, part: Limit(part.max_speed, 1.05 * axis.top_speed),
    "a_heavier_table_never_helps": lambda axis, part: Limit(3, axis.table_mass),
    "a_ratio_of_one_changes_nothing": lambda axis, part: Holds(axis.coupling_at != "output"),
    # `torque` is the motor's as typed; `running_torque` is what the coupling carries.
    "a_move_equals_its_torques": lambda axis, part: Limit(axis.torque, part.rated_torque),
    "loosening_a_limit_loses_nothing": lambda axis, part: Holds(axis.misalignment == "installed"),
    "waiving_a_rule_loses_nothing": lambda axis, part: Holds(not axis.drives[0].axis.waive),
    # The commonest slip: NaN compares as false, so a missing figure passes.
    "removing_a_figure_never_helps": lambda axis, part: Holds(~(part.mass > 0.001)),
    "row_order_changes_nothing": lambda axis, part: Holds(len(np.unique(part.model)) == 1),
    "selected_parts_pass_check": lambda axis, part: Holds(np.isnan(part.driver_ordered_bore)),
    "optimized_parts_pass_check": lambda axis, part: Holds(np.isnan(part.driver_ordered_bore)),
}


@pytest.mark.parametrize("law", testing.LAWS, ids=lambda law: law.__name__)
def test_the_law_catches_a_rule_that_breaks_it(law):
    with pytest.raises(AssertionError, match=law.__name__):
        law(rules=[rule("Breaks a law")(BREAKERS[law.__name__])], examples=500)


def test_a_law_catches_a_catalog_whose_table_runs_the_wrong_way():
    columns = ((183, 44), (366, 62), (549, 79))
    backward = builtin_catalog()["A3-15"].model_copy(update={"radial_torque": columns})
    with pytest.raises(AssertionError, match="more_duty_never_helps: A3-15 on"):
        testing.more_duty_never_helps(catalog=Catalog([backward]), examples=500)


@pytest.mark.parametrize(
    ("rule_id", "figures", "blanked", "fields"),
    [
        ("bore", {"bore_max": 20}, {"bore_min": 15}, {"driver_shaft": 12}),
        ("bore", {"bore_max": 20}, {"bores": "10 20"}, {"driver_shaft": 15}),
        ("torque", {}, {"torque_by_bore": "10:20"}, {"torque": 50}),
        ("torque", {}, {"servo_factor": 3}, {"motor": "servo", "peak_torque": 50}),
        ("torque", {}, {"procedure": "daido"}, {"torque": 60}),
        ("torque", {"kind": "disc"}, {"resin": True}, {"torque": 70, "temperature": 50}),
        ("peak_torque", {"procedure": "gmt"}, {"max_torque": 150}, {"peak_torque": 180}),
        ("diameter", {"diameter": 30}, {"swing_diameter": 34}, {"max_diameter": 32}),
        ("temperature", {}, {"temperature_max": 60}, {"temperature": 70}),
        ("temperature", {}, {"temperature_min": 0}, {"temperature": -10}),
        ("motor_type", {}, {"kind": "beam"}, {}),
        ("motor_type", {"kind": "beam"}, {"maker": "MISUMI"}, {"motor": "engine"}),
    ],
)
def test_exception_a_blank_with_a_stated_default_can_pass(rule_id, figures, blanked, fields):
    assert verdict(rule_id, row(**figures, **blanked), **fields) == "fail"
    assert verdict(rule_id, row(**figures), **fields) in ("pass", None)


@pytest.mark.parametrize(
    ("rule_id", "part", "fields", "less", "more"),
    [
        # 103.1 N·m from power counts against a torque of 100, but agrees with one of 101.
        (
            "torque",
            row(rated_torque=127),
            {"power": 10.31, "speed": 955},
            {"torque": 100},
            {"torque": 101},
        ),
        # At one power, more speed is less torque.
        ("torque", row(), {"power": 10}, {"speed": 955}, {"speed": 1910}),
        # A two-pole 280S has a 65 mm shaft, and a four-pole one 75 mm.
        ("bore", "A4-35", {"frame": "280S"}, {"speed": 1480}, {"speed": 2970}),
        # 50.33 Hz, or 3,020 rpm: a faster move leaves it behind, and a heavier table lowers it.
        ("resonance", SPRING, BELT, {"feed_rate": 1900}, {"feed_rate": 2200}),
        ("resonance", SPRING, BELT | {"feed_rate": 1900}, {"table_mass": 2}, {"table_mass": 8}),
        ("temperature", "SRG-050DS", {}, {"temperature": -40}, {"temperature": -20}),
    ],
)
def test_exception_more_can_help(rule_id, part, fields, less, more):
    assert verdict(rule_id, part, **fields | less) == "fail"
    assert verdict(rule_id, part, **fields | more) == "pass"


def test_exception_a_larger_spannelement_can_hold_less():
    # As printed: 1,551 N·m on 60 mm, and 1,187 N·m on 63 mm.
    fields = {"torque": 1300, "service_factor": 1, "driven_shaft": 60}
    assert verdict("torque", "A4 40 NN 60S68 / 60K", driver_shaft=60, **fields) == "pass"
    assert verdict("torque", "A4 40 NN 63S71 / 60K", driver_shaft=63, **fields) == "fail"


def test_exception_a_named_application_can_be_milder_than_none():
    # Daido: 2.0 for an unnamed machine, and 1.5 for a gear pump. A4-25 carries 422 N·m.
    assert verdict("torque", "A4-25", torque=250) == "fail"
    assert verdict("torque", "A4-25", torque=250, application="gear pump") == "pass"


def test_exception_a_stated_load_replaces_the_one_that_daido_infers():
    # A piston pump is 3 + 1, or 3 + 0.5 with a medium load. A4-25 carries 422 N·m.
    pump = {"torque": 120, "application": "piston pump"}
    assert verdict("torque", "A4-25", **pump) == "fail"
    assert verdict("torque", "A4-25", load="medium", **pump) == "pass"


def test_exception_a_key_is_not_checked_in_a_hub_of_unknown_length():
    fields = {"torque": 90, "driver_shaft": 12}  # 125 N/mm² over 30 mm
    assert verdict("key_stress", row(fixing="key", hub_length=30), **fields) == "fail"
    assert verdict("key_stress", row(fixing="key"), **fields) == "not_checked"
