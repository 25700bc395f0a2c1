"""Follows the rules' suggestions in rounds, until a round changes nothing."""

from collections import deque
from collections.abc import Iterator

from steamcheck.fixing.additions import Additions
from steamcheck.fixing.chokes import Chokes
from steamcheck.fixing.design import Design, Finding, Slot, finding_of
from steamcheck.fixing.enlarging import Enlarger
from steamcheck.fixing.limits import Limits, refusal
from steamcheck.fixing.notation import definition_of
from steamcheck.fixing.sizing import Sizing
from steamcheck.fixing.trials import Trial, Trials
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.measures import Amount
from steamcheck.plant.loops import ring_members
from steamcheck.rules.engine.audit import Addition, Check, Enlargement, NewValue, Remedy, Status

_MOST_ROUNDS = 80
# Trials of one size smaller, times the components and cases of each. It bounds the time that a large plant takes.
_EFFORT = 6_000

_Remedies = list[tuple[Check, Remedy]]


class Search:
    """One search for a design, from the plant as it is."""

    def __init__(self, trials: Trials, first: Trial, limits: Limits) -> None:
        self.design, self.trial = Design(dict(trials.seeds)), first
        self.start = first  # against which changes are judged: the plant once its `auto`s have a first size
        self.refused: dict[Finding, str] = {}
        self.is_least = True  # false if there was no time to try every smaller size
        self._trials, self._limits, self._autos_only = trials, limits, bool(trials.seeds)
        self._trials_left = _EFFORT // (len(first.components) * len(first.audit.solutions))
        self._notation = trials.rewriter.notation
        self._sizing = Sizing(self.design, self._notation, first)
        self._chokes = Chokes(self._sizing, self._slot, limits)
        self._additions = Additions(self.design, self._notation, limits)

    def run(self) -> None:
        """Size the `auto`s, mend the findings that are then left, and give back any size that is to spare."""
        if self._autos_only:
            self._converge()
            self.start, self._autos_only = self.trial, False
            self._sizing.forget_swings()
        self._converge()
        while self._shrink():
            self._converge()

    def unsized(self) -> list[Slot]:
        """Return the fields that are `auto`, and for which no rule has given a value."""
        return [slot for slot, size in self._sizing.open.items() if not size.is_known]

    def _converge(self) -> None:
        for _ in range(_MOST_ROUNDS):
            before = self.design.copy()
            if not any(self.design.differs_from(before) for _ in self._stages()):
                return
            self._check()

    def _stages(self) -> Iterator[None]:
        """Make the changes of a round, and pause after each stage.

        The round ends with the first stage that changes something, since the figures of the next are then out of date.
        """
        remedies, was_ample = list(self._remedies()), self._chokes.has_made_ample
        self._chokes.open_up(self.trial.audit, by_steps=not self._autos_only)
        if not self._chokes.has_made_ample:
            # Ample lines would give their traps a warm-up load that they will never have.
            self._size(remedies, lines_only=was_ample)
        if not self._autos_only:
            self._additions.add(self.trial, [(check, each) for check, each in remedies if isinstance(each, Addition)])
        yield
        if was_ample:
            self._size(remedies, lines_only=False)
            yield
        if not self._autos_only:
            self._mend_the_rest(remedies)
            yield

    def _check(self) -> None:
        autos = [slot for slot, text in self.design.values.items() if text == "auto"]
        known = set(self.design.values).difference(autos)
        self.trial = self._trials.run(self.design)
        self._sizing.trial = self.trial
        self._sizing.open_autos(slot for slot in self.design.values if slot not in known)

    def _remedies(self) -> Iterator[tuple[Check, Remedy]]:
        """Yield the findings that may be mended, each with the change that its rule suggests."""
        for finding, check in self.trial.failing([Status.FAILED]).items():
            if finding in self._limits.given_up or not (remedy := self.trial.audit.remedies.of(check)):
                continue
            if not isinstance(remedy, Addition):
                yield check, remedy
            elif why := self._limits.frozen.get(self.design.owner(Slot.of(self.trial.components[check.component], ""))):
                self.refused[finding] = why
            elif not self.trial.choke_upstream_of(check.component):  # else the new component could not be sized
                yield check, remedy

    def _slot(self, tag: str, name: str, reason: Finding) -> Slot | None:
        """Return the slot of a field if it may be changed, and else note why not."""
        raw = self.trial.components[tag]
        if (slot := Slot.of(raw, name)) in self._sizing.open:
            return slot
        cases = [changed[tag] for changed in self.trial.draft.written.changes.values() if tag in changed]
        if why := self._limits.frozen.get(self.design.owner(slot)) or refusal(raw, name, cases):
            self.refused.setdefault(reason, why if tag == reason.tag else f"{tag} is left as it is: {why}")
        return None if why or self._autos_only else slot

    def _size(self, remedies: _Remedies, *, lines_only: bool) -> None:
        """Open the sizes that rules find fault with, and give every open size the least that passes."""
        sizing = self._sizing
        for check, remedy in remedies:
            if not isinstance(remedy, NewValue) or (lines_only and remedy.field != "dn"):
                continue
            finding, amount = finding_of(check), self._size_in(check, remedy)
            if amount is None or not (slot := self._slot(check.component, remedy.field, finding)):
                continue
            value = sizing.standard_value(slot, amount)
            is_smaller = value < sizing.present(slot)
            if self.trial.audit.remedies.is_built_in(check.rule):
                sizing.reopen(slot, finding, may_shrink=is_smaller)
            elif is_smaller:
                sizing.reopen(slot, finding, may_shrink=True).floor = value
            else:
                sizing.raise_to(slot, value, finding)
        sizing.follow_rules(lines_only=lines_only)

    def _size_in(self, check: Check, remedy: NewValue) -> Amount | None:
        """Return the value that a remedy asks for, if it is a size: one that could be `auto`."""
        value, measure = remedy.value, "kg_h" if remedy.field == "capacity" else ""
        is_size = "x-auto" in definition_of(self.trial.components[check.component].type or "", remedy.field)
        return value if is_size and isinstance(value, Amount) and value.measure == measure else None

    def _mend_the_rest(self, remedies: _Remedies) -> None:
        """Enlarge lines for their pressure drop, and set the fields that are no sizes."""
        enlarger = Enlarger(self._sizing, self._slot, self._set)
        for check, remedy in remedies:
            if isinstance(remedy, Enlargement):
                enlarger.enlarge(remedy, self.trial.audit.solutions[check.case], finding_of(check))
            elif isinstance(remedy, NewValue) and self._size_in(check, remedy) is None:
                self._set(check.component, remedy, finding_of(check))

    def _set(self, tag: str, new: NewValue, reason: Finding) -> None:
        if slot := self._slot(tag, new.field, reason):
            kind = definition_of(self.trial.components[tag].type or "", new.field).get("x-read", "")
            old = self._notation.field_text(*slot)
            if (text := self._notation.written(new.value, kind, old)) != old:
                self.design.values[slot], self.design.reasons[slot] = scalar_text(text), reason

    def _shrink(self) -> bool:
        """Try one size smaller wherever a size was found by trial, and not by a rule. Tell whether any passed.

        The sizes take turns, so that the two sides of a ring shrink together.
        """
        has_shrunk, queue, ring = False, deque(self._sizing.open), ring_members(self.trial.audit.plant.design)
        while queue:
            slot = queue.popleft()
            if not (smaller := self._sizing.smaller(slot, in_ring=slot.tag in ring)):
                continue
            if not self._trials_left:
                self.is_least = False
                break
            self._trials_left -= 1
            if self._try_size(slot, smaller):
                has_shrunk = True
                queue.append(slot)
        return has_shrunk

    def _try_size(self, slot: Slot, value: float) -> bool:
        """Keep a size if it brings no new finding, and tell whether it was kept."""
        sizing, last, old = self._sizing, self.trial, self._sizing.present(slot)
        sizing.choose(slot, value)
        self._check()
        if _findings(self.trial) <= _findings(last):
            sizing.open[slot].floor, sizing.open[slot].is_proven = value, True
            return True
        sizing.choose(slot, old)
        self.trial = sizing.trial = last
        return False


def _findings(trial: Trial) -> set[Finding]:
    return {finding for finding, check in trial.failing().items() if check.severity != "note"}
