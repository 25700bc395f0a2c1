"""`steamcheck draw` writes a plant's schematic as SVG."""

import argparse
from pathlib import Path

from steamcheck.cli import arguments
from steamcheck.cli.exits import PASSED
from steamcheck.cli.files import check_report_paths, write_file
from steamcheck.cli.terminal import say_document, tell


def add_commands(subparsers: arguments.Subparsers) -> None:
    parser = arguments.add_command(subparsers, "draw", "draw a plant's schematic as SVG, with its findings marked")
    parser.add_argument("plant", type=Path, metavar="PLANT", help="a plant file")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="where to write it (default: standard output)"
    )
    arguments.add_units(parser)
    arguments.add_project(parser)
    parser.set_defaults(run=_draw)


def _draw(args: argparse.Namespace) -> int:
    from steamcheck.pipeline import Pipeline
    from steamcheck.report.schematic import render_svg

    check_report_paths([args.output] if args.output else [])
    pipeline = Pipeline(arguments.options_of(args))
    audit = pipeline.audit(args.plant)
    summary = pipeline.summary(audit, args.plant)
    drawing = render_svg(audit, summary.display.system)
    if args.output:
        write_file(args.output, drawing, inputs=summary.inputs)
        tell(f"Wrote {args.output}")
    else:
        say_document(drawing)
    return PASSED
