"""Lint passes the shipped data, catches the makers' own misprints, and each check works."""

import pytest

from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.coupling import ATTACHED, Coupling, Hub
from shaftmate.catalog.kinds import KINDS
from shaftmate.catalog.lint import lint
from shaftmate.catalog.loading.tables import builtin_couplings, errata, hub_sets, makers_rows, table
from shaftmate.catalog.ranges import series_ranges

WRONG_EXPONENTS = (
    "su-stiffness",
    "a4-stiffness",
    "plug-in-6-stiffness",
    "plug-in-8-stiffness",
    "single-end-stiffness",
    "plug-in-inertia",
    "a-floating-inertia",
)
# The radius is 0.05 m, so mass × radius² is 0.005 kg·m² and the envelope holds 0.000785 m³.
SOUND = Coupling.read(
    {"model": "X-100", "series": "X", "kind": "disc", "rated_torque": 100}
    | {"diameter": 100, "length": 100, "mass": 2, "inertia": 0.002, "bore_max": 40}
)
# A steel tube of this compliance has 1e-6 kg·m² per mm.
TUBE = {"spans": ((1800, 2000),), "compliance_per_mm": 1e-7}


def changed(row=SOUND, **figures):
    return row.model_copy(update=figures)


def fields(*rows):
    return [finding.field for finding in lint(rows)]


def test_the_shipped_data_passes():
    assert [str(finding) for finding in lint(builtin_catalog())] == []


@pytest.mark.parametrize("erratum", WRONG_EXPONENTS)
def test_a_wrong_exponent_is_caught_in_every_row_on_its_own(erratum):
    misprints = [row for row in table("daido/misprints") if row["erratum"] == erratum]
    assert misprints
    for misprint in misprints:
        model, field = misprint["model"], misprint["field"]
        printed = changed(builtin_catalog()[model], **{field: float(misprint["printed"])})
        assert field in fields(printed), f"{model}: {field} passes as printed"


def test_no_misprinted_stiffness_or_inertia_is_left_out():
    rows = [row for row in table("daido/misprints") if row["field"] in ("stiffness", "inertia")]
    assert {row["erratum"] for row in rows} == set(WRONG_EXPONENTS)


def test_only_its_erratum_excuses_the_g_floating_tube():
    found = lint(changed(row, errata=()) for row in builtin_catalog())
    assert [str(finding) for finding in found] == [
        f"{model}: inertia_per_mm is 1.9 × that of a steel tube this stiff"
        for model in ("G5-35", "G5-40", "G6-35", "G6-40")
    ]


@pytest.mark.parametrize(
    ("field", "passes", "fails", "given"),
    [
        ("stiffness", 5000, 4990, {}),
        ("stiffness", 400_000, 401_000, {}),
        ("stiffness", 600_000, 601_000, {"kind": "bellows"}),
        ("stiffness", 2_000_000, 2_001_000, {"kind": "rigid"}),
        ("stiffness", 200, 199, {"kind": "jaw"}),
        ("max_torque", 100, 99, {}),
        ("angular", 15, 15.1, {}),
        ("bores", (10, 40), (10, 41), {}),
        ("bores", (10, 40), (9, 40), {"bore_min": 10}),
        ("inertia", 0.00051, 0.00049, {}),
        ("inertia", 0.0059, 0.0061, {}),
        # Without a mass, against solid steel: 7870 × π × 0.05⁴ × 0.1 ÷ 2 = 0.00773 kg·m².
        ("inertia", 0.0115, 0.0117, {"mass": None}),
        ("inertia", 0.000078, 0.000076, {"mass": None}),
        # 150 and 9,500 kg/m³ are 0.118 and 7.46 kg.
        ("mass", 0.12, 0.11, {"inertia": None}),
        ("mass", 7.4, 7.5, {"inertia": None}),
        ("bore_max", 80, 81, {}),
        ("rated_torque", 5000, 5001, {}),
        # 400 m/s ÷ 0.05 m is 76,394 rpm.
        ("max_speed", 76_000, 77_000, {}),
        ("swing_diameter", 100, 99, {}),
        ("parallel", 25, 26, {}),
        ("axial", 25, 26, {}),
        ("inertia_per_mm", 1.59e-6, 1.61e-6, TUBE),
        ("inertia_per_mm", 0.61e-6, 0.59e-6, TUBE),
    ],
)
def test_each_check_at_its_limit(field, passes, fails, given):
    assert fields(changed(**given, **{field: passes})) == []
    assert fields(changed(**given, **{field: fails})) == [field]


def test_a_floating_shaft_may_take_a_large_offset():
    assert fields(changed(parallel=30, spans=TUBE["spans"])) == []


def test_unknown_figures_are_not_findings():
    assert lint([Coupling.read({"model": "bare", "rated_torque": 1})]) == []


@pytest.mark.parametrize(
    ("field", "passes", "fails"),
    [
        ("rated_torque", 50, 49),
        ("stiffness", 10_000, 9900),
        ("inertia", 0.001, 0.00099),
        ("mass", 1, 0.99),
    ],
)
def test_a_figure_that_falls_with_size_names_both_rows(field, passes, fails):
    small = changed(stiffness=40_000)
    large = changed(small, model="X-110", diameter=110)
    assert lint([small, changed(large, **{field: passes})]) == []
    found = lint([changed(large, **{field: fails}), small])
    assert [(f.model, f.field) for f in found] == [("X-100", field), ("X-110", field)]
    assert lint([small, changed(large, series="Y", **{field: fails})]) == []


def test_names_that_differ_in_case_or_spaces_are_duplicates():
    (finding,) = lint([SOUND, changed(model="x- 100")])
    assert str(finding) == "x- 100: model is a duplicate of X-100"


def test_every_row_names_its_source():
    assert [row.model for row in builtin_catalog() if not row.source] == []
    assert [item.series for item in series_ranges() if not item.source] == []


def test_every_erratum_on_a_row_hub_or_ring_exists():
    used = {name for row in builtin_catalog() for name in row.errata}
    used |= {name for hubs in hub_sets().values() for hub in hubs for name in hub.errata}
    used |= {name for ring in table("daido/rings") for name in ring.get("errata", "").split()}
    assert used - set(errata()) == set()


def test_a_misprinted_row_carries_its_erratum():
    for row in table("daido/misprints"):
        assert row["erratum"] in builtin_catalog()[row["model"]].errata, row["model"]


def test_the_fast_loader_gives_what_the_checking_reader_does():
    read = []
    for (_, cells), row in zip(makers_rows("sizes"), builtin_couplings(), strict=True):
        # What its own line lacks comes from the maker's other tables.
        others = row.model_dump(exclude_defaults=True, exclude=set(ATTACHED))
        attached = {name: getattr(row, name) for name in ATTACHED}
        read.append(Coupling.read(others | cells).model_copy(update=attached))
    read += [Hub.read(row) for _, row in makers_rows("hubs")]
    fast = [*builtin_couplings(), *(hub for hubs in hub_sets().values() for hub in hubs)]
    assert sorted(map(repr, fast)) == sorted(map(repr, read))
    assert fast[0].model_dump_json() == read[0].model_dump_json()


def test_the_catalog_has_900_models_of_every_kind():
    assert len(builtin_catalog()) >= 900
    assert {row.kind for row in builtin_catalog()} == set(KINDS)
    assert len(KINDS) == 13


def test_variants_of_one_diameter_are_compared_with_their_like():
    def sizes(*torques):
        return [
            changed(model=f"X-{n}", diameter=100 + 10 * (n // 2), rated_torque=t, stiffness=None)
            for n, t in enumerate(torques)
        ]

    assert lint(sizes(20, 100, 30, 150)) == []  # a quarter set of pins, and a full one
    assert {finding.model for finding in lint(sizes(20, 100, 3, 150))} == {"X-0", "X-2"}
