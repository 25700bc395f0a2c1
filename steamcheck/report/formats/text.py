"""What `steamcheck check` prints for people: findings first, then what was left open, then the verdict."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from textwrap import shorten
from typing import Literal, NamedTuple

from steamcheck.measures import Amount, Display, Phrase
from steamcheck.problems import Location
from steamcheck.report.model.plain import counted, printable, some_of
from steamcheck.report.model.summary import RunSummary, Summary, subject
from steamcheck.results.collector import Assumed
from steamcheck.rules.engine.audit import Check, Status
from steamcheck.settings import SEVERITIES, Severity

Style = Literal["", "strong", "faint", "good"] | Severity

_ROWS = 6  # of a summary, unless all are asked for
_TAGS = 3  # in one of its rows
_ALIKE = 3  # findings of one rule and severity that are shown in full
_FOLDED_TAGS = 12
_SOURCE_WIDTH = 100
_OTHER_STATUSES = {
    Status.CONSEQUENCE: "failed as a consequence",
    Status.WAIVED: "waived",
    Status.BASELINED: "in the baseline",
    Status.OFF: "switched off",
    Status.NOT_EVALUATED: "not evaluated",
    Status.NOT_COVERED: "not covered",
}


class Span(NamedTuple):
    """A piece of a line in one style."""

    text: str
    style: Style = ""


StyledLine = tuple[Span, ...]
BLANK: StyledLine = ()


def line(*spans: str | Span) -> StyledLine:
    """Make a styled line. Every line is made here, so that no text from a file can control the terminal."""
    styled = (Span(span) if isinstance(span, str) else span for span in spans)
    return tuple(Span(printable(text), style) for text, style in styled)


def plain_text(lines: Iterable[StyledLine]) -> str:
    """Join styled lines into one text without their styles."""
    return "".join("".join(span.text for span in spans) + "\n" for spans in lines)


def heading(where: Location, label: Span, *rest: str | Span) -> StyledLine:
    """Make a line that begins with `file:line:column:`, which editors and terminals can follow."""
    return line(f"{where}: ", label, *rest)


def result(passed: bool, *, complete: bool = True) -> Span:
    """Return the word of the verdict. A run is not `complete` if some plant could not be checked."""
    if not complete:
        return Span("INCOMPLETE", "error")
    return Span("PASSED", "good") if passed else Span("FAILED", "error")


def text_lines(run: RunSummary, *, verbose: bool = False) -> Iterator[StyledLine]:
    """Yield all that `steamcheck check` prints about a run."""
    in_brief = len(run.plants) > 1 and not verbose
    for number, summary in enumerate(run.plants):
        if number:
            yield BLANK
        yield from _findings(summary, verbose)
        if summaries := list(_summaries(summary, verbose, in_brief)):
            yield from (*summaries, BLANK)
        yield from verdict_lines(summary)
    if in_brief and any(summary.assumptions or summary.having(Status.NOT_EVALUATED) for summary in run.plants):
        yield from (BLANK, line(Span("--verbose lists what was assumed, not evaluated or not covered.", "faint")))
    if len(run.plants) > 1 or (run.plants and run.errors):
        yield from (BLANK, _overall(run))


def _findings(summary: Summary, verbose: bool) -> Iterator[StyledLine]:
    consequences: dict[tuple[str, str] | None, list[str]] = defaultdict(list)
    for check in summary.having(Status.CONSEQUENCE):
        consequences[check.cause].append(f"{check.rule} {check.component}")
    for shown, folded in _folded(summary.having(Status.FAILED), verbose):
        in_one_line = shown[0].severity == "note" and not verbose
        for check in shown:
            if in_one_line:
                yield _note(summary, check)
            else:
                yield from (*_finding(summary, check, consequences[check.rule, check.component], verbose), BLANK)
        if folded:
            yield _more_like_it(folded)
        if folded or in_one_line:
            yield BLANK
    for problem in summary.unreported_unsolved():
        yield heading(problem.where, Span("error", "error"), f": {problem.message}")
        yield BLANK
    for notice in summary.notices:
        yield heading(notice.where, Span("notice", "warning"), f": {notice.message}")
    if summary.notices:
        yield BLANK


def _folded(findings: list[Check], verbose: bool) -> Iterator[tuple[list[Check], list[Check]]]:
    """Yield findings to show, each time with those like them that are only counted. The worst of a rule are shown."""
    alike: dict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in findings:
        alike[check.rule, check.severity].append(check)
    notes: list[Check] = []
    for check in findings:
        group = alike[check.rule, check.severity]
        if not verbose and len(group) > _ALIKE + 1:
            if check is group[0]:
                ranked = sorted(group, key=lambda each: (-each.excess, -abs(each.value.value if each.value else 0)))
                yield ranked[:_ALIKE], ranked[_ALIKE:]
        elif check.severity == "note" and not verbose:
            notes.append(check)
        else:
            yield [check], []
    if notes:
        yield notes, []


def _more_like_it(folded: list[Check]) -> StyledLine:
    first, tags = folded[0], some_of([check.component for check in folded], _FOLDED_TAGS)
    count = Span(counted(len(folded), f"more {first.severity}"), first.severity)
    return line(count, f" [{first.rule}] {tags}", Span("; --verbose shows all", "faint"))


def _note(summary: Summary, check: Check) -> StyledLine:
    words = f" [{check.rule}] ", Span(subject(check), "strong"), f" {summary.display.phrase(check.message)}"
    return heading(check.where, Span("note", "note"), *words)


def _finding(summary: Summary, check: Check, consequences: list[str], verbose: bool) -> Iterator[StyledLine]:
    phrase = summary.display.phrase
    severity = Span(check.severity, check.severity)
    yield heading(check.where, severity, f" [{check.rule}] ", Span(subject(check), "strong"))
    yield line(f"  {phrase(check.message)}")
    if others := [case for case in check.failing_cases if case != check.case]:
        yield line(f"  Also fails in: {some_of(others, None if verbose else _TAGS)}")
    if consequences:
        yield line(f"  Causes: {some_of(consequences, None if verbose else _TAGS)}")
    if check.suggestion:
        yield line(Span("  Fix: ", "good"), phrase(check.suggestion))
    if source := summary.rules[check.rule].source:
        yield line(
            Span(f"  Source: {source if verbose else shorten(source, _SOURCE_WIDTH, placeholder=' ...')}", "faint")
        )


def _summaries(summary: Summary, verbose: bool, in_brief: bool) -> Iterator[StyledLine]:
    """Yield the lists of what was waived, not evaluated or assumed. `in_brief` leaves out what is merely open."""
    phrase = summary.display.phrase

    def checks(status: Status, words: Callable[[Check], str]) -> Iterator[tuple[str, str]]:
        return (
            (": ".join(filter(None, (check.rule, words(check)))), check.component) for check in summary.having(status)
        )

    yield from _summary("Waived", checks(Status.WAIVED, _waiver_terms), verbose)
    if verbose:
        yield from _summary("In the baseline", checks(Status.BASELINED, lambda check: phrase(check.message)), verbose)
        yield from _summary("Switched off", checks(Status.OFF, lambda _: ""), verbose)
    if summary.policy.strict or not in_brief:
        yield from _summary("Not evaluated", checks(Status.NOT_EVALUATED, lambda check: phrase(check.message)), verbose)
    if not in_brief:
        omitted = ((": ".join(filter(None, (each.rule, each.text))), each.component) for each in summary.omissions)
        yield from _summary("Not covered", omitted, verbose)
        assumed = ((phrase(each.text), each.component) for each in summary.assumptions)
        yield from _summary("Assumed", assumed if verbose else _assumed_in_ranges(summary), verbose)


def _assumed_in_ranges(summary: Summary) -> Iterator[tuple[str, str]]:
    """Yield text and tag of each assumption. Those that differ only in a number share a text: "8 to 66 kg"."""
    alike: dict[tuple[str, ...], list[Assumed]] = defaultdict(list)
    for assumed in summary.assumptions:
        alike[tuple(part if isinstance(part, str) else part.measure for part in assumed.text)].append(assumed)
    for group in alike.values():
        columns = zip(*(assumed.text for assumed in group), strict=True)
        text = "".join(_range(parts, summary.display) for parts in columns)
        yield from ((text, tag) for tag in dict.fromkeys(assumed.component for assumed in group))


def _range(parts: Phrase, display: Display) -> str:
    amounts = [part for part in parts if isinstance(part, Amount)]
    if not amounts or display.number(min(amounts)) == display.number(max(amounts)):
        return display.phrase(parts[:1])
    return f"{display.number(min(amounts))} to {display.amount(max(amounts))}"


def _waiver_terms(check: Check) -> str:
    assert check.waiver
    return check.waiver.reason.strip() + (f" (until {check.waiver.until})" if check.waiver.until else "")


def _summary(title: str, rows: Iterable[tuple[str, str]], verbose: bool) -> Iterator[StyledLine]:
    """Yield a titled list of text and tags, grouped by text. Those that concern most components come first."""
    groups: dict[str, list[str]] = defaultdict(list)
    for text, tag in rows:
        groups[text] += [tag] if tag else []
    if not groups:
        return
    yield line(Span(f"{title}:", "strong"))
    ranked = sorted(groups.items(), key=lambda group: -len(group[1]))
    shown = len(ranked) if verbose or len(ranked) == _ROWS + 1 else _ROWS
    for text, tags in islice(ranked, shown):
        yield line(f"  {text}", Span(f" [{some_of(tags, None if verbose else _TAGS)}]" if tags else "", "faint"))
    if rest := sum(len(tags) or 1 for _, tags in ranked[shown:]):
        yield line(Span(f"  and {rest} more; --verbose lists all", "faint"))


def verdict_lines(summary: Summary) -> Iterator[StyledLine]:
    """Yield whether a plant has passed, and the count of its checks."""
    severities = Counter(check.severity for check in summary.having(Status.FAILED))
    found = ", ".join(counted(severities[severity], severity) for severity in SEVERITIES if severities[severity])
    found = found or ("no open findings" if summary.having(Status.WAIVED, Status.BASELINED) else "no findings")
    yield line(result(summary.passed), f" {summary.file}: {found}{_notice_count([summary])}{_further_reason(summary)}")
    statuses = Counter(check.status for check in summary.checks)
    tally = [f"{summary.passes.total()} passed", f"{statuses[Status.FAILED]} failed"]
    tally += [f"{statuses[status]} {words}" for status, words in _OTHER_STATUSES.items() if statuses[status]]
    assumed = f"; {counted(len(summary.assumptions), 'assumption')}" if summary.assumptions else ""
    yield line(Span(f"Checks: {', '.join(tally)}{assumed}", "faint"))


def _notice_count(summaries: Iterable[Summary]) -> str:
    notices = {notice for summary in summaries for notice in summary.notices}
    return f"; {counted(len(notices), 'notice')}" if notices else ""


def _further_reason(summary: Summary) -> str:
    """Say why a plant fails apart from its findings, if it does."""
    if not summary.solved:
        return f"; cannot be solved at {some_of([point.component for point in summary.unsolved_points], _TAGS)}"
    if summary.policy.strict and summary.having(Status.NOT_EVALUATED):
        return "; strict, and not every check could be evaluated"
    return ""


def _overall(run: RunSummary) -> StyledLine:
    failed = sum(not summary.passed for summary in run.plants)
    tally = f" {counted(len(run.plants), 'plant')} checked: {len(run.plants) - failed} passed, {failed} failed"
    tally += _notice_count(run.plants)
    if run.errors:
        files = {error.where.file for error in run.errors}
        tally += f"; the rest could not be checked, for mistakes in {counted(len(files), 'file')}"
    return line(result(not failed, complete=not run.errors), tally)
