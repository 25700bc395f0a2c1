"""Finds the table in a sheet: its row of headings, and the field and unit of each column."""

from __future__ import annotations

import re
from typing import NamedTuple

from steamcheck.load.diagnostics import input_error
from steamcheck.load.sheets.columns import judged_columns, tag_clash
from steamcheck.load.sheets.condition_columns import holds_results
from steamcheck.load.sheets.grid import Grid, Row
from steamcheck.load.sheets.heading_rows import COLUMNS_SEARCHED, columns_of, with_rows_above, with_rows_below
from steamcheck.load.sheets.headings import Column, Options, read_heading
from steamcheck.load.sheets.selection import Selection, select_rows
from steamcheck.load.sheets.workbook import read_grids
from steamcheck.load.spelling import quoted
from steamcheck.problems import InputError, Location, Problem

_ROWS_SEARCHED = 40
_TRAP = re.compile(r"trap|ableiter|\bKA\b", re.IGNORECASE)


class SheetTable(NamedTuple):
    """A line list or trap survey within a sheet: its heading row, its columns, and the rows below."""

    grid: Grid
    is_survey: bool
    header: Row
    columns: list[Column]
    rows: list[Row]
    selections: tuple[Selection, ...] = ()  # what `only` did here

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
    hidden = [
        Problem(Location(file), f"the sheet {quoted(grid.sheet)} is hidden, and is not read; unhide it if it counts")
        for grid in grids
        if grid.is_hidden
    ]
    if len(hidden) == len(grids) > 0:
        raise InputError(hidden)
    found = [(grid, _find_table(grid, options, only_surveys)) for grid in grids]
    tables = [table for _, table in found if table]
    if not tables:
        raise InputError([Problem(Location(file), _no_table(grids, options, only_surveys)), *hidden])
    first = tables[0].grid
    tables[0] = tables[0]._replace(grid=first._replace(notices=(*first.notices, *hidden)))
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
    blocks = [with_rows_below(grid.rows, index, options) for index in range(min(len(grid.rows), _ROWS_SEARCHED))]
    candidates = [(block, _table_under(grid, block, options, only_surveys)) for block in blocks]
    candidates = [(block, table) for block, table in candidates if "tag" in table.fields or _needs_no_tags(table)]
    if not candidates:
        return None
    block, table = max(candidates, key=lambda each: ("tag" in each[1].fields, len(each[1].fields)))
    block = with_rows_above(grid.rows, block, table.columns)
    table = _table_under(grid, block, options, only_surveys)
    below = [row for row in grid.rows if row.line > table.header.line]
    if not table.is_survey and not table.fields & {"length", "to"} and holds_results(table.columns, below, options):
        is_mixed = "type" in table.fields and "type" in {
            each.field for each in judged_columns(table.columns, below, False, options)
        }
        table = table if is_mixed else _table_under(grid, block, options, True)
    rows, selections = select_rows(table.columns, _without_headings(below, block), options)
    table = table._replace(rows=rows, selections=selections)
    table = table._replace(columns=judged_columns(table.columns, rows, table.is_survey, options))
    if not table.fields - {"tag", "note"} or (only_surveys and "condition" not in table.fields):
        return None
    _refuse_other_headings(table, block)
    if clash := tag_clash(table.columns, rows, options):
        raise input_error(table.place(table.header), clash)
    return table


def _needs_no_tags(table: SheetTable) -> bool:
    """Tells whether a table is of use without tags: a survey with its data, or pipes that name no others."""
    if table.is_survey:
        return table.fields >= {"condition", "pressure"}
    return table.fields >= {"dn", "length"} and not table.fields & {"from", "to"}


def _without_headings(rows: list[Row], block: list[Row]) -> list[Row]:
    """Returns the rows without the headings, which are repeated on each printed page."""
    own = [_texts(row) for row in block]
    return [row for row in rows if _texts(row) not in own]


def _refuse_other_headings(table: SheetTable, block: list[Row]) -> None:
    for row in _without_headings(table.grid.rows, block):
        if _holds_headings(row, table.is_survey):
            message = (
                f"this row holds headings, but other ones than line {table.header.line}; give each table its own sheet"
            )
            raise input_error(table.place(row), message)


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row.cells if cell.text]


def _holds_headings(row: Row, is_survey: bool) -> bool:
    texts = _texts(row)
    if any(text[0].isdigit() or text[-1].isdigit() for text in texts):
        return False
    columns = [read_heading(0, text, is_survey, Options()) for text in texts[:COLUMNS_SEARCHED]]
    fields = [column.field for column in columns if column.field]
    return "tag" in fields and len(set(fields) - {"note"}) > 1 and len(fields) > len(texts) / 2


def _table_under(grid: Grid, block: list[Row], options: Options, only_surveys: bool) -> SheetTable:
    """Returns the table, as yet without rows, that there would be if these rows held the headings."""
    columns = columns_of(block, False, options)
    fields = {column.field for column in columns}
    is_list = fields & {"length", "to"} or fields >= {"type", "kind"} or not fields & {"condition", "orifice", "kind"}
    names_traps = any(_TRAP.search(column.heading) for column in columns if column.field == "tag")
    is_survey = only_surveys or not is_list or ("length" not in fields and ("tag" not in fields or names_traps))
    return SheetTable(grid, is_survey, block[-1], columns_of(block, True, options) if is_survey else columns, [])
