"""Every suggested fix works as it is shown, and no member of a conflict is spare."""

import re
from collections import Counter

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from small_machines import every_valid_build, machines

from shaftmate import RULES, Axis, Catalog, check, optimize, select
from shaftmate.catalog.catalog import builtin_catalog

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.generate],  # Shrinking a failure would take minutes.
)


def sometimes(strategy):
    return st.one_of(st.none(), st.none(), strategy)


@st.composite
def demanding_axes(draw):
    torque = 10 ** draw(st.floats(-0.5, 4.5))
    size = torque ** (1 / 3)

    def about(figure):
        return draw(sometimes(st.floats(-0.6, 0.6).map(lambda exponent: figure * 10**exponent)))

    return Axis(
        motor=draw(st.sampled_from(["servo", "induction"])),
        torque=torque,
        peak_torque=about(5 * torque),
        speed=about(4000),
        driver_shaft=about(9 * size),
        driven_shaft=about(9 * size),
        parallel=about(0.3),
        angular=about(0.4),
        axial=about(0.6),
        shaft_gap=about(draw(st.sampled_from([100, 3000]))),
        max_length=about(20 * size),
        max_mass=about(torque / 150),
        min_stiffness=about(900 * torque),
        temperature=draw(sometimes(st.sampled_from([-45, 55.5, 130]))),
        fixing=draw(sometimes(st.sampled_from(["clamp", "key", "friction"]))),
        series=draw(sometimes(st.sampled_from(["A4", "SRG", "XGT2", "A5"]))),
    )


def applied(axis, fixes):
    return Axis.read(axis.stated() | {fix.field: fix.value for fix in fixes})


def as_shown(axis, fixes):
    """With the values copied from the sentence, as a reader would."""
    fields = axis.stated()
    for fix in fixes:
        written = re.search(rf"\b{fix.field} (left out|\S+)", fix.text)[1].rstrip(",")
        fields[fix.field] = (
            None if written == "left out" else re.sub(r"(?<=\d),(?=\d)", "", written)
        )
    return Axis.read(fields)


def test_every_fix_of_an_axis_passes_when_applied():
    seen = Counter()

    @settings(seeded, max_examples=60)
    @given(demanding_axes())
    def works(axis):
        result = select(axis, top=1).axes[0]
        why = result.explanation
        changes = [[fix] for fix in (why.fixes if why else result.hints)]
        changes += [why.combination] if why and why.combination else []
        for fixes in changes:
            assert as_shown(axis, fixes) == applied(axis, fixes)
            assert check(applied(axis, fixes), part=fixes[0].model).axes[0].status == "pass"
            seen["hint" if not why else "single" if len(fixes) == 1 else "combination"] += 1

    works()
    assert set(seen) == {"hint", "single", "combination"}


@settings(seeded, max_examples=40)
@given(demanding_axes())
def test_dropping_any_member_ends_the_conflict_of_an_axis(axis):
    result = select(axis, top=1).axes[0]
    why = result.explanation
    # Where nothing suitable fits, the conflict is among the suitable parts only.
    if why and why.conflict != ["series"] and not result.nothing_suitable:
        others = [rule.id for rule in RULES if rule.id not in why.conflict]
        waivers = [others, *([*others, member] for member in why.conflict)]
        results = select([Axis.read(axis.stated() | {"waive": w}) for w in waivers], top=1).axes
        assert [r.status == "pass" for r in results] == [False] + [True] * len(why.conflict)


def test_the_conflict_of_a_machine_is_minimal_and_its_fixes_work():
    seen = Counter()

    @settings(seeded, max_examples=150)
    @given(machines())
    def explained(case):
        machine, catalog = case
        build = optimize(machine, catalog)
        if build.status != "infeasible" or any(axis.status != "pass" for axis in build.axes):
            return
        why, limits = build.explanation, vars(machine.limits)
        unlimited = Catalog(row.model_copy(update={"stock": None}) for row in catalog)

        def feasible(names):
            only = machine.changed(limits={name: limits[name] for name in names - {"stock"}})
            return bool(every_valid_build(only, catalog if "stock" in names else unlimited))

        assert not feasible(set(why.conflict))
        assert all(feasible(set(why.conflict) - {member}) for member in why.conflict)
        for fixes in filter(None, [*([fix] for fix in why.fixes), why.combination]):
            axes = [applied(a, [f for f in fixes if f.axis == a.name]) for a in machine.axes]
            changed = limits | {fix.field: fix.value for fix in fixes if fix.axis is None}
            assert optimize(machine.changed(axes=axes, limits=changed), catalog).status == "optimal"
            seen[fixes[0].field] += 1

    explained()
    assert len(seen) >= 5


def test_a_conflict_is_told_in_the_users_own_figures():
    # A3-20 is the first A3 bored to 42 mm, and is 78.2 mm long.
    axis = Axis(torque=10, driver_shaft=42, driven_shaft=42, parallel=0, max_length=60, series="A3")
    why = select(axis).axes[0].explanation
    assert why.conflict == ["bore", "length"]
    assert why.message.startswith(
        "Nothing fits: no coupling in series A3 that takes 42 mm shafts also is at most 60 mm long."
    )
    assert ("max_length", 78.2, "A3-20") in [(f.field, f.value, f.model) for f in why.fixes]


def test_a_hint_names_what_holds_back_a_much_lighter_part():
    # XGT2-34C allows 0.2 mm, and a third of that is 0.0666… mm.
    axis = Axis(motor="servo", peak_torque=2, driver_shaft=14, driven_shaft=12, parallel=0.1)
    catalog = Catalog(builtin_catalog()[model] for model in ("XGT2-34C", "A4-05"))
    hints = select(axis, catalog).axes[0].hints
    assert [(h.field, h.value, h.model) for h in hints] == [("parallel", 0.0666, "XGT2-34C")]


def test_a_span_too_long_for_one_shaft_suggests_a_twin_shaft():
    why = select(Axis(power=37, speed=1480, shaft_gap=7500)).axes[0].explanation
    assert "twin-shaft" in why.advice[0]


def test_beyond_type_u_it_says_that_type_w_is_made_to_order():
    # U4-65 is rated 313,000 N·m.
    results = select(
        [Axis(torque=t, service_factor=1, makers="Daido") for t in (313_000, 314_000)]
    ).axes
    assert results[0].status == "pass"
    assert "type W" in results[1].explanation.advice[0]


def test_a_series_that_is_cut_to_length_asks_for_the_gap():
    why = select(Axis(torque=100, series="A5")).axes[0].explanation
    assert why.advice == ["These couplings are made to length: give shaft_gap."]


def test_a_limit_that_is_off_by_many_orders_of_magnitude_still_gets_its_fix():
    # Only U4-65 carries 313,000 N·m, and its inertia is 53.9 kg·m².
    why = select(Axis(torque=313_000, service_factor=1, max_inertia=1e-7)).axes[0].explanation
    assert ("max_inertia", 53.9, "U4-65") in [(f.field, f.value, f.model) for f in why.fixes]


def test_an_outright_failure_is_blamed_before_a_missing_figure():
    # No AX is made for 500 mm. Daido publishes no temperatures, so 120 °C is only unknown.
    axis = Axis(torque=100, series="AX", shaft_gap=500, temperature=120)
    assert select(axis).axes[0].explanation.conflict == ["shaft_gap"]


def test_a_gap_of_zero_gets_a_fix():
    # A3-05 has D = 6.1 mm, and each shaft may project 2 mm.
    why = select(Axis(torque=1, parallel=0, series="A3", shaft_gap=0)).axes[0].explanation
    assert ("shaft_gap", 2.1, "A3-05") in [(f.field, f.value, f.model) for f in why.fixes]


def test_a_shaft_that_was_left_out_is_asked_for():
    # SRG-050DS holds 100 N·m on 17 mm, and 90 N·m on 16 mm.
    axis = Axis(
        torque=100, service_factor=1, driver_shaft=17, parallel=0, angular=0, axial=0, series="SRG"
    )
    why = select(axis).axes[0].explanation
    assert ("driven_shaft", 17, "SRG-050DS") in [(f.field, f.value, f.model) for f in why.fixes]
