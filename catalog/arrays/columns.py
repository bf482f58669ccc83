"""Objects whose attributes are read-only numpy columns, each built on first use."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

import numpy as np
from pydantic import BaseModel

from .array import Array

T = TypeVar("T")

READ_ONLY = "the columns are read-only, as every rule shares them; write t = t * 2, not t *= 2"


def frozen(value: T) -> T:
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    return value


class column(cached_property[T]):
    """A cached property whose array cannot be changed."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return frozen(super().__get__(instance, owner))


class Sealed:
    """No attribute can be replaced, so one rule cannot change what the next one reads."""

    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            raise ValueError(READ_ONLY)


class Columns(Sealed):
    """Some items as columns. A subclass says how to build one for all the items."""

    index: Array  # of these items, among all
    _items: Sequence[Any]
    _whole: Self | None

    def __init__(self, items: Sequence[Any]) -> None:
        vars(self).update(_items=items, index=frozen(np.arange(len(items))), _whole=None)

    def __len__(self) -> int:
        return len(self.index)

    def take(self, index: Array) -> Self:
        """Some of these. An index of shape (n, 1) makes columns that span a grid."""
        taken = object.__new__(type(self))
        vars(taken).update(_items=self._items, index=frozen(self.index[index]), _whole=self.whole)
        return taken

    @property
    def whole(self) -> Self:
        return self if self._whole is None else self._whole

    def _build(self, name: str) -> Any:
        raise NotImplementedError

    def column(self, name: str) -> Any:
        if name not in vars(self):
            whole = self._whole
            built = self._build(name) if whole is None else whole.column(name)[self.index]
            vars(self)[name] = frozen(built)
        return vars(self)[name]

    if not TYPE_CHECKING:  # so that a misspelt column is a type error

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            return self.column(name)


def as_column(values: list[Any], text: bool) -> Array:
    """Text is "" where it is not known. Figures are NaN, and yes or no is 1, 0 or NaN."""
    return np.array([v or "" for v in values], dtype=str) if text else np.array(values, dtype=float)


def is_text(model: type[BaseModel], name: str) -> bool:
    """Whether a field holds text or a word, rather than a figure."""
    field = model.model_fields.get(name)
    return field is not None and bool(re.search(r"\b(str|Literal)\b", str(field.annotation)))
