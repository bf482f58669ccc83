"""From options, limits and objectives to an IntegerModel.

Catalog figures are short decimals. On a decimal grid they become integers without error, so ties
stay ties, a limit met exactly is met, and an encoder's coupling still counts beside a mill's.
"""

import math
from collections.abc import Iterator, Sequence
from typing import assert_never

import numpy as np

from ...catalog.arrays.array import Array
from ...quantities.errors import refuse
from ...rules.columns import known
from ...rules.limits import MachineLimit
from ...rules.rule import ROUNDING, at_most
from .integer_model import (
    PRECISION,
    Apart,
    Constraint,
    Distinct,
    IntegerModel,
    Shared,
    Stage,
    Total,
    Uses,
)
from .options import Aim, Options, Unsuited

# Decimal digits kept below the largest possible total, and below the smallest figure.
DIGITS_OF_TOTAL = 13
DIGITS_OF_FIGURE = 6
# Half the slack of the plain check: room for rounding on both sides.
SLACK = ROUNDING / 2


def formulate(
    options: Options,
    limits: Sequence[MachineLimit],
    objective: Sequence[Aim],
    among: Array | None = None,
) -> IntegerModel | None:
    """The integer model of a machine, or None if the limits leave some axis no option.

    With no objective, any valid build will do. `among` is a mask of the options to use.
    """
    if len(options.drives) == 1:
        limits = [limit for limit in limits if limit.form != "apart"]
    usable = np.ones(len(options.axis), dtype=bool) if among is None else among.copy()
    for limit in (*limits, *(aim for aim in objective if isinstance(aim, MachineLimit))):
        usable &= _usable(options, limit)
    for aim in (*objective, "inertia"):
        options.figures(aim)  # Cached on the whole set, so that later searches reuse them.
    kept = options.take(usable)
    if kept.unserved:
        return None
    stages = tuple(_stages(kept, objective))
    constraints = tuple(filter(None, (_constraint(kept, limit) for limit in limits)))
    owner = np.where(usable, np.cumsum(usable) - 1, -1)
    ids, pieces = np.arange(len(kept.axis)), kept.quantity[kept.own_best]
    return IntegerModel(pieces, kept.axis, ids, owner, stages, constraints).in_order()


def _usable(options: Options, limit: MachineLimit) -> Array:
    """The options that do not break the limit by themselves."""
    figures = options.figures(limit)
    if limit.form == "uses":
        return ~(figures < options.quantity)
    if limit.form == "shared":
        return known(figures) | (_groups(options, limit) < 0)
    if limit.form == "total" and limit.value is not None:
        return at_most(figures * options.quantity, limit.value)
    return known(figures)


def _constraint(options: Options, limit: MachineLimit) -> Constraint | None:
    figures = options.figures(limit)
    match limit.form:
        case "total":
            exponent = math.floor(math.log10(limit.value or 1)) - DIGITS_OF_TOTAL
            # Rounded after counting quantity, which would otherwise multiply the error.
            whole = np.rint(figures * options.quantity * 10.0**-exponent)
            use, least = _above_least(options, whole)
            factor = _common_factor(use)
            most = math.floor(limit.value * (1 + SLACK) * 10.0**-exponent)
            return Total(use // factor, (most - int(least.sum())) // factor)
        case "distinct":
            return Distinct(_numbered(figures), limit.value)
        case "shared":
            group = _groups(options, limit)
            return Shared(group, np.where(group < 0, -1, _numbered(figures)))
        case "apart":
            places, start = np.unique(figures, return_inverse=True)
            end = np.searchsorted(places, figures + limit.value * (1 - SLACK))
            return Apart(start, np.maximum(end, start + 1))
        case "uses":
            have = np.full(options.row.max() + 1, np.nan)
            have[options.row] = figures
            if not np.array_equal(have[options.row], figures, equal_nan=True):
                raise refuse("rules", limit.id, "must give a row the same figure on every axis")
            scarce = have < np.bincount(options.row, options.quantity)
            have = np.where(scarce, have, 0).astype(np.int64)
            need = options.quantity * scarce[options.row]
            return Uses(options.row, need, have) if scarce.any() else None
    assert_never(limit.form)


def _numbered(figures: Array) -> Array:
    return np.asarray(np.unique(figures, return_inverse=True)[1])


def _groups(options: Options, limit: MachineLimit) -> Array:
    """The group of each option's axis, or −1. Groups that share an axis are one."""
    position = {drive.axis.name: at for at, drive in enumerate(options.drives.drives)}
    group = np.full(len(position), -1)
    for number, names in enumerate(limit.value):
        members = [position[name] for name in names]
        group[(group >= 0) & np.isin(group, group[members])] = number
        group[members] = number
    return np.asarray(group[options.axis])


def _above_least(options: Options, whole: Array) -> tuple[Array, Array]:
    """Whole numbers, given as floats: each option's excess over its axis's least, and those."""
    least = np.minimum.reduceat(whole, options.starts[:-1])
    return (whole - least[options.axis]).astype(np.int64), least


def _common_factor(numbers: Array) -> int:
    return int(np.gcd.reduce(numbers)) or 1


def _stages(options: Options, objective: Sequence[Aim]) -> Iterator[Stage]:
    tie_break = ["inertia"] if objective and "inertia" not in objective else []
    for aim in (*objective, *tie_break):
        figures = options.figures(aim)
        if isinstance(aim, Unsuited):
            yield from _summed(options, "unsuited parts", figures, penalty=True)
            continue
        name = aim if isinstance(aim, str) else aim.title.lower()
        if aim == "models" or (isinstance(aim, MachineLimit) and aim.form == "distinct"):
            yield Stage(name, _numbered(figures), counts=True)
            continue
        lacking, late = np.isnan(figures), aim in tie_break
        yield from _summed(options, f"parts with no {name}", lacking * 1.0, late, penalty=True)
        yield from _summed(options, name, np.where(lacking, 0.0, figures), late)


def _summed(
    options: Options, name: str, figures: Array, tie_break: bool = False, penalty: bool = False
) -> Iterator[Stage]:
    """The stage that adds those figures up, unless they are all 0."""
    if not figures.any():
        return
    starts = options.starts[:-1]
    varies = np.maximum.reduceat(figures, starts) > np.minimum.reduceat(figures, starts)
    # An axis whose options all have one figure only adds a constant, however large that is.
    deciding = figures * varies[options.axis]
    scale = 10.0 ** -_grid(options, deciding if varies.any() else figures)
    extra, least = _above_least(options, np.rint(figures * scale))
    cost = extra * options.quantity
    factor = _common_factor(cost)
    error = np.abs(np.rint(deciding * scale) - deciding * scale)
    error *= error > PRECISION / 2 * np.abs(deciding * scale)
    rounding = float(np.maximum.reduceat(error * options.quantity, starts).sum())
    offset = least @ options.quantity[starts]
    yield Stage(
        name, cost // factor, float(offset / factor), tie_break, penalty, rounding=rounding / factor
    )


def _grid(options: Options, figures: Array) -> int:
    """The exponent of ten whose multiples an objective's figures are rounded to."""
    sizes = np.abs(figures)
    largest = np.maximum.reduceat(sizes * options.quantity, options.starts[:-1]).sum()
    return max(
        math.floor(math.log10(largest)) - DIGITS_OF_TOTAL,
        math.floor(math.log10(sizes[sizes > 0].min())) - DIGITS_OF_FIGURE,
    )
