"""Reads the `defaults`, `components` and `cases` sections into components that are not yet built."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from steamcheck.load import limits
from steamcheck.load.schema.definitions import Schema, component_types, load_schema
from steamcheck.load.schema.fields import FieldReader, Fields
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.spelling import PLACEHOLDER, PLACEHOLDER_MESSAGE, TagFinder, closest, folded, quoted
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode, is_blank
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import Location

Defaults = Mapping[str, Fields]  # by type

LONGEST_NAME = 120


class RawComponent(NamedTuple):
    """A component's converted fields, with its defaults applied, before its class is built from them."""

    tag: str
    type: str | None  # None if that has been reported as wrong
    where: Location
    fields: Fields

    def get(self, name: str) -> Any:
        """Returns a field's value: None if it was not given, and `INVALID` if it has been reported as wrong."""
        return self.fields.values.get(name)

    def place(self, name: str) -> Location:
        """Returns the place of a field, or that of the tag if the field was not given."""
        return self.fields.places.get(name, self.where)

    def without(self, name: str) -> RawComponent:
        """Returns a copy in which a field is not given."""
        values = {key: value for key, value in self.fields.values.items() if key != name}
        places = {key: place for key, place in self.fields.places.items() if key != name}
        return self._replace(fields=Fields(values, places))

    def changed(self, fields: Fields) -> RawComponent:
        """Returns a copy in which `fields` override the component's own."""
        assert self.type is not None
        return self._replace(fields=self.fields.overridden_by(fields, type_schema(self.type).definition))


def type_schema(kind: str) -> Schema:
    """Returns the schema of a component type."""
    return load_schema("plant", kind)


def read_defaults(section: MappingNode, inherited: Defaults, reader: FieldReader) -> Defaults:
    """Returns the inherited defaults, overridden by those of a `defaults:` section."""
    defaults = dict(inherited)
    for name, node in section.entries.items():
        kind = _type_named(name)
        if kind is None:
            _, message = _unknown_type(name)
            reader.diagnostics.add(section.keys[name], message, "defaults")
            kind = closest(name, component_types())
        if kind and not is_blank(node):
            fields = reader.read(node, type_schema(kind), f"defaults for {kind}")
            defaults[kind] = _over_defaults(fields, kind, defaults)
    return defaults


def read_components(
    section: MappingNode, defaults: Defaults, reader: FieldReader, raw_components: dict[str, RawComponent]
) -> None:
    """Adds the components of a `components:` section to `raw_components`."""
    if len(raw_components) + len(section.entries) > limits.COMPONENTS:
        reader.diagnostics.stop(section.where, f"the plant has more than the limit of {limits.COMPONENTS} components")
    for typed, node in section.entries.items():
        tag, where = typed.strip(), section.keys[typed]
        if "null" in section.entries:
            _take_null_as_a_tag(node)
        if tag in raw_components:
            reader.diagnostics.add(
                where, f"the tag {quoted(tag)} is given twice; it is also at {raw_components[tag].where}"
            )
        elif _is_name(tag, "a tag", where, reader):
            raw_components[tag] = _read_component(tag, where, node, defaults, reader)


def read_cases(
    sections: Iterable[MappingNode], raw_components: Mapping[str, RawComponent], reader: FieldReader
) -> dict[str, dict[str, RawComponent]]:
    """Returns, for each load case, the components that differ from the design, with their changes applied."""
    cases: dict[str, dict[str, RawComponent]] = {}
    finder = TagFinder(raw_components)
    for section in sections:
        for name, node in section.entries.items():
            where = section.keys[name]
            if folded(name) == DESIGN_CASE:
                reader.diagnostics.add(where, "cases: `design` is the plant as written; give this case another name")
            elif not isinstance(node, MappingNode) and not is_blank(node):
                reader.diagnostics.add(
                    node.where, "expected tags with their changes, as in `{HX-1: {duty: 20 kW}}`", f"case {name}"
                )
            elif _is_name(name, "the name of a case", where, reader):
                changed = cases.setdefault(name, {})
                if isinstance(node, MappingNode):
                    _read_case(name, node, raw_components, finder, reader, changed)
            if len(cases) > limits.CASES or (len(cases) + 1) * len(raw_components) > limits.COMPONENTS_IN_ALL_CASES:
                limit = f"{limits.CASES} cases, or of {limits.COMPONENTS_IN_ALL_CASES} components in all cases together"
                reader.diagnostics.stop(where, f"the plant passes the limit of {limit}")
    return cases


def _read_case(
    name: str,
    node: MappingNode,
    raw_components: Mapping[str, RawComponent],
    finder: TagFinder,
    reader: FieldReader,
    changed: dict[str, RawComponent],
) -> None:
    for tag, change in node.entries.items():
        subject = f"{tag} in case {name}"
        if tag not in raw_components:
            message = "a case changes components only; a pipe may have its own `ambient` and `wind`"
            reader.diagnostics.add(node.keys[tag], message if tag == "site" else finder.not_found(tag), f"case {name}")
        elif tag in changed:
            reader.diagnostics.add(node.keys[tag], "another file changes it in this case too", subject)
        elif kind := raw_components[tag].type:
            fields = reader.read(change, type_schema(kind), subject)
            if "rules" in fields.values:
                reader.diagnostics.add(
                    fields.places["rules"], "`rules` hold for all cases; set them on the component", subject
                )
            changed[tag] = raw_components[tag].without("measured").changed(fields)


def _is_name(name: str, noun: str, where: Location, reader: FieldReader) -> bool:
    fits = 0 < len(name.strip()) <= LONGEST_NAME and "\n" not in name and "\r" not in name
    if not fits:
        reader.diagnostics.add(where, f"{noun} is one line of 1 to {LONGEST_NAME} characters")
    return fits


def _take_null_as_a_tag(component: Node) -> None:
    """Makes `from: null` name the component tagged `null`. In other plants it means that `from` is not given."""
    sources = component.entries.get("from") if isinstance(component, MappingNode) else None
    for source in sources.items if isinstance(sources, SequenceNode) else [sources]:
        if isinstance(source, ScalarNode) and source.text == "null":
            source.plain = False


def _read_component(tag: str, where: Location, node: Node, defaults: Defaults, reader: FieldReader) -> RawComponent:
    unknown = RawComponent(tag, None, where, Fields({}, {}))
    if not isinstance(node, MappingNode):
        reader.diagnostics.add(where, "expected its fields, indented below it or as in `{type: pipe, ...}`", tag)
        return unknown
    key = "type" if "type" in node.entries else closest("type", node.entries)
    value = node.entries[key] if key else None
    if key is None or not isinstance(value, ScalarNode) or is_blank(value):
        lacks_a_space = any(name.lower().startswith("type:") for name in node.entries)
        advice = "write a space after each colon" if lacks_a_space else _type_list()
        reader.diagnostics.add(where, f"`type` is missing; {advice}", tag)
        return unknown
    kind = _type_named(value.text)
    if kind is None:
        kind, message = _unknown_type(value.text)
        reader.diagnostics.add(value.where, message, tag)
    if kind is None:
        return unknown
    if kind != value.text:
        node = MappingNode(node.entries | {key: ScalarNode(kind, value.where)}, node.keys, node.where)
    fields = reader.read(node, type_schema(kind), tag)
    return RawComponent(tag, kind, where, _over_defaults(fields, kind, defaults))


def _over_defaults(fields: Fields, kind: str, defaults: Defaults) -> Fields:
    return defaults[kind].overridden_by(fields, type_schema(kind).definition) if kind in defaults else fields


@lru_cache(maxsize=256)
def _type_named(text: str) -> str | None:
    return choice_for(text, load_schema("plant", "type").definition)


def _type_list() -> str:
    return f"the types are {', '.join(component_types())}"


def _unknown_type(text: str) -> tuple[str | None, str]:
    """Returns the type to read the other fields as, if the text is a plain typo of one, and the message."""
    if text == PLACEHOLDER:
        return None, f"type: {PLACEHOLDER_MESSAGE}"
    unknown = f"unknown type {quoted(text)}"
    for wrong, (_, advice) in load_schema("plant", "type").definition["x-mistakes"].items():
        if folded(wrong) == folded(text):
            return None, f"{unknown}; {advice}"
    for group in load_schema("plant", "type").definition["x-not-modelled"]:
        names = "|".join(name.replace("_", "[ _-]?") for name in group["names"])
        if re.search(f"(?<![a-z])({names})", text.lower()):
            return None, f"type {quoted(text)} is not modelled; {group['instead']}"
    for kind in component_types():
        variant = folded(text).removesuffix(kind.split("_")[-1])  # as in "float trap"
        if choice := choice_for(variant, type_schema(kind).definition["properties"].get("kind", {})):
            return None, f"{unknown}; write `type: {kind}` with `kind: {choice}`"
    if meant := closest(text, component_types()):
        is_slip = abs(len(meant) - len(text)) <= 1
        return meant if is_slip else None, f"{unknown}; did you mean `{meant}`?"
    return None, f"{unknown}; {_type_list()}"
