"""Results to stdout and all else to stderr, whatever their encoding and whoever reads them."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress

import typer

from ...quantities.errors import InputError, Skipped
from ..reports.terminal.layout import Heading, safe

MOST_MESSAGES = 50
CLOSED_PIPE = 141  # as a shell reports SIGPIPE

_COLOURS = {"pass": "green", "fail": "red", "unknown": "yellow", "waived": "yellow"}
_PLAIN = {
    "·": "*",
    "×": "x",
    "÷": "/",
    "−": "-",
    "±": "+/-",
    "°": " deg",
    "≤": "<=",
    "≥": ">=",
    "θ": "theta",
    "π": "pi",
    "η": "eta",
    "Δ": "delta ",
    "Σ": "sum ",
    "√": "sqrt ",
    "≈": "~",
    "→": "->",
    "⁄": "/",
    "μ": "u",
    "ß": "ss",
    "€": "EUR",
    "£": "GBP",
    **dict.fromkeys("–—‐", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„″", '"'),
    "Ø": "O",
    "ø": "o",
    "⌀": "dia",
}


def _in_ascii(text: str, at: int) -> str:
    """The character at that place: a sign spelt out, a letter without its accent, or an escape."""
    character, before, after = text[at], text[at - 1 : at], text[at + 1 : at + 2]
    if character in "Øø⌀φΦ" and (after.isdecimal() or after == "?"):
        return ""  # An order code is read back without its diameter signs, but not with a word.
    parts = character if character in _PLAIN else unicodedata.normalize("NFKD", character)
    plain = "".join(_PLAIN.get(part, part) for part in parts if not unicodedata.combining(part))
    if not plain.isascii():
        return ascii(character)[1:-1]
    # Without a mark, 10⁴ would read as 104, and 1¼ as 11/4.
    if _is_raised(character) and not (before and _is_raised(before)):
        return f"^{plain}"
    return f" {plain}" if "⁄" in parts and before.isdecimal() else plain


def _is_raised(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<super>")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_in_ascii(error.object, at) for at in range(error.start, error.end)), error.end


def prepare() -> None:
    """Make both streams spell out what their encoding lacks, as N*m for N·m."""
    codecs.register_error("shaftmate.spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="shaftmate.spell_out")


@contextmanager
def _writing() -> Iterator[None]:
    if sys.stdout is None:
        raise typer.Exit(CLOSED_PIPE)
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more at exit, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise typer.Exit(CLOSED_PIPE) from None
        raise InputError(f"the result cannot be written ({error.strerror})") from None


def print_lines(lines: Iterable[str]) -> None:
    with _writing():
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        coloured = sys.stdout.isatty() and not plain
        for line in lines:
            if coloured and isinstance(line, Heading):
                typer.secho(line, bold=True, fg=_COLOURS.get(line.verdict))
            else:
                sys.stdout.write(f"{safe(line)}\n")


def print_json(chunks: Iterable[bytes]) -> None:
    """UTF-8 as it comes, unless the reader expects another encoding or is a terminal."""
    with _writing():
        unicode = codecs.lookup(sys.stdout.encoding).name == "utf-8"
        escaped = "[\x7f-\x9f\u2028-\u202e\u2066-\u2069]" if unicode else "[^\0-~]"
        for chunk in chunks:
            if unicode and not sys.stdout.isatty():
                sys.stdout.buffer.write(chunk)
            else:
                sys.stdout.write(re.sub(escaped, lambda c: json.dumps(c[0])[1:-1], chunk.decode()))
        sys.stdout.write("\n")


def tell(line: str) -> None:
    """A line on stderr. A result is not lost because nobody reads this."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(safe(line), file=sys.stderr, flush=True)


def tell_all(kind: str, messages: Sequence[str], plural: str = "") -> None:
    for message in messages[:MOST_MESSAGES]:
        tell(f"{kind}: {message}")
    if len(messages) > MOST_MESSAGES:
        total = f"{len(messages):,} {plural or kind + 's'}"
        tell(f"and {len(messages) - MOST_MESSAGES:,} more, of {total} in all")


def tell_skipped(skipped: Sequence[Skipped]) -> None:
    if skipped:
        from ..readers.reading import skipped_problems

        tell_all("skipped", list(map(str, skipped_problems(skipped))), "problems")
        were = "1 row was" if len(skipped) == 1 else f"{len(skipped):,} rows were"
        tell(f"{were} skipped, and got no answer")
