"""The command replace."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from ...quantities.errors import InputError, Problem, refuse
from ...rules.drive.axis import Axis
from ...solver.replace.results import Replacements
from .. import replacing
from ..reports.replace_words import is_a_list
from ..reports.terminal.order import some
from ..reports.terminal.plant import plant_lines
from ..reports.terminal.replace import one_coupling
from ..reports.wording import in_units, words
from .flags import flags_for
from .invocation import Invocation
from .main import BAD_INPUT
from .options import Catalogs, Json, NoBuiltin, RuleFiles, Units
from .streams import print_json, print_lines, tell, tell_all, tell_skipped

Measured = Annotated[
    str | None, typer.Option(metavar="N", help="Of a coupling with no name, as measured (mm).")
]


@flags_for(Axis)
def replace(
    words_typed: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME or FILE",
            help="Such as Falk 1060T10, or a motor list with an installed column.",
        ),
    ] = None,
    diameter: Measured = None,
    length: Measured = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many parts of each fit.")] = 3,
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    rules: RuleFiles = None,
    json: Json = False,
    out: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="Also write a .xlsx or .csv; repeatable."),
    ] = None,
    units: Units = "metric",
    full: Annotated[
        bool, typer.Option("--full", help="Show every replacement, of every coupling.")
    ] = False,
    **fields: Any,
) -> int:
    """Say what an installed coupling is, whether it is undersized, and what can replace it."""
    name = " ".join(words_typed or ())
    is_file = name == "-" or name.lower().endswith(replacing.FILE_ENDINGS) or os.path.isfile(name)
    if name and not is_file:
        if fields.get("installed"):
            raise refuse("--installed", fields["installed"], "repeats the name; keep one of them")
        fields["installed"] = name
    for path in out or ():
        if Path(path).suffix.lower() not in (".xlsx", ".csv"):
            cure = "is not a kind of report that replace writes; end the name in .xlsx or .csv"
            raise InputError(Problem(cure, file=path))
    file = name if is_file else None
    with replacing.duty_optional():
        run = Invocation.open(file, fields, catalog, no_builtin, rules, out, None, units, True)
    result = replacing.replace(
        run.machine, run.catalog, diameter=diameter, length=length, top=top, rules=run.rules
    )
    shown = result if units == "metric" else in_units(result, units)
    for path in out or ():
        _write(shown, Path(path), units)
    if json:
        print_json([result.to_json().encode()])
    elif is_a_list(result):
        print_lines(plant_lines(shown, units, full))
    else:
        print_lines(one_coupling(shown.axes[0], units, run.titled, full))
    bare = _bare_lengths(diameter=diameter, length=length) if units == "inch" else ()
    warnings = [*run.warnings, *bare, *result.warnings, *_of_axes(shown, run.titled)]
    tell_all("warning", [words(warning, units) for warning in warnings])
    tell_skipped(result.skipped)
    return BAD_INPUT if result.skipped and not fields.get("skip_bad_rows") else result.exit_code


def _write(result: Replacements, path: Path, units: str) -> None:
    from ..reports.files import write_atomically
    from ..reports.plant_sheets import plant_file

    write_atomically(path, plant_file(result, path.suffix.lower(), units))
    tell(f"wrote {path}")


def _bare_lengths(**measured: str | None) -> Iterator[str]:
    for name, typed in measured.items():
        if typed and typed.replace(".", "").isdecimal():
            yield f"--{name} {typed} is read in mm; for inches write '{typed} in'"


def _of_axes(result: Replacements, titled: bool) -> Iterator[str]:
    """Each warning once, with the axes that it is about."""
    names: dict[str, list[str]] = {}
    for axis in result.axes:
        for warning in axis.warnings:
            names.setdefault(f"{warning}", []).append(axis.name)
    return (f"axis {some(its)}: " * titled + warning for warning, its in names.items())
