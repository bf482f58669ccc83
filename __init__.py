"""Chooses shaft couplings: a rules engine and constraint solver.

The names below are the public API. Each is imported on first use, so the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .app.version import VERSION

__version__ = VERSION

_HOMES = {
    ".app.api": ("check", "optimize", "select"),
    ".app.importing.drafting": ("import_catalog",),
    ".app.importing.results": ("Draft",),
    ".app.readers.catalog": ("load_catalog",),
    ".app.readers.machine": ("read_machine",),
    ".app.readers.motors": ("load_motors",),
    ".app.replacing": ("replace",),
    ".catalog.catalog": ("Catalog",),
    ".catalog.coupling": ("Coupling",),
    ".catalog.motors.library": ("MotorLibrary",),
    ".quantities.errors": ("InputError", "Problem"),
    ".rules.drive.axis": ("Axis",),
    ".rules.checks.book": ("RULES",),
    ".rules.columns": ("AxisColumns", "PartColumns"),
    ".rules.limits": ("Limits", "MachineLimit", "machine_limit"),
    ".rules.machine": ("Machine",),
    ".rules.remarks": ("Remark",),
    ".rules.rule": ("Check", "Holds", "Limit", "Rule", "given", "rule"),
    ".solver.machine.build": ("Build", "Review"),
    ".solver.replace.results": ("Replacement", "Replacements"),
    ".solver.results": ("Candidate", "Explanation", "Fix", "Selection"),
}

if TYPE_CHECKING:
    from .app.api import check as check
    from .app.api import optimize as optimize
    from .app.api import select as select
    from .app.importing.drafting import import_catalog as import_catalog
    from .app.importing.results import Draft as Draft
    from .app.readers.catalog import load_catalog as load_catalog
    from .app.readers.machine import read_machine as read_machine
    from .app.readers.motors import load_motors as load_motors
    from .app.replacing import replace as replace
    from .catalog.catalog import Catalog as Catalog
    from .catalog.coupling import Coupling as Coupling
    from .catalog.motors.library import MotorLibrary as MotorLibrary
    from .quantities.errors import InputError as InputError
    from .quantities.errors import Problem as Problem
    from .rules.checks.book import RULES as RULES
    from .rules.columns import AxisColumns as AxisColumns
    from .rules.columns import PartColumns as PartColumns
    from .rules.drive.axis import Axis as Axis
    from .rules.limits import Limits as Limits
    from .rules.limits import MachineLimit as MachineLimit
    from .rules.limits import machine_limit as machine_limit
    from .rules.machine import Machine as Machine
    from .rules.remarks import Remark as Remark
    from .rules.rule import Check as Check
    from .rules.rule import Holds as Holds
    from .rules.rule import Limit as Limit
    from .rules.rule import Rule as Rule
    from .rules.rule import given as given
    from .rules.rule import rule as rule
    from .solver.machine.build import Build as Build
    from .solver.machine.build import Review as Review
    from .solver.replace.results import Replacement as Replacement
    from .solver.replace.results import Replacements as Replacements
    from .solver.results import Candidate as Candidate
    from .solver.results import Explanation as Explanation
    from .solver.results import Fix as Fix
    from .solver.results import Selection as Selection
else:
    __all__ = sorted(name for names in _HOMES.values() for name in names)

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(home, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*globals(), *__all__]
