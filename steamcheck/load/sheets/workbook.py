"""Tells the kind of a sheet's file from its content, and reads it within the limits on size."""

import io
import warnings
import zipfile
from collections.abc import Iterator

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.sheets.delimited import read_delimited
from steamcheck.load.sheets.grid import Grid, Merge, check_cell_count
from steamcheck.load.sheets.number_formats import shown_cell
from steamcheck.load.sheets.ods_styles import OdsStyles
from steamcheck.load.sheets.worksheet import CellBudget, Worksheet
from steamcheck.problems import InputError, Location

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKUP = (b"<?xml", b"<!doctype", b"<html", b"<table")  # what many databases export under the name .xls
_NO_STYLES = (
    "its number formats, error cells, hidden rows and strike-through cannot be read, "
    "so a unit or a per cent sign may be missed; save it as .xlsx"
)


def read_grids(raw: bytes, file: str) -> list[Grid]:
    """Returns the worksheets of an XLSX, XLS or ODS workbook, or the one grid of CSV. Raises InputError."""
    if raw[:200].lstrip(b"\xef\xbb\xbf \r\n").lower().startswith(_MARKUP):
        raise input_error(Location(file), "this is a web page or XML; open it in Excel, and save it as .xlsx or .csv")
    if not raw.startswith((_ZIP, _COMPOUND_FILE)):
        return [read_delimited(raw, file)]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about extensions, which we do not read
            read = _read_archive if raw.startswith(_ZIP) else _read_xls
            return [sheet.grid() for sheet in read(raw, CellBudget(file))]
    except (InputError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # on a damaged file the parsers raise anything, and a panic of calamine is no Exception
        kind = "is no XLSX workbook or ODS one" if raw.startswith(_ZIP) else "has a password, or is no .xls workbook"
        raise input_error(Location(file), f"the file is damaged, or {kind}; save it as .xlsx or .csv") from None


def _read_archive(raw: bytes, budget: CellBudget) -> list[Worksheet]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        _check_archive(archive, Location(budget.file))
        if "content.xml" not in archive.namelist():
            from steamcheck.load.sheets.xlsx import read_xlsx

            return list(read_xlsx(raw, archive, budget))
        styles = OdsStyles(archive)
    styles.check_size(CellBudget(budget.file))
    sheets = list(_stored_values(raw, budget))
    for sheet in sheets:
        if not sheet.is_hidden:
            styles.apply(sheet)
    return sheets


def _read_xls(raw: bytes, budget: CellBudget) -> list[Worksheet]:
    from steamcheck.load.sheets.xls_styles import apply_xls_styles

    sheets = list(_stored_values(raw, budget))
    try:
        apply_xls_styles(raw, [sheet for sheet in sheets if not sheet.is_hidden])
    except InputError:
        raise
    except Exception:  # xlrd is stricter than calamine with what other programs than Excel write
        for sheet in sheets:
            sheet.doubts.append(_NO_STYLES)
    return sheets


def _stored_values(raw: bytes, budget: CellBudget) -> Iterator[Worksheet]:
    """Yields the worksheets of an XLS or ODS workbook, as yet without their formats. A hidden one is left empty."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            yield Worksheet(about.name, budget, is_hidden=True)
            continue
        source, sheet = book.get_sheet_by_name(about.name), Worksheet(about.name, budget)
        last_row, last_column = source.end or (0, 0)
        check_cell_count((last_row + 1) * (last_column + 1), Location(budget.file))
        for line, values in enumerate(source.to_python(skip_empty_area=False), 1):
            for column, value in enumerate(values):
                sheet.put(line, column, shown_cell(value))
        for (top, left), (bottom, right) in source.merged_cell_ranges or ():
            sheet.merges.append(Merge(top + 1, bottom + 1, left, right))
        yield sheet


def _check_archive(archive: zipfile.ZipFile, where: Location) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
        limit = f"{limits.WORKBOOK_BYTES // 10**6} MB"
        raise input_error(where, f"unpacked, the workbook passes the limit of {limit}; save the sheet alone as .csv")
    if any(b"<!ENTITY" in archive.read(entry).replace(b"\0", b"") for entry in archive.infolist()):
        raise input_error(where, "the workbook defines XML entities, which no spreadsheet program does")
