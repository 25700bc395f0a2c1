"""Runs a rule book over a solved plant."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from typing import TypeGuard

from steamcheck.analysis.solution import Solution
from steamcheck.components.base.registry import all_quantities
from steamcheck.plant.model import Plant
from steamcheck.problems import InputError, Problem
from steamcheck.rules.definitions.book import RuleBook
from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.definitions.practice import practice_settings
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.engine.audit import Audit, Check, Explanation, Failure, Status, reading_order
from steamcheck.rules.engine.consequences import mark_consequences
from steamcheck.rules.engine.coverage import omissions
from steamcheck.rules.engine.explanation import explain
from steamcheck.rules.engine.remedies import RuleRemedies
from steamcheck.rules.engine.scope import RuleContext, Scope
from steamcheck.rules.engine.unmatched import UNMATCHED_EXPLANATION, is_unmatched, unmatched_checks
from steamcheck.rules.engine.verdict import FailingCheck, judge, rank
from steamcheck.rules.language.budget import Budget
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.views import Case
from steamcheck.rules.suppression.waivers import Waivers
from steamcheck.settings import Practice, RuleSetting, Waiver

_IN_OUTPUT = frozenset(name for name, quantity in all_quantities().items() if quantity.in_output)

_TRY_US = "for the limits of US practice, set `practice: us` under `site`"

_Contexts = Mapping[Rule, RuleContext]


def audit_plant(
    plant: Plant,
    solutions: Mapping[str, Solution],
    book: RuleBook,
    *,
    settings: Iterable[RuleSetting] = (),
    waivers: Iterable[Waiver] = (),
    practice: Practice | None = None,
    today: date,
    on_case: Callable[[str], None] = lambda case: None,
    measure_passes: bool = True,
) -> Audit:
    """Runs every rule on every solved case of a plant.

    `settings`, `waivers` and `practice` are the project's. Raises InputError for a problem in any setting or waiver.
    `on_case` is told the name of each case as its turn comes. Without `measure_passes`, a pass may lack its value and
    limit, and so need not be that of the closest case.
    """
    all_waivers = Waivers(plant, waivers, today)
    problems: list[Problem] = list(all_waivers.problems(book.rules))
    settings, practice = tuple(settings), plant.site.practice or practice
    rule_config = RuleConfig(book.rules, plant, settings, problems, practice or "europe")
    if problems:
        raise InputError(problems)
    auditor = _Auditor(plant, solutions, book, rule_config)
    checks = _in_reading_order(
        [*auditor.checks(all_waivers, on_case, measure_passes), *unmatched_checks(plant, rule_config, all_waivers)]
    )
    assumptions = (assumed for solution in solutions.values() for assumed in solution.assumptions)
    notices = [*plant.notices, *book.notices, *all_waivers.notices()]
    if practice is None and plant.is_in_us_units:
        notices += auditor.practice_notice(checks, RuleConfig(book.rules, plant, settings, [], "us"))
    return Audit(
        plant=plant,
        solutions=solutions,
        rules={rule_id: heading.card for rule_id, heading in book.headings.items()},
        checks=tuple(checks),
        results=auditor.results(),
        assumptions=tuple(dict.fromkeys(assumptions)),
        omissions=tuple(omissions(solutions, checks)),
        notices=tuple(notices),
        explain=auditor.explain,
        remedies=auditor.remedies(),
    )


def _in_reading_order(checks: Iterable[Check]) -> list[Check]:
    """Sorts by severity and place. The passes, which are most, follow as they come."""
    passes: list[Check] = []
    others: list[Check] = []
    for check in checks:
        (passes if check.status is Status.PASSED else others).append(check)
    return sorted(others, key=reading_order) + passes


def _findings(by_component: Collection[list[FailingCheck]]) -> Iterator[Check]:
    """Yields the worst of each component's failures under one rule."""
    worst = [min(failing, key=lambda each: rank(each.check)) for failing in by_component]
    # All messages come first, so that costly suggestions leave none of them without its numbers.
    messages = [each.message() for each in worst]
    for each, message, failing in zip(worst, messages, by_component, strict=True):
        yield each.finding(message, _failures_like(each.check, [other.check for other in failing]))


def _failures_like(worst: Check, checks: list[Check]) -> tuple[Failure, ...]:
    """Returns the failures of all cases that are waived if the worst is, and are not if it is not."""
    alike = (each for each in checks if (each.status is Status.WAIVED) == (worst.status is Status.WAIVED))
    return tuple(Failure(each.case, each.severity, each.value, each.limit) for each in alike)


class _Auditor:
    """Holds the state of one audit.

    A rule has one budget for each job: its verdicts, messages, published figures, explanations and remedies.
    Each covers all components and cases, so the whole work is bounded, and a costly job cannot starve another.
    """

    def __init__(
        self, plant: Plant, solutions: Mapping[str, Solution], book: RuleBook, rule_config: RuleConfig
    ) -> None:
        self._plant, self._book, self._rule_config = plant, book, rule_config
        self._links = sum(len(solution.layout.links) for solution in solutions.values())
        self._explanations: dict[tuple[str, str, str], Explanation] = {}
        cases: list[Case] = []
        cases += [Case(name, plant, solution, cases) for name, solution in solutions.items()]
        self._cases = {case.name: case for case in cases}
        self._rules = [
            book.rules[rule_id]
            for rule_id, heading in book.headings.items()
            if any(case.index.pick(heading.selector) for case in cases)
        ]
        self._explanation_contexts = self._new_contexts()

    def checks(self, waivers: Waivers, on_case: Callable[[str], None], measure_passes: bool) -> Iterator[Check]:
        """Yields each rule's check of each component, for the case in which it comes out worst."""
        contexts = self._new_contexts()
        unfailed: dict[Rule, dict[str, Check]] = defaultdict(dict)
        failed: dict[Rule, dict[str, list[FailingCheck]]] = defaultdict(dict)
        for case in self._cases.values():
            on_case(case.name)
            failures = [
                each
                for rule, context in contexts.items()
                for each in _apply(context, rule, case, unfailed[rule], measure_passes)
            ]
            for each in failures:
                each.check = waivers.applied_to(each.check)
                failed[each.scope.rule].setdefault(each.check.component, []).append(each)
            # A waiver accepts its own finding, and not what that has caused.
            mark_consequences(each for each in failures if each.check.status is Status.FAILED)
        for rule, context in contexts.items():
            context.budget.refill()  # for the messages, which go on in the failures' scopes
            failing = failed[rule]
            yield from _findings(failing.values())
            yield from (check for tag, check in unfailed[rule].items() if tag not in failing)

    def results(self) -> dict[str, dict[str, dict[str, float]]]:
        """Returns the solver's figures and those that rules publish, by case, tag and name."""
        contexts = self._new_contexts()
        return {name: self._results_of(contexts, case) for name, case in self._cases.items()}

    def explain(self, check: Check) -> Explanation:
        """Returns a check's explanation. It is kept, so that asking for it again costs no steps."""
        if is_unmatched(check, self._plant):
            return UNMATCHED_EXPLANATION
        key = check.rule, check.component, check.case
        if key not in self._explanations:
            rule, view = self._book.rules[check.rule], self._cases[check.case].views[check.component]
            self._explanations[key] = explain(self._explanation_contexts[rule], rule, view)
        return self._explanations[key]

    def remedies(self) -> RuleRemedies:
        return RuleRemedies(self._new_contexts(), self._cases)

    def practice_notice(self, checks: Iterable[Check], us_config: RuleConfig) -> list[Problem]:
        """Returns one notice if a finding would pass under US practice, and else none."""
        differing, budget = {setting.rule for setting in practice_settings("us")}, Budget(self._links)
        for check in checks:
            if check.status is Status.FAILED and check.rule in differing:
                view = self._cases[check.case].views[check.component]
                in_us = judge(Scope(RuleContext(us_config, budget), self._book.rules[check.rule], view))
                if in_us is None or in_us.status is Status.PASSED:
                    return [Problem(check.where, f"`{check.rule}` has a European limit here; {_TRY_US}")]
        return []

    def _results_of(self, contexts: _Contexts, case: Case) -> dict[str, dict[str, float]]:
        results = {
            tag: {name: value for name, value in figures.values.items() if name in _IN_OUTPUT and _is_number(value)}
            for tag, figures in case.solution.figures.items()
        }
        for rule, context in contexts.items():
            with suppress(OutOfSteps):
                for view in case.picked(rule.selector) if rule.published else ():
                    scope = Scope(context, rule, view)
                    for name in rule.published:
                        with suppress(NoValue):
                            if _is_number(value := scope.read_let(name)):
                                results[view.tag][name] = value
        return results

    def _new_contexts(self) -> _Contexts:
        return {rule: RuleContext(self._rule_config, Budget(self._links)) for rule in self._rules}


def _apply(
    context: RuleContext, rule: Rule, case: Case, unfailed: dict[str, Check], measure_passes: bool
) -> Iterator[FailingCheck]:
    """Yields a rule's failures in one case. Of its other checks, `unfailed` keeps the worst so far by tag."""
    # The `value` of a user's rule may be costly or wrong, and that must tell whatever output is asked for.
    measure_pass = measure_passes or not rule.is_built_in
    for view in case.picked(rule.selector):
        if (check := judge(scope := Scope(context, rule, view), measure_pass=measure_pass)) is None:
            continue
        if check.status is Status.FAILED:
            yield FailingCheck(scope, check)
        elif view.tag not in unfailed or rank(check) < rank(unfailed[view.tag]):
            unfailed[view.tag] = check


def _is_number(value: object) -> TypeGuard[float]:
    return (isinstance(value, float) and math.isfinite(value)) or type(value) is int
