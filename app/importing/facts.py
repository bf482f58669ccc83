"""What holds for a whole series: as the user states it, or as its construction implies."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...catalog.coupling import COLUMNS, Coupling
from ...catalog.kinds import read_kind
from ...quantities.errors import refuse, suggest
from ...quantities.fields import is_blank, keyword
from .choices import SAFER
from .results import Entry, Notice

# The other two name lines of tables that a draft does not have.
DRAFT_COLUMNS = tuple(name for name in COLUMNS if name not in ("hub_set", "errata"))
_BY_SIZE = ("model", "rated_torque", "bores", "torque_by_bore")
STATABLE = tuple(name for name in DRAFT_COLUMNS if name not in (*_BY_SIZE, "draft", "source"))
# What a table of sizes seldom has, and a verdict or the order of parts may turn on.
ASKED = (
    *("maker", "kind", "fixing", "zero_backlash", "sold_for"),
    *("temperature_min", "temperature_max"),
)
# A maker's rows are judged as the built-in ones are, and not as parts that the user prefers.
AS_BUILT_IN = {"full_grip": False, "preferred": False}

_IMPLIED: dict[str, dict[str, object]] = {
    **{kind: {"zero_backlash": True, "sold_for": ("motion",)} for kind in ("bellows", "beam")},
    **{kind: {"zero_backlash": True} for kind in ("disc", "rigid")},
    **{kind: {"zero_backlash": False} for kind in ("gear", "grid", "chain")},
}

Facts = Mapping[str, object] | Iterable[str] | None


def read_facts(facts: Facts, **named: object) -> dict[str, object]:
    """By column. `facts` is a mapping, or texts like "temperature_max=120". `named` ones win."""
    if isinstance(facts, Mapping):
        given = dict(facts)
    else:
        given = {}
        for text in [facts] if isinstance(facts, str) else facts or ():
            name, equals, given[name] = text.partition("=")
            if not equals:
                raise refuse("set", text, 'must be like "temperature_max=120"')
    stated = {keyword(name): value for name, value in given.items()}
    return stated | {name: value for name, value in named.items() if not is_blank(value)}


def checked_facts(stated: Mapping[str, object]) -> dict[str, Any]:
    """Those that are not blank, in our units."""
    for name in stated:
        if name in COLUMNS and name not in STATABLE:
            raise refuse("set", name, "cannot be stated for every row; edit it in the draft")
        if name not in STATABLE:
            cure = suggest(name, STATABLE, "docs/catalogs.md lists them")
            raise refuse("set", name, f"is not a column of a catalog; {cure}")
    filled = {name: value for name, value in stated.items() if not is_blank(value)}
    row = Coupling.read({**filled, "model": "any", "rated_torque": 1})
    return {name: getattr(row, name) for name in filled}


def state(entry: Entry, facts: Mapping[str, Any]) -> None:
    """A figure for the whole series never loosens one that is printed for a size."""
    for name, value in facts.items():
        printed = entry.values.get(name)
        if name == "note":
            value = f"{printed or ''} {value}".strip()
        elif name in SAFER and printed not in (None, value):
            value = SAFER[name](printed, value)
            entry.notices.append(Notice("stated", name))
        elif name in SAFER:
            entry.notices = [notice for notice in entry.notices if notice.field != name]
        entry.values[name] = value


def assume(entry: Entry) -> None:
    """Fill in what its kind settles, unless the file or the user has. No figure is among it."""
    values = entry.values
    kind = read_kind(values.get("kind") or "")
    for name, value in _IMPLIED.get(kind, {}).items():
        # A key may have play of its own, whatever the element between the hubs.
        is_doubtful = value is True and keyword(values.get("fixing") or "") == "key"
        if name not in values and not is_doubtful:
            values[name] = entry.assumed[name] = value


def open_facts(rows: Sequence[Coupling]) -> list[str]:
    """Those of `ASKED` that some row lacks."""
    return [name for name in ASKED if any(getattr(row, name) in (None, "", ()) for row in rows)]
