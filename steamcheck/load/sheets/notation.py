"""Rewrites the notations of Revit's schedules and of surveyors as a plant file has them."""

import math
import re

from steamcheck.load.sheets.headings import Column
from steamcheck.units import UnitError, parse

# The number drills from 1 to 60 in inches, by which makers of bucket traps name small orifices.
_DRILLS = """
    .228 .221 .213 .209 .2055 .204 .201 .199 .196 .1935 .191 .189 .185 .182 .18 .177 .173 .1695 .166 .161
    .159 .157 .154 .152 .1495 .147 .144 .1405 .136 .1285 .12 .116 .113 .111 .11 .1065 .104 .1015 .0995 .098
    .096 .0935 .089 .086 .082 .081 .0785 .076 .073 .07 .067 .0635 .0595 .055 .052 .0465 .043 .042 .041 .04
"""
_DRILL_INCHES = dict(enumerate(map(float, _DRILLS.split()), 1))
_NUMBER = r"\d+(?:[.,]\d+)?"
_RISE_AND_RUN = re.compile(r"""(.*(?:["”″]|[mc]m|in)) ?/ ?(\d.*(?:["”″'’′]|m|in|ft))""")


def plain_notation(text: str, column: Column, kind: str) -> str | None:
    """Returns a cell in the notation of plant files, or None if it has no other notation.

    >>> slope = Column(0, "Slope", "fall")
    >>> [plain_notation(text, slope, "incline") for text in ('1/8" / 12"', "5 mm / 1000 mm", "0.00°")]
    ['1:96', '1:200', 'level']
    """
    if kind == "size" and text.endswith(("ø", "Ø", "⌀")):
        return text[:-1].strip()
    if kind == "material" and (inverted := re.fullmatch(r"(steel|iron), (\w+)", text, re.IGNORECASE)):
        return f"{inverted[2]} {inverted[1]}"
    if kind == "pressure" and (pounds := re.fullmatch(r"(\d{1,3}(?:\.\d)?) ?(?:#|lbs?\.?)", text)):
        return f"{pounds[1]} {'psia' if column.reference == 'a' or column.unit == 'psia' else 'psig'}"
    if kind == "hours" and re.fullmatch(r"[1-8][.,]\d{3}", text):
        return re.sub(r"\D", "", text)
    if column.field == "orifice" and (drill := re.fullmatch(r"(?:#|no\.?) ?(\d\d?)", text, re.IGNORECASE)):
        inches = _DRILL_INCHES.get(int(drill[1]))
        return f"{inches} in" if inches else None
    return _slope(text, column) if kind == "incline" else None


def _slope(text: str, column: Column) -> str | None:
    degrees = re.fullmatch(rf"({_NUMBER}) ?(°?)", text)
    if degrees and (degrees[2] or column.unit == "°") and (angle := float(degrees[1].replace(",", "."))) <= 90:
        return f"{100 * math.sin(math.radians(angle)):.4g} %" if angle else "level"
    if not (ratio := _RISE_AND_RUN.fullmatch(text)):
        return None
    try:
        rise, run = (parse(part, "length") for part in ratio.groups())
    except UnitError:
        return None
    return None if rise < 0 else f"1:{run / rise:.5g}" if rise else "level"
