"""Converts PCF files, with any sheets that go with them, to the text of a plant file."""

from collections.abc import Sequence
from pathlib import Path

from steamcheck.load.pcf.account import account
from steamcheck.load.pcf.bypasses import mark_bypasses
from steamcheck.load.pcf.components import ComponentBuilder
from steamcheck.load.pcf.direction import orient
from steamcheck.load.pcf.joining import join
from steamcheck.load.pcf.layout import Layout
from steamcheck.load.pcf.line_lists import add_sheets
from steamcheck.load.pcf.parsing import read_pcf
from steamcheck.load.pcf.parts import Drawing
from steamcheck.load.pcf.sources import find_source
from steamcheck.load.sheets.account import describe_reading, limited
from steamcheck.load.sheets.headings import Options
from steamcheck.load.sheets.importing import Imported
from steamcheck.load.sheets.plant_text import count_todos, plant_text
from steamcheck.load.sheets.records import TableRecords, read_records
from steamcheck.load.sheets.selection import selection_faults
from steamcheck.load.sheets.tables import read_tables
from steamcheck.load.spelling import PLACEHOLDER
from steamcheck.load.text import read_bytes
from steamcheck.problems import InputError, Location, Problem
from steamcheck.units import UnitError, parse


def is_pcf(path: Path) -> bool:
    return path.suffix.lower() == ".pcf"


def is_insulation(meaning: str) -> bool:
    """Tells whether a text can stand for an insulation code: a thickness with its unit, or `none`."""
    try:
        return meaning == "none" or parse(meaning, "length") >= 0
    except UnitError:
        return False


def import_pcf(paths: Sequence[Path], name: str, options: Options, sources: Sequence[str] = ()) -> Imported:
    """Converts the files to one plant called `name`. `sources` are points or tags. Raises InputError."""
    drawing, readings = _read(paths, options)
    network = join(drawing)
    mark_bypasses(network)
    layout = Layout(network, orient(network, [find_source(network, text) for text in sources]))
    built = ComponentBuilder(layout, options)
    notices = list(add_sheets(built.components, readings))
    components = list(built.components.values())

    length = sum(item.run.length for item in built.components if item.run)
    lines = [f"{len(drawing.parts)} parts became {len(components)} components, with {length:.1f} m of pipe"]
    lines += account(layout, [item.joint for item in built.components if item.type == "boiler"])
    lines += (line for reading in readings for line in describe_reading(reading))
    lines += limited([str(notice) for notice in notices])
    is_bare = (
        item.run and not any(key.startswith("insulation") for key in each.fields)
        for item, each in built.components.items()
    )
    if built.unmapped and any(is_bare):
        advice = options.advice(next(iter(built.unmapped)), "50 mm")
        lines.append(
            f"Insulation codes with no thickness, taken as bare: {', '.join(built.unmapped)}; give each as in {advice}"
        )
    if todos := count_todos(components):
        counts = ", ".join(f"{field} ({count})" for field, count in todos.items())
        lines.append(f"Still to fill in, each marked {PLACEHOLDER}: {counts}")
    names = [path.name for path in paths]
    named = names if len(names) <= 5 else [*names[:4], f"and {len(names) - 4} more files"]
    return Imported(plant_text(components, name, named, compact=True), lines)


def _read(paths: Sequence[Path], options: Options) -> tuple[Drawing, list[TableRecords]]:
    drawing = Drawing()
    readings: list[TableRecords] = []
    problems: list[Problem] = []
    for path in dict.fromkeys(paths):
        try:
            if is_pcf(path):
                read_pcf(read_bytes(path), str(path), drawing)
            else:
                tables, _ = read_tables(read_bytes(path), str(path), options)
                readings += (read_records(table, options) for table in tables)
        except InputError as error:
            problems += error.problems
    if not problems:
        selections = (each for reading in readings for each in reading.table.selections)
        problems += (Problem(Location(str(paths[0])), fault) for fault in selection_faults(selections, options))
    if problems:
        raise InputError(problems)
    return drawing, readings
