"""What matters most in an audit: its findings in order, its verdict, and the steam that is being lost."""

from collections import Counter, defaultdict
from typing import Literal, NamedTuple

from steamcheck.components import Component
from steamcheck.measures import Amount, shown_measure
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import Problem
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.plain import counted
from steamcheck.report.model.summary import FailPolicy
from steamcheck.results.collector import ComponentResults
from steamcheck.rules.engine.audit import Audit, Check, Status
from steamcheck.settings import SEVERITIES

OUTCOMES = tuple(status for status in Status if status is not Status.CONSEQUENCE)


class RankedFinding(NamedTuple):
    """An open finding with its number in the report, and the checks that fail only because of it."""

    number: int
    check: Check
    consequences: list[Check]


class PlantVerdict(NamedTuple):
    """Whether a plant passes, in the words that head its report."""

    level: Literal["error", "warning", "good"]
    headline: str
    detail: str


class Loss(NamedTuple):
    """A failed trap or bare component that loses steam, with its results."""

    component: Component
    figures: ComponentResults

    @property
    def has_own_hours(self) -> bool:
        return getattr(self.component, "hours_per_year", None) is not None

    @property
    def is_estimate(self) -> bool:
        return "estimated_orifice_mm" in self.figures.values


def figure(figures: ComponentResults, name: str) -> Amount | None:
    """Return a component's numeric result with its unit, or `None` if it has none of that name."""
    value = figures.values.get(name)
    return None if value is None or isinstance(value, str | bool) else Amount(value, shown_measure(name))


def judges(audit: Audit, check: Check, name: str) -> bool:
    """Whether the value that a check compares is its component's result `name`."""
    return bool(check.value) and check.value == figure(audit.solutions[check.case].figures[check.component], name)


def ranked_findings(audit: Audit) -> list[RankedFinding]:
    """Return the open findings, worst first. Those of one rule and severity stay together."""
    consequences: dict[tuple[str, str] | None, list[Check]] = defaultdict(list)
    for check in audit.having(Status.CONSEQUENCE):
        consequences[check.cause].append(check)

    def rank(check: Check) -> tuple[float, ...]:
        loss = check.value if judges(audit, check, "steam_loss_kg_h") else None
        return (
            SEVERITIES.index(check.severity),
            check.component not in audit.solutions[check.case].infeasibilities,
            audit.rules[check.rule].hazard_rank,
            -len(consequences[check.rule, check.component]),
            -loss.value if loss else 0.0,
            -check.excess,
        )

    groups: dict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in sorted(audit.having(Status.FAILED), key=lambda check: (rank(check), natural_order(check.component))):
        groups[check.rule, check.severity].append(check)
    checks = (check for group in groups.values() for check in group)
    return [
        RankedFinding(number, check, consequences[check.rule, check.component])
        for number, check in enumerate(checks, 1)
    ]


def ranked_notices(audit: Audit) -> list[Problem]:
    """Return the notices, beginning with those on a surveyed failure that matches no trap."""
    missing = set(audit.plant.unmatched_failures.values())
    return sorted(audit.notices, key=lambda notice: notice.where not in missing)


def verdict(audit: Audit, policy: FailPolicy) -> PlantVerdict:
    """Word whether a plant passes under `policy`, and count what was found."""
    severities = Counter(check.severity for check in audit.having(Status.FAILED))
    statuses = Counter(check.status for check in audit.checks)
    found = ", ".join(counted(severities[severity], severity) for severity in SEVERITIES if severities[severity])
    sentences = [f"{found or 'No open findings'}."]
    if accepted := statuses[Status.WAIVED] + statuses[Status.BASELINED]:
        sentences.append(f"{counted(accepted, 'finding')} accepted by waiver or baseline.")
    if lacking := statuses[Status.NOT_EVALUATED]:
        sentences.append(f"{counted(lacking, 'check')} could not be evaluated.")
    if audit.notices:
        sentences.append(f"{counted(len(audit.notices), 'notice')} to read.")
    detail = " ".join(sentences)
    if not audit.solved:
        return PlantVerdict("error", "Does not pass: the plant cannot run as described", detail)
    if severities["error"]:
        return PlantVerdict("error", "Does not pass", detail)
    if any(map(policy.blocks, audit.having(Status.FAILED))):
        return PlantVerdict("error", f"Does not pass: {policy.fail_on}s are set to fail", detail)
    if policy.strict and lacking:
        return PlantVerdict("error", "Does not pass: every check has to be evaluated", detail)
    if severities["warning"]:
        return PlantVerdict("warning", "Passes with warnings", detail)
    if not statuses[Status.PASSED]:
        return PlantVerdict("warning", "No check passed", detail)
    return PlantVerdict("good", "Passes the checks that could be made" if lacking else "Passes", detail)


def outcome(check: Check) -> Status:
    """Return the status under which a check is tallied. A consequence counts as failed."""
    return Status.FAILED if check.status is Status.CONSEQUENCE else check.status


def tally(audit: Audit) -> dict[Status, int]:
    """Count the checks by outcome. Those baselined or not covered are listed only if there are any."""
    counts = Counter(map(outcome, audit.checks))
    return {
        status: counts[status]
        for status in OUTCOMES
        if counts[status] or status not in (Status.BASELINED, Status.NOT_COVERED)
    }


def losses(audit: Audit) -> list[Loss]:
    """Return the steam losses of the design case, largest first. Failed traps whose loss is not known come last."""
    solution = audit.solutions[DESIGN_CASE]
    rated = []
    for tag, component in solution.layout.components.items():
        figures = solution.figures[tag]
        loss = figure(figures, "steam_loss_kg_h")
        if component.is_leaking or (loss and loss.value > 0):
            rated.append((-loss.value if loss else 0.0, natural_order(tag), Loss(component, figures)))
    return [loss for *_, loss in sorted(rated, key=lambda entry: entry[:2])]


def total_loss(lost: list[Loss], name: str) -> Amount | None:
    """Sum the result `name` over the losses that have it, or return `None` if none does."""
    known = [amount.value for loss in lost if (amount := figure(loss.figures, name))]
    return Amount(sum(known), shown_measure(name)) if known else None
