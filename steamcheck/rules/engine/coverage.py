"""Gathers what a run did not cover, so that its silence on those points is not taken for a pass."""

from collections.abc import Iterator, Mapping, Sequence

from steamcheck.analysis.solution import Solution
from steamcheck.results.collector import Omission
from steamcheck.rules.engine.audit import Check, Status
from steamcheck.rules.engine.verdict import IDLE

_COLD = "no steam reaches it in any case, so only its pressure rating is checked"


def omissions(solutions: Mapping[str, Solution], checks: Sequence[Check]) -> Iterator[Omission]:
    """Yield each omission once: those of the analyses, the parts that stay cold, and the checks not covered."""
    solved = solutions.values()
    cold = set.intersection(*({tag for tag, own in each.figures.items() if not own.values["live"]} for each in solved))
    found = dict.fromkeys(omission for each in solved for omission in each.omissions)
    found |= dict.fromkeys(Omission(tag, _COLD) for tag in sorted(cold))
    for check in checks:
        if check.status is Status.NOT_COVERED:
            reason = str(check.message[0])
            if reason != IDLE or check.component not in cold:
                found[Omission(check.component, reason, "" if reason == IDLE else check.rule)] = None
    yield from found
