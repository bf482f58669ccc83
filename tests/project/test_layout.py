"""The import direction, and the public names that type checkers see."""

import ast
from pathlib import Path

import pytest

import shaftmate

ROOT = Path(__file__).parents[2]
LAYERS = ["quantities", "catalog", "rules", "solver", "app", "testing"]
# A module imports from its own entry and from earlier ones.
ORDER = [
    *("quantities", "catalog"),
    *("rules", "rules.drive", "rules.procedures", "rules.fitted", "rules.checks", "rules.notes"),
    *("rules.limits", "rules.machine", "rules.house"),
    *("solver", "solver.ranking", "solver.machine", "solver.explain", "solver.replace"),
    *("app", "testing"),
]


def imports(path):
    """The dotted names that a file imports, with relative ones starting at the package."""
    package = ["shaftmate", *path.relative_to(ROOT).parts[:-1]]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            for alias in node.names:
                yield ".".join(filter(None, [*start, node.module, alias.name])), bool(node.level)


def sources():
    return [path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]


def level(dotted):
    """The place in ORDER of the longest entry that a module's name starts with."""
    name = dotted.removeprefix("shaftmate.")
    return ORDER.index(max((e for e in ORDER if f"{name}.".startswith(f"{e}.")), key=len))


def test_imports_are_relative_and_point_down():
    own = [
        (".".join(path.relative_to(ROOT).with_suffix("").parts), name, relative)
        for path in sources()
        for name, relative in imports(path)
        if name.startswith("shaftmate")
    ]
    assert len(own) > 500
    assert [item for item in own if not item[2] or level(item[1]) > level(item[0])] == []


@pytest.mark.parametrize(
    ("library", "home"),
    [("ortools.sat", "model.py"), ("ortools.graph", "flow.py")],
)
def test_one_file_imports_each_solver(library, home):
    users = [p for p in sources() if any(f"{n}.".startswith(f"{library}.") for n, _ in imports(p))]
    assert [path.name for path in users] == [home]
    assert users[0].is_relative_to(ROOT / "solver" / "machine")


def test_no_general_module_compares_a_makers_name():
    makers = {path.name.partition("_")[0] for path in (ROOT / "catalog/makers").glob("[a-z]*/")}
    assert "daido" in makers
    compared = [
        (path.name, text.value)
        for path in sources()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Compare)
        for text in ast.walk(node)
        if isinstance(text, ast.Constant) and str(text.value).lower() in makers
    ]
    assert compared == []


def test_type_checkers_see_the_names_that_programs_get():
    seen = {name.rpartition(".")[2] for name, relative in imports(ROOT / "__init__.py") if relative}
    assert seen - {"VERSION"} == set(shaftmate.__all__)
    assert all(getattr(shaftmate, name) is not None for name in shaftmate.__all__)
