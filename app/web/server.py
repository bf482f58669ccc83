"""The web application put together, and the server that runs it."""

import logging
import socket
import sys
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from ...catalog.catalog import Catalog, builtin_catalog
from ...quantities.errors import refuse
from ...rules.house import HouseRules, sorted_out
from ..templates import machine_schema
from ..version import VERSION
from . import (
    axis_view,
    catalog_view,
    endpoints,
    import_api,
    import_view,
    machine_view,
    pages,
    replace_view,
)
from .guard import LOOPBACK, Guard
from .jobs import Jobs
from .own_catalogs import OwnCatalogs
from .refusals import HANDLERS
from .service import Service


def create_app(
    catalog: Catalog | None = None, *, rules: HouseRules = (), hosts: Iterable[str] = LOOPBACK
) -> FastAPI:
    """An ASGI application. It answers to `hosts`, and to the address that it was reached at."""
    service = Service(catalog or builtin_catalog(), tuple(rules), Jobs())
    sorted_out(service.rules)  # so that a faulty house rule stops the start, not each request

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        service.jobs.close()

    app = FastAPI(
        title="shaftmate",
        version=VERSION,
        summary="Chooses shaft couplings.",
        # FastAPI's documentation pages load their scripts from the internet.
        docs_url=None,
        redoc_url=None,
        exception_handlers=HANDLERS,
        lifespan=lifespan,
    )
    app.state.service = service
    app.state.own_catalogs = OwnCatalogs()
    app.add_middleware(Guard, hosts=hosts)
    app.include_router(endpoints.router)
    app.include_router(import_api.router)
    for view in (pages, axis_view, machine_view, replace_view, catalog_view, import_view):
        app.include_router(view.router, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    endpoints.describe_machines(app.openapi(), machine_schema())
    return app


def serve(
    catalog: Catalog | None, host: str = "127.0.0.1", port: int = 8000, rules: HouseRules = ()
) -> None:
    """Run until Ctrl-C. Port 0 takes any free one."""
    with _listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        local = address.startswith("127.") or address == "::1"
        hosts = (*LOOPBACK, host, *(() if local else (socket.gethostname(),)))
        app = create_app(catalog, rules=rules, hosts=hosts)
        name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, host)
        url = f"http://{f'[{name}]' if ':' in name else name}:{port}/"
        print(f"shaftmate is at {url} (Ctrl-C stops it)", file=sys.stderr, flush=True)
        if not local:
            print("Anyone who can reach this machine can use it.", file=sys.stderr, flush=True)
        config = uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=2)
        with suppress(KeyboardInterrupt):
            _Server(config, app.state.service.jobs).run([listener])


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, jobs: Jobs) -> None:
        super().__init__(config)
        self._jobs = jobs

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """uvicorn waits for open requests, then cuts them off and logs each as a crash."""
        self._jobs.stop()
        logging.getLogger("uvicorn.error").setLevel(logging.CRITICAL)
        await super().shutdown(sockets)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, because uvicorn would log a taken port and exit, where we name the cure."""
    if not 0 <= port <= 65535:
        raise refuse("port", port, "must be from 0 to 65535")
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address[:2], family=family)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        cure = f"cannot be listened on ({reason}); try another --port or --host"
        raise refuse("address", f"{host}:{port}", cure) from None
    # Without this, each answer on a kept connection waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
