"""A heading that names a field added since format 1 never stops an older table from opening."""

import pytest
from lists import axis, read

from shaftmate import Axis, select
from shaftmate.app.readers.motor_lists import axis_vocabulary

# Under a heading that says torque, an unread 2019 would rightly leave the axis in doubt.
ADDED = sorted(axis_vocabulary().added & Axis.model_fields.keys() - {"least_peak_torque"})


@pytest.mark.parametrize("field", ADDED)
@pytest.mark.parametrize("spelt", [str, lambda field: field.replace("_", " ").title()])
def test_a_column_that_holds_something_else_is_ignored_with_a_warning(field, spelt):
    machine = read(f"Tag,torque,{spelt(field)}\na,1,2019-04-01\nb,2,May 2021\n")
    assert [each.stated() for each in machine.axes] == [
        {"name": "a", "torque": 1},
        {"name": "b", "torque": 2},
    ]
    assert [spelt(field) in warning for warning in machine.warnings] == [True]


def test_indicator_readings_and_slopes_in_headings():
    one = axis("torque,Offset (mils TIR),Angle (mils/10 in)\n1,10,5")
    assert (one.parallel, one.angular) == (0.127, pytest.approx(0.0286479, rel=1e-5))
    assert axis("torque,Offset (mils)\n1,10 TIR").parallel == 0.127


def passing(one):
    return {part.model for part in select(one, top=10_000).axes[0].candidates}


def test_a_starting_torque_counts_beside_a_service_factor():
    # 22 kW at 1,470 rpm is 142.9 N·m, so the factor asks for 179 N·m and the start for 420.
    duty = {"power": 22, "speed": 1470, "service_factor": 1.25}
    head = "power,speed,service_factor,Starting torque (Nm)\n22,1470,1.25,"
    too_weak = passing(Axis(**duty)) - passing(Axis(**duty, peak_torque=420))
    found = passing(axis(head + "420"))
    assert too_weak and found and not found & too_weak
    assert passing(axis(head + "150")) & too_weak


def test_a_low_starting_torque_does_not_replace_the_assumed_start():
    listed = axis("power,speed,Starting torque (Nm)\n22,1470,200")
    assert passing(listed) <= passing(Axis(power=22, speed=1470))
    assert passing(Axis(power=22, speed=1470, peak_torque=200)) - passing(listed)


def test_a_column_of_motor_models_still_names_the_axes():
    machine = read("Motor model,torque\nQX-1,1\nQX-2,2\n")
    assert [each.stated() for each in machine.axes] == [
        {"name": "QX-1", "torque": 1},
        {"name": "QX-2", "torque": 2},
    ]
