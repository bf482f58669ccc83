"""The letters, ruled lines and picture of a PDF's pages, from PDFium.

This is a program of its own, which `document.py` starts. PDFium cannot be shared by threads or
interrupted, and a small file can unpack to more than the machine's memory.

Its input is the PDF. Its output is a line of JSON with the number of pages, and then either a
line for each page that its arguments name, or one page as a PNG. Positions are in points from the
top left corner of the page, turned so that most of its text is upright.
"""

import ctypes
import json
import math
import re
import struct
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

MOST_MEMORY = 1_000_000_000  # bytes of address space
MOST_LETTERS = 30_000  # on a page; a dense table has 6,000
MOST_OBJECTS = 100_000
MOST_SEGMENTS = 2000  # in a path
THICKEST_RULE = 2.5  # points
PICTURE_SIDE = 2000  # pixels
UNKNOWN = "\ufffd"  # a letter whose font does not say which it is
SIGN = "❖"  # any sign from a font of ornaments

_ORNAMENTS = re.compile(rb"(?i)dingbat|wingding|webding")


class Frame:
    """The page as it looks when text that runs `turn` quarters anticlockwise is upright."""

    def __init__(self, box: tuple[float, float, float, float], turn: int) -> None:
        self._box, self.turn = box, turn
        sides = box[2] - box[0], box[3] - box[1]
        self.width, self.height = sides[::-1] if turn % 2 else sides

    def place(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self._box
        edges = (x - left, top - y, right - x, y - bottom)
        return edges[-self.turn % 4], edges[(1 - self.turn) % 4]


def read_page(page: Any) -> dict[str, Any]:
    """`letters` has four lists: of upright text, and of text one to three quarter turns from it."""
    frames = [Frame(page.get_bbox(), turn) for turn in range(4)]
    text = page.get_textpage()
    if text.count_chars() > MOST_LETTERS:
        return {"fault": "crowded"}
    letters: list[list[Any]] = [[], [], [], []]
    hidden = 0
    for turn, is_hidden, letter in _letters(text, frames):
        hidden += is_hidden
        if not is_hidden:
            letters[turn].append(letter)
    frame = max(frames, key=lambda frame: len(letters[frame.turn]))
    shown = [letter[0] for letter in letters[frame.turn] if letter[0] != " "]
    if hidden > len(shown):
        return {"fault": "recognized"}
    if not shown:
        return {"fault": "scan"}
    if 2 * shown.count(UNKNOWN) > len(shown):
        return {"fault": "garbled"}
    return {
        "width": frame.width,
        "height": frame.height,
        "turn": frame.turn,
        "letters": letters[frame.turn :] + letters[: frame.turn],
        "rules": list(_rules(page, frame)),
    }


def _letters(text: Any, frames: list[Frame]) -> Iterator[tuple[int, bool, list[Any]]]:
    """Each one's turn, whether it is invisible, and its character, ends, baseline and size."""
    x, y, matrix, box = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), raw.FS_RECTF()
    font, handle = ctypes.create_string_buffer(200), text.raw
    for index in range(text.count_chars()):
        if raw.FPDFText_IsGenerated(handle, index):
            continue
        raw.FPDFText_GetMatrix(handle, index, matrix)
        quarters = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
        height = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (
            math.hypot(matrix.a, matrix.b) or 1
        )
        size = raw.FPDFText_GetFontSize(handle, index) * height
        if not 1 < size < 200 or abs(quarters - round(quarters)) > 0.02:
            continue
        frame = frames[round(quarters) % 4]
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        start, baseline = frame.place(x.value, y.value)
        end = max(frame.place(box.left, box.top)[0], frame.place(box.right, box.bottom)[0])
        if not (0 <= start <= end <= frame.width and 0 <= baseline <= frame.height):
            continue
        raw.FPDFText_GetFontInfo(handle, index, font, len(font), None)
        character = _character(handle, index, bool(_ORNAMENTS.search(font.value)))
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(handle, index))
        place = (round(value, 2) for value in (start, end, baseline, size))
        yield frame.turn, mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE, [character, *place]


def _character(handle: Any, index: int, is_ornament: bool) -> str:
    character = chr(min(raw.FPDFText_GetUnicode(handle, index), 0x10FFFF))
    if raw.FPDFText_IsHyphen(handle, index):
        return "-"
    if character.isspace() and (character == " " or character > "\x7f"):
        return " "
    if is_ornament and (character < "\u2000" or not character.isprintable()):
        return SIGN
    unmapped = raw.FPDFText_HasUnicodeMapError(handle, index) or not character.isprintable()
    return UNKNOWN if unmapped else character


def _rules(page: Any, frame: Frame) -> Iterator[list[float]]:
    """Level and upright lines, each as left, top, right and bottom."""
    for path, matrix in _paths(page):
        fill, stroke = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(path, fill, stroke)
        for points in _outlines(path, matrix, frame):
            xs, ys = zip(*points, strict=True)
            sides = pairwise(points) if stroke.value else [((min(xs), min(ys)), (max(xs), max(ys)))]
            for (x0, y0), (x1, y1) in sides:
                thickness, length = sorted((abs(x1 - x0), abs(y1 - y0)))
                if thickness <= (0.5 if stroke.value else THICKEST_RULE) and 3 < length < 1e5:
                    yield [min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)]


def _paths(page: Any) -> Iterator[tuple[Any, Any]]:
    """With the matrix that puts each on the page, through any forms that hold it."""
    count = min(raw.FPDFPage_CountObjects(page.raw), MOST_OBJECTS)
    waiting = [(raw.FPDFPage_GetObject(page.raw, i), pdfium.PdfMatrix()) for i in range(count)]
    own = raw.FS_MATRIX()
    for item, outer in waiting:
        kind = raw.FPDFPageObj_GetType(item)
        if kind not in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM):
            continue
        raw.FPDFPageObj_GetMatrix(item, own)
        matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            yield item, matrix
        else:
            count = min(raw.FPDFFormObj_CountObjects(item), MOST_OBJECTS - len(waiting))
            waiting += ((raw.FPDFFormObj_GetObject(item, i), matrix) for i in range(count))


def _outlines(path: Any, matrix: Any, frame: Frame) -> Iterator[list[tuple[float, float]]]:
    """The runs of straight segments in a path."""
    x, y, points = ctypes.c_float(), ctypes.c_float(), list[tuple[float, float]]()
    for index in range(min(raw.FPDFPath_CountSegments(path), MOST_SEGMENTS)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            if len(points) > 1:
                yield points
            points = []
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(frame.place(*matrix.on_point(x.value, y.value)))
    if len(points) > 1:
        yield points


def picture(page: Any, turn: int) -> bytes:
    """The page as a PNG."""
    rotation = (90 * turn - page.get_rotation()) % 360
    scale = PICTURE_SIDE / max(page.get_size())
    bitmap = page.render(
        scale, rotation, rev_byteorder=True, force_bitmap_format=raw.FPDFBitmap_BGR
    )
    pixels, width = bytes(bitmap.buffer), 3 * bitmap.width
    rows = b"".join(b"\0" + pixels[at : at + width] for at in range(0, len(pixels), bitmap.stride))
    header = struct.pack(">IIBBBBB", bitmap.width, bitmap.height, 8, 2, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows, 3), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )


def _say(**content: Any) -> None:
    print(json.dumps(content), flush=True)


def main(task: str, *numbers: str) -> None:
    """`pages FIRST LAST FIRST LAST ...`, or `picture PAGE TURN`."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    data, values = sys.stdin.buffer.read(), list(map(int, numbers))
    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        return _say(fault="password" if locked else "broken")
    _say(pages=len(document))
    if task == "picture":
        sys.stdout.buffer.write(picture(document[values[0] - 1], values[1]))
        return None
    for first, last in zip(values[::2], values[1::2], strict=True):
        for number in range(first, min(last, len(document)) + 1):
            # PDFium keeps every font and picture that a document has shown, until it is closed.
            document.close()
            document = pdfium.PdfDocument(data)
            try:
                _say(**read_page(document[number - 1]))
            except pdfium.PdfiumError:
                _say(fault="broken")
    return None


if __name__ == "__main__":
    main(*sys.argv[1:])
