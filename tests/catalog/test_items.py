"""What a coupling is ordered as. The codes are those that the makers' catalogs print."""

import random
import re
from collections import Counter

import pytest

from shaftmate import Axis, InputError, check, load_catalog, optimize, select
from shaftmate.catalog.configuration import Order
from shaftmate.catalog.naming.codes import bushes_to_order, write_code
from shaftmate.catalog.ordering.items import items_of, price_of, spare_key, spare_of
from shaftmate.solver.ranking.items import standard_key

INCH = 25.4


def part(code, catalog=None, **fields):
    axis = Axis(**{"torque": 5, "speed": 1450, "driver_shaft": 38, "driven_shaft": 28} | fields)
    return check(axis, catalog, part=code).axes[0].candidate


def listed(code, catalog=None, **fields):
    items = part(code, catalog, **fields).items
    return [(i.kind, i.code, i.quantity, i.bore, i.key_width) for i in items]


def test_every_item_list_adds_up_to_its_part():
    rng, seen = random.Random(21), Counter()
    for offered in load_catalog().parts.configurations:
        row, hubs = offered.row, (offered.driver, offered.driven)
        bores = [rng.choice([*hub.bores, None, 28.0, 34.925]) for hub in hubs]
        keys = rng.choice([None, 0.0, 8.0]), rng.choice([None, 0.0, 8.0])
        ordered = offered._replace(order=Order(tuple(bores), gap=row.gap))
        code = write_code(ordered)
        items = items_of(ordered, code, keys)
        count = Counter(item.kind for item in items for _ in range(item.quantity))
        seen.update(count.keys())
        assert all(i.quantity > 0 and i.code and not re.search("[{}?]", i.name) for i in items)

        # One whole coupling, or two hubs and what joins them.
        if count["complete"]:
            assert (count.keys() - {"bush"}, count["complete"]) == ({"complete"}, 1), code
            assert items[0].code == code
        else:
            assert count["hub"] == 2 and count["element"], code
            assert not any(re.search("[{}?]", item.code) for item in items), code
            # Omega's ES has its length in the element.
            assert count["spacer"] == (row.needs_gap and row.kind != "tyre"), code
            assert [item.code for item in items if item.spare] == [spare_of(row).code]
        if row.kind == "disc" and count["element"]:
            assert count["element"] == row.elements
        if pins := re.search(r"^RB-\d+-(\d+)|(\d+)-pin", row.model):
            spare = spare_of(row)
            assert spare.quantity * (3 if "three" in spare.name else 1) == int(pins[1] or pins[2])

        # Each shaft goes in exactly one bore, with its own key if the hub takes one.
        assert count["bush"] == len(bushes_to_order(ordered))
        ends = Counter((i.bore, i.key_width) for i in items if i.bored for _ in range(i.quantity))
        ends.update((i.driven_bore, i.driven_key_width) for i in items[:1] if count["complete"])
        keyways = [
            key if hub.fixing in ("key", "taper_bush") else hub.fixing and 0
            for hub, key in zip(hubs, keys, strict=True)
        ]
        assert ends == Counter(zip(bores, keyways, strict=True)), code
        for hub in hubs:
            assert not hub.bush or any(hub.bush in i.code for i in items if i.kind == "bush")

        # No hub falls back to plain words for want of a line.
        named = [piece.hub for piece in row.pieces if piece.kind == "hub"]
        assert not named or "" in named or {hub.letter for hub in hubs} <= {*named}, code
    assert seen.keys() == {"hub", "element", "bush", "spacer", "complete"}


def test_a_spare_is_shared_only_within_one_kind_and_near_one_rating():
    rows = {}
    for row in load_catalog():
        # Pins, a bush or split hubs may set the rating instead.
        if row.kind != "pin_bush" and not row.bush and "DKM" not in row.model:
            rows.setdefault(spare_key(row), []).append(row)
    for sharing in rows.values():
        torques = [row.rated_torque for row in sharing]
        assert len({row.kind for row in sharing}) == 1
        assert max(torques) <= 1.25 * min(torques), [row.model for row in sharing]


def test_satis_hubs_spider_and_bushes():
    assert listed("HRCI110 + HRCE110 + HRCN110", driven_shaft="1-1/8 in") == [
        ("hub", "HRCI110", 1, None, None),
        ("hub", "HRCE110", 1, None, None),
        ("element", "HRCN110", 1, None, None),
        ("bush", "1610038", 1, 38, 10),
        ("bush", "Taper bush 1610", 1, pytest.approx(28.575), 6.35),
    ]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("RSC110BFS", "644911/1, 644911/177, 644911/2, Taper bush 1610"),
        ("PF1BB6", "8001042, 8001042, 2 800 0008"),
        ("PF5BB8", "8005090, 8005090, 8 800 0012"),
        ("TY40BB", "7131104/HB02, 7131104/HB02, 7131104/1"),
        ("C33BBK", "642081, 642081, 114038/96620, 616603"),
        ("S30C", "644829, 644829, 644854"),
        ("RB-144-6", "RB-144-6/1, RB-144-6/2, 6 RB/B-2, 6 RB/P-2"),
        ("SG-M 45B-45B 92ShA", "SGMB045, SGMB045, EG38045"),
        ("E10", "10HCB, 10HCB, E10 element"),
        ("1060T10", "1060T hub, 1060T hub, 1060T grid, 1060T10 cover"),
    ],
)
def test_the_makers_part_codes(code, expected):
    found = (f"{i.quantity} {i.code}".removeprefix("1 ") for i in part(code).items)
    assert ", ".join(found) == expected


def test_a_spacer_is_ordered_for_its_gap():
    assert listed("Thomas 225 52", driven_shaft=38, shaft_gap="7 in") == [
        ("hub", "Thomas 52 size 225 hub", 2, 38, 10),
        ("element", "Thomas 52 size 225 disc pack", 2, None, None),
        ("spacer", "Thomas 52 size 225 center member, C 7.00 in", 1, None, None),
    ]


def test_omegas_stock_hub_is_ordered_where_it_fits():
    """Rexnord stocks size 10 bored to 1-3/8 in, and not to 1-1/4 in. The usual key is 5/16 in."""
    shafts = {"driver_shaft": "1-3/8 in", "driven_shaft": "1-1/4 in"}
    assert [item.code for item in part("E10", **shafts).items[:2]] == ["10HSB", "10HCB"]
    assert part("E10", **shafts, driver_key="5/16 in").items[0].code == "10HSB"
    assert part("E10", **shafts, driver_key="3/8 in").items[0].code == "10HCB"


def test_an_interference_fit_is_on_the_hubs_line():
    """Falk's Steelflex has it as standard from size 1100."""
    for model, fits in (("1090T10", [False] * 3), ("1100T10", [True, False, False])):
        items = part(model, driver_shaft=80, driven_shaft=80).items
        assert [item.interference_fit for item in items] == fits


@pytest.mark.parametrize(
    ("shaft", "key"),
    [
        *((30, 8), (31, 10), (230, 50), (6, 2)),
        *((7 / 8 * INCH, 3 / 16 * INCH), (15 / 16 * INCH, INCH / 4), (9.53, 3 / 32 * INCH)),
        *((5 * INCH, 1.25 * INCH), (8 * INCH, 2 * INCH)),
        *((5, None), (INCH / 4, None), (34.9, None), (231, None), (10 * INCH, None), (None, None)),
    ],
)
def test_the_standard_key(shaft, key):
    assert standard_key(shaft) == pytest.approx(key)


def test_a_stated_key_wins_and_a_clamp_has_none():
    hubs = listed("E10", driver_key="3/8 in", driven_key="none")[:2]
    assert [hub[4] for hub in hubs] == [pytest.approx(9.525), 0]
    (whole,) = part("SFC-080DA2", driver_key=10).items
    assert (whole.kind, whole.spare, whole.key_width, whole.driven_bore) == (
        "complete",
        True,
        0,
        28,
    )


def test_a_coupling_that_is_ordered_whole_may_have_a_spare_element():
    disc = part("A4-25")
    assert [(i.kind, i.spare, i.key_width, i.driven_key_width) for i in disc.items] == [
        ("complete", False, 10, 8)
    ]
    assert (disc.spare.code, disc.spare.quantity) == ("FORM-FLEX A-25 flexible element", 2)


def priced(tmp_path, text):
    (tmp_path / "prices.csv").write_text(text, encoding="utf-8")
    return load_catalog(tmp_path / "prices.csv")


def test_a_price_list_may_price_the_items(tmp_path):
    lines = "model,price\nhrci110,20\nHRCN110,4.5\nHRCP110,30\n1610038,7\nHRCN111,1\n"
    catalog = priced(tmp_path, lines)
    (warning,) = catalog.warnings
    assert "HRCN111" in warning and catalog.version != load_catalog().version
    bushed = part("HRCI110 + HRCI110 + HRCN110", catalog)
    assert [item.price for item in bushed.items] == [20, 4.5, 7, None]
    assert (bushed.price, bushed.spare.price) == (44.5, 4.5)  # 2 × 20 + 4.5
    assert part("HRCI110 + HRCE110 + HRCN110", catalog).price is None
    axis = Axis(torque=100, driver_shaft=38, driven_shaft=28, series="SG-HRC")
    assert select(axis, catalog, objective="cost").axes[0].candidate.price == 44.5
    assert optimize(axis, catalog, objective="cost").totals.cost == 44.5


def test_a_bushs_price_in_plain_words_holds_for_its_other_bores(tmp_path):
    catalog = priced(tmp_path, "model,price\n1610038,7\nTaper bush 1610,9\n")
    assert [i.price for i in part("HRCI110 + HRCI110 + HRCN110", catalog).items[2:]] == [7, 9]


def test_a_models_own_price_wins_over_its_items(tmp_path):
    catalog = priced(tmp_path, "model,price\nE10,99\n10HCB,20\nE10 element,30\n")
    prices = {c.row.model: price_of(c) for c in catalog.parts.configurations}
    assert (prices["E10"], prices["E10 HTL"], prices["E20"]) == (99, None, None)


def test_two_prices_for_one_item_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"row 3.*differs from that of HRCN110"):
        priced(tmp_path, "model,price\nHRCN110,4\nHRCN110,5\n")


OURS = """model,series,kind,fixing,rated_torque,bore_max
GX 10,GX,jaw,key,100,40
GY 10,GY,jaw,key,100,40
[parts]
series,kind,code,name
GX,hub,GX{size:03}H,
GX,element,GX{size}-S,spider
GY,hub,GY{size}H,
"""


def test_a_users_catalog_may_list_parts(tmp_path):
    catalog = priced(tmp_path, OURS)
    assert [item[1] for item in listed("GX 10", catalog)] == ["GX010H", "GX010H", "GX10-S"]
    # Hubs alone would be an order with no element.
    assert [item[0] for item in listed("GY 10", catalog)] == ["complete"]
    with pytest.raises(InputError, match=r"row 7.*may hold only"):
        priced(tmp_path, OURS.replace("{size}-S", "{sise}"))
