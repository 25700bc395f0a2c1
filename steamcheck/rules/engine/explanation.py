"""Shows a check's working, by evaluating it again and recording each name that it reads."""

from contextlib import suppress
from typing import Any

from steamcheck.measures import Amount, measure_of
from steamcheck.problems import InputError
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.engine.audit import Explanation, Step
from steamcheck.rules.engine.scope import RuleContext, Scope
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.names import CONTEXT, label_of
from steamcheck.rules.language.views import PhraseValue, View
from steamcheck.rules.text.expression_text import definition, display_text, label, requirement
from steamcheck.rules.text.templates import UnshowableError, format_value

_MAX_STEPS = 60
_Steps = dict[tuple[str, Amount | str], Step]  # by label and value


class _TracingScope(Scope):
    """Records a step for each name that is read. `subject` is the component of the check that is being explained."""

    def __init__(self, context: RuleContext, rule: Rule, view: View, steps: _Steps, subject: View) -> None:
        super().__init__(context, rule, view)
        self._steps, self._subject = steps, subject
        self._seen: set[tuple[str, View | None]] = set()

    def read_let(self, name: str) -> Any:
        value = super().read_let(name)
        if self._is_new(name):
            step = Step(name, label(self.rule, name), "", definition=definition(self.rule, name))
            self._record(self.view, step, value, self.rule.lets[name].measure)
        return value

    def read_parameter(self, name: str) -> float:
        value, default = super().read_parameter(name), self.rule.parameters[name]
        if self._is_new(name):
            self._record(self.view, Step(name, label(self.rule, name), "", default.meaning), value, default.measure)
        return value

    def read_fact(self, view: View, name: str) -> Any:
        value = super().read_fact(view, name)
        if (name not in CONTEXT or name == "atmosphere_bara") and self._is_new(name, view):
            step = Step(name, label_of(name), "", working=view.figures.workings.get(name))
            self._record(view, step, value, measure_of(name))
        return value

    def _scope_for(self, owner: Rule, view: View) -> Scope:
        return _TracingScope(self._context, owner, view, self._steps, self._subject)

    def _is_new(self, name: str, view: View | None = None) -> bool:
        """Returns whether a name is still to be recorded: a fact of `view`, or else one of the rule's own."""
        if len(self._steps) >= _MAX_STEPS or (name, view) in self._seen:
            return False
        self.budget.spend(Cost.TEXT)
        self._seen.add((name, view))
        return True

    def _record(self, view: View, step: Step, value: Any, measure: str) -> None:
        """Leaves out the values of other cases, and those that are no single number or text, such as tables."""
        if isinstance(value, PhraseValue) or view.case is not self._subject.case:
            return
        try:
            (part,) = format_value(display_text(value) if isinstance(value, str) else value, measure)
        except UnshowableError:
            return
        if view.tag != self._subject.tag:
            step = step._replace(name=f"{view.tag}.{step.name}", label=f"{view.tag}: {step.label}")
        step = step._replace(value=part if isinstance(part, Amount) else part or "none")
        # A `let` that only passes a value on under the same label is no further step.
        self._steps.setdefault((step.label, step.value), step)


def explain(context: RuleContext, rule: Rule, view: View) -> Explanation:
    """Returns the rule's requirement, and the values that its `require`, `value` and `limit` read on a component."""
    steps: _Steps = {}
    scope = _TracingScope(context, rule, view, steps, view)
    for expression in (rule.require, *(stated.expression for stated in (rule.value, rule.limit) if stated)):
        # A check that was not decided did not evaluate all of these, so a type error in them must not fail its report.
        with suppress(NoValue, OutOfSteps, InputError):
            scope.evaluate(expression)
    return Explanation(requirement(rule), tuple(steps.values()))
