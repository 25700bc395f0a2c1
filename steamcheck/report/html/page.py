"""The view model of the HTML report: all that the templates read about one plant."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.measures import Amount, UnitSystem, significant
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.report.html import charts
from steamcheck.report.html.datasheets import MOST_WITH_WORKINGS, Datasheet, datasheets
from steamcheck.report.html.pictures import embedded_pictures
from steamcheck.report.html.prose import prose, sentence
from steamcheck.report.html.schematics import schematics
from steamcheck.report.html.site_diagram import site_diagrams
from steamcheck.report.html.workings import Workings
from steamcheck.report.markup import escaped
from steamcheck.report.model import ranking, tables
from steamcheck.report.model.actions import action_plan
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.plain import plant_work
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
_TEXT_WIDTH = 84  # per cent of a table of findings, beside its numbers and tags
_MOST_TAGS = 12  # before a list folds


class UnsolvedPointView(NamedTuple):
    """A component at which the plant cannot be solved, with the reason in the reader's units."""

    component: str
    case: str
    problem: str


class Page:
    """One plant's part of the report, as the templates read it."""

    def __init__(self, audit: Audit, policy: FailPolicy, units: UnitSystem, prefix: str, *, appendix: bool) -> None:
        """`prefix` keeps this plant's anchors apart from those of the others in the file."""
        self.audit, self.plant, self.prefix = audit, audit.plant, prefix
        self.has_appendix = appendix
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

        self.action_plan = action_plan(audit, self.findings, display)
        self.pictures = embedded_pictures(audit.plant.commentary)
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
        self.schematics = (
            schematics(audit, units, prefix, self.anchors, once=self.workings.is_terse) if appendix else []
        )

    place = staticmethod(tables.place)
    acceptance = staticmethod(tables.acceptance)

    @cached_property
    def sections(self) -> dict[str, str]:
        """The titles of the sections before the appendix that have something to show, by the name of their template."""
        wanted = {
            "actions": "Action plan" if self.action_plan else "",
            "observations": "Observations" if self.plant.commentary.observations else "",
            "findings": "Findings",
            "basis": "Basis and limits",
        }
        return {name: title for name, title in wanted.items() if title}

    @cached_property
    def appendix(self) -> dict[str, str]:
        """The same for the sections of the appendix. There are none if it is left out."""
        wanted = {
            "losses": "Steam losses" if self.losses else "",
            "readings": "Readings" if self.reading_table.rows else "",
            "schematic": "Schematic" if self.schematics else "",
            "charts": "Charts" if self.charts else "",
            "schedules": "Schedules",
            "cases": "Load cases" if len(self.audit.solutions) > 1 else "",
            "balance": "Balance" if self.balance_table.rows else "",
            "assumptions": "Assumptions and rules",
            "components": "Components",
        }
        return {name: title for name, title in wanted.items() if title and self.has_appendix}

    def highlights(self) -> Iterator[tuple[RankedFinding, int]]:
        """Yield the findings for the summary, each with how many like it are left out.

        They are the first finding of each rule, and further ones if there is room.
        """
        spare = max(0, _HIGHLIGHTS - len(self.groups))
        for group in self.groups[:_HIGHLIGHTS]:
            shown = group[: 1 + spare]
            spare -= len(shown) - 1
            yield from ((finding, len(group) - len(shown) if finding is shown[-1] else 0) for finding in shown)

    def remedies(self, group: list[RankedFinding]) -> list[str]:
        return [sentence(plant_work(self.display.phrase(finding.check.suggestion))) for finding in group]

    def remedy_width(self, group: list[RankedFinding]) -> int:
        """Return the percentage of a table's width at which its remedies take as many lines as its messages."""
        remedies = sum(map(len, self.remedies(group)))
        messages = sum(len(self.display.phrase(check.message) + self.cases_of(check)) for _, check, _ in group)
        return round(_TEXT_WIDTH * min(max(remedies / (remedies + messages or 1), 0.25), 0.65))

    def cases_of(self, check: Check) -> str:
        """Say in which cases a check fails, unless it fails in all and its figures are those of the design case."""
        others = [case for case in check.failing_cases if case != check.case]
        if len(others) + 1 < len(self.audit.solutions):
            return f"In case {check.case}{', and in ' if others else ''}{', '.join(others)}."
        return "" if check.case == DESIGN_CASE else f"In every case, shown for {check.case}."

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
        return self.appendix_link(self.anchors.get(tag), tag)

    def appendix_link(self, anchor: str | None, text: str) -> Markup:
        """Link a text to a place in the appendix, or leave it plain if the report has no such place."""
        return Markup(f'<a href="#{anchor}">{escaped(text)}</a>' if anchor and self.has_appendix else escaped(text))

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
