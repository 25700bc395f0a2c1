"""The action plan: the open findings and the auditor's observations as jobs, in the order in which to do them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from steamcheck.measures import Amount, Display
from steamcheck.plant.model import Observation
from steamcheck.report.model.plain import plant_work
from steamcheck.report.model.ranking import Loss, RankedFinding, figure, judges, losses
from steamcheck.rules.engine.audit import Audit, Check

_TRAP_FAILED = "trap-failed"
_MOST_REMEDIES = 3  # that a job spells out
_MOST_RUNS = 3  # of consecutive finding numbers that a job lists
_LONGEST_TITLE = 140


class Timing(StrEnum):
    """When a job should be done."""

    NOW = "Now, for safety"
    SHUTDOWN = "At the next shutdown"
    PAYING = "When it pays"


_OBSERVED_TIMING = {"error": Timing.NOW, "warning": Timing.SHUTDOWN, "note": Timing.PAYING}


class Total(NamedTuple):
    """A sum over several items, of which some may have no figure."""

    amount: Amount | None
    known: int
    items: int
    is_estimate: bool = False

    @classmethod
    def of(cls, values: Sequence[float | None], measure: str = "", *, is_estimate: bool = False) -> "Total":
        known = [value for value in values if value is not None]
        return cls(Amount(sum(known), measure) if known else None, len(known), len(values), is_estimate)

    @property
    def caveat(self) -> str:
        """What a reader must know of the sum, such as "for 3 of 5", or "" if it is whole or there is none."""
        parts = ("estimated" * self.is_estimate, f"for {self.known} of {self.items}" * (self.known < self.items))
        return ", ".join(filter(None, parts)) if self.amount else ""


class Job(NamedTuple):
    """One row of the plan: the findings of one rule that share a timing, or one observation."""

    timing: Timing
    title: str
    remedies: list[str]
    tags: list[str]
    steam: Total  # saved in a year
    saving: Total
    cost: Total
    findings: Sequence[int] = ()  # their numbers in the report
    observation: int = 0
    number: int = 0

    @property
    def payback_months(self) -> float | None:
        """The simple payback. There is none unless all of the job is priced, since it would look too short."""
        if self.cost.amount and not self.cost.caveat and self.saving.amount and self.saving.amount.value > 0:
            return 12 * self.cost.amount.value / self.saving.amount.value
        return None

    @property
    def reference(self) -> str:
        """Where the report has the details, such as "Findings 3–5, 9"."""
        if self.observation:
            return f"Observation {self.observation}"
        numbers = set(self.findings)
        firsts, lasts = (sorted(each for each in numbers if each + step not in numbers) for step in (-1, 1))
        if len(firsts) > _MOST_RUNS:
            return f"{len(numbers)} of findings {firsts[0]}–{lasts[-1]}"
        runs = (f"{first}–{last}" if last > first else str(first) for first, last in zip(firsts, lasts, strict=True))
        return f"Finding{'s' * (len(numbers) > 1)} {', '.join(runs)}"


class Stage(NamedTuple):
    """The jobs of one timing."""

    timing: Timing
    jobs: list[Job]

    @property
    def steam(self) -> Total:
        return _summed([job.steam for job in self.jobs if job.steam.amount], "t_year")

    @property
    def saving(self) -> Total:
        return _summed([job.saving for job in self.jobs if job.saving.amount or job.steam.amount], "per_year")

    @property
    def cost(self) -> Total:
        return _summed([job.cost for job in self.jobs], "")


def action_plan(audit: Audit, findings: Sequence[RankedFinding], display: Display) -> list[Stage]:
    """Return the stages that have jobs. Jobs keep the order of the findings, but those that pay go by their payback."""
    observed = (_observed_job(number, each) for number, each in enumerate(audit.plant.commentary.observations, 1))
    jobs = [*_jobs_of_findings(audit, findings, display), *observed]
    numbers, stages = count(1), []
    for timing in Timing:
        due = [job for job in jobs if job.timing is timing]
        if timing is Timing.PAYING:
            due.sort(key=_best_return_first)
        if due:
            stages.append(Stage(timing, [job._replace(number=next(numbers)) for job in due]))
    return stages


def _jobs_of_findings(audit: Audit, findings: Sequence[RankedFinding], display: Display) -> Iterator[Job]:
    unclaimed = {loss.component.tag: loss for loss in losses(audit)}  # so that no loss is saved twice
    groups: dict[tuple[Timing, str], list[tuple[RankedFinding, Loss | None]]] = defaultdict(list)
    for finding in findings:
        check = finding.check
        is_about_loss = check.rule == _TRAP_FAILED or judges(audit, check, "steam_loss_kg_h")
        loss = unclaimed.pop(check.component, None) if is_about_loss else None
        groups[_timing(audit, finding, loses_steam=loss is not None), check.rule].append((finding, loss))
    for (timing, rule), group in groups.items():
        checks, lost = [finding.check for finding, _ in group], [loss for _, loss in group]
        yield Job(
            timing,
            audit.rules[rule].title,
            _remedies(checks, display),
            [check.component for check in checks],
            steam=_saved(lost, "steam_loss_t_year", "t_year"),
            saving=_saved(lost, "loss_cost_per_year", "per_year"),
            cost=Total.of([_cost(audit, check) for check in checks]),
            findings=[finding.number for finding, _ in group],
        )


def _timing(audit: Audit, finding: RankedFinding, *, loses_steam: bool) -> Timing:
    check = finding.check
    hazards = [each.severity for each in (check, *finding.consequences) if audit.rules[each.rule].hazard]
    if any(severity != "note" for severity in hazards) or _is_blocked_trap(audit, check):
        return Timing.NOW
    return Timing.PAYING if not hazards and (loses_steam or check.severity == "note") else Timing.SHUTDOWN


def _is_blocked_trap(audit: Audit, check: Check) -> bool:
    """Whether a trap drains nothing. Its rule states no hazard, because the other failures only waste steam."""
    trap = audit.plant.cases[check.case].components.get(check.component) if check.rule == _TRAP_FAILED else None
    return trap is not None and trap.attribute("condition") == "failed_closed"


def _remedies(checks: Iterable[Check], display: Display) -> list[str]:
    """Word what to do: once if it is the same for all, else for each of a few, or else for the worst alone."""
    remedies = [(check.component, plant_work(display.phrase(check.suggestion))) for check in checks]
    if len({text for _, text in remedies}) == 1:
        return [text for _, text in remedies[:1] if text]
    worded = [f"{tag}: {text}" for tag, text in remedies if text]
    return (
        worded if len(worded) <= _MOST_REMEDIES else [worded[0], "The findings give the remedy for each of the others."]
    )


def _saved(lost: Sequence[Loss | None], name: str, measure: str) -> Total:
    amounts = [loss and figure(loss.figures, name) for loss in lost]
    is_estimate = any(loss.is_estimate for loss in lost if loss)
    return Total.of([amount.value if amount else None for amount in amounts], measure, is_estimate=is_estimate)


def _cost(audit: Audit, check: Check) -> float | None:
    costs = audit.plant.repair_costs
    price = costs.get((check.rule, check.component)) or costs.get((check.rule, ""))
    return price.amount if price else None


def _observed_job(number: int, observation: Observation) -> Job:
    saving, cost = observation.yearly_saving, observation.cost
    text = " ".join(observation.text.split())
    return Job(
        _OBSERVED_TIMING[observation.severity],
        text if len(text) <= _LONGEST_TITLE else f"{text[:_LONGEST_TITLE].rsplit(' ', 1)[0]} …",
        [observation.remedy] if observation.remedy else [],
        [observation.component] if observation.component else [],
        steam=Total.of([None]),
        saving=Total.of([saving.amount if saving else None], "per_year"),
        cost=Total.of([cost.amount if cost else None]),
        observation=number,
    )


def _best_return_first(job: Job) -> tuple[float, ...]:
    saved = (-total.amount.value if total.amount else 0.0 for total in (job.saving, job.steam))
    return math.inf if job.payback_months is None else job.payback_months, *saved


def _summed(totals: Sequence[Total], measure: str) -> Total:
    amount = Total.of([total.amount.value if total.amount else None for total in totals], measure).amount
    known, items = sum(total.known for total in totals), sum(total.items for total in totals)
    return Total(amount, known, items, any(total.is_estimate for total in totals))
