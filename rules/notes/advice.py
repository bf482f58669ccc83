"""Remarks on a candidate: suspect figures, advice, and the errata and stand-ins it relies on."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from ...catalog.catalog import Catalog
from ...catalog.configuration import Configuration, with_hubs
from ...catalog.coupling import Coupling
from ...catalog.erratum import Erratum
from ...catalog.loading.tables import erratum_of
from ...catalog.makers import maker_code
from ...catalog.restrictions import Restriction
from ...catalog.trade.applications import find_applications
from ...catalog.trade.bushes import bush_of, grip_of
from ...quantities import measures as q
from ...quantities.inches import inch_size
from ...quantities.messages import Message, Quantity
from ..drive.measured import READINGS
from ..drive.torques import Drive
from ..procedures import shock_for
from ..procedures.method import Design, Sizing, Term, mass_factor, product
from ..remarks import Caution, Kind, Remark, SelfNamed

MOTOR_FLOAT = 1.5  # mm either way (GMT couplings catalog, notes on motors)
SLOWEST_MOTOR = 450  # rpm, with 12 poles; a slower shaft is a gear's

_KINDS: dict[str, Kind] = {"corrected": "erratum", "flagged": "suspect"}


def _advice(name: str, /, **arguments: object) -> Remark:
    return Remark("advice", Message(f"note.{name}", **arguments))


def remarks(
    drive: Drive,
    configuration: Configuration,
    design: Design,
    heat: float | None,
    checks_peak: bool,
    restrictions: Sequence[Restriction],
    catalog: Catalog,
) -> list[Remark]:
    """`heat` is the share of its torque that the part keeps, and `restrictions` are the maker's
    notes and warnings that hold on this drive."""
    row = configuration.row
    warnings = [restriction for restriction in restrictions if restriction.is_urgent]
    found = cautions(drive, configuration, warnings, catalog)
    if heat is not None and heat < 1:
        hot = Quantity(drive.axis.temperature, q.TEMPERATURE)
        found.append(
            _advice("heat" if row.has_resin else "heat_if_resin", temperature=hot, share=heat)
        )
    found += _on_hubs(configuration)
    shock = shock_on(drive, configuration)
    found += _on_drive(drive, configuration, checks_peak, shock)
    notes = (one for one in restrictions if one.effect == "note" and not one.is_urgent)
    found += (Remark("advice", one.text) for one in notes)
    if row.note:
        found.append(Remark("advice", row.note))
    if row.amendments:
        found.append(Remark("derived", Message("note.amended", figures=row.amendments)))
    stand_ins = design.factor.stand_in.split()
    if shock:
        found.append(Remark("derived", Message("note.shock", working=shock.working)))
        stand_ins += shock.factor.stand_in.split()
    ids = (*row.errata, *stand_ins, *_hub_errata(configuration))
    return found + [remark for remark in _errata(row, ids) if not remark.urgent]


def stands_upright(drive: Drive) -> bool:
    """The shafts are vertical, on a kind of drive where that is unusual."""
    return drive.axis.orientation == "vertical" and drive.usual_class in ("power", "shock")


def cautions(
    drive: Drive, configuration: Configuration, warnings: Sequence[Restriction], catalog: Catalog
) -> list[Remark]:
    """The remarks that must be read beside the verdict, even in a long list."""
    row = configuration.row
    found = [
        Remark("suspect", Message("note.suspect", field=finding.field, finding=finding.message))
        for finding in catalog.suspects.get(row.model, ())
    ]
    found += (r for r in _errata(row, (*row.errata, *_hub_errata(configuration))) if r.urgent)
    found += (Caution("advice", warning.text) for warning in warnings)
    if stands_upright(drive) and not any(one.when == "vertical" for one in row.restrictions):
        found.append(Caution("advice", Message("note.vertical")))
    if row.stock is not None and row.stock < drive.axis.quantity:
        name = "note.low_stock" if row.stock else "note.no_stock"
        found.append(Caution("advice", Message(name, stock=row.stock)))
    return found


def shock_on(drive: Drive, configuration: Configuration) -> Design | None:
    """The blow that this part's method checks, with the share of it that passes through."""
    if not (shock := shock_for(drive, Sizing.of(configuration.row))):
        return None
    if not (shock.shared and drive.driver_inertia and drive.driven_inertia):
        return shock.whole
    inertias = drive.driver_inertia, drive.driven_inertia, with_hubs(configuration, "inertia")
    share = Term(float(mass_factor(*np.array(inertias, dtype=float))), Message("sizing.load_share"))
    return shock.whole._replace(factor=product(share).times(shock.whole.factor))


def _hub_errata(configuration: Configuration) -> Iterator[str]:
    for hub in (configuration.driver, configuration.driven):
        if bush := bush_of(hub):
            yield bush.erratum
    for hub in configuration.hubs:
        yield from hub.errata
    if code := maker_code(configuration.row):
        yield from code.hub_errata(configuration)


def _errata(row: Coupling, ids: Iterable[str]) -> Iterator[Remark]:
    return (_as_remark(erratum_of(row, name)) for name in dict.fromkeys(ids) if name)


@cache
def _as_remark(erratum: Erratum) -> Remark:
    kind = _KINDS.get(erratum.status, "derived")
    return (Remark if kind == "suspect" else SelfNamed)(kind, str(erratum))


def _on_hubs(configuration: Configuration) -> Iterator[Remark]:
    row, driver, driven, order = configuration
    # A maker's own code says which hub goes where.
    if len({hub.letter for hub in configuration.hubs}) > 1 and not row.code:
        first, second = (
            Message("note.bushed_hub", letter=hub.letter, bush=hub.bush) if hub.bush else hub.letter
            for hub in configuration.hubs
        )
        yield _advice("sides", driver=first, driven=second)
    ends = (driver, order.bores[0]), (driven, order.bores[1])
    if any(bore and hub.bush and inch_size(bore) for hub, bore in ends):
        yield _advice("inch_bush")
    if any(bore and hub.bore_max and not (hub.bore_min or hub.bores) for hub, bore in ends):
        yield _advice("smallest_bore")
    if row.full_grip and row.fixing not in ("key", None) and not grip_of(row):
        yield _advice("full_grip")


def _on_drive(
    drive: Drive, configuration: Configuration, checks_peak: bool, shock: Design | None
) -> Iterator[Remark]:
    axis, row = drive.axis, configuration.row
    machines = find_applications(axis.application) if axis.application else ()
    if drive.starting_peak and not checks_peak:
        yield _advice("start_covered")
    is_large_fan = not drive.duty.small_motor and any(machine.is_fan for machine in machines)
    if is_large_fan and shock and shock.base_name == "start" and not drive.driven_inertia:
        yield _advice("large_fan")
    elif is_large_fan and drive.starting_peak and not checks_peak:
        yield _advice("fan_start")
    if (axis.lifts or axis.thrust) and axis.screw_lead and axis.coupling_at != "motor":
        yield Remark("advice", Message("drive.no_thrust"))
    for planes in READINGS.values():
        if len(left_out := [field for field in planes if getattr(axis, field) is None]) == 1:
            yield Remark("advice", Message("drive.one_plane", field=left_out[0]))
    if row.is_single_disc:
        yield _advice("single_disc")
    if (
        axis.motor == "induction"
        and axis.coupling_at != "output"
        and (drive.top_speed or SLOWEST_MOTOR) >= SLOWEST_MOTOR
        and axis.axial is None
        and row.axial is not None
        and row.axial < MOTOR_FLOAT
    ):
        floats = {"float": Quantity(MOTOR_FLOAT, q.OFFSET), "axial": Quantity(row.axial, q.OFFSET)}
        yield _advice("motor_float", **floats)
    pulsing = bool(machines) and all(machine.reciprocating for machine in machines)
    if pulsing or axis.motor == "engine" or axis.load == "impact":
        yield _advice("pulsates")
