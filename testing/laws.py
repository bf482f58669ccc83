"""What must hold whatever the rules and the catalog are. docs/testing.md lists the exceptions.

Every law takes `rules=` (house rules), `catalog=` (a Catalog or a strategy of them, else the
built-in one) and `examples=`. A broken law raises AssertionError with a simple example.
"""

from collections.abc import Container, Iterable
from math import isclose
from typing import Any, Protocol, get_args

from ..app.api import check, optimize, select
from ..catalog.catalog import Catalog
from ..quantities import measures as q
from ..rules.checks.alignment import KINDS
from ..rules.checks.strength import USUAL_TEMPERATURES
from ..rules.drive.axis import MOVE, Axis, Load
from ..rules.drive.train import feed_of
from ..rules.house import HouseRules, sorted_out
from ..solver.results import Candidate
from .generate import axis_near
from .trains import OF_MOTOR
from .trial import Catalogs, Test, Trial, run

EXAMPLES = 100
MORE = (1.002, 1.1, 2.0)
# A blank in one of these means "not known". In the other columns it has a documented default.
FIGURES = (
    *("max_speed", *KINDS, "stiffness", "inertia", "mass", "diameter", "length", "bore_max"),
    *("zero_backlash", "fixing", "gap", "projection", "element_span", "radial_torque", "price"),
)


class Law(Protocol):
    __name__: str

    def __call__(
        self, *, rules: HouseRules = (), catalog: Catalogs = None, examples: int = EXAMPLES
    ) -> None: ...


LAWS: list[Law] = []


def _law(test: Test) -> Law:
    def law(*, rules: HouseRules = (), catalog: Catalogs = None, examples: int = EXAMPLES) -> None:
        run(test, rules, catalog, examples)

    law.__name__, law.__qualname__, law.__doc__ = test.__name__, test.__name__, test.__doc__
    LAWS.append(law)
    return law


def check_laws(
    *, rules: HouseRules = (), catalog: Catalogs = None, examples: int = EXAMPLES
) -> None:
    """Every law in turn, up to the first that is broken."""
    house_rules = tuple(rules)
    for law in LAWS:
        law(rules=house_rules, catalog=catalog, examples=examples)


def _none(models: Iterable[str], that: str) -> None:
    if names := ", ".join(sorted(models)):
        raise AssertionError(f"{names} {that}")


def _gains_nothing(trial: Trial, harder: dict[str, Any], exempt: Container[str] = ()) -> None:
    """Rule by rule, so that one rule's failure cannot hide another's fault. Models and rules may be
    exempt."""
    if harder:
        gained = trial.met(trial.changed(**harder)) - trial.met_at_first
        found = {
            f"{m} on {rule}" for m, _, rule in gained if m not in exempt and rule not in exempt
        }
        _none(found, f"came to pass with {harder}")


def _keeps_passes(trial: Trial, **easier: Any) -> None:
    lost = trial.models("pass", trial.axis) - trial.models("pass", trial.changed(**easier))
    _none(lost, f"passed, but not with {easier}")


def _more(trial: Trial, *fields: str) -> dict[str, float]:
    """Those of the fields that are stated, raised in one proportion."""
    factor = trial.pick(MORE)
    return {name: value * factor for name in fields if (value := getattr(trial.axis, name))}


@_law
def more_torque_never_helps(trial: Trial) -> None:
    """More running or peak torque makes no part pass that did not."""
    # Torque and power rise together, since within 3% of each other the torque alone counts.
    for fields in (("torque", "power"), ("peak_torque",), ("least_peak_torque",)):
        _gains_nothing(trial, _more(trial, *fields))


@_law
def more_speed_never_helps(trial: Trial) -> None:
    """A higher top speed at the same torque makes no part pass that did not."""
    if top := max(_more(trial, "speed", "max_speed").values(), default=None):
        _gains_nothing(trial, {"max_speed": top})


@_law
def more_misalignment_never_helps(trial: Trial) -> None:
    """More of a stated misalignment makes no part pass that did not."""
    for kind in KINDS:
        if (stated := getattr(trial.axis, kind)) is not None:
            _gains_nothing(trial, {kind: stated * trial.pick(MORE) or 0.01})


@_law
def more_heat_never_helps(trial: Trial) -> None:
    """More heat makes no part pass that did not, unless it was too cold."""
    now = trial.axis.temperature
    too_cold = {
        row.model
        for row in trial.catalog
        if now < (USUAL_TEMPERATURES[0] if row.temperature_min is None else row.temperature_min)
        or any(one.when == "colder" and now < one.figure for one in row.restrictions)
    }
    _gains_nothing(trial, {"temperature": now + trial.pick((0.2, 15, 60))}, exempt=too_cold)


@_law
def more_duty_never_helps(trial: Trial) -> None:
    """A rougher load, more hours, starts or radial load, or a larger factor makes no part pass."""
    axis, loads = trial.axis, get_args(Load)
    inferred = axis.application and "load" not in axis.model_fields_set
    for harder in (
        {} if inferred else {"load": trial.pick(loads[loads.index(axis.load) :])},
        {"hours_per_day": min(axis.hours_per_day * trial.pick(MORE), q.HOURS.high)},
        {"starts_per_hour": axis.starts_per_hour * trial.pick(MORE) + 1},
        _more(trial, "service_factor", "radial_load"),
    ):
        _gains_nothing(trial, harder)


@_law
def a_faster_move_never_helps(trial: Trial) -> None:
    """A higher feed rate or a quicker start makes no part pass, unless it leaves a resonance."""
    trial = trial.moving()
    seconds = trial.axis.acceleration_time
    _gains_nothing(trial, _more(trial, "feed_rate"), exempt={"resonance"})
    quicker = {"acceleration_time": seconds / trial.pick(MORE)} if seconds else {}
    _gains_nothing(trial, quicker or _more(trial, "acceleration"))


@_law
def a_heavier_table_never_helps(trial: Trial) -> None:
    """More mass makes no part pass, unless it takes the natural frequency below a resonance."""
    trial = trial.moving()
    _gains_nothing(trial, _more(trial, "table_mass"), exempt={"resonance"})


def _checks_alike(trial: Trial, first: Axis, second: Axis, that: str) -> None:
    ones, others = trial.checked(first), trial.checked(second)

    def alike(key: tuple[str, int, str]) -> bool:
        one, other = ones.get(key), others.get(key)
        if not (one and other):
            return False
        same_margin = isclose(one.margin or 0, other.margin or 0, rel_tol=1e-6, abs_tol=1e-6)
        return one.verdict == other.verdict and same_margin

    _none({f"{key[0]} on {key[2]}" for key in ones | others if not alike(key)}, that)


@_law
def a_ratio_of_one_changes_nothing(trial: Trial) -> None:
    """A gear of ratio 1 and no inertia changes no check, on either side of the coupling."""
    direct = trial.changed(gear_ratio=None, coupling_at=None, gear_inertia=None)
    for side in ("motor", "output"):
        geared = trial.changed(gear_ratio=1, coupling_at=side, gear_inertia=None)
        _checks_alike(trial, direct, geared, f"changed with a ratio of 1 and coupling_at {side}")


@_law
def a_move_equals_its_torques(trial: Trial) -> None:
    """An axis given by its move gets the checks of one given by the speed and torques of that."""
    trial = trial.moving()
    by_move = trial.changed(**dict.fromkeys(OF_MOTOR))
    feed, ratio = feed_of(by_move), by_move.behind_gear
    if feed and feed.speed and feed.move_torque:
        figures = dict.fromkeys((*MOVE, "thrust", "lifts")) | {
            "torque": (feed.steady_torque or 0) / ratio or None,
            "peak_torque": feed.move_torque / ratio,
            "speed": feed.speed * ratio,
        }
        by_torques = Axis.read(by_move.stated() | figures)
        _checks_alike(trial, by_move, by_torques, "differs between a move and its torques")


@_law
def loosening_a_limit_loses_nothing(trial: Trial) -> None:
    """A part that passes still does when a requirement is eased or left out."""
    for field, value in trial.axis.stated().items():
        if field.startswith(("max_", "min_")) and field != "max_speed":
            factor = trial.pick(MORE) ** (1 if field.startswith("max_") else -1)
            _keeps_passes(trial, **{field: trial.pick((value * factor, None))})
    _keeps_passes(trial, zero_backlash=False, fixing=None, misalignment="in_service")


@_law
def waiving_a_rule_loses_nothing(trial: Trial) -> None:
    """A part that passes still does when a rule is waived, and all do when every rule is."""
    ids = [rule.id for rule in sorted_out(trial.rules)[0]]
    _keeps_passes(trial, waive=[trial.pick(ids)])
    free = trial.changed(waive=ids)
    _none(trial.models("fail", free) | trial.models("unknown", free), "missed a waived rule")


@_law
def removing_a_figure_never_helps(trial: Trial) -> None:
    """A row that fails does not pass once one of its figures is blanked."""
    # A key is checked only in a hub that is known to have one, and whose length is known.
    row, axis = trial.row, trial.changed(waive=["key_stress"])
    if trial.models("fail", axis, Catalog([row])):
        blanks = {name: type(row).model_fields[name].default for name in FIGURES}
        blanked = Catalog(
            row.model_copy(update={"model": f"{row.model} without {name}", name: blank})
            for name, blank in blanks.items()
        )
        _none(trial.models("pass", axis, blanked), "passes, but fails with that figure")


@_law
def row_order_changes_nothing(trial: Trial) -> None:
    """The ranking does not depend on the order of the rows, nor a verdict on the other rows."""
    together = trial.models("pass", trial.axis)
    alone = trial.models("pass", trial.axis, Catalog([trial.row]))
    _none(alone ^ (together & {trial.row.model}), "passes or not, depending on the other rows")
    if together:
        forward, backward = (
            select(trial.axis, Catalog(rows), all=True, rules=trial.rules).axes
            for rows in (trial.catalog.rows, trial.catalog.rows[::-1])
        )
        if forward != backward:
            raise AssertionError("the selection changed with the order of the rows")


def _check_agrees(trial: Trial, chosen: list[tuple[Axis, Candidate]]) -> None:
    if not chosen:
        return
    axes = [Axis.read(axis.stated() | {"part": part.order_code}) for axis, part in chosen]
    for (_, part), result in zip(
        chosen, check(axes, trial.catalog, rules=trial.rules).axes, strict=True
    ):
        if result.status != "pass":
            raise AssertionError(f"{part.order_code} was chosen, but check gives {result.status}")


@_law
def selected_parts_pass_check(trial: Trial) -> None:
    """The order code of every part that `select` passes also passes `check`."""
    if trial.models("pass", trial.axis):
        found = select(trial.axis, trial.catalog, top=len(trial.catalog), rules=trial.rules)
        _check_agrees(trial, [(trial.axis, part) for part in found.axes[0].candidates])


@_law
def optimized_parts_pass_check(trial: Trial) -> None:
    """The order code of every part that `optimize` chooses passes `check`."""
    others = [axis_near(trial.pick(trial.catalog.rows), trial.pick) for _ in range(3)]
    if axes := [axis for axis in (trial.axis, *others) if trial.models("pass", axis)]:
        build = optimize(axes, trial.catalog, rules=trial.rules)
        chosen = [(a, r.candidate) for a, r in zip(axes, build.axes, strict=True) if r.candidate]
        if len(chosen) < len(axes):
            raise AssertionError(f"every axis has a part that passes, but it is {build.status}")
        _check_agrees(trial, chosen)
