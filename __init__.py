"""Chooses shaft couplings: a rules engine and constraint solver."""

from .app.api import check, optimize, select
from .app.readers.catalog import load_catalog
from .app.readers.machine import read_machine
from .app.version import VERSION as __version__
from .catalog.catalog import Catalog
from .catalog.coupling import Coupling
from .catalog.errors import InputError, Problem
from .rules.axis import Axis
from .rules.book import RULES
from .rules.machine import Limits, Machine
from .rules.rule import Check, Holds, Limit, Rule, given, rule
from .solver.results import Build, Candidate, Explanation, Fix, Review, Selection

__all__ = [
    "RULES",
    "Axis",
    "Build",
    "Candidate",
    "Catalog",
    "Check",
    "Coupling",
    "Explanation",
    "Fix",
    "Holds",
    "InputError",
    "Limit",
    "Limits",
    "Machine",
    "Problem",
    "Review",
    "Rule",
    "Selection",
    "__version__",
    "check",
    "given",
    "load_catalog",
    "optimize",
    "read_machine",
    "rule",
    "select",
]
