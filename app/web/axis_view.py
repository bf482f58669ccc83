"""The axis view: a form whose values are the URL, and the result for them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from fastapi import APIRouter, Request, Response

from ...quantities.errors import InputError
from ...rules.drive.axis import Axis
from ...rules.machine import Objective
from ...solver.machine.build import Review
from ...solver.results import Selection
from .. import api
from ..reports.drawings.plots import parts_plot
from . import examples
from .forms import UNITS, Control, controls, edits, folded_groups, suggestions, with_page_cures
from .options import Units
from .own_catalogs import Own
from .pages import Suffix, page, query_of, report
from .service import Served, Service

# Listing every row takes about 0.2 ms each, and the result must keep up with typing.
MOST_PLOTTED = 500

SHORT_FORM = (
    *("motor_model", "motor", "speed", "power", "torque", "peak_torque", "application"),
    *("driver_shaft", "frame", "driven_shaft", "screw", "screw_support"),
    *("parallel", "angular", "axial", "shaft_gap"),
)
RANK_BY = Control(
    "objective",
    "Rank by",
    default="inertia",
    choices=tuple(name for name in get_args(Objective) if name != "models"),
)
IMPORTED = Control("imported", "Choose from", default="all rows")
VIEW_NAMES = (UNITS.name, RANK_BY.name, IMPORTED.name)

router = APIRouter()


@router.get("/")
def axis_page(served: Served, own: Own, request: Request) -> Response:
    fields, values = controls(Axis), query_of(request)
    choices = own.choices() or ((values[IMPORTED.name],) if values.get(IMPORTED.name) else ())
    imported = [replace(IMPORTED, choices=choices)] if choices else []
    return page(
        "axis_page.html",
        short=[UNITS, *imported, *(fields[name] for name in SHORT_FORM), RANK_BY],
        groups=folded_groups(SHORT_FORM),
        values=values,
        ignored=[name for name in values if name not in (*fields, *VIEW_NAMES)],
        suggestions=suggestions(served),
        examples=examples.AXES,
        catalog=served.catalog,
    )


@router.get("/axis/result")
def axis_result(served: Served, own: Own, request: Request, units: Units = "metric") -> Response:
    yours, served = served.yours, _limited(served, own, request)
    axis, objective = _read(query_of(request))
    selection = api.select(
        axis,
        served.catalog,
        objective=objective,
        rules=served.rules,
        top=MOST_PLOTTED,
    )
    ranked = selection.axes[0]
    chosen: Selection | Review = _review(served, axis, objective) if axis.part else selection
    lead = chosen.axes[0]
    parts = ranked.candidates or [*ranked.rejected, *ranked.unverified]
    return page(
        "axis_result.html",
        units,
        result=selection,
        chosen=chosen,
        ranked=ranked,
        lead=lead,
        plot=parts_plot(parts, lead.candidate, units),
        query=request.url.query,
        edits=edits,
        yours=yours,
    )


@router.get("/axis/report.{suffix}")
def axis_report(
    served: Served, own: Own, request: Request, suffix: Suffix, units: Units = "metric"
) -> Response:
    served = _limited(served, own, request)
    axis, objective = _read(query_of(request))
    result: Selection | Review
    if axis.part:
        result = _review(served, axis, objective)
    else:
        result = api.select(axis, served.catalog, objective=objective, rules=served.rules)
    return report(result, suffix, units)


def _limited(served: Service, own: Own, request: Request) -> Service:
    choice = request.query_params.get(IMPORTED.name)
    return replace(served, catalog=own.only(choice)) if choice else served


def _read(query: Mapping[str, str]) -> tuple[Axis, str | None]:
    fields = {name: value for name, value in query.items() if name not in VIEW_NAMES}
    try:
        return Axis.read(fields), query.get("objective")
    except InputError as error:
        raise with_page_cures(error) from None


def _review(served: Served, axis: Axis, objective: str | None) -> Review:
    return api.check(axis, served.catalog, objective=objective, rules=served.rules)
