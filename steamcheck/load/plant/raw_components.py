"""Reads `defaults` and single components into fields from which no component is built yet."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from steamcheck.load.schema.definitions import Schema, component_types, load_schema
from steamcheck.load.schema.fields import FieldReader, Fields
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.spelling import PLACEHOLDER, PLACEHOLDER_MESSAGE, closest, folded, quoted
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, is_blank
from steamcheck.problems import Location

Defaults = Mapping[str, Fields]  # by type

LONGEST_NAME = 120


class Origin(NamedTuple):
    """The entry of a `components:` section that a component comes from, and where that entry takes its fields."""

    entry: Location
    path: tuple[str, ...] = ()  # from the entry to the mapping, such as ("with", "HX") or ("drains",)
    instance: str = ""  # the tag of the entry, if that uses an assembly
    is_only_inlet: bool = False  # the entry's own `from`, `at` and `port` serve this component alone


class RawComponent(NamedTuple):
    """A component's converted fields, with its defaults applied, before its class is built from them."""

    tag: str
    type: str | None  # None if that has been reported as wrong
    where: Location
    fields: Fields
    origin: Origin | None = None  # none for a trap that only a survey names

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

    def over(self, defaults: Defaults) -> RawComponent:
        """Returns a copy with the defaults of its type for the fields that it does not give."""
        if self.type is None or self.type not in defaults:
            return self
        return self._replace(fields=_over_defaults(self.fields, self.type, defaults))


def type_schema(kind: str) -> Schema:
    """Returns the schema of a component type."""
    return load_schema("plant", kind)


def read_defaults(section: MappingNode, inherited: Defaults, reader: FieldReader) -> Defaults:
    """Returns the inherited defaults, overridden by those of a `defaults:` section."""
    defaults = dict(inherited)
    for name, node in section.entries.items():
        kind = type_named(name)
        if kind is None:
            _, message = _unknown_type(name)
            reader.diagnostics.add(section.keys[name], message, "defaults")
            kind = closest(name, component_types())
        if kind and not is_blank(node):
            fields = reader.read(node, type_schema(kind), f"defaults for {kind}")
            defaults[kind] = _over_defaults(fields, kind, defaults)
    return defaults


def is_name(name: str, noun: str, where: Location, reader: FieldReader) -> bool:
    """Tells whether a text can be a tag or another name, and reports it if not."""
    fits = 0 < len(name.strip()) <= LONGEST_NAME and "\n" not in name and "\r" not in name
    if not fits:
        reader.diagnostics.add(where, f"{noun} is one line of 1 to {LONGEST_NAME} characters")
    return fits


def read_component(tag: str, where: Location, node: Node, reader: FieldReader) -> tuple[str | None, Fields]:
    """Returns a component's type, if that can be read, and the fields that it gives itself."""
    if not isinstance(node, MappingNode):
        reader.diagnostics.add(where, "expected its fields, indented below it or as in `{type: pipe, ...}`", tag)
        return None, Fields({}, {})
    key = "type" if "type" in node.entries else closest("type", node.entries)
    value = node.entries[key] if key else None
    if key is None or not isinstance(value, ScalarNode) or is_blank(value):
        lacks_a_space = any(name.lower().startswith("type:") for name in node.entries)
        advice = "write a space after each colon" if lacks_a_space else _type_list()
        reader.diagnostics.add(where, f"`type` is missing; {advice}", tag)
        return None, Fields({}, {})
    kind = type_named(value.text)
    if kind is None:
        kind, message = _unknown_type(value.text)
        reader.diagnostics.add(value.where, message, tag)
    if kind is None:
        return None, Fields({}, {})
    if kind != value.text:
        node = MappingNode(node.entries | {key: ScalarNode(kind, value.where)}, node.keys, node.where)
    return kind, reader.read(node, type_schema(kind), tag)


def _over_defaults(fields: Fields, kind: str, defaults: Defaults) -> Fields:
    return defaults[kind].overridden_by(fields, type_schema(kind).definition) if kind in defaults else fields


@lru_cache(maxsize=256)
def type_named(text: str) -> str | None:
    """Returns the type that a text names in any of its spellings."""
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
