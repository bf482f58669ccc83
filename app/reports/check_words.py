"""One check in words: its figures, and what would settle it if it is unknown."""

from functools import cache

from ...quantities.fields import measure_of
from ...quantities.measures import Measure
from ...quantities.messages import Quantity
from ...rules.checks.book import RULES
from ...rules.drive.axis import Axis
from ...rules.rule import Check
from .amounts import amount
from .figures import percent

# What engineers call the catalog's columns, where that is not plain from the name.
_COLUMNS = {
    "max_speed": "top speed",
    "max_torque": "maximum torque",
    "torque_by_bore": "grip on this shaft",
    "bore_min": "smallest bore",
    "bore_max": "largest bore",
    "gap": "shaft gap",
    "parallel": "limit on offset",
    "angular": "limit on angle",
    "axial": "end float",
    "stiffness_min": "stiffness at light load",
    "temperature_max": "highest temperature",
    "temperature_min": "lowest temperature",
    "zero_backlash": "figure for backlash",
    "fixing": "kind of hub",
}


@cache
def _measure(rule_id: str, unit: str) -> Measure:
    """That of the rule's first input in this unit, which tells a shaft from an offset."""
    inputs = next((rule.inputs for rule in RULES if rule.id == rule_id), ())
    measures = (measure_of(Axis.model_fields[name]) for name in inputs)
    return next((m for m in measures if m and m.unit == unit), Measure("", unit))


def check_figure(value: float | None, check: Check, units: str, digits: int | None = None) -> str:
    """A demand, a capacity or a printed figure of the check."""
    if value is None:
        return "unknown"
    if not check.unit and value >= 10:  # a price or a count, in full
        digits = 9
    return amount(Quantity(value, _measure(check.rule, check.unit)), units, digits)


def figures(check: Check, units: str, digits: int | None = None) -> tuple[str, str]:
    """Demand and capacity, with as many digits as tell a narrow failure from a pass."""
    for more in (digits, *range(5, 13)):
        demand, capacity = (
            check_figure(v, check, units, more) for v in (check.demand, check.capacity)
        )
        if demand != capacity or (check.margin or 0) >= 0:
            break
    return demand, capacity


def to_settle(check: Check) -> str:
    """What an unknown check lacks, and so who can settle it."""
    if not check.missing:
        return ""
    if check.missing_from == "axis":
        return f"state {check.missing}"
    return f"no {_COLUMNS.get(check.missing, check.missing)} is published"


def remarks_on(check: Check, units: str) -> str:
    """Its detail, the printed figure where the capacity is lower, and what it lacks."""
    printed = f"printed {check_figure(check.printed, check, units)}" if check.printed else ""
    return "; ".join(filter(None, (check.detail, printed, to_settle(check))))


def _against(check: Check, units: str, digits: int | None) -> str:
    if check.demand is not None and check.capacity is not None:
        demand, capacity = figures(check, units, digits)
        # The true capacity of an unknown check may be more.
        certain = " for certain" if check.verdict == "unknown" else ""
        return f"{demand} against {capacity}{certain}"
    is_unexplained = check.verdict == "unknown" and not (check.detail or check.missing)
    return "a figure is not published" if is_unexplained else ""


def facts(check: Check, units: str, digits: int | None = None) -> str:
    """As in "driver shaft: 42 mm against 38 mm"."""
    found = ": ".join(filter(None, (check.detail, _against(check, units, digits))))
    return "; ".join(filter(None, (found, to_settle(check))))


def shortfall(check: Check, units: str) -> str:
    """As in "bores (driver shaft: 42 mm against 38 mm)", to follow "fails on"."""
    title, why = check.title[:1].lower() + check.title[1:], facts(check, units)
    return f"{title} ({why})" if why else title


def statement(check: Check, units: str, digits: int | None = None) -> str:
    """As in "Bores (driver shaft): 42 mm against 38 mm"."""
    against = _against(check, units, digits)
    title = f"{check.title} ({check.detail})" if check.detail and against else check.title
    why = "; ".join(filter(None, (against or check.detail, to_settle(check))))
    return f"{title}: {why}" if why else title


def phrase(check: Check, units: str, digits: int | None = None) -> str:
    """As in "Speed: 1,450 rpm against 8,300 rpm, margin 82%"."""
    has_margin = check.margin is not None and check.verdict != "unknown"
    margin = f", margin {percent(check.margin)}" if has_margin else ""
    return statement(check, units, digits) + margin
