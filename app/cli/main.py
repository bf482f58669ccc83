"""The process: a quick start, and an exit code in place of any traceback."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

BAD_INPUT = 2
CRASHED = 70  # EX_SOFTWARE, which no gate can take for a verdict
INTERRUPTED = 130


def main() -> None:
    # Nothing here multiplies matrices, and starting their threads takes longer than a selection.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nor has it a use for pydantic's plugins, and looking for them reads every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Imports make many objects and no garbage, so collecting it this often only costs time.
    gc.set_threshold(200_000)
    code = run(sys.argv[1:])
    gc.freeze()  # Spares the collection at exit.
    sys.exit(code)


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit code."""
    try:
        return _dispatch(list(arguments))
    except KeyboardInterrupt:
        return INTERRUPTED
    except MemoryError:
        with suppress(OSError, ValueError, AttributeError):
            sys.stderr.write(
                "error: the computer ran out of memory. This is no verdict on any part. Close "
                "other programs, or split the input\n"
            )
        return CRASHED
    except Exception as error:
        _report_crash(error)
        return CRASHED


def _report_crash(error: Exception) -> None:
    """With nothing of ours, since the fault may lie in importing that."""
    with suppress(OSError, ValueError, AttributeError):
        if os.environ.get("SHAFTMATE_DEBUG"):
            import traceback

            traceback.print_exception(error)
        what = ascii(f"{type(error).__name__}: {error}"[:200])[1:-1]
        sys.stderr.write(
            f"error: shaftmate stopped on a fault of its own ({what}). This is no verdict on any "
            "part. Set SHAFTMATE_DEBUG=1 to see where, and please report it\n"
        )


def _dispatch(arguments: list[str]) -> int:
    # Imported here, so that Ctrl-C during the imports is caught too.
    from ...quantities.errors import InputError
    from . import streams
    from .program import invoke

    streams.prepare()
    try:
        return invoke(arguments)
    except InputError as error:
        streams.tell_all("error", [str(problem) for problem in error.problems])
        return BAD_INPUT
