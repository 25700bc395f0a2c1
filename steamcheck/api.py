"""The public function that checks a plant from Python."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from steamcheck.report.model.records import Report
from steamcheck.settings import SEVERITIES, Severity


def check(
    path: str | PathLike[str],
    *,
    rules: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    fail_on: Severity | None = None,
    strict: bool | None = None,
) -> Report:
    """Check one plant file as `steamcheck check` does, under the configuration and baseline found above it.

    `rules` names folders of further rules. `fail_on` and `strict` decide `Report.passed`, and override the
    configuration. Raises `InputError` if the plant, its configuration or a rule has mistakes.
    """
    from steamcheck.pipeline import Pipeline, RunOptions
    from steamcheck.report.formats.json_output import report_of

    if fail_on is not None and fail_on not in SEVERITIES:
        raise ValueError(f"fail_on must be one of {', '.join(SEVERITIES)}, not {fail_on!r}")
    folders = [rules] if isinstance(rules, str | PathLike) else rules
    pipeline = Pipeline(RunOptions(rule_folders=tuple(map(Path, folders)), fail_on=fail_on, strict=strict))
    return report_of(pipeline.summary(pipeline.audit(Path(path), detailed=False), Path(path)))
