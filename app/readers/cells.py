"""From a table's cell to a field's value, under the unit of its column."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...quantities import units
from ...quantities.errors import quote
from ...quantities.fields import read_text
from ...quantities.lists import MIXED_FRACTION, parted_by_commas
from ...quantities.measures import CURRENCY, LONGEST_QUANTITY, Measure
from ...quantities.motor_words import motor_kind
from ...quantities.notation import tidy
from .columns.vocabulary import LISTS, SLASHED, Heading
from .sheet import Cell, Formatted, Unreadable

# Ways to leave a cell empty. `none` and `?` are not: they may mean zero, or work still to do.
EMPTY = frozenset(("", "-", "--", "---", "–", "—", "－", "n/a", "N/A", "n.a.", "N.A.", "NA"))
_ERROR = re.compile(r"#(?:N/A|NV|[A-Z/0]{3,8}[!?]|#+)|Err:\d+")
# What dealers write where they have no figure, or no part.
_ON_REQUEST = re.compile(
    r"(?i)p\.?o\.?[ar]\.?|tb[acd]|rfq|call(?: .*)?|ask|quote|(?:price )?on (?:request|application)"
    r"|auf anfrage|a\. ?a\.|sur demande|(?:a |sob )?consultar?|yes|y|in stock|available"
)
_SOLD_OUT = re.compile(r"(?i)no|n|none|nil|out(?: of stock)?|sold out|back ?order(?:ed)?|-\d+")
_AT_LEAST = re.compile(r"[>≥]=? ?(?=\d)|(?<=\d) ?\+$")
_TOLERANCED = re.compile(r"(.*\d) ?((?:js|[f-s])\d\d?|\+0\.010)", re.IGNORECASE)
_RANGE = re.compile(
    r"[øØφΦ]?([+-]?\d+(?:[.,]\d+)?) ?(?:[-~〜]|\.{2,3}|to|bis) ?[øØφΦ]?(\+?\d+(?:[.,]\d+)?) ?(\D*)"
)
_NUMBER = re.compile(r"(?:\d[\d.,/-]*)?\d")
_BARE_ITEM = re.compile(r'(?<![^\s;|:])[ø.\d][\d.,/-]*(?<=\d)(?=,?\s(?!mm|in|")|[;|:]|,?$)')


def shown(cell: Cell) -> str:
    """A cell as its owner sees it."""
    if isinstance(cell, Unreadable):
        return quote(cell.shown)
    if isinstance(cell, Formatted):
        return quote(cell.text)
    return f"{cell:.12g}" if isinstance(cell, float) else quote(cell)


def shown_in_full(cell: Cell) -> str:
    return cell if isinstance(cell, str) else shown(cell)


def evidence(cell: Cell, field: str) -> Iterator[str]:
    """The numbers of a list cell that may show the decimal mark. `8,10` shows nothing."""
    if isinstance(cell, str) and field in LISTS and re.search(r"[\s;|]", cell):
        yield from _NUMBER.findall(cell[:LONGEST_QUANTITY])


def value_of(cell: Cell, heading: Heading, measure: Measure | None) -> object:
    """What to hand to the model. ValueError says what is wrong with the cell."""
    if isinstance(cell, Unreadable):
        raise ValueError(cell.reason)
    if isinstance(cell, Formatted):
        cell = _typed(cell, measure) if measure or heading.field in LISTS else cell.text
    if isinstance(cell, str):
        if _ERROR.fullmatch(cell):
            raise ValueError("is a spreadsheet error; mend the formula")
        # Exporters write ="0012" to keep Excel from changing the text.
        if cell.startswith('="') and cell.endswith('"'):
            cell = cell[2:-1]
        if measure and measure.dimension in SLASHED:
            cell = units.without_slash(cell)
        if heading.field in ("price", "stock"):
            return _traded(cell, heading)
    if heading.end is not None:
        cell = _end_of_range(cell, heading.end)
    if heading.field == "motor":
        return motor_kind(cell) or cell
    if heading.field in LISTS:
        return _list(cell, heading.measures)
    if not heading.measures:
        return cell
    (measure,) = heading.measures
    is_shaft = heading.field.endswith("_shaft") and isinstance(cell, str)
    if is_shaft and (parts := _TOLERANCED.fullmatch(tidy(str(cell)[:LONGEST_QUANTITY]))):
        return f"{measure.read(parts[1]):.9f} {parts[2]}"
    return measure.read(cell)


def figure_of(cell: Cell, heading: Heading, measure: Measure | None) -> float | None:
    """The figure in a cell of a quantity, in our unit. ValueError if there is none."""
    value = value_of(cell, heading, measure)
    if heading.field.endswith("_shaft") and isinstance(value, str):
        parts = _TOLERANCED.fullmatch(tidy(value[:LONGEST_QUANTITY]))
        value = parts[1] if parts else value
    return measure.read(value) if measure else None


def _traded(text: str, heading: Heading) -> object:
    """A price or a stock as dealers write it. One that is on request is not known."""
    if _ON_REQUEST.fullmatch(text):
        return None
    if heading.field == "stock":
        text = "0" if _SOLD_OUT.fullmatch(text) else _AT_LEAST.sub("", text)
    return heading.measures[0].read(text) if heading.measures else text


def _typed(cell: Formatted, measure: Measure | None) -> str:
    """The text that says what a formatted number shows, under any decimal mark."""
    if cell.fault:
        raise ValueError(cell.fault)
    before, after = (CURRENCY.sub("", words).strip() for words in (cell.before, cell.after))
    if measure and measure.dimension == "money" and not re.search(r"[\d%/]|^[kM]$", before + after):
        before = after = ""  # a currency that we do not know
    if not after and units.dimension_of(before):
        before, after = "", before
    digits = f"{Decimal(repr(cell.value)):f}"
    return f"{before}{digits}{'0000' if '.' in digits else ''} {after}".strip()


def _end_of_range(cell: Cell, end: int) -> str:
    ends = _RANGE.fullmatch(tidy(shown(cell)))
    if not ends or float(ends[1].replace(",", ".")) >= float(ends[2].replace(",", ".")):
        raise ValueError("is not a range; write it like 8-20")
    return f"{ends[end + 1]} {ends[3]}".strip()


def _list(cell: Cell, measures: tuple[Measure, ...]) -> object:
    if not isinstance(cell, str):
        return [measures[0].read(cell) if measures else cell]
    text = tidy(re.sub(r"[\r\n]+", ";", read_text(cell)))
    # The model refuses `1 1/8`, which it could not see once each number had a unit.
    if not measures or MIXED_FRACTION.search(text):
        return text
    text = parted_by_commas(text)

    def convert(item: re.Match[str]) -> str:
        after_colon = text[: item.start()].endswith(":")
        return f"{measures[-1 if after_colon else 0].read(item[0]):.9f}"

    return _BARE_ITEM.sub(convert, text)
