"""Where each case of a restriction holds, on a made-up row that has only that one."""

import pytest
from one_pair import RULE, configuration, drive, row, verdict

from shaftmate.catalog.arrays.parts import Parts
from shaftmate.catalog.restrictions import Restriction
from shaftmate.rules.drive.torques import Drives
from shaftmate.rules.evaluate import FAIL, UNKNOWN, verdicts
from shaftmate.rules.fitted.part import Fitted

PISTONS, ENGINE = {"application": "piston pump"}, {"motor": "engine"}
INERTIAS = {"motor_inertia": 1, "load_inertia": 2, "speed": 1500}
EITHER_SHAFT = pytest.mark.parametrize("shaft", ["driver_shaft", "driven_shaft"])


def holds(case, figure=0, figures=(), **fields):
    part = row(**{"bore_max": 50} | dict(figures))
    part = part.model_copy(update={"restrictions": (Restriction(case, "fail", "no", figure),)})
    return verdict("restriction", part, **fields) == "fail"


@pytest.mark.parametrize(
    ("case", "figure", "fields", "expected"),
    [
        ("hot_and_heavy", 79, {"temperature": 80, "service_factor": 1.51, "torque": 10}, True),
        ("hot_and_heavy", 79, {"temperature": 80, "service_factor": 1.5, "torque": 10}, False),
        ("hot_and_heavy", 79, {"temperature": 79, "service_factor": 2}, False),
        ("starts", 10, {"starts_per_hour": 11}, True),
        ("starts", 10, {"starts_per_hour": 10}, False),
        ("engine_and_piston", 0, ENGINE | PISTONS, True),
        ("engine_and_piston", 0, ENGINE, False),
        ("engine_and_piston", 0, PISTONS, False),
        ("unchecked_vibration", 0, ENGINE, True),
        ("unchecked_vibration", 0, PISTONS, True),
        ("unchecked_vibration", 0, {}, False),
        ("unchecked_vibration", 0, ENGINE | INERTIAS, False),
        ("unchecked_vibration", 0, ENGINE | INERTIAS | {"speed": None}, True),
        ("no_span", 0, {}, False),
        ("no_size", 0, {}, False),
    ],
)
def test_a_case_holds_only_where_all_its_conditions_do(case, figure, fields, expected):
    assert holds(case, figure, **fields) == expected


def test_the_rim_speed_is_that_of_the_body():
    # 30 m/s × 60 ÷ (π × 0.1 m) = 5,729.578 rpm
    found = [holds("rim_speed", 30, {"diameter": 100}, speed=n) for n in (5729.57, 5729.59)]
    assert found == [False, True]


@EITHER_SHAFT
def test_an_inch_shaft_has_a_smaller_largest_bore(shaft):
    # 0.9 × 50 = 45 mm: 1-3/4 in is 44.45 mm and 1-7/8 in 47.6. A whole number of mm is metric.
    found = [holds("inch_bore", 0.9, **{shaft: d}) for d in ("1-3/4 in", "1-7/8 in", 48)]
    assert found == [False, True, False]
    printed = {"inch_bore_max": 41.275}  # 1-5/8 in
    found = [holds("inch_bore", 0.9, printed, **{shaft: d}) for d in ("1-5/8 in", "1-3/4 in")]
    assert found == [False, True]


@EITHER_SHAFT
def test_a_large_bore_under_a_load_that_is_not_steady(shaft):
    both = {"driver_shaft": 20, "driven_shaft": 20}
    duties = [(41, "medium"), (40, "medium"), (41, "steady")]
    found = [holds("heavy_bore", 40, **both | {shaft: d}, load=load) for d, load in duties]
    assert found == [True, False, False]
    assert holds("heavy_bore", 40, **{shaft: 41}, load="steady", **ENGINE | PISTONS)


@EITHER_SHAFT
def test_a_large_share_of_the_bore_with_a_factor_above_1(shaft):
    # 0.8 × 50 = 40 mm
    both = {"driver_shaft": 20, "driven_shaft": 20}
    duties = [(40.1, 1.1), (40, 1.1), (40.1, 1)]
    found = [holds("factored_bore", 0.8, **both | {shaft: d}, service_factor=f) for d, f in duties]
    assert found == [True, False, False]


def test_in_a_batch_a_restriction_fails_only_the_pairs_that_it_holds_for():
    drives = Drives([drive(orientation="vertical"), drive(**ENGINE)])
    both = (Restriction("vertical", "fail", "no"), Restriction("engine", "ask", "?"))
    parts = Parts([configuration(row().model_copy(update={"restrictions": both}))] * 2)
    assert verdicts([RULE["restriction"]], Fitted(drives, parts)).tolist() == [FAIL, UNKNOWN]
