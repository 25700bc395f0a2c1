"""Tells how a table was read."""

from collections.abc import Iterator

from steamcheck.load.sheets.headings import Column
from steamcheck.load.sheets.records import TableRecords, grouped_problems
from steamcheck.load.sheets.services import LEFT_OUT
from steamcheck.plant.model import ColumnReading

_MAX_LINES = 30


def describe_reading(reading: TableRecords) -> Iterator[str]:
    """Yields the lines that `import` prints about a table. Only notices are cut short, never doubts."""
    table = reading.table
    kind = "trap survey" if table.is_survey else "line list"
    yield f"{table.grid.title}: a {kind} of {len(reading.records)} row{'s' * (len(reading.records) != 1)}"
    used = [column for column in _named(reading) if column.number in reading.used]
    yield "  used: " + ", ".join(f"{column.name} -> {_use(column)}" for column in used)
    unused = [f"{column.name}{_why_unused(column, reading)}" for column in _named(reading) if column not in used]
    yield "  ignored: " + (", ".join(unused) or "no column")
    if reading.codes:
        yield "  codes: " + ", ".join(f"{code} = {meaning}" for code, meaning in reading.codes.items())
    values = (value for record in reading.records for value in (record.type, *record.values.values()))
    notices = sorted(reading.notices, key=lambda notice: (not notice.message.startswith(LEFT_OUT), notice))
    yield from (f"  {problem}" for problem in sorted(grouped_problems(values)))
    yield from limited([str(notice) for notice in notices])


def limited(lines: list[str]) -> Iterator[str]:
    """Yields the first lines, indented, and a count of the rest."""
    yield from (f"  {line}" for line in lines[:_MAX_LINES])
    if len(lines) > _MAX_LINES:
        yield f"  and {len(lines) - _MAX_LINES} more"


def column_readings(reading: TableRecords) -> Iterator[ColumnReading]:
    """Yields the reading of each column, for the report."""
    for column in _named(reading):
        text = _use(column) if column.number in reading.used else f"ignored{_why_unused(column, reading)}"
        yield ColumnReading(reading.table.grid.sheet, column.name, text)


def _named(reading: TableRecords) -> list[Column]:
    return [column for column in reading.table.columns if column.heading or column.field]


def _use(column: Column) -> str:
    meaning = column.role if column.role in ("service", "date") and column.field in ("", "note") else column.field
    details = [column.unit if column.unit not in column.heading else "", column.reason]
    return meaning + (f" ({', '.join(filter(None, details))})" if any(details) else "")


def _why_unused(column: Column, reading: TableRecords) -> str:
    if not column.field:
        return f" ({column.reason})" if column.reason else ""
    is_extra = any(column.heading in record.extra for record in reading.records)
    return " (no field of these components; kept as comments)" if is_extra else " (empty)"
