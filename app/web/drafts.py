"""A machine as the page holds it: every value as text, finished or not."""

import json
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from typing import Any, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from ...quantities.errors import InputError, Problem, Skipped, quote
from ...quantities.fields import measure_of
from ...quantities.notation import convention, infer_convention
from ...rules.drive.axis import Axis
from ...rules.limits import Limits
from ...rules.machine import Machine, Search
from ..templates import tables_toml
from .cells import DOUBTFUL, settled
from .forms import FLAG_CHOICES, controls, with_page_cures
from .options import MOST_AXES

Cells = dict[str, str]


class Checked(NamedTuple):
    machine: Machine | None  # of the good rows, with the others in its `skipped`
    problems: list[Problem]  # that of a row has the row's number


class Draft(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str = ""
    objective: list[str] = ["inertia"]
    limits: Cells = {}
    search: Cells = {}
    axes: list[Cells] = Field([], max_length=MOST_AXES)
    places: list[str] = Field([], max_length=MOST_AXES)  # of the rows that came from a file

    @classmethod
    def read(cls, body: bytes) -> Self:
        try:
            return cls.model_validate_json(body)
        except ValidationError:
            cure = f"send at most {MOST_AXES:,} axes, or reload the page"
            raise InputError(f"the table cannot be read; {cure}") from None

    @model_validator(mode="after")
    def _known_fields(self) -> Self:
        if any(cells.keys() - model.model_fields.keys() for model, cells in self._tables()):
            raise ValueError("has an unknown field")
        return self

    def _tables(self) -> list[tuple[type[BaseModel], Cells]]:
        return [(Limits, self.limits), (Search, self.search), *((Axis, a) for a in self.axes)]

    def _rows(self) -> Iterator[tuple[int, Cells]]:
        """The rows that are not blank, each with its number and a name."""
        for number, cells in enumerate(self.axes, 1):
            if filled := {field: text for field, text in cells.items() if text.strip()}:
                yield number, {"name": f"axis-{number}"} | filled

    def _place(self, number: int) -> str:
        """Where the user knows the row from. The page's own numbers differ from a file's."""
        return "".join(self.places[number - 1 : number]) or f"row {number} of the table"

    def decimal_mark(self) -> AbstractContextManager[None]:
        """Within this, numbers are read as in a machine file with these cells."""
        texts = (
            text
            for model, cells in self._tables()
            for field, text in cells.items()
            if measure_of(model.model_fields[field])
        )
        return convention(infer_convention(texts, "usual"))

    def checked(self) -> Checked:
        with self.decimal_mark():
            axes, skipped = self._axes()
            problems = [replace(p, row=bad.row, file=None) for bad in skipped for p in bad.problems]
            if not axes:
                return Checked(None, problems)
            fields = {"name": self.name, "objective": self.objective, "search": self.search}
            limits = {field: _lists_or_text(text) for field, text in self.limits.items()}
            try:
                machine = Machine.read(fields | {"limits": limits, "axes": axes})
            except InputError as error:
                return Checked(None, problems + error.problems)
        return Checked(machine.model_copy(update={"skipped": tuple(skipped)}), problems)

    def _axes(self) -> tuple[list[Axis], list[Skipped]]:
        axes, skipped, named = [], [], dict[str, int]()
        for number, cells in self._rows():
            name, problems = cells["name"].strip(), []
            if (first := named.setdefault(name, number)) != number:
                message = f"is also in {self._place(first)}; give each its own"
                problems.append(Problem(message, "name", name))
            try:
                axis = Axis.read(cells)
            except InputError as error:
                problems += map(_if_doubtful, with_page_cures(error).problems)
            if problems:
                placed = InputError(*problems).at(axis=quote(name), file=self._place(number))
                skipped.append(Skipped(number, tuple(placed.problems)))
            else:
                axes.append(axis)
        return axes, skipped

    def toml(self) -> str:
        """A machine file with every row. The commands refuse it while a row is unfinished."""
        with self.decimal_mark():
            limits, search = _values(Limits, self.limits), _values(Search, self.search)
            axes = [_values(Axis, cells) for _, cells in self._rows()]
        top = {"name": self.name.strip() or None, "objective": self.objective}
        return tables_toml(top, {"limits": limits or None, "search": search}, axes)


def _if_doubtful(problem: Problem) -> Problem:
    is_quantity = problem.field in Axis.model_fields and controls(Axis)[problem.field].is_quantity
    if is_quantity and (problem.value or "").endswith(DOUBTFUL):
        return replace(problem, message="could not be read with certainty; type it again")
    return problem


def _lists_or_text(text: str) -> object:
    """Groups whose names hold a comma or a semicolon are typed as JSON."""
    with suppress(ValueError, RecursionError):
        return json.loads(text) if text.startswith("[[") else text
    return text


def _values(model: type[BaseModel], cells: Mapping[str, str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field, text in cells.items():
        if controls(model)[field].choices == FLAG_CHOICES and text in FLAG_CHOICES:
            values[field] = text == "true"
        elif measure := measure_of(model.model_fields[field]):
            values[field] = settled(measure, text)
        else:
            values[field] = _lists_or_text(text) if model is Limits else text
    return values
