"""Break each rule and factor in turn, and see that a test notices.

    python tools/mutate.py [--workers N] [NAME ...]

A NAME, such as checks/shafts, limits the run to that file of rules/. It works on a temporary copy
of the package and forks for each mutant, so it needs Linux or macOS. Exit 1: a survivor has no
reason in equivalent_mutants.toml, or a reason there has no survivor.
"""

import argparse
import ast
import gc
import importlib
import json
import os
import shutil
import signal
import sys
import tempfile
import time
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import CodeType, FrameType, FunctionType, ModuleType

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
    "../catalog/trade/machine_lists": "test_machine_lists.py",
    "both_hubs": "test_house_rules.py",
    "checks/restrictions": "checks/test_restriction_rules.py",
    "drive/torques": "drive/test_motor_figures.py",
    "drive/train": "drive/test_drive_train.py",
    "fitted/part": "checks/test_fitted_columns.py",
    "fitted/shape": "checks/test_fitted_columns.py",
    "fitted/depths": "checks/test_seating.py",
    "drive/measured": "checks/test_measured_alignment.py",
    "checks/strength": "checks/test_strength_rules.py",
    "checks/shafts": "checks/test_shaft_rules.py",
    "checks/keys": "checks/test_key_stress.py",
    "checks/alignment": "checks/test_alignment_rules.py",
    "checks/requirements": "checks/test_requirement_rules.py",
    "checks/dynamics": "checks/test_dynamics_rules.py",
    "rule": "test_judging.py",
}
FAST_TESTS = [
    *(f"checks/test_{name}.py" for name in ("reasons", "restriction_cases", "shaft_doubts")),
    "test_floors.py",
    *TARGETS.values(),
    *(f"drive/test_{name}.py" for name in ("feed_axis", "drive_class", "frames_and_applications")),
    *(f"test_{name}.py" for name in ("corners", "columns", "house_rules", "no_wrong_pass")),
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
    """A pytest plugin that ends the fork at a failure. That test goes first for the next break."""

    def __init__(self, mutant: Mutant) -> None:
        self.log = Path(f"{mutant.file.replace('/', ' ')}.log")
        self.tests = self.log.read_text("utf-8").splitlines() if self.log.exists() else []
        self.own_file = TARGETS[mutant.file]

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        latest = {test: at for at, test in enumerate(self.tests, 1)}
        items.sort(key=lambda item: not item.nodeid.startswith(self.own_file))
        items.sort(key=lambda item: -latest.get(item.nodeid.partition("[")[0], 0))

    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> None:
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            with self.log.open("a", encoding="utf-8") as log:
                print(item.nodeid.partition("[")[0], file=log)
            os._exit(1)


def passes_when_imported(mutant: Mutant) -> bool:
    """Only the rules and the tests are imported again: the catalog and the libraries stay."""
    for name in list(sys.modules):
        above = name.startswith(("shaftmate.rules", "shaftmate.solver", "shaftmate.app"))
        also = name.startswith(("test_", "one_pair")) or name.endswith(".machine_lists")
        if (above and name != "shaftmate.rules.drive.axis") or also:
            del sys.modules[name]
    sys.meta_path.insert(0, Broken(mutant))
    catchers = Catchers(mutant)
    likeliest = [test.partition("::")[0] for test in reversed(catchers.tests)]
    files = dict.fromkeys([*likeliest, TARGETS[mutant.file], *FAST_TESTS])
    return all(pytest.main([*PYTEST, file], [catchers]) == pytest.ExitCode.OK for file in files)


def path_of(file: str) -> str:
    return str((Path.cwd().parent / "shaftmate" / "rules" / f"{file}.py").resolve())


@cache
def bodies(file: str) -> dict[int, str]:
    """The function or method whose body each line is in."""
    tree = ast.parse(Path(path_of(file)).read_text("utf-8"))
    scopes = [(f"{n.name}.", n.body) for n in tree.body if isinstance(n, ast.ClassDef)]
    return {
        line: prefix + node.name
        for prefix, body in [("", tree.body), *scopes]
        for node in body
        if isinstance(node, ast.FunctionDef)
        for line in range(node.body[0].lineno, vars(node)["end_lineno"] + 1)
    }


def codes_in(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from (inner, *codes_in(inner))


def name_of(code: CodeType) -> str:
    return f"{code.co_filename} {code.co_qualname}"


def start(passes: Callable[[], bool]) -> int:
    if child := os.fork():
        return child
    status = 1
    try:
        gc.disable()
        signal.alarm(PATIENCE)
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        status = 0 if passes() else 1
    finally:
        os._exit(status)


class Run:
    """A pytest plugin that collects the tests once, and forks from there for each mutant."""

    def __init__(self, every: list[Mutant], workers: int) -> None:
        self.every, self.workers = every, workers
        self.alive: list[Mutant] | None = None

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.session, loaded = session, gc.get_objects()
        self.functions = {name_of(f.__code__): f for f in loaded if type(f) is FunctionType}
        paths = tuple(map(path_of, TARGETS))
        self.caches = [
            one
            for one in loaded
            if type(one) is type(bodies)
            and type(one.__wrapped__) is FunctionType
            and one.__wrapped__.__code__.co_filename in paths
        ]
        gc.freeze()
        file = self.every[0].file
        unchanged = Mutant(file, 0, "unchanged", Path(path_of(file)).read_text("utf-8"))
        trials = (self.note_callers, partial(passes_when_imported, unchanged))
        if not session.testsfailed and not any(os.waitpid(start(one), 0)[1] for one in trials):
            self.callers = json.loads(Path("callers.json").read_text("utf-8"))
            self.alive = sorted(self.survivors())
        return True

    def passes(self, item: pytest.Item) -> bool:
        for one in self.caches:
            one.cache_clear()
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        return not self.session.testsfailed

    def note_callers(self) -> bool:
        """Run the tests with nothing broken, and write down which of them call each function."""
        called: set[CodeType] = set()
        runs = []

        def note(frame: FrameType, event: str, argument: object) -> None:
            called.add(frame.f_code)

        sys.settrace(note)
        for at, item in enumerate(self.session.items):
            called.clear()
            began = time.process_time()
            self.passes(item)
            runs.append((time.process_time() - began, at, called.copy()))
        sys.settrace(None)
        callers = defaultdict(list)
        for _, at, codes in sorted(runs):  # the quickest first
            for code in codes:
                callers[name_of(code)].append(at)
        Path("callers.json").write_text(json.dumps(callers), "utf-8")
        return not self.session.testsfailed

    def survives(self, mutant: Mutant) -> bool:
        """A broken function takes the sound one's place, and only the tests that call it run."""
        path = path_of(mutant.file)
        name = f"{path} {bodies(mutant.file).get(mutant.line)}"
        if name not in self.callers or name not in self.functions:  # It acts on import.
            return passes_when_imported(mutant)
        codes = codes_in(compile(mutant.source, path, "exec"))
        broken, function = next(c for c in codes if name_of(c) == name), self.functions[name]
        if broken.co_freevars != function.__code__.co_freevars:
            return passes_when_imported(mutant)
        function.__code__ = broken
        items, catchers = [self.session.items[at] for at in self.callers[name]], Catchers(mutant)
        catchers.pytest_collection_modifyitems(items)
        self.session.config.pluginmanager.register(catchers)
        return all(map(self.passes, items))

    def survivors(self) -> Iterator[Mutant]:
        waiting = self.every[::-1]
        running: dict[int, Mutant] = {}
        while waiting or running:
            while waiting and len(running) < self.workers:
                mutant = waiting.pop()
                running[start(partial(self.survives, mutant))] = mutant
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
    importlib.import_module("shaftmate.catalog.loading.tables").hub_sets()
    importlib.import_module("shaftmate.rules.drive.axis").Axis(power="1 hp", speed=1)  # and pint


def main(names: list[str], workers: int) -> int:
    if unknown := set(names) - set(TARGETS):
        sys.exit(f"{', '.join(sorted(unknown))}: not one of {', '.join(TARGETS)}")
    began = time.monotonic()
    sources = {n: (ROOT / "rules" / f"{n}.py").read_text("utf-8") for n in names or TARGETS}
    every = [mutant for name, source in sources.items() for mutant in mutants(name, source)]
    with tempfile.TemporaryDirectory() as folder:
        load_copy(Path(folder))
        run = Run(every, workers)
        pytest.main([*PYTEST, "-qq", *dict.fromkeys(FAST_TESTS)], [run])
        os.chdir(ROOT)
    if (alive := run.alive) is None:
        sys.exit("The rule tests fail with nothing broken; run pytest tests/rules")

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
