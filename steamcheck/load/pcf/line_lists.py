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
        sections: dict[str, list[Record]] = defaultdict(list)
        for record in reading.records:
            key = tag_key(record.line or record.tag)
            if key in by_tag:
                yield from _add_to_component(record, *by_tag[key])
            elif key in by_line:
                sections[key].append(record)
            else:
                unmatched.append(record)
        for key, records in sections.items():
            yield from _add_to_line(records, by_line[key])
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


def _add_to_line(sections: list[Record], members: list[tuple[Item, ImportedComponent]]) -> Iterator[Problem]:
    """Gives each member what the rows of its size agree on, or else what all the rows of the line agree on."""
    sizes = {item.segment.dn for item, _ in members if item.run}
    by_size: dict[int, list[Record]] = defaultdict(list)
    for record in sections:
        try:
            listed = read_size(record.values["dn"].text) if "dn" in record.values else max(sizes, default=0)
        except UnitError:
            listed = 0
        by_size[listed].append(record)
        if listed and sizes and listed not in sizes:
            drawn = ", ".join(f"DN{dn}" for dn in sorted(sizes))
            yield Problem(record.where, f"{record.tag} is DN{listed} here, but {drawn} in the PCF file, which is kept")
        if record.extra:
            said = ", ".join(f"{name} = {text}" for name, text in record.extra.items())
            members[0][1].remarks.append(f"the line list has {said}")
    for item, component in members:
        records = by_size.get(item.segment.dn, sections)
        names = {name for record in records for name in record.values} - {"note"}
        if not item.run:
            names &= _OF_A_WHOLE_LINE - component.fields.keys()
        elif item.segment.dn not in by_size:
            names -= _OF_ONE_SIZE
        for record in records:
            _add(record, component, names)
        for name in sorted(names):
            texts = dict.fromkeys(record.values[name].text for record in records if name in record.values)
            if len(texts) > 1 and _takes(component, name):
                component.mark_todo(name, f"the rows of this line have {' and '.join(map(quoted, texts))}")


def _takes(component: ImportedComponent, name: str) -> bool:
    group = name.partition(".")[0]
    return group not in _FROM_GEOMETRY and group in type_schema(str(component.fields["type"])).definition["properties"]


def _add(record: Record, component: ImportedComponent, names: set[str]) -> None:
    definition = type_schema(str(component.fields["type"])).definition
    for name, value in record.values.items():
        group = name.partition(".")[0]
        if name not in names or not _takes(component, name):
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
