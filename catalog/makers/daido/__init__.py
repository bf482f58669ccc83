"""Daido FORM-FLEX, whose codes and fitting data depend on each hub's locking ring or taper."""

from .codes import read_code, write_code
from .fitting import fitting, gauge_limits, hub_errata, installation_limits

__all__ = [
    "fitting",
    "gauge_limits",
    "hub_errata",
    "installation_limits",
    "read_code",
    "write_code",
]
