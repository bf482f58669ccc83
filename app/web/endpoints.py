"""The JSON API. A body is a machine file, and an answer is what `--json` prints."""

import asyncio
import json
from dataclasses import dataclass
from threading import Event
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic_core import to_json

from ...quantities.errors import refuse
from ...rules.machine import FORMAT
from ...solver.machine.build import Build, Review
from ...solver.replace.results import Replacements
from ...solver.results import Selection
from .. import api
from ..collector import collector_paused
from ..readers.inspection import inspect_file
from ..readers.reading import Reading
from ..templates import machine_toml
from .jobs import Job
from .options import (
    CheckOptions,
    FileOptions,
    OptimizeOptions,
    ReplaceOptions,
    SelectOptions,
    Units,
)
from .pages import Suffix, report
from .picks import picked
from .refusals import Refusal, first_problems
from .service import UNNAMED, Body, Served, machine_from

MOST_LISTED = 10_000  # axes times the rows asked for on each
LOOK_EVERY = 0.05  # seconds, at whether a client still waits

router = APIRouter(prefix="/api", responses={"4XX": {"model": Refusal, "description": "Refused"}})

_MACHINE = "#/components/schemas/MachineFile"
_TAKES_MACHINE = {
    "requestBody": {
        "required": True,
        "description": "A machine file, as JSON or in any other format that the commands read.",
        "content": {
            "application/json": {"schema": {"$ref": _MACHINE}},
            "application/octet-stream": {},
        },
    }
}


@dataclass
class JobState:
    id: str
    state: Literal["running", "done"]
    progress: str
    result: Build | None


def describe_machines(description: dict[str, Any], schema: dict[str, Any]) -> None:
    """Add the schema of the bodies, which FastAPI cannot see because the readers parse them."""
    moved = json.dumps(schema).replace('"#/$defs/', f'"{_MACHINE}/$defs/')
    description["components"]["schemas"]["MachineFile"] = json.loads(moved)


def _json(value: object, status: int = 200) -> Response:
    return Response(to_json(value, inf_nan_mode="null"), status, media_type="application/json")


def _state(job: Job, status: int = 200) -> Response:
    build = job.build() if job.outcome.done() else None
    return _json(JobState(job.id, "done" if build else "running", job.progress, build), status)


@router.post("/select", response_model=Selection, openapi_extra=_TAKES_MACHINE)
async def select(
    served: Served, body: Body, options: Annotated[SelectOptions, Query()], request: Request
) -> Response:
    """Rank couplings for each axis on its own. Hanging up ends the work."""
    cancel = Event()
    work = asyncio.ensure_future(run_in_threadpool(_select, served, body, options, cancel))
    try:
        while not (work.done() or served.jobs.stopping or await request.is_disconnected()):
            await asyncio.wait([work], timeout=LOOK_EVERY)
    finally:
        cancel.set()
    return await work


def _select(served: Served, body: bytes, options: SelectOptions, cancel: Event) -> Response:
    machine, rows = machine_from(body, options), len(served.catalog)
    if len(machine.axes) * (rows if options.all else min(options.top, rows)) > MOST_LISTED:
        cure = f"would list more than {MOST_LISTED:,} parts; ask for fewer, or send fewer axes"
        raise refuse("all" if options.all else "top", None, cure)
    asked = options.asked()
    result, axes = api.stream_selection(machine, served.catalog, rules=served.rules, **asked)
    with collector_paused():
        for axis in axes:
            if cancel.is_set():
                raise HTTPException(503, "the server is stopping; ask again when it is back")
            result.axes.append(axis)
    return _json(result)


@router.post("/check", response_model=Review, openapi_extra=_TAKES_MACHINE)
def check(served: Served, body: Body, options: Annotated[CheckOptions, Query()]) -> Response:
    """Every rule for the part of each axis."""
    machine, asked = machine_from(body, options), options.asked()
    return _json(api.check(machine, served.catalog, rules=served.rules, **asked))


@router.post("/replace", response_model=Replacements, openapi_extra=_TAKES_MACHINE)
def replace(served: Served, body: Body, options: Annotated[ReplaceOptions, Query()]) -> Response:
    """What each axis's `installed` coupling is, how it stands, and what can take its place."""
    return _json(served.replace(body, options))


@router.post("/optimize", response_model=Build, openapi_extra=_TAKES_MACHINE)
async def optimize(
    served: Served, body: Body, options: Annotated[OptimizeOptions, Query()], request: Request
) -> Response:
    """The best build of the whole machine. Hanging up cancels the search."""
    job = await run_in_threadpool(_start, served, body, options)
    try:
        while not job.outcome.done() and not await request.is_disconnected():
            await asyncio.sleep(LOOK_EVERY)
    finally:
        job.cancel.set()
    return await run_in_threadpool(lambda: _json(job.build()))


@router.post("/jobs", status_code=202, response_model=JobState, openapi_extra=_TAKES_MACHINE)
def start_job(served: Served, body: Body, options: Annotated[OptimizeOptions, Query()]) -> Response:
    """Optimize in the background."""
    return _state(_start(served, body, options), 202)


def _start(served: Served, body: bytes, options: OptimizeOptions) -> Job:
    return served.optimize(machine_from(body, options), options.asked())


@router.get("/jobs/{id}", response_model=JobState)
def read_job(served: Served, id: str) -> Response:
    """A line of progress, and the build once there is one."""
    return _state(served.jobs[id])


@router.post("/jobs/{id}/cancel", response_model=JobState)
def cancel_job(served: Served, id: str) -> Response:
    """End the search soon, with the best build so far."""
    job = served.jobs[id]
    job.cancel.set()
    return _state(job)


@router.get("/jobs/{id}/report.{suffix}", response_class=Response)
def job_report(
    served: Served, id: str, suffix: Suffix, units: Units = "metric", build: str | None = None
) -> Response:
    """The sheet or the bill of a finished job. `build` picks another, like pareto-1 or next-2."""
    return report(picked(served.jobs[id], build, served.rules), suffix, units)


@router.get("/catalog")
def catalog(served: Served) -> Response:
    """Every row that the server chooses from."""
    rows, version = served.catalog.rows, served.catalog.version
    return _json({"format": FORMAT, "catalog_version": version, "rows": rows})


@router.post("/inspect", response_model=Reading, openapi_extra=_TAKES_MACHINE)
def inspect(body: Body, options: Annotated[FileOptions, Query()]) -> Response:
    """How each sheet and column of a list of axes is read. `problems` says why it is refused."""
    reading, _ = inspect_file(body, options.filename or UNNAMED, options.choices(), "axes")
    reading.problems = first_problems(reading.problems)
    return _json(reading)


@router.post("/machine.toml", response_class=Response, openapi_extra=_TAKES_MACHINE)
def machine_file(body: Body, options: Annotated[FileOptions, Query()]) -> Response:
    """The machine as TOML."""
    text = machine_toml(machine_from(body, options))
    return Response(text, media_type="application/toml")
