"""GitHub Actions annotations: one workflow command for each finding."""

from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.problems import Location
from steamcheck.report.model.plain import printable, printable_lines, repository_path
from steamcheck.report.model.summary import RunSummary
from steamcheck.rules.engine.audit import Status

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_MESSAGE_ESCAPES = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY_ESCAPES = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})
_SHOWN = 10  # of each level, by GitHub, for one step


def render_github(run: RunSummary) -> str:
    """Return the workflow commands of a run, each once, and the worst of each level first.

    Where there are more than GitHub shows, the last that it shows gives their number. The others still reach the log.
    """
    by_level: dict[str, dict[str, None]] = {level: {} for level in _COMMANDS.values()}
    for _, level, where, title, message in sorted(_annotations(run), key=lambda each: each.rank):
        by_level[level][_command(level, where, title, message)] = None
    lines = []
    for level, unique in by_level.items():
        commands = list(unique)
        if len(commands) > _SHOWN:
            more = f"{len(commands) - _SHOWN + 1} more {level}s are in the log of this step; GitHub shows only {_SHOWN}"
            commands.insert(_SHOWN - 1, f"::{level} title=steamcheck::{more}\n")
        lines += commands
    return "".join(lines)


class _Annotation(NamedTuple):
    rank: tuple[float, ...]
    level: str
    where: Location
    title: str
    message: str


def _annotations(run: RunSummary) -> Iterator[_Annotation]:
    """Yield them ranked: what keeps a plant from being checked, then findings, then what was left open."""
    for error in run.errors:
        yield _Annotation((0,), "error", error.where, "steamcheck", error.message)
    for summary in run.plants:
        for problem in summary.unreported_unsolved():
            yield _Annotation((0,), "error", problem.where, "steamcheck", problem.message)
        unsolved = {point.component for point in summary.unsolved_points}
        for check in summary.having(Status.FAILED):
            rank = 1, check.component not in unsolved, summary.rules[check.rule].hazard_rank, -check.excess
            yield _Annotation(rank, _COMMANDS[check.severity], check.where, check.rule, summary.statement(check))
        if summary.policy.strict:
            for check in summary.having(Status.NOT_EVALUATED):
                yield _Annotation((2,), "error", check.where, f"{check.rule} not evaluated", summary.statement(check))
        for notice in summary.notices:
            yield _Annotation((2,), "warning", notice.where, "steamcheck", notice.message)


def _command(level: str, where: Location, title: str, message: str) -> str:
    file, title = (
        printable(text).translate(_PROPERTY_ESCAPES) for text in (repository_path(where.file).as_posix(), title)
    )
    properties = f"file={file},line={where.line},col={where.column},title={title}"
    return f"::{level} {properties}::{printable_lines(message).translate(_MESSAGE_ESCAPES)}\n"
