"""Loads the JSON Schemas that define the file formats."""

import json
from functools import cache, cached_property
from typing import Any

from steamcheck.load.spelling import folded
from steamcheck.shipped import shipped_folder

Definition = dict[str, Any]

_PLANT_FILE = "plant.schema.json"
_NOT_OF_A_DRAIN = ("type", "from", "at", "port", "pressure", "condition", "measured")


class Schema:
    """A schema or one of its definitions, with every `$ref` inlined."""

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
    """Returns schemas/<name>.schema.json, or one of its definitions."""
    file = f"{name}.schema.json"
    fragment = _read_file(file)["definitions"][definition] if definition else _read_file(file)
    return Schema(_inlined(fragment, file), _read_file(file)["$schema"])


@cache
def load_top_level(name: str) -> Schema:
    """Returns the top level of a schema alone, for a document whose sections are validated one by one."""
    root = _read_file(f"{name}.schema.json")
    inside = ("$ref", "properties", "additionalProperties")
    sections = {
        key: {word: value for word, value in section.items() if word not in inside}
        for key, section in root["properties"].items()
    }
    top_level = {word: root[word] for word in ("type", "additionalProperties", "patternProperties")}
    return Schema(top_level | {"properties": sections}, root["$schema"])


def component_types() -> list[str]:
    """The names of the component types, in the order in which the plant schema defines them."""
    return list(load_schema("plant", "type").definition["enum"])


def schema_text(name: str) -> str:
    """schemas/<name>.schema.json as an editor needs it: complete, and with no reference to another file."""
    file = f"{name}.schema.json"
    text = _file_text(file)
    if file == _PLANT_FILE:
        return json.dumps(_read_file(file), indent=2, ensure_ascii=False) + "\n"
    return json.dumps(load_schema(name).standalone, indent=2) + "\n" if ".schema.json#" in text else text


def _file_text(file: str) -> str:
    return (shipped_folder("schemas") / file).read_text(encoding="utf-8")


@cache
def _read_file(file: str) -> Any:
    root = json.loads(_file_text(file))
    if file == _PLANT_FILE:
        _register_component_types(root)
    return root


def _register_component_types(root: Definition) -> None:
    """Lists each component type under `defaults`, `type` and `component`, so that the file need only define it.

    It also gives `drains` the fields of a trap.

    A component type is a definition whose `type` field has the definition's own name as its choice.
    """
    definitions = root["definitions"]
    references = {
        name: {"$ref": f"#/definitions/{name}"}
        for name, definition in definitions.items()
        if name in definition.get("properties", {}).get("type", {}).get("enum", ())
    }
    aliases = {name: definitions[name]["x-aliases"] for name in references if "x-aliases" in definitions[name]}
    accepted = {folded(word) for name in references for word in (name, *aliases.get(name, ()))}
    hints = {word: hint for word, hint in definitions["type"]["x-mistakes"].items() if folded(word) not in accepted}

    root["properties"]["defaults"] |= {"additionalProperties": False, "properties": references}
    definitions["type"] |= {"enum": list(references), "x-aliases": aliases, "x-mistakes": hints}
    trap = definitions["trap"]["properties"]
    definitions["drains"]["properties"] |= {name: field for name, field in trap.items() if name not in _NOT_OF_A_DRAIN}
    definitions["component"]["allOf"] = [
        {"if": {"required": ["type"], "properties": {"type": {"const": name}}}, "then": reference}
        for name, reference in references.items()
    ]


def _inlined(fragment: Any, file: str) -> Any:
    """Returns a copy of a fragment of `file` in which each `$ref` is replaced by its target."""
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
