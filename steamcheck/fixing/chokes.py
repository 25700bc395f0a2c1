"""Enlarges what cannot pass its flow, so that the rules have figures to size it by."""

from collections.abc import Iterator

from steamcheck.components.base.groups import Group
from steamcheck.fixing.design import Finding, Slot
from steamcheck.fixing.limits import Limits, SlotFinder
from steamcheck.fixing.sizes import ample_size, at_least, size_field
from steamcheck.fixing.sizing import Sizing
from steamcheck.rules.engine.audit import Audit

_RULE = "flow-impossible"


class Chokes:
    """No pressure is known downstream of a choke. So all of that is made ample at once, and sized in the next round."""

    def __init__(self, sizing: Sizing, find_slot: SlotFinder, limits: Limits) -> None:
        self.has_made_ample = False  # in the latest round
        self._sizing, self._find_slot, self._limits = sizing, find_slot, limits
        self._made_ample: set[Slot] = set()

    def open_up(self, audit: Audit, *, by_steps: bool) -> None:
        """Make lines ample, each once. If none is left and `by_steps` allows, take each choke a size up."""
        sizing, count, chokes = self._sizing, len(self._made_ample), []
        for tag, reason in self._affected(audit):
            component = audit.plant.design.components[tag]
            is_line, is_choke = Group.PIPEWORK in component.groups and component.nominal_size, tag == reason.tag
            slot = self._find_slot(tag, size_field(component), reason) if is_line or is_choke else None
            if not slot or not sizing.present(slot):
                continue
            ample = at_least(sizing.sizes(slot), ample_size(audit, tag)) if is_line else 0.0
            if slot not in self._made_ample and ample > sizing.present(slot):
                self._made_ample.add(slot)
                sizing.reopen(slot, reason)
                sizing.choose(slot, ample)
            elif is_choke:
                chokes.append((slot, reason))
        self.has_made_ample = len(self._made_ample) > count
        if by_steps and not self.has_made_ample:
            for slot, reason in chokes:
                sizing.step_up(slot, reason)

    def _affected(self, audit: Audit) -> Iterator[tuple[str, Finding]]:
        """Yield each component that chokes or lies downstream of a choke, with the finding on that choke."""
        causes = {tag: cause for each in audit.solutions.values() for tag, cause in each.unsupplied.items()}
        causes |= {cause: cause for cause in sorted(set(causes.values()))}
        for tag, cause in causes.items():
            if (reason := Finding(_RULE, cause)) not in self._limits.given_up:
                yield tag, reason
