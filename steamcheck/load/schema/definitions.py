"""The JSON Schemas that define our file formats."""

import json
from functools import cache, cached_property
from typing import Any

from steamcheck.shipped import shipped_folder

Definition = dict[str, Any]


class Schema:
    """A schema or a part of one, with every `$ref` replaced by what it names."""

    def __init__(self, definition: Definition, dialect: str) -> None:
        self.definition = definition
        self.standalone = {**definition, "$schema": dialect}

    @cached_property
    def _validator(self) -> Any:
        import jsonschema_rs

        return jsonschema_rs.validator_for(self.standalone, validate_formats=False)

    def accepts(self, data: object) -> bool:
        return bool(self._validator.is_valid(data))


@cache
def load_schema(name: str, definition: str = "") -> Schema:
    """schemas/<name>.schema.json, or one of its definitions."""
    file = f"{name}.schema.json"
    fragment = _read_file(file)["definitions"][definition] if definition else _read_file(file)
    return Schema(_inlined(fragment, file), _read_file(file)["$schema"])


@cache
def load_top_level(name: str) -> Schema:
    """The top level alone, for a document whose sections are checked one by one."""
    root = _read_file(f"{name}.schema.json")
    inside = ("$ref", "properties", "additionalProperties")
    sections = {
        key: {word: value for word, value in section.items() if word not in inside}
        for key, section in root["properties"].items()
    }
    top_level = {word: root[word] for word in ("type", "additionalProperties", "patternProperties")}
    return Schema(top_level | {"properties": sections}, root["$schema"])


@cache
def _read_file(file: str) -> Any:
    return json.loads((shipped_folder("schemas") / file).read_text(encoding="utf-8"))


def _inlined(fragment: Any, file: str) -> Any:
    if isinstance(fragment, list):
        return [_inlined(item, file) for item in fragment]
    if not isinstance(fragment, dict):
        return fragment
    own = {key: _inlined(value, file) for key, value in fragment.items() if key not in ("$ref", "$defs", "definitions")}
    return _target(fragment["$ref"], file) | own if "$ref" in fragment else own


@cache
def _target(reference: str, file: str) -> Any:
    other, _, pointer = reference.partition("#")
    fragment = _read_file(other or file)
    for step in pointer.split("/")[1:]:
        fragment = fragment[step]
    return _inlined(fragment, other or file)
