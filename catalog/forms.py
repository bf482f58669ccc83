"""The form of an order code, such as {model}-{d1}B-{d2}B: filled in, and matched."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

Bores = tuple[float | None, float | None]

NUMBER = r"\d{1,6}(?:\.\d{1,6})?"
# Bores, bores as two digits, the letters of shaft tolerances, the hubs' letters, and the model.
_SLOT = re.compile(r"\{(d[12](?::02)?|fit[12]|hub[12]|model)\}")
_APART = r"[ _/-]*"


def checked_form(form: str) -> str:
    if re.search("[{}]", _SLOT.sub("", form)) or ("{d1" in form) != ("{d2" in form):
        raise ValueError("must be a form like {model}-{d1}B-{d2}B, where d1 and d2 are the bores")
    return form


def number(value: float | None) -> str:
    return "?" if value is None else f"{value:.4f}".rstrip("0").rstrip(".")


def with_its_unit(bore: float | None) -> str:
    return f"{number(bore)} mm"


def bore(text: str | None) -> float | None:
    return None if text is None or text == "?" else float(text)


def with_words(form: str, words: Mapping[str, str]) -> str:
    """The form with some slots filled."""
    return _SLOT.sub(lambda slot: words.get(slot[1], slot[0]), form)


def filled(form: str, bores: Bores, fits: tuple[str, str]) -> str | None:
    """None if the form cannot say these bores.

    >>> [filled("X.{d1:02}{d2:02}", (size, 10), ("", "")) for size in (6, 6.35)]
    ['X.0610', None]
    """
    words = {"fit1": fits[0], "fit2": fits[1]}
    for slot, size in zip(("d1", "d2"), bores, strict=True):
        words[slot] = number(size)
        if size is not None and not size % 1 and size < 100:
            words[f"{slot}:02"] = f"{size:02.0f}"
    code = with_words(form, words)
    return None if "{d1" not in form or _SLOT.search(code) else code


def opening(form: str) -> str:
    """What every code of this form starts with."""
    return _SLOT.split(form)[0]


@lru_cache(maxsize=256)
def pattern(form: str, fits: tuple[str, ...], hubs: tuple[str, ...]) -> re.Pattern[str]:
    """Matches a code in any letter case or spacing, given the letters of tolerances and hubs."""
    pieces = []
    for at, piece in enumerate(_SLOT.split(form)):
        if not at % 2:
            pieces += [_literal(c) for c in piece if c not in " _/-"]
        elif piece.startswith(("fit", "hub")):
            letters = fits if piece.startswith("fit") else hubs
            pieces.append(f"(?P<{piece}>{'|'.join(map(re.escape, letters))})")
        elif piece.endswith(":02"):
            pieces.append(rf"(?P<{piece[:2]}>\d\d)")
        else:
            pieces.append(rf"(?<![\d.])(?P<{piece}>\?|{NUMBER})(?![\d.])")
    return re.compile(_APART.join(pieces), re.IGNORECASE)


def _literal(character: str) -> str:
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
