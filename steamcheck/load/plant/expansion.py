"""Replaces each use of an assembly by its components, and each mention of its tag by its outlet or inlet."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from steamcheck.load import limits
from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.assemblies import INLET, Assemblies, Entry, Use, too_many_components
from steamcheck.load.plant.raw_components import LONGEST_NAME, Defaults, Origin, RawComponent, type_schema
from steamcheck.load.plant.references import renamed
from steamcheck.load.schema.fields import INVALID, FieldReader, Fields
from steamcheck.load.spelling import TagFinder, quoted, some_tags
from steamcheck.load.yaml.document import MappingNode
from steamcheck.problems import Location

_DRAIN_NUMBER = re.compile(r"\.T\d+$")


@dataclass
class Instance:
    """One use of an assembly, with the full tags of the components at its ends."""

    where: Location
    assembly: str
    inlets: tuple[str, ...]
    outlets: tuple[str, ...]


@dataclass
class Expanded:
    """Components by tag, with the uses of assemblies that gave some of them."""

    components: dict[str, RawComponent] = field(default_factory=dict)
    instances: dict[str, Instance] = field(default_factory=dict)

    def has(self, tag: str) -> bool:
        return tag in self.components or tag in self.instances

    def resolved(self, raw: RawComponent, diagnostics: Diagnostics) -> RawComponent:
        """Returns a component that names components only: an assembly's outlet as a source, its inlet as a `to`."""
        if not self.instances:
            return raw
        wrong: dict[str, object] = {}

        def ends(name: str, tag: str) -> tuple[str, ...]:
            if tag not in self.instances:
                return (tag,)
            instance, is_target, field_name = self.instances[tag], name.endswith(".to"), name.partition(".")[0]
            found = instance.inlets if is_target else instance.outlets
            if not found or (len(found) > 1 and name != "from"):
                lack = f"no single `{INLET}`" if is_target else "several outlets" if found else "no `outlet`"
                message = f"{name}: the assembly {quoted(instance.assembly)} has {lack}; name one of its components"
                diagnostics.add(raw.place(field_name), message, raw.tag)
                wrong[field_name] = INVALID
            return found

        raw = renamed(raw, ends)
        return raw._replace(fields=Fields(raw.fields.values | wrong, raw.fields.places)) if wrong else raw


def expand(sections: list[tuple[list[Entry], Defaults]], assemblies: Assemblies, reader: FieldReader) -> Expanded:
    """Returns the components of all `components:` sections, each over the defaults of its section's file."""
    count = 0
    for entry in (entry for entries, _ in sections for entry in entries):
        if (count := count + assemblies.size(entry)) > limits.COMPONENTS:
            counted = ", with each assembly counted as all that it stands for" if assemblies.by_name else ""
            reader.diagnostics.stop(entry.where, too_many_components() + counted)
    plant, expander = Expanded(), _Expander(assemblies, reader)
    for entries, defaults in sections:
        expander.add(plant, entries, defaults)
    if assemblies.is_sound:
        plant.components = {tag: plant.resolved(raw, reader.diagnostics) for tag, raw in plant.components.items()}
    return plant


class _Expander:
    """Expands each assembly once, with its inner tags, and copies that for every use."""

    def __init__(self, assemblies: Assemblies, reader: FieldReader) -> None:
        self._assemblies, self._reader, self._diagnostics = assemblies, reader, reader.diagnostics
        self._done: dict[str, tuple[Expanded, tuple[str, ...]]] = {}

    def add(self, whole: Expanded, entries: Iterable[Entry], defaults: Defaults) -> None:
        for entry in entries:
            if isinstance(entry, RawComponent):
                if self._is_new(entry.tag, entry.where, whole):
                    whole.components[entry.tag] = entry.over(defaults)
            elif self._assemblies.is_sound and self._is_new(entry.tag, entry.where, whole):
                part = self._instance(entry)
                whole.instances |= part.instances
                for tag, raw in part.components.items():
                    if self._is_new(tag, entry.where, whole):
                        whole.components[tag] = raw.over(defaults)

    def _is_new(self, tag: str, where: Location, whole: Expanded) -> bool:
        if other := whole.components.get(tag) or whole.instances.get(tag):
            self._diagnostics.add(where, f"the tag {quoted(tag)} is given twice; it is also at {other.where}")
        elif len(tag) > LONGEST_NAME:
            self._diagnostics.stop(where, f"the tag {quoted(tag)} is longer than {LONGEST_NAME} characters")
        return other is None

    def _definition(self, name: str) -> tuple[Expanded, tuple[str, ...]]:
        """Returns the components of an assembly, and the tags of its outlet."""
        if name not in self._done:
            assembly, inner = self._assemblies.by_name[name], Expanded()
            self.add(inner, assembly.entries.values(), {})
            outlets: list[str] = []
            for tag in assembly.fields.valid.get("outlet", ()):
                if not _is_inner(tag, inner):
                    message = f"outlet: {TagFinder(inner.components).not_found(tag)}"
                    self._diagnostics.stop(assembly.fields.places["outlet"], f"assembly {name}: {message}")
                outlets += inner.instances[tag].outlets if tag in inner.instances else [tag]
            self._done[name] = inner, tuple(outlets)
        return self._done[name]

    def _instance(self, use: Use) -> Expanded:
        inner, outlets = self._definition(use.assembly)
        components = inner.components | self._overrides(use, inner)
        inlets = [
            tag
            for tag, raw in components.items()
            if raw.get("from") is not INVALID and INLET in (raw.get("from") or ())
        ]
        if not inlets and "from" in use.fields.values:
            components |= self._report_no_inlet(use, inner)

        def outer(tags: Iterable[str]) -> tuple[str, ...]:
            return tuple(f"{use.tag}.{tag}" for tag in tags)

        def rename(_: str, tag: str) -> tuple[str, ...]:
            return outer([tag]) if _is_inner(tag, inner) else (tag,)

        part = Expanded(instances={use.tag: Instance(use.where, use.assembly, outer(inlets), outer(outlets))})
        for tag, each in inner.instances.items():
            part.instances[f"{use.tag}.{tag}"] = Instance(
                each.where, each.assembly, outer(each.inlets), outer(each.outlets)
            )
        for tag, raw in components.items():
            is_only_inlet = inlets == [tag] and raw.get("from") == (INLET,) and raw.get("at") is raw.get("port") is None
            origin = Origin(use.where, ("with", tag), use.tag, is_only_inlet)
            placed = renamed(raw, rename)._replace(tag=f"{use.tag}.{tag}", origin=origin)
            part.components[placed.tag] = _joined(placed, use) if tag in inlets else placed
        return part

    def _report_no_inlet(self, use: Use, inner: Expanded) -> dict[str, RawComponent]:
        """Reports a use whose `from` leads nowhere, and returns the inner component whose own `from` is then in doubt.

        Where one lacks a source inside the assembly, that is the line to change, for all the uses.
        """
        lack = f"nothing in the assembly {quoted(use.assembly)} has `from: {INLET}`"
        for tag, raw in inner.components.items():
            sources = raw.get("from") or ()
            if sources is INVALID or raw.type is None:
                return {}  # its mistake has been reported, and may hide the inlet
            is_needed = ["from"] in type_schema(raw.type).definition["x-needs"]
            if (sources or is_needed) and not any(each == INLET or _is_inner(each, inner) for each in sources):
                self._diagnostics.add(raw.place("from"), f"from: {lack}, yet it is used with a `from`", tag)
                return {tag: raw._replace(fields=Fields(raw.fields.values | {"from": INVALID}, raw.fields.places))}
        self._diagnostics.add(use.fields.places["from"], f"from: {lack}", use.tag)
        return {}

    def _overrides(self, use: Use, inner: Expanded) -> dict[str, RawComponent]:
        overrides: MappingNode = use.fields.valid.get("with", MappingNode({}, {}, use.where))
        changed = {}
        for typed, node in overrides.entries.items():
            raw = inner.components.get(tag := typed.strip())
            if raw is None:
                known = f"; it has {some_tags(list(inner.components))}"
                hint = TagFinder(inner.components).hint(tag) or known
                message = f"with: the assembly {quoted(use.assembly)} has no component {quoted(tag)}{hint}"
                self._diagnostics.add(overrides.keys[typed], message, use.tag)
            elif raw.type:
                changed[tag] = raw.changed(self._reader.read(node, type_schema(raw.type), f"{use.tag}.{tag}"))
        return changed


def _is_inner(tag: str, inner: Expanded) -> bool:
    """Tells whether a tag is an assembly's own. The drains of its pipes are not made yet."""
    return inner.has(tag) or inner.has(_DRAIN_NUMBER.sub("", tag))


def _joined(raw: RawComponent, use: Use) -> RawComponent:
    """Returns a component with the `from`, `at` and `port` of the use in place of its `inlet`."""
    given = {name: use.fields.values[name] for name in ("from", "at", "port") if name in use.fields.values}
    if (sources := given.get("from", ())) is not INVALID:
        given["from"] = tuple(each for tag in raw.get("from") for each in (sources if tag == INLET else [tag]))
    if not given["from"]:
        return raw.without("from")._replace(where=use.where)
    places = {name: use.fields.places[name] for name in given if name in use.fields.places}
    return raw._replace(fields=Fields(raw.fields.values | given, raw.fields.places | places))
