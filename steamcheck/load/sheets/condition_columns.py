"""Finds the columns that give a trap's condition: by their headings, by their codes, or as columns of ticks."""

import re

from steamcheck.load.sheets import vocabulary
from steamcheck.load.sheets.grid import Row
from steamcheck.load.sheets.headings import LAST_RANK, MAPPED, Column, Options
from steamcheck.load.sheets.vocabulary import code_meaning, word_key, words

FAILED_CONDITIONS = ("leaking", "failed_open", "failed_closed")
CHECK_MARKS = frozenset(("✓", "✔", "✔️", "√", "☑", "✅", "ü"))  # the last is Wingdings' check mark
CROSSES = frozenset(("x", "×", "✗", "✘", "❌"))
TICKS = CHECK_MARKS | CROSSES | {"xx", "☒", "*", "•", "●", "■", "1", "y", "yes", "j", "ja", "true", "wahr"}
DENIALS = frozenset(("0", "n", "no", "nein", "false", "falsch"))
EMPTY_BOXES = frozenset(("☐", "□", "○"))

_ASKS_YES_OR_NO = re.compile(
    r"[(\[]? ?\b(?:y(?:es)? ?/ ?no?|ja? ?/ ?n(?:ein)?)\b ?[)\]]?|\(x\)|^trap |\?", re.IGNORECASE
)


def filled_texts(column: Column, rows: list[Row]) -> list[str]:
    """Returns the cells of a column that say something."""
    return [text for row in rows if (text := row.at(column.number).text).lower() not in vocabulary.EMPTY_CELL_TEXTS]


def is_fault(text: str) -> bool:
    """Tells whether a code says that a trap has failed, in whichever way."""
    return code_meaning(text, "condition") in FAILED_CONDITIONS or word_key(text) in vocabulary.FAULT_CODES


def _is_result(text: str) -> bool:
    return is_fault(text) or bool(code_meaning(text, "condition"))


def _meant(text: str, column: Column, options: Options) -> str:
    return next(filter(_is_result, options.meanings(text, column)), text)


def tick_code(heading: str, options: Options) -> str:
    """Returns the code for which a tick under a heading would stand, or "" if the heading is no condition."""
    code = _meant(_ASKS_YES_OR_NO.sub("", heading).strip(), Column(0, ""), options)
    return code if _is_result(code) or word_key(code) in vocabulary.IN_USE_CODES else ""


def holds_results(columns: list[Column], rows: list[Row], options: Options) -> bool:
    """Tells whether some column holds the results of a survey."""
    return any(column.field == "condition" for column in with_conditions(columns, rows, options))


def with_conditions(columns: list[Column], rows: list[Row], options: Options) -> list[Column]:
    """Returns the columns with `condition` as the field of all that give the latest survey's result."""
    columns = [_as_ticks(column, rows, options) for column in columns]
    coded = [column for column in columns if _holds_codes(column, rows, options)]
    is_named = any(
        column.field == "condition"
        and (column.rank == MAPPED or (column.tick and _is_result(column.tick) and filled_texts(column, rows)))
        for column in columns
    )
    is_named |= any(column.field == "condition" and not _is_earlier(column) for column in coded)
    judged = []
    for column in columns:
        faults = any(is_fault(_meant(text, column, options)) for text in set(filled_texts(column, rows)))
        if (
            column in coded
            and (not column.field or (column.field == "note" and not is_named))
            and (faults or not is_named)
        ):
            column = Column(column.number, column.heading, "condition", rank=LAST_RANK, reason="by its contents")
        elif column.field == "condition" and column.rank != MAPPED and not column.tick and column not in coded:
            # Beside a column of results, "Status" may be that of a work order.
            texts = filled_texts(column, rows)
            if (is_named or coded) and texts and not faults and word_key(column.heading) == "status":
                column = Column(column.number, column.heading, reason="holds no test results")
        judged.append(column)
    return _without_history(judged, rows)


def _as_ticks(column: Column, rows: list[Row], options: Options) -> Column:
    if column.role == "dropped" or column.rank == MAPPED or column.field not in ("", "condition"):
        return column
    code = tick_code(column.tick or column.heading, options)
    texts = [text.lower() for text in filled_texts(column, rows)] if code else []
    marks = sum(text in TICKS | DENIALS | EMPTY_BOXES or text == code.lower() for text in texts)
    if not code or 2 * marks < len(texts) or (not texts and len(code) == 1):
        return column._replace(tick="")
    return Column(column.number, column.heading, "condition", rank=LAST_RANK, tick=code, reason="ticks")


def _holds_codes(column: Column, rows: list[Row], options: Options) -> bool:
    """Tells whether at least half of a column's cells are results, and it may be about the traps."""
    if column.tick or column.role not in ("", "date") or column.field not in ("", "note", "condition"):
        return False
    if column.field != "condition" and not vocabulary.OTHER_PART_WORDS.isdisjoint(words(column.heading)):
        return False
    texts = [_meant(text, column, options) for text in filled_texts(column, rows)]
    results = [text for text in texts if _is_result(text)]
    return any(len(text) > 1 for text in results) and 2 * len(results) >= len(texts)


def _is_earlier(column: Column) -> bool:
    return not vocabulary.EARLIER_WORDS.isdisjoint(words(column.heading)) or "lastyear" in word_key(column.heading)


def _without_history(columns: list[Column], rows: list[Row]) -> list[Column]:
    """Ignores the results of earlier surveys, which headings mark by a word or by their year."""
    results = [column for column in columns if column.field == "condition" and filled_texts(column, rows)]
    latest = max((column.year for column in results), default=0)
    earlier = [each for each in results if each.rank != MAPPED and (_is_earlier(each) or 0 < each.year < latest)]
    return [
        Column(column.number, column.heading, role="earlier", reason="an earlier survey")
        if column in earlier
        else column
        for column in columns
    ]
