"""Stock gaps as choices within a model, second-hand rows, and the servo hubs' screws."""

import pytest

from shaftmate import Axis, InputError, check, select
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.coupling import Coupling
from shaftmate.catalog.naming.codes import parse_code, write_code
from shaftmate.catalog.trade.screws import Screw, screw_for

PUMP = {"power": 15, "speed": 2950, "driver_shaft": 42, "driven_shaft": 32}


def judged(part, **fields):
    return check(Axis(**PUMP | fields), part=part).axes[0].candidate


def gap_verdict(part, gap):
    return next(c.verdict for c in judged(part, shaft_gap=gap).checks if c.rule == "shaft_gap")


@pytest.mark.parametrize(
    ("model", "gap", "code"),
    [
        ("1040T31", "5 in", "1040T31 BE 5.00 in (bores 42 / 32)"),
        ("1040T31", "4-3/8 in", "1040T31 BE 4.38 in (bores 42 / 32)"),
        ("1040T31", 140, "1040T31 BE 140 mm (bores 42 / 32)"),
        ("1040T31", 160, "1040T31 BE 160 mm (bores 42 / 32)"),
        ("ROTEX 38 ZS-DKM-H", 140, "ROTEX 38 ZS-DKM-H 140 98 ShA-GS 7.6 Ø32 7.6 Ø42"),
        ("POLY-NORM 42 AZR", 140, "POLY-NORM 42 AZR 140 Ø32 Ø42"),
        ("RF116B", 140, "RF116B140 (bores 42 / 32)"),
        ("Thomas 225 52", "5 in", "Series 52, size 225, C 5.00 in, bores 32 and 42"),
        ("VS150", 140, "VS150-HCB ø32 mm H7 / ø42 mm H7, set to 140 mm"),
    ],
)
def test_the_code_names_the_gap_and_reads_back(model, gap, code):
    part = judged(model, shaft_gap=gap)
    assert (part.model, part.order_code) == (model, code)
    assert gap_verdict(code.lower(), gap) == "pass"
    assert gap_verdict(code, 200) == "fail"


@pytest.mark.parametrize("objective", ["inertia", "diameter", "length", "mass"])
def test_a_stock_spacer_leads_one_that_is_made_to_the_same_length(objective):
    axis = Axis(**PUMP, series="Steelflex T31", shaft_gap=140)
    part = select(axis, objective=objective).axes[0].candidates[0]
    assert part.mass and not any("made to order" in note for note in part.notes)


def test_gaps_that_are_not_stocked():
    # 1040T31 is made for 88.9 to 216 mm. POLY-NORM 42 AZR has spacers of 100 and 140 mm only.
    assert [gap_verdict("1040T31", gap) for gap in (80, 89.5, 216, 217)] == [
        "fail",
        "pass",
        "pass",
        "fail",
    ]
    assert any("made to order" in note for note in judged("1040T31", shaft_gap=160).notes)
    found = [gap_verdict("POLY-NORM 42 AZR", gap) for gap in (120, 132, 134, 139.8, 141)]
    assert found == ["fail", "fail", "unknown", "pass", "fail"]
    # Rexnord prints a shortest special length for Thomas, and no longest.
    assert [gap_verdict("Thomas 225 52", gap) for gap in (20, 110, 400)] == [
        "fail",
        "pass",
        "unknown",
    ]
    # Omega ES10-R takes any gap from 0.25 to 5 in.
    assert [gap_verdict("ES10-R", gap) for gap in (6, 7, 127, 128)] == [
        "fail",
        "pass",
        "pass",
        "fail",
    ]


def test_a_gap_that_no_spacer_has_is_refused_with_those_that_there_are():
    with pytest.raises(InputError, match="its stock gaps are 100, 140 mm"):
        parse_code("POLY-NORM 42 AZR 120 Ø38 Ø42", builtin_catalog())


def test_the_makers_own_viva_code_leaves_the_gap_open():
    found = parse_code("VS125-HCB ø28 mm H7 / ø30 mm H7", builtin_catalog())
    assert len(found) > 1 and {one.order.bores for one in found} == {(28, 30)}
    inch = found[0]._replace(order=found[0].order._replace(bores=(28.575, 30)))
    assert write_code(inch).startswith("VS125-HCB ø1-1/8 in H7 / ø30 mm H7")


def test_spacer_types_are_offered_only_with_a_gap():
    spacers = {row.model for row in builtin_catalog() if row.spacers or row.needs_gap}

    def offered(**gap):
        result = select(Axis(**PUMP, **gap), top=2000).axes[0]
        return spacers & {part.model for part in result.candidates}

    assert offered() == set()
    assert {"1040T31", "ES10-R", "RF116B"} <= offered(shaft_gap=100)


def test_a_second_hand_row_says_so_beside_the_verdict():
    rows = [row for row in builtin_catalog() if row.maker == "Lovejoy"]
    assert len(rows) == 5
    for row in rows:
        remarks = check(Axis(torque=1), part=row.model).axes[0].candidate.remarks
        assert any("second-hand" in remark.text for remark in remarks if remark.urgent)


def test_the_filter_sleeve_finds_rubber_sleeves_and_a_users_word_stays():
    part = select(Axis(**PUMP, kinds="sleeve")).axes[0].candidates[0]
    assert (part.maker, part.kind) == ("Rathi", "rubber_sleeve")
    own = Coupling(model="Muff", rated_torque=100, kind="sleeve")
    assert (own.kind, own.has_resin) == ("sleeve", None)


@pytest.mark.parametrize(
    ("model", "bore", "screw"),
    [
        ("ROTEX GS 19 92 ShA-GS", 20, Screw("M6", 10)),
        ("ROTEX GS 19 92 ShA-GS", 22, Screw("2×M4", 2.9)),
        ("ROTEX GS 19 92 ShA-GS", 24, Screw("2×M4", 2.9)),
        ("ROTEX GS 19 92 ShA-GS", None, None),
        ("SFC-010SA2", 7, Screw("M2.5", 1)),
        ("SFC-010SA2", 8, Screw("M2", 0.4)),
        ("KB1/1-23", None, Screw("M3", 0.5)),
        ("COUNTEX 6", 4, None),
    ],
)
def test_the_screw_for_a_bore(model, bore, screw):
    assert screw_for(builtin_catalog()[model], bore) == screw


def test_two_hubs_and_the_gap_make_a_servo_couplings_length():
    rows = [
        row for row in builtin_catalog() if row.hub_length and row.fixing in ("clamp", "set_screw")
    ]
    assert len(rows) == 195
    for row in rows:
        assert 2 * row.hub_length + row.gap == pytest.approx(row.length, abs=0.011), row.model
