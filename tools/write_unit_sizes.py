"""Write quantities/unit_sizes.py from pint. Run it after adding a unit to quantities/units.py."""

import re
from pathlib import Path

import pint

from shaftmate.quantities.units import spellings

TARGET = Path(__file__).parents[1] / "quantities" / "unit_sizes.py"
HEAD = '"""Each unit in SI units, as pint gives it. tools/write_unit_sizes.py writes this file."""'


def source() -> str:
    """The text of the module."""
    registry: pint.UnitRegistry[float] = pint.UnitRegistry()
    expressions = (unit for table in spellings().values() for unit in table.values())
    names = {name for unit in expressions for name in re.findall(r"[A-Za-z_]+", unit)}
    sizes, zeros = [], []
    for name in sorted(names):
        zero = registry.Quantity(0.0, name)
        step = registry.Quantity(1.0, name) - zero
        sizes.append(f'    "{name}": {float(f"{step.to_base_units().magnitude:.15g}")!r},')
        if kelvin := zero.to_base_units().magnitude:
            zeros.append(f'    "{name}": {float(f"{kelvin:.15g}")!r},')
    lines = [
        HEAD,
        "",
        "SIZES = {",
        *sizes,
        "}",
        "# Where a scale of temperature starts, in kelvin.",
    ]
    return "\n".join([*lines, "ZEROS = {", *zeros, "}", ""])


if __name__ == "__main__":
    TARGET.write_text(source(), encoding="utf-8")
