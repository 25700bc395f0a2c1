"""The view model of the HTML report: all that the templates read about one plant."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.measures import Amount, UnitSystem, significant
from steamcheck.report.html import charts
from steamcheck.report.html.datasheets import MOST_WITH_WORKINGS, Datasheet, datasheets
from steamcheck.report.html.prose import prose
from steamcheck.report.html.schematics import schematics
from steamcheck.report.html.site_diagram import site_diagrams
from steamcheck.report.html.workings import Workings
from steamcheck.report.markup import escaped
from steamcheck.report.model import ranking, tables
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.ranking import RankedFinding
from steamcheck.report.model.schedules import schedules
from steamcheck.report.model.site_totals import site_totals
from steamcheck.report.model.summary import FailPolicy
from steamcheck.report.model.table import Cell, SizeCell, Tag, Tags
from steamcheck.results.quantities import LOSS_FIGURES
from steamcheck.rules.engine.audit import Audit, Check, Status

_MOST_DECIMALS = 3  # in a table, where a drop of 0.00000142 bar is noise
_HIGHLIGHTS = 5
_LONGEST_WORD = 30  # that may widen its column; a longer one is broken
_MOST_TAGS = 12  # before a list folds


class UnsolvedPointView(NamedTuple):
    """A component at which the plant cannot be solved, with the reason in the reader's units."""

    component: str
    case: str
    problem: str


class Page:
    """One plant's part of the report, as the templates read it."""

    def __init__(self, audit: Audit, policy: FailPolicy, units: UnitSystem, prefix: str) -> None:
        """`prefix` keeps this plant's anchors apart from those of the others in the file."""
        self.audit, self.plant, self.prefix = audit, audit.plant, prefix
        self.display = display = audit.display(units)
        self.file = PurePath(audit.plant.file).name
        tags = sorted(audit.plant.design.components, key=natural_order)
        self.anchors = {tag: f"{prefix}c{number}" for number, tag in enumerate(tags, 1)}
        self.in_full = len(tags) <= MOST_WITH_WORKINGS
        self.workings = Workings(audit, display, prefix)

        self.verdict = ranking.verdict(audit, policy)
        self.tally = ranking.tally(audit)
        self.findings = ranking.ranked_findings(audit)
        self.numbers = {(each.check.rule, each.check.component): each.number for each in self.findings}
        by_rule = groupby(self.findings, key=lambda finding: (finding.check.rule, finding.check.severity))
        self.groups: list[list[RankedFinding]] = [list(group) for _, group in by_rule]
        self.accepted = audit.having(Status.WAIVED) + audit.having(Status.BASELINED)
        self.accepted += [check for check in audit.having(Status.CONSEQUENCE) if check.cause not in self.numbers]
        self.notices = ranking.ranked_notices(audit)
        self.losses = ranking.losses(audit)
        self.totals = {name: ranking.total_loss(self.losses, name) for name in LOSS_FIGURES}
        self.estimates = [loss for loss in self.losses if loss.is_estimate]
        self.estimated_loss = ranking.total_loss(self.estimates, "steam_loss_kg_h")
        self.unrated_losses = sum(not ranking.figure(loss.figures, "steam_loss_kg_h") for loss in self.losses)

        self.loss_table = tables.loss_table(audit, display)
        self.reading_table = tables.reading_table(audit, display)
        self.schedules = list(schedules(audit, display))
        self.case_table = tables.case_table(audit, display)
        self.balance_table = tables.balance_table(audit, display)
        self.site_diagrams = list(site_diagrams(audit, display, self.anchors))
        self.site_totals = list(site_totals(audit, display))
        self.not_evaluated = tables.not_evaluated_table(audit, display)
        self.not_covered = tables.not_covered_table(audit, display)
        self.switched_off = tables.switched_off_table(audit, display)
        self.assumptions = tables.assumption_table(audit, display)
        self.survey_columns = tables.survey_column_table(audit, display)
        self.rule_table = tables.rule_table(audit, display)

        drawn = (charts.pressure_chart(audit, display), charts.trap_chart(audit, display, self.anchors))
        self.charts = [chart for chart in drawn if chart]
        self.schematics = schematics(audit, units, prefix, self.anchors, once=self.workings.is_terse)

    place = staticmethod(tables.place)
    acceptance = staticmethod(tables.acceptance)

    @cached_property
    def sections(self) -> dict[str, str]:
        """The titles of the sections that have something to show, by the name of their template."""
        wanted = {
            "findings": "Findings",
            "losses": "Steam losses" if self.losses else "",
            "readings": "Readings" if self.reading_table.rows else "",
            "schematic": "Schematic" if self.schematics else "",
            "charts": "Charts" if self.charts else "",
            "schedules": "Schedules",
            "cases": "Load cases" if len(self.audit.solutions) > 1 else "",
            "balance": "Balance" if self.balance_table.rows else "",
            "basis": "Basis and limits",
            "components": "Components",
        }
        return {name: title for name, title in wanted.items() if title}

    def highlights(self) -> Iterator[tuple[RankedFinding, int]]:
        """Yield the findings for the summary, each with how many like it are left out.

        They are the first finding of each rule, and further ones if there is room.
        """
        spare = max(0, _HIGHLIGHTS - len(self.groups))
        for group in self.groups[:_HIGHLIGHTS]:
            shown = group[: 1 + spare]
            spare -= len(shown) - 1
            yield from ((finding, len(group) - len(shown) if finding is shown[-1] else 0) for finding in shown)

    def unsolved_points(self) -> list[UnsolvedPointView]:
        """List where the plant cannot be solved and no error shows it, being waived, baselined or switched off."""
        reported = {finding.check.component for finding in self.findings if finding.check.severity == "error"}
        first: dict[str, UnsolvedPointView] = {}
        for case, solution in self.audit.solutions.items():
            for tag, infeasibility in solution.infeasibilities.items():
                first.setdefault(tag, UnsolvedPointView(tag, case, self.display.phrase(infeasibility.problem)))
        return [point for point in first.values() if point.component not in reported]

    def sachs_chart(self, check: Check) -> charts.Chart | None:
        """Return the loss curve for a check that judges Sachs' loss, and `None` for any other."""
        is_economic = ranking.judges(self.audit, check, "sachs_loss_w")
        return charts.sachs_chart(self.audit, check, self.display) if is_economic else None

    def datasheets(self) -> Iterator[Datasheet]:
        return datasheets(self.audit, self.display, self.workings)

    def atmosphere(self) -> str:
        return replace(self.display, gauge=False).amount(Amount.from_si(self.plant.site.atmosphere, "bara"), 4)

    def link(self, tag: str) -> Markup:
        """Link a tag to its datasheet. A tag that only a survey names has none, and stays plain text."""
        anchor = self.anchors.get(tag)
        return Markup(f'<a href="#{anchor}">{escaped(tag)}</a>' if anchor else escaped(tag))

    def cell(self, cell: Cell) -> Markup:
        """Write a table cell. Its end tag is left out, as HTML allows: a large plant has tens of thousands."""
        match cell:
            case Amount():
                return Markup(f"<td class=n>{significant(round(self.display.convert(cell), _MOST_DECIMALS))}")
            case Tag():
                return Markup(f"<td class=tag>{self.link(cell.text)}")
            case SizeCell():
                return Markup(f'<td data-order="{cell.dn:g}">{escaped(cell.text)}')
            case Tags():
                shown = ", ".join(map(self.link, cell.texts[:_MOST_TAGS]))
                rest = ", ".join(map(self.link, cell.texts[_MOST_TAGS:]))
                more = f"<details><summary>and {len(cell.texts) - _MOST_TAGS} more</summary>{rest}</details>"
                return Markup(f"<td class=tags>{shown}{more if rest else ''}")
        has_a_long_word = any(len(word) > _LONGEST_WORD for word in (cell or "").split())
        return Markup(f"<td{' class=long' if has_a_long_word else ''}>{prose(cell or '')}")
