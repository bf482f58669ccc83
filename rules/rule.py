"""How a rule is declared, and what checking it gives."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ..catalog.arrays.array import Array
from ..catalog.arrays.columns import READ_ONLY
from ..quantities.errors import InputError, Problem
from .columns import AxisColumns, PartColumns, known

Verdict = Literal["pass", "fail", "unknown", "not_checked", "waived"]
Figure = Array | float
Mask = Array | bool

# In a rule's source, this stands for the source of the row that is checked.
ROW = "The catalog row"
OUR_READING = "shaftmate's own reading (docs/rules.md)"
# A limit met exactly passes, whatever floats made of it.
ROUNDING = 1e-9


def at_most(demand: Figure, capacity: Figure) -> Array:
    """False where either is unknown."""
    if np.size(demand) <= np.size(capacity):
        return np.asarray(demand - ROUNDING * np.abs(demand) <= capacity)
    return np.asarray(demand <= capacity + ROUNDING * np.abs(capacity))


class Cause(NamedTuple):
    """Why a limit's capacity is below the printed figure, or in doubt, on some pairings."""

    where: Mask
    detail: str
    source: str = ""  # of the reading that lowered it
    missing: str = ""  # as in Limit


@dataclass(slots=True)
class Limit:
    """demand ≤ capacity. Where either is NaN, the verdict is unknown."""

    demand: Figure
    capacity: Figure
    detail: str = ""
    _: KW_ONLY
    when: Mask = True  # elsewhere this limit is ignored
    ceiling: Figure | None = None  # if given, a demand between capacity and this is unknown
    met: Mask = False  # passes whatever the figures
    unit: str | None = None  # if not the rule's
    margin: bool = True  # False where 1 − demand ÷ capacity would mean nothing
    # What would settle an unknown: a field as `axis.speed`, or a column as `part.max_speed`.
    missing: str = ""
    printed: Figure = np.nan  # the maker's figure, where the capacity may be lower
    causes: Callable[[], Iterable[Cause]] | None = None  # worked out only for checks that are shown

    def judge(self) -> tuple[Array, Array]:
        """Where it passes, and where it fails."""
        passes = at_most(self.demand, self.capacity) | self.met
        if self.ceiling is None:
            return passes, ~(passes | np.isnan(self.demand) | np.isnan(self.capacity))
        within = passes | at_most(self.demand, self.ceiling)
        return passes, ~(within | np.isnan(self.demand) | np.isnan(self.ceiling))


@dataclass(slots=True)
class Holds:
    """A yes-or-no condition. `detail` says what is wrong when it does not pass."""

    condition: Mask
    detail: str = ""
    _: KW_ONLY
    when: Mask = True
    known: Mask = True  # elsewhere the verdict is unknown
    demand: Figure = np.nan  # shown beside the verdict
    missing: str = ""  # as in Limit
    source: str = ""  # if not the rule's

    def judge(self) -> tuple[Array, Array]:
        condition = np.asarray(self.condition, dtype=bool)
        return condition & self.known, ~condition & self.known


Conditions = Iterable[Limit | Holds]
Test = Callable[[AxisColumns, PartColumns], Mask]
Body = Callable[[AxisColumns, PartColumns], Conditions | Limit | Holds]


@dataclass(frozen=True)
class Rule:
    id: str
    title: str
    body: Body
    unit: str = ""
    source: str = "House rule"
    inputs: tuple[str, ...] = ()  # the axis fields that can change the verdict, main ones first
    applies: Test | None = None  # elsewhere the rule is left out
    asked: Test | None = None  # elsewhere it is not_checked
    needs: str = ""  # ends the sentence "no coupling …"; may name axis fields, as {max_length}

    @property
    def description(self) -> str:
        return " ".join((inspect.getdoc(self.body) or self.title).split())

    def scope(self, part: PartColumns) -> tuple[Mask, Mask]:
        """Where it applies, and where it is asked for."""
        with self._reading():
            applies = self.applies(part.axis, part) if self.applies else True
            return applies, self.asked(part.axis, part) if self.asked else True

    def conditions(self, part: PartColumns) -> list[Limit | Holds]:
        with self._reading():
            found = self.body(part.axis, part)
            return [found] if isinstance(found, Limit | Holds) else list(found)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            if "read-only" not in str(error):
                raise
            place = error.problems[0].file if isinstance(error, InputError) else None
            message = f"rule {self.id} changes a column: {READ_ONLY}"
            raise InputError(Problem(message, file=place)) from None


def rule(
    title: str,
    *,
    unit: str = "",
    source: str = "House rule",
    inputs: Sequence[str] = (),
    applies: Test | None = None,
    asked: Test | None = None,
    needs: str = "",
) -> Callable[[Body], Rule]:
    """Declare a rule. The function's name is its id, and its docstring the reference text."""

    def declare(body: Body) -> Rule:
        return Rule(body.__name__, title, body, unit, source, tuple(inputs), applies, asked, needs)

    return declare


def given(*fields: str) -> Test:
    """For `asked`: the axis gives at least one of these figures."""

    def test(axis: AxisColumns, part: PartColumns) -> Mask:
        return np.asarray(np.any([known(getattr(axis, field)) for field in fields], axis=0))

    return test


@dataclass(slots=True)
class Check:
    """One rule on one part. The figures are those of the condition that decides the verdict."""

    rule: str
    title: str
    source: str
    verdict: Verdict
    demand: float | None
    capacity: float | None
    unit: str
    margin: float | None  # 1 − demand ÷ capacity
    detail: str
    # The axis field or catalog column that would settle an unknown, and which of the two it is.
    missing: str | None = field(default=None, kw_only=True)
    missing_from: Literal["axis", "part"] | None = field(default=None, kw_only=True)
    # The maker's own figure, where `capacity` is lower. `detail` and `source` then say why.
    printed: float | None = field(default=None, kw_only=True)
