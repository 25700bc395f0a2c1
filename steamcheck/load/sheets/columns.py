"""Judges the columns of a table by their contents, and chooses among those that give the same field."""

from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.sheets.condition_columns import filled_texts, with_conditions
from steamcheck.load.sheets.grid import Row, column_letters
from steamcheck.load.sheets.headings import IGNORE, MAPPED, Column, Options
from steamcheck.load.sheets.vocabulary import code_meaning
from steamcheck.load.spelling import quoted


def judged_columns(columns: list[Column], rows: list[Row], is_survey: bool, options: Options) -> list[Column]:
    """Returns the columns as their headings and their contents together show them."""
    columns = [_checked_type(column, rows, options) for column in columns]
    if is_survey or any(column.field == "type" for column in columns):
        columns = with_conditions(columns, rows, options)
    return _best_ranked(columns, rows)


def _checked_type(column: Column, rows: list[Row], options: Options) -> Column:
    """Turns a "Type" column into a note if it names no component type; often it is the service or insulation."""
    if column.field != "type" or column.rank == MAPPED:
        return column
    meanings = (meant for text in set(filled_texts(column, rows)) for meant in (*options.meanings(text, column), text))
    types = load_schema("plant", "type").definition
    names_a_type = any(choice_for(text, types) or code_meaning(text, "type") for text in meanings)
    return column if names_a_type else column._replace(field="note")


def _best_ranked(columns: list[Column], rows: list[Row]) -> list[Column]:
    """Keeps for each field the best-ranked columns that are not empty. If several remain, each row compares them."""
    contested = [column for column in columns if column.field not in ("", "note", "condition")]
    ranks = {column: (column.rank != MAPPED, not filled_texts(column, rows), column.rank) for column in contested}
    best: dict[str, Column] = {}
    for column in sorted(contested, key=ranks.__getitem__):
        best.setdefault(column.field, column)
    return [
        Column(column.number, column.heading, reason=f"{best[column.field].name} gives {column.field}")
        if column in ranks and ranks[column] != ranks[best[column.field]]
        else column
        for column in columns
    ]


def tag_clash(columns: list[Column], rows: list[Row], options: Options) -> str:
    """Returns the message for two columns that disagree on the tag or the type, or "" if none do."""
    for field in ("tag", "type"):
        same = [column for column in columns if column.field == field]
        for other in same[1:]:
            if any(row.at(other.number).text != row.at(same[0].number).text for row in rows):
                return clash_message(same[0], other, options)
    return ""


def clash_message(one: Column, other: Column, options: Options) -> str:
    """Says that two columns give one field, and how to drop one."""
    first, second = (f"column {column_letters(each.number)}" for each in (one, other))
    return (
        f"{first} ({quoted(one.heading)}) and {second} ({quoted(other.heading)}) both give `{one.field}`, "
        f"and disagree; drop one, as in {options.advice(first, IGNORE)}"
    )
