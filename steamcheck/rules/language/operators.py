"""Defines the operators of the rule language. Arithmetic is on floats alone, so no value can grow without bound."""

import ast
import math
import operator
from collections.abc import Callable
from typing import Any

from steamcheck.rules.language.views import View

# A fall of 0.4 m in 40 m meets a limit of 1:100, whatever rounding did to either on the way.
SAME_WITHIN = 1e-9


def _at_most(left: float, right: float) -> bool:
    return left <= right or math.isclose(left, right, rel_tol=SAME_WITHIN)


def _below(left: float, right: float) -> bool:
    return left < right and not math.isclose(left, right, rel_tol=SAME_WITHIN)


def equal(left: Any, right: Any) -> bool:
    """Compares two texts, two components by tag, or two numbers within rounding. Raises TypeError for others."""
    if isinstance(left, str) and isinstance(right, str):
        return left == right
    if isinstance(left, View) and isinstance(right, View):
        return left.tag == right.tag
    return math.isclose(left, right, rel_tol=SAME_WITHIN)


OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    # Meeting a float first makes a TypeError of text and lists, and a float of a whole number.
    ast.Add: lambda left, right: 0.0 + left + right,
    ast.Sub: lambda left, right: 0.0 + left - right,
    ast.Mult: lambda left, right: 1.0 * left * right,
    ast.Div: lambda left, right: 1.0 * left / right,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.LtE: _at_most,
    ast.GtE: lambda left, right: _at_most(right, left),
    ast.Lt: _below,
    ast.Gt: lambda left, right: _below(right, left),
    ast.Eq: equal,
    ast.NotEq: lambda left, right: not equal(left, right),
}
