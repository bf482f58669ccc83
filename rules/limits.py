"""Every machine limit. Each is declared once, as a figure of a part in one of five forms."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated, Any, Literal, get_args

import numpy as np
from pydantic import BeforeValidator, Field

from ..catalog.arrays.array import Array
from ..catalog.coupling import Coupling
from ..quantities import measures as q
from ..quantities.errors import InputError, Problem, quote, refuse, suggest
from ..quantities.fields import InputModel, Reads, measure_of, read_text
from .columns import AxisColumns, PartColumns
from .drive.axis import Axis

Form = Literal[
    "total",  # the figure, added up over all couplings, is at most the value
    "distinct",  # the figure has at most that many different values
    "shared",  # the axes of each group in the value have the same figure
    "apart",  # the figures of every two axes differ by at least the value
    "uses",  # the machine takes no more pieces of a row than its figure
]
Column = Callable[[AxisColumns, PartColumns], Any]
Groups = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class MachineLimit:
    form: Form
    title: str
    figure: Column
    value: Any = None
    _: KW_ONLY
    id: str = ""
    unit: str = ""
    source: str = "Your machine limit"
    needs: str = ""  # ends the sentence "no build …", with {} for the value
    advice: str = ""  # given when the limit is part of a conflict
    objective: str = ""  # the objective that measures what this limits
    lacks: Callable[[Axis], str] | None = None  # what an axis must still state for the figure

    @np.errstate(all="ignore")
    def figures(self, part: PartColumns) -> Array:
        """One for each pairing: text, or floats. One that is not known is "" or NaN."""
        found = np.broadcast_to(self.figure(part.axis, part), part.shape)
        if found.dtype.kind == "U" and self.form in ("distinct", "shared"):
            return found
        if found.dtype.kind not in "biuf":
            raise refuse("rules", self.id, "must give a number for each part")
        if self.form in ("total", "uses") and (found < 0).any():
            raise refuse("rules", self.id, "gives a figure below 0; give 0 for what does not count")
        return np.where(np.isfinite(found), found, np.nan)

    def faults(self, axes: Sequence[Axis]) -> Iterator[Problem]:
        """Why this limit cannot be put on those axes."""
        if self.form == "shared":
            names = dict.fromkeys(axis.name for axis in axes)
            for name in (name for group in self.value for name in group if name not in names):
                cure = suggest(name, names, "use the names of the axes")
                yield Problem(f"is not an axis; {cure}", self.id, quote(name))
        for axis in axes if self.lacks else ():
            if self.lacks and (lacking := self.lacks(axis)):
                yield Problem(f"cannot be checked without {lacking}", self.id, axis=axis.name)


def _read_groups(raw: object) -> Groups:
    """Lists of axis names. Text parts names by commas, and groups by semicolons."""
    if isinstance(raw, str):
        raw = [group.split(",") for group in raw.split(";") if group.strip()]
    if isinstance(raw, list | tuple) and raw and not any(isinstance(g, list | tuple) for g in raw):
        raw = [raw]
    if not isinstance(raw, list | tuple) or not all(isinstance(g, list | tuple) for g in raw):
        raise ValueError('must be lists of axis names, like [["y1", "y2"]]')
    groups = tuple(tuple(dict.fromkeys(map(read_text, group))) for group in raw)
    if any(len(group) < 2 for group in groups):
        raise ValueError("needs at least two axis names in each group")
    return groups


def _model(axis: AxisColumns, part: PartColumns) -> Any:
    return part.model


class Limits(InputModel):
    """What the whole machine must meet. Totals count each axis's quantity."""

    max_models: Annotated[
        int | None,
        Reads(q.COUNT),
        MachineLimit("distinct", "Distinct models", _model, objective="models"),
    ] = Field(default=None, description="Most distinct models, whatever their bores")

    max_makers: Annotated[
        int | None,
        Reads(q.COUNT),
        MachineLimit("distinct", "Distinct makers", lambda _, part: np.strings.lower(part.maker)),
    ] = Field(default=None, description="Most distinct makers")

    max_series: Annotated[
        int | None,
        Reads(q.COUNT),
        MachineLimit("distinct", "Distinct series", lambda _, part: np.strings.lower(part.series)),
    ] = Field(default=None, description="Most distinct series")

    max_elements: Annotated[
        int | None,
        Reads(q.COUNT),
        MachineLimit(
            "distinct", "Distinct spare elements", lambda _, part: part.spare, objective="elements"
        ),
    ] = Field(default=None, description="Most distinct spare elements, such as spiders")

    same_model: Annotated[
        Groups,
        BeforeValidator(_read_groups, json_schema_input_type=list[list[str]] | list[str] | str),
        MachineLimit("shared", "Same model", _model, needs="has the same model on {}"),
    ] = Field(default=(), description="Groups of axes that share one model")

    max_total_mass: Annotated[
        float | None,
        Reads(q.MASS),
        MachineLimit("total", "Total mass", lambda _, part: part.mass, objective="mass"),
    ] = Field(default=None, description="Mass of all couplings")

    max_total_inertia: Annotated[
        float | None,
        Reads(q.INERTIA),
        MachineLimit("total", "Total inertia", lambda _, part: part.inertia, objective="inertia"),
    ] = Field(default=None, description="Inertia of all couplings")

    max_total_cost: Annotated[
        float | None,
        Reads(q.MONEY),
        MachineLimit("total", "Total cost", lambda _, part: part.price, objective="cost"),
    ] = Field(default=None, description="Price of all couplings")

    min_frequency_separation: Annotated[
        float | None,
        Reads(q.FREQUENCY),
        MachineLimit(
            "apart",
            "Frequency separation",
            lambda _, part: part.frequency,
            needs="keeps natural frequencies {} apart",
            lacks=Axis.lacks_for_frequency,
        ),
    ] = Field(default=None, description="Least distance between any two axes' natural frequencies")


STOCK = MachineLimit(
    "uses",
    "Stock",
    lambda _, part: part.stock,
    id="stock",
    source="The catalog's stock",
    needs="comes from stock",
    advice="More stock would help too: raise or clear it in the price list.",
)
# The declarations above, each with its field's name and unit, and no value yet.
LIMITS = {
    name: replace(item, id=name, unit=measure.unit if (measure := measure_of(field)) else "")
    for name, field in Limits.model_fields.items()
    for item in field.metadata
    if isinstance(item, MachineLimit)
}
MEASURED_BY = {limit.objective: limit for limit in LIMITS.values() if limit.objective}
if undeclared := Limits.model_fields.keys() - LIMITS.keys():
    raise TypeError(f"{', '.join(undeclared)} would never be enforced; add a MachineLimit")

_READERS: dict[str, Callable[[object], object]] = {
    "total": q.Measure("figure", "", high=1e18, closed=True).read,
    "distinct": q.COUNT.read,
    "shared": _read_groups,
    "apart": q.Measure("figure", "", high=1e18).read,
}


def machine_limit(
    form: Form,
    title: str,
    value: float | Sequence[str] | Sequence[Sequence[str]] | None = None,
    *,
    unit: str = "",
    source: str = "House limit",
    needs: str = "",
    advice: str = "",
) -> Callable[[Column], MachineLimit]:
    """Declare a limit on the whole machine. The function's name is its id."""
    if form not in get_args(Form):
        raise refuse("form", form, f"must be one of {', '.join(get_args(Form))}")
    if (value is None) == (form in _READERS):
        cure = "is missing; give it after the title" if value is None else "is the figure; omit it"
        raise refuse("value", None, f"of {quote(title)} {cure}")
    try:
        read = None if value is None else _READERS[form](value)
    except ValueError as error:
        raise refuse("value", value, str(error)) from None
    return lambda figure: MachineLimit(
        form,
        title,
        figure,
        read,
        id=figure.__name__,
        unit=unit,
        source=source,
        needs=needs,
        advice=advice,
    )


def stated(limits: Limits) -> list[MachineLimit]:
    return [replace(LIMITS[name], value=value) for name, value in limits if value not in (None, ())]


def in_force(
    limits: Limits, axes: Sequence[Axis], rows: Iterable[Coupling], house: Iterable[MachineLimit]
) -> list[MachineLimit]:
    """The machine's own limits, the user's, and the catalog's stock if it has any."""
    by_id: dict[str, MachineLimit] = {}
    for limit in house:
        if limit.id in (*LIMITS, STOCK.id) or by_id.setdefault(limit.id, limit) is not limit:
            raise refuse("rules", limit.id, "is the id of another limit; rename the function")
        if problems := list(limit.faults(axes)):
            raise InputError(*problems)
    stocked = any(row.stock is not None for row in rows)
    return [*stated(limits), *by_id.values(), *[STOCK] * stocked]
