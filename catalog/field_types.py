"""The types of a catalog's columns, each with the reader of its cells."""

from typing import Annotated

from pydantic import BeforeValidator

from ..quantities import measures as q
from ..quantities.fields import Reads, list_of, read_text
from ..quantities.lists import list_items
from .trade.screws import checked_screws

Steps = tuple[tuple[float, float], ...]


def _read_bores(raw: object) -> tuple[float, ...]:
    return tuple(sorted({q.SHAFT.read(item) or 0.0 for item in list_items(raw)}))


def _steps(key: q.Measure, value: q.Measure) -> BeforeValidator:
    def read(raw: object) -> Steps:
        pairs = [item.split(":") if isinstance(item, str) else item for item in list_items(raw)]
        steps = []
        for pair in pairs:
            if not isinstance(pair, list | tuple) or len(pair) != 2:
                raise ValueError(f"must be pairs of {key.unit} and {value.unit}, like 8:18 10:22")
            steps.append((key.read(pair[0]) or 0.0, value.read(pair[1]) or 0.0))
        if len(dict(steps)) < len(steps):
            raise ValueError("lists one size twice; keep the lower figure")
        return tuple(sorted(steps))

    return BeforeValidator(read)


Length = Annotated[float | None, Reads(q.LENGTH)]
Gap = Annotated[float | None, Reads(q.GAP)]
Offset = Annotated[float | None, Reads(q.OFFSET)]
Bore = Annotated[float | None, Reads(q.SHAFT)]
Torque = Annotated[float | None, Reads(q.TORQUE)]
Speed = Annotated[float | None, Reads(q.SPEED)]
Mass = Annotated[float | None, Reads(q.MASS)]
Inertia = Annotated[float | None, Reads(q.INERTIA)]
Stiffness = Annotated[float | None, Reads(q.STIFFNESS)]
Bores = Annotated[tuple[float, ...], BeforeValidator(_read_bores)]
TorqueByBore = Annotated[Steps, _steps(q.SHAFT, q.TORQUE)]
Spans = Annotated[Steps, _steps(q.SPEED, q.LENGTH)]
TorqueByLoad = Annotated[Steps, _steps(q.FORCE, q.TORQUE)]
ErratumIds = Annotated[tuple[str, ...], list_of(read_text, " ")]
ScrewsByBore = Annotated[str, BeforeValidator(lambda raw: checked_screws(read_text(raw)))]
