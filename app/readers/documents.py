"""TOML and JSON text as plain data."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import islice

from ...quantities.errors import InputError, quote, refuse

DEEPEST = 20
_MOST_VALUES = 2000  # for each table, with room for the signs in comments and text
_TOO_DEEP = f"is nested more than {DEEPEST} levels deep; a machine needs four"
# tomllib takes quadratic time over a dotted key, so that depth is checked first.
_DEEP_KEY = re.compile(rf"""^[ \t\[]*+(?:[\w"' -]++\.){{{DEEPEST}}}""", re.MULTILINE)
# A string or a comment, or else (in the group) what opens a table of a list.
_TOKEN = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"""|"(?:[^"\\\n]++|\\.)*+"?'''
    r"""|'''(?:[^']++|'(?!''))*+'''|'[^'\n]*+'|#[^\r\n]*+|(\{|\[\[)""",
    re.DOTALL,
)
_TOML_CURE = 'give each key once, and quote text and units, like power = "7,5 kW"'
_JSON_CURE = "JSON needs double quotes, and has no comments, decimal commas or trailing commas"


def has_more_tables(text: str, most: int) -> bool:
    """Whether TOML or JSON opens more than `most` tables, told without the time to parse it."""
    if text.count("{") + text.count("[[") <= most:
        return False
    openings = (token for token in _TOKEN.finditer(text) if token[1])
    return next(islice(openings, most, None), None) is not None


def parse_toml(text: str) -> object:
    if _DEEP_KEY.search(text):
        raise InputError(_TOO_DEEP)
    # tomllib would take a minute over millions of values, which no few tables can use.
    tables = text.count("{") + text.count("[[")
    if sum(map(text.count, "=,[")) > _MOST_VALUES * (tables + 100):
        raise InputError(
            "has far more values than its axes have fields; check that it is a machine"
        )
    return _parse(tomllib.loads, re.sub(r"\r+\n?", "\n", text), "TOML", _TOML_CURE)


def parse_json(text: str) -> object:
    return _parse(partial(json.loads, object_pairs_hook=_unique), text, "JSON", _JSON_CURE)


def _parse(load: Callable[[str], object], text: str, language: str, cure: str) -> object:
    try:
        document = load(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except InputError:
        raise
    except ValueError as error:
        place = re.search(r"line (\d+),? column", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip() if place else ""
        shown = f" in `{quote(line)}`" if line else ""
        raise InputError(f"is not valid {language}: {str(error)[:200]}{shown}; {cure}") from None
    if _is_deeper(document, DEEPEST):
        raise InputError(_TOO_DEEP)
    return document


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    table = dict(pairs)
    if len(table) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise refuse(quote(key), None, "appears twice in one object; keep one")
    return table


def _is_deeper(item: object, levels: int) -> bool:
    if not isinstance(item, dict | list):
        return False
    children = item.values() if isinstance(item, dict) else item
    return not levels or any(_is_deeper(child, levels - 1) for child in children)
