"""Checks that expose misprints, wrong units and slipped exponents in a catalog."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from ..quantities.notation import figure
from .coupling import Coupling
from .spacers import variants

# J ÷ (m·r²) is 0.5 for a solid cylinder and cannot pass 1. Tubes and rounding widen the band.
GYRATION = (0.1, 1.2)
# Mass over the volume of the enveloping cylinder, in kg/m³. Steel is 7,870.
DENSITY = (150.0, 9500.0)
# Stiffness ÷ rated torque, in 1/rad: the inverse of the twist at rated torque.
TWIST = {"disc": (50.0, 4000.0), "bellows": (50.0, 6000.0), "rigid": (50.0, 20000.0)}
ANY_TWIST = (2.0, 20000.0)
# Rated torque over the cube of the diameter, in N·m/mm³.
TORQUE_DENSITY = 5e-3
LARGEST_BORE = 0.8
RIM_SPEED = 400.0  # m/s
LARGEST_ANGLE = 15.0
# How far a figure may fall from one size to the next larger one.
SERIES_DROP = 4.0
# Inertia × compliance of 1 mm of any steel tube is density ÷ shear modulus × (1 mm)², in s².
# Daido rounds the inertia to as little as one digit, hence the band.
STEEL_TUBE = 1e-13
TUBE = (0.6, 1.6)


@dataclass(frozen=True)
class Finding:
    model: str
    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.model}: {self.field} {self.message}"


def lint(rows: Iterable[Coupling]) -> list[Finding]:
    """Every implausible figure, in the order of the rows."""
    rows = list(rows)
    sold = [variants(row) for row in rows]
    found = [Finding(row.model, *fault) for its in sold for row in its for fault in _faults(row)]
    standard = [its[0] for its in sold]
    return [*dict.fromkeys(found), *_out_of_order(standard), *_duplicates(rows)]


def _faults(row: Coupling) -> Iterator[tuple[str, str]]:
    if row.stiffness:
        low, high = TWIST.get(row.kind, ANY_TWIST)
        ratio = row.stiffness / row.rated_torque
        if not low <= ratio <= high:
            usual = f"{figure(low)} to {figure(high)}"
            yield "stiffness", f"is {figure(ratio, 2)} times the rated torque; {usual} is usual"
    if row.max_torque and row.max_torque < row.rated_torque:
        yield "max_torque", "is below the rated torque"
    if row.angular and row.angular > LARGEST_ANGLE:
        yield "angular", f"is above {LARGEST_ANGLE:g}°; is it in minutes of arc?"
    if row.bores and (row.bores[0] < (row.bore_min or 0) or row.bores[-1] > (row.bore_max or 1e9)):
        yield "bores", "lists a bore outside bore_min to bore_max"
    # The erratum already reports this finding on the rows that carry it.
    if row.spans and row.compliance_per_mm and "g-floating-inertia" not in row.errata:
        ratio = row.inertia_per_mm * row.compliance_per_mm / STEEL_TUBE
        if not TUBE[0] <= ratio <= TUBE[1]:
            yield "inertia_per_mm", f"is {figure(ratio, 2)} × that of a steel tube this stiff"
    if row.diameter:
        yield from _against_diameter(row, row.diameter)


def _against_diameter(row: Coupling, diameter: float) -> Iterator[tuple[str, str]]:
    radius = diameter / 2000
    if row.inertia and row.mass:
        ratio = row.inertia / (row.mass * radius**2)
        if not GYRATION[0] <= ratio <= GYRATION[1]:
            yield "inertia", f"is {figure(ratio, 2)} × mass × radius²; 0.3 to 0.6 is usual"
    elif row.inertia and row.length:
        solid_steel = 7870 * 3.1416 * radius**4 * row.length / 2000
        if not 0.01 <= row.inertia / solid_steel <= 1.5:
            yield "inertia", f"is {figure(row.inertia / solid_steel, 2)} × that of solid steel"
    if row.mass and row.length:
        density = row.mass / (3.1416 * radius**2 * row.length / 1000)
        if not DENSITY[0] <= density <= DENSITY[1]:
            yield "mass", f"makes a density of {figure(density, 2)} kg/m³; steel has 7,870"
    bore = max((row.bore_max or 0, *row.bores))
    if bore > LARGEST_BORE * diameter:
        yield "bore_max", f"is {bore / diameter:.0%} of the diameter, which leaves no hub"
    if row.rated_torque > TORQUE_DENSITY * diameter**3:
        yield "rated_torque", f"is more than a coupling of {diameter:g} mm can carry"
    if row.max_speed and row.max_speed * radius * 3.1416 / 30 > RIM_SPEED:
        yield "max_speed", f"puts the rim above {RIM_SPEED:g} m/s"
    if row.swing_diameter and row.swing_diameter < diameter:
        yield "swing_diameter", "is below the diameter"
    for field in ("parallel", "axial"):
        if (getattr(row, field) or 0) > diameter / 4 and not row.spans:
            yield field, "is more than a quarter of the diameter"


def _out_of_order(rows: list[Coupling]) -> Iterator[Finding]:
    """Within a series, torque, inertia, mass and stiffness grow with the diameter."""
    series: dict[tuple[str, str], list[Coupling]] = {}
    for row in rows:
        if row.series and row.diameter:
            series.setdefault((row.maker, row.series), []).append(row)
    for sizes in series.values():
        sizes.sort(key=lambda row: (row.diameter, row.rated_torque))
        for field in ("rated_torque", "stiffness", "inertia", "mass"):
            known = [row for row in sizes if getattr(row, field)]
            for small, large in _neighbours(known):
                limit = SERIES_DROP if field == "stiffness" else SERIES_DROP / 2
                drop = getattr(small, field) / getattr(large, field)
                if drop > limit:
                    times = f"{figure(drop, 2)} times"
                    yield Finding(small.model, field, f"is {times} that of larger {large.model}")
                    yield Finding(large.model, field, f"is {times} below smaller {small.model}'s")


def _neighbours(sizes: list[Coupling]) -> Iterator[tuple[Coupling, Coupling]]:
    """Each row with its like in the next diameter: the strongest with the strongest, and so on."""
    groups = [list(group)[::-1] for _, group in groupby(sizes, lambda row: row.diameter)]
    for small, large in pairwise(groups):
        yield from zip(small, large, strict=False)


def _duplicates(rows: list[Coupling]) -> Iterator[Finding]:
    seen: dict[str, Coupling] = {}
    for row in rows:
        first = seen.setdefault("".join(row.model.casefold().split()), row)
        if first is not row:
            yield Finding(row.model, "model", f"is a duplicate of {first.model}")
