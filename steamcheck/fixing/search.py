"""Follows the rules' suggestions in rounds, until a round changes nothing."""

from collections.abc import Iterator

from steamcheck.components.base.groups import Group
from steamcheck.fixing.additions import Additions
from steamcheck.fixing.design import Design, Finding, Slot
from steamcheck.fixing.limits import Limits, refusal
from steamcheck.fixing.notation import definition_of
from steamcheck.fixing.sizes import ample_size, at_least, size_field
from steamcheck.fixing.sizing import Sizing
from steamcheck.fixing.trials import Trial, Trials
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.measures import Amount
from steamcheck.rules.engine.audit import Addition, Check, Enlargement, NewValue, Remedy, Status

_MOST_ROUNDS = 80
_MOST_SAVED = 0.99  # of a line's drop; more would take absurd sizes
_CHOKE = "flow-impossible"
# Checks of one size smaller, times the components and cases of each. It bounds the time that a large plant takes.
_EFFORT = 6_000


class Search:
    """One search for a design, from the plant as it is.

    A round does the first of these that changes something, since each makes the figures of the next true: open up
    what chokes; size pipes, valves and traps, and add components; enlarge lines for pressure, and set other fields.
    """

    def __init__(self, trials: Trials, first: Trial, limits: Limits) -> None:
        self.design, self.trial = Design(dict(trials.seeds)), first
        self.start = first  # against which changes are judged: the plant once its `auto`s have a first size
        self.refused: dict[Finding, str] = {}
        self.is_least = True  # false if there was no time to try every smaller size
        self._trials, self._limits, self._autos_only = trials, limits, bool(trials.seeds)
        self._notation = trials.rewriter.notation
        self._sizing = Sizing(self.design, self._notation)
        self._additions = Additions(self.design, self._notation, limits)
        self._opened_up: set[Slot] = set()
        self._sizing.look_at(first, trials.seeds)

    def run(self) -> None:
        if self._autos_only:
            self._converge()
            self.start, self._autos_only = self.trial, False
            self._sizing.forget_swings()
        self._converge()
        if self._shrink():
            self._converge()

    def unsized(self) -> list[Slot]:
        """Return the fields that are `auto`, and for which no rule has given a value."""
        return [slot for slot, size in self._sizing.open.items() if not size.is_known]

    def _converge(self) -> None:
        was_ample = False
        for _ in range(_MOST_ROUNDS):
            before = dict(self.design.values), len(self.design.added)
            remedies = list(self._remedies())
            is_ample = self._open_up()
            if not is_ample:
                self._size(remedies, lines_only=was_ample)
            if not self._autos_only:
                wanted = [(check, each) for check, each in remedies if isinstance(each, Addition)]
                self._additions.add(self.trial, wanted)
            if before == (self.design.values, len(self.design.added)) and was_ample:
                self._size(remedies, lines_only=False)
            if before == (self.design.values, len(self.design.added)) and not self._autos_only:
                self._finish(remedies)
            if before == (self.design.values, len(self.design.added)):
                return
            was_ample = is_ample
            self._check()

    def _check(self) -> None:
        known = {slot for slot, text in self.design.values.items() if text != "auto"}
        self.trial = self._trials.run(self.design)
        self._sizing.look_at(self.trial, [slot for slot in self.design.values if slot not in known])

    def _remedies(self) -> Iterator[tuple[Check, Remedy]]:
        for finding, check in self.trial.failing([Status.FAILED]).items():
            if finding in self._limits.given_up or not (remedy := self.trial.audit.remedies.of(check)):
                continue
            owner = self.design.owner(Slot.of(self.trial.components[check.component], ""))
            if isinstance(remedy, Addition) and owner in self._limits.frozen:
                self.refused[finding] = self._limits.frozen[owner]
            else:
                yield check, remedy

    def _slot(self, tag: str, name: str, reason: Finding) -> Slot | None:
        """Return the slot of a field if it may be changed, and else note why not."""
        raw = self.trial.components[tag]
        if (slot := Slot.of(raw, name)) in self._sizing.open:
            return slot
        cases = [changed[tag] for changed in self.trial.draft.written.changes.values() if tag in changed]
        if why := self._limits.frozen.get(self.design.owner(slot)) or refusal(raw, name, cases):
            self.refused.setdefault(reason, why if tag == reason[1] else f"{tag} is left as it is: {why}")
        return None if why or self._autos_only else slot

    def _open_up(self) -> bool:
        """Enlarge what chokes, and tell whether any line was made ample.

        No pressure is known downstream of a choke. So all of that is made ample at once, and sized in the next round.
        """
        audit, sizing, is_ample = self.trial.audit, self._sizing, False
        causes = {tag: cause for each in audit.solutions.values() for tag, cause in each.unsupplied.items()}
        choked = {each for each in causes.values() if (_CHOKE, each) not in self._limits.given_up}
        tight = {}
        for tag, cause in (causes | {each: each for each in sorted(choked)}).items():
            component, reason = audit.plant.design.components[tag], (_CHOKE, cause)
            is_line = Group.PIPEWORK in component.groups and component.nominal_size
            if cause not in choked or not (is_line or tag == cause):
                continue
            if not (slot := self._slot(tag, size_field(component), reason)) or not sizing.present(slot):
                continue
            ample = at_least(sizing.sizes(slot), ample_size(audit, tag)) if is_line else 0.0
            if slot not in self._opened_up and ample > sizing.present(slot):
                self._opened_up.add(slot)
                sizing.reopen(slot, reason)
                sizing.choose(slot, ample)
                is_ample = True
            elif tag == cause and not self._autos_only:
                tight[slot] = reason
        for slot, reason in {} if is_ample else tight.items():
            if larger := self._larger(slot):
                sizing.raise_to(slot, larger, reason)
        return is_ample

    def _size(self, remedies: list[tuple[Check, Remedy]], *, lines_only: bool) -> None:
        sizing = self._sizing
        for check, remedy in remedies:
            if not (isinstance(remedy, NewValue) and self._is_a_size(check, remedy)) or (
                lines_only and remedy.field != "dn"
            ):
                continue
            finding = check.rule, check.component
            if (slot := self._slot(check.component, remedy.field, finding)) and isinstance(remedy.value, Amount):
                value, is_sizing_rule = (
                    sizing.magnitude(slot, remedy.value),
                    self.trial.audit.remedies.is_built_in(check.rule),
                )
                is_smaller = value < sizing.present(slot)
                if is_sizing_rule:
                    sizing.reopen(slot, finding, may_shrink=is_smaller)
                elif is_smaller:
                    sizing.reopen(slot, finding, may_shrink=True).floor = value
                else:
                    sizing.raise_to(slot, value, finding)
        for slot in list(sizing.open):
            if slot.name == "dn" or not lines_only:
                sizing.follow_rules(slot)

    def _is_a_size(self, check: Check, remedy: NewValue) -> bool:
        kind = self.trial.components[check.component].type or ""
        is_number = isinstance(remedy.value, Amount) and remedy.value.measure == (
            "kg_h" if remedy.field == "capacity" else ""
        )
        return is_number and "x-auto" in definition_of(kind, remedy.field)

    def _finish(self, remedies: list[tuple[Check, Remedy]]) -> None:
        before: dict[Slot, float] = {}
        for check, remedy in remedies:
            finding = check.rule, check.component
            if isinstance(remedy, Enlargement):
                self._enlarge(check, remedy, before)
            elif isinstance(remedy, Addition) or self._is_a_size(check, remedy):
                continue
            elif slot := self._slot(check.component, remedy.field, finding):
                self._set(slot, remedy.value, finding)

    def _set(self, slot: Slot, value: Amount | str, reason: Finding) -> None:
        kind = definition_of(self.trial.components[reason[1]].type or "", slot.name).get("x-read", "")
        like = self._notation.field_text(slot.tag, slot.field)
        if (text := self._notation.written(value, kind, like)) != like:
            self.design.values[slot], self.design.reasons[slot] = scalar_text(text), reason

    def _enlarge(self, check: Check, remedy: Enlargement, before: dict[Slot, float]) -> None:
        """Take components a size up, the one that saves most first. `before` has their sizes in the latest round."""
        sizing, finding = self._sizing, (check.rule, check.component)
        solution, drops = self.trial.audit.solutions[check.case], {}
        for tag in remedy.tags:
            component = solution.layout.components[tag]
            name = size_field(component)
            has_size = component.nominal_size if name == "dn" else component.attribute(name)
            if has_size and (slot := self._slot(tag, name, finding)):
                if name == "vent_dn":
                    self._set(slot, Amount(at_least(sizing.sizes(slot), has_size + 1)), finding)
                else:
                    before.setdefault(slot, sizing.present(slot))
                    drops[slot] = abs(float(solution.figures[tag].values.get("dp_bar", 0.0)))
        if remedy.by_bar is None:
            for slot in drops:
                if sizing.present(slot) == before[slot] and (larger := self._larger(slot)):
                    sizing.raise_to(slot, larger, finding)
            return

        def drop(slot: Slot, size: float) -> float:
            exponent = 2 if slot.name != "dn" else 5 if Group.CONDUIT in sizing.component(slot).groups else 4
            return float(drops[slot] * (before[slot] / size) ** exponent)

        if _MOST_SAVED * sum(drops.values()) <= remedy.by_bar:
            return
        lacking = remedy.by_bar - sum(drops[slot] - drop(slot, sizing.present(slot)) for slot in drops)
        while lacking >= 0 and (
            steps := [
                (drop(slot, sizing.present(slot)) - drop(slot, larger), slot, larger)
                for slot in drops
                if (larger := self._larger(slot))
            ]
        ):
            saved, slot, larger = max(steps)
            sizing.raise_to(slot, larger, finding)
            lacking -= saved

    def _larger(self, slot: Slot) -> float | None:
        present = self._sizing.present(slot)
        return next((size for size in self._sizing.sizes(slot) if size > present * (1 + 1e-9)), None)

    def _shrink(self) -> bool:
        """Try one size smaller wherever a size was found by trial, and not by a rule. Tell whether any passed."""
        sizing, has_shrunk = self._sizing, False
        trials_left = _EFFORT // (len(self.trial.components) * len(self.trial.audit.solutions))
        for slot, size in list(sizing.open.items()):
            while smaller := sizing.smaller(slot):
                if (trials_left := trials_left - 1) < 0:
                    self.is_least = False
                    return has_shrunk
                present, last = sizing.present(slot), self.trial
                sizing.choose(slot, smaller)
                self._check()
                if _findings(self.trial) <= _findings(last):
                    size.floor, size.is_proven, has_shrunk = smaller, True, True
                    continue
                sizing.choose(slot, present)
                self.trial = last
                sizing.look_at(last, ())
                break
        return has_shrunk


def _findings(trial: Trial) -> set[Finding]:
    return {finding for finding, check in trial.failing().items() if check.severity != "note"}
