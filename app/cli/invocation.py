"""What select, check and optimize share: reading the inputs, and everything but the printing."""

import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ...catalog.catalog import Catalog, builtin_catalog
from ...catalog.motors.motor import using
from ...quantities.errors import InputError, Problem, refuse
from ...quantities.messages import Message
from ...rules.drive.axis import Axis
from ...rules.machine import Machine
from ...rules.rule import Rule
from ...solver.machine.build import Review
from ...solver.results import AxisChoice, AxisSelection, BriefAxis, Leader, Selection, exit_code
from ..reports.terminal.layout import counted, heading
from ..reports.wording import words
from .flags import bare_lengths, given
from .streams import print_lines, tell, tell_all, tell_skipped

if TYPE_CHECKING:
    from ...catalog.motors.library import MotorLibrary
    from ..baseline import Choice, Snapshot
    from ..readers.reading import Choices

PROGRESS_EVERY = 2.0  # seconds

AnyAxis = TypeVar("AnyAxis", AxisSelection, AxisChoice, BriefAxis, Leader)


def open_catalog(
    paths: Sequence[str], no_builtin: bool, choices: "Choices | None" = None
) -> Catalog:
    if not paths and not no_builtin:
        catalog = builtin_catalog()
    else:
        from ..readers import catalog as reader
        from ..readers.reading import Choices

        catalog = reader.open_catalog(paths, not no_builtin, choices or Choices())
    if choices:
        choices.require_used()
    return catalog


def choices_of(
    files: int, columns: Sequence[str] | None, sheet: str | None, encoding: str | None
) -> "Choices | None":
    """What the reading flags settle for that many files. None if there is nothing to read."""
    if not (files or columns or sheet or encoding):
        return None
    from ..readers.reading import Choices

    return replace(Choices.read(columns, sheet, encoding), shared=files > 1)


def open_rules(paths: Sequence[str] | None) -> list[Rule]:
    if not paths:
        return []
    from .house_rules import load_rules

    return load_rules(paths)


def open_motors(paths: Sequence[str] | None, choices: "Choices | None") -> "MotorLibrary | None":
    """The library with the user's own motors, if there are any."""
    if not (paths and choices):
        return None
    from ..readers import motors as reader

    return reader.open_motors(paths, choices)


def open_machine(file: str | None, fields: Mapping[str, Any], choices: "Choices | None") -> Machine:
    """The machine of the file and the flags, with the motors that --motors adds."""
    motors = open_motors(fields.get("motors"), choices)
    with using(motors):
        if file is None or choices is None:
            machine = Machine.read({"axis": given(Axis, fields)})
        else:
            from ..readers import machine as reader

            machine = reader.open_machine(file, given(Axis, fields), choices)
    if not motors:
        return machine
    warnings = tuple(dict.fromkeys((*motors.warnings, *machine.warnings)))
    return machine.model_copy(update={"warnings": warnings})


@dataclass
class Invocation:
    """One run. The readers, reports and baseline are imported only by a run that uses them."""

    machine: Machine
    catalog: Catalog
    rules: list[Rule]
    out: Sequence[str]
    baseline: "Snapshot | None"
    statuses: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)
    choices: "dict[str, Choice]" = field(default_factory=dict)
    undrawn: list[Problem] = field(default_factory=list)  # why a CAD file was not written

    @classmethod
    def open(
        cls,
        file: str | None,
        fields: Mapping[str, Any],
        catalogs: Sequence[str] | None,
        no_builtin: bool,
        rules: Sequence[str] | None,
        out: Sequence[str] | None,
        baseline: str | None,
        units: str,
        skip_bad_rows: bool = False,
    ) -> "Invocation":
        """Refuses whatever it can before the work starts, which may take minutes."""
        lists = [*(catalogs or ()), *(fields.get("motors") or ())]
        named = [path for path in (file, *lists, *(rules or ()), baseline) if path]
        if named.count("-") > 1:
            raise InputError("standard input can be read only once; give the other file by name")
        files = (file is not None) + len(lists)
        choices = choices_of(files, *map(fields.get, ("column", "sheet", "encoding")))
        if choices:
            choices.skip_bad_rows = skip_bad_rows or bool(fields.get("skip_bad_rows"))
        machine = open_machine(file, fields, choices)
        if choices and machine.catalogs:
            choices.shared = True
        named += choices.motor_files if choices else ()
        for path in out or ():
            _check_output(path, [*named, *machine.catalogs])
        saved = None
        if baseline is not None:
            from ..baseline import read_baseline

            saved = read_baseline(baseline)
        catalog = open_catalog([*machine.catalogs, *(catalogs or ())], no_builtin, choices)
        warnings: list[str] = list(bare_lengths(fields)) if units == "inch" else []
        return cls(machine, catalog, open_rules(rules), out or (), saved, warnings=warnings)

    @property
    def titled(self) -> bool:
        """Whether axes need their names above them. One that the user did not name does not."""
        axes = self.machine.axes
        return len(axes) > 1 or axes[0].name != "axis-1" or axes[0].quantity > 1

    def noting(self, axes: Iterable[AnyAxis]) -> Iterator[AnyAxis]:
        """Pass the axes on, keeping only what `finish` needs of each."""
        told, total = time.monotonic(), len(self.machine.axes)
        for done, axis in enumerate(axes):
            if time.monotonic() > told + PROGRESS_EVERY and total > 1:
                tell(f"{done:,} of {total:,} axes")
                told = time.monotonic()
            self.statuses.add(axis.status)
            for warning in axis.warnings:
                on_axis = Message("warning.on_axis", axis=axis.name, warning=warning)
                self.warnings.append(on_axis if self.titled else warning)
            if self.baseline and not isinstance(axis, BriefAxis | Leader):
                from ..baseline import choice_of

                self.choices[axis.name] = choice_of(axis)
            yield axis

    def write(self, result: Selection | Review, units: str) -> None:
        """Comes before the printing, which a closed pipe may cut short."""
        for path in self.out:
            from ..reports.cad.layout import NothingToDraw
            from ..reports.files import write_report

            try:
                self.warnings += map(str, write_report(result, Path(path), units))
                tell(f"wrote {path}")
            except NothingToDraw as error:  # The result is still printed, as it says what fits.
                self.undrawn += error.problems

    def finish(self, result: Selection | Review, as_json: bool, units: str = "metric") -> int:
        """Give the warnings and the changes from the baseline, and return the exit code."""
        worse = self._compare(result, as_json)
        warnings = [*result.warnings, *self.warnings]
        tell_all("warning", [words(warning, units) for warning in warnings])
        tell_skipped(result.skipped)
        if self.undrawn:
            raise InputError(*self.undrawn)
        statuses = self.statuses | {"unknown"} if result.skipped else self.statuses
        own = result.exit_code if isinstance(result, Review) else exit_code(statuses)
        return 1 if worse else own

    def _compare(self, result: Selection | Review, as_json: bool) -> bool:
        if not self.baseline:
            return False
        from ..baseline import Snapshot, compare, limits_of

        limits = limits_of(result.limits) if isinstance(result, Review) else None
        changes = compare(self.baseline, Snapshot(self.choices, limits))
        worse = sum(not change.improvement for change in changes)
        if worse:
            title = heading(f"Baseline: FAIL, {counted(worse, 'change')} to review", "fail")
        else:
            title = heading(f"Baseline: {'only improvements' if changes else 'nothing is worse'}")
        texts = (change.text + (" (better)" if change.improvement else "") for change in changes)
        # Not wrapped, as a change may hold two order codes.
        lines = [title, *(f"  - {text}" for text in texts)]
        if as_json:
            for line in lines:
                tell(line)
        else:
            print_lines(["", *lines])
        return worse > 0


def _check_output(path: str, inputs: Iterable[str]) -> None:
    from ..reports.files import check_report_path

    for source in inputs:
        # Either may not exist. Descriptor 0 is the file in `shaftmate select - < axes.csv`.
        with suppress(OSError, ValueError):
            if os.path.samestat(os.stat(path), os.stat(0 if source == "-" else source)):
                break
    else:
        check_report_path(Path(path))
        return
    raise refuse("--out", path, "is an input of this run; choose another name")
