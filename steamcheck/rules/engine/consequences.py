"""Marks the failures that another failure explains, so that one cause gives one finding."""

from collections.abc import Iterable, Iterator

from networkx.utils import UnionFind

from steamcheck.rules.engine.audit import Status
from steamcheck.rules.engine.scope import Scope
from steamcheck.rules.engine.verdict import FailingCheck
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.views import View, WalkResult
from steamcheck.settings import SEVERITIES

_Key = tuple[str, str]


def mark_consequences(failures: Iterable[FailingCheck]) -> None:
    """Marks each failure of one case that another explains, with the root cause at the end of that chain.

    A cause is at least as severe as its consequence, so that a note cannot hide an error. A cause that would close a
    cycle is passed over, so each group of linked failures keeps exactly one root.
    """
    failing = {(each.check.rule, each.check.component): each for each in failures}
    groups = UnionFind(failing)
    explained: set[_Key] = set()
    for key, failure in failing.items():
        for cause in _possible_causes(failure.scope):
            found = failing.get(cause)
            is_as_severe = found and SEVERITIES.index(found.check.severity) <= SEVERITIES.index(failure.check.severity)
            if is_as_severe and groups[cause] != groups[key]:
                groups.union(key, cause)
                explained.add(key)
                break
    roots = {groups[key]: key for key in failing.keys() - explained}
    for key in explained:
        failing[key].check = failing[key].check._replace(status=Status.CONSEQUENCE, cause=roots[groups[key]])


def _possible_causes(scope: Scope) -> Iterator[_Key]:
    """Yields the rule and tag of each check that the rule's `consequence_of` names in this scope."""
    for rule_id, expression in scope.rule.consequence_of.items():
        try:
            owners = scope.evaluate(expression)
            for owner in owners if isinstance(owners, list | WalkResult) else [owners]:
                scope.budget.spend(Cost.CALL)
                if isinstance(owner, View):
                    yield rule_id, owner.tag
        except (NoValue, OutOfSteps):
            continue
