"""How each column of a table is to be read: as which field, in which unit, or why not at all."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from ...quantities import units
from ...quantities.errors import refuse
from .choices import Choice, column_id, measure_for
from .figures import Reader, decimal_mark
from .heading_units import stated_units
from .headings import (
    element_keys,
    elements_named,
    meaning_of,
    names_a_quantity,
    only_qualifies,
    words_of,
)
from .notation import is_figure, is_none
from .results import ColumnUse, Reason
from .tables import Column, Table

CHOSEN = 9  # above the rank of any heading


@dataclass
class Plan:
    column: Column
    use: ColumnUse
    rank: int = 0
    reader: Reader | None = None
    elements: tuple[str, ...] = ()  # if it holds only for these
    bore: float | None = None  # in a table by bore, the one that heads it

    @property
    def field(self) -> str:
        return self.use.field or ""

    def read_as(self, field: str, reason: Reason) -> None:
        self.use.field, self.use.reason = field, reason

    def leave(self, reason: Reason) -> None:
        self.use.field, self.use.reason, self.use.unit, self.reader = None, reason, "", None


def plan_table(table: Table, chosen: Mapping[str, Choice]) -> list[Plan]:
    plans = []
    for position, column in enumerate(table.columns):
        values = list(dict.fromkeys(c.text for c in column.cells if not is_none(c.text)))[:3]
        use = ColumnUse(column_id(table, position), column.heading, None, "unknown", "", values)
        plans.append(Plan(column, replace(use, box=column.box)))
    sizes = next((p for p in plans if chosen.get(p.use.id) == Choice("model")), plans[0])
    sizes.read_as("model", "chosen" if sizes.use.id in chosen else "size")
    others = [plan for plan in plans if plan is not sizes]
    mark = table_mark(table)
    for plan in others:
        if plan.use.id in chosen:
            _as_chosen(plan, chosen[plan.use.id], table, mark)
        elif not plan.use.values:
            plan.leave("empty")
        else:
            _by_heading(plan, table, mark)
    _leave_rivals([plan for plan in others if plan.reader])
    return plans


def table_mark(table: Table) -> str:
    figures = [c.text for column in table.columns[1:] for c in column.cells if is_figure(c.text)]
    # No speed has three decimals, so the mark in 4,500 rpm is not the decimal one.
    speeds = (c for c in table.columns if meaning_of(c.heading) == ("max_speed", 0))
    parted = (re.fullmatch(r"\d\d?([.,])\d\d0", cell.text) for c in speeds for cell in c.cells)
    figures += ["0.5" if match[1] == "," else "0,5" for match in parted if match]
    has_own = any(decimal_mark([text]) for text in figures)
    return decimal_mark(figures) if has_own else table.page_mark


def length_unit(table: Table) -> str:
    """What its title, or else its other headings or its page, say that dimensions are in."""
    headings = [c.heading for c in table.columns if "dimensions" in words_of(c.heading).meanings]
    titles = [title for title in table.titles if len(title) < 80]
    for texts in (titles, headings, [f"({table.page_units})"], [c.heading for c in table.columns]):
        said = {unit for text in texts for unit in stated_units(text).of("length")}
        if said:
            is_inch = {units.is_imperial(unit, "length") for unit in said}
            return "" if len(is_inch) > 1 else "in" if is_inch.pop() else "mm"
    return ""


def _with_title(heading: str, table: Table) -> str:
    """A column headed only `NBR` or `Max.` is of what the table's title names."""
    title = next((title for title in reversed(table.titles) if names_a_quantity(title)), "")
    return f"{title} {heading}" if only_qualifies(heading) and not meaning_of(heading) else heading


def _by_heading(plan: Plan, table: Table, mark: str) -> None:
    heading = _with_title(plan.column.heading, table)
    meaning = meaning_of(heading)
    # A figure that has strayed into the heading shows that the rows are out of step.
    if any(re.fullmatch(r"±?\d+[.,]\d\d+", text) for text in plan.column.headings):
        return None
    if not meaning:
        if _holds_elements(plan.column):
            plan.read_as("element", "element")
        return None
    # A bare `Torque` is whatever the title says, such as that of screws.
    said = {m for title in table.titles[-1:] for m in words_of(title).meanings}
    if meaning == ("rated_torque", 0) and not said.isdisjoint(("other", "grip", "motor")):
        return None
    # On a spacer coupling, a plain `Gap` is not the one between the shaft ends.
    if (
        meaning.field == "gap"
        and "between" not in words_of(heading).meanings
        and _has_spacer(table)
    ):
        return None
    measure, stated = measure_for(meaning.field), stated_units(heading)
    assert measure
    spellings = stated.of(measure.dimension) or _unstated_unit(plan, heading, table, meaning.field)
    # Catalogs write `× 10³` both for what was done to a small figure and what is to be done.
    is_odd = stated.scale > 1 if meaning.field == "inertia" else stated.scale < 1
    is_odd = is_odd and meaning.field in ("inertia", "stiffness")
    if stated.is_obscure or is_odd:
        return plan.leave("obscure")
    texts = [cell.text for cell in plan.column.cells]
    plan.reader = Reader(measure, spellings, stated.scale, texts, mark)
    plan.rank, plan.elements = meaning.rank, words_of(plan.column.heading).elements
    plan.read_as(meaning.field, "heading")
    plan.use.unit = _shown_unit(plan.reader)
    if not spellings and not any(_reads(plan.reader, Reader.figure)):
        plan.leave("no_unit")
    elif meaning.field == "bore":
        _as_range_or_list(plan, plan.reader)
    return None


def _has_spacer(table: Table) -> bool:
    headings = [column.heading for column in table.columns]
    is_named = "spacer" in " ".join([*headings, *table.titles, table.page_title]).lower()
    return is_named or any("between" in words_of(heading).meanings for heading in headings)


def _unstated_unit(plan: Plan, heading: str, table: Table, field: str) -> list[str]:
    measure = measure_for(field)
    assert measure
    # A unit that we do not know, or that measures something else, is not the table's usual one.
    stated = stated_units(heading)
    words = re.sub(r"(?i)d1 ?/ ?d2|min\.? ?/ ?max", "", stated.words)
    if stated.units or re.search(r"(?i)/|%|[(\[] ?(?!min|max|d\d?\b|ø)[^\s)\]]", words):
        return []
    if measure.dimension == "length":
        return list(filter(None, [length_unit(table)]))
    if field == "max_speed":
        is_fast = all(sum(map(str.isdigit, text)) > 2 for text in plan.use.values)
        return ["rpm"] if is_fast and len(heading) > len("N max.") else []
    titled = (stated_units(title) for title in table.titles[-1:] if names_a_quantity(title))
    return [unit for s in titled if s.scale == 1 for unit in s.of(measure.dimension)]


def _reads(reader: Reader, method: Callable[[Reader, int], object]) -> list[bool]:
    """For each filled cell, whether that method of the reader takes it."""
    taken = []
    for row in (row for row, text in enumerate(reader.texts) if not is_none(text)):
        taken.append(False)
        with suppress(ValueError):
            method(reader, row)
            taken[-1] = True
    return taken


def _as_range_or_list(plan: Plan, reader: Reader) -> None:
    if not any(_reads(reader, Reader.ends)):
        if any(_reads(reader, Reader.listed)):
            plan.read_as("bores", plan.use.reason)
        else:
            plan.leave("which_end")


def _holds_elements(column: Column) -> bool:
    texts = [cell.text for cell in column.cells if cell.text]
    said = words_of(column.heading).meanings
    if "element" in said and not names_a_quantity(column.heading):
        return all(elements_named(text) or re.fullmatch(r"[4-9]\d°?", text) for text in texts)
    return "part" not in said and all(len(text) < 25 and elements_named(text) for text in texts)


def _as_chosen(plan: Plan, choice: Choice, table: Table, mark: str) -> None:
    if not choice.field:
        return plan.leave("set_aside")
    plan.read_as(choice.field, "chosen")
    if not (measure := measure_for(choice.field)):
        return None
    heading = _with_title(plan.column.heading, table)
    stated = stated_units(heading)
    spellings, scale = [choice.unit], choice.scale
    if not choice.unit:
        spellings, scale = stated.of(measure.dimension), stated.scale
        spellings = spellings or _unstated_unit(plan, heading, table, choice.field)
        is_other = not spellings and stated.units
        if measure.unit and (stated.is_obscure or is_other):
            cure = f'give its unit too, like "{choice.field} ({measure.unit})"'
            raise refuse("column", plan.column.heading, f"states no unit that suits; {cure}")
    texts = [cell.text for cell in plan.column.cells]
    plan.reader = Reader(measure, spellings or [measure.unit], scale, texts, mark)
    plan.rank, plan.elements = CHOSEN, words_of(plan.column.heading).elements
    plan.use.unit = _shown_unit(plan.reader)
    return None


def _shown_unit(reader: Reader) -> str:
    scale = f"{reader.scale:.0e} ".replace("e+0", "e").replace("e-0", "e-")
    return (scale if reader.scale != 1 else "") + ", ".join(reader.spellings)


def _leave_rivals(plans: list[Plan]) -> None:
    """Two columns under one heading cannot be told apart, and a plainer heading beats a vaguer."""
    headings = Counter(plan.column.heading for plan in plans if plan.rank < CHOSEN)
    for plan in plans:
        if plan.rank < CHOSEN and headings[plan.column.heading] > 1:
            plan.leave("twin")
    for plan in plans:
        keys = element_keys(plan.elements)
        rivals = (
            other
            for other in plans
            if other.field == plan.field and (element_keys(other.elements) == keys or not keys)
        )
        if plan.field and any(other.rank > plan.rank for other in rivals):
            plan.leave("outranked")
