"""Order codes, written and read back."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shaftmate import Axis, InputError, check, select
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.configuration import Order
from shaftmate.catalog.naming.codes import parse_code, write_code


def parsed(text):
    [found] = parse_code(text, builtin_catalog())
    return found


def test_daidos_example():
    row, driver, driven, order = parsed("AB 45 ZN 100K / 60S68 275")
    assert (row.model, order.bores, order.gap) == ("AB-45", (100, 60), 275)
    assert (driver.part, driver.fixing) == ("HZ09", "key")
    assert (driven.part, driven.fixing) == ("HN09", "friction")


def test_misumis_example_and_its_smaller_bore_first():
    found = parsed("GCPW39-14-15")
    assert (found.row.model, found.order.bores) == ("GCPW39", (14, 15))
    assert write_code(found._replace(order=Order((15, 14)))) == "GCPW39-14-15"


def test_miki_pulleys_example():
    found = parsed("SRG-070DS-22KK-35KS")
    assert (found.row.model, found.order) == ("SRG-070DS", Order((22, 35), ("k6", "+0.010")))


@pytest.mark.parametrize(
    "code", ["AB 45 ZN 100K / 60S68 275", "GCPW39-14-15", "SRG-070DS-22KK-35KS", "XGT2-34C"]
)
def test_letter_case_and_spacing_do_not_matter(code):
    assert write_code(parsed(code)) == code
    for typed in (code.lower(), code.replace(" ", ""), f" {code.replace(' ', '  ')} "):
        assert parsed(typed) == parsed(code)


def bore_of(hub):
    return hub.bores[-1] if hub.bores else hub.bore_max or 9.525


@pytest.mark.parametrize("given_bores", [(), (0,), (1,), (0, 1)], ids=str)
def test_every_code_that_is_written_reads_back_as_the_same_part(given_bores):
    for part in builtin_catalog().parts.configurations:
        bores = [bore_of(hub) if at in given_bores else None for at, hub in enumerate(part[1:3])]
        gap = part.row.cut_min and part.row.cut_min + 10.5
        code = write_code(part._replace(order=Order(tuple(bores), gap=gap)))
        # With no bores to tell the sides apart, a mixed pair may go on either way round.
        back = parsed(code) if given_bores else parse_code(code, builtin_catalog())[0]
        assert back[:3] == part[:3], code
        assert back.order.gap == pytest.approx(gap), code
        assert set(bores) - {None} <= set(back.order.bores), code
        assert write_code(back) == code


def test_a_shaft_within_rounding_of_a_ring_is_ordered_with_that_ring():
    axis = Axis(torque=10, driver_shaft=19.004, driven_shaft=22.004, fixing="friction", series="A4")
    assert select(axis).axes[0].candidates[0].order_code == "A4 05 ZZ 19S24 / 22S26"


@pytest.mark.parametrize(
    ("code", "shafts", "status"),
    [
        ("A4 25 NN 40K / 35K", (40, 35), "pass"),
        ("A4 25 NN 40K / 35K", (35, 40), "fail"),
        ("A4 25 NN 40K / 35K", (40, 36), "fail"),
        ("A4 25 NN 40K / 55K", (None, None), "fail"),
        ("GCPW39-14-15", (15, 14), "pass"),
        ("GCPW39-14-15", (14, 14), "fail"),
        ("SRG-070DS-22K-35K", (22, 24), "fail"),
        ("XGT2-34C (bores 14 / 8)", (14, 8), "pass"),
        ("XGT2-34C (bores 14 / 8)", (14, "5/16 in"), "fail"),
    ],
)
def test_a_pinned_code_fails_unless_its_bores_are_the_shafts(code, shafts, status):
    aligned = {"motor": "servo", "peak_torque": 1, "parallel": 0, "angular": 0, "axial": 0}
    axis = Axis(driver_shaft=shafts[0], driven_shaft=shafts[1], **aligned)
    assert check(axis, part=code).axes[0].status == status


def test_a_bare_model_never_gets_a_tapered_bore_for_a_straight_shaft():
    part = check(Axis(torque=10, fixing="friction"), part="A4-10").axes[0].candidate
    assert (part.verdict, part.order_code) == ("pass", "A4 10 NN ?S? / ?S?")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("A4-27", "is not in the catalog"),
        ("A4 25 YY", "is not sold with"),
        ("A4 25 NN 25S31 / 25K", "is not sold with"),
        ("A-plug-in 10 NN", "is not sold with"),
        ("GCPW39-14", "is not a code that I can read"),
        ("GCPW39-0-15", "has a bore of 0"),
        ("A" * 201, "is longer than"),
    ],
)
def test_a_code_that_names_no_part_is_refused(code, message):
    with pytest.raises(InputError, match=message):
        parse_code(code, builtin_catalog())


STARTS = [
    "",
    "AB 45 ",
    "A4-10 NN",
    "AB 45 ZN 100K / ",
    "GCPW39",
    "SRG-070DS-22K",
    "XGT2-34C (bores ",
]
PIECES = [*"NZSKT?/-.() 09²٣\n\x00ß", "11T04", "60S68", "S?", "14", "35KS", "1e9", "9999999"]


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(STARTS), st.lists(st.sampled_from(PIECES)).map("".join) | st.text())
def test_any_text_gives_a_part_that_can_be_written_or_our_own_error(start, rest):
    found = []
    with suppress(InputError):
        found = parse_code(start + rest, builtin_catalog())
    for part in found[:1]:
        assert parsed(write_code(part))[:3] == part[:3]
