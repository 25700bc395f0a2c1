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
from steamcheck.settings import SEVERITIES, Severity, Waiver

_FAILING = (Status.FAILED, Status.CONSEQUENCE, Status.WAIVED)
_WORST_FIRST = (*_FAILING, Status.NOT_EVALUATED, Status.NOT_COVERED, Status.PASSED, Status.OFF)
IDLE = "nothing flows through it in any case, so it is not sized"


@dataclass(slots=True)
class Verdict:
    """Holds the outcome in one case. Only the worst case's texts are rendered, because a suggestion can be costly."""

    scope: Scope
    status: Status
    severity: Severity
    reason: str = ""
    value: Amount | None = None
    limit: Amount | None = None
    waiver: Waiver | None = None
    cause: tuple[str, str] | None = None

    @property
    def fails(self) -> bool:
        return self.status in _FAILING

    def rank(self) -> tuple[int, int, float, float]:
        """Returns a key that sorts the worst first: the furthest beyond its limit, or else the nearest to it."""
        gap = Failure(self.scope.view.case.name, self.severity, self.value, self.limit).excess
        # Against a limit of zero all gaps are equal, so the value decides, where it differs to speak of.
        size = round_up(abs(self.value.value)) if self.fails and self.value else 0.0
        place = len(_WORST_FIRST) if self.reason == IDLE else _WORST_FIRST.index(self.status)  # any other case counts
        return place, SEVERITIES.index(self.severity), -gap if self.fails else gap, -size

    def message(self) -> Phrase:
        """Returns why the check fails, or what would let it be evaluated."""
        if not self.fails:
            return (self.reason,) if self.reason else ()
        templates = self.scope.rule.message
        rendered = render(templates, self.scope)
        return rendered[0] if rendered else render_with_gaps(templates[-1], self.scope)

    def check(self, message: Phrase, failures: tuple[Failure, ...]) -> Check:
        """Returns the check that reports this verdict, with the rule's suggestion if it fails."""
        rule, view = self.scope.rule, self.scope.view
        outcome = rule.card.id, view.tag, view.case.name, self.status, self.severity
        if not failures:
            return Check(*outcome, view.component.where, message, (), self.value, self.limit)
        places = view.component.places
        where = next((places[field] for field in rule.fields if field in places), view.component.where)
        suggestion, _ = render(rule.suggestion, self.scope) or ((), None)
        return Check(*outcome, where, message, suggestion, self.value, self.limit, failures, self.waiver, self.cause)


def judge(scope: Scope) -> Verdict | None:
    """Evaluates a rule in a scope. Returns None where the rule does not apply."""
    rule, config = scope.rule, scope.config
    severity = config.severity or rule.card.severity
    doubt: Exception | None = None  # about whether the rule applies
    try:
        if rule.when and not scope.evaluate(rule.when):
            return None
    except Inapplicable:
        return None
    except (Unknown, OutOfSteps) as missing:
        doubt = missing
    if not config.enabled:
        return Verdict(scope, Status.OFF, severity)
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
                return Verdict(scope, Status.NOT_COVERED, severity, IDLE)
        scope.comparison = comparison
    if not holds and not config.severity:
        severity = _graded(scope, severity)
    return Verdict(scope, Status.PASSED if holds else Status.FAILED, severity, "", *_value_and_limit(scope, holds))


def _graded(scope: Scope, severity: Severity) -> Severity:
    """Returns the severity of a finding. `note_if` wins over `error_if`."""
    rule = scope.rule
    with suppress(OutOfSteps):
        if rule.note_if and scope.holds(rule.note_if):
            return "note"
        if rule.error_if and scope.holds(rule.error_if):
            return "error"
    return severity


def _undecided(scope: Scope, severity: Severity, missing: Exception) -> Verdict:
    status = Status.NOT_COVERED if isinstance(missing, Uncovered) else Status.NOT_EVALUATED
    return Verdict(scope, status, severity, str(missing))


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
