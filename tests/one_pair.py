"""One part on one axis, judged by the rules alone, so that these tests stay fast."""

import numpy as np

from shaftmate.catalog.arrays.parts import Parts
from shaftmate.catalog.catalog import builtin_catalog
from shaftmate.catalog.configuration import Configuration
from shaftmate.catalog.coupling import Coupling
from shaftmate.catalog.naming.codes import parse_code
from shaftmate.rules.checks.book import RULES
from shaftmate.rules.drive.axis import Axis
from shaftmate.rules.drive.torques import Drive, Drives
from shaftmate.rules.evaluate import VERDICTS, checks, verdicts
from shaftmate.rules.fitted.part import Fitted
from shaftmate.rules.procedures import design_for
from shaftmate.rules.procedures.method import Sizing

RULE = {rule.id: rule for rule in RULES}
# What `around` gives for an upper and a lower limit.
AT_MOST = "pass pass fail"
AT_LEAST = "fail pass pass"
HAIR = 1e-6  # past a limit, and well clear of float rounding


def row(**figures):
    """A made-up row of 100 N·m, of which nothing else is known but these figures."""
    return Coupling(**{"model": "X", "rated_torque": 100} | figures)


def drive(**fields):
    """Of 1 N·m, unless the fields give a torque."""
    has_torque = fields.keys() & {"torque", "peak_torque", "power"}
    return Drive(Axis(**fields if has_torque else fields | {"torque": 1}))


def design(part, **fields):
    return design_for(drive(**fields), Sizing.of(part))


def configuration(part):
    """A made-up row, an order code, or a built-in model with its standard hubs."""
    if isinstance(part, str):
        return parse_code(part, builtin_catalog())[0]
    return Configuration(part, part, part)


OTHER_DRIVES = [
    drive(frame="280S"),
    drive(temperature=50, radial_load=1, driver_shaft="11 k6", driver_taper=True, waive="mass"),
]
OTHER_PARTS = [
    configuration(part)
    for part in (row(), "SRG-050DS-16KK-16K", "A5 10 NN 11T04 / 12K 500", "XGT2-34C")
]


def fitted(part, **fields):
    return Fitted(Drives([drive(**fields)]), Parts([configuration(part)]))


def figure(name, part, **fields):
    return float(np.ravel(getattr(fitted(part, **fields), name))[0])


def checked(rule, part, **fields):
    """The rule's check, or None if it is left out. Ranking's grid must give the same verdict."""
    rules = [RULE.get(rule, rule)]
    pair = fitted(part, **fields)
    found = next((its[0] for its in checks(rules, pair)), None)
    # Among others, so that a shortcut taken for the whole batch cannot hide a fault.
    drives = Drives([*OTHER_DRIVES, *pair.axis.drives]).take(np.arange(3)[:, None])
    grid = Fitted(drives, Parts([*OTHER_PARTS, *pair.parts.configurations]))
    in_grid = VERDICTS[verdicts(rules, grid)[-1, -1]]
    assert in_grid == (found.verdict if found and found.verdict in VERDICTS[:3] else "pass")
    return found


def verdict(rule, part, **fields):
    found = checked(rule, part, **fields)
    return found and found.verdict


def around(rule, part, field, limit, **fields):
    """The verdicts just below a figure, on it, and just above it."""
    values = (limit - abs(limit) * HAIR, limit, limit + abs(limit) * HAIR)
    return " ".join(verdict(rule, part, **fields | {field: value}) for value in values)
