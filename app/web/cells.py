"""Quantities on their way between a file and the page, in the unit that their writer chose."""

from typing import get_args

from ...quantities.measures import Measure
from ...quantities.notation import Convention, convention

DOUBTFUL = "?"  # ends a cell that its file left in doubt, so that nothing reads it


def settled(measure: Measure, raw: object) -> object:
    """The figure, or its text if that has a unit. Text that is refused stays so anywhere.

    >>> from shaftmate.quantities.measures import POWER
    >>> with convention("unsettled"):
    ...     [settled(POWER, raw) for raw in ("7,5", "7,5 hp", "much", "1.500")]
    [7.5, '7.5 hp', 'much', '1.500?']
    """
    try:
        value = measure.read(raw)
    except ValueError:
        return refused(measure, str(raw))
    return as_written(measure, value, str(raw))


def as_written(measure: Measure, value: float | None, text: str) -> object:
    """`text`, if it has a unit and means `value` under every decimal mark. Else `value`."""
    text = text.strip().replace(",", ".")
    has_unit = any(sign.isalpha() or sign in '"°' for sign in text.lower().replace("e", ""))
    if not has_unit:
        return value
    readings = _readings(measure, text)
    return text if "usual" in readings and set(readings.values()) == {value} else value


def refused(measure: Measure, text: str) -> str:
    return text + DOUBTFUL if _readings(measure, text) else text


def _readings(measure: Measure, text: str) -> dict[str, float | None]:
    found = {}
    for mark in get_args(Convention):
        try:
            with convention(mark):
                found[mark] = measure.read(text)
        except ValueError:
            continue
    return found
