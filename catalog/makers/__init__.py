"""One folder of data for each maker, with Python only for what data cannot say."""

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import Protocol

from ..configuration import Configuration
from ..coupling import Coupling

Reading = tuple[float, str]  # a gauge reading in mm, and where it comes from


class MakerCode(Protocol):
    """What the package of a maker provides, for the rows whose `code` names it."""

    def write_code(self, configuration: Configuration) -> str: ...

    def read_code(self, row: Coupling, rest: str, text: str) -> list[Configuration]:
        """What the `rest` of the code `text` names after the model; nothing if it is no code."""

    def gauge_limits(self, row: Coupling, gap: float | None) -> dict[str, Reading]:
        """The maker's own limits on the `face` and `rim` gauges."""

    def installation_limits(self, gap: float | None) -> tuple[float | None, float | None]:
        """The offset in mm and the angle in degrees that those gauge readings stand for."""

    def fitting(self, configuration: Configuration, gap: float | None) -> Iterator[tuple[str, str]]:
        """What else the fitter needs."""

    def hub_errata(self, configuration: Configuration) -> Iterator[str]:
        """The ids of errata that depend on the bores."""


def maker_code(row: Coupling) -> MakerCode | None:
    return _package(row.code) if row.code else None


@cache
def _package(folder: str) -> MakerCode:
    return import_module(f".{folder}", __package__)
