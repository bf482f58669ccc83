"""select, check and optimize, as the command line, the web page and programs call them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from threading import Event
from typing import Any

from ..catalog.arrays.parts import Parts
from ..catalog.catalog import Catalog, builtin_catalog
from ..quantities.errors import InputError, Problem, refuse
from ..rules.drive.axis import Axis
from ..rules.drive.torques import Drives
from ..rules.fitted.part import Fitted
from ..rules.house import HouseRules, sorted_out
from ..rules.limits import MachineLimit, in_force
from ..rules.machine import Machine, Search
from ..solver.explain.explained import reviews, selections
from ..solver.explain.listing import brief_axes, leaders
from ..solver.machine.build import Build, Review
from ..solver.machine.clock import Clock
from ..solver.machine.plain_check import limit_checks
from ..solver.machine.totals import totals
from ..solver.ranking.bill import bill, spares
from ..solver.ranking.offers import Offers
from ..solver.ranking.pinning import pin
from ..solver.ranking.ranker import Ranker
from ..solver.results import AxisSelection, BriefAxis, Leader, Selection
from .collector import collector_paused
from .reports.wording import in_units

Subject = Machine | Axis | Iterable[Axis]
Objectives = str | Sequence[str] | None


def select(
    machine: Subject,
    catalog: Catalog | None = None,
    *,
    objective: Objectives = None,
    top: int = 5,
    all: bool = False,
    rules: HouseRules = (),
) -> Selection:
    """Rank couplings for each axis on its own. `all` lists every row, rejected ones too.

    >>> axis = Axis(power=75, speed=1480, service_factor=2, driver_shaft=65, series="A4")
    >>> select(axis).axes[0].candidates[0].model
    'A4-35'
    """
    result, axes = stream_selection(
        machine, catalog, objective=objective, top=top, all=all, rules=rules
    )
    with collector_paused():
        result.axes = list(axes)
    return result


def stream_selection(
    machine: Subject,
    catalog: Catalog | None = None,
    *,
    objective: Objectives = None,
    top: int = 5,
    all: bool = False,
    rules: HouseRules = (),
) -> tuple[Selection, Iterator[AxisSelection]]:
    """As select, for long lists: a result with no axes yet, and the axes one at a time."""
    require_count("top", top, least=1)
    result, ranker, axes = _opened_selection(machine, catalog, objective, rules)
    return result, map(in_units, selections(ranker, axes, None if all else top))


def stream_briefly(
    machine: Subject, catalog: Catalog | None, objective: Objectives, rules: HouseRules
) -> tuple[Selection, Iterator[BriefAxis]]:
    """As stream_selection, with only the leading candidate of each axis, and no checks."""
    result, ranker, axes = _opened_selection(machine, catalog, objective, rules)
    return result, map(in_units, brief_axes(ranker, axes))


def stream_leaders(
    machine: Subject, catalog: Catalog | None, objective: Objectives, rules: HouseRules
) -> tuple[Selection, Iterator[Leader]]:
    """As stream_selection, with only what one line says of each axis. It is not yet worded."""
    result, ranker, axes = _opened_selection(machine, catalog, objective, rules)
    return result, leaders(ranker, axes)


def _opened_selection(
    subject: Subject, catalog: Catalog | None, objective: Objectives, rules: HouseRules
) -> tuple[Selection, Ranker, Sequence[Axis]]:
    machine, ranker, _, header = prepare(subject, catalog, objective, rules)
    header["warnings"] += ranker.lacking_figure()
    return in_units(Selection(**header, axes=[])), ranker, machine.axes


def check(
    machine: Subject,
    catalog: Catalog | None = None,
    *,
    part: str | None = None,
    objective: Objectives = None,
    rules: HouseRules = (),
) -> Review:
    """Every rule for the `part` of each axis, and the machine's limits for them together."""
    machine, ranker, house, header = prepare(machine, catalog, objective, rules)
    axes = [Axis.read(a.stated() | {"part": part}) if part else a for a in machine.axes]
    cure = "is missing; name the model or order code to check, or let select choose one"
    if problems := [Problem(cure, "part", axis=axis.name) for axis in axes if not axis.part]:
        raise InputError(*problems)
    pinned = pin(ranker, axes)
    results = reviews(ranker, pinned)
    chosen = [(a, r.candidate) for a, r in zip(axes, results, strict=True) if r.candidate]
    fitted = Fitted(Drives([p.drive for p in pinned]), Parts([p.configuration for p in pinned]))
    limits = limit_checks(in_force(machine.limits, axes, ranker.catalog, house), fitted)
    review = Review(
        **header,
        totals=totals(chosen),
        bill=bill(chosen),
        spares=spares(chosen),
        limits=limits,
        axes=results,
    )
    return in_units(review)


def optimize(
    machine: Subject,
    catalog: Catalog | None = None,
    *,
    objective: Objectives = None,
    time_limit: float | None = None,
    allow_unverified: bool | None = None,
    pareto: bool | Objectives = None,
    enumerate: int | None = None,
    rules: HouseRules = (),
    progress: Callable[[str], None] | None = None,
    cancel: Event | None = None,
    reduce: bool = True,
) -> Build:
    """The best build of the whole machine under its limits.

    `time_limit`, `allow_unverified`, `pareto` and `enumerate` default to the machine's `search`.
    `pareto` names two objectives to trade, or one to trade against the machine's; True is `models`.
    It may also name `elements`, the number of spare elements.
    `progress` is given a line of text now and then. Setting `cancel`, or Ctrl-C, ends the search
    with the best build so far. `reduce=False` hands CP-SAT the plain model, as a cross-check.
    """
    # select starts faster without these.
    from ..solver.explain.machine import explain_machine
    from ..solver.machine.optimize import best_build
    from ..solver.machine.optimizer import Optimizer
    from ..solver.machine.options import Aim, gather
    from ..solver.machine.pareto import suited_for, traded_pair

    search = machine.search if isinstance(machine, Machine) else Search()
    time_limit = search.time_limit if time_limit is None else time_limit
    allow_unverified = search.allow_unverified if allow_unverified is None else allow_unverified
    pareto = search.pareto if pareto is None else pareto
    enumerate = search.enumerate if enumerate is None else enumerate
    if (
        isinstance(time_limit, bool)
        or not isinstance(time_limit, int | float)
        or not 0 < time_limit < 1e9
    ):
        raise refuse("time_limit", time_limit, "must be a number of seconds above 0")
    require_count("enumerate", enumerate, least=0)
    clock = Clock(time_limit, cancel or Event(), progress)
    machine, ranker, house, header = prepare(machine, catalog, objective, rules)
    limits = in_force(machine.limits, machine.axes, ranker.catalog, house)
    pair = traded_pair(pareto, machine)
    shared = limits or "models" in machine.objective or pair or enumerate or not reduce
    traded: list[Aim] = [*limits, *pair, *([suited_for(pair)] if pair else [])]
    with clock.stopped_by_ctrl_c():
        options = gather(ranker, machine.axes, allow_unverified, traded if shared else None)
        optimizer = Optimizer(ranker, machine, limits, options, clock, allow_unverified, reduce)
        return in_units(best_build(optimizer, header, explain_machine, pair, enumerate))


def require_count(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or not least <= value <= 10**6:
        raise refuse(name, value, f"must be a whole number from {least} to 1,000,000")


def prepare(
    subject: Subject, catalog: Catalog | None, objective: Objectives, rules: HouseRules
) -> tuple[Machine, Ranker, list[MachineLimit], dict[str, Any]]:
    """The machine, its ranker, the user's machine limits, and the fields that every result has."""
    if isinstance(subject, Machine):
        machine = subject
    elif isinstance(subject, str | bytes) or not isinstance(subject, Iterable):
        raise refuse("machine", subject, "must be an Axis or a Machine; read_machine reads a file")
    else:
        machine = Machine.read(
            {"axes": subject if isinstance(subject, Axis | dict) else [*subject]}
        )
    if objective:
        machine = machine.changed(objective=objective)
    if not isinstance(catalog, Catalog | None):
        cure = "must be a Catalog; load_catalog reads a file, and a part goes in part="
        raise refuse("catalog", catalog, cure)
    if catalog is None and machine.catalogs:
        from .readers.catalog import load_catalog  # The readers would slow every start.

        catalog = load_catalog(*machine.catalogs)
    catalog = catalog or builtin_catalog()
    book, house = sorted_out(rules, machine.axes)
    ranker = Ranker(catalog, book, machine.objective, Offers(catalog))
    ranker.offers.check_filters(machine.axes)
    header: dict[str, Any] = {
        "name": machine.name,
        "objective": list(machine.objective),
        "warnings": [*machine.warnings, *catalog.warnings],
    }
    header |= {"skipped": list(machine.skipped), "unread_columns": list(machine.unread_columns)}
    return machine, ranker, house, header | {"catalog_version": catalog.version}
