"""Checks in the terminal: the ones that decide, or all of them in a table."""

from collections.abc import Iterable, Iterator

from ....rules.rule import Check
from ....solver.results import AxisResult, Candidate
from ..check_words import figures, phrase, remarks_on, shortfall
from ..figures import VERDICT_WORDS, closest, percent, show
from .layout import Lines, table


def measure(value: float | None, unit: str, units: str) -> str:
    """As `show`, with the fifth digit that a 15.875 mm shaft needs and prices in full."""
    long = value is not None and ((unit == "mm" and units == "metric") or not unit) and value >= 10
    return show(value, unit, units, 4 if not long else 5 if unit else 9)


def verdict_word(verdict: str) -> str:
    """Whatever calls for attention is in capitals, which survive a pipe as colours do not."""
    word = VERDICT_WORDS[verdict]
    return word if verdict in ("pass", "not_checked") else word.upper()


def rule_and_margin(rule: str | None, margin: float | None) -> str:
    """For a narrow column."""
    return f"{(rule or '').replace('_', ' ')} {percent(margin)}".strip()


def brief(part: Candidate) -> str:
    check = closest(part)
    return rule_and_margin(check.rule, check.margin) if check else ""


def failures(part: Candidate, units: str) -> str:
    """The worst failure with its figures, and the titles of the others."""
    worst = closest(part)
    others = [c.title.lower() for c in part.checks if c.verdict == "fail" and c is not worst]
    also = f"; also {', '.join(others)}" if others else ""
    return f"{phrase(worst, units)}{also}" if worst else ""


def unknowns(part: Candidate, units: str) -> str:
    """What keeps a part unverified. Of checks that lack the same figure, the first speaks."""
    by_cause: dict[str, Check] = {}
    for check in part.checks:
        if check.verdict == "unknown":
            by_cause.setdefault(check.missing or check.rule, check)
    return "; ".join(shortfall(check, units) for check in by_cause.values())


def waived(axis: AxisResult) -> list[str]:
    return list(axis.inputs.get("waive", ()))


def waivers(axis: AxisResult, part: Candidate | None, units: str) -> Iterator[str]:
    """Every waiver of the axis, with the part's figures where the rule has any."""
    checks = {check.rule: check for check in part.checks} if part else {}
    for rule in waived(axis):
        if (check := checks.get(rule)) and check.verdict == "waived":
            yield phrase(check, units)
        else:
            yield f"{rule} (no effect on this part)" if part else rule


def check_table(title: str, checks: Iterable[Check], units: str) -> Lines:
    rows = []
    for check in checks:
        has_figures = check.demand is not None or check.capacity is not None
        demand, capacity = figures(check, units) if has_figures else ("", "")
        if check.capacity is None and check.verdict != "unknown":
            capacity = ""
        remarks = remarks_on(check, units)
        subject = f"{check.title} ({remarks})" if remarks else check.title
        rows.append((subject, verdict_word(check.verdict), demand, capacity, percent(check.margin)))
    return table((title, "Verdict", "Demand", "Capacity", "Margin"), rows, 0, right=(2, 3, 4))


def checks_made(part: Candidate, units: str) -> Lines:
    return check_table("Rule", (c for c in part.checks if c.verdict != "not_checked"), units)
