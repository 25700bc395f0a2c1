"""Sets aside the findings that a baseline has accepted, as long as they have not grown worse."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from steamcheck.load.project.baseline import Accepted, Baseline
from steamcheck.measures import Amount, Phrase
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import Problem
from steamcheck.rules.engine.audit import Audit, Check, Failure, Status
from steamcheck.rules.suppression.comparison import FAILING, Shift, Trend, figures_of, shifts_between, unit_of

_INCOMPARABLE = "?"

_Entries = Mapping[tuple[str, str, str], Accepted]


def accept(checks: Iterable[Check]) -> tuple[Accepted, ...]:
    """Returns baseline entries for all failures. Consequences count, so that an accepted cause hides no new one."""
    entries = (_entry(check, failure) for check in checks if check.status in FAILING for failure in check.failures)
    return tuple(sorted(entries, key=lambda entry: entry.key))


def apply_baseline(audit: Audit, baseline: Baseline, plant: Path) -> Audit:
    """Returns the audit with accepted findings set aside, worsened ones remarked on, and stale entries noticed."""
    accepted = baseline.accepted(plant)
    if not accepted:
        return replace(audit, notices=(*audit.notices, *_former_names(audit, baseline, plant)))
    entries = {entry.key: entry for entry in accepted}
    findings = {(entry.rule, entry.component) for entry in accepted}
    worsened = {
        (check.rule, check.component): _worse_than(entries, check)
        for check in audit.checks
        if check.status in FAILING and (check.rule, check.component) in findings
    }
    known = {key for key, shifts in worsened.items() if not shifts}

    def judged(check: Check) -> Check:
        key = check.rule, check.component
        if key in known:
            return check._replace(status=Status.BASELINED, cause=None)
        if check.status is Status.FAILED or (check.status is Status.CONSEQUENCE and check.cause in known):
            remark = _remark(worsened[key], check.case) if key in worsened else ()
            return check._replace(status=Status.FAILED, cause=None, message=check.message + remark)
        return check

    found = _keys_of(audit)
    gone = [entry for entry in accepted if entry.key not in found]
    return replace(audit, checks=tuple(map(judged, audit.checks)), notices=audit.notices + _stale_notice(gone))


def _entry(check: Check, failure: Failure) -> Accepted:
    # Six figures keep the file the same from one machine to the next.
    value, limit = (float(f"{amount.value:.6g}") if amount else None for amount in (failure.value, failure.limit))
    unit = unit_of(failure)
    return Accepted(check.rule, check.component, failure.case, failure.severity, value, limit, unit, check.where)


def _keys_of(audit: Audit) -> set[tuple[str, str, str]]:
    return {entry.key for entry in accept(audit.checks)}


def _worse_than(entries: _Entries, check: Check) -> list[Shift]:
    before = (
        _as_failure(entry, now)
        for now in check.failures
        if (entry := entries.get((check.rule, check.component, now.case)))
    )
    return [shift for shift in shifts_between(before, check.failures) if shift.trend is Trend.WORSE]


def _as_failure(entry: Accepted, now: Failure) -> Failure:
    """Turns an entry into a failure. Figures in another unit than today's get no measure, and compare with nothing."""
    today = now.value or now.limit
    measure = today.measure if today and entry.unit == unit_of(now) else _INCOMPARABLE
    value, limit = (None if number is None else Amount(number, measure) for number in (entry.value, entry.limit))
    return Failure(entry.case, entry.severity, value, limit)


def _remark(shifts: Sequence[Shift], shown_case: str) -> Phrase:
    if new_cases := [shift.case for shift in shifts if shift.before is None]:
        return (f" (worse than the baseline, where it did not fail in {', '.join(new_cases)})",)
    case, _, was, now = min(shifts, key=lambda shift: shift.case != shown_case)
    assert was is not None
    assert now is not None
    severity = "" if was.severity == now.severity else f" as a {was.severity}"
    if was.value is None and now.value is None:
        return (f" (worse than the baseline, which has it{severity})",)
    if was.value is None or now.value is None or was.value.measure == _INCOMPARABLE:
        return (" (the baseline accepts only another way of failing this rule)",)
    elsewhere = () if case == shown_case else (f"case {case} is now at ", *figures_of(now), ": ")
    return (" (", *elsewhere, "worse than the baseline, which has ", *figures_of(was), f"{severity})")


def _stale_notice(gone: Sequence[Accepted]) -> tuple[Problem, ...]:
    if not gone:
        return ()
    first = gone[0]
    case = "" if first.case == DESIGN_CASE else f" (case {first.case})"
    more = f" and {len(gone) - 1} more are" if len(gone) > 1 else " is"
    message = (
        f"{first.rule} on {first.component}{case}{more} in the baseline but no longer found; "
        "`steamcheck baseline --prune` drops such entries, so that a relapse is seen"
    )
    return (Problem(first.where, message),)


def _former_names(audit: Audit, baseline: Baseline, plant: Path) -> Iterator[Problem]:
    """Hints that the plant may have been renamed.

    It accepts nothing, since another plant may have the same findings.
    """
    found = _keys_of(audit)
    for name, entries in baseline.orphans().items():
        if any(entry.key in found for entry in entries):
            advice = f"if it has been renamed, write `{baseline.key(plant)}` in its place to keep them accepted"
            yield Problem(
                entries[0].where, f"the baseline holds findings like these for `{name}`, which is gone; {advice}"
            )
