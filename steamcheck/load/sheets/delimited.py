"""Reads CSV, with whichever delimiter it has."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from steamcheck.load.diagnostics import input_error
from steamcheck.load.sheets.grid import Grid, Row, check_cell_count, text_cell
from steamcheck.load.text import decode, normalise_text
from steamcheck.problems import Location

# A comma comes last, because the others cannot be part of a number.
_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 60
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*$', re.IGNORECASE | re.MULTILINE)


def read_delimited(raw: bytes, file: str) -> Grid:
    """Reads a CSV file, detecting its encoding and delimiter. Raises InputError."""
    text = normalise_text(decode(raw, file), file)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text)
    check_cell_count(text.count(delimiter) + text.count("\n"), Location(file))
    text = _without_space_around_quotes(text, delimiter)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    rows, line = [], 1
    try:
        for texts in reader:
            cells = list(map(text_cell, texts))
            if any(cell.text for cell in cells):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    except csv.Error:
        message = 'a quotation mark in this row is not closed; inside quotes an inch mark is doubled, as in "1/2"""'
        raise input_error(Location(file, line), message) from None
    return Grid(file, rows, delimiter=delimiter)


def _without_space_around_quotes(text: str, delimiter: str) -> str:
    mark = re.escape(delimiter)
    padded = rf'(?:^|(?<={mark})) *+("(?:[^"]|"")*+") *+(?={mark}|$)'
    return re.sub(padded, r"\1", text, flags=re.MULTILINE) if ' "' in text or '" ' in text else text


def _delimiter(text: str) -> str:
    """Returns the delimiter that splits many lines, and one into the most words. 12,5 is not taken for two cells."""
    unquoted = re.sub(r'(?<![^\n\t;|, ])"(?:[^"]|"")*+"', "x", text[:100_000])
    lines = list(islice(filter(str.strip, unquoted.split("\n")), _SAMPLE_LINES))

    def score(delimiter: str) -> tuple[int, int]:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        words = max((len(re.findall(rf"{re.escape(delimiter)} *[^\W\d]", line)) for line in lines), default=0)
        return (words > 0) * counts.total(), words

    scores = {delimiter: score(delimiter) for delimiter in _DELIMITERS}
    most_lines = max(lines for lines, _ in scores.values())
    likely = [delimiter for delimiter in _DELIMITERS if scores[delimiter][0] >= most_lines / 2]
    return max(likely, key=lambda delimiter: scores[delimiter][1] * (1 if delimiter == "," else 2))
