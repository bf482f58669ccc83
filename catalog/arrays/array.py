"""The type of every column."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
