"""Applies waivers, and says which have expired or match nothing."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date

from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.plant.model import Plant
from steamcheck.problems import Problem
from steamcheck.rules.definitions.config import unknown_waived_rules
from steamcheck.rules.engine.audit import Check, Status
from steamcheck.settings import Waiver


class Waivers:
    """Holds the waivers of one plant. A project's waiver for a component or case that it lacks is for another plant."""

    def __init__(self, plant: Plant, of_project: Iterable[Waiver], today: date) -> None:
        self._plant, self._today = plant, today
        self._project = tuple(of_project)
        self._waivers = [*plant.waivers, *(waiver for waiver in self._project if not self._missing_target(waiver))]
        self._by_check: dict[tuple[str, str], list[Waiver]] = defaultdict(list)
        for waiver in self._waivers:
            self._by_check[waiver.rule, waiver.component].append(waiver)
        self._matched: set[Waiver] = set()

    def problems(self, rules: Collection[str]) -> list[Problem]:
        """Returns a problem for each waiver that names none of these rules."""
        return unknown_waived_rules((*self._plant.waivers, *self._project), rules)

    def applied_to(self, check: Check) -> Check:
        """Returns a failing check as waived by the first match that has not expired. All matches count as used."""
        waivers = self._by_check.get((check.rule, check.component), ())
        matching = [waiver for waiver in waivers if waiver.case in (None, check.case)]
        self._matched.update(matching)
        waiver = next((waiver for waiver in matching if not self._has_expired(waiver)), None)
        return check._replace(status=Status.WAIVED, waiver=waiver) if waiver else check

    def notices(self) -> Iterator[Problem]:
        """Yields a notice for each waiver that has expired or matched nothing. Call it after all have been applied."""
        for waiver in self._waivers:
            subject = f"the waiver of `{waiver.rule}` on {waiver.component}"
            if self._has_expired(waiver):
                effect = "so its finding counts again" if waiver in self._matched else "and can be removed"
                yield Problem(waiver.where, f"{subject} expired on {waiver.until}, {effect}")
            elif waiver not in self._matched:
                why = self._missing_target(waiver) or "there is no such finding"
                yield Problem(waiver.where, f"{subject} is unused: {why}")

    def _has_expired(self, waiver: Waiver) -> bool:
        return waiver.until is not None and waiver.until < self._today

    def _missing_target(self, waiver: Waiver) -> str:
        plant = self._plant
        if waiver.component not in plant.design.components and waiver.component not in plant.unmatched_failures:
            return f"the plant has no such component{did_you_mean(waiver.component, plant.design.components)}"
        if waiver.case is not None and waiver.case not in plant.cases:
            return f"the plant has no case {quoted(waiver.case)}{did_you_mean(waiver.case, plant.cases)}"
        return ""
