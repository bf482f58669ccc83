"""Envelopes as dimensioned side views in DXF, at full size, one below the other."""

import io
import textwrap
from collections.abc import Iterable, Iterator

from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.units import IN, MM

from ....catalog.configuration import GAP_TOLERANCE
from ..figures import show, value_in
from .envelope import Envelope, Ring
from .layout import Drawn, Layout, one_line

Point = tuple[float, float]

# Each layer's colour (AutoCAD's index), line type and weight in 0.01 mm.
LAYERS = {
    "OUTLINE": (7, "Continuous", 50),
    "BORES": (8, "HIDDEN", 25),
    "CENTRE": (1, "CENTER", 18),
    "SWING": (5, "PHANTOM", 18),
    "DIMENSIONS": (7, "Continuous", 18),
    "NOTES": (7, "Continuous", 18),
}
# Dashes, and gaps as negative lengths, in text heights.
LINE_TYPES = {
    "HIDDEN": [0.8, -0.4],
    "CENTER": [3.0, -0.4, 0.5, -0.4],
    "PHANTOM": [2.5, -0.4, 0.4, -0.4, 0.4, -0.4],
}
STYLE = "SHAFTMATE"  # of text and of dimensions
TEXT_SHARE = 1 / 26  # the height of text, of the size of its coupling
ROW = 2.8  # text heights between dimension lines
NOTE_WIDTH = 84  # characters


def write(layout: Layout, units: str) -> bytes:
    sheet = _Sheet(units)
    for part in layout.drawn:
        sheet.view(part.envelope)
        quantity = f", {part.quantity} off" if part.quantity > 1 else ""
        sheet.text(part.name + quantity, 1.2)
        sheet.notes(_notes(part, units))
    if layout.left_out or layout.cautions:
        sheet.text(layout.name or "The machine", 1.2)
        sheet.notes([*map(str, layout.left_out), *layout.cautions])
    return sheet.as_dxf()


def _notes(part: Drawn, units: str) -> Iterator[str]:
    maker = f"{part.maker}. " if part.maker else ""
    yield f"{maker}Dimensions in {'inches' if units == 'inch' else 'mm'}, driver on the left."
    yield "An envelope to catalog dimensions: screws, bushes and keyways are not drawn."
    shape = part.envelope
    if min(shape.driver.diameter, shape.driven.diameter) < shape.diameter:
        yield "A hub is drawn as its boss. Its flange and bolts lie within the phantom line."
    if shape.element and shape.element.bore:
        yield f"The element's clear bore is {show(shape.element.bore, 'mm', units, 5)}."
    gap = shape.driven.start - shape.driver.end
    if part.shaft_gap is not None and abs(part.shaft_gap - gap) > GAP_TOLERANCE:
        stated = show(part.shaft_gap, "mm", units, 5)
        yield f"The hubs are at the catalog's gap. The shaft ends are {stated} apart."
    if shape.hubs_are_derived:
        yield "A hub length in brackets is derived: (length - gap) / 2."
    if not shape.swing_is_printed:
        yield "The catalog has no swing diameter: leave room for screw heads."
    yield from part.reservations


class _Sheet:
    """Takes mm, with y from the centre line of the current view, and draws in the units shown."""

    def __init__(self, units: str) -> None:
        self.scale = value_in(1.0, "mm", units) or 1.0
        self.document = _document(units == "inch")
        self.space = self.document.modelspace()
        self.size = 1.0  # the height of the current view's text
        self.centre = 0.0  # of the current view, on the sheet
        self.bottom: float | None = None  # of all that is drawn, on the sheet
        self.top = self.right = 0.0

    def view(self, envelope: Envelope) -> None:
        swing = envelope.swing
        radius = swing.diameter / 2
        self.size = size = TEXT_SHARE * max(swing.diameter, min(swing.end, 3 * swing.diameter))
        above = radius + 2 * ROW * size
        self.centre = 0.0 if self.bottom is None else self.bottom - above - 2 * ROW * size
        self.bottom = self.centre - radius - 2 * ROW * size
        self.top = max(self.top, self.centre + above)
        self.right = max(self.right, swing.end + 5 * ROW * size, 0.6 * NOTE_WIDTH * size)
        rings = [ring for ring in (envelope.driver, envelope.element, envelope.driven) if ring]
        if any(ring.diameter < swing.diameter for ring in rings):
            self._box(swing, "SWING")
        for ring in rings:
            self._box(ring, "OUTLINE")
            for y in (ring.bore / 2, -ring.bore / 2) if ring.bore else ():
                self._line((ring.start, y), (ring.end, y), "BORES")
        self._line((swing.start - size, 0), (swing.end + size, 0), "CENTRE")
        self._lengths(envelope)
        self._diameters(envelope)

    def _lengths(self, envelope: Envelope) -> None:
        """The hubs go above and the gap below, so that a narrow gap's figure has room."""
        swing = envelope.swing
        radius, row = swing.diameter / 2, ROW * self.size
        for hub in (envelope.driver, envelope.driven):
            ends = (hub.start, envelope.diameter / 2), (hub.end, envelope.diameter / 2)
            self._dimension(*ends, (0, radius + row), "(<>)" if envelope.hubs_are_derived else "<>")
        if element := envelope.element:
            y, at = -element.diameter / 2, -radius - row
            is_narrow = element.end - element.start < 5 * self.size
            beside = (element.end + 4 * self.size, at) if is_narrow else None
            self._dimension((element.start, y), (element.end, y), (0, at), figure_at=beside)
        self._dimension((swing.start, -radius), (swing.end, -radius), (0, -radius - 2 * row))

    def _diameters(self, envelope: Envelope) -> None:
        """On each side from the smallest outwards, so that no lines cross."""
        driver, driven = envelope.driver, envelope.driven
        swing, body = envelope.swing, envelope.diameter
        left = [(driver.bore, driver.start, "")]
        right = [(driven.bore, driven.end, "")]
        if driver.diameter != body:
            left.append((driver.diameter, driver.start, ""))
        if driven.diameter != body:
            right.append((driven.diameter, driven.end, ""))
        right.append((body, driven.end, ""))
        if swing.diameter > body and envelope.swing_is_printed:
            right.append((swing.diameter, swing.end, " swing"))
        # A figure stands to the left of its line.
        for sizes, edge, way in ((left, swing.start, -1), (right, swing.end + self.size, 1)):
            for place, (diameter, x, word) in enumerate(sorted(sizes), 1):
                at = edge + way * place * ROW * self.size
                self._dimension((x, -diameter / 2), (x, diameter / 2), (at, 0), f"%%c<>{word}", 90)

    def notes(self, notes: Iterable[str]) -> None:
        for note in notes:
            for line in textwrap.wrap(note, NOTE_WIDTH, subsequent_indent="  "):
                self.text(line, 0.75)

    def text(self, text: str, size: float) -> None:
        """A line below all that is drawn. `size` is in text heights."""
        self.bottom = (self.bottom or 0.0) - (1.7 if size < 1 else 2.6) * size * self.size
        place = self._at((0.0, self.bottom - self.centre))
        looks = {"layer": "NOTES", "style": STYLE, "insert": place}
        self.space.add_text(_literal(text), height=size * self.size * self.scale, dxfattribs=looks)

    def as_dxf(self) -> bytes:
        bottom = self.bottom or 0.0
        middle = self.right / 2 * self.scale, (self.top + bottom) / 2 * self.scale
        self.document.set_modelspace_vport(max(self.top - bottom, self.right) * self.scale, middle)
        stream = io.StringIO()
        self.document.write(stream)
        return self.document.encode(stream.getvalue())

    def _at(self, point: Point) -> Point:
        return point[0] * self.scale, (point[1] + self.centre) * self.scale

    def _looks(self, layer: str) -> dict[str, object]:
        return {"layer": layer, "ltscale": self.size * self.scale}

    def _line(self, start: Point, end: Point, layer: str) -> None:
        self.space.add_line(self._at(start), self._at(end), self._looks(layer))

    def _box(self, ring: Ring, layer: str) -> None:
        y = ring.diameter / 2
        corners = (ring.start, -y), (ring.end, -y), (ring.end, y), (ring.start, y)
        self.space.add_lwpolyline(map(self._at, corners), close=True, dxfattribs=self._looks(layer))

    def _dimension(
        self,
        a: Point,
        b: Point,
        at: Point,
        text: str = "<>",
        angle: int = 0,
        figure_at: Point | None = None,
    ) -> None:
        """`<>` in the text stands for the figure, which CAD measures from the two points."""
        self.space.add_linear_dim(
            self._at(at),
            self._at(a),
            self._at(b),
            location=figure_at and self._at(figure_at),
            text=text,
            angle=angle,
            dimstyle=STYLE,
            override={"dimscale": self.size * self.scale},
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()


def _document(in_inches: bool) -> Drawing:
    document = new("R2010", units=IN if in_inches else MM)
    document.styles.add(STYLE, font="arial.ttf")
    for name, dashes in LINE_TYPES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, (colour, line_type, weight) in LAYERS.items():
        document.layers.add(name, color=colour, linetype=line_type, lineweight=weight)
    # In text heights: each dimension scales them to its view.
    sizes = {"dimtxt": 1, "dimasz": 0.8, "dimgap": 0.35, "dimexo": 0.3, "dimexe": 0.5}
    # The figure stands above its line, with a decimal point and no trailing zeros.
    figures = {"dimtad": 1, "dimdsep": ord("."), "dimzin": 8, "dimdec": 4 if in_inches else 3}
    document.dimstyles.add(STYLE, dxfattribs=sizes | figures | {"dimtxsty": STYLE})
    return document


def _literal(text: str) -> str:
    """Text in which CAD finds none of its codes, such as %%c for Ø or ^J for a new line."""
    text = one_line(text).replace("^", "^ ")
    if decode_dxf_unicode(text) != text:
        text = text.replace("\\", "\\U+005C")
    return text.replace("%", "%%%") if "%%" in text else text
