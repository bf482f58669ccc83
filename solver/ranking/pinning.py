"""Axes whose part is already chosen."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...catalog.arrays.parts import Parts
from ...catalog.configuration import Configuration
from ...catalog.naming.codes import parse_code
from ...quantities import measures as q
from ...quantities.errors import InputError
from ...quantities.messages import Message, Quantity
from ...rules.drive.axis import BORE_SLACK, SIDES, Axis
from ...rules.drive.torques import Drive, Drives
from ...rules.evaluate import verdicts
from ...rules.fitted.part import Fitted
from .offers import is_wanted
from .ranker import Ranker


class Pinned(NamedTuple):
    drive: Drive  # with what the axis left out taken from the code
    configuration: Configuration
    verdict: int
    assumed: list[str]
    warnings: list[str]
    named: list[Configuration]  # all that the code allows; `configuration` is the best


def pin(ranker: Ranker, axes: Sequence[Axis]) -> list[Pinned]:
    """Each axis's `part`. A bare model gets the hubs that suit the axis best."""
    if not axes:
        return []
    drives, owners, configurations, adopted, problems, allowed = [], [], [], [], [], []
    for at, axis in enumerate(axes):
        try:
            named = parse_code(axis.part or "", ranker.catalog)
        except InputError as error:
            problems += error.at(axis=axis.name).problems
            continue
        drive = Drive(axis)
        named = [_turned(configuration, drive) for configuration in named]
        fields = dict(_left_to_code(named[0], drive)) if len(named) == 1 else {}
        drives.append(Drive(axis.model_copy(update=fields)) if fields else drive)
        drives[-1].names_a_sort = True  # Whoever names a part has chosen its sort.
        adopted.append(fields)
        owners += [at] * len(named)
        configurations += named
        allowed.append(named)
    if problems:
        raise InputError(*problems)

    part = Fitted(Drives(drives).take(np.array(owners)), Parts(configurations))
    verdict = verdicts(ranker.rules, part)
    keys = [np.array(owners), verdict, *ranker.sort_keys(part, verdict)]
    order = np.lexsort(keys[::-1])
    best = order[np.flatnonzero(np.diff(owners, prepend=-1))]
    return [
        Pinned(
            drive,
            configurations[at],
            int(verdict[at]),
            [_adopted(field, value) for field, value in fields.items()],
            []
            if is_wanted(drive.axis, configurations[at].row)
            else [Message("warning.outside_filters")],
            named,
        )
        for drive, fields, named, at in zip(drives, adopted, allowed, best, strict=True)
    ]


def _adopted(field: str, value: Any) -> str:
    shown = Quantity(value, q.SHAFT) if isinstance(value, float) else value
    return Message("assumed.from_code", field=field, value=shown)


def _turned(configuration: Configuration, drive: Drive) -> Configuration:
    """A coupling goes on either way round, but a maker's own code names the driver first."""
    axis = drive.axis
    if configuration.row.code:
        return configuration
    shafts = drive.driver_shaft, axis.driven_shaft
    tolerances = axis.driver_tolerance, axis.driven_tolerance

    def agreement(one: Configuration) -> tuple[int, int]:
        way = one.order
        ends = zip(way.bores, shafts, strict=True)
        bores = sum(abs(bore - shaft) <= BORE_SLACK for bore, shaft in ends if bore and shaft)
        return bores, sum(a == b for a, b in zip(way.tolerances, tolerances, strict=True))

    return max(configuration, configuration.turned(), key=agreement)


def _left_to_code(configuration: Configuration, drive: Drive) -> Iterator[tuple[str, Any]]:
    order, axis = configuration.order, drive.axis
    shafts = drive.driver_shaft, axis.driven_shaft
    for side, shaft, bore, fit in zip(SIDES, shafts, order.bores, order.tolerances, strict=True):
        if bore and not shaft:
            yield f"{side}_shaft", bore
        if fit and not getattr(axis, f"{side}_tolerance"):
            yield f"{side}_tolerance", fit
    if order.gap is not None and axis.shaft_gap is None:
        yield "shaft_gap", order.gap
    tapered = any(hub.taper for hub in configuration.hubs)
    if tapered and "driver_taper" not in axis.model_fields_set:
        yield "driver_taper", True
