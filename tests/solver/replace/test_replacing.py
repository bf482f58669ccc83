"""How an installed coupling is judged, and what is offered in its place."""

import pytest

from shaftmate import Axis, Catalog, Coupling, InputError, replace, select

# Falk's catalog rates the 1060T10 at 684 N·m, 4,350 rpm and an offset of 0.41 mm.
GRID = "Falk 1060T10"
PUMP = {"application": "centrifugal pump", "speed": 1480}  # Falk's factor is 1.0


def one(name, catalog=None, **fields):
    (axis,) = replace(name, catalog, **fields).axes
    return axis


def offered(axis, fit):
    return {part.model: part for part in axis.replacements if part.fit == fit}


def test_with_no_duty_nothing_is_called_a_pass():
    result = replace(GRID, driver_shaft=48, driven_shaft=42)
    (axis,) = result.axes
    assert '"pass"' not in result.to_json() and result.exit_code == 3
    assert (axis.installed.model, axis.installed.verdict) == ("1060T10", None)
    assert axis.leader.fit == "same" and [item.bore for item in axis.leader.items[:2]] == [48, 42]
    # Rathi rates its copy at 621 N·m: 1 − 621 ÷ 684 is 9%.
    assert offered(axis, "pattern")["RGTH 1060"].differences[0] == "9% weaker"
    equal = offered(axis, "duty")
    assert list(equal) == ["E10", "E20"] and "centrifugal pumps" in equal["E10"].differences[0]
    assert {"needs no grease", "gap 46 mm, not 3 mm"} <= set(equal["E10"].differences)


def test_only_replace_takes_an_axis_with_no_duty():
    replace(GRID)
    with pytest.raises(InputError, match="torque: is missing"):
        select([{"installed": GRID}])


@pytest.mark.parametrize(
    ("fields", "finding", "reason"),
    [
        (PUMP | {"torque": 684}, "sound", None),
        (PUMP | {"torque": 685}, "undersized", "design torque (685 N·m against 684 N·m)"),
        # With no machine named, the factor is 1.5, and for a steady load 1.0.
        ({"torque": 600}, "unjudged", "Name the driven machine"),
        ({"torque": 600, "load": "small"}, "undersized", "design torque (900 N·m"),
        ({"torque": 700}, "undersized", "design torque"),
        (PUMP | {"torque": 300, "speed": 4400}, "over_limit", "speed (4,400 rpm against 4,350"),
        (PUMP | {"torque": 300, "parallel": 0.3}, "sound", "Realign it"),  # over ⅓ of 0.41
        (PUMP | {"torque": 300, "parallel": 0.5}, "over_limit", "0.5 mm against 0.41 mm"),
        (PUMP | {"torque": 300, "axial": 0.5}, "unjudged", "strong enough, but unverified"),
        (PUMP | {"torque": 300, "driver_shaft": 70}, "unjudged", "it would not fit"),
    ],
)
def test_the_finding(fields, finding, reason):
    old = one(GRID, **fields).installed
    assert old.finding == finding
    assert reason in old.reasons[0] if reason else old.reasons == []


def test_an_assumed_start_condemns_nothing_and_a_stated_peak_does():
    """A maximum of 530 N·m, against 3 × 200 N·m."""
    duty = PUMP | {"torque": 200}
    assumed = one("ROTEX 42 GJL 92ShA", **duty).installed
    assert (assumed.finding, assumed.verdict) == ("unjudged", "fail")
    assert "peak_torque" in assumed.reasons[0]
    stated = one("ROTEX 42 GJL 92ShA", **duty, peak_torque=600).installed
    assert stated.finding == "undersized" and "peak torque" in stated.reasons[0]


def test_an_undersized_coupling_gets_the_next_size_that_passes():
    axis = one(GRID, **PUMP, torque=900, driver_shaft=55, driven_shaft=50)
    assert (axis.status, axis.leader.model, axis.leader.verdict) == ("fail", "1070T10", "pass")
    assert all(part.verdict == "pass" for part in offered(axis, "duty").values())


def test_a_name_of_several_rows_is_judged_only_where_they_agree():
    """Its spiders are rated 265 and 450 N·m."""
    light, between, heavy = (one("rotex 42", torque=t, service_factor=1) for t in (80, 300, 500))
    assert len(light.matches) > 3 and light.installed.model is None
    findings = [axis.installed.finding for axis in (light, between, heavy)]
    assert findings == ["sound", "unjudged", "undersized"]
    assert light.leader.rated_torque == 450  # so never weaker than what was there


def test_another_makers_figures_judge_nothing():
    """Rathi rates its L095 at 21.1 N·m."""
    theirs, unsaid, rathi = (one(f"{m} L-095", torque=30) for m in ("Lovejoy", "", "Rathi"))
    old = theirs.installed
    assert (old.model, old.parts, old.pattern, old.verdict) == (None, [], "L jaw", None)
    assert {part.maker for part in offered(theirs, "pattern").values()} == {"Rathi"}
    assert not offered(theirs, "drop_in")
    assert [axis.status for axis in (theirs, unsaid, rathi)] == ["unknown", "unknown", "fail"]


def test_a_spider_that_was_not_named_condemns_nothing():
    assert one("Lovejoy L100", torque=60).status == "unknown"
    assert one("Lovejoy L100 SOX", torque=60).status == "fail"  # 417 lb·in is 47 N·m
    assert one("Lovejoy L095 Hytrel").leader.model == "L095 Hytrel"
    assert one("Lovejoy L095 bronze").leader is None


def test_halves_mix_only_where_a_maker_says_so():
    axis = one("Lovejoy Sier-Bath F-2", top=9)
    mixing = [part.model for part in axis.replacements if "bolt" in " ".join(part.differences)]
    assert mixing == ["1020G20"] == [axis.leader.model]


def test_a_spacer_needs_its_gap():
    open_gap = one("Falk 1060T31")
    assert open_gap.replacements == [] and "127 mm, 140 mm" in open_gap.notes[0]
    axis = one("Falk 1060T31", **PUMP, torque=300, shaft_gap=127, driver_shaft=48, driven_shaft=42)
    assert "5.00 in" in axis.leader.order_code
    assert all(part.gap >= 127 for part in axis.replacements)


def test_an_order_code_gives_the_shafts():
    axis = one("KTR ROTEX 42 GJL 92 ShA 1 Ø42 1 Ø38")
    assert offered(axis, "pattern")["RRJ-42 Yellow"].order_code.count("42/38") == 1


def test_a_remark_after_the_name_leaves_it_unjudged():
    old = one(f"{GRID} (special grid)", **PUMP, torque=900).installed
    assert (old.model, old.finding) == ("1060T10", "unjudged")
    assert old.reasons[:2] == [
        '"(special grid)" in its name was not understood.',
        "As that, it is undersized.",
    ]


def test_an_unknown_name():
    with pytest.raises(InputError, match=r"did you mean Falk 1060T10.*catalog import"):
        replace("SKF 1060T10")
    axis = one("SKF 1060T10", **PUMP, torque=300)
    assert (axis.status, axis.matches, axis.leader.fit) == ("unknown", [], "duty")


def test_measurements_find_a_coupling_with_no_name():
    axis = one(None, kinds="jaw", diameter=54, length=64)
    assert axis.matches[0] == "L095" and axis.installed.model is None
    assert one(None, kinds="jaw", diameter=54, length=64, torque=500).status == "unknown"
    bushed = one("rotex 42", length="78 mm").matches
    assert bushed == ["ROTEX 42 92ShA TB1610", "ROTEX 42 98ShA TB1610"]
    nothing = one(None, kinds="grid", diameter=20, length=20)
    assert nothing.matches == [] and nothing.installed.nearest


def test_a_figure_that_only_the_old_part_has_rules_out_a_drop_in():
    old = {"rated_torque": 100, "max_speed": 3000, "diameter": 80, "length": 90, "gap": 10}
    old |= {"bore_min": 10, "bore_max": 40}
    changes = {"Old 1": {}, "Equal 1": {}, "Silent 1": {"max_speed": None}, "Gap 1": {"gap": 11}}
    changes |= {
        "Weak 1": {"rated_torque": 99},
        "Long 1": {"length": 91},
        "Bore 1": {"bore_max": 39},
    }
    rows = [Coupling(model=name, series=name, **old | own) for name, own in changes.items()]
    assert list(offered(one("Old 1", Catalog(rows), top=9), "drop_in")) == ["Equal 1"]
    on_shafts = one("Old 1", Catalog(rows), top=9, driver_shaft=30, driven_shaft=30)
    assert set(offered(on_shafts, "drop_in")) == {"Equal 1", "Bore 1"}


def test_a_draft_row_condemns_nothing_and_a_waiver_is_said():
    drafts = Catalog([Coupling(model="Q 1", rated_torque=10, draft=True)])
    assert one("Q 1", drafts, torque=50).status == "unknown"
    waiving = one(GRID, **PUMP, torque=900, waive="torque").installed
    assert (waiving.finding, waiving.reasons) == ("sound", ["WAIVED: torque."])


def test_the_chosen_part_stands_in_for_the_installed_one():
    assert one(Axis(torque=900, part=GRID)).installed.finding == "undersized"


def test_bad_input():
    for call, says in (
        (lambda: replace(), "installed: is missing"),
        (lambda: replace(GRID, power=5), "speed: is needed"),
        (lambda: replace(diameter="wide"), 'diameter = "wide"'),
        (lambda: replace(Axis(torque=1, installed=GRID), speed=5), "speed: cannot stand beside"),
        (lambda: replace([Axis(torque=1), Axis(torque=2)]), "installed: is on no row"),
    ):
        with pytest.raises(InputError, match=says):
            call()
