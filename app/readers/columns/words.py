"""What the words of a heading mean, in any language of words.toml, and the unit it states."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from ....quantities import units
from ....quantities.measures import CURRENCY
from ....quantities.notation import tidy

LONGEST_HEADING = 100
SCALE = re.compile(r"[x×*·]? ?(?:10 ?(?:\^|(?=-))|1e)([+-]?\d{1,2})\b ?")
# Alone in a heading these may as well be a width, a valve's flow or a postscript.
VAGUE_UNITS = ("w", "cv", "ps", "ch")

# What a figure holds for: `at 25 °C`, `50 Hz`, `@ 3000 rpm`. Also the marks of footnotes.
CONDITION = re.compile(
    r"(?i)(?:(?:@|\b(?:at|bei|à|a|при)\b) ?|(?<![\d/^.,-])(?<!/ )(?<!per ))\d[\d.,/]* ?"
    r"(?:hz|v(?:ac|dc)?|°? ?c|rpm|r/min|min\^?-1|sh(?:ore)? ?[ad]|%|в|гц)(?![^\W_])"
    r"|(?:(?<=[\s)\]])\*|※)\d?(?!\d)|\bS[1-9]\b"
)
# What may follow `Price`: a currency, which is dropped, and words that do not scale it.
OF_A_PRICE = re.compile(
    rf"(?i){CURRENCY.pattern}|\b(?:euros?|yuan|yen|net|each|ea|(?:ex|excl|incl?)\.? ?vat)\b|[ ,]"
)
_PER_SPEED = re.compile(r"(?i)\b(hp|kw)\)? ?(?:@|at|per|/) ?(100|1000) ?rpm")
_RATIO = re.compile(r"(?i)\b[TMC]_?(a|s|st|l|lr|d|p|k|b|m|max) ?/ ?[TMC]_?(?:n|nom|r|fl)\b")
# A small d with a limit is the bore. A capital D is the outside.
_BORE = re.compile(r"(?<![^\W_])[ØøφΦ⌀]? ?d[12]?(?=[ _.]*(?i:min|max|máx|mín))")
_BRACKET = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_MULTIPLIER = re.compile(r"10 ?[\^-]|[x×*] ?10|1e|000")
_SYMBOLS = {
    "tkn": "torque rated",
    "tkmax": "torque max",
    "tmax": "torque max",
    "mmax": "torque max",
    "nmax": "speed max",
    **dict.fromkeys(("tnom", "mnom", "tcont", "trated"), "torque rated"),
    **dict.fromkeys(("tpeak", "mpeak"), "torque max"),
    "tstall": "torque start",
    "pnom": "power rated",
    "nnom": "speed rated",
}


class Parsed(NamedTuple):
    meanings: frozenset[str]
    unknown: tuple[str, ...]  # the words that have none
    unit: str  # as spelt, with any power of ten
    dimension: str | None
    # With no unit that we know, a bracket or a slash may hold one that we do not.
    # With one, a multiplier may stand apart from it.
    obscure: bool


@cache
def data(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__package__) / f"{name}.toml").read_text(encoding="utf-8"))


def items(text: str) -> list[str]:
    return [" ".join(item.split()) for item in text.split(",")]


@lru_cache(maxsize=4096)
def parse(heading: str) -> Parsed:
    """
    >>> parsed = parse("Spitzendrehmoment bei 25 °C [Ncm]")
    >>> sorted(parsed.meanings), parsed.unit
    (['max', 'torque'], 'Ncm')
    """
    text = _PER_SPEED.sub(r"(\1/\2rpm)", tidy(heading[:LONGEST_HEADING]))
    text = _RATIO.sub(" torque start ratio ", re.sub(r"[(\[] *[)\]]", "", CONDITION.sub("", text)))
    if "price" in _meanings(text)[0]:
        text = _BRACKET.sub(lambda inner: inner[0] * bool(OF_A_PRICE.sub("", inner[1])), text)
        text = CURRENCY.sub("", text)
    name, unit = _part_unit(_BORE.sub(" bore ", text).strip())
    if not unit and _meanings(name)[0] & {"torque", "inertia"}:
        name, unit = _part_unit(units.without_slash(name))
    dimension = dimension_of(unit) if unit else None
    if unit == "%":
        name, unit, dimension = f"{name} ratio", "", None
    meanings, unknown = _meanings(name)
    strange = any(_is_strange(inner) for inner in _BRACKET.findall(name)) or "/" in name
    obscure = bool(_MULTIPLIER.search(name)) or (strange and not unit)
    return Parsed(meanings, unknown, unit, dimension, obscure)


def dimension_of(unit: str) -> str | None:
    """What a unit measures, whatever power of ten or sign stands before it."""
    unit = re.sub(r"^(?:±|\+/-|in (?=\w\w)(?!lb|oz)) ?", "", unit.strip("()[] "))
    power = SCALE.match(unit)
    return units.dimension_of(unit[power.end() :].strip("()[] ") if power else unit)


def count_terms(text: str) -> int:
    """How much of a text is the trade's words in other letters than ASCII's, to tell encodings."""
    words = (_folded(word) for word in re.findall(r"[^\W\d_]+", text) if not word.isascii())
    # A garbled word may still hold one character of a term, or its ASCII part.
    found = ((word, term.text) for word in words for term, _, _ in _matches(word))
    return sum(len(term) > 1 and (term == word or not term.isascii()) for word, term in found)


def _is_strange(bracketed: str) -> bool:
    meanings, unknown = _meanings(bracketed)
    return not meanings or any(len(word) > 1 for word in unknown)


def _part_unit(text: str) -> tuple[str, str]:
    for bracket in reversed(list(_BRACKET.finditer(text))):
        # (A), (C) and (M) are more often a drawing's letters.
        if dimension_of(bracket[1]) and not re.fullmatch("[A-MO-VX-Z]", bracket[1]):
            before, unit = text[: bracket.start()], bracket[1]
            if power := re.search(rf"[(\[]?({SCALE.pattern})[)\]]? ?$", before):
                before, unit = before[: power.start()], f"{power[1]} {unit}"
            return f"{before} {text[bracket.end() :]}", unit
    starts = (
        m.start() for m in re.finditer(r"(?<![^\W_])\S|(?<=[a-z]{3})[A-Z]|(?<=[^\0-ӿ])\w", text)
    )
    for start in starts:
        name, unit = text[:start], text[start:].strip("_ ")
        lone = len(unit) == 1 and unit.isalpha() and unit not in "Ww"
        if lone or is_symbol_first(unit) or (not name and unit.lower() in VAGUE_UNITS):
            continue
        # The end of V/rpm is not a speed, but that of Speed/rpm is.
        if dimension_of(unit) and not re.search(r"(?i)(?:(?<![^\W_])\w{1,3} ?/|\bper)[ _]?$", name):
            return name.rstrip("/ "), unit
    # RPM max, kW rating
    first, _, rest = text.replace("_", " ").partition(" ")
    if len(first) > 1 and units.dimension_of(first) in ("power", "speed") and "/" not in rest:
        return rest, first
    return text, ""


def is_symbol_first(unit: str) -> bool:
    """`M (Nm)` is a torque's symbol and its unit, and not mN·m."""
    return bool(re.match(r"M[ _][NW]|(?!in\b)[A-Za-z]{1,2} ?[(\[]", unit))


def _folded(text: str) -> str:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("⌀", "ø").casefold()
    plain = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W\d_]+", "".join(plain)))


class _Term(NamedTuple):
    text: str
    meaning: str
    open_start: bool
    open_end: bool


@cache
def _terms() -> dict[str, list[_Term]]:
    """By first letter, the longest first."""
    found: dict[str, list[_Term]] = {}
    listed = [(term, name) for name, terms in data("words").items() for term in items(terms)]
    for term, meaning in (*listed, *_SYMBOLS.items()):
        text, unspaced = _folded(term), term[0] > "\u2e80"
        entry = _Term(text, meaning, unspaced or term[0] == "*", unspaced or term[-1] == "*")
        found.setdefault(text[0], []).append(entry)
    return {first: sorted(terms, key=lambda t: -len(t.text)) for first, terms in found.items()}


def _meanings(name: str) -> tuple[frozenset[str], tuple[str, ...]]:
    text = _folded(name)
    meanings, left = set[str](), list(text)
    for term, start, end in _matches(text):
        meanings.update(term.meaning.split())
        left[start:end] = "*" * (end - start)
    # What a term leaves of its word is an ending, unless it is long enough to be a word itself.
    rests = ((word, word.replace("*", "")) for word in "".join(left).split())
    unknown = (
        rest for word, rest in rests if len(rest) > (3 if "*" in word and word < "⺀" else 0)
    )
    return frozenset(meanings - {"filler"}), tuple(unknown)


def _matches(text: str) -> Iterator[tuple[_Term, int, int]]:
    at = last_end = 0
    while at < len(text):
        at_start = at == last_end or _is_gap(text[at - 1])
        for term in _terms().get(text[at], ()):
            if (at_start or term.open_start) and text.startswith(term.text, at):
                end = at + len(term.text)
                end += text[end : end + 2].rstrip() == "s" and len(term.text) > 2
                if term.open_end or end == len(text) or _is_gap(text[end]):
                    yield term, at, end
                    at, last_end = end - 1, end
                    break
        at += 1


def _is_gap(character: str) -> bool:
    return character == " " or character > "\u2e80"
