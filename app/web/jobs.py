"""Optimizations that run in the background, a few at a time."""

import secrets
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from threading import Event, Lock

from fastapi import HTTPException

from ...catalog.catalog import Catalog
from ...rules.machine import Machine
from ...solver.machine.build import Build

MOST_SOLVES = 2
MOST_KEPT = 16

Solve = Callable[[Callable[[str], None], Event], Build]  # given progress and cancel


@dataclass(eq=False)
class Job:
    machine: Machine
    catalog: Catalog
    owner: str | None = None  # the open page that started it
    id: str = field(default_factory=lambda: secrets.token_hex(12))
    cancel: Event = field(default_factory=Event)
    progress: str = ""
    outcome: Future[Build] = field(init=False)

    def report(self, text: str) -> None:
        self.progress = text

    def build(self) -> Build:
        """Raises the InputError of a machine that optimize refused."""
        if not self.outcome.done():
            raise HTTPException(409, "the optimization is still running; ask again when it is done")
        return self.outcome.result()


class Jobs:
    """Solves have threads of their own, so they never hold those that answer requests."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(MOST_SOLVES, "solve")
        self._jobs: dict[str, Job] = {}
        self._lock = Lock()
        self.stopping = False

    def start(self, job: Job, solve: Solve) -> Job:
        """A page that has lost sight of its last job has no use for it, so that one ends."""
        with self._lock:
            finished = [other for other in self._jobs.values() if other.outcome.done()]
            running = [other for other in self._jobs.values() if other not in finished]
            for other in running:
                if job.owner and other.owner == job.owner:
                    other.cancel.set()
            # A cancelled job ends soon, so a new one may wait for its thread.
            wanted = [other for other in running if not other.cancel.is_set()]
            if len(wanted) >= MOST_SOLVES or len(running) >= 2 * MOST_SOLVES:
                message = f"{MOST_SOLVES} optimizations are running; try again when one ends"
                raise HTTPException(429, message, {"Retry-After": "5"})
            if len(self._jobs) >= MOST_KEPT:
                del self._jobs[finished[0].id]
            job.outcome = self._threads.submit(solve, job.report, job.cancel)
            self._jobs[job.id] = job
        return job

    def __getitem__(self, id: str) -> Job:
        if job := self._jobs.get(id):
            return job
        gone = f"the server keeps only its last {MOST_KEPT} results, and none over a restart"
        raise HTTPException(404, f"This result has expired: {gone}. Optimize again.")

    def stop(self) -> None:
        """End every search, so that whoever waits for one gets the best build so far."""
        with self._lock:
            self.stopping = True
            for job in self._jobs.values():
                job.cancel.set()

    def close(self) -> None:
        self.stop()
        self._threads.shutdown()
