"""Decides how one rule comes out on one component in one case."""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from steamcheck.measures import Amount, Phrase, round_up
from steamcheck.rules.definitions.rule import Value
from steamcheck.rules.engine.audit import Check, Failure, Status
from steamcheck.rules.engine.scope import Scope
from steamcheck.rules.language.errors import Inapplicable, NoValue, OutOfSteps, Uncovered, Unknown
from steamcheck.rules.text.templates import render, render_with_gaps
from steamcheck.settings import SEVERITIES, Severity

_FAILING = (Status.FAILED, Status.CONSEQUENCE, Status.WAIVED)
_WORST_FIRST = (*_FAILING, Status.NOT_EVALUATED, Status.NOT_COVERED, Status.PASSED, Status.OFF)
IDLE = "nothing flows through it in any case, so it is not sized"


@dataclass(slots=True)
class FailingCheck:
    """Holds a failure in one case. Only the worst case's texts are rendered, because a suggestion can be costly."""

    scope: Scope
    check: Check

    def message(self) -> Phrase:
        """Returns why the check fails."""
        templates = self.scope.rule.message
        rendered = render(templates, self.scope)
        return rendered[0] if rendered else render_with_gaps(templates[-1], self.scope)

    def finding(self, message: Phrase, failures: tuple[Failure, ...]) -> Check:
        """Returns the check with its texts, and with the place of the value to change."""
        rule, places = self.scope.rule, self.scope.view.component.places
        where = next((places[field] for field in rule.fields if field in places), self.check.where)
        suggestion, _ = render(rule.suggestion, self.scope) or ((), None)
        return self.check._replace(where=where, message=message, suggestion=suggestion, failures=failures)


def rank(check: Check) -> tuple[int, int, float, float]:
    """Returns a key that sorts the worst case first: the furthest beyond its limit, or else the nearest to it."""
    fails = check.status in _FAILING
    # Against a limit of zero all gaps are equal, so the value decides, where it differs to speak of.
    size = round_up(abs(check.value.value)) if fails and check.value else 0.0
    place = len(_WORST_FIRST) if check.message == (IDLE,) else _WORST_FIRST.index(check.status)  # any other case counts
    return place, SEVERITIES.index(check.severity), -check.excess if fails else check.excess, -size


def judge(scope: Scope, *, measure_pass: bool = True) -> Check | None:
    """Evaluates a rule in a scope. Returns None where the rule does not apply.

    A failure has no texts yet. A pass has its value and limit only with `measure_pass`.
    """
    rule = scope.rule
    doubt: Exception | None = None  # about whether the rule applies
    try:
        if rule.when and not scope.evaluate(rule.when):
            return None
    except Inapplicable:
        return None
    except (Unknown, OutOfSteps) as missing:
        doubt = missing
    severity = scope.config.severity or rule.card.severity
    if not scope.config.enabled:
        return _check(scope, Status.OFF, severity)
    try:
        holds = bool(scope.evaluate(rule.require))
    except Inapplicable:
        return None
    except (Unknown, OutOfSteps) as missing:
        return _undecided(scope, severity, missing if doubt is None or isinstance(doubt, Uncovered) else doubt)
    if doubt:
        # Whether the rule applies does not matter if it would pass.
        return None if holds else _undecided(scope, severity, doubt)
    if holds and rule.idle_if:
        comparison = scope.comparison
        with suppress(OutOfSteps):
            if scope.holds(rule.idle_if):
                return _check(scope, Status.NOT_COVERED, severity, (IDLE,))
        scope.comparison = comparison
    if holds and not measure_pass:
        return _check(scope, Status.PASSED, severity)
    if not holds and not scope.config.severity:
        severity = _graded(scope, severity)
    value, limit = _value_and_limit(scope, holds)
    return _check(scope, Status.PASSED if holds else Status.FAILED, severity, (), value, limit)


def _check(
    scope: Scope,
    status: Status,
    severity: Severity,
    reason: Phrase = (),
    value: Amount | None = None,
    limit: Amount | None = None,
) -> Check:
    view = scope.view
    where = view.component.where
    return Check(scope.rule.card.id, view.tag, view.case.name, status, severity, where, reason, (), value, limit)


def _graded(scope: Scope, severity: Severity) -> Severity:
    """Returns the severity of a finding. `note_if` wins over `error_if`."""
    rule = scope.rule
    with suppress(OutOfSteps):
        if rule.note_if and scope.holds(rule.note_if):
            return "note"
        if rule.error_if and scope.holds(rule.error_if):
            return "error"
    return severity


def _undecided(scope: Scope, severity: Severity, missing: Exception) -> Check:
    status = Status.NOT_COVERED if isinstance(missing, Uncovered) else Status.NOT_EVALUATED
    return _check(scope, status, severity, (reason,) if (reason := str(missing)) else ())


def _value_and_limit(scope: Scope, holds: bool) -> tuple[Amount | None, Amount | None]:
    """Returns the value and limit that the rule states, or else those of the comparison that decided."""
    rule = scope.rule
    value = limit = None
    if scope.comparison and scope.comparison[2] == holds and not (rule.value and rule.limit):
        node, operands, _ = scope.comparison
        measure, value_at = rule.limit_comparisons[node]
        limit_at = len(operands) - 1 if len(operands) - 1 != value_at else 0
        value, limit = _amount(operands[value_at], measure), _amount(operands[limit_at], measure)
    if rule.value:
        value = _stated(scope, rule.value, rule.value.measure)
    if rule.limit:
        limit = _stated(scope, rule.limit, value.measure if value else rule.limit.measure)
    return value, limit


def _stated(scope: Scope, stated: Value, measure: str) -> Amount | None:
    try:
        return _amount(scope.evaluate(stated.expression), measure)
    except (NoValue, OutOfSteps):
        return None


def _amount(number: Any, measure: str) -> Amount | None:
    return Amount(float(number), measure) if isinstance(number, (float, int)) and math.isfinite(number) else None
