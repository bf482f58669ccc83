"""Envelopes as STEP solids (AP214, in mm), made by the Open CASCADE kernel."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_ColorRGBA
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from ....quantities.notation import listing
from ...version import VERSION
from ..figures import show
from .envelope import Envelope, Ring
from .layout import Drawn, Layout, one_line

Colour = tuple[float, float, float, float]  # red, green, blue, opacity
HUB: Colour = (0.5, 0.52, 0.55, 1.0)
ELEMENT: Colour = (0.8, 0.25, 0.05, 1.0)
SWING: Colour = (0.2, 0.45, 0.9, 0.2)
SPACING = 1.25  # of the swing diameters, between the couplings of a machine
LONGEST_NAME = 250  # CAD programs make a file of each part
MOST_NAMED = 5  # axes that a machine's name says are left out

# The kernel's settings and its messenger belong to the whole process.
_KERNEL = Lock()


def write(layout: Layout, units: str) -> bytes:
    """One coupling is an assembly of rings. A machine is an assembly of those, side by side."""
    with _KERNEL, _silenced():
        model = _Model(units)
        couplings = [model.coupling(part) for part in layout.drawn]
        name = layout.drawn[0].name
        if len(couplings) > 1 or layout.left_out or layout.cautions:
            name = _machine_name(layout)
            machine, edge = model.assembly(name), -SPACING * _radius(layout.drawn[0])
            for part, coupling in zip(layout.drawn, couplings, strict=True):
                model.place(machine, coupling, part.name, edge + SPACING * _radius(part))
                edge += 2 * SPACING * _radius(part)
        return model.as_step(name)


def _radius(part: Drawn) -> float:
    return part.envelope.swing.diameter / 2


def _machine_name(layout: Layout) -> str:
    """It is read by whoever opens the file, who may never see our warnings."""
    remarks = []
    if absent := [problem.axis or "" for problem in layout.left_out]:
        more = [f"{len(absent) - MOST_NAMED:,} more"] if absent[MOST_NAMED:] else []
        remarks.append(f"without {listing(absent[:MOST_NAMED] + more, 'and')}")
    if layout.cautions:
        remarks.append("read the report's cautions before ordering")
    return (layout.name or "couplings") + (f" ({'; '.join(remarks)})" if remarks else "")


def _bodies(envelope: Envelope, units: str) -> Iterator[tuple[str, Ring, Colour]]:
    def hub(side: str, ring: Ring) -> tuple[str, Ring, Colour]:
        boss = " (boss, without its flange)" if ring.diameter < envelope.diameter else ""
        return f"{side} hub{boss}", ring, HUB

    yield hub("driver", envelope.driver)
    if envelope.element:
        yield "element or spacer", envelope.element, ELEMENT
    yield hub("driven", envelope.driven)
    size = show(envelope.swing.diameter, "mm", units, 5)
    if envelope.swing_is_printed:
        yield f"swing diameter {size}", envelope.swing, SWING
    else:
        yield f"outside diameter {size} (no swing diameter in the catalog)", envelope.swing, SWING


def _solid(ring: Ring) -> Any:
    """The ring's section, turned about the X axis."""
    inner, outer = ring.bore / 2, ring.diameter / 2
    corners = (ring.start, inner), (ring.end, inner), (ring.end, outer), (ring.start, outer)
    section = BRepBuilderAPI_MakePolygon(*(gp_Pnt(x, y, 0) for x, y in corners), True).Wire()
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(section).Face(), gp.OX_s()).Shape()


class _Model:
    """A document of named shapes.

    The kernel would write names as raw UTF-8, which STEP readers show as Ã˜ for Ø. So it gets
    a numbered token for each name, and the names go into the finished file.
    """

    def __init__(self, units: str) -> None:
        self.units = units
        self.names: list[str] = []
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self.document, 0.001)
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())

    def coupling(self, part: Drawn) -> Any:
        whole = self.assembly(part.name)
        for role, ring, colour in _bodies(part.envelope, self.units):
            name = f"{part.name} - {role}"
            body = self._named(self.shapes.AddShape(_solid(ring), False), name)
            surface = XCAFDoc_ColorType.XCAFDoc_ColorSurf
            self.colours.SetColor(body, Quantity_ColorRGBA(*colour), surface)
            self.place(whole, body, name)
        return whole

    def assembly(self, name: str) -> Any:
        return self._named(self.shapes.NewShape(), name)

    def place(self, assembly: Any, member: Any, name: str, y: float = 0.0) -> None:
        move = gp_Trsf()
        move.SetTranslation(gp_Vec(0, y, 0))
        self._named(self.shapes.AddComponent(assembly, member, TopLoc_Location(move)), name)

    def as_step(self, name: str) -> bytes:
        self.shapes.UpdateAssemblies()
        writer, stream = STEPCAFControl_Writer(), io.BytesIO()
        is_transferred = writer.Transfer(self.document)
        header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
        header.SetName(TCollection_HAsciiString(self._token(name)))
        header.SetOriginatingSystem(TCollection_HAsciiString(f"shaftmate {VERSION}"))
        header.SetAuthorValue(1, TCollection_HAsciiString(""))
        header.SetOrganizationValue(1, TCollection_HAsciiString(""))
        purpose = "Envelopes to catalog dimensions, not models to machine from"
        header.SetDescriptionValue(1, TCollection_HAsciiString(purpose))
        if not is_transferred or writer.WriteStream(stream) != IFSelect_RetDone:
            raise RuntimeError("the CAD kernel could not write the solids")
        return re.sub(rb"@(\d+)@", lambda at: _spelt(self.names[int(at[1])]), stream.getvalue())

    def _named(self, label: Any, name: str) -> Any:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(self._token(name)))
        return label

    def _token(self, name: str) -> str:
        self.names.append(name)
        return f"@{len(self.names) - 1}@"


def _spelt(name: str) -> bytes:
    """The inside of a string of ISO 10303-21, which is ASCII with escapes."""

    def escaped(match: re.Match[str]) -> str:
        code = ord(match[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    name = one_line(name)
    if len(name) > LONGEST_NAME:  # The end has the order code.
        name = f"{name[: LONGEST_NAME // 4]}...{name[-LONGEST_NAME // 2 :]}"
    # A doubled apostrophe is lawful too, but before a comma some readers end the string there.
    return re.sub("[^ -~]|'", escaped, name.replace("\\", "\\\\")).encode()


@contextmanager
def _silenced() -> Iterator[None]:
    """The kernel prints its statistics on stdout, where the result goes."""
    printers = list(Message.DefaultMessenger_s().Printers())
    levels = [printer.GetTraceLevel() for printer in printers]
    for printer in printers:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in zip(printers, levels, strict=True):
            printer.SetTraceLevel(level)
