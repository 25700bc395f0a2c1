"""Runs a rule book over a solved plant."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from typing import TypeGuard

from steamcheck.plant.model import Plant
from steamcheck.problems import InputError, Problem
from steamcheck.results.quantities import QUANTITIES
from steamcheck.results.records import Solution
from steamcheck.rules.definitions.book import RuleBook
from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.engine.audit import Audit, Check, Explanation, Failure, Status
from steamcheck.rules.engine.consequences import mark_consequences
from steamcheck.rules.engine.explanation import explain
from steamcheck.rules.engine.scope import RuleContext, Scope
from steamcheck.rules.engine.unmatched import unmatched_checks
from steamcheck.rules.engine.verdict import Verdict, judge
from steamcheck.rules.language.errors import NoValue
from steamcheck.rules.language.evaluator import Evaluator
from steamcheck.rules.language.views import Case
from steamcheck.rules.suppression.waivers import Waivers
from steamcheck.settings import SEVERITIES, RuleSetting, Waiver

_IN_OUTPUT = frozenset(name for name, quantity in QUANTITIES.items() if quantity.in_output)


def audit_plant(
    plant: Plant,
    solutions: Mapping[str, Solution],
    book: RuleBook,
    *,
    settings: Iterable[RuleSetting] = (),
    waivers: Iterable[Waiver] = (),
    today: date,
) -> Audit:
    """`settings` and `waivers` are the project's. Raises InputError for a mistake in them, or in the plant's own."""
    all_waivers = Waivers(plant, waivers, today)
    problems: list[Problem] = list(all_waivers.problems(book.rules))
    rule_config = RuleConfig(book.rules, plant, settings, problems)
    if problems:
        raise InputError(problems)
    auditor = _Auditor(plant, solutions, book, rule_config)
    checks = sorted([*auditor.checks(all_waivers), *unmatched_checks(plant, rule_config)], key=_reading_order)
    assumptions = (assumed for solution in solutions.values() for assumed in solution.assumptions)
    return Audit(
        plant=plant,
        solutions=solutions,
        rules={rule.id: rule.card for rule in book.rules.values()},
        checks=tuple(checks),
        results={name: auditor.results(name) for name in solutions},
        assumptions=tuple(dict.fromkeys(assumptions)),
        notices=(*plant.notices, *all_waivers.notices()),
        explain=auditor.explain,
    )


def _reading_order(check: Check) -> tuple[object, ...]:
    return SEVERITIES.index(check.severity), check.where, check.component, check.rule


def _failures_like(worst: Verdict, verdicts: list[Verdict]) -> tuple[Failure, ...]:
    waived = worst.status is Status.WAIVED
    return tuple(
        Failure(each.scope.view.case.name, each.severity, each.value, each.limit)
        for each in verdicts
        if each.fails and (each.status is Status.WAIVED) == waived
    )


class _Auditor:
    def __init__(
        self, plant: Plant, solutions: Mapping[str, Solution], book: RuleBook, rule_config: RuleConfig
    ) -> None:
        self._book, self._rule_config = book, rule_config
        self._evaluator, self._sharing = Evaluator(), book.sharing
        cases: list[Case] = []
        cases += [Case(name, plant, solution, cases) for name, solution in solutions.items()]
        self._cases = {case.name: case for case in cases}

    def checks(self, waivers: Waivers) -> Iterator[Check]:
        by_check: dict[tuple[str, str], list[Verdict]] = defaultdict(list)
        for case in self._cases.values():
            for verdict in self._verdicts(case, waivers):
                by_check[verdict.scope.rule.id, verdict.scope.view.tag].append(verdict)
        for verdicts in by_check.values():
            worst = min(verdicts, key=Verdict.rank) if len(verdicts) > 1 else verdicts[0]
            yield worst.check(_failures_like(worst, verdicts) if worst.fails else ())

    def results(self, case_name: str) -> dict[str, dict[str, float]]:
        case = self._cases[case_name]
        results = {
            tag: {name: value for name, value in figures.values.items() if name in _IN_OUTPUT and _is_number(value)}
            for tag, figures in case.solution.figures.items()
        }
        for rule in self._book.rules.values():
            for scope in self._scopes(rule, case) if rule.published else ():
                for name in rule.published:
                    with suppress(NoValue):
                        if _is_number(value := scope.read(name)):
                            results[scope.view.tag][name] = value
        return results

    def explain(self, check: Check) -> Explanation:
        case = self._cases[check.case]
        return explain(self._context(case), self._book.rules[check.rule], case.views[check.component])

    def _verdicts(self, case: Case, waivers: Waivers) -> list[Verdict]:
        scopes = (scope for rule in self._book.rules.values() for scope in self._scopes(rule, case))
        verdicts = [verdict for verdict in map(judge, scopes) if verdict]
        failures = [verdict for verdict in verdicts if verdict.fails]
        mark_consequences(failures)
        for verdict in failures:
            waivers.apply(verdict)
        return verdicts

    def _scopes(self, rule: Rule, case: Case) -> Iterator[Scope]:
        context = self._context(case)
        return (Scope(context, rule, case.views[tag]) for tag in sorted(case.index.pick(rule.selector)))

    def _context(self, case: Case) -> RuleContext:
        return RuleContext(self._evaluator, self._rule_config, self._sharing, len(case.solution.layout.links))


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, (float, int)) and not isinstance(value, bool) and math.isfinite(value)
