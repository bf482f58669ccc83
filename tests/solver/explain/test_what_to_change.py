"""Which fixes are offered and in what order, for house rules too, and what an unknown lacks."""

import pytest
from one_pair import row

from shaftmate import Axis, Catalog, Holds, Limit, check, rule, select
from shaftmate.app.reports.wording import in_units


def result(rows=(), rules=(), **fields):
    return select(Axis(**{"torque": 1} | fields), Catalog(rows or [row()]), rules=rules).axes[0]


@pytest.mark.parametrize(
    ("field", "stated", "holds", "typed"),
    [
        ("starts_per_hour", 90, lambda axis: axis.starts_per_hour <= 25, "25 /h"),
        ("hours_per_day", 8, lambda axis: axis.hours_per_day >= 12, "12 h"),
        ("service_factor", 1.2, lambda axis: axis.service_factor >= 1.75, "1.75"),
        ("quantity", 7, lambda axis: axis.quantity <= 4, "4"),
        ("orientation", "vertical", lambda axis: axis.orientation != "vertical", "horizontal"),
        ("load", "impact", lambda axis: axis.load == "medium", "medium"),
        ("application", "fan", lambda axis: axis.application == "", ""),
        ("reversing", True, lambda axis: axis.reversing == 0, "false"),
        ("reversing", False, lambda axis: axis.reversing == 1, "true"),
        ("zero_backlash", False, lambda axis: axis.zero_backlash == 1, "true"),
        ("temperature", 20, lambda axis: axis.temperature <= 5, "5 °C"),
        ("max_length", 90, lambda axis: axis.max_length <= 70, "70 mm"),
        ("speed", 900, lambda axis: axis.speed >= 1200, "1200 rpm"),
        ("fixing", "key", lambda axis: axis.fixing != "key", ""),
    ],
)
def test_any_input_of_a_house_rule_gets_a_fix(field, stated, holds, typed):
    rules = [rule("Ours", inputs=[field])(lambda axis, part: Holds(holds(axis)))]
    rows = [row(length=50, max_speed=5000, zero_backlash=True, fixing="key")]
    fixes = result(rows, rules, **{field: stated}).explanation.fixes
    assert [(fix.field, fix.typed) for fix in fixes] == [(field, typed)]
    assert result(rows, rules, **{field: typed or None}).status == "pass"


@pytest.mark.parametrize(("units", "length"), [("metric", "127 mm"), ("inch", "5 in")])
def test_a_house_rules_words_stay_as_they_are(units, length):
    @rule("Guard {A} of 25 mm", unit="mm", needs="fits {guard} and {} in {max_length}, {a:b}")
    def guard(axis, part):
        return Limit(part.length, 25.4, "note.suspect {0} is 32 mm")

    found = in_units(result([row(length=50.8)], [guard], max_length=127), units)
    ours = found.candidate.checks[-1]
    assert (ours.title, ours.detail) == ("Guard {A} of 25 mm", "note.suspect {0} is 32 mm")
    assert f"fits {{guard}} and {{}} in {length}, {{a:b}}." in found.explanation.reason
    assert "guard {A} of 25 mm (note.suspect {0} is 32 mm: " in found.explanation.message


def test_another_motor_comes_last():
    rows = [
        row(model="Weak", rated_torque=40, max_torque=80, bores=[20], length=50),
        row(model="Wide", bore_min=20, bore_max=30, length=90),
        row(model="Thick", bores=[24], length=50),
    ]
    drive = {"torque": 50, "peak_torque": 50, "service_factor": 1, "max_length": 60}
    fixes = result(rows, **drive, driver_shaft=20).explanation.fixes
    assert [(fix.field, fix.value, fix.model) for fix in fixes] == [
        ("max_length", 90, "Wide"),
        ("driver_shaft", 24, "Thick"),
        ("torque", 40, "Weak"),
    ]


def test_a_thin_shaft_is_raised_to_half_the_largest_bore_where_no_smallest_is_published():
    (fix,) = result([row(bore_max=51)], driven_shaft=2).explanation.fixes
    assert (fix.field, fix.value) == ("driven_shaft", 26)


def test_a_metric_shaft_stays_metric_though_an_inch_bore_is_nearer():
    (fix,) = result([row(bores=[35, 36.5125])], driven_shaft=37).explanation.fixes
    assert (fix.field, fix.value) == ("driven_shaft", 35)


def test_beside_dropping_the_fixing_it_says_what_works_with_it():
    rows = [row(fixing="clamp", bores=[20, 25]), row(model="Y", fixing="key", bores=[19, 26])]
    why = result(rows, fixing="clamp", driver_shaft=19, driven_shaft=26).explanation
    assert [fix.text for fix in why.fixes] == ["With fixing left out, Y passes."]
    assert {fix.field: fix.value for fix in why.combination} == {
        "driver_shaft": 20,
        "driven_shaft": 25,
    }


@pytest.mark.parametrize(
    ("part", "fields", "rule_id", "missing", "owner"),
    [
        ({}, {"speed": 1000}, "speed", "max_speed", "part"),
        ({}, {"parallel": 0.1}, "parallel", "parallel", "part"),
        ({}, {"max_mass": 1}, "mass", "mass", "part"),
        ({}, {"peak_torque": 150}, "peak_torque", "max_torque", "part"),
        ({}, {"driven_shaft": 20}, "bore", "bore_max", "part"),
        ({}, {"temperature": 120}, "temperature", "temperature_max", "part"),
        ({"kind": "rigid"}, {}, "angular", "angular", "axis"),
    ],
)
def test_an_unknown_check_names_what_would_settle_it(part, fields, rule_id, missing, owner):
    axis = Axis(torque=1, part="X", **fields)
    checks = check(axis, Catalog([row(**part)])).to_dict()["axes"][0]["candidate"]["checks"]
    found = next(one for one in checks if one["rule"] == rule_id)
    assert (found["missing"], found["missing_from"]) == (missing, owner)
    assert not any(one["missing"] for one in checks if one["verdict"] != "unknown")


def test_what_is_only_unknown_is_never_said_to_be_impossible():
    assert result(speed=1750).explanation.reason == (
        "Nothing is verified: the known figures do not confirm that any coupling runs at 1,750 rpm."
    )
    assert result([row(max_speed=1500)], speed=1750).explanation.reason == (
        "Nothing fits: no coupling runs at 1,750 rpm."
    )
