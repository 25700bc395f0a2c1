"""Takes only the rows that have certain values in a column."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from steamcheck.load.sheets.grid import Row, column_letters
from steamcheck.load.sheets.headings import Column, Options
from steamcheck.load.sheets.record import tag_key
from steamcheck.load.sheets.vocabulary import word_key
from steamcheck.load.spelling import did_you_mean, quoted


class Selection(NamedTuple):
    """What one entry of `only` did in a table."""

    name: str  # of the column, as the user wrote it
    column: Column
    found: frozenset[str]  # the values of the column
    summary: str


def select_rows(columns: list[Column], rows: list[Row], options: Options) -> tuple[list[Row], tuple[Selection, ...]]:
    """Returns the rows that `only` asks for. A table that lacks the column keeps all its rows."""
    selections = []
    kept = rows
    for name, values in options.only.items():
        if column := _column_named(name, columns):
            wanted = {tag_key(value) for value in (values, *values.split(","))} - {""}
            others = [text for row in kept if tag_key(text := row.at(column.number).text) not in wanted]
            kept = [row for row in kept if tag_key(row.at(column.number).text) in wanted]
            summary = f"only rows with {quoted(values)} under {quoted(column.name)} are taken; others: {len(others)}"
            summary += f", of which blank there: {others.count('')}" if "" in others else ""
            selections.append(Selection(name, column, frozenset(row.at(column.number).text for row in rows), summary))
    return kept, tuple(selections)


def _column_named(name: str, columns: list[Column]) -> Column | None:
    key = word_key(name)
    by_heading = (
        each for each in columns if key in (word_key(each.heading), f"column{column_letters(each.number).lower()}")
    )
    by_meaning = (each for each in columns if key in (word_key(each.field), each.role))
    return (next(by_heading, None) or next(by_meaning, None)) if key else None


def selection_faults(selections: Iterable[Selection], options: Options) -> Iterator[str]:
    """Yields each column and value of `only` that no table has, since a misspelt one would drop rows unseen."""
    found: dict[str, set[str]] = {}
    for selection in selections:
        found.setdefault(selection.name, set()).update(selection.found)
    for name, values in options.only.items():
        if name not in found:
            yield f"only: there is no column {quoted(name)}"
        elif tag_key(values) not in (keys := set(map(tag_key, found[name]))):
            for value in map(str.strip, values.split(",")):
                if value and tag_key(value) not in keys:
                    yield f"only: no row has {quoted(value)} under {quoted(name)}{did_you_mean(value, found[name])}"
