"""Eight clients select on loopback while the server runs a long optimization.

    python benchmarks/web_load.py [SELECTIONS]

The server is a process of its own. Every answer is compared with the library's, and the exit
code is 1 if one differs, a request fails, or the optimization ends before the last answer.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx
from instances import synthetic_axes, synthetic_rows, write_catalog

from shaftmate import Axis, load_catalog, select

CLIENTS = 8
LONG_SEARCH = {"time_limit": 300, "pareto": True}


class Tally(NamedTuple):
    errors: int
    wrong: int
    seconds: list[float]  # that each answer took
    overlapped: bool  # the optimization was still running after the last answer
    build: dict  # what it gave when it was then cancelled


def run_load(url, catalog, selections, machine):
    """`catalog` is the one that the server at `url` chooses from."""
    axes = list(synthetic_axes(selections, seed=3))

    def client(share):
        with httpx.Client(base_url=url, timeout=120, trust_env=False) as http:
            return [ask(http, axis) for axis in share]

    with httpx.Client(base_url=url, timeout=120, trust_env=False) as http:
        started = http.post("/api/jobs", params=LONG_SEARCH, json=machine)
        job = f"/api/jobs/{started.raise_for_status().json()['id']}"
        try:
            with ThreadPoolExecutor(CLIENTS) as threads:
                shares = threads.map(client, (axes[n::CLIENTS] for n in range(CLIENTS)))
                answers = [answer for share in shares for answer in share]
            overlapped = http.get(job).json()["state"] == "running"
        finally:
            http.post(f"{job}/cancel")
        while (state := http.get(job).json())["state"] == "running":
            time.sleep(0.1)

    good = [(axis, body) for axis, body, _ in answers if body is not None]
    wrong = sum(json.loads(body) != select(Axis(**a), catalog).to_dict() for a, body in good)
    seconds = [taken for *_, taken in answers]
    return Tally(len(answers) - len(good), wrong, seconds, overlapped, state["result"])


def ask(http, axis):
    started = time.perf_counter()
    try:
        body = http.post("/api/select", json=axis).raise_for_status().content
    except httpx.HTTPError:
        body = None
    return axis, body, time.perf_counter() - started


@contextmanager
def server(catalog_file):
    command = [sys.executable, "-m", "shaftmate", "serve", "--port", "0"]
    command += ["--catalog", catalog_file]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield next(
                found[0] for line in process.stderr if (found := re.search(r"http\S+", line))
            )
        finally:
            process.terminate()


def main(selections=2000):
    # The best build of so many axes, for every number of models, outlasts the clients.
    machine = {"name": "synthetic", "axis": list(synthetic_axes(1000))}
    with tempfile.TemporaryDirectory() as folder:
        catalog_file = Path(folder) / "synthetic.csv"
        write_catalog(catalog_file, list(synthetic_rows(500)))
        catalog = load_catalog(catalog_file)
        with server(catalog_file) as url:
            tally = run_load(url, catalog, selections, machine)
    cuts = statistics.quantiles(tally.seconds, n=100)
    print(f"{selections:,} selections by {CLIENTS} clients, from {len(catalog):,} rows")
    print(f"errors: {tally.errors}, wrong answers: {tally.wrong}")
    print(f"median {cuts[49]:.2f} s, 99th percentile {cuts[98]:.2f} s")
    print(f"optimization running throughout: {tally.overlapped}, then {tally.build['status']}")
    return int(bool(tally.errors or tally.wrong or not tally.overlapped))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:2])))
