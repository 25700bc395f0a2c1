"""Converts sheets to the text of a plant file, and reports how they were read."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from steamcheck.load.diagnostics import input_error
from steamcheck.load.sheets.assembly import assemble
from steamcheck.load.sheets.headings import Column, Options
from steamcheck.load.sheets.plant_text import count_todos, plant_text
from steamcheck.load.sheets.records import TableRecords, grouped_problems, read_records
from steamcheck.load.sheets.tables import read_tables
from steamcheck.load.spelling import PLACEHOLDER
from steamcheck.load.text import read_bytes
from steamcheck.problems import InputError, Location, Problem

_MAX_NOTICES = 30


class Imported(NamedTuple):
    """The text of an imported plant file, and the report on its sheets."""

    text: str
    account: list[str]  # lines for the user


def import_sheets(paths: Sequence[Path], name: str, options: Options) -> Imported:
    """Converts CSV and XLSX files to one plant called `name`. Raises InputError."""
    readings: list[TableRecords] = []
    account: list[str] = []
    problems: list[Problem] = []
    for path in dict.fromkeys(paths):
        try:
            tables, others = read_tables(read_bytes(path), str(path), options)
            readings += (read_records(table, options) for table in tables)
            account += (
                f"{grid.title}: ignored, since it has no headings that are known" for grid in others if grid.rows
            )
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    account += (line for reading in readings for line in describe_reading(reading))
    entries = assemble(readings)
    if not entries:
        raise input_error(
            Location(str(paths[0]), readings[0].table.header.line), "no row with a tag follows the headings"
        )
    if todos := count_todos(entries):
        counts = ", ".join(f"{name} ({count})" for name, count in todos.items())
        account.append(f"Still to fill in, each marked {PLACEHOLDER}: {counts}")
    return Imported(plant_text(entries, name, [path.name for path in paths]), account)


def describe_reading(reading: TableRecords) -> Iterator[str]:
    """Yields the lines that tell the user how a table was read."""
    table = reading.table
    kind = "trap survey" if table.is_survey else "line list"
    yield f"{table.grid.title}: a {kind} of {len(reading.records)} row{'s' * (len(reading.records) != 1)}"
    named = [column for column in table.columns if column.heading or column.field]
    yield "  used: " + ", ".join(_describe_used(column) for column in named if column.number in reading.used)
    unused = [column for column in named if column.number not in reading.used]
    yield "  ignored: " + (", ".join(_describe_unused(column, reading) for column in unused) or "no column")
    if reading.codes:
        yield "  codes: " + ", ".join(f"{code} = {meaning}" for code, meaning in reading.codes.items())
    values = (value for record in reading.records for value in (record.type, *record.values.values()))
    notices = sorted([*reading.notices, *grouped_problems(values)])
    yield from (f"  {notice}" for notice in notices[:_MAX_NOTICES])
    if len(notices) > _MAX_NOTICES:
        yield f"  and {len(notices) - _MAX_NOTICES} more"


def _describe_used(column: Column) -> str:
    unit = f" ({column.unit})" if column.unit and column.unit not in column.heading else ""
    return f"{column.heading} -> {column.field}{unit}"


def _describe_unused(column: Column, reading: TableRecords) -> str:
    if not column.field:
        return column.heading
    is_extra = any(column.heading in record.extra for record in reading.records)
    return f"{column.heading} ({'no field of these components; kept as comments' if is_extra else 'empty'})"
