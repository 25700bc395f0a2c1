"""Keeps each size that is open at the least that the rules accept, as the plant around it changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from steamcheck.components import Component
from steamcheck.fixing.design import Design, Finding, Slot
from steamcheck.fixing.notation import Notation, Value, definition_of
from steamcheck.fixing.sizes import at_least, line_size, standard_sizes
from steamcheck.fixing.trials import Trial
from steamcheck.load.schema.scalars import read_scalar
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.measures import MEASURES, Amount
from steamcheck.units import Notation as Units


@dataclass
class OpenSize:
    """A `dn`, `kvs`, `cv` or `capacity` that is `auto`, or that has had to change."""

    written: float | None  # in the files, in SI units; none for `auto`
    floor: float = 0.0  # what is smaller has failed
    asked: float = 0.0  # the least that the sizing rules accepted when last asked
    is_known: bool = False  # a rule or the line has given it a value
    is_proven: bool = False  # its floor has passed, though the line's usual size is larger
    tried: set[float] = field(default_factory=set)


class Sizing:
    """The open sizes of a design. One may shrink again when another has grown, but it never swings between two."""

    def __init__(self, design: Design, notation: Notation) -> None:
        self.open: dict[Slot, OpenSize] = {}
        self._design, self._notation = design, notation
        self._chosen: dict[Slot, float] = {}
        self._drains: dict[str, list[str]] = {}
        self._trial: Trial

    def look_at(self, trial: Trial, autos: Iterable[Slot]) -> None:
        """Take the plant of the latest round, and open the slots that were `auto` in it."""
        self._trial, self._drains = trial, defaultdict(list)
        for tag, raw in trial.components.items():
            if (owner := Slot.of(raw, "").tag) != tag:
                self._drains[owner].append(tag)
        for slot in autos:
            self.open.setdefault(slot, OpenSize(None))

    def forget_swings(self) -> None:
        """Start afresh, when what the sizes depend on is about to change."""
        for size in self.open.values():
            size.tried.clear()

    def members(self, slot: Slot) -> list[str]:
        """Return the components that take their value from a slot."""
        return self._drains[slot.tag] if slot.name != slot.field else [slot.tag]

    def component(self, slot: Slot) -> Component:
        return self._trial.audit.plant.design.components[self.members(slot)[0]]

    def sizes(self, slot: Slot) -> Sequence[float]:
        return standard_sizes(self.component(slot), slot.name)

    def present(self, slot: Slot) -> float:
        """Return a slot's value in the latest round, or what it has been given since."""
        if slot in self._chosen:
            return self._chosen[slot]
        component = self.component(slot)
        return float((component.nominal_size if slot.name == "dn" else component.attribute(slot.name)) or 0.0)

    def magnitude(self, slot: Slot, amount: Amount) -> float:
        """Return the value that a slot would take for an amount: a standard size, or a round figure in its unit."""
        if sizes := self.sizes(slot):
            return at_least(sizes, amount.value if amount.exact is None else amount.exact)
        return self._notation.amount(amount, "capacity", self._like(slot)).magnitude

    def reopen(self, slot: Slot, reason: Finding, *, may_shrink: bool = False) -> OpenSize:
        if slot not in self.open:
            present = self.present(slot)
            self.open[slot] = OpenSize(present, 0.0 if may_shrink else present, is_known=True)
            self._design.reasons[slot] = reason
        return self.open[slot]

    def raise_to(self, slot: Slot, value: float, reason: Finding) -> None:
        """Make a size at least this, for good."""
        size = self.reopen(slot, reason)
        size.floor, size.is_known = max(size.floor, value), True
        self._design.reasons[slot] = reason
        self.choose(slot, max(value, self.present(slot)))

    def choose(self, slot: Slot, value: float) -> None:
        self._chosen[slot] = value
        if value == self.open[slot].written:
            self._design.values.pop(slot, None)
        else:
            self._design.values[slot] = scalar_text(self._text(slot, value).text)

    def smaller(self, slot: Slot) -> float | None:
        """Return the next standard size down, if the present one was found by trial and that one might pass."""
        size, present = self.open[slot], self.present(slot)
        is_in_ring = self._trial.audit.solutions["design"].figures[self.members(slot)[0]].values.get("in_ring")
        least = max(size.asked, min(size.written or self._least(slot), present))
        if size.floor < present and not is_in_ring:
            return None
        options = (*self.sizes(slot), size.written or 0.0) if self.sizes(slot) else ()
        return max((each for each in options if least <= each < present), default=None)

    def follow_rules(self, slot: Slot) -> None:
        """Give an open size the least value that the rules accept in every case."""
        size, audit, members = self.open[slot], self._trial.audit, self.members(slot)
        if any(tag in solution.unsupplied for solution in audit.solutions.values() for tag in members):
            return
        wanted = [
            (amount.value if amount.exact is None else amount.exact, amount, (rule, tag))
            for tag in members
            for rule, _, amount in audit.remedies.least_values(tag, slot.name)
            if amount.value > 0
        ]
        value = self._least(slot) if size.written is None else 0.0
        if wanted:
            _, amount, rule = max(wanted, key=lambda each: each[0])
            value = size.asked = max(value, self._for_rule(slot, amount))
            if value > size.floor:
                self._design.reasons[slot] = (
                    self._design.reasons.get(slot, rule) if value == self.present(slot) else rule
                )
        elif size.written is None and slot.name == "dn" and not size.is_proven:
            value = max(value, at_least(self.sizes(slot), max(line_size(audit, tag) for tag in members)))
        elif size.written is not None and not size.floor:
            return
        if not (value := max(value, size.floor)):
            return
        size.is_known = True
        if (
            value > self.present(slot)
            and value in size.tried
            and self.present(slot) in size.tried
            and len(size.tried) > 1
        ):
            size.floor = value
        size.tried.add(value)
        self.choose(slot, value)

    def _for_rule(self, slot: Slot, amount: Amount) -> float:
        """Return the standard value for an amount, or the one in the files if that is enough."""
        size = self.open[slot]
        exact = MEASURES[amount.measure].metric.to_si(amount.value if amount.exact is None else amount.exact)
        return size.written if size.floor and size.written and exact <= size.written else self.magnitude(slot, amount)

    def _least(self, slot: Slot) -> float:
        definition = definition_of(self.component(slot).type, slot.name)
        if "least" not in definition["x-auto"]:
            return 0.0
        least = float(read_scalar(definition["x-auto"]["least"], definition, Units()))
        return (
            at_least(sizes, least) if (sizes := self.sizes(slot)) else self.magnitude(slot, _flow(least, rounded=True))
        )

    def _text(self, slot: Slot, value: float) -> Value:
        if slot.name == "dn":
            return self._notation.size(round(value), self._like(slot))
        if slot.name == "capacity":
            return self._notation.amount(_flow(value, rounded=False), "capacity", self._like(slot))
        return Value(self._notation.number(value), value)

    def _like(self, slot: Slot) -> str:
        return self._notation.field_text(slot.tag, slot.field)


def _flow(kg_s: float, *, rounded: bool) -> Amount:
    amount = Amount.from_si(kg_s, "kg_h")
    return amount._replace(exact=amount.value) if rounded else amount
