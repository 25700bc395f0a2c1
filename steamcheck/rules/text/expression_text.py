"""Puts a rule's expressions into words, for a reader who does not know the rule language.

Arithmetic, comparisons and logic can be said. A walk or a loop cannot, so there the rule's own words have to serve.
"""

import ast
from functools import lru_cache

from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.names import label_of
from steamcheck.rules.language.selectors import types_by_word
from steamcheck.rules.language.syntax import Expression

# How tightly each form binds. `and` and `or` share a rank, so that one inside the other always has brackets.
_CHOICE, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _WORD = range(7)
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
    "min": ("least of ({})", _WORD),
    "max": ("greatest of ({})", _WORD),
    "sum": ("sum of ({})", _WORD),
    "abs": ("|{}|", _WORD),
    "sqrt": ("√({})", _WORD),
    "ceil": ("{}, rounded up", _CHOICE),
    "round_up": ("{}, rounded up", _CHOICE),
}


class _Unspeakable(Exception):
    pass


def label(rule: Rule, name: str) -> str:
    return rule.labels.get(name) or label_of(name)


def plain_word(text: str) -> str:
    """
    >>> plain_word("failed_open"), plain_word("T_1")
    ('failed open', 'T_1')
    """
    return text.replace("_", " ") if text in types_by_word() else text


def requirement(rule: Rule) -> str:
    return rule.requirement or _words(rule, rule.require) or rule.require.text


def definition(rule: Rule, name: str) -> str:
    """Of a `let`. One that cannot be said stands as it is written, unless it has a label to speak for it."""
    expression = rule.lets[name].expression
    return _words(rule, expression) or ("" if name in rule.labels else expression.text)


@lru_cache(maxsize=1024)
def _words(rule: Rule, expression: Expression) -> str:
    try:
        return _Speaker(rule).say(expression.tree)
    except _Unspeakable:
        return ""


class _Speaker:
    def __init__(self, rule: Rule) -> None:
        self._rule = rule

    def say(self, node: ast.expr, within: int = _CHOICE) -> str:
        text, rank = self._phrase(node)
        return text if rank >= within else f"({text})"

    def _phrase(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return label(self._rule, name), _WORD
            case ast.Constant(value=value):
                return plain_word(str(value)), _WORD
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return ", ".join(self.say(item, _SUM) for item in items), _SUM
            case ast.UnaryOp(op=ast.Not(), operand=ast.Call(func=ast.Name(id="given"), args=[value])):
                return f"{self.say(value, _SUM)} is not given", _COMPARISON
            case ast.UnaryOp(op=ast.Not(), operand=value):
                return f"not {self.say(value, _WORD)}", _COMPARISON
            case ast.UnaryOp(op=ast.USub(), operand=value):
                return f"−{self.say(value, _POWER)}", _PRODUCT
            case ast.BinOp(left=left, op=operator, right=right):
                sign, rank = _ARITHMETIC[type(operator)]
                return self.say(left, rank + (rank == _POWER)) + sign + self.say(right, rank + 1), rank
            case ast.Compare(left=left, ops=relations, comparators=others):
                rest = (f" {_RELATIONS[type(r)]} {self.say(o, _SUM)}" for r, o in zip(relations, others, strict=True))
                return self.say(left, _SUM) + "".join(rest), _COMPARISON
            case ast.BoolOp(op=operator, values=values):
                joint = " and " if isinstance(operator, ast.And) else " or "
                return joint.join(self.say(value, _COMPARISON) for value in values), _LOGIC
            case ast.IfExp():
                return self._choice(node)
            case ast.Call(func=ast.Name(id="default"), args=[value, ast.Constant(value=0) | ast.Name(id="false")]):
                return self._phrase(value)
            case ast.Call(func=ast.Name(id="default"), args=[value, other]):
                return f"{self.say(value, _SUM)}, or else {self.say(other, _SUM)}", _CHOICE
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in _CALLS:
                pattern, rank = _CALLS[name]
                return pattern.format(", ".join(self.say(each, _SUM) for each in arguments)), rank
        raise _Unspeakable

    def _choice(self, node: ast.IfExp) -> tuple[str, int]:
        """A check that has a working did not take the branch that gives up."""
        for branch, other in ((node.body, node.orelse), (node.orelse, node.body)):
            match branch:
                case ast.Call(func=ast.Name(id="unknown")):
                    return self._phrase(other)
        body, test = self.say(node.body, _LOGIC), self.say(node.test, _LOGIC)
        return f"{body} if {test}, otherwise {self.say(node.orelse)}", _CHOICE
