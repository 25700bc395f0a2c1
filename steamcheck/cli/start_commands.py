"""Implements `steamcheck init` and `steamcheck schema`."""

import argparse
import os
import shlex
from pathlib import Path

from steamcheck.cli import arguments
from steamcheck.cli.exits import PASSED, CommandError
from steamcheck.cli.files import write_file
from steamcheck.cli.terminal import say, say_document

_STARTER = Path(__file__).with_name("starter.yaml")
_SCHEMA_COPY = "steamcheck.schema.json"  # the starter's first line names it


def add_commands(subparsers: arguments.Subparsers) -> None:
    details = f"The schema goes beside it as {_SCHEMA_COPY}, for completion in editors."
    init = arguments.add_command(subparsers, "init", "write a small plant to start from", details)
    init.add_argument(
        "path", nargs="?", default=".", metavar="PATH", help="a plant file or a folder (default: plant.steam.yaml)"
    )
    init.set_defaults(run=_init)

    schema = arguments.add_command(subparsers, "schema", "print the JSON Schema of a file format")
    formats = ("plant", "rule", "config", "baseline", "output")
    schema.add_argument("format", nargs="?", choices=formats, default="plant", help="default: plant")
    schema.add_argument("--markdown", action="store_true", help="print the reference of the component types instead")
    schema.set_defaults(run=_schema)


def _init(args: argparse.Namespace) -> int:
    plant = Path(args.path)
    if plant.suffix.lower() not in (".yaml", ".yml"):
        plant /= "plant.steam.yaml"
    if not plant.name.lower().endswith(arguments.PLANT_ENDINGS):
        raise CommandError(f"call it {plant.with_suffix('.steam.yaml')}, so that it is found in its folder")
    if os.path.lexists(plant):
        raise CommandError(f"{plant} exists already; give another name")
    schema = plant.with_name(_SCHEMA_COPY)
    write_file(plant, _STARTER.read_text(encoding="utf-8"))
    write_file(schema, _schema_text("plant"))
    say(f"Wrote {plant}, and {schema} for your editor.\nNext: steamcheck check {shlex.quote(str(plant))}")
    return PASSED


def _schema(args: argparse.Namespace) -> int:
    from steamcheck.load.schema.reference import components_page

    if args.markdown and args.format != "plant":
        raise CommandError("--markdown describes the components of a plant; leave out the format")
    say_document(components_page() if args.markdown else _schema_text(args.format))
    return PASSED


def _schema_text(name: str) -> str:
    from steamcheck.load.schema.definitions import schema_text  # imported late, so that `--help` stays quick

    return schema_text(name)
