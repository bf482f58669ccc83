"""The JSON API's twin of `shaftmate catalog import`, and what the page's view shares with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from threading import BoundedSemaphore
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field
from starlette.requests import ClientDisconnect

from ..importing.drafting import Settings, make_draft, require_rows
from ..importing.facts import STATABLE, read_facts
from ..importing.pdf.document import is_pdf
from ..importing.sources import Progress, Source, open_source
from ..readers.reading import Choices, Columns
from ..readers.source import LARGEST_FILE

LARGEST_TABLE = 2_000_000  # bytes, of a file that is no PDF
MOST_ROWS = 1000
MOST_READERS = 3  # processes that read or draw PDFs at one time

router = APIRouter(prefix="/api")

_readers = BoundedSemaphore(MOST_READERS)

Name = Annotated[str | None, Field(max_length=100)]


class SourceOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")

    filename: str | None = Field(
        None, max_length=255, description="What the rows cite as their source. No file is opened"
    )
    pages: str | None = Field(None, max_length=200, description="Of a PDF, like 12-15,20")


class ImportOptions(SourceOptions):
    maker: Name = None
    series: Name = None
    kind: Name = None
    fixing: Name = None
    zero_backlash: bool | None = None
    sold_for: Name = None
    set: list[str] = Field(
        [], max_length=100, description='Any other column of every row, like "temperature_max=120"'
    )
    columns: list[str] = Field(
        [], max_length=1000, description='Each like "A=diameter (mm)", or "Gap=" to set aside'
    )
    column: list[str] = Field([], max_length=1000, description="The same, as the flag is spelt")
    sheet: str | None = Field(None, max_length=255, description="The one sheet to read")
    encoding: str | None = Field(None, max_length=40, description="Such as cp1252 or big5")


async def read_body(request: Request, largest: int) -> bytes:
    """Counted as it arrives, since a request need not declare its length."""
    data = bytearray()
    try:
        async for chunk in request.stream():
            data += chunk
            if len(data) > largest:
                cure = "print the pages that you need to a new PDF"
                raise HTTPException(413, f"the file is over {largest // 10**6} MB; {cure}")
    except ClientDisconnect:
        raise HTTPException(400, "the request was cut off") from None
    return bytes(data)


async def _file(request: Request) -> bytes:
    return await read_body(request, LARGEST_FILE)


File = Annotated[bytes, Depends(_file)]


@contextmanager
def reader() -> Iterator[None]:
    if not _readers.acquire(timeout=5):
        message = f"{MOST_READERS} files are being read; try again when one is done"
        raise HTTPException(429, message, {"Retry-After": "5"})
    try:
        yield
    finally:
        _readers.release()


def source_from(data: bytes, options: SourceOptions, progress: Progress | None = None) -> Source:
    name = options.filename or "upload"
    if len(data) > LARGEST_TABLE and not is_pdf(data, name):
        size = f"{LARGEST_TABLE // 10**6} MB"
        raise HTTPException(413, f"the table is over {size}; use the command line")
    with reader():
        return open_source(data, name, options.pages, progress)


def web_choices(columns: Columns, sheet: str | None = None, encoding: str | None = None) -> Choices:
    choices = Choices.read(columns, sheet, encoding)
    return replace(choices, most_rows=MOST_ROWS, too_many="use the command line")


@router.post(
    "/import_catalog",
    openapi_extra={
        "requestBody": {
            "required": True,
            "description": "A maker's PDF with a text layer, or any table.",
            "content": {"application/pdf": {}, "application/octet-stream": {}},
        }
    },
)
def import_catalog(data: File, options: Annotated[ImportOptions, Query()]) -> Response:
    """A draft catalog from a maker's size tables. `csv` is its file. The server keeps nothing."""
    choices = web_choices([*options.columns, *options.column], options.sheet, options.encoding)
    named = {name: value for name, value in options if name in STATABLE}
    settings = Settings(choices, read_facts(options.set, **named))
    draft = make_draft(source_from(data, options), settings)
    require_rows(draft)
    return Response(draft.to_json(), media_type="application/json")
