"""Evaluates expressions that `checker` has accepted.

A missing value is an exception that rises until something can do without it: `a or b` holds if either does.
"""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any, Protocol

from simpleeval import SimpleEval

from steamcheck.plant.traversal import Direction, Start
from steamcheck.problems import InputError, Problem
from steamcheck.rules.language.errors import Inapplicable, NoValue, Unknown
from steamcheck.rules.language.functions import FUNCTIONS
from steamcheck.rules.language.operators import OPERATORS, SAME_WITHIN, equal
from steamcheck.rules.language.selectors import Selector
from steamcheck.rules.language.syntax import Expression, called, literal_selector
from steamcheck.rules.language.views import LazyTable, Row, View, WalkResult, pipe_sizes

_ANY: Selector = (("any",),)
_CLOSED: Selector = (("closed",),)
_BOILER: Selector = (("boiler",),)  # behind it lies its feedwater, and so the whole plant once more
_LOOPS = (ast.GeneratorExp, ast.ListComp)
_selector = lru_cache(maxsize=1024)(literal_selector)


class Names(Protocol):
    """Where an evaluation gets its values."""

    view: View
    loop_values: dict[str, Any]

    def read(self, name: str) -> Any: ...
    def read_from(self, other: View, name: str) -> Any: ...
    def compared(self, node: ast.Compare, operands: list[Any], holds: bool) -> None: ...
    def spend(self) -> None: ...


class Evaluator(SimpleEval):  # type: ignore[misc]
    """Names, attributes and calls are looked up in our own tables, so nothing of Python's is within reach."""

    names: Names

    def __init__(self) -> None:
        super().__init__(operators=OPERATORS, functions={})
        self.nodes[ast.Constant] = attrgetter("value")
        self.nodes |= dict.fromkeys((ast.List, ast.Tuple), self._eval_list)
        self.nodes |= dict.fromkeys(_LOOPS, lambda node: list(self._items(node)))
        self._forms: dict[str, Callable[[ast.Call], Any]] = {
            "given": self._given,
            "default": self._default,
            "any": lambda node: self._decide(self._outcomes(node.args[0]), decisive=True),
            "all": lambda node: self._decide(self._outcomes(node.args[0]), decisive=False),
            "is_a": self._is_a,
            "pipe_sizes": self._pipe_sizes,
            "mounted": lambda node: self._beside(node, lambda view: view.case.walker.mounted_on(view.tag)),
            "feeding": lambda node: self._beside(node, lambda view: sorted(view.component.sources)),
        }

    def evaluate(self, expression: Expression, names: Names) -> Any:
        outer, self.names = self.names, names
        try:
            return self._eval(expression.tree)
        except (ArithmeticError, ValueError):
            raise Unknown(f"`{expression.text}` has no value here, as after a division by zero") from None
        except (TypeError, RecursionError) as error:
            trouble = "mixes numbers, text and components" if isinstance(error, TypeError) else "is nested too deeply"
            message = f"`{expression.text}` {trouble} (met on {names.view.tag} in {names.view.case.plant.file})"
            raise InputError([Problem(expression.where, message)]) from None
        finally:
            self.names = outer

    def _eval(self, node: ast.AST) -> Any:
        # Half of all nodes are names, so they are spared the dispatch.
        return self.names.read(node.id) if type(node) is ast.Name else self.nodes[type(node)](node)

    def _eval_attribute(self, node: ast.Attribute) -> Any:
        owner = self._eval(node.value)
        if isinstance(owner, Row):
            return owner.read(node.attr)
        if isinstance(owner, View):
            return self.names.read_from(owner, node.attr)
        raise TypeError

    def _eval_list(self, node: ast.List | ast.Tuple) -> list[Any]:
        return [self._eval(element) for element in node.elts]

    def _eval_boolop(self, node: ast.BoolOp) -> bool:
        return self._decide(map(self._outcome, node.values), decisive=isinstance(node.op, ast.Or))

    def _eval_compare(self, node: ast.Compare) -> bool:
        left = self._eval(node.left)
        operands, holds = [left], True
        for place, relation in enumerate(node.ops):
            if compare := OPERATORS.get(type(relation)):
                right = self._eval(node.comparators[place])
                operands.append(right)
                holds, left = compare(left, right), right
            else:
                items = self._items(node.comparators[place])
                holds = any(map(partial(equal, left), items)) == isinstance(relation, ast.In)
            if not holds:
                break
        self.names.compared(node, operands, holds)
        return holds

    def _eval_call(self, node: ast.Call) -> Any:
        name = called(node)
        function = FUNCTIONS[name]
        if function.direction:
            return self._walk(node, function.direction)
        if function.compute is None:
            return self._forms[name](node)
        if not function.over_items:
            return function.compute(*map(self._eval, node.args))
        return function.compute(self._items(node.args[0]) if len(node.args) == 1 else map(self._eval, node.args))

    def _outcome(self, node: ast.expr) -> Any:
        try:
            return self._eval(node)
        except NoValue as missing:
            return missing.with_traceback(None)

    @staticmethod
    def _decide(outcomes: Iterable[Any], *, decisive: bool) -> bool:
        lacking: NoValue | None = None
        for outcome in outcomes:
            if isinstance(outcome, NoValue):
                lacking = lacking if isinstance(lacking, Unknown) else outcome
            elif bool(outcome) is decisive:
                return decisive
        if lacking:
            raise lacking.copy()
        return not decisive

    def _items(self, node: ast.expr) -> Iterator[Any]:
        for outcome in self._outcomes(node):
            if isinstance(outcome, NoValue):
                raise outcome.copy()
            yield outcome

    def _outcomes(self, node: ast.expr) -> Iterator[Any]:
        """The items of a list, walk or loop. A loop leaves out those that its expressions do not apply to."""
        if not isinstance(node, _LOOPS):
            items = self._eval(node)
            if not isinstance(items, (list, WalkResult, LazyTable)):
                raise TypeError
            for item in items:
                self.names.spend()
                yield item
            return
        (loop,) = node.generators
        for item in self._items(loop.iter):
            outcome = self._turn(loop, node.elt, item)
            if not isinstance(outcome, Inapplicable):
                yield outcome

    def _turn(self, loop: ast.comprehension, element: ast.expr, item: Any) -> Any:
        names = self.names
        outer, names.loop_values = names.loop_values, {**names.loop_values, getattr(loop.target, "id", ""): item}
        try:
            return self._eval(element) if all(map(self._eval, loop.ifs)) else Inapplicable()
        except NoValue as missing:
            return missing.with_traceback(None)
        finally:
            names.loop_values = outer

    def _given(self, node: ast.Call) -> bool:
        return not isinstance(self._outcome(node.args[0]), NoValue)

    def _default(self, node: ast.Call) -> Any:
        outcome = self._outcome(node.args[0])
        return self._eval(node.args[1]) if isinstance(outcome, NoValue) else outcome

    def _subject(self, node: ast.Call) -> View:
        """`x.mounted(...)` asks about x, and `mounted(...)` about the component that is being checked."""
        subject = self._eval(node.func.value) if isinstance(node.func, ast.Attribute) else self.names.view
        if not isinstance(subject, View):
            raise TypeError
        return subject

    def _is_a(self, node: ast.Call) -> bool:
        view = self._subject(node)
        return view.tag in view.case.index.pick(_selector(node.args[0]))

    def _pipe_sizes(self, node: ast.Call) -> LazyTable:
        return LazyTable(partial(pipe_sizes, self.names.view, *(self._eval(bound) + 0.0 for bound in node.args)))

    def _beside(self, node: ast.Call, neighbours: Callable[[View], list[str]]) -> list[View]:
        view = self._subject(node)
        wanted = view.case.index.pick(_selector(node.args[0]) if node.args else _ANY)
        found = []
        for tag in neighbours(view):
            self.names.spend()
            if tag in wanted:
                found.append(view.case.views[tag])
        return found

    def _walk(self, node: ast.Call, direction: Direction) -> WalkResult:
        view = self._subject(node)
        options = {keyword.arg: keyword.value for keyword in node.keywords}
        wanted = _selector(node.args[0])
        through = _selector(options.pop("through")) if "through" in options else _ANY
        stop = _BOILER + (_selector(options.pop("stop")) if "stop" in options else ())
        values = {name: self._eval(value) for name, value in options.items()}
        stop += (() if values.get("every") else wanted) + (() if values.get("past_closed") else _CLOSED)
        start = Start(view.tag, values.get("side"), values.get("within", math.inf) * (1 + SAME_WITHIN))
        return WalkResult(view.case, view.case.walk(direction, wanted, through, stop), start, self.names.spend)
