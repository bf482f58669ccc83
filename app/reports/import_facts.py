"""The words for what holds of a whole series: what was assumed, and what is still open."""

from collections.abc import Iterator, Mapping, Sequence

from ...catalog.coupling import Coupling
from ...quantities.notation import listing
from ..importing.facts import open_facts
from ..importing.results import Entry

_ASSUMED: dict[tuple[str, object], str] = {
    ("zero_backlash", True): "has no backlash",
    ("zero_backlash", False): "has backlash",
    ("sold_for", ("motion",)): "is sold for motion drives",
}
# What stating each one changes.
_UNLOCKS = {
    "maker": "It goes on the bill, and lets you filter by maker.",
    "kind": "It says which drives the rows suit and whether heat weakens them, and may settle "
    "backlash.",
    "fixing": "Until then a hub with no torque by bore is trusted with part of its rating.",
    "zero_backlash": "Until then the rows are unverified on a servo or stepper.",
    "sold_for": "Until then the rows count as suited to every drive, from an encoder to a crusher.",
    "temperature_min": "Until then the rows are unverified below −20 °C.",
    "temperature_max": "Until then the rows are unverified above 80 °C, or 100 °C if all metal.",
}


def assumed_note(assumed: Mapping[str, object]) -> str:
    """For the row's note, which is shown with its results."""
    return f"Assumed from its kind: it {_listed(assumed)}." if assumed else ""


def assumptions(entries: Sequence[Entry]) -> Iterator[str]:
    found = {(e.row.kind, _listed(e.assumed)): None for e in entries if e.row and e.assumed}
    for kind, said in found:
        yield f"As a {kind} coupling, it {said}."


def still_open(rows: Sequence[Coupling]) -> dict[str, str]:
    """By column, what stating it would change."""
    return {name: _UNLOCKS[name] for name in open_facts(rows)}


def _listed(assumed: Mapping[str, object]) -> str:
    return listing([_ASSUMED[name, value] for name, value in assumed.items()])
