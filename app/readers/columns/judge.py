"""One field for each column, and one column for each field."""

import re
from collections.abc import Callable, Iterator
from math import isclose

from ....quantities.errors import did_you_mean, quote, refuse, suggest
from ..cells import shown
from ..reading import Choices
from .column import CHOSEN, MARKED, OWN_NAME, SYNONYM, UNKNOWN, Column
from .guesses import guess
from .header_rows import folded
from .vocabulary import Heading, Vocabulary
from .words import parse

Fault = tuple[Column, str]
Review = Callable[[list[Column]], None]  # judges columns by their neighbours

_LABELS = ("name", "model", "note")
_CODED = ("frame", "screw_lead", "fixing")  # NEMA 17, 4-wire, M4 bolt


def set_aside(column: Column, flags: bool) -> str:
    """How to have a column ignored, on the command line or else on the page."""
    if not flags:
        return "set the column aside"
    return f'--column "{quote(column.text)}=" sets the column aside'


def _is_garbled(column: Column) -> bool:
    """`50-100/h` is a figure that we cannot read, and not another meaning of the heading."""
    texts = map(shown, column.cells)
    return any(re.search(r"\d", text) and not re.fullmatch(r"[\d.,]+", text) for text in texts)


class Judge:
    def __init__(self, vocabulary: Vocabulary, choices: Choices, letters: list[str]) -> None:
        self._vocabulary, self._choices, self._letters = vocabulary, choices, letters

    def name(self, columns: list[Column]) -> None:
        """Read the columns that the user chose, and those whose heading names a field."""
        self._choices.headings += (column.text for column in columns if column.text)
        for column in columns:
            if column.text.startswith("#"):
                self._marked(column)
            elif not column.text:
                column.leave("has no heading", "unread" if column.cells else "aside")
            elif heading := next(filter(None, map(self._vocabulary.heading, column.names)), None):
                own = folded(column.names[0]).replace(" ", "_") == heading.field
                column.read_as(heading, "strict", OWN_NAME if own else SYNONYM, "by its name")
        for text, target in self._choices.columns.items():
            for column in self._called(text, columns):
                if self._choose(column, target):
                    self._choices.used.add(text)

    def settle(self, columns: list[Column], review: Review) -> Iterator[Fault]:
        """Judge the rest by words, units and values, and yield what cannot be settled."""
        for column in columns:
            if column.heading and column.rank < CHOSEN:
                self._doubt(column, column.heading)
            if column.role == "unread" and column.text:
                guess(column, self._vocabulary)
        review(columns)
        for field in dict.fromkeys(column.field for column in columns if column.field):
            rivals = [c for c in columns if c.field == field and c.role != "raises"]
            rivals.sort(key=lambda c: (bool(c.heading and c.heading.fault), -c.rank))
            for other in rivals[1:]:
                yield from self._part(rivals[0], other, field)
        taken = {column.field for column in columns if column.rank >= 0}
        for column in columns:
            if column.heading and column.heading.fault:
                yield column, f"{column.heading.fault}, or {set_aside(column, self._choices.flags)}"
            elif column.why == UNKNOWN or column.rank < 0:
                yield from self._misspelt(column, taken)

    def _marked(self, column: Column) -> None:
        """`#` sets a column aside, but programs also write the whole header as `# name,rpm`."""
        starts_header = column.position == 0 and column.text.startswith("# ")
        heading = self._vocabulary.heading(column.text[2:]) if starts_header else None
        if heading and heading.field == self._vocabulary.label:
            column.read_as(heading, "lenient", 0, "by its name")
        else:
            column.leave(MARKED, "aside")

    def _called(self, heading: str, columns: list[Column]) -> list[Column]:
        """The columns meant by a heading, a letter, or `column D`."""
        wanted, letter = folded(heading), re.sub(r"(?i)^(?:column|row) ", "", heading)
        tests: tuple[Callable[[Column], bool], ...] = (
            lambda c: folded(c.text) == wanted,
            lambda c: wanted in map(folded, c.names),
            lambda c: folded(c.text).startswith((f"{wanted} (", f"{wanted} [")),
        )
        headed = next(filter(None, (list(filter(test, columns)) for test in tests)), [])
        lettered = [column for column in columns if self._letters[column.position] == letter]
        # Our messages call a column by its letter where it has no heading of its own.
        for column in (c for c in lettered if headed and c not in headed and c.cells):
            if not column.text or sum(c.text == column.text for c in columns) > 1:
                other = self._letters[headed[0].position]
                cure = f'write "column {letter}=…" for the first, or "column {other}=…"'
                message = f"could be column {letter}, or the column headed {heading}; {cure}"
                raise refuse("column", heading, message)
        return headed or lettered

    def _choose(self, column: Column, target: str) -> bool:
        vocabulary, choice = self._vocabulary, f"{column.text}={target}"
        if not target:
            column.leave("was set aside", "aside")
            return True
        heading = vocabulary.heading(target)
        if not heading and self._choices.shared:
            return False
        if not heading:
            cure = suggest(target, vocabulary.measures, "docs/fields.md lists them")
            raise refuse("column", choice, f"names no field; {cure}")
        if heading.fault:
            raise refuse("column", choice, heading.fault)
        own, measure = column.parsed, vocabulary.measures[heading.field]
        if measure and not parse(target).unit and not heading.measures:
            heading = None if own.obscure else vocabulary.with_unit(heading.field, own.unit)
            if not heading and measure.unit:
                cure = f"name the unit too, like {target} ({measure.unit})"
                raise refuse("column", choice, f"has no unit of {measure.dimension}; {cure}")
        column.read_as(heading or Heading(target), "strict", CHOSEN, "as chosen")
        return True

    def _doubt(self, column: Column, heading: Heading) -> None:
        """Give up a name that the values or the rest of the heading speak against."""
        vocabulary = self._vocabulary
        if heading.fault:
            # Torque (peak, at 25 °C) has more than a unit in its brackets.
            guess(column, vocabulary)
            if column.role == "strict" and heading.field not in vocabulary.strict:
                column.leave(f"has no unit that fits {heading.field}")
            return
        is_vague = vocabulary.is_vague(column.names[0]) and not column.is_ours
        if heading.field not in vocabulary.strict:
            column.role = "lenient"
        elif not is_vague:
            return
        if 2 * len(column.figures(heading, vocabulary)) >= len(column.cells):
            return
        if heading.field == "application":
            column.role = "lenient" if len(set(column.cells)) > 1 else "strict"
        elif column.role == "lenient" or heading.field in _CODED or not _is_garbled(column):
            column.leave(f"has values that do not fit {heading.field}")

    def _part(self, first: Column, other: Column, field: str) -> Iterator[Fault]:
        repeats = f"gives {field}, as column {self._letters[first.position]} does"
        alike, named = first.text == other.text, other.rank >= SYNONYM and other.role == "strict"
        is_clear = not alike and first.rank != OWN_NAME and not (other.heading or Heading("")).fault
        # A chosen column may be empty where the other is not, and a peak must never be lost.
        adds = first.rank == CHOSEN > other.rank >= 0 and field in ("peak_torque", "max_speed")
        if adds and not (other.heading and other.heading.fault):
            other.role, other.why = "also", f"{repeats}; each row takes the larger"
        elif (
            first.rank == CHOSEN > other.rank
            or (other.heading and other.heading.fault)
            or (field in _LABELS and not (alike and named))
        ):
            other.leave(repeats)
        elif field in self._vocabulary.cautious and first.rank == other.rank and is_clear:
            other.role = "also"
            most = "larger" if self._vocabulary.cautious[field] == "max" else "smaller"
            other.why = f"{repeats}; each row takes the {most}"
        elif not alike and self._agree(first, other):
            other.leave(f"{repeats}, with the same figures")
        elif named:
            # The one that states its unit is the one to keep.
            if other.parsed.unit and other.parsed.meanings and not first.parsed.unit:
                first, other = other, first
            repeats = f"gives {field}, as column {self._letters[first.position]} does"
            yield other, f"{repeats}; delete one, or {set_aside(other, self._choices.flags)}"
        else:
            other.leave(repeats)
            # Of two shafts that are alike in all but their figures, neither is known to be which.
            if first.rank == other.rank and field.endswith("_shaft"):
                first.leave(f"gives {field}, as column {self._letters[other.position]} does")

    def _agree(self, first: Column, other: Column) -> bool:
        """The same figures in two units."""
        ours, theirs = (
            c.figures(c.heading, self._vocabulary) if c.heading else [] for c in (first, other)
        )
        return 0 < len(ours) == len(theirs) and all(
            a is not None and b is not None and isclose(a, b, rel_tol=0.02)
            for a, b in zip(ours, theirs, strict=True)
        )

    def _misspelt(self, column: Column, taken: set[str | None]) -> Iterator[Fault]:
        """A heading near a field's name is a slip only if it means nothing, and its values fit."""
        vocabulary = self._vocabulary
        if not column.parsed.unknown:
            return
        meant = [field for field in vocabulary.resembles(column.text) if field not in taken]
        anything = Column(0, "", (), ["any text at all"])
        fitting = [
            field
            for field in meant
            if (heading := vocabulary.with_unit(field, column.parsed.unit))
            and column.mostly_fits(heading, vocabulary)
            and not anything.mostly_fits(heading, vocabulary)
        ]
        if fitting or not column.heading:
            column.guesses = tuple(fitting or meant)[:2]
        if fitting:
            cure = f'Rename it or give --column "{quote(column.text)}={fitting[0]}";'
            cure = cure if self._choices.flags else "Choose what it holds, or"
            aside = set_aside(column, self._choices.flags)
            yield column, f"{UNKNOWN}; {did_you_mean(fitting)} {cure} {aside}"
        elif meant and not column.heading:
            column.why = f"{UNKNOWN} ({did_you_mean(meant)})"
