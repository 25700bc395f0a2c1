"""The options that several commands share."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from steamcheck.settings import SEVERITIES

if TYPE_CHECKING:
    from steamcheck.pipeline import RunOptions

PLANT_ENDINGS = (".steam.yaml", ".steam.yml")

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_command(subparsers: Subparsers, name: str, summary: str, details: str = "") -> argparse.ArgumentParser:
    """Add a subcommand. `summary` is its line in the list of commands, and `details` follow in its own help."""
    description = f"{summary[0].upper()}{summary[1:]}. {details}"
    # An abbreviation that works today would break when another option arrives.
    return subparsers.add_parser(name, help=summary, description=description, allow_abbrev=False)


def add_plants(parser: argparse.ArgumentParser) -> None:
    """Add the paths of the plants to check, and `--jobs`."""
    parser.add_argument(
        "paths",
        nargs="*",
        default=["."],
        metavar="PATH",
        help="plant files, or folders to search (default: this folder)",
    )
    parser.add_argument(
        "-j",
        "--jobs",
        type=_positive,
        metavar="N",
        help="plants to check at once (default: by their size and the cores)",
    )


def add_project(parser: argparse.ArgumentParser) -> None:
    """Add `--rules` and `--config`."""
    parser.add_argument(
        "--rules",
        action="append",
        default=[],
        type=Path,
        metavar="DIR",
        help="a folder of further rules; may be repeated",
    )
    parser.add_argument("--config", type=Path, metavar="FILE", help="in place of the .steamcheck.yaml above the plant")


def add_units(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units", type=str.lower, choices=("si", "us"), help="units to show (default: si, or us under `practice: us`)"
    )


def add_fail_on(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fail-on", choices=SEVERITIES, help="the lowest severity that fails (default: error)")


def add_strict(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_const", const=True, help="also fail if a check cannot be evaluated")


def options_of(args: argparse.Namespace) -> RunOptions:
    """Collect the run's options. What a command does not offer is left to the configuration."""
    from steamcheck.pipeline import RunOptions

    offered = {
        name: getattr(args, name) for name in ("fail_on", "strict", "units", "baseline", "no_baseline") if name in args
    }
    return RunOptions(config=args.config, rule_folders=tuple(args.rules), **offered)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)
