"""Reads the worksheets of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.sheets.grid import BLANK, Cell, Grid, Row, check_cell_count, text_cell
from steamcheck.problems import InputError, Location

_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_NEVER_CALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?![^<>]*t="str")[^<>]*><f[^<>]*>(?:[^<>]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_UNIT_IN_FORMAT = re.compile(r'[#0,.]+\\? ?"([^"]+)"')
_NO_RESULT = Cell("=...", error="the formula has no saved result; open the workbook in Excel and save it")


def read_workbook(raw: bytes, file: str) -> list[Grid]:
    """Returns the visible worksheets, with each formula as its saved result. Raises InputError."""
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            _check_archive(archive, Location(file))
            return list(_grids(raw, archive, file))
    except InputError:
        raise
    except Exception:  # on a damaged file openpyxl raises whatever its parsers happen to
        raise input_error(
            Location(file), "the file is damaged, or is no XLSX workbook; save it as .xlsx or .csv"
        ) from None


def _check_archive(archive: zipfile.ZipFile, where: Location) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
        limit = f"{limits.WORKBOOK_BYTES // 10**6} MB"
        raise input_error(where, f"unpacked, the workbook passes the limit of {limit}; save the sheet alone as .csv")
    if any(b"<!ENTITY" in archive.read(entry).replace(b"\0", b"") for entry in archive.infolist()):
        raise input_error(where, "the workbook defines XML entities, which no spreadsheet program does")


def _grids(raw: bytes, archive: zipfile.ZipFile, file: str) -> Iterator[Grid]:
    from openpyxl import load_workbook

    sheets: list[Any] = load_workbook(io.BytesIO(raw), read_only=True, data_only=True, keep_links=False).worksheets
    count = 0
    for sheet in sheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
        rows: dict[int, list[Cell]] = {}
        for line, stored in enumerate(sheet.iter_rows(), 1):
            count += len(stored) or 1
            check_cell_count(count, Location(file, line))
            if stored:
                rows[line] = list(map(_cell, stored))
        # Streaming gives neither merged cells nor formulas, so they are taken from the sheet's XML.
        for line, column, cell in _hidden_content(archive.read(sheet._worksheet_path), rows):
            cells = rows.setdefault(line, [])
            count += max(1, column + 1 - len(cells))
            check_cell_count(count, Location(file, line))
            cells += [BLANK] * (column + 1 - len(cells))
            cells[column] = cell
        filled = [Row(line, cells) for line, cells in sorted(rows.items()) if any(cell.text for cell in cells)]
        yield Grid(file, filled, text_cell(sheet.title).text)


def _hidden_content(xml: bytes, rows: dict[int, list[Cell]]) -> Iterator[tuple[int, int, Cell]]:
    """Yields the row, column and cell for formulas that have no saved result, and for merged rows."""
    from openpyxl.utils import column_index_from_string

    for letters, line in _NEVER_CALCULATED.findall(xml):
        yield int(line), column_index_from_string(letters.decode()) - 1, _NO_RESULT
    for letters, first, last in _MERGED.findall(xml):
        column = column_index_from_string(letters.decode()) - 1
        cell = Row(0, rows.get(int(first), [])).at(column)
        if cell.text:
            yield from ((line, column, cell) for line in range(int(first) + 1, int(last) + 1))


def _cell(stored: Any) -> Cell:
    value = stored.value
    if value is None:
        return BLANK
    if isinstance(value, date):
        return Cell(f"{value:%Y-%m-%d}", error="Excel has turned it into a date; format the column as text")
    if isinstance(value, time):  # what Excel makes of the slope 1:40
        return Cell(f"{value.hour}:{value.minute}")
    if isinstance(value, timedelta):
        return Cell(str(value), error="Excel has turned it into a time; format the column as text")
    if isinstance(value, bool | str):
        return text_cell(str(value))
    return _number(value, stored.number_format or "")


def _number(value: float, shown_as: str) -> Cell:
    """Returns a number with what its format shows: a per cent sign, a unit, or the zeros of the tags 010 and 1.10."""
    if unit := _UNIT_IN_FORMAT.fullmatch(shown_as):
        return Cell(f"{value:.15g} {text_cell(unit[1]).text}", is_number=True)
    if shown_as.endswith("%"):
        return Cell(f"{value * 100:.12g} %", is_number=True)
    if re.fullmatch(r"0\.00", shown_as) and value == round(value, 2):
        return Cell(f"{value:.2f}", is_number=True)
    return Cell(f"{value:.15g}".zfill(len(shown_as) if re.fullmatch("0{2,20}", shown_as) else 0), is_number=True)
