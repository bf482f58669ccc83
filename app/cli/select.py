"""The command select."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated, Any

import typer
from pydantic_core import to_json

from ...quantities.errors import refuse
from ...rules.drive.axis import Axis
from ...rules.house import sorted_out
from ...solver.results import AxisSelection, BriefAxis, Selection
from .. import api
from ..reports.terminal.axis import MOST_IN_FULL
from ..reports.terminal.select import listed_lines, selection_lines, short_selection
from ..reports.wording import in_units
from .flags import flags_for
from .invocation import Invocation
from .main import BAD_INPUT
from .options import (
    Baseline,
    Brief,
    Catalogs,
    File,
    Full,
    Json,
    NoBuiltin,
    Objectives,
    Out,
    RuleFiles,
    Units,
)
from .streams import print_json, print_lines


@flags_for(Axis)
def select(
    file: File = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many parts to list.")] = 5,
    all: Annotated[bool, typer.Option("--all", help="List every row, rejected ones too.")] = False,
    objective: Objectives = None,
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    rules: RuleFiles = None,
    json: Json = False,
    out: Out = None,
    units: Units = "metric",
    full: Full = False,
    brief: Brief = False,
    baseline: Baseline = None,
    **fields: Any,
) -> int:
    """Rank couplings for each axis on its own."""
    run = Invocation.open(
        file, fields, catalog, no_builtin, rules, out, baseline, units, skip_bad_rows=True
    )
    machine = run.machine
    if brief and (full or all):
        raise refuse("--brief", None, "cannot stand beside --full or --all; keep one of them")
    in_lines = not json and (brief or (not (full or all) and len(machine.axes) > MOST_IN_FULL))
    subject = machine, run.catalog, objective, run.rules
    # Files and a baseline need every check. What is printed in brief is worked out on its own.
    if out or baseline or not (brief or in_lines):
        result, stream = api.stream_selection(
            machine, run.catalog, objective=objective, top=top, all=all, rules=run.rules
        )
        axes: Iterable[AxisSelection] = run.noting(stream)
        if out:
            axes = result.axes = list(axes)
            run.write(result, units)
        if brief or in_lines:
            deque(axes, maxlen=0)
        elif json:
            print_json(_json_chunks(result, axes))
        else:
            _print_axes(axes, result, units, run.titled, full or all)
    is_noted = bool(out or baseline)
    if in_lines:
        result, lines = api.stream_leaders(*subject)
        names = (axis.name for axis in machine.axes)
        print_lines(listed_lines(lines if is_noted else run.noting(lines), names))
    elif brief:
        result, briefs = api.stream_briefly(*subject)
        print_json(_json_chunks(result, briefs if is_noted else run.noting(briefs)))
    if machine.limits.model_dump(exclude_defaults=True) or sorted_out(run.rules)[1]:
        run.warnings.append("select does not apply the machine's limits; optimize does")
    if any(axis.part for axis in machine.axes):
        run.warnings.append("select ranks afresh, whatever `part` says; check judges that part")
    code = run.finish(result, json, units)
    return BAD_INPUT if result.skipped and not fields.get("skip_bad_rows") else code


def _print_axes(
    axes: Iterable[AxisSelection], result: Selection, units: str, titled: bool, full: bool
) -> None:
    shown = (in_units(axis, units) for axis in axes)
    if full:
        print_lines(selection_lines(shown, result.objective, units, titled))
    else:
        print_lines(short_selection(list(shown), units, titled))


def _json_chunks(result: Selection, axes: Iterable[AxisSelection | BriefAxis]) -> Iterator[bytes]:
    """The same text as `to_json`, an axis at a time. The axes are its last key."""
    opening = replace(result, axes=[]).to_json().removesuffix("]}").encode()
    for axis in axes:
        # Nothing is printed before the first axis is done, as a house rule may yet be refused.
        left_out = {"candidate": {"checks"}} if isinstance(axis, BriefAxis) else None
        yield opening + to_json(axis, exclude=left_out, inf_nan_mode="null")
        opening = b","
    yield b"]}"
