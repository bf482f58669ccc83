"""What each browser has uploaded and confirmed. It is kept in memory, under a secret cookie."""

import secrets
from dataclasses import dataclass, field
from threading import Lock
from typing import TYPE_CHECKING, Annotated

from fastapi import Depends, HTTPException, Request, Response

from ...catalog.catalog import Catalog, name_key
from ...catalog.coupling import Coupling
from ...quantities.errors import refuse

if TYPE_CHECKING:
    from ..importing.results import Draft
    from ..importing.sources import Source

MOST_BROWSERS = 100
MOST_UPLOADS = 4  # of all browsers; each may be 50 MB
MOST_ROWS = 2000  # that one browser has confirmed

EVERY_IMPORT = "your rows"  # stands beside the names of the imported series

Batch = tuple[str, int | None]  # the import and the page whose rows are confirmed together


@dataclass
class Upload:
    source: "Source"
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    draft: "Draft | None" = None  # as last reviewed
    pictures: dict[int, bytes] = field(default_factory=dict)


@dataclass
class Workspace:
    """One browser's."""

    upload: Upload | None = None
    progress: tuple[int, int] = (0, 0)
    batches: dict[Batch, list[Coupling]] = field(default_factory=dict)  # the latest is last
    rows: tuple[Coupling, ...] = ()
    catalog: Catalog | None = None  # the server's rows with those

    def uploaded(self, id: str) -> Upload:
        if (upload := self.upload) and upload.id == id:
            return upload
        raise HTTPException(404, "that file is no longer kept; open it again")

    def choices(self) -> tuple[str, ...]:
        """What a selection can be limited to."""
        series = sorted({row.series for row in self.rows} - {""})
        return (EVERY_IMPORT, *series) if self.rows else ()

    def only(self, choice: str) -> Catalog:
        """Without any built-in row, though its series may have the same name."""
        if rows := [row for row in self.rows if choice in (EVERY_IMPORT, row.series)]:
            return Catalog(rows)
        cure = "choose all rows, or confirm them again in the Import view"
        raise refuse("imported", choice, f"is not among this browser's imported rows; {cure}")

    def confirm(self, batch: Batch, rows: list[Coupling], served: Catalog) -> None:
        """They replace all that this batch gave before, and any other row of one of their names."""
        names = {name_key(row.model) for row in rows}
        batches = {
            other: left
            for other, earlier in self.batches.items()
            if other != batch and (left := [r for r in earlier if name_key(r.model) not in names])
        } | {batch: rows}
        own = {name_key(row.model): row for listed in batches.values() for row in listed}
        if len(own) > MOST_ROWS:
            cure = "download them, and serve with --catalog"
            raise HTTPException(413, f"the page keeps at most {MOST_ROWS:,} of your rows; {cure}")
        kept = [row for row in served if name_key(row.model) not in own]
        self.catalog = Catalog(
            [*kept, *own.values()], ranges=served.ranges, warnings=served.warnings
        )
        self.batches, self.rows = batches, tuple(own.values())


class OwnCatalogs:
    def __init__(self) -> None:
        # Browsers share cookies between the ports of a host, so each server names its own.
        self._cookie = f"shaftmate-{secrets.token_hex(4)}"
        self._workspaces: dict[str, Workspace] = {}  # the one used last is last
        self._lock = Lock()

    def catalog_of(self, request: Request) -> Catalog | None:
        """The server's rows and this browser's, if it has confirmed any."""
        return self.find(request).catalog

    def find(self, request: Request) -> Workspace:
        """An empty one, which is not kept, for a browser that has none."""
        token = request.cookies.get(self._cookie, "")
        with self._lock:
            if token not in self._workspaces:
                return Workspace()
            self._workspaces[token] = self._workspaces.pop(token)
            return self._workspaces[token]

    def open(self, request: Request, response: Response) -> Workspace:
        """The browser's, or a new one whose cookie goes into the response."""
        with self._lock:
            if workspace := self._workspaces.get(request.cookies.get(self._cookie, "")):
                return workspace
            if len(self._workspaces) >= MOST_BROWSERS:
                # Those with confirmed rows go last.
                del self._workspaces[
                    min(self._workspaces, key=lambda t: bool(self._workspaces[t].rows))
                ]
            token = secrets.token_urlsafe(24)
            workspace = self._workspaces[token] = Workspace()
        response.set_cookie(self._cookie, token, httponly=True, samesite="strict")
        return workspace

    def keep(self, workspace: Workspace, upload: Upload) -> None:
        with self._lock:
            others = [w for w in self._workspaces.values() if w.upload and w is not workspace]
            for oldest in others[: max(0, len(others) + 1 - MOST_UPLOADS)]:
                oldest.upload = None
            workspace.upload = upload


def store_of(request: Request) -> OwnCatalogs:
    store: OwnCatalogs = request.app.state.own_catalogs
    return store


async def _workspace(request: Request) -> Workspace:
    return store_of(request).find(request)


Own = Annotated[Workspace, Depends(_workspace)]
