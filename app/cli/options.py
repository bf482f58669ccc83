"""The flags that several commands share."""

from typing import Annotated, Literal, get_args

import typer

from ...rules.machine import Objective

Catalogs = Annotated[
    list[str] | None,
    typer.Option(
        "--catalog",
        metavar="FILE",
        help="Add a catalog (a file or a maker's folder) or a price list; repeatable.",
    ),
]
MotorFiles = Annotated[
    list[str] | None,
    typer.Option("--motors", metavar="FILE", help="Add a list of your own motors; repeatable."),
]
NoBuiltin = Annotated[bool, typer.Option("--no-builtin", help="Leave out the built-in catalog.")]
RuleFiles = Annotated[
    list[str] | None,
    typer.Option("--rules", metavar="FILE.py", help="Run this Python for house rules; repeatable."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, always in metric units.")]
Units = Annotated[
    Literal["metric", "inch"],
    typer.Option("--units", metavar="WORD", help="Show figures in metric or inch units."),
]
File = Annotated[
    str | None,
    typer.Argument(metavar="FILE", help="TOML, JSON, CSV or a workbook; - is standard input."),
]
Objectives = Annotated[
    list[str] | None,
    typer.Option(
        "--objective",
        metavar="A,B",
        help=f"What to rank by, most important first: {', '.join(get_args(Objective))}.",
        autocompletion=lambda: list(get_args(Objective)),
    ),
]
Out = Annotated[
    list[str] | None,
    typer.Option(
        "--out", metavar="FILE", help="Also write a .html, .xlsx, .csv, .step or .dxf; repeatable."
    ),
]
Baseline = Annotated[
    str | None,
    typer.Option("--baseline", metavar="FILE", help="Compare with a result saved with --json."),
]
Full = Annotated[
    bool,
    typer.Option("--full", help="Show every check, the working, the runners-up and the notes."),
]

Brief = Annotated[
    bool,
    typer.Option(
        "--brief", help="One line for each axis; with --json, its leading part without checks."
    ),
]

_READING = "Reading a table"
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="HEADING=FIELD",
        help='Read a column as a field, like "Rating=power (hp)", or not at all; repeatable.',
        rich_help_panel=_READING,
    ),
]
SheetName = Annotated[
    str | None,
    typer.Option("--sheet", metavar="NAME", help="Read only this.", rich_help_panel=_READING),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="Such as cp1252 or big5.", rich_help_panel=_READING
    ),
]
SkipBadRows = Annotated[
    bool,
    typer.Option(
        "--skip-bad-rows",
        help="Go on without them; the exit code is then at best 3.",
        rich_help_panel=_READING,
    ),
]
# The flags of every command that reads axes, each with its default.
READING_FLAGS: dict[str, tuple[object, object]] = {
    "motors": (MotorFiles, None),
    "column": (Columns, None),
    "sheet": (SheetName, None),
    "encoding": (Encoding, None),
    "skip_bad_rows": (SkipBadRows, False),
}
