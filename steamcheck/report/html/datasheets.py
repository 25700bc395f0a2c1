"""One sheet for each component: its figures, and every check that was made on it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.components import Component
from steamcheck.components.base.registry import quantities_of
from steamcheck.measures import Display
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.report.html.workings import EquationView, Workings
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.ranking import figure
from steamcheck.report.model.schedules import finding_counts
from steamcheck.rules.engine.audit import Audit, Check, Status
from steamcheck.settings import SEVERITIES

MOST_WITH_WORKINGS = 3000  # components; beyond that passed checks have none, so that a browser can still open the file

_FAILING_FIRST = sorted(Status, key=lambda status: (status is Status.PASSED, status is not Status.FAILED))


class DatasheetEntry(NamedTuple):
    """One result of a component, formatted, with the equation that gave it."""

    label: str
    value: str
    equation: EquationView | None


class Datasheet(NamedTuple):
    """What the report's Components section shows of one component."""

    component: Component
    description: str
    findings: str
    entries: list[DatasheetEntry]
    checks: list[Check]


def datasheets(audit: Audit, display: Display, workings: Workings) -> Iterator[Datasheet]:
    """Yield the datasheet of each component in the design case, in the order of tags."""
    solution = audit.solutions[DESIGN_CASE]
    counts = finding_counts(audit)
    checks: dict[str, list[Check]] = defaultdict(list)
    for check in sorted(
        audit.checks, key=lambda each: (_FAILING_FIRST.index(each.status), SEVERITIES.index(each.severity))
    ):
        checks[check.component].append(check)
    for tag in sorted(solution.layout.components, key=natural_order):
        component, figures = solution.layout.components[tag], solution.figures[tag]
        shown = {} if workings.is_terse else figures.workings
        entries = [
            DatasheetEntry(quantity.label, display.amount(amount), workings.equation(shown.get(name)))
            for name, quantity in quantities_of(component.type).items()
            if quantity.in_output and (amount := figure(figures, name))
        ]
        description = " · ".join(dict.fromkeys(filter(None, [component.name, *component.nameplate(display)])))
        yield Datasheet(component, description, counts.get(tag, ""), entries, checks[tag])
