"""Reads the shown text, strike-through, merged cells and hidden rows of an .ods workbook, which calamine does not."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from steamcheck.load.sheets.grid import Cell, Merge, text_cell
from steamcheck.load.sheets.number_formats import plain_number
from steamcheck.load.sheets.worksheet import NO_RESULT, CellBudget, Worksheet, error_cell

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_RESULT_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_FIGURE = re.compile(r"(?:\d+ +)?\d+/\d+|\d+(?:[.,']\d+| \d{3}\b)*(?:E[-+]\d+)?")
_COLUMNS = 16_384


class OdsStyles:
    """The look of a workbook's cells."""

    def __init__(self, archive: ZipFile) -> None:
        parts = [fromstring(archive.read(name)) for name in ("styles.xml", "content.xml") if name in archive.namelist()]
        self._tables = {table.get(f"{_TABLE}name"): table for table in parts[-1].iter(f"{_TABLE}table")}
        self._struck: dict[str | None, bool] = {}  # by the name of a style that says so, itself or through its parent
        for style in (style for part in parts for style in part.iter(f"{_STYLE}style")):
            lines = [each.get(f"{_STYLE}text-line-through-style") for each in style.iter(f"{_STYLE}text-properties")]
            struck = lines[0] != "none" if any(lines) else self._struck.get(style.get(f"{_STYLE}parent-style-name"))
            if struck is not None:
                self._struck[style.get(f"{_STYLE}name")] = struck

    def check_size(self, budget: CellBudget) -> None:
        """Raises InputError if the rectangles that the sheets' cells fill pass the limit."""
        for table in self._tables.values():
            ends = [(lines.stop, columns.stop) for lines, _, columns, _ in _filled(table)]
            budget.spend(max((line for line, _ in ends), default=0) * max((end for _, end in ends), default=0), 1)

    def apply(self, sheet: Worksheet) -> None:
        """Changes the cells of a sheet to what the workbook shows."""
        table = self._tables[sheet.title]
        defaults: list[str | None] = []
        for each in table.iter(f"{_TABLE}table-column"):
            columns = range(len(defaults), min(len(defaults) + _count(each, "columns-repeated"), _COLUMNS))
            defaults += [each.get(f"{_TABLE}default-cell-style-name")] * len(columns)
            sheet.hidden_columns.update(columns if _is_hidden(each) else ())
        for lines, row, columns, stored in _filled(table):
            sheet.hidden_lines.update(lines if _is_hidden(row) else ())
            for line, column in product(lines, columns):
                style = stored.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name")
                style = style or (defaults[column] if column < len(defaults) else None)
                self._put(sheet, line, column, stored, self._struck.get(style, False))
                height, width = _count(stored, "rows-spanned"), _count(stored, "columns-spanned")
                if height * width > 1:
                    sheet.merges.append(Merge(line, line + height - 1, column, column + width - 1))

    def _put(self, sheet: Worksheet, line: int, column: int, stored: Element, is_struck: bool) -> None:
        runs = [run for each in stored.iterfind(f"{_TEXT}p") for run in (*self._runs(each, is_struck), (" ", False))]
        kept = "".join(text for text, struck in runs if not struck).strip()
        shown, kind = kept or "".join(text for text, _ in runs).strip(), stored.get(f"{_OFFICE}value-type")
        if (not kept) if shown else is_struck:
            sheet.struck.add((line, column))
        has_formula = f"{_TABLE}formula" in stored.attrib
        if stored.get(_RESULT_TYPE) == "error" or (has_formula and shown.startswith(("#", "Err:"))):
            sheet.put(line, column, error_cell(shown))
        elif has_formula and not runs and (kind is None or stored.get(f"{_OFFICE}value") == "0"):
            sheet.put(line, column, NO_RESULT)
        elif kind in ("float", "percentage", "currency"):
            sheet.put(line, column, _number(float(stored.attrib[f"{_OFFICE}value"]), shown, kind == "percentage"))
        elif shown and kind in ("string", None):
            sheet.put(line, column, text_cell(shown))

    def _runs(self, paragraph: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
        yield paragraph.text or "", is_struck
        for part in paragraph:
            inner = "".join((each.text or " ") + (each.tail or "") * (each is not part) for each in part.iter())
            yield inner, self._struck.get(part.get(f"{_TEXT}style-name"), is_struck)
            yield part.tail or "", is_struck


def _filled(table: Element) -> Iterator[tuple[range, Element, range, Element]]:
    """Yields the lines, row, columns and element of each cell that holds something."""
    line = 1
    for row in table.iter(f"{_TABLE}table-row"):
        lines, column = range(line, line + _count(row, "rows-repeated")), 0
        for stored in row:
            columns = range(column, column + _count(stored, "columns-repeated"))
            if len(stored) or f"{_TABLE}formula" in stored.attrib or f"{_OFFICE}value-type" in stored.attrib:
                yield lines, row, columns, stored
            column = columns.stop
        line = lines.stop


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", "1")), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _number(value: float, shown: str, is_percentage: bool) -> Cell:
    """Returns the shown text with the stored number in place of the rounded and localised one."""
    size = abs(value) * (100 if is_percentage else 1)
    shown = text_cell(shown).text or f"{'-' * (value < 0)}{plain_number(size)}{'%' * is_percentage}"
    for scaled, figure in product((size, size / 1e3, size / 1e6), reversed(list(_FIGURE.finditer(shown)))):
        if _rounds_to(scaled, figure[0]):
            before, after = shown[: figure.start()], shown[figure.end() :]
            if value < 0:
                before, after = re.sub(r"[-−(]", "", before) + "-", after.removesuffix(")")
            is_exact = "/" in figure[0] or (re.fullmatch(r"\d+(\.\d\d+)?", figure[0]) and float(figure[0]) == scaled)
            number = figure[0] if is_exact else plain_number(scaled)
            return Cell(f"{before}{number}{' ' * after.startswith('%')}{after}", is_number=True)
    return text_cell(shown)


def _rounds_to(size: float, figure: str) -> bool:
    if "/" in figure:
        return int(figure.rpartition("/")[2]) > 0 and abs(sum(map(Fraction, figure.split())) - size) < 1e-9
    if "E" in figure:
        return True
    digits, decimals = int(re.sub(r"\D", "", figure)), re.search(r"[.,](\d+)$", figure)
    return any(abs(size * 10**places - digits) <= 0.5001 for places in {0, len(decimals[1]) if decimals else 0})
