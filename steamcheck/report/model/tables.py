"""The tables of an audit that are not schedules of equipment."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from steamcheck.components.base.registry import all_quantities
from steamcheck.measures import Amount, Display
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import Location
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.model.plain import fields_in_words
from steamcheck.report.model.ranking import OUTCOMES, figure, losses, outcome, ranked_notices
from steamcheck.report.model.table import Cell, Table, Tag, Tags
from steamcheck.results.quantities import LOSS_FIGURES, READING_KINDS
from steamcheck.rules.engine.audit import Audit, Check, Status

_LEAST_CHANGE = 0.02


def place(where: Location) -> str:
    """Write `file:line` without the folder, which means nothing to whoever is handed the report."""
    return f"{PurePath(where.file).name}:{where.line}"


def acceptance(check: Check) -> str:
    """Say why a failing check is no open finding, or return "" if it is one."""
    if check.waiver:
        return check.waiver.reason.strip() + (f" (until {check.waiver.until})" if check.waiver.until else "")
    if check.cause:
        return f"Follows from {check.cause[0]} on {check.cause[1]}"
    return "In the baseline" if check.status is Status.BASELINED else ""


def loss_table(audit: Audit, display: Display) -> Table:
    """Tabulate the steam losses of the design case, largest first."""
    rows: list[list[Cell]] = [
        [
            Tag(loss.component.tag),
            loss.component.loss_cause + (" (orifice estimated)" if loss.is_estimate else ""),
            figure(loss.figures, "p_in_bara"),
            *(figure(loss.figures, name) for name in LOSS_FIGURES),
            loss.figures.missing.get("steam_loss_kg_h") or loss.component.note,
        ]
        for loss in losses(audit)
    ]
    headings = ("Tag", "Cause", "Pressure", "Loss", "Steam", "Cost", "CO₂", "Remark")
    return Table.of("Steam losses", headings, rows, display)


def reading_table(audit: Audit, display: Display) -> Table:
    """Tabulate the readings of every case beside the model's figures."""
    rows: list[list[Cell]] = []
    for case, solution in audit.solutions.items():
        read = (tag for tag, component in solution.layout.components.items() if component.measured)
        for tag in sorted(read, key=natural_order):
            figures = solution.figures[tag]
            for kind in READING_KINDS:
                if reading := figure(figures, kind.measured):
                    model, remark = figure(figures, kind.model), figures.missing.get(kind.model)
                    unit = display.symbol(kind.measure)
                    rows.append([Tag(tag), case, kind.field.capitalize(), unit, reading, model, remark])
    return Table.of("Readings", ("Tag", "Case", "Figure", "Unit", "Measured", "Model", "Remark"), rows, display)


def case_table(audit: Audit, display: Display) -> Table:
    """Tabulate the results that differ between load cases."""
    solutions = audit.solutions.values()
    components = audit.plant.design.components
    rows: list[list[Cell]] = []
    for tag in sorted(components, key=lambda tag: (components[tag].listed_in.rank, natural_order(tag))):
        for name in components[tag].compared:
            amounts = [figure(solution.figures[tag], name) for solution in solutions]
            if (known := [amount for amount in amounts if amount]) and _differ(known, len(amounts)):
                rows.append([Tag(tag), all_quantities()[name].label, display.symbol(known[0].measure), *amounts])
    return Table.of("Load cases", ("Tag", "Figure", "Unit", *audit.solutions), rows, display)


def _differ(known: list[Amount], cases: int) -> bool:
    values = [amount.value for amount in known]
    return len(values) < cases or max(values) - min(values) > _LEAST_CHANGE * max(map(abs, values))


def balance_table(audit: Audit, display: Display) -> Table:
    """Tabulate mass and energy in and out, with a pair of columns for each case whose balance is closed."""
    balances = {case: solution.balance for case, solution in audit.solutions.items() if solution.balance}
    rows: list[list[Cell]] = []
    for side, sides in (
        ("In", [balance.entering for balance in balances.values()]),
        ("Out", [balance.leaving for balance in balances.values()]),
    ):
        named = [{stream.name: (stream.mass, stream.energy) for stream in streams} for streams in sides]
        for name in dict.fromkeys(name for streams in named for name in streams):
            pairs = [streams.get(name, (0.0, 0.0)) for streams in named]
            if any(mass or energy for mass, energy in pairs):
                rows.append([side, name, *_flows(pairs)])
        totals = [(sum(each.mass for each in streams), sum(each.energy for each in streams)) for streams in sides]
        if rows:
            rows.append([side, "Total", *_flows(totals)])
    suffixes = ["" if list(balances) == [DESIGN_CASE] else f", {case}" for case in balances]
    headings = [f"{quantity}{suffix}" for suffix in suffixes for quantity in ("Mass", "Energy")]
    return Table.of("Balance", ("Side", "Stream", *headings), rows, display)


def _flows(pairs: Iterable[tuple[float, float]]) -> Iterator[Cell]:
    for mass, energy in pairs:
        yield Amount.from_si(mass, "kg_h") if mass else None
        yield Amount.from_si(energy, "kw")


def not_evaluated_table(audit: Audit, display: Display) -> Table:
    """Tabulate the checks that lack data, grouped by what would enable them."""
    entries = (
        ((audit.rules[check.rule].title, fields_in_words(display.phrase(check.message))), check.component)
        for check in audit.having(Status.NOT_EVALUATED)
    )
    return Table.of("Not evaluated", ("Check", "What would enable it", "Components"), _gathered(entries), display)


def not_covered_table(audit: Audit, display: Display) -> Table:
    """Tabulate what the run did not look at."""
    entries = []
    for each in audit.omissions:
        text = fields_in_words(each.text)
        worded = f"the check “{audit.rules[each.rule].title}”: {text}" if each.rule else text
        entries.append(((worded,), each.component))
    return Table.of("Not covered", ("What was left out", "Components"), _gathered(entries), display)


def switched_off_table(audit: Audit, display: Display) -> Table:
    """Tabulate the rules that are switched off, each with its components."""
    entries = (((audit.rules[check.rule].title, check.rule), check.component) for check in audit.having(Status.OFF))
    return Table.of("Switched off", ("Check", "Rule", "Components"), _gathered(entries), display)


def assumption_table(audit: Audit, display: Display) -> Table:
    """Tabulate the defaults that reached a result, beginning with those of the whole site."""
    entries = (((each.field, display.phrase(each.text)), each.component) for each in audit.assumptions)
    rows = sorted(_gathered(entries), key=lambda row: (isinstance(row[2], Tags), str(row[0])))
    return Table.of("Assumptions", ("Field", "Assumption", "Components"), rows, display)


def survey_column_table(audit: Audit, display: Display) -> Table:
    """Tabulate how each column of the survey was read."""
    rows = ([each.sheet, each.heading, each.reading] for each in audit.plant.survey_columns)
    return Table.of("Columns of the survey", ("Worksheet", "Column", "Read as"), rows, display)


def notice_table(audit: Audit, display: Display) -> Table:
    """Tabulate the notices, each with its file and line."""
    rows = ([place(notice.where), notice.message] for notice in ranked_notices(audit))
    return Table.of("Notices", ("Place", "Notice"), rows, display)


def _gathered(entries: Iterable[tuple[tuple[str, ...], str]]) -> Iterator[list[Cell]]:
    """Yield a row for each set of texts, with its tags. Those that concern most components come first."""
    groups: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for texts, tag in entries:
        groups[texts][tag] = None
    for texts, tags in sorted(groups.items(), key=lambda group: -len(group[1])):
        yield [*texts, "whole site" if "" in tags else Tags(sorted(tags, key=natural_order))]


def rule_table(audit: Audit, display: Display) -> Table:
    """Tabulate the rules that applied to anything, with the count of each outcome."""
    outcomes: dict[str, Counter[Status]] = defaultdict(Counter)
    for check in audit.checks:
        outcomes[check.rule][outcome(check)] += 1
    rows = (
        [rule, audit.rules[rule].title, audit.rules[rule].source]
        + [Amount(counts[status]) if counts[status] else None for status in OUTCOMES]
        for rule, counts in sorted(outcomes.items())
    )
    return Table.of("Rules", ("Rule", "Looks for", "Source", *map(str.capitalize, OUTCOMES)), rows, display)
