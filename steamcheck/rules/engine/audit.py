"""Defines what the rules hand on: every check that was made on one plant, and how each came out."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from enum import StrEnum
from typing import NamedTuple, Protocol

from steamcheck.analysis.solution import Solution
from steamcheck.measures import Amount, Display, Phrase, UnitSystem
from steamcheck.plant.model import Plant
from steamcheck.problems import Location, Problem
from steamcheck.record import record
from steamcheck.results.collector import Assumed, Omission
from steamcheck.results.workings import Working
from steamcheck.settings import SEVERITIES, Severity, Waiver

HAZARDS = ("burst", "collapse", "hammer", "other")  # gravest first


class Status(StrEnum):
    """Says how a check came out."""

    PASSED = "passed"
    FAILED = "failed"
    WAIVED = "waived"
    BASELINED = "baselined"
    CONSEQUENCE = "consequence"  # it fails, but because of another finding
    NOT_EVALUATED = "not evaluated"
    NOT_COVERED = "not covered"
    OFF = "switched off"


class RuleCard(NamedTuple):
    """Holds what a reader is told about a rule."""

    id: str
    title: str
    severity: Severity
    why: str
    source: str
    hazard: str = ""  # one of HAZARDS

    @property
    def hazard_rank(self) -> int:
        """Is least for the gravest hazard, and greatest for none."""
        return HAZARDS.index(self.hazard) if self.hazard else len(HAZARDS)


class Failure(NamedTuple):
    """Says how badly a check fails in one case."""

    case: str
    severity: Severity
    value: Amount | None = None
    limit: Amount | None = None

    @property
    def excess(self) -> float:
        """Returns how far the value lies beyond its limit: |value − limit| / max(|value|, |limit|)."""
        if self.value is None or self.limit is None or self.value.value == self.limit.value:
            return 0.0
        return abs(self.value.value - self.limit.value) / max(abs(self.value.value), abs(self.limit.value))


class Check(NamedTuple):
    """Holds the outcome of one rule on one component, in the case where it comes out worst."""

    rule: str
    component: str
    case: str
    status: Status
    severity: Severity
    where: Location  # the value to change, or else the component
    message: Phrase = ()  # why it fails, or what would let it be evaluated
    suggestion: Phrase = ()
    value: Amount | None = None
    limit: Amount | None = None
    failures: tuple[Failure, ...] = ()  # in every case that fails, the worst included
    waiver: Waiver | None = None
    cause: tuple[str, str] | None = None  # rule and component, for a consequence

    @property
    def failing_cases(self) -> tuple[str, ...]:
        return tuple(failure.case for failure in self.failures)

    @property
    def excess(self) -> float:
        """Returns how far the value lies beyond its limit in the worst case, as `Failure.excess` defines it."""
        return Failure(self.case, self.severity, self.value, self.limit).excess


def reading_order(check: Check) -> tuple[int, Location, str, str]:
    """Returns a key that sorts by severity, then by place in the file."""
    return SEVERITIES.index(check.severity), check.where, check.component, check.rule


class NewValue(NamedTuple):
    """A suggestion to change one field of the component."""

    field: str
    value: Amount | str


class Enlargement(NamedTuple):
    """A suggestion to take components one size up: all of them, or as many as save `by_bar` of pressure drop."""

    tags: tuple[str, ...]
    by_bar: float | None


class Addition(NamedTuple):
    """A suggestion to fit a component."""

    type: str
    place: str
    fields: Mapping[str, Amount | str]
    at_m: float | None = None
    every_m: float | None = None
    number: int = 1


Remedy = NewValue | Enlargement | Addition


class Remedies(Protocol):
    """Works out, on demand, the changes that rules suggest."""

    def of(self, check: Check) -> Remedy | None:
        """Returns the change that a failing check suggests, if its rule states one."""

    def is_built_in(self, rule: str) -> bool:
        """Tells whether a rule is built in, so that its `fix` is known to be the least value that passes."""

    def least_values(self, tag: str, field: str) -> Iterator[tuple[str, str, Amount]]:
        """Yields each built-in rule that sizes a field, with a case and the least value that passes there."""


class Step(NamedTuple):
    """Holds one value that decided a check: a field, a parameter, a `let`, or a result with its working."""

    name: str
    label: str
    value: Amount | str
    meaning: str = ""  # of a parameter
    definition: str = ""  # of a `let`, in labels
    working: Working | None = None


class Explanation(NamedTuple):
    """Holds what a check requires, and the values from which it was decided."""

    requirement: str
    steps: tuple[Step, ...]  # each after those that it uses


@record
class Audit:
    """Holds a plant, its solved cases and the outcome of every check. All reports are made from it."""

    plant: Plant
    solutions: Mapping[str, Solution]  # by case
    rules: Mapping[str, RuleCard]
    checks: tuple[Check, ...]  # by severity, then by place in the file; the passes last, by rule
    # By case and tag: what the JSON output holds, from the solver and from rules that publish a figure.
    results: Mapping[str, Mapping[str, Mapping[str, float]]]
    assumptions: tuple[Assumed, ...]  # of all cases, each once
    omissions: tuple[Omission, ...]  # all that was not covered, with the checks of that status
    notices: tuple[Problem, ...]  # the plant's, and waivers that have expired or match nothing
    explain: Callable[[Check], Explanation] = field(repr=False)
    remedies: Remedies = field(repr=False)

    def having(self, status: Status) -> list[Check]:
        """Returns the checks that have this status."""
        return [check for check in self.checks if check.status is status]

    @property
    def solved(self) -> bool:
        """Is false if the solver gave up or a demand cannot be met. Such a plant never passes."""
        return not any(solution.infeasibilities for solution in self.solutions.values())

    def display(self, system: UnitSystem = "si") -> Display:
        """Returns a formatter for numbers in this unit system, with the site's atmosphere and currency."""
        return Display(system, self.plant.site.atmosphere, self.plant.site.currency)
