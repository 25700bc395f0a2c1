"""Adds what line lists and trap surveys say to the components of the geometry, by line number and by tag."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from steamcheck.load.pcf.tracing import Item
from steamcheck.load.plant.raw_components import type_schema
from steamcheck.load.schema.designations import read_size
from steamcheck.load.sheets.assembly import ImportedComponent
from steamcheck.load.sheets.record import Record, tag_key
from steamcheck.load.sheets.records import TableRecords
from steamcheck.load.spelling import PLACEHOLDER, quoted, some_tags
from steamcheck.problems import Problem
from steamcheck.units import UnitError

# The geometry has these, or they count for a whole line and would be repeated in each of its runs.
_FROM_GEOMETRY = {
    *("from", "to", "at", "port", "dn", "length", "height", "fall", "rise", "drop"),
    *("fittings", "flange_pairs", "k", "extra_length", "drains", "measured"),
}
_OF_ONE_SIZE = {"bore", "wall", "schedule"}
_OF_A_WHOLE_LINE = {"rating"}  # also of the valves in it


def add_sheets(components: Mapping[Item, ImportedComponent], readings: Sequence[TableRecords]) -> Iterator[Problem]:
    """Adds the fields of each row to the runs of its line, or to the component with its tag. Yields notices."""
    by_tag = {tag_key(component.tag): (item, component) for item, component in components.items() if not item.run}
    by_line: dict[str, list[tuple[Item, ImportedComponent]]] = defaultdict(list)
    for item, component in components.items():
        by_line[tag_key(item.segment.part.line)].append((item, component))
    for reading in readings:
        unmatched = []
        for record in reading.records:
            key = tag_key(record.line or record.tag)
            if key in by_tag:
                yield from _add_to_component(record, *by_tag[key])
            elif key in by_line:
                yield from _add_to_line(record, by_line[key])
            else:
                unmatched.append(record)
        if unmatched:
            tags = some_tags([record.tag for record in unmatched])
            yield Problem(unmatched[0].where, f"left out, since the PCF files have no such line or tag: {tags}")


def _add_to_component(record: Record, item: Item, component: ImportedComponent) -> Iterator[Problem]:
    if record.type.text != item.type and record.values:
        yield Problem(
            record.where, f"{record.tag} is of type {item.type} in the PCF file; only fields of that type are added"
        )
    # Where pipework feeds a trap, its pressure is a result.
    _add(record, component, {name for name in record.values if (name, item.type) != ("pressure", "trap")})


def _add_to_line(record: Record, members: list[tuple[Item, ImportedComponent]]) -> Iterator[Problem]:
    sizes = {item.segment.dn for item, _ in members if item.run}
    try:
        listed = read_size(record.values["dn"].text) if "dn" in record.values else max(sizes, default=0)
    except UnitError:
        listed = 0
    if listed and sizes and listed not in sizes:
        drawn = ", ".join(f"DN{dn}" for dn in sorted(sizes))
        yield Problem(record.where, f"{record.tag} is DN{listed} here, but {drawn} in the PCF file, which is kept")
    for item, component in members:
        names = set(record.values) - {"note"}
        if not item.run:
            names &= _OF_A_WHOLE_LINE - component.fields.keys()
        elif item.segment.dn != listed:
            names -= _OF_ONE_SIZE
        _add(record, component, names)
    if record.extra:
        said = ", ".join(f"{name} = {text}" for name, text in record.extra.items())
        members[0][1].remarks.append(f"the line list has {said}")


def _add(record: Record, component: ImportedComponent, names: set[str]) -> None:
    definition = type_schema(str(component.fields["type"])).definition
    for name, value in record.values.items():
        group = name.partition(".")[0]
        if name not in names or group in _FROM_GEOMETRY or group not in definition["properties"]:
            continue
        if value.error:
            component.mark_todo(name, f"the sheet has {quoted(value.text)}")
            continue
        # A field answers the placeholder of its alternative too, as `duty` does that of `flow`.
        for other in {name, group}.union(*(needed for needed in definition["x-needs"] if name in needed)):
            if other == group or component.fields.get(other) == PLACEHOLDER:
                component.fields.pop(other, None)
                component.comments.pop(other, None)
        component.fields[name] = value.text
