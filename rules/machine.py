"""Several axes, the limits they share and what to minimize."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, SkipValidation, model_validator

from ..quantities import measures as q
from ..quantities.errors import InputError, Problem, Skipped, quote, refuse
from ..quantities.fields import (
    Flag,
    InputModel,
    Reads,
    Text,
    choice_reader,
    is_blank,
    list_of,
    read_text,
)
from .drive.axis import Axis
from .limits import Limits as Limits
from .limits import stated

FORMAT = 1
MOST_AXES = 200_000

Objective = Literal[
    "inertia",
    "size",
    "diameter",
    "length",
    "mass",
    "cost",
    "stiffness",
    "models",
    "relative_inertia",
]


def _read_paths(raw: object) -> tuple[str, ...]:
    items = raw if isinstance(raw, list | tuple) else [raw]
    return tuple(
        read_text(item.__fspath__() if hasattr(item, "__fspath__") else item) for item in items
    )


class Search(InputModel):
    """How optimize searches, where its caller does not say."""

    time_limit: Annotated[float, Reads(q.TIME)] = Field(default=60.0, description="Time limit")
    allow_unverified: Flag = Field(default=False, description="Allow unverified parts")
    pareto: Text = Field(default="", description="One or two objectives to trade")
    enumerate: Annotated[int, Reads(q.STOCK)] = Field(default=0, description="Next best builds")


class Machine(InputModel):
    """A machine. As in a file, `axis` may stand for `axes`, and `defaults` fills each of them.

    >>> Machine(defaults={"motor": "servo"}, axis=[{"peak_torque": 3}]).axes[0].name
    'axis-1'
    """

    name: Text = ""
    axes: tuple[SkipValidation[Axis], ...]  # `_unfold` has built and checked each
    objective: Annotated[tuple[Objective, ...], list_of(choice_reader(Objective))] = ("inertia",)
    limits: Limits = Field(default_factory=Limits)
    search: Search = Field(default_factory=Search)
    catalogs: Annotated[tuple[str, ...], BeforeValidator(_read_paths)] = ()
    warnings: tuple[str, ...] = Field(default=(), description="What the file's reader noticed")
    skipped: tuple[Skipped, ...] = Field(default=(), description="The file's unusable rows")
    unread_columns: tuple[str, ...] = Field(default=(), description="Headings that were not read")

    @model_validator(mode="before")
    @classmethod
    def _unfold(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        data = dict(data)
        if (version := data.pop("format", FORMAT)) not in (FORMAT, str(FORMAT)):
            raise refuse("format", version, f"is not {FORMAT}, which this release reads; upgrade")
        if "axis" in data and "axes" in data:
            raise refuse("axes", None, "repeats axis; keep one of them")
        defaults = data.pop("defaults", None) or {}
        if not isinstance(defaults, Mapping):
            raise refuse("defaults", defaults, "must be a table of axis fields")
        if not isinstance(data.get("limits") or {}, Mapping | Limits):
            raise refuse("limits", data["limits"], "must be a table, with keys like max_models")
        if not isinstance(data.get("search") or {}, Mapping | Search):
            raise refuse("search", data["search"], "must be a table, with keys like time_limit")
        data["axes"] = _build_axes(data.pop("axis", data.get("axes")), defaults)
        return data

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if problems := list(self._faults()):
            raise InputError(*problems)
        return self

    def _faults(self) -> Iterator[Problem]:
        names = Counter(axis.name for axis in self.axes)
        for name, count in names.items():
            if count > 1:
                yield Problem(f"is used by {count} axes; give each its own", "name", quote(name))
        for limit in stated(self.limits):
            yield from limit.faults(self.axes)
        if not self.objective:
            yield Problem("is empty; name one, such as inertia", "objective")
        for axis in self.axes:
            if "relative_inertia" in self.objective and not axis.motor_inertia:
                message = "relative_inertia cannot be worked out without motor_inertia"
                yield Problem(message, "objective", axis=axis.name)

    def changed(self, **fields: Any) -> "Machine":
        """A copy with other top-level fields, checked as a new machine is."""
        return Machine.read(vars(self) | fields)


def _build_axes(listed: object, defaults: Mapping[str, object]) -> tuple[Axis, ...]:
    items = [listed] if isinstance(listed, Axis | Mapping) else listed
    if not isinstance(items, list | tuple) or not items:
        raise refuse("axis", None, "is missing; describe at least one, each under [[axis]]")
    if len(items) > MOST_AXES:
        raise refuse("axis", None, f"appears more than {MOST_AXES:,} times; split the file")
    axes, problems = [], []
    for number, item in enumerate(items, 1):
        name = f"axis-{number}"
        if isinstance(item, Axis) and not defaults:
            axes.append(item if item.name else item.model_copy(update={"name": name}))
        elif isinstance(item, Axis | Mapping):
            own = item.stated() if isinstance(item, Axis) else item
            given = {k: v for k, v in own.items() if not is_blank(v) or k not in Axis.model_fields}
            fields = {"name": name, **defaults, **given}
            try:
                axes.append(Axis.read({str(key): value for key, value in fields.items()}))
            except InputError as error:
                named = len(items) > 1 or "name" in given
                problems += error.at(axis=quote(fields["name"]) if named else None).problems
        else:
            problems.append(Problem("must be a table of fields", "axis", quote(item), axis=name))
    if problems:
        raise InputError(*problems)
    return tuple(axes)
