"""One rule looking at one component: what each name stands for there."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from typing import Any

from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.errors import Inapplicable, NoValue, Unknown
from steamcheck.rules.language.evaluator import Evaluator
from steamcheck.rules.language.syntax import Expression
from steamcheck.rules.language.views import View

_STEPS_FOR_ANY_PLANT = 500_000
_STEPS_PER_LINK = 200


class RuleContext:
    """One rule's pass over one case. Its steps through loops and walks are counted, so that every rule ends."""

    def __init__(self, evaluator: Evaluator, rule_config: RuleConfig, sharing: Mapping[str, Rule], links: int) -> None:
        self.evaluator, self.rule_config, self.sharing = evaluator, rule_config, sharing
        self.steps_left = _STEPS_FOR_ANY_PLANT + _STEPS_PER_LINK * links


class Scope:
    __slots__ = ("_context", "_let_values", "comparison", "config", "loop_values", "rule", "view")

    def __init__(self, context: RuleContext, rule: Rule, view: View) -> None:
        self._context, self.rule, self.view = context, rule, view
        self.config = context.rule_config.of(rule, view.component)
        self.loop_values: dict[str, Any] = {}
        # The last comparison of `require` that was made: its node, its operands, and whether it held.
        self.comparison: tuple[ast.Compare, list[Any], bool] | None = None
        self._let_values: dict[str, Any] = {}

    def evaluate(self, expression: Expression) -> Any:
        return self._context.evaluator.evaluate(expression, self)

    def holds(self, expression: Expression) -> bool:
        """False also where it cannot be told."""
        try:
            return bool(self.evaluate(expression))
        except NoValue:
            return False

    def read(self, name: str) -> Any:
        if name in self.loop_values:
            return self.loop_values[name]
        if name not in self.rule.lets:
            parameter = self.config.parameters.get(name)
            return self._fact(self.view, name) if parameter is None else parameter
        if (value := self._let_values.get(name)) is None:
            value = self._let_values[name] = self._let(name)
        if isinstance(value, NoValue):
            raise value.copy()
        return value

    def read_from(self, other: View, name: str) -> Any:
        try:
            return self._fact(other, name)
        except Unknown as missing:
            raise (missing if other.tag == self.view.tag else Unknown(f"on {other.tag}, {missing}")) from None

    def compared(self, node: ast.Compare, operands: list[Any], holds: bool) -> None:
        if node in self.rule.limit_comparisons:
            self.comparison = node, operands, holds

    def spend(self) -> None:
        self._context.steps_left -= 1
        if self._context.steps_left < 0:
            raise Unknown("the rule takes too many steps on this plant; bound its walks with `stop` or `within`")

    def _let(self, name: str) -> Any:
        outer, self.loop_values = self.loop_values, {}
        try:
            return self.evaluate(self.rule.lets[name].expression)
        except NoValue as missing:
            return missing.with_traceback(None)
        finally:
            self.loop_values = outer

    def _fact(self, view: View, name: str) -> Any:
        if (owner := self._context.sharing.get(name)) is None:
            return view.read(name)
        if view.tag not in view.case.index.pick(owner.selector):
            raise Inapplicable
        self.spend()
        return self._scope_for(owner, view).read(name)

    def _scope_for(self, owner: Rule, view: View) -> Scope:
        return Scope(self._context, owner, view)
