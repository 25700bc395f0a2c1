"""Reads `assemblies:` and the entries of `components:`, and finds how large each is once expanded."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

import networkx as nx

from steamcheck.load import limits
from steamcheck.load.plant.raw_components import Origin, RawComponent, is_name, read_component, type_named
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import FieldReader, Fields
from steamcheck.load.spelling import closest, did_you_mean, quoted
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode
from steamcheck.problems import Location

INLET = "inlet"


class Use(NamedTuple):
    """An entry that stands for the components of an assembly."""

    tag: str
    where: Location
    fields: Fields

    @property
    def assembly(self) -> str:
        """The name of that assembly, or "" if it has been reported as wrong."""
        return str(self.fields.valid.get("use", ""))


Entry = RawComponent | Use


class Assembly(NamedTuple):
    """The definition of an assembly. Its entries have their inner tags, and no defaults yet."""

    where: Location
    entries: dict[str, Entry]
    fields: Fields


def read_entries(section: MappingNode, assemblies: Container[str], reader: FieldReader, owner: str = "") -> list[Entry]:
    """Reads a `components:` section, of the plant or of the assembly `owner`, given the names of all assemblies."""
    if len(section.entries) > limits.COMPONENTS:
        reader.diagnostics.stop(section.where, too_many_components())
    entries: list[Entry] = []
    for typed, node in section.entries.items():
        tag, where = typed.strip(), section.keys[typed]
        subject = f"{tag} in assembly {owner}" if owner else tag
        if "null" in section.entries:
            _take_null_as_a_tag(node)
        if not is_name(tag, "a tag", where, reader):
            continue
        if isinstance(node, MappingNode) and (mistake := _mistaken_use(node, assemblies)):
            reader.diagnostics.add(node.entries["type"].where, mistake, subject)
            entries.append(Use(tag, where, Fields({}, {})))
        elif isinstance(node, MappingNode) and "type" not in node.entries and closest("use", node.entries):
            entries.append(Use(tag, where, _read_use(node, subject, reader)))
        else:
            kind, fields = read_component(subject, where, node, reader)
            entries.append(RawComponent(tag, kind, where, fields, origin=Origin(where)))
    return entries


def _mistaken_use(node: MappingNode, assemblies: Container[str]) -> str:
    """Returns what is wrong with an entry that has a `type` and yet names an assembly, or ""."""
    kind, used = node.entries.get("type"), node.entries.get("use")
    if kind and isinstance(used, ScalarNode) and used.text in assemblies:
        return "give `type` or `use`, not both"
    if isinstance(kind, ScalarNode) and kind.text in assemblies and not type_named(kind.text):
        return f"type: {quoted(kind.text)} is an assembly; write {quoted(f'use: {kind.text}')}"
    return ""


def _read_use(node: MappingNode, subject: str, reader: FieldReader) -> Fields:
    """Reads a use. Where an override stands at the wrong depth, it shows the form that `with` takes."""
    schema = load_schema("plant", "use")
    stray = {name: node.keys[name] for name in node.entries if not closest(name, schema.definition["properties"])}
    entries = {name: value for name, value in node.entries.items() if name not in stray}
    if isinstance(overrides := entries.get("with"), MappingNode):
        nested: dict[str, Node] = {
            tag: value for tag, value in overrides.entries.items() if not isinstance(value, ScalarNode)
        }
        stray |= {name: overrides.keys[name] for name in overrides.entries if name not in nested}
        entries["with"] = MappingNode(nested, overrides.keys, overrides.where)
    for name, where in stray.items():
        form = "a field of an inner component is changed as in `with: {HX: {flow: 700 kg/h}}`"
        reader.diagnostics.add(where, f"{quoted(name)} cannot stand like this; {form}", subject)
    return reader.read(MappingNode(entries, node.keys, node.where), schema, subject)


def too_many_components() -> str:
    return f"the plant has more than the limit of {limits.COMPONENTS} components"


class Assemblies:
    """The assemblies of all the files of a plant."""

    def __init__(self, sections: Iterable[MappingNode], names: Container[str], reader: FieldReader) -> None:
        self.by_name: dict[str, Assembly] = {}
        self.is_sound = True  # false once a use has been found that cannot be expanded
        self._names, self._reader = names, reader
        self._sizes: dict[str, int] = {}
        for section in sections:
            for name, node in section.entries.items():
                self._read(name.strip(), section.keys[name], node)
        self._measure()

    def size(self, entry: Entry) -> int:
        """Returns the number of components that an entry stands for, and reports a use of an unknown assembly."""
        if isinstance(entry, RawComponent):
            return 1
        if entry.assembly and entry.assembly not in self.by_name:
            hint = did_you_mean(entry.assembly, self.by_name)
            message = f"use: there is no assembly {quoted(entry.assembly)}{hint}"
            self._reader.diagnostics.add(entry.fields.places["use"], message, entry.tag)
        self.is_sound &= entry.assembly in self._sizes
        return self._sizes.get(entry.assembly, 0)

    def _read(self, name: str, where: Location, node: Node) -> None:
        diagnostics = self._reader.diagnostics
        if name in self.by_name:
            diagnostics.add(
                where, f"the assembly {quoted(name)} is given twice; it is also at {self.by_name[name].where}"
            )
        elif is_name(name, "the name of an assembly", where, self._reader):
            fields = self._reader.read(node, load_schema("plant", "assembly_outline"), f"assembly {name}")
            section = fields.valid.get("components")
            entries = read_entries(section, self._names, self._reader, name) if section else []
            self.is_sound &= bool(entries)
            for entry in entries:
                if entry.tag == INLET:
                    message = f"`{INLET}` stands for what the assembly comes from; give this component another tag"
                    diagnostics.add(entry.where, message, f"assembly {name}")
            self.by_name[name] = Assembly(where, {entry.tag: entry for entry in entries}, fields)

    def _measure(self) -> None:
        """Counts the components of each assembly, innermost first, unless some use each other in a cycle."""
        nesting: nx.DiGraph[str] = nx.empty_graph(self.by_name, nx.DiGraph)
        for name, assembly in self.by_name.items():
            for use in _uses(assembly.entries):
                if use.assembly in self.by_name:
                    nesting.add_edge(name, use.assembly, where=use.fields.places["use"])
        if not nx.is_directed_acyclic_graph(nesting):
            cycle = nx.find_cycle(nesting)
            chain = " uses ".join([*(step[0] for step in cycle[: limits.NESTING]), cycle[0][0]])
            self._reader.diagnostics.stop(
                nesting.edges[cycle[-1][:2]]["where"], f"use: the assemblies form a cycle: {chain}"
            )
        for depth, names in enumerate(nx.topological_generations(nesting.reverse())):
            for name in names:
                assembly = self.by_name[name]
                if depth >= limits.NESTING:
                    message = f"assemblies are nested deeper than the limit of {limits.NESTING}"
                    self._reader.diagnostics.stop(assembly.where, message)
                self._sizes[name] = sum(map(self.size, assembly.entries.values()))


def _uses(entries: Mapping[str, Entry]) -> list[Use]:
    return [entry for entry in entries.values() if isinstance(entry, Use)]


def _take_null_as_a_tag(component: Node) -> None:
    """Makes `from: null` name the component tagged `null`. In other plants it means that `from` is not given."""
    sources = component.entries.get("from") if isinstance(component, MappingNode) else None
    for source in sources.items if isinstance(sources, SequenceNode) else [sources]:
        if isinstance(source, ScalarNode) and source.text == "null":
            source.plain = False
