"""When a finding counts as worse, and how consequences are treated, on checks that are made up for the purpose."""

from dataclasses import replace
from pathlib import Path

import pytest

from steamcheck.load.project.baseline import Baseline
from steamcheck.measures import Amount
from steamcheck.problems import Location
from steamcheck.rules.engine.audit import Check, Failure, Status
from steamcheck.rules.suppression.baseline import accept, apply_baseline
from steamcheck.rules.suppression.comparison import Trend, compare
from tests.cli.helpers import spool, write
from tests.support import audit_file


def failing(value=None, limit=None, *, measure="kg_h", severity="error", cases=("design",), **more):
    value, limit = (None if number is None else Amount(number, measure) for number in (value, limit))
    usual = {"rule": "r", "component": "P", "case": "design", "status": Status.FAILED, "severity": severity}
    failures = tuple(Failure(case, severity, value, limit) for case in cases)
    return Check(where=Location("a"), value=value, limit=limit, failures=failures, **usual | more)


def under_baseline(audit, accepted):
    return apply_baseline(audit, Baseline(Path("baseline.json"), {"a": accept(accepted)}), Path("a"))


@pytest.fixture
def audit_of():
    audit = audit_file(write("a.steam.yaml", spool(80)))
    return lambda *checks: replace(audit, checks=checks)


@pytest.mark.parametrize(
    ("before", "after", "trend"),
    [
        (failing(), failing(), None),
        (failing(37, 30), failing(37.1, 30), None),
        (failing(37, 30), failing(38, 30), Trend.WORSE),
        (failing(37, 30), failing(36, 30), Trend.BETTER),
        # A capacity is worse when it is smaller, or when its load grows.
        (failing(200, 300), failing(190, 300), Trend.WORSE),
        (failing(200, 300), failing(200, 310), Trend.WORSE),
        (failing(100, 200), failing(200, 350), Trend.BETTER),
        # The excess is blind to all of these.
        (failing(0, 300), failing(0, 400), Trend.WORSE),
        (failing(-0.2, 0), failing(-0.5, 0), Trend.WORSE),
        (failing(10), failing(40), Trend.WORSE),
        (failing(900, 100), failing(1800, 200), Trend.WORSE),
        (failing(0, 0), failing(0, 0), None),
        # It fails in another way.
        (failing(10), failing(), Trend.WORSE),
        (failing(37, 30), failing(31, 30, measure="bar"), Trend.WORSE),
        (failing(37, 30, severity="warning"), failing(31, 30), Trend.WORSE),
        (failing(37, 30), failing(37, 30, severity="note"), Trend.BETTER),
        # A further case that only repeats the design is no change.
        (failing(70, 50), failing(70, 50, cases=("design", "night")), None),
        (failing(70, 50), failing(80, 50, cases=("design", "night")), Trend.WORSE),
        (failing(cases=("peak",)), failing(cases=("design", "peak")), Trend.WORSE),
        (failing(cases=("peak",)), failing(cases=("night", "peak")), Trend.WORSE),
        (failing(), failing(cases=("peak",)), Trend.WORSE),
        (failing(cases=("design", "peak")), failing(), Trend.BETTER),
        (failing(cases=("design", "peak")), failing(case="peak", cases=("design", "peak")), None),
    ],
)
def test_a_baseline_and_a_comparison_agree_on_what_is_worse(audit_of, before, after, trend):
    changes = compare(audit_of(before), audit_of(after)).changes
    assert [change.trend for change in changes] == ([trend] if trend else [])
    (judged,) = under_baseline(audit_of(after), [before]).checks
    assert judged.status is (Status.FAILED if trend is Trend.WORSE else Status.BASELINED)


CAUSE = failing(37, 30)
FOLLOWER = failing(component="U", status=Status.CONSEQUENCE, cause=("r", "P"))


def test_a_new_consequence_does_not_hide_behind_an_old_cause(audit_of):
    now = audit_of(CAUSE, FOLLOWER)
    assert [check.status for check in under_baseline(now, [CAUSE]).checks] == [Status.BASELINED, Status.FAILED]
    assert [(change.trend, change.check) for change in compare(audit_of(CAUSE), now).changes] == [(Trend.NEW, FOLLOWER)]


def test_a_new_cause_speaks_for_its_consequences(audit_of):
    assert [change.check for change in compare(audit_of(), audit_of(CAUSE, FOLLOWER)).changes] == [CAUSE]


def test_a_consequence_that_outlives_its_cause_is_not_new(audit_of):
    then, now = audit_of(CAUSE, FOLLOWER), audit_of(FOLLOWER._replace(status=Status.FAILED, cause=None))
    assert [(change.trend, change.check) for change in compare(then, now).changes] == [(Trend.FIXED, CAUSE)]
    assert [check.status for check in under_baseline(now, then.checks).checks] == [Status.BASELINED]


def test_a_finding_whose_data_was_deleted_is_not_called_fixed(audit_of):
    (change,) = compare(audit_of(CAUSE), audit_of(failing(status=Status.NOT_EVALUATED))).changes
    assert change.trend is Trend.NOT_EVALUATED


def test_fixed_findings_are_listed_by_severity_and_place_whatever_the_order_of_the_passes(audit_of):
    first, second, third = (
        failing(rule=rule, severity=severity)._replace(where=Location("a", line))
        for rule, severity, line in (("c", "error", 5), ("b", "error", 9), ("a", "note", 1))
    )
    passes = (check._replace(status=Status.PASSED) for check in (third, second, first))
    changes = compare(audit_of(first, second, third), audit_of(*passes)).changes
    assert [change.check for change in changes] == [first, second, third]
