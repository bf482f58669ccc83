"""The catalog view: rows filtered and sorted, and one row with its source and errata."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from pydantic import BeforeValidator, Field

from ...catalog.catalog import Catalog, name_key
from ...catalog.configuration import Order, configurations
from ...catalog.coupling import USER_COLUMNS, Coupling, Hub
from ...catalog.loading.tables import errata_of, hubs_of
from ...catalog.naming.codes import parse_code, write_code
from ...quantities import measures as q
from ...quantities.errors import InputError
from ...quantities.fields import Flag, InputModel, Reads, Text, keyword, measure_of
from ...quantities.notation import figure
from ..reports.figures import STEP_UNITS, show
from ..reports.inputs import label, shown
from .forms import Control, controls, suggestions
from .pages import page, query_of
from .service import Served

PAGE = 100
COLUMNS = (
    *("model", "maker", "kind", "rated_torque", "max_speed"),
    *("inertia", "stiffness", "diameter", "length", "mass", "price"),
)
WHOSE = ("yours", "built_in")
_SHOWN_APART = ("model", "source", "note", "order_code")

router = APIRouter()


def _read_column(raw: object) -> str:
    if keyword(raw) not in COLUMNS:
        raise ValueError(f"must be one of {', '.join(COLUMNS)}")
    return keyword(raw)


class Listing(InputModel):
    """Which rows to show, and in what order."""

    model: Text = Field(default="", description="Model or order code")
    maker: Text = Field(default="", description="Maker")
    kind: Text = Field(default="", description="Kind")
    series: Text = Field(default="", description="Series")
    torque: Annotated[float | None, Reads(q.TORQUE)] = Field(
        default=None, description="Rated for at least"
    )
    whose: Text = Field(default="", description="Whose")
    sort: Annotated[str, BeforeValidator(_read_column)] = "model"
    descending: Flag = False
    page: Annotated[int, Reads(q.COUNT)] = 1

    def rows(self, catalog: Catalog) -> list[Coupling]:
        """Rows that lack the figure to sort by come last, either way."""
        rows = [
            row
            for row in _named(self.model, catalog)
            if all(getattr(self, c) in ("", getattr(row, c)) for c in ("maker", "kind", "series"))
            and row.rated_torque >= (self.torque or 0)
            and self.whose in ("", WHOSE[bool(row.folder)])
        ]
        rows.sort(key=lambda row: _in_natural_order(row.model))
        known = [row for row in rows if getattr(row, self.sort) is not None]
        known.sort(key=lambda r: _in_natural_order(getattr(r, self.sort)), reverse=self.descending)
        return known + [row for row in rows if getattr(row, self.sort) is None]


def _named(text: str, catalog: Catalog) -> list[Coupling]:
    """The rows whose model contains the text, or else the one that it is an order code of."""
    key = name_key(text)
    if rows := [row for row in catalog if key in name_key(row.model)]:
        return rows
    try:
        return [parse_code(text, catalog)[0].row]
    except InputError:  # A code may be cut short, or have more after it.
        return [row for row in catalog if key.startswith(name_key(row.model))]


def _in_natural_order(value: str | float) -> list[str | float]:
    """
    >>> sorted(["ROTEX 100", "Rotex 48"], key=_in_natural_order)
    ['Rotex 48', 'ROTEX 100']
    """
    if not isinstance(value, str):
        return [value]
    pieces = re.split(r"([0-9]+(?:\.[0-9]+)?)", value.casefold())
    return [float(piece) if at % 2 else piece for at, piece in enumerate(pieces)]


@router.get("/catalog")
def catalog_page(served: Served, request: Request) -> Response:
    values = query_of(request)
    try:
        listing, problems = Listing.read(values), []
    except InputError as error:
        listing, problems = Listing(), error.problems
    rows = [] if problems else listing.rows(served.catalog)
    pages = max(1, math.ceil(len(rows) / PAGE))
    number = min(listing.page, pages)
    names, fields = suggestions(served), dict(controls(Listing))
    for name, key in (("maker", "makers"), ("kind", "kinds"), ("series", "series")):
        fields[name] = Control(name, fields[name].label, default="all", choices=tuple(names[key]))
    fields["whose"] = replace(fields["whose"], default="all", choices=WHOSE)
    filters = ["model", "maker", "kind", "series", "torque"]
    filters += ["whose"] if served.yours or listing.whose else []
    priced = any(row.price is not None for row in served.catalog)
    response = page(
        "catalog_page.html",
        filters=[fields[name] for name in filters],
        values=values,
        problems=[
            replace(p, field=fields[p.field].label) if p.field in fields else p for p in problems
        ],
        listing=listing,
        columns={name: _unit(name) for name in COLUMNS if priced or name != "price"},
        rows=rows[(number - 1) * PAGE : number * PAGE],
        errata_of=errata_of,
        yours=served.yours,
        count=len(rows),
        number=number,
        pages=pages,
        link=lambda **changes: "/catalog?" + urlencode(values | {"page": 1} | changes),
        catalog=served.catalog,
    )
    response.status_code = 422 if problems else 200
    return response


@router.get("/catalog/row")
def row_page(served: Served, model: str) -> Response:
    row = served.catalog[model]
    findings = served.catalog.suspects.get(row.model, ())
    return page(
        "row_page.html",
        yours=served.yours,
        row=row,
        figures=list(_figures(row)),
        hubs=[(hub, _largest_bore(hub)) for hub in hubs_of(row)],
        errata=errata_of(row),
        warnings=[f"Warning: {finding.field} {finding.message}." for finding in findings],
        catalog=served.catalog,
    )


def _unit(name: str) -> str | None:
    """None for a column of text."""
    measure = measure_of(Coupling.model_fields[name])
    return measure.unit if measure else None


def _largest_bore(hub: Hub | Coupling) -> float | None:
    return hub.bore_max or max(hub.bores, default=None)


def _example_code(row: Coupling) -> str:
    standard = next(configurations(row))
    bores = _largest_bore(standard.driver), _largest_bore(standard.driven)
    return write_code(standard._replace(order=Order(bores, gap=row.gap)))


def _figures(row: Coupling) -> Iterator[tuple[str, str]]:
    """A label and a text for each figure that the row has."""
    yield "Example order code", _example_code(row)
    if widest := max(filter(None, map(_largest_bore, hubs_of(row))), default=None):
        yield "Largest bore of any hub", show(widest, "mm", digits=6)
    for name in (*USER_COLUMNS, "cut_min", "cut_max", "spans", "radial_torque"):
        value: Any = getattr(row, name)
        if value in (None, "", ()) or name in _SHOWN_APART or (widest and name == "bore_max"):
            continue
        if value is False and Coupling.model_fields[name].default is False:
            continue
        if name in STEP_UNITS:
            pairs = (map(show, step, STEP_UNITS[name]) for step in value)
            text = "; ".join(": ".join(pair) for pair in pairs)
        elif name == "sold_for":
            text = ", ".join(value)
        elif name == "bores":
            text = f"{', '.join(figure(bore, 6) for bore in value)} mm"
        else:
            unit = _unit(name)
            text = shown(name, value) if unit is None else show(value, unit, digits=6)
        yield label(name), text
