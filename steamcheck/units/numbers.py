"""Parses numbers with decimal points or commas, thousands separators and fractions."""

import re
import unicodedata
from typing import Literal

DecimalMark = Literal["point", "comma"]

_LONGEST_TEXT = 80
_LARGEST = 1e30
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("”“″„", '"')
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("º˚", "°")
    | {fraction: " " + unicodedata.normalize("NFKC", fraction).replace("⁄", "/") for fraction in "½¼¾⅛⅜⅝⅞"}
    | {"⁄": "/"}
)
_FRACTION = re.compile(r"(?:(\d+)(?: ?- ?| ))?(\d+)/(\d+)(?![\d.,])", re.ASCII)
_NUMBER = re.compile(r"([+-]?) ?((?:\d{1,3}(?:[ ']\d{3}(?!\d))+|\d+|(?=[.,]\d))(?:[.,]\d*)*)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_NOT_FINITE = re.compile(r"[+-]?\.?(?:nan|inf|infinity|∞)(?![a-z])", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d,(?:\d{1,2}|\d{4,})(?![\d,.])|(?<![\d,.])(?:0|\d{4,}|[\d.]+\.\d{3}),\d")
_POINT_OR_THOUSANDS = re.compile(r"(?<![\d,.])[1-9]\d{0,2}\.\d{3}(?![\d,.eE])")


class UnitError(ValueError):
    """A quantity cannot be read. The message says why, and how to write it."""


class MissingUnitError(UnitError):
    """A number has no unit. It has its own class so that the sheet importer can give other advice."""


def normalise_typography(text: str) -> str:
    """Undoes what word processors do to minus signs, inch marks, fractions and spaces.

    >>> normalise_typography("1½”"), normalise_typography("−5  ℃"), normalise_typography("2 m²")
    ('1 1/2"', '-5 °C', '2 m2')
    """
    if len(text) > _LONGEST_TEXT:
        raise UnitError(f"`{text[:30]}...` is too long for a quantity")
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_TYPOGRAPHY))
    return " ".join(text.replace("''", '"').split())


def split_number(text: str, decimal: DecimalMark | None = None) -> tuple[float, str]:
    """Returns the number that a text starts with, and the rest of the text. Raises UnitError if there is none.

    >>> split_number("12,5m"), split_number("1-1/2 in"), split_number("1.500 kg/h", "comma")
    ((12.5, 'm'), (1.5, 'in'), (1500.0, 'kg/h'))
    """
    text = normalise_typography(text).lstrip("Øø⌀ ")
    if fraction := _FRACTION.match(text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        if not 0 < above < below:
            raise UnitError(f"`{text}` is not a proper fraction; write one and a half as `1-1/2` or `1.5`")
        return whole + above / below, text[fraction.end() :].strip()
    number = _NUMBER.match(text)
    if not number:
        raise UnitError(f"`{text}` is not a {'finite ' if _NOT_FINITE.match(text) else ''}number")
    sign, digits, exponent = number.groups("")
    value = float(sign + _with_decimal_point(digits, decimal, text) + exponent)
    if abs(value) > _LARGEST:
        raise UnitError(f"`{text}` is too large")
    return value, text[number.end() :].strip()


def has_decimal_comma(text: str) -> bool:
    """Tells whether the text has a comma that can only be a decimal mark."""
    return "," in text and _DECIMAL_COMMA.search(text) is not None


def point_may_group(text: str) -> bool:
    """Tells whether the text has a point that could be a thousands separator, as in 1.500."""
    return "." in text and _POINT_OR_THOUSANDS.search(text) is not None


def _with_decimal_point(digits: str, decimal: DecimalMark | None, text: str) -> str:
    spaced = " " in digits or "'" in digits
    digits = digits.replace(" ", "").replace("'", "")
    marks = [character for character in digits if character in ".,"]
    if not marks:
        return digits
    last = marks[-1]
    if not spaced and _GROUPED[last].fullmatch(digits) and _groups_thousands(digits, last, decimal, text):
        return digits.replace(last, "")
    whole, _, part = digits.rpartition(last)
    other = "," if last == "." else "."
    if (len(marks) > 1 and not _GROUPED[other].fullmatch(whole)) or (last == "," and not part):
        raise UnitError(f"`{text}` is not a number")
    if last == "," and decimal == "point":
        raise UnitError(f"`{text}` has a decimal comma, but `site.decimal` is `point`")
    return f"{whole.replace(other, '')}.{part}"


def _groups_thousands(digits: str, mark: str, decimal: DecimalMark | None, text: str) -> bool:
    if digits.count(mark) > 1:
        return True
    if mark == "," and decimal is None:
        raise UnitError(ambiguity(text, digits))
    return decimal == ("comma" if mark == "." else "point")


def ambiguity(text: str, digits: str = "") -> str:
    """Returns the message that a number such as 1,500 has two readings."""
    whole, part = re.findall(r"(\d+)[.,](\d{3})", digits or text)[0]
    return (
        f"`{text}` could be {float(f'{whole}.{part}'):g} or {whole}{part}; "
        "write it so, or set `site.decimal` to `point` or `comma`"
    )
