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
# What float() reads as we would: any number that a program writes, unless it is like 1.500.
_PLAIN = re.compile(
    r"-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,15}(?:\.\d{1,20})?(?:[eE][+-]?\d\d?)?", re.ASCII
)
_PREFIX = re.compile(r"(?:[øØ⌀∅φΦϕ]|dia\.?) ?")
_EITHER_WAY = re.compile(r"(?:±|\+/?-) ?")
CURRENCY = re.compile(
    r"(?:R|US|[ACS])?\$|[€£¥₩円元₹₽₺]|zł|Kč|Rs\.?|USD|EUR|GBP|JPY|CHF|CNY|RMB|KRW|CAD|AUD|NZD|INR|SEK"
    r"|NOK|DKK|PLN|CZK|HUF|BRL|MXN|RUB|TRY|ZAR|SGD|HKD|TWD|THB|AED"
)
_PRICED = re.compile(rf"^(?:{CURRENCY.pattern}) ?| ?(?:{CURRENCY.pattern})$")
_RATIO = re.compile(r"([\d.,]+) ?(?::|/|to) ?([\d.,]+)")
_WEEK = re.compile(r"([89]|[12]\d) ?h? ?[/x×] ?(?:[567]|365)")  # 24/7
_TIR = re.compile(r"(?i)[ (]*(?<![a-z])t\.?i\.?r(?![a-z])[.) ]*")
_POLES = re.compile(r"(?i)(?<=\d)[ -]?(?:p|pol(?:es?|os?|i|ig)?|pôles?|極|极)\.?$")
# Units in which nobody gives a figure under 1,000 to three decimals.
_FINE_UNITS = ("N·m/rad", "Hz", "N", "/h")
_INCH_PARTS = (3, 4, 8, 16, 32, 64, 128)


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
    threads: bool = False  # may be written as threads per inch
    indicated: bool = False  # may be a total indicator reading (TIR), which is twice the offset
    sloped: bool = False  # may be a rise over a run, such as 0.5 mil/in
    poles: bool = False  # may be written like 4P
    # What a table's heading says of numbers that have no unit of their own.
    bare: str = ""
    scale: float = 1.0

    def read(self, raw: object) -> float | None:
        """The value of a number or of text. ValueError says what is wrong and the cure.

        >>> TORQUE.read("55 N·cm"), SPEED.read("1.460 U/min")
        (0.55, 1460.0)
        """
        if isinstance(raw, str):
            if not _PLAIN.fullmatch(raw):
                return self._checked(self._parse(raw))
        elif raw is None:
            return None
        elif isinstance(raw, bool) or not isinstance(raw, float | numbers.Real | Decimal):
            raise ValueError(f"must be a number{self._in_unit()}, or text with a unit")
        try:
            value = float(raw)
        except OverflowError:
            value = math.inf
        if self.bare or self.scale != 1:
            value = self._converted(value, "")
        # Large catalogs spend their time here, so the usual case makes no further call.
        usual = self.low < value <= self.high and value >= SMALLEST and not self.whole
        return value if usual else self._checked(value)

    def knows(self, spelling: str) -> bool:
        """Whether a figure of this kind may be given in that unit."""
        if self.indicated and _TIR.search(spelling):
            spelling = _TIR.sub("", spelling) or self.unit
        return units.knows(spelling, self.dimension) or bool(self._slope(spelling))

    def _slope(self, spelling: str) -> float | None:
        return units.slope_of(spelling) if self.sloped else None

    def _is_imperial(self, spelling: str) -> bool:
        if self._slope(spelling):
            return units.is_imperial(re.split("/| per ", spelling)[0], "length")
        return units.is_imperial(_TIR.sub("", spelling), self.dimension)

    def _checked(self, value: float) -> float:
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
        if self.dimension == "ratio" and (turns := _RATIO.fullmatch(text)):
            return self._ratio(*(self._parse(side) for side in turns.groups()))
        if self.dimension == "running time" and (week := _WEEK.fullmatch(text)):
            text = week[1]
        if self.dimension == "money":
            text = _PRICED.sub("", text)
        if self.poles:
            text = _POLES.sub("", text)
        if self.dimension == "length" and (diameter := _PREFIX.match(text)):
            text = text[diameter.end() :]
        if either_way := _EITHER_WAY.match(text):
            if not self.either_way:
                raise ValueError("cannot be ±; give one value")
            text = text[either_way.end() :]
        sign = -1 if text.startswith("-") else 1
        number = split_number(text[1:].lstrip() if text[:1] in ("+", "-") else text)
        if number.fraction:
            self._check_fraction(number, text)
        value = self._converted(sign * number.value, number.rest)
        if not number.mark:
            return value
        return self._settle(number, value, self._converted(sign * number.as_thousands, number.rest))

    def _ratio(self, first: float, second: float) -> float:
        if not 0 < second <= first:  # Many makers write a reducer as 1:5.
            raise ValueError(
                "could be a reducer or a step-up; give the motor's turns for one output turn, "
                "like 5 or 0.2"
            )
        return first / second

    def _check_fraction(self, number: Number, text: str) -> None:
        spelling = _TIR.sub("", number.rest) or _TIR.sub("", self.bare)
        if not spelling and self.dimension == "length":
            raise ValueError(f"is a fraction without a unit; write {text} in, or a decimal in mm")
        # 3/4 in and 3/4 hp are fractions, but 14/15 mm, 3/4 kW and 1450/1750 rpm are pairs.
        customary = self.dimension == "angle" or self._is_imperial(spelling)
        if number.second and not (customary and number.second in _INCH_PARTS):
            raise ValueError("could be a fraction or two values; give one, as a decimal")

    def _converted(self, value: float, spelling: str) -> float:
        if not spelling:
            spelling = self.bare
            value = value if self.scale == 1 else float(f"{value * self.scale:.12g}")
        if self.indicated and _TIR.search(spelling):
            unit = _TIR.sub("", spelling) or _TIR.sub("", self.bare) or self.unit
            return self._converted(value, unit) / 2
        if not spelling or spelling == self.unit:
            return value
        if self.threads and units.squash(spelling) == "tpi":
            return 25.4 / value if value else 0.0
        if units.knows(spelling, self.dimension):
            return units.convert(value, spelling, self.unit, self.dimension)
        if slope := self._slope(spelling):
            return float(f"{math.degrees(math.atan(value * slope)):.12g}")
        if not self.unit:
            raise ValueError("must be a plain number")
        if units.knows(product := units.without_slash(spelling), self.dimension):
            raise ValueError(f"has a slash where {self.dimension} has a product; write {product}")
        if other := units.dimension_of(spelling):
            raise ValueError(f"measures {other}, not {self.dimension}; give it{self._in_unit()}")
        raise ValueError(f"has no unit of {self.dimension} that I know; give it{self._in_unit()}")

    def _settle(self, number: Number, decimal: float, thousands: float) -> float:
        """Choose between the two readings of a mark before exactly three digits."""
        # Nothing turns at 583.333 thousand rpm, nor at 157.080 thousand rad/s.
        if self.dimension == "speed" and (thousands < 1e5 or thousands % 100 == 0):
            return thousands
        if not self._possible(thousands):
            return decimal
        if not self._possible(decimal):
            return thousands
        convention, spelling = current_convention(), number.rest or self.bare
        # Inches keep their decimal point even in a list with decimal commas.
        inches = number.mark == "." and self._is_imperial(number.rest)
        if convention == "point" or (convention == "comma" and not inches):
            return decimal if number.mark == {"point": ".", "comma": ","}[convention] else thousands
        if convention == "usual" and number.mark == ".":
            # Whoever writes 1.500 kW may well mean thousands; 1.375 in and a bare 1.500 do not.
            if inches or not number.rest or number.as_thousands % 10:
                return decimal
        elif number.mark == "," and self._groups_by_comma(number.rest):
            return thousands
        unit = f" {spelling or self.unit}".rstrip()
        low, high = f"{number.value:.12g}", f"{number.as_thousands:.0f}"
        plain = f"{low}0" if len(low.partition(".")[2]) == 3 else low
        raise ValueError(f"could be {low}{unit} or {high}{unit}; write {plain} or {high}")

    def _groups_by_comma(self, spelling: str) -> bool:
        """Whether the unit shows that the comma of `1,550` separates thousands.

        Those who write hp or lb·in use a decimal point. Inches are used with either mark.
        """
        if current_convention() == "usual":
            if self.whole:
                return True
            spelling = spelling or self.bare
        if not units.knows(spelling, self.dimension) or self.dimension == "length":
            return False
        is_fine = self.unit in _FINE_UNITS and units.same(spelling, self.unit, self.dimension)
        return (is_fine and bool(spelling)) or self._is_imperial(spelling)


POWER = Measure("power", "kW", high=1e7)
TORQUE = Measure("torque", "N·m", high=1e9)
SPEED = Measure("speed", "rpm", high=2e6)
LENGTH = Measure("length", "mm", high=1e5)
SHAFT = Measure("length", "mm", high=2000)
GAP = Measure("length", "mm", high=1e5, closed=True)
OFFSET = Measure("length", "mm", high=500, closed=True, either_way=True)
PARALLEL = Measure("length", "mm", high=500, closed=True, either_way=True, indicated=True)
ANGLE = Measure("angle", "°", high=90, closed=True, either_way=True, sloped=True)
SIGNED_OFFSET = Measure("length", "mm", low=-500, high=500, closed=True, indicated=True)
SIGNED_ANGLE = Measure("angle", "°", low=-90, high=90, closed=True, sloped=True)
GROWTH = Measure("length", "mm", low=-500, high=500, closed=True)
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
LEAD = Measure("length", "mm", high=1e5, threads=True)
RATIO = Measure("ratio", "", high=1e5)
EFFICIENCY = Measure("factor", "", high=1)
FRICTION = Measure("factor", "", high=2, closed=True)
FEED_RATE = Measure("feed rate", "m/min", high=1e4)
TIME = Measure("time", "s", high=1e4)
ACCELERATION = Measure("acceleration", "m/s²", high=1e4)
TWIST = Measure("angle", "°", high=360)
POLES = Measure("count", "", low=2, high=200, closed=True, whole=True, poles=True)
CYLINDERS = Measure("count", "", low=1, high=48, closed=True, whole=True)
LINE_FREQUENCY = Measure("frequency", "Hz", low=1, high=2000)
