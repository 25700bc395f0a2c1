"""The schedules of equipment in the design case."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from steamcheck.components import Component
from steamcheck.components.base.presentation import HOST, SERVICE, SIZE, Column, spoken
from steamcheck.measures import Amount, Display, shown_measure
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.plain import counted, some_of
from steamcheck.report.model.ranking import figure
from steamcheck.report.model.table import Cell, SizeCell, Table, Tag
from steamcheck.rules.engine.audit import Audit, Status
from steamcheck.settings import SEVERITIES


def finding_counts(audit: Audit) -> dict[str, str]:
    """Count the open findings by tag, as in "1 error, 2 warnings"."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for check in audit.having(Status.FAILED):
        counts[check.component][check.severity] += 1
    return {
        tag: ", ".join(counted(count[severity], severity) for severity in SEVERITIES if count[severity])
        for tag, count in counts.items()
    }


def schedules(audit: Audit, display: Display) -> Iterator[Table]:
    """Yield the schedule that each type of the plant is listed in."""
    components, findings = audit.plant.design.components, finding_counts(audit)
    listed: dict[tuple[int, str], list[Component]] = defaultdict(list)
    for tag in sorted(components, key=natural_order):
        listed[components[tag].listed_in.rank, components[tag].listed_in.title].append(components[tag])
    for (_, title), members in sorted(listed.items()):
        columns = members[0].listed_in.columns
        rows = [
            [
                Tag(each.tag),
                *(_cell(audit, each, column, display) for column in columns.values()),
                findings.get(each.tag),
            ]
            for each in members
        ]
        yield Table.of(title, ["Tag", *columns, "Findings"], rows, display)


def _cell(audit: Audit, component: Component, column: Column, display: Display) -> Cell:
    figures = audit.solutions[DESIGN_CASE].figures[component.tag]
    if column is SIZE:
        return SizeCell(label, component.nominal_size) if (label := component.size_label(display)) else None
    if column is HOST:
        return Tag(component.sources[0]) if len(component.sources) == 1 else some_of(component.sources, 2)
    if column is SERVICE:
        return f"{figures.values['service']} {component.description}".removesuffix(" pipe")
    if result := figure(figures, column.result):
        return result
    if (published := audit.results[DESIGN_CASE][component.tag].get(column.result)) is not None:
        return Amount(published, shown_measure(column.result))
    value = component.attribute(column.attribute)
    if column.measure or isinstance(value, float):
        return None if value is None else Amount.from_si(value, column.measure)
    return spoken(value) if value else None
