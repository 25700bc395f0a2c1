"""Measures the room that a caption needs. The SVG holds each line to this width, whichever font the reader has."""

import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

Face = Literal["tag", "detail", "finding", "continued"]  # the last is a further line of a finding

LINE_HEIGHT = 13
BADGE_WIDTH = 14
_SIZES: dict[Face, float] = {"tag": 11.5, "detail": 10.5, "finding": 10.5, "continued": 10.5}
_LONGEST_LINE = 22
_MOST_LINES = 3

# Hundredths of an em, as Chromium measures Liberation Sans, whose widths are those of Arial and Helvetica.
_WIDTHS = {
    character: width / 100
    for width, characters in {
        22: "'ijl|",
        28: "· !,./:;I[\\]ft",
        34: '²³()-`r{}"',
        40: "*°",
        50: "^Jcksvxyz",
        56: "–äöü#$0123456789?L_abdeghnopqu",
        60: "+<=>~ßFTZ",
        67: "Ä&ABEKPSVXY",
        72: "ÜCDHNRUw",
        78: "ÖGOQ",
        85: "½Mm%",
        100: "W…@",
    }.items()
    for character in characters
}


class Text(NamedTuple):
    """One line of a caption, in one typeface."""

    words: str
    face: Face = "detail"

    @property
    def width(self) -> int:
        return _width(self.words, self.face)

    @property
    def indent(self) -> int:
        """The room to the left of the words, which a finding needs for its badge."""
        return BADGE_WIDTH if self.face in ("finding", "continued") else 0


class Caption(NamedTuple):
    """The lines of text beside a symbol, with the width of the widest in pixels."""

    lines: tuple[Text, ...] = ()
    width: int = 0

    @classmethod
    def of(cls, *lines: Text) -> "Caption":
        return cls(lines, max((line.indent + line.width for line in lines), default=0))

    @property
    def height(self) -> int:
        return LINE_HEIGHT * len(self.lines)


def wrapped(words: str, face: Face) -> list[Text]:
    """Break after a space or hyphen where there is one, and cut off what three lines cannot hold.

    >>> [line.words for line in wrapped("BREWHOUSE-WORT-KETTLE-CALANDRIA", "tag")]
    ['BREWHOUSE-WORT-KETTLE-', 'CALANDRIA']
    """
    rest = " ".join(words.split())
    lines: list[str] = []
    while len(rest) > _LONGEST_LINE and len(lines) < _MOST_LINES - 1:
        cut = max(rest.rfind(mark, _LONGEST_LINE // 2, _LONGEST_LINE) for mark in " -_/") + 1 or _LONGEST_LINE
        lines.append(rest[:cut].rstrip())
        rest = rest[cut:].lstrip()
    return [Text(line, face) for line in (*lines, shortened(rest, _LONGEST_LINE))]


def shortened(words: str, length: int) -> str:
    """Cut a text to `length` characters, of which the last is then an ellipsis."""
    return words if len(words) <= length else words[: length - 1] + "…"


@lru_cache(maxsize=4096)
def _width(words: str, face: Face) -> int:
    ems = sum(map(_bold_ems if face == "tag" else _ems, words))
    return round(ems * _SIZES[face])


def _ems(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return 0.74 if character.isupper() else 0.6


def _bold_ems(character: str) -> float:
    return _ems(character) + (0.05 if character.islower() or character in "ABJKL" else 0.0)
