"""What a change did to the plants: as text for a terminal, or as Markdown for a pull request."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from steamcheck.components.base.registry import all_quantities
from steamcheck.measures import Display
from steamcheck.problems import Problem
from steamcheck.report.formats.text import BLANK, Span, Style, StyledLine, heading, line, result
from steamcheck.report.model.plain import counted, printable
from steamcheck.report.model.summary import Summary, subject
from steamcheck.rules.engine.audit import Status
from steamcheck.rules.suppression.comparison import FAILING, Change, Comparison, Move, Trend, figures_of

_MOVES = 6  # pressures of each plant, and as many flows, unless all are asked for
_MARKDOWN_CHANGES = 50  # a pull request's comment has a limited size
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&$#!@]|:(?=\w+:|//)|(?<=www)\.")


@dataclass(frozen=True)
class PlantDiff:
    """The comparison of one plant's old and new versions."""

    file: str
    summary: Summary  # of the new side, unless the plant is gone
    comparison: Comparison
    remark: str = ""
    gone: bool = False

    @property
    def unsolved(self) -> list[Problem]:
        return [] if self.gone else [point.as_problem(self.summary.display) for point in self.summary.unsolved_points]

    @property
    def passed(self) -> bool:
        """Whether the plant is solved, and nothing is new or worse at a severity that fails."""
        regressions = (change.check for change in self.comparison.changes if change.is_regression)
        return not self.unsolved and not any(self.summary.policy.covers(check.severity) for check in regressions)

    @property
    def is_quiet(self) -> bool:
        """Whether there is nothing to say about this plant."""
        return not (self.comparison.changes or self.comparison.moves or self.remark or self.unsolved)


def diff_lines(
    plants: Sequence[PlantDiff], errors: Sequence[Problem], *, verbose: bool = False
) -> Iterator[StyledLine]:
    """Yield the comparison as styled lines for a terminal."""
    for plant in plants:
        if plant.is_quiet:
            continue
        yield line(Span(plant.file, "strong"), f": {plant.remark}" if plant.remark else "")
        yield BLANK
        for problem in plant.unsolved:
            yield from (heading(problem.where, Span("error", "error"), f": {problem.message}"), BLANK)
        for change in plant.comparison.changes:
            yield from _change_lines(change, plant.summary.display)
            yield BLANK
        yield from _move_lines(plant, verbose)
    if plants:
        yield line(_verdict(plants, errors), f" {_tally(plants)}")


def render_markdown(plants: Sequence[PlantDiff], errors: Sequence[Problem], *, verbose: bool = False) -> str:
    """Return the comparison as Markdown for a pull request's comment."""
    blocks = [f"## steamcheck: {_verdict(plants, errors).text.lower()}", _tally(plants)]
    blocks += [f"Could not be checked: {_escaped(str(error))}" for error in errors[:_MARKDOWN_CHANGES]]
    for plant in plants:
        if not plant.is_quiet:
            blocks += _markdown_blocks(plant, verbose)
    return "\n\n".join(blocks) + "\n"


def _change_lines(change: Change, display: Display) -> Iterator[StyledLine]:
    check = change.check
    label = (
        Span(f"{change.trend} {check.severity}", check.severity)
        if change.is_regression
        else Span(change.trend, _tone(change))
    )
    rest = f" [{check.rule}] ", Span(subject(check), "strong")
    yield line(label, *rest) if change.is_gone else heading(check.where, label, *rest)
    for title, text in _details(change, display):
        yield line(Span(f"  {title}: ", "good" if title == "Fix" else "faint") if title else "  ", text)


def _tone(change: Change) -> Style:
    return "good" if change.trend in (Trend.FIXED, Trend.BETTER) else "strong"


def _details(change: Change, display: Display) -> Iterator[tuple[str, str]]:
    """Yield what is said about a change, as pairs of title and text."""
    check = change.check
    if change.is_gone:
        yield "Was", display.phrase(check.message)
    elif check.status in (*FAILING, Status.NOT_EVALUATED):
        yield "", display.phrase(check.message)
    elif check.waiver:
        yield "Reason", check.waiver.reason
    was = display.phrase(change.before.message) if change.before else ""
    if was and not (change.shifts and was == display.phrase(check.message)):
        yield "Was", was
    yield from _other_cases(change, display)
    if change.is_regression and check.suggestion:
        yield "Fix", display.phrase(check.suggestion)


def _other_cases(change: Change, display: Display) -> Iterator[tuple[str, str]]:
    """Yield what changed in the other load cases, since the message speaks only of the worst."""
    if begun := [shift.case for shift in change.shifts if not shift.before]:
        yield "Now also in", ", ".join(begun)
    if ended := [shift.case for shift in change.shifts if not shift.after]:
        yield "No longer in", ", ".join(ended)
    deciding = [shift for shift in change.shifts if shift.trend is change.trend]
    if not deciding:
        return
    case, _, before, after = min(deciding, key=lambda shift: shift.case != change.check.case)
    if before and after and before.severity != after.severity:
        yield "Severity was", before.severity
    if before and after and after.value and case != change.check.case:
        yield "In another case", display.phrase((f"{case} went from ", *figures_of(before), " to ", *figures_of(after)))


def _move_lines(plant: PlantDiff, verbose: bool) -> Iterator[StyledLine]:
    rows, rest = _move_rows(plant, verbose)
    if not rows:
        return
    yield line(Span("Moved:", "strong"))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for tag, figure, before, after in rows:
        yield line(f"  {tag:{widths[0]}}  {figure:{widths[1]}}  {before:>{widths[2]}} → {after}")
    if rest:
        yield line(Span(f"  and {rest} more; --verbose lists all", "faint"))
    yield BLANK


def _move_rows(plant: PlantDiff, verbose: bool) -> tuple[list[tuple[str, str, str, str]], int]:
    """Return the rows of the results that moved, and how many are left out."""
    display, moves = plant.summary.display, plant.comparison.moves

    def row(move: Move) -> tuple[str, str, str, str]:
        before, after = (display.amount(amount, figures=4) for amount in (move.before, move.after))
        return subject(move), all_quantities()[move.name].label, before, after

    shown = moves if verbose else _largest(moves)
    return list(map(row, shown)), len(moves) - len(shown)


def _largest(moves: Iterable[Move]) -> list[Move]:
    """Keep each component's largest move in each unit over all cases, for the components that moved most."""
    by_measure: dict[str, dict[str, Move]] = defaultdict(dict)
    for move in moves:
        by_measure[move.after.measure].setdefault(move.component, move)
    return [move for by_component in by_measure.values() for move in list(by_component.values())[:_MOVES]]


def _markdown_blocks(plant: PlantDiff, verbose: bool) -> Iterator[str]:
    yield f"### {_escaped(plant.file)}" + (f": {_escaped(plant.remark)}" if plant.remark else "")
    for problem in plant.unsolved:
        yield f"**Error:** {_escaped(problem.message)}"
    changes = plant.comparison.changes
    shown = changes if verbose else changes[:_MARKDOWN_CHANGES]
    if shown:
        rows = (_change_cells(change, plant.summary.display) for change in shown)
        yield _table(("Change", "Severity", "Rule", "Component", "Line", "Finding"), rows, len(changes) - len(shown))
    moves, rest = _move_rows(plant, verbose)
    if moves:
        yield _table(("Moved", "Figure", "Before", "After"), (map(_escaped, row) for row in moves), rest)


def _change_cells(change: Change, display: Display) -> tuple[str, ...]:
    check = change.check
    details = (f"{title and f'{title}: '}{_escaped(text)}" for title, text in _details(change, display))
    place = "" if change.is_gone else f"{Path(check.where.file).name}:{check.where.line}"
    trend = f"**{change.trend}**" if change.is_regression else change.trend
    return trend, check.severity, *map(_escaped, (check.rule, subject(check), place)), "<br>".join(details)


def _table(headings: Sequence[str], rows: Iterable[Iterable[str]], left_out: int) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows)]
    return "\n".join(lines) + (f"\n\nAnd {left_out} more; `--verbose` lists all." if left_out else "")


def _escaped(text: str) -> str:
    """Escape users' text, so that it cannot become markup, a link or a mention."""
    return _MARKUP.sub(lambda found: "@\u200b" if found[0] == "@" else f"\\{found[0]}", printable(text))


def _verdict(plants: Sequence[PlantDiff], errors: Sequence[Problem]) -> Span:
    return result(all(plant.passed for plant in plants), complete=not errors)


def _tally(plants: Sequence[PlantDiff]) -> str:
    trends = Counter(change.trend for plant in plants for change in plant.comparison.changes)
    counts = [f"{trends[trend]} {trend}" for trend in Trend if trends[trend] or trend in (Trend.NEW, Trend.WORSE)]
    counts.append(f"{sum(plant.comparison.unchanged for plant in plants)} unchanged")
    unsolved = sum(bool(plant.unsolved) for plant in plants)
    return f"Findings in {counted(len(plants), 'plant')}: {', '.join(counts)}" + (
        f"; {unsolved} cannot be solved" if unsolved else ""
    )
