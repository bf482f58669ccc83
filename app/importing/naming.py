"""Names for the rows. A size such as `125` needs its series to be one."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...catalog.catalog import name_key
from .results import Entry
from .tables import Table

_NO_NAME = re.compile(
    r"(?i)\b(?:types?|series|models?|flexible|couplings?|shaft|dis[ck]|dimensions?|technical|data"
    r"|specifications?|ratings?|catalog(?:ue)?|and)\b|[:|]"
)


class Unnamed(NamedTuple):
    entry: Entry
    size: str
    element: str
    table: Table  # that of its ratings


def series_of(table: Table) -> str:
    """What is left of the page's title without the words that any page has."""
    title = re.split(r" [-/] |\(", table.page_title)[0]
    return " ".join(_NO_NAME.sub(" ", title).split()[:4]).strip(" ,-")[:40]


def name_rows(rows: Sequence[Unnamed], series: str | None) -> None:
    """Give each its `model` and `series`. The series is the user's, or else the page's title."""
    bare = Counter((row.table.id, row.size[:1].isdigit() and _is_number(row.size)) for row in rows)
    plain = Counter(name_key(f"{row.size} {row.element}") for row in rows)
    for row in rows:
        own = series or _of_size(series_of(row.table), row.size)
        is_number = bare[row.table.id, True] > bare[row.table.id, False]
        is_shared = plain[name_key(f"{row.size} {row.element}")] > 1
        prefix = own if series or is_number or is_shared else ""
        row.entry.values["series"] = own
        row.entry.values["model"] = " ".join(filter(None, (_model(prefix, row.size), row.element)))
    names = Counter(name_key(row.entry.model) for row in rows)
    for row in rows:
        if names[name_key(row.entry.model)] > 1:
            row.entry.values["model"] += f" (table {row.table.id})"


def _is_number(size: str) -> bool:
    return not any(map(str.isalpha, size))


def _of_size(title: str, size: str) -> str:
    """
    >>> _of_size("BoWex M, I", "I-80")
    'BoWex I'
    """
    listed = re.fullmatch(r"(.+?) (\w{1,3}(?:, \w{1,3})+)", title)
    letters = re.match(r"[^\W\d]*", size)
    if listed and letters and letters[0] in listed[2].split(", "):
        return f"{listed[1]} {letters[0]}"
    return title


def _model(series: str, size: str) -> str:
    """The series' name is not said twice.

    >>> _model("SFC-SA2", "SFC-005SA2"), _model("BoWex M", "M-14"), _model("Thomas 52", "525")
    ('SFC-005SA2', 'BoWex M-14', 'Thomas 52 525')
    """
    letters = re.match(r"[^\W\d]+", size)
    words = series.split()
    starts = [re.split(r"[\W\d]", word)[0].casefold() for word in words]
    if letters and letters[0].casefold() in starts:
        words = words[: starts.index(letters[0].casefold())]
    return " ".join((*words, size))
