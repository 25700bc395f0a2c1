"""Reads each row of a table as the record of one component."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from pathlib import PurePath
from typing import NamedTuple

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.plant.raw_components import LONGEST_NAME, type_schema
from steamcheck.load.schema.definitions import Definition, load_schema
from steamcheck.load.sheets.cells import CellReader, agree
from steamcheck.load.sheets.columns import clash_message
from steamcheck.load.sheets.condition_columns import filled_texts
from steamcheck.load.sheets.conditions import ConditionReader
from steamcheck.load.sheets.grid import BLANK, Cell, Row
from steamcheck.load.sheets.headings import MAPPED, Column, Options
from steamcheck.load.sheets.record import Record, Value
from steamcheck.load.sheets.repeats import without_repeats
from steamcheck.load.sheets.services import steam_lines
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.sheets.vocabulary import (
    EMPTY_CELL_TEXTS,
    FALL_WORDS,
    NO_TAG_CODES,
    TOTALS,
    code_meaning,
    word_key,
    words,
)
from steamcheck.load.spelling import quoted
from steamcheck.problems import InputError, Location, Problem
from steamcheck.units import UnitError

_TITLE = "is taken as a title or a footnote"
_FOOTER = re.compile(r".+: \d+")  # Revit ends a group with its title and a count
_LONGEST_STEM = 30


class TableRecords(NamedTuple):
    """The records of one table, with the columns and codes that were used and the notices that arose."""

    table: SheetTable
    records: list[Record]
    used: set[int]  # the columns that gave a value
    codes: dict[str, str]
    notices: list[Problem]
    doubts: list[Problem]  # those that no placeholder could stand for


def read_records(table: SheetTable, options: Options) -> TableRecords:
    """Reads every row of a table. Raises InputError with all its doubts if no placeholder can stand for one."""
    reading = scan_records(table, options)
    if reading.doubts:
        values = (value for record in reading.records for value in record.needed_values())
        raise InputError([*reading.doubts, *grouped_problems(values)][: limits.PROBLEMS])
    return reading


def scan_records(table: SheetTable, options: Options) -> TableRecords:
    """Reads every row of a table, and leaves its doubts to the caller."""
    if len(table.rows) > limits.COMPONENTS:
        raise input_error(Location(table.grid.file), f"the sheet passes the limit of {limits.COMPONENTS} rows")
    reader = _RowReader(table, options)
    shifted = _rows_with_extra_cells(table)
    lines = {problem.where.line for problem in shifted}
    records = [record for row in table.rows if row.line not in lines and (record := reader.read(row))]
    services = steam_lines(records, table, options)
    repeats = without_repeats(services.records, table, options)
    notices = [*reader.notices, *services.notices, *repeats.notices, *_slopes_taken_as_falls(table)]
    notices += (Problem(table.place(table.header), each.summary) for each in table.selections)
    cells = reader.cells
    if cells.inferred_decimal:
        ((mark, row),) = cells.evidence.items()
        notices.append(Problem(table.place(row), f"numbers are read with a decimal {mark}, as this row has one"))
    doubts = [*shifted, *services.doubts, *repeats.doubts]
    used = reader.used | services.used | repeats.used
    return TableRecords(table, repeats.records, used, cells.codes, notices, doubts[: limits.PROBLEMS])


def _slopes_taken_as_falls(table: SheetTable) -> list[Problem]:
    """Says where a heading such as Revit's "Slope" leaves open whether the pipes fall or climb."""
    message = "gives no direction, so each slope is taken as a fall; write `rise` for the pipes that climb"
    return [
        Problem(table.place(table.header, column), f"{quoted(column.name)} {message}")
        for column in table.columns
        if column.field == "fall"
        and column.rank != MAPPED
        and FALL_WORDS.isdisjoint(words(column.heading))
        and filled_texts(column, table.rows)
    ]


def _rows_with_extra_cells(table: SheetTable) -> list[Problem]:
    """Finds CSV rows in which an unquoted delimiter has moved the later cells into the wrong columns."""
    if not table.grid.delimiter:
        return []
    width = max(len(table.header.cells), len(table.columns))
    is_ragged = any(len(row.cells) <= width for row in table.rows)
    message = f"this row has more cells than there are headings; a cell with {table.grid.delimiter!r} needs quotes"
    return [
        Problem(table.place(row), message)
        for row in table.rows
        if any(cell.text for cell in row.cells[width:])
        or (is_ragged and len(row.cells) > width and _splits_a_number(row))
    ]


def _splits_a_number(row: Row) -> bool:
    return any(left.text.isdigit() and right.text[:1].isdigit() for left, right in pairwise(row.cells))


def _filled(row: Row, columns: list[Column]) -> list[Column]:
    return [column for column in columns if row.at(column.number).text.lower() not in EMPTY_CELL_TEXTS]


def _looks_like_a_title(row: Row, tag: Cell, *, has_data: bool) -> bool:
    is_alone = not has_data and sum(bool(cell.text) for cell in row.cells) == 1
    looks_like_a_tag = " " not in tag.text and any(map(str.isdigit, tag.text))
    return (is_alone and not looks_like_a_tag) or len(tag.text) > LONGEST_NAME


class _RowReader:
    def __init__(self, table: SheetTable, options: Options) -> None:
        self.cells = CellReader(table, options)
        self.used: set[int] = set()
        self.notices = list(table.grid.notices)
        self._table = table
        self._columns: dict[str, list[Column]] = defaultdict(list)
        for column in table.columns:
            self._columns[column.field].append(column)
        self._options = options
        self._tag = next(iter(self._columns["tag"]), None)
        self._conditions = ConditionReader(table, self.cells, options, self.notices)
        self._data = [column for column in table.columns if column.field not in ("", "tag", "type", "note")]
        self._section = ""

    def read(self, row: Row) -> Record | None:
        tag = row.at(self._tag.number) if self._tag else BLANK
        where = self._table.place(row, self._tag)
        filled = _filled(row, self._data)
        first = next(cell.text for cell in row.cells if cell.text)
        is_untagged = tag.text.lower() in EMPTY_CELL_TEXTS or word_key(tag.text) in NO_TAG_CODES
        if reason := self._reason_to_skip(row, tag, first, filled, is_untagged):
            self.notices.append(Problem(where, f"row skipped: {quoted(first)} {reason}"))
            self._section = first if reason == _TITLE else self._section
            return None
        if tag.error:
            raise input_error(where, f"the tag {quoted(tag.text)}: {tag.error}")
        name = tag.text
        if is_untagged or len(name) > LONGEST_NAME:
            name = f"{(self._table.grid.sheet or PurePath(where.file).stem)[:_LONGEST_STEM].strip()} row {row.line}"
            if self._tag:
                self.notices.append(Problem(where, f"this row has no tag, and is called {quoted(name)}"))
        self.used.update(column.number for column in self._columns["tag"])
        record = Record(name, where, self._type(row, where), row=row, section=self._section)
        is_trap = record.type.text == "trap"
        described = [column for column in filled if self._is_described(row, column)]
        for column in filled:
            if not (is_trap and column.field == "condition") and column not in described:
                self._add(record, row, column)
        if is_trap and (condition := self._conditions.read(row)):
            self.used.update(column.number for column in _filled(row, self._columns["condition"]))
            record.values["condition"] = condition
        if notes := sorted([*_filled(row, self._columns["note"]), *described]):
            self.used.update(column.number for column in notes)
            record.values["note"] = Value("; ".join(row.at(column.number).text for column in notes), where)
        return record

    def _is_described(self, row: Row, column: Column) -> bool:
        """Tells whether a cell gives a trap's application in free words, which are kept as a note."""
        if column.field != "application":
            return False
        definition = type_schema("trap").definition["properties"]["application"]
        return not self.cells.meaning(row.at(column.number).text, column, definition)

    def _reason_to_skip(self, row: Row, tag: Cell, first: str, filled: list[Column], is_untagged: bool) -> str:
        has_failed = self._table.is_survey and self._conditions.names_a_failure(row)
        is_total = TOTALS.match(first) and not any(map(str.isdigit, tag.text))
        if (is_total or _FOOTER.fullmatch(first)) and not has_failed:
            return "is taken as a total"
        is_legend = code_meaning(tag.text, "condition") and not any(
            map(str.isdigit, "".join(each.text for each in row.cells))
        )
        if self._table.is_survey and is_legend and not (has_failed and len(filled) > 1) and len(tag.text) > 1:
            return "is taken as a key to the codes"
        if has_failed and (is_untagged or filled):
            return ""
        if _looks_like_a_title(row, tag, has_data=bool(filled)) and (tag.text or not self._tag or row.at(0).text):
            return _TITLE
        fields = {column.field for column in filled}
        is_component = len(fields) > 1 if self._table.is_survey else fields >= {"dn", "length"}
        return "has no tag" if is_untagged and not is_component else ""

    def _type(self, row: Row, where: Location) -> Value:
        for column in self._columns["type"]:
            if row.at(column.number).text:
                return self._value(row, column, load_schema("plant", "type").definition)
        return Value("trap" if self._table.is_survey else "pipe", where)

    def _add(self, record: Record, row: Row, column: Column) -> None:
        name, _, subfield = column.field.partition(".")
        if name == "length" and record.type.text == "riser" and "height" not in self._columns:
            name = "height"
        fields = {} if record.type.error else type_schema(record.type.text).definition["properties"]
        if name in ("from", "to"):
            self.used.add(column.number)
            self._set(record, name, Value(row.at(column.number).text, self._table.place(row, column)), column, {})
        elif name in fields:
            definition = fields[name]["properties"][subfield] if subfield else fields[name]
            self._set(
                record, column.field if subfield else name, self._value(row, column, definition), column, definition
            )
        else:
            record.extra[column.heading] = row.at(column.number).text

    def _set(self, record: Record, name: str, value: Value, column: Column, definition: Definition) -> None:
        """Gives a field its value. Two columns of equal rank must agree on it."""
        first = record.values.setdefault(name, value)
        if first is not value and not first.error and (value.error or not agree(first.text, value.text, definition)):
            other = next(each for each in self._columns[column.field] if each.number + 1 == first.where.column)
            error = clash_message(other, column, self._options)
            record.values[name] = Value(f"{first.text} and {value.text}", value.where, error)

    def _value(self, row: Row, column: Column, definition: Definition) -> Value:
        cell, where = row.at(column.number), self._table.place(row, column)
        self.used.add(column.number)
        try:
            return Value(self.cells.text_for(cell, column, definition), where)
        except UnitError as error:
            return Value(cell.text, where, f"{column.heading}: {error}")


def grouped_problems(values: Iterable[Value]) -> list[Problem]:
    """Returns one problem for each distinct error, at its first row, with a count of the other rows."""
    places = defaultdict(list)
    for value in values:
        if value.error:
            places[value.error].append(value.where)
    return [
        Problem(first, error + (f" (also in {len(more)} more row{'s' * (len(more) > 1)})" if more else ""))
        for error, (first, *more) in places.items()
    ]
