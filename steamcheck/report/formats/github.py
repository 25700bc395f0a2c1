"""GitHub Actions annotations: one workflow command for each finding."""

from collections.abc import Iterator

from steamcheck.problems import Location
from steamcheck.report.model.plain import printable, printable_lines, repository_path
from steamcheck.report.model.summary import RunSummary
from steamcheck.rules.engine.audit import Status

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_MESSAGE_ESCAPES = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY_ESCAPES = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})


def render_github(run: RunSummary) -> str:
    """Return the workflow commands of a run, each once."""
    return "".join(dict.fromkeys(_annotations(run)))


def _annotations(run: RunSummary) -> Iterator[str]:
    for error in run.errors:
        yield _annotation("error", error.where, "steamcheck", error.message)
    for summary in run.plants:
        for problem in summary.unreported_unsolved():
            yield _annotation("error", problem.where, "steamcheck", problem.message)
        for check in summary.having(Status.FAILED):
            yield _annotation(_COMMANDS[check.severity], check.where, check.rule, summary.statement(check))
        if summary.policy.strict:
            for check in summary.having(Status.NOT_EVALUATED):
                yield _annotation("error", check.where, f"{check.rule} not evaluated", summary.statement(check))
        for notice in summary.notices:
            yield _annotation("warning", notice.where, "steamcheck", notice.message)


def _annotation(command: str, where: Location, title: str, message: str) -> str:
    file, title = (
        printable(text).translate(_PROPERTY_ESCAPES) for text in (repository_path(where.file).as_posix(), title)
    )
    properties = f"file={file},line={where.line},col={where.column},title={title}"
    return f"::{command} {properties}::{printable_lines(message).translate(_MESSAGE_ESCAPES)}\n"
