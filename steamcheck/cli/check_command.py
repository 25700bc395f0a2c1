"""`steamcheck check` solves plants, prints their findings and writes the reports."""

from __future__ import annotations

import argparse
import os
from pathlib import Path
from typing import TYPE_CHECKING

from steamcheck.cli import arguments
from steamcheck.cli.exits import COULD_NOT_CHECK, FAILED, PASSED, CommandError, describe_fault
from steamcheck.cli.files import check_report_paths, write_file
from steamcheck.cli.terminal import say_document, show, showing_stages, tell
from steamcheck.problems import InputError

if TYPE_CHECKING:
    from steamcheck.report.model.summary import RunSummary
    from steamcheck.rules.engine.audit import Audit

_FILES = {
    "html": "the audit report, as one HTML file",
    "xlsx": "findings and schedules, as a workbook",
    "json": "the JSON output",
    "sarif": "SARIF 2.1.0",
    "junit": "JUnit XML",
}
_FROM_AUDITS = frozenset({"html", "xlsx"})


def add_commands(subparsers: arguments.Subparsers) -> None:
    parser = arguments.add_command(
        subparsers, "check", "solve plants and report what is wrong", "Exit 0: passed. 1: failed. 2: could not check."
    )
    arguments.add_plants(parser)
    formats = ("text", "json", "sarif", "junit", "github")
    parser.add_argument("--format", choices=formats, default="text", help="what to print (default: text)")
    parser.add_argument("-v", "--verbose", action="store_true", help="list everything that text otherwise sums up")
    arguments.add_units(parser)
    arguments.add_fail_on(parser)
    arguments.add_strict(parser)
    arguments.add_project(parser)
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument("--baseline", type=Path, metavar="FILE", help="in place of the baseline above the plant")
    baseline.add_argument("--no-baseline", action="store_true", help="show baselined findings too")
    files = parser.add_argument_group("files to write as well")
    for name, content in _FILES.items():
        files.add_argument(f"--{name}", type=Path, metavar="FILE", help=content)
    files.add_argument("--no-appendix", action="store_true", help="leave the appendix out of the audit report")
    parser.set_defaults(run=_check)


def _check(args: argparse.Namespace) -> int:
    from steamcheck.cli.batch import check_paths
    from steamcheck.pipeline import Pipeline

    files: dict[str, Path] = {name: getattr(args, name) for name in _FILES if getattr(args, name)}
    if args.no_appendix and not args.html:
        raise CommandError("--no-appendix shortens the audit report: give --html FILE too")
    check_report_paths(files.values())
    pipeline = Pipeline(arguments.options_of(args))
    run, audits = check_paths(args.paths, pipeline, jobs=args.jobs, keep_audits=bool(_FROM_AUDITS & files.keys()))
    tell(*run.errors)
    _print(run, args.format, args.verbose)
    named = [*args.paths, *map(str, filter(None, (args.config, args.baseline)))]
    written = [_write(name, path, run, audits, named, appendix=not args.no_appendix) for name, path in files.items()]
    if run.errors or not all(written):
        return COULD_NOT_CHECK
    return PASSED if all(summary.passed for summary in run.plants) else FAILED


def _print(run: RunSummary, format_name: str, verbose: bool) -> None:
    if format_name != "text":
        return say_document(_render_run(format_name, run))
    from steamcheck.report.formats.text import text_lines

    return show(text_lines(run, verbose=verbose))


def _write(name: str, path: Path, run: RunSummary, audits: list[Audit], named: list[str], *, appendix: bool) -> bool:
    """Write one output file and return whether that worked, so that a failure does not stop the others."""
    inputs = [*named, *(file for summary in run.plants for file in summary.inputs), *(e.where.file for e in run.errors)]
    try:
        if run.errors and path.suffix.lower() == ".xlsx" and os.path.lexists(path):
            raise CommandError(f"{path} is left as it is: it may be the survey of a plant that could not be read")
        if name in _FROM_AUDITS and not audits:
            raise CommandError(f"{path} is not written: no plant could be checked")
        with showing_stages(f"Writing {path}"):
            content = _render_audits(name, run, audits, appendix) if name in _FROM_AUDITS else _render_run(name, run)
        write_file(path, content, inputs=inputs)
    except InputError as error:
        tell(*error.problems, f"steamcheck: {path} is not written")
        return False
    except Exception as error:
        tell(f"steamcheck: {error if isinstance(error, CommandError) else describe_fault(error)}")
        return False
    tell(f"Wrote {path}")
    return True


def _render_run(format_name: str, run: RunSummary) -> str:
    from steamcheck.report.formats.github import render_github
    from steamcheck.report.formats.json_output import render_json
    from steamcheck.report.formats.junit import render_junit
    from steamcheck.report.formats.sarif import render_sarif

    renderers = {"json": render_json, "sarif": render_sarif, "junit": render_junit, "github": render_github}
    return renderers[format_name](run)


def _render_audits(format_name: str, run: RunSummary, audits: list[Audit], appendix: bool) -> str | bytes:
    units, policies = run.plants[0].display.system, [summary.policy for summary in run.plants]
    if format_name == "html":
        from steamcheck.report.html import render_html

        return render_html(audits, units, policies, appendix=appendix)
    from steamcheck.report.formats.workbook import render_xlsx

    return render_xlsx(audits, units, policies)
