"""Break each rule and factor in turn, and see that a test notices.

    python tools/mutate.py [--workers N] [NAME ...]

A NAME, such as checks/shafts, limits the run to that file of rules/. It works on a temporary copy
of the package and forks for each mutant, so it needs Linux or macOS. Exit 1: a survivor has no
reason in equivalent_mutants.toml, or a reason there has no survivor.
"""

import argparse
import gc
import importlib
import os
import shutil
import signal
import sys
import tempfile
import time
import tomllib
from collections.abc import Iterator
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

import pytest
from mutants import Mutant, mutants

ROOT = Path(__file__).resolve().parent.parent
EQUIVALENT = Path(__file__).with_name("equivalent_mutants.toml")
# Each file that decides verdicts, and the tests that are likeliest to notice a break in it.
TARGETS = {
    **{
        f"procedures/{name}": "procedures/test_design_torque.py"
        for name in ("__init__", "method", "daido", "general", "gmt", "miki", "misumi")
    },
    **{
        f"procedures/{name}": "procedures/test_industrial_methods.py"
        for name in ("din740", "hrc", "renold")
    },
    **{
        f"procedures/{name}": "procedures/test_own_methods.py" for name in ("sati", "rathi", "falk")
    },
    **{
        f"procedures/{name}": "procedures/test_plant_methods.py"
        for name in ("listed", "omega", "thomas", "viva", "renoldflex")
    },
    "../catalog/machine_lists": "test_machine_lists.py",
    "both_hubs": "test_house_rules.py",
    "checks/restrictions": "checks/test_restriction_rules.py",
    "drive/torques": "procedures/test_design_torque.py",
    "drive/train": "drive/test_drive_train.py",
    "checks/fitted": "checks/test_strength_rules.py",
    "checks/strength": "checks/test_strength_rules.py",
    "checks/shafts": "checks/test_shaft_rules.py",
    "checks/keys": "checks/test_key_stress.py",
    "checks/alignment": "checks/test_alignment_rules.py",
    "checks/requirements": "checks/test_requirement_rules.py",
    "checks/dynamics": "checks/test_dynamics_rules.py",
    "rule": "test_judging.py",
}
FAST_TESTS = [
    *TARGETS.values(),
    *(f"drive/test_{name}.py" for name in ("feed_axis", "drive_class", "frames_and_applications")),
    *(f"test_{name}.py" for name in ("corners", "columns", "house_rules", "no_wrong_pass")),
    *(f"checks/test_{name}.py" for name in ("seating", "measured_alignment")),
]
PATIENCE = 120  # seconds, after which a mutant counts as caught in a loop
PYTEST = ["-x", "--assert=plain", "--rootdir=.", "--noconftest", "--capture=no", "--tb=no"] + [
    f"-pno:{plugin}"
    for plugin in ("cacheprovider", "logging", "unraisableexception", "faulthandler", "warnings")
]


class Broken(MetaPathFinder, Loader):
    """Imports one module from a mutant's source, so that forks can share one copy of the rest."""

    def __init__(self, mutant: Mutant) -> None:
        self.mutant = mutant

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        path = Path(os.path.normpath(Path("shaftmate", "rules", self.mutant.file)))
        is_package = path.name == "__init__"
        if name != ".".join((path.parent if is_package else path).parts):
            return None
        spec = ModuleSpec(name, self, is_package=is_package)
        if spec.submodule_search_locations is not None:
            spec.submodule_search_locations.append(str(Path.cwd().parent / path.parent))
        return spec

    def exec_module(self, module: ModuleType) -> None:
        exec(compile(self.mutant.source, f"{self.mutant.file}.py", "exec"), vars(module))


class Catchers:
    """A pytest plugin: tests that caught other breaks of the same function go first."""

    def __init__(self, mutant: Mutant) -> None:
        self.log = Path(f"{mutant.key.partition(':')[0].replace('/', ' ')}.log")
        self.tests = self.log.read_text("utf-8").splitlines() if self.log.exists() else []

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        latest = {test: at for at, test in enumerate(self.tests, 1)}
        items.sort(key=lambda item: -latest.get(item.nodeid.partition("[")[0], 0))

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.failed:
            with self.log.open("a", encoding="utf-8") as log:
                print(report.nodeid.partition("[")[0], file=log)


def passes_tests(mutant: Mutant) -> bool:
    """In a fork. Only the rules are imported again: the catalog and the libraries stay loaded."""
    for name in list(sys.modules):
        above = name.startswith(("shaftmate.rules", "shaftmate.solver", "shaftmate.app"))
        if (above and name != "shaftmate.rules.drive.axis") or name.endswith(".machine_lists"):
            del sys.modules[name]
    gc.disable()
    sys.meta_path.insert(0, Broken(mutant))
    catchers = Catchers(mutant)
    likeliest = [test.partition("::")[0] for test in catchers.tests[-1:]]
    files = dict.fromkeys([*likeliest, TARGETS[mutant.file], *FAST_TESTS])
    return all(pytest.main([*PYTEST, file], [catchers]) == pytest.ExitCode.OK for file in files)


def start(mutant: Mutant) -> int:
    if child := os.fork():
        return child
    status = 1
    try:
        signal.alarm(PATIENCE)
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        status = 0 if passes_tests(mutant) else 1
    finally:
        os._exit(status)


def survivors(every: list[Mutant], workers: int) -> Iterator[Mutant]:
    waiting = every[::-1]
    running: dict[int, Mutant] = {}
    while waiting or running:
        while waiting and len(running) < workers:
            mutant = waiting.pop()
            running[start(mutant)] = mutant
        child, status = os.wait()
        mutant = running.pop(child)
        if status == 0:
            yield mutant
        if sys.stderr.isatty():
            print(f"{len(waiting) + len(running)} to go ", end="\r", file=sys.stderr)


def load_copy(folder: Path) -> None:
    """Copy the package and the rule tests, and load all that the forks have in common."""
    package = folder / "shaftmate"
    for part in ("app", "catalog", "quantities", "rules", "solver", "testing"):
        shutil.copytree(ROOT / part, package / part)
    shutil.copy(ROOT / "__init__.py", package)
    shutil.copy(ROOT / "tests" / "one_pair.py", folder)
    os.chdir(shutil.copytree(ROOT / "tests" / "rules", folder / "tests"))
    shutil.copy(ROOT / "tests" / "catalog" / "test_machine_lists.py", ".")
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = False
    importlib.import_module("shaftmate.catalog.catalog").builtin_catalog()
    importlib.import_module("shaftmate.catalog.tables").hub_sets()
    importlib.import_module("shaftmate.rules.drive.axis").Axis(power="1 hp", speed=1)  # and pint
    # Imports pytest's own plugins, and collects nothing.
    pytest.main([*PYTEST, "-qq", "--collect-only", "--ignore-glob=*.py"])
    gc.freeze()  # or each fork's collector would touch, and so copy, every page


def main(names: list[str], workers: int) -> int:
    if unknown := set(names) - set(TARGETS):
        sys.exit(f"{', '.join(sorted(unknown))}: not one of {', '.join(TARGETS)}")
    began = time.monotonic()
    sources = {n: (ROOT / "rules" / f"{n}.py").read_text("utf-8") for n in names or TARGETS}
    every = [mutant for name, source in sources.items() for mutant in mutants(name, source)]
    with tempfile.TemporaryDirectory() as folder:
        load_copy(Path(folder))
        name, source = next(iter(sources.items()))
        if not list(survivors([Mutant(name, 0, "unchanged", source)], 1)):
            sys.exit("The rule tests fail with nothing broken; run pytest tests/rules")
        alive = sorted(survivors(every, workers))
        os.chdir(ROOT)

    groups = tomllib.loads(EQUIVALENT.read_text("utf-8"))["equivalent"]
    explained = {key for group in groups for key in group["mutants"] if key.split()[0] in sources}
    unexplained = [mutant for mutant in alive if mutant.key not in explained]
    stale = sorted(explained - {mutant.key for mutant in alive})
    for mutant in unexplained:
        print(f"rules/{mutant.file}.py:{mutant.line} survives: {mutant.key}")
    for key in stale:
        print(f"no longer survives, so remove it from {EQUIVALENT.name}: {key}")
    print(
        f"{len(every)} mutants in {time.monotonic() - began:.0f} s: "
        f"{len(every) - len(alive)} caught, {len(alive) - len(unexplained)} equivalent, "
        f"{len(unexplained)} unexplained"
    )
    return 1 if unexplained or stale else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--workers", type=int, default=os.cpu_count() or 1)
    sys.exit(main(**vars(parser.parse_args())))
