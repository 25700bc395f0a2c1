"""Converts sheets to the text of a plant file, and reports how they were read."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from steamcheck.load.sheets.account import describe_reading
from steamcheck.load.sheets.assembly import assemble
from steamcheck.load.sheets.headings import Options
from steamcheck.load.sheets.plant_text import count_todos, plant_text
from steamcheck.load.sheets.records import TableRecords, grouped_problems, scan_records
from steamcheck.load.sheets.selection import selection_faults
from steamcheck.load.sheets.services import LEFT_OUT
from steamcheck.load.sheets.sheet_repeats import told_apart_by_sheet
from steamcheck.load.sheets.tables import read_tables
from steamcheck.load.spelling import PLACEHOLDER
from steamcheck.load.text import read_bytes
from steamcheck.problems import InputError, Location, Problem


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
            readings += told_apart_by_sheet([scan_records(table, options) for table in tables])
            account += (
                f"{grid.title}: ignored, since it has no headings that are known" for grid in others if grid.rows
            )
        except InputError as error:
            problems += error.problems
    problems += (doubt for reading in readings for doubt in reading.doubts)
    if readings:
        selections = (each for reading in readings for each in reading.table.selections)
        problems += (Problem(Location(str(paths[0])), fault) for fault in selection_faults(selections, options))
    if problems:
        values = (value for reading in readings for record in reading.records for value in record.needed_values())
        notices = [notice for reading in readings for notice in reading.notices if notice.message.startswith(LEFT_OUT)]
        raise InputError([*problems, *grouped_problems(values), *notices])
    account += (line for reading in readings for line in describe_reading(reading))
    entries = assemble(readings)
    if not entries:
        empty = Problem(
            Location(str(paths[0]), readings[0].table.header.line), "no row with a tag follows the headings"
        )
        raise InputError([notice for notice in readings[0].notices if notice.message.startswith(LEFT_OUT)] or [empty])
    if todos := count_todos(entries):
        counts = ", ".join(f"{name} ({count})" for name, count in todos.items())
        account.append(f"Still to fill in, each marked {PLACEHOLDER}: {counts}")
    return Imported(plant_text(entries, name, [path.name for path in paths]), account)
