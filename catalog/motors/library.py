"""The motors that `motor_model` may name, and how an order number finds its row."""

import csv
import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from ...quantities.errors import did_you_mean, quote, refuse
from ...quantities.notation import tidy
from .motor import SHAFT_FIELDS, MotorName, MotorRow, Version

HERE = Path(__file__).parent
# A shaft's length is given from the mounting face, and the pilot takes its first few mm. No row
# says how many, so these are ours: the larger of the two is taken off.
LEAST_PILOT, PILOT_SHARE = 3.0, 0.1
LONGEST_NAME = 100

_VERSIONS: tuple[Version, ...] = ("geared", "tapered", "plain", "other_shaft")
_FIGURES = ("torque", "peak_torque", "speed", "max_speed", "motor_inertia", "driver_shaft")
_OTHERWISE = "`shaftmate motors` lists the library, and --motors adds your own"


def motor_key(name: str) -> str:
    """A name in capitals, without spaces or punctuation other than a decimal point.

    >>> motor_key("sgm7j-04a"), motor_key("M 1.5 (B)")
    ('SGM7J04A', 'M1.5B')
    """
    return re.sub(r"(?!(?<=\d)\.\d)[\W_]", "", tidy(name).upper())


class MotorLibrary:
    """Motors by model. A later row replaces an earlier one of the same model.

    >>> builtin_motors()["SGM7J-04AFC6S"].row.figures["peak_torque"]
    4.46
    """

    def __init__(self, rows: Iterable[MotorRow], warnings: Sequence[str] = ()) -> None:
        self._rows = {motor_key(row.model): row for row in rows}
        self._makers = sorted({motor_key(row.maker) for row in self} - {""})
        self._nearest = lru_cache(maxsize=1024)(self._compare)
        self.warnings = list(warnings)  # what the readers of a user's lists noticed

    def __iter__(self) -> Iterator[MotorRow]:
        return iter(self._rows.values())

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and any(version for _, _, version in self._readings(name))

    def __getitem__(self, name: str) -> MotorName:
        """What `motor_model` takes. InputError, with the nearest names, if there is none."""
        try:
            return self.find(name)
        except ValueError as error:
            raise refuse("motor_model", name, str(error)) from None

    def find(self, name: str) -> MotorName:
        """The motor of a model or a whole order number. ValueError if there is none."""
        unknown_ending = None
        for row, ending, version in self._readings(name):
            if version:
                return MotorName.of(name, _as_version(row, version), version)
            unknown_ending = unknown_ending or (row.model, ending)
        if unknown_ending:
            model, ending = unknown_ending
            raise ValueError(
                f'begins like {model}, but the ending "{quote(ending)}" is not known, and may mean '
                f"a gear or another shaft. If it means neither, write {model}; else state the "
                "figures in place of motor_model"
            )
        close = did_you_mean(self._nearest(motor_key(name)[:LONGEST_NAME]))
        raise ValueError(f"is not in the motor library; {close} {_OTHERWISE}".replace("  ", " "))

    def matching(self, words: Sequence[str]) -> list[MotorRow]:
        """The rows whose maker, series, model or kind holds every word."""
        keys = [motor_key(word) for text in words for word in text.split()]

        def names(row: MotorRow) -> str:
            kind = row.figures.get("motor", "")
            return " ".join(map(motor_key, (row.maker, row.series, row.model, kind)))

        return [row for row in self if all(key in names(row) for key in keys)]

    def _readings(self, name: str) -> Iterator[tuple[MotorRow, str, Version | None]]:
        """Each row that the name begins with, the longest first, with the ending that is left and
        the version that this stands for."""
        whole = motor_key(name)
        if len(whole) > LONGEST_NAME:
            return
        for written in (whole, *(whole[len(m) :] for m in self._makers if whole.startswith(m))):
            for key, lacks in _spellings(written):
                for end in range(len(key), 0, -1):
                    if row := self._rows.get(key[:end]):
                        yield row.without(lacks), key[end:], _version(key[:end], key[end:])

    def _compare(self, key: str) -> list[str]:
        """The models that begin so, else those that are most like it."""
        key = next((key[len(m) :] for m in self._makers if key.startswith(m)), key) or key
        close = [other for other in self._rows if len(key) > 3 and key in other]
        # Option letters would count against every model, so ever shorter beginnings are tried.
        related = [other for other in self._rows if other[:2] == key[:2]]
        for length in range(min(len(key), 16), 5, -2):
            close = close or get_close_matches(key[:length], related, cutoff=0.8)
        close = close or get_close_matches(key, self._rows, cutoff=0.7)
        return [self._rows[other].model for other in close]


@cache
def _families() -> list[dict[str, Any]]:
    return list(tomllib.loads((HERE / "options.toml").read_text(encoding="utf-8"))["family"])


def _spellings(key: str) -> Iterator[tuple[str, Sequence[str]]]:
    """The name itself and as its twin is listed, each with the figures that it does not share."""
    yield key, ()
    for twin in (twin for family in _families() for twin in family.get("twins", ())):
        if re.match(twin["written"], key):
            yield re.sub(twin["written"], twin["listed"], key), twin.get("lacks", ())


def _version(model: str, ending: str) -> Version | None:
    if not ending:
        return "plain"
    family = next((family for family in _families() if re.match(family["models"], model)), {})
    return next((v for v in _VERSIONS if v in family and re.fullmatch(family[v], ending)), None)


def _as_version(row: MotorRow, version: Version) -> MotorRow:
    if version == "geared":
        return row.without(row.figures.keys() - {"motor"})
    if version == "plain":
        return row
    row = row.without(SHAFT_FIELDS)
    return (
        row._replace(figures=row.figures | {"driver_taper": True}) if version == "tapered" else row
    )


@cache
def builtin_motors() -> MotorLibrary:
    """The shipped servo and stepper motors."""
    lines = list(csv.DictReader((HERE / "motors.csv").read_text(encoding="utf-8").splitlines()))
    return MotorLibrary(_row(line, lines) for line in lines)


def _row(line: dict[str, str], lines: list[dict[str, str]]) -> MotorRow:
    figures: dict[str, Any] = {"motor": line["motor"]}
    figures |= {field: float(line[field]) for field in _FIGURES if line[field]}
    rated, figures["torque"] = figures["torque"], _continuous_torque(line)
    if line["motor"] == "servo" and not line["peak_torque"]:
        # Three times the rating would be too little, so it gets the most that its series has.
        others = (o for o in lines if o["series"] == line["series"] and o["peak_torque"])
        times = max(float(other["peak_torque"]) / _continuous_torque(other) for other in others)
        figures["least_peak_torque"] = round(times * figures["torque"], 2)
    length = float(line["shaft_length"] or 0)
    if length:
        figures["driver_shaft_length"] = round(length - max(LEAST_PILOT, PILOT_SHARE * length), 1)
    second_hand = (
        field
        for field in figures
        if field != "motor" and line["shaft_copy" if field in SHAFT_FIELDS else "copy"] != "maker"
    )
    return MotorRow(
        line["model"],
        figures,
        tuple(second_hand),
        line["maker"],
        line["series"],
        power=float(line["power"] or 0) or None,
        rated_torque=rated if rated < figures["torque"] else None,
        shaft_length=length or None,
        source=line["source"],
        note=line["note"],
    )


def _continuous_torque(line: dict[str, str]) -> float:
    """The most that the motor gives all day. Some give more at standstill than at rated speed."""
    return max(float(line["torque"]), float(line["standstill_torque"] or 0))
