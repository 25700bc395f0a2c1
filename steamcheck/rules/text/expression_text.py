"""Prints a rule's expressions as prose, for a reader who does not know the rule language.

Arithmetic, comparisons and logic can be printed. A walk or a loop cannot, so there the rule's own labels have to serve.
"""

import ast

from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.names import label_of
from steamcheck.rules.language.selectors import types_by_word

# How tightly each form binds. `and` and `or` share a precedence, so that one inside the other always has brackets.
_LOOSEST, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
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
_PAIRS = ((ast.Lt, ast.GtE), (ast.Gt, ast.LtE), (ast.Eq, ast.NotEq), (ast.In, ast.NotIn))
_OPPOSITES: dict[type, type] = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}
_SPELLED_OUT = {"Min": "Minimum", "Max": "Maximum", "Dn": "Size, DN", "Npsh": "NPSH"}  # first words of names
_CALLS = {
    "given": ("{} is given", _COMPARISON),
    "count": ("number of {}", _POWER),
    "min": ("least of ({})", _ATOM),
    "max": ("greatest of ({})", _ATOM),
    "sum": ("sum of ({})", _ATOM),
    "abs": ("|{}|", _ATOM),
    "sqrt": ("√({})", _ATOM),
    "ceil": ("{}, rounded up", _LOOSEST),
    "round_up": ("{}, rounded up", _LOOSEST),
}


class _Unprintable(Exception):
    """The expression holds a walk, a loop or another form that has no prose."""


def label(rule: Rule, name: str) -> str:
    """Returns a name as a reader sees it: the label of the rule that defines it, or else the usual one."""
    is_own = name in rule.lets or name in rule.parameters
    owner = rule if is_own else rule.sharing.get(name, rule)
    first, space, rest = label_of(name).partition(" ")
    return owner.labels.get(name) or _SPELLED_OUT.get(first, first) + space + rest


def display_text(text: str) -> str:
    """Returns a type, kind or state with spaces for its underscores, and any other text as it is.

    >>> display_text("failed_open"), display_text("T_1")
    ('failed open', 'T_1')
    """
    return text.replace("_", " ") if text in types_by_word() else text


def requirement(rule: Rule, decided: ast.expr) -> str:
    """Returns what a rule requires: its own sentence, or else the part of `require` that decided, as prose.

    One that has neither stands as it is written.
    """
    return rule.requirement or in_words(rule, decided) or rule.require.text


def in_words(rule: Rule, node: ast.expr) -> str:
    """Returns a part of one of the rule's expressions as prose, or nothing if it has no prose form."""
    try:
        return _ProsePrinter(rule).text(node)
    except _Unprintable:
        return ""


def has_words(call: ast.Call) -> bool:
    """Tells whether a call is one that can be printed, if its arguments can."""
    return isinstance(call.func, ast.Name) and call.func.id in _CALLS


class _ProsePrinter:
    def __init__(self, rule: Rule) -> None:
        self._rule = rule

    def text(self, node: ast.expr, within: int = _LOOSEST) -> str:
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
            case ast.UnaryOp(op=ast.Not(), operand=ast.Compare(left=left, ops=[relation], comparators=others)):
                return self._text_and_precedence(ast.Compare(left, [_OPPOSITES[type(relation)]()], others))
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
            case ast.Call(func=ast.Name(id="min" | "max" as name), args=[one, other]):
                which = "lesser" if name == "min" else "greater"
                return f"the {which} of {self.text(one, _SUM)} and {self.text(other, _SUM)}", _COMPARISON
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in _CALLS:
                pattern, precedence = _CALLS[name]
                return pattern.format(", ".join(self.text(each, _SUM) for each in arguments)), precedence
        raise _Unprintable
