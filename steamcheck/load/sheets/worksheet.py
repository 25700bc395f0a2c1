"""Collects what a reader finds in a worksheet, and turns it into the grid that the sheet shows."""

from collections import defaultdict
from collections.abc import Iterator

from steamcheck.load.sheets.grid import BLANK, Cell, Grid, Merge, Row, check_cell_count, column_letters, text_cell
from steamcheck.load.spelling import quoted
from steamcheck.problems import Location, Problem

NO_RESULT = Cell("=...", error="the formula has no saved result; open the workbook in Excel and save it")
_ROWS_NAMED = 8


class CellBudget:
    """Counts the cells of a workbook against the limit, before they are stored."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._count = 0

    def spend(self, cells: int, line: int) -> None:
        self._count += cells
        check_cell_count(self._count, Location(self.file, line))


class Worksheet:
    """The cells of one worksheet and how they look. Lines count from 1, and columns from 0."""

    def __init__(self, title: str, budget: CellBudget, *, is_hidden: bool = False) -> None:
        self.title = title
        self.is_hidden = is_hidden
        self.budget = budget
        self.merges: list[Merge] = []
        self.struck: set[tuple[int, int]] = set()
        self.hidden_lines: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.doubts: list[str] = []  # what could make a cell show something else than is read
        self._rows: dict[int, list[Cell]] = defaultdict(list)

    def put(self, line: int, column: int, cell: Cell, *, is_struck: bool = False) -> None:
        if not cell.text and not self._at(line, column).text:
            return
        cells = self._rows[line]
        self.budget.spend(max(column + 1 - len(cells), 0), line)
        cells += [BLANK] * (column + 1 - len(cells))
        cells[column] = cell
        if is_struck:
            self.struck.add((line, column))

    def grid(self) -> Grid:
        """Returns the sheet without its struck-out rows, and with a merged cell repeated in each of its rows."""
        self._fill_merged_rows()
        filled = [Row(line, cells) for line, cells in sorted(self._rows.items()) if any(cell.text for cell in cells)]
        struck = {row.line: row for row in filled if self._is_struck(row)} if self.struck else {}
        for line, column in self.struck:
            if line not in struck and (text := self._at(line, column).text):
                self._rows[line][column] = Cell(f"{text} (struck out)", error="replace it, or strike out its whole row")
        rows = [row for row in filled if row.line not in struck]
        notices = tuple(self._notices(rows, list(struck.values())))
        return Grid(
            self.budget.file,
            rows,
            text_cell(self.title).text,
            merges=tuple(self.merges),
            notices=notices,
            is_hidden=self.is_hidden,
        )

    def _at(self, line: int, column: int) -> Cell:
        cells = self._rows.get(line, ())
        return cells[column] if column < len(cells) else BLANK

    def _fill_merged_rows(self) -> None:
        for first, last, column, _ in self.merges:
            if (cell := self._at(first, column)).text:
                self.budget.spend(max(last - first, 0), first)
                for line in range(first + 1, last + 1):
                    self.put(line, column, cell, is_struck=(first, column) in self.struck)

    def _is_struck(self, row: Row) -> bool:
        """Tells whether a row is deleted: people strike out all of it, most of it, or only its first cell."""
        marks = [(row.line, column) in self.struck for column, cell in enumerate(row.cells) if cell.text]
        return marks[0] or sum(marks) > len(marks) / 2

    def _notices(self, rows: list[Row], struck: list[Row]) -> Iterator[Problem]:
        file, sheet = self.budget.file, f"sheet {quoted(text_cell(self.title).text)}"
        for row in struck:
            texts = ", ".join([quoted(cell.text) for cell in row.cells if cell.text][:_ROWS_NAMED])
            yield Problem(Location(file, row.line), f"row skipped: it is struck out in {sheet}, and has {texts}")
        if lines := [row.line for row in rows if row.line in self.hidden_lines]:
            yield Problem(
                Location(file, lines[0]), f"hidden rows of {sheet} are read too: {_some(list(map(str, lines)))}"
            )
        used = {column for row in rows for column, cell in enumerate(row.cells) if cell.text}
        if columns := [column_letters(column) for column in sorted(self.hidden_columns & used)]:
            yield Problem(Location(file), f"hidden columns of {sheet} are read too: {_some(columns)}")
        yield from (Problem(Location(file), f"{sheet}: {doubt}") for doubt in self.doubts)


def error_cell(text: str) -> Cell:
    """Returns the cell for the result of a formula that has failed, such as #REF!."""
    return Cell(text_cell(text).text or "#ERROR", error="the cell holds an error; mend its formula")


def _some(names: list[str]) -> str:
    more = len(names) - _ROWS_NAMED
    return ", ".join(names[:_ROWS_NAMED]) + (f" and {more} more" if more > 0 else "")
