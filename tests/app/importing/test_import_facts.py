"""What holds for a whole series, and bores that are printed in rounded inches."""

import pytest

from shaftmate import InputError, check, import_catalog, load_catalog, select

TABLE = """\
Size,Rated torque (Nm),Max speed (rpm),Min bore (mm),Max bore (mm),Max temperature (°C)
Z1,20,9000,8,20,90
Z2,200,6000,14,45,
"""
PUMP = {"power": 18.5, "speed": 2930, "driver_shaft": 42, "application": "centrifugal pump"}
SERVO = {"motor": "servo", "torque": 1, "peak_torque": 2, "speed": 3000, "driver_shaft": 14}


@pytest.fixture
def imported(tmp_path):
    """Gives the draft, and its file as a catalog whose rows have been cleared."""

    def run(table=TABLE, **facts):
        (source := tmp_path / "maker.csv").write_text(table, encoding="utf-8")
        draft = import_catalog(source, **facts)
        lines = [line.replace(",true,", ",false,", 1) for line in draft.to_csv().splitlines()]
        (cleared := tmp_path / "ours.csv").write_text("\n".join(lines), encoding="utf-8")
        return draft, load_catalog(cleared, builtin=False)

    return run


def lead(axis, catalog):
    return select(axis, catalog).axes[0].candidate


def test_a_bellows_passes_for_a_servo_and_does_not_suit_a_pump(imported):
    draft, catalog = imported(kind="bellows", fixing="clamp")
    assert (lead(SERVO, catalog).verdict, lead(SERVO, catalog).suited) == ("pass", True)
    reasons = " ".join(lead(PUMP, catalog).unsuited)
    assert "sold for" in reasons and "key" in reasons
    assert "Assumed from its kind" in catalog["Z1"].note
    assert draft.to_dict()["assumed"] == [
        "As a bellows coupling, it has no backlash and is sold for motion drives."
    ]


@pytest.mark.parametrize(
    ("facts", "zero_backlash", "sold_for"),
    [
        ({}, None, ()),
        ({"kind": "helical"}, True, ("motion",)),
        ({"kind": "disc"}, True, ()),
        ({"kind": "disc", "fixing": "key"}, None, ()),
        ({"kind": "jaw"}, None, ()),
        ({"kind": "grid"}, False, ()),
        ({"kind": "bellows", "zero_backlash": False, "sold_for": "power"}, False, ("power",)),
    ],
)
def test_only_what_the_construction_settles_is_assumed(imported, facts, zero_backlash, sold_for):
    draft, catalog = imported(**facts)
    assert (catalog["Z1"].zero_backlash, catalog["Z1"].sold_for) == (zero_backlash, sold_for)
    still_open = draft.to_dict()["open"]
    assert ("zero_backlash" in still_open) == (zero_backlash is None)
    assert ("sold_for" in still_open) == (not sold_for)


def test_any_column_is_stated_and_never_loosens_a_printed_figure(imported):
    _, catalog = imported(facts=["temperature_max=248 °F", "orientation=horizontal"])
    assert [row.temperature_max for row in catalog] == pytest.approx([90, 120])
    assert {row.orientation for row in catalog} == {"horizontal"}


@pytest.mark.parametrize(
    ("fact", "words"),
    [
        ("draft=false", "cannot be stated"),
        ("zero_backlsh=true", "did you mean zero_backlash"),
        ("resin", "must be like"),
        ("sold_for=pumps", "sold_for"),
    ],
)
def test_a_bad_fact_is_refused(imported, fact, words):
    with pytest.raises(InputError, match=words):
        imported(facts=[fact])


def test_the_command_says_what_is_assumed_open_and_built_in(tmp_path, capsys):
    from shaftmate.app.cli.importing import import_rows

    (source := tmp_path / "maker.csv").write_text(TABLE, encoding="utf-8")
    import_rows(str(source), str(tmp_path / "a.csv"), series="toolflex m", kind="disc")
    said = " ".join(capsys.readouterr().out.split())
    assert "KTR TOOLFLEX M is built in already" in said
    assert "As a disc coupling, it has no backlash." in said
    assert "sold_for: --sold-for" in said and "--zero-backlash" not in said


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        ("0.62", "1.38", (15.875, 34.925)),  # 5/8 and 1-3/8
        ("0.38", "1.62", (9.652, 41.148)),  # as printed, since 3/8 and 1-5/8 would widen it
        ("0.31", "0.79", (7.9375, 20)),  # 5/16, and 20 mm
        ("0.50", "1.688", (12.7, 42.8625)),  # 1/2 and 1-11/16
        ("0.75", "1.4", (19.05, 34.925)),
        ("1.38", "1.38", (34.925, 34.925)),
    ],
)
@pytest.mark.parametrize("torque", ["rated_torque (Nm)", "Torque NBR (Nm)"])  # either reader
def test_rounded_inch_bores_take_the_safe_figure(draft_of, torque, low, high, expected):
    draft = draft_of(f"Size,{torque},Min bore (in),Max bore (in)\nZ1,90,{low},{high}\n")
    assert (draft.rows[0].bore_min, draft.rows[0].bore_max) == pytest.approx(expected)
    assert ("rounded inches" in str(draft.to_dict()["warnings"])) == (low != "0.38")


def test_a_35_mm_shaft_does_not_enter_a_hub_of_1_38_in(imported):
    _, catalog = imported("Size,Rated torque (Nm),Max bore (in)\nZ1,90,1.38\n", fixing="key")
    verdicts = [
        check({"torque": 5, "driver_shaft": shaft, "part": "Z1"}, catalog).axes[0].status
        for shaft in (35, "1-3/8 in")
    ]
    assert verdicts == ["fail", "pass"]
