"""Remarks on a candidate: suspect figures, advice, and the errata and stand-ins it relies on."""

import math
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from ...catalog.applications import find_applications
from ...catalog.bushes import bush_of, grip_of
from ...catalog.catalog import Catalog
from ...catalog.configuration import Configuration, with_hubs
from ...catalog.makers import maker_code
from ...catalog.tables import advice, errata
from ...quantities.notation import figure
from ..drive.torques import Drive
from ..procedures import shock_for
from ..procedures.method import Design, Sizing, mass_factor, product
from ..remarks import Caution, Kind, Remark

MOTOR_FLOAT = 1.5  # mm either way (GMT couplings catalog, notes on motors)
SLOWEST_MOTOR = 450  # rpm, with 12 poles; a slower shaft is a gear's

_SINGLE_DISC = (
    "A single disc pack takes next to no offset: one shaft must be free to centre itself, or the "
    "motor be located by a spigot."
)
_START_COVERED = (
    "The maker's factors cover a normal start, so no peak was checked. For a loaded start or a "
    "heavy rotor, state peak_torque."
)
_KINDS: dict[str, Kind] = {"corrected": "erratum", "flagged": "suspect"}
# The cases of a maker's advice.csv that concern a part, given the figure on that line.
CASES: dict[str, Callable[[Drive, Configuration, float], bool]] = {
    "always": lambda *_: True,
    "vertical": lambda drive, part, _: part.row.orientation == "vertical",
    "floating": lambda drive, part, _: bool(part.row.spans),
    "speed": lambda drive, part, rpm: (drive.top_speed or 0) > rpm and not part.row.spans,
    "rim_speed": lambda drive, part, limit: (
        (drive.top_speed or 0) * (part.row.diameter or 0) * math.pi / 60_000 > limit
    ),
    "no_tolerance": lambda drive, part, _: not all(part.order.tolerances),
    "no_span": lambda *_: False,  # These two are for when nothing fits.
    "no_size": lambda *_: False,
}


def remarks(
    drive: Drive,
    configuration: Configuration,
    design: Design,
    heat: float | None,
    peak: float | None,
    catalog: Catalog,
) -> list[Remark]:
    """`peak` is the assumed start, unless the rules check no peak on this part."""
    row, code = configuration.row, maker_code(configuration.row)
    suspects = catalog.suspects.get(row.model, ())
    found = [Remark("suspect", f"Warning: {f.field} {f.message}.") for f in suspects]
    if heat is not None and heat < 1:
        spacer = "the resin spacer" if row.has_resin else "a spacer that may be resin"
        hot = figure(drive.axis.temperature)
        found.append(
            Remark("advice", f"At {hot} °C, {spacer} keeps {heat:g} of its torque and speed.")
        )
    found += _sides(configuration)
    found += _advice(drive, configuration, peak)
    if row.note:
        found.append(Remark("advice", row.note))
    if row.amendments:
        found.append(Remark("derived", f"Your own figures: {'; '.join(row.amendments)}."))
    ids = [*row.errata, *design.factor.stand_in.split()]
    if shock := _shock(drive, configuration):
        found.append(Remark("derived", f"Shock check: {shock}."))
        ids += shock.factor.stand_in.split()
    ids += [
        bush.erratum
        for hub in (configuration.driver, configuration.driven)
        if (bush := bush_of(hub))
    ]
    ids += [name for hub in configuration.hubs for name in hub.errata]
    ids += code.hub_errata(configuration) if code else ()
    return found + [_erratum(name) for name in dict.fromkeys(ids) if name]


def _shock(drive: Drive, configuration: Configuration) -> Design | None:
    if not (shock := shock_for(drive, Sizing.of(configuration.row))):
        return None
    share = 1.0, "M_A: the whole blow"
    if shock.shared and drive.driver_inertia and drive.driven_inertia:
        inertias = drive.driver_inertia, drive.driven_inertia, with_hubs(configuration, "inertia")
        share = float(mass_factor(*np.array(inertias, dtype=float))), "M_A: the load's share"
    elif shock.shared:
        share = 1.0, "M_A: without both inertias"
    return shock.whole._replace(factor=product(share).times(shock.whole.factor))


def _sides(configuration: Configuration) -> Iterator[Remark]:
    """Which hub goes where, unless the maker's own code says so."""
    if len({hub.letter for hub in configuration.hubs}) > 1 and not configuration.row.code:
        driver, driven = (
            hub.letter + (f" (taper bush {hub.bush})" if hub.bush else "")
            for hub in configuration.hubs
        )
        yield Remark(
            "advice", f"Hub {driver} is for the driver shaft, and {driven} for the driven."
        )


@cache
def _erratum(name: str) -> Remark:
    erratum = errata()[name]
    return Remark(_KINDS.get(erratum.status, "derived"), str(erratum))


def _advice(drive: Drive, configuration: Configuration, peak: float | None) -> Iterator[Remark]:
    axis, (row, driver, driven, order) = drive.axis, configuration
    ends = (driver, order.bores[0]), (driven, order.bores[1])
    if any(bore and hub.bore_max and not (hub.bore_min or hub.bores) for hub, bore in ends):
        yield Remark(
            "advice", "The smallest bore is not published: confirm that these bores are made."
        )
    if (
        row.full_grip
        and row.fixing in ("clamp", "set_screw", "friction", "taper_bush")
        and not grip_of(row)
    ):
        yield Remark(
            "advice", "The row has no torque_by_bore, so the hubs are taken to hold its rating."
        )
    if drive.starting_peak and not peak:
        yield Remark("advice", _START_COVERED)
    if row.is_single_disc:
        yield Remark("advice", _SINGLE_DISC)
    if (
        axis.motor == "induction"
        and axis.coupling_at != "output"
        and (drive.top_speed or SLOWEST_MOTOR) >= SLOWEST_MOTOR
        and axis.axial is None
        and row.axial is not None
        and row.axial < MOTOR_FLOAT
    ):
        yield Remark(
            "advice",
            f"An induction motor's shaft may float ±{MOTOR_FLOAT} mm, and this part takes "
            f"±{figure(row.axial)} mm: check that the motor's bearings locate it, or state axial.",
        )
    for line in advice(row.folder, row.series):
        if CASES[line["when"]](drive, configuration, float(line.get("figure", 0))):
            yield Remark("advice", line["text"])
    if row.stock is not None and row.stock < axis.quantity:
        yield Caution("advice", f"Warning: only {row.stock} in stock.")
    machines = find_applications(axis.application) if axis.application else ()
    pulsing = any(machine.reciprocating for machine in machines)
    if pulsing or axis.motor == "engine" or axis.load == "impact":
        yield Remark(
            "advice", "The torque pulsates: have the drive reviewed for torsional vibration."
        )
