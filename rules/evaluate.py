"""Rules over many axes and parts at once: bare verdicts for a grid, or full checks for pairs."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from ..catalog.arrays.array import Array
from .columns import PartColumns
from .rule import ROW, Cause, Check, Holds, Limit, Rule, at_most

# In order of severity, so that the worst of several is the largest.
PASS, UNKNOWN, FAIL = 0, 1, 2
VERDICTS = ("pass", "unknown", "fail", "not_checked", "waived")
_NOT_CHECKED, _WAIVED = 3, 4
# Among near misses, a failed yes-or-no condition counts like a limit exceeded this many times.
FLAT_REFUSAL = 3.0


def _counted(rule: Rule, part: PartColumns) -> Iterator[tuple[Limit | Holds, Array]]:
    """The rule's conditions that count anywhere, each with where it does."""
    applies, asked = rule.scope(part)
    counts = ~part.axis.waives(rule.id) & asked & applies
    if counts.any():
        for condition in rule.conditions(part):
            if (where := counts & condition.when).any():
                yield condition, where


@np.errstate(all="ignore")
def verdicts(rules: Sequence[Rule], part: PartColumns) -> Array:
    """PASS, UNKNOWN or FAIL for each pairing of an axis and a part."""
    short, failed = np.zeros((2, *part.shape), dtype=bool)
    for rule in rules:
        for condition, where in _counted(rule, part):
            passes, fails = condition.judge()
            short |= where & ~passes
            failed |= where & fails
    return np.asarray(short.astype(np.int8) + failed)


@np.errstate(all="ignore")
def unmet(rules: Sequence[Rule], part: PartColumns) -> Array:
    """Where each condition keeps a pairing from passing. The conditions are the first dimension."""
    found = (where & ~one.judge()[0] for rule in rules for one, where in _counted(rule, part))
    short = [np.broadcast_to(mask, part.shape) for mask in found if mask.any()]
    return np.array(short, dtype=bool).reshape(len(short), *part.shape)


class Misses(NamedTuple):
    """How each pairing falls short."""

    rules: Array  # bit n is set if it does not pass the nth rule
    failed: Array  # the same for the rules that it fails outright
    number: Array  # of rules that it does not pass
    excess: Array  # the largest demand ÷ capacity among failed limits, at least 1


@np.errstate(all="ignore")
def misses(rules: Sequence[Rule], part: PartColumns) -> Misses:
    bits, failed = np.zeros((2, *part.shape), dtype=np.int64 if len(rules) < 63 else object)
    count, excess = np.zeros(part.shape, dtype=int), np.ones(part.shape)
    for bit, rule in enumerate(rules):
        short = np.zeros(part.shape, dtype=bool)
        for condition, where in _counted(rule, part):
            passes, fails = condition.judge()
            short |= where & ~passes
            failed[np.broadcast_to(where & fails, part.shape)] |= 1 << bit
            over = np.array(FLAT_REFUSAL)
            if isinstance(condition, Limit):
                over = np.asarray(np.divide(condition.demand, condition.capacity))
            np.fmax(excess, over, out=excess, where=where & fails)
        bits[short] += 1 << bit
        count += short
    return Misses(bits, failed, count, excess)


@np.errstate(all="ignore")
def checks(rules: Sequence[Rule], part: PartColumns) -> list[list[Check]]:
    """Every check of each pair, where the nth part is on the nth axis."""
    columns = [column for rule in rules if (column := _checks(rule, part))]
    return [list(filter(None, row)) for row in zip(*columns, strict=True)]


@np.errstate(all="ignore")
def least_margins(rules: Sequence[Rule], part: PartColumns, ignoring: str) -> tuple[Array, Array]:
    """For each pair, the place of the rule that decides its verdict or has least margin, and that
    margin. The place is −1 where no check has one. A pass on the rule `ignoring` does not count."""
    places, margins = np.full(part.shape, -1), np.full(part.shape, np.nan)
    worst, least = np.full(part.shape, PASS), np.full(part.shape, np.inf)
    for place, rule in enumerate(rules):
        if not (decided := _decide(rule, part)):
            continue
        verdict, margin = decided.verdict, decided.margin
        key = np.where(
            verdict == PASS, np.nan if rule.id == ignoring else margin, np.nan_to_num(margin)
        )
        is_closer = (verdict <= FAIL) & ((verdict > worst) | ((verdict == worst) & (key < least)))
        for column, value in ((places, place), (margins, margin), (worst, verdict), (least, key)):
            np.copyto(column, value, where=is_closer)
    return places, margins


class _Decided(NamedTuple):
    """One rule on some pairs, with the figures of the condition that decides each."""

    conditions: list[Limit | Holds]
    verdict: Array  # a place in VERDICTS, or −1 where the rule does not apply
    deciding: Array  # a place in `conditions`
    worst: Array  # the verdict of that condition, or −1 if every one is ignored
    demand: Array
    capacity: Array
    margin: Array
    printed: Array


def _decide(rule: Rule, part: PartColumns) -> _Decided | None:
    applies, asked = rule.scope(part)
    if not np.any(applies):
        return None
    conditions = rule.conditions(part) or [Holds(True)]
    table = np.empty((6, len(conditions), *part.shape))
    for at, condition in enumerate(conditions):
        for column, values in zip(table, _figures(condition), strict=True):
            column[at] = values
    # The worst verdict decides, and of those the condition with least margin.
    worst = table[0].max(axis=0)
    deciding = np.where(table[0] == worst, table[1], -np.inf).argmax(axis=0)
    _, _, demand, capacity, margin, printed = table[:, deciding, np.arange(len(deciding))]
    verdict = np.where(asked, np.maximum(worst, PASS), _NOT_CHECKED).astype(int)
    verdict = np.where(part.axis.waives(rule.id) & asked, _WAIVED, verdict)
    margin = np.where((verdict == _NOT_CHECKED) | (worst < PASS), np.nan, margin)
    verdict = np.where(applies, verdict, -1)
    return _Decided(conditions, verdict, deciding, worst, demand, capacity, margin, printed)


def _checks(rule: Rule, part: PartColumns) -> list[Check | None]:
    if not (decided := _decide(rule, part)):
        return []
    conditions, verdict, deciding, worst, demand, capacity, margin, printed = decided
    quiet = (verdict == _NOT_CHECKED) | (worst < PASS)
    # A condition's detail names its figures. Without figures it says what is wrong.
    speaks = np.array([isinstance(c, Limit) for c in conditions])[deciding] | (worst > PASS)
    causes = [_causes(condition, part.shape) for condition in conditions]
    cause_bits = np.stack([bits for _, bits in causes])[deciding, np.arange(len(deciding))]
    # Equal checks share one object.
    make = cache(partial(_check, rule, conditions, [found for found, _ in causes]))
    return list(
        map(
            make,
            verdict.tolist(),
            deciding.tolist(),
            np.where(quiet, 0, cause_bits).tolist(),
            part.source.tolist() if ROW in rule.source else repeat(""),
            (speaks & ~quiet).tolist(),
            optional(np.where(worst < PASS, np.nan, demand)),
            optional(np.where(worst < PASS, np.nan, capacity)),
            optional(margin),
            optional(np.where(~quiet & ~at_most(printed, capacity), printed, np.nan)),
        )
    )


def _causes(condition: Limit | Holds, shape: tuple[int, ...]) -> tuple[list[Cause], Array]:
    """A limit's causes, and for each pairing a bit for each that holds."""
    found = list(condition.causes()) if isinstance(condition, Limit) and condition.causes else []
    bits = np.zeros(shape, dtype=int)
    for at, cause in enumerate(found):
        bits |= np.asarray(cause.where, dtype=int) << at
    return found, bits


def _figures(condition: Limit | Holds) -> tuple[Any, ...]:
    """Verdict (−1 where it is ignored), tightness, demand, capacity, margin and printed figure."""
    passes, fails = condition.judge()
    verdict = np.where(condition.when, (~passes).astype(int) + fails, -1)
    if isinstance(condition, Holds):
        # It says best what is wrong, and least about what is right.
        return verdict, np.where(passes, -2.0, -0.5), condition.demand, *[np.nan] * 3
    demand, capacity = np.asarray(condition.demand), np.asarray(condition.capacity)
    if condition.ceiling is not None:
        # Where only the ceiling is known, that is the figure which was exceeded.
        capacity = np.where(fails & np.isnan(capacity), condition.ceiling, capacity)
    if not condition.margin:
        return verdict, -1.0, demand, capacity, np.nan, condition.printed
    used = demand / capacity
    margin = np.where(passes, np.maximum(1 - used, 0.0), 1 - used)
    return verdict, np.nan_to_num(used, nan=0.0), demand, capacity, margin, condition.printed


def _check(
    rule: Rule,
    conditions: list[Limit | Holds],
    causes: list[list[Cause]],
    verdict: int,
    deciding: int,
    cause_bits: int,
    row_source: str,
    speaks: bool,
    demand: float | None,
    capacity: float | None,
    margin: float | None,
    printed: float | None,
) -> Check | None:
    if verdict < 0:
        return None
    condition = conditions[deciding]
    unit = getattr(condition, "unit", None) or rule.unit
    word: Any = VERDICTS[verdict]
    held = [cause for at, cause in enumerate(causes[deciding]) if cause_bits >> at & 1]
    details = (condition.detail if speaks else "", *(cause.detail for cause in held))
    own = condition.source if isinstance(condition, Holds) and speaks else ""
    sources = (own or rule.source.replace(ROW, row_source or ROW), *(c.source for c in held))
    source, detail = ("; ".join(filter(None, texts)) for texts in (sources, details))
    check = Check(rule.id, rule.title, source, word, demand, capacity, unit, margin, detail)
    check.printed = printed
    missing = next((cause.missing for cause in held if cause.missing), condition.missing)
    if verdict == UNKNOWN and missing:
        owner, _, check.missing = missing.rpartition(".")
        check.missing_from = "axis" if owner == "axis" else "part"
    return check


def optional(figures: Array) -> list[float | None]:
    """Python floats, with None for what is not known."""
    values = figures.astype(object)
    values[~np.isfinite(figures)] = None
    return list(values.tolist())
