"""The machine view: a table of axes, the limits, and the builds that a job found."""

from dataclasses import replace
from typing import Annotated, Any, get_args

from fastapi import APIRouter, Query, Response

from ...quantities.errors import InputError, Problem
from ...rules.drive.axis import Axis
from ...rules.limits import Limits
from ...rules.machine import Objective, Search
from . import examples
from .drafts import Draft
from .forms import UNITS, Control, controls, edits, suggestions
from .options import FileOptions, Units
from .pages import page
from .picks import picked, picks
from .service import LARGEST_REQUEST, Body, Served
from .uploads import Upload, read_upload

FIRST_COLUMNS = (
    *("name", "motor", "power", "peak_torque", "speed"),
    *("driver_shaft", "driven_shaft", "parallel", "angular", "axial"),
)

router = APIRouter(prefix="/machine")


@router.get("")
def machine_page(served: Served) -> Response:
    return page(
        "machine_page.html",
        fields=controls(Axis).values(),
        first_columns=FIRST_COLUMNS,
        limits=controls(Limits).values(),
        name=Control("name", "Name of the machine"),
        objectives=get_args(Objective),
        search=controls(Search),
        units=UNITS,
        suggestions=suggestions(served),
        largest=LARGEST_REQUEST,
        example=examples.MACHINE,
        catalog=served.catalog,
    )


@router.post("/read")
def upload(body: Body, options: Annotated[FileOptions, Query()]) -> Upload:
    return read_upload(body, options)


@router.post("/problems")
def problems(body: Body) -> list[Problem]:
    return Draft.read(body).checked().problems


@router.post("/file")
def machine_file(body: Body) -> Response:
    return Response(Draft.read(body).toml(), media_type="application/toml")


@router.post("/jobs")
def start_job(served: Served, body: Body, owner: str | None = None) -> dict[str, Any]:
    """Optimize the good rows. The others are on the bill, as ones not to order for."""
    machine, found = Draft.read(body).checked()
    if not machine:
        raise InputError(*found or [Problem("The table is empty. Type an axis, or upload a file.")])
    return {"id": served.optimize(machine, {}, owner).id}


@router.get("/result/{id}")
def machine_result(
    served: Served, id: str, units: Units = "metric", build: str | None = None
) -> Response:
    job = served.jobs[id]
    best, result = job.build(), picked(job, build, served.rules)
    others = picks(best)
    return page(
        "machine_result.html",
        units,
        best=best,
        # The page lists the other builds itself, each with a button.
        result=replace(best, pareto=[], alternatives=[]) if result is best else result,
        others=list(others.values()),
        pick=None if result is best else others[build or ""],
        reports=f"/api/jobs/{id}/report",
        query=f"units={units}" + ("" if result is best else f"&build={build}"),
        edits=edits,
        yours=served.yours,
    )
