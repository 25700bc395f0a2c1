"""Reads the worksheets of an XLSX workbook.

openpyxl reads the list of sheets and the styles. The cells come from the XML, since its streaming reader drops
formulas, merged cells, hidden rows and struck-out words.
"""

import io
import re
from collections.abc import Iterator
from datetime import datetime, time
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from steamcheck.load.sheets.grid import Cell, Merge
from steamcheck.load.sheets.number_formats import shown_cell
from steamcheck.load.sheets.worksheet import NO_RESULT, CellBudget, Worksheet, error_cell

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
_COLUMNS = 16_384

# A run of text, and whether it is struck out; `None` if it has the font of its cell.
_Runs = list[tuple[str, bool | None]]


def read_xlsx(raw: bytes, archive: ZipFile, budget: CellBudget) -> Iterator[Worksheet]:
    """Yields the worksheets, with each formula as its saved result. A hidden one is left empty."""
    reader: Any = ExcelReader(io.BytesIO(raw), read_only=True, keep_links=False)
    reader.read()
    book = _Book(archive, reader)
    for sheet in reader.wb.worksheets:
        empty = Worksheet(_unescaped(sheet.title), budget, is_hidden=sheet.sheet_state != "visible")
        yield empty if empty.is_hidden else book.read(sheet, empty)


class _Book:
    """What the worksheets of a workbook share."""

    def __init__(self, archive: ZipFile, reader: Any) -> None:
        self._archive = archive
        self._epoch = reader.wb.epoch
        parts = [
            each.PartName[1:] for each in reader.package.Override if each.ContentType.endswith("sharedStrings+xml")
        ]
        self._strings = [_runs(item) for part in parts for item in fromstring(archive.read(part))]
        settings = fromstring(archive.read(reader.parser.workbook_part_name)).find(f"{_MAIN}calcPr")
        calculation = {} if settings is None else settings.attrib
        # Programs that write formulas but cannot calculate them save 0 for each, and set this flag. Excel clears it.
        self._is_uncalculated = calculation.get("fullCalcOnLoad") in _TRUE
        self._is_manual = calculation.get("calcMode") == "manual"
        self._restyles = any(
            style.numFmt or (style.font and style.font.strike) for style in reader.wb._differential_styles.styles
        )

    def read(self, source: Any, sheet: Worksheet) -> Worksheet:
        @cache
        def style(number: str) -> tuple[str, bool]:
            styled: Any = ReadOnlyCell(source, 1, 1, None, style_id=int(number))
            return styled.number_format, bool(styled.font.strike)

        line, seen = 0, set()
        for _, element in iterparse(io.BytesIO(self._archive.read(source._worksheet_path))):
            seen.add(name := element.tag.removeprefix(_MAIN))
            if name == "row":
                line, column = int(float(element.get("r", line + 1))), 0
                sheet.budget.spend(1, line)
                if _is_hidden(element, "ht"):
                    sheet.hidden_lines.add(line)
                for stored in element.iterfind(f"{_MAIN}c"):
                    column = coordinate_to_tuple(stored.attrib["r"])[1] if "r" in stored.attrib else column + 1
                    if len(stored):
                        cell, is_struck = self._cell(stored, *style(stored.get("s") or "0"))
                        sheet.put(line, column - 1, cell, is_struck=is_struck)
                element.clear()
            elif name == "col" and _is_hidden(element, "width"):
                columns = range(_COLUMNS)[int(element.attrib["min"]) - 1 : int(element.attrib["max"])]
                sheet.budget.spend(len(columns), 1)
                sheet.hidden_columns.update(columns)
            elif name == "mergeCell":
                left, top, right, bottom = (bound or 1 for bound in range_boundaries(element.attrib["ref"]))
                sheet.merges.append(Merge(top, bottom, left - 1, right - 1))
        if self._is_manual and "f" in seen:
            sheet.doubts.append("calculation is set to manual, so the saved results of formulas may be out of date")
        if self._restyles and "conditionalFormatting" in seen:
            sheet.doubts.append("conditional formats may strike out cells or change their units, and are not applied")
        return sheet

    def _cell(self, stored: Element, code: str, is_struck: bool) -> tuple[Cell, bool]:
        """Returns a cell, and whether all of it is struck out. Where only some words are, the others stand."""
        kind, text = stored.get("t", "n"), stored.findtext(f"{_MAIN}v")
        if stored.find(f"{_MAIN}f") is not None and kind != "inlineStr" and self._lacks_result(kind, text):
            return NO_RESULT, is_struck
        if kind == "inlineStr" or (kind == "s" and text):
            runs = self._strings[int(text)] if kind == "s" and text else _runs(stored.find(f"{_MAIN}is"))
            kept = "".join(words for words, struck in runs if not (is_struck if struck is None else struck))
            return shown_cell(kept.strip() or "".join(words for words, _ in runs), code), not kept.strip()
        return error_cell(text or "") if kind == "e" else shown_cell(_value(kind, text), code, self._epoch), is_struck

    def _lacks_result(self, kind: str, text: str | None) -> bool:
        if self._is_uncalculated and text in ("", "0", "0.0"):
            return True
        return text is None or (not text and kind != "str")


def _value(kind: str, text: str | None) -> object:
    if not text or kind == "str":
        return _unescaped(text or "")
    if kind == "d":
        return time.fromisoformat(text) if text[2:3] == ":" else datetime.fromisoformat(text)
    return text in _TRUE if kind == "b" else float(text)


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or element.get(size) == "0"


def _runs(string: Element | None) -> _Runs:
    runs: _Runs = []
    for part in () if string is None else string:
        if part.tag == f"{_MAIN}t":
            runs.append((_unescaped(part.text or ""), None))
        elif part.tag == f"{_MAIN}r":
            font = part.find(f"{_MAIN}rPr")
            struck = (
                None if font is None else any(each.get("val", "1") in _TRUE for each in font.iter(f"{_MAIN}strike"))
            )
            runs.append((_unescaped(part.findtext(f"{_MAIN}t", "")), struck))
    return runs


def _unescaped(text: str) -> str:
    """Decodes the characters that XLSX writes as `_x000D_`, joining the two halves of a surrogate pair."""
    if "_x" not in text:
        return text
    decoded = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return decoded.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
