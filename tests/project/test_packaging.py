"""The built package, installed away from the checkout. Nothing is downloaded."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FOLDERS = ("app", "catalog", "quantities", "rules", "solver", "testing")
FILES = ("__init__.py", "__main__.py", "py.typed")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(source, target):
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile"]
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, source)


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    """A copy, because building writes into the source."""
    copy = tmp_path_factory.mktemp("source") / "checkout"
    litter = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "*.egg-info", "venv")
    return shutil.copytree(ROOT, copy, ignore=litter)


def assert_solves_the_gantry(target):
    installed = {path.name.partition("-")[0] for path in target.iterdir()}
    assert installed - {"bin"} == {"shaftmate"}
    # -S leaves out the hook of an editable install, which would find the checkout.
    libraries = os.pathsep.join(
        [str(target), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    )
    environment = os.environ | {"PYTHONPATH": libraries, "PYTHONUTF8": "1"}
    command = [sys.executable, "-S", target / "bin" / "shaftmate", "optimize"]
    output = run(*command, ROOT / "examples" / "gantry.toml", cwd=target.parent, env=environment)
    assert output.startswith("OPTIMAL")


def test_the_wheel_holds_the_whole_package_and_works(tree, tmp_path):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, tree)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    inside = (path for folder in FOLDERS for path in (tree / folder).rglob("*") if path.is_file())
    source = {*FILES, *(path.relative_to(tree).as_posix() for path in inside)}
    assert packed == {f"shaftmate/{name}" for name in source if "__pycache__" not in name}
    install(wheel, tmp_path / "site")
    assert_solves_the_gantry(tmp_path / "site")


def test_only_the_extra_cad_brings_the_cad_libraries():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    others = " ".join(project["dependencies"] + extras["test"] + extras["testing"])
    assert "cad" not in others and "ezdxf" not in others
    assert [name.partition(">")[0] for name in extras["cad"]] == ["cadquery-ocp-novtk", "ezdxf"]


TYPED_RULE = """
from shaftmate import AxisColumns, Limit, PartColumns, rule

@rule("Slim", unit="mm", source="Ours")
def slim(axis: AxisColumns, part: PartColumns) -> Limit:
    return Limit(part.diameter, 3 * axis.driver_shaft)
"""


def test_mypy_rejects_a_misspelt_column_from_the_installed_package(tree, tmp_path):
    pytest.importorskip("mypy")
    install(tree, tmp_path / "site")
    (tmp_path / "right.py").write_text(TYPED_RULE)
    (tmp_path / "wrong.py").write_text(TYPED_RULE.replace("diameter", "diamter"))
    command = [sys.executable, "-m", "mypy", "--strict", "right.py", "wrong.py"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=environment)
    (error,) = (line for line in done.stdout.splitlines() if "error:" in line)
    assert error.startswith('wrong.py:6: error: "PartColumns" has no attribute "diamter"')


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_it_installs_from_a_git_url(tree, tmp_path):
    git = ["git", "-C", tree, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    run(*git, "init")
    run(*git, "add", "--", ".", ":!build")
    run(*git, "commit", "--no-gpg-sign", "-m", "Snapshot")
    install(f"git+{tree.as_uri()}", tmp_path / "site")
    assert_solves_the_gantry(tmp_path / "site")
