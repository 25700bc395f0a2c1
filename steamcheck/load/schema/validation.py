"""Validates a document against a JSON Schema, and turns the validator's errors into messages with advice."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import Any, NamedTuple

from steamcheck.load import limits
from steamcheck.load.schema.definitions import Definition, Schema, load_schema
from steamcheck.load.spelling import PLACEHOLDER, PLACEHOLDER_MESSAGE, closest, either, quoted
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode, is_blank
from steamcheck.problems import Location, Problem

Path = tuple[str | int, ...]

_CONSTANTS = {"true": True, "True": True, "TRUE": True, "false": False, "False": False, "FALSE": False}
_NUMBER = re.compile(r"[+-]?\d{1,15}(\.\d{0,20})?([eE][+-]?\d{1,2})?", re.ASCII)
_TYPE_NAMES = {
    "object": "a mapping",
    "array": "a list",
    "string": "a single value",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "`true` or `false`",
}
_BOUND_MESSAGES = {
    "minimum": "must be at least {}",
    "maximum": "must be at most {}",
    "exclusiveMinimum": "must be above {}",
    "exclusiveMaximum": "must be below {}",
    "minItems": "needs {} or more entries",
    "maxItems": "takes at most {} entries",
    "minProperties": "needs {} or more entries",
    "maxProperties": "takes at most {} entries",
    "minLength": "needs {} or more characters",
    "maxLength": "takes at most {} characters",
    "uniqueItems": "names the same thing twice",
}
_MAX_CHOICES_LISTED = 30


class SchemaProblem(NamedTuple):
    """A problem that validation found, with the path to the value that it makes unusable."""

    path: Path  # to the value that cannot be used; for a misspelt name, to the one that was meant
    where: Location
    message: str


def validate(node: Node, schema_name: str) -> list[Problem]:
    """Returns the problems of a document under schemas/<schema_name>.schema.json.

    Values have the types that an editor's YAML gives them, but a number or truth value also passes as text.
    """
    schema = load_schema(schema_name)
    return (
        []
        if accepts(schema, node)
        else [Problem(problem.where, problem.message) for problem in schema_problems(schema, node)]
    )


def accepts(schema: Schema, node: Node) -> bool:
    """Tells quickly whether a node is valid. If it says no, `schema_problems` decides, and may find nothing."""
    return schema.accepts(_as_data(node))


def schema_problems(schema: Schema, node: Node) -> list[SchemaProblem]:
    """Validates a node with the slower validator, whose errors can be explained, and returns each problem once."""
    found = _explain_all(_explaining_validator(schema).iter_errors(_as_data(node)), node)
    return list(dict.fromkeys(islice(found, limits.PROBLEMS)))


@cache
def _explaining_validator(schema: Schema) -> Any:
    from jsonschema.validators import validator_for

    return validator_for(schema.standalone)(schema.standalone)


def _as_data(node: Node) -> object:
    if isinstance(node, ScalarNode):
        return _typed(node.text) if node.plain else node.text
    if isinstance(node, MappingNode):
        return {name: _as_data(value) for name, value in node.entries.items()}
    return [_as_data(item) for item in node.items]


@lru_cache(maxsize=4096)
def _typed(text: str) -> object:
    if text in ("", "~", "null"):
        return None
    if number := _NUMBER.fullmatch(text):
        return float(text) if any(number.groups()) else int(text)
    return _CONSTANTS.get(text, text)


def _explain_all(errors: Iterable[Any], root: Node) -> Iterator[SchemaProblem]:
    for error in errors:
        path: Path = tuple(error.absolute_path)
        node, key_place = _descend(root, path)
        if error.validator in ("anyOf", "oneOf") and error.context:
            yield from _explain_branches(error, root, node)
        elif isinstance(node, MappingNode) and "propertyNames" in error.absolute_schema_path:
            key = ScalarNode(error.instance, node.keys[error.instance], plain=False)
            yield SchemaProblem(
                (*path, key.text), key.where, _with_path(path, _message_for(error, key) or error.message)
            )
        elif isinstance(node, MappingNode) and error.validator == "additionalProperties":
            yield from _unknown_fields(error.schema, node, path)
        elif isinstance(node, MappingNode) and error.validator == "required":
            meant = {problem.path[-1] for problem in islice(_unknown_fields(error.schema, node, path), limits.PROBLEMS)}
            for name in error.validator_value:
                if name not in node.entries and name not in meant:
                    yield SchemaProblem((*path, name), key_place, _with_path(path, f"`{name}` is missing"))
        elif message := _message_for(error, node):
            yield SchemaProblem(path, node.where, _with_path(path, message))


def _descend(node: Node, path: Path) -> tuple[Node, Location]:
    """Returns the node at the end of a path, and the place of its name."""
    place = node.where
    for step in path:
        if isinstance(node, MappingNode):
            place, node = node.keys[str(step)], node.entries[str(step)]
        elif isinstance(node, SequenceNode):
            node = node.items[int(step)]
            place = node.where
    return node, place


def _with_path(path: Path, message: str) -> str:
    names = [step for step in path if isinstance(step, str)]
    return f"{quoted('.'.join(names))[1:-1]}: {message}" if names else message


def _explain_branches(error: Any, root: Node, node: Node) -> Iterator[SchemaProblem]:
    """Explains a failed `anyOf` or `oneOf` by the branch that the value comes closest to."""
    branches = defaultdict(list)
    for cause in error.context:
        branches[cause.relative_schema_path[0]].append(cause)

    def distance(causes: list[Any]) -> tuple[bool, int]:
        found = list(_explain_all(causes, root))
        outright = {cause.validator for cause in causes if not cause.relative_path}
        wrong_type = "type" in outright or (not isinstance(node, ScalarNode) and bool(outright & {"enum", "const"}))
        return wrong_type and bool(found), len(found)

    yield from _explain_all(min(branches.values(), key=distance), root)


def _unknown_fields(definition: Definition, node: MappingNode, path: Path) -> Iterator[SchemaProblem]:
    known = definition.get("properties", {})
    patterns = definition.get("patternProperties", {})
    for name, value in node.entries.items():
        if name in known or any(re.search(pattern, name) for pattern in patterns):
            continue
        meant, hint = _intended_field(name, value, definition)
        yield SchemaProblem(
            (*path, meant or name), node.keys[name], _with_path(path, f"unknown field {quoted(name)}{hint}")
        )


def _intended_field(name: str, value: Node, definition: Definition) -> tuple[str | None, str]:
    """Returns the field that an unknown name stands for, if there is one, and the advice to give."""
    known = definition.get("properties", {})
    if advice := definition.get("x-mistakes", {}).get(name.lower()):
        return advice[0], f"; {advice[1]}"
    if is_blank(value) and (first := re.split(r"[ :=]", name)[0]) in known:
        return first, f"; write a colon and a space after `{first}`"
    if meant := closest(name, known):
        return meant, f"; did you mean `{meant}`?"
    if is_blank(value):
        return None, "; if it is the rest of a text with a comma, put that text in quotes; several tags need brackets"
    return None, f"; the fields here are {', '.join(known)}" if 0 < len(known) <= _MAX_CHOICES_LISTED else ""


def _message_for(error: Any, node: Node) -> str | None:
    """Returns the message for an error, or None if YAML merely took a text for a number or a truth value."""
    keyword, wanted = error.validator, error.validator_value
    examples = error.schema.get("examples", ()) if isinstance(error.schema, dict) else ()
    example = f"; for example `{_as_yaml(examples[0])}`" if examples else ""
    if (is_blank(node) and keyword in ("type", "enum", "const")) or (
        keyword == "pattern" and not error.instance.strip()
    ):
        return f"a value is needed{example}"
    if keyword == "type":
        types = [wanted] if isinstance(wanted, str) else wanted
        if "string" in types and isinstance(node, ScalarNode):
            return None
        expected = [name for name in _TYPE_NAMES if name in types]
        expected = [name for name in expected if "string" not in types or name in ("object", "array", "string")]
        return f"expected {' or '.join(_TYPE_NAMES[name] for name in expected)}, not {_describe(node)}{example}"
    if keyword in ("enum", "const"):
        return _not_a_choice(node, wanted if keyword == "enum" else [wanted], error.schema.get("x-mistakes", {}))
    if keyword in _BOUND_MESSAGES:
        return _BOUND_MESSAGES[keyword].format(wanted)
    return f"{_describe(node)} is not allowed here{example}"


def _not_a_choice(node: Node, choices: list[object], hints: Definition) -> str | None:
    words = [str(choice).lower() if isinstance(choice, bool) else str(choice) for choice in choices]
    if isinstance(node, ScalarNode):
        if node.text in words:
            return None
        if node.text == PLACEHOLDER:
            return f"{PLACEHOLDER_MESSAGE}: {either(words)}"
        if advice := hints.get(node.text.lower()):
            return f"{_describe(node)} is not enough; {advice[1]}"
        if meant := closest(node.text, words):
            return f"{_describe(node)} is not known; did you mean `{meant}`?"
    return f"expected {either(words)}, not {_describe(node)}"


def _as_yaml(example: object) -> str:
    if isinstance(example, dict):
        return "{" + ", ".join(f"{name}: {_as_yaml(value)}" for name, value in example.items()) + "}"
    if isinstance(example, list):
        return f"[{', '.join(map(_as_yaml, example))}]"
    return str(example).lower() if isinstance(example, bool) else str(example)


def _describe(node: Node) -> str:
    if isinstance(node, ScalarNode):
        return quoted(node.text)
    return "a list" if isinstance(node, SequenceNode) else "a mapping"
