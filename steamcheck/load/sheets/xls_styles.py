"""Applies the number formats, strike-through and hidden rows of an .xls workbook, which calamine does not read."""

import io
from typing import Any

import xlrd

from steamcheck.load.sheets.number_formats import EPOCH_1900, EPOCH_1904, shown_cell
from steamcheck.load.sheets.worksheet import Worksheet, error_cell


def apply_xls_styles(raw: bytes, sheets: list[Worksheet]) -> None:
    """Changes the cells of the sheets to what the workbook shows."""
    book = xlrd.open_workbook(
        file_contents=raw,
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    for sheet in sheets:
        source = book.sheet_by_name(sheet.title)
        sheet.hidden_lines.update(row + 1 for row, info in source.rowinfo_map.items() if info.hidden)
        sheet.hidden_columns.update(column for column, info in source.colinfo_map.items() if info.hidden)
        for row in range(source.nrows):
            for column, stored in enumerate(source.row(row)):
                style = book.xf_list[stored.xf_index]
                code = getattr(book.format_map.get(style.format_key), "format_str", None) or "General"
                value, is_struck = stored.value, bool(book.font_list[style.font_index].struck_out)
                if runs := source.rich_text_runlist_map.get((row, column)):
                    kept = _not_struck(book, value, [(0, style.font_index), *runs])
                    value, is_struck = kept or value, not kept
                if stored.ctype == xlrd.XL_CELL_ERROR:
                    cell = error_cell(xlrd.error_text_from_code.get(value, ""))
                elif stored.ctype == xlrd.XL_CELL_BOOLEAN:
                    cell = shown_cell(bool(value))
                elif stored.ctype == xlrd.XL_CELL_DATE and code == "General":  # a built-in format of another locale
                    continue
                else:
                    cell = shown_cell(value, code, EPOCH_1904 if book.datemode else EPOCH_1900)
                sheet.put(row + 1, column, cell, is_struck=is_struck)


def _not_struck(book: Any, text: str, runs: list[tuple[int, int]]) -> str:
    ends = [start for start, _ in runs[1:]] + [len(text)]
    spans = zip(runs, ends, strict=True)
    return "".join(text[start:end] for (start, font), end in spans if not book.font_list[font].struck_out).strip()
