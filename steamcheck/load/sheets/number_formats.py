"""Applies a spreadsheet's number format to a value, since the format often holds the unit or part of the tag.

A number keeps its sign and all its digits: only the format's rounding and thousands marks are left out.
"""

import operator
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from steamcheck.load.sheets.grid import BLANK, Cell, text_cell

EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^]]*]|general|e[-+][0#]+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d*\.?\d+)]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = re.compile(r"\.?[0#?G@](?:.*[0#?])?\.?,*")
_FRACTION = re.compile(r"(?:[0#?,]+[ L-]+)?[0#?]+/(?:([1-9]\d*)|([0#?]+))")
_CLOCK = re.compile(r"[^0#?G@]*[dmyhs][^0#?G@]*(?:(?<=s\.)0+)?", re.IGNORECASE)
_LONGEST_FORMAT = 255  # as in Excel


class _Section(NamedTuple):
    """One of the parts of a format between semicolons, with an entry in `shape` and `texts` for each token."""

    shape: str  # the code's own characters, with G for General, L for a literal and H for elapsed time
    texts: tuple[str, ...]
    condition: tuple[str, float] | None


def shown_cell(value: object, code: str = "General", epoch: datetime = EPOCH_1900) -> Cell:
    """Returns the cell that a stored value is under a number format.

    >>> shown_cell(12.25, '0.0" ft"').text, shown_cell(100, '"1:"0').text, shown_cell(0.002, "0.0%").text
    ('12.25 ft', '1:100', '0.2 %')
    """
    if isinstance(value, date):
        return Cell(f"{value:%Y-%m-%d}", error="Excel has turned it into a date; format the column as text")
    if isinstance(value, time):  # what Excel makes of the slope 1:40
        return Cell(f"{value.hour}:{value.minute}")
    if isinstance(value, timedelta):
        return Cell(str(value), error="Excel has turned it into a time; format the column as text")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, _sections(code), epoch)
    if value is None or value == "":
        return BLANK
    if "@" in (last := _sections(code)[-1]).shape:
        return text_cell("".join(str(value) if mark == "@" else text for mark, text in zip(*last[:2], strict=True)))
    return text_cell(str(value))


def plain_number(value: float) -> str:
    """Writes a number to the 15 digits that a spreadsheet keeps, with no exponent."""
    return f"{Decimal(f'{value:.15g}'):f}"


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_FORMAT] or "General"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts))


def _section(tokens: list[str]) -> _Section:
    read = [each for each in map(_read_token, tokens) if each[0]]
    condition = next(((found[1], float(found[2])) for found in map(_CONDITION.fullmatch, tokens) if found), None)
    return _Section("".join(mark for mark, _ in read), tuple(text for _, text in read), condition)


def _read_token(token: str) -> tuple[str, str]:
    """Returns a token's mark in the shape of its section and its text. Colours, fills and exponents have neither."""
    if len(token) == 1:
        return token.lower(), token
    if token.lower() == "general":
        return "G", ""
    if re.fullmatch(r"\[(h+|m+|s+)]", token, re.IGNORECASE):
        return "H", ""
    if currency := re.match(r"\[\$([^]-]+)", token):
        return "L", currency[1]
    literal = {'"': token.strip('"'), "\\": token[1:], "_": " "}.get(token[0])
    return ("L", literal) if literal else ("", "")


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    numeric = [each for each in sections[:3] if "@" not in each.shape] or [sections[0]]
    usual = [(">=" if len(numeric) == 2 else ">", 0.0), ("<", 0.0)]
    for index, section in enumerate(numeric):
        condition = section.condition or (usual[index] if index < len(numeric) - 1 else None)
        if condition is None or _COMPARE[condition[0]](value, condition[1]):
            return section
    return _sections("General")[0]


def _number(value: float, sections: tuple[_Section, ...], epoch: datetime) -> Cell:
    shape, texts, _ = _section_for(value, sections)
    if _CLOCK.fullmatch(shape):
        return _moment(value, shape, epoch)
    if (digits := _FRACTION.search(shape) or _DIGITS.search(shape)) is None:
        cell = text_cell("".join(texts))
        return cell if cell.text or not value else Cell(plain_number(value), error="its number format hides it")
    start, end = digits.span()
    before, after = "".join(texts[:start]), "".join(texts[end:])
    if not value and set(digits[0]) == {"?"}:  # the dash of an accounting format
        return text_cell(before + after)
    if value < 0:
        before, after = re.sub(r"[-−(]\s*$|^\s*[-−(]", "", before), re.sub(r"[-)]\s*$", "", after)
    scaling = sum(map(len, re.findall(r",+(?=\.|$)", digits[0])))
    size = abs(value) * 100 ** min(shape.count("%"), 2) / 1000 ** min(scaling, 4)
    if digits.re is _FRACTION:
        number = _fraction(size, int(digits[1] or "9" * len(digits[2])))
    elif re.fullmatch(r"[0#?G@,.]+", digits[0]):
        number = _padded(size, digits[0], is_bare=len(digits[0]) == len(shape))
    else:
        return text_cell(before + "-" * (value < 0) + _interleaved(size, digits[0], texts[start:end]) + after)
    space = " " * after.startswith("%")
    return Cell(text_cell(f"{before}{'-' * (value < 0)}{number}{space}{after}").text, is_number=True)


def _moment(days: float, shape: str, epoch: datetime) -> Cell:
    if not 0 <= days < 2_900_000:
        return Cell(plain_number(days), error="it is formatted as a date; format the column as a number")
    elapsed = timedelta(seconds=round(days * 86400))
    if "H" in shape:
        return shown_cell(elapsed)
    return shown_cell((epoch + elapsed).time() if days < 1 and ":" in shape and "d" not in shape else epoch + elapsed)


def _padded(size: float, shape: str, *, is_bare: bool) -> str:
    """Writes a number with the zeros that tell the tags 010 and 1.10 from 10 and 1.1."""
    whole, _, decimals = plain_number(size).partition(".")
    if is_bare and re.fullmatch(r"0+\.00+", shape):
        decimals = decimals.ljust(len(shape.partition(".")[2]), "0")
    return whole.zfill(shape.partition(".")[0].count("0")) + (f".{decimals}" if decimals else "")


def _fraction(size: float, largest_denominator: int) -> str:
    """Writes a number as a mixed fraction, unless that would round it."""
    nearest = Fraction(size).limit_denominator(largest_denominator)
    whole, part = divmod(nearest, 1)
    if not part or abs(nearest - Fraction(size)) > 1e-9:
        return plain_number(size)
    return f"{whole} {part}" if whole else str(part)


def _interleaved(size: float, shape: str, texts: tuple[str, ...]) -> str:
    """Fills digits in from the right between literals, as in the tag 12-034."""
    places = sum(mark in "0#?" for mark in shape.partition(".")[2])
    digits = list(f"{size:.{places}f}".replace(".", "").lstrip("0"))
    written = []
    for mark, text in zip(reversed(shape), reversed(texts), strict=True):
        if mark in "0#?":
            written.append(digits.pop() if digits else "0" * (mark == "0"))
        elif mark != ",":
            written.append(text)
    return "".join([*digits, *reversed(written)])
