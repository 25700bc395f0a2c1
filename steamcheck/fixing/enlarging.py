"""Carries out a rule's `enlarge`: takes components a size up, or as many of them as save a pressure drop."""

from collections.abc import Callable, Mapping

from steamcheck.analysis.solution import Solution
from steamcheck.components.base.groups import Group
from steamcheck.data.pipes import COMMON_SIZES
from steamcheck.fixing.design import Finding, Slot
from steamcheck.fixing.limits import SlotFinder
from steamcheck.fixing.sizes import at_least, size_field
from steamcheck.fixing.sizing import Sizing
from steamcheck.measures import Amount
from steamcheck.rules.engine.audit import Enlargement, NewValue

_MOST_SAVED = 0.99  # of a line's drop; more would take absurd sizes


class Enlarger:
    """Makes the enlargements of one round. What was enlarged for one finding counts towards the next."""

    def __init__(
        self, sizing: Sizing, find_slot: SlotFinder, set_field: Callable[[str, NewValue, Finding], None]
    ) -> None:
        self._sizing, self._find_slot, self._set_field = sizing, find_slot, set_field

    def enlarge(self, remedy: Enlargement, solution: Solution, reason: Finding) -> None:
        sizing, drops = self._sizing, {}
        for tag in remedy.tags:
            component = solution.layout.components[tag]
            name = size_field(component)
            if not (size := component.nominal_size if name == "dn" else component.attribute(name)):
                continue
            if name == "vent_dn":
                self._set_field(tag, NewValue(name, Amount(at_least(COMMON_SIZES, size + 1))), reason)
            elif slot := self._find_slot(tag, name, reason):
                drops[slot] = _friction(solution, tag)
        if remedy.by_bar is None:
            for slot in drops:
                if sizing.present(slot) == sizing.solved(slot):
                    sizing.step_up(slot, reason)
        elif remedy.by_bar < _MOST_SAVED * sum(drops.values()):
            self._save(drops, sum(drops.values()) - remedy.by_bar, reason)

    def _save(self, drops: Mapping[Slot, float], allowed: float, reason: Finding) -> None:
        """Take the step that saves most, again and again, until the drops come to less than is allowed."""
        sizing = self._sizing

        def drop(slot: Slot, size: float) -> float:
            return float(drops[slot] * (sizing.solved(slot) / size) ** self._exponent(slot))

        while sum(drop(slot, sizing.present(slot)) for slot in drops) >= allowed:
            savings = [
                (drop(slot, sizing.present(slot)) - drop(slot, larger), slot)
                for slot in drops
                if (larger := sizing.larger(slot))
            ]
            if not savings:
                return
            sizing.step_up(max(savings)[1], reason)

    def _exponent(self, slot: Slot) -> int:
        """Return the power of its size by which a drop falls: of a valve's Kv, or the bore of a pipe or fitting."""
        if slot.name != "dn":
            return 2
        return 5 if Group.CONDUIT in self._sizing.component(slot).groups else 4


def _friction(solution: Solution, tag: str) -> float:
    """Return a component's drop in bar without its static head, which no size changes."""
    figures = solution.figures[tag].values
    return abs(float(figures.get("dp_bar", 0.0)) - float(figures.get("flooded_head_bar", 0.0)))
