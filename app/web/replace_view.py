"""The replace view: one coupling from a form whose values are the URL, or a plant from a file."""

from collections.abc import Mapping
from typing import Annotated, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Request, Response

from ...catalog.naming.names import full_name
from ...catalog.naming.patterns import trade_names
from ...quantities.errors import InputError
from ...rules.drive.axis import Axis
from ...solver.replace.results import AxisReplacement, Replacements
from .. import replacing
from ..reports import replace_words
from ..reports.files import MEDIA_TYPES
from ..reports.plant_sheets import plant_file
from ..reports.wording import in_units
from . import examples
from .forms import (
    UNITS,
    Control,
    all_as_typed,
    controls,
    folded_groups,
    suggestions,
    with_page_cures,
)
from .options import ReplaceOptions, Units
from .pages import page, query_of
from .service import Body, Served

INSTALLED = Control("installed", "The coupling's name, as it is marked")
MEASURED = (
    Control("kinds", "Its kind, such as jaw"),
    Control("diameter", "Its outside diameter", "mm", is_quantity=True),
    Control("length", "Its overall length", "mm", is_quantity=True),
)
DUTY = ("power", "speed", "application", "driver_shaft", "frame", "driven_shaft", "shaft_gap")

router = APIRouter(prefix="/replace")


@router.get("")
def replace_page(served: Served, request: Request) -> Response:
    fields, values = controls(Axis), query_of(request)
    first = [UNITS.name, INSTALLED.name, *(one.name for one in MEASURED), *DUTY]
    foreign = (name for its in trade_names().values() for name in its if not name.series)
    names = sorted({*map(full_name, served.catalog), *map(str, foreign)})
    return page(
        "replace_page.html",
        named=[UNITS, INSTALLED],
        measured={"No name? Measure it": list(MEASURED)},
        duty=[fields[name] for name in DUTY],
        groups=folded_groups([*first, "part"]),
        values=values,
        ignored=[name for name in values if name not in (*fields, *first) or name == "part"],
        suggestions=suggestions(served) | {"installed": names},
        examples=examples.INSTALLED,
        catalog=served.catalog,
    )


@router.get("/result")
def replace_result(served: Served, request: Request, units: Units = "metric") -> Response:
    query = query_of(request)
    result = _replaced(served, query)
    return page(
        "replace_result.html",
        units,
        result=result,
        say=replace_words,
        yours=served.yours,
        units=units,
        checking=lambda code: urlencode(_drive(query) | {"part": code}),
        query=request.url.query,
    )


@router.get("/report.{suffix}")
def replace_report(
    served: Served, request: Request, suffix: Literal["xlsx", "csv"], units: Units = "metric"
) -> Response:
    return _file(_replaced(served, query_of(request)), suffix, units)


class PlantOptions(ReplaceOptions):
    units: Units = "metric"

    def asked(self) -> dict[str, object]:
        return {"top": self.top}


@router.post("/plant")
def plant(served: Served, body: Body, options: Annotated[PlantOptions, Query()]) -> Response:
    def address(axis: AxisReplacement) -> str:
        return urlencode(all_as_typed(axis.inputs) | {"units": options.units})

    result = served.replace(body, options)
    return page(
        "plant_result.html",
        options.units,
        result=result,
        say=replace_words,
        address=address,
        yours=served.yours,
    )


@router.post("/plant.xlsx")
def plant_report(served: Served, body: Body, options: Annotated[PlantOptions, Query()]) -> Response:
    return _file(served.replace(body, options), "xlsx", options.units)


def _drive(query: Mapping[str, str]) -> dict[str, str]:
    """The values that describe the drive, and not the old coupling."""
    about_it = (INSTALLED, *MEASURED)
    return {k: v for k, v in query.items() if all(k != one.name for one in about_it)}


def _replaced(served: Served, query: Mapping[str, str]) -> Replacements:
    fields = {name: value for name, value in query.items() if name != UNITS.name}
    diameter, length = fields.pop("diameter", None), fields.pop("length", None)
    try:
        with replacing.duty_optional():
            axis = Axis.read(fields)
    except InputError as error:
        raise with_page_cures(error) from None
    # Always as an axis: a name that looks like a file must never be opened.
    return replacing.replace(
        axis, served.catalog, diameter=diameter, length=length, rules=served.rules
    )


def _file(result: Replacements, suffix: str, units: str) -> Response:
    return Response(
        plant_file(in_units(result, units), f".{suffix}", units),
        headers={"Content-Disposition": f'inline; filename="replacements.{suffix}"'},
        media_type=MEDIA_TYPES[f".{suffix}"],
    )
