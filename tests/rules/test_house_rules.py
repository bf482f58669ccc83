"""A user's own rule takes part wherever ours do."""

import pytest
from one_pair import drive, figure, row, verdict

from shaftmate import Axis, Holds, InputError, Limit, check, optimize, rule, select
from shaftmate.catalog.arrays.parts import Parts
from shaftmate.catalog.configuration import Configuration
from shaftmate.rules.both_hubs import for_both_hubs
from shaftmate.rules.drive.torques import Drives
from shaftmate.rules.evaluate import FAIL, verdicts
from shaftmate.rules.fitted.part import Fitted


@rule("Torque margin of 20%", unit="N·m", inputs=["torque"])
def margin(axis, part):
    return Limit(part.design_torque, 0.8 * part.torque_capacity)


# Td = 400 N·m. A4-25 carries 422, but 0.8 × 422 = 337.6; A4-30 carries 775.
PUMP = {"torque": 200, "series": "A4"}


def test_select_and_optimize_obey_it_and_show_it():
    assert select(Axis(**PUMP)).axes[0].candidate.model == "A4-25"
    for choose in (select, optimize):
        part = choose(Axis(**PUMP), rules=[margin]).axes[0].candidate
        assert part.model == "A4-30"
        assert (part.checks[-1].rule, part.checks[-1].source) == ("margin", "House rule")


def test_check_fails_on_it_unless_it_is_waived():
    result = check(Axis(**PUMP), part="A4-25", rules=[margin]).axes[0]
    own = result.candidate.checks[-1]
    assert (own.verdict, own.demand, own.capacity) == ("fail", 400, pytest.approx(337.6))
    assert "torque margin of 20%" in result.explanation.message
    assert check(Axis(**PUMP, waive="margin"), part="A4-25", rules=[margin]).exit_code == 0


@pytest.mark.parametrize("choose", [select, optimize])
def test_an_explanation_names_it(choose):
    # A4-30 is 143 mm across.
    result = choose(Axis(**PUMP, max_diameter=130), rules=[margin])
    explanation = result.axes[0].explanation or result.explanation
    assert set(explanation.conflict) == {"diameter", "margin"}
    assert "Torque margin of 20%" in explanation.message
    assert ("max_diameter", 143) in [(fix.field, fix.value) for fix in explanation.fixes]


def test_it_cannot_replace_one_of_ours():
    @rule("Anything goes")
    def torque(axis, part):
        return Limit(0, 1)

    with pytest.raises(InputError, match="is the id of another rule"):
        select(Axis(**PUMP), rules=[torque])


@rule("No bushes")
def no_bushes(axis, part):
    return Holds(part.fixing != "taper_bush")


@rule("No small bush", applies=lambda axis, part: part.bush != "")
def no_small_bush(axis, part):
    return Holds(part.bush != "1610")


@rule("Only bushes", asked=lambda axis, part: part.bush != "")
def only_bushes(axis, part):
    """It is asked of a bushed hub alone."""
    return Holds(part.fixing == "taper_bush")


def test_a_rule_reads_the_fixing_of_the_chosen_hubs():
    axis = Axis(power=7.5, speed=1450, driver_shaft=38, driven_shaft=28)
    free, held = (select(axis, all=True, rules=r).axes[0].candidates for r in ([], [no_bushes]))
    assert any(part.bushes for part in free) and held and not any(part.bushes for part in held)


@pytest.mark.parametrize(
    ("hubs", "found"),
    [
        ("BB", ["pass", None, "not_checked"]),
        *((hubs, ["fail", "fail", "pass"]) for hubs in ("FB", "BF", "FF")),
    ],
)
def test_a_rule_holds_for_each_hub_that_it_applies_to(hubs, found):
    rules = map(for_both_hubs, (no_bushes, no_small_bush, only_bushes))
    assert [verdict(one, f"RSC110{hubs}S") for one in rules] == found


def test_a_rule_reads_the_bores_that_both_hubs_take():
    # The plain hub takes 35 to 80 mm, and bush 2517 from 16 mm to 2-1/2 in.
    code = "HRCP180 + HRCI180 + HRCN180"
    assert [figure(name, code) for name in ("bore_min", "bore_max")] == [35, 63.5]


@pytest.mark.parametrize(
    ("one", "driver", "driven"),
    [
        (no_bushes, {"fixing": "key"}, {"fixing": "taper_bush"}),
        (no_small_bush, *({"fixing": "taper_bush", "bush": bush} for bush in ("2012", "1610"))),
    ],
)
def test_hubs_differ_by_their_fixing_or_their_bush_alone(one, driver, driven):
    parts = Parts([Configuration(row(), row(**driver), row(**driven))])
    assert verdicts([for_both_hubs(one)], Fitted(Drives([drive()]), parts)).tolist() == [FAIL]


def test_a_condition_counts_only_on_the_hubs_where_it_and_its_rule_do():
    @rule("Bushed hubs", applies=lambda axis, part: part.bush != "")
    def bushed(axis, part):
        yield Holds(part.fixing == "taper_bush")
        yield Holds(False, when=part.bush == "1008")

    assert verdict(for_both_hubs(bushed), "RSC110FBS") == "pass"
