"""The command catalog import, and inspect for a PDF. The importer is loaded only when they run."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Annotated

import typer

from .options import Columns, Encoding, Json, SheetName
from .streams import print_json, print_lines, tell

SHORT_FILE = 5  # pages, which need no progress bar
QUIET_TIME = 2.0  # seconds between lines of progress, where no bar can be drawn

Pages = Annotated[
    str | None,
    typer.Option("--pages", metavar="3-5,9", help="Only these pages of a PDF; the first is 1."),
]


def import_rows(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A maker's PDF with text, or any table.")
    ],
    out: Annotated[str, typer.Option(metavar="FILE.csv", help="The new catalog to write.")],
    pages: Pages = None,
    maker: Annotated[str | None, typer.Option(metavar="NAME", help="Of every row.")] = None,
    series: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of every row; it starts their names.")
    ] = None,
    kind: Annotated[str | None, typer.Option(metavar="WORD", help="Such as jaw or disc.")] = None,
    fixing: Annotated[
        str | None, typer.Option(metavar="WORD", help="Of the hubs, such as key or clamp.")
    ] = None,
    zero_backlash: Annotated[
        bool | None,
        typer.Option("--zero-backlash/--backlash", help="A servo needs zero backlash."),
    ] = None,
    sold_for: Annotated[
        str | None,
        typer.Option(metavar="WORDS", help="Any of instrument, motion, power and shock."),
    ] = None,
    facts: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="COLUMN=VALUE", help="Any other column of every row."),
    ] = None,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
) -> None:
    """Write a draft catalog from a maker's size tables."""
    from ..importing.drafting import import_catalog
    from ..reports.terminal.importing import import_lines

    with _progress() as progress:
        draft = import_catalog(
            file,
            out,
            pages=pages,
            maker=maker,
            series=series,
            kind=kind,
            fixing=fixing,
            zero_backlash=zero_backlash,
            sold_for=sold_for,
            facts=facts,
            columns=column,
            sheet=sheet,
            encoding=encoding,
            progress=progress,
        )
    if json:
        print_json([draft.to_json().encode()])
    else:
        print_lines(import_lines(draft, out))


def inspect_pdf(
    data: bytes, name: str, pages: str | None, column: list[str] | None, json: bool
) -> None:
    from ..importing.drafting import Settings, make_draft
    from ..importing.sources import open_source
    from ..readers.reading import Choices
    from ..reports.terminal.importing import inspection_lines

    settings = Settings(Choices.read(column))
    with _progress() as progress:
        draft = make_draft(open_source(data, name, pages, progress), settings)
    if json:
        print_json([draft.to_json().encode()])
    else:
        print_lines(inspection_lines(draft))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on stderr. In a log it is a line now and then."""
    is_terminal = bool(sys.stderr and sys.stderr.isatty())
    drawn, last = "", -QUIET_TIME

    def show(done: int, count: int) -> None:
        nonlocal drawn, last
        line = f"reading [{'#' * (30 * done // count):<30}] page {done} of {count}"
        if count > SHORT_FILE and is_terminal:
            drawn = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        elif count > SHORT_FILE and (done == count or monotonic() - last > QUIET_TIME):
            last = monotonic()
            tell(line)

    try:
        yield show
    finally:
        if drawn:
            print(f"\r{' ' * len(drawn)}\r", end="", file=sys.stderr, flush=True)
