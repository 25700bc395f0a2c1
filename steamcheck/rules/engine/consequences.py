"""One cause, one finding: marks the failures that another failure explains."""

from collections.abc import Iterable, Iterator

from steamcheck.rules.engine.audit import Status
from steamcheck.rules.engine.verdict import Verdict
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.views import View, WalkResult
from steamcheck.settings import SEVERITIES

_Key = tuple[str, str]


def mark_consequences(failures: Iterable[Verdict]) -> None:
    """Within one case. A cause is at least as severe as its consequence, so that no error hides behind a note."""
    failing = {(verdict.scope.rule.id, verdict.scope.view.tag): verdict for verdict in failures}
    roots: dict[_Key, _Key] = {}
    for key, verdict in failing.items():
        for cause in _possible_causes(verdict):
            found = failing.get(cause)
            is_as_severe = found and SEVERITIES.index(found.severity) <= SEVERITIES.index(verdict.severity)
            if is_as_severe and _root(cause, roots) != key:
                roots[key] = cause
                break
    for key in roots:
        failing[key].status, failing[key].cause = Status.CONSEQUENCE, _root(key, roots)


def _root(key: _Key, roots: dict[_Key, _Key]) -> _Key:
    chain = []
    while key in roots:
        chain.append(key)
        key = roots[key]
    for link in chain:
        roots[link] = key
    return key


def _possible_causes(verdict: Verdict) -> Iterator[_Key]:
    for rule_id, expression in verdict.scope.rule.consequence_of.items():
        try:
            owners = verdict.scope.evaluate(expression)
            for owner in owners if isinstance(owners, list | WalkResult) else [owners]:
                verdict.scope.budget.spend(Cost.CALL)
                if isinstance(owner, View):
                    yield rule_id, owner.tag
        except (NoValue, OutOfSteps):
            continue
