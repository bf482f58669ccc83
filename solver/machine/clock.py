"""One deadline for every stage of a search, with progress and a way to stop early."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from threading import Event, current_thread, main_thread
from time import monotonic

from .build import Cause

QUIET_FOR = 1.0  # seconds between lines of progress


@dataclass
class Clock:
    seconds: float
    cancel: Event
    progress: Callable[[str], None] | None = None
    started: float = field(default_factory=monotonic)
    _spoke: float = field(default_factory=monotonic)
    causes: set[Cause] = field(default_factory=set)  # what has hindered any search on this clock

    @property
    def left(self) -> float:
        """Seconds, and 0 after a cancel or once memory has run out."""
        if self.cancel.is_set() or "memory" in self.causes:
            return 0.0
        return max(0.0, self.started + self.seconds - monotonic())

    def share(self, fraction: float) -> "Clock":
        """A clock that runs out after that much of the time left."""
        return replace(self, seconds=self.seconds - self.left * (1 - fraction))

    def report(self, text: str) -> None:
        if self.progress and monotonic() - self._spoke >= QUIET_FOR:
            self._spoke = monotonic()
            self.progress(f"{self._spoke - self.started:.0f} s: {text}")

    @contextmanager
    def stopped_by_lack_of_memory(self) -> Iterator[None]:
        """A MemoryError ends the block and every later search, but keeps what was found."""
        try:
            yield
        except MemoryError:
            self.causes.add("memory")

    @contextmanager
    def stopped_by_ctrl_c(self) -> Iterator[None]:
        """The first Ctrl-C ends the search in good order, and a second one interrupts as usual."""
        usual = signal.default_int_handler
        if current_thread() is not main_thread() or signal.getsignal(signal.SIGINT) is not usual:
            yield
            return

        def cancel(*_: object) -> None:
            signal.signal(signal.SIGINT, usual)
            self.cancel.set()

        signal.signal(signal.SIGINT, cancel)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)
