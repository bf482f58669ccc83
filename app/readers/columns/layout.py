"""A sheet as a table: its columns, judged, and the rows under them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from ....quantities import units
from ....quantities.errors import Problem, quote
from ....quantities.notation import listing
from ..cells import EMPTY, shown, shown_in_full
from ..reading import Choices, ColumnReading, SheetReading
from ..sheet import Cell, Row, Sheet
from .column import CHOSEN, MARKED, SYNONYM, UNKNOWN, Column
from .header_rows import Header
from .judge import Judge, Review
from .vocabulary import LISTS, SLASHED, Heading, Vocabulary

SAMPLE = 200  # filled cells by which a column is judged
DUTIES = ("torque", "power", "speed")
# A heading with one of these meanings holds no duty, whatever its figures.
_NO_DUTY = {"price", "mass", "length", "diameter", "nameplate", "quantity", "stock", "temperature"}
_IMPERIAL = re.compile(r'(?i)\b(?:inch|inches|imperial|lbs?|lbf|hp|mils)\b|[(\[](?:in\.?|")[)\]]')


@dataclass(eq=False)
class Layout:
    sheet: Sheet
    vocabulary: Vocabulary
    header: list[Row]  # the rows of headings and units
    rows: list[Row]
    flags: bool = True  # whether a cure may name a flag
    every: list[Column] = field(default_factory=list)
    # By field, the column that gives it, and how that is read.
    columns: dict[str, tuple[Column, Heading]] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.every if column.role in roles]

    def letter(self, position: int) -> str:
        row, letter = self.sheet.spot(None, position)
        return letter or str(row)

    def flag_name(self, column: Column) -> str:
        """What `--column` knows the column by."""
        letter = self.letter(column.position)
        is_heading = any(other.text.upper().split(" (")[0] == letter for other in self.every)
        return quote(column.text) or (f"column {letter}" if is_heading else letter)

    def problem(
        self,
        message: str,
        number: int | None = None,
        position: int | None = None,
        field: str | None = None,
        value: str | None = None,
    ) -> Problem:
        row, column = self.sheet.spot(number, position)
        return Problem(message, field, value, sheet=self.sheet.name, row=row, column=column)

    def header_place(self) -> str:
        spots = [self.sheet.spot(number, None) for number, _ in self.header]
        word = ("column" if self.sheet.turned_from else "row") + "s" * (len(spots) > 1)
        return f"{word} {listing([letter or str(row) for row, letter in spots])}"

    def reading(self) -> SheetReading:
        columns = [
            ColumnReading(
                self.letter(column.position),
                column.text,
                column.field,
                self.vocabulary.unit_of(column.heading) if column.heading else "",
                [shown(cell) for cell in column.cells[:3]],
                column.why,
                column.guesses,
            )
            for column in self.every
            if column.text or column.cells
        ]
        why = f"headings in {self.header_place()}"
        return SheetReading(self.sheet.name, why, len(self.rows), columns)


def lay_out(header: Header, vocabulary: Vocabulary, choices: Choices, review: Review) -> Layout:
    sheet, end = header.sheet, header.start + header.depth
    layout = Layout(
        sheet, vocabulary, sheet.rows[header.start : end], sheet.rows[end:], choices.flags
    )
    layout.warnings += _above(layout, sheet.rows[: header.start])
    under = layout.rows[header.has_units :]
    layout.every = [
        Column(position, title.text, title.names, _sample(under, position, layout.header))
        for position, title in enumerate(header.titles)
    ]
    judge = Judge(vocabulary, choices, [layout.letter(c.position) for c in layout.every])
    judge.name(layout.every)
    if layout.rows and (_take_units(layout) or header.has_units):
        layout.header.append(layout.rows.pop(0))
    first = layout.every[0]
    if sheet.turned_from and first.role == "unread" and first.cells:  # whatever the corner says
        first.read_as(Heading(vocabulary.label), "lenient", 2, "it stands above the others")
    for column, message in judge.settle(layout.every, review):
        fault = layout.problem(message, layout.header[0][0], column.position)
        layout.problems.append(replace(fault, value=quote(column.text)))
    layout.problems += _shifted(layout)
    for column in layout.having("strict", "lenient"):
        if column.heading:
            layout.columns.setdefault(column.heading.field, (column, column.heading))
            if column.to:
                layout.columns[column.to] = column, column.heading._replace(field=column.to, end=1)
    layout.warnings += _statements(layout, header)
    return layout


def _shifted(layout: Layout) -> Iterator[Problem]:
    """A separator too many in the header puts every later heading over the wrong figures."""
    last = max((column.position for column in layout.every if column.text), default=0)
    gaps = [c for c in layout.having("unread") if not c.text and c.position < last]
    if gaps and layout.sheet.separator and all(len(cells) <= last for _, cells in layout.rows):
        message = (
            "has no heading, and no row reaches the last one; delete the stray separator in the "
            "header, or if the later headings stand over the right figures, give this one a name"
        )
        yield layout.problem(message, layout.header[0][0], gaps[0].position)


def _sample(rows: list[Row], position: int, header: list[Row]) -> list[Cell]:
    headings = {cell for _, cells in header for cell in cells[position : position + 1]}
    cells = (cell for _, cells in rows[: SAMPLE * 25] for cell in cells[position : position + 1])
    return list(islice((c for c in cells if c not in EMPTY and c not in headings), SAMPLE))


def _above(layout: Layout, rows: list[Row]) -> Iterator[Problem]:
    """A title is passed over in silence, unless it seems to say something about the figures."""
    for number, cells in rows:
        filled = [shown_in_full(cell) for cell in cells if cell != ""]
        text = " ".join(filled)
        names_a_field = len(filled) > 1 and any(map(layout.vocabulary.heading, filled))
        if _IMPERIAL.search(text) or names_a_field:
            message = "is above the header, and was ignored; put units and values in the columns"
            yield layout.problem(message, number, value=quote(text))


def _statements(layout: Layout, header: Header) -> Iterator[Problem]:
    """Each reading that the user may not expect, once."""
    if header.depth > 1 or header.sheet.turned_from:
        yield layout.problem(f"the headings were read from {layout.header_place()}")
    guessed = [
        f'"{quote(column.text)}" as {column.field}' + (f" and {column.to}" if column.to else "")
        for column in layout.having("lenient")
        if column.rank < SYNONYM
    ]
    if guessed:
        yield layout.problem(f"read {listing(guessed)}")
    for column in layout.having("also"):
        yield layout.problem(column.why, None, column.position, value=quote(column.text))
    for column in layout.having("strict", "lenient", "also", "raises"):
        measure = layout.vocabulary.measures[column.field or ""]
        texts = (column.text, *map(shown, column.cells))
        slashed = (text for text in texts if units.without_slash(text) != text)
        if measure and measure.dimension in SLASHED and (text := next(slashed, None)):
            message = f'was read as "{units.without_slash(text)}", and so is the whole column'
            yield layout.problem(message, None, column.position, value=quote(text))
    first = layout.every[0]
    heading = first.text.startswith("# ") and layout.vocabulary.heading(first.text[2:])
    if heading and first.why == MARKED and heading.field not in layout.columns:
        message = f"is set aside by its #; delete that to read it as {heading.field}"
        yield layout.problem(message, None, 0, value=quote(first.text))


def _take_units(layout: Layout) -> bool:
    """Apply the row under the header to the named columns, if it holds units and no figure."""
    (number, cells), vocabulary = layout.rows[0], layout.vocabulary
    given = [
        (column, heading, cell, _in_unit(cell, heading, vocabulary))
        for column in layout.every
        if (heading := column.heading) and not heading.fault
        if vocabulary.measures[heading.field] or heading.field in LISTS
        for cell in cells[column.position : column.position + 1]
        if cell not in EMPTY and cell != column.names[0]
    ]
    unknown = [cell for _, _, cell, heading in given if not heading]
    if len(unknown) == len(given) or any(re.match(r"\W*\d", shown(cell)) for cell in unknown):
        return False
    for column, above, cell, heading in given:
        column.cells = [other for other in column.cells if other != cell]
        stated = above.measures or re.search(r"[(\[]", column.names[0])
        if column.rank == CHOSEN and (above.measures or column.parsed.unit or not heading):
            continue
        if heading and (heading == above or not stated):
            column.heading = heading
        elif above.field in vocabulary.strict:
            fault = "disagrees with the heading" if heading else "is not a unit of this column"
            problem = f"{fault}; correct it", number, column.position, above.field, shown(cell)
            layout.problems.append(layout.problem(*problem))
        else:
            column.leave(f"has no unit that fits {above.field}")
    return True


def _in_unit(cell: Cell, heading: Heading, vocabulary: Vocabulary) -> Heading | None:
    return vocabulary.with_unit(heading.field, cell) if isinstance(cell, str) else None


def unread_message(layout: Layout, lacking: Sequence[str] = ()) -> Problem | None:
    """All the columns not read, with the flag that would read one as a `lacking` field."""
    unread = layout.having("unread")
    if not unread:
        return None
    strange = [column for column in unread if column.why == UNKNOWN] or unread
    numeric = [c for c in strange if c.cells and all(_is_number(cell) for cell in c.cells[:5])]
    if fitting := [column for column in numeric if _could_be(column, lacking)]:
        numeric = fitting
    likely = [c for c in numeric if c.parsed.meanings & {"rated", *DUTIES}]
    example = (likely or numeric or strange)[0]
    name = layout.flag_name(example)
    cure = '--column "HEADING=FIELD" reads a column, and --column "HEADING=" sets it aside'
    if (fields := _could_be(example, lacking)) and (numeric or lacking == ("model",)):
        flags = listing([f'--column "{name}={field}"' for field in fields], "or")
        cure = f"say what one holds, like {flags}, or head it {fields[0]}"
    if not layout.flags:
        cure = f"choose what {'it' if len(unread) == 1 else 'each'} holds, or set it aside"
    if len(unread) == 1:
        message = f"{example.why}, and was ignored; {cure.replace('HEADING', name)}"
        return layout.problem(message, None, example.position, value=quote(example.text) or None)
    by_reason: dict[str, list[str]] = {}
    for column in sorted(unread, key=lambda column: column.why != UNKNOWN):
        letter = layout.letter(column.position)
        text = f'"{quote(column.text)}"' if column.text else f"column {letter}"
        by_reason.setdefault(column.why, []).append(text)
    groups = (
        listing(names) + ("" if why == UNKNOWN else f" ({'each ' * (len(names) > 1)}{why})")
        for why, names in by_reason.items()
    )
    return layout.problem(f"columns not read, and so ignored: {'; '.join(groups)}; {cure}")


def _could_be(column: Column, fields: Sequence[str]) -> list[str]:
    """Those of the fields that the heading does not speak against."""
    parsed = column.parsed
    holds = {parsed.dimension} if parsed.dimension else parsed.meanings & set(DUTIES)
    if "other" in parsed.meanings or (not holds and parsed.meanings & _NO_DUTY):
        return [field for field in fields if field == "model"]
    if not any(re.match(r"[1-9]\d|\d[.,]\d{3}", shown(cell)) for cell in column.cells):
        fields = [field for field in fields if "speed" not in field]  # all under 10 rpm
    return [field for field in fields if not holds or any(f"{kind}" in field for kind in holds)]


def _is_number(cell: Cell) -> bool:
    return bool(re.fullmatch(r"[\d., ]+", shown(cell)))
