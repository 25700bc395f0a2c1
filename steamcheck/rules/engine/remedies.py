"""Evaluates the changes that suggestions state: their `fix`, `enlarge` and `add`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from steamcheck.measures import Amount
from steamcheck.rules.definitions.rule import AdditionTemplate, Rule, Value
from steamcheck.rules.engine.audit import Addition, Check, Enlargement, NewValue, Remedy, Status
from steamcheck.rules.engine.scope import RuleContext, Scope
from steamcheck.rules.engine.verdict import judge
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.views import Case, View, WalkResult
from steamcheck.rules.text.templates import render, show

_MOST_ADDED = 20


class RuleRemedies:
    """The remedies of one audit. Each rule has a budget of its own for them."""

    def __init__(self, contexts: Mapping[Rule, RuleContext], cases: Mapping[str, Case]) -> None:
        self._contexts, self._cases = contexts, cases
        self._rules = {rule.id: rule for rule in contexts}

    @cached_property
    def _sizing(self) -> dict[str, list[Rule]]:
        """The built-in rules by the field that they size."""
        sizing: dict[str, list[Rule]] = {}
        for rule in self._contexts:
            for field in {each.fix[0] for each in rule.suggestion if each.fix and rule.is_built_in}:
                sizing.setdefault(field, []).append(rule)
        return sizing

    def of(self, check: Check) -> Remedy | None:
        rule, views = self._rules.get(check.rule), self._cases[check.case].views
        if (
            not rule
            or check.component not in views
            or not any(each.fix or each.enlarge or each.add for each in rule.suggestion)
        ):
            return None
        return _remedy(Scope(self._contexts[rule], rule, views[check.component]))

    def is_built_in(self, rule: str) -> bool:
        return self._rules[rule].is_built_in

    def least_values(self, tag: str, field: str) -> Iterator[tuple[str, str, Amount]]:
        for rule in self._sizing.get(field, ()):
            for case in self._cases.values():
                if tag not in case.index.pick(rule.selector):
                    continue
                scope = Scope(self._contexts[rule], rule, case.views[tag])
                check = judge(scope)
                remedy = _remedy(scope) if check and check.status is not Status.OFF else None
                if isinstance(remedy, NewValue) and remedy.field == field and isinstance(remedy.value, Amount):
                    yield rule.id, case.name, remedy.value


def _remedy(scope: Scope) -> Remedy | None:
    """Returns the change of the suggestion that the reader is shown."""
    if (shown := render(scope.rule.suggestion, scope)) is None:
        return None
    template = shown[1]
    with suppress(NoValue, OutOfSteps):
        if template.fix:
            return NewValue(template.fix[0], _single(template.fix[1], scope))
        if template.enlarge:
            found = scope.evaluate(template.enlarge)
            views = found if isinstance(found, list | WalkResult) else [found]
            by = _number(scope.evaluate(template.by)) if template.by else None
            return Enlargement(tuple(view.tag for view in views if isinstance(view, View)), by)
        if template.add:
            return _addition(template.add, scope)
    return None


def _addition(template: AdditionTemplate, scope: Scope) -> Addition:
    numbers = {name: _number(scope.evaluate(expression)) for name, expression in template.numbers.items()}
    fields = {name: _single(value, scope) for name, value in template.fields.items()}
    number = int(min(numbers.get("count") or 1, _MOST_ADDED))
    return Addition(template.type, template.place, fields, numbers.get("at"), numbers.get("every"), number)


def _single(value: Value, scope: Scope) -> Amount | str:
    return next(iter(show(value, scope)), "")


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and 0 <= value < 1e9 else None
