"""What the routes share: the server's catalog and rules, and the machine that a request brings."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

from fastapi import Depends, HTTPException, Request
from starlette.requests import ClientDisconnect

from ...catalog.catalog import Catalog
from ...quantities.errors import InputError, refuse
from ...rules.limits import MachineLimit
from ...rules.machine import Machine
from ...rules.rule import Rule
from ...solver.replace.results import Replacements
from .. import api, replacing
from ..readers.machine import parse_machine
from ..readers.reading import Choices, Reading
from .jobs import Job, Jobs
from .options import LONGEST_SOLVE, MOST_NEXT_BEST, FileOptions, ReplaceOptions

LARGEST_REQUEST = 2_000_000  # bytes
UNNAMED = "request"


@dataclass(frozen=True)
class Service:
    catalog: Catalog
    rules: tuple[Rule | MachineLimit, ...]
    jobs: Jobs

    @property
    def yours(self) -> set[str]:
        """The models that are the user's own, where built-in ones stand beside them."""
        own = {row.model for row in self.catalog if not row.folder}
        return own if len(own) < len(self.catalog) else set()

    def optimize(self, machine: Machine, asked: dict[str, Any], owner: str | None = None) -> Job:
        """Start a search. What is `asked` replaces the machine's own settings."""
        for name, most in (("time_limit", LONGEST_SOLVE), ("enumerate", MOST_NEXT_BEST)):
            if asked.get(name) is None and (value := getattr(machine.search, name)) > most:
                raise refuse(name, f"{value:g}", f"must be at most {most} on this server")
        return self.jobs.start(
            Job(machine, self.catalog, owner),
            lambda progress, cancel: api.optimize(
                machine, self.catalog, rules=self.rules, progress=progress, cancel=cancel, **asked
            ),
        )

    def replace(self, body: bytes, options: ReplaceOptions) -> Replacements:
        with replacing.duty_optional():
            machine = machine_from(body, options)
        return replacing.replace(machine, self.catalog, rules=self.rules, **options.asked())


async def _service(request: Request) -> Service:
    """With the rows that this browser has imported, so nothing made from it may be shared."""
    service: Service = request.app.state.service
    own = request.app.state.own_catalogs.catalog_of(request)
    return service if own is None else replace(service, catalog=own)


async def _body(request: Request) -> bytes:
    """Counted as it arrives, since a request need not declare its length."""
    data = bytearray()
    try:
        async for chunk in request.stream():
            data += chunk
            if len(data) > LARGEST_REQUEST:
                size = f"{LARGEST_REQUEST // 10**6} MB"
                raise HTTPException(413, f"the request is over {size}; use the command line")
    except ClientDisconnect:
        raise HTTPException(400, "the request was cut off") from None
    return bytes(data)


Served = Annotated[Service, Depends(_service)]
Body = Annotated[bytes, Depends(_body)]


def machine_from(
    body: bytes,
    options: FileOptions,
    choices: Choices | None = None,
    reading: Reading | None = None,
) -> Machine:
    """The `filename` only hints at the format and labels problems. Nothing is opened."""
    name = options.filename or UNNAMED
    try:
        machine = parse_machine(body, name, None, choices or options.choices(), reading)
    except InputError as error:
        raise InputError(*(replace(p, file=options.filename) for p in error.problems)) from None
    if machine.catalogs:
        cure = "names files, which the server never reads; remove it, and serve with --catalog"
        raise refuse("catalogs", None, cure)
    return machine
