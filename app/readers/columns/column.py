"""A column, and what it has been judged to be."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import TypeAdapter

from ....catalog.trade.frames import frame_shafts, is_stepper_size
from ....quantities import units
from ....quantities.errors import InputError
from ....quantities.fields import InputModel
from ....quantities.notation import Convention, convention, split_number, tidy
from ..cells import figure_of, shown, value_of
from ..sheet import Cell
from .vocabulary import Heading, Vocabulary
from .words import Parsed, parse

# strict: a bad cell makes a bad row. lenient: a bad cell is left out, with a warning.
# also: gives a field beside another column. raises: counts where it is above what is assumed.
Role = Literal["strict", "lenient", "also", "raises", "unread", "aside"]

# The ranks of columns that are named, above those of any pattern.
SYNONYM, OWN_NAME, CHOSEN = 100, 200, 300
UNKNOWN = "is not a known column"
MARKED = "is marked with #"
# A number, a date or a tick, none of which names a coupling or a motor.
_NO_NAME = re.compile(
    r"(?i)[\d\W]+|\d*\W*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*[\d\W]*"
    r"|\d{4}-\d\d-\d\dT.*|q[1-4]\W*\d{4}|yes|no|[ynx]|true|false|ja|nein|oui|non|s[ií]m?|não"
)
NAMES_A_PRODUCT = ("installed", "motor_model")
_MARKS: tuple[Convention, ...] = ("point", "comma")


@dataclass(eq=False)
class Column:
    position: int
    text: str  # the whole heading, with a unit from the row under it
    names: tuple[str, ...]  # what may name a field outright, without that unit
    cells: list[Cell]  # the first of those that are filled
    role: Role = "unread"
    heading: Heading | None = None
    why: str = UNKNOWN
    rank: int = 0
    to: str = ""  # the field that takes the upper end of a range
    guesses: tuple[str, ...] = ()  # the fields that its heading may be a slip for

    @property
    def field(self) -> str | None:
        return self.heading and self.heading.field

    @property
    def parsed(self) -> Parsed:
        return parse(self.text)

    @property
    def is_ours(self) -> bool:
        """Whether the user chose its field, or headed it with that very name."""
        name = re.split(r" ?[(\[]", self.text)[0]
        return self.rank == CHOSEN or name == self.field or ("_" in name and self.rank == OWN_NAME)

    def read_as(self, heading: Heading, role: Role, rank: int, why: str) -> None:
        self.heading, self.role, self.rank, self.why = heading, role, rank, why

    def leave(self, why: str, role: Role = "unread") -> None:
        self.heading, self.role, self.rank, self.why, self.to = None, role, 0, why, ""

    def dimension_of_cells(self) -> str | None:
        """What the units in the cells measure, if most have one."""
        found = [_dimension(cell) for cell in self.cells[:20]]
        usual = max(found, key=found.count, default=None)
        return usual if 2 * found.count(usual) > len(found) else None

    def figures(self, heading: Heading, vocabulary: Vocabulary) -> list[float | None]:
        """One for each cell that fits the field: its figure, if the field is a quantity."""
        known = {cell: _tried(cell, heading, vocabulary) for cell in set(self.cells)}
        return [figure for cell in self.cells for figure in known[cell]]

    def mostly_fits(self, heading: Heading, vocabulary: Vocabulary) -> bool:
        return 2 * len(self.figures(heading, vocabulary)) >= len(self.cells) > 0


def _dimension(cell: Cell) -> str | None:
    try:
        return units.dimension_of(split_number(tidy(shown(cell))).rest)
    except ValueError:
        return None


def _tried(cell: Cell, heading: Heading, vocabulary: Vocabulary) -> list[float | None]:
    """The file's decimal mark is not known yet, so either will do."""
    measure = vocabulary.measures[heading.field]
    for mark in _MARKS:
        try:
            with convention(mark):
                if heading.field in vocabulary.added:
                    _require_accepted(cell, heading, vocabulary)
                if measure:
                    return [figure_of(cell, heading, measure)]
                value = _validator(vocabulary.model, heading.field)(value_of(cell, heading, None))
            if heading.field == "frame":
                frame_shafts(value, None)
                if is_stepper_size(value):  # Whether it gives a shaft depends on the motors.
                    continue
        except ValueError:
            continue
        return [None]
    return []


def _require_accepted(cell: Cell, heading: Heading, vocabulary: Vocabulary) -> None:
    """ValueError if a record with little else in it would refuse the cell."""
    field = heading.field
    if field in NAMES_A_PRODUCT and _NO_NAME.fullmatch(shown(cell)):
        raise ValueError("is not a name")
    least = {vocabulary.label: "any", vocabulary.keys[0]: 1}
    try:
        vocabulary.model.read(least | {field: value_of(cell, heading, vocabulary.measures[field])})
    except InputError as error:
        if any(p.field == field and p.value is not None for p in error.problems):
            raise


@cache
def _validator(model: type[InputModel], name: str) -> Callable[[object], Any]:
    field = model.model_fields[name]
    kind: Any = Annotated[field.annotation, *field.metadata, None]
    return TypeAdapter(kind).validate_python
