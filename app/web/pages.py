"""Answers for a browser: pages, fragments and downloads."""

import re
from pathlib import Path
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse, HTMLResponse

from ...solver.machine.build import Review
from ...solver.results import Selection
from ..reports.cad.layout import layout
from ..reports.files import MEDIA_TYPES, render_report
from ..reports.sheet import TEMPLATES, templates
from ..reports.wording import in_units

Suffix = Literal["html", "csv", "xlsx", "step", "dxf"]
_CONTENTS = {"html": "sheet", "csv": "bill", "xlsx": "bill", "step": "envelope", "dxf": "envelope"}

# What mail programs, chats and advertisers add to a link.
_TRACKING = re.compile(r"(?:utm|mc|mtm|pk)_\w+|_\w+|\w*clid|igshid|mkt_tok|ref|si")

router = APIRouter()


@router.get("/report.css")
def report_styles() -> Response:
    return FileResponse(TEMPLATES / "report.css", media_type="text/css")


def query_of(request: Request) -> dict[str, str]:
    """The values in the address, without those that were added on its way here."""
    return {k: v for k, v in request.query_params.items() if not _TRACKING.fullmatch(k)}


def page(template: str, units: str = "metric", /, **values: Any) -> Response:
    environment = templates(units, Path(__file__).parent / "templates")
    environment.globals["cad_layout"] = layout
    values = {name: in_units(value, units) for name, value in values.items()}
    return HTMLResponse(environment.get_template(template).render(values))


def report(result: Selection | Review, suffix: Suffix, units: str) -> Response:
    name = result.name or (result.axes[0].name if len(result.axes) == 1 else "")
    stem = re.sub(r"\W+", "-", name, flags=re.ASCII).strip("-")[:60] or "couplings"
    filename = f"{stem}-{_CONTENTS[suffix]}.{suffix}"
    return Response(
        render_report(result, f".{suffix}", units),
        headers={"Content-Disposition": f'inline; filename="{filename}"'},
        media_type=MEDIA_TYPES[f".{suffix}"],
    )
