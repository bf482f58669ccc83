"""A motor of a library, and the name that stands for it on an axis."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

if TYPE_CHECKING:
    from .library import MotorLibrary

Version = Literal["plain", "geared", "tapered", "other_shaft"]

# The fields of an axis that describe its motor's shaft.
SHAFT_FIELDS = (
    *("driver_shaft", "driver_shaft_length", "driver_tolerance", "driver_key", "driver_taper"),
    "frame",
)

_OWN: ContextVar["MotorLibrary | None"] = ContextVar("motor_library", default=None)


class MotorRow(NamedTuple):
    model: str
    figures: dict[str, Any]  # fields of an axis, in their units
    second_hand: tuple[str, ...] = ()  # those of them that a third party retyped
    maker: str = ""
    series: str = ""
    power: float | None = None  # kW; the torque already covers it
    rated_torque: float | None = None  # where `torque` is the higher one at standstill
    shaft_length: float | None = None  # from the mounting face, so with the pilot
    source: str = ""
    note: str = ""
    file: str = ""  # of a user's own motor

    def without(self, fields: Collection[str]) -> Self:
        return self._replace(figures={k: v for k, v in self.figures.items() if k not in fields})


class MotorName(str):
    """A name as it was written. It carries its row, so an axis that is built again from
    `Axis.stated()` finds the same motor, whichever library that came from."""

    row: MotorRow  # with only the figures that hold for this version
    version: Version

    @classmethod
    def of(cls, text: str, row: MotorRow, version: Version) -> Self:
        name = cls(text)
        name.row, name.version = row, version
        return name


@contextmanager
def using(library: "MotorLibrary | None") -> Iterator[None]:
    """Axes that are built meanwhile find their motors in this library. None changes nothing."""
    token = _OWN.set(library or _OWN.get())
    try:
        yield
    finally:
        _OWN.reset(token)


def library_in_use() -> "MotorLibrary":
    from .library import builtin_motors  # Only a run that names a motor loads them.

    return _OWN.get() or builtin_motors()
