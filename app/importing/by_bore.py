"""Tables with a column for each bore: of the torque that a hub holds, or of the bores made."""

from itertools import pairwise

from ...quantities.measures import SHAFT, TORQUE
from .figures import Reader
from .heading_units import stated_units
from .headings import words_of
from .notation import TICKS, is_figure
from .plan import Plan, length_unit, table_mark
from .tables import Table

FEWEST_BORES = 3


def plan_bores(table: Table, plans: list[Plan]) -> None:
    """Settle those of the unread columns that are headed by a bore."""
    headed = [p for p in plans if p.column.headings and is_figure(p.column.headings[-1])]
    free = [plan for plan in headed if plan.use.reason not in ("chosen", "size", "element")]
    if len(free) < FEWEST_BORES:
        return
    leaves = [plan.column.headings[-1] for plan in free]
    upper = dict.fromkeys(text for plan in free for text in plan.column.headings[:-1])
    context = [*table.titles[-1:], *upper]
    said = {meaning for text in context for meaning in words_of(text).meanings}
    has_signs = all(leaf[0] in "Øøφ⌀" for leaf in leaves)
    if not has_signs and (said.isdisjoint(("bore", "shaft")) or said & {"speed", "power"}):
        return
    stated = [stated_units(text) for text in context]
    unit = next((unit for s in stated for unit in s.of("length")), "") or length_unit(table)
    is_metric = not any("/" in leaf or '"' in leaf for leaf in leaves) and has_signs
    reader = Reader(SHAFT, [unit or ("mm" if is_metric else "")], 1, leaves, table_mark(table))
    try:
        bores = [(reader.figure(at) or (0.0,))[0] for at in range(len(free))]
    except ValueError:
        return
    if any(a >= b for a, b in pairwise(bores)):
        return
    torques = {unit for s in stated for unit in s.of("torque")}
    is_plain = not any(s.is_obscure or s.scale != 1 for s in stated)
    of_torque = len(torques) == 1 and is_plain and bool(said & {"torque", "grip", "transmitted"})
    has_ticks = any(cell.text in TICKS for plan in free for cell in plan.column.cells)
    for plan, bore in zip(free, bores, strict=True):
        if plan.use.reason == "set_aside":
            continue
        plan.leave("unknown")
        if of_torque and "other" not in said:
            texts = [cell.text for cell in plan.column.cells]
            plan.reader = Reader(TORQUE, list(torques), 1, texts, table_mark(table))
            plan.use.unit = plan.reader.spellings[0]
        if plan.reader or has_ticks:
            plan.bore = bore
            plan.read_as("torque_by_bore" if plan.reader else "bores", "by_bore")
