"""Holds a sheet as rows of text, whether it came from CSV or a workbook."""

import unicodedata
from typing import NamedTuple

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.text import printable
from steamcheck.problems import Location, Problem


class Cell(NamedTuple):
    """The text of one cell, with what its file knows about it."""

    text: str
    is_number: bool = False  # stored as one, so its point is a decimal point in any country
    error: str = ""  # why it cannot be trusted


BLANK = Cell("")


class Row(NamedTuple):
    """The cells of one row, and its line or row number in the file."""

    line: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else BLANK


class Merge(NamedTuple):
    """A merged cell, with both ends included. Its text stands in its first column, in each of its rows."""

    first_line: int
    last_line: int
    first_column: int
    last_column: int


class Grid(NamedTuple):
    """The rows of a CSV file or a worksheet, without the blank ones."""

    file: str
    rows: list[Row]
    sheet: str = ""
    delimiter: str = ""
    merges: tuple[Merge, ...] = ()
    notices: tuple[Problem, ...] = ()  # of what is struck out, hidden or unreadable
    is_hidden: bool = False  # then its rows are not read

    @property
    def title(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file


def text_cell(text: str) -> Cell:
    """Returns a cell that holds the text on one line, with single spaces and no control characters."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", printable(" ".join(text.split())))
    return Cell(" ".join(text.split())) if text else BLANK


def column_letters(column: int) -> str:
    """Returns a spreadsheet's name for a column, which is counted from 0 here.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    first, last = divmod(column, 26)
    return (column_letters(first - 1) if first else "") + chr(ord("A") + last)


def check_cell_count(cells: int, where: Location) -> None:
    """Raises InputError if a file has more cells than the limit."""
    if cells > limits.SHEET_CELLS:
        raise input_error(where, f"the file passes the limit of {limits.SHEET_CELLS} cells")
