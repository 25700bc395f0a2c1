"""Reads a trap's condition from all the cells of its row that bear on it."""

import re
from typing import NamedTuple

from steamcheck.load.plant.raw_components import type_schema
from steamcheck.load.sheets.cells import CellReader
from steamcheck.load.sheets.condition_columns import (
    CHECK_MARKS,
    CROSSES,
    DENIALS,
    EMPTY_BOXES,
    FAILED_CONDITIONS,
    TICKS,
    filled_texts,
    is_fault,
)
from steamcheck.load.sheets.grid import Cell, Row
from steamcheck.load.sheets.headings import IGNORE, Column, Options
from steamcheck.load.sheets.record import Value
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.sheets.vocabulary import EMPTY_CELL_TEXTS, IN_USE_CODES, REMARKS, code_meaning, word_key
from steamcheck.load.spelling import quoted
from steamcheck.problems import Problem
from steamcheck.units import UnitError

_LONGEST_INITIALS = 3
_CLAUSES = re.compile(r"[,;.!(]| [-–] ")
_FAULT_IN_PROSE = re.compile(
    r"(?<!not )(?<!no )(?<!nicht )"
    r"\b(?:blow(?:ing|s)|leak(?:ing|s)|plugged|blocked|clogged|failed|stuck (?:open|closed|shut)|"
    r"passing (?:live )?steam|bläst|schlägt durch|undicht|verstopft|blockiert|defekt)\b",
    re.IGNORECASE,
)
_NOT_THE_TRAP_NOW = re.compile(
    r"valve|flange|strainer|union|gasket|pipe|bypass|gland|access|door|\bwas\b|replaced|repaired|previous|"
    r"ventil|flansch|schmutzf|dichtung|leitung|zugang|\bwar\b|ersetzt|getauscht|repariert",
    re.IGNORECASE,
)
_TO_BE_REPLACED = re.compile(
    r"(?:to )?(?:replace|repair|rebuild|renew)(?: (?:the )?trap)?(?: now| asap)?[.!]?|"
    r"(?:ableiter )?(?:ersetzen|erneuern|(?:aus)?tauschen|reparieren)[.!]?",
    re.IGNORECASE,
)
_NO_LOSS = re.compile(r"\D?0[0.,]*\D*|none|nil|keine?r?", re.IGNORECASE)
_MODE_HEADING = re.compile(r"fail(?:ure)? ?(?:mode|type)|fehlerart", re.IGNORECASE)
_FAILURE_MODES = {
    **dict.fromkeys(("open", "offen"), "failed open"),
    **dict.fromkeys(("closed", "shut", "geschlossen"), "failed closed"),
}
_RESULT_HEADING = re.compile(r"test|result|code|pr(?:ü|ue)f|ergebnis|befund", re.IGNORECASE)


class _Statement(NamedTuple):
    """What one cell says of a trap. `meaning` is a condition, or "" if the code is not known."""

    column: Column
    code: str
    meaning: str
    error: str = ""

    @property
    def is_fault(self) -> bool:
        return self.meaning in FAILED_CONDITIONS or (not self.meaning and is_fault(self.code))


class ConditionReader:
    """Gives one condition for each row, or an error where its cells disagree on whether the trap has failed."""

    def __init__(self, table: SheetTable, cells: CellReader, options: Options, notices: list[Problem]) -> None:
        self._table, self._cells, self._options, self._notices = table, cells, options, notices
        self._definition = type_schema("trap").definition["properties"]["condition"]
        self._columns = sorted(
            (each for each in table.columns if each.field == "condition"), key=lambda each: each.rank
        )
        self._others = [
            each for each in table.columns if each.field in ("", "note", "application") and each.role in ("", "date")
        ]
        self._earlier = [each for each in table.columns if each.role == "earlier"]
        self._has_ticks = any(each.tick for each in self._columns)
        # "Operating" passes a trap only if no other column may hold its test.
        self._has_one_result = len(self._columns) == 1 and not any(
            _RESULT_HEADING.search(each.heading) for each in self._others if not each.role
        )
        unknown = [each for each in self._others if not each.field and not each.role]
        self._losses = [each for each in unknown if is_fault(re.sub(r"[(\[].*", "", each.heading))]
        # If no status tells of a failure, the results may stand in unknown words under an unknown heading.
        shows_faults = any(is_fault(text) for each in self._columns for text in set(filled_texts(each, table.rows)))
        self._worded = [] if shows_faults else [each for each in unknown if _holds_words(each, table)]
        # Among check marks a cross means no.
        self._checked = {
            each for each in self._columns if each.tick and not CHECK_MARKS.isdisjoint(filled_texts(each, table.rows))
        }

    def names_a_failure(self, row: Row) -> bool:
        return any(each.is_fault for each in self._statements(row))

    def read(self, row: Row) -> Value | None:
        """Returns the condition, or None if the row gives none."""
        said = self._statements(row)
        faults = [each for each in said if each.is_fault]
        if not faults:
            has_result = any(each.meaning not in ("", "not_tested") for each in said)
            if alarm := self._fault_elsewhere(row, self._others if has_result else self._others + self._earlier):
                return alarm
            if alarm := self._loss(row) or self._only_in_use(row, said):
                return alarm
            if not said and self._has_ticks and (alarm := self._unknown_tick(row)):
                return alarm
            self._report_prose(row)
            unknown = [each for each in said if not each.meaning]
            untested = [each for each in said if each.meaning != "good"]
            return self._value(row, (unknown or untested or said)[0]) if said else None
        chosen = next((each for each in faults if each.meaning), faults[0])
        if other := next((each for each in said if each.meaning not in ("", chosen.meaning)), None):
            error = (
                f"{quoted(chosen.column.name)} says {quoted(chosen.code)}, but {quoted(other.column.name)} says "
                f"{quoted(other.code)}; correct the row, or drop a column, as in "
                f"{self._options.advice(other.column.name, IGNORE)}"
            )
            return Value(f"{chosen.code} and {other.code}", self._table.place(row, chosen.column), error)
        return self._value(row, chosen)

    def _statements(self, row: Row) -> list[_Statement]:
        said, denied = [], []
        for column in self._columns:
            cell = row.at(column.number)
            mark = cell.text.lower()
            if mark in EMPTY_CELL_TEXTS | EMPTY_BOXES:
                continue
            code = cell.text
            if column.tick and (mark in DENIALS or (mark in CROSSES and column in self._checked)):
                denied.append(column)
                continue
            if column.tick and mark in TICKS:
                code = column.tick
            if _MODE_HEADING.search(column.heading) and not self._cells.meaning(code, column, self._definition):
                code = _FAILURE_MODES.get(word_key(code), code)
            says_in_use = word_key(code) in IN_USE_CODES and not self._options.meanings(code, column)
            if self._has_one_result or not says_in_use:
                meaning = None if cell.error else self._cells.meaning(code, column, self._definition)
                said.append(_Statement(column, code, meaning or "", cell.error))
        return said + self._implied(denied, said)

    def _implied(self, denied: list[Column], said: list[_Statement]) -> list[_Statement]:
        """Returns what follows from a "no" in tick columns."""
        for column in denied:
            if word_key(column.tick) in IN_USE_CODES - {"operating", "hot", "heiss"}:
                meaning = "not_tested" if word_key(column.tick) in ("tested", "geprueft") else "out_of_service"
                return [_Statement(column, meaning, meaning)]
        good = [column for column in denied if code_meaning(column.tick, "condition") == "good"]
        if good and all(each.meaning == "good" for each in said):
            return [_Statement(good[0], "not OK", self._cells.meaning("not OK", good[0], self._definition) or "")]
        faults = [column for column in self._columns if is_fault(column.tick)]
        return [_Statement(faults[0], "good", "good")] if faults and not said and set(faults) <= set(denied) else []

    def _value(self, row: Row, statement: _Statement) -> Value:
        column, where = statement.column, self._table.place(row, statement.column)
        try:
            return Value(
                self._cells.text_for(Cell(statement.code, error=statement.error), column, self._definition), where
            )
        except UnitError as error:
            return Value(statement.code, where, f"{column.name}: {error}")

    def _fault_elsewhere(self, row: Row, columns: list[Column]) -> Value | None:
        """Returns an error if a column that is not read as the condition holds the code of a failure."""
        for column in columns:
            text = row.at(column.number).text
            # Under a known heading, two letters are more likely a maker or a fan coil than a result.
            shortest = _LONGEST_INITIALS + 1 if column.field and not REMARKS.match(column.heading) else 2
            codes = (text, _CLAUSES.split(text)[0].strip())
            if any(len(code) >= shortest and is_fault(code) for code in codes) or _tells_of_a_failure(text):
                error = (
                    f"{quoted(column.name)} says {quoted(text)}, but the row gives no failure as its condition; "
                    f"correct the row, or add {self._options.advice(column.name, 'condition')} or "
                    f"{self._options.advice(column.name, 'note')}"
                )
                return Value(text, self._table.place(row, column), error)
        return None

    def _loss(self, row: Row) -> Value | None:
        """Returns an error if a column such as "Leak" or "Steam loss" gives a size or an amount."""
        for column in self._losses:
            text = row.at(column.number).text
            is_nothing = text.lower() in EMPTY_CELL_TEXTS | DENIALS | EMPTY_BOXES or _NO_LOSS.fullmatch(text)
            if not is_nothing and code_meaning(text, "condition") is None:
                error = (
                    f"{quoted(column.name)} is filled in, but the row gives no failure as its condition; "
                    f"correct the row, or add {self._options.advice(column.name, 'note')}"
                )
                return Value(text, self._table.place(row, column), error)
        return None

    def _only_in_use(self, row: Row, said: list[_Statement]) -> Value | None:
        """Returns an error if "Operating" alone would pass a trap, beside a column that is not understood."""
        if not self._worded or len(said) != 1:
            return None
        column, code, meaning, _ = said[0]
        if meaning != "good" or word_key(code) not in IN_USE_CODES or self._options.meanings(code, column):
            return None
        other = self._worded[0].name
        error = (
            f"{quoted(code)} may only mean that the trap is under steam, and {quoted(other)} is not understood; "
            f"add {self._options.advice(other, 'condition')} or {self._options.advice(code, 'good')}"
        )
        return Value(code, self._table.place(row, column), error)

    def _unknown_tick(self, row: Row) -> Value | None:
        for column in self._others:
            if not column.field and (text := row.at(column.number).text).lower() in TICKS:
                advice = self._options.advice(column.name, "CONDITION")
                error = f"only {quoted(column.name)} is ticked; say what it means, with {advice}"
                return Value(text, self._table.place(row, column), error)
        return None

    def _report_prose(self, row: Row) -> None:
        for column in self._others:
            if _FAULT_IN_PROSE.search(text := row.at(column.number).text):
                message = f"this trap is not taken as failed, but {quoted(column.name)} says {quoted(text)}"
                self._notices.append(Problem(self._table.place(row, column), message))


def _holds_words(column: Column, table: SheetTable) -> bool:
    return any(not any(map(str.isdigit, text)) for text in filled_texts(column, table.rows))


def _tells_of_a_failure(text: str) -> bool:
    """Tells whether a sentence speaks of a failure that is neither in the past nor that of another part."""
    if _TO_BE_REPLACED.fullmatch(text):
        return True
    return bool(_FAULT_IN_PROSE.search(text)) and not _NOT_THE_TRAP_NOW.search(text)
