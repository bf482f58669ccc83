"""Names as people write them, and the patterns that they belong to."""

import pytest

from shaftmate import Axis, Catalog, Coupling, InputError, check
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.loading.tables import table
from shaftmate.catalog.naming.names import full_name
from shaftmate.catalog.naming.patterns import equals_lists, name_of, trade_names

CATALOG = builtin_catalog()
NAMES = CATALOG.names


@pytest.mark.parametrize(
    ("written", "model"),
    [
        ("Falk 1060T10", "1060T10"),
        ("rexnord falk steelflex 1060-t10 grid coupling", "1060T10"),
        ("Omega E10", "E10"),
        ("Ｏｍｅｇａ　Ｅ１０", "E10"),
        ("Rathi L95", "L095"),
        ("Rathi L-095 hytrel", "L095 Hytrel"),
        ("Falk 1020G20", "1020G20"),
        ("SATI HRC 110", "SG-HRC 110"),
        ("KTR rotex42 st 98", "ROTEX 42 St 98ShA"),
        ("Daido E4-05", "E4-05"),
    ],
)
def test_a_name_that_means_one_row(written, model):
    assert CATALOG[written].model == model


def test_every_row_is_found_under_its_maker():
    assert [row.model for row in CATALOG if NAMES.find(full_name(row)).rows != (row,)] == []


@pytest.mark.parametrize(
    ("written", "pattern", "size", "members"),
    [
        ("Lovejoy L095", "L jaw", "095", {"L095", "L095 Hytrel", "L095 polyurethane"}),
        ("N-EUPEX B 125", "N-EUPEX", "125", {"RN(B) 125"}),
        ("Sure-Flex 8S", "sleeve", "8", {"RBW 8S"}),
        ("Lovejoy Sier-Bath F-2", "flanged gear", "2", {"1020G20", "RGD 20"}),
        ("Kop-Flex 2-1/2 H", "flanged gear", "2.5", {"1025G20"}),
        ("Amerigear F201½", "flanged gear", "1.5", {"1015G20"}),
        ("HRC 110", "HRC", "110", {"RFC 11", "RSC110", "SG-HRC 110"}),
        ("Fenaflex F70", "tyre", "70", {"T-7", "TY70"}),
        ("Falk 60T10", "Steelflex", "1060", {"1060T10", "RGTH 1060"}),
    ],
)
def test_a_name_that_is_known_only_by_its_pattern(written, pattern, size, members):
    found = NAMES.find(written)
    assert found.rows == () and found.foreign.place[:2] == (pattern, size)
    assert members <= {row.model for row in NAMES.of_pattern(found.foreign.place)}


@pytest.mark.parametrize(
    "written",
    [
        "SKF 1060T10",  # another maker's
        "Falk RGTH 1060",
        "Daido E5-06",  # E6-05 has the same numbers
        "Falk 10G",  # Falk says that it does not match 1010G
        "Lovejoy 2",
        "42",
        "",
        "9" * 5000,
    ],
    ids=lambda text: text[:20],
)
def test_a_name_that_means_nothing(written):
    found = NAMES.find(written)
    assert not found.rows and not found.foreign


def refusal(part):
    with pytest.raises(InputError) as error:
        check(Axis(torque=10), part=part)
    return str(error.value)


def test_check_reads_such_names_and_says_what_else_one_may_be():
    assert check(Axis(torque=10), part="falk 1060t10").axes[0].candidate.model == "1060T10"
    assert "could be ROTEX 42 GJL 92ShA, ROTEX 42 GJL 98ShA, " in refusal("Rotex 42")
    assert "not in the catalog, only Rathi L095, " in refusal("Lovejoy L095")
    assert "did you mean KTR ROTEX 42" in refusal("Rotx 42")
    assert "did you mean Falk 1060T10" in refusal("SKF 1060T10")
    assert "`shaftmate catalog import`" in refusal("Acme 5") and "mean" not in refusal("Acme 5")


def test_an_imported_row_joins_its_pattern():
    ours = Coupling(model="L-095 NBR", maker="Lovejoy", kind="jaw", rated_torque=20)
    other = Coupling(model="L 95", maker="Acme", kind="jaw", rated_torque=20)
    assert name_of(ours).place[:2] == ("L jaw", "095") and name_of(other) is None
    assert Catalog([*CATALOG, ours])["Lovejoy L095"] is ours


def test_the_sizes_of_a_pattern_are_alike():
    """A slip of one place in a line of sizes would pair parts some 12% apart in diameter."""
    places = {name.place for names in trade_names().values() for name in names}
    for place in places:
        rows = NAMES.of_pattern(place)
        across = [row.diameter for row in rows if row.diameter and "T20" not in row.series]
        assert {row.kind for row in rows} <= {place.kind}
        assert not across or max(across) < 1.08 * min(across), place


def test_the_tables_name_only_what_is_there():
    borne = {(row.maker, row.series) for row in CATALOG if name_of(row)}
    for line in table("trade-names"):
        for series in filter(None, line.get("series", "").split(";")):
            assert (line["maker"], series) in borne
    for listed in equals_lists():
        assert len(NAMES.find(listed.name).rows) == 1
        assert all(NAMES.find(name).rows or NAMES.find(name).foreign for name in listed.equals)
