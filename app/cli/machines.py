"""The commands check and optimize."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any, TypeVar

import typer

from ...rules.drive.axis import Axis
from ...rules.limits import LIMITS, Limits
from ...rules.machine import Machine
from ...solver.machine.build import Review
from .. import api
from ..reports.terminal.machine import build_lines, review_lines
from ..reports.wording import in_units
from .flags import flags_for, given
from .invocation import Invocation
from .options import (
    Baseline,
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
from .streams import print_json, print_lines, tell

R = TypeVar("R", bound=Review)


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
    run = Invocation.open(file, fields, catalog, no_builtin, rules, out, baseline, units)
    review = api.check(
        _limited(run.machine, fields), run.catalog, objective=objective, rules=run.rules
    )
    return _deliver(run, review, lambda r: review_lines(r, units, full, run.titled), json, units)


@flags_for(Axis, Limits)
def optimize(
    file: File = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds to search; by default 60.")
    ] = None,
    allow_unverified: Annotated[
        bool, typer.Option("--allow-unverified", help="Let the build use unverified parts.")
    ] = False,
    pareto: Annotated[
        str | None,
        typer.Option(
            metavar="[A,B]",
            help="Trade two objectives, such as cost,inertia. Alone: the best build for each "
            "number of models. With elements: for each number of spare elements.",
        ),
    ] = None,
    enumerate: Annotated[
        int | None, typer.Option(metavar="N", help="Add the N next best builds.")
    ] = None,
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
    run = Invocation.open(file, fields, catalog, no_builtin, rules, out, baseline, units)
    build = api.optimize(
        _limited(run.machine, fields),
        run.catalog,
        objective=objective,
        time_limit=time_limit,
        allow_unverified=allow_unverified or None,
        pareto=pareto,
        enumerate=enumerate,
        rules=run.rules,
        progress=tell,
    )
    return _deliver(run, build, lambda shown: build_lines(shown, units, full), json, units)


def _deliver(
    run: Invocation, result: R, lines: Callable[[R], Iterable[str]], as_json: bool, units: str
) -> int:
    result.axes = list(run.noting(result.axes))
    run.write(result, units)
    if as_json:
        print_json([result.to_json().encode()])
    else:
        print_lines(lines(in_units(result, units)))
    return run.finish(result, as_json, units)


def _limited(machine: Machine, fields: dict[str, Any]) -> Machine:
    """The machine with the limits that flags give."""
    limits = given(Limits, fields)
    # Each use of such a flag is one group, which joins those of the file.
    grouped = [name for name in limits if LIMITS[name].form == "shared"]
    flagged = Limits.read(limits | {name: ";".join(limits[name]) for name in grouped})
    values = machine.limits.model_dump(exclude_unset=True) | flagged.model_dump(exclude_unset=True)
    values |= {name: getattr(machine.limits, name) + getattr(flagged, name) for name in grouped}
    return machine.changed(limits=values) if limits else machine
