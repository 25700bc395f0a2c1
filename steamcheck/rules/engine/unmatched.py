"""A surveyed failure that joins no trap is a check that could not be made, and must not look like a pass."""

from steamcheck.plant.model import DESIGN_CASE, Plant
from steamcheck.rules.definitions.config import RuleConfig
from steamcheck.rules.engine.audit import Check, Status

_RULE = "trap-failed"
_REASON = ("the survey names a failure that matches no trap of the plant",)


def unmatched_checks(plant: Plant, rule_config: RuleConfig) -> list[Check]:
    if not plant.unmatched_failures or not rule_config.is_enabled(_RULE):
        return []
    return [
        Check(_RULE, name, DESIGN_CASE, Status.NOT_EVALUATED, "error", where, _REASON)
        for name, where in plant.unmatched_failures.items()
    ]
