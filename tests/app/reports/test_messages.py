"""Messages and their templates match, and no result leaves one unworded."""

import ast
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from everyday_drives import everyday_results

import shaftmate
from shaftmate.app.reports.wording import MESSAGES, in_units
from shaftmate.catalog.kinds import KINDS

ROOT = Path(__file__).parents[3]
TOPICS = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in MESSAGES.glob("*.toml")
}
TRAITS = TOPICS.pop("kinds")
IDS = {f"{topic}.{name}" for topic, names in TOPICS.items() for name in names}
ID = rf"(?:{'|'.join(TOPICS)})\.\w*"
SLOT = re.compile(r"\{(\w+)[^{}]*\}")


@cache
def nodes():
    layers = ("app", "catalog", "quantities", "rules", "solver")
    paths = (path for layer in layers for path in (ROOT / layer).rglob("*.py"))
    sources = (path.read_text(encoding="utf-8") for path in paths)
    return [list(ast.walk(ast.parse(source))) for source in sources]


def texts(some):
    return {n.value for n in some if isinstance(n, ast.Constant) and isinstance(n.value, str)}


def prefixes(some):
    """The start of each id that is put together, as in f"note.{name}"."""
    starts = texts(node.values[0] for node in some if isinstance(node, ast.JoinedStr))
    return {start for start in starts if re.fullmatch(ID, start)}


def helpers(module):
    """The functions that put a topic before the name that they are given, with that topic."""
    functions = (node for node in module if isinstance(node, ast.FunctionDef))
    return {
        function.name: prefix
        for function in functions
        if [one.arg for one in (*function.args.posonlyargs, *function.args.args)][:1] == ["name"]
        for prefix in prefixes(ast.walk(function))
    }


def named(node):
    """The words that an argument may be."""
    return named(node.body) | named(node.orelse) if isinstance(node, ast.IfExp) else texts([node])


def ids_in_source():
    """Whole ids, and those that a helper such as `say` is given by name."""
    shared = {name: prefix for module in nodes() for name, prefix in helpers(module).items()}
    for module in nodes():
        yield from (text for text in texts(module) - prefixes(module) if re.fullmatch(ID, text))
        known = {name: p for name, p in shared.items() if name[0] != "_"} | helpers(module)
        for call in (node for node in module if isinstance(node, ast.Call) and node.args):
            if prefix := known.get(getattr(call.func, "id", "")):
                yield from (prefix + name for name in named(call.args[0]))


def test_every_id_has_a_template():
    ids = {id for id in ids_in_source() if not id.endswith((".toml", ".html", ".csv"))}
    assert len(ids) > 150
    assert ids - IDS == set()


def test_every_template_is_used():
    # An id that is put together may end in any word of the source, such as a field or a status.
    starts = set().union(*map(prefixes, nodes()))
    words = set().union(*map(texts, nodes()))
    unused = {id.removesuffix("_short") for id in IDS} - set(ids_in_source())
    assert [
        id for id in unused if not any(id.removeprefix(start) in words for start in starts)
    ] == []


def test_a_short_wording_has_a_long_one():
    assert {id.removesuffix("_short") for id in IDS} - IDS == set()


def test_every_kind_has_its_traits():
    assert TRAITS.keys() == KINDS.keys()


def results():
    examples = ROOT / "examples"
    yield from everyday_results()
    yield shaftmate.select(shaftmate.read_machine(examples / "drive_train.toml"), top=1)
    gantry = shaftmate.read_machine(ROOT / "tests/project/format_1/examples/gantry.toml")
    yield shaftmate.optimize(gantry, objective="cost", enumerate=1)
    yield shaftmate.optimize(gantry.changed(limits={"max_models": 1}))


@pytest.fixture(scope="module")
def all_results():
    return list(results())


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_no_result_holds_an_id_or_an_empty_slot(all_results, units):
    for result in all_results:
        text = (result if units == "metric" else in_units(result, units)).to_json()
        assert re.findall(rf"\b{ID}[a-z]", text) + SLOT.findall(text) == []
