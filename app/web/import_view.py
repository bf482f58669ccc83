"""The import view: a maker's page beside the rows read from it, to correct and confirm."""

from collections import Counter
from typing import Annotated, get_args

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from ...catalog.coupling import Coupling, Fixing, Market
from ...catalog.kinds import KINDS
from ..importing.drafting import Settings, make_draft
from ..importing.pdf.document import page_picture
from ..importing.results import Draft
from ..readers.source import LARGEST_FILE
from ..reports.import_files import draft_csv
from .import_api import File, SourceOptions, read_body, reader, source_from, web_choices
from .import_review import EDITABLE, chosen_page, entries_on, other_facts, review_of
from .own_catalogs import EVERY_IMPORT, Batch, Own, Upload, Workspace, store_of
from .pages import page
from .service import Served

LARGEST_REVIEW = 1_000_000  # bytes
MOST_PICTURES = 6  # kept of one file
MARKETS: dict[Market, str] = {
    "instrument": "encoders",
    "motion": "servos, steppers",
    "power": "pumps, fans, conveyors",
    "shock": "engines, crushers",
}

router = APIRouter(prefix="/import")

Short = Annotated[str, Field(max_length=2000)]


class Corrections(BaseModel):
    """All that the user has said of an upload. The page sends it whole each time."""

    model_config = ConfigDict(extra="forbid")

    page: int | None = None
    work: Short = ""  # the page's name for this import, which outlasts the upload
    facts: dict[Short, Short] = {}  # the columns that hold for every row
    columns: dict[Short, Short] = {}
    cells: dict[Short, dict[Short, Short]] = {}  # by the row's key and the column
    added: list[Short] = []  # columns to show, though no row fills them
    dropped: list[Short] = []  # the keys of rows not to confirm

    def draft(self, upload: Upload) -> Draft:
        cells = {
            key: {field: text for field, text in row.items() if field in EDITABLE}
            for key, row in self.cells.items()
        }
        return make_draft(upload.source, Settings(web_choices(self.columns), self.facts, cells))

    def ticked(self, draft: Draft) -> list[Coupling]:
        """Of the rows on show, since only those can have been compared; no longer as drafts."""
        shown = [e.row for e in entries_on(draft, self.page) if e.key not in self.dropped]
        return [row.model_copy(update={"draft": False}) for row in shown if row]

    def batch(self, upload: Upload, draft: Draft) -> Batch:
        return self.work or upload.id, chosen_page(draft, self.page)


async def _corrections(request: Request) -> Corrections:
    try:
        return Corrections.model_validate_json(await read_body(request, LARGEST_REVIEW))
    except ValidationError:
        raise HTTPException(422, "the corrections are too long, or not the page's own") from None


Said = Annotated[Corrections, Depends(_corrections)]


@router.get("")
def import_page(served: Served, own: Own, request: Request) -> Response:
    response = page(
        "import_page.html",
        kinds=list(KINDS),
        fixings=get_args(Fixing),
        markets=MARKETS,
        other_facts=other_facts(),
        largest=LARGEST_FILE,
        confirmed=_confirmed(own),
        catalog=served.catalog,
    )
    # Before any upload, so that its progress can be asked for.
    store_of(request).open(request, response)
    return response


@router.post("/file")
def upload_file(
    data: File, options: Annotated[SourceOptions, Query()], request: Request, response: Response
) -> dict[str, str]:
    own = store_of(request).open(request, response)

    def show(done: int, count: int) -> None:
        own.progress = done, count

    show(0, 0)
    upload = Upload(source_from(data, options, show))
    store_of(request).keep(own, upload)
    return {"id": upload.id}


@router.get("/progress")
async def progress(own: Own) -> tuple[int, int]:
    return own.progress


@router.post("/{id}/review")
def review(own: Own, id: str, said: Said) -> Response:
    upload = own.uploaded(id)
    upload.draft = draft = said.draft(upload)
    shown = review_of(draft, said.page, said.added, said.cells)
    confirmed = own.batches.get(said.batch(upload, draft))
    standing = confirmed and ("confirmed" if confirmed == said.ticked(draft) else "changed")
    return page("import_review.html", id=id, review=shown, dropped=said.dropped, standing=standing)


@router.get("/{id}/page/{number}.png")
def picture(own: Own, id: str, number: int) -> Response:
    upload = own.uploaded(id)
    if not (size := upload.source.pages.get(number)):
        raise HTTPException(404, "that page has no table")
    if not (drawn := upload.pictures.get(number)):
        with reader():
            drawn = page_picture(upload.source.data, number, size.turn)
        upload.pictures = dict([*upload.pictures.items(), (number, drawn)][-MOST_PICTURES:])
    return Response(drawn, media_type="image/png")


@router.post("/{id}/confirm")
def confirm(own: Own, id: str, said: Said, request: Request) -> Response:
    draft = said.draft(upload := own.uploaded(id))
    if not (rows := said.ticked(draft)):
        raise HTTPException(422, "there is no row to confirm; each needs a rated torque and a tick")
    own.confirm(said.batch(upload, draft), rows, request.app.state.service.catalog)
    return page("import_own.html", confirmed=_confirmed(own))


@router.post("/forget")
def forget(own: Own) -> Response:
    own.batches, own.rows, own.catalog = {}, (), None
    return page("import_own.html", confirmed=[])


@router.get("/catalog.csv")
def download(own: Own) -> Response:
    return _csv(list(own.rows), "ours.csv")


@router.get("/{id}/draft.csv")
def download_draft(own: Own, id: str) -> Response:
    draft = own.uploaded(id).draft
    return _csv(draft.rows if draft else [], "draft.csv")


def _confirmed(own: Workspace) -> list[tuple[str, int, str]]:
    """Each series, its number of rows, and what the axis view calls it."""
    counts = Counter(row.series for row in own.rows)
    return [(series, count, series or EVERY_IMPORT) for series, count in counts.items()]


def _csv(rows: list[Coupling], name: str) -> Response:
    if not rows:
        raise HTTPException(404, "there are no rows of yours here; import a file at /import")
    return Response(
        draft_csv(rows).encode("utf-8-sig"),
        headers={"Content-Disposition": f'attachment; filename="{name}"'},
        media_type="text/csv; charset=utf-8",
    )
