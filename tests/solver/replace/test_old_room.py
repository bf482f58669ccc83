"""The part to order fits the old one's room if any does, and the answer says what it rests on."""

import pytest

from shaftmate import Catalog, Coupling, replace
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.ordering.drop_out import drop_out_series

PUMP = {"application": "centrifugal pump", "driver_shaft": 55, "driven_shaft": 42}
SLEEVE = PUMP | {"power": "50 hp", "speed": 1775, "driver_shaft": "2-1/8 in"}  # 200.6 N·m
SLURRY = PUMP | {"power": 30, "speed": 1470, "application": "slurry pump"}  # 194.9 N·m


def one(name, catalog=None, **fields):
    (axis,) = replace(name, catalog, **fields).axes
    return axis


def said(axis):
    return " ".join([*axis.installed.reasons, *axis.notes])


def test_a_name_known_by_its_pattern():
    """The assumed start is 3 × the running torque."""
    axis = one("N-EUPEX B 140", **SLURRY)
    assert axis.status == "unknown" and axis.leader.verdict == "pass"
    assert axis.leader.diameter <= 140
    assert axis.leader.differences[0].startswith("against its pattern's RN(B) 140: ")
    assert "weaker" not in axis.leader.differences[0]
    (near,) = (part for part in axis.replacements if part.fit == "next_size")
    assert (near.model, near.verdict) == ("RN(B) 160", "unknown")
    assert near.question == "ask Rathi whether it takes our assumed starting peak of 585 N·m"
    assert "RN(B) 180 passes too" in said(axis) and "factor of 2 on RN(B) 140 is ours" in said(axis)
    assert "--shaft-gap" in said(axis) and "smooth load" not in said(axis)


def test_a_sleeve_on_a_smooth_load_stays_a_sleeve():
    """RBW 9S, 10S and 11S are rated 206, 328 and 513 N·m: 2 × 200.6 is 401, and 1.25 × is 251."""
    axis = one("Sure-Flex 9S", **SLEEVE)
    assert (axis.leader.model, axis.leader.verdict) == ("RBW 10S", "unknown")
    assert "factor of 1.25" in axis.leader.question and "ordered again" not in said(axis)
    stated = one("Sure-Flex 9S", **SLEEVE, service_factor=1.25).leader
    assert (stated.model, stated.verdict) == ("RBW 10S", "pass")
    for harder in ({"load": "medium"}, {"starts_per_hour": 11}, {"reversing": True}):
        assert one("Sure-Flex 9S", **SLEEVE, **harder).leader.model != "RBW 10S"


def test_on_a_shock_load_the_next_size_is_not_passed_over():
    """55 kW at 985 rpm is 533 N·m. TY120 is rated 1,300 N·m, which is under 2.5 times that."""
    duty = {"power": 55, "speed": 985, "driver_shaft": 75, "driven_shaft": 70}
    axis = one("Fenaflex F100", **duty, application="jaw crusher")
    assert axis.leader.model == "TY120" and "under 2.5 times" in said(axis)
    assert "ordered again" not in said(axis)


def test_what_is_stated_is_not_asked_for():
    assert "is ours" not in said(one("Sure-Flex 9S", **SLEEVE, service_factor=1.25))
    assert "--shaft-gap" not in said(one("N-EUPEX B 140", **SLURRY, shaft_gap=4))
    assert "is ours" not in said(one("Falk 1050T10", **SLURRY))


def test_the_pattern_gives_a_scale_though_its_maker_is_left_out():
    axis = one("Sure-Flex 9S", **SLEEVE, makers="KTR")
    assert axis.leader.differences[0].startswith("against its pattern's RBW 9S")


@pytest.mark.parametrize(
    ("old_kind", "own", "other", "leads", "warns"),
    [
        ("pin_bush", 120, 110, "A 2", False),
        ("pin_bush", 130, 110, "B 1", False),
        ("pin_bush", 130, 120, "A 2", True),
        ("tyre", 130, 110, "A 2", True),
    ],
)
def test_a_much_larger_part_leads_only_with_a_warning(old_kind, own, other, leads, warns):
    alike = {"length": 90, "gap": 10, "bore_min": 10, "bore_max": 40, "fixing": "key"}
    rows = [
        Coupling(model=name, series=name[0], kind=kind, rated_torque=t, diameter=d, **alike)
        for name, kind, t, d in (
            ("A 1", old_kind, 50, 100),
            ("A 2", old_kind, 200, own),
            ("B 1", "jaw", 200, other),
        )
    ]
    duty = {"torque": 80, "service_factor": 1, "driver_shaft": 35, "driven_shaft": 35}
    for top in (1, 3):
        axis = one("A 1", Catalog(rows), **duty, top=top)
        assert (axis.leader.model, "check the guard" in said(axis)) == (leads, warns)


def test_the_spider_is_to_be_identified_where_it_decides():
    """ROTEX 42's spiders are rated 265 and 450 N·m."""
    light, between = (one("rotex 42", torque=t, service_factor=1) for t in (80, 300))
    assert "Identify the spider" in said(between) and "Identify" not in said(light)


def test_a_spacer_drops_out_only_where_its_maker_says_so():
    duty = PUMP | {"torque": 100, "speed": 1480, "shaft_gap": 127, "driver_shaft": 42}
    assert "drops out" in said(one("Falk 1060T31", **duty))
    assert "drops out" not in said(one("Omega ES20", **duty))
    assert drop_out_series() <= {(row.maker, row.series) for row in builtin_catalog()}


def test_a_copy_of_a_failing_part_does_not_lead():
    """45 kW at 1,475 rpm is 291 N·m, and KTR's factors double it. ROTEX 48 is rated 525 N·m."""
    duty = {"power": 45, "speed": 1475, "frame": "225M", "driven_shaft": 48}
    axis = one("ROTEX 48", **duty, application="screw compressor")
    assert axis.installed.may_fail and axis.leader.rated_torque > 525
    copy = next(part for part in axis.replacements if part.model.startswith("RRJ-48"))
    assert copy.verdict == "pass" and "lighter factors" in copy.differences[0]


def test_a_soft_kind_replaced_by_a_stiff_one_says_so():
    assert "stiffer than the old kind" in said(one("Sure-Flex 9S", **SLEEVE, makers="KTR"))
    assert "stiffer" not in said(one("Falk 1050T10", **SLURRY))


def test_a_part_whose_like_is_overrun_is_not_offered_again():
    """7.5 kW at 145 rpm is 494 N·m, and the tyre pattern's size 80 is rated 375 N·m."""
    duty = {"driver_shaft": 50, "driven_shaft": 50, "application": "screw conveyor", "speed": 145}
    assert "ordered again" not in said(one("Fenaflex F80", power=7.5, **duty))
    assert "ordered again" in said(one("Fenaflex F80", power=1.5, **duty))


def test_the_element_that_several_models_share_is_named():
    assert "order ROTEX 38 spider 98 ShA" in said(one("ROTEX 38 98 ShA"))
    assert "only the element" not in said(one("ROTEX 38"))


def test_an_assumed_start_on_a_steady_load_does_not_move_it_up_a_size():
    """22 kW at 1,470 rpm is 143 N·m. Size 140 is rated 360, and 3 × 143 is 429, with no maximum."""
    duty = PUMP | {"power": 22, "speed": 1470, "driver_shaft": 48}
    leader = one("N-EUPEX B 140", **duty).leader
    assert (leader.model, leader.verdict) == ("RN(B) 140", "unknown") and "429" in leader.question
    for harder in ({"peak_torque": 429}, {"load": "small"}, {"application": "screw conveyor"}):
        assert one("N-EUPEX B 140", **duty | harder).leader.verdict == "pass"


def test_a_name_whose_like_would_fail_is_marked():
    duty = {"driver_shaft": 50, "driven_shaft": 50, "application": "screw conveyor", "speed": 145}
    marks = [one("Fenaflex F80", power=power, **duty).installed.may_fail for power in (7.5, 1.5)]
    assert marks == [True, False]


@pytest.mark.parametrize(
    ("name", "machine", "torque", "finding"),
    [
        ("1070T10", "induced draft fan", 500, "unjudged"),  # 994 N·m; Falk gives 1.25 or 2
        ("1070T10", "induced draft fan", 800, "undersized"),
        ("Omega E20", "slurry agitator", 200, "undersized"),  # 260 N·m; Omega's own 1.5
        ("Omega E20", "boiler feed pump", 200, "unjudged"),  # on a factor of other makers
        ("Omega E20", "boiler feed pump", 270, "undersized"),
        ("ROTEX 48 GJL 98ShA", "screw compressor", 291, "unjudged"),  # 525 N·m; Falk gives it 1
        ("ROTEX 48 GJL 98ShA", "jaw crusher", 291, "undersized"),  # no maker gives it under 2
    ],
)
def test_our_reading_of_a_machine_does_not_condemn(name, machine, torque, finding):
    assert one(name, torque=torque, speed=1500, application=machine).installed.finding == finding
