"""Finds headings that stand in several rows, and joins them to one heading for each column."""

import re
from collections.abc import Iterator

from steamcheck.load.sheets import vocabulary
from steamcheck.load.sheets.condition_columns import tick_code
from steamcheck.load.sheets.grid import Row
from steamcheck.load.sheets.headings import LAST_RANK, NAMING_FIELDS, Column, Options, read_heading, unit_in
from steamcheck.load.sheets.vocabulary import words

COLUMNS_SEARCHED = 200

_MOST_ROWS = 4
_YEAR = re.compile(r"20\d\d")
_STATES = ("pressure", "temperature", "flow")  # a sheet may have several of each, so their group always matters
_GROUP_WORDS = vocabulary.QUALIFYING_WORDS | {"operating", "working", "betrieb", "betriebsdaten", "condition", "befund"}


def with_rows_below(rows: list[Row], index: int, options: Options) -> list[Row]:
    """Returns the row at `index` and those below it that continue its headings."""
    block = [rows[index]]
    for below in rows[index + 1 : index + _MOST_ROWS]:
        if not _continues(block, below, options):
            break
        block.append(below)
    return block


def with_rows_above(rows: list[Row], block: list[Row], columns: list[Column]) -> list[Row]:
    """Adds the rows above the headings that group them, as "Design" does above a pressure and a temperature."""
    tags = [column.number for column in columns if column.field == "tag"]
    for above in reversed(rows[: rows.index(block[0])]):
        is_merged = any(above.at(number).text == block[0].at(number).text != "" for number in tags)
        if len(block) == _MOST_ROWS or above.line != block[0].line - 1 or not (is_merged or _names_groups(above)):
            break
        block = [above, *block]
    return block


def _names_groups(row: Row) -> bool:
    texts = [cell.text for cell in row.cells[:COLUMNS_SEARCHED]]
    if any(text[:1].isdigit() or text.endswith(":") for text in texts):
        return False
    named = (set(words(text)) for text in texts[1:] if text != texts[0])
    return any(found & _GROUP_WORDS and found <= _GROUP_WORDS | vocabulary.NEUTRAL_WORDS for found in named)


def _continues(block: list[Row], below: Row, options: Options) -> bool:
    """Tells whether a row holds units or further headings, and no tag or result of its own."""
    texts = {
        number: text for number in range(min(len(below.cells), COLUMNS_SEARCHED)) if (text := _text(below, number))
    }
    if any(text[0].isdigit() and not _YEAR.fullmatch(text) for text in texts.values()):
        return False
    columns = [*columns_of(block, False, options), *columns_of(block, True, options)]
    tag = min((column for column in columns if column.field == "tag"), key=lambda column: column.rank, default=None)
    new = {number: text for number, text in texts.items() if all(text != _text(row, number) for row in block)}
    if tag is None or (tag.number in new and vocabulary.word_key(new[tag.number]) not in ("no", "id", "tag")):
        return False
    ticks = sum(bool(tick_code(text, options)) for text in new.values() if len(text) > 1 and not unit_in(text))
    if ticks == 1:
        return False
    joined = [*columns_of([*block, below], False, options), *columns_of([*block, below], True, options)]
    known = {column.number for column in joined if column.field and (column.rank < LAST_RANK or column.field != "note")}
    return any(map(unit_in, new.values())) or 2 * max(ticks, len(known & new.keys())) > len(new) or not new


def _text(row: Row, number: int) -> str:
    text = row.at(number).text
    return "" if text.strip("[]()") in ("", "-") else text


def columns_of(block: list[Row], is_survey: bool, options: Options) -> list[Column]:
    """Returns the columns that rows of headings name together."""
    if len(block) == 1:
        cells = block[0].cells[:COLUMNS_SEARCHED]
        return [read_heading(number, cell.text, is_survey, options) for number, cell in enumerate(cells)]
    return [_column(number, parts, is_survey, options) for number, parts in enumerate(_parts(block))]


def _parts(block: list[Row]) -> Iterator[list[str]]:
    """Yields the headings above each column, from the top. One that spans columns stands in the first of them."""
    left: list[str] = []
    for number in range(min(max(len(row.cells) for row in block), COLUMNS_SEARCHED)):
        own = [_text(row, number) for row in block]
        depth = next((level for level, text in enumerate(own) if text), 0)
        if depth and left and (unit_in(own[depth]) or _shares_a_group(left, depth, own[depth])):
            own[:depth] = left[:depth]
        left = own
        parts = list(dict.fromkeys(filter(None, own)))
        repeats_unit = len(parts) > 1 and any(
            f"{opening}{unit_in(parts[-1])}{closing}" in parts[-2] for opening, closing in ("()", "[]")
        )
        yield parts[:-1] if repeats_unit else parts


def _shares_a_group(left: list[str], depth: int, heading: str) -> bool:
    """Tells whether the column to the left has a heading of its own, and no mere unit, at this depth."""
    is_unit = unit_in(left[depth]) and heading.lower() != "out"  # beside "Out", "In" is not inches
    return bool(left[depth]) and left[depth] not in left[:depth] and not is_unit


def _column(number: int, parts: list[str], is_survey: bool, options: Options) -> Column:
    heading = " ".join(parts)
    column = read_heading(number, heading, is_survey, options)
    if column.field or column.role == "dropped":
        return column
    for start in range(1, len(parts)):
        group, lower = " ".join(parts[:start]), read_heading(number, " ".join(parts[start:]), is_survey, options)
        is_qualified = not vocabulary.QUALIFYING_WORDS.isdisjoint(words(group))
        if lower.rank < 0 or lower.role == "dropped":
            return lower._replace(heading=heading)
        if tick_code(lower.heading, options) and vocabulary.OTHER_PART_WORDS.isdisjoint(words(group)):
            return Column(number, heading, tick=lower.heading)
        if lower.field in ("tag", "from", "to", "note") or (lower.field not in ("", *_STATES) and not is_qualified):
            return lower._replace(heading=heading, rank=LAST_RANK + lower.rank)
        column = column._replace(role=column.role or lower.role)
    upper = read_heading(number, parts[0], is_survey, options) if parts else column
    return upper._replace(heading=heading, rank=LAST_RANK) if upper.field in NAMING_FIELDS or upper.rank < 0 else column
