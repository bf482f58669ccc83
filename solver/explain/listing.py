"""Long lists: for each axis only its status and its leading part."""

from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.naming.codes import write_code
from ...rules.checks.restrictions import in_force
from ...rules.drive.axis import Axis
from ...rules.drive.disagreements import disagreements
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import VERDICTS, least_margins, optional
from ...rules.fitted.part import Fitted
from ...rules.notes.advice import cautions, stands_upright
from ...rules.notes.grade import is_over_limit
from ...rules.remarks import Remark
from ..ranking.candidates import as_ordered, describe
from ..ranking.leaders import leading_parts
from ..ranking.ranker import Ranker
from ..ranking.select import ranked_blocks
from ..results import BriefAxis, Leader, Status
from .conflicts import obstacles

AXES_AT_ONCE = 5000


def _blocks(axes: Sequence[Axis], size: int) -> Iterator[Drives]:
    for start in range(0, len(axes), size):
        yield Drives([Drive(axis) for axis in axes[start : start + size]])


def _status(verdict: int) -> Status:
    return cast(Status, VERDICTS[verdict])


def leaders(ranker: Ranker, axes: Sequence[Axis]) -> Iterator[Leader]:
    """What one line of the terminal says of each axis."""
    for drives in _blocks(axes, AXES_AT_ONCE):
        found = [
            Leader(d.axis.name, "fail", list(disagreements(d)), d.axis.waive) for d in drives.drives
        ]
        for positions, verdicts, parts, offered in leading_parts(ranker, drives):
            for at, verdict in zip(positions.tolist(), verdicts.tolist(), strict=True):
                found[at].status = _status(verdict)
            if len(served := positions[parts >= 0]):
                _add_parts(
                    ranker, [found[at] for at in served], drives.take(served), parts[parts >= 0]
                )
            if len(stuck := positions[parts < 0]):
                for at, rules in zip(
                    stuck, obstacles(ranker, drives.take(stuck), offered), strict=True
                ):
                    found[at].conflict = rules
        yield from found


def _add_parts(ranker: Ranker, found: list[Leader], drives: Drives, parts: Array) -> None:
    catalog = ranker.catalog
    part = Fitted(drives, catalog.parts.take(parts))
    rules, margins = least_margins(ranker.rules, part, ignoring="bore")
    said = in_force(part, "warn", "note")
    warnings = [(one, np.broadcast_to(where, part.shape)) for one, where in said if one.is_urgent]
    gaps = optional(np.broadcast_to(part.gap, part.shape))
    written: dict[object, tuple[str, list[Remark]]] = {}  # Many axes get the same part and bores.
    columns = drives.index.tolist(), parts.tolist(), rules.tolist(), optional(margins), gaps
    for n, (leader, unsuited, axis, at, rule, margin, gap) in enumerate(
        zip(found, ranker.unsuited(part).tolist(), *columns, strict=True)
    ):
        drive = drives.drives[axis]
        configuration = as_ordered(catalog.parts.configurations[at], drive)
        leader.realign = is_over_limit(drive, configuration.row, gap)
        held = tuple(one for one, where in warnings if where[n])
        key = at, configuration.order, drive.axis.quantity, held, stands_upright(drive)
        if key not in written:
            written[key] = write_code(configuration), cautions(drive, configuration, held, catalog)
        (leader.order_code, leader.urgent), leader.suited = written[key], not unsuited
        leader.rule, leader.margin = (ranker.rules[rule].id, margin) if rule >= 0 else (None, None)


def brief_axes(ranker: Ranker, axes: Sequence[Axis]) -> Iterator[BriefAxis]:
    """Each axis with the candidate that select would put first, without its checks."""
    for drives in _blocks(axes, AXES_AT_ONCE // 5):
        found: dict[int, BriefAxis] = {}
        for positions, verdicts, parts, _ in leading_parts(ranker, drives):
            served, chosen = positions[parts >= 0], ranker.catalog.parts.take(parts[parts >= 0])
            described = describe(ranker, drives.take(served), chosen, range(len(served)))
            stuck = positions[parts < 0].tolist()
            blocks = ranked_blocks(ranker, [drives.drives[at].axis for at in stuck], top=1)
            nearest = (result.candidate for block in blocks for result in block.results)
            candidates = dict(zip([*served.tolist(), *stuck], [*described, *nearest], strict=True))
            for at, verdict in zip(positions.tolist(), verdicts.tolist(), strict=True):
                drive, candidate = drives.drives[at], candidates[at]
                if candidate:
                    candidate.checks = []
                warnings: list[str] = list(disagreements(drive))
                found[at] = BriefAxis(drive.axis.name, _status(verdict), warnings, candidate)
        yield from (found[at] for at in range(len(drives)))
