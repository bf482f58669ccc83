"""The typed columns that rules read: tied to the models, and read-only."""

import numpy as np
import pytest
from one_pair import fitted

from shaftmate import Axis, Coupling, InputError, Limit, check, rule
from shaftmate.catalog.arrays.steps import StepTables
from shaftmate.catalog.coupling import USER_COLUMNS
from shaftmate.rules.columns import AxisColumns, PartColumns


def single_values(model, names):
    return {name for name in names if model.model_fields[name].default != ()}


def test_every_field_and_catalog_column_is_declared():
    assert single_values(Axis, Axis.model_fields) - AxisColumns.__annotations__.keys() == set()
    assert single_values(Coupling, USER_COLUMNS) - PartColumns.__annotations__.keys() == set()


def test_every_declared_column_exists_and_is_read_only():
    part = fitted("A4-20", temperature=50)
    for owner, declared in ((part.axis, AxisColumns), (part, PartColumns)):
        for name, kind in declared.__annotations__.items():
            column = getattr(owner, name)
            if kind is StepTables:
                assert isinstance(column, StepTables), name
            elif name not in ("axis", "shape"):
                assert isinstance(column, np.ndarray) and not column.flags.writeable, name


def in_place(axis, part):
    t = part.rated_torque
    t *= 2


def on_a_worked_out_figure(axis, part):
    part.torque_capacity[...] = 1e9


def on_the_axis(axis, part):
    t = axis.running_torque
    t /= 2


def by_replacing(axis, part):
    part.rated_torque = part.rated_torque * 2


@pytest.mark.parametrize("change", [in_place, on_a_worked_out_figure, on_the_axis, by_replacing])
@pytest.mark.parametrize("where", ["body", "asked"])
def test_a_house_rule_cannot_change_the_figures(change, where):
    @rule("Doubled", asked=change if where == "asked" else None)
    def doubled(axis, part):
        change(axis, part)
        return Limit(1, 2)

    axis = Axis(torque=200, service_factor=1, part="A4-15")  # rated 177 N·m
    with pytest.raises(InputError, match=r"rule doubled .*read-only.*write t = t \* 2"):
        check(axis, rules=[doubled])
    assert check(axis).axes[0].status == "fail"


def test_a_copy_may_be_changed():
    @rule("Doubled")
    def doubled(axis, part):
        t = part.rated_torque
        t = t * 2
        return Limit(axis.running_torque, t)

    part = (
        check(Axis(torque=200, service_factor=1), part="A4-15", rules=[doubled]).axes[0].candidate
    )
    found = {c.rule: (c.verdict, c.capacity) for c in part.checks}
    assert (found["doubled"], found["torque"]) == (("pass", 354), ("fail", 177))
