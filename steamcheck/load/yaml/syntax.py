"""Explains YAML syntax errors to someone who does not know YAML's specification."""

import re

import yaml

from steamcheck.load import limits
from steamcheck.problems import Location, Problem

_QUOTE_IT = "put the text in double quotes"
# By the start of the parser's own complaint.
_ADVICE = {
    "mapping values are not allowed": (
        f"check the indentation, and that the line above has a space after its colon; if a text holds `: `, {_QUOTE_IT}"
    ),
    "could not find expected ':'": "a line here needs the form `name: value`, with a space after the colon",
    "did not find expected key": "the indentation does not match the lines above, or something follows a closed value",
    "did not find expected '-'": "each entry of this list must start with `- ` in the same column",
    "did not find expected ',' or '}'": "a `{` is not closed, or a comma is missing between two fields",
    "did not find expected ',' or ']'": "a `[` is not closed, or a comma is missing between two entries",
    "did not find expected node content": "a value is missing, or a bracket is not closed",
    "found unexpected end of stream": "a quotation mark is not closed",
    "found character that cannot start": f"a value cannot start with this character; {_QUOTE_IT}",
    "found unknown escape character": "a backslash starts an escape in double quotes; use single quotes, or `/`",
    "exceeded maximum nesting": f"lists and mappings are nested deeper than the limit of {limits.NESTING}",
    "found unexpected ':'": "a colon needs a space and a value after it",
}
# For these the parser notices only later, so the place where the construct began is the one to show.
_BEGAN_EARLIER = ("could not find expected", "did not find expected ','", "found unexpected end")
_CONFLICT = re.compile(r"^<{7} ", re.MULTILINE)


def explain_syntax(error: yaml.MarkedYAMLError, text: str, file: str) -> Problem:
    """Turns the parser's error into a problem with advice, at the place where the user should look."""
    parser_message = error.problem or "the text cannot be parsed"
    marks = [mark for mark in (error.context_mark, error.problem_mark) if mark]
    lines = text.split("\n")
    if conflict := _CONFLICT.search(text):
        return Problem(Location(file, text.count("\n", 0, conflict.start()) + 1), "an unresolved merge conflict")
    for mark in reversed(marks):
        if mark.line < len(lines) and (tab := re.match(r"[ -]*\t", lines[mark.line])):
            message = "a tab is used for indentation; YAML takes only spaces there"
            return Problem(Location(file, mark.line + 1, tab.end()), message)
    where = Location(file)
    if marks:
        mark = marks[0] if parser_message.startswith(_BEGAN_EARLIER) else marks[-1]
        where = Location(file, min(mark.line + 1, len(lines)), mark.column + 1)
    advice = next((advice for start, advice in _ADVICE.items() if parser_message.startswith(start)), parser_message)
    return Problem(where, f"not valid YAML: {advice}")
