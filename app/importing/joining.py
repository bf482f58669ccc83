"""Which tables describe the same couplings. Two series may number their sizes alike."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from .figures import SAME_FIGURE
from .readings import ReadTable, Size


@dataclass(eq=False)
class Family:
    """A table of ratings, and the tables that add to it."""

    tables: list[ReadTable]

    @property
    def first(self) -> ReadTable:
        return self.tables[0]

    def size_keys(self) -> list[str]:
        rated = (table for table in self.tables if table.has_ratings)
        return list(dict.fromkeys(key for table in rated for key in table.sizes))

    def sizes(self, key: str) -> list[Size]:
        return [table.sizes[key] for table in self.tables if key in table.sizes]


def join_tables(
    tables: Sequence[ReadTable], is_one_series: bool
) -> tuple[list[Family], list[ReadTable]]:
    """The families, and the tables that belong to none or could belong to several."""
    families: list[Family] = []
    for table in (table for table in tables if table.has_ratings):
        same = (f for f in reversed(families) if _continues(f, table, is_one_series))
        if family := next(same, None):
            family.tables.append(table)
        else:
            families.append(Family([table]))
    apart = []
    for table in (table for table in tables if not table.has_ratings):
        owners = _owners(table, families, tables, is_one_series)
        for family in owners:
            family.tables.append(table)
        if not owners:
            apart.append(table)
    return families, apart


def _is_near(a: ReadTable, b: ReadTable, is_one_series: bool) -> bool:
    """On one page, under one title, or on the next page if that has no title of its own."""
    earlier, later = sorted((a.table, b.table), key=lambda table: table.page)
    if earlier.page == later.page or is_one_series:
        return True
    if not later.page_title:
        return later.page - earlier.page == 1
    return earlier.page_title == later.page_title and later.page - earlier.page <= 6


def _continues(family: Family, table: ReadTable, is_one_series: bool) -> bool:
    """Whether it has further sizes, or the same ones with the same ratings."""
    if not _is_near(family.tables[-1], table, is_one_series):
        return False
    shared = [key for key in family.size_keys() if key in table.sizes]
    for key in shared:
        ours, theirs = _torques(family.sizes(key)), _torques([table.sizes[key]])
        if ours and theirs and not math.isclose(min(ours), min(theirs), rel_tol=SAME_FIGURE):
            return False
    return True


def _torques(sizes: list[Size]) -> list[float]:
    return [r.value for s in sizes for r in s.readings if r.field == "rated_torque" and r.value]


def _owners(
    table: ReadTable, families: list[Family], tables: Sequence[ReadTable], is_one_series: bool
) -> list[Family]:
    def shares(family: Family) -> bool:
        keys = family.size_keys()
        return 2 * len(table.sizes.keys() & keys) >= max(1, min(len(keys), len(table.sizes)))

    sharing = [family for family in families if shares(family)]
    near = [f for f in sharing if any(_is_near(t, table, is_one_series) for t in _rated(f))]
    if not near:
        # A name such as SFC-030SA2 is one series' wherever it stands. 1020T is not.
        is_named = all(re.match(r"[^\W\d]{2}.*\d", key) for key in table.sizes)
        return sharing if is_named and len(sharing) == 1 else []
    on_page = [f for f in near if any(t.table.page == table.table.page for t in _rated(f))]
    near = on_page or near
    if len(near) == 1:
        return near
    # Each series has its tables together, so the order tells, if it is the same for each.
    kin = [t for t in tables if t is table or any(t in _rated(f) for f in near) or _like(t, table)]
    kin = [t for t in kin if t.has_ratings or _is_near(t, table, is_one_series)]
    pattern = "".join("R" if t.has_ratings else "d" for t in kin)
    at = kin.index(table)
    if re.fullmatch(r"(Rd+)\1+", pattern):
        owner = kin[pattern.rindex("R", 0, at)]
    elif re.fullmatch(r"(d+R)\1+", pattern):
        owner = kin[pattern.index("R", at)]
    else:
        return []
    return [family for family in near if owner in family.tables]


def _rated(family: Family) -> list[ReadTable]:
    return [table for table in family.tables if table.has_ratings]


def _like(other: ReadTable, table: ReadTable) -> bool:
    return not other.has_ratings and not other.sizes.keys().isdisjoint(table.sizes)
