"""Prints a rule's expressions as prose, for a reader who does not know the rule language.

Arithmetic, comparisons and logic can be printed. A walk or a loop cannot, so there the rule's own labels have to serve.
"""

import ast
from functools import lru_cache

from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.names import label_of
from steamcheck.rules.language.selectors import types_by_word
from steamcheck.rules.language.syntax import Expression

# How tightly each form binds. `and` and `or` share a precedence, so that one inside the other always has brackets.
_CONDITIONAL, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_ARITHMETIC: dict[type, tuple[str, int]] = {
    ast.Add: (" + ", _SUM),
    ast.Sub: (" − ", _SUM),
    ast.Mult: (" × ", _PRODUCT),
    ast.Div: (" / ", _PRODUCT),
    ast.Pow: ("^", _POWER),
}
_RELATIONS: dict[type, str] = {
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "is",
    ast.NotEq: "is not",
    ast.In: "is one of",
    ast.NotIn: "is none of",
}
_CALLS = {
    "given": ("{} is given", _COMPARISON),
    "count": ("number of {}", _POWER),
    "min": ("least of ({})", _ATOM),
    "max": ("greatest of ({})", _ATOM),
    "sum": ("sum of ({})", _ATOM),
    "abs": ("|{}|", _ATOM),
    "sqrt": ("√({})", _ATOM),
    "ceil": ("{}, rounded up", _CONDITIONAL),
    "round_up": ("{}, rounded up", _CONDITIONAL),
}


class _Unprintable(Exception):
    """The expression holds a walk, a loop or another form that has no prose."""


def label(rule: Rule, name: str) -> str:
    """Returns a name as a reader sees it: the rule's own label, or else the usual one."""
    return rule.labels.get(name) or label_of(name)


def display_text(text: str) -> str:
    """Returns a type, kind or state with spaces for its underscores, and any other text as it is.

    >>> display_text("failed_open"), display_text("T_1")
    ('failed open', 'T_1')
    """
    return text.replace("_", " ") if text in types_by_word() else text


def requirement(rule: Rule) -> str:
    """Returns what a rule requires: its own sentence, or else `require` as prose, or else as it is written."""
    return rule.requirement or _prose(rule, rule.require) or rule.require.text


def definition(rule: Rule, name: str) -> str:
    """Returns a `let` as prose. One that has no prose form stands as it is written, unless it has a label."""
    expression = rule.lets[name].expression
    return _prose(rule, expression) or ("" if name in rule.labels else expression.text)


@lru_cache(maxsize=1024)
def _prose(rule: Rule, expression: Expression) -> str:
    try:
        return _ProsePrinter(rule).text(expression.tree)
    except _Unprintable:
        return ""


class _ProsePrinter:
    def __init__(self, rule: Rule) -> None:
        self._rule = rule

    def text(self, node: ast.expr, within: int = _CONDITIONAL) -> str:
        """Returns a node as prose, in brackets if it binds less tightly than the precedence `within`."""
        text, precedence = self._text_and_precedence(node)
        return text if precedence >= within else f"({text})"

    def _text_and_precedence(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return label(self._rule, name), _ATOM
            case ast.Constant(value=value):
                return display_text(str(value)), _ATOM
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return ", ".join(self.text(item, _SUM) for item in items), _SUM
            case ast.UnaryOp(op=ast.Not(), operand=ast.Call(func=ast.Name(id="given"), args=[value])):
                return f"{self.text(value, _SUM)} is not given", _COMPARISON
            case ast.UnaryOp(op=ast.Not(), operand=value):
                return f"not {self.text(value, _ATOM)}", _COMPARISON
            case ast.UnaryOp(op=ast.USub(), operand=value):
                return f"−{self.text(value, _POWER)}", _PRODUCT
            case ast.BinOp(left=left, op=operator, right=right):
                sign, precedence = _ARITHMETIC[type(operator)]
                return self.text(left, precedence + (precedence == _POWER)) + sign + self.text(
                    right, precedence + 1
                ), precedence
            case ast.Compare(left=left, ops=relations, comparators=others):
                rest = (f" {_RELATIONS[type(r)]} {self.text(o, _SUM)}" for r, o in zip(relations, others, strict=True))
                return self.text(left, _SUM) + "".join(rest), _COMPARISON
            case ast.BoolOp(op=operator, values=values):
                conjunction = " and " if isinstance(operator, ast.And) else " or "
                return conjunction.join(self.text(value, _COMPARISON) for value in values), _LOGIC
            case ast.IfExp():
                return self._conditional(node)
            case ast.Call(func=ast.Name(id="default"), args=[value, ast.Constant(value=0) | ast.Name(id="false")]):
                return self._text_and_precedence(value)
            case ast.Call(func=ast.Name(id="default"), args=[value, other]):
                return f"{self.text(value, _SUM)}, or else {self.text(other, _SUM)}", _CONDITIONAL
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in _CALLS:
                pattern, precedence = _CALLS[name]
                return pattern.format(", ".join(self.text(each, _SUM) for each in arguments)), precedence
        raise _Unprintable

    def _conditional(self, node: ast.IfExp) -> tuple[str, int]:
        """Prints `a if b else c`.

        A branch that is `unknown(...)` is left out, since a decided check did not take it.
        """
        for branch, other in ((node.body, node.orelse), (node.orelse, node.body)):
            match branch:
                case ast.Call(func=ast.Name(id="unknown")):
                    return self._text_and_precedence(other)
        body, test = self.text(node.body, _LOGIC), self.text(node.test, _LOGIC)
        return f"{body} if {test}, otherwise {self.text(node.orelse)}", _CONDITIONAL
