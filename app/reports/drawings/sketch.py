"""The geometry of a coupling's side view. Only what the catalog gives has a dimension."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....quantities.inches import inch_fraction
from ....quantities.measures import GAP
from ....quantities.messages import Quantity
from ....quantities.notation import figure
from ....rules.notes.installation import Outline
from ..amounts import amount
from ..figures import value_in

# The drawing's own units. The body is centred, with shaft stubs and dimensions around it.
WIDTH = 480
BODY_WIDTH, BODY_HEIGHT = 250, 140
STUB = 26
TOP = 30
# A longer spacer would leave the hubs too small to read, so it is drawn broken.
LONGEST_GAP = 1.6  # diameters
SPACER = 0.6  # of the diameter
SLACK = 0.6  # mm by which printed dimensions may fail to add up
# Where the catalog is silent: the share of the length that flexes, and the hubs' of the diameter.
PROPORTIONS = {
    "disc": (0.5, 0.7),
    "bellows": (0.4, 1.0),
    "beam": (0.5, 1.0),
    "jaw": (0.42, 0.86),
    "oldham": (0.42, 1.0),
    "rubber": (0.36, 1.0),
    "rubber_sleeve": (0.56, 0.6),
    "pin_bush": (0.42, 0.5),
    "tyre": (0.56, 0.5),
    "grid": (0.62, 0.52),
    "gear": (0.84, 0.5),
    "chain": (0.4, 0.62),
}


class Box(NamedTuple):
    """Symmetrical about the centre line."""

    kind: str  # a plain body, a shaft, or the middle of that kind of coupling
    left: float
    right: float
    radius: float


class Dimension(NamedTuple):
    """Measured from `start` to `end`, and written `at` a height or, if upright, a position."""

    label: str
    start: float
    end: float
    at: float
    origin: float  # where its extension lines begin
    upright: bool = False


@dataclass
class Sketch:
    """Heights are measured from the centre line, downwards."""

    top: float
    height: float
    caption: str
    ends: tuple[float, float]
    boxes: list[Box] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    broken: float = 0.0  # the radius of a spacer that is drawn shortened
    width: float = WIDTH


def body(
    kind: str,
    left: float,
    right: float,
    radius: float,
    bosses: Sequence[float | None] = (None, None),
    inner: tuple[float, float] | None = None,
    elements: int | None = None,
) -> list[Box]:
    """Two hubs and what joins them. `inner` is where the hubs' faces are, if that is known."""
    if kind not in PROPORTIONS:
        return [Box("rigid" if kind == "rigid" else "body", left, right, radius)]
    flexing, boss = PROPORTIONS[kind]
    start, end = inner or ((left + right) / 2,) * 2
    middle, half = (start + end) / 2, flexing * (right - left) / 2
    pack = min(radius / 2, (right - left) / 5)
    if kind == "disc" and (inner or elements == 1):  # The flanges are the hubs' own.
        half = max(end - start + pack / 2, pack) / 2
    start, end = max(left, min(start, middle - half)), min(right, max(end, middle + half))
    under = (end - start) / 4 if boss < 1 else 0.0  # A slim hub reaches in under the middle.
    boxes = [
        Box("body", left, start + under, bosses[0] or boss * radius),
        Box("body", end - under, right, bosses[1] or boss * radius),
    ]
    if kind != "disc" or elements == 1 or end - start < 2 * pack:
        return [*boxes, Box(kind, start, end, radius)]
    return [
        boxes[0]._replace(right=start),
        boxes[1]._replace(left=end),
        Box("body", start + pack, end - pack, SPACER * radius),
        Box(kind, start, start + pack, radius),
        Box(kind, end - pack, end, radius),
    ]


def sketch(outline: Outline | None, kind: str, units: str) -> Sketch | None:
    """None when even the outside is not known."""
    if not outline or not outline.diameter or not outline.length:
        return None
    diameter, length, gap = outline.diameter, outline.length, outline.gap
    hubs = [hub for hub in outline.hub_lengths if hub]
    if gap is None or len(hubs) < 2 or sum(hubs) + gap > length + SLACK:
        hubs, gap = [], 0.0
    cut = max(0.0, gap - LONGEST_GAP * diameter)
    tallest = max(diameter, *(bore or 0.0 for bore in outline.bores))
    scale = min(BODY_WIDTH / (length - cut), BODY_HEIGHT / tallest)
    reach, radius = (length - cut) * scale / 2, diameter * scale / 2
    left, right, edge = WIDTH / 2 - reach, WIDTH / 2 + reach, tallest * scale / 2

    def label(value: float) -> str:
        return figure(value_in(value, "mm", units) or 0.0, 4 if units == "inch" else 5)

    def fit(size: float) -> str:
        """A bore or a gap, which in inches is a fraction where it can be."""
        return (units == "inch" and inch_fraction(size)) or label(size)

    caption = " ".join(_caption(outline, hubs, cut > 0, units))
    view = Sketch(-edge - TOP, 2 * edge + TOP + 46, caption, (left, right))
    view.broken = SPACER * radius if cut else 0.0
    view.dimensions.append(Dimension(label(length), left, right, edge + 39, radius))
    outside = Dimension(f"ø{label(diameter)}", -radius, radius, right + STUB + 74, right, True)
    view.dimensions.append(outside)

    # The shafts end where the coupling begins: how far they go in is the fitter's to say.
    first = left + (length - gap - sum(hubs)) * scale / 2 + sum(hubs[:1]) * scale
    inner = first, first + (gap - cut) * scale
    # A hub is thicker than its bore, whatever is usual for its kind.
    usual = PROPORTIONS.get(kind, (0, 1))[1] * diameter
    bosses = [
        (boss or min(max(usual, 1.4 * (bore or 0)), diameter)) * scale / 2
        for boss, bore in zip(outline.boss_diameters, outline.bores, strict=True)
    ]
    view.boxes += body(kind, left, right, radius, bosses, inner if hubs else None, outline.elements)
    for side, (sign, end) in enumerate(((-1, left), (1, right))):
        face, stub = end, end + sign * STUB
        if hubs:
            face = inner[side] + sign * hubs[side] * scale
            span = min(face, inner[side]), max(face, inner[side])
            view.dimensions.append(Dimension(label(hubs[side]), *span, -edge - 12, -radius))
            if boss := outline.boss_diameters[side]:
                half = boss * scale / 2
                at = stub + sign * 48
                view.dimensions.append(Dimension(f"ø{label(boss)}", -half, half, at, face, True))
        if bore := outline.bores[side]:
            half, at = bore * scale / 2, stub + sign * 22
            view.boxes.append(Box("shaft", min(stub, end), max(stub, end), half))
            view.dimensions.append(Dimension(f"ø{fit(bore)}", -half, half, at, stub, True))
    if hubs:
        view.dimensions.append(Dimension(fit(gap), *inner, edge + 21, radius))
    return view


def _caption(outline: Outline, hubs: list[float], broken: bool, units: str) -> Iterator[str]:
    shortened = ", with the spacer shortened at the break" if broken else ""
    unit = "inches" if units == "inch" else "mm"
    yield f"To scale{shortened}; dimensions in {unit}, driver on the left."
    yield "What has no dimension is schematic."
    if not hubs and outline.gap is not None:
        yield f"Shaft gap {amount(Quantity(outline.gap, GAP), units)}."
    if hubs and sum(hubs) + (outline.gap or 0) < (outline.length or 0) - SLACK:
        yield "The length beyond the hubs is drawn shared equally."
