"""Lists each surveyed failure that matches no trap as not evaluated, so that it cannot look like a pass."""

from steamcheck.plant.model import DESIGN_CASE, Plant
from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.engine.audit import Check, Status

_RULE = "trap-failed"
_REASON = ("the survey names a failure that matches no trap of the plant",)


def unmatched_checks(plant: Plant, rule_config: RuleConfig) -> list[Check]:
    """Returns a check for each such failure, unless `trap-failed` is off."""
    if not plant.unmatched_failures or not rule_config.is_enabled(_RULE):
        return []
    return [
        Check(_RULE, name, DESIGN_CASE, Status.NOT_EVALUATED, "error", where, _REASON)
        for name, where in plant.unmatched_failures.items()
    ]
