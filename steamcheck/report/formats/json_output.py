"""The JSON output, and the public records that it is written from. Both are metric whatever the reader's units."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from steamcheck.measures import Amount, Display
from steamcheck.problems import Problem
from steamcheck.report.formats.json_layout import lay_out, tidy
from steamcheck.report.model.records import Assumption, Finding, NotCovered, NotEvaluated, Report, WaivedFinding
from steamcheck.report.model.summary import RunSummary, Summary
from steamcheck.results.balance import Stream
from steamcheck.rules.engine.audit import Check, Status
from steamcheck.rules.suppression.comparison import unit_of

FORMAT = 1


def render_json(run: RunSummary) -> str:
    """Return the JSON output of a run."""
    plants = [_plant(report_of(summary)) for summary in run.plants]
    return lay_out({"format": FORMAT, "plants": plants, "errors": [_problem(error) for error in run.errors]})


def report_of(summary: Summary) -> Report:
    """Convert a plant's summary to the public `Report`."""
    display = replace(summary.display, system="si")

    def finding(check: Check) -> Finding:
        return _finding(check, summary.rules[check.rule].source, display)

    return Report(
        file=summary.file,
        name=summary.name,
        passed=summary.passed,
        solved=summary.solved,
        findings=tuple(map(finding, summary.having(Status.FAILED))),
        consequences=tuple(map(finding, summary.having(Status.CONSEQUENCE))),
        waived=tuple(
            WaivedFinding(**vars(finding(check)), reason=check.waiver.reason, until=check.waiver.until)
            for check in summary.having(Status.WAIVED)
            if check.waiver
        ),
        baselined=tuple(map(finding, summary.having(Status.BASELINED))),
        not_evaluated=tuple(
            NotEvaluated(rule=check.rule, component=check.component, reason=display.phrase(check.message))
            for check in summary.having(Status.NOT_EVALUATED)
        ),
        not_covered=tuple(
            NotCovered(rule=each.rule, component=each.component, reason=each.text) for each in summary.omissions
        ),
        assumptions=tuple(
            Assumption(component=assumed.component, field=assumed.field, message=display.phrase(assumed.text))
            for assumed in summary.assumptions
        ),
        notices=(*summary.unreported_unsolved(display), *summary.notices),
        results={
            case: {tag: _figures(figures) for tag, figures in by_tag.items()}
            for case, by_tag in summary.results.items()
        },
        balance={
            case: {"entering": _streams(balance.entering), "leaving": _streams(balance.leaving)}
            for case, balance in summary.balances.items()
        },
    )


def _finding(check: Check, source: str, display: Display) -> Finding:
    return Finding(
        rule=check.rule,
        severity=check.severity,
        component=check.component,
        case=check.case,
        message=display.phrase(check.message),
        suggestion=display.phrase(check.suggestion),
        value=tidy(check.value.value) if check.value else None,
        limit=tidy(check.limit.value) if check.limit else None,
        unit=unit_of(check),
        source=source,
        file=check.where.file,
        line=check.where.line,
        column=check.where.column,
    )


def _figures(figures: Mapping[str, float]) -> dict[str, float]:
    return {name: tidy(value) for name, value in figures.items() if math.isfinite(value)}


def _streams(streams: Iterable[Stream]) -> dict[str, dict[str, float]]:
    return {
        stream.name: _figures(
            {
                "flow_kg_h": Amount.from_si(stream.mass, "kg_h").value,
                "energy_kw": Amount.from_si(stream.energy, "kw").value,
            }
        )
        for stream in streams
    }


def _plant(report: Report) -> dict[str, Any]:
    return vars(report) | {
        "findings": list(map(vars, report.findings)),
        "consequences": list(map(vars, report.consequences)),
        "waived": [vars(waived) | {"until": waived.until and waived.until.isoformat()} for waived in report.waived],
        "baselined": list(map(vars, report.baselined)),
        "not_evaluated": list(map(vars, report.not_evaluated)),
        "not_covered": list(map(vars, report.not_covered)),
        "assumptions": list(map(vars, report.assumptions)),
        "notices": list(map(_problem, report.notices)),
    }


def _problem(problem: Problem) -> dict[str, Any]:
    return problem.where._asdict() | {"message": problem.message}
