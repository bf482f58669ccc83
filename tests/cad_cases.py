"""Drives whose parts have known dimensions, and the libraries that read CAD files back."""

import os
from importlib import import_module

import pytest

from shaftmate import Catalog, Coupling, Machine, check, select

SERVO = {"motor": "servo", "peak_torque": 3, "driver_shaft": 14, "driven_shaft": 10}
# Miki Pulley's SERVOFLEX SFC catalog: Ø34, hubs 12.4, 37.8 long, clear bore Ø14.5.
DISC = SERVO | {"part": "SFC-030DA2"}
# Miki Pulley's STARFLEX ALS catalog: Ø40, swing Ø43.2, hubs 25, gap 16, 66 long.
JAW = SERVO | {"driven_shaft": 12, "part": "ALS-040-R"}
# KTR's ROTEX GS catalog: Ø40, hubs 25, gap 16. Its order code has Ø in it.
ROTEX = SERVO | {"part": "ROTEX GS 19 98 ShA-GS"}
PUMP = {"power": 75, "speed": 1480, "service_factor": 2, "driver_shaft": 65, "driven_shaft": 55}
# Daido's size 35: Ø168, hubs 57.2 with a Ø106 boss. The spacer is made to the gap.
SPACER = PUMP | {"shaft_gap": 140, "part": "AB-35"}
# KTR's POLY-NORM catalog: Ø118, and 250 long with the spacer for a gap of 140.
STOCK_SPACER = PUMP | {"power": 15, "driver_shaft": 48, "driven_shaft": 42, "shaft_gap": 140}
STOCK_SPACER |= {"part": "POLY-NORM 55 AZR"}
# Falk's flyer gives Ø158.8, a length of 155.4 and a gap of 3; the catalog has no hub length.
GRID = PUMP | {"power": 30, "application": "centrifugal pump", "part": "1070T10"}
NO_HUBS = SERVO | {"peak_torque": 1, "part": "XGT2-34C"}
TOO_WEAK = DISC | {"peak_torque": 30}


def library(name):
    """Skips the test without the extra `cad`, except in CI."""
    if os.environ.get("SHAFTMATE_REQUIRE_CAD") == "1":
        return import_module(name)
    return pytest.importorskip(name, reason="needs the extra `cad`", exc_type=ImportError)


def checked(*axes, **machine):
    return check(Machine.read({"axis": list(axes), **machine}))


def with_own_row(**figures):
    """A selection from a user's catalog of one row, which is Ø40 × 60 unless told otherwise."""
    row = {"model": "Ours", "rated_torque": 100, "bore_min": 5, "bore_max": 20}
    catalog = Catalog([Coupling.read(row | {"diameter": 40, "length": 60} | figures)])
    axis = {"torque": 5, "driver_shaft": 14, "driven_shaft": 10}
    return select(Machine.read({"axis": [axis]}), catalog)
