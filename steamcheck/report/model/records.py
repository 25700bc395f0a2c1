"""What `steamcheck.check` returns. Each field is a key of the JSON output, which is written from these types."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from steamcheck.problems import Problem
from steamcheck.settings import Severity


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A rule that a component fails, in the load case where it fails worst."""

    rule: str
    severity: Severity
    component: str
    case: str
    message: str
    suggestion: str
    value: float | None
    limit: float | None
    unit: str
    source: str
    file: str
    line: int
    column: int


@dataclass(frozen=True, kw_only=True)
class WaivedFinding(Finding):
    """A finding that a waiver accepts."""

    reason: str
    until: date | None


@dataclass(frozen=True, kw_only=True)
class NotEvaluated:
    """A check that could not be made. `reason` says what it lacks."""

    rule: str
    component: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class NotCovered:
    """Something that the run did not look at. `component` and `rule` are empty where it concerns no single one."""

    rule: str
    component: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Assumption:
    """A default that reached a number. `component` is empty where it holds for the whole plant."""

    component: str
    field: str
    message: str


@dataclass(frozen=True, kw_only=True)
class Report:
    """One checked plant. Numbers are metric, in the unit that their name ends in."""

    file: str
    name: str
    passed: bool
    solved: bool
    findings: tuple[Finding, ...]
    consequences: tuple[Finding, ...]  # they fail only because of another finding
    waived: tuple[WaivedFinding, ...]
    baselined: tuple[Finding, ...]
    not_evaluated: tuple[NotEvaluated, ...]
    not_covered: tuple[NotCovered, ...] = ()
    assumptions: tuple[Assumption, ...]
    notices: tuple[Problem, ...]
    # By case, tag and name.
    results: Mapping[str, Mapping[str, Mapping[str, float]]] = field(repr=False)
    # By case, side (entering, leaving), stream and name. A case that could not be solved has none.
    balance: Mapping[str, Mapping[str, Mapping[str, Mapping[str, float]]]] = field(repr=False)
