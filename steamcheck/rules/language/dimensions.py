"""Works out the unit of each parameter, `let` and expression, so that a reader sees it in their own units."""

import ast
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from steamcheck.measures import MEASURES, measure_of
from steamcheck.rules.language.errors import RuleError
from steamcheck.rules.language.functions import FUNCTIONS
from steamcheck.rules.language.syntax import ORDERINGS, called
from steamcheck.units import UnitError, parse_measure
from steamcheck.units.table import STANDARD_ATMOSPHERE

_DIFFERENCES = {"bara": "bar", "barg": "bar", "c": "k"}
_RATIOS = ("", "fraction", "slope")


def readable_as(text: str, measure: str) -> bool:
    """Returns whether a text is a quantity of this measure."""
    try:
        parse_measure(text, measure, atmosphere=STANDARD_ATMOSPHERE)
    except UnitError:
        return False
    return True


class Dimensions:
    """Infers the measures of one rule. An empty one is a plain number, or no number at all.

    A parameter takes the unit of its name's ending, or else of what it is compared with, or else of its default.
    """

    def __init__(
        self,
        parameters: Mapping[str, str],
        lets: Mapping[str, ast.expr],
        others: Iterable[ast.expr],
        shared: Mapping[str, str],
    ) -> None:
        self._parameters, self._lets, self._shared = parameters, lets, shared
        self.measures = {name: measure_of(name) for name in (*parameters, *lets)}
        self._infer_lets()
        if self._lacks_a_measure():
            for name, tree in lets.items():
                self._expect(tree, measure_of(name), set())
            for tree in (*lets.values(), *others):
                for _, alike in self._alike(tree) if self._lacks_a_measure() else ():
                    measure = next(filter(None, map(self.of, alike)), "")
                    for node in alike:
                        self._expect(node, measure, set())
            for name, text in parameters.items():
                self.measures[name] = self.measures[name] or _measure_typed(text)
            self._infer_lets()

    def of(self, node: ast.expr) -> str:
        """Returns the measure of an expression."""
        match node:
            case ast.Name(id=name) if name in self.measures:
                return self.measures[name]
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return self._shared.get(name) or measure_of(name)
            case ast.BinOp():
                return self._of_arithmetic(node)
        return next(filter(None, map(self.of, _same_unit(node))), "")

    def check(self, tree: ast.expr) -> None:
        """Raises RuleError where names of unlike units are compared or added, since expressions convert nothing."""
        for node, alike in self._alike(tree):
            is_comparison = isinstance(node, ast.Compare)
            named = (self.of(part) for part in alike if self._names_its_unit(part))
            for pair in pairwise(measure for measure in named if measure not in _RATIOS):
                # A difference may be added to a level, but not compared with one.
                if len({measure if is_comparison else _DIFFERENCES.get(measure, measure) for measure in pair}) == 2:
                    left, right = (MEASURES[measure].metric.symbol for measure in pair)
                    verb = "compares" if is_comparison else "mixes"
                    raise RuleError(f"`{ast.unparse(node)}` {verb} {left} with {right}")

    def _lacks_a_measure(self) -> bool:
        return not all(self.measures[name] for name in self._parameters)

    def _names_its_unit(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Name):
            return node.id not in self._lets or bool(measure_of(node.id))
        return isinstance(node, ast.Attribute)

    def _of_arithmetic(self, node: ast.BinOp) -> str:
        left, right = self.of(node.left), self.of(node.right)
        match node.op:
            case ast.Sub() if left == right:
                return _DIFFERENCES.get(left, left)
            case ast.Add() | ast.Sub():
                return right if right in _DIFFERENCES else left or right
            case ast.Mult() if left in _RATIOS or right in _RATIOS:
                # A share of a plain number is a plain number, but twice a share is a share.
                scaled = [side for side in (node.left, node.right) if not isinstance(side, ast.Constant)]
                if len(scaled) == 1:
                    return left or right
                return next((measure for measure in (left, right) if measure not in _RATIOS), "")
            case ast.Div() if left in (right, _DIFFERENCES.get(right)):
                return "fraction" if left else ""
            case ast.Div() if right in _RATIOS:
                return left
        return ""

    def _infer_lets(self) -> None:
        for name, tree in self._lets.items():
            self.measures[name] = measure_of(name) or self.of(tree)

    def _alike(self, tree: ast.expr) -> Iterator[tuple[ast.AST, list[ast.expr]]]:
        """Yields each node with those of its parts that must have the same unit."""
        for node in ast.walk(tree):
            if isinstance(node, ast.Compare) and all(
                isinstance(op, (*ORDERINGS, ast.Eq, ast.NotEq)) for op in node.ops
            ):
                yield node, [node.left, *node.comparators]
            elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
                yield node, [node.left, node.right]
            elif isinstance(node, ast.keyword) and node.arg == "within":
                yield node, [ast.Name("length_m"), node.value]
            elif isinstance(node, ast.Call | ast.IfExp):
                yield node, _same_unit(node)

    def _expect(self, node: ast.expr, measure: str, followed: set[str]) -> None:
        """Hands a measure down to the parameters that make up a node."""
        if not measure:
            return
        parts = _same_unit(node)
        match node:
            case ast.Name(id=name) if name in self._parameters and not self.measures[name]:
                # A margin that is added to a level is a difference.
                difference = _DIFFERENCES.get(measure, measure)
                text = self._parameters[name]
                is_margin = difference != measure and not readable_as(text, measure) and readable_as(text, difference)
                self.measures[name] = difference if is_margin else measure
            case ast.Name(id=name) if name in self._lets and name not in followed:
                followed.add(name)
                parts = [self._lets[name]]
            case ast.BinOp(op=ast.Add() | ast.Sub()) if not self.of(node):
                parts = [node.left, node.right]
            case ast.BinOp(op=ast.Mult() | ast.Div()) if not self.of(node):
                factors = [node.left, node.right] if isinstance(node.op, ast.Mult) else [node.left]
                parts = [factor for factor in factors if self._may_carry(factor, measure)]
        for part in parts:
            self._expect(part, measure, followed)

    def _may_carry(self, factor: ast.expr, measure: str) -> bool:
        """Returns whether a factor can give a product its measure. A parameter must be typed with such a unit."""
        text = self._parameters.get(getattr(factor, "id", ""))
        return text is None or (_measure_typed(text) not in _RATIOS and readable_as(text, measure))


def _same_unit(node: ast.AST) -> list[ast.expr]:
    """Returns the parts of a node that have the node's own unit."""
    match node:
        case ast.UnaryOp(op=ast.USub()):
            return [node.operand]
        case ast.IfExp():
            return [node.body, node.orelse]
        case ast.GeneratorExp() | ast.ListComp():
            return [node.elt]
        case ast.Call() if FUNCTIONS[called(node)].keeps_unit:
            return node.args
    return []


def _measure_typed(text: str) -> str:
    """Returns the measure that the unit in a parameter's text implies.

    >>> [_measure_typed(text) for text in ("2", "10 %", "1:100", "50 mm", "100 ft/s", "3 barg")]
    ['', 'fraction', 'slope', 'mm', 'm_s', 'bara']
    """
    if "%" in text:
        return "fraction"
    if ":" in text:
        return "slope"
    if readable_as(text, ""):
        return ""
    likeliest_first = sorted(MEASURES, key=lambda measure: not text.endswith(f" {MEASURES[measure].metric.symbol}"))
    return next((measure for measure in likeliest_first if measure != "barg" and readable_as(text, measure)), "")
