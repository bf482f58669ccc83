"""replace, as the command line, the web page and programs call it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..catalog.catalog import Catalog
from ..quantities import measures as q
from ..quantities.errors import refuse
from ..quantities.fields import is_blank
from ..rules.drive.axis import Axis
from ..rules.drive.faults import DUTY_OPTIONAL
from ..rules.house import HouseRules
from ..solver.replace.replace import replacements
from ..solver.replace.results import Replacements
from .api import Subject, prepare, require_count
from .collector import collector_paused
from .reports.wording import in_units

FILE_ENDINGS = (".csv", ".tsv", ".txt", ".toml", ".json", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


@contextmanager
def duty_optional() -> Iterator[None]:
    """An axis that is read within may lack its torque. Only `replace` may be given such a one."""
    token = DUTY_OPTIONAL.set(True)
    try:
        yield
    finally:
        DUTY_OPTIONAL.reset(token)


def replace(
    installed: str | os.PathLike[str] | Subject | None = None,
    catalog: Catalog | None = None,
    *,
    diameter: float | str | None = None,
    length: float | str | None = None,
    top: int = 3,
    rules: HouseRules = (),
    **fields: Any,
) -> Replacements:
    """What an installed coupling is, whether it is undersized, and what can take its place.

    `installed` is its name, a file with an `installed` column, or axes with that field. `fields`
    are those of an Axis, and may leave the duty out. `diameter` and `length`, in mm, find a
    coupling that has no name. `top` is how many replacements of each fit to list.

    >>> (pump,) = replace("Falk 1060T10").axes
    >>> pump.installed.pattern, [(one.fit, one.model) for one in pump.replacements[:2]]
    ('Steelflex', [('same', '1060T10'), ('pattern', 'RGTH 1060')])
    """
    require_count("top", top, least=1)
    diameter, length = _measured("diameter", diameter), _measured("length", length)
    with duty_optional(), collector_paused():
        machine, ranker, _, header = prepare(_subject(installed, fields), catalog, None, rules)
        # A list may head the column "Coupling", which is read as the part that was chosen.
        named = [
            a.model_copy(update={"installed": a.installed or a.part}) if a.part else a
            for a in machine.axes
        ]
        if (diameter or length) and len(named) > 1:
            cure = "is that of one coupling, and cannot stand beside a list of them"
            raise refuse("diameter" if diameter else "length", None, cure)
        if not (diameter or length or any(axis.installed for axis in named)):
            raise refuse("installed", None, _NO_NAME if len(named) == 1 else _NO_COLUMN)
        axes = list(replacements(ranker, named, top, diameter, length))
        first = axes[0].installed
        is_known = first.parts or first.pattern or not first.name
        if len(axes) == 1 and not (is_known or axes[0].has_duty):
            cure = "give the duty, or its kind, diameter and length"
            raise ranker.catalog.names.unknown("installed", first.name, cure)
        return in_units(Replacements(**header, axes=axes))


_NO_NAME = "is missing; name the coupling, or give its kind, diameter and length"
_NO_COLUMN = "is on no row; add a column of that name, with each coupling as it is marked"


def _measured(name: str, value: object) -> float | None:
    try:
        return None if is_blank(value) else q.LENGTH.read(value)
    except ValueError as error:
        raise refuse(name, value, str(error)) from None


def _subject(installed: str | os.PathLike[str] | Subject | None, fields: dict[str, Any]) -> Subject:
    is_file = isinstance(installed, str) and installed.lower().endswith(FILE_ENDINGS)
    if isinstance(installed, os.PathLike) or (isinstance(installed, str) and is_file):
        from .readers.machine import read_machine  # The readers would slow every start.

        return read_machine(installed, fields, skip_bad_rows=True)
    if installed is None or isinstance(installed, str):
        return Axis.read({"installed": installed} | fields)
    if fields:
        cure = "cannot stand beside an Axis or a Machine; give it to the Axis"
        raise refuse(next(iter(fields)), None, cure)
    return installed
