"""`steamcheck diff` compares two versions of the plants, and fails on what is new or worse."""

import argparse
import os
from pathlib import Path

from steamcheck.cli import arguments
from steamcheck.cli.exits import COULD_NOT_CHECK, FAILED, PASSED, CommandError
from steamcheck.cli.terminal import say_document, show, tell


def add_commands(subparsers: arguments.Subparsers) -> None:
    details = (
        "`diff OLD NEW` compares two files or folders; `diff REVISION [PATH ...]` compares git with the working tree."
    )
    parser = arguments.add_command(
        subparsers, "diff", "show what a change did, and fail on what is new or worse", details
    )
    parser.add_argument("old", metavar="OLD", help="a plant file, a folder, or a git revision such as HEAD")
    parser.add_argument(
        "new",
        nargs="*",
        default=[],
        type=Path,
        metavar="NEW",
        help="after a revision: any number (default: this folder)",
    )
    parser.add_argument("--format", choices=("text", "markdown"), default="text", help="what to print (default: text)")
    parser.add_argument("-v", "--verbose", action="store_true", help="list every figure that moved")
    arguments.add_units(parser)
    arguments.add_fail_on(parser)
    arguments.add_project(parser)
    parser.set_defaults(run=_diff, no_baseline=True)


def _diff(args: argparse.Namespace) -> int:
    from steamcheck.cli.pairing import diff_paths, diff_revision
    from steamcheck.pipeline import Pipeline
    from steamcheck.report.formats.diff import diff_lines, render_markdown

    pipeline = Pipeline(arguments.options_of(args))
    if not os.path.lexists(args.old):
        plants, errors = diff_revision(args.old, args.new or [Path()], pipeline)
    elif len(args.new) == 1:
        plants, errors = diff_paths(Path(args.old), args.new[0], pipeline)
    else:
        raise CommandError(
            f"name one NEW to compare {args.old} with; to compare it with git: steamcheck diff HEAD {args.old}"
        )
    tell(*errors)
    if args.format == "markdown":
        say_document(render_markdown(plants, errors, verbose=args.verbose))
    else:
        show(diff_lines(plants, errors, verbose=args.verbose))
    return COULD_NOT_CHECK if errors else PASSED if all(plant.passed for plant in plants) else FAILED
