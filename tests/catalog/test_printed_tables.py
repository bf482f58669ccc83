"""The shipped data against a second reading of the makers' tables."""

import math
import re
from hashlib import sha256

import pytest
from printed_reading import PRINTED, TYPE_A_HUBS, daido_hubs, daido_rows, rings

from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.coupling import ATTACHED
from shaftmate.catalog.loading.tables import hub_sets, makers_rows, table
from shaftmate.catalog.ranges import series_ranges
from shaftmate.catalog.trade.applications import applications

DAIDO = daido_rows()
HUBS = daido_hubs()
# Every other field must equal the printed figure, or stay empty where nothing is printed.
WORDS = {"model", "maker", "series", "kind", "fixing", "zero_backlash", "resin", "procedure"}
WORDS |= {"source", "note", "code", "hub_set", "estimated", "errata", "letter"}
WORDS |= {"folder", "order_code", "tolerances", "shared_elements", "sold_for", "address"}
WORDS |= {"full_grip", "like_hubs", "preferred", *ATTACHED}


def same(a, b):
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(map(same, a, b))
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b, rel_tol=1e-9)
    return a == b


def differences(name, shipped, printed):
    fields = type(shipped).model_fields
    expected = {k: field.default for k, field in fields.items() if k not in WORDS} | printed
    return [
        f"{name}: {field} is {getattr(shipped, field)!r}, but the maker's table gives {value!r}"
        for field, value in expected.items()
        if not same(getattr(shipped, field), value)
    ]


def refuse(faults):
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def test_every_printed_daido_size_is_shipped_and_no_other():
    assert {row.model for row in builtin_catalog() if row.maker == "Daido"} == set(DAIDO)
    assert {row.hub_set for row in builtin_catalog() if row.maker == "Daido"} == set(HUBS)


@pytest.mark.parametrize("model", DAIDO)
def test_daido_row(model):
    size = model[-2:]
    hub_set = model if "plug-in" in model else f"{model[0]}-{size}"
    refuse(differences(model, builtin_catalog()[model], DAIDO[model] | {"hub_set": hub_set}))


@pytest.mark.parametrize(
    ("series", "low", "high"),
    [
        ("A4", 33, 6370),
        ("E4", 569, 128000),
        ("G4", 3840, 178000),
        ("S4", 13500, 256000),
        ("U4", 16400, 313000),
    ],
)
def test_daido_type_spans_the_torque_range_in_its_overview(series, low, high):
    torques = [row.rated_torque for row in builtin_catalog() if row.series == series]
    assert (min(torques), max(torques)) == (low, high)


@pytest.mark.parametrize("family", dict.fromkeys(name[:-3] for name in HUBS))
def test_daido_hubs(family):
    faults = []
    for name in (name for name in HUBS if name[:-3] == family):
        hubs = hub_sets()[name]
        kinds = [f"{hub.letter} {'taper' if hub.taper else hub.fixing}" for hub in hubs]
        assert sorted(kinds) == sorted(HUBS[name]), f"{name} has other hubs than Daido lists"
        for kind, hub in zip(kinds, hubs, strict=True):
            faults += differences(f"{name} hub {kind}", hub, HUBS[name][kind])
    refuse(faults)


@pytest.mark.parametrize("part", TYPE_A_HUBS)
def test_spannelement_rings(part):
    shipped = [row for row in table("daido/rings") if row["hub"] == part]
    printed = rings(TYPE_A_HUBS[part])
    assert [float(row["bore"]) for row in shipped] == list(printed), f"{part}: bore"
    columns = {"flange_diameter": "A", "flange_length": "F"}
    for row, p in zip(shipped, printed.values(), strict=True):
        where = f"{part} at {row['bore']} mm"
        assert row["bolts"].replace(" ", "") == p["bolts"], f"{where}: bolts"
        for field in ("outer", "torque", "bolt_torque", *columns):
            assert float(row[field]) == p[columns.get(field, field)], f"{where}: {field}"


def test_a_hub_that_daido_names_for_a_ring_gets_that_very_row():
    for p in PRINTED["rings, spectacle wrench"] + PRINTED["rings, wrench"]:
        taken = rings(TYPE_A_HUBS[p["hub"]]).get(p["bore"])
        if (p["hub"], p["bore"]) == ("HN05", 38):  # ring-38
            assert taken is None
        else:
            assert taken | {"hub": p["hub"]} == p


def test_table_1_coefficients():
    """Of a printed range, such as 1.0 - 2.0, the upper end counts."""
    printed = {p["machine"]: float(str(p["coefficient"]).split()[-1]) for p in PRINTED["Table 1"]}
    assert {item.name: item.coefficient for item in applications() if not item.assumed} == printed


def test_assumed_coefficients():
    assumed = {item.name: item.coefficient for item in applications() if item.assumed}
    assert len(assumed) == 24
    for name, coefficient in assumed.items():
        metal = name.startswith("metal-working") and not re.search("machine tool|wire", name)
        assert coefficient == (3 if metal or name == "conveyor, reciprocating" else 2), name


def test_keys():
    """Daido advises against the sizes in brackets."""
    printed = [p for p in PRINTED["keys"] if "(" not in p["key"]]
    for row, p in zip(table("daido/keys"), printed, strict=True):
        for field, value in p.items():
            shipped = row[field].replace(" ", "") if field == "key" else float(row[field])
            assert shipped == value, f"key {p['key']}: {field}"


def test_fits():
    for row, p in zip(table("daido/fits"), PRINTED["fits"], strict=True):
        for field, value in p.items():
            shipped = float(row[field]) if field in ("over", "up_to") else row.get(field)
            assert shipped == value, f"bores up to {p['up_to']:g} mm: {field}"


@pytest.mark.parametrize("p", PRINTED["SRG"], ids=lambda p: p["model"])
def test_srg_row(p):
    cells = next(row for row in PRINTED["SRG torque"] if row["model"] == p["model"])
    holds = {float(bore): torque for bore, torque in cells.items() if bore != "model" and torque}
    printed = p | {"bores": tuple(holds), "torque_by_bore": tuple(holds.items())}
    printed |= {"rated_torque": max(holds.values()), "parallel": 0, "angular": 0, "axial": 0}
    printed |= {"temperature_min": -30, "temperature_max": 120}
    refuse(differences(p["model"], builtin_catalog()[p["model"]], printed))


def test_gcpw39_has_only_what_the_worked_example_proves():
    printed = {"rated_torque": 6, "servo_factor": 2, "max_speed": 10000, "bores": (14, 15)}
    printed |= {"parallel": 0.25, "angular": 1, "axial": 0.5, "diameter": 39, "length": 49.6}
    printed |= {"torque_by_bore": ((14, 6), (15, 6))}
    refuse(differences("GCPW39", builtin_catalog()["GCPW39"], printed | {"fixing": "clamp"}))


@pytest.mark.parametrize("maker", ["GMT", "MISUMI"])
def test_series_ranges(maker):
    ranges = [item for item in series_ranges() if item.maker == maker]
    assert len(ranges) == len(PRINTED[maker])
    for p in PRINTED[maker]:
        name = p["series"].replace("/", " ")
        (item,) = (item for item in ranges if item.series == name and p["page"] in item.source)
        # Only GMT's table for pages 123 to 135 gives a temperature.
        rated = 123 <= int(p["page"][2:]) <= 135
        limits = (item.temperature_min, item.temperature_max)
        assert limits == ((-20, 90) if rated else (None, None)), f"{name}: temperature"
        for field in ("torque_min", "torque_max", "bore_min", "bore_max"):
            assert getattr(item, field) == p.get(field), f"{name}: {field}"


def transcribed():
    converted = ("daido", "misumi")
    rows = (row for folder, row in makers_rows("sizes") if folder not in converted)
    return [row for row in rows if row["series"] != "SRG"]


@pytest.mark.parametrize(("name", "column"), [("makers", "series"), ("frames", "standard")])
def test_transcribed_tables_are_unchanged(name, column):
    """No converter makes these two, so a checksum holds them to the first transcription."""
    groups = {}
    for row in transcribed() if name == "makers" else table(name):
        groups.setdefault(row[column], []).append(row)
    found = {}
    for group, rows in groups.items():
        cells = "\n".join(f"{field}={cell}" for row in rows for field, cell in row.items())
        found[group] = (len(rows), sha256(cells.encode()).hexdigest()[:12])
    held = {p["name"]: (p["rows"], p["checksum"]) for p in PRINTED[name]}
    refuse(
        [
            f"{name}.csv: {group} now has rows and checksum {found.get(group)}; check it against "
            "its source, then update printed/checksums.txt"
            for group in held | found
            if found.get(group) != held.get(group)
        ]
    )
