"""Words the working of a check or a figure. Every number in it comes from the solver or the rule engine."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from steamcheck.components.base.registry import all_quantities
from steamcheck.measures import Amount, Display
from steamcheck.report.model.ranking import figure
from steamcheck.results.workings import Method, Term, Working
from steamcheck.rules.engine.audit import Audit, Check, Step

_MOST_AT_LENGTH = 400  # components; beyond that nothing is repeated that can be said once
_LARGEST_PARTS = 6
_EXPLAINED_PARTS = 2


class EquationView(NamedTuple):
    """An equation with its formatted inputs, and the anchor of its method in the appendix."""

    method: Method
    anchor: str
    inputs: list[tuple[Term, str]]
    shares: list[tuple[str, str]]  # the largest of a sum, by tag
    other_shares: int


class CalculationLine(NamedTuple):
    """One value that decided a check, with the equation or definition that gave it."""

    name: str
    label: str
    value: str
    equation: EquationView | None
    meaning: str = ""
    definition: str = ""


class CalculationView(NamedTuple):
    """The working of one check: the values that decided it, and what its rule requires of them."""

    requirement: str
    lines: list[CalculationLine]


class Workings:
    """Formats one plant's workings, and collects the methods and definitions that its appendix must list."""

    def __init__(self, audit: Audit, display: Display, prefix: str) -> None:
        self._audit = audit
        self._display = display
        self._prefix = prefix
        self._absolute = replace(display, gauge=False)
        self._as_computed = replace(display, system="si", gauge=False)
        self.is_terse = len(audit.plant.design.components) > _MOST_AT_LENGTH
        self.definitions: dict[str, dict[str, str]] = defaultdict(dict)  # that short workings have left out, by rule
        self.methods: dict[Method, str] = {}  # those shown so far, with their anchors

    def calculation(self, check: Check) -> CalculationView:
        """Return a check's full working, in which an input that has an equation of its own is worked out first."""
        requirement, steps = self._audit.explain(check)
        if not steps:
            return CalculationView(requirement, [])
        figures = self._audit.solutions[check.case].figures[check.component]
        read = {step.name for step in steps}
        unread = [
            Step(name, all_quantities()[name].label, amount, working=working)
            for name, working in figures.workings.items()
            if name not in read and working.values and (amount := figure(figures, name))
        ]
        return CalculationView(requirement, [self._line(each) for step in steps for each in _with_inputs(step, unread)])

    def short_calculation(self, check: Check) -> CalculationView:
        """Return only the values that decided a check. In a large plant, definitions move to the appendix."""
        requirement, steps = self._audit.explain(check)
        if self.is_terse:
            steps = tuple(self._defined_in_appendix(check.rule, step) for step in steps)
        return CalculationView(requirement, list(map(self._line, steps)))

    def contributors(self, check: Check, line: CalculationLine) -> Iterator[CalculationLine]:
        """For a line that sums over components, yield the largest ones' own values and equations.

        The `meaning` of each is the share of its value that reaches the sum.
        """
        by_tag = self._audit.solutions[check.case].figures
        total = by_tag[check.component].workings.get(line.name)
        for tag, flow in sorted(total.parts, key=lambda part: -part[1])[:_EXPLAINED_PARTS] if total else ():
            amount, working = figure(by_tag[tag], line.name), by_tag[tag].workings.get(line.name)
            if amount and amount.value and working and working.values and tag != check.component:
                share = self._display.amount(Amount(Amount.from_si(flow, "kg_h").value / amount.value, "fraction"))
                yield CalculationLine(line.name, tag, self._display.amount(amount), self.equation(working), share)

    def equation(self, working: Working | None) -> EquationView | None:
        """Format a working, and note its method for the appendix."""
        if working is None:
            return None
        anchor = self.methods.setdefault(working.method, f"{self._prefix}m{len(self.methods) + 1}")
        inputs = [(term, self._input(amount)) for term, amount in working.inputs()]
        parts = sorted((part for part in working.parts if part[1]), key=lambda part: -part[1])
        shares = [(tag, self._display.amount(Amount.from_si(share, "kg_h"))) for tag, share in parts[:_LARGEST_PARTS]]
        return EquationView(working.method, anchor, inputs, shares, len(parts) - len(shares))

    def _defined_in_appendix(self, rule: str, step: Step) -> Step:
        """Move a step's definition to the appendix, unless another branch of the rule has put a different one there."""
        if step.definition and self.definitions[rule].setdefault(step.label, step.definition) == step.definition:
            return step._replace(definition="")
        return step

    def _line(self, step: Step) -> CalculationLine:
        value = self._with_absolute(step.value) if isinstance(step.value, Amount) else step.value
        return CalculationLine(step.name, step.label, value, self.equation(step.working), step.meaning, step.definition)

    def _with_absolute(self, amount: Amount) -> str:
        """Format an amount, adding the absolute value to a gauge pressure, since rules calculate with that."""
        shown, absolute = self._display.amount(amount), self._absolute.amount(amount)
        return shown if absolute == shown or self.is_terse else f"{shown} ({absolute})"

    def _input(self, amount: Amount) -> str:
        """Format an input in the units that the equation takes, since its constants hold for no others."""
        computed = self._as_computed.amount(amount, 4)
        familiar = self._absolute.amount(amount, 4)
        return computed if familiar == computed or self.is_terse else f"{computed} ({familiar})"


def _with_inputs(step: Step, unread: list[Step]) -> Iterator[Step]:
    """Yield a step after the steps of its inputs, which are taken out of `unread` by their name and value."""
    for term, amount in step.working.inputs() if step.working else ():
        alike = (each for each in unread if each.value == amount and term.meaning.startswith(each.label.lower()))
        if earlier := next(alike, None):
            unread.remove(earlier)
            yield from _with_inputs(earlier, unread)
    yield step
