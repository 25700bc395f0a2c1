"""An audit without its plant and workings: all that the line formats need, and able to cross between processes."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from steamcheck.measures import Display, Phrase, UnitSystem
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import Location, Problem
from steamcheck.record import record
from steamcheck.results.balance import Balance
from steamcheck.results.collector import Assumed, Omission
from steamcheck.rules.engine.audit import Audit, Check, RuleCard, Status
from steamcheck.rules.suppression.comparison import Move
from steamcheck.settings import SEVERITIES, Severity


class FailPolicy(NamedTuple):
    """What makes a plant fail: a finding of severity `fail_on` or worse, or if `strict` a check not evaluated."""

    fail_on: Severity = "error"
    strict: bool = False

    def blocks(self, check: Check) -> bool:
        """Whether a check makes its plant fail."""
        if check.status is Status.NOT_EVALUATED:
            return self.strict
        return check.status is Status.FAILED and self.covers(check.severity)

    def covers(self, severity: Severity) -> bool:
        """Whether a finding of this severity makes a plant fail."""
        return SEVERITIES.index(severity) <= SEVERITIES.index(self.fail_on)


class UnsolvedPoint(NamedTuple):
    """A component at which the plant cannot be solved."""

    component: str
    case: str
    where: Location
    problem: Phrase

    def as_problem(self, display: Display) -> Problem:
        return Problem(self.where, f"cannot be solved at {subject(self)}: {display.phrase(self.problem)}")


@record
class Summary:
    """The outcome of checking one plant, small enough to be pickled and sent between processes."""

    file: str
    name: str
    inputs: tuple[str, ...]
    display: Display
    policy: FailPolicy
    rules: Mapping[str, RuleCard]
    checks: tuple[Check, ...]  # all but those that pass
    passes: Counter[str]  # by rule
    unsolved_points: tuple[UnsolvedPoint, ...]
    assumptions: tuple[Assumed, ...]
    omissions: tuple[Omission, ...]
    notices: tuple[Problem, ...]
    results: Mapping[str, Mapping[str, Mapping[str, float]]]
    balances: Mapping[str, Balance]

    @classmethod
    def of(cls, audit: Audit, policy: FailPolicy, units: UnitSystem) -> "Summary":
        return cls(
            file=audit.plant.file,
            name=audit.plant.name,
            inputs=audit.plant.inputs,
            display=audit.display(units),
            policy=policy,
            rules=dict(audit.rules),
            checks=tuple(check for check in audit.checks if check.status is not Status.PASSED),
            passes=Counter(check.rule for check in audit.having(Status.PASSED)),
            unsolved_points=_unsolved_points(audit),
            assumptions=audit.assumptions,
            omissions=audit.omissions,
            notices=audit.notices,
            results=audit.results,
            balances={case: solution.balance for case, solution in audit.solutions.items() if solution.balance},
        )

    def having(self, *statuses: Status) -> list[Check]:
        return [check for check in self.checks if check.status in statuses]

    @property
    def solved(self) -> bool:
        return not self.unsolved_points

    @property
    def passed(self) -> bool:
        return self.solved and not any(map(self.policy.blocks, self.checks))

    def unreported_unsolved(self, display: Display | None = None) -> list[Problem]:
        """Say where the plant cannot be solved and no error shows it, being waived, baselined or switched off."""
        reported = {check.component for check in self.having(Status.FAILED) if check.severity == "error"}
        return [
            point.as_problem(display or self.display)
            for point in self.unsolved_points
            if point.component not in reported
        ]

    def statement(self, check: Check) -> str:
        """Word a finding as one text, for formats that have no fields for its parts."""
        remedy = f"\nFix: {self.display.phrase(check.suggestion)}" if check.suggestion else ""
        return f"{subject(check)}: {self.display.phrase(check.message)}{remedy}"


class RunSummary(NamedTuple):
    """The plants of one call, and the mistakes that kept others from being checked."""

    plants: tuple[Summary, ...]
    errors: tuple[Problem, ...] = ()


def subject(about: Check | UnsolvedPoint | Move) -> str:
    """Name a component, with its load case unless that is the design case."""
    return about.component if about.case == DESIGN_CASE else f"{about.component} (case {about.case})"


def _unsolved_points(audit: Audit) -> tuple[UnsolvedPoint, ...]:
    """List each infeasible component once, for the first case in which it is."""
    first: dict[str, UnsolvedPoint] = {}
    for case, solution in audit.solutions.items():
        for tag, infeasibility in solution.infeasibilities.items():
            first.setdefault(
                tag, UnsolvedPoint(tag, case, solution.layout.components[tag].where, infeasibility.problem)
            )
    return tuple(first.values())
