"""Property tests of a house rule, as you might keep them in your own repository."""

from house_rule import torque_margin
from hypothesis import given, settings

from shaftmate import select, testing


def test_it_obeys_the_laws():
    testing.check_laws(rules=[torque_margin], examples=15)


def test_the_generated_axes_both_pass_and_fail_it():
    seen = testing.verdicts_seen(rules=[torque_margin], examples=15)
    assert {"pass", "fail"} <= seen["torque_margin"]


@settings(max_examples=20, derandomize=True, deadline=None, database=None)
@given(testing.axes())
def test_every_recommended_part_has_the_margin(axis):
    for part in select(axis, rules=[torque_margin]).axes[0].candidates:
        torque = next(check for check in part.checks if check.rule == "torque")
        assert torque.margin >= 0.2 - 1e-6
