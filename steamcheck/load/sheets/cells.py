"""Rewrites a cell as a plant file would have it: with its unit, a decimal point, and codes spelt out."""

import math
import re
from collections.abc import Iterator
from functools import cached_property

from steamcheck.data.pipes import NPS_BY_DN
from steamcheck.load.schema.definitions import Definition
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.schema.scalars import is_numeric, read_scalar
from steamcheck.load.sheets.grid import Cell, Row
from steamcheck.load.sheets.headings import MAPPED, Column, Options, with_reference
from steamcheck.load.sheets.notation import plain_notation
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.sheets.vocabulary import code_meaning, word_key
from steamcheck.load.spelling import either, quoted
from steamcheck.units import Notation, UnitError
from steamcheck.units.numbers import (
    DecimalMark,
    MissingUnitError,
    has_decimal_comma,
    normalise_typography,
    split_number,
)

_TEXT_FIELDS = {"", "tag", "from", "to", "note", "type", "kind", "application", "condition", "material", "model"}
_AMBIGUOUS_NUMBER = re.compile(r"(?<![\d,.])[1-9]\d{0,2}[.,]\d{3}(?![\d,.])")
_BARE_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_RATIO_AS_DAYS = re.compile(r"0[.,](?:0[89]|[1-9]\d)\d{4,}")  # 1:70 is 130 minutes, which is 0.0902778 days
_DESIGNATIONS = {"size", "schedule", "rating", "material", "model"}
_RATING_SYSTEMS = {"pn": "PN", "bar": "PN", "class": "Class", "lb": "Class", "lbs": "Class"}
_HOURS_IN_A_WEEK = 168
_ROUNDING = 0.02
_SWAP_MARKS = str.maketrans(".,", ",.")
# The plant file settles gauge or absolute, if the sheet does not.
_ANY_REFERENCE = Notation(reference="gauge")


def agree(first: str, second: str, definition: Definition) -> bool:
    """Tells whether two converted cells are the same, but for their units and rounding."""
    if first == second or "enum" in definition or "x-read" not in definition:
        return first == second
    one, other = (read_scalar(text, definition, _ANY_REFERENCE) for text in (first, second))
    if isinstance(one, dict):
        one, other = one["thickness"], other["thickness"]
    return (
        math.isclose(one, other, rel_tol=_ROUNDING)
        if isinstance(one, float) and isinstance(other, float)
        else bool(one == other)
    )


def _names_a_year(column: Column) -> bool:
    return column.rank == MAPPED or bool(re.search(r"annual|year|yr|jahr|/ ?[ay]\b|p\.a", column.heading.lower()))


class CellReader:
    """Converts the cells of one table, inferring its decimal mark and the unit of its sizes where it must."""

    def __init__(self, table: SheetTable, options: Options) -> None:
        self._table = table
        self._options = options
        self.codes: dict[str, str] = {}  # those that were met, with what they were taken for
        self.inferred_decimal = False  # whether the reading of a number rested on `evidence`

    @cached_property
    def evidence(self) -> dict[DecimalMark, Row]:
        """For each decimal mark that the table uses beyond doubt, the first row that shows it."""
        found: dict[DecimalMark, Row] = {}
        for row, cell in self._cells_with_numbers():
            if has_decimal_comma(cell.text):
                found.setdefault("comma", row)
            elif has_decimal_comma(cell.text.translate(_SWAP_MARKS)):
                found.setdefault("point", row)
        return found

    def text_for(self, cell: Cell, column: Column, definition: Definition) -> str:
        """Returns a cell's value as a plant file writes the field of this definition. Raises UnitError."""
        if cell.error:
            raise UnitError(f"{quoted(cell.text)}: {cell.error}")
        if "enum" in definition:
            return self._choice(cell.text, column, definition)
        kind = definition["x-read"]
        if plain := plain_notation(cell.text, column, kind):
            cell = Cell(plain, is_number=True)
        if kind in _DESIGNATIONS:
            return str(read_scalar(self._designation(cell.text, column, kind), definition, _ANY_REFERENCE))
        if not is_numeric(definition):
            return cell.text
        if kind == "incline" and _RATIO_AS_DAYS.fullmatch(cell.text) and not column.unit:
            raise UnitError(f"{quoted(cell.text)}: Excel has taken a ratio for a time; format the column as text")
        text = self._with_decimal_point(cell)
        is_bare = re.fullmatch(r"[-+\d./ ]+", text) and not (kind == "incline" and "/" in text and not column.unit)
        if is_bare and column.unit and kind not in ("number", "count", "kv", "hours"):
            text = f"{text} {column.unit}"
        if column.reference and (quantity := re.fullmatch(r"([-+\d.]+) ?(\D.*)", text)):
            text = f"{quantity[1]} {with_reference(quantity[2], column.reference)}"
        try:
            value = read_scalar(text, definition, _ANY_REFERENCE)
        except MissingUnitError:
            advice = self._options.advice(column.heading, f"{column.field} UNIT")
            raise UnitError(f"neither the heading nor the cell has a unit; give it with {advice}") from None
        if kind == "hours" and 0 < value <= _HOURS_IN_A_WEEK and not _names_a_year(column):
            advice = self._options.advice(column.heading, column.field)
            raise UnitError(f"so few hours may be those of a day or a week; if they are a year's, add {advice}")
        return text

    def _cells_with_numbers(self) -> Iterator[tuple[Row, Cell]]:
        numbers = [column.number for column in self._table.columns if column.field not in _TEXT_FIELDS]
        for row in self._table.rows:
            yield from ((row, cell) for cell in map(row.at, numbers) if not cell.is_number)

    def meaning(self, text: str, column: Column, definition: Definition) -> str | None:
        """Returns the choice for which a code stands in a column, or None. The user's mapping comes first."""
        for meant in (*self._options.meanings(text, column), text):
            if choice := choice_for(meant, definition) or choice_for(
                code_meaning(meant, column.field) or "", definition
            ):
                return choice
        return None

    def _choice(self, text: str, column: Column, definition: Definition) -> str:
        choice = self.meaning(text, column, definition)
        if choice is None:
            choices = [str(choice).lower() for choice in definition["enum"]]
            advice = self._options.advice(text[:40], "CHOICE")
            raise UnitError(f"{quoted(text)} is not a known code; say which of {either(choices)} it is, with {advice}")
        if word_key(text) != word_key(choice):
            is_taken = self.codes.get(text, choice) != choice
            self.codes[f"{text} under {column.name}" if is_taken else text] = choice
        return choice

    def _designation(self, text: str, column: Column, kind: str) -> str:
        if kind in ("schedule", "rating"):
            text = re.sub(r"(?<=\d)[.,]0+$", "", text)  # a column formatted with decimals
        if kind not in ("size", "rating") or not _BARE_NUMBER.fullmatch(text):
            return text
        if kind == "rating":
            return f"{_RATING_SYSTEMS.get(column.unit.lower(), '')} {text}"
        unit = column.unit or self._size_units[column.number]
        if not unit:
            advice = self._options.advice(column.heading, "dn in")
            raise UnitError(f"the sizes could be DN or inches; say which, with {advice} or `dn mm`")
        return f"{unit} {text}" if unit in ("DN", "NPS") else f"{text} {unit}"

    @cached_property
    def _size_units(self) -> dict[int, str]:
        return {column.number: self._size_unit(column.number) for column in self._table.columns if column.field == "dn"}

    def _size_unit(self, number: int) -> str:
        """ "DN" or "NPS" if the bare numbers under a heading such as "Size" fit only one of the two, else ""."""
        texts = {row.at(number).text for row in self._table.rows}
        sizes = {float(text.replace(",", ".")) for text in texts if _BARE_NUMBER.fullmatch(text)}
        only_dn, only_nps = set(NPS_BY_DN) - set(NPS_BY_DN.values()), set(NPS_BY_DN.values()) - set(NPS_BY_DN)
        metric = bool(sizes & only_dn)
        inches = bool(sizes & only_nps) or any("/" in text and text[-1].isdigit() for text in texts)
        return "" if metric == inches else "DN" if metric else "NPS"

    def _with_decimal_point(self, cell: Cell) -> str:
        text = normalise_typography(cell.text)
        if cell.is_number or not re.match(r"[-+]?[\d ']*[.,]|\d{1,3}[ ']\d{3}", text):
            return text.replace(",", ".") if ":" in text and not _AMBIGUOUS_NUMBER.search(text) else text
        number, rest = split_number(text, self._decimal_mark(text) if _AMBIGUOUS_NUMBER.search(text) else None)
        return f"{number:.15g} {rest}".strip()

    def _decimal_mark(self, text: str) -> DecimalMark:
        if self._options.decimal:
            return self._options.decimal
        if len(self.evidence) == 1:
            self.inferred_decimal = True
            return next(iter(self.evidence))
        if not self.evidence and "," not in text and self._table.grid.delimiter == ",":
            return "point"
        raise UnitError(
            f"{quoted(text)} could have a decimal mark or a thousands mark; set `{self._options.decimal_advice}`"
        )
