"""Turns the text of an expression into its tree."""

import ast
import re
from typing import NamedTuple

from steamcheck.problems import Location
from steamcheck.rules.language.errors import RuleError
from steamcheck.rules.language.selectors import Selector, parse_selector

ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)

_MAX_LENGTH = 2000
# The first pattern that is found in an unreadable expression gives the hint.
_HINTS = {
    r"(?<![<>=!])=(?!=)(?![^(]*\))": "compare with `==`",
    r"&&|\|\||!(?!=)|\b(AND|OR|NOT)\b": "write `and`, `or` and `not`",
    r"<>|[≤≥≠]": "write `<=`, `>=` and `!=`",
    r"\d ?%": "write 10 % as 0.1, or put it under `parameters`",
    r":\S*$": "a value takes no format, and is shown in the reader's units",
    r"\b[\d.]+ ?(?!(and|or|if|else|for|in|not)\b|e[-+\d])[a-zA-Z°]": (
        "a number takes no unit here, so put it under `parameters`"
    ),
}


class Expression(NamedTuple):
    """Holds an expression's text, its syntax tree and its place in the rule file."""

    text: str
    tree: ast.expr
    where: Location

    @property
    def names(self) -> set[str]:
        """Returns every bare name in the expression, those of functions and loop variables included."""
        return {node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name)}


def parse_expression(text: str, where: Location) -> Expression:
    """Parses a text with Python's grammar, and leaves the rest to the type checker. Raises RuleError."""
    text = " ".join(text.split())
    if not text:
        raise RuleError("the expression is empty")
    if len(text) > _MAX_LENGTH:
        raise RuleError(f"the expression is over {_MAX_LENGTH} characters long; split it up with `let`")
    try:
        return Expression(text, ast.parse(f"({text})", mode="eval").body, where)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise RuleError(f"`{text}` cannot be read{_syntax_hint(text)}") from None


def _syntax_hint(text: str) -> str:
    if text.count("(") != text.count(")"):
        return "; its brackets do not match"
    return next((f"; {hint}" for pattern, hint in _HINTS.items() if re.search(pattern, text)), "")


def literal_selector(node: ast.expr) -> Selector:
    """Returns the selector that a quoted text or a list of them spells. Raises RuleError for any other node."""
    parts = node.elts if isinstance(node, ast.List | ast.Tuple) else [node]
    texts = tuple(part.value for part in parts if isinstance(part, ast.Constant) and isinstance(part.value, str))
    if not texts or len(texts) < len(parts):
        raise RuleError(f"name components in quotes, as in 'trap' or ['pipe', 'riser'], not `{ast.unparse(node)}`")
    return parse_selector(texts)


def called(node: ast.Call) -> str:
    """Returns the name of the function in a call, also where it is written as a method."""
    if isinstance(node.func, ast.Name):
        return node.func.id
    return node.func.attr if isinstance(node.func, ast.Attribute) else ast.unparse(node.func)
