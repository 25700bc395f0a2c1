"""`steamcheck fix` shows, or makes, the changes that mend a plant."""

from __future__ import annotations

import argparse
from pathlib import Path

from steamcheck.cli import arguments
from steamcheck.cli.exits import COULD_NOT_CHECK, FAILED, PASSED
from steamcheck.cli.files import replace_files
from steamcheck.cli.terminal import counting, show


def add_commands(subparsers: arguments.Subparsers) -> None:
    details = "It prints a diff and the reason for each change. The exit code is that of checking the mended plant."
    parser = arguments.add_command(subparsers, "fix", "size each `auto`, and mend what the rules can", details)
    parser.add_argument("plant", type=Path, metavar="PLANT", help="the plant file")
    parser.add_argument("--write", action="store_true", help="make the changes, in included files too")
    arguments.add_units(parser)
    arguments.add_fail_on(parser)
    arguments.add_strict(parser)
    arguments.add_project(parser)
    parser.set_defaults(run=_fix)


def _fix(args: argparse.Namespace) -> int:
    from steamcheck.fixing.fixer import Fixer
    from steamcheck.fixing.outcome import left_lines, outcome_lines
    from steamcheck.measures import Display
    from steamcheck.pipeline import Pipeline
    from steamcheck.report.formats.text import BLANK, line, verdict_lines
    from steamcheck.rules.engine.audit import Status

    pipeline = Pipeline(arguments.options_of(args))
    with counting("Sizing and checking, round") as tick:
        fixer = Fixer(args.plant, pipeline, tick)
        outcome = fixer.fix()
        summary = None if outcome.unsized else pipeline.summary(fixer.audit(), args.plant)
    display = summary.display if summary else Display(args.units or "si")
    if args.write:
        replace_files({Path(file): versions for file, versions in outcome.files.items()})
    if not outcome.files:
        done = "Nothing to change."
    elif args.write:
        done = f"Changed {', '.join(outcome.files)}. As it is now:"
    else:
        done = "Nothing is written without --write. With the changes:"
    left = summary.having(Status.FAILED) if summary else []
    lines = [*outcome_lines(outcome, display), *left_lines(outcome, left, display)]
    verdict = verdict_lines(summary) if summary else [line(f"{args.plant} cannot be checked while a size is `auto`.")]
    show([*(lines[1:] if lines[:1] == [BLANK] else lines), *([BLANK] if lines else []), line(done), *verdict])
    return COULD_NOT_CHECK if summary is None else PASSED if summary.passed else FAILED
