"""Finds the changes of a design that do no good, or do harm."""

import networkx as nx

from steamcheck.fixing.design import Design, Finding, Slot, finding_of
from steamcheck.fixing.limits import Limits
from steamcheck.fixing.trials import Trial
from steamcheck.rules.engine.audit import Check, Status
from steamcheck.settings import SEVERITIES

_UNSEEN = (Status.NOT_EVALUATED, Status.CONSEQUENCE)


def restrict(limits: Limits, design: Design, before: Trial, after: Trial, autos: set[Slot]) -> bool:
    """Add to `limits` what the next search must leave alone, and tell whether there was any."""
    count = len(limits.frozen) + len(limits.given_up)
    left = after.failing([Status.FAILED])
    for change, reason in design.reasons.items():
        if reason in left and (change in design.values or change in design.added):
            limits.given_up.setdefault(reason, "the change that its rule suggests does not mend it")
    if count == len(limits.frozen) + len(limits.given_up):
        _freeze_causes(limits, design, before, after, autos)
    return count < len(limits.frozen) + len(limits.given_up)


def _freeze_causes(limits: Limits, design: Design, before: Trial, after: Trial, autos: set[Slot]) -> None:
    """Blame each new finding on the nearest change. A warning is a fair price only for mending an error."""
    was = {finding_of(check): check for check in before.audit.checks}
    has_more_errors = not autos and _errors(after) > _errors(before)
    new = [check for finding, check in after.failing().items() if _is_new(check, was.get(finding), has_more_errors)]
    changes: dict[str, list[Slot | str]] = {}
    for change in design.changes():
        changes.setdefault(design.owner(change), []).append(change)
    if not new or not (centres := {tag for tag in changes if tag not in limits.frozen}):
        return
    cells = nx.voronoi_cells(after.audit.plant.design.graph.to_undirected(as_view=True), centres)
    nearest = {tag: centre for centre, cell in cells.items() for tag in cell}
    for check in new:
        culprit = nearest.get(check.component, "")
        reasons = [design.reasons.get(change) for change in changes.get(culprit, ()) if change not in autos]
        mends_an_error = any(_gravity(reason, was, after) == "error" for reason in reasons if reason)
        if reasons and (check.severity == "error" or not mends_an_error):
            limits.frozen.setdefault(culprit, f"changing it would lead to `{check.rule}` on {check.component}")


def _is_new(check: Check, earlier: Check | None, has_more_errors: bool) -> bool:
    """Tell whether a finding is graver than it was. One that was hidden counts only if errors have become more."""
    if check.severity == "note":
        return False
    if earlier and earlier.status in _UNSEEN:
        return has_more_errors and check.severity == "error" and check.status is Status.FAILED
    had_failed = earlier is not None and earlier.status in (Status.FAILED, Status.WAIVED)
    return not (earlier and had_failed and SEVERITIES.index(earlier.severity) <= SEVERITIES.index(check.severity))


def _gravity(reason: Finding, was: dict[Finding, Check], after: Trial) -> str:
    if check := was.get(reason):
        return "error" if check.status is Status.NOT_EVALUATED else check.severity
    return after.audit.rules[reason.rule].severity


def _errors(trial: Trial) -> int:
    return sum(check.severity == "error" for check in trial.audit.having(Status.FAILED))
