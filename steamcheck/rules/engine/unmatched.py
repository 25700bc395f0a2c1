"""Makes a finding of each surveyed failure that matches no trap, so that the plant cannot pass with it."""

from collections.abc import Iterator

from steamcheck.plant.model import DESIGN_CASE, Plant
from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.engine.audit import Check, Explanation, Failure, Status
from steamcheck.rules.suppression.waivers import Waivers

UNMATCHED_EXPLANATION = Explanation("Each failure in the survey belongs to a trap of the plant", ())

_RULE = "trap-failed"
_MESSAGE = ("has a failure in the survey, but matches no trap of the plant",)
_SUGGESTION = ("Repair or replace the trap. Correct its tag in the survey, or add it to the plant.",)


def unmatched_checks(plant: Plant, rule_config: RuleConfig, waivers: Waivers) -> Iterator[Check]:
    """Yields a failing check for each such failure, unless `trap-failed` is off."""
    for name, where in plant.unmatched_failures.items():
        config = rule_config.plant_wide(_RULE)
        if config.enabled:
            severity = config.severity or "error"
            failures = (Failure(DESIGN_CASE, severity),)
            yield waivers.applied_to(
                Check(
                    _RULE, name, DESIGN_CASE, Status.FAILED, severity, where, _MESSAGE, _SUGGESTION, failures=failures
                )
            )


def is_unmatched(check: Check, plant: Plant) -> bool:
    """Tells whether a check is one of `unmatched_checks`."""
    return check.rule == _RULE and check.component in plant.unmatched_failures
