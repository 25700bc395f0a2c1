"""Finds the table in a sheet: its row of headings, and the field and unit of each column."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.load.diagnostics import input_error
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.sheets import vocabulary
from steamcheck.load.sheets.grid import Grid, Row, column_letters
from steamcheck.load.sheets.headings import IGNORE, MAPPED, Column, Options, read_heading, unit_in
from steamcheck.load.sheets.workbook import read_grids
from steamcheck.load.spelling import quoted
from steamcheck.problems import Location

_ROWS_SEARCHED = 40
_COLUMNS_SEARCHED = 200
_LAST_RANK = 99


class SheetTable(NamedTuple):
    """A line list or trap survey within a sheet: its heading row, its columns, and the rows below."""

    grid: Grid
    is_survey: bool
    header: Row
    columns: list[Column]
    rows: list[Row]

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.columns if column.field}

    def place(self, row: Row, column: Column | None = None) -> Location:
        return Location(self.grid.file, row.line, column.number + 1 if column else 1)


def read_tables(
    raw: bytes, file: str, options: Options, *, only_surveys: bool = False
) -> tuple[list[SheetTable], list[Grid]]:
    """Returns the tables of a file, and the sheets that hold none. Raises InputError if there is no table."""
    grids = read_grids(raw, file)
    if options.sheet is not None and any(grid.sheet for grid in grids):
        names = ", ".join(quoted(grid.sheet) for grid in grids)
        grids = [grid for grid in grids if grid.sheet.casefold() == options.sheet.strip().casefold()]
        if not grids:
            raise input_error(Location(file), f"there is no sheet {quoted(options.sheet)}; the workbook has {names}")
    found = [(grid, _find_table(grid, options, only_surveys)) for grid in grids]
    tables = [table for _, table in found if table]
    if not tables:
        raise input_error(Location(file), _no_table(grids, options, only_surveys))
    return tables, [grid for grid, table in found if not table]


def _no_table(grids: list[Grid], options: Options, only_surveys: bool) -> str:
    rows = [row for grid in grids for row in grid.rows[:_ROWS_SEARCHED]]
    if not rows:
        return "the file is empty"
    fullest = max(rows, key=lambda row: sum(bool(cell.text) for cell in row.cells))
    seen = ", ".join([quoted(cell.text) for cell in fullest.cells if cell.text][:12])
    return (
        f"no row of headings names a tag and {'a condition' if only_surveys else 'another field'}; "
        f"line {fullest.line} has {seen}; say what they mean, as in {options.advice('HEADING', 'tag')}"
    )


def _find_table(grid: Grid, options: Options, only_surveys: bool) -> SheetTable | None:
    candidates = [_table_at(grid, index, options, only_surveys) for index in range(min(len(grid.rows), _ROWS_SEARCHED))]
    needed = {"tag", "condition"} if only_surveys else {"tag"}
    candidates = [table for table in candidates if table.fields >= needed and table.fields - {"tag", "note"}]
    if not candidates:
        return None
    table = max(candidates, key=lambda table: len(table.fields))
    table = table._replace(rows=list(_rows_below(table)))
    table = table._replace(columns=[_checked_type(column, table, options) for column in table.columns])
    return table._replace(columns=_without_duplicates(table, options))


def _rows_below(table: SheetTable) -> Iterator[Row]:
    """Yields the data rows, skipping headings repeated on each printed page. Other headings raise InputError."""
    above = [row for row in table.grid.rows[: _ROWS_SEARCHED + 1] if row.line <= table.header.line]
    own = [_texts(row) for row in above[-2:]]
    for row in table.grid.rows:
        if _texts(row) in own:
            continue
        if _holds_headings(row, table.is_survey):
            message = (
                f"this row holds headings, but other ones than line {table.header.line}; give each table its own sheet"
            )
            raise input_error(table.place(row), message)
        if row.line > table.header.line:
            yield row


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row.cells if cell.text]


def _holds_headings(row: Row, is_survey: bool) -> bool:
    texts = _texts(row)
    if any(text[0].isdigit() or text[-1].isdigit() for text in texts):
        return False
    columns = [read_heading(0, text, is_survey, Options()) for text in texts[:_COLUMNS_SEARCHED]]
    fields = [column.field for column in columns if column.field]
    return "tag" in fields and len(set(fields) - {"note"}) > 1 and len(fields) > len(texts) / 2


def _checked_type(column: Column, table: SheetTable, options: Options) -> Column:
    """Turns a "Type" column into a note if it names no component type; often it is the service or insulation."""
    if column.field != "type" or column.rank == MAPPED:
        return column
    texts = {row.at(column.number).text for row in table.rows}
    meanings = (options.mapped(text) or text for text in texts)
    types = load_schema("plant", "type").definition
    names_a_type = any(choice_for(text, types) or vocabulary.code_meaning(text, "type") for text in meanings)
    return column if names_a_type else column._replace(field="note")


def _table_at(grid: Grid, index: int, options: Options, only_surveys: bool) -> SheetTable:
    """Returns the table, as yet without rows, that there would be if the row at `index` held the headings."""
    header = grid.rows[index]
    columns = _columns(header, False, options)
    fields = {column.field for column in columns}
    is_list = fields & {"length", "to"} or fields >= {"type", "kind"} or not fields & {"condition", "orifice", "kind"}
    is_survey = only_surveys or not is_list or ("tag" not in fields and "length" not in fields)
    if is_survey:
        columns = _columns(header, True, options)
    if index + 1 < len(grid.rows) and _continues_headings(below := grid.rows[index + 1], columns):
        header, columns = below, list(_joined(columns, below, is_survey, options))
    return SheetTable(grid, is_survey, header, columns, [])


def _columns(header: Row, is_survey: bool, options: Options) -> list[Column]:
    cells = header.cells[:_COLUMNS_SEARCHED]
    return [read_heading(number, cell.text, is_survey, options) for number, cell in enumerate(cells)]


def _continues_headings(below: Row, columns: list[Column]) -> bool:
    """Tells whether a row is a second row of headings, which has units and nothing of its own under the tag."""
    tag = min((column for column in columns if column.field == "tag"), key=lambda column: column.rank, default=None)
    if tag is None or below.at(tag.number).text.strip("[]()") not in ("", "-", tag.heading):
        return False
    texts = [cell.text for cell in below.cells[:_COLUMNS_SEARCHED]]
    return any(map(unit_in, texts)) and not any(text[:1].isdigit() for text in texts)


def _joined(columns: list[Column], below: Row, is_survey: bool, options: Options) -> Iterator[Column]:
    """Yields the columns that two rows of headings name together."""
    above = ""
    for number in range(min(max(len(columns), len(below.cells)), _COLUMNS_SEARCHED)):
        column = columns[number] if number < len(columns) else Column(number, "")
        above = column.heading or above  # a heading that spans columns stands in the first
        text = below.at(number).text
        if text.strip("[]()") in ("", "-", column.heading):
            yield column
        else:
            joined = read_heading(number, f"{above} {text}".strip(), is_survey, options)
            if not joined.field:  # one of the two rows may say enough
                known = column if column.field else read_heading(number, text, is_survey, options)
                joined = known._replace(heading=joined.heading, rank=_LAST_RANK)
            yield joined


def _without_duplicates(table: SheetTable, options: Options) -> list[Column]:
    """Keeps the best-ranked column for each field, and ignores the others. Raises InputError for a tie."""
    best: dict[str, Column] = {}
    for column in sorted(table.columns, key=lambda column: column.rank):
        chosen = best.setdefault(column.field, column)
        if column.field not in ("", "note") and chosen is not column and chosen.rank == column.rank:
            first, second = (f"column {column_letters(each.number)}" for each in (chosen, column))
            message = (
                f"{first} ({quoted(chosen.heading)}) and {second} ({quoted(column.heading)}) "
                f"both give `{column.field}`; drop one, as in {options.advice(first, IGNORE)}"
            )
            raise input_error(table.place(table.header, column), message)
    return [
        column if column.field == "note" or best[column.field] is column else Column(column.number, column.heading)
        for column in table.columns
    ]
