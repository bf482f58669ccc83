"""The trade's spellings of units, and their conversion by the factors that pint gives.

A spelling is looked up, never handed to pint, which reads `Nm` as a yarn count, `oz-in` as a
subtraction, `mil` as an angle and `kg·cm` as no torque at all. Importing pint takes half a
second, so its factors are kept in unit_sizes.py.
"""

import re
from functools import cache, lru_cache
from itertools import product

from .notation import tidy
from .unit_sizes import SIZES, ZEROS

Spellings = dict[str, str]  # from a squashed spelling to a pint expression

_PER = re.compile(r"(?<![a-z])per(?![a-z])|\b(?:an?|pro) (?=hour|day|tag)")
_SLOPE = re.compile(r"([^\d/]+)/ ?(\d{1,4}(?:\.\d\d?)?)?([^\d/.,]+)", re.ASCII)
_SLASHED = re.compile(
    r"(?i)(?<![a-z/])([cmk]?N|k?gf?|oz|lb[sf]?) ?/ ?(?=(?:[cm]?m|in|ft)(?![a-z]))"
)


def _table(**units: str) -> Spellings:
    return {word: unit for unit, words in units.items() for word in words.split()}


def _products(first: Spellings, second: Spellings, sign: str = "*") -> Spellings:
    joint = "/" if sign == "/" else ""
    return {
        f"{a}{joint}{b}": f"{x}{sign}{y}"
        for (a, x), (b, y) in product(first.items(), second.items())
    }


def _squares(units: Spellings) -> Spellings:
    return {f"{word}2": f"{unit}**2" for word, unit in units.items()}


@cache
def spellings() -> dict[str, Spellings]:
    """By dimension, each spelling with its unit as pint would read it."""
    arms = _table(
        millimeter="mm мм 毫米",
        centimeter="cm см 厘米",
        meter="m meter meters metre metres м 米",
        inch="in inch inches",
        foot="ft foot feet",
    )
    masses = _table(
        kilogram="kg kgs кг 千克 公斤",
        gram="g",
        pound="lb lbs lbm pound pounds",
        ounce="oz ounce ounces",
    )
    forces = _table(
        newton="n newton newtons н 牛",
        kilonewton="kn кн",
        decanewton="dan",
        centinewton="cn",
        millinewton="mn",
        meganewton="Mn",
        force_kilogram="kgf kg kp",
        force_gram="gf g",
        force_pound="lbf lb lbs pound pounds",
        force_ounce="ozf oz ounce ounces",
    )
    imperial_arms = {word: unit for word, unit in arms.items() if unit in ("inch", "foot")}
    torques = _products(forces, arms) | _products(imperial_arms, forces)
    for mass in ("lbm", "ozm", "gm"):  # and not a pound, an ounce or a gram on a metre's arm
        del torques[mass]
    angles = _table(
        degree="° deg degree degrees град 度",
        radian="rad рад",
        milliradian="mrad",
        arcminute="' arcmin arcmins",
        arcsecond="arcsec",
    )
    seconds = _table(second="s sec")
    hours = _table(hour="h hr hrs hour hours std ч 時間 小时")
    times = _table(count="1 x time times start starts cycle cycles c 回 次") | {"": "count"}
    return {
        "length": arms
        | _table(inch="\" '' zoll", thou="mil mils thou", micrometer="μm um micron microns")
        | _table(millimeter="millimeter millimeters millimetre millimetres mm/rev"),
        "torque": torques
        # American catalogs rate a coupling by the power that it carries at a round speed.
        | {
            f"{word}/{speed}rpm": f"{unit}/rpm/{speed}"
            for word, unit in (("hp", "horsepower"), ("kw", "kilowatt"))
            for speed in (100, 1000)
        },
        "power": _table(
            kilowatt="kw kilowatt kilowatts квт 千瓦",
            watt="w watt watts вт 瓦",
            megawatt="Mw",
            milliwatt="mW",
            horsepower="hp bhp horsepower",
            metric_horsepower="ps cv ch лс",
        ),
        "speed": _table(rpm="rpm r/min rev/min revs/min u/min upm tr/min 1/min /min min-1")
        | _table(rpm="tr/mn t/min giri/min rot/min obr/min об/мин мин-1 转/分 轉/分 回転/分")
        | _table(rps="rps r/s rev/s rev/sec 1/s s-1")
        | dict.fromkeys(("rad/s", "rad/sec"), "radian/second"),
        "angle": angles,
        "mass": masses | _table(metric_ton="t tonne tonnes", ounce="ozm", gram="gm"),
        "force": forces,
        "inertia": _products(masses | {"slug": "slug"}, _squares(arms))
        | _products(torques, _squares(seconds)),
        "stiffness": _products(torques, angles, "/") | _products(torques, {"rad-1": "1/radian"}),
        "frequency": _table(hertz="hz гц", kilohertz="khz"),
        "temperature": _table(
            degC="°c °с c degc celsius", degF="°f f degf fahrenheit", kelvin="k kelvin"
        ),
        "running time": hours
        | {f"{word}/{day}": "hour" for word in hours for day in ("d", "day", "tag", "日", "天")},
        "start rate": {f"{word}/{hour}": "count" for word in times for hour in hours}
        | {"h-1": "count"},
        "factor": _table(percent="%", dimensionless="x"),
        "count": _table(count="x pc pcs off ea"),
        "feed rate": _products(arms, seconds | _table(minute="min"), "/")
        | {"ipm": "inch/minute", "ips": "inch/second", "fpm": "foot/minute"},
        "time": seconds | _table(second="second seconds", millisecond="ms msec"),
        "acceleration": _products(arms, _squares(seconds), "/") | {"g": "standard_gravity"},
    }


@lru_cache(maxsize=1024)
def squash(spelling: str) -> str:
    """A spelling without case, spaces or multiplication signs."""
    text = tidy(spelling)
    # Case is all that tells MN·m from mN·m, and MW from mW; `mw` is neither.
    text = text.lstrip("([ ")
    prefix = "M" if re.match("M[NWw]", text) else "mW" if text.startswith("mW") else ""
    text = prefix + _PER.sub("/", text[len(prefix) :].lower())
    # Only the sign between its parts tells кгс·м from кг·см, which is a hundredth of it.
    text = re.sub(r"кг(?=\W+см)", "kg", re.sub(r"кгс(?!м)", "kgf", text))
    return re.sub(r"[ ·・⋅•∙*×.^_()\[\]]|-(?!1)", "", text)


def dimension_of(spelling: str) -> str | None:
    """What a spelling measures, if it is a unit at all."""
    word = squash(spelling)
    return next((name for name, table in spellings().items() if word in table), None)


def knows(spelling: str, dimension: str) -> bool:
    return squash(spelling) in spellings().get(dimension, ())


def same(spelling: str, other: str, dimension: str) -> bool:
    """Whether a known spelling is the unit `other`. With no `other`, whether it only counts."""
    table = spellings()[dimension]
    unit = table[squash(spelling)]
    return unit == table[squash(other)] if other else unit in ("count", "dimensionless")


def is_imperial(spelling: str, dimension: str) -> bool:
    unit = spellings().get(dimension, {}).get(squash(spelling), "")
    return bool(re.search(r"inch|foot|thou|pound|ounce|(?<!_)horsepower|degF", unit))


def convert(value: float, spelling: str, target: str, dimension: str) -> float:
    """A value in the unit spelt `target`, to twelve digits so that 5/8 in is exactly 15.875.

    >>> convert(0.625, "in", "mm", "length")
    15.875
    """
    if same(spelling, target, dimension):
        return value
    table = spellings()[dimension]
    scale, offset = _line(table[squash(spelling)], table.get(squash(target), "dimensionless"))
    converted = float(f"{value * scale + offset:.12g}")
    return round(converted, 9) if offset else converted


def slope_of(spelling: str) -> float | None:
    """The rise over the run that one of a unit like `mil/in` or `mm/100 mm` stands for.

    >>> slope_of("mils/10 in"), slope_of("mm per m"), slope_of("mm")
    (0.0001, 0.001, None)
    """
    parts = _SLOPE.fullmatch(_PER.sub("/", tidy(spelling).lower()))
    if not parts or not (knows(parts[1], "length") and knows(parts[3], "length")):
        return None
    rise = convert(1, parts[1], "mm", "length")
    run = convert(float(parts[2] or 1), parts[3], "mm", "length")
    return float(f"{rise / run:.12g}") if run else None


def without_slash(text: str) -> str:
    """Shops write a torque or an inertia with a slash for the product.

    >>> without_slash("33 N/cm"), without_slash("g/cm²"), without_slash("5 Nm/A")
    ('33 N·cm', 'g·cm²', '5 Nm/A')
    """
    return _SLASHED.sub(r"\1·", text)


@cache
def _line(source: str, goal: str) -> tuple[float, float]:
    """The scale and the offset that take a figure from one unit to another."""
    offset = ZEROS.get(source, 0.0) - ZEROS.get(goal, 0.0)
    return _size(source) / _size(goal), offset / _size(goal)


def _size(expression: str) -> float:
    """In SI units. The expression is a flat product, such as `newton*meter/radian`."""
    size = 1.0
    for sign, name, squared in re.findall(r"([*/]?)(\w+)(\*\*2)?", expression):
        factor = (float(name) if name.isdigit() else SIZES[name]) ** (2 if squared else 1)
        size = size / factor if sign == "/" else size * factor
    return size
