"""`steamcheck import`: line lists, trap surveys and PCF files become a plant file."""

import argparse
import re
from pathlib import Path

from steamcheck.cli import arguments
from steamcheck.cli.exits import PASSED, CommandError
from steamcheck.cli.files import refuse_input, write_file
from steamcheck.cli.terminal import say_document, tell


def add_commands(subparsers: arguments.Subparsers) -> None:
    summary = "turn line lists, trap surveys and CAD piping into a plant file"
    parser = arguments.add_command(subparsers, "import", summary, "What the sheets do not say is marked TODO.")
    parser.add_argument("sheets", nargs="+", type=Path, metavar="FILE", help="a CSV, XLSX or PCF file")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="the plant file to write (default: print it)")
    parser.add_argument(
        "--map",
        action="append",
        default=[],
        metavar="NAME=MEANING",
        help='what a heading or code means, as in "P1=pressure barg", "X=failed_open" or "Owner=ignore"; repeatable',
    )
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="COLUMN=A,B",
        help='take only the rows that have one of these values in the column, as in "Service=HS,SC"; repeatable',
    )
    parser.add_argument("--sheet", metavar="NAME", help="read only this worksheet of a workbook")
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the decimal mark, where a sheet leaves it in doubt"
    )
    parser.add_argument(
        "--source",
        action="append",
        default=[],
        metavar="X,Y,Z|TAG",
        help="where steam enters the PCF files; repeatable",
    )
    parser.add_argument("--force", action="store_true", help="replace the output file if it exists")
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    from steamcheck.load.pcf.importing import import_pcf, is_pcf
    from steamcheck.load.sheets.headings import Options
    from steamcheck.load.sheets.importing import import_sheets

    has_pcf = any(map(is_pcf, args.sheets))
    if args.source and not has_pcf:
        raise CommandError("--source is a place in a PCF file, and no file ends in .pcf")
    options = Options(_mapping(args.map, has_pcf=has_pcf), args.sheet, args.decimal, _selection(args.only))
    output: Path | None = args.output
    if output:
        refuse_input(output, args.sheets)
        if output.is_file() and not args.force:
            raise CommandError(f"{output} exists, and may hold your work; add --force to replace it")
    name = re.sub(r"\.steam$", "", (output or args.sheets[0]).stem)
    imported = (
        import_pcf(args.sheets, name, options, args.source) if has_pcf else import_sheets(args.sheets, name, options)
    )
    if output:
        write_file(output, imported.text, inputs=args.sheets)
    else:
        say_document(imported.text)
    tell(*imported.account, *([f"Wrote {output}"] if output else []))
    return PASSED


def _mapping(pairs: list[str], *, has_pcf: bool) -> dict[str, str]:
    from steamcheck.load.pcf.importing import is_insulation
    from steamcheck.load.sheets.headings import mapping_fault

    mapping: dict[str, str] = {}
    for pair in pairs:
        name, _, meaning = (part.strip() for part in pair.rpartition("="))
        fault = mapping_fault(meaning) if name and meaning else 'write NAME=MEANING, as in "P1=pressure barg"'
        if fault and not (has_pcf and name and is_insulation(meaning)):
            raise CommandError(f"--map {pair}: {fault}")
        both = f"{mapping.get(name)}, {meaning}"  # a code may mean one thing in each of two columns
        mapping[name] = both if name in mapping and not mapping_fault(both) else meaning
    return mapping


def _selection(pairs: list[str]) -> dict[str, str]:
    only: dict[str, str] = {}
    for pair in pairs:
        column, _, values = (part.strip() for part in pair.partition("="))
        if not column or not values.strip(", "):
            raise CommandError(f'--only {pair}: write COLUMN=A,B, as in "Service=HS,SC"')
        only[column] = f"{only[column]},{values}" if column in only else values
    return only
