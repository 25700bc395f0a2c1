"""`steamcheck baseline` accepts today's findings by writing them to a baseline file."""

from __future__ import annotations

import argparse
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

from steamcheck.cli import arguments
from steamcheck.cli.exits import COULD_NOT_CHECK, FAILED, PASSED
from steamcheck.cli.files import check_report_paths, write_file
from steamcheck.cli.terminal import say, tell
from steamcheck.paths import within
from steamcheck.report.model.plain import counted, repository_root

if TYPE_CHECKING:
    from steamcheck.report.model.summary import Summary


def add_commands(subparsers: arguments.Subparsers) -> None:
    details = "From then on `steamcheck check` shows only what is new or worse. Other plants keep their entries."
    parser = arguments.add_command(subparsers, "baseline", "accept today's findings", details)
    arguments.add_plants(parser)
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="default: the project's .steamcheck-baseline.json"
    )
    parser.add_argument("--prune", action="store_true", help="only drop entries that are no longer found")
    arguments.add_project(parser)
    parser.set_defaults(run=_baseline, no_baseline=True)


def _baseline(args: argparse.Namespace) -> int:
    from steamcheck.cli.batch import check_paths
    from steamcheck.pipeline import Pipeline

    check_report_paths([args.output] if args.output else [], may_be_baseline=True)
    pipeline = Pipeline(arguments.options_of(args))
    run, _ = check_paths(args.paths, pipeline, jobs=args.jobs)
    tell(*run.errors)
    by_file: dict[Path, list[Summary]] = defaultdict(list)
    for summary in run.plants:
        by_file[args.output or _default_file(Path(summary.file))].append(summary)
    for file, summaries in by_file.items():
        _update(file, summaries, args.prune)
    unsolved_points = [point for summary in run.plants for point in summary.unsolved_points]
    tell(
        *(
            f"{point.where}: cannot be solved at {point.component}; no baseline lets this plant pass"
            for point in unsolved_points
        )
    )
    return COULD_NOT_CHECK if run.errors else FAILED if unsolved_points else PASSED


def _default_file(plant: Path) -> Path:
    """Return the baseline that `check` would find, or else a new one at the top of the project."""
    from steamcheck.load.project.baseline import BASELINE_NAME, find_baseline
    from steamcheck.load.project.config import find_config

    if found := find_baseline(plant.parent):
        return found
    folder, config = plant.parent.resolve(), find_config(plant.parent)
    here = Path.cwd().resolve()
    top = (config.parent.resolve() if config else repository_root(folder)) or (
        here if folder.is_relative_to(here) else folder
    )
    return Path(within(str(here), str(top / BASELINE_NAME)))


def _update(file: Path, summaries: list[Summary], prune: bool) -> None:
    """Rewrite the entries of the checked plants in a baseline file, and drop those of plants that are gone."""
    from steamcheck.load.project.baseline import Baseline, read_baseline
    from steamcheck.report.formats.baseline import render_baseline
    from steamcheck.rules.suppression.baseline import accept

    old = read_baseline(file) if file.is_file() and file.stat().st_size else Baseline(file, {})
    orphans = old.orphans()
    plants = {plant: accepted for plant, accepted in old.plants.items() if plant not in orphans}
    for summary in summaries:
        plant, found = Path(summary.file), accept(summary.checks)
        keys = {entry.key for entry in found}
        plants[old.key(plant)] = tuple(entry for entry in old.accepted(plant) if entry.key in keys) if prune else found
    new = old._replace(plants=plants)
    write_file(file, render_baseline(new), inputs=[name for summary in summaries for name in summary.inputs])
    tell(*(f"{file}: dropped the entries of {plant}, which is gone" for plant in orphans))
    say(f"{file} now holds {counted(new.findings, 'finding')}" + (f"; it held {old.findings}" if old.plants else ""))
