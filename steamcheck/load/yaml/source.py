"""Holds the text of a YAML file exactly as it was saved, and maps the parser's places onto it."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from steamcheck.load.text import decode, exact_encoding, normalise_text

_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")


class Splice(NamedTuple):
    """Replaces the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


class Source:
    """A file's characters with its byte order mark, its line ends and all else that reading would normalise."""

    def __init__(self, raw: bytes, file: str) -> None:
        self.file = file
        self.decoded = decode(raw, file)
        self._encoding = exact_encoding(raw)
        self.text = raw.decode(self._encoding, "surrogateescape")
        breaks = list(_LINE_END.finditer(self.text))
        self._starts = [0, *(each.end() for each in breaks)]
        self._ends = [*(each.start() for each in breaks), len(self.text.rstrip("\x00\x1a"))]
        self.line_end = breaks[0][0] if breaks else "\n"

    def offset(self, line: int, column: int) -> int:
        """Returns the index in `text` of a place in the normalised text. Lines and columns count from 0."""
        line = min(line, len(self._starts) - 1)
        start, text = self._starts[line], self.text[self._starts[line] : self._ends[line]]
        if text.isascii():
            return start + min(column, len(text))
        # Invisible characters and combining accents have no column of their own.
        text = text.encode("utf-8", "replace").decode()
        return start + bisect_left(range(len(text)), column + 1, key=lambda n: len(normalise_text(text[: n + 1], "")))

    def line(self, line: int) -> str:
        return self.text[self.start_of(line) : self.end_of(line)]

    def start_of(self, line: int) -> int:
        return self.offset(line, 0)

    def end_of(self, line: int) -> int:
        """Returns the index at which a line's end begins."""
        return self._ends[min(line, len(self._ends) - 1)]

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        """Returns the file with these changes. Those at one place keep their order."""
        pieces, done = [], 0
        for start, end, text in sorted(splices, key=lambda splice: splice[:2]):
            pieces += [self.text[done:start], text]
            done = max(done, end)
        return "".join([*pieces, self.text[done:]]).encode(self._encoding, "surrogateescape")
