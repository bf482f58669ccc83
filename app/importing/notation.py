"""How makers print cells: marks of footnotes, ways to say "none", figures and sizes."""

import re
from functools import lru_cache

from ...quantities.notation import tidy

UNKNOWN = "\ufffd"  # stands for what could not be read
TICKS = frozenset("●•○◯◎■✓✔")  # in a table of bores, these say that one is made

_SIGNS = "*＊※†‡§¶®™©★☆♦◆◇▲△▼■□●•❖①-⑳❶-➓"
_MARK = re.compile(rf"[*＊※]+ ?\d(?![\w.,])|[{_SIGNS}]|⁽?[⁰¹²³⁴⁵⁶⁷⁸⁹,]+[⁾)](?<!\(..)")
_NUMBERED = re.compile(r"(?<=\S) (?:\d, ?)*\d\)$")
_NONE = re.compile(r"(?i)[-.…·_/ ー―─]*|n/?a|n\.a\.|none")
_NUMBER = r"[.,]?\d[\d.,'/ ]*(?:(?: ?[x×*·] ?10 ?\^?|[eE])[+-]?\d+)?"
_FIGURE = re.compile(
    rf"(?i)[(\[]?(?:[±+<>≤≥~≈øφ⌀-] ?|\+/- ?|over ?|max\.? ?)*{_NUMBER}"
    rf"(?:\W{{0,2}}(?:to|bis)?\W{{0,2}}ø?{_NUMBER})?[)\]]? ?(?:[°'\"]|mm|in|n.?m|rpm|kg)?"
)


def without_marks(text: str) -> str:
    """
    >>> without_marks("Nm †"), without_marks("5.8*2"), without_marks("55 3)"), without_marks("●")
    ('Nm', '5.8', '55', '●')
    """
    text = " ".join(text.split())
    if text in TICKS:
        return text
    text = re.sub(r"(?<=\d) ?\* ?(?=10 ?[\^⁻-])", "×", text)
    if text.count(")") > text.count("("):
        text = _NUMBERED.sub("", text)
    return tidy(_MARK.sub(" ", text.replace("˚", "°")))


def has_mark(text: str) -> bool:
    return without_marks(text) != tidy(re.sub("[®™©]", " ", text.replace("˚", "°")))


def is_none(text: str) -> bool:
    """An empty cell, a dash or a row of dots."""
    return bool(_NONE.fullmatch(text))


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """Whether it looks like a number or a range. `figures.py` says which."""
    return len(text) < 30 and bool(_FIGURE.fullmatch(text.replace(UNKNOWN, "0")))


def is_size(text: str) -> bool:
    """Whether it could name a size: `7`, `55 Al`, `SFC-005SA2`."""
    words = text.split()
    return len(text) <= 40 and 0 < len(words) <= 4 and any(map(str.isdigit, text))
