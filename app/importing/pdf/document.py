"""A PDF's pages, read by a process of their own and within limits of size and time."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Timer
from typing import Any

from ....quantities.errors import InputError, refuse
from ....quantities.notation import tidy

MOST_PAGES = 500  # in one import
LONGEST_WAIT = 15  # seconds, for one page

_BROKEN = "is a damaged PDF; download it again, or open it and print it to a new PDF"
_PASSWORD = "is a PDF with a password; open it, and save or print a copy without one"
_TOO_HEAVY = "is damaged, or takes too much time or memory to read"
_RANGE = re.compile(r"(\d{1,6})(?: ?- ?(\d{1,6}))?", re.ASCII)

Ranges = list[tuple[int, int]]


def is_pdf(data: bytes, name: str = "") -> bool:
    """A file that is named as one and is not, is a damaged PDF and no table."""
    return data.startswith(b"%PDF-") or (
        name.lower().endswith(".pdf") or (b"%PDF-" in data[:1024] and b"%%EOF" in data[-1024:])
    )


def page_ranges(pages: str | None) -> Ranges:
    """
    >>> page_ranges("14, 3-5, 4")
    [(3, 5), (14, 14)]
    """
    ranges: Ranges = []
    for part in tidy(pages).split(",") if pages else ():
        match = _RANGE.fullmatch(part.strip())
        if not match or not 0 < int(match[1]) <= int(match[2] or match[1]):
            raise refuse("pages", pages, "must be like 14 or 12-15,20; the first page is 1")
        ranges.append((int(match[1]), int(match[2] or match[1])))
    merged: Ranges = []
    for first, last in sorted(ranges):
        if merged and first <= merged[-1][1] + 1:
            first, last = merged[-1][0], max(last, merged.pop()[1])
        merged.append((first, last))
    return merged


def read_pages(data: bytes, pages: str | None) -> Iterator[tuple[int, int, dict[str, Any]]]:
    """Each page's number, how many will be read, and what the extractor says of it."""
    ranges = page_ranges(pages)
    bounds = [end for pair in ranges or [(1, MOST_PAGES)] for end in pair]
    with _extractor(data, "pages", *bounds[: 2 * MOST_PAGES]) as (count, receive):
        if ranges and ranges[-1][1] > count:
            raise refuse("pages", pages, f"goes past the last page, {count}; the first is 1")
        numbers = [n for first, last in ranges or [(1, count)] for n in range(first, last + 1)]
        if len(numbers) > MOST_PAGES:
            cure = f"choose at most {MOST_PAGES} with --pages"
            raise InputError(f"has {len(numbers):,} pages to read; {cure}")
        for number in numbers:
            if not (line := receive(False)).endswith(b"\n"):
                raise InputError(f"page {number} {_TOO_HEAVY}; leave it out with --pages")
            yield number, len(numbers), json.loads(line)


def page_picture(data: bytes, number: int, turn: int) -> bytes:
    """A PNG of the page, turned as its positions are."""
    with _extractor(data, "picture", number, turn) as (_, receive):
        if picture := receive(True):
            return picture
    raise InputError(f"page {number} {_TOO_HEAVY}")


@contextmanager
def _extractor(data: bytes, *arguments: object) -> Iterator[tuple[int, Callable[[bool], bytes]]]:
    """The number of pages, and a function that waits for the next line or for all that is left."""
    # -P keeps the script's folder, and with it our modules' names, out of its imports.
    script = Path(__file__).with_name("extractor.py")
    command = [sys.executable, "-P", *map(str, (script, *arguments))]
    # The folder that we were started in is no place for it to import from.
    paths = (path for path in sys.path if path and os.path.abspath(path) != os.getcwd())
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
    pipe = subprocess.PIPE
    errors = None if os.environ.get("SHAFTMATE_DEBUG") else subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=errors, env=environment
    ) as child:
        source, sink = child.stdout, child.stdin
        assert source and sink

        def receive(to_the_end: bool) -> bytes:
            timer = Timer(LONGEST_WAIT, child.kill)
            timer.start()
            try:
                return bytes(source.read() if to_the_end else source.readline())
            finally:
                timer.cancel()

        try:
            with suppress(OSError), sink:
                sink.write(data)
            opened = json.loads(receive(False) or "{}")
            if not opened.get("pages"):
                raise InputError(_PASSWORD if opened.get("fault") == "password" else _BROKEN)
            yield opened["pages"], receive
        finally:
            child.kill()
