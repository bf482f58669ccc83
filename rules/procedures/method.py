"""What a sizing method is, and what it gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf, prod
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.coupling import Coupling, Procedure, Steps
from ...catalog.trade.duties import LOAD_FACTORS, LOADS
from ...catalog.trade.machine_lists import Rating, look_up
from ...quantities import measures as q
from ...quantities.messages import Message, Quantity
from ..drive.torques import Drive, Duty

T = TypeVar("T")

NO_DERATING = ((inf, 1.0),)
FALKS_REVERSING = 2.0  # rating ÷ peak (Falk Steelflex catalog, p. 8)
# The axis field that would settle a factor which a maker's tables do not give.
Missing = Literal["", "service_factor", "cylinders"]


@dataclass(frozen=True, slots=True)
class Term:
    """One of the factors that multiply a torque."""

    value: float
    cause: str  # in a word or two, such as the machine or the temperature
    detail: str = ""  # whose table, and which line of it


class Factor(NamedTuple):
    value: float
    terms: tuple[Term, ...] = ()
    missing: Missing = ""  # if set, `value` is only a lower bound
    stand_in: str = ""  # the ids of the errata that it relies on

    @property
    def known(self) -> bool:
        return not self.missing

    def times(self, other: "Factor | None") -> "Factor":
        if other is None:
            return self
        stand_in = f"{self.stand_in} {other.stand_in}".strip()
        terms = self.terms + other.terms
        return Factor(self.value * other.value, terms, self.missing or other.missing, stand_in)


class Design(NamedTuple):
    """A torque to size on, as a base torque times a factor."""

    base: float
    base_name: Literal["running", "peak", "start"]
    factor: Factor

    @property
    def torque(self) -> float:
        return self.base * self.factor.value

    @property
    def product(self) -> Message:
        """The base and each factor, with its cause."""
        terms = [
            Message("sizing.term_in_detail" if t.detail else "sizing.term", **_fields(t))
            for t in self.factor.terms
        ]
        base = Message(f"sizing.{self.base_name}", torque=Quantity(self.base, q.TORQUE))
        return Message("sizing.product", terms=[base, *terms])

    @property
    def working(self) -> Message:
        if not self.base:
            return Message("sizing.no_torque")
        id = "sizing.working" if self.factor.known else "sizing.lower_bound"
        return Message(id, torque=Quantity(self.torque, q.TORQUE), product=self.product)


def _fields(term: Term) -> dict[str, object]:
    return {"value": term.value, "cause": term.cause, "detail": term.detail}


class Shock(NamedTuple):
    """A blow that the maximum torque must cover."""

    whole: Design
    shared: bool  # only the driven side's share of it passes through the coupling


def mass_factor(driver: Array, driven: Array, coupling: Array) -> Array:
    """The driven side's share of the inertia, with half the coupling on each side.

    A coupling draws the share towards a half, which bounds it where its inertia is unknown.
    Without the inertias of both sides it is 1.
    """
    share = (driven + coupling / 2) / (driver + driven + coupling)
    bound = np.maximum(driven / (driver + driven), 0.5)
    return np.asarray(np.nan_to_num(np.where(np.isnan(coupling), bound, share), nan=1.0))


class Sizing(NamedTuple):
    """All that a row says about how it is sized."""

    procedure: Procedure
    servo_factor: float | None = None
    elastomer: str = ""
    restricts_reversing: bool = False  # then the maker's restriction is its rule on reversing

    @classmethod
    def of(cls, row: Coupling) -> "Sizing":
        restricts = any(
            r.when == "reversing" and r.effect in ("ask", "fail") for r in row.restrictions
        )
        return cls(row.procedure, row.servo_factor, row.elastomer, restricts)


@dataclass(frozen=True, kw_only=True)
class Method:
    """How one maker sizes its couplings. Each module of this package lists its own in METHODS."""

    source: str
    factor: Callable[[Duty], Factor]  # its docstring, else its module's, is the reference text
    heat: Steps  # what a resin part keeps of its torque and speed, up to each temperature
    tables: Mapping[str, Steps | Mapping[str, object]] = field(default_factory=dict)  # to document
    machines: str = ""  # its maker's list in duties.csv, if there is one
    table_1_is_floor: bool = False  # for a maker that says nothing of driven machines
    sizes_on_peak: bool = False  # for every motor, and not only for servos and steppers
    servo_factor: float | None = None  # where it sizes on the row's own, and the row has none
    peak_rating: float = 1.0  # maximum ÷ rated torque, where the row has no maximum
    peak: Callable[[Drive], float | None] = lambda drive: drive.stated_peak  # the one it checks
    peak_within_rating: bool = False  # only a rare peak may reach the maximum torque
    reversing: float = FALKS_REVERSING  # rating ÷ peak, where the torque reverses
    warmth: Callable[[float, Sizing], Factor] | None = None  # raises every demand, at these °C
    added_for_heat: Steps = ((inf, 0.0),)  # to the service factor, up to each temperature
    heat_erratum: str = ""  # that such an addition relies on
    shock: Callable[[Drive], Shock | None] = lambda drive: None


class Load(NamedTuple):
    """The reading of a drive's load that a method sizes on."""

    rating: Rating
    value: float  # the method's factor for it
    cause: str  # the application, or the stated or assumed load
    origin: str | None  # where an application's class or factor is from


def heaviest_load(duty: Duty, machines: str, factor_of: Callable[[Rating], float]) -> Load:
    """Of the application's readings in the list `machines`, and the `load` if that is stated."""
    found = []
    if duty.application:
        ratings = look_up(duty.application, machines, duty.small_motor).ratings
        lightest = min(ratings, key=factor_of)
        for rating in ratings:
            id = "sizing.listed_as" if rating.machine else "sizing.by_other_lists"
            origin = Message(id, machine=rating.machine)
            cause = duty.application
            if not rating.machine:
                mildest = min((one.mildest for one in ratings), key=LOADS.index)
                borrowed = "sizing.borrowed" if machines else "sizing.classed"
                cause = Message(borrowed, name=cause, mildest=mildest)
            elif factor_of(lightest) < factor_of(rating):
                lines = {"machine": rating.machine, "lightest": lightest.machine}
                cause = Message("sizing.heaviest_line", name=cause, **lines)
            found.append(Load(rating, factor_of(rating), cause, origin))
    if duty.stated_load or not found:
        load = duty.stated_load or "small"
        rating = Rating(load, LOAD_FACTORS[load])
        found.append(Load(rating, factor_of(rating), load_cause(load), None))
    return max(found, key=lambda load: load.value)


def by_class(rating: Rating, table: Sequence[T]) -> T:
    """From a table with an item for each class of load from `steady` up; the last serves on."""
    return table[min(LOADS.index(rating.load), len(table) - 1)]


def load_term(load: Load, *details: str) -> Term:
    facts = [fact for fact in (*details, load.origin) if fact]
    return Term(load.value, load.cause, Message("sizing.facts", facts=facts) if facts else "")


def load_cause(load: str) -> Message:
    return Message("sizing.load", load=load)


def hours_cause(duty: Duty) -> Message:
    return Message("sizing.hours", hours=duty.hours_per_day)


def starts_cause(duty: Duty) -> Message:
    return Message("sizing.starts", starts=duty.starts_per_hour)


def heat_cause(degrees: float) -> Message:
    return Message("sizing.heat", temperature=Quantity(degrees, q.TEMPERATURE))


def plus(factor: Factor, added: float, cause: str) -> Factor:
    """The factor with something added to it, which makes its terms one."""
    first, *others = factor.terms
    facts = (
        [first.detail]
        if not others
        else [Message("sizing.term", **_fields(t)) for t in factor.terms]
    )
    facts.append(Message("sizing.added", factor=added, cause=cause))
    detail = Message("sizing.facts", facts=[fact for fact in facts if fact])
    name = Message("sizing.service_factor") if others else first.cause
    value = factor.value + added
    return factor._replace(value=value, terms=(Term(value, name, detail),))


def step(steps: Steps, x: float) -> float:
    """The factor of the first step that reaches x, else of the last. Each is (up to, factor).

    >>> step(((8, 1.0), (16, 1.12)), 8), step(((8, 1.0), (16, 1.12)), 8.5)
    (1.0, 1.12)
    """
    return next((factor for up_to, factor in steps if x <= up_to), steps[-1][1])


def product(*terms: Term, known: bool = True, stand_in: str = "") -> Factor:
    """`known` is False past the end of a table."""
    missing: Missing = "" if known else "service_factor"
    return Factor(prod(term.value for term in terms), terms, missing, stand_in)
