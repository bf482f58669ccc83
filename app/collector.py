"""Pausing the garbage collector over work that keeps nearly all it allocates."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Scanning rows and results as they grow frees nothing, and can take a third of the time."""
    if not gc.isenabled():  # Whoever paused it, perhaps another thread, turns it back on.
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
