"""Reports as files: which format a name asks for, and writing it whole or not at all."""

import os
import shutil
import signal
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from threading import current_thread, main_thread

from ...quantities.errors import InputError, Problem
from ...solver.machine.build import Review
from ...solver.results import Selection
from . import cad
from .cad.layout import NothingToDraw, layout
from .wording import in_units

MEDIA_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    **cad.MEDIA_TYPES,
}
_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def write_report(result: Selection | Review, path: Path, units: str = "metric") -> list[Problem]:
    """The calculation sheet (.html), the bill of materials (.csv, .xlsx) or CAD (.step, .dxf).

    Returns why a CAD file lacks each axis that it lacks. If it would lack all, nothing is written
    and NothingToDraw is raised.
    """
    check_report_path(path)
    suffix = path.suffix.lower()
    try:
        data = render_report(result, suffix, units)
    except NothingToDraw as error:
        raise NothingToDraw(*error.at(file=str(path)).problems) from None
    write_atomically(path, data)
    if suffix not in cad.MEDIA_TYPES:
        return []
    left_out = layout(in_units(result, units), units).left_out
    return [replace(problem, file=str(path)) for problem in left_out]


def render_report(result: Selection | Review, suffix: str, units: str = "metric") -> bytes:
    result = in_units(result, units)
    if suffix in cad.MEDIA_TYPES:
        write, parts = cad.writer(suffix), layout(result, units)
        if not parts.drawn:
            raise NothingToDraw(*parts.left_out or [Problem("there is no axis to draw")])
        return write(parts, units)
    # Each format's library is imported only when that format is asked for.
    if suffix == ".html":
        from .sheet import calculation_sheet

        return calculation_sheet(result, units).encode()
    if suffix == ".csv":
        from .bill_csv import bill_csv

        return bill_csv(result)
    from .workbook import workbook

    return workbook(result, units)


def check_report_path(path: Path) -> None:
    """Refuse a report that could not be written, before any time is spent on its content."""
    if path.suffix.lower() not in MEDIA_TYPES:
        cure = (
            "end the name in .html for the sheet, .csv or .xlsx for the bill of materials, "
            "or .step or .dxf for CAD"
        )
        raise InputError(Problem(f"is not a kind of report; {cure}", file=str(path)))
    if path.suffix.lower() in cad.MEDIA_TYPES:
        try:
            cad.writer(path.suffix.lower())
        except InputError as error:
            raise error.at(file=str(path)) from None
    try:
        if path.is_dir():
            raise InputError(Problem("is a folder; name a file", file=str(path)))
        # A rename asks only the folder's leave, and root is refused nothing.
        if path.exists() and not (path.stat().st_mode & _WRITE and os.access(path, os.W_OK)):
            cure = "is read-only; choose another name, or make it writable"
            raise InputError(Problem(cure, file=str(path)))
        if _is_stream(path):
            return
        # Only trying tells: permissions say nothing of read-only mounts or a missing folder.
        trial = _beside(Path(os.path.realpath(path)))
        with _signals_deferred():
            trial.touch(exist_ok=False)
            trial.unlink()
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from None


def write_atomically(path: Path, data: bytes) -> None:
    """Whoever opens `path` finds the old content or the new, even if the writing is cut off.

    A named pipe or a device has no content to replace, and is written to as it is.
    """
    if _is_stream(path):
        try:
            path.write_bytes(data)
        except OSError as error:
            raise _unwritable(path, error) from None
        return
    with _drafted(path, data) as (draft, target):
        with suppress(FileNotFoundError):
            shutil.copymode(target, draft)
        draft.replace(target)


def write_new(path: Path, data: bytes) -> None:
    """As write_atomically, but replacing nothing."""
    taken = InputError(Problem("already exists; choose another name", file=str(path)))
    if os.path.lexists(path):
        raise taken
    with _drafted(path, data) as (draft, target):
        try:
            os.link(draft, target)
        except FileExistsError:
            raise taken from None
        except OSError:  # a file system without hard links
            draft.replace(target)


@contextmanager
def _drafted(path: Path, data: bytes) -> Iterator[tuple[Path, Path]]:
    """A complete file beside the one that `path` leads to, and that one."""
    try:
        target = Path(os.path.realpath(path))  # so that a link stays a link
        draft = _beside(target)
        with _signals_deferred():
            try:
                with draft.open("xb") as file:
                    file.write(data)
                    file.flush()
                    os.fsync(file.fileno())
                yield draft, target
            finally:
                draft.unlink(missing_ok=True)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise _unwritable(path, error) from None


@contextmanager
def _signals_deferred() -> Iterator[None]:
    """Put off a signal that would end the process at once, until no temporary file is left."""
    arrived: list[int] = []
    # Only the main thread may set a handler, and a program's own handler is left alone.
    fatal = [s for s in _ENDING_SIGNALS if signal.getsignal(s) == signal.SIG_DFL]
    fatal = fatal if current_thread() is main_thread() else []
    for number in fatal:
        signal.signal(number, lambda caught, _: arrived.append(caught))
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
        for caught in arrived:
            signal.raise_signal(caught)


def _is_stream(path: Path) -> bool:
    """Whether the path leads to a pipe, a device or a socket."""
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))


def _beside(target: Path) -> Path:
    """A rename is atomic only within one file system."""
    return target.parent / f".shaftmate-{os.urandom(6).hex()}.tmp"


def _unwritable(path: Path, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or error
    cure = "check the folder, and close the file if a program has it open"
    return InputError(Problem(f"cannot be written ({reason}); {cure}", file=str(path)))
