"""Conversions are pint's, though the product never imports it."""

import subprocess
import sys

import pint
import pytest

from shaftmate.quantities import units

REGISTRY = pint.UnitRegistry()


def by_pint(value, source, goal):
    if source in ("degC", "degF", "kelvin"):
        return REGISTRY.Quantity(value, source).to(goal).magnitude
    ratio = REGISTRY.Quantity(1) * REGISTRY(source) / REGISTRY(goal)
    return value * ratio.to("dimensionless").magnitude


@pytest.mark.parametrize("dimension", units.spellings())
def test_every_unit_converts_as_in_pint(dimension):
    table = units.spellings()[dimension]
    typed = {word.replace("Mn", "MN"): unit for word, unit in table.items() if word}
    one_spelling = {unit: word for word, unit in typed.items() if "MN" not in word[1:]}
    goal, target = next(iter(one_spelling.items()))
    for unit, word in one_spelling.items():
        found = units.convert(37.0, word, target, dimension)
        assert found == pytest.approx(by_pint(37.0, unit, goal), rel=1e-9), unit


def test_a_unit_does_not_import_pint():
    code = (
        "import sys; from shaftmate import Axis;"
        "print(Axis(power='10hp', speed=1750, temperature='104F').power, 'pint' in sys.modules)"
    )
    said = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert said.split() == ["7.45699871582", "False"]  # 10 × 550 ft·lbf/s
