"""Refuses an expression that the language lacks, or that could have no meaning on any plant."""

import ast
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from steamcheck.components import COMPONENT_TYPES
from steamcheck.load.spelling import did_you_mean
from steamcheck.measures import measure_of
from steamcheck.rules.language.errors import RuleError
from steamcheck.rules.language.expr_types import ANYTHING, NUMBER, SIZE, TEXT, TRUTH, ExprType, list_of, one_of
from steamcheck.rules.language.functions import FUNCTIONS, WALK_OPTIONS, Function
from steamcheck.rules.language.names import COLUMNS, choices_of, names_of, type_of
from steamcheck.rules.language.operators import OPERATORS
from steamcheck.rules.language.selectors import types_by_word, types_of
from steamcheck.rules.language.syntax import ORDERINGS, called, literal_selector

_MAX_DEPTH = 25
_ANY_TYPE = frozenset(COMPONENT_TYPES)
_ALTERNATIVES: dict[type, str] = {
    ast.BitXor: "write a power with `**`",
    ast.BitAnd: "write `and` in place of `&`",
    ast.BitOr: "write `or` in place of `|`",
    ast.Is: "compare with `==`, and ask for a missing value with `given(...)`",
    ast.IsNot: "compare with `!=`, and ask for a missing value with `given(...)`",
    ast.Mod: "`%` is not part of the rule language; write 10 % as 0.1, or put it under `parameters`",
    ast.Subscript: "`[...]` picks no item here; take `first(...)` of a list, or loop over it",
}


@dataclass
class TypeChecker:
    """Checks the expressions of one rule against the names that they may use. Each check raises RuleError."""

    types: frozenset[str]
    shared: Mapping[str, frozenset[str]]  # the figures of other rules, with the types that have them
    own: dict[str, ExprType] = field(default_factory=dict)  # parameters, `let`s and the names of loops
    later: set[str] = field(default_factory=set)  # `let`s that are not defined yet

    def check(self, node: ast.expr, depth: int = 0) -> ExprType:
        """Returns the type of an expression."""
        if depth > _MAX_DEPTH:
            raise RuleError("the expression is nested too deeply; split it up with `let`")
        depth += 1
        match node:
            case ast.Constant(value=value):
                return _constant(value)
            case ast.Name(id=name):
                return self._name(name)
            case ast.Attribute():
                return self._attribute(node, depth)
            case ast.Call():
                return self._call(node, depth)
            case ast.Compare():
                return self._comparison(node, depth)
            case ast.BoolOp(values=parts):
                return one_of([self.check_condition(part, depth) for part in parts])
            case ast.UnaryOp(op=ast.Not(), operand=part):
                return self.check_condition(part, depth)
            case ast.UnaryOp(op=operator, operand=part):
                _check_operator(operator, node)
                return self._number(part, depth)
            case ast.BinOp(left=left, op=operator, right=right):
                _check_operator(operator, node)
                return one_of([self._number(left, depth), self._number(right, depth)])
            case ast.IfExp(test=test, body=body, orelse=other):
                self.check_condition(test, depth)
                return one_of([self.check(body, depth), self.check(other, depth)])
            case ast.List(elts=parts) | ast.Tuple(elts=parts):
                return list_of(one_of([self.check(part, depth) for part in parts]))
            case ast.GeneratorExp() | ast.ListComp():
                return self._loop(node, depth)
        raise _unsupported(node, node)

    def check_condition(self, node: ast.expr, depth: int = 0) -> ExprType:
        """Checks a condition. Python would take most of what is refused here as true, and so pass every plant."""
        expr_type, text = self.check(node, depth), ast.unparse(node)
        if isinstance(node, ast.Tuple | ast.List):
            raise RuleError(f"`{text}` is a list; join conditions with `and`, and write decimals with a point")
        if expr_type == TEXT and isinstance(node, ast.Constant):
            raise RuleError(f"{text} is text, not a condition; for one of several, write `x in ['a', 'b']`")
        if expr_type == NUMBER:
            raise RuleError(f"`{text}` is a number, not a condition; compare it with something")
        if expr_type.item == TRUTH:
            raise RuleError(f"`{text}` is a list of conditions; put it into `all(...)` or `any(...)`")
        return TRUTH

    def _number(self, node: ast.expr, depth: int) -> ExprType:
        return _as_number(self.check(node, depth), node)

    def _item(self, node: ast.expr, depth: int) -> ExprType:
        if not (expr_type := self.check(node, depth)).may_be("list"):
            raise RuleError(f"`{ast.unparse(node)}` is {expr_type}, where a list is needed")
        return expr_type.item or ANYTHING

    def _types(self, node: ast.expr, expr_type: ExprType) -> frozenset[str]:
        if not expr_type.may_be("component"):
            hint = "; take `first(...)` of it, or loop over it" if expr_type.item else ""
            raise RuleError(f"`{ast.unparse(node)}` is {expr_type}, where a component is needed{hint}")
        return expr_type.types or _ANY_TYPE

    def _names_on(self, types: frozenset[str]) -> frozenset[str]:
        return names_of(types).union(name for name, owners in self.shared.items() if owners & types)

    def _name(self, name: str) -> ExprType:
        if name in self.own:
            return self.own[name]
        if name in self.later:
            raise RuleError(f"`{name}` is used before `let` defines it")
        if name in self._names_on(_ANY_TYPE):
            return self._fact(name, self.types)
        if name in types_by_word():
            raise RuleError(f"unknown name `{name}`; a type, kind or service goes in quotes: '{name}'")
        raise RuleError(f"unknown name `{name}`{_hint(name, {*self.own, *self._names_on(self.types)})}")

    def _attribute(self, node: ast.Attribute, depth: int) -> ExprType:
        owner = self.check(node.value, depth)
        if owner.may_be("size") and node.attr in COLUMNS:
            return NUMBER
        if owner == SIZE:
            raise RuleError(f"a size has no `{node.attr}`{_hint(node.attr, COLUMNS)}")
        return self._fact(node.attr, self._types(node.value, owner))

    def _fact(self, name: str, types: frozenset[str]) -> ExprType:
        if name not in (known := self._names_on(types)):
            lacking = "no component has" if types == _ANY_TYPE else f"{' or '.join(sorted(types))} has no"
            raise RuleError(f"{lacking} `{name}`{_hint(name, known)}")
        if name in self.shared:  # a user's figure displaces a name of ours, and so its type too
            return NUMBER if measure_of(name) else ANYTHING
        return type_of(name, types)

    def _loop(self, node: ast.GeneratorExp | ast.ListComp, depth: int) -> ExprType:
        loop, *others = node.generators
        if others or loop.is_async or not isinstance(loop.target, ast.Name):
            raise RuleError("a loop has one `for` with one name, as in `b.kv for b in mounted('vacuum_breaker')`")
        inside = replace(self, own=self.own | {loop.target.id: self._item(loop.iter, depth)})
        for condition in loop.ifs:
            inside.check_condition(condition, depth)
        return list_of(inside.check(node.elt, depth))

    def _call(self, node: ast.Call, depth: int) -> ExprType:
        name, function = called(node), _function(node)
        if isinstance(node.func, ast.Attribute):
            self._types(node.func.value, self.check(node.func.value, depth))
        for keyword in node.keywords:
            self._check_option(name, keyword, depth)
        if function.takes == "selector":
            types = types_of(literal_selector(node.args[0])) if node.args else _ANY_TYPE
            return function.gives or list_of(ExprType("component", types))
        of_list = function.over_items and len(node.args) == 1
        expr_types = [self._item(part, depth) if of_list else self.check(part, depth) for part in node.args]
        if function.takes == "numbers":
            for part, expr_type in zip(node.args, expr_types, strict=True):
                _as_number(expr_type, part, "holds" if of_list else "is")
        return function.gives or one_of(expr_types)

    def _check_option(self, name: str, keyword: ast.keyword, depth: int) -> None:
        options = WALK_OPTIONS if FUNCTIONS[name].direction else {}
        if keyword.arg not in options:
            raise RuleError(f"`{name}` has no option `{keyword.arg}`{did_you_mean(keyword.arg or '', options)}")
        if keyword.arg in ("through", "stop"):
            literal_selector(keyword.value)
        elif keyword.arg == "within":
            self._number(keyword.value, depth)
        elif keyword.arg != "side":
            self.check_condition(keyword.value, depth)
        elif getattr(keyword.value, "value", None) not in ("inlet", "outlet"):
            raise RuleError("`side` is 'inlet' or 'outlet'")

    def _comparison(self, node: ast.Compare, depth: int) -> ExprType:
        sides = [node.left, *node.comparators]
        one = self.check(node.left, depth)
        for relation, left, right in zip(node.ops, sides, sides[1:], strict=False):
            if not isinstance(relation, ast.In | ast.NotIn):
                _check_operator(relation, node)
                other = self.check(right, depth)
            elif len(node.ops) == 1:
                other = self._item(right, depth)
            else:
                raise RuleError("`in` cannot be chained; join the comparisons with `and`")
            self._check_text_literals(left, one, right)
            self._check_text_literals(right, other, left)
            if isinstance(relation, ORDERINGS) or {one.kind, other.kind} & {"list", "size"}:
                _as_number(one, left)
                _as_number(other, right)
            elif one_of([one, other]) == ANYTHING and ANYTHING not in (one, other) and {one, other} != {NUMBER, TRUTH}:
                raise RuleError(f"`{ast.unparse(node)}` compares {one} with {other}")
            one = other
        return TRUTH

    def _check_text_literals(self, node: ast.expr, expr_type: ExprType, other: ast.expr) -> None:
        """Catches a word that the name which it is compared with can never hold."""
        name = node.attr if isinstance(node, ast.Attribute) else getattr(node, "id", "")
        for part in other.elts if isinstance(other, ast.List | ast.Tuple) else [other]:
            if isinstance(part, ast.Constant) and isinstance(literal := part.value, str):
                if expr_type == NUMBER:
                    raise RuleError(f"'{literal}' is text; write a bare number, or put a quantity under `parameters`")
                if name not in self.own and (choices := choices_of(name)) and literal not in choices:
                    raise RuleError(f"`{name}` is never '{literal}'{did_you_mean(literal, sorted(choices))}")


def _constant(value: object) -> ExprType:
    match value:
        case bool():
            return TRUTH
        case str() if any("\ud800" <= character <= "\udfff" for character in value):
            raise RuleError(f"{value!r} holds half of a surrogate pair, which is no character")
        case str():
            return TEXT
        case int() | float() if abs(value) < 1e100:
            return NUMBER
        case int() | float():
            raise RuleError("a number must be less than 1e100")
        case None:
            raise RuleError("ask for a missing value with `given(...)`")
    raise RuleError(f"`{value!r}` is not part of the rule language")


def _as_number(expr_type: ExprType, node: ast.expr, verb: str = "is") -> ExprType:
    """Requires a number. A truth value will do, and counts as 1 or 0."""
    if not expr_type.may_be("number", "truth"):
        hint = "; `count(...)` gives its length" if expr_type.item else ""
        raise RuleError(f"`{ast.unparse(node)}` {verb} {expr_type}, where a number is needed{hint}")
    return NUMBER


def _function(node: ast.Call) -> Function:
    name = called(node)
    if (function := FUNCTIONS.get(name)) is None:
        hint = "; use `count`" if name == "len" else did_you_mean(name, FUNCTIONS)
        raise RuleError(f"unknown function `{name}`{hint}")
    is_method = isinstance(node.func, ast.Attribute)
    if not function.min_args <= len(node.args) <= function.max_args or (is_method and function.takes != "selector"):
        raise RuleError(f"`{name}` is written as `{function.usage}`")
    return function


def _check_operator(operator: ast.AST, node: ast.expr) -> None:
    if type(operator) not in OPERATORS:
        raise _unsupported(operator, node)


def _unsupported(part: ast.AST, node: ast.expr) -> RuleError:
    return RuleError(_ALTERNATIVES.get(type(part), f"`{ast.unparse(node)}` is not part of the rule language"))


def _hint(name: str, known: Collection[str]) -> str:
    with_unit = sorted(other for other in known if other == f"{name}_{measure_of(other)}")
    return f"; did you mean `{with_unit[0]}`?" if with_unit else did_you_mean(name, sorted(known))
