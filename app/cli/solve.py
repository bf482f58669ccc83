"""The commands select, check and optimize."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated, Any, get_args

import typer
from pydantic_core import to_json

from ...rules.axis import Axis
from ...rules.machine import Limits, Objective
from ...solver.results import AxisSelection, Review, Selection
from .. import api
from ..reports.terminal_axis import MOST_IN_FULL
from ..reports.terminal_machine import build_lines, review_lines
from ..reports.terminal_select import listed_lines, selection_lines
from .flags import flags_for
from .job import Job
from .options import Catalogs, Json, NoBuiltin, RuleFiles, Units
from .streams import print_json, print_lines, tell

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
    typer.Option("--out", metavar="FILE", help="Also write a .html, .xlsx or .csv; repeatable."),
]
Baseline = Annotated[
    str | None,
    typer.Option("--baseline", metavar="FILE", help="Compare with a result saved with --json."),
]
Full = Annotated[
    bool, typer.Option("--full", help=f"Show each axis in full, even beyond {MOST_IN_FULL} axes.")
]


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
    baseline: Baseline = None,
    **fields: Any,
) -> int:
    """Rank couplings for each axis on its own."""
    job = Job.open(file, fields, catalog, no_builtin, rules, out, baseline)
    machine = job.machine
    listed = not (json or full or all) and len(machine.axes) > MOST_IN_FULL
    if listed and not out:
        top = min(top, 1)  # One line has no room for runners-up.
    result, stream = api.stream_selection(
        machine, job.catalog, objective=objective, top=top, all=all, rules=job.rules
    )
    axes: Iterable[AxisSelection] = job.noting(stream)
    if out:
        axes = result.axes = list(axes)
        job.write(result, units)
    if json:
        print_json(_json_chunks(result, axes))
    elif listed:
        print_lines(listed_lines(axes, (axis.name for axis in machine.axes)))
    else:
        print_lines(selection_lines(axes, result.objective, units, job.titled))
    if machine.limits.model_dump(exclude_defaults=True):
        job.warnings.append("select does not apply the machine's limits; optimize does")
    if any(axis.part for axis in machine.axes):
        job.warnings.append("select ranks afresh, whatever `part` says; check judges that part")
    return job.finish(result, json)


def _json_chunks(result: Selection, axes: Iterable[AxisSelection]) -> Iterator[bytes]:
    """The same text as `to_json`, an axis at a time. The axes are its last key."""
    opening = replace(result, axes=[]).to_json().removesuffix("]}").encode()
    for axis in axes:
        # Nothing is printed before the first axis is done, as a house rule may yet be refused.
        yield opening + to_json(axis, inf_nan_mode="null")
        opening = b","
    yield b"]}"


@flags_for(Axis, Limits)
def check(
    file: File = None,
    objective: Objectives = None,
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    rules: RuleFiles = None,
    json: Json = False,
    out: Out = None,
    units: Units = "metric",
    full: Full = False,
    baseline: Baseline = None,
    **fields: Any,
) -> int:
    """Check every rule, with margins, for the chosen part of each axis."""
    job = Job.open(file, fields, catalog, no_builtin, rules, out, baseline)
    review = api.check(job.machine, job.catalog, objective=objective, rules=job.rules)
    full = full or len(review.axes) <= MOST_IN_FULL
    return _deliver(job, review, review_lines(review, units, full, job.titled), json, units)


@flags_for(Axis, Limits)
def optimize(
    file: File = None,
    time_limit: Annotated[float, typer.Option(metavar="S", help="Seconds to search.")] = 60,
    allow_unverified: Annotated[
        bool, typer.Option("--allow-unverified", help="Let the build use unverified parts.")
    ] = False,
    pareto: Annotated[
        bool, typer.Option("--pareto", help="Add the best build for each number of models.")
    ] = False,
    enumerate: Annotated[int, typer.Option(metavar="N", help="Add N other valid builds.")] = 0,
    objective: Objectives = None,
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    rules: RuleFiles = None,
    json: Json = False,
    out: Out = None,
    units: Units = "metric",
    full: Full = False,
    baseline: Baseline = None,
    **fields: Any,
) -> int:
    """Find the best build of a whole machine under its limits."""
    job = Job.open(file, fields, catalog, no_builtin, rules, out, baseline)
    build = api.optimize(
        job.machine,
        job.catalog,
        objective=objective,
        time_limit=time_limit,
        allow_unverified=allow_unverified,
        pareto=pareto,
        enumerate=enumerate,
        rules=job.rules,
        progress=tell,
    )
    full = full or len(build.axes) <= MOST_IN_FULL
    return _deliver(job, build, build_lines(build, units, full), json, units)


def _deliver(job: Job, result: Review, lines: Iterable[str], as_json: bool, units: str) -> int:
    result.axes = list(job.noting(result.axes))
    job.write(result, units)
    if as_json:
        print_json([result.to_json().encode()])
    else:
        print_lines(lines)
    return job.finish(result, as_json)
