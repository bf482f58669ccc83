"""What programs and files rely on. public.txt and format_1/ may gain lines, and never lose one."""

import csv
import dataclasses
import inspect
import json
import runpy
import tomllib
import typing
from pathlib import Path

import pytest
import typer

import shaftmate
import shaftmate.testing
from shaftmate.app.cli.house_rules import load_rules
from shaftmate.app.cli.program import program
from shaftmate.app.web.server import create_app
from shaftmate.catalog.coupling import USER_COLUMNS
from shaftmate.catalog.naming.codes import parse_code
from shaftmate.quantities.fields import choices_of
from shaftmate.solver.results import BriefAxis

HERE = Path(__file__).parent
FORMAT_1 = HERE / "format_1"


def python_names():
    for module in (shaftmate, shaftmate.testing):
        for name in module.__all__:
            item, path = getattr(module, name), f"{module.__name__}.{name}"
            yield f"name {path}"
            if inspect.isfunction(item) or item in (
                shaftmate.Limit,
                shaftmate.Holds,
                shaftmate.Catalog,
            ):
                for at, argument in enumerate(inspect.signature(item).parameters.values()):
                    place = "" if argument.kind is argument.KEYWORD_ONLY else f" at {at}"
                    yield f"argument {path} {argument.name}{place}"


def input_names():
    for model in (shaftmate.Axis, shaftmate.Limits, shaftmate.Machine):
        for name, field in model.model_fields.items():
            yield f"field {model.__name__} {name}"
            yield from (f"value {name} {word}" for word in choices_of(field))
    yield from (f"column {name}" for name in USER_COLUMNS)
    yield from (f"rule {rule.id}" for rule in shaftmate.RULES)


def flags(command, path):
    yield f"command {path}"
    for parameter in command.params:
        yield from (f"flag {path} {flag}" for flag in parameter.opts if flag.startswith("--"))
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{path} {name}")


def json_keys(kind):
    """Results are dataclasses, and their JSON has the same names."""
    if dataclasses.is_dataclass(kind):
        for name, inner in typing.get_type_hints(kind).items():
            yield f"key {kind.__name__} {name}"
            yield from json_keys(inner)
    for inner in typing.get_args(kind):
        yield from json_keys(inner)


def routes():
    for path, methods in create_app().openapi()["paths"].items():
        for method, operation in methods.items():
            yield f"route {method} {path}"
            yield from (f"query {path} {item['name']}" for item in operation.get("parameters", ()))


def public():
    results = shaftmate.Selection | shaftmate.Review | shaftmate.Build
    results |= shaftmate.Replacements | BriefAxis
    commands = flags(typer.main.get_command(program()), "shaftmate")
    return {*python_names(), *input_names(), *commands, *json_keys(results), *routes()}


def test_nothing_public_is_lost_or_added_unawares():
    pinned, now = set((HERE / "public.txt").read_text(encoding="utf-8").splitlines()), public()
    assert sorted(pinned - now) == [], "programs rely on these"
    added = "\n".join(sorted(now - pinned))
    assert not added, f"add these to public.txt, if they are to stay for good:\n{added}"


def test_the_json_has_the_names_of_the_results():
    build = shaftmate.optimize(shaftmate.Axis(torque=5))
    for result, data in ((build, build.to_dict()), (build.axes[0], build.to_dict()["axes"][0])):
        assert list(data) == [field.name for field in dataclasses.fields(result)]
    assert build.to_dict()["format"] == 1


def test_a_format_1_machine_opens_whole():
    written = tomllib.loads((FORMAT_1 / "machine.toml").read_text(encoding="utf-8"))
    machine = shaftmate.read_machine(FORMAT_1 / "machine.toml")
    converted = {"load_inertia": 0.002, "driven_shaft": 12.7}  # 20 kg·cm², 1/2 in
    for axis, own in zip(machine.axes, written["axis"], strict=True):
        for name, value in (written["defaults"] | own).items():
            expected = converted.get(name, value)
            assert getattr(axis, name) == (tuple(value) if isinstance(value, list) else expected)
    assert (
        vars(machine.limits).items()
        >= (written["limits"] | {"same_model": (("feed", "twin"),)}).items()
    )
    build = shaftmate.optimize(machine)
    # Three of EX-40 at 45, and one A4-20 at 210.
    assert (build.status, build.totals.cost, build.warnings) == ("optimal", 345, [])


def test_a_format_1_catalog_opens_whole():
    with (FORMAT_1 / "catalog.csv").open(encoding="utf-8") as file:
        (written,) = csv.DictReader(file)
    row = shaftmate.load_catalog(FORMAT_1 / "catalog.csv", builtin=False)["EX-40"]
    assert row == shaftmate.Coupling(mass=float(written.pop("mass (g)")) / 1000, **written)
    assert (row.mass, row.bores[2], row.torque_by_bore[1]) == (0.13, 12.7, (12, 9))


@pytest.mark.parametrize(
    ("name", "field", "expected"),
    [
        ("axis.json", "peak_torque", [4.4629]),  # 632 × 0.00706155
        ("axes.csv", "power", [7.5, 0.4]),
        ("axes.csv", "driver_shaft", [38, 15.875]),
    ],
)
def test_format_1_axis_files(name, field, expected):
    axes = shaftmate.read_machine(FORMAT_1 / name).axes
    assert [getattr(axis, field) for axis in axes] == pytest.approx(expected, rel=1e-5)


# The examples of each release, and what that release read from each.
LATEST = FORMAT_1 / "examples_2d720a1"
RELEASES = [FORMAT_1 / "examples", LATEST]
each_release = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


def as_read(folder):
    return json.loads((folder / "as-read.json").read_text(encoding="utf-8"))


def plain(value):
    return json.loads(json.dumps(value))


@pytest.mark.parametrize(
    "path",
    [f / name for f in RELEASES for name, read in as_read(f).items() if "axes" in read],
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_the_released_machines_are_read_as_they_were(path):
    machine = shaftmate.read_machine(path)
    read = {
        "objective": machine.objective,
        "limits": machine.limits.model_dump(exclude_defaults=True),
        "axes": [axis.stated() for axis in machine.axes],
    }
    assert plain(read) == as_read(path.parent)[path.name]
    rules = load_rules([str(path.with_name("house_rule.py"))])
    assert all(axis.candidate for axis in shaftmate.select(machine, rules=rules, top=1).axes)


@each_release
def test_the_released_catalog_and_prices_are_read_as_they_were(folder):
    rows = shaftmate.load_catalog(folder / "ours.csv", builtin=False)
    read = [row.model_dump(exclude_defaults=True, exclude={"source"}) for row in rows]
    assert plain(read) == as_read(folder)["ours.csv"]
    priced = [row for row in shaftmate.load_catalog(folder / "prices.csv") if row.price]
    assert {row.model: [row.price, row.stock] for row in priced} == as_read(folder)["prices.csv"]


@each_release
def test_the_released_order_codes_are_still_read(folder):
    machine = shaftmate.read_machine(folder / "gantry_built.toml")
    checked = [axis.candidate.order_code for axis in shaftmate.check(machine).axes]
    assert all(axis.part in code for axis, code in zip(machine.axes, checked, strict=True))


def test_the_released_tests_of_a_house_rule_still_run(monkeypatch):
    # It was released as test_house_rule.py, and is renamed so that it is not collected twice.
    monkeypatch.syspath_prepend(LATEST)
    tests = runpy.run_path(str(LATEST / "house_rule_tests.py"))
    tests["test_the_generated_axes_both_pass_and_fail_it"]()


# Every model of that release, and an order code of each series in each form that it printed.
PRINTED = json.loads((LATEST / "printed.json").read_text(encoding="utf-8"))


def models_named(text, catalog):
    try:
        return {configuration.row.model for configuration in parse_code(text, catalog)}
    except shaftmate.InputError:
        return set()


def test_every_released_model_name_is_still_read():
    catalog = shaftmate.load_catalog()
    assert len(PRINTED["models"]) == 1013
    assert [name for name in PRINTED["models"] if len(models_named(name, catalog)) != 1] == []


def test_every_form_of_released_order_code_still_names_its_model():
    catalog = shaftmate.load_catalog()
    codes = PRINTED["order_codes"].items()
    assert len(codes) == 338
    lost = [c for c, model in codes if models_named(c, catalog) != models_named(model, catalog)]
    assert lost == []
