"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import doctest
import importlib
import re
import runpy
import shlex
from pathlib import Path

import pytest

from shaftmate import load_catalog, load_motors, optimize, read_machine
from shaftmate.app.cli.main import run
from shaftmate.rules.notes.grade import TOLERANCES

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(path), re.MULTILINE | re.DOTALL)


def name_of(value):
    return value.name if isinstance(value, Path) else str(value)[:50]


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize("page", [page for page in PAGES if ">>>" in text_of(page)], ids=name_of)
def test_python_examples(page):
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.parametrize(
    "block", [b for page in PAGES for b in blocks(page, "console")], ids=name_of
)
def test_commands_print_what_is_shown(block, capsys):
    command, _, shown = block.partition("\n")
    run(shlex.split(command.removeprefix("$ shaftmate ")))
    printed = " ".join(capsys.readouterr().out.split())
    for passage in shown.split("..."):
        assert " ".join(passage.split()) in printed


def test_the_machine_file_in_the_manual(tmp_path):
    (content,) = blocks(ROOT / "docs" / "machines.md", "toml")
    (tmp_path / "router.toml").write_text(content, encoding="utf-8")
    build = optimize(read_machine(tmp_path / "router.toml"))
    assert [(line.model, line.quantity) for line in build.bill] == [("SFC-035DA2", 2)]


def test_docstring_examples():
    layers = ("quantities", "catalog", "rules", "solver", "app", "testing")
    files = [p for layer in layers for p in (ROOT / layer).rglob("*.py") if ">>>" in text_of(p)]
    names = [".".join(("shaftmate", *p.relative_to(ROOT).with_suffix("").parts)) for p in files]
    failed = [name for name in names if doctest.testmod(importlib.import_module(name)).failed]
    assert names and not failed


def test_links_lead_to_files_and_headings():
    broken = []
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
            path = page.parent / target if target else page
            headings = (
                re.findall(r"^#+ (.*)", text_of(path), re.M) if anchor and path.exists() else []
            )
            anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            if not path.exists() or (anchor and anchor not in anchors):
                broken.append((page.name, target, anchor))
    assert broken == []


def test_the_readme_lists_every_page_and_ci_runs_its_test_command():
    readme = text_of(ROOT / "README.md")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
    (command,) = [line for line in readme.splitlines() if ".venv/bin/pytest" in line]
    assert command in text_of(ROOT / ".ci" / "run").splitlines()


def test_the_readme_counts_what_is_shipped():
    readme = " ".join(text_of(ROOT / "README.md").split())
    rows, motors = list(load_catalog()), list(load_motors())
    kinds, makers = {row.kind for row in rows}, {row.maker for row in rows}
    assert f"{len(rows):,} models of {len(kinds)} kinds from {len(makers)} makers" in readme
    assert f"{len(motors)} motors" in readme
    assert f"{sum(bool(motor.second_hand) for motor in motors)} have second-hand" in readme
    assert f"{sum('driver_shaft' not in m.figures for m in motors)} have no shaft" in readme


def test_the_alignment_tolerances_are_those_that_grade():
    pair = r"([\d.]+) / ([\d.]+)"
    pattern = rf"^\| ([\d,]+) \| {pair} (mm|mils) \| {pair} \| {pair} \|$"
    lines = re.findall(pattern, text_of(ROOT / "docs" / "fitting.md"), re.MULTILINE)
    for (speed, fair, best, unit, *slopes), used in zip(lines, TOLERANCES, strict=True):
        offsets = [float(offset) * (0.0254 if unit == "mils" else 1) for offset in (fair, best)]
        shown = [int(speed.replace(",", "")), *offsets, *map(float, slopes)]
        assert shown == pytest.approx([used[0], *used[1], *used[2], *used[3]])


def test_the_reference_is_that_of_the_declarations():
    pages = runpy.run_path(str(ROOT / "tools" / "write_reference.py"))["pages"]()
    stale = [path.name for path, content in pages.items() if text_of(path) != content]
    assert not stale, "run python tools/write_reference.py"
