"""Messages in words. The templates are in messages/, a file for each first part of an id."""

import re
import tomllib
from dataclasses import fields, is_dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from ...catalog.ordering.items import Item
from ...quantities.messages import Message, Quantity, Template
from ...quantities.notation import figure, listing
from ...rules.remarks import Remark
from ...rules.rule import Check
from .amounts import amount
from .check_words import shortfall

T = TypeVar("T")

MESSAGES = Path(__file__).with_name("messages")
# {name}, or {name:style}. `_argument` has the styles.
_SLOT = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
_WORDLESS = {str, float, int, bool, type(None), dict, Item}


@cache
def _templates(topic: str) -> dict[str, str]:
    return tomllib.loads((MESSAGES / f"{topic}.toml").read_text(encoding="utf-8"))


def _template(message: Message, short: bool) -> str:
    if isinstance(message, Template):
        return message.id
    topic, _, name = message.id.partition(".")
    templates = _templates(topic)
    return templates.get(f"{name}_short", templates[name]) if short else templates[name]


def has_short_form(text: str) -> bool:
    """Whether a message has a wording for short reports. One that has none is for --full."""
    if not isinstance(text, Message) or isinstance(text, Template):
        return False
    topic, _, name = text.id.partition(".")
    return bool(_templates(topic).get(f"{name}_short"))


def short_remarks(remarks: list[Remark], units: str) -> list[str]:
    """Those that a short report gives, in its wording."""
    return [
        "SUSPECT: " * (remark.kind == "suspect") + words(remark.text, units, short=True)
        for remark in remarks
        if remark.urgent or has_short_form(remark.text)
    ]


def kind_trait(kind: str) -> str:
    """What a kind of coupling is good and bad at, in a few words."""
    return _templates("kinds").get(kind, "")


def words(text: str, units: str = "metric", short: bool = False) -> str:
    """A message as text. Plain text, such as a house rule's or a user's, stays as it is.

    >>> gap = Message("fitting.gap", gap=Quantity.of(127, "mm"))
    >>> words(gap), words(gap, "inch")
    ('127 mm between the hub faces', '5 in between the hub faces')
    """
    if not isinstance(text, Message):
        return text
    pieces, arguments = _pieces(_template(text, short)), text.arguments
    found = [pieces[0]]
    for at in range(1, len(pieces), 3):
        name, style, after = pieces[at : at + 3]
        if name in arguments:
            found += _argument(arguments[name], style or "", units, short), after
        else:  # Braces in a house rule's own words.
            found += f"{{{name}{':' + style if style else ''}}}", after
    return "".join(found)


@lru_cache(maxsize=4096)
def _pieces(template: str) -> list[str]:
    return _SLOT.split(template)


def _argument(value: Any, style: str, units: str, short: bool) -> str:
    """The style of a list is `and`, `or`, `+` for nothing, or else what parts its items. That of
    a figure is its digits, or `%`. That of text is `words`, for spaces in place of underscores."""
    if isinstance(value, str):
        text = words(value, units, short)
        return text.replace("_", " ") if style == "words" else text
    digits = int(style) if style.isdecimal() else None
    if isinstance(value, Quantity):
        return amount(value, units, digits)
    if isinstance(value, Check):
        return shortfall(value, units)
    if isinstance(value, list | tuple):
        items = [text for item in value if (text := _argument(item, "", units, short))]
        return (
            listing(items, style or "and")
            if style in ("", "and", "or")
            else style.strip("+").join(items)
        )
    if isinstance(value, bool):
        return str(value).lower()
    if value is None:
        return ""
    if style == "%":
        return f"{value:.0%}"
    return f"{value:,}" if isinstance(value, int) else figure(value, digits or 4)


def in_units(item: T, units: str = "metric") -> T:
    """A result, or a part of one, with every message worded in those units.

    What holds no message is not copied. A worded message can be worded again in other units.
    """
    found: T = _worded(item, units, {})
    return found


def _worded(item: Any, units: str, done: dict[int, Any]) -> Any:
    if id(item) in done:
        return done[id(item)]
    found = item
    if isinstance(item, Message):
        found = item.with_text(words(item, units))
    elif isinstance(item, list):
        found = [each if type(each) in _WORDLESS else _worded(each, units, done) for each in item]
    elif names := _names(item.__class__):
        changed = {
            name: worded
            for name in names
            if type(value := getattr(item, name)) not in _WORDLESS
            and (worded := _worded(value, units, done)) is not value
        }
        if changed:
            found = replace(item, **changed) if is_dataclass(item) else item._replace(**changed)  # type: ignore[type-var]
    done[id(item)] = found
    return found


@cache
def _names(kind: type) -> tuple[str, ...]:
    if is_dataclass(kind):
        return tuple(field.name for field in fields(kind) if field.init)
    return getattr(kind, "_fields", ())
