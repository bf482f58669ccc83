"""The flags that several commands share."""

from typing import Annotated, Literal

import typer

Catalogs = Annotated[
    list[str] | None,
    typer.Option("--catalog", metavar="FILE", help="Add a catalog or price list; repeatable."),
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
