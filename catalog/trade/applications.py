"""Driven machines by name: Daido's Table 1, everyday names, and those of the makers' lists."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import cast

from ...quantities.errors import nearest
from ..loading.tables import makers_rows, table
from .duties import LOADS, Load, Words, class_of, entries_named, words_of

UNNAMED_MACHINE = 2.0  # Table 1's usual coefficient

# Among other words, an entry of Table 1 is only meant where one of these names it.
_MACHINES = {"agitator", "barker", "blower", "calender", "compressor", "conveyor", "crusher"}
_MACHINES |= {"dryer", "elevator", "escalator", "fan", "generator", "kiln", "mill", "mixer"}
_MACHINES |= {"planer", "press", "pulper", "pump", "screen", "shear", "slitter", "winch", "winder"}
# A single stage pump is not the table's single-action one, nor a belt driven conveyor its belt.
_WEAK = {"1", "2", "3", "double", "high", "load", "low", "more", "multi", "oil", "single", "small"}
_DRIVE = re.compile(r"\b(?:gear|belt|chain)\W*(?:box|reducer|motor|unit|driven?)\b")
# SATI lists these as uniform loads, though Table 1 gives them up to 2.
_UNIFORM = ("pump, centrifugal", "conveyor, belt")
_BLOWS = re.compile("crusher, |ball mill|hammer mill|vibrating|punch press|shear")


@dataclass(frozen=True)
class Application:
    name: str  # of the entry in Table 1
    coefficient: float
    assumed: bool  # Daido's own figure is not legible
    load: Load = "steady"  # the class that Table 1 gives it
    reciprocating: bool = False
    called: str = ""  # the everyday name that we read as this entry
    vague: bool = False  # it gives way to a name that says how the machine is built
    key: str = ""  # by which the makers' lists name it; empty for one that only those lists have
    in_table_1: bool = True  # else `name` and `coefficient` are not Daido's

    @property
    def is_fan(self) -> bool:
        return "fan" in words_of(self.called or self.name)

    @property
    def pounds(self) -> bool:
        """Its torque is known to come in strokes or blows."""
        return not self.vague and (self.reciprocating or bool(_BLOWS.search(self.name)))


@cache
def applications() -> tuple[Application, ...]:
    """Table 1."""
    found = []
    for _, row in makers_rows("applications"):
        name, factor = row["name"], float(row["coefficient"])
        light = factor <= 1.5 or name in _UNIFORM
        load: Load = "steady" if light else "medium" if factor <= 2 else "large"
        pistons = "reciprocating" in name
        found.append(Application(name, factor, "printed" not in row, load, pistons, key=name))
    return tuple(found)


@cache
def everyday_machines() -> tuple[Application, ...]:
    entries = {item.name: item for item in applications()}
    found: list[Application] = []
    for row in table("machines"):
        names = row["names"].split(";")
        unlisted = Application(names[0], UNNAMED_MACHINE, False, in_table_1=False)
        entry = entries[row["entry"]] if "entry" in row else unlisted
        load, pistons = cast(Load, row.get("load", entry.load)), "reciprocating" in row
        machine = replace(
            entry, load=load, reciprocating=pistons, vague="vague" in row, key=names[0]
        )
        found += (replace(machine, called=name) for name in names)
    return tuple(found)


@lru_cache(maxsize=1024)
def find_applications(name: str) -> tuple[Application, ...]:
    """The machines that a name may mean, the heaviest first.

    >>> [find_applications(name)[0].name for name in ("Ore crushers", "main hoist")]
    ['crusher, ore', 'winch']
    """
    wanted = words_of(name)
    everyday = [item for item in everyday_machines() if wanted == words_of(item.called)]
    found = everyday or [
        item for item in applications() if wanted and wanted <= words_of(item.name)
    ]
    if not found:
        # Renold's class for a main hoist is no reason to overlook SATI's for any hoist. But where a
        # list gives a class, a loose word such as "mill" adds no reading.
        has_class = any(line.load for line in entries_named(wanted))
        others = _among_other_words(words_of(_DRIVE.sub(" ", name.lower())))
        found = _in_makers_lists(name)
        found += (item for item in others if not has_class or (item.called and not item.vague))
    if not found:
        raise ValueError(f"is not a machine that I know; {_cure(wanted)}")
    # One that Table 1 has comes first, as Daido's coefficient is that of the first.
    return tuple(
        sorted(
            found, key=lambda a: (not a.in_table_1, -a.coefficient, -LOADS.index(a.load), a.assumed)
        )
    )


def _in_makers_lists(name: str) -> list[Application]:
    """A machine that Table 1 lacks takes the largest factor and class of the lists that have it."""
    if not (lines := entries_named(words_of(name))):
        return []
    factor = max((line.factor for line in lines if line.factor), default=UNNAMED_MACHINE)
    classes = [line.load for line in lines if line.load] or [class_of(factor)]
    pistons = all("reciprocating" in words_of(line.machine) for line in lines)
    return [
        Application(name, factor, False, max(classes, key=LOADS.index), pistons, in_table_1=False)
    ]


def has_pistons(name: str | None) -> bool:
    """Whether the name can only mean a piston pump or compressor, or another reciprocating one."""
    return bool(name) and all(m.reciprocating and not m.vague for m in find_applications(name))


def always_pounds(name: str | None) -> bool:
    """A bare "pump" is sized as the worst of the pumps, but is not taken to be one with pistons."""
    return bool(name) and all(machine.pounds for machine in find_applications(name))


def _among_other_words(wanted: Words) -> list[Application]:
    """Each reading whose words no other reading takes in."""
    readings: dict[Words, list[Application]] = {}
    for item in applications():
        if (shared := (wanted & words_of(item.name)) - _WEAK) & _MACHINES:
            readings.setdefault(shared, []).append(item)
    readings |= {
        words_of(a.called): [a] for a in everyday_machines() if words_of(a.called) <= wanted
    }
    widest = {w: items for w, items in readings.items() if not any(w < other for other in readings)}
    exact = [words for words, items in widest.items() if not items[0].vague]
    return [
        item
        for words, items in widest.items()
        if words in exact or not any(words & other & _MACHINES for other in exact)
        for item in items
    ]


def other_readings(name: str) -> list[Application]:
    """The lighter machines that a name may also mean, the most usual first."""
    first, *others = find_applications(name)
    weight = first.coefficient, first.load
    lighter = (one for one in others[::-1] if one.key and (one.coefficient, one.load) != weight)
    return sorted(
        lighter, key=lambda one: ("centrifugal" not in one.name, one.name not in _UNIFORM)
    )


def _cure(wanted: Words) -> str:
    names = [item.called or item.name for item in (*applications(), *everyday_machines())]
    vocabulary = {word for name in names for word in words_of(name)}
    meant = {close for word in sorted(wanted)[:10] for close in nearest(word, vocabulary, 0.75)[:1]}
    ranked = sorted(names, key=lambda name: (-len(meant & words_of(name)), len(name)))
    close = [f'"{name}"' for name in ranked[:3] if (meant - wanted) & words_of(name)]
    cure = "`shaftmate applications` lists them; for another, give load or service_factor instead"
    return f"did you mean {' or '.join(close)}? {cure}" if close else cure
