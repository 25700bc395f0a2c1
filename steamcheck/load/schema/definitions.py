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
    part = _file(file)["definitions"][definition] if definition else _file(file)
    return Schema(_inlined(part, file), _file(file)["$schema"])


@cache
def load_outline(name: str) -> Schema:
    """The top level alone, for a document whose sections are checked one by one."""
    root = _file(f"{name}.schema.json")
    inside = ("$ref", "properties", "additionalProperties")
    sections = {
        key: {word: value for word, value in section.items() if word not in inside}
        for key, section in root["properties"].items()
    }
    outline = {word: root[word] for word in ("type", "additionalProperties", "patternProperties")}
    return Schema(outline | {"properties": sections}, root["$schema"])


@cache
def _file(file: str) -> Any:
    return json.loads((shipped_folder("schemas") / file).read_text(encoding="utf-8"))


def _inlined(part: Any, file: str) -> Any:
    if isinstance(part, list):
        return [_inlined(item, file) for item in part]
    if not isinstance(part, dict):
        return part
    own = {key: _inlined(value, file) for key, value in part.items() if key not in ("$ref", "$defs", "definitions")}
    return _target(part["$ref"], file) | own if "$ref" in part else own


@cache
def _target(reference: str, file: str) -> Any:
    other, _, pointer = reference.partition("#")
    part = _file(other or file)
    for step in pointer.split("/")[1:]:
        part = part[step]
    return _inlined(part, other or file)
