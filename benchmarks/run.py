"""Speed and memory beside peers and baselines, on seeded instances.

    python benchmarks/run.py [start] [mixes] [real] [large] [crowded] [select] [lists]

The name of a mix in mixes.py runs that mix alone.
Every figure is of a whole process, from its start to its last line of output.
"""

import compileall
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from instances import synthetic_axes, write_catalog, write_machine
from mixes import MIXES, cases

SHAFTMATE = [sys.executable, "-m", "shaftmate"]
PEERS = [sys.executable, str(Path(__file__).with_name("peers.py"))]

ROOT = Path(__file__).parents[1]
RELEASED = "2d720a1970f24c43652c5d2d76f28d9cc1eec011"  # the commit that `lists` compares with
SECONDS = 30  # for each solver on each mix
SEEDS = ((1, False), (3, False), (5, True))  # and whether some axes have a quantity above 1


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: Path

    @property
    def answer(self):
        return json.loads(self.output.read_bytes())


def run(folder, *command):
    output = folder / f"output-{time.monotonic_ns()}"
    with output.open("wb") as stdout:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=stdout, stderr=subprocess.DEVNULL, cwd=folder)
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3) or ("-c" not in command and not output.stat().st_size):
        sys.exit(f"{' '.join(command)} failed with exit code {process.returncode}")
    return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output)


def show(name, result, remark=""):
    print(f"  {name:<34}{result.seconds:8.2f} s{result.megabytes:7.0f} MB  {remark}", flush=True)


def written(folder, case):
    """The arguments that name the files of a case."""
    write_machine(folder / "machine.json", case.axes, **case.fields)
    if not case.rows:
        return ["machine.json"]
    write_catalog(folder / "rows.csv", case.rows)
    return ["machine.json", "--no-builtin", "--catalog", "rows.csv"]


def ending(answer):
    if "value" not in answer or answer["value"] is None:
        return "no build"
    gap = f", gap {answer['gap']:.2%}" if answer["status"] == "feasible" else ""
    return f"{answer['status']} {answer['value']:.7g}{gap}"


def compare(folder, machine, names, seconds=SECONDS):
    """Each mix beside HiGHS, and beside our own time with no limits."""
    with ProcessPoolExecutor(1) as apart:  # A child's peak memory starts from its parent's.
        made = apart.submit(cases, ("no_limits", *names), *machine).result()
    free = None
    for name, case in made.items():
        files = written(folder, case)
        optimize = [*SHAFTMATE, "optimize", *files, "--json", "--time-limit"]
        ours = run(folder, *optimize, str(seconds))
        free = free or ours
        remark = f"{ending(ours.answer)}; {ours.seconds / free.seconds:.1f} × no limits"
        if ours.seconds > 3 * free.seconds:
            # The limit counts from the end of reading, which is most of the time with no limits.
            early = run(folder, *optimize, f"{1.5 * free.seconds:.2f}")
            remark += f"; at {early.seconds / free.seconds:.1f} ×: {ending(early.answer)}"
        show(name, ours, remark)
        theirs = run(folder, *PEERS, "highs", *files, "--time-limit", str(seconds))
        ratio = theirs.seconds / ours.seconds
        show("  HiGHS", theirs, f"{ending(theirs.answer)}; {ratio:.1f} × ours")
        both = theirs.answer["status"] == ours.answer["status"] == "optimal"
        if both and not math.isclose(theirs.answer["value"], ours.answer["value"], rel_tol=1e-6):
            sys.exit("The two optima differ.")


def mixes(folder, names=MIXES):
    for seed, quantities in SEEDS:
        print(f"100 axes × 5,000 synthetic rows, seed {seed}" + ", with quantities" * quantities)
        compare(folder, (100, 5000, seed, quantities), names)


def real(folder):
    print("100 synthetic axes with quantities, on the built-in catalog")
    compare(folder, (100, None, 1, True), ("models", "models_and_mass"))


def large(folder):
    print("1,000 axes × 1,000 synthetic rows, seed 1")
    compare(folder, (1000, 1000, 1), ("models_and_budget",), seconds=60)


def crowded(folder, seconds=5):
    """How far a search overruns its limit, and its memory, as a separation leaves less room."""
    print(f"900 axes × 4,000 synthetic rows, seed 1, with a time limit of {seconds} s")
    with ProcessPoolExecutor(1) as apart:
        case = apart.submit(cases, ("no_limits",), 900, 4000, 1).result()["no_limits"]
    files = written(folder, case)
    optimize = [*SHAFTMATE, "optimize", *files, "--json", "--time-limit", str(seconds)]
    free = run(folder, *optimize)
    show("no limits", free, ending(free.answer))
    for hertz in (0.3, 1, 1.5, 2, 3):
        ours = run(folder, *optimize, "--min-frequency-separation", str(hertz))
        answer = ending(ours.answer) if ours.answer["bill"] else ours.answer["status"]
        ratio = ours.seconds / (free.seconds + seconds)
        show(f"separation {hertz} Hz", ours, f"{answer}; {ratio:.2f} × (no limits + the limit)")


def select(folder):
    print("1,000 synthetic axes against the built-in catalog, with every check")
    write_machine(folder / "1000.json", list(synthetic_axes(1000)))
    ours = run(folder, *PEERS, "select", "1000.json")
    show("select from Python", ours)
    plain = run(folder, *PEERS, "row-by-row", "1000.json")
    show("the same, row by row", plain, f"{plain.seconds / ours.seconds:.1f} × ours")
    if plain.answer != ours.answer:
        sys.exit("The two count different passes.")


def lists(folder):
    print("Long lists of synthetic axes to the terminal, median of 3 runs in turn")
    for count in (10_000, 100_000):
        write_machine(folder / f"{count}.json", list(synthetic_axes(count)))
    released = folder / "released" / "shaftmate"
    released.mkdir(parents=True)
    archive = subprocess.run(
        ["git", "archive", RELEASED], cwd=ROOT, capture_output=True, check=True
    )
    subprocess.run(["tar", "-x"], cwd=released, input=archive.stdout, check=True)
    compileall.compile_dir(released, quiet=1)
    commands = {
        "10,000 axes": [*SHAFTMATE, "select", "10000.json"],
        "the same by the released commit": [
            *("env", f"PYTHONPATH={released.parent}"),
            *(*SHAFTMATE, "select", "10000.json"),
        ],
        "bare verdicts of every part": [*PEERS, "verdicts", "10000.json"],
        "--brief --json": [*SHAFTMATE, "select", "10000.json", "--brief", "--json"],
        "100,000 axes": [*SHAFTMATE, "select", "100000.json"],
    }
    runs = [[run(folder, *command) for command in commands.values()] for _ in range(3)]
    medians = [statistics.median_low(column) for column in zip(*runs, strict=True)]
    for name, result in zip(commands, medians, strict=True):
        show(name, result, f"{result.seconds / medians[0].seconds:.1f} × the first")


def start(folder):
    print("Cold start, median of 45 runs in turn")
    flags = "--motor servo --peak-torque 4.46 --driver-shaft 14 --driven-shaft 12 --parallel 0.03"
    commands = (
        [*SHAFTMATE, "select", *flags.split()],
        [*SHAFTMATE, "select", "--power", "10hp", "--speed", "1750"],
        [sys.executable, "-c", "from ortools.sat.python import cp_model"],
    )
    runs = [[run(folder, *command) for command in commands] for _ in range(45)]
    ours, in_hp, theirs = (statistics.median_low(column) for column in zip(*runs, strict=True))
    show("one select", ours)
    show("one with a unit, 10hp", in_hp, f"{in_hp.seconds / ours.seconds:.2f} × the first")
    show("importing CP-SAT", theirs, f"{theirs.seconds / ours.seconds:.2f} × ours")


CASES = {case.__name__: case for case in (start, mixes, real, large, crowded, select, lists)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - {*CASES, *MIXES}:
        sys.exit(f"No case {', '.join(unknown)}; the cases are {', '.join([*CASES, *MIXES])}.")
    # pip compiles what it installs, the peers included, but not an editable checkout.
    for package in ("app", "catalog", "quantities", "rules", "solver"):
        compileall.compile_dir(ROOT / package, quiet=1)
    for name in sys.argv[1:] or CASES:
        with tempfile.TemporaryDirectory() as folder:
            CASES[name](Path(folder)) if name in CASES else mixes(Path(folder), [name])
