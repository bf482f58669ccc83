"""Shipped rows, built without the readers and checks that typed figures need.

Those would take a quarter of a cold `select`. A test reads every row both ways.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel

from ..coupling import Steps

M = TypeVar("M", bound=BaseModel)


@cache
def _steps(cell: str) -> Steps:
    pairs = (item.split(":") for item in cell.split())
    return tuple((float(key), float(value)) for key, value in pairs)


# By what a field's type mentions. The first that it does counts.
_READERS: dict[str, Callable[[str], object]] = {
    "tuple[tuple": _steps,
    "tuple[float": cache(lambda cell: tuple(map(float, cell.split()))),
    "tuple[": lambda cell: tuple(cell.split()),
    "Literal[": str,
    "[str,": str,
    "bool": {"true": True, "false": False}.__getitem__,
    "<class 'str'>": str,
    "float": float,
    "int": int,
}


@cache
def _layout(model: type[BaseModel]) -> tuple[dict[str, Any], dict[str, Callable[[str], object]]]:
    fields = model.model_fields.items()
    readers = {
        name: next(read for mark, read in _READERS.items() if mark in str(field.annotation))
        for name, field in fields
    }
    return {name: field.default for name, field in fields}, readers


def trusted(model: type[M], cells: Mapping[str, str], **built_already: object) -> M:
    """From cells that are in the model's own units and words."""
    defaults, readers = _layout(model)
    values = defaults | built_already
    for name, cell in cells.items():
        values[name] = readers[name](cell)
    built = model.__new__(model)
    state = {"__dict__": values, "__pydantic_fields_set__": set(cells)}
    built.__setstate__(state | {"__pydantic_extra__": None, "__pydantic_private__": None})
    return built
