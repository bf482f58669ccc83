"""One row for each size and element, with the safer figure wherever the tables give several."""

import math
from collections.abc import Iterator

from ...quantities import units
from .choices import SAFER
from .figures import SAME_FIGURE
from .headings import element_keys, words_of
from .joining import Family
from .plan import CHOSEN
from .readings import Reading
from .results import Entry, Notice


def family_entries(family: Family) -> Iterator[tuple[str, str, Entry]]:
    """Each row's size, its element if that matters, and the row, not yet named."""
    for key in family.size_keys():
        sizes = family.sizes(key)
        readings = [reading for size in sizes for reading in size.readings]
        elements: dict[str, tuple[str, ...]] = {}
        for reading in readings:
            if reading.field == "rated_torque" and reading.elements:
                elements.setdefault(min(element_keys(reading.elements[:1])), reading.elements)
        for names in elements.values() or [()]:
            element = names[0] if names else ""
            entry = Entry(f"{family.first.table.id}/{key}/{element}", {})
            entry.values["source"] = list(dict.fromkeys(size.place for size in sizes))
            entry.origins["model"] = [size.origin for size in sizes]
            _fill(entry, [reading for reading in readings if _holds_for(reading, names)])
            yield sizes[0].name, element, entry


def _holds_for(reading: Reading, names: tuple[str, ...]) -> bool:
    """A hardness tells two elements apart, whatever material they share."""
    ours, theirs = element_keys(names), element_keys(reading.elements)
    if any(map(str.isdigit, ours)) and any(map(str.isdigit, theirs)):
        ours = set(filter(str.isdigit, ours))
    return not ours or not theirs or not ours.isdisjoint(theirs)


def _fill(entry: Entry, readings: list[Reading]) -> None:
    ranges_go_on = any(reading.is_over for reading in readings)
    for field in SAFER:
        own = [reading for reading in readings if reading.field == field]
        if not own:
            continue
        best = max(reading.plan.rank for reading in own)
        own = [reading for reading in own if reading.plan.rank == best or reading.plan.rank > 0]
        own = [reading for reading in own if best < CHOSEN or reading.plan.rank == CHOSEN]
        if unread := [reading for reading in own if reading.value is None]:
            entry.origins[field] = [reading.origin for reading in unread]
            entry.notices.append(Notice("unreadable", field, unread[0].origin.printed))
        else:
            _take(entry, field, own, ranges_go_on)
    _by_bore(entry, readings)


def _take(entry: Entry, field: str, readings: list[Reading], ranges_go_on: bool) -> None:
    safer = SAFER[field]
    # With `5 to 10` above `over 10 to 14`, the size is made from 5 to 14.
    widest = {"bore_min": min, "bore_max": max}.get(field) if ranges_go_on else None
    by_column: dict[str, list[Reading]] = {}
    for reading in readings:
        by_column.setdefault(reading.origin.column, []).append(reading)
    # Beside a hub for 6 to 19, one for 19 to 24 is another choice, and no limit on the first.
    if field == "bore_min" and max(map(_value, readings)) > 0.8 * entry.values.get("bore_max", 1e9):
        widest = min
    each = [(widest or safer)(column, key=_value) for column in by_column.values()]
    each = [reading for reading in each if not any(_restates(reading, o) for o in each)]
    taken = safer(each, key=_value)
    entry.values[field], entry.origins[field] = taken.value, [taken.origin]
    heading = taken.plan.column.heading
    if len(set(map(_value, each))) > 1:
        entry.notices.append(Notice("safer", field, heading))
    own = list(map(_value, by_column[taken.origin.column]))
    if not widest and not math.isclose(min(own), max(own), rel_tol=SAME_FIGURE):
        entry.notices.append(Notice("rows", field))
    if field == "max_speed" and "balanced" in words_of(heading).meanings:
        entry.notices.append(Notice("balanced", field))
    printed = f"{heading} {taken.origin.printed}"
    if field == "axial" and not any(sign in printed for sign in ("±", "+")):
        entry.notices.append(Notice("one_way", field))
    if taken.marked or taken.plan.column.marked:
        entry.notices.append(Notice("footnote", field))


def _value(reading: Reading) -> float:
    return reading.value or 0.0


def _is_inch(reading: Reading) -> bool:
    reader = reading.plan.reader
    return bool(
        reader and all(units.is_imperial(s, reader.measure.dimension) for s in reader.spellings)
    )


def _restates(reading: Reading, other: Reading) -> bool:
    """Whether it is the other's figure in inch units, as 1.38 in is 35 mm."""
    is_same = math.isclose(_value(reading), _value(other), rel_tol=SAME_FIGURE)
    return is_same and _is_inch(reading) and not _is_inch(other)


def _by_bore(entry: Entry, readings: list[Reading]) -> None:
    """A table with ticks lists every bore that is made. One of torques alone may not."""
    if any(reading.field == "made" for reading in readings):
        listed = [reading for reading in readings if reading.field in ("made", "held")]
        entry.values["bores"] = tuple(sorted(set(map(_value, listed))))
        entry.origins["bores"] = [reading.origin for reading in listed]
    held = [reading for reading in readings if reading.field == "torque_by_bore"]
    if unread := [
        r for r in readings if r.value is None and r.field in ("torque_by_bore", "bores")
    ]:
        entry.values.pop(unread[0].field, None)
        entry.origins[unread[0].field] = [reading.origin for reading in unread]
        entry.notices.append(Notice("unreadable", unread[0].field, unread[0].origin.printed))
    elif held:
        # The lowest comes last, and stays.
        least = {r.plan.bore: r for r in sorted(held, key=_value, reverse=True)}
        steps = sorted((bore or 0.0, _value(reading)) for bore, reading in least.items())
        entry.values["torque_by_bore"] = tuple(steps)
        entry.origins["torque_by_bore"] = [reading.origin for reading in least.values()]
        if len({(r.plan.bore, r.value) for r in held}) > len(least):
            entry.notices.append(Notice("rows", "torque_by_bore"))
