"""From pairs of an axis and a part to candidates, with every check."""

import math
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.parts import Parts
from ...catalog.configuration import Configuration, Order
from ...catalog.naming.codes import bushes_to_order, write_code
from ...catalog.ordering.items import spare_of
from ...quantities.messages import Message
from ...rules.checks.restrictions import in_force
from ...rules.drive.assumptions import assumptions
from ...rules.drive.disagreements import disagreements
from ...rules.drive.torques import Drive, Drives
from ...rules.drive.working import train_of
from ...rules.evaluate import checks, optional
from ...rules.fitted.part import Fitted
from ...rules.notes.advice import remarks, shock_on
from ...rules.notes.grade import alignment_of
from ...rules.notes.installation import installation, outline
from ...rules.notes.seating import seating, seating_figures
from ...rules.procedures import design_for
from ...rules.procedures.method import Design, Sizing
from ...rules.rule import Check
from ..results import Candidate, Status
from .items import items_for
from .oversize import oversize_remarks
from .ranker import Ranker


def about_axis(drive: Drive) -> dict[str, Any]:
    """The fields that every kind of axis result has."""
    return {
        "name": drive.axis.name,
        "quantity": drive.axis.quantity,
        "inputs": drive.axis.stated(),
        "named": drive.axis.named(),
        "assumed": list(assumptions(drive)),
        "warnings": list(disagreements(drive)),
        "feed": drive.feed,
        "train": train_of(drive),
    }


def describe(
    ranker: Ranker, drives: Drives, parts: Parts, leading: Collection[int]
) -> list[Candidate]:
    """The nth part on the nth drive. Those at the `leading` positions get the fitter's data too."""
    if not len(parts):
        return []
    part = Fitted(drives, parts, exact=True)
    pairs = zip(drives.index.tolist(), parts.index.tolist(), strict=True)
    designs: dict[object, tuple[Design, str]] = {}
    objections = [(one, np.broadcast_to(one.where, part.shape)) for one in ranker.objections(part)]
    notes = [(one, np.broadcast_to(at, part.shape)) for one, at in in_force(part, "note", "warn")]
    oversize = oversize_remarks(ranker, part, np.array(sorted(leading), dtype=int))
    found = []
    for at, ((axis, index), its_checks, figures) in enumerate(
        zip(pairs, checks(ranker.rules, part), _figures(part), strict=True)
    ):
        drive = drives.drives[axis]
        configuration = as_ordered(parts.configurations[index], drive)
        row = configuration.row
        heat, gap, parallel, design_torque, inertia, mass, diameter, length, *rest = figures
        stiffness, frequency, wind_up, wind_up_travel, price, peak, lowest_frequency, *depths = rest
        if (key := (axis, Sizing.of(row))) not in designs:
            design = design_for(drive, key[1])
            designs[key] = design, design.working
        design, working = designs[key]
        verdict, tightest = _summary(its_checks)
        held = [one for one, where in notes if where[at]]
        its_remarks = remarks(drive, configuration, design, heat, bool(peak), held, ranker.catalog)
        if at in oversize and verdict == "pass":
            its_remarks.append(oversize[at])
        unsuited = [one.about(drive, row) for one, where in objections if where[at]]
        candidate = Candidate(
            row.model,
            code := write_code(configuration),
            row.maker,
            row.series,
            row.kind,
            verdict,
            drive.running_torque,
            drive.peak_torque or (peak and drive.starting_peak),
            design_torque or None,
            working,
            inertia,
            mass,
            diameter,
            length,
            stiffness,
            frequency,
            wind_up,
            wind_up_travel,
            price,
            row.source,
            [remark.text for remark in its_remarks],
            tightest,
            its_checks,
            remarks=its_remarks,
            bushes=bushes_to_order(configuration),
            items=items_for(configuration, code, drive.axis),
            spare=spare_of(row),
            suited=not unsuited,
            unsuited=unsuited,
            lowest_frequency=lowest_frequency,
            stock=row.stock,
            alignment=alignment_of(drive, row, gap),
            seating=seating(configuration, depths),
            rated_torque=row.rated_torque,
            base_torque=design.base or None,
            factors=list(design.factor.terms),
            peak_working=_peak_working(drive, configuration, peak),
            wind_up_torque=None if wind_up is None else drive.twisting_torque,
        )
        if at in leading:
            candidate.installation = installation(configuration, gap, parallel, candidate.seating)
            candidate.outline = outline(configuration, length, gap)
        found.append(candidate)
    return found


def _peak_working(drive: Drive, configuration: Configuration, peak: float | None) -> str | None:
    """Where the peak that was checked comes from."""
    if not peak:
        return None
    if (shock := shock_on(drive, configuration)) and math.isclose(shock.torque, peak):
        terms = tuple(term for term in shock.factor.terms if term.value != 1)
        return shock._replace(factor=shock.factor._replace(terms=terms)).product
    if drive.starting_peak and drive.starting_peak >= (drive.stated_peak or 0):
        return Message("sizing.assumed_start")
    if drive.motor_peak_is_stated:
        return Message("sizing.stated_peak")
    return Message("sizing.move_peak" if peak == drive.stated_peak else "sizing.usual_peak")


def _figures(part: Fitted) -> Iterator[Any]:
    axis = part.axis
    wind_up = part.wind_up
    columns: list[Array] = [part.heat_factor, part.gap, part.parallel, part.design_torque]
    columns += [part.inertia, part.mass, part.diameter, part.length, part.stiffness]
    columns += [part.frequency, wind_up, wind_up / 360 * axis.travel * 1000, part.price]
    columns += [part.peak_demand]
    columns += [part.lowest_frequency, *seating_figures(part)]
    return zip(*(optional(np.broadcast_to(c, part.shape)) for c in columns), strict=True)


def as_ordered(configuration: Configuration, drive: Drive) -> Configuration:
    """With the bores and length to order: those of a given code, else those of the axis."""
    row, driver, driven, order = configuration
    axis = drive.axis
    shaft = None if drive.driver_shaft_in_doubt else drive.driver_shaft
    bores = order.bores[0] or shaft, order.bores[1] or axis.driven_shaft
    fits = (
        order.tolerances[0] or axis.driver_tolerance,
        order.tolerances[1] or axis.driven_tolerance,
    )
    gap = axis.shaft_gap if order.gap is None else order.gap
    return Configuration(row, driver, driven, Order(bores, fits, gap))


def _summary(found: list[Check]) -> tuple[Status, str | None]:
    """The verdict, and the rule that decides it or has least margin."""
    verdict: Status = "pass"
    tightest, least = None, (0, np.inf)
    for check in found:
        if check.verdict == "pass":
            if check.margin is not None and (0, check.margin) < least:
                tightest, least = check.rule, (0, check.margin)
        elif check.verdict in ("fail", "unknown"):
            severity = (-2 if check.verdict == "fail" else -1, check.margin or 0.0)
            if severity < least:
                verdict, tightest, least = check.verdict, check.rule, severity
    return verdict, tightest
