"""Quantities: what each kind of field measures, its possible range, and how text is read."""

import math
import numbers
import re
from dataclasses import dataclass
from decimal import Decimal

from . import units
from .notation import Number, current_convention, figure, split_number, tidy

LONGEST_QUANTITY = 200
SMALLEST = 1e-15
_PLAIN = re.compile(r"\d{1,15}|0\.\d{1,20}|\d{1,15}\.(\d{1,2}|\d{4,20})", re.ASCII)
_PREFIX = re.compile(r"(?:[øØ⌀∅φΦϕ]|dia\.?) ?")
_EITHER_WAY = re.compile(r"(?:±|\+/?-) ?")
_CURRENCY = re.compile(r"[$€£¥]|\b(?:USD|EUR|GBP|JPY|CHF|CNY|KRW)\b")


@dataclass(frozen=True)
class Measure:
    """A kind of quantity. Values are kept in `unit`, and lie above `low`, or at it if `closed`."""

    dimension: str
    unit: str
    low: float = 0.0
    high: float = 1e12
    closed: bool = False
    either_way: bool = False  # may be written with ±
    whole: bool = False

    def read(self, raw: object) -> float | None:
        """The value of a number or of text. ValueError says what is wrong and the cure.

        >>> TORQUE.read("55 N·cm"), SPEED.read("1.460 U/min")
        (0.55, 1460.0)
        """
        if raw is None:
            return None
        if isinstance(raw, str):
            value = float(raw) if _PLAIN.fullmatch(raw) else self._parse(raw)
        elif isinstance(raw, bool) or not isinstance(raw, float | numbers.Real | Decimal):
            raise ValueError(f"must be a number{self._in_unit()}, or text with a unit")
        else:
            value = math.inf if isinstance(raw, int) and abs(raw) > 1e300 else float(raw)
        if not self._possible(value):
            raise ValueError(self._complaint(value))
        return int(value) if self.whole else value + 0.0

    def _possible(self, value: float) -> bool:
        if value == self.low:
            return self.closed
        if self.low == 0 and value < SMALLEST:
            return False
        return self.low < value <= self.high and not (self.whole and value % 1)

    def _complaint(self, value: float) -> str:
        unit = f" {self.unit}".rstrip()
        if not math.isfinite(value):
            return "must be a finite number; leave it out if it is not known"
        if value > self.high:
            return f"must be at most {figure(self.high)}{unit}; check the unit"
        if value <= self.low:
            return f"must be {'at least' if self.closed else 'above'} {figure(self.low, 5)}{unit}"
        return "must be a whole number" if self.whole else "is too small to be real; check the unit"

    def _in_unit(self) -> str:
        return f" in {self.unit}" if self.unit else ""

    def _parse(self, raw: str) -> float:
        if len(raw) > LONGEST_QUANTITY:
            raise ValueError(
                f"is longer than the {LONGEST_QUANTITY} characters a quantity may have"
            )
        text = tidy(raw)
        if self.dimension == "money":
            text = _CURRENCY.sub("", text).strip()
        if self.dimension == "length" and (diameter := _PREFIX.match(text)):
            text = text[diameter.end() :]
        if either_way := _EITHER_WAY.match(text):
            if not self.either_way:
                raise ValueError("cannot be ±; give one value")
            text = text[either_way.end() :]
        sign = -1 if text.startswith("-") else 1
        number = split_number(text[1:].lstrip() if text[:1] in ("+", "-") else text)
        if number.fraction and not number.rest and self.dimension == "length":
            raise ValueError(f"is a fraction without a unit; write {text} in, or a decimal in mm")
        value = self._converted(sign * number.value, number.rest)
        if not number.mark:
            return value
        return self._settle(number, value, self._converted(sign * number.as_thousands, number.rest))

    def _converted(self, value: float, spelling: str) -> float:
        if not spelling or spelling == self.unit:
            return value
        if units.knows(spelling, self.dimension):
            return units.convert(value, spelling, self.unit or spelling, self.dimension)
        if not self.unit:
            raise ValueError("must be a plain number")
        if other := units.dimension_of(spelling):
            raise ValueError(f"measures {other}, not {self.dimension}; give it{self._in_unit()}")
        raise ValueError(f"has no unit of {self.dimension} that I know; give it{self._in_unit()}")

    def _settle(self, number: Number, decimal: float, thousands: float) -> float:
        """Choose between the two readings of a mark before exactly three digits."""
        if self.dimension == "speed":
            return thousands
        if not self._possible(thousands):
            return decimal
        if self.whole:
            return thousands
        convention = current_convention()
        if convention in ("point", "comma"):
            return decimal if number.mark == {"point": ".", "comma": ","}[convention] else thousands
        if number.mark == "." and convention == "usual":
            # Whoever writes 1.500 kW may well mean thousands; 1.375 in and a bare 1.500 do not.
            looks_round = number.rest and number.as_thousands % 10 == 0
            if not looks_round or units.is_imperial(number.rest, self.dimension):
                return decimal
        unit = number.rest or self.unit
        low, high = f"{number.value:g}", f"{number.as_thousands:.0f}"
        raise ValueError(
            f"could be {low} {unit} or {high} {unit}; write {number.value:.4f} or {high}".replace(
                "  ", " "
            )
        )


POWER = Measure("power", "kW", high=1e7)
TORQUE = Measure("torque", "N·m", high=1e9)
SPEED = Measure("speed", "rpm", high=2e6)
LENGTH = Measure("length", "mm", high=1e5)
SHAFT = Measure("length", "mm", high=2000)
GAP = Measure("length", "mm", high=1e5, closed=True)
OFFSET = Measure("length", "mm", high=500, closed=True, either_way=True)
ANGLE = Measure("angle", "°", high=90, closed=True, either_way=True)
FORCE = Measure("force", "N", high=1e9, closed=True)
MASS = Measure("mass", "kg", high=1e8)
INERTIA = Measure("inertia", "kg·m²", high=1e9)
STIFFNESS = Measure("stiffness", "N·m/rad", high=1e13)
FREQUENCY = Measure("frequency", "Hz", high=1e6)
TEMPERATURE = Measure("temperature", "°C", low=-273.15, high=1500)
HOURS = Measure("running time", "h", high=24)
STARTS = Measure("start rate", "/h", high=1e6, closed=True)
FACTOR = Measure("factor", "", low=1, high=100, closed=True)
MONEY = Measure("money", "", high=1e12, closed=True)
COUNT = Measure("count", "", low=1, high=1e6, closed=True, whole=True)
STOCK = Measure("count", "", high=1e9, closed=True, whole=True)
