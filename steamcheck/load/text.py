"""Reads a file, detects its encoding, and normalises its text."""

import codecs
import re
import unicodedata
from pathlib import Path

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.problems import Location

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SURELY_UTF8 = re.compile(rb"\A\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")
# Western words have few accents in a row. In Cyrillic and East Asian code pages every letter is such a byte.
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{5,}|(?:[\x82\x83].){3,}")
_ODD_SPACE = re.compile("[\x0b\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_bytes(path: Path) -> bytes:
    """Returns the content of a file. Raises InputError if it cannot be read or is too large."""
    where = Location(str(path))
    try:
        if path.is_dir():
            raise input_error(where, "this is a folder, not a file")
        with path.open("rb") as stream:
            raw = stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise input_error(where, f"cannot read the file: {getattr(error, 'strerror', None) or error}") from None
    if len(raw) > limits.FILE_BYTES:
        raise input_error(where, f"the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB")
    return raw


def decode(raw: bytes, file: str) -> str:
    """Decodes UTF-8, UTF-16 or UTF-32, and anything else as Windows-1252. Raises InputError for other scripts."""
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        message = "this is a workbook or an archive, not text; `steamcheck import` reads .xlsx, .xls and .ods"
        raise input_error(Location(file), message)
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if raw.startswith(mark)), None) or _utf16_without_bom(raw)
    try:
        return raw.decode(encoding) if encoding else _utf8_or_cp1252(raw)
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding or "latin-1", "replace").count("\n") + 1
        raise input_error(
            Location(file, line), "the text is damaged or in an unknown encoding; save it as UTF-8"
        ) from None


def exact_encoding(raw: bytes) -> str:
    """Returns the encoding that, with `surrogateescape`, turns a file that `decode` accepts into text and back."""
    for mark, name in _BYTE_ORDER_MARKS:
        if raw.startswith(mark):
            return f"{name}-{'le' if mark[0] == 0xFF else 'be'}"
    if encoding := _utf16_without_bom(raw):
        return encoding
    is_utf8 = _SURELY_UTF8.search(raw) or not _UNDECODED_BYTE.search(raw.decode("utf-8", "surrogateescape"))
    return "utf-8" if is_utf8 else "cp1252"


def _utf16_without_bom(raw: bytes) -> str | None:
    start = raw[:200]
    halves = ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be"))
    return next((name for half, name in halves if half.count(0) > len(start) / 4), None)


def _utf8_or_cp1252(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        foreign = next((run for run in _OTHER_SCRIPT.finditer(raw) if len(set(run[0])) > 2), None)
    if foreign:
        raise UnicodeDecodeError("cp1252", raw, *foreign.span(), "not a Western language")
    if _SURELY_UTF8.search(raw):  # with a piece pasted in from an older program
        return _UNDECODED_BYTE.sub(_as_cp1252, raw.decode("utf-8", "surrogateescape"))
    return raw.decode("cp1252")


def _as_cp1252(byte: re.Match[str]) -> str:
    return byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def normalise_text(text: str, file: str) -> str:
    """Unifies line ends and spaces, and removes invisible characters. Lines keep their numbers.

    Raises InputError for a control character.
    """
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.isascii() and text.replace("\n", "").isprintable():
        return text
    text = _ODD_SPACE.sub(" ", text).rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    if control := _CONTROL.search(text):
        start = control.start()
        where = Location(file, text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start))
        raise input_error(where, f"the control character U+{ord(control[0]):04X} is not text; is this a text file?")
    return text


def printable(text: str) -> str:
    """Replaces control characters, for text that `normalise_text` has not seen: YAML escapes and workbook cells."""
    return _CONTROL.sub("\ufffd", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))
