"""`motor_model`: what a name fills, what its options change, and what the result says of it."""

import copy
import json
import pickle
import subprocess
import sys

import pytest

from shaftmate import Axis, InputError, check, select
from shaftmate.app.reports.wording import words
from shaftmate.catalog.motors.library import builtin_motors
from shaftmate.catalog.trade.ball_screws import journal_of, support_names
from shaftmate.solver.explain.levers import edited

NAMED = {"motor_model": "SGM7J-04A", "screw": "SFU1605", "screw_support": "BK12"}
FEED = {"screw_length": 600, "table_mass": 30}
# Yaskawa's product manual, page 4-4, and THK's shaft end for BK12. A hub has 30 − 3 mm of shaft.
TYPED = {
    "motor": "servo",
    "torque": 1.27,
    "peak_torque": 4.46,
    "speed": 3000,
    "max_speed": 6000,
    "motor_inertia": "0.486 kg·cm²",
    "driver_shaft": 14,
    "driver_shaft_length": 27,
    "screw_diameter": 16,
    "screw_lead": 5,
    "driven_shaft": "10 h7",
    "driven_shaft_length": 15,
}


def answer(**fields):
    return select(Axis(**fields), top=1).axes[0]


def short(result):
    return "; ".join(words(text, short=True) for text in result.assumed)


def test_a_named_servo_axis_equals_the_same_axis_typed():
    named, typed = (select(Axis(**f, **FEED), top=50).to_dict()["axes"][0] for f in (NAMED, TYPED))
    assert named["status"] == "pass" and named["warnings"] == []
    for key in ("inputs", "assumed", "named"):
        named.pop(key, None), typed.pop(key, None)
    assert json.loads(json.dumps(named), parse_float=lambda text: f"{float(text):.9g}") == (
        json.loads(json.dumps(typed), parse_float=lambda text: f"{float(text):.9g}")
    )


def test_only_what_was_given_is_stated_and_it_reads_back():
    axis = Axis(name="x", **NAMED, **FEED)
    inputs = json.loads(select(axis, top=1).to_json())["axes"][0]["inputs"]
    assert axis.stated() == inputs == {"name": "x", **NAMED, **FEED}
    for twin in (Axis(**inputs), copy.deepcopy(axis), pickle.loads(pickle.dumps(axis))):
        assert twin == axis and twin.named() == axis.named()


@pytest.mark.parametrize(
    ("written", "model"),
    [
        ("sgm7j 04a", "SGM7J-04A"),
        ("Yaskawa SGM7J-04AFC6S", "SGM7J-04A"),
        ("SGM7A-15A7A21", "SGM7A-15A"),
        ("HG-KN43BJ-S100", "HG-KN43"),
        ("HG-SR152BK", "HG-SR152"),
        ("HK-KT434WB", "HK-KT43W"),
        ("HK-ST2024AW", "HK-ST202AW"),
        ("1FK2104-5AF10-1MA0", "1FK2104-5AF"),
        ("1FK7042-2AF71-1RG0", "1FK7042-2AF7"),
        ("1FL6042-2AF21-1LH1", "1FL6042-2AF21"),
        ("AM8032-1E21", "AM8032-0E"),
        ("R88M-1M40030H-BS2", "R88M-1M40030T"),
        ("R88M-G40030H-S2", "R88M-G40030"),
        ("LDO-42STH48-2504MACF", "LDO-42STH48-2504MAC(F)"),
    ],
)
def test_option_letters_keep_the_figures(written, model):
    assert Axis(motor_model=written).named() == Axis(motor_model=model).named()
    assert Axis(motor_model=written).motor_model.row.model == model


def test_every_model_finds_its_own_row_and_makes_an_axis():
    rows = list(builtin_motors())
    assert len(rows) == 307
    assert [Axis(motor_model=row.model).motor_model.row for row in rows] == rows


@pytest.mark.parametrize(
    "name", ["SGM7J-04AFAH121", "SGM7J-04A7AHB01", "HG-KR43BG1", "HK-KT43G5", "17HS19-1684S-HG5"]
)
def test_a_geared_motor_takes_no_figure(name):
    with pytest.raises(InputError, match=r"is geared.* peak_torque, speed and driver_shaft"):
        Axis(motor_model=name)
    whole = Axis(motor_model=name, peak_torque=20, speed=600, driver_shaft=16)
    assert whole.named().keys() == {"motor"}


def test_a_geared_motor_passes_only_with_its_output_torque_speed_and_shaft():
    output = {"peak_torque": 20, "speed": 600, "driver_shaft": 16}
    geared = {"motor_model": "SGM7J-04AFAH121", "driven_shaft": 16}
    assert answer(**geared, **output).status == "pass"
    move = {"screw_lead": 10, "table_mass": 20, "feed_rate": 5, "acceleration": 1}
    for field in output:
        result = answer(**geared, **move, **output | {field: None})
        assert result.status == "unknown"
        assert result.warnings[0].endswith(f"until you state its output {field}")


def test_a_tapered_motor_does_not_take_the_straight_shaft():
    axis = Axis(motor_model="SGM7J-04AFA31")
    assert (axis.peak_torque, axis.driver_shaft, axis.driver_taper) == (4.46, None, True)
    result = select(axis, top=1).axes[0]
    assert result.status == "unknown" and "large end as driver_shaft" in result.warnings[0]
    assert Axis(motor_model="SGM7J-04AFA31", driver_shaft=16).unread is None


@pytest.mark.parametrize("name", ["HG-KR43", "1FK2104-5AF00-2MA0", "AM8532-0E10"])
def test_with_no_shaft_it_answers_and_asks(name):
    result = answer(motor_model=name, driven_shaft=12)
    assert result.status == "pass" and result.candidate.outline.bores[0] is None
    assert "that bore is not checked; state driver_shaft" in result.warnings[0]
    assert answer(motor_model=name, driven_shaft=12, driver_shaft=14).warnings == []


@pytest.mark.parametrize(
    ("name", "cure"),
    [
        ("SGM7J-4A", "did you mean SGM7J-04A"),
        ("1FK7042-2AG71-1RG0", "did you mean 1FK7042-2A"),
        ("AM8032", "did you mean AM8032-0D or AM8032-0E"),
        ("HG-SR524", 'begins like HG-SR52, but the ending "4" is not known'),
        ("1FK7042-2AF71-1RG0-Z J02", "may mean a gear or another shaft"),
        ("blue one", "`shaftmate motors` lists the library"),
        ("x" * 1500, "is not in the motor library"),
    ],
    ids=lambda text: text[:20],
)
def test_an_unknown_name_gets_the_nearest(name, cure):
    with pytest.raises(InputError) as refusal:
        Axis(motor_model=name)
    (problem,) = refusal.value.problems
    assert problem.field == "motor_model" and cure in problem.message


def test_a_stated_field_wins_with_a_warning_where_it_is_lower():
    assert answer(motor_model="SGM7J-04A", peak_torque=5, torque=1.3).warnings == []
    result = answer(motor_model="SGM7J-04A", peak_torque=3, max_speed=2000)
    assert result.warnings == [
        "stated lower than SGM7J-04A has, and used as stated: peak_torque is 3 N·m, not 4.46 N·m; "
        "max_speed is 2,000 rpm, not 6,000 rpm"
    ]
    demands = {one.rule: one.demand for one in result.candidate.checks}
    assert (demands["peak_torque"], demands["speed"]) == (3, 2000)


def test_another_shaft_does_not_take_the_listed_length():
    assert Axis(motor_model="1FK2104-5AF", driver_shaft=19).driver_shaft_length == 36  # 40 − 4
    assert Axis(motor_model="1FK2104-5AF", driver_shaft=14).driver_shaft_length is None
    (warning,) = answer(motor_model="1FK2104-5AF", driver_shaft=14).warnings
    assert warning.endswith("driver_shaft is 14 mm, not 19 mm")


def test_behind_a_gear_the_motors_shaft_is_not_the_couplings():
    fields = {"motor_model": "SGM7J-04A", "gear_ratio": 5, "coupling_at": "output"}
    result = answer(**fields)
    assert Axis(**fields).driver_shaft is None and "state driver_shaft" in result.warnings[0]
    assert result.train.output_shaft.peak_torque == pytest.approx(5 * 4.46)


def test_the_torque_is_that_at_standstill_where_it_is_higher():
    # Catalog D 21.4: 6.5 N·m at 3,000 rpm, and 28 N·m at standstill.
    assert Axis(motor_model="1FK7086-4CF7").torque == 28
    assert Axis(motor_model="AM8053-0N").torque == 11.4
    assert answer(motor_model="1FK7086-4CF7", power=2).warnings == []


def test_a_row_with_no_peak_is_sized_on_the_largest_overload_of_its_series():
    # 0.85 N·m at standstill × 6.5 ÷ 1.6, as the 1FK7034 has. Three times its rating is only 1.8.
    result = answer(motor_model="1FK7022-5AK7")
    assert next(c.demand for c in result.candidate.checks if c.rule == "peak_torque") == 3.45
    assert [text.split(" for ")[0] for text in result.warnings] == [
        "the library has no peak torque",
        "the library has no top speed",
    ]
    assert Axis(motor_model="1FK7022-5AK7", peak_torque=3.4).least_peak_torque is None


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"motor_model": "R88M-1M40030T"}, "torque, speed, inertia and shaft from the library;"),
        ({"motor_model": "SGM7J-04A"}, "and shaft from the library (second-hand data: shaft);"),
        ({"motor_model": "SGM7J-04A", "driver_shaft": 14}, "(second-hand data: shaft length);"),
        (
            {"motor_model": "HG-KR43"},
            "torque, speed and inertia from the library (second-hand data);",
        ),
    ],
)
def test_the_short_report_says_what_is_from_the_library_and_what_is_second_hand(fields, said):
    assert said in short(answer(**fields))


def test_the_full_report_gives_each_figure():
    first = answer(motor_model="SGM7J-04A").assumed[0]
    assert "peak_torque = 4.46 N·m" in first and "from SGM7J-04A in the motor library" in first
    assert first.endswith("own document: driver_shaft and driver_shaft_length")


def test_a_rated_speed_is_not_held_against_the_move():
    move = {"feed_rate": 5, "acceleration": 2}  # 1,000 rpm
    assert answer(**NAMED, **FEED, **move).warnings == []
    (too_fast,) = answer(**NAMED, **FEED, feed_rate=40, acceleration=2).warnings
    assert too_fast.startswith("max_speed is below the 8,000 rpm")


@pytest.mark.parametrize(
    "change",
    [{"driver_shaft": 11}, {"driven_shaft": 8}, {"max_speed": 2000}, {"screw_diameter": 13}],
)
def test_an_edited_axis_is_the_one_that_typing_the_edit_gives(change):
    axis = Axis(**NAMED, **FEED)
    assert vars(edited(axis, change)) == vars(Axis(**axis.stated(), **change))


def test_every_fix_works_when_it_is_typed_back():
    axis = Axis(motor_model="AM8032-0E", screw_support="BK12", series="RADEX-NC DK")
    fixes = select(axis, top=1).axes[0].explanation.fixes
    assert {fix.field for fix in fixes} & axis.named().keys()
    for fix in (fix for fix in fixes if fix.value is not None):
        typed = Axis(**axis.stated() | {fix.field: fix.typed})
        assert check(typed, part=fix.model).axes[0].status == "pass", fix.text


def test_nine_in_ten_motors_with_a_shaft_get_a_suited_pass_on_a_journal_of_their_size():
    journals = {name: journal_of(name).diameter for name in support_names()}
    shafts = {r.model: r.figures.get("driver_shaft") for r in builtin_motors()}
    axes = [
        Axis(motor_model=model, screw_support=min(journals, key=lambda j: abs(journals[j] - shaft)))
        for model, shaft in shafts.items()
        if shaft
    ]
    suited = [one.status == "pass" and one.candidate.suited for one in select(axes, top=1).axes]
    assert len(suited) == 223 and sum(suited) >= 0.9 * 223


def test_the_library_is_loaded_only_for_a_name():
    program = (
        "import sys, shaftmate as s; name = 'shaftmate.catalog.motors.library';"
        "s.select(s.Axis(torque=1, screw='1605')); print(name in sys.modules);"
        "s.Axis(motor_model='HG-KR43'); print(name in sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert ran.stdout.split() == ["False", "True"], ran.stderr
