"""Each limit and objective on a machine solved by hand.

model   maker  Tn  inertia  mass  price  stiffness      axis  torque  quantity
S       P      10  1        3     30     100            x     5       2
M       Q      20  2        2     10     300            y     15      1
L       P      40  5        1     20     200            z     30      1
"""

import pytest

from shaftmate import Axis, Catalog, Coupling, InputError, Machine, check, optimize

ROWS = {
    "S": {"maker": "P", "rated_torque": 10, "inertia": 1, "mass": 3, "price": 30, "stiffness": 100},
    "M": {"maker": "Q", "rated_torque": 20, "inertia": 2, "mass": 2, "price": 10, "stiffness": 300},
    "L": {"maker": "P", "rated_torque": 40, "inertia": 5, "mass": 1, "price": 20, "stiffness": 200},
}


def catalog(**changes):
    return Catalog(Coupling(model=m, **row | changes.get(m, {})) for m, row in ROWS.items())


def machine(parts="   ", objective="inertia", **limits):
    axes = [
        {"name": name, "torque": torque, "quantity": quantity, "part": part}
        for name, torque, quantity, part in zip("xyz", (5, 15, 30), (2, 1, 1), parts, strict=True)
    ]
    return Machine(defaults={"service_factor": 1}, axis=axes, limits=limits, objective=objective)


def models(build):
    return "".join(axis.candidate.model for axis in build.axes)


@pytest.mark.parametrize("reduce", [True, False])
@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, "SML"),  # 2×1 + 2 + 5 = 9
        ({"max_models": 2}, "MML"),  # 2×2 + 2 + 5 = 11, against SLL's 12
        ({"max_models": 1}, "LLL"),
        ({"max_makers": 1}, "SLL"),  # z needs L, so maker P
        ({"same_model": [["y", "z"]]}, "SLL"),
        ({"same_model": [["x", "y"], ["y", "z"]]}, "LLL"),
        ({"max_total_mass": 9}, "SML"),  # 2×3 + 2 + 1 = 9, met exactly
        ({"max_total_mass": 8.99}, "MML"),  # 7 kg; SLL has 8 kg but inertia 12
        ({"max_total_cost": 50}, "MML"),  # 2×10 + 10 + 20, the cheapest
        ({"objective": "mass", "max_total_inertia": 14}, "MLL"),  # inertia 4 + 5 + 5, mass 6
        ({"objective": "cost"}, "MML"),
        ({"objective": "stiffness"}, "MML"),
        ({"objective": "models"}, "LLL"),
        ({"objective": ["cost", "models"]}, "MML"),
        ({"parts": "L  ", "max_models": 2}, "LML"),
    ],
)
def test_the_best_build(fields, expected, reduce):
    build = optimize(machine(**fields), catalog(), reduce=reduce)
    assert (build.status, build.gap, models(build), build.exit_code) == ("optimal", 0, expected, 0)


def test_stock_counts_quantity_over_all_axes():
    # x needs two of S, so it moves to M; then M has none left for y.
    assert models(optimize(machine(), catalog(S={"stock": 1}, M={"stock": 2}))) == "MLL"


def test_a_row_without_the_figure_ranks_last_and_cannot_meet_a_limit_on_it():
    assert models(optimize(machine(), catalog(S={"inertia": None}))) == "MML"
    assert models(optimize(machine(max_total_mass=99), catalog(S={"mass": None}))) == "MML"


def test_natural_frequencies_are_kept_apart():
    # f = √(k × 2 ÷ (10 + J ÷ 2)) ÷ 2π: S 0.695 Hz, M 1.175 Hz, L 0.900 Hz.
    axes = [Axis(torque=5, service_factor=1, motor_inertia=10, load_inertia=10)] * 2
    found = {
        apart: optimize(Machine(axes=axes, limits={"min_frequency_separation": apart}), catalog())
        for apart in (0.48, 0.49)
    }
    assert sorted(models(found[0.48])) == ["M", "S"]
    assert [(fix.field, fix.value) for fix in found[0.49].explanation.fixes] == [
        ("min_frequency_separation", 0.48)
    ]


def test_the_bill_and_what_the_limits_cost():
    build = optimize(machine(max_models=2), catalog())
    assert [(line.model, line.quantity, line.cost, line.axes) for line in build.bill] == [
        ("L", 1, 20, ["z"]),
        ("M", 3, 30, ["x", "y"]),
    ]
    assert (build.totals.inertia, build.totals.mass, build.totals.models) == (11, 7, 2)
    assert (build.own_best.inertia, [axis.own_best for axis in build.axes]) == (9, ["S", "M", "L"])


def test_pareto():
    points = optimize(machine(max_models=1), catalog(), pareto=True).pareto
    assert [(point.totals.models, point.value) for point in points] == [(1, 20), (2, 11), (3, 9)]


def test_an_infeasible_machine_names_its_conflict_and_the_least_changes():
    # One model means LLL with inertia 20. Two models reach 11. The mass limit plays no part.
    build = optimize(machine(max_models=1, max_total_inertia=12, max_total_mass=50), catalog())
    assert (build.status, build.exit_code, build.bill) == ("infeasible", 1, [])
    assert build.explanation.conflict == ["max_models", "max_total_inertia"]
    assert [(fix.field, fix.value) for fix in build.explanation.fixes] == [
        ("max_models", 2),
        ("max_total_inertia", 20),
    ]
    assert build.explanation.message == (
        "Nothing fits: no build that meets max_models 1 also stays within max_total_inertia "
        "12 kg·m². With max_models 2, a build with M and L passes."
    )


def test_two_limits_that_each_fail_alone_are_changed_together():
    # The least inertia is 9 and the least cost 50. SML, with inertia 9, costs 90.
    why = optimize(machine(max_total_inertia=8, max_total_cost=40), catalog()).explanation
    assert why.fixes == []
    assert [(fix.field, fix.value) for fix in why.combination] == [
        ("max_total_inertia", 9),
        ("max_total_cost", 90),
    ]


def test_a_pinned_part_that_stands_in_the_way_is_named():
    why = optimize(machine("S  ", max_models=1), catalog()).explanation
    assert [(fix.axis, fix.field, fix.value) for fix in why.fixes] == [
        (None, "max_models", 2),
        ("x", "part", "L"),
    ]


def test_a_pinned_part_that_fails_is_never_replaced_silently():
    build = optimize(machine("  M"), catalog())
    assert (build.status, build.exit_code, build.axes[2].status) == ("infeasible", 1, "fail")
    assert build.explanation.message == (
        "Axis z: M fails on design torque (30 N·m against 20 N·m). Another part, L, passes."
    )


def with_a_slip(**limits):
    """The usual machine, and an axis w that no row carries."""
    axes = [*machine().axes[:1], Axis(name="w", torque=1500), *machine().axes[1:]]
    return optimize(Machine(axes=axes, limits=limits), catalog())


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({}, "S-ML"),
        ({"max_models": 2}, "M-ML"),
        ({"same_model": [["x", "w"], ["w", "z"]]}, "L-ML"),  # x and z are linked through w
        ({"max_total_mass": 3}, "----"),  # Four pieces weigh at least 4 kg.
    ],
)
def test_an_axis_without_a_part_leaves_the_others_their_best_build(limits, expected):
    build = with_a_slip(**limits)
    assert "".join(a.candidate.model if a.candidate else "-" for a in build.axes) == expected
    assert (build.status, build.exit_code, build.axes_without_part) == ("infeasible", 1, ["w"])
    assert (build.bill, build.limits, build.totals.inertia, build.value) == ([], [], None, None)
    assert bool(build.warnings) == bool(limits)


def test_unverified_parts_are_used_only_on_request():
    axis = Axis(torque=5, speed=1000)  # No row has a speed limit.
    refused, allowed = (optimize(axis, catalog(), allow_unverified=b) for b in (False, True))
    assert (refused.status, refused.bill, refused.exit_code) == ("infeasible", [], 3)
    assert (allowed.status, allowed.bill[0].verdict, allowed.exit_code) == ("optimal", "unknown", 3)


@pytest.mark.parametrize(
    ("limits", "changes", "verdicts", "code"),
    [
        ({"max_models": 3, "max_total_mass": 9}, {}, ["pass", "pass"], 0),
        ({"max_models": 2}, {}, ["fail"], 1),
        ({"same_model": [["x", "y"]]}, {}, ["fail"], 1),
        ({}, {"S": {"stock": 1}}, ["fail"], 1),
        ({"max_total_mass": 9}, {"S": {"mass": None}}, ["unknown"], 3),
        ({"max_total_mass": 2.9}, {"S": {"mass": None}}, ["fail"], 1),  # M and L weigh 3 kg
        ({"max_makers": 2}, {"S": {"maker": None}}, ["unknown"], 3),
    ],
)
def test_check_holds_pinned_parts_to_the_limits(limits, changes, verdicts, code):
    review = check(machine("SML", **limits), catalog(**changes))
    assert ([limit.verdict for limit in review.limits], review.exit_code) == (verdicts, code)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"min_frequency_separation": 5}, "axis x: min_frequency_separation: cannot be checked"),
        ({"objective": "relative_inertia"}, "cannot be worked out without motor_inertia"),
        ({"same_model": [["x", "yy"]]}, 'same_model = "yy": is not an axis; did you mean y?'),
    ],
)
def test_a_limit_that_cannot_be_evaluated_is_an_error(fields, message):
    with pytest.raises(InputError) as error:
        machine(**fields)
    assert message in str(error.value)


@pytest.mark.parametrize("reduce", [True, False])
def test_a_stepper_beside_a_mill_drive_gets_its_own_best_part(reduce):
    stepper = Axis(name="stepper", motor="stepper", torque=0.3, driver_shaft=5, driven_shaft=5)
    mill = Axis(name="mill", torque=200_000, service_factor=1.5, speed=30, kinds="disc")
    alone = [optimize(axis).bill[0].model for axis in (stepper, mill)]
    # Of the discs, only U4-65 (313 kN·m) takes 300. Its inertia is some 10⁸ times the stepper's.
    assert alone[1] == "U4-65"
    limits = {"max_models": 2, "max_total_mass": 1500, "max_total_inertia": 60}
    build = optimize(Machine(axes=[stepper, mill], limits=limits), reduce=reduce)
    assert [axis.candidate.model for axis in build.axes] == alone


def test_another_build_says_when_it_uses_an_unverified_part():
    axis = Axis(torque=15, service_factor=1, speed=1000)
    build = optimize(axis, catalog(M={"max_speed": 3000}), allow_unverified=True, enumerate=5)
    assert [(other.parts, other.verdict) for other in build.alternatives] == [
        ({"axis-1": "L"}, "unknown")
    ]


def test_a_build_whose_objective_is_not_known_says_so():
    build = optimize(machine(objective="cost"), catalog(L={"price": None}))
    assert (build.value, build.warnings[0].split(",")[0]) == (None, "the cost of L is not known")


@pytest.mark.parametrize("arguments", [{"catalog": "ours.csv"}, {"rules": 5}, {"time_limit": 0}])
def test_a_slip_in_a_call_is_an_input_error(arguments):
    with pytest.raises(InputError, match=next(iter(arguments))):
        optimize(machine(), **arguments)
