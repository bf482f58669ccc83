"""What has changed since a result was saved with --json."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..quantities.errors import InputError, Problem
from ..rules.limits import LIMITS, STOCK
from ..rules.machine import FORMAT
from ..rules.rule import Check
from ..solver.results import AxisChoice, AxisSelection
from .readers.documents import parse_json
from .readers.reading import Choices, Reading
from .readers.source import name_of, read_bytes, unpack
from .reports.figures import VERDICT_WORDS, percent

# Far above what the order of a sum can change, and far below any figure that someone typed.
NOISE = 1e-9
_IMPROVEMENTS = {("fail", "unknown")} | {(verdict, "pass") for verdict in VERDICT_WORDS}


class Outcome(NamedTuple):
    verdict: str
    margin: float | None


class Choice(NamedTuple):
    """As much of an axis's result as is compared, which is little enough to keep for any list."""

    status: str
    order_code: str | None
    checks: dict[str, Outcome]


class Snapshot(NamedTuple):
    axes: dict[str, Choice]
    limits: dict[str, Outcome] | None  # None for select, which applies none


class Change(NamedTuple):
    text: str
    improvement: bool = False


_UNCHECKED = Outcome("not_checked", None)


def choice_of(axis: AxisSelection | AxisChoice) -> Choice:
    part = axis.candidate
    checks = {c.rule: Outcome(c.verdict, c.margin) for c in part.checks} if part else {}
    return Choice(axis.status, part.order_code if part else None, checks)


def limits_of(checks: Iterable[Check]) -> dict[str, Outcome]:
    return _named([(c.rule, c.detail, Outcome(c.verdict, c.margin)) for c in checks])


def _named(limits: list[tuple[str, str, Outcome]]) -> dict[str, Outcome]:
    """Some limits are checked once for each group or model, which the detail names."""
    itemized = {limit.id for limit in (*LIMITS.values(), STOCK) if limit.form in ("shared", "uses")}
    counts = Counter(rule for rule, _, _ in limits)
    return {
        f"{rule} ({detail})" if rule in itemized or counts[rule] > 1 else rule: outcome
        for rule, detail, outcome in limits
    }


def read_baseline(path: str) -> Snapshot:
    name = name_of(path)
    cure = "save one with `shaftmate check FILE --json > baseline.json`"
    refusal = InputError(Problem(f"is not a result in format {FORMAT}; {cure}", file=name))
    data = read_bytes(path)
    if not data.strip():
        raise refusal
    try:
        kind, text = unpack(data, Reading(name), Choices())
        saved = parse_json(text) if kind == "json" else None
    except InputError as error:
        raise error.at(file=name) from None
    if not isinstance(saved, dict) or saved.get("format") != FORMAT or not saved.get("axes"):
        raise refusal
    try:
        axes = {_text(axis["name"]): _saved_choice(axis) for axis in saved["axes"]}
        limits = _named([(c["rule"], c["detail"], _outcome(c)) for c in saved.get("limits", ())])
    except (AttributeError, KeyError, TypeError, ValueError, OverflowError):
        raise refusal from None
    return Snapshot(axes, limits if "limits" in saved else None)


def _saved_choice(axis: Mapping[str, Any]) -> Choice:
    if "candidate" in axis:
        part = axis["candidate"]
    else:
        unverified = [] if axis.get("nothing_suitable") else axis["unverified"]
        part = next(iter(axis["candidates"] or unverified or axis["rejected"]), None)
    checks = {_text(check["rule"]): _outcome(check) for check in part["checks"]} if part else {}
    return Choice(_verdict(axis["status"]), _text(part["order_code"]) if part else None, checks)


def _outcome(check: Mapping[str, Any]) -> Outcome:
    margin = None if check["margin"] is None else float(check["margin"])
    if margin is not None and not abs(margin) < 1e100:
        raise ValueError(margin)
    return Outcome(_verdict(check["verdict"]), margin)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def _verdict(value: object) -> str:
    if value not in VERDICT_WORDS:
        raise ValueError(value)
    return _text(value)


def compare(before: Snapshot, now: Snapshot) -> list[Change]:
    """Every changed verdict or choice, added or missing axis, and lost margin."""
    changes = [Change(f"axis {name}: is missing") for name in before.axes if name not in now.axes]
    for name, choice in now.axes.items():
        found = _axis(before.axes[name], choice) if name in before.axes else [Change("is new")]
        changes += (c._replace(text=f"axis {name}: {c.text}") for c in found)
    if before.limits is not None and now.limits is not None:
        found = _outcomes(before.limits, now.limits)
        changes += (c._replace(text=f"limit {c.text}") for c in found)
    return changes


def _axis(before: Choice, now: Choice) -> Iterator[Change]:
    better = before.order_code is None and now.order_code is not None
    if before.status != now.status:
        change = _verdict_change(before.status, now.status)
        better = change.improvement
        yield change
    if before.order_code == now.order_code:
        yield from _outcomes(before.checks, now.checks)
        return
    yield Change(f"{before.order_code or 'no part'} became {now.order_code or 'no part'}", better)
    if better:
        # The margins of a part that did not pass are no standard, but a new waiver is no gain.
        shared = [rule for rule, outcome in now.checks.items() if outcome.verdict == "waived"]
    else:
        shared = [rule for rule in now.checks if rule in before.checks]
    yield from _outcomes(
        {rule: before.checks.get(rule, _UNCHECKED) for rule in shared},
        {rule: now.checks[rule] for rule in shared},
    )


def _outcomes(before: dict[str, Outcome], now: dict[str, Outcome]) -> Iterator[Change]:
    for rule in before | now:
        old, new = before.get(rule, _UNCHECKED), now.get(rule, _UNCHECKED)
        lost = _lost_margin(old.margin, new.margin)
        if old.verdict != new.verdict:
            text, improvement = _verdict_change(old.verdict, new.verdict)
            text = f"{text}, and {lost}" if lost else text
            yield Change(f"{rule}: {text}", improvement and not lost)
        elif lost:
            yield Change(f"{rule}: {lost}")


def _verdict_change(old: str, new: str) -> Change:
    return Change(f"{VERDICT_WORDS[old]} became {VERDICT_WORDS[new]}", (old, new) in _IMPROVEMENTS)


def _lost_margin(old: float | None, new: float | None) -> str:
    if old is None or new is None or new >= old - NOISE * max(1.0, abs(old)):
        return ""
    if percent(old) == percent(new):
        return f"margin fell by {100 * (old - new):.2g} points, to {percent(new)}"
    return f"margin fell from {percent(old)} to {percent(new)}"
