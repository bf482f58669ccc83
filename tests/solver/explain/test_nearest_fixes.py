"""A fix is the nearest value that works, and the drive train has fixes of its own."""

from collections import Counter
from random import Random

import numpy as np
import pytest
from one_pair import row

from shaftmate import RULES, Axis, Catalog, check, select
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.quantities.inches import inch_size
from shaftmate.rules.drive.torques import Drive, Drives
from shaftmate.rules.evaluate import PASS, verdicts
from shaftmate.rules.fitted.part import Fitted
from shaftmate.solver.ranking.offers import Offers
from shaftmate.testing.generate import axis_near

# 100 N·m, 1,000 N·m/rad, and light enough to leave the natural frequency alone.
STEEL = {"kind": "disc", "stiffness": 1000, "inertia": 1e-12, "zero_backlash": True}
STEEL |= {"max_speed": 20_000}
SCREW = {"motor": "servo", "peak_torque": 5, "screw_lead": 10, "table_mass": 100}
SCREW |= {"motor_inertia": 3e-4, "screw_diameter": 16, "screw_length": 1200}


def result(rows, **fields):
    catalog = Catalog(rows) if rows else None
    return select(Axis(**fields), catalog).axes[0]


def fixes(rows, **fields):
    return {fix.field: fix.value for fix in result(rows, **fields).explanation.fixes}


def test_a_gap_is_moved_to_the_near_end_of_a_range():
    # A4-25 and A4-30 have D = 127 mm and take 121 mm; A4-35 takes 119 mm.
    drive = {"power": 30, "speed": 1450, "driver_shaft": 55, "driven_shaft": 42, "shaft_gap": 75}
    assert fixes(None, **drive, series="A4")["shaft_gap"] == 119
    assert fixes([builtin_catalog()["A4-25"]], **drive)["shaft_gap"] == 121


def test_a_narrow_window_is_found_before_a_wide_one_further_off():
    narrow, wide = row(gap=60), row(model="Y", gap=200, projection=50)
    assert fixes([narrow, wide], torque=1, shaft_gap=20)["shaft_gap"] == 59.75


def passing(axis, field, values, catalog):
    """Those of the values at which some part passes, by the rules alone."""
    axes = [Axis.read(axis.stated() | {field: value}) for value in values]
    drives = Drives([Drive(one) for one in axes])
    _, offered = next(Offers(catalog).groups(drives))
    grid = Fitted(drives.take(np.arange(len(axes))[:, None]), catalog.parts.take(offered))
    return [v for v, its in zip(values, verdicts(RULES, grid), strict=True) if (its == PASS).any()]


def test_no_nearer_value_passes():
    random, seen = Random(4), Counter()
    rows = [one for one in builtin_catalog() if one.maker in ("Daido", "Miki Pulley")]
    cut = [at for at, one in enumerate(rows) if one.cut_min is not None]
    for n in range(120):
        at = random.randrange(len(rows)) if n % 3 else random.choice(cut)
        catalog, axis = Catalog(rows[max(0, at - 2) : at + 3]), axis_near(rows[at], random.choice)
        why = select(axis, catalog, top=1).axes[0].explanation
        # Where a field has two, the nearest comes last.
        for field, value in {fix.field: fix.value for fix in (why.fixes if why else ())}.items():
            now = getattr(axis, field)
            if not isinstance(value, float) or not now:
                continue
            whole = field.endswith("_shaft") or field in ("screw_diameter", "temperature")
            digits = 4 if field == "shaft_gap" else 3
            tried = np.linspace(now - abs(value - now), now + abs(value - now), 101).tolist()
            rounded = {round(v) if whole else float(f"{v:.{digits}g}") for v in tried}
            if field.endswith("_shaft") and inch_size(now):
                rounded = {round(round(v / 25.4 * 16) * 25.4 / 16, 4) for v in tried}
            nearer = [v for v in rounded if v > 0 and abs(v - now) < abs(value - now) * (1 - 1e-9)]
            if not (field.endswith("_shaft") or field == "shaft_gap"):
                nearer = [v for v in nearer if (v - now) * (value - now) > 0]
            assert passing(axis, field, [*nearer, value], catalog) == [value], (field, axis)
            seen[field] += 1
    assert len(seen) >= 12 and seen["shaft_gap"] >= 3


def test_a_screw_too_soft_for_the_frequency_is_named_with_the_sizes_that_do():
    # The screw: 428.9 N·m/rad and 0.608e-4 kg·m², the table 2.533e-4, the rotor 3e-4: 266.1 Hz.
    # With the coupling, 24 mm gives 684.7 N·m/rad and 297.9 Hz, and 25 mm 718.8 and 300.5 Hz.
    found = result([row(**STEEL)], **SCREW, min_frequency=300)
    assert found.explanation.conflict == ["frequency"]
    assert found.explanation.message.endswith(
        "No coupling can help: the screw alone gives 266.1 Hz. With screw_diameter 25 mm, X passes."
    )
    fields = [fix.field for fix in found.explanation.fixes]
    assert fields == ["screw_diameter", "screw_length", "min_frequency"]


def test_a_part_with_no_stiffness_does_not_lead_on_such_a_screw():
    assert result([row(zero_backlash=True)], **SCREW, min_frequency=266).status == "unknown"
    assert result([row(zero_backlash=True)], **SCREW, min_frequency=267).status == "fail"


def test_check_names_the_screw_too():
    axis = Axis(**SCREW, min_frequency=300, part="X")
    why = check(axis, Catalog([row(**STEEL)])).axes[0].explanation
    assert "the screw alone gives 266.1 Hz. With screw_diameter 25 mm, X passes." in why.message


def test_the_fixes_for_wind_up():
    # 5 N·m × (1 ÷ 1,000 + 1 ÷ 428.9) is 0.9544°, and 0.02651 mm on a lead of 10.
    found = fixes([row(**STEEL)], **SCREW, max_wind_up=0.8)
    # For 0.8° the screw needs 557.9 N·m/rad: 17.09 mm across, or 922.6 mm long.
    assert found == {"max_wind_up": 0.9544, "screw_diameter": 18, "screw_length": 922} | {
        "peak_torque": 4.19
    }
    assert fixes([row(**STEEL)], **SCREW, max_lost_motion=0.02)["max_lost_motion"] == 0.02652


def test_a_load_that_twists_too_far_is_named():
    why = result([row(**STEEL)], peak_torque=10, load_stiffness=500, max_wind_up=1).explanation
    # 10 ÷ 500 rad is 1.146°. One degree leaves 1 ÷ 573 − 1 ÷ 1,000 for the load: 1,342 N·m/rad.
    assert "the load alone twists 1.146°. With load_stiffness 1350 N·m/rad," in why.message


@pytest.mark.parametrize(("speed", "clear"), [(2900, 2740), (3200, 3360)])
def test_a_resonance_is_left_by_the_nearer_side(speed, clear):
    # √(1,000 × 2 ÷ 0.02) ÷ 2π = 50.33 Hz: clear up to 2,745 rpm, and from 3,355.3.
    drive = {"torque": 5, "speed": speed, "motor_inertia": 0.02, "load_inertia": 0.02}
    assert fixes([row(**STEEL)], **drive) == {"speed": clear}


def test_the_fixes_for_a_move():
    # 100 kg on a radius of 0.1 m: 10 N·m for each m/s², × 1.5. So 6.67 m/s², or 1 m/s in 0.15 s.
    move = {"motor": "servo", "table_mass": 100, "pulley_diameter": 200, "feed_rate": 60}
    move |= {"friction_coefficient": 0}
    assert fixes([row(**STEEL)], **move, acceleration=10) == {"acceleration": 6.66}
    assert fixes([row(**STEEL)], **move, acceleration_time=0.1) == {
        "acceleration_time": 0.15,
        "feed_rate": 40,
    }


def test_a_motor_too_weak_for_the_move_is_no_fix():
    # The coupling takes a peak of 66.6 N·m. The move needs 50 of it, and 80 with a rotor of 0.6.
    move = {"motor": "servo", "peak_torque": 90, "table_mass": 100, "pulley_diameter": 200}
    move |= {"feed_rate": 60, "acceleration": 5, "friction_coefficient": 0}
    assert fixes([row(**STEEL)], **move) == {"peak_torque": 66.6}
    assert fixes([row(**STEEL)], **move, motor_inertia=0.6) == {}


def test_a_key_is_relieved_by_a_thicker_shaft():
    # A4-20's hubs are 33.5 mm long: 70 × 33.5 × 6 × 18 ÷ 2 is 126.6 N·m, and 17 mm takes 99.7.
    drive = {"torque": 110, "service_factor": 1, "driver_shaft": 15, "driven_shaft": 30}
    why = result([builtin_catalog()["A4-20"]], **drive).explanation
    assert "no coupling has keys that carry 110 N·m on 15 mm and 30 mm shafts" in why.message
    assert (why.fixes[0].field, why.fixes[0].value) == ("driver_shaft", 18)


def test_a_soft_start_is_offered_where_the_assumed_peak_holds_a_part_back():
    small, large = row(inertia=1), row(model="Y", rated_torque=1000, inertia=10)
    assert "With peak_torque 100 N·m (a soft start), X passes." in [
        fix.text for fix in result([small], torque=50).explanation.fixes
    ]
    hints = result([small, large], torque=50).hints
    assert [(hint.field, hint.value) for hint in hints] == [("peak_torque", 100)]


def test_a_hint_never_asks_for_a_smaller_motor():
    small, large = row(inertia=1), row(model="Y", rated_torque=1000, inertia=10)
    assert result([small, large], torque=90, peak_torque=95).hints == []


def test_a_hint_names_no_unsuited_part():
    def hinted(sold_for):
        light = row(inertia=1, parallel=0.15, sold_for=sold_for)
        heavy = row(model="Y", inertia=10, parallel=3)
        return [hint.model for hint in result([light, heavy], torque=1, parallel=0.1).hints]

    assert (hinted("power"), hinted("motion")) == (["X"], [])


def test_a_suited_part_is_offered_before_a_nearer_one_that_is_not():
    rows = [row(length=50, sold_for="motion"), row(model="Y", length=70, sold_for="power")]
    assert [fix.text for fix in result(rows, torque=1, max_length=40).explanation.fixes] == [
        "With max_length 70 mm, Y passes.",
        "With max_length 50 mm, X passes, but is not suited to this drive.",
    ]
