"""A file's bytes: getting them, telling their format and decoding them."""

import codecs
import os
import re
import sys
from pathlib import Path, PurePath
from typing import Literal

from ...quantities.errors import InputError, Problem
from .reading import Choices, Reading

Format = Literal["toml", "json", "delimited", "workbook"]

LARGEST_FILE = 50_000_000

_SUFFIXES: dict[str, Format] = {
    ".toml": "toml",
    ".json": "json",
    ".csv": "delimited",
    ".tsv": "delimited",
}
# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["cp1252", "cp932", "gb18030", "cp950", "cp949", "cp1251", "cp1250", "cp850"]
_CODE_PAGES += ["mac_roman"]
_TRADE_SIGNS = re.compile(r"[Ngfbz][·・･](?:c?m|in|ft)|\d ?[°℃]|°[CF]|m²|[øØφ] ?\d|\d ?[µμ]m")
_NOT_WESTERN = re.compile(r"[^\0-\x7f]{4}|[^\0-\xff€–—‘’“”„…•™ŒœŠšŽž]")
_TOML_LINE = re.compile(r"""\[\[? *[\w."' -]+\]\]? *(?:#.*)?$|[\w."'$ -]+=""")


def name_of(path: str | os.PathLike[str]) -> str:
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content, or that of standard input for `-`; never much more than the limit."""
    try:
        if os.fspath(path) == "-":
            return sys.stdin.buffer.read(LARGEST_FILE + 1)
        with Path(path).open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        message = f"cannot be read ({reason}); check the path"
        raise InputError(Problem(message, file=name_of(path))) from None


def unpack(data: bytes, reading: Reading, choices: Choices) -> tuple[Format, str]:
    """The format, and the text unless it is a workbook. Content beats a wrong suffix."""
    if len(data) > LARGEST_FILE:
        raise InputError(f"is larger than {LARGEST_FILE // 10**6} MB; split it")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        reading.saved_as = "a workbook"
        return "workbook", ""
    # DOS ends a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    text = _decode(data, reading, choices).replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        cure = "save it as TOML, JSON, CSV or .xlsx"
        raise InputError(f"is not text or a workbook (line {line} holds a NUL byte); {cure}")
    if not text.strip():
        cure = "`shaftmate init` writes a file to start from" if choices.flags else "choose another"
        raise InputError(f"is empty; {cure}")
    return _SUFFIXES.get(PurePath(reading.file).suffix.lower()) or _sniff(text), text


def _sniff(text: str) -> Format:
    lines = (line.strip() for line in text[:100_000].splitlines())
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if _TOML_LINE.match(first) and not first.lower().startswith("sep="):
        return "toml"
    return "json" if re.match(r"\{|\[\s*(?:[{\[\]]|$)", first) else "delimited"


def _decode(data: bytes, reading: Reading, choices: Choices) -> str:
    """A byte-order mark beats a chosen encoding. So does UTF-8, in one of several files."""
    option = "--encoding" if choices.flags else "encoding"
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if not choices.shared:
        encoding = encoding or choices.encoding
    if not encoding and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    if not encoding and not _is_utf8(data):
        encoding = choices.encoding or ("utf-8" if _is_mostly_utf8(data) else None)
        if not encoding and (encoding := _code_page(data)):
            reading.warnings.append(
                f"{reading.file}: is not UTF-8, and was read as {encoding}; check the names in "
                f"it, and give its {option} if they are wrong"
            )
    reading.saved_as = f"{encoding or 'utf-8'} text"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        cure = f"retype it, save as UTF-8, or name its {option}"
        raise InputError(f"line {line} is not valid {encoding or 'text'}; {cure}") from None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore"))


def _code_page(data: bytes) -> str | None:
    """A drive list has too little prose for statistics, so the trade's words and signs decide."""
    from .columns.words import count_terms

    texts = {}
    for page in _CODE_PAGES:
        try:
            texts[page] = data.decode(page)[:200_000]
        except UnicodeDecodeError:
            continue
    signs = {
        page: (count_terms(text[:2000]), len(_TRADE_SIGNS.findall(text)))
        for page, text in texts.items()
    }
    pages = [page for page in texts if signs[page] == max(signs.values())]
    if len(pages) == 1 or (pages[0] == "cp1252" and not _NOT_WESTERN.search(texts["cp1252"])):
        return pages[0]
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=pages).best()
    return best.encoding if best else None
