"""Keeps each size that is open at the least that the rules accept, as the plant around it changes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.fixing.design import Design, Finding, Slot
from steamcheck.fixing.notation import Notation, definition_of
from steamcheck.fixing.sizes import at_least, line_size, standard_sizes
from steamcheck.fixing.trials import Trial
from steamcheck.load.schema.scalars import read_scalar
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.measures import MEASURES, Amount
from steamcheck.units import Notation as Units


@dataclass
class OpenSize:
    """A `dn`, `kvs`, `cv` or `capacity` that is `auto`, or that has had to change. Values are in SI units."""

    written: float | None  # in the files; none for `auto`
    floor: float = 0.0  # what is smaller has failed
    asked: float = 0.0  # the least that the sizing rules accepted when last asked
    is_known: bool = False  # a rule or the line has given it a value
    is_proven: bool = False  # it has passed a trial, and stays until a rule finds fault with it
    tried: set[float] = field(default_factory=set)


class Sizing:
    """The open sizes of a design. One may shrink again when another has grown, but it never swings between two."""

    def __init__(self, design: Design, notation: Notation, trial: Trial) -> None:
        self.open: dict[Slot, OpenSize] = {}
        self.trial = trial  # of the latest round
        self._design, self._notation = design, notation
        self._chosen: dict[Slot, float] = {}
        self.open_autos(design.values)

    def open_autos(self, slots: Iterable[Slot]) -> None:
        for slot in slots:
            self.open.setdefault(slot, OpenSize(None))

    def reopen(self, slot: Slot, reason: Finding, *, may_shrink: bool = False) -> OpenSize:
        """Open a size that the files give."""
        if slot not in self.open:
            present = self.present(slot)
            self.open[slot] = OpenSize(present, 0.0 if may_shrink else present, is_known=True)
            self._design.reasons[slot] = reason
        self.open[slot].is_proven = False
        return self.open[slot]

    def forget_swings(self) -> None:
        """Start afresh, when what the sizes depend on is about to change."""
        for size in self.open.values():
            size.tried.clear()

    def component(self, slot: Slot) -> Component:
        return self.trial.audit.plant.design.components[self.trial.members(slot)[0]]

    def sizes(self, slot: Slot) -> Sequence[float]:
        return standard_sizes(self.component(slot), slot.name)

    def solved(self, slot: Slot) -> float:
        """Return the value with which the latest round was solved."""
        component = self.component(slot)
        return float((component.nominal_size if slot.name == "dn" else component.attribute(slot.name)) or 0.0)

    def present(self, slot: Slot) -> float:
        """Return the value that the next round will have."""
        return self._chosen[slot] if slot in self._chosen else self.solved(slot)

    def standard_value(self, slot: Slot, amount: Amount) -> float:
        """Return the value that a slot would take for an amount: a standard size, or a round figure in its unit."""
        if sizes := self.sizes(slot):
            return at_least(sizes, _exact(amount))
        return self._notation.amount(amount, "capacity", self._notation.field_text(*slot)).magnitude

    def larger(self, slot: Slot) -> float | None:
        """Return the next standard size up, if there is one."""
        present = self.present(slot)
        return next((size for size in self.sizes(slot) if size > present * (1 + 1e-9)), None)

    def smaller(self, slot: Slot, *, in_ring: bool) -> float | None:
        """Return the next standard size down, if only a trial can tell whether that would pass.

        That is so for a size that was found by trial, and in a ring. It is also so with superheated steam, since a
        narrower pipe may keep enough superheat to be allowed a higher speed.
        """
        size, present, sizes = self.open[slot], self.present(slot), self.sizes(slot)
        superheat = self.trial.figure(slot.tag, "superheat_k")
        is_superheated = slot.field == "dn" and size.asked > 0 and isinstance(superheat, float) and superheat > 0.1
        if not sizes or not (size.floor >= present or in_ring or is_superheated):
            return None
        least = max(0.0 if is_superheated else size.asked, min(size.written or self._least_made(slot), present))
        return max((each for each in (*sizes, size.written or 0.0) if least <= each < present), default=None)

    def choose(self, slot: Slot, value: float) -> None:
        self._chosen[slot] = value
        if value == self.open[slot].written:
            self._design.values.pop(slot, None)
        else:
            self._design.values[slot] = scalar_text(self._text(slot, value))

    def raise_to(self, slot: Slot, value: float, reason: Finding) -> None:
        """Make a size at least this, for good."""
        size = self.reopen(slot, reason)
        size.floor, size.is_known = max(size.floor, value), True
        self._design.reasons[slot] = reason
        self.choose(slot, max(value, self.present(slot)))

    def step_up(self, slot: Slot, reason: Finding) -> None:
        if larger := self.larger(slot):
            self.raise_to(slot, larger, reason)

    def follow_rules(self, *, lines_only: bool) -> None:
        """Give each open size the least value that the rules accept in every case."""
        slots = [
            slot
            for slot in self.open
            if (slot.name == "dn" or not lines_only)
            and not any(map(self.trial.choke_upstream_of, self.trial.members(slot)))
        ]
        reliefs: dict[tuple[object, object], list[Slot]] = {}
        for slot in slots:
            if slot.name == "capacity" and Group.SAFETY_VALVE in self.component(slot).groups:
                cause, capacity = (
                    self.trial.figure(slot.tag, each) for each in ("relief_cause", "relief_capacity_kg_h")
                )
                reliefs.setdefault((cause, capacity), []).append(slot)
            else:
                self._follow(slot, self._demand(slot))
        # A relief load means nothing until the valve or boiler that delivers it has its size.
        unsettled = {slot.tag for slot in self.open if not self._is_settled(slot)} if reliefs else set()
        for (cause, _), valves in reliefs.items():
            if cause not in unsettled:
                self._share_relief(valves)

    def _is_settled(self, slot: Slot) -> bool:
        return self.open[slot].is_known and math.isclose(self.present(slot), self.solved(slot), rel_tol=1e-4)

    def _demand(self, slot: Slot) -> tuple[Amount, Finding] | None:
        """Return the most that any rule asks of a slot in any case, and the finding that less would give."""
        demands = [
            (amount, Finding(rule, tag))
            for tag in self.trial.members(slot)
            for rule, _, amount in self.trial.audit.remedies.least_values(tag, slot.name)
            if amount.value > 0
        ]
        return max(demands, key=lambda demand: _exact(demand[0]), default=None)

    def _share_relief(self, valves: list[Slot]) -> None:
        """Divide what is lacking among safety valves that relieve together. The rule asks each for all of it."""
        demands = {slot: demand for slot in valves if (demand := self._demand(slot))}
        lacking = max((_in_si(amount) - self.solved(slot) for slot, (amount, _) in demands.items()), default=0.0)
        for slot, (_, finding) in demands.items():
            self._follow(slot, (_flow_to_round_up(self.solved(slot) + lacking / len(valves)), finding))

    def _follow(self, slot: Slot, demand: tuple[Amount, Finding] | None) -> None:
        size = self.open[slot]
        least = self._least_made(slot) if size.written is None else 0.0
        if size.is_proven:
            return
        if demand:
            amount, finding = demand
            written = size.written or 0.0
            written_will_do = size.floor and _in_si(amount) <= written
            least = size.asked = max(least, written if written_will_do else self.standard_value(slot, amount))
            if least > size.floor and (least != self.present(slot) or slot not in self._design.reasons):
                self._design.reasons[slot] = finding
        elif size.written is None and slot.name == "dn":
            usual = max(line_size(self.trial.audit, tag) for tag in self.trial.members(slot))
            least = max(least, at_least(self.sizes(slot), usual))
        if value := max(least, size.floor):
            self._settle(slot, value)

    def _settle(self, slot: Slot, value: float) -> None:
        """Choose a value. One that swings back up to where it has been stays there."""
        size, present = self.open[slot], self.present(slot)
        if value > present and {value, present} <= size.tried:
            size.floor = value
        size.is_known = True
        size.tried.add(value)
        self.choose(slot, value)

    def _least_made(self, slot: Slot) -> float:
        """Return the least value that an `auto` may take, or 0 if the schema names none."""
        definition = definition_of(self.component(slot).type, slot.name)
        if "least" not in definition["x-auto"]:
            return 0.0
        least = float(read_scalar(definition["x-auto"]["least"], definition, Units()))
        return self.standard_value(slot, _flow_to_round_up(least) if slot.name == "capacity" else Amount(least))

    def _text(self, slot: Slot, value: float) -> str:
        like = self._notation.field_text(*slot)
        if slot.name == "dn":
            return self._notation.size(round(value), like)
        if slot.name == "capacity":
            return self._notation.amount(Amount.from_si(value, "kg_h"), "capacity", like).text
        return self._notation.number(value)


def _exact(amount: Amount) -> float:
    """Return an amount as it was before a rule rounded it."""
    return amount.value if amount.exact is None else amount.exact


def _in_si(amount: Amount) -> float:
    return MEASURES[amount.measure].metric.to_si(_exact(amount))


def _flow_to_round_up(kg_s: float) -> Amount:
    amount = Amount.from_si(kg_s, "kg_h")
    return amount._replace(exact=amount.value)
