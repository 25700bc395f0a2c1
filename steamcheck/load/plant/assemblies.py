"""Reads `assemblies:` and the entries of `components:`, and finds how large each is once expanded."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import networkx as nx

from steamcheck.load import limits
from steamcheck.load.plant.raw_components import Origin, RawComponent, is_name, read_component
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import FieldReader, Fields
from steamcheck.load.spelling import did_you_mean, folded, quoted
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


def read_entries(section: MappingNode, reader: FieldReader, owner: str = "") -> list[Entry]:
    """Reads a `components:` section, of the plant or of the assembly named `owner`."""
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
        if isinstance(node, MappingNode) and "type" not in node.entries and "use" in map(folded, node.entries):
            entries.append(Use(tag, where, reader.read(node, load_schema("plant", "use"), subject)))
        else:
            entries.append(read_component(subject, where, node, reader)._replace(tag=tag, origin=Origin(where)))
    return entries


def too_many_components() -> str:
    return f"the plant has more than the limit of {limits.COMPONENTS} components"


class Assemblies:
    """The assemblies of all the files of a plant."""

    def __init__(self, sections: Iterable[MappingNode], reader: FieldReader) -> None:
        self.by_name: dict[str, Assembly] = {}
        self.is_sound = True  # false once a use has been found that cannot be expanded
        self._reader = reader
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
            entries = read_entries(section, self._reader, name) if section else []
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
