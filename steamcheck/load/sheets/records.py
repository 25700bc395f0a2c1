"""Reads each row of a table as the record of one component."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.plant.raw_components import LONGEST_NAME, type_schema
from steamcheck.load.schema.definitions import Definition, load_schema
from steamcheck.load.sheets.cells import CellReader
from steamcheck.load.sheets.grid import Row
from steamcheck.load.sheets.headings import Column, Options
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.sheets.vocabulary import EMPTY_CELL_TEXTS, TOTALS
from steamcheck.load.spelling import quoted
from steamcheck.problems import InputError, Location, Problem
from steamcheck.units import UnitError

_HYPHENS = str.maketrans(dict.fromkeys("‐‑–—−", "-"))


class Value(NamedTuple):
    """A converted cell, with its place and the reason if it could not be converted."""

    text: str  # as a plant file has it; as the sheet has it if there is an error
    where: Location
    error: str = ""


@dataclass
class Record:
    """What one row says about a component."""

    tag: str
    where: Location
    type: Value
    values: dict[str, Value] = field(default_factory=dict)  # by field; `to` is among them
    extra: dict[str, str] = field(default_factory=dict)  # by heading: what its type has no field for


class TableRecords(NamedTuple):
    """The records of one table, with the columns and codes that were used and the notices that arose."""

    table: SheetTable
    records: list[Record]
    used: set[int]  # the columns that gave a value
    codes: dict[str, str]
    notices: list[Problem]


def tag_key(tag: str) -> str:
    """Returns the key by which a sheet's tags match, which ignores letter case, spaces and the kind of hyphen."""
    return tag.casefold().replace(" ", "").translate(_HYPHENS)


def read_records(table: SheetTable, options: Options) -> TableRecords:
    """Reads every row of a table. Raises InputError for an error that no placeholder could stand for."""
    if len(table.rows) > limits.COMPONENTS:
        raise input_error(Location(table.grid.file), f"the sheet passes the limit of {limits.COMPONENTS} rows")
    reader = _RowReader(table, options)
    records: dict[str, Record] = {}
    problems = _rows_with_extra_cells(table)
    for row in table.rows:
        if (record := reader.read(row)) is None:
            continue
        first = records.setdefault(record.tag, record)
        if _content(first) != _content(record):
            message = f"the tag {quoted(record.tag)} is given twice, with different values; it is also on line"
            problems.append(Problem(record.where, f"{message} {first.where.line}"))
    if problems:
        raise InputError(problems[: limits.PROBLEMS])
    cells = reader.cells
    if cells.inferred_decimal:
        ((mark, row),) = cells.evidence.items()
        reader.notices.append(Problem(table.place(row), f"numbers are read with a decimal {mark}, as this row has one"))
    return TableRecords(table, list(records.values()), reader.used, cells.codes, reader.notices)


def _content(record: Record) -> object:
    return record.type.text, {name: value.text for name, value in record.values.items()}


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


class _RowReader:
    def __init__(self, table: SheetTable, options: Options) -> None:
        self.cells = CellReader(table, options)
        self.used: set[int] = set()
        self.notices = list(table.grid.notices)
        self._table = table
        self._columns: dict[str, list[Column]] = defaultdict(list)
        for column in table.columns:
            self._columns[column.field].append(column)
        (self._tag,) = self._columns["tag"]
        self._data = [column for column in table.columns if column.field not in ("", "tag", "type", "note")]

    def read(self, row: Row) -> Record | None:
        tag = row.at(self._tag.number)
        where = self._table.place(row, self._tag)
        filled = _filled(row, self._data)
        first = next(cell.text for cell in row.cells if cell.text)
        if reason := self._reason_to_skip(row, first, has_data=bool(filled)):
            self.notices.append(Problem(where, f"row skipped: {quoted(first)} {reason}"))
            return None
        if tag.error:
            raise input_error(where, f"the tag {quoted(tag.text)}: {tag.error}")
        self.used.add(self._tag.number)
        record = Record(tag.text, where, self._type(row, where))
        for column in filled:
            self._add(record, row, column)
        if notes := _filled(row, self._columns["note"]):
            self.used.update(column.number for column in notes)
            record.values["note"] = Value("; ".join(row.at(column.number).text for column in notes), where)
        return record

    def _reason_to_skip(self, row: Row, first: str, *, has_data: bool) -> str:
        tag = row.at(self._tag.number)
        if TOTALS.match(first) and not any(map(str.isdigit, tag.text)):
            return "is taken as a total"
        if tag.text.lower() in EMPTY_CELL_TEXTS:
            return "has no tag"
        is_alone = not has_data and sum(bool(cell.text) for cell in row.cells) == 1
        looks_like_a_tag = " " not in tag.text and any(map(str.isdigit, tag.text))
        is_prose = (is_alone and not looks_like_a_tag) or len(tag.text) > LONGEST_NAME
        return "is taken as a title or a footnote" if is_prose else ""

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
            record.values[name] = Value(row.at(column.number).text, self._table.place(row, column))
        elif name in fields:
            definition = fields[name]["properties"][subfield] if subfield else fields[name]
            record.values[column.field if subfield else name] = self._value(row, column, definition)
        else:
            record.extra[column.heading] = row.at(column.number).text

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
