"""The form of an order code, such as {model}-{d1}B-{d2}B: filled in, and matched."""

import re
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from typing import Literal

from ...quantities.inches import INCH, inch_size

Bores = tuple[float | None, float | None]
GapUnit = Literal["mm", "in"]

NUMBER = r"\d{1,6}(?:\.\d{1,6})?"
# A bore as codes write it: in inches like 1-3/8 in, in mm, or ? where it is not known.
BORE = rf"\?|(?:(?:\d{{1,2}}-)?\d{{1,2}}/(?:2|4|8|16|32)|\d{{1,2}}) ?[Ii][Nn]|{NUMBER}"
_GAP = rf"\?|{NUMBER}(?: ?(?:mm|in))?"
# Bores, bores as two digits, the letters of shaft tolerances and of hubs, the model and the gap.
_SLOT = re.compile(r"\{(d[12](?::02)?|fit[12]|hub[12]|model|gap)\}")
_BORE_IN_MM = re.compile(r"(\{d[12]\}) mm")
_FIT = re.compile(rf"[^=@\s]+=[^=@\s]*(?:@{NUMBER})?")
_APART = r"[ _/-]*"


def checked_form(form: str) -> str:
    if re.search("[{}]", _SLOT.sub("", form)) or ("{d1" in form) != ("{d2" in form):
        raise ValueError("must be a form like {model}-{d1}B-{d2}B, where d1 and d2 are the bores")
    return form


def checked_fits(tolerances: str) -> str:
    if not all(map(_FIT.fullmatch, tolerances.split())):
        raise ValueError("must give each shaft tolerance its letter in the code, like h7= k6=K")
    return tolerances


def number(value: float | None) -> str:
    return "?" if value is None else f"{value:.4f}".rstrip("0").rstrip(".")


def written(bore: float | None, listed: Collection[float] = ()) -> str:
    """A bore in a code. An inch size is a fraction, unless the maker lists it in mm.

    >>> written(34.925), written(6.35, listed=[6, 6.35]), written(38), written(None)
    ('1-3/8 in', '6.35', '38', '?')
    """
    inches = bore and bore not in listed and inch_size(bore)
    return f"{inches} in" if inches else number(bore)


def bore(text: str | None) -> float | None:
    """In mm, from what `written` gives."""
    if text is None or text == "?":
        return None
    if not text.lower().endswith("in"):
        return float(text)
    return round(INCH * float(sum(map(Fraction, text[:-2].split("-")))), 6)


def written_gap(length: float | None, unit: GapUnit | None) -> str:
    """
    >>> written_gap(140, None), written_gap(140, "mm"), written_gap(88.9, "in")
    ('140', '140 mm', '3.50 in')
    """
    if length is None or unit is None:
        return number(length)
    return f"{length / INCH + 0.001:.2f} in" if unit == "in" else f"{number(length)} mm"


def gap(text: str) -> float | None:
    """In mm, from what `written_gap` gives."""
    if text == "?":
        return None
    return round(float(text.lower().rstrip("min ")) * (INCH if "in" in text.lower() else 1), 6)


def with_words(form: str, words: Mapping[str, str]) -> str:
    """The form with some slots filled."""
    return _SLOT.sub(lambda slot: words.get(slot[1], slot[0]), form)


def filled(
    form: str, bores: Bores, fits: tuple[str, str], listed: Collection[float] = ()
) -> str | None:
    """None if the form cannot say these bores. `listed` is as in `written`.

    >>> [filled("X.{d1:02}{d2:02}", (size, 10), ("", "")) for size in (6, 6.35)]
    ['X.0610', None]
    """
    words = {"fit1": fits[0], "fit2": fits[1]}
    for slot, size in zip(("d1", "d2"), bores, strict=True):
        words[slot] = written(size, listed)
        if size is not None and not size % 1 and size < 100:
            words[f"{slot}:02"] = f"{size:02.0f}"
        if words[slot].endswith("in"):
            form = form.replace(f"{{{slot}}} mm", f"{{{slot}}}")
    code = with_words(form, words)
    return None if "{d1" not in form or _SLOT.search(code) else code


def opening(form: str) -> str:
    """What every code of this form starts with."""
    return _SLOT.split(form)[0]


@lru_cache(maxsize=256)
def pattern(form: str, fits: tuple[str, ...], hubs: tuple[str, ...]) -> re.Pattern[str]:
    """Matches a code in any letter case or spacing, given the letters of tolerances and hubs."""
    pieces: list[str] = []
    for at, piece in enumerate(_SLOT.split(_BORE_IN_MM.sub(r"\1", form))):
        if not at % 2:
            pieces += [_literal(c) for c in piece if c not in " _/-"]
        elif any(f"(?P<{piece.partition(':')[0]}>" in earlier for earlier in pieces):
            pieces.append(f"(?P={piece.partition(':')[0]})")
        elif piece.startswith(("fit", "hub")):
            letters = fits if piece.startswith("fit") else hubs
            pieces.append(f"(?P<{piece}>{'|'.join(map(re.escape, letters))})")
        elif piece == "gap":
            pieces.append(rf"(?P<gap>{_GAP})(?![\d.])")
        elif piece.endswith(":02"):
            pieces.append(rf"(?P<{piece[:2]}>\d\d)")
        else:
            pieces.append(rf"(?<![\d.])(?P<{piece}>{BORE})(?![\d.])(?: ?mm)?")
    return re.compile(_APART.join(pieces), re.IGNORECASE)


def _literal(character: str) -> str:
    if character in ",×":
        return ",?" if character == "," else "[×x]"
    return "[Øø⌀φΦ]?" if character in "Øø" else re.escape(character)


@cache
def fits_sold(tolerances: str) -> dict[str, tuple[str, float | None]]:
    """Each shaft tolerance's letter, and the one bore it is sold on if there is only one.

    A finer grade of the same letter lies inside the one that is asked for, so it is sold too.

    >>> fits_sold("k5=K +0.010=S@35")
    {'k5': ('K', None), '+0.010': ('S', 35.0), 'k4': ('K', None)}
    """
    items = (re.split("[=@]", item) for item in tolerances.split())
    sold = {fit: (letter, float(only[0]) if only else None) for fit, letter, *only in items}
    for fit, how in list(sold.items()):
        if graded := re.fullmatch(r"([a-z]+)(\d+)", fit):
            for grade in range(4, int(graded[2])):
                sold.setdefault(f"{graded[1]}{grade}", how)
    return sold
