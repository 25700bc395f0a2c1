"""Gives each name its value where one rule is evaluated on one component."""

from __future__ import annotations

import ast
from typing import Any, NamedTuple

from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.budget import Budget, Cost
from steamcheck.rules.language.errors import Inapplicable, NoValue
from steamcheck.rules.language.syntax import Expression
from steamcheck.rules.language.views import View


class RuleContext(NamedTuple):
    """What all scopes of one rule share. The rule also pays from its budget for the shared figures that it reads."""

    rule_config: RuleConfig
    budget: Budget


class Scope:
    """The environment of one rule on one component in one case. Each `let` is evaluated once, when it is first read."""

    __slots__ = ("_context", "_let_values", "budget", "comparison", "config", "loop_values", "rule", "view")

    takes_shortcuts = True

    def __init__(self, context: RuleContext, rule: Rule, view: View) -> None:
        self._context, self.rule, self.view, self.budget = context, rule, view, context.budget
        self.config = context.rule_config.of(rule, view.component)
        self.loop_values: dict[ast.AST, Any] = {}
        self.comparison: tuple[ast.Compare, list[Any], bool] | None = None
        self._let_values: dict[str, Any] = {}

    def evaluate(self, expression: Expression) -> Any:
        """Raises NoValue if the expression has no value here, and OutOfSteps if the budget is used up."""
        return self.rule.program.evaluate(expression, self)

    def holds(self, expression: Expression) -> bool:
        """Returns whether a condition is known to hold: one without a value does not."""
        try:
            return bool(self.evaluate(expression))
        except NoValue:
            return False

    def read_let(self, name: str) -> Any:
        if (value := self._let_values.get(name)) is None:
            try:
                value = self.rule.program.evaluate(self.rule.lets[name].expression, self)
            except NoValue as missing:
                value = missing.with_traceback(None)
            self._let_values[name] = value
        if isinstance(value, NoValue):
            raise value.copy()
        return value

    def read_parameter(self, name: str) -> float:
        return self.config.parameters[name]

    read_fact = staticmethod(View.read)
    find_fact = staticmethod(View.find)

    def read_shared(self, view: View, name: str) -> Any:
        """Evaluates another rule's `let` on a component, with the parameters that are in force for that rule."""
        owner = self.rule.sharing[name]
        self.budget.spend(Cost.SHARED + len(owner.selector))
        if view.tag not in view.case.index.pick(owner.selector):
            raise Inapplicable
        return self._scope_for(owner, view).read_let(name)

    def _scope_for(self, owner: Rule, view: View) -> Scope:
        return Scope(self._context, owner, view)
